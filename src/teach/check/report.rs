//! What `check` says: the wrong cells of one file, or the mark sheet of a folder.

use std::path::{Path, PathBuf};

use super::marks::{Cause, Marks, Wrong};
use super::{DOUBT, Unclear};
use crate::arith::int;
use crate::commands::{Call, Error, working_of};
use crate::trace::{Block, Cell, Listing, Record, Table, Text, join, listed, plural, text};

const MOST_EXPLAINED: usize = 10;

fn name(path: &Path) -> Text {
    Text::literal(&path.file_name().unwrap_or_default().to_string_lossy())
}

pub fn of_file(call: &Call, path: &Path, marks: &Marks, other: Option<String>) -> Vec<Record> {
    let mut listing = Listing::new(&format!("check {}", call.line), call.args.maybe("N"));
    listing.note(text!("Checking {} against {}", name(path), Text::code(&call.line)));
    let label = |wrong: &Wrong| wrong.row.values().cells[0].clone();
    let table = Table::new("mistakes").given("line", "line").given("row", "row").given("column", "column");
    let rows = marks.wrong.iter().map(|wrong @ Wrong { line, row: own, column, written, cause, .. }| {
        let kind = [(Cause::Slip, "slip"), (Cause::Carried, "carried forward"), (Cause::Blank, "left blank")]
            .into_iter()
            .find(|(own, _)| own == cause);
        let written = crate::arith::Int::parse(written, 10).map_or(Text::literal(written).into(), Cell::Int);
        Vec::from([
            ("line", (*line).into()),
            ("row", label(wrong)),
            ("column", own.table.columns[*column].title.clone().into()),
            ("written", written),
            ("right", own.values().cells[*column].clone()),
            ("kind", kind.map_or("", |(_, name)| name).into()),
        ])
    });
    listing.table(table.given("written", "written").given("right", "right").given("kind", "kind"), rows);
    for wrong in marks
        .wrong
        .iter()
        .filter(|wrong| wrong.cause != Cause::Carried && other.is_none())
        .take(MOST_EXPLAINED)
    {
        listing
            .note(text!("In row {}:", label(wrong).text()).then(wrong.diagnosis.clone().unwrap_or_default()));
        listing.records.push(Record::Block(working_of(&wrong.row, Some(wrong.column))));
    }
    let counts = [
        (marks.count(Cause::Slip), "fresh slip", ""),
        (marks.count(Cause::Carried), "cell", " carried forward correctly"),
        (marks.count(Cause::Blank), "blank cell", ""),
    ];
    let counts = listed(
        counts
            .into_iter()
            .filter(|(count, ..)| *count > 0)
            .map(|(count, noun, rest)| plural(count, noun) + rest),
    );
    let mut closing = match marks.wrong.len() {
        0 if marks.right == 0 => text!("It is not the table of this line."),
        0 if marks.right == 1 => text!("Its one cell is right."),
        0 if marks.is_right() => text!("The table is right: all {} agree.", plural(marks.right, "cell")),
        0 => text!("Its {} agree.", plural(marks.right, "cell")),
        wrong => text!(
            "{wrong} of {} {} wrong: {counts}.",
            plural(marks.right + wrong, "cell"),
            if wrong == 1 { "is" } else { "are" }
        ),
    };
    closing = remarks(marks).fold(closing, |closing, remark| closing.then(text!("It {remark}.")));
    listing.records.push(Record::Block(Block::Paragraph(closing.then(convention(
        other.as_ref(),
        "It is right under another convention: ",
        ".",
    )))));
    listing.close(int(marks.wrong.len()))
}

/// How a table falls short, apart from its wrong cells. Each follows the word "it".
fn remarks(marks: &Marks) -> impl Iterator<Item = Text> {
    let extra = marks.before + marks.beyond;
    let remarks = [
        (marks.passed_over, text!("passes over {}", plural(marks.passed_over, "row"))),
        (marks.lacking, text!("stops {} short of the end", plural(marks.lacking, "row"))),
        (marks.absent.len(), text!("leaves out {}", listed(&marks.absent))),
        (extra, text!("has {} that the true table lacks, left unmarked", plural(extra, "row"))),
    ];
    remarks.into_iter().filter(|(count, _)| *count > 0).map(|(_, remark)| remark)
}

fn convention(other: Option<&String>, before: &str, after: &str) -> Text {
    other.map(|line| text!("{before}{}{after}", Text::code(line))).unwrap_or_default()
}

pub type Marked = Result<(Marks, Option<String>), Error>;

pub fn of_folder(call: &Call, folder: &Path, sheet: &[(Marked, PathBuf)]) -> Vec<Record> {
    let mut listing = Listing::new(&format!("check {}", call.line), call.args.maybe("N"));
    // A class may have been asked for less than the whole table, but one student must not gain by leaving cells out.
    let mut extents: Vec<usize> =
        sheet.iter().filter_map(|(marked, _)| Some(marked.as_ref().ok()?.0.extent())).collect();
    extents.sort_unstable();
    let due = extents.get(extents.len() / 2).copied().unwrap_or(0);
    listing.note(text!(
        "Marks against {}, out of at least {}. A cell that is carried forward correctly earns its mark.",
        Text::code(&call.line),
        plural(due, "cell")
    ));
    let keys = ["file", "right", "slips", "carried", "missing", "percent", "remark"];
    let rows = sheet.iter().map(|(marked, path)| {
        let within = path.strip_prefix(folder).unwrap_or(path).to_string_lossy();
        let mut cells = Vec::from([("file", Text::literal(&within).into())]);
        match marked {
            Ok((marks, other)) => {
                let counts = [
                    marks.right,
                    marks.count(Cause::Slip),
                    marks.count(Cause::Carried),
                    marks.missing(due),
                    marks.percent(due),
                ];
                cells.extend(keys[1..].iter().copied().zip(counts.map(Cell::from)));
                let remark = match other {
                    Some(_) => convention(other.as_ref(), "right for ", ""),
                    None => Text::new(join(remarks(marks), "; ")),
                };
                cells.extend((!remark.is_empty()).then(|| ("remark", remark.into())));
            }
            Err(error) => {
                let source = std::error::Error::source(error).unwrap_or(error);
                // The advice on naming columns would make the sheet too wide.
                let cause = match source.downcast_ref() {
                    Some(Unclear::Column { .. }) => DOUBT.into(),
                    _ => source.to_string(),
                };
                cells.push(("remark", text!("not marked: {}", Text::literal(&cause)).into()));
            }
        }
        cells
    });
    listing.table(keys.into_iter().fold(Table::new("marks"), |table, key| table.given(key, key)), rows);
    let right =
        sheet.iter().filter(|(marked, _)| marked.as_ref().is_ok_and(|(marks, _)| marks.is_right())).count();
    listing.note(text!("{right} of {} wholly right.", plural(sheet.len(), "file")));
    listing.close(int(sheet.len() - right))
}
