//! What Mermaid's state diagrams and flowcharts have in common.

mod flowchart;
mod state;

use nfa2regex_common::MERMAID_MARK;

use crate::drawing::{Drawing, Format, Line};
use crate::html::{self, Entities};
use crate::words::is_among;
use crate::{Problem, Settings, excerpt};

/// Statements that only affect the picture.
const COSMETIC: &str =
    "direction classDef style linkStyle accTitle accDescr title hide scale click";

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
    let is_flowchart = match words[..] {
        ["flowchart" | "flowchart-elk"] => true,
        ["flowchart" | "flowchart-elk" | "graph", way] => {
            is_among("TD TB BT LR RL BR < > ^ v", way)
        }
        _ => false,
    };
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
        let cause = format!("expected a state diagram or a flowchart, but found {found}");
        return Err(Problem::new(line, cause, "draw it as a `stateDiagram-v2`"));
    };
    let format = match kind {
        _ if has_regexes(lines) => Format::Regexes,
        Kind::State => Format::Mermaid,
        Kind::Flowchart => Format::Flowchart,
    };
    let drawing = Drawing::new(format, line);
    let mut body = [&[(line, rest)], &lines[at + 1..]].concat();
    without_blocks(&mut body)?;
    match kind {
        Kind::State => state::read(drawing, &body),
        Kind::Flowchart => flowchart::read(drawing, &body, settings),
    }
}

/// Blanks out the comments, and the directives and descriptions that may run over several lines.
fn without_blocks(lines: &mut [Line]) -> Result<(), Problem> {
    let mut open = None;
    for (line, text) in lines {
        *text = text.trim();
        let is_description = text
            .strip_prefix("accDescr")
            .is_some_and(|it| it.trim().starts_with('{'));
        let end = text
            .starts_with("%%{")
            .then_some("}%%")
            .or(is_description.then_some("}"));
        open = open.or(end.map(|end| (*line, end)));
        if open.is_some() || text.starts_with("%%") {
            open = open.filter(|(_, end)| !text.contains(end));
            *text = "";
        }
    }
    open.map_or(Ok(()), |(line, end)| {
        Err(Problem::unclosed(line, "block", end))
    })
}

fn label(text: &str, line: usize) -> Result<String, Problem> {
    html::decode(&html::break_lines(text), Entities::Mermaid, line)
}

/// Whether a class is named for accepting states: `nodeAccept`, but not `nonFinal` or `finalizing`.
fn is_accepting_class(classes: &str) -> bool {
    const NEGATIONS: &str = "no non not un in pre semi";
    const OTHER_WORDS: [&str; 6] = ["iz", "ise", "isi", "ist", "ly", "false"];
    classes.split(',').any(|class| {
        let class = class.trim();
        let lower = class.to_ascii_lowercase();
        let find = |keyword| Some((lower.find(keyword)?, keyword));
        let Some((at, keyword)) = find("accept").or(find("final")) else {
            return false;
        };
        let before = class[..at].trim_end_matches(['_', '-']);
        let last_word = before.rfind(|c: char| !c.is_ascii_lowercase()).unwrap_or(0);
        let last_word = before[last_word..].trim_start_matches(['_', '-']);
        let before = before.to_ascii_lowercase();
        let is_negated =
            is_among(NEGATIONS, last_word) || ["non", "not"].iter().any(|it| before.ends_with(it));
        let after = lower[at + keyword.len()..].trim_start_matches(['_', '-']);
        !is_negated && !OTHER_WORDS.iter().any(|it| after.starts_with(it))
    })
}
