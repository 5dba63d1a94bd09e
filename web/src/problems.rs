//! Errors and warnings as JSON.

use nfa2regex_cli::{Flag, advice};
use nfa2regex_common::Help;
use nfa2regex_front::{Diagnostic, Diagnostics, Place, Severity, Sources};
use serde_json::{Value, json};

/// The most characters that are shown of a place, and of its line on either side of it.
const MAX_MARKED: usize = 200;
const MAX_BESIDE: usize = 40;

/// The errors, and then the warnings.
pub fn all(diagnostics: &Diagnostics, sources: &Sources) -> Vec<Value> {
    let problem = |diagnostic: &Diagnostic| {
        let severity = match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning(_) => "warning",
        };
        let lines: Vec<_> = diagnostic.message.help.iter().filter_map(help).collect();
        json!({
            "severity": severity,
            "message": diagnostic.message.text,
            "place": place(diagnostic.place, sources),
            "help": lines,
        })
    };
    let all = diagnostics.errors.iter().chain(&diagnostics.warnings);
    all.map(problem).collect()
}

fn help(help: &Help) -> Option<Value> {
    let remedy = match help {
        Help::Remedy(remedy, _) => {
            let flag = Flag::from(remedy);
            json!({ "flag": flag.name, "value": flag.value, "remove": flag.is_removed })
        }
        _ => Value::Null,
    };
    Some(json!({ "text": advice(help)?, "remedy": remedy }))
}

fn place(place: Place, sources: &Sources) -> Option<Value> {
    let source = sources.get(place.source)?;
    let (head, tail) = source.text.split_at(place.start);
    let before: Vec<_> = line(head.chars().rev(), MAX_BESIDE).collect();
    let marked: String = line(source.text[place.range()].chars(), MAX_MARKED).collect();
    let after: String = line(tail[marked.len()..].chars(), MAX_BESIDE).collect();
    Some(json!({
        "source": source.name,
        "line": source.line_at(place.start),
        "start": head.encode_utf16().count(),
        "before": before.iter().rev().collect::<String>(),
        "marked": marked,
        "after": after,
    }))
}

/// At most `limit` characters, up to the end of the line.
fn line(text: impl Iterator<Item = char>, limit: usize) -> impl Iterator<Item = char> {
    text.take_while(|&c| c != '\n').take(limit)
}
