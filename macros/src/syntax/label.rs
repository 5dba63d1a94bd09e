//! Labels. From loosest to tightest: `|`, juxtaposition, `* + ?`, `!`, `..=`.

use nfa2regex_engine::limits;
use proc_macro2::{Delimiter, TokenTree};

use super::statement::begins_statement;
use super::{Cursor, Label, LabelKind};
use crate::diagnostics::{Diagnostics, Result};

pub(super) fn label(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Result<Label> {
    choice(cursor, 0, diagnostics)
}

fn choice(cursor: &mut Cursor, depth: usize, diagnostics: &mut Diagnostics) -> Result<Label> {
    let mut branches = Vec::new();
    while branches.is_empty() || cursor.eat("|") {
        let mut parts = vec![repeat(cursor, depth, diagnostics)?];
        while begins_label(cursor) && !begins_statement(cursor) {
            parts.push(repeat(cursor, depth, diagnostics)?);
        }
        branches.push(join(parts, LabelKind::Sequence));
    }
    if cursor.sees(0, ",") {
        return Err(diagnostics.error(
            cursor.span(),
            "a label has no commas\nhelp: write `|` between alternatives",
        ));
    }
    Ok(join(branches, LabelKind::Choice))
}

fn begins_label(cursor: &Cursor) -> bool {
    !matches!(cursor.peek(0), None | Some(TokenTree::Punct(_))) || cursor.sees(0, "!")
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

fn repeat(cursor: &mut Cursor, depth: usize, diagnostics: &mut Diagnostics) -> Result<Label> {
    let inner = atom(cursor, depth, diagnostics)?;
    // Any run of these is one of them: x?+ = x+? = x*.
    let (mut optional, mut unbounded) = (false, false);
    while let Some(mark) = ["*", "+", "?"].into_iter().find(|mark| cursor.eat(mark)) {
        optional |= mark != "+";
        unbounded |= mark != "?";
    }
    if !optional && !unbounded {
        return Ok(inner);
    }
    let place = cursor.since(inner.place.first);
    Ok(Label {
        kind: LabelKind::Repeat(inner.into(), (!optional).into(), (!unbounded).then_some(1)),
        place,
    })
}

fn atom(cursor: &mut Cursor, depth: usize, diagnostics: &mut Diagnostics) -> Result<Label> {
    let first = cursor.span();
    if depth > limits::NESTING {
        let message = format!(
            "this label nests deeper than the limit of {}",
            limits::NESTING
        );
        return Err(diagnostics.error(
            first,
            format!("{message}\nhelp: remove brackets, or split it over several transitions"),
        ));
    }
    if cursor.eat("!") {
        let inner = atom(cursor, depth + 1, diagnostics)?;
        return Ok(Label {
            kind: LabelKind::Not(inner.into()),
            place: cursor.since(first),
        });
    }
    if let Some(group) = cursor
        .group(Delimiter::Parenthesis)
        .or_else(|| cursor.group(Delimiter::None))
    {
        let mut inside = Cursor::inside(&group);
        let inner = choice(&mut inside, depth + 1, diagnostics)?;
        inside.expect_end("`)`", diagnostics)?;
        // An error about a single token is better shown on the token.
        return Ok(if inner.children().is_empty() {
            inner
        } else {
            Label {
                place: first.into(),
                ..inner
            }
        });
    }
    let leaf = leaf(cursor, diagnostics)?.kind;
    if matches!(&leaf, LabelKind::Name(name) if name == "regex")
        && let Some(call) = cursor.group(Delimiter::Parenthesis)
    {
        let mut call = Cursor::inside(&call);
        let (span, Some(syn::Lit::Str(text)), true) =
            (call.span(), call.literal(), call.is_empty())
        else {
            return Err(diagnostics.error(
                cursor.since(first),
                "expected one string, as in `regex(r\"\\d+\")`",
            ));
        };
        return Ok(Label {
            kind: LabelKind::Regex(text.value()),
            place: span.into(),
        });
    }
    let kind = match leaf {
        LabelKind::Literal(low) if cursor.eat("..=") => LabelKind::Range(
            low,
            cursor
                .literal()
                .ok_or_else(|| cursor.expected("the end of the range", diagnostics))?,
        ),
        LabelKind::Literal(_) if cursor.eat("..") || cursor.eat("-") => {
            return Err(diagnostics.error(
                cursor.since(first),
                "a range is written with `..=`, as in `'a'..='z'`",
            ));
        }
        LabelKind::Name(_) if cursor.sees(0, "..") => {
            return Err(diagnostics.error(
                first,
                "a range takes `char`s or bytes\nhelp: list the alternatives with `|`",
            ));
        }
        kind => kind,
    };
    Ok(Label {
        kind,
        place: cursor.since(first),
    })
}

/// A literal, a name or `_`.
pub(super) fn leaf(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Result<Label> {
    let span = cursor.span();
    let kind = match cursor.ident() {
        Some(_) if cursor.sees(0, "::") => {
            return Err(diagnostics.error(
                span,
                "a variant is written without its enum, which the struct's header names",
            ));
        }
        Some(name) if name == "_" => LabelKind::Any,
        Some(name) => LabelKind::Name(name),
        None if cursor
            .group(Delimiter::Bracket)
            .or_else(|| cursor.group(Delimiter::Brace))
            .is_some() =>
        {
            let help = "help: write `'a'..='z' | '_'`, or use regex syntax, as in `regex(\"[a-z_]{2,4}\")`";
            return Err(diagnostics.error(
                span,
                format!("a label has no classes or counts of its own\n{help}"),
            ));
        }
        None => LabelKind::Literal(cursor.literal().ok_or_else(|| {
            cursor.expected("a label, such as `'a'`, `\"word\"` or `\"\"`", diagnostics)
        })?),
    };
    Ok(Label {
        kind,
        place: span.into(),
    })
}
