//! The text that the author of a DOT label meant.
//!
//! To Graphviz `\n`, `\l` and `\r` end a line, and it drops any other backslash. But whoever writes
//! `[ \t\r\n]`, `'\n'`, `\t,\n` or `\lambda` means something else, so there they are kept.

use nfa2regex_common::Reading;
use nfa2regex_kernel::read::enclosed;

use super::lex::Id;
use crate::Problem;
use crate::html::{self, Entities};

pub fn text(id: &Id, reading: Option<Reading>, line: usize) -> Result<String, Problem> {
    let text = if id.html {
        html::strip_tags(&id.text)
    } else {
        break_lines(&id.text, reading)
    };
    html::decode(&text, Entities::Html, line)
}

fn break_lines(label: &str, reading: Option<Reading>) -> String {
    // A literal label has no classes or escapes.
    let has_notation = reading != Some(Reading::Literal);
    let only_breaks = label.split('\\').all(|it| matches!(it, "" | "n" | "r"));
    let mut text = String::new();
    let mut member_start = 0;
    let mut enclosure_end = 0;
    let mut chars = label.char_indices();
    while let Some((at, c)) = chars.next() {
        let is_enclosed = at < enclosure_end;
        if c != '\\' {
            match c {
                _ if is_enclosed => {}
                ',' => member_start = at + 1,
                _ => enclosure_end = at + enclosed(&label[at..]).unwrap_or(0),
            }
            text.push(c);
            continue;
        }
        let escaped = chars.next().map(|(_, c)| c);
        let is_symbol =
            || is_enclosed || only_breaks || is_member(&label[member_start..at], &label[at + 2..]);
        match escaped {
            None | Some('\\') => text.push('\\'),
            Some('l')
                if ["ambda", "dots"]
                    .iter()
                    .any(|it| label[at + 2..].starts_with(it)) =>
            {
                text += r"\l";
            }
            Some('l') => text.push('\n'),
            Some('n' | 'r') if !(has_notation && is_symbol()) => text.push('\n'),
            Some(other) => text.extend(['\\', other]),
        }
    }
    text
}

/// Whether an escape is a whole member of a list, or an end of a range of escapes.
fn is_member(before: &str, after: &str) -> bool {
    /// Longer than `\u{10FFFF}..=`, and short enough to keep this linear.
    const MAX_BEFORE: usize = 20;
    if before.len() > MAX_BEFORE {
        return false;
    }
    let before = before.trim_start();
    let after = after.trim_start();
    let is_last = after.is_empty() || after.starts_with(',');
    let begins_range = after.starts_with(r"-\") || after.starts_with("..");
    let ends_range = before.starts_with('\\') && before.ends_with(['-', '.']);
    before.is_empty() && (is_last || begins_range) || ends_range && is_last
}
