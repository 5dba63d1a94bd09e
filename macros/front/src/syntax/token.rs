//! Rust's tokens, whether the compiler or our own lexer found them.
//!
//! They are kept in one flat list, with a group's contents straight after it. So nothing that copies,
//! skips or drops them recurses, however deep the brackets go.

use unicode_ident::{is_xid_continue, is_xid_start};

use crate::Place;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: TokenKind,
    /// For a group, from its opening bracket to its closing one.
    pub place: Place,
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    Parenthesis,
    Bracket,
    Brace,
    /// What `macro_rules!` wraps a fragment in.
    Invisible,
}

impl Delimiter {
    pub fn marks(self) -> [char; 2] {
        match self {
            Self::Parenthesis | Self::Invisible => ['(', ')'],
            Self::Bracket => ['[', ']'],
            Self::Brace => ['{', '}'],
        }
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

impl Literal {
    pub(super) fn parse(text: &str, place: Place) -> Result<Self, litrs::ParseError> {
        let literal = litrs::Literal::parse(text)?;
        let value = match &literal {
            litrs::Literal::Char(c) => Value::Char(c.value()),
            litrs::Literal::String(text) => Value::Text(text.value().to_owned()),
            litrs::Literal::Byte(byte) => Value::Byte(byte.value()),
            litrs::Literal::ByteString(bytes) => Value::Bytes(bytes.value().to_owned()),
            litrs::Literal::Integer(number) => Value::Integer(number.value()),
            _ => Value::Other,
        };
        Ok(Self {
            value,
            suffix: literal.suffix().to_owned(),
            is_decimal: text.bytes().all(|byte| byte.is_ascii_digit()),
            place,
        })
    }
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
            TokenKind::Group(Delimiter::Invisible, _) => {}
            TokenKind::Group(delimiter, inside) => {
                let [opening, closing] = delimiter.marks();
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
    const KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate do \
        dyn else enum extern false final fn for if impl in let loop macro match mod move mut override \
        priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
        virtual where while yield";
    name.starts_with(|c| is_xid_start(c) || c == '_')
        && name.chars().all(is_xid_continue)
        && !KEYWORDS.split(' ').any(|keyword| keyword == name)
}
