//! Running the program in a folder of its own.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_stepfactor");

pub struct Ran {
    pub out: String,
    pub err: String,
    pub code: i32,
}

impl Ran {
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!((self.code, self.err.as_str()), (0, ""), "{}", self.out);
        self.out
    }

    /// Asserts bad input, with a message that holds `cause`.
    #[track_caller]
    pub fn refused(self, cause: &str) {
        assert!(
            self.code == 2 && self.err.contains(cause),
            "status {}, wanted {cause:?} in: {}",
            self.code,
            self.err
        );
    }

    pub fn records(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).expect("a JSON record")).collect()
    }
}

/// A working folder, with the user's home inside it.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Desk {
        Desk(TempDir::new().expect("a folder"))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Desk {
        std::fs::create_dir_all(self.path(name).parent().expect("a parent")).expect("a folder");
        std::fs::write(self.path(name), content).expect("a file");
        self
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("STEPFACTOR_HOME", self.path("home")).env("TERM", "xterm");
        for name in ["COLUMNS", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
            command.env_remove(name);
        }
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.pipe(arguments, "")
    }

    pub fn pipe(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
        feed(self.command(PROGRAM).args(arguments), input.as_ref())
    }
}

pub fn feed(command: &mut Command, input: &[u8]) -> Ran {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("a process");
    let mut stdin = child.stdin.take().expect("a pipe");
    let output = std::thread::scope(|scope| {
        // The program may stop reading early, which is no fault of the test.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().expect("output")
    });
    let text = |bytes| String::from_utf8(bytes).expect("UTF-8");
    Ran { out: text(output.stdout), err: text(output.stderr), code: output.status.code().unwrap_or(-1) }
}

/// The first example in the help of each method.
pub fn one_example_of_each_method() -> Vec<String> {
    let reference = line("help all").ok();
    let methods = &reference[reference.find("\nDivision\n").expect("the methods")
        ..reference.find("\nOther commands\n").expect("the tools")];
    let is_example = |block: &&str| block.lines().all(|line| line.starts_with("    "));
    let examples: Vec<String> = methods
        .split("\n\n")
        .filter(is_example)
        .filter_map(|block| Some(block.lines().next()?.trim().into()))
        .collect();
    assert!(examples.len() >= 40, "only {} methods were found", examples.len());
    examples
}

pub fn line(line: &str) -> Ran {
    Desk::new().run(&[line])
}

pub fn script(lines: &str) -> Ran {
    Desk::new().pipe(&[], lines)
}
