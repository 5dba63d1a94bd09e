//! Decodes the HTML entities and tags in DOT, Mermaid and Markdown labels.

use pulldown_cmark::{Event, Parser};

use crate::{Problem, excerpt};

/// The longest name, `CounterClockwiseContourIntegral`.
const MAX_NAME: usize = 31;

/// What may begin an entity.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entities {
    /// `&name;` and `&#65;`
    Html,
    /// Those, and also `#name;` and `#65;`.
    Mermaid,
}

/// Replaces every entity, and refuses what looks like one but is not.
pub fn decode(mut text: &str, entities: Entities, line: usize) -> Result<String, Problem> {
    let mut decoded = String::new();
    while let Some(at) = text.find(['&', '#']) {
        decoded += &text[..at];
        text = &text[at..];
        let Some(entity) = entity(text, entities) else {
            decoded += &text[..1];
            text = &text[1..];
            continue;
        };
        if push_entity(&mut decoded, entity).is_none() {
            let cause = format!("{} is not an HTML entity", excerpt(entity));
            let help = "write the character itself, or `&amp;` and `&num;` for `&` and `#`";
            return Err(Problem::new(line, cause, help));
        }
        text = &text[entity.len()..];
    }
    Ok(decoded + text)
}

/// What `text` begins with, if that has the form of an entity.
fn entity(text: &str, entities: Entities) -> Option<&str> {
    let body = text.strip_prefix("&#").or(text.strip_prefix('&'));
    let body = body.or(text
        .strip_prefix('#')
        .filter(|_| entities == Entities::Mermaid))?;
    let name = body.bytes().take(MAX_NAME);
    let len = name.take_while(u8::is_ascii_alphanumeric).count();
    let rest = body[len..].strip_prefix(';').filter(|_| len > 0)?;
    Some(&text[..text.len() - rest.len()])
}

fn push_entity(decoded: &mut String, entity: &str) -> Option<()> {
    let body = entity.trim_start_matches(['&', '#']);
    let digits = body.trim_end_matches(';');
    let code = match digits.strip_prefix(['x', 'X']) {
        Some(hex) => u32::from_str_radix(hex, 16),
        None => digits.parse(),
    };
    match code {
        Ok(code) if entity.contains('#') => decoded.push(char::from_u32(code)?),
        // People use it as padding that survives trimming.
        _ if digits == "nbsp" => decoded.push(' '),
        _ => *decoded += &named(body)?,
    }
    Some(())
}

/// What `alpha;` and the like stand for. The Markdown parser has the table of HTML's names.
fn named(name: &str) -> Option<String> {
    let entity = format!("&{name}");
    Parser::new(&entity).find_map(|event| match event {
        Event::Text(text) if *text != entity => Some(text.into_string()),
        _ => None,
    })
}

/// Replaces each `<br>`, however it is spelt, with a newline.
pub fn break_lines(text: &str) -> String {
    let mut pieces = text.split('<');
    let mut broken = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_break = |tag: &str| tag.trim_matches(['/', ' ']).eq_ignore_ascii_case("br");
        match piece.split_once('>') {
            Some((tag, after)) if is_break(tag) => broken.extend(["\n", after]),
            _ => broken.extend(["<", piece]),
        }
    }
    broken
}

/// The text of an HTML-like DOT label, with its entities still encoded.
pub fn strip_tags(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().replace('\n', " ");
    for (tag, after) in pieces.map(|piece| piece.split_once('>').unwrap_or((piece, ""))) {
        let name = tag.split([' ', '/', '\n']).next().unwrap_or_default();
        // A power and an overline change what a label means, so they must not vanish.
        text += match &*name.to_ascii_lowercase() {
            "br" | "td" => "\n",
            "sup" if !after.starts_with('*') => "^",
            "o" => "¬",
            _ => "",
        };
        text += &after.replace('\n', " ");
    }
    text
}
