//! Parses `text @ SUBJECT if next(SET) => TAG`. The subject is the label of a lexer's rule, or a final state.

use super::{Code, Condition, Cursor, Delimiter, Label, Parsed, Tagging, TokenKind};

/// Takes the `text @` in front of a label or a state.
pub(super) fn binding(cursor: &mut Cursor) -> Parsed<Option<Code>> {
    if !cursor.sees(1, "@") {
        return Ok(None);
    }
    let (_, name) = cursor.rust::<syn::Ident>("a name for the token's text")?;
    cursor.bump();
    Ok(Some(name))
}

/// Whether `if next(…)` or `if !next(…)` comes next. Any other `if` may be the name of a state or a label.
pub(super) fn begins_condition(cursor: &Cursor) -> bool {
    let at = 1 + usize::from(cursor.sees(1, "!"));
    cursor.sees_word("if")
        && matches!(cursor.peek(at), Some(TokenKind::Ident(word)) if word == "next")
        && cursor.peek_group(at + 1, Delimiter::Parenthesis).is_some()
}

/// Takes the condition, if there is one. A `=>` must come next. `label` parses the set.
pub(super) fn condition(
    cursor: &mut Cursor,
    label: fn(&mut Cursor) -> Parsed<Label>,
) -> Parsed<Option<Condition>> {
    let mut condition = None;
    if begins_condition(cursor) {
        cursor.bump();
        let is_negated = cursor.eat("!");
        cursor.bump();
        if let Some(group) = cursor.group(Delimiter::Parenthesis) {
            let mut inside = cursor.enter(group);
            let next = label(&mut inside)?;
            inside.expect_end("`)`")?;
            condition = Some(Condition { next, is_negated });
        }
    }
    let error = cursor.expected("`=>`");
    if cursor.sees(0, "=>") {
        Ok(condition)
    } else if condition.is_some()
        && (cursor.is_empty() || cursor.sees(0, ";") || cursor.sees(0, ","))
    {
        Err(error.help("a condition chooses a lexer's tag, so add one: `=> Token::Name`"))
    } else if condition.is_some() {
        Err(error.help(
            "a condition is one `next`, and it may list several symbols: `if !next('.' | '_')`",
        ))
    } else if cursor.sees(0, "@") {
        Err(error
            .help("`text @` comes first in a rule, and binds the whole token; slice it in the tag"))
    } else {
        Err(error)
    }
}

/// Takes what follows `=>`.
pub(super) fn tagging(
    cursor: &mut Cursor,
    binding: Option<Code>,
    condition: Option<Condition>,
) -> Parsed<Tagging> {
    let tag = tag(cursor)?;
    if begins_condition(cursor) {
        return Err(cursor
            .expected("the end of the tag")
            .help("a condition comes before the arrow: `LABEL if next(SET) => TAG;`"));
    }
    Ok(Tagging {
        binding,
        condition: condition.map(Box::new),
        tag,
    })
}

pub(super) fn tag(cursor: &mut Cursor) -> Parsed<Code> {
    const WHAT: &str = "a token or `skip`";
    // Read as an expression, `skip` would run on into a rule that follows with no `;` between.
    if cursor.sees_word("skip") && !cursor.sees(1, "::") {
        return Ok(cursor.rust::<syn::Ident>(WHAT)?.1);
    }
    Ok(cursor.rust::<syn::Expr>(WHAT)?.1)
}
