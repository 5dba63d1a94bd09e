//! Splits text into tokens, by Rust's rules.
//!
//! The compiler can do this for a macro, but it does not say which line of the text a token is on.

use proc_macro2::TokenTree;
use unicode_ident::{is_xid_continue, is_xid_start};

use super::token::marks;
use super::{Delimiter, Token, TokenKind};
use crate::{Diagnostic, Place, SourceId};

/// The most characters in a number.
const MAX_NUMBER: usize = 1_000;
const DELIMITERS: [Delimiter; 3] = [Delimiter::Parenthesis, Delimiter::Bracket, Delimiter::Brace];

/// The tokens of `text` from the offset `at` on. After a mistake, those before it and the error.
pub fn tokenize(text: &str, source: SourceId, at: usize) -> (Vec<Token>, Option<Diagnostic>) {
    let mut lexer = Lexer {
        text,
        source,
        at,
        tokens: Vec::new(),
        open: Vec::new(),
    };
    let error = lexer.run().err();
    if let Some(&outermost) = lexer.open.first() {
        lexer.tokens.truncate(outermost);
    }
    (lexer.tokens, error)
}

struct Lexer<'a> {
    text: &'a str,
    source: SourceId,
    at: usize,
    tokens: Vec<Token>,
    /// The index of each group that is not closed yet.
    open: Vec<usize>,
}

impl Lexer<'_> {
    fn run(&mut self) -> Result<(), Diagnostic> {
        while let Some(c) = self.text[self.at..].chars().next() {
            self.at += self.token(c)?;
        }
        match self.open.last() {
            Some(&group) => Err(Diagnostic::error(
                self.tokens[group].place,
                "this is never closed",
            )),
            None => Ok(()),
        }
    }

    /// Reads the token, comment or space that begins with `c`, and gives its length.
    fn token(&mut self, c: char) -> Result<usize, Diagnostic> {
        let rest = &self.text[self.at..];
        if c.is_whitespace() {
            return Ok(c.len_utf8());
        }
        if rest.starts_with("//") {
            return Ok(rest.find('\n').unwrap_or(rest.len()));
        }
        if rest.starts_with("/*") {
            return block_comment(rest)
                .ok_or_else(|| self.error(2, "this comment is never closed"));
        }
        if let Some(delimiter) = DELIMITERS.into_iter().find(|&it| marks(it)[0] == c) {
            self.open.push(self.tokens.len());
            return Ok(self.push(TokenKind::Group(delimiter, 0), 1, None));
        }
        if let Some(delimiter) = DELIMITERS.into_iter().find(|&it| marks(it)[1] == c) {
            return self.close(delimiter);
        }
        if let Some(len) = self.literal(rest)? {
            let text = &rest[..len];
            // syn takes quadratic time on a number.
            let is_endless = c.is_ascii_digit() && len > MAX_NUMBER;
            let literal = text.parse().ok().filter(|_| !is_endless);
            let literal = literal.ok_or_else(|| self.error(len, "this is not a valid literal"))?;
            let tree = Some(TokenTree::Literal(literal));
            return Ok(self.push(TokenKind::Literal(text.to_owned()), len, tree));
        }
        if is_xid_start(c) || c == '_' {
            let prefix = if rest.starts_with("r#") { 2 } else { 0 };
            let len = prefix + word(&rest[prefix..]);
            return Ok(self.push(TokenKind::Ident(rest[..len].to_owned()), len, None));
        }
        Ok(self.push(TokenKind::Punct(c), c.len_utf8(), None))
    }

    fn close(&mut self, delimiter: Delimiter) -> Result<usize, Diagnostic> {
        let group = self
            .open
            .pop_if(|&mut group| self.tokens[group].kind == TokenKind::Group(delimiter, 0));
        let [opening, closing] = marks(delimiter);
        let group =
            group.ok_or_else(|| self.error(1, &format!("this `{closing}` has no `{opening}`")))?;
        let inside = self.tokens.len() - group - 1;
        self.tokens[group].kind = TokenKind::Group(delimiter, inside);
        self.tokens[group].place.end = self.at + 1;
        Ok(1)
    }

    /// The length of the literal that `rest` begins with, if it does.
    fn literal(&self, rest: &str) -> Result<Option<usize>, Diagnostic> {
        if rest.starts_with(|c: char| c.is_ascii_digit()) {
            let whole = word(rest);
            let fraction = rest[whole..]
                .strip_prefix('.')
                .filter(|it| it.starts_with(|c: char| c.is_ascii_digit()));
            return Ok(Some(whole + fraction.map_or(0, |digits| 1 + word(digits))));
        }
        // A lifetime is a quote and then a name, which no quote follows.
        if let Some(name) = rest.strip_prefix('\'')
            && word(name) > 0
            && !name[word(name)..].starts_with('\'')
        {
            return Ok(None);
        }
        let body = rest.strip_prefix('b').unwrap_or(rest);
        let len = if body.starts_with(['"', '\'']) {
            quoted(body)
        } else if body
            .strip_prefix('r')
            .is_some_and(|it| it.trim_start_matches('#').starts_with('"'))
        {
            raw_string(body)
        } else {
            return Ok(None);
        };
        let prefix = rest.len() - body.len();
        let len =
            prefix + len.ok_or_else(|| self.error(prefix + 1, "this quotation is never closed"))?;
        Ok(Some(len + word(&rest[len..])))
    }

    fn push(&mut self, kind: TokenKind, len: usize, tree: Option<TokenTree>) -> usize {
        let place = self.place(len);
        self.tokens.push(Token { kind, place, tree });
        len
    }

    fn place(&self, len: usize) -> Place {
        Place::new(self.source, self.at..self.at + len)
    }

    fn error(&self, len: usize, text: &str) -> Diagnostic {
        Diagnostic::error(self.place(len), text)
    }
}

// Each function below gives the length of the thing that `text` begins with.

fn word(text: &str) -> usize {
    text.find(|c| !is_xid_continue(c)).unwrap_or(text.len())
}

fn quoted(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = 1;
    while *bytes.get(at)? != bytes[0] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn raw_string(text: &str) -> Option<usize> {
    let quote = text.find('"')?;
    let closing = format!("\"{}", &text[1..quote]);
    Some(quote + 1 + text[quote + 1..].find(&closing)? + closing.len())
}

fn block_comment(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut at = 0;
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => depth += 1,
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => depth -= 1,
            _ => {
                at += 1;
                continue;
            }
        }
        at += 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::token::spell;

    #[test]
    fn comments_go_and_literals_stay_whole() {
        let text = "a /* 1 /* 2 */ */ -> r#if: // }\n (b'\\'' | br#\"\")\"#) 0x1F..=2.5 'é'x";
        let (tokens, error) = tokenize(text, SourceId::CALL, 0);
        assert!(error.is_none());
        assert_eq!(
            spell(&tokens),
            "a->r#if:(b'\\''|br#\"\")\"#)0x1F..=2.5 'é'x"
        );
    }

    #[test]
    fn mistakes_have_a_place() {
        for (text, at) in [
            ("a (b", 2),
            ("(a]", 2),
            ("a \"b", 2),
            ("x 'ab'", 2),
            ("a /* b", 2),
            ("\"\\q\"", 0),
        ] {
            let (_, error) = tokenize(text, SourceId::CALL, 0);
            assert_eq!(error.unwrap().place.start, at, "{text}");
        }
    }
}
