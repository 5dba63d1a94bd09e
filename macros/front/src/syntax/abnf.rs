//! The arguments of `abnf(["http.abnf", "uri.abnf"], "Referer", depth = 2)`.

use super::text::{path, text};
use super::{Abnf, Cursor, Delimiter, Parsed};

pub(super) fn arguments(cursor: &mut Cursor) -> Parsed<Abnf> {
    let mut abnf = Abnf::default();
    match cursor.group(Delimiter::Bracket) {
        Some(list) => {
            let mut list = list.flat();
            abnf.files = list.some("a path in quotes", path)?;
            list.expect_end("`,`")?;
        }
        None => abnf.files.push(path(cursor)?),
    }
    let goes_on = |cursor: &mut Cursor| cursor.eat(",") && !cursor.is_empty();
    let mut has_more = goes_on(cursor);
    if has_more && !cursor.sees_word("depth") {
        abnf.rule = Some(text(cursor, "the name of a rule in quotes")?);
        has_more = goes_on(cursor);
    }
    if has_more {
        if !cursor.eat_word("depth") {
            return Err(cursor.expected("`depth = N`"));
        }
        cursor.expect("=")?;
        abnf.depth = Some(cursor.number(0)?);
        cursor.eat(",");
    }
    Ok(abnf)
}
