//! The commands that are not methods. Each is described here, and carried out by the layer that can.

use crate::methods::Opt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Step,
    Why,
    Let,
    Set,
    Unset,
    Help,
    Run,
    Clear,
    Quit,
}

pub struct Tool {
    pub action: Action,
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub usage: &'static str,
    pub summary: &'static str,
    pub about: &'static str,
    pub options: &'static [Opt],
    /// Lines that run in this order.
    pub examples: &'static [&'static str],
}

const PLAIN: Tool = Tool {
    action: Action::Help,
    name: "",
    aliases: &[],
    usage: "",
    summary: "",
    about: "",
    options: &[],
    examples: &[],
};

pub const TOOLS: &[Tool] = &[
    Tool {
        action: Action::Step,
        name: "step",
        usage: "step METHOD N",
        summary: "show a run one row at a time",
        about: "Enter or space shows the next row, `b` takes one back, `w` works out the last, `r` runs to the end \
                and `q` leaves. `set step on` does this for every run. Away from a terminal the whole table is printed.",
        examples: &["step rho 1357"],
        ..PLAIN
    },
    Tool {
        action: Action::Why,
        name: "why",
        aliases: &["explain"],
        usage: "why [TABLE] [ROW] [COLUMN]",
        summary: "work out a row of the last run, or say why it ended",
        about: "`why 6` takes the row whose first column reads 6, or else the sixth row, even if it was left out of \
                the display. `why x=43` finds a row by any column and `why row=3` by position. A table's name picks \
                the table, and a column's key picks one cell. Bare `why` explains the ending and names the tables.",
        examples: &["rho 1357", "why 6", "why 12 gcd", "why"],
        ..PLAIN
    },
    Tool {
        action: Action::Let,
        name: "let",
        usage: "let NAME = EXPRESSION",
        summary: "name a number",
        about: "`ans` or `_` stands for the last value, or for the largest factor of the last run. Bare `let` lists \
                the names, and `help expressions` the operators.",
        examples: &["let n = 10^22 + 1", "trial n bound=1000", "fermat ans"],
        ..PLAIN
    },
    Tool {
        action: Action::Set,
        name: "set",
        usage: "set [METHOD] KEY=VALUE ...",
        summary: "change a default, for one method or for all",
        about: "A line's own options still come first. Bare `set` lists what is in force.",
        examples: &["set rho x0=2 layout=pairs", "set rows=60", "set step off", "set"],
        ..PLAIN
    },
    Tool {
        action: Action::Unset,
        name: "unset",
        usage: "unset [METHOD] [KEY ...]",
        summary: "go back to the usual defaults",
        about: "Bare `unset` forgets every setting.",
        examples: &["unset rho x0", "unset"],
        ..PLAIN
    },
    Tool {
        action: Action::Run,
        name: "run",
        usage: "run FILE",
        summary: "run a script",
        about: "A script holds one line for each command. It stops at the first bad line, and names it.",
        ..PLAIN
    },
    Tool {
        action: Action::Help,
        name: "help",
        aliases: &["?"],
        usage: "help [COMMAND | options | expressions]",
        summary: "list the commands, or explain one",
        examples: &["help rho", "help expressions"],
        ..PLAIN
    },
    Tool { action: Action::Clear, name: "clear", usage: "clear", summary: "clear the screen", ..PLAIN },
    Tool {
        action: Action::Quit,
        name: "quit",
        aliases: &["exit"],
        usage: "quit",
        summary: "leave (also `exit` or Ctrl-D)",
        ..PLAIN
    },
];
