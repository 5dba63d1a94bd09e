//! Parses tokens into a syntax tree. A statement with a mistake is reported and skipped, so the rest are still
//! checked.

mod abnf;
mod cursor;
mod function;
mod header;
mod label;
mod lexer;
pub mod options;
mod rule;
mod rust;
mod statement;
mod text;
mod token;
mod tree;

pub use lexer::tokenize;
pub use options::Options;
pub use rust::{flatten, nest_too_deep};
pub use token::{Literal, Token, TokenKind, Value, is_identifier};
pub use tree::{
    Abnf, Assertion, Attribute, Code, Condition, Decimal, Entry, Item, Label, LabelKind, Name,
    Quantifier, Statement, StatementKind, Tagging, Text, TextPart,
};

use proc_macro2::Delimiter;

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

/// What is inside the first `nfa!` at the top level of `tokens`.
pub fn find_call(tokens: &[Token]) -> Option<(&[Token], Place)> {
    let place = Place::CALL;
    let mut cursor = Group { tokens, place }.cursor();
    cursor.skip_until(|cursor| cursor.sees_word("nfa") && cursor.sees(1, "!"));
    [Delimiter::Brace, Delimiter::Parenthesis, Delimiter::Bracket]
        .into_iter()
        .find_map(|delimiter| cursor.peek_group(2, delimiter))
        .map(|group| (group.tokens, group.place))
}

/// Adds the statements in `tokens` to `item`.
pub fn statements(tokens: &[Token], place: Place, item: &mut Item, diagnostics: &mut Diagnostics) {
    statement::body(Group { tokens, place }.cursor(), item, diagnostics);
}

/// Whether `text`, which has these tokens, is a file of statements and not of another format.
pub fn is_statements(text: &str, tokens: &[Token]) -> bool {
    let ends_in_semicolon = text.trim_end().ends_with(';')
        || tokens
            .last()
            .is_some_and(|last| last.kind == TokenKind::Punct(';'));
    let place = Place::CALL;
    statement::comes_first(Group { tokens, place }.cursor(), ends_in_semicolon)
}

/// Adds the options in `tokens`, which are a list in brackets, to `options`.
pub fn options(tokens: &[Token], options: &mut Options, diagnostics: &mut Diagnostics) {
    let place = Place::CALL;
    options.parse(Group { tokens, place }.flat(), diagnostics);
}

/// The one label that `tokens` are.
pub fn label(tokens: &[Token], place: Place) -> Result<Label, Diagnostic> {
    let mut cursor = Group { tokens, place }.cursor();
    let label = label::label(&mut cursor)?;
    cursor.expect_end("the end of the label")?;
    Ok(label)
}
