//! Parses labels. From the loosest to the tightest, the operators are `|`; `&` and `-`; a sequence; repetition;
//! `!` and `~`; and `..=`.

use nfa2regex_common::limits;
use nfa2regex_kernel::operators::Operator;

use super::rule::begins_condition;
use super::statement::begins_statement;
use super::{
    Cursor, Delimiter, Label, LabelKind, Literal, Parsed, Quantifier, TokenKind, Value, function,
};
use crate::{Diagnostic, Place};

impl LabelKind {
    pub fn at(self, place: Place) -> Label {
        Label { kind: self, place }
    }
}

pub(super) fn label(cursor: &mut Cursor) -> Parsed<Label> {
    choice(cursor, 0)
}

fn choice(cursor: &mut Cursor, depth: usize) -> Parsed<Label> {
    let mut branches = vec![product(cursor, depth)?];
    while cursor.eat("|") {
        branches.push(product(cursor, depth)?);
    }
    if cursor.sees(0, ",") {
        return Err(Diagnostic::error(cursor.place(), "a label has no commas")
            .help("write `|` between alternatives"));
    }
    Ok(join(branches, LabelKind::Choice))
}

/// The operands stay in one list, so that a long chain is no deep tree.
fn product(cursor: &mut Cursor, depth: usize) -> Parsed<Label> {
    let mut operands = vec![sequence(cursor, depth)?];
    let mut operators = Vec::new();
    loop {
        let operator = match cursor.peek(0) {
            Some(TokenKind::Punct('&')) => Operator::And,
            Some(TokenKind::Punct('-')) if !cursor.sees(0, "->") => Operator::Minus,
            _ => {
                return Ok(join(operands, |operands| {
                    LabelKind::Product(operands, operators)
                }));
            }
        };
        operators.push((operator, cursor.place()));
        cursor.bump();
        operands.push(sequence(cursor, depth)?);
    }
}

fn sequence(cursor: &mut Cursor, depth: usize) -> Parsed<Label> {
    let mut parts = vec![repeat(cursor, depth)?];
    while begins_label(cursor) && !begins_statement(cursor) && !begins_condition(cursor) {
        parts.push(repeat(cursor, depth)?);
    }
    Ok(join(parts, LabelKind::Sequence))
}

pub(super) fn begins_label(cursor: &Cursor) -> bool {
    match cursor.peek(0) {
        Some(TokenKind::Punct(mark)) => matches!(mark, '!' | '~'),
        token => token.is_some(),
    }
}

fn join(mut labels: Vec<Label>, kind: impl FnOnce(Vec<Label>) -> LabelKind) -> Label {
    let place = labels[0].place.to(labels[labels.len() - 1].place);
    if labels.len() == 1 {
        labels.remove(0)
    } else {
        kind(labels).at(place)
    }
}

fn repeat(cursor: &mut Cursor, mut depth: usize) -> Parsed<Label> {
    let first = cursor.place();
    let is_complement = cursor.sees(0, "~");
    let mut label = atom(cursor, depth)?;
    if is_symbol(&label)
        && cursor.sees(0, "-")
        && cursor.peek_literal(1).is_some_and(|it| is_single(&it))
    {
        cursor.bump();
        let error = misspelt_range(first.to(cursor.place()));
        return Err(
            error.help("if `-` is meant as \"minus\", put what comes before it in brackets")
        );
    }
    while let Some(quantifier) = quantifier(cursor)? {
        let place = cursor.since(first);
        if is_complement {
            return Err(Diagnostic::error(
                place,
                "this could be the complement of a repetition, or the other way round",
            )
            .help("put brackets in: `~(x*)` or `(~x)*`"));
        }
        depth += 1;
        within_nesting(depth, place)?;
        label = LabelKind::Repeat(label.into(), quantifier).at(place);
    }
    Ok(label)
}

/// The least and the most repetitions that the next tokens ask for, if they do.
fn quantifier(cursor: &mut Cursor) -> Parsed<Option<Quantifier>> {
    if let Some(group) = cursor.group(Delimiter::Brace) {
        let mut inside = group.flat();
        let min = count(&mut inside)?;
        let max = match inside.eat(",") {
            true if inside.is_empty() => None,
            true => Some(count(&mut inside)?),
            false => Some(min),
        };
        inside.expect_end("`,` or `}`")?;
        if max.is_some_and(|max| max < min) {
            return Err(
                Diagnostic::error(group.place, "this count runs backwards").help("swap its ends")
            );
        }
        return Ok(Some(Quantifier {
            min,
            max,
            looks_lazy: false,
        }));
    }
    let looks_lazy = cursor.sees(0, "*?") || cursor.sees(0, "+?");
    // Any run of these is one of them: x?+ = x+? = x*.
    let mut is_optional = false;
    let mut is_unbounded = false;
    while let Some(&TokenKind::Punct(mark @ ('*' | '+' | '?'))) = cursor.peek(0) {
        is_optional |= mark != '+';
        is_unbounded |= mark != '?';
        cursor.bump();
    }
    Ok((is_optional || is_unbounded).then_some(Quantifier {
        min: (!is_optional).into(),
        max: (!is_unbounded).then_some(1),
        looks_lazy,
    }))
}

fn count(cursor: &mut Cursor) -> Parsed<u32> {
    let place = cursor.place();
    let Some(Value::Integer(number)) = cursor.peek_value() else {
        return Err(cursor
            .expected("a number")
            .help("a count is `{4}`, `{0,63}` or `{2,}`"));
    };
    cursor.bump();
    match number {
        Some(number) if number <= limits::EDGES as u128 => Ok(number as u32),
        _ => Err(Diagnostic::error(
            place,
            format!("this count exceeds the limit of {} edges", limits::EDGES),
        )
        .help("lower it, or write a loop")),
    }
}

fn within_nesting(depth: usize, place: Place) -> Parsed<()> {
    if depth <= limits::NESTING {
        return Ok(());
    }
    let text = format!(
        "this label nests deeper than the limit of {}",
        limits::NESTING
    );
    Err(Diagnostic::error(place, text)
        .help("remove brackets, or split it over several transitions"))
}

fn atom(cursor: &mut Cursor, depth: usize) -> Parsed<Label> {
    let first = cursor.place();
    within_nesting(depth, first)?;
    if let Some(group) = cursor
        .group(Delimiter::Parenthesis)
        .or_else(|| cursor.group(Delimiter::None))
    {
        let mut inside = cursor.enter(group);
        let inner = choice(&mut inside, depth + 1)?;
        inside.expect_end("`)`")?;
        // An error about a single token is better shown on the token.
        return Ok(if inner.children().is_empty() {
            inner
        } else {
            inner.kind.at(first)
        });
    }
    if let Some(call) = function::call(cursor)? {
        return Ok(call);
    }
    let kind = if cursor.eat("!") {
        LabelKind::Not(atom(cursor, depth + 1)?.into())
    } else if cursor.eat("~") {
        LabelKind::Complement(atom(cursor, depth + 1)?.into(), first)
    } else {
        match leaf(cursor)?.kind {
            LabelKind::Literal(low) if cursor.eat("..=") => {
                let high = cursor.expect_literal("the end of the range")?;
                LabelKind::Range([low, high].into())
            }
            LabelKind::Literal(_) if cursor.eat("..") => {
                return Err(misspelt_range(cursor.since(first)));
            }
            LabelKind::Name(_) | LabelKind::WithData(_) if cursor.sees(0, "..") => {
                return Err(Diagnostic::error(first, "a range takes `char`s or bytes")
                    .help("list the alternatives with `|`"));
            }
            kind => kind,
        }
    };
    Ok(kind.at(cursor.since(first)))
}

fn misspelt_range(place: Place) -> Diagnostic {
    Diagnostic::error(place, "a range is written with `..=`, as in `'a'..='z'`")
}

fn is_symbol(label: &Label) -> bool {
    matches!(&label.kind, LabelKind::Literal(literal) if is_single(literal))
}

fn is_single(literal: &Literal) -> bool {
    match &literal.value {
        Value::Text(word) => word.chars().count() == 1,
        Value::Bytes(word) => word.len() == 1,
        _ => true,
    }
}

/// `(..)` or `{ .. }`
fn eat_fields(cursor: &mut Cursor) -> bool {
    let group = cursor
        .peek_group(0, Delimiter::Parenthesis)
        .or_else(|| cursor.peek_group(0, Delimiter::Brace));
    let is_fields =
        group.is_some_and(|group| group.tokens.len() == 2 && group.flat().sees(0, ".."));
    if is_fields {
        cursor.bump();
    }
    is_fields
}

/// A literal, a name or `_`.
pub(super) fn leaf(cursor: &mut Cursor) -> Parsed<Label> {
    let place = cursor.place();
    let kind = match cursor.name() {
        Some(_) if cursor.sees(0, "::") => {
            return Err(Diagnostic::error(place, "a label is a name, not a path")
                .help("a variant goes without its enum, which the struct's header names")
                .help("a struct can be a label only later in the same call of `nfa!`"));
        }
        Some(name) if name.text == "_" => LabelKind::Any,
        Some(name) if eat_fields(cursor) => LabelKind::WithData(name),
        Some(name) => LabelKind::Name(name),
        None if cursor.group(Delimiter::Bracket).is_some() => {
            return Err(
                Diagnostic::error(place, "a label has no classes of its own").help(
                    "write `'a'..='z' | '_'`, or use regex syntax, as in `regex(\"[a-z_]\")`",
                ),
            );
        }
        None => LabelKind::Literal(
            cursor.expect_literal("a label, such as `'a'`, `\"word\"` or `\"\"`")?,
        ),
    };
    Ok(Label { kind, place })
}
