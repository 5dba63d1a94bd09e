//! `#[attributes] pub struct Name: Symbol -> Token { ... }`

use nfa2regex_kernel::Unit;

use super::{Code, Cursor, Delimiter, Item, Options, Parsed, TokenKind, is_identifier, statement};
use crate::{Diagnostic, Diagnostics};

/// Types that a user might hope are alphabets.
const NOT_ALPHABETS: [&str; 16] = [
    "bool", "str", "String", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64",
    "i128", "isize", "f32", "f64",
];

/// Parses a struct, or reports why not and skips to the next. Always takes at least one token.
pub fn item(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Option<Item> {
    let mut item = match head(cursor, diagnostics) {
        Ok(item) => item,
        Err(error) => {
            diagnostics.report(error);
            cursor.skip_until(at_body);
            cursor.bump();
            return None;
        }
    };
    if let Err(error) = types(cursor, &mut item) {
        diagnostics.report(error);
        cursor.skip_until(at_next);
        cursor.group(Delimiter::Brace);
        item.incomplete = true;
    } else if let Some(body) = cursor.group(Delimiter::Brace) {
        statement::body(cursor.enter(body), &mut item, diagnostics);
    }
    Some(item)
}

fn at_body(cursor: &Cursor) -> bool {
    // In `Array<{ 1 + 2 }>` the braces are part of a type.
    cursor.peek_group(0, Delimiter::Brace).is_some() && !cursor.follows('<') && !cursor.follows(',')
}

fn at_next(cursor: &Cursor) -> bool {
    at_body(cursor)
        || cursor.sees(0, "#")
        || cursor.sees_word("pub")
        || cursor.sees_word("struct")
        || cursor.sees_word("let")
}

/// Up to the name.
fn head(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<Item> {
    let mut attributes = Vec::new();
    let mut options = Options::default();
    while cursor.sees(0, "#") {
        let brackets = cursor.peek_group(1, Delimiter::Bracket);
        let Some(mut inside) = brackets.map(|group| group.flat()) else {
            cursor.bump();
            return Err(cursor.expected("`[`"));
        };
        let code = cursor.code(|cursor| (0..2).for_each(|_| cursor.bump()));
        match inside.name().map(|word| word.text).unwrap_or_default() {
            word if word == "nfa" => options.parse(inside, diagnostics),
            word => attributes.extend(code.map(|code| (word, code))),
        }
    }
    options.check(diagnostics);
    let visibility = cursor.code(|cursor| {
        if cursor.eat_word("pub") {
            cursor.group(Delimiter::Parenthesis);
        }
    });
    if !cursor.eat_word("struct") {
        return Err(cursor.expected("`struct Name { ... }` around the automaton"));
    }
    let is_keyword = |word: &str| !word.starts_with("r#") && !is_identifier(word);
    if matches!(cursor.peek(0), Some(TokenKind::Ident(word)) if is_keyword(word)) {
        return Err(cursor.expected("the struct's name"));
    }
    let name = cursor.expect_name("the struct's name")?;
    Ok(Item {
        attributes,
        visibility,
        options,
        ..Item::new(name)
    })
}

/// From the name up to the body.
fn types(cursor: &mut Cursor, item: &mut Item) -> Parsed<()> {
    if cursor.eat(":") {
        let path = path(cursor, "`u8`, `char` or the path of an enum")?;
        match path.text.rsplit("::").next().unwrap_or_default() {
            "char" => {}
            "u8" => item.unit = Unit::Byte,
            last if NOT_ALPHABETS.contains(&last) => {
                let error =
                    Diagnostic::error(path.place, format!("an automaton cannot read `{last}`"));
                return Err(error.help("use `char`, `u8` or an enum"));
            }
            _ => {
                item.unit = Unit::Variant;
                item.symbol_type = Some(path);
                item.symbol_arguments = generic_arguments(cursor);
            }
        }
    }
    if cursor.eat("->") {
        let token_type = cursor.code(|cursor| cursor.skip_until(at_next));
        item.token_type = Some(token_type.ok_or_else(|| cursor.expected("the token type"))?);
    }
    if at_body(cursor) {
        Ok(())
    } else {
        Err(cursor.expected("the automaton in `{ ... }`"))
    }
}

fn generic_arguments(cursor: &mut Cursor) -> Option<Code> {
    cursor.code(|cursor| {
        let mut depth = usize::from(cursor.eat("<"));
        while depth > 0 && !cursor.is_empty() && !at_body(cursor) {
            if cursor.eat("<") {
                depth += 1;
            } else if cursor.eat(">") {
                depth -= 1;
            } else if !cursor.eat("->") {
                cursor.bump();
            }
        }
    })
}

/// A path without generics.
fn path(cursor: &mut Cursor, what: &str) -> Parsed<Code> {
    let mut is_whole = false;
    let path = cursor.code(|cursor| {
        cursor.eat("::");
        while cursor.name().is_some() {
            is_whole = !cursor.eat("::");
            if is_whole {
                break;
            }
        }
    });
    path.filter(|_| is_whole)
        .ok_or_else(|| cursor.expected(what))
}
