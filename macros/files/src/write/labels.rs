//! Writes each label as text that the readers will give the same meaning.

use std::collections::BTreeSet;

use nfa2regex_common::{Message, limits};
use nfa2regex_engine::Algebra;
use nfa2regex_kernel::read::EPSILON_LETTERS;
use nfa2regex_kernel::{Expr, Node, Symbols, Unit};

use super::unwritable;
use crate::labels::is_epsilon;

/// A run of more letters or digits than this is written as a range.
const MAX_LISTED: u32 = 3;
/// A set with more ranges than this is written as one class.
const MAX_RANGES: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// A list of symbols, classes and words.
    Natural,
    /// One regex, in the alphabet's own dialect.
    Regexes,
}

/// The members of the list for the union of `labels`. There are none if it is the empty set.
pub fn members(
    algebra: &mut Algebra,
    labels: &[Expr],
    spelling: Spelling,
) -> Result<Vec<String>, Message> {
    let union = algebra.either(labels);
    if spelling == Spelling::Regexes {
        return regex(algebra, union);
    }
    let mut ranges = Vec::new();
    let mut words = Vec::new();
    let mut pending = vec![union];
    let mut seen = BTreeSet::new();
    while let Some(label) = pending.pop() {
        match algebra.node(label) {
            _ if !seen.insert(label.index()) => {}
            Node::Empty => {}
            Node::Epsilon => words.push("ε".to_owned()),
            Node::Alt(branches) => pending.extend(branches.iter().rev()),
            Node::Set(symbols) if algebra.unit() != Unit::Variant => {
                ranges.extend(symbols.ranges())
            }
            _ => words.push(word(algebra, label).ok_or("it is not a plain word")?),
        }
    }
    let mut members = symbols(&Symbols::from_ranges(ranges), algebra.unit());
    members.append(&mut words);
    Ok(members)
}

fn regex(algebra: &mut Algebra, label: Expr) -> Result<Vec<String>, Message> {
    let label = algebra.rewrite(label).untrusted();
    if label == Expr::EMPTY {
        return Ok(Vec::new());
    }
    if algebra.alphabet.variants().iter().any(|name| name == "ε") {
        return Err(unwritable(
            "the variant `ε` would be read as the empty word",
        ));
    }
    let text = algebra.show_whole(label, limits::FILE_BYTES);
    Ok(vec![text.map_err(|_| unwritable("a label is too long"))?])
}

/// A variant, or a run of ASCII letters and digits.
fn word(algebra: &Algebra, label: Expr) -> Option<String> {
    let symbol = |part: &Expr| match algebra.node(*part) {
        Node::Set(symbols) => symbols.single(),
        _ => None,
    };
    let letter =
        |part| char::from_u32(symbol(part)?).filter(|&c| c.is_ascii_alphanumeric() || c == '_');
    let word = match (algebra.unit(), algebra.node(label)) {
        (Unit::Variant, _) => algebra.alphabet.variants()[symbol(&label)? as usize].clone(),
        (_, Node::Concat(parts)) => parts.iter().map(letter).collect::<Option<_>>()?,
        _ => return None,
    };
    (!is_epsilon(&word, algebra.unit())).then_some(word)
}

/// Letters and digits one by one or as ranges, and anything else in a class.
fn symbols(symbols: &Symbols, unit: Unit) -> Vec<String> {
    let complement = Symbols::all(unit).minus(symbols);
    if !complement.is_empty()
        && symbols.contains(0)
        && complement.range_count() < symbols.range_count()
    {
        return vec![format!("[^{}]", inside_class(&complement, unit))];
    }
    let is_bare = |code: u32| char::from_u32(code).is_some_and(|c| is_letter(c, unit));
    let is_listed =
        |(first, last): (u32, u32)| last - first < MAX_LISTED && (first..=last).all(is_bare);
    if symbols.range_count() > MAX_RANGES || !symbols.ranges().all(is_listed) {
        return vec![format!("[{}]", inside_class(symbols, unit))];
    }
    symbols.iter().map(|code| escaped(code, unit)).collect()
}

/// Whether a character can stand for itself anywhere.
fn is_letter(c: char, unit: Unit) -> bool {
    let is_special = c == 'Σ' || EPSILON_LETTERS.contains(c) || c > '\u{FFFF}';
    c.is_ascii_alphanumeric() || unit == Unit::Char && c.is_alphanumeric() && !is_special
}

fn inside_class(symbols: &Symbols, unit: Unit) -> String {
    let range = |(first, last): (u32, u32)| match last - first {
        0 => escaped(first, unit),
        _ => format!("{}-{}", escaped(first, unit), escaped(last, unit)),
    };
    symbols.ranges().map(range).collect()
}

fn escaped(code: u32, unit: Unit) -> String {
    match char::from_u32(code) {
        Some(c) if is_letter(c, unit) || "!#$%&()*+/:;<=>?@_`{}~\"".contains(c) => c.to_string(),
        Some(c @ ('\t' | '\n' | '\r')) => c.escape_default().to_string(),
        Some(c) if c.is_ascii_graphic() => format!("\\{c}"),
        _ if code <= 0xFF => format!("\\x{code:02X}"),
        _ => format!("\\u{{{code:X}}}"),
    }
}
