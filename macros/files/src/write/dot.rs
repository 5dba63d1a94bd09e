//! Graphviz DOT.

use nfa2regex_common::Message;

use super::{Plain, Spelling, is_simple, with_entities};
use crate::dot::KEYWORDS;
use crate::drawing::regex_mark;
use crate::words::is_among;

/// The reader knows a node with this name for a pointer, and no state may have it.
const POINTER: &str = "__start";

pub fn write(plain: &Plain) -> Result<String, Message> {
    let ids = plain.ids(|name| {
        let is_keyword = is_among(KEYWORDS, name);
        let is_number = name.bytes().all(|byte| byte.is_ascii_digit());
        let is_token = is_number || !name.starts_with(|c: char| c.is_ascii_digit());
        is_simple(name) && is_token && !is_keyword && !name.starts_with(POINTER)
    });
    let mut lines = Vec::new();
    if plain.spelling == Spelling::Regexes {
        lines.push(format!("// {}", regex_mark()));
    }
    lines.push("rankdir = LR;".to_owned());
    lines.push("node [shape = circle];".to_owned());
    for (state, (id, name)) in ids.iter().zip(&plain.names).enumerate() {
        let mut attributes = Vec::new();
        if id != name {
            // `(start)` in a node's label marks it.
            let label = quoted(name).replace('(', "&#40;");
            attributes.push(format!("label = {label}"));
        }
        if plain.finals.contains(&state) {
            attributes.push("shape = doublecircle".to_owned());
        }
        lines.push(match &*attributes.join(", ") {
            "" => format!("{id};"),
            attributes => format!("{id} [{attributes}];"),
        });
    }
    for &state in &plain.starts {
        lines.push(format!("{POINTER}{state} [shape = point];"));
        lines.push(format!("{POINTER}{state} -> {};", ids[state]));
    }
    for edge in &plain.edges {
        let label = quoted(&edge.members.join(", "));
        let (from, to) = (&ids[edge.from], &ids[edge.to]);
        lines.push(format!("{from} -> {to} [label = {label}];"));
    }
    Ok(format!("digraph {{\n    {}\n}}\n", lines.join("\n    ")))
}

fn quoted(text: &str) -> String {
    let is_plain = |c: char| (' '..='~').contains(&c) && c != '&';
    let text = with_entities(text, "&#", is_plain);
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
}
