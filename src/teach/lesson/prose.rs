//! Markdown to blocks of text.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use crate::trace::{Block, Text, text};

/// The commonest LaTeX commands, for those who write mathematics that way.
const COMMANDS: [(&str, &str); 22] = [
    (r"\times", "*"),
    (r"\cdot", "·"),
    (r"\equiv", "≡"),
    (r"\sqrt", "√"),
    (r"\leq", "≤"),
    (r"\geq", "≥"),
    (r"\neq", "≠"),
    (r"\approx", "≈"),
    (r"\bmod", "mod"),
    (r"\varphi", "φ"),
    (r"\phi", "φ"),
    (r"\rho", "ρ"),
    (r"\ldots", "…"),
    (r"\dots", "…"),
    (r"\lceil", "⌈"),
    (r"\rceil", "⌉"),
    (r"\lfloor", "⌊"),
    (r"\rfloor", "⌋"),
    (r"\le", "≤"),
    (r"\ge", "≥"),
    (r"\ne", "≠"),
    (r"\pm", "±"),
];

pub enum Item {
    Block(Block),
    /// A fenced block, with the word after its fence.
    Fence {
        kind: String,
        body: String,
    },
    Rule,
    FrontMatter(String),
}

fn mathematics(source: &str) -> Text {
    let mut source = source.replace('\n', " ");
    while let Some((before, (modulus, after))) =
        source.split_once(r"\pmod{").and_then(|(before, rest)| Some((before, rest.split_once('}')?)))
    {
        source = format!("{before}(mod {modulus}){after}");
    }
    let source = COMMANDS.iter().fold(source, |source, (command, symbol)| source.replace(command, symbol));
    text!("${}$", Text::literal(&source.replace('\\', "")))
}

/// Gathers the text of one block.
#[derive(Default)]
struct Gatherer {
    line: String,
    emphasis: usize,
    /// The open lists, and the items of the outermost. An inner list is flattened into it.
    lists: Vec<Option<u64>>,
    items: Vec<Text>,
    fence: Option<String>,
}

impl Gatherer {
    fn take(&mut self) -> Text {
        Text::new(std::mem::take(&mut self.line).trim())
    }

    fn end_item(&mut self) {
        let item = self.take();
        self.items.extend((!item.is_empty()).then_some(item));
    }

    fn see(&mut self, event: Event) -> Option<Item> {
        let piece = match event {
            Event::Text(text) if self.fence.is_some() => Text::new(&*text),
            Event::Text(text) | Event::InlineHtml(text) => Text::literal(&text.replace(['\t', '\n'], " ")),
            Event::Html(html)
                if !html.trim_start().starts_with("<!--") && !html.trim_end().ends_with("-->") =>
            {
                Text::literal(&html.replace(['\t', '\n'], " "))
            }
            Event::Code(code) => Text::code(&code),
            Event::InlineMath(source) | Event::DisplayMath(source) => mathematics(&source),
            Event::SoftBreak | Event::HardBreak => " ".into(),
            Event::Start(Tag::Emphasis | Tag::Strong) | Event::End(TagEnd::Emphasis | TagEnd::Strong) => {
                let before = self.emphasis;
                self.emphasis = if matches!(event, Event::Start(_)) { before + 1 } else { before - 1 };
                if before.min(self.emphasis) == 0 { Text::emphasis_mark() } else { Text::default() }
            }
            Event::End(TagEnd::TableCell) => "; ".into(),
            other => return self.see_structure(other),
        };
        self.line += &piece.to_string();
        None
    }

    fn see_structure(&mut self, event: Event) -> Option<Item> {
        match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                self.end_item();
                self.fence = Some(if let CodeBlockKind::Fenced(word) = kind {
                    word.trim().to_lowercase()
                } else {
                    String::new()
                });
                return (!self.items.is_empty()).then(|| {
                    Item::Block(Block::Items { first: None, items: std::mem::take(&mut self.items) })
                });
            }
            Event::Start(Tag::MetadataBlock(_)) => self.fence = Some(String::new()),
            Event::End(TagEnd::CodeBlock) => {
                return Some(Item::Fence { kind: self.fence.take()?, body: std::mem::take(&mut self.line) });
            }
            Event::End(TagEnd::MetadataBlock(_)) => {
                return self.fence.take().map(|_| Item::FrontMatter(std::mem::take(&mut self.line)));
            }
            Event::Start(Tag::List(first)) => self.lists.push(first),
            Event::Start(Tag::Table(_)) => self.lists.push(None),
            Event::Start(Tag::Item) => self.end_item(),
            Event::End(TagEnd::TableHead | TagEnd::TableRow) => {
                self.line.truncate(self.line.trim_end_matches([';', ' ']).len());
                self.end_item();
            }
            Event::End(TagEnd::List(_) | TagEnd::Table) => {
                self.end_item();
                let first = self.lists.pop()?;
                return (self.lists.is_empty() && !self.items.is_empty())
                    .then(|| Item::Block(Block::Items { first, items: std::mem::take(&mut self.items) }));
            }
            Event::End(TagEnd::Paragraph | TagEnd::HtmlBlock) if !self.lists.is_empty() => {
                self.line.push(' ')
            }
            Event::End(TagEnd::Paragraph | TagEnd::HtmlBlock) => {
                return Some(self.take())
                    .filter(|text| !text.is_empty())
                    .map(|text| Item::Block(Block::Paragraph(text)));
            }
            Event::End(TagEnd::Heading(level)) => {
                return Some(Item::Block(Block::Heading(level as u8, self.take())));
            }
            Event::Rule => return Some(Item::Rule),
            _ => {}
        }
        None
    }
}

/// The parts of a file, each with the bytes that it spans.
pub fn items(markdown: &str) -> Vec<(Item, Range<usize>)> {
    let front_matter = if markdown.starts_with("---") {
        Options::ENABLE_YAML_STYLE_METADATA_BLOCKS
    } else {
        Options::empty()
    };
    let (parser, mut gatherer) = (
        Parser::new_ext(markdown, Options::ENABLE_MATH | Options::ENABLE_TABLES | front_matter),
        Gatherer::default(),
    );
    parser.into_offset_iter().filter_map(|(event, span)| Some((gatherer.see(event)?, span))).collect()
}

/// One line of Markdown. A word in front keeps `-1` or `2.` from being read as a list.
pub fn inline(markdown: &str) -> Text {
    match items(&format!("x {markdown}")).pop() {
        Some((Item::Block(Block::Paragraph(text)), _)) => Text::new(text.to_string()[1..].trim()),
        _ => Text::literal(markdown),
    }
}
