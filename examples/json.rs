//! A JSON lexer feeding a small recursive-descent parser.

use std::iter::Peekable;
use std::ops::Range;

use nfa2regex::{LexError, nfa};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    Mark,
    Keyword,
    Number,
    String,
}

nfa! {
    struct Json -> Token {
        let digits = ('0'..='9')+;
        start begin;
        final mark => Token::Mark, keyword => Token::Keyword, number => Token::Number,
            string => Token::String, space => skip;

        begin -> space: (' ' | '\t' | '\n' | '\r')+;
        begin -> mark: '{' | '}' | '[' | ']' | ':' | ',';
        begin -> keyword: "true" | "false" | "null";

        begin -> integer: '-'? ('0' | '1'..='9' digits?);
        integer -> fraction: ('.' digits)?;
        fraction -> number: (('e' | 'E') ('+' | '-')? digits)?;

        begin -> inside: '"';
        inside -> inside: !('"' | '\\' | '\0'..='\x1F');
        inside -> inside: '\\' regex(r#"["\\/bfnrt]|u[0-9A-Fa-f]{4}"#);
        inside -> string: '"';
    }
}

/// Scalars keep their source text.
#[derive(Debug, PartialEq)]
enum Value<'a> {
    Scalar(Token, &'a str),
    Array(Vec<Value<'a>>),
    Object(Vec<(&'a str, Value<'a>)>),
}

const MAX_DEPTH: usize = 128;

struct Parser<'a, I: Iterator> {
    text: &'a str,
    tokens: Peekable<I>,
}

impl<'a, I: Iterator<Item = Result<(Token, Range<usize>), LexError>>> Parser<'a, I> {
    fn value(&mut self, depth: usize) -> Result<Value<'a>, String> {
        if depth > MAX_DEPTH {
            Err(self.expected("less nesting"))
        } else if self.eat("[") {
            self.list("]", |parser| parser.value(depth + 1))
                .map(Value::Array)
        } else if self.eat("{") {
            self.list("}", |parser| parser.member(depth + 1))
                .map(Value::Object)
        } else {
            let (token, text) = self
                .take(|token, _| token != Token::Mark)
                .ok_or_else(|| self.expected("a value"))?;
            Ok(Value::Scalar(token, text))
        }
    }

    fn member(&mut self, depth: usize) -> Result<(&'a str, Value<'a>), String> {
        let (_, key) = self
            .take(|token, _| token == Token::String)
            .ok_or_else(|| self.expected("a key"))?;
        if self.eat(":") {
            Ok((key, self.value(depth)?))
        } else {
            Err(self.expected("`:`"))
        }
    }

    fn list<T>(
        &mut self,
        close: &str,
        item: impl Fn(&mut Self) -> Result<T, String>,
    ) -> Result<Vec<T>, String> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if !items.is_empty() && !self.eat(",") {
                return Err(self.expected(&format!("`,` or `{close}`")));
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn take(&mut self, wanted: impl Fn(Token, &str) -> bool) -> Option<(Token, &'a str)> {
        let next = self.tokens.next_if(
            |next| matches!(next, Ok((token, range)) if wanted(*token, &self.text[range.clone()])),
        );
        next?.ok().map(|(token, range)| (token, &self.text[range]))
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.take(|_, text| text == mark).is_some()
    }

    fn expected(&mut self, what: &str) -> String {
        match self.tokens.peek() {
            Some(Ok((_, range))) => format!("expected {what} at {range:?}"),
            Some(Err(error)) => error.to_string(),
            None => format!("expected {what} at the end"),
        }
    }
}

fn parse(text: &str) -> Result<Value<'_>, String> {
    let mut parser = Parser {
        text,
        tokens: Json::tokens(text).peekable(),
    };
    let value = parser.value(0)?;
    if parser.tokens.peek().is_none() {
        Ok(value)
    } else {
        Err(parser.expected("the end"))
    }
}

fn main() {
    let text = std::env::args()
        .nth(1)
        .unwrap_or(r#"{"name": "café", "sizes": [1, -2.5e3], "open": true}"#.into());
    println!("a number is {}", Json::NUMBER_PATTERN);
    println!("{:#?}", parse(&text));
}

#[test]
fn parses_and_reports() {
    let array = Value::Array(vec![
        Value::Scalar(Token::Number, "-1.5"),
        Value::Scalar(Token::Keyword, "null"),
    ]);
    assert_eq!(
        parse(r#" {"é\n": [-1.5, null]} "#),
        Ok(Value::Object(vec![(r#""é\n""#, array)]))
    );
    assert_eq!(parse("[1 2]"), Err("expected `,` or `]` at 3..4".into()));
    assert_eq!(
        parse("[1, nil]"),
        Err("no token matches the input at 4..7".into())
    );
}
