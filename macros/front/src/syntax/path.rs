//! The path of a file: `"a.dot"`, or `concat!(env!("OUT_DIR"), "/a.nfa")`.
//!
//! A macro gets its input unexpanded, so these two macros of std's are read here.

use super::{Cursor, Delimiter, Parsed, Path, PathPart, Value};

pub(super) fn path(cursor: &mut Cursor) -> Parsed<Path> {
    let first = cursor.place();
    let parts = match arguments(cursor, "concat") {
        Some(mut inside) => {
            let parts = inside.some("a string", part)?;
            inside.expect_end("`,`")?;
            parts
        }
        None => match cursor.group(Delimiter::Invisible) {
            Some(fragment) => return path(&mut fragment.flat()),
            None => vec![part(cursor)?],
        },
    };
    Ok(Path {
        parts,
        place: cursor.since(first),
    })
}

fn part(cursor: &mut Cursor) -> Parsed<PathPart> {
    match arguments(cursor, "env") {
        // A second argument would only be the text of an error.
        Some(mut inside) => {
            string(&mut inside, "the name of a variable in quotes").map(PathPart::Variable)
        }
        None => {
            string(cursor, "a path in quotes, such as `\"machines/login.jff\"`").map(PathPart::Text)
        }
    }
}

/// The arguments of the macro `name`, if a call of it comes next.
fn arguments<'a>(cursor: &mut Cursor<'a>, name: &str) -> Option<Cursor<'a>> {
    let group = cursor.peek_group(2, Delimiter::Parenthesis)?;
    let is_call = cursor.sees(1, "!") && cursor.eat_word(name) && cursor.eat("!");
    is_call.then(|| cursor.bump()).map(|()| group.flat())
}

fn string(cursor: &mut Cursor, what: &str) -> Parsed<String> {
    let Some(Value::Text(text)) = cursor.peek_literal(0).map(|literal| literal.value) else {
        return Err(cursor.expected(what));
    };
    cursor.bump();
    Ok(text)
}
