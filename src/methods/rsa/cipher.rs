//! RSA encryption and decryption: the same modular power, with e or with d.

use super::message::{self, CODING};
use crate::arith::pow_mod;
use crate::methods::prelude::*;
use crate::methods::sample::Sampler;
use crate::methods::toolbox::powmod::{Bit, ladder};

pub const MODULUS: &[Opt] = &[Opt::new("N", Kind::AtLeast(2), "the modulus").required()];
pub const E: Opt = Opt::new("e", Kind::AtLeast(1), "the public exponent").required();
pub const D: Opt = Opt::new("d", Kind::AtLeast(1), "the private exponent").required();
pub const C: Opt = Opt::new("c", Kind::List, "the ciphertext: one number, or a list of blocks");

pub const ENCRYPT: Method = Method {
    name: "rsa encrypt",
    aliases: &[],
    family: Family::Rsa,
    task: Task::Calculate,
    summary: "encrypt numbers or short text",
    idea: "The ciphertext of $m$ is $c = m^e mod n$. Text is first cut into blocks that are numbers below $n$.",
    works: "For $0 ≤ m < n$. There is no padding, so equal blocks give equal ciphertexts.",
    cost: "One modular power for each block.",
    operands: MODULUS,
    options: &[
        E,
        Opt::new("m", Kind::List, "the message: one number, or a list"),
        Opt::new("text", Kind::Text, "or text, in quotation marks if it has spaces"),
        CODING,
    ],
    examples: &["rsa encrypt 3233 e=17 m=65", "rsa encrypt 2773 e=17 text=\"its all greek\" coding=letters"],
    sample: |sampler| sample_key(sampler).map(|[n, e, _]| format!("{n} e={e} m={}", sampler.below(&n))),
    run: encrypt,
};

pub const DECRYPT: Method = Method {
    name: "rsa decrypt",
    aliases: &[],
    family: Family::Rsa,
    task: Task::Calculate,
    summary: "decrypt with the private key",
    idea: "The message is $m = c^d mod n$, because $ed ≡ 1 (mod φ(n))$ makes $m^(ed) ≡ m$.",
    works: "With the right $d$. Blocks that spell text are shown as text too.",
    cost: "One modular power for each block.",
    operands: MODULUS,
    options: &[D, C.required(), CODING],
    examples: &["rsa decrypt 3233 d=2753 c=2790", "rsa decrypt 2773 d=157 c=948,2342,1084 coding=letters"],
    sample: |sampler| sample_key(sampler).map(|[n, _, d]| format!("{n} d={d} c={}", sampler.below(&n))),
    run: |args, run| {
        let (n, d, blocks) = (args.n(), args.int("d"), blocks(args, "c")?);
        run.note(text!("RSA decryption of {} with $n = {n}$ and $d = {d}$", named("c", &blocks)))?;
        let (plain, closing) = decrypt(args, run, &blocks, &d)?;
        Ok(Ending::value(plain.clone(), closing)
            .asking(ask_for_message(&blocks), [plain])
            .because(DECRYPT.idea))
    },
};

/// A modulus with the least e that fits it, and its d.
pub fn sample_key(sampler: &mut Sampler) -> Result<[Int; 3], crate::arith::Halt> {
    let (p, q) = sampler.pair()?;
    let phi = (&p - 1) * (&q - 1);
    let (e, d) = (3u64..)
        .map(int)
        .find_map(|e| Some((e.clone(), crate::arith::inverse(&e, &phi).ok()?)))
        .unwrap_or((int(1), int(1)));
    Ok([p * q, e, d])
}

pub fn blocks(args: &Args, key: &'static str) -> Result<Vec<Int>, Stop> {
    let (n, blocks) = (args.n(), args.list(key).unwrap_or_default());
    match blocks.iter().find(|block| block.is_negative() || **block >= n) {
        Some(block) => Stop::refuse(key, format!("{block} does not fit: a block must be from 0 to n - 1")),
        None => Ok(blocks.to_vec()),
    }
}

/// `m = 65`, or `the blocks 1, 2 and 3`.
pub fn named(letter: &str, blocks: &[Int]) -> Text {
    match blocks {
        [block] => text!("${letter} = {block}$"),
        _ => text!("the blocks {}", crate::trace::listed(blocks)),
    }
}

pub fn ask_for_message(blocks: &[Int]) -> &'static str {
    if blocks.len() == 1 { "Give $m$." } else { "Give the first block of $m$." }
}

fn encrypt(args: &Args, run: &mut Run) -> Result<Ending, Stop> {
    let (n, e) = (args.n(), args.int("e"));
    let plain = match (args.text("text"), args.has("m")) {
        (Some(text), false) => message::encode(text, args.word("coding"), &n)?,
        (None, true) => blocks(args, "m")?,
        _ => return Stop::refuse("text", "give the message as either m= or text="),
    };
    run.note(text!("RSA encryption of {} with $n = {n}$ and $e = {e}$", named("m", &plain)))?;
    let cipher = raise(run, &plain, &e, &n, ["m", "c"])?;
    Ok(Ending::value(cipher[0].clone(), text!("The ciphertext is `c={}`.", join(&cipher, ",")))
        .asking(if cipher.len() == 1 { "Give $c$." } else { "Give the first block of $c$." }, &cipher[..1])
        .because(ENCRYPT.idea))
}

/// Emits the table, and gives the first block of the message and a sentence with all of it.
pub fn decrypt(args: &Args, run: &mut Run, cipher: &[Int], d: &Int) -> Result<(Int, Text), Stop> {
    let n = args.n();
    let plain = raise(run, cipher, d, &n, ["c", "m"])?;
    let spelled =
        message::decode(&plain, args.word("coding"), &n).filter(|text| args.has("coding") || text.len() > 1);
    let spelled = spelled.map(|text| text!("As text: \"{}\"", Text::literal(&text))).unwrap_or_default();
    Ok((plain[0].clone(), text!("The message is `m={}`.", join(&plain, ",")).then(spelled)))
}

/// One block is raised bit by bit; several get a row each.
fn raise(
    run: &mut Run,
    blocks: &[Int],
    exponent: &Int,
    n: &Int,
    keys: [&'static str; 2],
) -> Result<Vec<Int>, Stop> {
    if let [block] = blocks {
        return Ok(vec![ladder(
            run,
            Bit::table().caption(text!("${block}^{exponent} mod {n}$, by squaring and multiplying.")),
            block,
            exponent,
            n,
        )?]);
    }
    run.table(
        Table::new("blocks")
            .given("k", "block")
            .given(keys[0], text!("${}$", keys[0]))
            .worked(keys[1], text!("${}$", keys[1])),
    )?;
    let mut powers = Vec::new();
    for (k, block) in (1..).zip(blocks) {
        let power = pow_mod(block, exponent, n, &run.watch)?;
        run.step(Block {
            k,
            keys,
            block: block.clone(),
            exponent: exponent.clone(),
            n: n.clone(),
            power: power.clone(),
        })?;
        powers.push(power);
    }
    Ok(powers)
}

struct Block {
    k: u64,
    keys: [&'static str; 2],
    block: Int,
    exponent: Int,
    n: Int,
    power: Int,
}

impl Step for Block {
    fn fill(&self, row: &mut Sheet) {
        let Block { k, keys, block, exponent, n, power } = self;
        row.set("k", *k)
            .set(keys[0], block)
            .set(keys[1], power)
            .working(|| working::power(block, exponent, n));
    }
}
