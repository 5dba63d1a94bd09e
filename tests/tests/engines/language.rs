//! A regex as our reader understands it, run directly on words.

use std::collections::BTreeSet;

use nfa2regex_kernel::automata::{Nfa, NfaState};
use nfa2regex_kernel::read::{Oddity, RegexOptions, Scope};
use nfa2regex_kernel::{Arena, Dialect, Expr, Node, Unit};
use support::random::Random;

use super::Trial;

pub struct Language {
    /// With no words yet.
    job: Trial,
    /// Whether the engine takes a character beyond U+FFFF for two symbols, where we take it for one.
    has_halves: bool,
    arena: Arena,
    nfa: Nfa,
}

impl Language {
    /// `None` if the regex is refused, or is knowingly read otherwise than its engine reads it.
    pub fn read(
        dialect: Dialect,
        pattern: &str,
        flags: &'static str,
        scope: Scope,
    ) -> Option<Self> {
        let options = RegexOptions {
            dialect: Some(dialect),
            flags: flags.to_owned(),
            scope: Some(scope),
        };
        let mut arena = Arena::new(Unit::Char);
        let parsed = options.parse(&mut arena, pattern).ok()?;
        if parsed
            .oddities
            .iter()
            .any(|it| it.0 == Oddity::SplitCharacter)
        {
            return None;
        }
        let expr = options.language(&mut arena, &parsed).unwrap();
        Some(Self {
            job: Trial {
                pattern: pattern.to_owned(),
                flags,
                scope: Some(scope),
                words: Vec::new(),
            },
            has_halves: dialect == Dialect::JavaScript && !flags.contains(['u', 'v']),
            nfa: Nfa::of_expr(&arena, expr).unwrap(),
            arena,
        })
    }

    /// The regex, with our verdict on each of `words`.
    pub fn trial(self, words: impl IntoIterator<Item = String>) -> Trial {
        let is_fair = |word: &String| !self.has_halves || word.chars().all(|c| c <= '\u{FFFF}');
        let judge = |word: String| {
            let length = self.accepts(&word).then(|| word.chars().count());
            (word, length)
        };
        let words = words.into_iter().filter(is_fair).map(judge).collect();
        Trial { words, ..self.job }
    }

    fn reads(&self, label: Expr, c: char) -> bool {
        matches!(self.arena.node(label), Node::Set(set) if set.contains(c.into()))
    }

    fn closure(&self, mut pending: Vec<NfaState>) -> BTreeSet<NfaState> {
        let mut states = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if states.insert(state) {
                let edges = self.nfa.edges[state.index()].iter();
                pending.extend(edges.filter(|it| it.0 == Expr::EPSILON).map(|it| it.1));
            }
        }
        states
    }

    fn accepts(&self, word: &str) -> bool {
        let mut states = self.closure(self.nfa.starts.clone());
        for c in word.chars() {
            let edges = states.iter().flat_map(|it| &self.nfa.edges[it.index()]);
            states = self.closure(
                edges
                    .filter(|it| self.reads(it.0, c))
                    .map(|it| it.1)
                    .collect(),
            );
        }
        states.iter().any(|it| self.nfa.tags[it.index()].is_some())
    }

    /// The word of a short random walk, which is often accepted.
    fn walk(&self, random: &mut Random, symbols: &[char]) -> String {
        let mut word = String::new();
        let mut state = self.nfa.starts.first().copied();
        for _ in 0..12 {
            let Some(here) = state else { break };
            let edges = &self.nfa.edges[here.index()];
            if edges.is_empty() || self.nfa.tags[here.index()].is_some() && random.below(2) == 0 {
                break;
            }
            let (label, to) = random.pick(edges);
            let offset = random.below(symbols.len());
            let mut symbols = symbols[offset..].iter().chain(symbols);
            word.extend(symbols.find(|&&c| self.reads(label, c)));
            state = Some(to);
        }
        word
    }

    /// Words of the language, near misses of them, and every single symbol.
    pub fn words(&self, random: &mut Random, symbols: &str) -> BTreeSet<String> {
        let chars: Vec<_> = symbols.chars().collect();
        let mut words: BTreeSet<_> = chars.iter().map(char::to_string).collect();
        words.insert(String::new());
        for _ in 0..8 {
            let word = self.walk(random, &chars);
            let mut changed: Vec<_> = word.chars().collect();
            let at = random.below(changed.len() + 1);
            let end = changed.len().min(at + random.below(2));
            changed.splice(at..end, random.text(symbols, 0, 1).chars());
            let line_end = random.pick(&["\n", "\n", "\r\n", "\r", "\u{2028}"]);
            words.extend([format!("{word}{line_end}"), format!("{line_end}{word}")]);
            words.extend([word.to_ascii_uppercase(), String::from_iter(changed), word]);
        }
        words.retain(|word| word.chars().all(|c| symbols.contains(c)));
        words
    }
}
