//! Steps through a list of tokens. A group in brackets is one step, and has a cursor of its own.

use nfa2regex_common::{abridge, limits};
use proc_macro2::TokenStream;
use syn::parse::{Parse, ParseStream, Parser};

use super::function::SHADOWABLE;
use super::rust::{nest_too_deep, trees};
use super::token::{marks, spell};
use super::{Code, Delimiter, Literal, Name, Parsed, Token, TokenKind, Value};
use crate::{Diagnostic, Place};

/// The most characters of a token that an error quotes.
const MAX_QUOTED: usize = 40;

#[derive(Clone, Copy)]
pub struct Group<'a> {
    pub tokens: &'a [Token],
    pub place: Place,
}

impl<'a> Group<'a> {
    /// A cursor for the parts of a call. Only in a `let` does an invisible group act as brackets.
    pub fn call(self) -> Cursor<'a> {
        let mut in_let = false;
        Cursor::opening(self, |token, inside| {
            match &token.kind {
                TokenKind::Ident(word) if word == "let" => in_let = true,
                TokenKind::Punct(';') => in_let = false,
                _ => {}
            }
            !in_let || is_one_tree(inside)
        })
    }

    /// A cursor for which invisible groups are not there.
    pub fn flat(self) -> Cursor<'a> {
        Cursor::opening(self, |_, _| true)
    }

    /// A cursor for which an invisible group of several tokens acts as brackets. Doc comments document
    /// nothing here, so they are left out.
    pub fn cursor(self) -> Cursor<'a> {
        let mut cursor = Cursor::opening(self, |_, inside| is_one_tree(inside));
        let mut kept = Vec::new();
        while !cursor.is_empty() {
            if !cursor.eat_doc_comment() {
                kept.push(cursor.trees[cursor.next]);
                cursor.bump();
            }
        }
        Cursor {
            trees: kept,
            next: 0,
            ..cursor
        }
    }
}

fn is_one_tree(tokens: &[Token]) -> bool {
    tokens
        .first()
        .is_none_or(|first| first.extent() == tokens.len())
}

pub struct Cursor<'a> {
    /// Each token of this level, followed by its contents.
    trees: Vec<&'a [Token]>,
    next: usize,
    /// What to point at when there are no tokens.
    around: Place,
    /// The names that are not functions here.
    pub shadowed: Vec<&'static str>,
}

impl<'a> Cursor<'a> {
    /// `opens` sees each token with its contents, and says whether to open it if it is invisible.
    fn opening(group: Group<'a>, mut opens: impl FnMut(&Token, &[Token]) -> bool) -> Self {
        let mut trees = Vec::new();
        let mut rest = group.tokens;
        while let [first, ..] = rest {
            let (tree, after) = rest.split_at(first.extent());
            if opens(first, &tree[1..])
                && matches!(first.kind, TokenKind::Group(Delimiter::None, _))
            {
                rest = &rest[1..];
            } else {
                trees.push(tree);
                rest = after;
            }
        }
        Self {
            trees,
            next: 0,
            around: group.place,
            shadowed: Vec::new(),
        }
    }

    /// A cursor inside `group`, where names mean what they do here.
    pub fn enter(&self, group: Group<'a>) -> Self {
        Self {
            shadowed: self.shadowed.clone(),
            ..group.cursor()
        }
    }

    /// Notes the functions whose names a `let` at this level takes.
    pub fn shadow_lets(&mut self) {
        for pair in self.trees.windows(2) {
            if let (TokenKind::Ident(keyword), TokenKind::Ident(name)) =
                (&pair[0][0].kind, &pair[1][0].kind)
                && keyword == "let"
            {
                self.shadowed
                    .extend(SHADOWABLE.iter().find(|&it| it == name));
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.next == self.trees.len()
    }

    pub fn peek(&self, ahead: usize) -> Option<&'a TokenKind> {
        Some(&self.trees.get(self.next + ahead)?[0].kind)
    }

    pub fn peek_group(&self, ahead: usize, delimiter: Delimiter) -> Option<Group<'a>> {
        let (first, tokens) = self.trees.get(self.next + ahead)?.split_first()?;
        let is_wanted = matches!(first.kind, TokenKind::Group(found, _) if found == delimiter);
        is_wanted.then_some(Group {
            tokens,
            place: first.place,
        })
    }

    pub fn peek_literal(&self, ahead: usize) -> Option<Literal> {
        self.trees.get(self.next + ahead)?[0].literal()
    }

    /// The value of the next token, if it is a literal.
    pub fn peek_value(&self) -> Option<Value> {
        Some(self.peek_literal(0)?.value)
    }

    /// Runs `parse`, and if that gives nothing, goes back to where it began.
    pub fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let next = self.next;
        let parsed = parse(self);
        if parsed.is_none() {
            self.next = next;
        }
        parsed
    }

    pub fn bump(&mut self) {
        self.next += usize::from(!self.is_empty());
    }

    /// The place of the next token, or at the end, of the last one.
    pub fn place(&self) -> Place {
        self.trees
            .get(self.next)
            .map_or_else(|| self.previous(), |tree| tree[0].place)
    }

    pub fn previous(&self) -> Place {
        self.last().map_or(self.around, |token| token.place)
    }

    /// The last token taken.
    fn last(&self) -> Option<&'a Token> {
        self.trees[..self.next].last().map(|tree| &tree[0])
    }

    /// From `first` to the last token taken.
    pub fn since(&self, first: Place) -> Place {
        let end = self.previous().end.max(first.end);
        Place { end, ..first }
    }

    /// Whether the punctuation `mark` begins `ahead` tokens on.
    pub fn sees(&self, ahead: usize, mark: &str) -> bool {
        let mark = mark.as_bytes();
        let mut at = 0;
        while at < mark.len() {
            match self.peek(ahead + at) {
                Some(&TokenKind::Punct(c)) if c == mark[at] as char => at += 1,
                _ => return false,
            }
        }
        true
    }

    /// Whether the last token was this punctuation.
    pub fn follows(&self, mark: char) -> bool {
        self.last()
            .is_some_and(|last| matches!(last.kind, TokenKind::Punct(it) if it == mark))
    }

    pub fn sees_word(&self, word: &str) -> bool {
        matches!(self.peek(0), Some(TokenKind::Ident(found)) if found == word)
    }

    pub fn eat(&mut self, mark: &str) -> bool {
        let seen = self.sees(0, mark);
        self.next += if seen { mark.len() } else { 0 };
        seen
    }

    pub fn eat_doc_comment(&mut self) -> bool {
        let marks = 1 + usize::from(self.sees(0, "#!"));
        let seen = self.sees(0, "#")
            && self
                .peek_group(marks, Delimiter::Bracket)
                .is_some_and(|it| it.flat().sees_word("doc"));
        self.next += if seen { marks + 1 } else { 0 };
        seen
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        let seen = self.sees_word(word);
        self.next += usize::from(seen);
        seen
    }

    /// An identifier, without any `r#`.
    pub fn name(&mut self) -> Option<Name> {
        let TokenKind::Ident(text) = self.peek(0)? else {
            return None;
        };
        self.next += 1;
        Some(Name::new(
            text.strip_prefix("r#").unwrap_or(text),
            self.previous(),
        ))
    }

    pub fn literal(&mut self) -> Option<Literal> {
        self.peek_literal(0).inspect(|_| self.next += 1)
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<Group<'a>> {
        self.peek_group(0, delimiter).inspect(|_| self.next += 1)
    }

    pub fn skip_until(&mut self, stop: impl Fn(&Self) -> bool) {
        while !self.is_empty() && !stop(self) {
            self.next += 1;
        }
    }

    /// A cursor for the tokens before the first place where `stop` holds, which this one passes over.
    pub fn split_off(&mut self, stop: impl Fn(&Self) -> bool) -> Self {
        let first = self.next;
        self.skip_until(stop);
        Self {
            trees: self.trees[first..self.next].to_vec(),
            next: 0,
            around: self.around,
            shadowed: self.shadowed.clone(),
        }
    }

    /// Has syn parse the Rust that comes next, which `what` describes.
    pub fn rust<T: Parse>(&mut self, what: &str) -> Parsed<(T, Code)> {
        let (first, absent) = (self.next, self.expected(what));
        let window = self.split_off(|cursor| cursor.sees(0, ";") || cursor.sees(0, "=>"));
        self.next = first;
        let tokens = window.trees.concat();
        if nest_too_deep(&tokens) {
            let text = format!("this nests deeper than the limit of {}", limits::NESTING);
            return Err(
                Diagnostic::error(self.place(), text).help("move some of it to an item of its own")
            );
        }
        let mut trees = trees(&tokens);
        let mut left = 0;
        let prefix = |input: ParseStream| {
            let parsed = input.parse();
            left = input.parse::<TokenStream>()?.into_iter().count();
            parsed
        };
        let parsed = prefix.parse2(trees.iter().cloned().collect());
        trees.truncate(trees.len().saturating_sub(left));
        self.next += trees.len();
        let place = self.since(absent.place);
        let value = match parsed {
            Ok(value) => value,
            Err(_) if trees.is_empty() => return Err(absent),
            Err(error) => return Err(Diagnostic::error(place, error.to_string())),
        };
        let code = Code {
            text: spell(&window.trees[..trees.len()].concat()),
            tokens: trees.into_iter().collect(),
            place,
        };
        Ok((value, code))
    }

    /// An error at the next token.
    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek(0) {
            None if self.next == 0 => " in here".to_owned(),
            None => " after this".to_owned(),
            Some(TokenKind::Group(delimiter, _)) => format!(", found `{}`", marks(*delimiter)[0]),
            Some(TokenKind::Punct(mark)) => format!(", found `{}`", abridge(&mark.to_string(), 1)),
            Some(TokenKind::Ident(text) | TokenKind::Literal(text)) => {
                format!(", found `{}`", abridge(text, MAX_QUOTED))
            }
        };
        Diagnostic::error(self.place(), format!("expected {what}{found}"))
    }

    pub fn expect(&mut self, mark: &str) -> Parsed<()> {
        if self.eat(mark) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{mark}`")))
        }
    }

    /// Expects no more tokens, where `what` could also have come.
    pub fn expect_end(&self, what: &str) -> Parsed<()> {
        if self.is_empty() {
            Ok(())
        } else {
            Err(self.expected(what))
        }
    }

    pub fn expect_group(&mut self, delimiter: Delimiter, what: &str) -> Parsed<Group<'a>> {
        self.group(delimiter).ok_or_else(|| self.expected(what))
    }

    pub fn expect_literal(&mut self, what: &str) -> Parsed<Literal> {
        self.literal().ok_or_else(|| self.expected(what))
    }

    pub fn expect_name(&mut self, what: &str) -> Parsed<Name> {
        let name = if self.sees_word("_") {
            None
        } else {
            self.name()
        };
        name.ok_or_else(|| self.expected(what))
    }

    /// A state: an identifier, an integer, or any name in quotes.
    pub fn state(&mut self) -> Parsed<Name> {
        let text = match self.peek_literal(0).map(|it| (it.value, it.suffix)) {
            Some((Value::Integer(Some(number)), suffix)) if suffix.is_empty() => number.to_string(),
            Some((Value::Text(name), _)) => name,
            _ => return self.expect_name("a state (a name or an integer)"),
        };
        self.next += 1;
        Ok(Name::new(&text, self.previous()))
    }

    /// An integer from `least` to `u32::MAX`.
    pub fn number(&mut self, least: u32) -> Parsed<u32> {
        let place = self.place();
        let number = match self.literal().map(|literal| literal.value) {
            Some(Value::Integer(Some(number))) => u32::try_from(number).ok(),
            _ => None,
        };
        number.filter(|&number| number >= least).ok_or_else(|| {
            let text = format!("expected an integer from {least} to {}", u32::MAX);
            Diagnostic::error(place, text)
        })
    }

    /// Items between commas, perhaps none, up to a `;` or the end.
    pub fn list<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        while !self.is_empty() && !self.sees(0, ";") {
            items.push(item(self)?);
            if !self.eat(",") {
                break;
            }
        }
        Ok(items)
    }

    /// A [`list`](Self::list) with at least one item.
    pub fn some<T>(&mut self, what: &str, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let items = self.list(item)?;
        if items.is_empty() {
            Err(self.expected(what))
        } else {
            Ok(items)
        }
    }
}
