//! Parses the header of a struct: `#[attributes] pub struct Name: Symbol -> Token { ... }`.

use nfa2regex_kernel::Unit;
use syn::Meta;

use super::{Attribute, Code, Cursor, Delimiter, Item, Name, Parsed, statement};
use crate::{Diagnostic, Diagnostics};

/// Types that a user might hope are alphabets.
const NOT_ALPHABETS: [&str; 16] = [
    "bool", "str", "String", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64",
    "i128", "isize", "f32", "f64",
];

const BODY: &str = "the automaton in `{ ... }`";

/// Parses a struct, or reports why not and skips to the next. Takes at least one token, unless it is a `;`.
pub fn item(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Option<Item> {
    // syn sees only the header, since a body may be huge.
    let mut header = cursor.split_off(|cursor| at_body(cursor) || cursor.sees(0, ";"));
    let head = head(&mut header, diagnostics);
    let (end, body) = (cursor.expected(BODY), cursor.group(Delimiter::Brace));
    let Ok(mut item) = head.map_err(|error| diagnostics.report(error)) else {
        // Statements with no struct around them are one mistake.
        if body.is_none() {
            cursor.skip_until(at_body);
            cursor.bump();
        }
        return None;
    };
    let types = types(&mut header, &mut item).and_then(|()| header.expect_end(BODY));
    match types.and(body.ok_or(end)) {
        Ok(body) => statement::body(cursor.enter(body), &mut item, diagnostics),
        Err(error) => {
            diagnostics.report(error);
            item.incomplete = true;
        }
    }
    Some(item)
}

fn at_body(cursor: &Cursor) -> bool {
    // In `Array<{ 1 + 2 }>` the braces are part of a type.
    cursor.peek_group(0, Delimiter::Brace).is_some() && !cursor.follows('<') && !cursor.follows(',')
}

/// Up to the name.
fn head(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Parsed<Item> {
    let mut item = Item::new(Name::new("", cursor.place()));
    item.begins = cursor.place();
    while cursor.eat("#") {
        let mut inside = cursor.expect_group(Delimiter::Bracket, "`[`")?.flat();
        if inside.eat_word("nfa") {
            item.options.parse(inside, diagnostics);
        } else if let Err(error) = attribute(&mut inside, &[], &mut item.attributes)
            .and_then(|()| inside.expect_end("`]`"))
        {
            diagnostics.report(error);
        }
    }
    item.options.check(diagnostics);
    item.visibility = cursor.rust::<syn::Visibility>("`pub`")?.1;
    if !cursor.eat_word("struct") {
        return Err(cursor.expected("`struct Name { ... }` around the automaton"));
    }
    let (_, name) = cursor.rust::<syn::Ident>("the struct's name")?;
    item.name = Name::new(name.text.trim_start_matches("r#"), name.place);
    Ok(item)
}

/// Takes one attribute. A `cfg_attr` is taken apart, since its attributes may belong on different items.
fn attribute(cursor: &mut Cursor, conditions: &[Code], all: &mut Vec<Attribute>) -> Parsed<()> {
    let list = cursor.peek_group(1, Delimiter::Parenthesis);
    let (meta, code) = cursor.rust::<Meta>("an attribute")?;
    let name = meta
        .path()
        .get_ident()
        .map(ToString::to_string)
        .unwrap_or_default();
    match (&*name, list) {
        ("cfg_attr", Some(list)) => {
            let mut list = list.flat();
            let (_, condition) = list.rust::<syn::Expr>("a condition")?;
            let conditions = [conditions, &[condition]].concat();
            while list.eat(",") && !list.is_empty() {
                attribute(&mut list, &conditions, all)?;
            }
            list.expect_end("`,`")
        }
        ("nfa", _) => Err(Diagnostic::error(
            code.place,
            "options cannot depend on a `cfg`, because a macro cannot see which holds",
        )
        .help("write the struct twice, each under its own `#[cfg(...)]`")),
        _ => {
            let conditions = conditions.to_vec();
            all.push(Attribute {
                conditions,
                meta,
                code,
            });
            Ok(())
        }
    }
}

/// From the name up to the body.
fn types(cursor: &mut Cursor, item: &mut Item) -> Parsed<()> {
    if cursor.eat(":") {
        let (path, code) = cursor.rust::<syn::Path>("`u8`, `char` or the path of an enum")?;
        let last = path.segments.last().map(|it| it.ident.to_string());
        match &*last.unwrap_or_default() {
            "char" => {}
            "u8" => item.unit = Unit::Byte,
            last if NOT_ALPHABETS.contains(&last) => {
                let error =
                    Diagnostic::error(code.place, format!("an automaton cannot read `{last}`"));
                return Err(error.help("use `char`, `u8` or an enum"));
            }
            _ => {
                item.unit = Unit::Variant;
                item.symbol_type = Some(code);
            }
        }
    }
    if cursor.eat("->") {
        item.token_type = Some(cursor.rust::<syn::Type>("the token type")?.1);
    }
    Ok(())
}
