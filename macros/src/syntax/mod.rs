//! Tokens to a syntax tree. A statement with a mistake is reported and skipped, so the rest still count.

mod cursor;
mod header;
mod label;
mod options;
mod statement;

use nfa2regex_engine::Unit;
use nfa2regex_engine::assertions::Relation;
use proc_macro2::{Ident, Span, TokenStream};

pub use cursor::Cursor;
pub use header::item;
pub use options::Options;

use crate::diagnostics::Place;

/// One `struct`.
pub struct Item {
    /// All but `#[nfa(...)]`, each with its first word.
    pub attributes: Vec<(String, TokenStream)>,
    pub visibility: TokenStream,
    pub name: Ident,
    pub unit: Unit,
    /// The path after `:`, for an enum.
    pub symbol_type: TokenStream,
    /// The type after `->`, for a lexer.
    pub token_type: Option<TokenStream>,
    pub options: Options,
    pub statements: Vec<Statement>,
    /// Whether anything was skipped, so that what seems to be missing may not be.
    pub incomplete: bool,
}

/// The name of a state, a variable or a label.
#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

pub struct Statement {
    pub kind: StatementKind,
    pub place: Place,
}

pub enum StatementKind {
    Start(Vec<Name>),
    Final(Vec<(Name, Option<Tag>)>),
    Transition {
        from: Name,
        to: Name,
        label: Option<Label>,
    },
    Equation(Name, Label),
    Let(Name, Label),
    Alphabet(Label),
    From(Name),
    Assert(Assertion),
}

/// What follows `=>`.
pub struct Tag {
    /// An expression of the token type, or `None` for `skip`.
    pub token: Option<TokenStream>,
    pub place: Place,
}

pub enum Assertion {
    Words { accepted: bool, words: Vec<Label> },
    Language(Relation, Label),
    Deterministic,
    Minimal,
}

pub struct Label {
    pub kind: LabelKind,
    pub place: Place,
}

pub enum LabelKind {
    Literal(syn::Lit),
    Range(syn::Lit, syn::Lit),
    /// A `let` name, a variable or a variant.
    Name(Ident),
    Any,
    Regex(String),
    Not(Box<Label>),
    Repeat(Box<Label>, u32, Option<u32>),
    Sequence(Vec<Label>),
    Choice(Vec<Label>),
    /// Stands in for a label with a syntax error.
    Invalid,
}

impl Label {
    pub fn children(&self) -> &[Label] {
        match &self.kind {
            LabelKind::Not(inner) | LabelKind::Repeat(inner, ..) => std::slice::from_ref(inner),
            LabelKind::Sequence(children) | LabelKind::Choice(children) => children,
            _ => &[],
        }
    }

    /// This label and all inside it, in source order.
    pub fn walk(&self) -> impl Iterator<Item = &Label> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending
                .pop()
                .inspect(|label| pending.extend(label.children().iter().rev()))
        })
    }
}

/// An identifier's text, without any `r#`.
pub fn text(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}
