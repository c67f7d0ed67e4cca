//! Where the next line comes from: the innermost script, else the keyboard or a pipe.

use std::io::{self, IsTerminal, Stdin};
use std::path::{Path, PathBuf};

use super::editor::{Editor, Typed};
use super::interrupt;
use crate::commands::Error;
use crate::language::decode::Lines;

const PIPE: &str = "<stdin>";

struct Script {
    path: PathBuf,
    lines: std::vec::IntoIter<String>,
    number: usize,
}

#[derive(Default)]
pub struct Input {
    scripts: Vec<Script>,
    editor: Option<Editor>,
    pipe: Option<Lines<Stdin>>,
    piped: usize,
}

impl Input {
    /// Whether a person will type the next line.
    pub fn is_live(&self) -> bool {
        self.scripts.is_empty() && io::stdin().is_terminal()
    }

    pub fn editor(&mut self) -> io::Result<&mut Editor> {
        match &mut self.editor {
            Some(editor) => Ok(editor),
            none => Ok(none.insert(Editor::new()?)),
        }
    }

    pub fn is_running(&self, path: &Path) -> bool {
        let real = path.canonicalize().ok();
        self.scripts.iter().any(|script| script.path.canonicalize().ok() == real)
    }

    pub fn depth(&self) -> usize {
        self.scripts.len()
    }

    /// A path in a script is first looked for beside that script.
    pub fn resolve(&self, path: &Path) -> PathBuf {
        let beside = self.scripts.last().and_then(|script| Some(script.path.parent()?.join(path)));
        beside.filter(|beside| beside.exists()).unwrap_or_else(|| path.into())
    }

    pub fn enter(&mut self, path: &Path, text: &str) {
        let lines = text.lines().map(String::from).collect::<Vec<_>>().into_iter();
        self.scripts.push(Script { path: path.into(), lines, number: 0 });
    }

    pub fn leave(&mut self) {
        self.scripts.pop();
    }

    pub fn line(&mut self, prompt: &str) -> Result<Typed, Error> {
        if self.is_live() {
            return Ok(self.editor()?.line(prompt));
        }
        let line = match self.scripts.last_mut() {
            Some(script) => script.lines.next().inspect(|_| script.number += 1),
            None => self.piped_line()?,
        };
        Ok(line.map_or(Typed::End, Typed::Line))
    }

    pub fn piped_line(&mut self) -> Result<Option<String>, Error> {
        self.piped += 1;
        let pipe = self.pipe.get_or_insert_with(|| Lines::new(io::stdin()));
        let line = interrupt::while_waiting(|| pipe.next()).transpose();
        line.map_err(|source| Error::Read {
            path: format!("line {} of the input", self.piped).into(),
            source,
        })
    }

    /// Whether the next piped line may have to be waited for.
    pub fn is_drained(&self) -> bool {
        self.pipe.as_ref().is_none_or(Lines::is_drained)
    }

    /// The file and the number of the line that was read last.
    pub fn place(&self) -> (String, usize) {
        self.scripts
            .last()
            .map_or(self.piped_place(), |script| (script.path.display().to_string(), script.number))
    }

    pub fn piped_place(&self) -> (String, usize) {
        (PIPE.into(), self.piped)
    }
}
