//! Vectors over GF(2), and Gaussian elimination one row at a time.

use super::watch::tally;

/// A vector of bits that grows as needed.
#[derive(Clone, Debug, Default)]
pub struct Bits(Vec<u64>);

impl Bits {
    pub fn flip(&mut self, index: usize) {
        self.0.resize(self.0.len().max(index / 64 + 1), 0);
        self.0[index / 64] ^= 1 << (index % 64);
    }

    pub fn get(&self, index: usize) -> bool {
        self.0.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    pub fn add(&mut self, other: &Bits) {
        tally(other.0.len() as u64);
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word ^= other);
    }

    pub fn first_one(&self) -> Option<usize> {
        let index = self.0.iter().position(|&word| word != 0)?;
        Some(index * 64 + self.0[index].trailing_zeros() as usize)
    }

    pub fn ones(&self) -> impl Iterator<Item = usize> + '_ {
        self.0.iter().enumerate().flat_map(|(index, &word)| {
            std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)))
                .take_while(|&rest| rest != 0)
                .map(move |rest| index * 64 + rest.trailing_zeros() as usize)
        })
    }
}

impl FromIterator<usize> for Bits {
    fn from_iter<I: IntoIterator<Item = usize>>(ones: I) -> Bits {
        let mut bits = Bits::default();
        ones.into_iter().for_each(|index| bits.flip(index));
        bits
    }
}

/// A row, and its history: which of the original rows add up to it.
#[derive(Clone)]
pub struct Combination {
    /// The original row that this one began as.
    pub origin: usize,
    pub vector: Bits,
    pub history: Bits,
}

/// The rows kept so far, each the only one whose first 1 is in its column.
#[derive(Default)]
pub struct Elimination {
    pivots: Vec<Option<Combination>>,
    rows: usize,
}

impl Elimination {
    /// Reduces a new row, and tells `watcher` of the row as it starts and after each pivot is added.
    /// If it becomes zero, its history is a dependency.
    pub fn insert(
        &mut self,
        vector: Bits,
        mut watcher: impl FnMut(&Combination, Option<&Combination>),
    ) -> Option<Bits> {
        let mut row = Combination { origin: self.rows, vector, history: [self.rows].into_iter().collect() };
        self.rows += 1;
        watcher(&row, None);
        while let Some(column) = row.vector.first_one() {
            let Some(pivot) = self.pivots.get(column).and_then(Option::as_ref) else {
                self.pivots.resize(self.pivots.len().max(column + 1), None);
                self.pivots[column] = Some(row);
                return None;
            };
            row.vector.add(&pivot.vector);
            row.history.add(&pivot.history);
            watcher(&row, Some(pivot));
        }
        Some(row.history)
    }
}
