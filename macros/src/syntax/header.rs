//! `#[attributes] pub struct Name: Symbol -> Token { ... }`

use nfa2regex_engine::Unit;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::{Cursor, Item, Options, statement};
use crate::diagnostics::{Diagnostics, Result};

/// Types that a user might hope are alphabets.
const NOT_ALPHABETS: [&str; 16] = [
    "bool", "str", "String", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64",
    "i128", "isize", "f32", "f64",
];

/// Parses a struct, or reports why not and skips to the next. Always takes at least one token.
pub fn item(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Option<Item> {
    let Ok(mut item) = head(cursor, diagnostics) else {
        cursor.until(at_body);
        cursor.bump();
        return None;
    };
    if types(cursor, &mut item, diagnostics).is_err() {
        cursor.until(at_next);
        cursor.group(Delimiter::Brace);
        item.incomplete = true;
    } else if let Some(body) = cursor.group(Delimiter::Brace) {
        statement::body(Cursor::inside(&body), &mut item, diagnostics);
    }
    Some(item)
}

fn at_body(cursor: &Cursor) -> bool {
    matches!(cursor.peek(0), Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace)
}

fn at_next(cursor: &Cursor) -> bool {
    at_body(cursor) || cursor.sees(0, "#") || cursor.sees_word("pub") || cursor.sees_word("struct")
}

/// Up to the name.
fn head(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Result<Item> {
    let (mut attributes, mut options) = (Vec::new(), Options::default());
    while cursor.sees(0, "#") {
        let pound = cursor.bump();
        let brackets = cursor
            .group(Delimiter::Bracket)
            .ok_or_else(|| cursor.expected("`[`", diagnostics))?;
        let mut inner = Cursor::flat(brackets.stream(), brackets.span());
        match inner
            .ident()
            .map(|word| word.to_string())
            .unwrap_or_default()
        {
            word if word == "nfa" => options.parse(inner, diagnostics),
            word => attributes.push((word, quote!(#pound #brackets))),
        }
    }
    options.check(diagnostics);
    let mut visibility = TokenStream::new();
    if cursor.sees_word("pub") {
        visibility.extend(cursor.bump());
        visibility.extend(cursor.group(Delimiter::Parenthesis).map(TokenTree::Group));
    }
    if !cursor.sees_word("struct") {
        return Err(cursor.expected("`struct Name { ... }` around the automaton", diagnostics));
    }
    cursor.bump();
    let is_name = cursor.peek(0).is_some_and(|token| {
        matches!(token, TokenTree::Ident(_))
            && syn::parse2::<syn::Ident>(token.clone().into()).is_ok()
    });
    let name = is_name
        .then(|| cursor.ident())
        .flatten()
        .ok_or_else(|| cursor.expected("the struct's name", diagnostics))?;
    Ok(Item {
        attributes,
        visibility,
        name,
        unit: Unit::Char,
        symbol_type: quote!(::core::primitive::char),
        token_type: None,
        options,
        statements: Vec::new(),
        incomplete: false,
    })
}

/// From the name up to the body.
fn types(cursor: &mut Cursor, item: &mut Item, diagnostics: &mut Diagnostics) -> Result<()> {
    if cursor.eat(":") {
        let first = cursor.span();
        let (path, last) = path(cursor, "`u8`, `char` or the path of an enum", diagnostics)?;
        match &*last {
            "char" => {}
            "u8" => (item.unit, item.symbol_type) = (Unit::Byte, quote!(::core::primitive::u8)),
            _ if NOT_ALPHABETS.contains(&&*last) => {
                let message = format!(
                    "an automaton cannot read `{last}`\nhelp: use `char`, `u8` or a fieldless enum"
                );
                return Err(diagnostics.error(cursor.since(first), message));
            }
            _ => (item.unit, item.symbol_type) = (Unit::Variant, path),
        }
    }
    if cursor.eat("->") {
        item.token_type = Some(path(cursor, "the path of the token type", diagnostics)?.0);
    }
    if at_body(cursor) {
        Ok(())
    } else {
        Err(cursor.expected("the automaton in `{ ... }`", diagnostics))
    }
}

/// A path without generics, and its last segment.
fn path(
    cursor: &mut Cursor,
    what: &str,
    diagnostics: &mut Diagnostics,
) -> Result<(TokenStream, String)> {
    let mut tokens = TokenStream::new();
    loop {
        if cursor.sees(0, "::") {
            tokens.extend([cursor.bump(), cursor.bump()].into_iter().flatten());
        }
        let segment = cursor
            .ident()
            .ok_or_else(|| cursor.expected(what, diagnostics))?;
        let last = segment.to_string();
        tokens.extend([TokenTree::Ident(segment)]);
        if !cursor.sees(0, "::") {
            return Ok((tokens, last));
        }
    }
}
