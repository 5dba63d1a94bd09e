//! Symbols, ranges and classes as people write them on arrows.

use nfa2regex_engine::Symbols;
use nfa2regex_engine::read::unescape;

/// The first symbol of `text`, plain or escaped, and the rest.
pub fn symbol(text: &str) -> Option<(char, &str)> {
    let c = text.chars().next()?;
    let rest = &text[c.len_utf8()..];
    if c != '\\' || rest.is_empty() {
        return Some((c, rest));
    }
    if let Some(octal) = rest.strip_prefix('0') {
        let (digits, rest) = octal.split_at(
            octal
                .bytes()
                .take(3)
                .take_while(|digit| (b'0'..b'8').contains(digit))
                .count(),
        );
        return Some((
            char::from_u32(u32::from_str_radix(digits, 8).unwrap_or(0))?,
            rest,
        ));
    }
    unescape(rest)
}

/// The ends of `a-z`, `a..z` or `a…z`, with the mark between them.
pub fn range(text: &str) -> Option<(char, &'static str, char)> {
    let (first, rest) = symbol(text)?;
    ["-", "–", "..=", "...", "..", "…"]
        .into_iter()
        .find_map(|mark| {
            match symbol(rest.trim_start().strip_prefix(mark)?.trim_start())? {
                // `-->` and the like are words.
                (last, "")
                    if last.is_alphanumeric()
                        || first.is_alphanumeric()
                        || text.contains('\\')
                        || first < last && first != '-' && last != '>' =>
                {
                    Some((first, mark, last))
                }
                _ => None,
            }
        })
}

pub fn ascending(first: char, last: char) -> Result<Symbols, String> {
    if first <= last {
        Ok(Symbols::range(first.into(), last.into()))
    } else {
        Err("its range runs backwards".to_owned())
    }
}

/// The members of the class whose inside is `text`. With `listed`, commas and spaces only separate them.
pub fn class(text: &str, any: &Symbols, listed: bool) -> Result<Symbols, String> {
    if text.contains("...") || text.contains('…') {
        return Err("its class is cut short".to_owned());
    }
    let (negated, mut rest) = text
        .strip_prefix('^')
        .filter(|rest| !rest.is_empty())
        .map_or((false, text), |rest| (true, rest));
    let mut ranges = Vec::new();
    while !rest.is_empty() {
        let separator = listed && rest.starts_with([',', ' ']);
        let unknown = || "its class holds an unknown escape".to_owned();
        let (first, after) = symbol(rest).ok_or_else(unknown)?;
        let upper = after
            .strip_prefix('-')
            .or(after.strip_prefix(".."))
            .filter(|upper| !upper.is_empty() && !separator);
        let (last, after) = upper
            .map_or(Some((first, after)), symbol)
            .ok_or_else(unknown)?;
        ranges.extend(ascending(first, last)?.ranges().filter(|_| !separator));
        rest = after;
    }
    let members = Symbols::from_ranges(ranges);
    Ok(if negated {
        any.minus(&members)
    } else {
        members
    })
}

/// Whether the inside of a class looks like a list, as in `[a,b]`.
pub fn looks_listed(text: &str) -> bool {
    let is_item = |item: &str| {
        item.starts_with(char::is_alphanumeric) && item.ends_with(char::is_alphanumeric)
    };
    text.contains(',')
        && text
            .trim_start_matches('^')
            .split(',')
            .map(str::trim)
            .all(is_item)
}
