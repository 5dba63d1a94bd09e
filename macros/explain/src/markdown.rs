//! Lays a document out as Markdown, in which the user's text only ever appears as code.

use nfa2regex_common::abridge;

use super::document::{Block, Document, Figure, Formula, Matrix};
use super::text::{Span, Text};

/// The most characters of the result. `PATTERN` has them all.
const MAX_PATTERN: usize = 2_000;
/// The widest matrix that is written as a grid.
const MAX_GRID: usize = 100;
/// The most entries that are listed of a wider one.
const MAX_ENTRIES: usize = 40;

pub fn render(document: &Document, figure: &dyn Fn(&Figure) -> String) -> String {
    let block = |block: &Block| match block {
        Block::Section(heading) => format!("## {heading}"),
        Block::Step(heading) => format!("### {}", inline(heading)),
        Block::Paragraph(text) => inline(text),
        Block::List(items) => lines(items.iter().map(|item| format!("- {}", inline(item)))),
        Block::Formulas(formulas) => {
            let line = |Formula { head, body }: &Formula| head.plain() + &body.plain();
            fenced("text", &lines(formulas.iter().map(line)))
        }
        Block::Matrix(matrix) => fenced("text", &grid(matrix).unwrap_or_else(|| entries(matrix))),
        Block::Figure(it) => figure(it),
        Block::Pattern(it) => pattern(it),
    };
    document.iter().map(block).collect::<Vec<_>>().join("\n\n") + "\n"
}

/// A pattern as a code block, cut short if it is long.
pub fn pattern(pattern: &str) -> String {
    fenced("text", &abridge(pattern, MAX_PATTERN))
}

/// A code block that holds any `text`. Naming a language keeps rustdoc from running it.
pub fn fenced(language: &str, text: &str) -> String {
    format!("{0}{language}\n{text}\n{0}", ticks(text, 3))
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.collect::<Vec<_>>().join("\n")
}

fn inline(text: &Text) -> String {
    let span = |span: &Span| match span {
        Span::Words(words) => words.clone(),
        Span::Code(code) | Span::State(code) => code_span(code),
    };
    text.0.iter().map(span).collect()
}

/// A code span that holds any one-line `text`.
fn code_span(text: &str) -> String {
    let padded = text.is_empty() || text.starts_with(['`', ' ']) || text.ends_with(['`', ' ']);
    let pad = if padded { " " } else { "" };
    format!("{0}{pad}{text}{pad}{0}", ticks(text, 1))
}

/// More backticks than `text` has in a row, and at least `least`.
fn ticks(text: &str, least: usize) -> String {
    let runs = text.split(|c| c != '`').map(|run| run.len() + 1);
    "`".repeat(runs.fold(least, usize::max))
}

/// The matrix in aligned columns, if that is narrow enough to read.
fn grid(matrix: &Matrix) -> Option<String> {
    let row = |name, cells| [std::slice::from_ref(name), cells].concat();
    let corner = String::new();
    let mut grid = Vec::new();
    if !matrix.columns.is_empty() {
        grid.push(row(&corner, &matrix.columns));
    }
    for (name, entries) in matrix.rows.iter().zip(&matrix.entries) {
        grid.push(row(name, entries));
    }
    let width = |column: usize| {
        let widths = grid.iter().map(|row| row[column].chars().count() + 2);
        widths.fold(0, usize::max)
    };
    let widths: Vec<_> = (0..grid.first()?.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths);
        let line: String = cells
            .map(|(cell, &width)| format!("{cell:width$}"))
            .collect();
        line.trim_end().to_owned()
    };
    (widths.iter().sum::<usize>() <= MAX_GRID).then(|| lines(grid.iter().map(line)))
}

fn entries(matrix: &Matrix) -> String {
    let entries = matrix.formulas();
    let more = entries.len().saturating_sub(MAX_ENTRIES);
    let shown = entries.iter().take(MAX_ENTRIES);
    let shown = shown.map(|entry| entry.head.plain() + &entry.body.plain());
    lines(shown.chain((more > 0).then(|| format!("… and {more} more"))))
}
