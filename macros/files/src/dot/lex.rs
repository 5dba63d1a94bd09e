//! The tokens of DOT.

use std::rc::Rc;

use crate::scanner::Scanner;
use crate::{Problem, excerpt};

pub const KEYWORDS: &str = "strict digraph graph subgraph node edge";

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

fn id(text: &str, html: bool) -> Token {
    let text = text.into();
    Token::Id(Id { text, html })
}

pub struct Lexer<'a> {
    text: Scanner<'a>,
    /// The line where the last token began.
    pub line: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(rest: &'a str) -> Self {
        let text = Scanner { rest, line: 1 };
        Self { text, line: 1 }
    }

    pub fn next(&mut self) -> Result<Token, Problem> {
        self.skip_blanks()?;
        let Some(first) = self.text.rest.chars().next() else {
            return Ok(Token::End);
        };
        self.line = self.text.line;
        let marks = ["->", "--", "{", "}", "[", "]", ";", ",", "=", ":", "+"];
        let is_word = |c: char| {
            c == '_' || c == '.' || c.is_ascii_alphanumeric() || !c.is_ascii() && !c.is_whitespace()
        };
        if !is_word(first)
            && let Some(mark) = marks.into_iter().find(|mark| self.text.eat(mark))
        {
            return Ok(Token::Mark(mark));
        }
        let mut has_sign = first == '-';
        match self
            .text
            .take_while(|c| std::mem::take(&mut has_sign) || is_word(c))
        {
            "" if first == '"' => self.quoted(),
            "" if first == '<' => self.html(),
            "" | "-" => {
                let cause = format!("unexpected {}", excerpt(&first.to_string()));
                let help = "put a name or label in double quotes";
                Err(Problem::new(self.line, cause, help))
            }
            word => {
                let keyword = KEYWORDS.split(' ').find(|it| it.eq_ignore_ascii_case(word));
                Ok(keyword.map_or_else(|| id(word, false), Token::Keyword))
            }
        }
    }

    fn skip_blanks(&mut self) -> Result<(), Problem> {
        loop {
            self.text.take_while(char::is_whitespace);
            if self.text.eat("#") || self.text.eat("//") {
                self.text.take_while(|c| c != '\n');
            } else if self.text.eat("/*") {
                let end = self.text.rest.find("*/");
                let end = end.ok_or_else(|| Problem::unclosed(self.text.line, "comment", "*/"))?;
                self.text.take(end + 2);
            } else {
                return Ok(());
            }
        }
    }

    /// Only `\"` and a line continuation are escapes at this stage.
    fn quoted(&mut self) -> Result<Token, Problem> {
        let mut text = String::new();
        let mut chars = self.text.rest.char_indices().skip(1);
        while let Some((at, c)) = chars.next() {
            match c {
                '"' => {
                    self.text.take(at + 1);
                    return Ok(id(&text, false));
                }
                '\\' => match chars.next() {
                    Some((_, '"')) => text.push('"'),
                    Some((_, '\n')) | None => {}
                    Some((_, other)) => text.extend(['\\', other]),
                },
                _ => text.push(c),
            }
        }
        Err(Problem::unclosed(self.line, "string", "\""))
    }

    fn html(&mut self) -> Result<Token, Problem> {
        let mut depth = 0;
        let end = self.text.rest.bytes().position(|byte| {
            depth += i32::from(byte == b'<') - i32::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| Problem::unclosed(self.line, "HTML label", ">"))?;
        Ok(id(&self.text.take(end + 1)[1..end], true))
    }
}
