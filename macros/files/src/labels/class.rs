//! Symbols, ranges and classes as people and tools write them on arrows.

use nfa2regex_common::collections::sort;
use nfa2regex_kernel::Symbols;
use nfa2regex_kernel::read::unescape;

/// What may stand between the ends of a range.
const RANGE_MARKS: [&str; 6] = ["-", "–", "..=", "...", "..", "…"];
/// Opening and closing quotation marks.
pub const QUOTES: [(char, char); 4] = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”')];

/// Whether a decimal number is its digits or the code of one symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Numbers {
    Digits,
    Codes,
}

/// The first symbol of `text`, plain or escaped, and the rest.
pub fn symbol(text: &str) -> Option<(char, &str)> {
    let c = text.chars().next()?;
    let rest = &text[c.len_utf8()..];
    if c != '\\' || rest.is_empty() {
        return Some((c, rest));
    }
    let Some(octal) = rest.strip_prefix('0') else {
        return unescape(rest);
    };
    let (digits, rest) = split_digits(octal, 8, 3);
    let code = u32::from_str_radix(digits, 8).unwrap_or(0);
    Some((char::from_u32(code)?, rest))
}

fn split_digits(text: &str, radix: u32, most: usize) -> (&str, &str) {
    let digits = text.chars().take(most).take_while(|c| c.is_digit(radix));
    text.split_at(digits.count())
}

fn quoted_symbol(text: &str) -> Option<(char, &str)> {
    QUOTES.into_iter().find_map(|(open, close)| {
        let (c, rest) = symbol(text.strip_prefix(open)?)?;
        Some((c, rest.strip_prefix(close)?))
    })
}

/// `0x41` or `U+0041`, and with [`Numbers::Codes`] also `65`.
pub fn code(text: &str, numbers: Numbers) -> Option<(char, &str)> {
    if let Some(hex) = text.strip_prefix("0x").or(text.strip_prefix("U+")) {
        // In `[0x30-0x39a-f]`, the `a` is not a third digit.
        let (digits, rest) = match split_digits(hex, 16, 6) {
            (digits, rest) if digits.len() == 3 && rest.starts_with(['-', 'x']) => hex.split_at(2),
            (digits, _) if digits.len() < 2 && numbers == Numbers::Digits => return None,
            split => split,
        };
        return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
    }
    if numbers == Numbers::Digits {
        return None;
    }
    // Ragel's default alphabet is C's signed `char`.
    if let Some(negative) = text.strip_prefix('-') {
        let (digits, rest) = split_digits(negative, 10, 3);
        let byte = format!("-{digits}").parse::<i8>().ok()?.cast_unsigned();
        return Some((byte.into(), rest));
    }
    let (digits, rest) = split_digits(text, 10, 7);
    Some((char::from_u32(digits.parse().ok()?)?, rest))
}

/// A range, and the text after it.
pub struct Range<'a> {
    pub first: char,
    pub last: char,
    pub mark: &'static str,
    pub rest: &'a str,
}

impl Range<'_> {
    pub fn symbols(&self) -> Result<Symbols, &'static str> {
        ascending(self.first, self.last)
    }
}

/// Whether both are digits, or letters of the same case.
pub fn same_kind(first: char, last: char) -> bool {
    let kinds: [fn(char) -> bool; 3] = [char::is_numeric, char::is_lowercase, char::is_uppercase];
    first.is_alphanumeric()
        && last.is_alphanumeric()
        && kinds.iter().all(|kind| kind(first) == kind(last))
}

/// One symbol in any spelling, and the rest.
pub fn bound(text: &str, numbers: Numbers) -> Option<(char, &str)> {
    quoted_symbol(text)
        .or_else(|| code(text, numbers))
        .or_else(|| symbol(text))
}

/// The range that `text` begins with: `a-z`, `'a'..='z'`, `0x30…0x39` and so on.
pub fn range(text: &str, numbers: Numbers) -> Option<Range<'_>> {
    let (first, rest) = bound(text, numbers)?;
    RANGE_MARKS.into_iter().find_map(|mark| {
        let upper = rest.trim_start().strip_prefix(mark)?.trim_start();
        let (last, rest) = bound(upper, numbers)?;
        Some(Range {
            first,
            last,
            mark,
            rest,
        })
    })
}

/// The inside of a class, with `0–9` and `0 - 9` as `0-9`.
pub fn with_hyphens(inside: &str) -> String {
    match run_of_ranges(inside) {
        Some(_) => inside.replace('–', "-").replace(" - ", "-"),
        None => inside.to_owned(),
    }
}

/// The members of a class without its brackets, as in `a-zA-Z0-9_`.
///
/// It has no letter or digit outside its ranges, which tells it from `re-try`.
pub fn run_of_ranges(mut text: &str) -> Option<Symbols> {
    let mut ranges = Vec::new();
    let mut has_range = false;
    while let Some(c) = text.chars().next() {
        let range = range(text, Numbers::Digits);
        if let Some(range) = range.filter(|it| it.first < it.last && same_kind(it.first, it.last)) {
            ranges.push((range.first.into(), range.last.into()));
            has_range = true;
            text = range.rest;
        } else if "_-.$".contains(c) && !text.starts_with("..") {
            ranges.push((c.into(), c.into()));
            text = &text[1..];
        } else {
            return None;
        }
    }
    has_range.then(|| Symbols::from_ranges(ranges))
}

fn ascending(first: char, last: char) -> Result<Symbols, &'static str> {
    if first <= last {
        Ok(Symbols::range(first.into(), last.into()))
    } else {
        Err("its range runs backwards")
    }
}

pub struct Class {
    pub is_negated: bool,
    /// In the order written.
    pub ranges: Vec<(u32, u32)>,
}

impl Class {
    /// Reads the inside of a class. Each of `separators` stands between members and is not one.
    pub fn read(text: &str, separators: &[char], numbers: Numbers) -> Result<Self, &'static str> {
        if text.contains("...") || text.contains('…') {
            return Err("its class is cut short");
        }
        let negated = text.strip_prefix('^').filter(|rest| !rest.is_empty());
        let members = negated.unwrap_or(text);
        let bare = |text| code(text, numbers).or_else(|| symbol(text));
        let ranges = match ranges(members, &[',', ' ', '|'], quoted_symbol) {
            Ok(quoted) if members.len() > "'a'".len() && !quoted.is_empty() => quoted,
            _ => ranges(members, separators, bare)?,
        };
        Ok(Self {
            is_negated: negated.is_some(),
            ranges,
        })
    }

    pub fn symbols(&self, any: &Symbols) -> Symbols {
        let members = Symbols::from_ranges(self.ranges.clone());
        if self.is_negated {
            any.minus(&members)
        } else {
            members
        }
    }

    /// Whether it names a member twice, or spells a word: `[10-20]`, `[ready]`.
    pub fn is_implausible(&self) -> bool {
        const SHORTEST_WORD: usize = 4;
        let mut sorted = self.ranges.clone();
        sort(&mut sorted);
        let is_letter = |&(first, last): &(u32, u32)| {
            first == last && char::from_u32(first).is_some_and(|c| c.is_ascii_lowercase())
        };
        let is_word = sorted.len() >= SHORTEST_WORD && sorted.iter().all(is_letter);
        sorted.windows(2).any(|pair| pair[1].0 <= pair[0].1) || is_word && sorted != self.ranges
    }
}

fn ranges<'a>(
    mut rest: &'a str,
    separators: &[char],
    member: impl Fn(&'a str) -> Option<(char, &'a str)>,
) -> Result<Vec<(u32, u32)>, &'static str> {
    const UNKNOWN: &str = "its class holds an unknown escape";
    let mut ranges = Vec::new();
    loop {
        rest = rest.trim_start_matches(separators);
        if rest.is_empty() {
            return Ok(ranges);
        }
        let (first, after) = member(rest).ok_or(UNKNOWN)?;
        let upper = after.strip_prefix('-').or(after.strip_prefix(".."));
        let (last, after) = match upper.filter(|upper| !upper.is_empty()) {
            Some(upper) => member(upper).ok_or(UNKNOWN)?,
            None => (first, after),
        };
        ranges.extend(ascending(first, last)?.ranges());
        rest = after;
    }
}

/// Whether the inside of a class looks like a list with this separator, as `a,b` does.
pub fn looks_listed(text: &str, separator: char) -> bool {
    let is_item = |item: &str| {
        item.starts_with(char::is_alphanumeric) && item.ends_with(char::is_alphanumeric)
    };
    let mut items = text.trim_start_matches('^').split(separator);
    text.contains(separator) && items.all(|item| is_item(item.trim()))
}
