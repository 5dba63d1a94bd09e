//! Tokens to a syntax tree. A statement with a mistake is reported and skipped, so the rest still count.

mod cursor;
mod function;
mod header;
mod label;
mod lexer;
pub mod options;
mod path;
mod statement;
mod token;
mod tree;

pub use lexer::tokenize;
pub use options::Options;
pub use token::{Delimiter, Literal, Token, TokenKind, Value, is_identifier};
pub use tree::{
    Assertion, Code, Entry, Item, Label, LabelKind, Name, Path, PathPart, Quantifier, Statement,
    StatementKind,
};

use crate::{Diagnostic, Diagnostics, Place};
use cursor::{Cursor, Group};

type Parsed<T> = Result<T, Diagnostic>;

/// The parts of a call, each with its own diagnostics.
pub fn call(tokens: &[Token], place: Place) -> Vec<(Entry, Diagnostics)> {
    let mut cursor = Group { tokens, place }.call();
    cursor.shadow_lets();
    let mut items = Vec::new();
    while !cursor.is_empty() {
        let mut diagnostics = Diagnostics::default();
        let entry = if cursor.eat(";") {
            continue;
        } else if statement::begins_let(&mut cursor) {
            statement::outer_let(&mut cursor, &mut diagnostics)
        } else {
            header::item(&mut cursor, &mut diagnostics)
                .map_or(Entry::Broken, |item| Entry::Struct(item.into()))
        };
        items.push((entry, diagnostics));
    }
    items
}

/// The structs inside the first `nfa! { ... }` of a Rust file's top level.
pub fn find_call(tokens: &[Token]) -> Option<(&[Token], Place)> {
    let mut cursor = Group {
        tokens,
        place: Place::CALL,
    }
    .cursor();
    cursor.skip_until(|cursor| cursor.sees_word("nfa") && cursor.sees(1, "!"));
    cursor
        .peek_group(2, Delimiter::Brace)
        .map(|group| (group.tokens, group.place))
}

/// Adds the statements in `tokens` to `item`.
pub fn statements(tokens: &[Token], place: Place, item: &mut Item, diagnostics: &mut Diagnostics) {
    statement::body(Group { tokens, place }.cursor(), item, diagnostics);
}

/// Whether `tokens` begin with a whole statement, which no other format of file does.
pub fn begins_with_statement(tokens: &[Token]) -> bool {
    statement::is_whole(
        Group {
            tokens,
            place: Place::CALL,
        }
        .cursor(),
    )
}

/// The one label that `tokens` are.
pub fn label(tokens: &[Token], place: Place) -> Result<Label, Diagnostic> {
    let mut cursor = Group { tokens, place }.cursor();
    let label = label::label(&mut cursor)?;
    cursor.expect_end("the end of the label")?;
    Ok(label)
}
