//! Splits lines into cells, in each of the ways that tables are written.

use std::ops::Range;

use super::cell;
use crate::drawing::Line;

const BARS: [char; 4] = ['|', '│', '║', '┃'];
const TAB_STOP: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Markdown, or boxed.
    Bars,
    /// CSV or TSV.
    Delimited(char),
    /// Columns of words, aligned with spaces.
    Aligned,
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub text: String,
    /// Which characters of its line it covers. Only [`Layout::Aligned`] needs this.
    pub span: Range<usize>,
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

pub fn split(lines: &[Line], layout: Layout) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut gap = Gap::None;
    let mut lines = lines.iter().copied();
    while let Some((line, text)) = lines.next() {
        if is_rule(text) {
            continue;
        }
        let texts = match layout {
            Layout::Bars if !text.contains(BARS) && !text.trim().is_empty() => {
                gap = Gap::Text;
                continue;
            }
            Layout::Bars => between_bars(text),
            Layout::Delimited(delimiter) => delimited(text, delimiter, &mut lines),
            Layout::Aligned => Vec::new(),
        };
        let cell = |text: String| Cell {
            text: text.trim().to_owned(),
            span: 0..0,
        };
        let mut cells = match layout {
            Layout::Aligned => words(text),
            _ => texts.into_iter().map(cell).collect(),
        };
        while cells.pop_if(|cell| cell.text.is_empty()).is_some() {}
        if cells.is_empty() {
            gap = gap.max(Gap::Blank);
            continue;
        }
        rows.push(Row { line, cells, gap });
        gap = Gap::None;
    }
    rows
}

fn is_rule(line: &str) -> bool {
    let is_stroke = |c: char| "-=".contains(c) || ('─'..='╿').contains(&c) && !BARS.contains(&c);
    let is_rule_part = |c: char| is_stroke(c) || BARS.contains(&c) || "+: \t".contains(c);
    line.chars().all(is_rule_part) && line.contains(is_stroke)
}

fn between_bars(line: &str) -> Vec<String> {
    let line = line.trim();
    // A table may stand in a quotation.
    let unquoted = line.trim_start_matches(['>', ' ']);
    let line = unquoted.strip_prefix(BARS).unwrap_or(line);
    let mut cells = vec![String::new()];
    for c in line.chars() {
        let cell = cells.last_mut().expect("it begins with one");
        if !BARS.contains(&c) {
            cell.push(c);
        } else if cell.ends_with('\\') {
            cell.pop();
            cell.push(c);
        } else {
            cells.push(String::new());
        }
    }
    cells.iter().map(|it| cell::without_markup(it)).collect()
}

/// One record, which a quoted cell can carry on to further `lines`.
fn delimited<'a>(
    mut rest: &'a str,
    delimiter: char,
    lines: &mut (impl Iterator<Item = Line<'a>> + Clone),
) -> Vec<String> {
    let mut cells = Vec::new();
    loop {
        let mut cell = String::new();
        let opened = rest.trim_start_matches(' ').strip_prefix('"');
        if let Some((quoted, after)) = opened.and_then(|inside| quoted(inside, lines)) {
            cell = quoted;
            rest = after;
        }
        // People leave out the quotes around `{q0,q1}`.
        let is_set = rest
            .trim_start_matches([' ', '*', '-', '>', '→'])
            .starts_with('{');
        let close = rest
            .match_indices(['{', '}'])
            .take(2 * usize::from(is_set))
            .nth(1);
        let from =
            close.filter(|&(at, it)| it == "}" && rest[..at].contains(char::is_alphanumeric));
        let from = from.map_or(0, |(at, _)| at);
        let end = rest[from..].find(delimiter).map(|at| from + at);
        cells.push(cell + &rest[..end.unwrap_or(rest.len())]);
        match end {
            Some(end) => rest = &rest[end + 1..],
            None => return cells,
        }
    }
}

/// The text up to the closing quote, and what follows that. If there is none, `lines` stay unread.
fn quoted<'a>(
    mut rest: &'a str,
    lines: &mut (impl Iterator<Item = Line<'a>> + Clone),
) -> Option<(String, &'a str)> {
    /// Enough for a title or a list, and few enough that a stray quote does not swallow a table.
    const MAX_LINES: usize = 4;
    let mut ahead = lines.clone();
    let mut text = String::new();
    let mut count = 1;
    loop {
        let Some((part, after)) = rest.split_once('"') else {
            text.extend([rest, "\n"]);
            count += 1;
            rest = ahead.next().filter(|_| count <= MAX_LINES)?.1;
            continue;
        };
        text += part;
        let Some(after) = after.strip_prefix('"') else {
            *lines = ahead;
            return Some((text, after));
        };
        text.push('"');
        rest = after;
    }
}

/// A line's words. A set stays whole, and a mark joins the name after it.
fn words(line: &str) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    let mut column = 0;
    let mut is_open = false;
    let mut in_word = false;
    for c in line.chars() {
        if !is_open && (c.is_whitespace() || BARS.contains(&c)) {
            in_word = false;
        } else {
            let joins = |cell: &Cell| {
                cell.text.len() > 1 && cell.text.ends_with(',')
                    || cells.len() == 1 && cell::Name::of(&cell.text).is_only_marks()
            };
            if !in_word && !cells.last().is_some_and(joins) {
                cells.push(Cell {
                    text: String::new(),
                    span: column..column,
                });
            }
            let cell = cells.last_mut().expect("a word has begun");
            cell.text.push(c);
            cell.span.end = column + 1;
            in_word = true;
            is_open = match c {
                '{' | '[' => true,
                '}' | ']' => false,
                _ => is_open,
            };
        }
        column += if c == '\t' {
            TAB_STOP - column % TAB_STOP
        } else {
            1
        };
    }
    cells
}
