//! `morph` beside logos's, changing lexer at every tenth token.

use std::hint::black_box;

use logos::Logos;

use crate::files::Files;
use crate::lexing::{Json, JsonToken};
use crate::{heading, race};

const STRETCH: usize = 10;

/// The other mode, which knows only where a value ends.
#[derive(Clone, Copy, Logos)]
#[logos(skip r"[ \t\r\n]+")]
enum Coarse {
    #[regex(r"[\[\]{}:,]")]
    Mark,
    #[regex(r"[0-9A-Za-z+.-]+")]
    Bare,
    #[regex(r#""([^"\\]|\\(?s:.))*""#)]
    Text,
}

nfa2regex::nfa! {
    #[nfa(no_pattern)]
    struct CoarseJson -> Coarse {
        regex(r"[\[\]{}:,]") => Coarse::Mark;
        regex(r"[0-9A-Za-z+.-]+") => Coarse::Bare;
        regex(r#""([^"\\]|\\(?s:.))*""#) => Coarse::Text;
        regex(r"[ \t\r\n]+") => skip;
    }
}

fn ours(text: &str) -> usize {
    let mut sum = 0;
    let mut fine = Json::tokens(text);
    loop {
        for _ in 0..STRETCH {
            let Some(Ok((token, range))) = fine.next() else {
                return sum;
            };
            sum += token as usize + range.end;
        }
        let mut coarse = fine.morph::<CoarseJson>();
        for _ in 0..STRETCH {
            let Some(Ok((token, range))) = coarse.next() else {
                return sum;
            };
            sum += token as usize + range.end;
        }
        fine = coarse.morph();
    }
}

fn peer(text: &str) -> usize {
    let mut sum = 0;
    let mut fine = JsonToken::lexer(text);
    loop {
        for _ in 0..STRETCH {
            let Some(Ok(token)) = fine.next() else {
                return sum;
            };
            sum += token as usize + fine.span().end;
        }
        let mut coarse = fine.morph::<Coarse>();
        for _ in 0..STRETCH {
            let Some(Ok(token)) = coarse.next() else {
                return sum;
            };
            sum += token as usize + coarse.span().end;
        }
        fine = coarse.morph();
    }
}

pub fn run(files: &Files) {
    heading("morph at every tenth token", "logos");
    for (name, text) in &files.json {
        race(&|| ours(black_box(text)), &[&|| peer(black_box(text))]).report(name, text.len());
    }
}
