//! The head of a table: its name, caption and columns.

use super::Text;

/// What a student does with a column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    /// It is given: a counter, the next prime, a comment.
    Given,
    /// It is given with its row, but would give away the answers above it.
    Hint,
    /// It is worked out.
    Worked,
    /// It is worked out, and either sign or any value modulo n is as good.
    Difference,
}

impl Role {
    pub fn is_worked(self) -> bool {
        matches!(self, Role::Worked | Role::Difference)
    }
}

/// One column of a table.
#[derive(Clone, Debug)]
pub struct Column {
    /// The name in JSON and in `columns=`.
    pub key: String,
    pub title: Text,
    pub role: Role,
    pub shown: bool,
}

/// The head of a table. The rows that follow it belong to it.
#[derive(Clone, Debug)]
pub struct Table {
    /// Unique in its run.
    pub name: String,
    pub caption: Text,
    pub columns: Vec<Column>,
    /// The indices of the columns that a reader sees, in order.
    pub visible: Vec<usize>,
}

impl Table {
    pub fn new(name: &str) -> Table {
        Table { name: name.into(), caption: Text::default(), columns: Vec::new(), visible: Vec::new() }
    }

    pub fn caption(self, caption: impl Into<Text>) -> Table {
        Table { caption: caption.into(), ..self }
    }

    pub fn column(mut self, role: Role, key: &str, title: impl Into<Text>) -> Table {
        self.columns.push(Column { key: key.into(), title: title.into(), role, shown: true });
        self
    }

    pub fn given(self, key: &str, title: impl Into<Text>) -> Table {
        self.column(Role::Given, key, title)
    }

    pub fn hint(self, key: &str, title: impl Into<Text>) -> Table {
        self.column(Role::Hint, key, title)
    }

    pub fn worked(self, key: &str, title: impl Into<Text>) -> Table {
        self.column(Role::Worked, key, title)
    }

    /// Hides the last column unless `columns=` asks for it.
    pub fn optional(self) -> Table {
        self.shown_if(false)
    }

    pub fn shown_if(mut self, shown: bool) -> Table {
        if let Some(column) = self.columns.last_mut() {
            column.shown = shown;
        }
        self
    }

    pub fn index_of(&self, key: &str) -> Option<usize> {
        self.columns.iter().position(|column| column.key == key)
    }

    /// Settles the visible columns: those `picked` if this table has them all, else the usual ones.
    pub fn pick(&mut self, picked: &[String]) -> bool {
        let index =
            |key: &String| self.columns.iter().position(|column| column.key.eq_ignore_ascii_case(key));
        let chosen = match picked {
            [all] if all == "all" => Some((0..self.columns.len()).collect()),
            [] => None,
            _ => picked.iter().map(index).collect(),
        };
        let obeyed = chosen.is_some();
        self.visible =
            chosen.unwrap_or_else(|| (0..self.columns.len()).filter(|&i| self.columns[i].shown).collect());
        obeyed
    }

    pub fn visible_columns(&self) -> impl Iterator<Item = &Column> {
        self.visible.iter().map(|&index| &self.columns[index])
    }
}
