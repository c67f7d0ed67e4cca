//! Every method, in the order of the course, and the options that they all share.

use super::tools::{TOOLS, Tool};
use crate::methods::pictures::{Draw, hits, orbit, points};
use crate::methods::{
    Kind, Method, Opt, congruences, cycles, division, groups, primes, rsa, squares, toolbox,
};

pub const METHODS: &[&Method] = &[
    &division::trial::METHOD,
    // The manual's example of a new method is held to the same properties as the rest.
    #[cfg(test)]
    &crate::methods::guess::METHOD,
    &squares::fermat::METHOD,
    &squares::hybrid::METHOD,
    &squares::lehman::METHOD,
    &squares::hart::METHOD,
    &squares::mckee::METHOD,
    &squares::squfof::METHOD,
    &squares::euler::METHOD,
    &squares::algebraic::METHOD,
    &squares::coppersmith::METHOD,
    &cycles::rho::METHOD,
    &groups::pm1::METHOD,
    &groups::pp1::METHOD,
    &groups::ecm::METHOD,
    &congruences::kraitchik::METHOD,
    &congruences::dixon::METHOD,
    &congruences::cfrac::METHOD,
    &congruences::qs::METHOD,
    &congruences::mpqs::METHOD,
    &primes::fermat_test::METHOD,
    &primes::miller_rabin::METHOD,
    &primes::isprime::METHOD,
    &primes::prove::METHOD,
    &rsa::keygen::METHOD,
    &rsa::cipher::ENCRYPT,
    &rsa::cipher::DECRYPT,
    &rsa::break_key::METHOD,
    &rsa::phi::METHOD,
    &rsa::from_d::METHOD,
    &rsa::wiener::METHOD,
    &toolbox::gcd::METHOD,
    &toolbox::xgcd::METHOD,
    &toolbox::powmod::METHOD,
    &toolbox::inverse::METHOD,
    &toolbox::crt::METHOD,
    &toolbox::jacobi::METHOD,
    &toolbox::sqrtmod::METHOD,
    &toolbox::order::METHOD,
    &toolbox::cf::METHOD,
    &super::factor::METHOD,
    &super::compare::METHOD,
];

/// The methods that have a picture.
pub const PICTURES: &[(&str, Draw)] =
    &[("rho", orbit::draw), ("qs", hits::draw), ("kraitchik", hits::draw), ("ecm", points::draw)];

/// For the methods that take about n^(1/k) steps on two primes of like size: that k.
pub const ROOTS: &[(&str, u32)] = &[
    ("trial", 2),
    ("fermat", 2),
    ("hybrid", 2),
    ("euler", 2),
    ("lehman", 3),
    ("hart", 3),
    ("mckee", 4),
    ("squfof", 4),
    ("rho", 4),
];

pub const FORMATS: &[&str] = &["text", "json", "csv", "markdown", "latex", "html", "brief", "svg"];
pub const FORMAT: Opt = Opt::new("format", Kind::Choice(FORMATS), "how the records are written");

pub const DOCUMENT: Opt =
    Opt::new("document", Kind::YesNo, "write LaTeX as a whole document, not a fragment");

pub const ROWS: Opt = Opt::new(
    "rows",
    Kind::ChoiceOrNumber(&["all"]),
    "rows to show before the middle of a table is left out: 40 as text, 1,000 in a document",
);

pub const COMMON: &[Opt] = &[
    Opt::new("steps", Kind::ChoiceOrNumber(&["unlimited"]), "the budget of steps").default("1000000"),
    ROWS,
    Opt::new(
        "columns",
        Kind::Names,
        "the columns to show and their order, by key; `all` adds the optional ones",
    ),
    Opt::new("tables", Kind::Names, "show only these tables; bare `why` names them"),
    Opt::new("reveal", Kind::YesNo, "show the same run modulo the hidden primes"),
    Opt::new("all", Kind::YesNo, "go on with composite parts until all are prime"),
    Opt::new("seed", Kind::Between(0, u64::MAX), "the seed of any random choice").default("0"),
    FORMAT,
    DOCUMENT,
];

fn is_called(name: &str, own: &str, aliases: &[&str]) -> bool {
    own.eq_ignore_ascii_case(name) || aliases.iter().any(|alias| alias.eq_ignore_ascii_case(name))
}

pub fn method(name: &str) -> Option<&'static Method> {
    METHODS.iter().copied().find(|method| is_called(name, method.name, method.aliases))
}

pub fn tool(name: &str) -> Option<&'static Tool> {
    TOOLS.iter().find(|tool| is_called(name, tool.name, tool.aliases))
}

pub fn method_names() -> impl Iterator<Item = &'static str> + Clone {
    METHODS.iter().map(|method| method.name)
}

pub fn names() -> impl Iterator<Item = &'static str> + Clone {
    method_names().chain(TOOLS.iter().map(|tool| tool.name))
}

/// The second words of the commands that begin with `first`, as `rsa` does.
pub fn second_words(first: &str) -> Vec<&'static str> {
    method_names()
        .filter_map(|name| name.split_once(' '))
        .filter(|(own, _)| own.eq_ignore_ascii_case(first))
        .map(|(_, second)| second)
        .collect()
}
