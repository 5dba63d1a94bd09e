//! The labels that look like calls: `regex(...)`, `decimal(...)`, `lines(...)` and `abnf(...)`.

use nfa2regex_common::Choice;
use nfa2regex_kernel::Dialect;
use nfa2regex_kernel::operators::Integer;
use nfa2regex_kernel::read::{RegexOptions, Scope};

use super::text::{path, text};
use super::{Cursor, Decimal, Delimiter, Label, LabelKind, Name, Parsed, TokenKind, Value};
use crate::{Diagnostic, suggest};

/// The digits of `u128::MAX`.
const MAX_DIGITS: u128 = 39;

/// The names that are functions only where nothing else has them. `decimal (x | y)` is a sequence if
/// `decimal` is a `let` name or a variant.
pub(super) const SHADOWABLE: [&str; 3] = ["abnf", "decimal", "lines"];

pub(super) fn call(cursor: &mut Cursor) -> Parsed<Option<Label>> {
    let (Some(TokenKind::Ident(name)), Some(group)) =
        (cursor.peek(0), cursor.peek_group(1, Delimiter::Parenthesis))
    else {
        return Ok(None);
    };
    let mut inside = group.flat();
    let mut place = cursor.place().to(group.place);
    let kind = match &**name {
        _ if cursor.shadowed.contains(&&**name) => return Ok(None),
        "regex" => {
            let pattern = text(&mut inside, "a string, as in `regex(r\"\\d+\")`")?;
            place = pattern.place;
            LabelKind::Regex(pattern, regex_options(&mut inside)?)
        }
        "decimal" => LabelKind::Decimal(decimal(&mut inside)?.into()),
        "abnf" => LabelKind::Abnf(super::abnf::arguments(&mut inside)?.into()),
        "lines" => LabelKind::Lines(path(&mut inside)?),
        _ => return Ok(None),
    };
    inside.expect_end("`)`")?;
    cursor.bump();
    cursor.bump();
    Ok(Some(Label { kind, place }))
}

/// What follows the string of a `regex`, in any order.
fn regex_options(cursor: &mut Cursor) -> Parsed<RegexOptions> {
    let mut options = RegexOptions::default();
    let mut has_flags = false;
    while cursor.eat(",") && !cursor.is_empty() {
        let Name { text: word, place } =
            cursor.expect_name("a dialect, `flags`, `anywhere` or `whole`")?;
        let dialect = Dialect::named(&word).filter(|it| RegexOptions::DIALECTS.contains(it));
        let is_repeated = match (&*word, dialect) {
            (_, Some(dialect)) => options.dialect.replace(dialect).is_some(),
            ("anywhere", _) => options.scope.replace(Scope::Anywhere).is_some(),
            ("whole", _) => options.scope.replace(Scope::Whole).is_some(),
            ("flags", _) => {
                options.flags = flags(cursor)?;
                std::mem::replace(&mut has_flags, true)
            }
            _ => {
                let dialects = RegexOptions::DIALECTS.map(|it| it.to_string());
                let dialects = dialects.iter().map(String::as_str);
                let advice = suggest::among(&word, dialects.chain(["flags", "anywhere", "whole"]));
                return Err(
                    Diagnostic::error(place, format!("`regex` has no option `{word}`"))
                        .help(advice),
                );
            }
        };
        if is_repeated {
            let text = format!("`{word}` repeats or contradicts an earlier option");
            return Err(Diagnostic::error(place, text).help("remove one"));
        }
    }
    Ok(options)
}

fn flags(cursor: &mut Cursor) -> Parsed<String> {
    cursor.expect("=")?;
    let not_text = cursor.expected("the flags in quotes, as in `flags = \"is\"`");
    match cursor.literal().map(|literal| literal.value) {
        Some(Value::Text(flags)) => Ok(flags),
        _ => Err(not_text),
    }
}

fn decimal(cursor: &mut Cursor) -> Parsed<Decimal> {
    let (low, low_width) = integer(cursor)?;
    cursor
        .expect("..=")
        .map_err(|error| error.help("both ends count, as in `decimal(1..=65535)`"))?;
    let (high, high_width) = integer(cursor)?;
    let mut digits = None;
    if cursor.eat(",") && cursor.eat_word("digits") {
        cursor.expect("=")?;
        let not_number = cursor.expected(&format!("a number from 1 to {MAX_DIGITS}"));
        digits = match cursor.literal().map(|literal| literal.value) {
            Some(Value::Integer(Some(number @ 1..=MAX_DIGITS))) => Some(number as usize),
            _ => return Err(not_number),
        };
        cursor.eat(",");
    }
    Ok(Decimal {
        ends: [low, high],
        digits,
        padded_to: low_width.max(high_width),
    })
}

/// An integer, and how many digits it is written with if it has leading zeros.
fn integer(cursor: &mut Cursor) -> Parsed<(Integer, Option<usize>)> {
    let is_negative = cursor.eat("-");
    let width = match cursor.peek(0) {
        Some(TokenKind::Literal(text)) if text.starts_with('0') => {
            let digits = text.bytes().filter(|&byte| byte != b'_');
            digits.take_while(u8::is_ascii_digit).count()
        }
        _ => 0,
    };
    let place = cursor.place();
    let Some(Value::Integer(magnitude)) = cursor.peek_value() else {
        return Err(cursor
            .expected("an integer")
            .help("write it out, as in `decimal(-128..=127)`"));
    };
    cursor.bump();
    let magnitude =
        magnitude.ok_or_else(|| Diagnostic::error(place, "this exceeds the limit of 128 bits"))?;
    Ok((
        Integer {
            is_negative,
            magnitude,
        },
        (width > 1).then_some(width),
    ))
}
