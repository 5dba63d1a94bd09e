//! The labels that look like calls: `regex(...)`, `decimal(...)` and `lines(...)`.

use nfa2regex_kernel::operators::Integer;

use super::text::{path, text};
use super::{Cursor, Delimiter, Label, LabelKind, Literal, Parsed, TokenKind, Value};
use crate::Diagnostic;

/// The names that are functions only where nothing else has them. `decimal (x | y)` is a sequence if
/// `decimal` is a `let` name or a variant.
pub(super) const SHADOWABLE: [&str; 2] = ["decimal", "lines"];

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
            LabelKind::Regex(pattern)
        }
        "decimal" => {
            let low = integer(&mut inside)?;
            inside
                .expect("..=")
                .map_err(|error| error.help("both ends count, as in `decimal(1..=65535)`"))?;
            LabelKind::Decimal([low, integer(&mut inside)?].into())
        }
        "lines" => LabelKind::Lines(path(&mut inside)?),
        _ => return Ok(None),
    };
    inside.expect_end("`)`")?;
    cursor.bump();
    cursor.bump();
    Ok(Some(Label { kind, place }))
}

fn integer(cursor: &mut Cursor) -> Parsed<Integer> {
    let is_negative = cursor.eat("-");
    let Some(Literal {
        value: Value::Integer(magnitude),
        place,
        ..
    }) = cursor.peek_literal(0)
    else {
        return Err(cursor
            .expected("an integer")
            .help("write it out, as in `decimal(-128..=127)`"));
    };
    cursor.bump();
    let magnitude =
        magnitude.ok_or_else(|| Diagnostic::error(place, "this passes the limit of 128 bits"))?;
    Ok(Integer {
        is_negative,
        magnitude,
    })
}
