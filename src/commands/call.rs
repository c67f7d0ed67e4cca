//! A line that names a method, read and checked against the method's description.

use std::ops::Range;

use super::catalogue::{self, COMMON};
use super::{Context, binding, help};
use crate::arith::Int;
use crate::language::{Fault, Piece, Problem, Statement, bare_line};
use crate::methods::{Args, Method, Opt, Value, Values};

#[derive(Clone)]
pub struct Call {
    pub args: Args,
    /// The line as it was typed.
    pub line: String,
    /// The options that `set` supplied.
    pub supplied: Vec<&'static str>,
    places: Vec<(&'static str, Range<usize>)>,
    whole: Range<usize>,
}

/// The command word of a line, and what follows it.
pub fn head(line: Piece) -> (Piece, Piece) {
    let end = line.text.find(|c: char| c.is_whitespace() || c == '(').unwrap_or(line.text.len());
    (line.to(end), line.from(end).trim())
}

/// The method that a line begins with, and the rest of the line.
pub fn leading_method(line: Piece) -> Result<(&'static Method, Piece), Fault> {
    let (first, rest) = head(line);
    let seconds = catalogue::second_words(first.text);
    if seconds.is_empty() {
        let unknown = || match first.is_empty() {
            true => first.fault(Problem::Expected("a method, such as `rho`,")),
            false => first.fault(Problem::unknown(
                "method",
                first.text,
                catalogue::method_names(),
                "`help` lists them",
            )),
        };
        return Ok((catalogue::method(first.text).ok_or_else(unknown)?, rest));
    }
    let (second, rest) = head(rest);
    let choices = format!("`{}` is followed by one of: {}", first.text, seconds.join(", "));
    match catalogue::method(&format!("{} {}", first.text, second.text)) {
        Some(method) => Ok((method, rest)),
        None if second.is_empty() => first.refuse(choices),
        None => Err(second.fault(Problem::unknown("command", second.text, seconds, choices))),
    }
}

impl Call {
    pub fn of_line(context: &Context, line: &str) -> Result<Call, Fault> {
        Call::parse(context, bare_line(line)?)
    }

    pub fn parse(context: &Context, line: Piece) -> Result<Call, Fault> {
        Call::parse_partly(context, line)?.complete()
    }

    /// As [`Call::parse`], but what is required may be missing.
    pub fn parse_partly(context: &Context, line: Piece) -> Result<Call, Fault> {
        let line = line.unquote();
        let (method, rest) = leading_method(line)?;
        Call::bind(context, method, &Statement::parse(rest), line)
    }

    /// As [`Call::parse_partly`], for a line that also has some of a tool's `own` options.
    pub fn parse_with(context: &Context, line: Piece, own: &[Opt]) -> Result<(Call, Values), Fault> {
        let line = line.unquote();
        let (method, rest) = leading_method(line)?;
        let mut statement = Statement::parse(rest);
        let mine: Vec<_> = statement
            .settings
            .extract_if(.., |setting| own.iter().any(|option| option.is_called(setting.key.text)))
            .collect();
        let mut call = Call::bind(context, method, &statement, line)?;
        if !mine.is_empty() {
            call.line = call.args.line().to_string();
        }
        Ok((call, binding::bind_tool(context, method.name, own, &mine)?))
    }

    /// This call, with what `operands` gives wherever it had nothing of its own.
    pub fn completed_by(&self, context: &Context, operands: &str) -> Result<Call, Fault> {
        let mut call =
            Call::parse_partly(context, Piece::new(&format!("{} {operands}", self.args.method.name)))?;
        call.args.values.given.retain(|(key, _)| !self.args.has(key));
        call.args.values.given.extend(self.args.given.iter().cloned());
        Ok(Call { line: call.args.line().to_string(), places: Vec::new(), whole: self.whole.clone(), ..call })
    }

    /// Reads the operands and options of `statement`, which is part of `line`.
    pub fn bind(
        context: &Context,
        method: &'static Method,
        statement: &Statement,
        line: Piece,
    ) -> Result<Call, Fault> {
        let Context { scope, settings } = context;
        let (mut values, mut places) = (Values::default(), Vec::new());
        match method.operands {
            _ if statement.operands.is_empty() => {}
            [] => {
                return statement
                    .operands
                    .refuse(format!("{} takes only options, written as key=value", method.name));
            }
            [only] => {
                values.given.push((
                    only.key,
                    binding::value(scope, only, statement.operands)
                        .map_err(|fault| stray_word(method, fault))?,
                ));
                places.push((only.key, statement.operands));
            }
            several => {
                let named = statement
                    .settings
                    .iter()
                    .filter(|setting| several.iter().any(|operand| operand.is_called(setting.key.text)))
                    .count();
                let wanted = several.len().saturating_sub(named).max(1);
                for (index, (value, place)) in
                    scope.operands(statement.operands, statement.called, wanted)?.into_iter().enumerate()
                {
                    let Some(operand) = several.get(index) else {
                        return place.refuse(format!(
                            "this is one number too many: it is written `{}`",
                            help::usage(method)
                        ));
                    };
                    values.given.push((operand.key, binding::checked(operand, value, place)?));
                    places.push((operand.key, place));
                }
            }
        }
        let options: Vec<&Opt> = method.options.iter().chain(COMMON).chain(method.operands).collect();
        places.extend(binding::bind(scope, method.name, &options, &statement.settings, &mut values)?);
        let supplied = settings.supply(method, &mut values);
        binding::add_defaults(scope, &options, &mut values)?;
        let span = |piece: Piece| piece.start..piece.start + piece.text.len();
        let places = places.into_iter().map(|(key, place)| (key, span(place))).collect();
        Ok(Call {
            args: Args { method, values },
            line: line.text.into(),
            supplied,
            places,
            whole: span(line),
        })
    }

    /// The first operand or option that is required and not given.
    pub fn missing(&self) -> Option<&'static Opt> {
        let method = self.args.method;
        method
            .operands
            .iter()
            .chain(method.options)
            .find(|option| option.required && !self.args.has(option.key))
    }

    pub fn complete(self) -> Result<Call, Fault> {
        let (method, Some(missing)) = (self.args.method, self.missing()) else { return Ok(self) };
        let reason = format!(
            "{} is missing: write `{}`, as in `{}`",
            missing.key,
            help::usage(method),
            method.examples[0]
        );
        Err(Fault { problem: Problem::Invalid(reason), span: self.whole.end..self.whole.end })
    }

    /// The same call on another number.
    pub fn on(&self, n: &Int) -> Call {
        let mut args = self.args.clone();
        args.values.given.retain(|(key, _)| *key != "N");
        args.values.given.insert(0, ("N", Value::Int(n.clone())));
        Call {
            line: args.line().to_string(),
            args,
            supplied: self.supplied.clone(),
            places: Vec::new(),
            whole: self.whole.clone(),
        }
    }

    /// A fault that points at the option `key`, or else at the whole line.
    pub fn fault(&self, key: &str, reason: String) -> Fault {
        let place = self.places.iter().find(|(own, _)| *own == key);
        Fault { problem: Problem::Invalid(reason), span: place.map_or(&self.whole, |(_, span)| span).clone() }
    }
}

/// `rho 1357 reveal` and `rho 1357 pairs` deserve better than "unexpected".
fn stray_word(method: &Method, fault: Fault) -> Fault {
    let Problem::Unexpected(word) = &fault.problem else { return fault };
    let advice = method.options.iter().chain(COMMON).find_map(|option| match option.kind.words() {
        words if option.is_called(word) => {
            Some(format!("{}={}", option.key, words.first().unwrap_or(&"VALUE")))
        }
        words => words.contains(&word.as_str()).then(|| format!("{}={word}", option.key)),
    });
    let reason = match advice {
        Some(advice) => format!("an option is written key=value, as in `{advice}`"),
        None if word.starts_with(|c: char| c.is_ascii_digit()) => {
            format!(
                "`{}` takes one number. Digits parted by spaces are one number only in groups of three",
                method.name
            )
        }
        None => return fault,
    };
    Fault { problem: Problem::Invalid(reason), ..fault }
}
