//! From the text of an option to the value that its description asks for.

use crate::arith::{Int, int};
use crate::language::{Fault, Piece, Problem, Scope, Setting, is_name};
use crate::methods::{Kind, Opt, Value, Values};
use crate::trace::{grouped, join};

const YES: &[&str] = &["yes", "on", "true", "y", "1", ""];
const NO: &[&str] = &["no", "off", "false", "n", "0"];

pub fn value(scope: &Scope, option: &Opt, piece: Piece) -> Result<Value, Fault> {
    let (key, word) = (option.key, piece.unquote());
    let among = |words: &[&'static str]| words.iter().copied().find(|own| word.is(own));
    let unknown = |words: &[&'static str], also: &str| {
        piece.fault(Problem::unknown(
            "choice",
            word.text,
            words.iter().copied(),
            format!("{key}= takes {}{also}", join(words, ", ")),
        ))
    };
    let bounded = |low: u64, high: Option<u64>| match (scope.integer(piece)?, high) {
        (value, None) if value < low => piece.refuse(format!("{key} must be at least {low}")),
        (value, Some(high)) if value < low || value > high => {
            piece.refuse(format!("{key} must be from {low} to the limit of {}", grouped(high)))
        }
        (value, _) => Ok(Value::Int(value)),
    };
    if piece.is_empty() && option.kind != Kind::YesNo {
        return piece.refuse(format!("{key}= needs a value"));
    }
    Ok(match option.kind {
        Kind::Integer => Value::Int(scope.integer(piece)?),
        Kind::AtLeast(low) => bounded(low, None)?,
        Kind::Between(low, high) => bounded(low, Some(high))?,
        Kind::Choice(words) => Value::Word(among(words).ok_or_else(|| unknown(words, ""))?),
        Kind::ChoiceOrNumber(words) => match among(words) {
            Some(word) => Value::Word(word),
            None if is_name(&word.text.replace('-', "")) && scope.integer(piece).is_err() => {
                return Err(unknown(words, ", or a number"));
            }
            None => bounded(1, None)?,
        },
        Kind::YesNo => Value::Word(
            among(YES)
                .and(Some("yes"))
                .or(among(NO).and(Some("no")))
                .ok_or_else(|| unknown(&["yes", "no"], ""))?,
        ),
        Kind::List | Kind::Lists => Value::List(scope.list(piece)?),
        Kind::Range => scope.range(piece).map(|(low, high)| Value::Range(low, high))?,
        Kind::Fraction => scope.fraction(piece).map(|(top, bottom)| Value::Fraction(top, bottom))?,
        Kind::FractionOrRoot => match root_of(piece) {
            Some(radicand) => Value::Root(scope.integer(radicand)?),
            None => scope.fraction(piece).map(|(top, bottom)| Value::Fraction(top, bottom))?,
        },
        Kind::Sum => Value::Sum(scope.terms(piece)?),
        Kind::Polynomial => Value::Polynomial(scope.polynomial(piece)?),
        Kind::Names => Value::Names(word.text.split(',').map(|name| name.trim().to_string()).collect()),
        Kind::Text => Value::Text(word.text.into()),
    })
}

/// What stands under the root in `sqrt(13)`, `sqrt 13` or `√13`.
fn root_of(piece: Piece) -> Option<Piece> {
    let sign = ["sqrt", "√"]
        .into_iter()
        .find(|sign| piece.text.get(..sign.len()).is_some_and(|start| start.eq_ignore_ascii_case(sign)))?;
    let radicand = piece.from(sign.len()).trim();
    radicand.inside_brackets().or((!radicand.text.contains(['+', '-', '−', '/', '('])).then_some(radicand))
}

/// Checks an operand that has been read as an integer already.
pub fn checked(option: &Opt, value: Int, place: Piece) -> Result<Value, Fault> {
    match option.kind {
        Kind::AtLeast(low) if value < int(low) => {
            place.refuse(format!("{} must be at least {low}", option.key))
        }
        _ => Ok(Value::Int(value)),
    }
}

/// The option that `key` names. `owner` is the command, for the message if there is none.
pub fn option<'a>(owner: &str, options: &[&'a Opt], key: Piece) -> Result<&'a Opt, Fault> {
    let exact = options.iter().find(|option| option.key == key.text);
    exact.or(options.iter().find(|option| option.is_called(key.text))).copied().ok_or_else(|| {
        key.fault(Problem::unknown(
            "option",
            key.text,
            options.iter().map(|option| option.key),
            format!("`help {owner}` lists them"),
        ))
    })
}

/// Adds what the settings give to `values`, and returns where each was written.
pub fn bind<'a>(
    scope: &Scope,
    owner: &str,
    options: &[&Opt],
    settings: &[Setting<'a>],
    values: &mut Values,
) -> Result<Vec<(&'static str, Piece<'a>)>, Fault> {
    let mut places = Vec::new();
    for setting in settings {
        let option = option(owner, options, setting.key)?;
        if values.has(option.key) && option.kind != Kind::Lists {
            return setting.key.refuse(format!("{} is given twice", option.key));
        }
        values.given.push((option.key, value(scope, option, setting.value)?));
        places.push((option.key, setting.value));
    }
    Ok(places)
}

/// Adds the default of each option that has one.
pub fn add_defaults(scope: &Scope, options: &[&Opt], values: &mut Values) -> Result<(), Fault> {
    for option in options {
        if let Some(default) = option.default {
            values.defaults.push((option.key, value(scope, option, Piece::new(default))?));
        }
    }
    Ok(())
}

/// The options of a command that is not a method.
pub fn bind_tool(
    context: &super::Context,
    name: &str,
    options: &[Opt],
    settings: &[Setting],
) -> Result<Values, Fault> {
    let (options, mut values) = (options.iter().collect::<Vec<_>>(), Values::default());
    bind(&context.scope, name, &options, settings, &mut values)?;
    values.defaults = context.settings.common().defaults;
    add_defaults(&context.scope, &options, &mut values).map(|()| values)
}
