//! The tokens of DOT.

use std::rc::Rc;

use crate::{Problem, excerpt};

const KEYWORDS: [&str; 6] = ["strict", "digraph", "graph", "subgraph", "node", "edge"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Id(Id),
    Keyword(&'static str),
    /// `->`, `--`, or one of `{ } [ ] ; , = : +`.
    Mark(&'static str),
    End,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Id {
    pub text: Rc<str>,
    pub html: bool,
}

pub struct Lexer<'a> {
    rest: &'a str,
    /// The line at the start of `rest`.
    cursor_line: usize,
    /// The line where the last token began.
    pub token_line: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            cursor_line: 1,
            token_line: 1,
        }
    }

    fn take(&mut self, len: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(len);
        self.cursor_line += taken.matches('\n').count();
        self.rest = rest;
        taken
    }

    fn unclosed(&self, what: &str, end: &str) -> Problem {
        Problem::new(
            self.cursor_line,
            format!("this {what} is never closed"),
            format!("end it with `{end}`"),
        )
    }

    pub fn next(&mut self) -> Result<Token, Problem> {
        self.skip_blanks()?;
        let Some(first) = self.rest.chars().next() else {
            return Ok(Token::End);
        };
        self.token_line = self.cursor_line;
        let marks = ["->", "--", "{", "}", "[", "]", ";", ",", "=", ":", "+"];
        let is_word = |c: char| {
            c == '_' || c == '.' || c.is_ascii_alphanumeric() || !c.is_ascii() && !c.is_whitespace()
        };
        if !is_word(first)
            && let Some(mark) = marks.into_iter().find(|mark| self.rest.starts_with(mark))
        {
            self.take(mark.len());
            return Ok(Token::Mark(mark));
        }
        match first {
            '"' => self.quoted(),
            '<' => self.html(),
            _ => {
                let sign = usize::from(first == '-');
                let len = self.rest[sign..]
                    .find(|c| !is_word(c))
                    .unwrap_or(self.rest.len() - sign);
                if len == 0 {
                    let cause = format!("unexpected {}", excerpt(&first.to_string()));
                    return Err(Problem::new(
                        self.cursor_line,
                        cause,
                        "put a name or label in double quotes",
                    ));
                }
                let word = self.take(sign + len);
                let keyword = KEYWORDS
                    .into_iter()
                    .find(|keyword| keyword.eq_ignore_ascii_case(word));
                Ok(keyword.map_or_else(
                    || {
                        Token::Id(Id {
                            text: word.into(),
                            html: false,
                        })
                    },
                    Token::Keyword,
                ))
            }
        }
    }

    fn skip_blanks(&mut self) -> Result<(), Problem> {
        loop {
            self.take(self.rest.len() - self.rest.trim_start().len());
            let len = match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => self.rest.find('\n').unwrap_or(self.rest.len()),
                [b'/', b'*', ..] => {
                    self.rest[2..]
                        .find("*/")
                        .ok_or_else(|| self.unclosed("comment", "*/"))?
                        + 4
                }
                _ => return Ok(()),
            };
            self.take(len);
        }
    }

    /// Only `\"` and a line continuation are escapes at this stage.
    fn quoted(&mut self) -> Result<Token, Problem> {
        let mut text = String::new();
        let mut chars = self.rest.char_indices().skip(1);
        while let Some((at, c)) = chars.next() {
            match c {
                '"' => {
                    self.take(at + 1);
                    return Ok(Token::Id(Id {
                        text: text.into(),
                        html: false,
                    }));
                }
                '\\' => match chars.next() {
                    Some((_, '"')) => text.push('"'),
                    Some((_, '\n')) | None => {}
                    Some((_, other)) => text.extend(['\\', other]),
                },
                _ => text.push(c),
            }
        }
        Err(self.unclosed("string", "\""))
    }

    fn html(&mut self) -> Result<Token, Problem> {
        let mut depth = 0;
        let end = self.rest.bytes().position(|byte| {
            depth += i32::from(byte == b'<') - i32::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| self.unclosed("HTML label", ">"))?;
        Ok(Token::Id(Id {
            text: self.take(end + 1)[1..end].into(),
            html: true,
        }))
    }
}
