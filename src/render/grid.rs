//! Lays a table out in columns that fit the screen.
//!
//! What is too wide is wrapped with a mark, or abbreviated with its length. If the columns still do
//! not fit side by side, they are set in panels that repeat the first one.

use comfy_table::{CellAlignment, ColumnConstraint, Width, presets};
use owo_colors::OwoColorize;

use super::{Entry, Look, plain, wrap};
use crate::trace::{Cell, Table};

const GAP: usize = 2;
/// Room for the mark beside a deciding row.
const MARGIN: usize = 3;
const NARROWEST: usize = 14;
const TALLEST: usize = 6;

/// A row as text.
pub struct Line {
    pub cells: Vec<String>,
    is_words: Vec<bool>,
    pub decisive: bool,
}

impl Line {
    pub fn of(entry: &Entry, ascii: bool) -> Result<Line, u64> {
        let row = match entry {
            Entry::Row(row) => row,
            Entry::Gap(rows) => return Err(*rows),
        };
        let sheet = row.values();
        Ok(Line::of_cells(
            &row.table.visible.iter().map(|&index| sheet.cells[index].clone()).collect::<Vec<_>>(),
            sheet.decisive,
            ascii,
        ))
    }

    pub fn of_cells(cells: &[Cell], decisive: bool, ascii: bool) -> Line {
        Line {
            cells: cells.iter().map(|cell| plain::cell(cell, ascii)).collect(),
            is_words: cells.iter().map(Cell::is_words).collect(),
            decisive,
        }
    }
}

pub struct Grid {
    look: Look,
    titles: Vec<String>,
    /// What each column needs. Widths only grow, so that a table written in parts stays steady.
    natural: Vec<usize>,
    /// Whether a column holds words, which are set flush left, and whether it holds numbers.
    holds: Vec<(bool, bool)>,
    /// The room that ` = 28²` takes, so that the numbers before it stay in line.
    suffixes: Vec<usize>,
    pub abbreviated: bool,
}

/// `784 = 28²` as `784` and the rest.
fn split_square(cell: &str, is_words: bool) -> (&str, &str) {
    cell.split_at(cell.find(" = ").filter(|_| !is_words && cell.len() < 50).unwrap_or(cell.len()))
}

impl Grid {
    pub fn new(table: &Table, look: Look) -> Grid {
        let titles: Vec<String> =
            table.visible_columns().map(|column| plain::text(&column.title, look.ascii)).collect();
        let (natural, count) = (titles.iter().map(|title| wrap::width(title)).collect(), titles.len());
        Grid {
            look,
            titles,
            natural,
            holds: vec![(false, false); count],
            suffixes: vec![0; count],
            abbreviated: false,
        }
    }

    pub fn make_room(&mut self, line: &Line) {
        for (index, cell) in line.cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty()) {
            let (number, suffix) = split_square(cell, line.is_words[index]);
            self.natural[index] = self.natural[index].max(wrap::width(number));
            self.suffixes[index] = self.suffixes[index].max(wrap::width(suffix));
            let (words, numbers) = &mut self.holds[index];
            *(if line.is_words[index] { words } else { numbers }) = true;
        }
    }

    /// Whether every column has the room that it needs, side by side.
    pub fn fits(&self) -> bool {
        let needed: usize =
            self.natural.iter().zip(&self.suffixes).map(|(width, suffix)| width + suffix + GAP).sum();
        self.look.width.is_none_or(|width| needed + MARGIN <= width)
    }

    /// The columns of each panel, with their widths.
    pub fn panels(&self) -> Vec<Vec<(usize, usize)>> {
        let room = self.look.width.map_or(usize::MAX, |width| width.saturating_sub(MARGIN));
        let capped = |cap: usize| {
            (0..self.natural.len())
                .map(move |index| (index, (self.natural[index] + self.suffixes[index]).min(cap)))
        };
        let total = |columns: &mut dyn Iterator<Item = (usize, usize)>| {
            columns.map(|(_, width)| width + GAP).sum::<usize>()
        };
        let widest = capped(room).map(|(_, width)| width).max().unwrap_or(0);
        if let Some(cap) = (NARROWEST.min(widest)..=widest).rev().find(|&cap| total(&mut capped(cap)) <= room)
        {
            return vec![capped(cap).collect()];
        }
        let mut columns = capped((room / 2).saturating_sub(GAP).max(4));
        let first = Vec::from_iter(columns.next());
        let mut panels = vec![first.clone()];
        for column in columns {
            match panels.last_mut() {
                Some(panel)
                    if panel.len() == 1 || total(&mut panel.iter().copied().chain([column])) <= room =>
                {
                    panel.push(column)
                }
                _ => panels.push([&first[..], &[column]].concat()),
            }
        }
        panels
    }

    pub fn heading(&mut self, panel: &[(usize, usize)]) -> Vec<String> {
        let line =
            Line { cells: self.titles.clone(), is_words: vec![true; self.titles.len()], decisive: false };
        let mut lines = self.set(panel, &[&line]).concat();
        if self.look.colour {
            lines = lines.iter().map(|line| line.bold().to_string()).collect();
        }
        let rule = |&(_, width): &(usize, usize)| {
            " ".repeat(GAP) + &plain::letters("─", self.look.ascii).repeat(width)
        };
        lines.push(panel.iter().map(rule).collect());
        lines
    }

    /// The screen lines of each row.
    pub fn body(&mut self, panel: &[(usize, usize)], lines: &[&Line]) -> Vec<Vec<String>> {
        let mut rows = self.set(panel, lines);
        let width: usize = panel.iter().map(|(_, width)| width + GAP).sum();
        for (row, _) in rows.iter_mut().zip(lines).filter(|(_, line)| line.decisive) {
            let padding = " ".repeat(width.saturating_sub(wrap::width(&row[0])));
            row[0] += &format!("{padding} {}", plain::letters("◀", self.look.ascii));
            if self.look.colour {
                row.iter_mut().for_each(|line| *line = line.green().bold().to_string());
            }
        }
        rows
    }

    fn set(&mut self, panel: &[(usize, usize)], lines: &[&Line]) -> Vec<Vec<String>> {
        let mut table = comfy_table::Table::new();
        table.load_style(presets::NOTHING);
        let mut heights = Vec::new();
        for line in lines {
            let cells: Vec<Vec<String>> =
                panel.iter().map(|&(index, width)| self.fit(line, index, width)).collect();
            heights.push(cells.iter().map(Vec::len).max().unwrap_or(1));
            table.add_row(cells.iter().map(|cell| cell.join("\n")));
        }
        for (column, &(index, width)) in table.column_iter_mut().zip(panel) {
            column.set_padding((GAP as u16, 0));
            column.set_constraint(ColumnConstraint::LowerBoundary(Width::Fixed(
                (width + GAP).try_into().unwrap_or(u16::MAX),
            )));
            column.set_cell_alignment(if self.holds[index] == (true, false) {
                CellAlignment::Left
            } else {
                CellAlignment::Right
            });
        }
        let mut set = table.lines().map(|line| line.trim_end().to_string());
        heights.into_iter().map(|height| set.by_ref().take(height).collect()).collect()
    }

    fn fit(&mut self, line: &Line, index: usize, width: usize) -> Vec<String> {
        let cell = &line.cells[index];
        if self.natural[index] + self.suffixes[index] <= width {
            let suffix = wrap::width(split_square(cell, line.is_words[index]).1);
            return vec![format!("{cell}{}", " ".repeat(self.suffixes[index].saturating_sub(suffix)))];
        }
        if cell.len() <= width * (TALLEST - 1) {
            return wrap::lines(cell, width);
        }
        let short = plain::abbreviated(cell, width * 2, self.look.ascii);
        self.abbreviated |= short != *cell;
        wrap::lines(&short, width)
    }
}
