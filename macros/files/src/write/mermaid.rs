//! Mermaid state diagrams.

use nfa2regex_common::{MERMAID_MARK, Message};

use super::{Plain, Spelling, is_simple, with_entities};
use crate::words::is_among;

/// Words that Mermaid or our reader acts on, in any case, and the ids that Mermaid gives to `[*]`.
const RESERVED: &str = "state note class classdef style linkstyle click href default scale hide title \
                        acctitle accdescr as statediagram root root_start root_end";

pub fn write(plain: &Plain) -> Result<String, Message> {
    let ids = plain.ids(|name| {
        let is_direction = name.to_ascii_lowercase().ends_with("direction");
        is_simple(name) && !is_among(RESERVED, name) && !is_direction
    });
    let mut lines = vec!["stateDiagram-v2".to_owned()];
    if plain.spelling == Spelling::Regexes {
        lines.push(MERMAID_MARK.to_owned());
    }
    lines.push("direction LR".to_owned());
    for (id, name) in ids.iter().zip(&plain.names).filter(|(id, name)| id != name) {
        // `(final)` in a description marks the state.
        let description = escape(name).replace('(', "#40;");
        lines.push(format!("state \"{description}\" as {id}"));
    }
    for &state in &plain.starts {
        lines.push(format!("[*] --> {}", ids[state]));
    }
    for edge in &plain.edges {
        let label = escape(&edge.members.join(", "));
        lines.push(format!("{} --> {}: {label}", ids[edge.from], ids[edge.to]));
    }
    for &state in &plain.finals {
        lines.push(format!("{} --> [*]", ids[state]));
    }
    Ok(lines.join("\n    ") + "\n")
}

/// Mermaid reads Markdown, HTML and its own keywords inside labels, but takes `#42;` as a character.
fn escape(text: &str) -> String {
    let is_inert = |c: char| c.is_ascii_alphanumeric() || " ,|?()+-.[]^".contains(c);
    let mut text = with_entities(text, "#", is_inert).replace("](", "]#40;");
    // `direction LR` is a statement wherever it stands, even across lines.
    while let Some(at) = text.to_ascii_lowercase().find("direction") {
        let entity = format!("#{};", text.as_bytes()[at]);
        text.replace_range(at..=at, &entity);
    }
    // Padding is dropped, and a leading `+ ` or `1. ` begins a list.
    if text.trim() != text
        || ["+ ", "- ", ". ", ") "].iter().any(|it| text.contains(it))
            && !text.starts_with(char::is_alphabetic)
    {
        text = text.replace(' ', "#32;");
    }
    if text.is_empty() {
        "#32;".to_owned()
    } else {
        text
    }
}
