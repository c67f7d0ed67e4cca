//! The terminal: the prompt, stepping, Ctrl-C, scripts and pipes.

mod editor;
mod flags;
mod history;
mod home;
mod input;
mod install;
mod interrupt;
mod output;
mod progress;
mod report;
mod shell;
mod stepper;
mod teaching;

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use flags::{Flags, Wish};
#[cfg(fuzzing)]
pub use report::describe;
use shell::Shell;

use crate::commands::Error;

/// How the program ended. A script ends with the gravest of its lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    #[default]
    Ran,
    Mistake,
    CompositeLeft,
    BadInput,
    Interrupted,
}

impl Exit {
    fn code(self) -> u8 {
        match self {
            Exit::Ran => 0,
            Exit::Mistake => 1,
            Exit::BadInput => 2,
            Exit::CompositeLeft => 3,
            Exit::Interrupted => 130,
        }
    }
}

pub fn main() -> ExitCode {
    let flags = match Flags::parse(std::env::args_os().skip(1)) {
        Ok(flags) => flags,
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: {error}");
            return Exit::BadInput.code().into();
        }
    };
    let (wish, mut shell) = (flags.wish.clone(), Shell::new(flags));
    let (line, ended) = match &wish {
        Wish::Line(_) | Wish::Input if let Err(error) = shell.load_profiles() => ("", Err(error)),
        Wish::Print(text) => ("", io::stdout().write_all(text.as_bytes()).map_err(Error::from)),
        Wish::Line(line) => (line.as_str(), shell.line(line)),
        Wish::Input if io::stdin().is_terminal() => ("", shell.converse()),
        Wish::Input => ("", shell.in_one_document(Shell::run_input)),
    };
    if let Err(error) = ended {
        shell.report(&error, line);
    }
    shell.exit.code().into()
}
