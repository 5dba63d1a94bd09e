//! Draws a graph as a Mermaid state diagram that reads back as the same language.

use std::fmt::Write;

use super::page::Page;
use super::{MERMAID_MARK, fenced};
use crate::solve::Graph;

const MAX_EDGES: usize = 80;
const MAX_LABEL: usize = 400;

/// A label cut short would change the language, so a graph too large to draw is left out whole.
pub fn write(page: &mut Page, graph: Option<&Graph>) {
    match graph
        .filter(|graph| graph.edges.len() <= MAX_EDGES)
        .and_then(|graph| diagram(page, graph))
    {
        Some(diagram) => page.paragraph(&fenced("mermaid", &diagram)),
        None => page.abridged = true,
    }
}

fn diagram(page: &Page, graph: &Graph) -> Option<String> {
    let mut text = format!("stateDiagram-v2\n    {MERMAID_MARK}\n    direction LR\n");
    for node in [graph.source()]
        .into_iter()
        .chain(graph.used_states())
        .chain([graph.sink()])
    {
        writeln!(text, "    state \"{}\" as s{node}", escape(page.name(node))).ok()?;
    }
    writeln!(text, "    [*] --> s{}", graph.source()).ok()?;
    for &(from, label, to) in &graph.edges {
        writeln!(
            text,
            "    s{from} --> s{to}: {}",
            escape(&page.algebra.show_whole(label, MAX_LABEL).ok()?)
        )
        .ok()?;
    }
    Some(format!("{text}    s{} --> [*]", graph.sink()))
}

/// Mermaid reads Markdown, HTML and its own keywords inside labels, but takes `#42;` as a character.
fn escape(text: &str) -> String {
    if text.is_empty() {
        return "#32;".to_owned();
    }
    let plain = |c: char| !c.is_ascii() || c.is_ascii_alphanumeric() || "()|?+,.".contains(c);
    // A leading `+` or `1.` would begin a list.
    let leads = |at: usize, c: char| {
        "+.)".contains(c) && text[..at].bytes().all(|byte| byte.is_ascii_digit())
    };
    let write = |(at, c): (usize, char)| {
        if plain(c) && !leads(at, c) {
            c.to_string()
        } else {
            format!("#{};", u32::from(c))
        }
    };
    text.char_indices().map(write).collect()
}
