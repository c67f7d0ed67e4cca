//! `quiz`: the table of a run with its worked cells left open, each marked as it is typed.

use super::marking::Marker;
use super::transcript::{Transcript, covered, is_open};
use super::{Console, exercise};
use crate::arith::Int;
use crate::commands::{Call, Error, Request, working_of};
use crate::language::Piece;
use crate::trace::{Block, Cell, Record, Role, Row, Text, plural, text};

const MOST_ROWS: usize = 2000;
/// The rows on show, around the one being filled.
const ROWS_ABOVE: usize = 14;
const ROWS_BELOW: usize = 3;
const RULES: &str = "Type each cell, as a number or an expression. `hint` names the rule's first step, `skip` shows the \
                     working, `stop` ends the quiz, and any command runs as usual.";

#[derive(Default)]
struct Score {
    at_once: usize,
    later: usize,
    shown: usize,
    /// The cell that was got wrong and left when the learner stopped.
    left: usize,
}

/// Where the quiz stands: a cell of a table.
struct Place<'a> {
    rows: &'a [Row],
    index: usize,
    /// The open cells of the row, beginning with the one that is asked for.
    open: &'a [usize],
}

/// `luck` seeds the choice of a number, if the line gives neither a number nor a seed.
pub fn run(console: &mut impl Console, rest: Piece, luck: u64) -> Result<(), Error> {
    let context = console.session().context.clone();
    let call = exercise::given_or_chosen(&context, rest, luck)?;
    let transcript = Transcript::of(&call, &context, MOST_ROWS, "fill in")?;
    let tables = transcript.tables();
    if tables.iter().flatten().all(|row| open_cells(row).is_empty()) {
        return console.tell(text!(
            "{} has no cell to work out. Try another method or number.",
            Text::code(&call.line)
        ));
    }
    let mut quiz = Quiz { console, call: &call, score: Score::default(), opening: Vec::new(), verdict: None };
    let notes = |records: &[Record]| {
        records.iter().filter(|record| matches!(record, Record::Note(_))).cloned().collect::<Vec<_>>()
    };
    let first_table =
        transcript.records.iter().position(|record| matches!(record, Record::Step(_))).unwrap_or(0);
    quiz.opening = [notes(&transcript.records[..first_table]), vec![Record::Note(RULES.into())]].concat();
    let mut finished = true;
    for rows in tables {
        finished = finished && quiz.table(&rows)?;
    }
    let Quiz { console, score: Score { at_once, later, shown, left }, verdict, .. } = quiz;
    if finished {
        console.clear()?;
        console.say(&[Vec::from_iter(verdict), transcript.records].concat())?;
        console.session().call(&call, &mut crate::trace::Discard)?;
    }
    console.tell(text!(
        "Score: {at_once} of {} right at the first try, {later} after another, and {shown} shown.",
        plural(at_once + later + shown + left, "cell")
    ))
}

struct Quiz<'a, C> {
    console: &'a mut C,
    call: &'a Call,
    score: Score,
    /// What stands above the table.
    opening: Vec<Record>,
    /// The answer to the last cell, until it is shown.
    verdict: Option<Record>,
}

fn open_cells(row: &Row) -> Vec<usize> {
    let sheet = row.explained();
    let is_asked = |&column: &usize| {
        row.table.columns[column].role.is_worked()
            && row.table.visible.contains(&column)
            && sheet.cells[column] != Cell::Blank
    };
    sheet.order.iter().copied().filter(is_asked).collect()
}

impl<C: Console> Quiz<'_, C> {
    /// Says whether the learner stayed to its end.
    fn table(&mut self, rows: &[Row]) -> Result<bool, Error> {
        let mut fresh = true;
        for (index, row) in rows.iter().enumerate() {
            let open = open_cells(row);
            for start in 0..open.len() {
                let place = Place { rows, index, open: &open[start..] };
                self.show(&place, std::mem::take(&mut fresh))?;
                if !self.cell(&place)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Redraws the table where the screen can be cleared, and otherwise shows it once.
    fn show(&mut self, Place { rows, index, open }: &Place, fresh: bool) -> Result<(), Error> {
        let (table, cleared, mut records) = (&rows[0].table, self.console.clear()?, Vec::new());
        if cleared || fresh {
            records = [self.opening.clone(), vec![Record::Table(table.clone())]].concat();
            let last = index + if cleared { ROWS_BELOW } else { ROWS_ABOVE };
            for (at, row) in rows.iter().enumerate().take(last + 1).skip(index.saturating_sub(ROWS_ABOVE)) {
                let cover = |column: usize| match (table.columns[column].role, at.cmp(index)) {
                    (_, std::cmp::Ordering::Less) => None,
                    (role, _) if role.is_worked() => {
                        (at > *index || open.contains(&column)).then_some(Cell::ToFill)
                    }
                    (Role::Hint, _) => (at > *index).then_some(Cell::Blank),
                    _ => (!is_open(table, column) && (at > *index || open.iter().any(|&own| own < column)))
                        .then_some(Cell::Blank),
                };
                records.push(covered(row, cover));
            }
        }
        if !cleared {
            self.opening.clear();
        }
        records.splice(if cleared { records.len()..records.len() } else { 0..0 }, self.verdict.take());
        self.console.say(&records)
    }

    /// Asks until the cell is settled, and says whether the learner goes on.
    fn cell(&mut self, &Place { rows, index, open }: &Place) -> Result<bool, Error> {
        let (row, column) = (&rows[index], open[0]);
        let (sheet, columns) = (row.explained(), &row.table.columns);
        let (truth, title) = (&sheet.cells[column], &columns[column].title);
        let question = text!("{} = {}, {title} = ", columns[0].title, sheet.cells[0].text());
        let mut tries = 0;
        loop {
            let Some(line) = self.console.ask(&crate::render::plain::text(&question, false))? else {
                return Ok(false);
            };
            let context = &self.console.session().context;
            let marker = Marker { scope: &context.scope, n: self.call.args.maybe("N") };
            let (line, working) = (line.trim(), &sheet.notes[column].working);
            let reply = match line.to_lowercase().as_str() {
                "" => continue,
                "stop" | "quit" | "exit" | "q" => return Ok(false),
                "hint" | "why" | "?" => hint(working, truth),
                "skip" | "answer" => break,
                _ if marker.is_right(line, truth, columns[column].role) => {
                    self.score.left = 0;
                    *(if tries == 0 { &mut self.score.at_once } else { &mut self.score.later }) += 1;
                    self.verdict = Some(Record::Note(text!("Right: {title} is {}.", truth.text())));
                    return Ok(true);
                }
                _ => match marker.integer(line) {
                    None if truth.integer().is_some()
                        || matches!(context.read(line), Ok(Request::Call(_) | Request::Tool(..))) =>
                    {
                        self.console.obey(line)?;
                        continue;
                    }
                    value => {
                        self.score.left = 1;
                        text!(
                            "Not quite. {}",
                            value
                                .and_then(|value| marker.diagnose(rows, index, column, &value))
                                .unwrap_or("Try again, or `skip` to see the working.".into())
                        )
                    }
                },
            };
            tries += 1;
            self.console.tell(reply)?;
        }
        (self.score.shown, self.score.left) = (self.score.shown + 1, 0);
        self.verdict = Some(Record::Block(working_of(row, Some(column))));
        if let Some(Record::Block(Block::Terms(terms))) = &mut self.verdict {
            terms.iter_mut().for_each(|(_, lines)| lines.push(text!("So it is {}.", truth.text())));
        }
        Ok(true)
    }
}

/// The first line of the working, without the answer.
fn hint(working: &[Text], truth: &Cell) -> Text {
    let line = working.first().map(Text::to_string).unwrap_or_default();
    let Some(at) = line.find(" = ").or(line.find(" ≡ ")) else {
        return Text::new(line.strip_suffix(':').map_or(line.clone(), |line| format!("{line}.")));
    };
    let (start, rest) = line.split_at(at);
    let is_formula = start.starts_with('$') && line.matches('$').count() == 2;
    let answer =
        truth.integer().filter(|_| !matches!(truth, Cell::Factors(_))).map(|value| value.to_string());
    let place = answer.as_ref().and_then(|answer| {
        let stands_alone = |&own: &usize| {
            rest[..own].ends_with(' ')
                && !rest[own + answer.len()..].starts_with(|c: char| c.is_ascii_digit())
        };
        let mut places = rest.match_indices(answer.as_str()).map(|(own, _)| own).filter(stands_alone);
        if is_formula { places.last() } else { places.next() }.map(|own| own..own + answer.len())
    });
    match place {
        _ if is_formula && Int::parse(&start[1..], 10).is_none() => text!("Work out {start}$."),
        Some(place) => text!("{start}{}?{}", &rest[..place.start], &rest[place.end..]),
        None if is_formula => text!("Start from {start}$."),
        None => Text::new(line),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arith::int;

    #[test]
    fn a_hint_keeps_the_answer_back() {
        for (working, answer, wanted) in [
            ("$677^2 + 1 = 458330 = 337 * 1357 + 1021$", 1021, "Work out $677^2 + 1$."),
            ("$1343 = 447 * 3 + 2$", 2, "$1343 = 447 * 3 + ?$"),
            ("The start plus $k$: $64 + 2 = 66$", 66, "The start plus $k$: $64 + 2 = ?$"),
            ("Raise it, by squaring:", 5, "Raise it, by squaring."),
        ] {
            assert_eq!(hint(&[working.into()], &Cell::Int(int(answer))), wanted.into());
        }
    }
}
