//! A position in one level of tokens.
//!
//! syn's parser would copy every group ahead of time, by recursion as deep as the input.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::{Name, text};
use crate::diagnostics::{Diagnostics, Place, Reported, Result};

pub struct Cursor {
    tokens: Vec<TokenTree>,
    next: usize,
    /// What to point at when there are no tokens.
    around: Span,
}

impl Cursor {
    /// `macro_rules!` wraps each fragment in an invisible group. This opens them all.
    pub fn flat(stream: TokenStream, around: Span) -> Self {
        Self::opening(stream, around, |_| true)
    }

    /// Opens only the invisible groups of one token. The others act as brackets.
    pub fn inside(group: &Group) -> Self {
        Self::opening(group.stream(), group.span(), |group| {
            group.stream().into_iter().nth(1).is_none()
        })
    }

    fn opening(stream: TokenStream, around: Span, opens: fn(&Group) -> bool) -> Self {
        let (mut tokens, mut open) = (Vec::new(), vec![stream.into_iter()]);
        while let Some(innermost) = open.last_mut() {
            match innermost.next() {
                Some(TokenTree::Group(group))
                    if group.delimiter() == Delimiter::None && opens(&group) =>
                {
                    open.push(group.stream().into_iter());
                }
                Some(token) => tokens.push(token),
                None => drop(open.pop()),
            }
        }
        Self {
            tokens,
            next: 0,
            around,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.next == self.tokens.len()
    }

    pub fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.next + ahead)
    }

    pub fn bump(&mut self) -> Option<TokenTree> {
        self.peek(0).cloned().inspect(|_| self.next += 1)
    }

    /// The span of the next token, or at the end, of the last one.
    pub fn span(&self) -> Span {
        self.peek(0)
            .map_or_else(|| self.previous(), TokenTree::span)
    }

    pub fn previous(&self) -> Span {
        self.tokens[..self.next]
            .last()
            .map_or(self.around, TokenTree::span)
    }

    /// From `first` to the last token taken.
    pub fn since(&self, first: Span) -> Place {
        Place {
            first,
            last: self.previous(),
        }
    }

    /// Whether the punctuation `mark` begins `ahead` tokens on.
    pub fn sees(&self, ahead: usize, mark: &str) -> bool {
        let mut at = ahead;
        mark.chars().all(|c| {
            at += 1;
            matches!(self.peek(at - 1), Some(TokenTree::Punct(punct)) if punct.as_char() == c)
        })
    }

    pub fn sees_word(&self, word: &str) -> bool {
        matches!(self.peek(0), Some(TokenTree::Ident(ident)) if ident == word)
    }

    pub fn eat(&mut self, mark: &str) -> bool {
        let seen = self.sees(0, mark);
        self.next += if seen { mark.len() } else { 0 };
        seen
    }

    pub fn ident(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(ident)) = self.peek(0).cloned() else {
            return None;
        };
        self.next += 1;
        Some(ident)
    }

    pub fn literal(&mut self) -> Option<syn::Lit> {
        let Some(TokenTree::Literal(literal)) = self.peek(0).cloned() else {
            return None;
        };
        self.next += 1;
        Some(syn::Lit::new(literal))
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.peek(0).cloned() else {
            return None;
        };
        (group.delimiter() == delimiter)
            .then_some(group)
            .inspect(|_| self.next += 1)
    }

    /// The tokens before the first place where `stop` holds.
    pub fn until(&mut self, stop: impl Fn(&Self) -> bool) -> TokenStream {
        std::iter::from_fn(|| if stop(self) { None } else { self.bump() }).collect()
    }

    /// An error at the next token.
    pub fn expected(&self, what: &str, diagnostics: &mut Diagnostics) -> Reported {
        let message = match self.peek(0) {
            None if self.next == 0 => format!("expected {what} in here"),
            None => format!("expected {what} after this"),
            Some(TokenTree::Group(group)) => {
                let open = match group.delimiter() {
                    Delimiter::Bracket => '[',
                    Delimiter::Brace => '{',
                    Delimiter::Parenthesis | Delimiter::None => '(',
                };
                format!("expected {what}, found `{open}`")
            }
            Some(token) => {
                format!(
                    "expected {what}, found `{}`",
                    token.to_string().chars().take(40).collect::<String>()
                )
            }
        };
        diagnostics.error(self.span(), message)
    }

    pub fn expect(&mut self, mark: &str, diagnostics: &mut Diagnostics) -> Result<()> {
        if self.eat(mark) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{mark}`"), diagnostics))
        }
    }

    pub fn expect_end(&self, what: &str, diagnostics: &mut Diagnostics) -> Result<()> {
        if self.is_empty() {
            Ok(())
        } else {
            Err(self.expected(what, diagnostics))
        }
    }

    /// A state: an identifier, an integer, or any name in quotes.
    pub fn state(&mut self, diagnostics: &mut Diagnostics) -> Result<Name> {
        let text = match self.peek(0) {
            Some(TokenTree::Ident(ident)) if ident != "_" => Some(text(ident)),
            Some(TokenTree::Literal(literal)) => match syn::Lit::new(literal.clone()) {
                syn::Lit::Int(number) if number.suffix().is_empty() => {
                    Some(number.base10_digits().to_owned())
                }
                syn::Lit::Str(name) => Some(name.value()),
                _ => None,
            },
            _ => None,
        };
        let text =
            text.ok_or_else(|| self.expected("a state (a name or an integer)", diagnostics))?;
        self.next += 1;
        Ok(Name {
            text,
            span: self.previous(),
        })
    }

    /// Items between commas, perhaps none, up to a `;` or the end.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = Vec::new();
        while !self.is_empty() && !self.sees(0, ";") {
            items.push(item(self)?);
            if !self.eat(",") {
                break;
            }
        }
        Ok(items)
    }
}
