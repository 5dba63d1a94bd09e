//! Labels. From loosest to tightest: `|`, juxtaposition, `* + ?`, `!`, `..=`.

use nfa2regex_engine::limits;

use super::statement::begins_statement;
use super::{Cursor, Delimiter, Label, LabelKind, Parsed, TokenKind, Value};
use crate::Diagnostic;

pub(super) fn label(cursor: &mut Cursor) -> Parsed<Label> {
    choice(cursor, 0)
}

fn choice(cursor: &mut Cursor, depth: usize) -> Parsed<Label> {
    let mut branches = Vec::new();
    while branches.is_empty() || cursor.eat("|") {
        let mut parts = vec![repeat(cursor, depth)?];
        while begins_label(cursor) && !begins_statement(cursor) {
            parts.push(repeat(cursor, depth)?);
        }
        branches.push(join(parts, LabelKind::Sequence));
    }
    if cursor.sees(0, ",") {
        return Err(Diagnostic::error(cursor.place(), "a label has no commas")
            .help("write `|` between alternatives"));
    }
    Ok(join(branches, LabelKind::Choice))
}

fn begins_label(cursor: &Cursor) -> bool {
    !matches!(cursor.peek(0), None | Some(TokenKind::Punct(_))) || cursor.sees(0, "!")
}

fn join(mut labels: Vec<Label>, kind: fn(Vec<Label>) -> LabelKind) -> Label {
    let place = labels[0].place.to(labels[labels.len() - 1].place);
    if labels.len() == 1 {
        labels.remove(0)
    } else {
        Label {
            kind: kind(labels),
            place,
        }
    }
}

fn repeat(cursor: &mut Cursor, depth: usize) -> Parsed<Label> {
    let inner = atom(cursor, depth)?;
    // Any run of these is one of them: x?+ = x+? = x*.
    let (mut optional, mut unbounded) = (false, false);
    while let Some(mark) = ["*", "+", "?"].into_iter().find(|mark| cursor.eat(mark)) {
        optional |= mark != "+";
        unbounded |= mark != "?";
    }
    if !optional && !unbounded {
        return Ok(inner);
    }
    let place = cursor.since(inner.place);
    Ok(Label {
        kind: LabelKind::Repeat(inner.into(), (!optional).into(), (!unbounded).then_some(1)),
        place,
    })
}

fn atom(cursor: &mut Cursor, depth: usize) -> Parsed<Label> {
    let first = cursor.place();
    if depth > limits::NESTING {
        let text = format!(
            "this label nests deeper than the limit of {}",
            limits::NESTING
        );
        return Err(Diagnostic::error(first, text)
            .help("remove brackets, or split it over several transitions"));
    }
    if cursor.eat("!") {
        let inner = atom(cursor, depth + 1)?;
        return Ok(Label {
            kind: LabelKind::Not(inner.into()),
            place: cursor.since(first),
        });
    }
    if let Some(group) = cursor
        .group(Delimiter::Parenthesis)
        .or_else(|| cursor.group(Delimiter::Invisible))
    {
        let mut inside = group.cursor();
        let inner = choice(&mut inside, depth + 1)?;
        inside.expect_end("`)`")?;
        // An error about a single token is better shown on the token.
        return Ok(if inner.children().is_empty() {
            inner
        } else {
            Label {
                place: first,
                ..inner
            }
        });
    }
    let leaf = leaf(cursor)?.kind;
    if matches!(&leaf, LabelKind::Name(name) if name.text == "regex")
        && let Some(call) = cursor.group(Delimiter::Parenthesis)
    {
        let mut call = call.cursor();
        let place = call.place();
        let (Some(Value::Text(text)), true) = (call.literal().map(|it| it.value), call.is_empty())
        else {
            return Err(Diagnostic::error(
                cursor.since(first),
                "expected one string, as in `regex(r\"\\d+\")`",
            ));
        };
        return Ok(Label {
            kind: LabelKind::Regex(text),
            place,
        });
    }
    let kind = match leaf {
        LabelKind::Literal(low) if cursor.eat("..=") => {
            let high = cursor
                .literal()
                .ok_or_else(|| cursor.expected("the end of the range"))?;
            LabelKind::Range([low, high].into())
        }
        LabelKind::Literal(_) if cursor.eat("..") || cursor.eat("-") => {
            return Err(Diagnostic::error(
                cursor.since(first),
                "a range is written with `..=`, as in `'a'..='z'`",
            ));
        }
        LabelKind::Name(_) if cursor.sees(0, "..") => {
            return Err(Diagnostic::error(first, "a range takes `char`s or bytes")
                .help("list the alternatives with `|`"));
        }
        kind => kind,
    };
    Ok(Label {
        kind,
        place: cursor.since(first),
    })
}

/// A literal, a name or `_`.
pub(super) fn leaf(cursor: &mut Cursor) -> Parsed<Label> {
    let place = cursor.place();
    let kind = match cursor.name() {
        Some(_) if cursor.sees(0, "::") => {
            return Err(Diagnostic::error(
                place,
                "a variant is written without its enum, which the struct's header names",
            ));
        }
        Some(name) if name.text == "_" => LabelKind::Any,
        Some(name) => LabelKind::Name(name),
        None if cursor
            .group(Delimiter::Bracket)
            .or_else(|| cursor.group(Delimiter::Brace))
            .is_some() =>
        {
            return Err(
                Diagnostic::error(place, "a label has no classes or counts of its own").help(
                    "write `'a'..='z' | '_'`, or use regex syntax, as in `regex(\"[a-z_]{2,4}\")`",
                ),
            );
        }
        None => LabelKind::Literal(
            cursor
                .literal()
                .ok_or_else(|| cursor.expected("a label, such as `'a'`, `\"word\"` or `\"\"`"))?,
        ),
    };
    Ok(Label { kind, place })
}
