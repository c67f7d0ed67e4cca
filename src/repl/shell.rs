//! Obeys lines, wherever they come from, and sends their records to the screen.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use super::editor::Typed;
use super::flags::Flags;
use super::input::Input;
use super::output;
use super::progress::Watched;
use super::stepper::Stepper;
use super::{Exit, interrupt, report};
use crate::arith::Watch;
use crate::commands::tools::Action;
use crate::commands::{Call, Context, Error, Request, Session};
use crate::language::decode::read_file;
use crate::language::{Piece, Problem, bare_line};
use crate::render::{self, Format, Look, Renderer, View};
use crate::trace::{Outcome, Record, Status, text};

const MAX_SCRIPT_DEPTH: usize = 50;

pub struct Shell {
    pub session: Session,
    pub input: Input,
    pub exit: Exit,
    flags: Flags,
    /// Set by `quit`, and when nobody reads the output any more.
    ended: bool,
}

impl Shell {
    pub fn new(flags: Flags) -> Shell {
        let watch = Watch::default();
        interrupt::catch(&watch);
        Shell {
            session: Session::new(Context::new(watch)),
            input: Input::default(),
            exit: Exit::Ran,
            flags,
            ended: false,
        }
    }

    pub fn look(&self) -> Look {
        output::look(self.flags.colour, self.flags.ascii)
    }

    /// A line's own `format=` comes first, then the flag, then `set`.
    pub fn view(&self, call: Option<&Call>) -> View {
        let options =
            call.map_or_else(|| self.session.context.settings.common(), |call| call.args.values.clone());
        let chosen = Format::named(options.word("format"));
        let format = if options.has("format") { chosen } else { self.flags.format.or(chosen) };
        View { format: format.unwrap_or_default(), look: self.look(), rows: options.limit("rows") }
    }

    pub fn say(&self, records: &[Record]) -> Result<(), Error> {
        let mut renderer = render::renderer(self.view(None).for_prose(), output::stdout());
        records.iter().try_for_each(|record| renderer.accept(record))?;
        Ok(renderer.finish()?)
    }

    /// The prompt.
    pub fn converse(&mut self) -> Result<(), Error> {
        self.say(&[
            Record::Note(text!(
                "stepfactor {}: integer factorisation, one step at a time.",
                env!("CARGO_PKG_VERSION")
            )),
            Record::Note("Try `fermat 426749` or `step rho 1357`. `help` lists the rest.".into()),
        ])?;
        while !self.ended {
            match self.input.line("> ")? {
                Typed::Line(line) => {
                    self.input.editor()?.remember(&line);
                    self.session.watch().set_interrupted(false);
                    if let Err(error) = self.line(&line) {
                        self.report(&error, &line);
                        self.input.editor()?.drop_pending();
                    }
                }
                Typed::Cancelled => {}
                Typed::End => break,
            }
        }
        self.exit = Exit::Ran;
        Ok(())
    }

    /// Runs a script or a pipe to its end, or to its first bad line.
    pub fn run_input(&mut self) -> Result<(), Error> {
        while !self.ended
            && let Typed::Line(line) = self.input.line("")?
        {
            let (file, number) = self.input.place();
            self.line(&line).map_err(|error| error.at(&file, number, &line))?;
        }
        Ok(())
    }

    pub fn report(&mut self, error: &Error, line: &str) {
        match error {
            Error::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => self.ended = true,
            Error::Interrupted => self.exit = Exit::Interrupted,
            _ => {
                self.exit = self.exit.max(Exit::BadInput);
                let mut look = self.look();
                look.colour &= io::stderr().is_terminal() || self.flags.colour != anstream::ColorChoice::Auto;
                let mut stderr = anstream::AutoStream::always(io::stderr());
                let _ = writeln!(stderr, "{}", report::describe(error, line, look));
            }
        }
    }

    pub fn line(&mut self, line: &str) -> Result<(), Error> {
        // Reading a line can be slow too, as in `nextprime(10^2000)`.
        let progress = Watched::new(self.session.watch());
        let request = self.session.context.read(line)?;
        drop(progress);
        match request {
            Request::Call(call)
                if call.args.method.name == "factor"
                    && call.missing().is_some()
                    && !io::stdin().is_terminal() =>
            {
                self.factor_input(&call)
            }
            Request::Call(call) => self.call(&call.complete()?, self.session.context.settings.is_stepping()),
            Request::Tool(tool, rest) => match tool.action {
                Action::Step => self.call(&Call::parse(&self.session.context, rest)?, true),
                Action::Run => self.run_file(rest),
                Action::Clear | Action::Quit if !rest.is_empty() => {
                    Ok(rest.refuse(format!("nothing may follow `{}`", tool.name))?)
                }
                Action::Clear if io::stdout().is_terminal() && output::is_smart() => {
                    Ok(write!(io::stdout(), "\x1b[H\x1b[2J").and_then(|()| io::stdout().flush())?)
                }
                Action::Clear => Ok(()),
                Action::Quit => {
                    self.ended = true;
                    Ok(())
                }
                _ => self.answer(request, self.view(None).for_prose()),
            },
            _ => self.answer(request, self.view(None)),
        }
    }

    fn answer(&mut self, request: Request, view: View) -> Result<(), Error> {
        let mut renderer = render::renderer(view, Watched::new(self.session.watch()));
        let answered = self.session.answer(request, &mut *renderer);
        renderer.finish()?;
        answered.map(drop)
    }

    pub fn call(&mut self, call: &Call, stepping: bool) -> Result<(), Error> {
        let (view, watch) = (self.view(Some(call)), self.session.watch().clone());
        // No prompt stands between the runs of a script, so a blank line does.
        if view.format == Format::Text && self.session.last.is_some() && !self.input.is_live() {
            writeln!(io::stdout())?;
        }
        let can_step = view.format == Format::Text && io::stdin().is_terminal() && io::stdout().is_terminal();
        let outcome = if stepping && can_step {
            let mut stepper = Stepper::new(self.input.editor()?, view, watch.clone());
            let outcome = self.session.call(call, &mut stepper);
            stepper.finish()?;
            if stepper.left {
                watch.set_interrupted(false);
                return outcome.map(drop);
            }
            outcome
        } else {
            let mut renderer = render::renderer(view, Watched::new(&watch));
            let outcome = self.session.call(call, &mut *renderer);
            renderer.finish().map_err(Error::from).and(outcome)
        };
        self.judge(call, &*outcome?)
    }

    fn judge(&mut self, call: &Call, outcome: &Outcome) -> Result<(), Error> {
        if call.args.method.name == "factor" && outcome.composite_parts().next().is_some() {
            self.exit = self.exit.max(Exit::CompositeLeft);
        }
        if outcome.status == Status::Interrupted { Err(Error::Interrupted) } else { Ok(()) }
    }

    /// `factor` with no number: one answer for each number on standard input. A bad line loses only itself.
    fn factor_input(&mut self, call: &Call) -> Result<(), Error> {
        let mut renderer = render::renderer(self.view(Some(call)), Watched::new(self.session.watch()));
        while let Some(line) = self.input.piped_line()? {
            match bare_line(&line).and_then(|text| self.session.context.scope.numbers(text)) {
                Ok(numbers) => {
                    for n in numbers {
                        let outcome = self.session.call(&call.on(&n), &mut *renderer)?;
                        self.judge(call, &outcome)
                            .or_else(|error| renderer.finish().map_err(Error::from).and(Err(error)))?;
                    }
                }
                Err(fault) if fault.problem == Problem::Halted(crate::arith::Halt::Interrupted) => {
                    return Err(fault.into());
                }
                Err(fault) => {
                    renderer.flush()?;
                    let (file, number) = self.input.piped_place();
                    self.report(&Error::from(fault).at(&file, number, &line), &line);
                }
            }
            if self.input.is_drained() {
                renderer.flush()?;
            }
        }
        Ok(renderer.finish()?)
    }

    fn run_file(&mut self, name: Piece) -> Result<(), Error> {
        if name.is_empty() {
            return Err(name.fault(Problem::Expected("the name of a script")).into());
        }
        let path = self.input.resolve(Path::new(name.unquote().text));
        let text = read_file(&path).map_err(|source| Error::Read { path: path.clone(), source })?;
        if self.input.is_running(&path) {
            return Ok(name.refuse("this script is running already: a script may not run itself")?);
        }
        if self.input.depth() >= MAX_SCRIPT_DEPTH {
            return Err(name.fault(Problem::Limit("50 scripts, each run by the one before")).into());
        }
        self.input.enter(&path, &text);
        let ended = self.run_input();
        self.input.leave();
        ended
    }
}
