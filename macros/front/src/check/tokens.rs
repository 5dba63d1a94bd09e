//! `assert tokens`, which lexes a word with the lexer's own table.
//!
//! A macro cannot evaluate a tag, so it compares how tags are written.

use nfa2regex_common::{Message, abridge};
use nfa2regex_engine::tables::Tables;
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::Action;

use super::tags::TokensAssertion;
use super::{Machine, Tag};
use crate::diagnostics::Result;
use crate::syntax::{Code, TokenKind, flatten};
use crate::{Diagnostics, Place, suggest};

/// How many of the tokens that were found a failure lists.
const MAX_LISTED: usize = 10;
/// The most characters of a token's text or tag that a failure quotes.
const MAX_QUOTED: usize = 40;

/// A token, or with no tag a run of input that no token matches.
struct Found<'a> {
    tag: Option<&'a Tag>,
    symbols: Vec<u32>,
}

impl Machine {
    /// Runs each `assert tokens`, and reports those that fail.
    pub(crate) fn assert_tokens(
        &self,
        tables: &Tables,
        diagnostics: &mut Diagnostics,
    ) -> Result<()> {
        let mut outcome = Ok(());
        // An automaton with no states stands in for one with an error.
        if self.automaton.names.is_empty() {
            return outcome;
        }
        for assertion in &self.tags.assertions {
            let failure = match &tables.dfa {
                Ok(dfa) => {
                    let bytes = self.encode(&assertion.word);
                    let found = |(action, range)| Found {
                        tag: match action {
                            Action::Token(number) => Some(&self.tags.distinct[usize::from(number)]),
                            _ => None,
                        },
                        symbols: self.decode(&bytes[range]),
                    };
                    let found: Vec<_> = dfa.lex(&bytes).into_iter().map(found).collect();
                    self.first_difference(assertion, &found)
                }
                &Err(excess) => Some((assertion.place, excess.into())),
            };
            if let Some((place, message)) = failure {
                outcome = Err(diagnostics.error(place, message.prefixed("assertion failed: ")));
            }
        }
        outcome
    }

    fn first_difference(
        &self,
        assertion: &TokensAssertion,
        found: &[Found],
    ) -> Option<(Place, Message)> {
        let expected = &assertion.expected;
        let agrees = |&index: &usize| match (expected.get(index), found.get(index)) {
            (Some(expected), Some(Found { tag: Some(tag), .. })) => self.is_named_by(tag, expected),
            _ => false,
        };
        let index = (0..expected.len().max(found.len())).find(|index| !agrees(index))?;
        let wanted = expected.get(index);
        let mut message = Message::new(format!(
            "expected {}, found {}",
            wanted.map_or("no more tokens".to_owned(), quoted),
            found
                .get(index)
                .map_or("no more tokens".to_owned(), |it| self.show(it))
        ));
        if found.len() > usize::from(index == 0) {
            let from = index.saturating_sub(MAX_LISTED / 2);
            let mut list: Vec<_> = found[from..]
                .iter()
                .take(MAX_LISTED)
                .map(|it| self.show(it))
                .collect();
            list.extend((from + MAX_LISTED < found.len()).then(|| "…".to_owned()));
            let before = if from > 0 { "…, " } else { "" };
            message = message.note(format!("the lexer yields {before}{}", list.join(", ")));
        }
        if let Some(advice) = wanted.and_then(|it| self.never_yielded(it)) {
            message = message.help(advice);
        }
        Some((wanted.map_or(assertion.place, |it| it.place), message))
    }

    /// Advice for an expected tag that no word could give.
    fn never_yielded(&self, wanted: &Code) -> Option<String> {
        let tags = &self.tags.distinct;
        if wanted.text == "skip" {
            return Some("leave out what is skipped".to_owned());
        }
        if tags.iter().any(|tag| self.is_named_by(tag, wanted)) {
            return None;
        }
        let known: Vec<_> = tags.iter().flat_map(|tag| paths(&tag.code)).collect();
        let advice = match &paths(wanted)[..] {
            [path] if path == "Err" => {
                "an assertion lists only tokens, so its word must lex with no error".to_owned()
            }
            [path, _, ..] if known.contains(path) => {
                "no rule has this tag; write its path alone, without the data that a rule makes from the text".to_owned()
            }
            // A shared `Token::` would make any two names look near.
            [path, ..] => suggest::advice(
                last_segment(path),
                known.iter().map(|it| last_segment(it)),
                "no rule has this tag",
            ),
            [] => "no rule has this tag".to_owned(),
        };
        Some(advice)
    }

    /// A tag is named by its own text. Where no tag has that text, it is also named by some of its paths in
    /// order: `Token::Name` names `Ok(Token::Name(text))`.
    fn is_named_by(&self, tag: &Tag, name: &Code) -> bool {
        let is_path = name
            .text
            .starts_with(|c: char| c.is_alphabetic() || c == '_' || c == ':');
        if !is_path
            || self
                .tags
                .distinct
                .iter()
                .any(|it| it.code.text == name.text)
        {
            return tag.code.text == name.text;
        }
        // A `use` may have shortened either path.
        let ends_with = |long: &str, short: &str| {
            long.strip_suffix(short)
                .is_some_and(|it| it.is_empty() || it.ends_with("::"))
        };
        let (wanted, mut own) = (paths(name), paths(&tag.code).into_iter());
        !wanted.is_empty()
            && wanted
                .iter()
                .all(|path| own.any(|it| ends_with(&it, path) || ends_with(path, &it)))
    }

    fn show(&self, found: &Found) -> String {
        let text = abridge(&self.algebra.alphabet.show_word(&found.symbols), MAX_QUOTED);
        let tag = found
            .tag
            .map_or("an error".to_owned(), |tag| quoted(&tag.code));
        format!("{tag} for {text}")
    }

    /// The bytes that the table reads for `word`.
    fn encode(&self, word: &[u32]) -> Vec<u8> {
        match self.algebra.unit() {
            Unit::Char => {
                String::from_iter(word.iter().filter_map(|&it| char::from_u32(it))).into()
            }
            Unit::Byte | Unit::Variant => word.iter().map(|&symbol| symbol as u8).collect(),
        }
    }

    fn decode(&self, bytes: &[u8]) -> Vec<u32> {
        match self.algebra.unit() {
            Unit::Char => String::from_utf8_lossy(bytes)
                .chars()
                .map(u32::from)
                .collect(),
            Unit::Byte | Unit::Variant => bytes.iter().map(|&byte| byte.into()).collect(),
        }
    }
}

fn quoted(code: &Code) -> String {
    format!("`{}`", abridge(&code.text, MAX_QUOTED))
}

fn last_segment(path: &str) -> &str {
    path.rsplit_once("::").map_or(path, |(_, last)| last)
}

/// The paths and literals in `code`, in order.
fn paths(code: &Code) -> Vec<String> {
    let mut paths: Vec<String> = Vec::new();
    // The punctuation since the last word.
    let mut marks = String::new();
    for token in flatten(code.tokens.clone()) {
        match (token.kind, paths.last_mut()) {
            (TokenKind::Punct(mark), _) => {
                marks.push(mark);
                continue;
            }
            (TokenKind::Ident(word), Some(path)) if marks == "::" => *path += &format!("::{word}"),
            (TokenKind::Ident(word), _) if word != "_" => paths.push(word),
            (TokenKind::Literal(text), _) if marks.ends_with('-') => paths.push(format!("-{text}")),
            (TokenKind::Literal(text), _) => paths.push(text),
            _ => {}
        }
        marks.clear();
    }
    paths
}
