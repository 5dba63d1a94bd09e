//! A calculator whose tokens come from `nfa!` and whose grammar is written with winnow.
//!
//! `cargo run -p calculator -- '2.max(1.5) * (3. + 1)'`

use std::ops::Range;
use std::process::ExitCode;

use winnow::combinator::{alt, cut_err, delimited, preceded, repeat};
use winnow::error::{ContextError, ErrMode};
use winnow::stream::TokenSlice;
use winnow::token::any;
use winnow::{ModalResult, Parser};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Token<'a> {
    Number(f64),
    Name(&'a str),
    Plus,
    Minus,
    Star,
    Slash,
    Dot,
    Open,
    Close,
}

nfa2regex::nfa! {
    struct Lexer -> Token<'_> {
        let digit = '0'..='9';
        let letter = 'a'..='z';

        // In `2.max(3)` the dot is no part of the number.
        text @ digit+ '.' if !next(letter) => number(text);
        text @ digit+ ('.' digit+)? => number(text);
        text @ letter+ => Token::Name(text);
        '+' => Token::Plus;
        '-' => Token::Minus;
        '*' => Token::Star;
        '/' => Token::Slash;
        '.' => Token::Dot;
        '(' => Token::Open;
        ')' => Token::Close;
        ' '+ => skip;

        assert tokens "2. 2.max" => number, number, Token::Dot, Token::Name;
    }
}

fn number(text: &str) -> Token<'_> {
    Token::Number(text.parse().expect("the rules match only what `f64` reads"))
}

type Input<'t> = TokenSlice<'t, Token<'t>>;

fn sum(input: &mut Input) -> ModalResult<f64> {
    let first = product(input)?;
    let term = alt((
        preceded(Token::Plus.parser(), cut_err(product)),
        preceded(Token::Minus.parser(), cut_err(product)).map(|it| -it),
    ));
    repeat(0.., term)
        .fold(|| first, |sum, term| sum + term)
        .parse_next(input)
}

fn product(input: &mut Input) -> ModalResult<f64> {
    let first = calls(input)?;
    let operator = alt((Token::Star.parser(), Token::Slash.parser()));
    let apply = |left, (operator, right): (&Token, f64)| match operator {
        Token::Star => left * right,
        _ => left / right,
    };
    repeat(0.., (operator, cut_err(calls)))
        .fold(|| first, apply)
        .parse_next(input)
}

/// An atom, and then calls such as `.max(1)`.
fn calls(input: &mut Input) -> ModalResult<f64> {
    let first = atom(input)?;
    let method = any.verify_map(|token: &Token| match token {
        Token::Name("min") => Some(f64::min as fn(f64, f64) -> f64),
        Token::Name("max") => Some(f64::max),
        _ => None,
    });
    let argument = delimited(Token::Open.parser(), sum, Token::Close.parser());
    repeat(
        0..,
        preceded(Token::Dot.parser(), cut_err((method, argument))),
    )
    .fold(|| first, |left, (method, right)| method(left, right))
    .parse_next(input)
}

fn atom(input: &mut Input) -> ModalResult<f64> {
    let value = any.verify_map(|token: &Token| match *token {
        Token::Number(value) => Some(value),
        Token::Name("pi") => Some(std::f64::consts::PI),
        _ => None,
    });
    let brackets = delimited(
        Token::Open.parser(),
        cut_err(sum),
        cut_err(Token::Close.parser()),
    );
    alt((value, brackets)).parse_next(input)
}

impl<'t> Token<'t> {
    /// A parser that takes this token.
    fn parser(self) -> impl Parser<Input<'t>, &'t Self, ErrMode<ContextError>> {
        any.verify(move |token: &&Self| **token == self)
    }
}

/// The value of `source`, or the range in it that is wrong.
fn calculate(source: &str) -> Result<f64, Range<usize>> {
    let lexed: Result<(Vec<_>, Vec<_>), _> = Lexer::tokens(source).collect();
    let (tokens, ranges) = lexed.map_err(|error| error.range())?;
    let end = source.len()..source.len();
    sum.parse(TokenSlice::new(&tokens))
        .map_err(|error| ranges.get(error.offset()).cloned().unwrap_or(end))
}

fn main() -> ExitCode {
    let source = std::env::args().nth(1);
    let source = source.as_deref().unwrap_or("2.max(1.5) * (3. + 1)");
    match calculate(source) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(range) => {
            let column = source[..range.start].chars().count();
            eprintln!("{source}\n{:column$}^ this was not expected", "");
            ExitCode::FAILURE
        }
    }
}

#[test]
fn calculates_or_points_at_the_mistake() {
    assert_eq!(calculate("2.max(1.5) * (3. + 1) - 1 / 4"), Ok(7.75));
    assert_eq!(calculate("1 + $"), Err(4..5));
    assert_eq!(calculate("1 + 2.most(3)"), Err(6..10));
    assert_eq!(calculate("(1"), Err(2..2));
}
