//! Lexers whose tokens hold data, beside logos on real files, from the same rules.

use std::hint::black_box;

use logos::Logos;
use nfa2regex::nfa;

use crate::files::Files;
use crate::{heading, race};

/// Defines one set of tokens for both lexers, and compares them on some files.
macro_rules! compare {
    ($files:expr; skip $($skip:literal)*; $($word:ident $text:literal)*; name $name:literal; text $string:literal) => {{
        #[derive(Logos)]
        $(#[logos(skip($skip, allow_greedy = true))])*
        enum Token<'a> {
            $(#[token($text, priority = 9)] $word,)*
            #[regex("[0-9]+", |lexer| integer(lexer.slice()), priority = 8)]
            Integer(u64),
            #[regex($name)]
            Name(&'a str),
            #[regex($string)]
            Text(&'a str),
        }

        nfa! {
            #[nfa(no_pattern)]
            struct Lexer -> Token<'_> {
                $($text => Token::$word;)*
                text @ regex("[0-9]+") => Token::Integer(integer(text));
                text @ regex($name) => Token::Name(text);
                text @ regex($string) => Token::Text(text);
                $(regex($skip) => skip;)*
            }
        }

        /// Tracks the depth of braces, and looks at the data.
        fn consume<'a>(tokens: impl Iterator<Item = Token<'a>>) -> usize {
            let (mut depth, mut sum) = (0usize, 0usize);
            for token in tokens {
                match token {
                    Token::Open => depth = black_box(depth + 1),
                    Token::Close => depth = black_box(depth.saturating_sub(1)),
                    Token::Integer(value) => sum ^= value as usize & 0xFF,
                    Token::Name(text) | Token::Text(text) => sum += black_box(text).len(),
                    other => sum += usize::from(matches!(black_box(other), Token::Equals)) + depth,
                }
            }
            sum
        }

        for (name, text) in $files {
            let ours = || consume(Lexer::tokens(black_box(text)).map(|item| item.unwrap().0));
            let peer = || consume(Token::lexer(black_box(text)).map(Result::unwrap));
            race(&ours, &[&peer]).report(name, text.len());
        }
    }};
}

fn integer(digits: &str) -> u64 {
    digits.parse().unwrap_or(u64::MAX)
}

pub fn run(files: &Files) {
    heading("tokens that hold data", "logos");
    compare! {
        &files.toml; skip r"[ \t\r]+" r"#[^\n]*";
        Open "{" Close "}" OpenList "[" CloseList "]" Equals "=" Dot "." Comma "," Line "\n" True "true"
        False "false";
        name "[-0-9A-Z_a-z]+";
        text r#""([^"\\\n]|\\.)*"|'[^'\n]*'|"""("{0,2}([^"\\]|\\(?s:.)))*"""|'''('{0,2}[^'])*'''"#
    }
    compare! {
        &files.protobuf; skip r"[ \t\r\n]+" r"//[^\n]*" r"/\*([^*]|\*+[^*/])*\*+/";
        Syntax "syntax" Edition "edition" Package "package" Import "import" Setting "option" Message "message"
        Enum "enum" Service "service" Rpc "rpc" Returns "returns" Extend "extend" Extensions "extensions"
        Reserved "reserved" To "to" Max "max" Oneof "oneof" Map "map" Optional "optional" Repeated "repeated"
        Required "required" Bool "bool" Bytes "bytes" Double "double" Float "float" Int32 "int32" Int64 "int64"
        Uint32 "uint32" Uint64 "uint64" Str "string" True "true" False "false"
        Open "{" Close "}" OpenList "[" CloseList "]" OpenParen "(" CloseParen ")" Less "<" Greater ">"
        Equals "=" Dot "." Comma "," Colon ":" Semi ";" Minus "-";
        name "[A-Z_a-z][0-9A-Z_a-z]*";
        text r#""([^"\\\n]|\\.)*"|'([^'\\\n]|\\.)*'"#
    }
}
