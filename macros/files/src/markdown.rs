//! Finds the state diagram among a Markdown file's code fences.

use crate::Problem;
use crate::mermaid::{self, Line};

/// The lines of the only state diagram, or `None` if there is no Mermaid fence at all.
pub fn diagram<'a>(lines: &'a [Line<'a>]) -> Result<Option<&'a [Line<'a>]>, Problem> {
    let fences = mermaid_fences(lines)?;
    let drawn = |body: &&&[Line]| {
        mermaid::is_state_diagram(body) && body.iter().any(|(_, text)| text.contains("-->"))
    };
    let mut diagrams = fences.iter().filter(drawn);
    match (diagrams.next(), diagrams.next()) {
        // Every diagram in an explanation has the same language.
        (Some(first), Some(second)) if !mermaid::is_explanation(first) => Err(Problem::new(
            second[0].0,
            format!(
                "this is a second state diagram, after the one on line {}",
                first[0].0
            ),
            "move the one you mean to a file of its own",
        )),
        (Some(first), _) => Ok(Some(first)),
        // The reader says what is wrong with it.
        (None, _) => Ok(fences.into_iter().find(|body| !body.is_empty())),
    }
}

fn mermaid_fences<'a>(mut lines: &'a [Line<'a>]) -> Result<Vec<&'a [Line<'a>]>, Problem> {
    let mut fences = Vec::new();
    while let [(number, text), rest @ ..] = lines {
        lines = rest;
        let Some((marks, info)) = fence(text) else {
            continue;
        };
        let closes = |&(_, text): &Line| {
            fence(text).is_some_and(|(more, info)| more.starts_with(marks) && info.is_empty())
        };
        let language = info
            .trim_start_matches(['{', '.'])
            .split([' ', '}', ','])
            .next()
            .unwrap_or_default();
        let is_mermaid = language.eq_ignore_ascii_case("mermaid");
        match rest.iter().position(closes) {
            Some(end) => {
                fences.extend(is_mermaid.then_some(&rest[..end]));
                lines = &rest[end + 1..];
            }
            None if is_mermaid => {
                return Err(Problem::new(
                    *number,
                    "this code fence is never closed",
                    format!("end it with {marks}"),
                ));
            }
            None => break,
        }
    }
    Ok(fences)
}

/// A fence's marks and its info string.
fn fence(line: &str) -> Option<(&str, &str)> {
    let line = line.trim();
    let mark = line.chars().next().filter(|c| ['`', '~'].contains(c))?;
    let (marks, info) = line.split_at(line.len() - line.trim_start_matches(mark).len());
    (marks.len() >= 3 && !info.contains('`')).then(|| (marks, info.trim()))
}
