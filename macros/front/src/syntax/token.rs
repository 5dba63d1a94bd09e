//! Rust's tokens, whether the compiler or our own lexer found them.
//!
//! They are kept in one flat list, with a group's contents straight after it. So nothing that copies,
//! skips or drops them recurses, however deep the brackets go.

use proc_macro2::{Delimiter, Ident, Span, TokenTree};
use syn::Lit;
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::Place;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    /// For a group, from its opening bracket to its closing one.
    pub place: Place,
    /// The token as syn takes it. Of the tokens of a text, only the literals have this.
    pub tree: Option<TokenTree>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// As written, with any `r#`.
    Ident(String),
    Punct(char),
    /// As written, with its quotes and escapes.
    Literal(String),
    /// With the number of tokens inside it, at any depth.
    Group(Delimiter, usize),
}

/// The opening and the closing bracket.
pub(super) fn marks(delimiter: Delimiter) -> [char; 2] {
    match delimiter {
        Delimiter::Parenthesis | Delimiter::None => ['(', ')'],
        Delimiter::Bracket => ['[', ']'],
        Delimiter::Brace => ['{', '}'],
    }
}

impl Token {
    /// How many places in the list this token and its contents take.
    pub fn extent(&self) -> usize {
        match self.kind {
            TokenKind::Group(_, inside) => 1 + inside,
            _ => 1,
        }
    }

    pub(super) fn literal(&self) -> Option<Literal> {
        let (TokenKind::Literal(text), Some(TokenTree::Literal(token))) = (&self.kind, &self.tree)
        else {
            return None;
        };
        let literal = Lit::new(token.clone());
        let value = match &literal {
            Lit::Char(c) => Value::Char(c.value()),
            Lit::Str(text) => Value::Text(text.value()),
            Lit::Byte(byte) => Value::Byte(byte.value()),
            Lit::ByteStr(bytes) => Value::Bytes(bytes.value()),
            Lit::Int(number) => Value::Integer(number.base10_parse().ok()),
            _ => Value::Other,
        };
        Some(Literal {
            value,
            suffix: literal.suffix().to_owned(),
            is_decimal: text.bytes().all(|byte| byte.is_ascii_digit()),
            place: self.place,
        })
    }
}

/// The value of a literal.
#[derive(Clone, Debug)]
pub struct Literal {
    pub value: Value,
    /// The letters straight after it, as in `1u8`.
    pub suffix: String,
    /// Whether it is nothing but decimal digits, as the name of a state can be.
    pub is_decimal: bool,
    pub place: Place,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Char(char),
    Text(String),
    Byte(u8),
    Bytes(Vec<u8>),
    /// `None` past 128 bits.
    Integer(Option<u128>),
    Other,
}

/// Tokens as text. Equal tokens give equal text, however they were spaced.
pub(super) fn spell(tokens: &[Token]) -> String {
    let mut text = String::new();
    // Where each open group ends, and its closing bracket.
    let mut open: Vec<(usize, char)> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match &token.kind {
            TokenKind::Ident(word) | TokenKind::Literal(word) => {
                if text.ends_with(|c: char| c.is_alphanumeric() || c == '_' || c == ',') {
                    text.push(' ');
                }
                text += word;
            }
            TokenKind::Punct(mark) => text.push(*mark),
            TokenKind::Group(Delimiter::None, _) => {}
            TokenKind::Group(delimiter, inside) => {
                let [opening, closing] = marks(*delimiter);
                text.push(opening);
                open.push((index + inside, closing));
            }
        }
        while let Some((_, closing)) = open.pop_if(|(end, _)| *end == index) {
            text.push(closing);
        }
    }
    text
}

/// Whether Rust takes `name` as the name of an item or a variant.
pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|c| is_xid_start(c) || c == '_')
        && name.chars().all(is_xid_continue)
        && syn::parse2::<Ident>(TokenTree::from(Ident::new(name, Span::call_site())).into()).is_ok()
}
