//! Mermaid state diagrams.

use nfa2regex_common::{MERMAID_MARK, Message};

use super::{Plain, Spelling, is_simple, with_entities};

/// Words that Mermaid or our reader acts on, in any case, and the ids that Mermaid gives to `[*]`.
const RESERVED: &str = "state note class classdef style linkstyle click href default scale hide title \
                        acctitle accdescr as statediagram root root_start root_end";

pub fn write(plain: &Plain) -> Result<String, Message> {
    let ids = plain.ids(|name| {
        let lower = name.to_ascii_lowercase();
        let is_reserved = RESERVED.split_whitespace().any(|word| word == lower);
        is_simple(name) && !is_reserved && !lower.ends_with("direction")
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
    lines.extend(
        plain
            .starts
            .iter()
            .map(|&it| format!("[*] --> {}", ids[it])),
    );
    for edge in &plain.edges {
        let label = escape(&edge.label(plain.spelling));
        lines.push(format!("{} --> {}: {label}", ids[edge.from], ids[edge.to]));
    }
    lines.extend(
        plain
            .finals
            .iter()
            .map(|&it| format!("{} --> [*]", ids[it])),
    );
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
