//! Lexes a small language that one automaton cannot: its strings hold expressions, and its comments nest.
//!
//! A string has a lexer of its own, which `morph` switches to. A comment is measured by a third, and
//! passed over with `bump`.

use std::ops::Range;

use nfa2regex::{LexError, Tokens, nfa};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    For,
    In,
    Print,
    Name,
    Integer,
    Float,
    DotDot,
    Plus,
    Quote,
    Text,
    OpenBrace,
    CloseBrace,
    Comment,
}

nfa! {
    let digits = ('0'..='9')+;

    struct Code -> Token {
        regex("(?i)for") => Token::For;
        regex("(?i)in") => Token::In;
        regex("(?i)print") => Token::Print;
        regex("[A-Z_a-z][0-9A-Z_a-z]*") => Token::Name;
        digits '.' digits => Token::Float;
        // Without its condition, this rule would take the `1.` of `1..2`.
        digits '.' if !next('.') => Token::Float;
        digits => Token::Integer;
        ".." => Token::DotDot;
        '+' => Token::Plus;
        '"' => Token::Quote;
        '{' => Token::OpenBrace;
        '}' => Token::CloseBrace;
        "/*" => Token::Comment;
        (' ' | '\n')+ => skip;

        assert tokens "1..2 1." => Token::Integer, Token::DotDot, Token::Integer, Token::Float;
    }

    struct InString -> Token {
        (!('"' | '{' | '\\') | '\\' _)+ => Token::Text;
        '{' => Token::OpenBrace;
        '"' => Token::Quote;
    }

    /// Each token is the change in depth.
    struct InComment -> i32 {
        "/*" => 1;
        "*/" => -1;
        _ => skip;
    }
}

#[derive(Debug, PartialEq)]
enum Error {
    /// More input may mend it, so a prompt should ask for another line.
    Unfinished,
    Unexpected(Range<usize>),
}

impl From<LexError> for Error {
    fn from(error: LexError) -> Self {
        if error.is_incomplete() {
            Self::Unfinished
        } else {
            Self::Unexpected(error.range())
        }
    }
}

enum Mode<'a> {
    Code(Tokens<'a, Code>),
    String(Tokens<'a, InString>),
}

fn lex(source: &str) -> Result<Vec<(Token, &str)>, Error> {
    let mut found = Vec::new();
    // For each open brace, whether it began an expression inside a string.
    let mut braces = Vec::new();
    let mut mode = Mode::Code(Code::tokens(source));
    loop {
        mode = match mode {
            Mode::Code(mut tokens) => {
                let Some((token, _)) = tokens.next().transpose()? else {
                    break;
                };
                if token == Token::Comment {
                    tokens.bump(comment_len(tokens.remainder())?);
                } else {
                    found.push((token, tokens.slice()));
                }
                braces.extend((token == Token::OpenBrace).then_some(false));
                let enters_string = token == Token::Quote
                    || token == Token::CloseBrace && braces.pop() == Some(true);
                if enters_string {
                    Mode::String(tokens.morph())
                } else {
                    Mode::Code(tokens)
                }
            }
            Mode::String(mut tokens) => {
                let (token, _) = tokens.next().ok_or(Error::Unfinished)??;
                found.push((token, tokens.slice()));
                braces.extend((token == Token::OpenBrace).then_some(true));
                if token == Token::Text {
                    Mode::String(tokens)
                } else {
                    Mode::Code(tokens.morph())
                }
            }
        };
    }
    if braces.is_empty() {
        Ok(found)
    } else {
        Err(Error::Unfinished)
    }
}

/// The length of the rest of a comment whose `/*` has been read.
fn comment_len(rest: &str) -> Result<usize, Error> {
    let mut depth = 1;
    for (change, range) in InComment::tokens(rest).flatten() {
        depth += change;
        if depth == 0 {
            return Ok(range.end);
        }
    }
    Err(Error::Unfinished)
}

const PROGRAM: &str =
    r#"FOR i in 1..2 /* a /* nested */ comment */ { Print "sum: {i + 1.} \"é\"" }"#;

fn main() {
    for (token, text) in lex(PROGRAM).expect("the program is well formed") {
        println!("{:12}{text}", format!("{token:?}"));
    }
}

#[test]
fn lexes_the_program() {
    let (tokens, texts): (Vec<_>, Vec<_>) = lex(PROGRAM).unwrap().into_iter().unzip();
    assert_eq!(
        texts.join("|"),
        r#"FOR|i|in|1|..|2|{|Print|"|sum: |{|i|+|1.|}| \"é\"|"|}"#
    );
    assert_eq!(
        tokens[..6],
        [
            Token::For,
            Token::Name,
            Token::In,
            Token::Integer,
            Token::DotDot,
            Token::Integer
        ]
    );
    assert_eq!(tokens[13], Token::Float);
}

#[test]
fn tells_unfinished_input_from_wrong_input() {
    for source in ["\"a", "\"a\\", "\"{1", "/* /* */", "1 ."] {
        assert_eq!(lex(source), Err(Error::Unfinished), "{source}");
    }
    assert_eq!(lex("1 ? 2"), Err(Error::Unexpected(2..3)));
}
