//! The names in a class list: one to a line, or in the name columns of a spreadsheet.

use std::path::Path;

use crate::commands::Error;
use crate::language::decode::read_file;

const MOST_STUDENTS: usize = 5000;
const WHOLE: [&str; 5] = ["name", "fullname", "student", "studentname", "names"];
const FIRST: [&str; 4] = ["firstname", "first", "givenname", "forename"];
const LAST: [&str; 4] = ["lastname", "last", "surname", "familyname"];

#[derive(Debug, thiserror::Error)]
pub enum RosterError {
    #[error("it holds no names")]
    Empty,
    #[error("line {0} has no name")]
    Nameless(usize),
    #[error("it is past the limit of 5,000 names of 200 characters")]
    Large,
}

pub fn read(path: &Path) -> Result<Vec<String>, Error> {
    let text = read_file(path).map_err(|source| Error::Read { path: path.into(), source })?;
    names(&text).map_err(|source| Error::Table { path: path.into(), source: Box::new(source) })
}

fn names(text: &str) -> Result<Vec<String>, RosterError> {
    let text = text.replace(['“', '”'], "\"").replace('’', "'");
    let lines: Vec<(usize, &str)> = (1..)
        .zip(text.lines())
        .filter(|(_, line)| line.contains(|c: char| !c.is_whitespace() && !",;\"".contains(c)))
        .collect();
    let delimiter = [b'\t', b';']
        .into_iter()
        .find(|&own| lines.iter().rev().take(2).all(|(_, line)| line.trim().contains(char::from(own))))
        .unwrap_or(b',');
    let cells = |line: &str| crate::teach::check::delimited(line, delimiter);
    // A title may stand above the header.
    let header = lines.iter().take(5).enumerate().find_map(|(index, (_, line))| {
        let keys: Vec<String> = cells(line)
            .iter()
            .map(|cell| cell.to_lowercase().replace(|c: char| !c.is_alphabetic(), ""))
            .collect();
        let find = |names: &[&str]| keys.iter().position(|key| names.contains(&key.as_str()));
        let parts = || {
            Some([find(&FIRST), find(&LAST)].into_iter().flatten().collect::<Vec<_>>())
                .filter(|parts| !parts.is_empty())
        };
        let whole = || find(&WHOLE).map(|column| [column].into_iter().chain(find(&LAST)).collect());
        Some((index + 1, if find(&FIRST).is_some() { parts() } else { whole().or_else(parts) }?, keys.len()))
    });
    let mut names = Vec::new();
    for &(number, line) in &lines[header.as_ref().map_or(0, |(start, ..)| *start)..] {
        let cells = cells(line);
        let name = match &header {
            Some((_, columns, 2..)) => {
                columns.iter().filter_map(|&column| cells.get(column).cloned()).collect::<Vec<_>>().join(" ")
            }
            _ => cells.into_iter().filter(|cell| !cell.is_empty()).collect::<Vec<_>>().join(", "),
        };
        let name = name.split_whitespace().collect::<Vec<_>>().join(" ");
        match name.chars().count() {
            0 => return Err(RosterError::Nameless(number)),
            1..=200 if names.len() < MOST_STUDENTS => names.push(name),
            _ => return Err(RosterError::Large),
        }
    }
    if names.is_empty() { Err(RosterError::Empty) } else { Ok(names) }
}
