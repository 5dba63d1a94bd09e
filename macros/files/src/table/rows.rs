//! Splits lines into cells, in each of the ways that tables are written.

use std::ops::Range;

use nfa2regex_common::collections::Set;

use super::cell::{Name, begins_with_note};
use super::{csv, tex};
use crate::drawing::{Format, Line};
use crate::markdown;
use crate::scanner::Scanner;

const BARS: [char; 4] = ['|', '│', '║', '┃'];
const TAB_STOP: usize = 8;
/// In the order in which they are tried.
pub const SHAPES: [Shape; 5] = [
    Shape::Bars,
    Shape::Delimited(b'\t'),
    Shape::Delimited(b';'),
    Shape::Delimited(b','),
    Shape::Aligned,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Markdown, or boxed.
    Bars,
    /// CSV or TSV.
    Delimited(u8),
    /// Columns of words, aligned with spaces.
    Aligned,
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    /// Without Markdown, TeX or padding. It is blank only where quotes kept a space.
    pub text: String,
    /// Which characters of its line it covers. Only [`Shape::Aligned`] needs this.
    pub span: Range<usize>,
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self { text, span: 0..0 }
    }
}

/// What comes between a row and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Blank,
    /// Something that ends a table.
    Text,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub line: usize,
    /// Never empty.
    pub cells: Vec<Cell>,
    pub gap: Gap,
}

impl Row {
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    /// A cell's text as an arrow's label.
    pub fn label(&self, column: usize) -> Option<String> {
        match self.text(column) {
            "" => None,
            blank if blank.trim().is_empty() => Some(format!("'{blank}'")),
            text => Some(text.to_owned()),
        }
    }

    /// The first column that holds more than marks.
    pub fn name_column(&self) -> Option<usize> {
        (0..self.cells.len()).find(|&at| !Name::of(self.text(at)).text.is_empty())
    }
}

/// The rows that `lines` have in one shape.
pub fn split(lines: &[Line], shape: Shape, format: Format) -> Vec<Row> {
    let text: String = lines.iter().flat_map(|it| [it.1, "\n"]).collect();
    if matches!(shape, Shape::Delimited(delimiter) if !text.as_bytes().contains(&delimiter)) {
        return Vec::new();
    }
    let margins = lines.iter().filter_map(|(_, text)| text.split_once(BARS));
    let names = margins.filter(|(margin, _)| margin.contains(|c| !"> \t".contains(c)));
    let inner: Set<_> = names.map(|(name, _)| name.chars().count()).collect();
    let mut rows = Vec::new();
    let mut gap = Gap::None;
    let mut unread = Scanner {
        rest: &text,
        line: 0,
    };
    while let Some(&(line, text)) = lines.get(unread.line) {
        let mut cells = match shape {
            Shape::Delimited(it) => csv::record(&mut unread, it).map(Cell::from).collect(),
            Shape::Bars => between_bars(unread.take(text.len() + 1), &inner),
            Shape::Aligned => words(unread.take(text.len() + 1).trim_end()),
        };
        if is_rule(text) {
            continue;
        }
        for cell in &mut cells {
            cell.text = shown(&cell.text, shape, format);
        }
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        if shape == Shape::Bars && !text.contains(BARS) && !text.trim().is_empty() {
            gap = Gap::Text;
        } else if cells.iter().all(|cell| cell.text.trim().is_empty()) {
            gap = gap.max(Gap::Blank);
        } else {
            rows.push(Row { line, cells, gap });
            gap = Gap::None;
        }
    }
    rows
}

/// A cell without its Markdown and TeX. Our own regexes have neither.
fn shown(cell: &str, shape: Shape, format: Format) -> String {
    let text = match shape {
        _ if format == Format::Regexes => cell.to_owned(),
        Shape::Bars => tex::plain(&markdown::inline(cell)),
        Shape::Delimited(_) | Shape::Aligned => tex::plain(cell),
    };
    match text.trim() {
        "" => text,
        trimmed => trimmed.to_owned(),
    }
}

/// Whether a line only separates rows. In `| | + | - |`, the signs are symbols.
pub fn is_rule(line: &str) -> bool {
    let is_box = |c: char| ('─'..='╿').contains(&c) && !BARS.contains(&c);
    let is_gap = |c: char| BARS.contains(&c) || " \t".contains(c);
    let is_stroke = |piece: &str| piece.is_empty() || piece.contains('-');
    line.chars()
        .all(|c| is_box(c) || is_gap(c) || "-=+:".contains(c))
        && (line.contains(is_box)
            || line.contains("--")
            || line.contains("==")
            || line.contains('-') && line.split(is_gap).all(is_stroke))
}

/// A line's first bar is the table's edge, unless it is in one of the places where `inner` bars are.
fn between_bars(line: &str, inner: &Set<usize>) -> Vec<Cell> {
    // A boxed table may stand in a quotation too.
    let unquoted = line.trim_start_matches(['>', ' ', '\t']);
    let is_edge = |_: &&str| !inner.contains(&(line.len() - unquoted.len()));
    let line = unquoted.strip_prefix(BARS).filter(is_edge).unwrap_or(line);
    let mut previous = ' ';
    let ends_cell = move |c: char| std::mem::replace(&mut previous, c) != '\\' && BARS.contains(&c);
    let cell = |text: &str| Cell::from(text.trim().replace(r"\|", "|"));
    line.split(ends_cell).map(cell).collect()
}

/// A line's words. A set stays whole, and a mark joins its name.
fn words(line: &str) -> Vec<Cell> {
    let name = |text: &str| Name::of(&tex::plain(&text.replace("$\\", "\\")));
    let mut cells: Vec<Cell> = Vec::new();
    let mut column = 0;
    let mut is_open = false;
    let mut in_word = false;
    for (at, c) in line.char_indices() {
        if !is_open && (c.is_whitespace() || BARS.contains(&c)) {
            in_word = false;
        } else {
            let joins = |cell: &Cell| {
                cell.text.len() > 1 && cell.text.ends_with(',')
                    || begins_with_note(&line[at..])
                    || cells.len() == 1 && name(&cell.text).text.is_empty()
            };
            if !in_word && !cells.last().is_some_and(joins) {
                let (text, span) = (String::new(), column..column);
                cells.push(Cell { text, span });
            }
            let cell = cells.last_mut().expect("a word has begun");
            if !in_word && cell.text.ends_with(char::is_alphabetic) {
                cell.text.push(' ');
            }
            cell.text.push(c);
            cell.span.end = column + 1;
            in_word = true;
            is_open = "{[".contains(c) || is_open && !"}]".contains(c);
        }
        let width = if c == '\t' { TAB_STOP } else { 1 };
        column = (column + 1).next_multiple_of(width);
    }
    cells
}
