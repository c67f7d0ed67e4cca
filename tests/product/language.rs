//! How a line is read.

use stepfactor::{Error, Session};

fn value(line: &str) -> String {
    let outcome = Session::new().run(line, |_| Ok(())).unwrap_or_else(|error| panic!("{line}: {error}"));
    outcome.and_then(|outcome| outcome.value).unwrap_or_else(|| panic!("{line} has no value"))
}

#[test]
fn expressions_follow_the_usual_rules() {
    let cases = [
        ("2 + 3 * 4", "14"),
        ("2^3^2", "512"),
        ("-2^2", "-4"),
        ("2**10 - 1", "1023"),
        ("10 - 7 % 3", "9"),
        ("-7 % 3", "2"),
        ("100 / 10 / 5", "2"),
        ("10 - 2 - 3", "5"),
        ("5! + 7#", "330"),
        ("2^3!", "64"),
        ("(1+2)(3+4)", "21"),
        ("0xFF", "255"),
        ("1e3", "1000"),
        ("isqrt(1,000,001)", "1000"),
        ("gcd(12,345) + 0", "3"),
        ("gcd(1,000, 250) + 0", "250"),
        ("lcm(4, 6, 10)", "60"),
        ("nextprime(7) * prevprime(7)", "55"),
        ("phi(15)", "8"),
        ("powmod(3, -1, 7) + inverse(2, 9)", "10"),
        ("randprime(24, 30)", "29"),
        ("0^0", "1"),
    ];
    for (line, wanted) in cases {
        assert_eq!(value(line), wanted, "{line}");
    }
}

#[test]
fn numbers_may_be_pasted_from_notes() {
    let same = [
        "1,112,470",
        "1 112 470",
        "1_112_470",
        "1\u{2009}112\u{2009}470",
        "1\u{a0}112\u{a0}470",
        "1112470;",
        "1112470.",
    ];
    for line in same.into_iter().chain(["10⁶ + 112 × 10^{3} + 2·240 − 10", "> 1112470  # a comment"]) {
        assert_eq!(value(line), "1112470", "{line}");
    }
}

#[test]
fn two_numbers_are_parted_by_a_space() {
    for line in [
        "gcd 120 345",
        "GCD 120, 345",
        "gcd(120,345)",
        "gcd 100 + 20 345",
        "gcd 120 -345",
        "gcd 1,200 345",
        "gcd a=120 b=345",
    ] {
        assert_eq!(value(line), "15", "{line}");
    }
}

#[test]
fn an_option_has_three_spellings() {
    let steps = |line: &str| Session::new().run(line, |_| Ok(())).expect(line).expect(line).steps;
    for line in
        ["x0=2 layout=pairs", "X0 = 1 + 1 LAYOUT = Pairs", "--x0 2 --layout pairs", "x0=2, layout=“pairs”"]
    {
        assert_eq!(steps(&format!("rho 8051 {line}")), 3, "{line}");
    }
    assert_eq!(steps("rho(8051, x0=2, layout=pairs);"), 3);
}

#[test]
fn an_error_names_its_cause_and_its_place() {
    let cases = [
        ("10 / 3 + 1", "remainder 1", "10 / 3"),
        ("1 + 2 / 0", "division by zero", "2 / 0"),
        ("gcd 12,345", "two ways", "12,345"),
        ("gcd 1 112 470", "two ways", "1 112 470"),
        ("rho 1.357", "Write 1357", "1.357"),
        ("rho 13.5", "decimal point", "13.5"),
        ("rho 13 57", "one number", "57"),
        ("fermt 15", "`fermat`", "fermt"),
        ("rho 15 cycel=brent", "`cycle`", "cycel"),
        ("rho 15 cycle=brnt", "`brent`", "brnt"),
        ("rho 15 c=1 c=2", "twice", "c"),
        ("rho 15 batch=0", "from 1", "0"),
        ("rho (15", "never closed", "("),
        ("rho m", "no variable", "m"),
        ("rho 15 columns=k,y", "the keys are k, x", "k,y"),
        ("kraitchik 2041 x=1,000", "two ways", "000"),
        ("kraitchik 2041 x=53..40", "empty", "53..40"),
        ("n = 5", "`let`", "n = 5"),
        ("5!!", "two ways", "5!!"),
        ("set x0=2", "set rho x0", "x0"),
    ];
    for (line, cause, place) in cases {
        match Session::new().run(line, |_| Ok(())) {
            Err(Error::Input { message, span, .. }) => {
                assert!(message.contains(cause) && &line[span] == place, "{line}: {message}")
            }
            other => panic!("{line}: {other:?}"),
        }
    }
}

#[test]
fn names_and_answers_last_between_lines() {
    let mut session = Session::new();
    let mut run = |line: &str| session.run(line, |_| Ok(())).expect(line);
    run("let N = 10^22 + 1");
    run("trial n bound=1000");
    assert_eq!(run("ans").and_then(|outcome| outcome.value).as_deref(), Some("1112470797641561909"));
    run("let p = 8");
    assert_eq!(run("p-1").and_then(|outcome| outcome.value).as_deref(), Some("7"));
    assert_eq!(run("p-1 3811").map(|outcome| outcome.factors.len()), Some(2));
}
