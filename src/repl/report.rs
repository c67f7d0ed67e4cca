//! An error as the user sees it: the cause, then the line with the place marked.

use std::ops::Range;

use owo_colors::Style;

use crate::commands::Error;
use crate::language::decode::harmless;
use crate::render::{Look, plain, wrap};

/// How much of a long line is shown on each side of the place.
const CONTEXT: usize = 24;

pub fn describe(error: &Error, line: &str, look: Look) -> String {
    let red = if look.colour { Style::new().red().bold() } else { Style::new() };
    let spell = |text: &str| plain::letters(&harmless(text).replace('\t', " "), look.ascii);
    let mut lines = wrap::lines(&spell(&format!("error: {error}")), look.width.unwrap_or(usize::MAX));
    lines[0] = lines[0].replacen("error:", &red.style("error:").to_string(), 1);
    let (inner, line) = match error {
        Error::At { line, source, .. } => (&**source, line.as_str()),
        _ => (error, line),
    };
    if let Error::Line(fault) = inner
        && let Some([before, place, after]) =
            excerpt(line, &fault.span).map(|parts| parts.map(|part| spell(&part)))
    {
        lines.push(format!("  {before}{place}{after}"));
        lines.push(format!(
            "  {}{}",
            " ".repeat(wrap::width(&before)),
            red.style("^".repeat(wrap::width(&place).max(1)))
        ));
    }
    lines.join("\n")
}

fn excerpt(line: &str, span: &Range<usize>) -> Option<[String; 3]> {
    let parts = [line.get(..span.start)?, line.get(span.clone())?, line.get(span.end..)?];
    if line.chars().count() <= 3 * CONTEXT {
        return Some(parts.map(String::from)).filter(|_| !line.is_empty());
    }
    let start = |text: &str| {
        text.char_indices().nth(CONTEXT).map_or(text.into(), |(at, _)| format!("{}…", &text[..at]))
    };
    let end = |text: &str| {
        text.char_indices().nth_back(CONTEXT).map_or(text.into(), |(at, _)| format!("…{}", &text[at..]))
    };
    Some([end(parts[0]), start(parts[1]), start(parts[2])])
}
