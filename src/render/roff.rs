//! Prose as a Unix manual page.

use super::plain;
use crate::trace::{Block, Span, Text};

/// In ASCII, which every `man` can show. A line cannot begin with a request.
fn escaped(text: &str) -> String {
    let text = text.replace('\\', r"\e").replace('-', r"\-").replace('\'', r"\(aq");
    text.replace('^', r"\(ha").replace('~', r"\(ti").replace('"', r"\(dq")
}

fn line(text: &Text) -> String {
    let set = escaped(&plain::text(text, true));
    match text.spans()[..] {
        [Span::Code(_)] => format!("\\fB{}\\fR\n", set.trim_matches('`')),
        _ => format!("\\&{set}\n"),
    }
}

pub fn page(name: &str, version: &str, blocks: &[Block]) -> String {
    let set = blocks.iter().map(|block| match block {
        Block::Heading(..=2, title) => {
            format!(".SH\n{}\n", escaped(&plain::text(title, true).to_uppercase()))
        }
        Block::Heading(_, title) => format!(".SS\n{}", line(title)),
        Block::Terms(terms) => terms
            .iter()
            .map(|(term, lines)| format!(".TP\n{}{}", line(term), lines.iter().map(line).collect::<String>()))
            .collect(),
        Block::Code(_) => format!(".IP\n.nf\n{}.fi\n", block.notes().iter().map(line).collect::<String>()),
        _ => block.notes().iter().map(|note| format!(".PP\n{}", line(note))).collect(),
    });
    let head = format!(".TH {} 1 \"\" \"{name} {version}\"\n.nh\n.ad l\n", name.to_uppercase());
    head + &set.collect::<String>()
}
