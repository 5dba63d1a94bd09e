//! Lays a document out as one HTML page, with no script and nothing to fetch.

use nfa2regex_common::collections::Map;
use nfa2regex_common::{Message, abridge};

use super::Notation;
use super::document::{Block, Document, Figure, Formula, Matrix};
use super::text::{Span, Text};
use crate::diagram::{Arrow, Limits, Picture, State, escape};

const STYLE: &str = include_str!("page.css");
/// Everything from the user is escaped. This has the browser hold us to that.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'";
const MAX_TITLE: usize = 200;
/// The most characters across a matrix that is set as a table. Its cells can wrap a little.
const MAX_TABLE: usize = 130;

pub fn page(
    title: &str,
    automaton: Result<Picture, Message>,
    document: &Document,
    notation: Notation,
) -> String {
    let title = escape(&abridge(title, MAX_TITLE));
    let automaton = match automaton {
        Ok(picture) => format!("<figure>{}</figure>", picture.element(Limits::COMMAND)),
        Err(reason) => format!("<p>It is not drawn: {}.</p>", escape(&reason.text)),
    };
    let mut body = String::new();
    for part in document {
        // Each heading opens a section, which a printer keeps on one sheet if it can.
        if let Block::Section(_) | Block::Step(_) = part {
            body += "</section>\n<section>\n";
        }
        body += &block(notation, part);
        body.push('\n');
    }
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{POLICY}">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<main>
<h1>{title}</h1>
<section>
<h2>The automaton</h2>
{automaton}
{body}</section>
</main>
</body>
</html>
"#
    )
}

fn block(notation: Notation, block: &Block) -> String {
    match block {
        Block::Section(heading) => format!("<h2>{}</h2>", escape(heading)),
        Block::Step(heading) => format!("<h3>{}</h3>", inline(heading)),
        Block::Paragraph(text) => format!("<p>{}</p>", inline(text)),
        Block::List(items) => {
            let item = |item| format!("<li>{}</li>", inline(item));
            format!("<ul>{}</ul>", items.iter().map(item).collect::<String>())
        }
        Block::Formulas(it) => formulas(it),
        Block::Matrix(matrix) => table(matrix).unwrap_or_else(|| formulas(&matrix.formulas())),
        Block::Figure(it) => figure(notation, it, Limits::COMMAND),
        Block::Pattern(pattern) => {
            let pattern = escape(&abridge(pattern, usize::MAX));
            format!(r#"<p class="result"><code>{pattern}</code></p>"#)
        }
    }
}

fn inline(text: &Text) -> String {
    let span = |span: &Span| match span {
        Span::Words(words) => escape(words),
        Span::Code(code) => format!("<code>{}</code>", escape(code)),
        Span::State(name) => variable(name),
    };
    text.0.iter().map(span).collect()
}

fn variable(name: &str) -> String {
    format!("<var>{}</var>", escape(name))
}

fn formulas(formulas: &[Formula]) -> String {
    let row = |Formula { head, body }: &Formula| {
        format!(
            "<tr><th>{}</th><td>{}</td></tr>\n",
            inline(head),
            inline(body)
        )
    };
    let rows: String = formulas.iter().map(row).collect();
    format!("<table class=\"formulas\">\n{rows}</table>")
}

/// The matrix as a table, if that fits the page.
fn table(matrix: &Matrix) -> Option<String> {
    let width = |column: usize| {
        let entries = matrix.entries.iter().map(|row| &row[column]);
        let cells = entries.chain(matrix.columns.get(column));
        cells.fold(0, |width, cell| cell.chars().count().max(width)) + 2
    };
    if (0..matrix.columns.len()).map(width).sum::<usize>() > MAX_TABLE {
        return None;
    }
    let heading = |name: &String| format!("<th>{}</th>", variable(name));
    let cell = |entry: &String| {
        let class = if *entry == matrix.zero {
            " class=\"zero\""
        } else {
            ""
        };
        format!("<td{class}><code>{}</code></td>", escape(entry))
    };
    let mut rows = String::new();
    if !matrix.columns.is_empty() {
        let headings: String = matrix.columns.iter().map(heading).collect();
        rows += &format!("<tr><th></th>{headings}</tr>\n");
    }
    for (name, entries) in matrix.rows.iter().zip(&matrix.entries) {
        let cells: String = entries.iter().map(cell).collect();
        rows += &format!("<tr>{}{cells}</tr>\n", heading(name));
    }
    Some(format!("<table class=\"matrix\">\n{rows}</table>"))
}

/// A picture and what its marks mean, on one line, so that it can stand in Markdown too.
pub fn figure(notation: Notation, figure: &Figure, limits: Limits) -> String {
    let mut caption = Vec::new();
    if !figure.marks.changed.is_empty() {
        caption.push("Bold arrows have just changed.".to_owned());
    }
    if let Some(next) = figure.marks.next {
        let name = variable(&figure.names[next]);
        caption.push(format!("The dashed state, {name}, goes next."));
    }
    let mut content = picture(notation, figure).abridged_element(limits.per_step());
    if !caption.is_empty() {
        content += &format!("<figcaption>{}</figcaption>", caption.join(" "));
    }
    format!(r#"<figure style="margin:1em 0">{content}</figure>"#)
}

fn picture(notation: Notation, figure: &Figure) -> Picture {
    let Figure { graph, marks, .. } = figure;
    let nodes = figure.nodes();
    let state = |&node: &usize| State {
        start: node == graph.source(),
        accepting: node == graph.sink(),
        marked: marks.next == Some(node),
        ..State::new(&figure.names[node])
    };
    let index = |node| nodes.iter().take_while(|&&other| other != node).count();
    // A form of the automaton can have parallel edges, which share an arrow.
    let mut labels = Map::<_, Vec<_>>::new();
    for &(from, label, to) in &graph.edges {
        labels
            .get_or_default((from, to))
            .push(notation.label(label));
    }
    let arrow = |((from, to), labels): (_, Vec<String>)| Arrow {
        marked: marks.changed.contains(&(from, to)),
        ..Arrow::new(index(from), &labels.join(notation.or()), index(to))
    };
    Picture {
        states: nodes.iter().map(state).collect(),
        arrows: labels.into_iter().map(arrow).collect(),
    }
}
