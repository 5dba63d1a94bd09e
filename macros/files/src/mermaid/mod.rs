//! What Mermaid's state diagrams and flowcharts have in common.

mod flowchart;
mod state;

use nfa2regex_common::MERMAID_MARK;

use crate::drawing::{Drawing, Format, Line};
use crate::html::{self, Entities};
use crate::{Problem, Settings, excerpt};

/// Statements that only affect the picture.
const COSMETIC: [&str; 10] = [
    "direction",
    "classDef",
    "style",
    "linkStyle",
    "accTitle",
    "accDescr",
    "title",
    "hide",
    "scale",
    "click",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    State,
    Flowchart,
}

/// Where the header is. Front matter and comments may come before.
fn header(lines: &[Line]) -> Option<usize> {
    let mut in_front_matter = false;
    let mut in_directive = false;
    lines.iter().map(|(_, text)| text.trim()).position(|text| {
        let skipped = in_front_matter
            || in_directive
            || text == "---"
            || text.is_empty()
            || text.starts_with("%%");
        in_front_matter ^= text == "---";
        in_directive = (in_directive || text.starts_with("%%{")) && !text.contains("}%%");
        !skipped
    })
}

/// The kind of diagram that a header begins, and the statements on the same line.
fn split_header(header: &str) -> Option<(Kind, &str)> {
    let header = header.trim();
    let state = header.strip_prefix("stateDiagram");
    if let Some(rest) = state.map(|rest| rest.strip_prefix("-v2").unwrap_or(rest)) {
        return Some((Kind::State, rest.trim_start_matches(';')));
    }
    let (first, rest) = header.split_once(';').unwrap_or((header, ""));
    let words: Vec<_> = first.split("%%").next()?.split_whitespace().collect();
    let is_flowchart = matches!(
        words[..],
        ["flowchart" | "flowchart-elk"]
            | [
                "flowchart" | "flowchart-elk" | "graph",
                "TD" | "TB" | "BT" | "LR" | "RL"
            ]
    );
    is_flowchart.then_some((Kind::Flowchart, rest))
}

pub fn kind(lines: &[Line]) -> Option<Kind> {
    split_header(lines[header(lines)?].1).map(|(kind, _)| kind)
}

pub fn has_regexes(lines: &[Line]) -> bool {
    lines.iter().any(|(_, text)| text.trim() == MERMAID_MARK)
}

pub fn read(lines: &[Line], settings: &Settings) -> Result<Drawing, Problem> {
    let at = header(lines).unwrap_or(0);
    let (line, first) = lines[at];
    let Some((kind, rest)) = split_header(first) else {
        let found = excerpt(first.trim());
        return Err(Problem::new(
            line,
            format!("expected a state diagram or a flowchart, but found {found}"),
            "draw it as a `stateDiagram-v2`",
        ));
    };
    let format = match kind {
        _ if has_regexes(lines) => Format::Regexes,
        Kind::State => Format::Mermaid,
        Kind::Flowchart => Format::Flowchart,
    };
    let drawing = Drawing::new(format, line);
    let body = without_blocks([(line, rest)].iter().chain(&lines[at + 1..]))?;
    match kind {
        Kind::State => state::read(drawing, &body),
        Kind::Flowchart => flowchart::read(drawing, &body, settings),
    }
}

/// Leaves out directives and descriptions that run over several lines.
fn without_blocks<'a, 'b: 'a>(
    mut lines: impl Iterator<Item = &'a Line<'b>>,
) -> Result<Vec<Line<'b>>, Problem> {
    let mut kept = Vec::new();
    while let Some(&(line, text)) = lines.next() {
        let text = text.trim();
        let end = if text.starts_with("%%{") {
            "}%%"
        } else if text.starts_with("accDescr") && text.contains('{') && !text.contains(':') {
            "}"
        } else {
            kept.push((line, text));
            continue;
        };
        if !text.contains(end) && !lines.any(|(_, text)| text.contains(end)) {
            let help = format!("end it with `{end}`");
            return Err(Problem::new(line, "this block is never closed", help));
        }
    }
    Ok(kept)
}

fn label(text: &str, line: usize) -> Result<String, Problem> {
    html::decode(&html::break_lines(text), Entities::Mermaid, line)
}

/// Whether a class is named for accepting states: `nodeAccept`, but not `nonFinal` or `finalizing`.
fn is_accepting_class(classes: &str) -> bool {
    const NEGATIONS: [&str; 7] = ["no", "non", "not", "un", "in", "pre", "semi"];
    const OTHER_WORDS: [&str; 6] = ["iz", "ise", "isi", "ist", "ly", "false"];
    classes.split(',').any(|class| {
        let class = class.trim();
        let lower = class.to_ascii_lowercase();
        let Some((at, keyword)) = ["accept", "final"]
            .into_iter()
            .find_map(|keyword| Some((lower.find(keyword)?, keyword)))
        else {
            return false;
        };
        let before = class[..at].trim_end_matches(['_', '-']);
        let last_word = before.rfind(|c: char| !c.is_ascii_lowercase()).unwrap_or(0);
        let last_word = before[last_word..].trim_start_matches(['_', '-']);
        let before = before.to_ascii_lowercase();
        let is_negated = NEGATIONS
            .iter()
            .any(|it| it.eq_ignore_ascii_case(last_word))
            || ["non", "not"].iter().any(|it| before.ends_with(it));
        let after = lower[at + keyword.len()..].trim_start_matches(['_', '-']);
        !is_negated && !OTHER_WORDS.iter().any(|it| after.starts_with(it))
    })
}
