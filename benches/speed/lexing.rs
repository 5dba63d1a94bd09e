//! `tokens` beside logos on real files, from the same rules, with a consumer that branches as a parser does.

use std::hint::black_box;
use std::ops::Range;

use logos::Logos;
use nfa2regex::nfa;
use support::corpus::geometric_mean;

use crate::files::Files;
use crate::{heading, race};

/// Defines one set of tokens for both lexers. The earlier rule wins here, and the literal in logos.
macro_rules! lexers {
    ($token:ident, $lexer:ident, skip $($skip:literal)*; $($word:ident $text:literal)*; $($class:ident $regex:literal)*) => {
        #[derive(Clone, Copy, PartialEq, Logos)]
        $(#[logos(skip($skip, allow_greedy = true))])*
        pub enum $token {
            $(#[token($text)] $word,)*
            $(#[regex($regex)] $class,)*
        }

        nfa! {
            #[nfa(no_pattern)]
            pub struct $lexer -> $token {
                $($text => $token::$word;)*
                $(regex($regex) => $token::$class;)*
                $(regex($skip) => skip;)*
            }
        }
    };
}

lexers! {
    JsonToken, Json, skip r"[ \t\r\n]+";
    Open "{" Close "}" OpenList "[" CloseList "]" Colon ":" Comma "," True "true" False "false" Null "null";
    Number r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([Ee][+-]?[0-9]+)?"
    Text r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))*""#
}

lexers! {
    RustToken, Rust, skip r"[ \t\r\n]+" r"//[^\n]*" r"/\*([^*]|\*+[^*/])*\*+/";
    As "as" Async "async" Await "await" Break "break" Const "const" Continue "continue" Crate "crate"
    Dyn "dyn" Else "else" Enum "enum" Extern "extern" False "false" Fn "fn" For "for" If "if" Impl "impl"
    In "in" Let "let" Loop "loop" Match "match" Mod "mod" Move "move" Mut "mut" Pub "pub" Ref "ref"
    Return "return" SelfValue "self" SelfType "Self" Static "static" Struct "struct" Super "super"
    Trait "trait" True "true" Type "type" Unsafe "unsafe" Use "use" Where "where" While "while"
    Plus "+" Minus "-" Star "*" Slash "/" Percent "%" Caret "^" Not "!" And "&" Or "|" AndAnd "&&" OrOr "||"
    PlusEq "+=" MinusEq "-=" Eq "=" EqEq "==" Ne "!=" Gt ">" Lt "<" Ge ">=" Le "<=" At "@" Dot "."
    DotDot ".." DotDotEq "..=" Comma "," Semi ";" Colon ":" Path "::" Arrow "->" FatArrow "=>" Pound "#"
    Dollar "$" Question "?" Tilde "~" OpenParen "(" CloseParen ")" OpenBracket "[" CloseBracket "]"
    Open "{" Close "}";
    Name "[A-Z_a-z][0-9A-Z_a-z]*"
    Number "[0-9][0-9A-Z_a-z]*"
    Text r#""([^"\\]|\\(?s:.))*""#
    Char r"'([^'\\]|\\[^\n][0-9A-Fa-f{}]*)'"
    Lifetime "'[A-Z_a-z][0-9A-Z_a-z]*"
}

/// Tracks the depth of braces, and looks at the length of each string.
macro_rules! consume {
    ($token:ident, $items:expr) => {{
        let mut depth = 0usize;
        let mut sum = 0;
        for item in $items {
            let item: Result<($token, Range<usize>), ()> = item;
            match item {
                Ok(($token::Open, _)) => depth = black_box(depth + 1),
                Ok(($token::Close, _)) => depth = black_box(depth.saturating_sub(1)),
                Ok(($token::Text, range)) => sum += black_box(range.len()),
                Ok((other, range)) => sum += other as usize + range.end + depth,
                Err(()) => {}
            }
        }
        sum
    }};
}

pub fn run(files: &Files) {
    heading("tokens", "logos");
    let mut ratios = Vec::new();
    macro_rules! compare {
        ($token:ident, $lexer:ident, $files:expr) => {
            for (name, text) in $files {
                let ours = || {
                    consume!(
                        $token,
                        $lexer::tokens(black_box(text)).map(|item| item.map_err(drop))
                    )
                };
                let spanned = || $token::lexer(black_box(text)).spanned();
                let race = race(
                    &ours,
                    &[&|| consume!($token, spanned().map(|(token, range)| Ok((token?, range))))],
                );
                race.report(name, text.len());
                ratios.push(race.median());
            }
        };
    }
    compare!(JsonToken, Json, &files.json);
    compare!(RustToken, Rust, &files.rust);
    println!("geometric mean {:.2}", geometric_mean(ratios));
}
