//! Splits a label into the members of its list.

use nfa2regex_common::Separator;
use nfa2regex_kernel::read::enclosed;

use super::class::{self, Numbers, QUOTES};

/// The longest quoted text whose separators are protected. It keeps the search for its end linear.
const MAX_QUOTED: usize = 200;

pub fn character(separator: Separator) -> char {
    match separator {
        Separator::Comma => ',',
        Separator::Space => ' ',
        Separator::Bar => '|',
        Separator::Slash => '/',
        Separator::Semicolon => ';',
    }
}

/// The characters that are not escaped, quoted or in a class.
pub fn outside_enclosures(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut skip_to = 0;
    let mut previous = ' ';
    text.char_indices().filter(move |&(at, c)| {
        let begins_member = !std::mem::replace(&mut previous, c).is_alphanumeric();
        if at < skip_to {
            return false;
        }
        let len = match c {
            '\\' => Some(2),
            _ if begins_member => enclosed(&text[at..]).or_else(|| quoted_len(&text[at..])),
            _ => enclosed(&text[at..]),
        };
        skip_to = at + len.unwrap_or(0);
        len.is_none()
    })
}

/// The length of the quoted text that `text` begins with.
fn quoted_len(text: &str) -> Option<usize> {
    let &(open, close) = QUOTES.iter().find(|(open, _)| text.starts_with(*open))?;
    let mut inside = text.char_indices().skip(1).take(MAX_QUOTED);
    let (at, _) = inside.find(|&(_, c)| c == close || c == '\n')?;
    // In `", a, "`, each quotation mark is a member.
    let is_member = text[open.len_utf8()..].starts_with(',') && at > open.len_utf8() + 1;
    (text[at..].starts_with(close) && !is_member).then_some(at + close.len_utf8())
}

/// The inside of `{a, b}`.
pub fn set(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?.strip_suffix('}')?.trim();
    (!inside.is_empty() && !inside.starts_with([',', '\n'])).then_some(inside)
}

/// The members of a list. One is empty where a comma has nothing beside it.
pub fn members(text: &str, separator: Option<Separator>) -> Vec<&str> {
    let Some(separator) = separator else {
        return set(text).map_or_else(|| split(text, ','), |_| vec![text]);
    };
    let pieces = split(set(text).unwrap_or(text), character(separator));
    // `a, b c` has a comma with a space beside it, which is no fault.
    let is_kept = |member: &&str| !member.is_empty() || separator != Separator::Space;
    let members = pieces.into_iter().flat_map(|piece| split(piece, ','));
    members.filter(is_kept).collect()
}

/// Splits at `separator` and at line breaks. A lone separator is a symbol.
fn split(text: &str, separator: char) -> Vec<&str> {
    if text.len() == 1 {
        return vec![text];
    }
    let ends = outside_enclosures(text).filter(|&(_, c)| c == separator || c == '\n');
    let mut members = Vec::new();
    let mut start = 0;
    let mut before = separator;
    for (end, after) in ends.chain([(text.len(), separator)]) {
        let member = text[start..end].trim();
        if !member.is_empty() || before == separator && after == separator {
            members.push(member);
        }
        start = end + 1;
        before = after;
    }
    members
}

pub fn is_ellipsis(member: &str) -> bool {
    [
        "..", "...", "....", "…", "⋯", r"\dots", r"\ldots", r"\cdots",
    ]
    .contains(&member)
}

/// The ends of what the ellipsis at `members[at]` leaves out, if the list counts up in ones.
pub fn elided(members: &[&str], at: usize, numbers: Numbers) -> Option<(char, char)> {
    let symbol = |at: usize| match class::bound(members.get(at)?, numbers)? {
        (c, "") => Some(c),
        _ => None,
    };
    let first = symbol(at.checked_sub(1)?)?;
    let last = symbol(at + 1)?;
    let in_run = |c: &char| class::same_kind(*c, first);
    let before = at.checked_sub(2).and_then(symbol).filter(in_run);
    let counts_in_ones = before.is_none_or(|before| u32::from(before) + 1 == u32::from(first));
    (first < last && in_run(&last) && counts_in_ones).then_some((first, last))
}

/// The input and the output of `a/b` or `a:b`.
pub fn input_and_output(member: &str) -> Option<(&str, &str)> {
    let mut marks = outside_enclosures(member).filter(|&(at, c)| at > 0 && "/:".contains(c));
    let (at, _) = marks.next()?;
    let output = member[at + 1..].trim();
    (!output.is_empty()).then(|| (member[..at].trim(), output))
}
