//! Properties that every method in the catalogue must have.

use std::rc::Rc;

use super::catalogue::METHODS;
use super::tools::TOOLS;
use super::{Context, Session, completions};
use crate::arith::{Int, Primality, Watch, int};
use crate::methods::{Method, Task};
use crate::trace::{Cell, Discard, Factor, Outcome, Record, Status};

fn session() -> Session {
    Session::new(Context::new(Watch::default()))
}

fn outcome(line: &str) -> Rc<Outcome> {
    session().run(line, &mut Discard).unwrap_or_else(|error| panic!("{line}: {error}")).expect("an outcome")
}

fn of_task(task: Task) -> impl Iterator<Item = &'static Method> {
    METHODS.iter().copied().filter(move |method| method.task == task)
}

fn is_prime(n: u64) -> bool {
    n > 1 && (2..=n.isqrt()).all(|d| !n.is_multiple_of(d))
}

fn assert_true_of(n: u64, line: &str, outcome: &Outcome) {
    assert_eq!(Factor::product(&outcome.factors).value(), n, "{line}");
    assert_eq!(outcome.status == Status::Split, outcome.is_split(), "{line}");
    assert!(outcome.status != Status::Prime || is_prime(n), "{line}");
    assert!(outcome.status != Status::Composite || !is_prime(n), "{line}");
    for factor in outcome.factors.iter().filter(|factor| factor.kind != Primality::Probable) {
        assert_eq!(factor.kind == Primality::Prime, is_prime(factor.value.saturate()), "{line}");
    }
}

#[test]
fn following_next_splits_every_composite_below_3000_within_three_lines() {
    for method in of_task(Task::Factor) {
        for n in (4..3000).filter(|&n| !is_prime(n)) {
            let mut lines = vec![format!("{} {n}", method.name)];
            loop {
                let (line, outcome) = (&lines[lines.len() - 1], outcome(&lines[lines.len() - 1]));
                assert_true_of(n, line, &outcome);
                if outcome.is_split() {
                    break;
                }
                assert!(lines.len() < 3 && !outcome.next.is_empty(), "a dead end: {lines:?}");
                lines.push(outcome.next[0].clone());
            }
        }
    }
}

#[test]
fn each_method_splits_most_products_of_two_primes_unaided() {
    let primes: Vec<u64> = (100..400).filter(|&n| is_prime(n)).step_by(3).collect();
    let numbers: Vec<u64> =
        primes.iter().flat_map(|p| primes.iter().filter(move |q| *q > p).map(move |q| p * q)).collect();
    for method in of_task(Task::Factor) {
        // These three need a number of a special shape, which few of these have.
        let least = match method.name {
            "algebraic" => 1,
            "coppersmith" => 5,
            "euler" => 10,
            _ => 70,
        };
        let split = numbers.iter().filter(|n| outcome(&format!("{} {n}", method.name)).is_split()).count();
        assert!(split * 100 >= least * numbers.len(), "{} split {split} of {}", method.name, numbers.len());
    }
}

#[test]
fn all_yes_ends_with_the_prime_factorisation() {
    for method in of_task(Task::Factor) {
        for n in [3 * 5 * 7 * 11 * 13, 17 * 17 * 19 * 23, 101 * 103 * 107, 3 * 3 * 3 * 3 * 37] {
            let line = format!("{} {n} all=yes", method.name);
            let outcome = outcome(&line);
            if outcome.status == Status::Failed && !["rho", "trial", "fermat"].contains(&method.name) {
                continue;
            }
            assert_true_of(n, &line, &outcome);
            assert!(outcome.status == Status::Split && outcome.composite_parts().count() == 0, "{line}");
        }
    }
}

#[test]
fn primes_units_and_negative_numbers_get_a_true_answer() {
    for method in of_task(Task::Factor).chain(of_task(Task::Test)) {
        for n in [2, 3, 5, 7, 11, 13, 97, 101, 1009, 10_007] {
            let line = format!("{} {n} reveal=yes", method.name);
            let outcome = outcome(&line);
            assert_true_of(n, &line, &outcome);
            assert!(
                outcome.factors[0].kind != Primality::Composite && outcome.status != Status::Stopped,
                "{line}"
            );
        }
        for n in [0, 1, -1, -15] {
            let outcome = outcome(&format!("{} {n}", method.name));
            assert_eq!((outcome.status, outcome.factors.len()), (Status::Failed, 0));
            assert_eq!(outcome.next, Vec::from_iter((n == -15).then(|| format!("{} 15", method.name))));
        }
    }
}

#[test]
fn tests_of_primality_agree_with_division() {
    for method in of_task(Task::Test) {
        for n in 2..3000 {
            let line = format!("{} {n}", method.name);
            let outcome = outcome(&line);
            assert_true_of(n, &line, &outcome);
            assert_eq!(
                matches!(outcome.status, Status::Prime | Status::ProbablePrime),
                is_prime(n),
                "{line}"
            );
        }
    }
}

#[test]
fn every_worked_cell_of_every_example_has_its_working() {
    for line in METHODS.iter().flat_map(|method| method.examples) {
        let mut rows = 0;
        let mut check = |record: &Record| {
            if let Record::Step(row) = record {
                let sheet = row.explained();
                rows += 1;
                for (index, column) in
                    row.table.columns.iter().enumerate().filter(|(_, column)| column.role.is_worked())
                {
                    assert!(
                        sheet.cells[index] == Cell::Blank || !sheet.notes[index].working.is_empty(),
                        "{line}: {}",
                        column.key
                    );
                }
            }
            Ok(())
        };
        let outcome = session().run(line, &mut check).unwrap_or_else(|error| panic!("{line}: {error}"));
        assert!(rows > 0, "{line} has no table");
        assert!(outcome.is_some_and(|outcome| outcome.status != Status::Stopped), "{line}");
    }
}

#[test]
fn every_command_has_help() {
    for name in METHODS.iter().map(|method| method.name).chain(TOOLS.iter().map(|tool| tool.name)) {
        let mut blocks = 0;
        let mut count = |_: &Record| {
            blocks += 1;
            Ok(())
        };
        session().run(&format!("help {name}"), &mut count).expect(name);
        assert!(blocks > 0, "{name}");
    }
}

#[test]
fn completion_offers_commands_options_and_values() {
    let offered = |line| completions(line).1;
    assert_eq!(offered("kra"), ["kraitchik "]);
    assert_eq!(offered("step rho 1357 cy"), ["cycle="]);
    assert_eq!(offered("set rho cycle=b"), ["blocks ", "brent "]);
    assert_eq!(offered("help expr"), ["expressions "]);
}

#[test]
fn a_replayed_row_is_the_row_that_was_run() {
    let (n, mut session) = (int(13_090_697_986_362_792_343u64), session());
    session.run(&format!("rho {n} x0=2"), &mut Discard).expect("a run");
    let mut found: Option<Int> = None;
    let mut look = |record: &Record| {
        if let Record::Step(row) = record {
            found = row.values().cells[1].integer();
        }
        Ok(())
    };
    session.run("why 5000", &mut look).expect("a row");
    assert_eq!(found, Some((0..5000).fold(int(2), |x, _| (x.square() + 1) % &n)));
}
