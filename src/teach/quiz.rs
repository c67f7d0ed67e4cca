//! `quiz`: the table of a run with its worked cells left open, each marked as it is typed.

use super::marking::Marker;
use super::transcript::{Transcript, covered, is_open};
use super::{Console, exercise};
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
    let mut quiz = Quiz { console, call: &call, score: Score::default(), opening: Vec::new(), verdict: None };
    let notes = |records: &[Record]| {
        records.iter().filter(|record| matches!(record, Record::Note(_))).cloned().collect::<Vec<_>>()
    };
    let first_table =
        transcript.records.iter().position(|record| matches!(record, Record::Step(_))).unwrap_or(0);
    quiz.opening = [notes(&transcript.records[..first_table]), vec![Record::Note(RULES.into())]].concat();
    let mut finished = true;
    for rows in transcript.tables() {
        finished = finished && quiz.table(&rows)?;
    }
    let Quiz { console, score: Score { at_once, later, shown }, verdict, .. } = quiz;
    if finished {
        console.clear()?;
        console.say(&[Vec::from_iter(verdict), transcript.records].concat())?;
        console.session().call(&call, &mut crate::trace::Discard)?;
    }
    console.tell(match at_once + later + shown {
        0 if finished => text!("This run has no cell to work out. Try another number."),
        asked => text!(
            "Score: {at_once} of {} right at the first try, {later} after another, and {shown} shown.",
            plural(asked, "cell")
        ),
    })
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
                "hint" | "why" | "?" => hint(working),
                "skip" | "answer" => break,
                _ if marker.is_right(line, truth, columns[column].role) => {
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
                    value => text!(
                        "Not quite. {}",
                        value
                            .and_then(|value| marker.diagnose(rows, index, column, &value))
                            .unwrap_or("Try again, or `skip` to see the working.".into())
                    ),
                },
            };
            tries += 1;
            self.console.tell(reply)?;
        }
        self.score.shown += 1;
        self.verdict = Some(Record::Block(working_of(row, Some(column))));
        if let Some(Record::Block(Block::Terms(terms))) = &mut self.verdict {
            terms.iter_mut().for_each(|(_, lines)| lines.push(text!("So it is {}.", truth.text())));
        }
        Ok(true)
    }
}

/// The working as far as its first result.
fn hint(working: &[Text]) -> Text {
    let first = working.first().map(Text::to_string).unwrap_or_default();
    match first.find(" = ").or(first.find(" ≡ ")) {
        Some(at) if first.starts_with('$') && first.matches('$').count() == 2 => {
            text!("Work out {}$.", &first[..at])
        }
        _ => Text::new(first),
    }
}
