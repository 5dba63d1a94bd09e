//! Draws a figure as a Mermaid state diagram that reads back as the same language.
//!
//! Its labels are in the alphabet's default dialect whatever the result's is, since that is how the
//! reader takes them, and every diagram already written relies on it.

use nfa2regex_common::MERMAID_MARK;
use nfa2regex_kernel::Unit;

use super::document::{Figure, MAX_LABEL};
use super::{Notation, markdown};

/// A label cut short would change the language, so a diagram with a long one is left out whole.
pub fn fenced(notation: Notation, figure: &Figure) -> String {
    match diagram(notation, figure) {
        Some(diagram) => markdown::fenced("mermaid", &diagram),
        None => "This diagram is left out, for the length of its labels.".to_owned(),
    }
}

fn diagram(notation: Notation, figure: &Figure) -> Option<String> {
    let graph = &figure.graph;
    let mut text = format!("stateDiagram-v2\n    {MERMAID_MARK}\n    direction LR\n");
    for node in figure.nodes() {
        let name = escape(&figure.names[node]);
        text += &format!("    state \"{name}\" as s{node}\n");
    }
    text += &format!("    [*] --> s{}\n", graph.source());
    for &(from, label, to) in &graph.edges {
        let mut label = notation.arena.show_whole(label, MAX_LABEL).ok()?;
        if notation.is_textbook() && notation.arena.unit() != Unit::Variant {
            label = without_plus(&label);
        }
        text += &format!("    s{from} --> s{to}: {}\n", escape(&label));
    }
    Some(format!("{text}    s{} --> [*]", graph.sink()))
}

/// A Rust pattern with `x{1,}` for each `x+`, to stand among formulas in which `+` is union.
fn without_plus(pattern: &str) -> String {
    let mut text = String::new();
    let mut open_classes = 0_usize;
    let mut chars = pattern.chars();
    while let Some(c) = chars.next() {
        if c == '+' && open_classes == 0 {
            text += "{1,}";
            continue;
        }
        text.push(c);
        match c {
            '\\' => text.extend(chars.next()),
            '[' => open_classes += 1,
            ']' => open_classes = open_classes.saturating_sub(1),
            _ => {}
        }
    }
    text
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
