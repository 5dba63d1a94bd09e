//! Uses pulldown-cmark to find which lines a Markdown page shows, and the text that its markup stands for.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use crate::drawing::{Line, LineIndex};
use crate::html;
use crate::words::{between, is_among};

/// A fenced code block.
pub struct Fence<'a> {
    /// The first word after the opening marks, in lower case.
    pub language: String,
    /// The number of the first line after the opening marks.
    pub line: usize,
    /// Without the margin of any list or quotation that the block stands in.
    pub body: Vec<Line<'a>>,
    pub is_closed: bool,
}

impl Fence<'_> {
    pub fn text(&self) -> String {
        self.body.iter().flat_map(|it| [it.1, "\n"]).collect()
    }
}

/// Any text, read as Markdown. Plain tables have no Markdown syntax, so lines keep their own text.
pub struct Page<'a> {
    /// Every line. Comments are blank, and tables and fences have lost their margins.
    pub lines: Vec<Line<'a>>,
    pub fences: Vec<Fence<'a>>,
    /// The line of each heading.
    pub headings: Vec<usize>,
}

impl<'a> Page<'a> {
    pub fn of(text: &'a str) -> Self {
        let mut page = Self {
            lines: (1..).zip(text.lines()).collect(),
            fences: Vec::new(),
            headings: Vec::new(),
        };
        let index = LineIndex::new(text);
        let masked = without_html_blocks(text);
        let mut events = Parser::new_ext(&masked, Options::ENABLE_TABLES).into_offset_iter();
        while let Some((event, range)) = events.next() {
            let Event::Start(tag) = event else { continue };
            let first = index.line(range.start);
            let last = index.line(range.end.saturating_sub(1)).max(first);
            match tag {
                Tag::Heading { .. } => page.headings.push(first),
                Tag::HtmlBlock if text[range.clone()].trim_start().starts_with("<!--") => {
                    (first..=last).for_each(|line| page.show(line, ""));
                }
                Tag::TableHead | Tag::TableRow => {
                    let row = text[range].trim_end();
                    // Mere indentation stays, since the columns may be aligned with spaces.
                    if page.lines[first - 1].1.trim() != row.trim() {
                        page.show(first, row);
                    }
                    if tag == Tag::TableHead {
                        page.show(first + 1, "---");
                    }
                }
                Tag::CodeBlock(CodeBlockKind::Fenced(info)) => {
                    let mut end = first;
                    while let Some((Event::Text(_), part)) = events.next() {
                        for (line, shown) in (index.line(part.start)..).zip(text[part].lines()) {
                            page.show(line, shown);
                            end = line;
                        }
                    }
                    page.add_fence(&info, first..end, end < last);
                }
                _ => {}
            }
        }
        page
    }

    fn show(&mut self, line: usize, text: &'a str) {
        self.lines[line - 1].1 = text;
    }

    fn add_fence(&mut self, info: &str, body: Range<usize>, is_closed: bool) {
        let mut words = info.trim_start_matches(['{', '.']).split([' ', '}', ',']);
        self.fences.push(Fence {
            language: words.next().unwrap_or_default().to_ascii_lowercase(),
            line: body.start + 1,
            body: self.lines[body].to_vec(),
            is_closed,
        });
    }

    /// The runs of lines before, between and after the fences.
    pub fn prose(&self) -> Vec<&[Line<'a>]> {
        let mut runs = Vec::new();
        let mut start = 0;
        for fence in &self.fences {
            runs.push(&self.lines[start..fence.line - 2]);
            start = fence.line - 1 + fence.body.len() + usize::from(fence.is_closed);
        }
        runs.push(&self.lines[start..]);
        runs
    }
}

/// `text`, with the same offsets, but where no line begins with an HTML tag.
///
/// Markdown ignores everything from such a line to the next blank one. Whoever writes a fence right
/// under `<details>` still means it.
fn without_html_blocks(text: &str) -> String {
    let mask = |line: &str| match line.trim_start().strip_prefix('<') {
        Some(tag) if !tag.starts_with("!--") => line.replacen('<', "x", 1),
        _ => line.to_owned(),
    };
    text.split_inclusive('\n').map(mask).collect()
}

/// The text that a cell or a label shows, without its emphasis, code marks, escapes and entities.
pub fn inline(source: &str) -> String {
    /// Makes a paragraph of what would otherwise begin a list or a quotation.
    const LEAD: &str = "x ";
    /// Tags that only choose a typeface. Any other may be a label, as `<eps>` is.
    const TYPEFACES: &str = "b i em strong code sub";
    // The backslashes of `[+\-*]` and `'\''` belong to the label.
    let has_own_escapes = source.starts_with(['[', '\'']) && source.contains('\\');
    if has_own_escapes || !source.contains(['*', '_', '`', '\\', '&', '<']) {
        return source.to_owned();
    }
    let paragraph = [LEAD, source].concat();
    let mut text = String::new();
    for (event, range) in Parser::new_ext(&paragraph, Options::ENABLE_MATH).into_offset_iter() {
        match event {
            Event::Text(part) | Event::Code(part) => text += &part.replace('\u{A0}', " "),
            Event::SoftBreak => text.push('\n'),
            // GitHub lets a formula have backticks inside its dollars.
            Event::InlineMath(it) => text.extend(["$", between(&it, '`', '`').unwrap_or(&it), "$"]),
            Event::DisplayMath(_) => text += &paragraph[range],
            Event::InlineHtml(tag) if tag.starts_with("<!--") => {}
            Event::InlineHtml(tag) if is_among(TYPEFACES, tag.trim_matches(['<', '/', '>'])) => {}
            Event::InlineHtml(tag) => text += &html::break_lines(&tag),
            Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis) => {
                // The stars of `a*b*` and `(a+b)*a*` are Kleene's.
                let ends_operand = |c: char| c.is_alphanumeric() || ")]".contains(c);
                if paragraph[..range.start].ends_with(ends_operand) {
                    text += &paragraph[range][..1];
                }
            }
            Event::Start(Tag::Paragraph | Tag::Strong) | Event::End(_) => {}
            // A link, such as `[a-z](a+b)`.
            _ => return source.to_owned(),
        }
    }
    text.get(LEAD.len()..).unwrap_or_default().to_owned()
}
