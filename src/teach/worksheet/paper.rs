//! Sheets for paper and their key, and what a student is given of each table.

use std::io::Write;
use std::rc::Rc;

use super::{Sheet, task};
use crate::commands::Error;
use crate::render::{self, Format, Shape, View};
use crate::teach::transcript::{covered, is_open};
use crate::trace::{Block, Cell, Record, Role, Row, Table, Text, text};

pub fn write(
    out: &mut dyn Write,
    format: Format,
    title: &str,
    sheets: &[Sheet],
    is_key: bool,
) -> Result<(), Error> {
    let mut renderer = render::renderer(View { format, shape: Shape::Sheets, ..View::default() }, out);
    let title = text!("{}{}", Text::literal(title), if is_key { ": key" } else { "" });
    for Sheet { name, problems } in sheets {
        renderer.accept(&Record::Block(Block::Sheet { title: title.clone(), name: Text::literal(name) }))?;
        for (number, (call, transcript)) in (1..).zip(problems) {
            let instruction = if is_key {
                text!("({})", Text::code(&call.line))
            } else {
                text!(
                    "Fill in any open cells. {}",
                    transcript.outcome.question.as_ref().map_or("State the result.", |own| own.ask)
                )
            };
            renderer.accept(&Record::Block(Block::Problem(number, task(transcript).then(instruction))))?;
            if is_key {
                let is_working =
                    |record: &&Record| matches!(record, Record::Note(_) | Record::Table(_) | Record::Step(_));
                transcript
                    .records
                    .iter()
                    .filter(is_working)
                    .skip(1)
                    .try_for_each(|record| renderer.accept(record))?;
            } else {
                renderer.accept_all(&blank(&transcript.tables()))?;
                renderer.accept(&Record::Note(text!("Result: {}", "_".repeat(40))))?;
            }
        }
    }
    Ok(renderer.finish()?)
}

/// Whether a column is printed. What a later table is given comes from the earlier ones, so it keeps
/// only its labels; and a first column that repeats a value shows which rows succeed.
fn is_printed(tables: &[Vec<Row>], index: usize, column: usize) -> bool {
    let (rows, table) = (&tables[index], &tables[index][0].table);
    if table.columns[column].role != Role::Given || !is_open(table, column) {
        return false;
    }
    let Some(values) =
        rows.iter().map(|row| row.values().cells[column].integer()).collect::<Option<Vec<_>>>()
    else {
        return index == 0 || rows.iter().all(|row| row.values().cells[column].is_words());
    };
    let is_carried = tables[0][0].table.columns[0].key == table.columns[column].key && values[0] > 1;
    let is_counter =
        column == 0 && !is_carried && values.windows(2).all(|pair| (&pair[0] - &pair[1]).abs() == 1);
    is_counter || index == 0 && (column > 0 || values.windows(2).all(|pair| pair[0] != pair[1]))
}

/// What a student is given of a run: its tables with the cells covered, if they have any to work out.
fn blank(tables: &[Vec<Row>]) -> Vec<Record> {
    let mut records = Vec::new();
    for (index, rows) in tables.iter().enumerate() {
        let table = &rows[0].table;
        if !table.columns.iter().any(|column| column.role.is_worked()) {
            continue;
        }
        // A caption with a number in it has been worked out from the rows above.
        let tells =
            table.caption.to_string().as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_digit));
        records.push(Record::Table(if tells {
            Rc::new(Table::clone(table).caption(""))
        } else {
            table.clone()
        }));
        let printed: Vec<bool> =
            (0..table.columns.len()).map(|column| is_printed(tables, index, column)).collect();
        records
            .extend(rows.iter().map(|row| covered(row, |column| (!printed[column]).then_some(Cell::ToFill))));
    }
    records
}
