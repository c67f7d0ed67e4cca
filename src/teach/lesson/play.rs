//! Taking a lesson: a screen at a time, at a prompt where every ordinary command still works.

use std::path::Path;
use std::rc::Rc;

use super::judge::Judgement;
use super::progress::Progress;
use super::question::Kind;
use super::{End, Lesson, Question, Screen, course};
use crate::commands::Error;
use crate::teach::Console;
use crate::trace::{Block, Discard, Record, Text, plural, text};

const GUIDE: &str = "Enter goes on, and any command runs as usual. You can also type `back` or `stop`, and at a question `hint`, `answer` or `skip`.";

enum Move {
    Next,
    Back,
    Restart,
    Stop,
}

pub fn play(
    console: &mut impl Console,
    lesson: &Lesson,
    home: Option<&Path>,
    restart: bool,
) -> Result<(), Error> {
    let own = Lesson::session(&console.session().context);
    let outer = std::mem::replace(console.session(), own);
    let played = Player { console, lesson, progress: Progress::open(home) }.play(restart);
    *console.session() = outer;
    played
}

struct Player<'a, C> {
    console: &'a mut C,
    lesson: &'a Lesson,
    progress: Progress,
}

impl<C: Console> Player<'_, C> {
    fn play(&mut self, restart: bool) -> Result<(), Error> {
        let Lesson { name, screens, title, .. } = self.lesson;
        let place = self.progress.place(name).filter(|_| !restart);
        // If that screen has been edited away, its section may still be there.
        let find = |wanted: &str| screens.iter().position(|screen| screen.name == wanted);
        let mut at =
            place.and_then(|place| find(place).or_else(|| find(place.split('/').next()?))).unwrap_or(0);
        if at > 0 {
            self.console
                .tell(text!("Resuming {}. `restart` goes to its beginning.", Text::emphasis(title)))?;
        }
        self.console.tell(GUIDE)?;
        self.catch_up(at)?;
        while let Some(screen) = screens.get(at) {
            self.progress.move_to(name, Some(&screen.name));
            self.progress.warning.take().map_or(Ok(()), |warning| self.console.tell(warning))?;
            match self.screen(screen, at)? {
                Move::Next => at += 1,
                Move::Stop => {
                    return self
                        .console
                        .tell(text!("Stopped. {} goes on from here.", course::line_for(self.lesson)));
                }
                back => {
                    at = if matches!(back, Move::Back) { at.saturating_sub(1) } else { 0 };
                    self.catch_up(at)?;
                }
            }
        }
        self.progress.move_to(name, None);
        let (right, all) = course::score(self.lesson, &self.progress);
        let next = course::after(name).map(|next| text!("Next: `lesson {next}`.")).unwrap_or_default();
        self.console.say(&[Record::Block(Block::Paragraph(
            text!("That is the end of this lesson. You answered {right} of {}.", plural(all, "question"))
                .then(next),
        ))])
    }

    /// Runs the lines before a screen in silence, so that its names and its `why` work.
    fn catch_up(&mut self, at: usize) -> Result<(), Error> {
        let session = self.console.session();
        *session = Lesson::session(&session.context);
        let lines = self.lesson.screens[..at]
            .iter()
            .filter_map(|screen| if let End::Run(lines) = &screen.end { Some(lines) } else { None });
        lines.flatten().try_for_each(|line| self.lesson.run(session, line, &mut Discard))
    }

    fn screen(&mut self, screen: &Screen, at: usize) -> Result<Move, Error> {
        let mut records: Vec<Record> = screen.prose.iter().cloned().map(Record::Block).collect();
        if let End::Question(question) = &screen.end {
            let number = self.lesson.screens[..=at]
                .iter()
                .filter(|screen| matches!(screen.end, End::Question(_)))
                .count();
            records.extend(
                question
                    .blocks(&text!("Question {number} of {}.", self.lesson.questions().count()))
                    .into_iter()
                    .map(Record::Block),
            );
        }
        self.console.show(|session, sink| {
            records.iter().try_for_each(|record| sink.accept(record))?;
            let End::Run(lines) = &screen.end else { return Ok(()) };
            lines.iter().try_for_each(|line| self.lesson.show(session, line, sink))
        })?;
        match &screen.end {
            End::Question(question) => self.question(question),
            _ if at + 1 == self.lesson.screens.len() => Ok(Move::Next),
            _ => self.pause(at),
        }
    }

    /// The learner's next line, unless it is a way to leave this screen.
    fn line(&mut self, prompt: &str) -> Result<Result<String, Move>, Error> {
        let Some(line) = self.console.ask(prompt)? else { return Ok(Err(Move::Stop)) };
        Ok(match line.trim().to_lowercase().as_str() {
            "stop" | "quit" | "exit" => Err(Move::Stop),
            "back" => Err(Move::Back),
            "restart" => Err(Move::Restart),
            _ => Ok(line.trim().into()),
        })
    }

    fn pause(&mut self, at: usize) -> Result<Move, Error> {
        loop {
            match self.line(&format!("[{}/{}] Enter goes on> ", at + 1, self.lesson.screens.len()))? {
                Err(away) => return Ok(away),
                Ok(line) => match line.to_lowercase().as_str() {
                    "" | "skip" | "next" => return Ok(Move::Next),
                    "hint" | "answer" => self.console.tell("There is no question here yet.")?,
                    _ => self.console.obey(&line)?,
                },
            }
        }
    }

    fn question(&mut self, question: &Question) -> Result<Move, Error> {
        let (mut hints, wanted) = (question.hints.iter(), question.wanted());
        let (how, closing) = loop {
            let line = match self.line(&format!("{wanted}> "))? {
                Ok(line) => line,
                Err(away) => return Ok(away),
            };
            let reply = match line.to_lowercase().as_str() {
                "" => text!("Type your {wanted}, or `hint`, `answer` or `skip`."),
                "hint" => hints
                    .next()
                    .map_or("There are no more hints. `answer` shows the answer.".into(), |hint| {
                        text!("Hint: {hint}")
                    }),
                "answer" => break ("shown", text!("The answer is {}", question.solution())),
                "skip" => break ("skipped", text!("Skipped. `back` returns to it.")),
                _ => match self.judge(question, &line)? {
                    Judgement::Right => {
                        break ("right", Text::emphasis(&"Right.".into()).then(&question.explanation));
                    }
                    Judgement::Wrong(reply) => Text::from("Not quite.").then(if reply.is_empty() {
                        "Try again, or type `hint`.".into()
                    } else {
                        reply
                    }),
                    Judgement::Other => continue,
                },
            };
            self.console.tell(reply)?;
        };
        self.progress.answer(&self.lesson.name, &question.id, how);
        self.console.tell(closing)?;
        Ok(Move::Next)
    }

    /// What is no answer is run as an experiment, and so is a command before it is judged.
    fn judge(&mut self, question: &Question, line: &str) -> Result<Judgement, Error> {
        let blame = |fault| Error::from(fault).at(&self.lesson.file, question.listed[0].number, "");
        let judgement = question.judge(&self.console.session().context, line).map_err(blame)?;
        if !matches!(judgement, Judgement::Other) {
            return Ok(judgement);
        }
        if matches!(question.kind, Kind::Choice) && line.chars().count() == 1 {
            return self.console.tell("Type the letter of one of the choices.").map(|()| Judgement::Other);
        }
        let before = self.console.session().last.clone();
        self.console.obey(line)?;
        if line.bytes().all(|byte| byte.is_ascii_digit()) {
            self.console.tell(text!("This question wants your {}.", question.wanted()))?;
        }
        let session = self.console.session();
        match session
            .last
            .as_ref()
            .filter(|last| before.as_ref().is_none_or(|before| !Rc::ptr_eq(before, last)))
        {
            Some(last) => question.judge_run(&session.context, &last.call, &last.outcome).map_err(blame),
            None => Ok(Judgement::Other),
        }
    }
}
