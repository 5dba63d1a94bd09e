//! The statements in a struct's body.

use nfa2regex_engine::assertions::Relation;
use proc_macro2::{Delimiter, TokenTree};

use super::label::{self, label};
use super::{Assertion, Cursor, Item, Label, LabelKind, Name, Statement, StatementKind, Tag, text};
use crate::diagnostics::{Diagnostics, Result};
use crate::suggest;

const KEYWORDS: [&str; 6] = ["start", "final", "let", "alphabet", "assert", "from"];
const ASSERTIONS: [&str; 8] = [
    "accepts",
    "rejects",
    "equals",
    "within",
    "includes",
    "excludes",
    "deterministic",
    "minimal",
];

pub(super) fn body(mut cursor: Cursor, item: &mut Item, diagnostics: &mut Diagnostics) {
    while !cursor.is_empty() {
        if cursor.eat(";") || skip_doc_comment(&mut cursor) {
            continue;
        }
        let first = cursor.span();
        let parsed = statement(&mut cursor, diagnostics);
        let place = cursor.since(first);
        let whole = !matches!(
            parsed,
            Err(_)
                | Ok(StatementKind::Let(
                    _,
                    Label {
                        kind: LabelKind::Invalid,
                        ..
                    }
                ) | StatementKind::Equation(
                    _,
                    Label {
                        kind: LabelKind::Invalid,
                        ..
                    }
                ))
        );
        item.statements
            .extend(parsed.map(|kind| Statement { kind, place }));
        if whole && cursor.eat(";") {
            continue;
        }
        if whole
            && (cursor.is_empty()
                || begins_statement(&cursor)
                || KEYWORDS.iter().any(|word| cursor.sees_word(word)))
        {
            diagnostics.error(place.last, "expected `;` after this");
            continue;
        }
        if whole {
            cursor.expected("`;`", diagnostics);
        }
        item.incomplete = true;
        cursor.until(|cursor| cursor.sees(0, ";"));
    }
}

/// A `///` before a statement documents nothing, and does no harm.
fn skip_doc_comment(cursor: &mut Cursor) -> bool {
    let is_doc =
        matches!(cursor.peek(1), Some(TokenTree::Group(it)) if Cursor::inside(it).sees_word("doc"));
    is_doc && cursor.eat("#") && cursor.bump().is_some()
}

/// Whether the next tokens cannot go on with a label, so that a `;` must have been left out.
pub(super) fn begins_statement(cursor: &Cursor) -> bool {
    let named = !matches!(cursor.peek(0), Some(TokenTree::Punct(_)));
    let keyword = KEYWORDS.iter().any(|word| {
        cursor.sees_word(word) && (*word == "final" || *word == "let" || *word == "assert")
    });
    named && (cursor.sees(1, "->") || cursor.sees(1, "=") && !cursor.sees(1, "=>"))
        || keyword && matches!(cursor.peek(1), Some(TokenTree::Ident(_)))
}

fn statement(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Result<StatementKind> {
    // A keyword before `->` or `=` is a state like any other.
    if cursor.sees(1, "->") {
        let from = cursor.state(diagnostics)?;
        cursor.eat("->");
        let to = cursor.state(diagnostics)?;
        if !cursor.sees(0, ":")
            && !cursor.sees(0, ";")
            && !cursor.is_empty()
            && !begins_statement(cursor)
        {
            return Err(cursor.expected("`:` and a label, or `;` for an epsilon move", diagnostics));
        }
        let label = cursor
            .eat(":")
            .then(|| label(cursor, diagnostics))
            .transpose()?;
        return Ok(StatementKind::Transition { from, to, label });
    }
    if cursor.sees(1, "=") && !cursor.sees(1, "=>") {
        let variable = cursor.state(diagnostics)?;
        return Ok(StatementKind::Equation(
            variable,
            definition(cursor, diagnostics),
        ));
    }
    let Some(keyword) = KEYWORDS.into_iter().find(|word| cursor.sees_word(word)) else {
        return Err(match cursor.ident() {
            Some(word) if cursor.sees(0, "-") || cursor.sees(0, "=>") || cursor.sees(0, ">") => {
                diagnostics.error(
                    cursor.span(),
                    format!("expected `->`\nhelp: a transition is `{word} -> next: LABEL;`"),
                )
            }
            Some(word) => {
                let forms = format!(
                    "a statement is `a -> b: LABEL;`, `x = ...;`, or begins with {}",
                    suggest::one_of(KEYWORDS)
                );
                let help = suggest::help(&text(&word), KEYWORDS, &forms);
                diagnostics.error(
                    word.span(),
                    format!("expected a statement, found `{word}`\n{help}"),
                )
            }
            None => cursor.expected("a statement", diagnostics),
        });
    };
    cursor.bump();
    Ok(match keyword {
        "start" => StatementKind::Start(some(cursor, "a state", diagnostics, Cursor::state)?),
        "final" => StatementKind::Final(cursor.list(|cursor| final_state(cursor, diagnostics))?),
        "alphabet" => StatementKind::Alphabet(label(cursor, diagnostics)?),
        "assert" => StatementKind::Assert(assertion(cursor, diagnostics)?),
        "let" => {
            let name = (!cursor.sees_word("_")).then(|| cursor.ident()).flatten();
            let name = name.ok_or_else(|| cursor.expected("a name for the label", diagnostics))?;
            StatementKind::Let(
                Name {
                    text: text(&name),
                    span: name.span(),
                },
                definition(cursor, diagnostics),
            )
        }
        _ => match (cursor.span(), cursor.literal()) {
            (span, Some(syn::Lit::Str(path))) => StatementKind::From(Name {
                text: path.value(),
                span,
            }),
            (span, _) => {
                return Err(diagnostics.error(
                    span,
                    "expected a path in quotes, as in `from \"machines/login.jff\";`",
                ));
            }
        },
    })
}

/// `= LABEL`. After a mistake the name is still defined, so that its uses are not reported too.
fn definition(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Label {
    let invalid = Label {
        kind: LabelKind::Invalid,
        place: cursor.span().into(),
    };
    cursor
        .expect("=", diagnostics)
        .and_then(|()| label(cursor, diagnostics))
        .unwrap_or(invalid)
}

/// A list with at least one item.
fn some<T>(
    cursor: &mut Cursor,
    what: &str,
    diagnostics: &mut Diagnostics,
    item: fn(&mut Cursor, &mut Diagnostics) -> Result<T>,
) -> Result<Vec<T>> {
    let items = cursor.list(|cursor| item(cursor, diagnostics))?;
    if items.is_empty() {
        Err(cursor.expected(what, diagnostics))
    } else {
        Ok(items)
    }
}

fn final_state(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Result<(Name, Option<Tag>)> {
    let state = cursor.state(diagnostics)?;
    if !cursor.eat("=>") {
        return Ok((state, None));
    }
    let ends =
        |cursor: &Cursor| cursor.sees(0, ",") || cursor.sees(0, ";") || begins_statement(cursor);
    let (first, skip) = (
        cursor.span(),
        cursor.sees_word("skip") && !cursor.sees(1, "::"),
    );
    let token = if skip {
        cursor.bump().into_iter().collect()
    } else {
        cursor.until(ends)
    };
    if token.is_empty() {
        return Err(cursor.expected("a token or `skip`", diagnostics));
    }
    Ok((
        state,
        Some(Tag {
            token: (!skip).then_some(token),
            place: cursor.since(first),
        }),
    ))
}

fn assertion(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Result<Assertion> {
    let Some(kind) = ASSERTIONS.into_iter().find(|word| cursor.sees_word(word)) else {
        return Err(cursor.expected(&suggest::one_of(ASSERTIONS), diagnostics));
    };
    cursor.bump();
    let relation = match kind {
        "deterministic" => return Ok(Assertion::Deterministic),
        "minimal" => return Ok(Assertion::Minimal),
        "equals" => Relation::Equals,
        "within" => Relation::Within,
        "includes" => Relation::Includes,
        "excludes" => Relation::Excludes,
        _ => {
            return Ok(Assertion::Words {
                accepted: kind == "accepts",
                words: some(cursor, "a word", diagnostics, word)?,
            });
        }
    };
    Ok(Assertion::Language(relation, label(cursor, diagnostics)?))
}

/// `"ab"`, `b"ab"` or `[Open, Read]`.
fn word(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Result<Label> {
    let place = cursor.span().into();
    if let Some(list) = cursor.group(Delimiter::Bracket) {
        let mut list = Cursor::inside(&list);
        let symbols = list.list(|list| label::leaf(list, diagnostics))?;
        list.expect_end("`,`", diagnostics)?;
        return Ok(Label {
            kind: LabelKind::Sequence(symbols),
            place,
        });
    }
    let literal = cursor.literal().ok_or_else(|| {
        cursor.expected(
            "a word, such as `\"ab\"`, `b\"ab\"` or `[Open, Read]`",
            diagnostics,
        )
    })?;
    Ok(Label {
        kind: LabelKind::Literal(literal),
        place,
    })
}
