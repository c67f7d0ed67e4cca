//! No dead ends: what to type after a run. A remedy is tried in silence before it is offered.

use super::{Call, Context, driver};
use crate::arith::{Halt, Int, Primality, primality};
use crate::methods::{Args, Kind, Task};
use crate::trace::{Discard, Factor, Outcome, Run, Status, Stop, text};

/// The operations that one silent try may take: a few hundredths of a second on small numbers.
pub const ALLOWANCE: u64 = 1_000_000;
/// Once so many tries have run out of operations, the rest are not made.
const MOST_UNSETTLED: usize = 2;

/// Options that were chosen for one n and mean nothing for its parts.
const FOR_ONE_NUMBER: &[&str] = &["x", "use", "terms", "squares", "near", "ratio", "primes", "all"];

pub fn larger_budgets(args: &Args) -> Vec<String> {
    let usual =
        args.count("steps").filter(|&steps| steps < 1_000_000).map(|_| args.line().with("steps", 1_000_000));
    usual.into_iter().chain([args.line().with("steps", "unlimited")]).map(|line| line.to_string()).collect()
}

/// The line that goes on with a composite part.
pub fn for_part(args: &Args, part: &Int) -> String {
    match args.method.task {
        Task::Factor if args.method.operands[0].kind != Kind::Sum => {
            let spent_bound = if args.method.name == "trial" { &["bound"][..] } else { &[] };
            args.line().without(FOR_ONE_NUMBER).without(spent_bound).with("N", part).to_string()
        }
        _ => format!("factor {part}"),
    }
}

/// Settles the `next` lines of a run on n ≥ 2, and says so if n was prime all along.
pub fn advise(
    args: &Args,
    n: &Int,
    context: &Context,
    run: &mut Run,
    outcome: &mut Outcome,
) -> Result<(), Stop> {
    let offered = std::mem::take(&mut outcome.next);
    match outcome.status {
        Status::Failed | Status::Stopped if !outcome.is_split() => {
            let Ok(kind) = primality(n, &run.watch) else { return Ok(()) };
            outcome.factors = vec![Factor { value: n.clone(), power: 1, kind }];
            if kind == Primality::Composite {
                outcome.next = best(args, n, offered, context);
                return Ok(());
            }
            let probably = if kind == Primality::Prime { "" } else { "almost surely " };
            let note = text!(
                "In fact {n} is {probably}prime, so no method can split it. Test a number before you try to factor it."
            );
            outcome.reasons.push(note.clone());
            outcome.next = vec![format!("isprime {n}")];
            run.note(note)?;
        }
        Status::Split | Status::Stopped if args.method.name != "factor" => {
            let remedy = |part: &Factor| {
                best(args, &part.value, vec![for_part(args, &part.value)], context)
                    .into_iter()
                    .rfind(|line| !line.contains("steps=unlimited"))
            };
            outcome.next = outcome.composite_parts().take(3).filter_map(remedy).collect();
            if outcome.status == Status::Split {
                outcome.next.extend(offered);
            }
        }
        _ => outcome.next = offered,
    }
    Ok(())
}

/// The first line that splits n; failing that, one that may; and `factor`, unless one is sure to.
fn best(args: &Args, n: &Int, offered: Vec<String>, context: &Context) -> Vec<String> {
    let own = args.line().to_string();
    let (mut unsettled, last_resort) = (Vec::new(), format!("factor {n}"));
    let splits = |line: &str| {
        let call = Call::of_line(context, line).ok()?;
        match driver::rehearse(&call.args, context.scope.watch.allowing_on(ALLOWANCE, n.bits()), &mut Discard)
            .0
        {
            Ok(ending) => Some(Ok(ending.verdict.status() == Status::Split)),
            Err(Stop::Halted(Halt::Spent)) => Some(Err(Halt::Spent)),
            Err(_) => None,
        }
    };
    for line in offered.into_iter().filter(|line| *line != own) {
        match if line == last_resort { Some(Ok(true)) } else { splits(&line) } {
            Some(Ok(true)) => return vec![line],
            Some(Err(_)) => unsettled.push(line),
            _ => {}
        }
        if unsettled.len() >= MOST_UNSETTLED {
            break;
        }
    }
    let small = (n.bits() <= 24).then(|| format!("trial {n}"));
    let sure = small
        .into_iter()
        .chain([format!("rho {n}")])
        .find(|line| *line != own && splits(line) == Some(Ok(true)));
    let mut lines: Vec<String> = unsettled.into_iter().take(1).collect();
    // An endless budget is no remedy where another method is known to do it at once.
    match sure {
        Some(sure) if lines.iter().all(|line| line.contains("steps=")) => lines.insert(0, sure),
        Some(sure) => lines.push(sure),
        None => lines.push(last_resort),
    }
    lines
}
