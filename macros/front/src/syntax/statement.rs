//! The statements in a struct's body.

use nfa2regex_engine::assertions::Relation;
use nfa2regex_kernel::Unit;

use super::function::SHADOWABLE;
use super::label::{self, label};
use super::rule::{begins_condition, binding, condition, tag, tagging};
use super::text::path;
use super::{
    Assertion, Cursor, Delimiter, Entry, Item, Label, LabelKind, Name, Parsed, Statement,
    StatementKind, Tagging, TokenKind, Value,
};
use crate::{Diagnostic, Diagnostics, suggest};

const KEYWORDS: [&str; 7] = ["start", "final", "let", "alphabet", "assert", "from", "use"];
/// What textbooks and other tools say for each keyword.
const SYNONYMS: [(&str, &[&str]); 5] = [
    (
        "start",
        &[
            "initial",
            "init",
            "initials",
            "initial_state",
            "start_state",
            "begin",
            "entry",
        ],
    ),
    (
        "final",
        &[
            "accept",
            "accepting",
            "acceptor",
            "final_states",
            "accept_states",
            "end",
            "terminal",
            "stop",
        ],
    ),
    ("alphabet", &["sigma", "symbols", "inputs", "input_symbols"]),
    ("let", &["const", "def", "define"]),
    ("from", &["include", "import", "load"]),
];
const ASSERTIONS: [&str; 9] = [
    "accepts",
    "rejects",
    "equals",
    "within",
    "includes",
    "excludes",
    "deterministic",
    "minimal",
    "tokens",
];

pub(super) fn body(mut cursor: Cursor, item: &mut Item, diagnostics: &mut Diagnostics) {
    cursor.shadow_lets();
    if item.unit == Unit::Variant {
        cursor.shadowed.extend(SHADOWABLE);
    }
    while !cursor.is_empty() {
        if cursor.eat(";") {
            continue;
        }
        let first = cursor.place();
        if cursor.sees(0, "#") {
            diagnostics.report(stray_hash(&mut cursor, item));
            continue;
        }
        if begins_equation(&cursor)
            && let Some(Value::Text(name)) = cursor.peek_value()
        {
            item.quoted_variables.push(name);
        }
        let mut defined = None;
        let error = match statement(&mut cursor, &mut defined) {
            Ok(kind) => {
                let is_rule = matches!(kind, StatementKind::Rule(..));
                item.statements.push(Statement {
                    kind,
                    place: cursor.since(first),
                });
                if cursor.eat(";") {
                    continue;
                }
                if cursor.is_empty()
                    || begins_statement(&cursor)
                    || keyword(&cursor).is_some()
                    || is_rule && label::begins_label(&cursor)
                {
                    diagnostics.error(cursor.previous(), "expected `;` after this");
                    continue;
                }
                cursor.expected("`;`")
            }
            Err(error) => {
                item.statements
                    .extend(defined.map(|kind| Statement { kind, place: first }));
                error
            }
        };
        diagnostics.report(error);
        item.incomplete = true;
        cursor.skip_until(|cursor| cursor.sees(0, ";"));
    }
}

/// Passes over an attribute on a statement, or over a comment that begins with `#`.
fn stray_hash(cursor: &mut Cursor, item: &mut Item) -> Diagnostic {
    let first = cursor.place();
    cursor.bump();
    cursor.eat("!");
    let Some(attribute) = cursor.group(Delimiter::Bracket) else {
        // Tokens do not show where a line ends, so the next statement is lost too.
        cursor.skip_until(|cursor| cursor.sees(0, ";"));
        item.incomplete = true;
        return Diagnostic::error(first, "expected a statement, found `#`")
            .help("a comment begins with `//`");
    };
    let place = cursor.since(first);
    if attribute.flat().sees_word("cfg") {
        let text = "a statement takes no attribute, and a macro cannot see which `cfg` holds";
        Diagnostic::error(place, text)
            .help("write the struct twice, each under its own `#[cfg(...)]`")
    } else {
        Diagnostic::error(place, "a statement takes no attribute")
            .help("put it before `struct`, where it applies to the whole automaton")
    }
}

/// Whether a `let` comes next, perhaps after doc comments, which are then passed over.
pub(super) fn begins_let(cursor: &mut Cursor) -> bool {
    let at_let = |cursor: &mut Cursor| {
        while cursor.eat_doc_comment() {}
        cursor.sees_word("let").then_some(())
    };
    cursor.attempt(at_let).is_some()
}

/// A `let` between structs.
pub(super) fn outer_let(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Entry {
    // Its label must not run on into the next struct.
    let mut inside = cursor.split_off(|cursor| {
        cursor.sees(0, ";")
            || cursor.sees(0, "#")
            || cursor.sees_word("pub")
            || cursor.sees_word("struct")
    });
    let mut defined = None;
    let parsed = statement(&mut inside, &mut defined).and_then(|kind| {
        inside.expect_end("`;`")?;
        if cursor.eat(";") {
            Ok(kind)
        } else {
            Err(Diagnostic::error(
                inside.previous(),
                "expected `;` after this",
            ))
        }
    });
    match parsed
        .map_err(|error| diagnostics.report(error))
        .ok()
        .or(defined)
    {
        Some(StatementKind::Let(name, label)) => Entry::Let(name, label),
        _ => Entry::Broken,
    }
}

/// Whether the tokens begin with a statement. One with a mistake counts if `ends_in_semicolon`.
pub(super) fn comes_first(mut cursor: Cursor, ends_in_semicolon: bool) -> bool {
    let is_punct = |ahead| matches!(cursor.peek(ahead), Some(TokenKind::Punct(_)));
    let begins_like_one = match cursor.peek(0) {
        Some(TokenKind::Ident(_)) if keyword(&cursor).is_some() && !is_punct(1) => true,
        Some(TokenKind::Ident(_) | TokenKind::Literal(_)) => {
            cursor.sees(1, "->") || cursor.sees(1, "=") || cursor.sees(1, "..")
        }
        _ => false,
    };
    begins_like_one && ends_in_semicolon
        || statement(&mut cursor, &mut None).is_ok() && cursor.sees(0, ";")
}

fn keyword(cursor: &Cursor) -> Option<&'static str> {
    KEYWORDS.into_iter().find(|word| cursor.sees_word(word))
}

fn begins_equation(cursor: &Cursor) -> bool {
    cursor.sees(1, "=") && !cursor.sees(1, "=>")
}

/// Whether the next tokens cannot go on with a label, so that a `;` must have been left out.
pub(super) fn begins_statement(cursor: &Cursor) -> bool {
    match cursor.peek(1) {
        Some(TokenKind::Ident(_)) => matches!(keyword(cursor), Some("final" | "let" | "assert")),
        _ if matches!(cursor.peek(0), Some(TokenKind::Punct(_))) => false,
        _ => cursor.sees(1, "->") || begins_equation(cursor),
    }
}

/// After a mistake in a definition, `defined` still defines the name, so that its uses are not
/// reported too.
fn statement(cursor: &mut Cursor, defined: &mut Option<StatementKind>) -> Parsed<StatementKind> {
    let mut definition =
        |cursor: &mut Cursor, name: Name, kind: fn(Name, Label) -> StatementKind| {
            *defined = Some(kind(name.clone(), LabelKind::Invalid.at(name.place)));
            cursor.expect("=")?;
            Ok(kind(name, label(cursor)?))
        };
    // A keyword before `->` or `=` is a state like any other.
    if cursor.sees(1, "->") || cursor.sees(1, ",") {
        return transition(cursor);
    }
    if begins_equation(cursor) {
        let variable = cursor.state()?;
        return definition(cursor, variable, StatementKind::Equation);
    }
    let Some(keyword) = keyword(cursor).filter(|_| !cursor.sees(1, "=>") && !cursor.sees(1, "@"))
    else {
        return cursor
            .attempt(rule)
            .unwrap_or_else(|| Err(unknown_statement(cursor)));
    };
    cursor.bump();
    Ok(match keyword {
        "start" => StatementKind::Start(cursor.some("a state", Cursor::state)?),
        "final" => StatementKind::Final(cursor.list(final_state)?),
        "alphabet" => StatementKind::Alphabet(label(cursor)?),
        "assert" => StatementKind::Assert(assertion(cursor)?),
        "let" => {
            let name = cursor.expect_name("a name for the label")?;
            definition(cursor, name, StatementKind::Let)?
        }
        "use" => StatementKind::Use(cursor.some("a struct", |cursor| {
            cursor.expect_name("the name of an earlier struct in this call")
        })?),
        _ => StatementKind::From(path(cursor)?),
    })
}

/// `LABEL => TAG`, unless there is no such arrow, or it is a transition's with a slip in it.
fn rule(cursor: &mut Cursor) -> Option<Parsed<StatementKind>> {
    let mut head = || Ok((binding(cursor)?, label(cursor)?, condition(cursor, label)?));
    let head = head();
    cursor.skip_until(|cursor| cursor.sees(0, ";") || cursor.sees(0, "=>"));
    if !cursor.eat("=>") || cursor.sees(1, ":") && !cursor.sees(1, "::") {
        return None;
    }
    Some(head.and_then(|(binding, label, condition)| {
        Ok(StatementKind::Rule(
            label,
            tagging(cursor, binding, condition)?,
        ))
    }))
}

fn unknown_statement(cursor: &mut Cursor) -> Diagnostic {
    let Some(Name { text: word, place }) = cursor.name() else {
        return cursor.expected("a statement");
    };
    if cursor.sees(0, "-") || cursor.sees(0, "=>") || cursor.sees(0, ">") {
        return Diagnostic::error(cursor.place(), "expected `->`")
            .help(format!("a transition is `{word} -> next: LABEL;`"));
    }
    let forms = format!(
        "a statement is `a -> b: LABEL;`, `x = ...;` or `LABEL => TAG;`, or begins with {}",
        suggest::one_of(KEYWORDS)
    );
    let synonym = SYNONYMS
        .iter()
        .find(|(_, words)| words.contains(&&*word.to_lowercase()));
    let advice = match synonym {
        Some((keyword, _)) => format!("the word for that is `{keyword}`"),
        None if ASSERTIONS.contains(&&*word) => {
            format!("an assertion begins with `assert`, as in `assert {word}`")
        }
        None => suggest::advice(&word, KEYWORDS, &forms),
    };
    Diagnostic::error(place, format!("expected a statement, found `{word}`")).help(advice)
}

fn transition(cursor: &mut Cursor) -> Parsed<StatementKind> {
    let from = cursor.list(Cursor::state)?;
    cursor.expect("->")?;
    let to = cursor.state()?;
    let label = cursor.eat(":").then(|| label(cursor)).transpose()?;
    if label.is_none() && !cursor.sees(0, ";") && !cursor.is_empty() && !begins_statement(cursor) {
        return Err(cursor.expected("`:` and a label, or `;` for an epsilon move"));
    }
    if begins_condition(cursor) {
        return Err(
            Diagnostic::error(cursor.place(), "a transition cannot have a condition")
                .help("put it on a final state of a lexer: `final name if next(SET) => TAG;`"),
        );
    }
    Ok(StatementKind::Transition { from, to, label })
}

fn final_state(cursor: &mut Cursor) -> Parsed<(Name, Option<Tagging>)> {
    let (binding, state) = (binding(cursor)?, cursor.state()?);
    if binding.is_none() && !begins_condition(cursor) && !cursor.sees(0, "=>") {
        return Ok((state, None));
    }
    let condition = condition(cursor, label)?;
    cursor.expect("=>")?;
    Ok((state, Some(tagging(cursor, binding, condition)?)))
}

fn assertion(cursor: &mut Cursor) -> Parsed<Assertion> {
    let kind = ASSERTIONS.into_iter().find(|word| cursor.eat_word(word));
    let relation = match kind.ok_or_else(|| cursor.expected(&suggest::one_of(ASSERTIONS)))? {
        "deterministic" => return Ok(Assertion::Deterministic),
        "minimal" => return Ok(Assertion::Minimal),
        "tokens" => {
            let word = word(cursor)?;
            let example = "list the tags that it gives, as in `assert tokens \"x 1\" => Token::Name, Token::Number;`";
            cursor.expect("=>").map_err(|error| error.help(example))?;
            return Ok(Assertion::Tokens(word, cursor.list(tag)?));
        }
        "equals" => Relation::Equals,
        "within" => Relation::Within,
        "includes" => Relation::Includes,
        "excludes" => Relation::Excludes,
        kind => {
            return Ok(Assertion::Words {
                accepted: kind == "accepts",
                words: cursor.some("a word", word)?,
            });
        }
    };
    Ok(Assertion::Language(relation, label(cursor)?))
}

/// `"ab"`, `b"ab"` or `[Open, Read]`.
fn word(cursor: &mut Cursor) -> Parsed<Label> {
    let place = cursor.place();
    if let Some(list) = cursor.group(Delimiter::Bracket) {
        let mut list = list.cursor();
        let symbols = list.list(label::leaf)?;
        list.expect_end("`,`")?;
        return Ok(LabelKind::Sequence(symbols).at(place));
    }
    let literal = cursor.expect_literal("a word, such as `\"ab\"`, `b\"ab\"` or `[Open, Read]`")?;
    Ok(LabelKind::Literal(literal).at(place))
}
