//! Random labels and automata over `char`s, bytes and an enum, each held against a direct simulation
//! that shares nothing with the product.

use std::collections::BTreeSet;

use proptest::prelude::*;
use support::front::expand;
use support::seeded;

/// The alphabet has this many symbols, which are numbered from 0.
const SYMBOLS: u8 = 3;

#[derive(Clone, Debug)]
enum Label {
    Word(Vec<u8>),
    Any,
    Not(u8),
    Complement(Box<Label>),
    Repeat(Box<Label>, usize, Option<usize>),
    /// The operator is a space, `|`, `&` or `-`.
    Binary(Box<Label>, char, Box<Label>),
}

impl Label {
    /// Where a match that begins at `start` can end.
    fn ends(&self, word: &[u8], start: usize) -> BTreeSet<usize> {
        let after = |label: &Self, starts: &BTreeSet<usize>| -> BTreeSet<_> {
            starts.iter().flat_map(|&at| label.ends(word, at)).collect()
        };
        let next = |len: usize, fits: bool| fits.then_some(start + len).into_iter().collect();
        match self {
            Self::Word(part) => next(part.len(), word[start..].starts_with(part)),
            Self::Any => next(1, start < word.len()),
            Self::Not(other) => next(1, word.get(start).is_some_and(|symbol| symbol != other)),
            Self::Complement(inner) => &(start..=word.len()).collect() - &inner.ends(word, start),
            Self::Repeat(inner, min, max) => {
                let copies = std::iter::successors(Some(BTreeSet::from([start])), |ends| {
                    Some(after(inner, ends))
                });
                copies
                    .take(max.unwrap_or(min + word.len()) + 1)
                    .skip(*min)
                    .flatten()
                    .collect()
            }
            Self::Binary(left, operator, right) => {
                let left = left.ends(word, start);
                match operator {
                    '|' => &left | &right.ends(word, start),
                    '&' => &left & &right.ends(word, start),
                    '-' => &left - &right.ends(word, start),
                    _ => after(right, &left),
                }
            }
        }
    }

    fn source(&self, over: Over) -> String {
        match self {
            Self::Word(word) => over.label(word),
            Self::Any => "_".to_owned(),
            Self::Not(symbol) => format!("!{}", over.label(&[*symbol])),
            Self::Complement(inner) => format!("(~({}))", inner.source(over)),
            Self::Repeat(inner, min, max) => {
                format!(
                    "({}){{{min},{}}}",
                    inner.source(over),
                    max.map(|max| max.to_string()).unwrap_or_default()
                )
            }
            Self::Binary(left, operator, right) => format!(
                "(({}) {operator} ({}))",
                left.source(over),
                right.source(over)
            ),
        }
    }
}

fn labels(depth: u32, operators: &'static [char]) -> impl Strategy<Value = Label> {
    let word = proptest::collection::vec(0..SYMBOLS, 0..3).prop_map(Label::Word);
    let leaf =
        prop_oneof![4 => word, 1 => Just(Label::Any), 1 => (0..SYMBOLS).prop_map(Label::Not)];
    leaf.prop_recursive(depth, 12, 2, move |inner| {
        let repeat = (inner.clone(), 0..3usize, proptest::option::of(0..3usize))
            .prop_map(|(inner, min, more)| Label::Repeat(inner.into(), min, more.map(|more| min + more)));
        let binary = (inner.clone(), proptest::sample::select(operators), inner.clone())
            .prop_map(|(left, operator, right)| Label::Binary(left.into(), operator, right.into()));
        prop_oneof![3 => repeat, 5 => binary, 1 => inner.prop_map(|inner| Label::Complement(inner.into()))]
    })
}

#[derive(Clone, Copy, Debug)]
enum Over {
    Chars,
    Bytes,
    Variants,
}

impl Over {
    const ALL: [Self; 3] = [Self::Chars, Self::Bytes, Self::Variants];

    fn text(word: &[u8]) -> String {
        word.iter()
            .map(|&symbol| ['a', 'é', '*'][usize::from(symbol)])
            .collect()
    }

    fn bytes(word: &[u8]) -> Vec<u8> {
        word.iter()
            .map(|&symbol| [b'a', 0xFF, 0][usize::from(symbol)])
            .collect()
    }

    /// As an assertion takes it.
    fn word(self, word: &[u8]) -> String {
        match self {
            Self::Chars => format!("{:?}", Self::text(word)),
            Self::Bytes => format!("b\"{}\"", Self::bytes(word).escape_ascii()),
            Self::Variants => format!(
                "[{}]",
                word.iter()
                    .map(|symbol| format!("V{symbol},"))
                    .collect::<String>()
            ),
        }
    }

    fn label(self, word: &[u8]) -> String {
        match self {
            Self::Variants if word.is_empty() => "\"\"".to_owned(),
            Self::Variants => self.word(word).replace(['[', ']', ','], " "),
            _ => self.word(word),
        }
    }

    /// Converts `statements`, and holds the automaton and its pattern against `accepts` on `words`.
    fn check(self, statements: &str, words: &[Vec<u8>], accepts: impl Fn(&[u8]) -> bool) {
        let symbols: Vec<_> = (0..SYMBOLS).map(|symbol| self.label(&[symbol])).collect();
        let header = [": char", ": u8", ": Event"][self as usize];
        let verdicts: Vec<_> = words.iter().map(|word| (word, accepts(word))).collect();
        let assertion = |&(word, is_accepted): &(&Vec<u8>, bool)| {
            format!(
                "assert {} {};",
                if is_accepted { "accepts" } else { "rejects" },
                self.word(word)
            )
        };
        let assertions: String = verdicts.iter().map(assertion).collect();
        let alphabet = symbols.join(" | ");
        let pattern = expand(&format!(
            "struct A{header} {{ alphabet {alphabet}; {statements} {assertions} }}"
        ))
        .pattern();
        let input = match self {
            Self::Chars => |word: &[u8]| Self::text(word).into_bytes(),
            Self::Bytes => Self::bytes,
            // No engine reads a pattern of names. It was proved equal to what the assertions ran on.
            Self::Variants => return,
        };
        let regex = regex::bytes::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for (word, is_accepted) in verdicts {
            assert_eq!(
                regex.is_match(&input(word)),
                is_accepted,
                "{pattern} for {statements} on {word:?}"
            );
        }
    }
}

fn words_up_to(len: usize) -> Vec<Vec<u8>> {
    let longer = |words: &Vec<Vec<u8>>| {
        Some(
            words
                .iter()
                .flat_map(|word| (0..SYMBOLS).map(move |symbol| [word, &[symbol][..]].concat()))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![Vec::new()]), longer)
        .take(len + 1)
        .flatten()
        .collect()
}

/// A path through every state from 0 to the last, which is final, and a few more transitions.
fn automata() -> impl Strategy<Value = Vec<(usize, Label, usize)>> {
    (2..=30usize).prop_flat_map(|states| {
        let label = || labels(1, &[' ', '|']);
        let path = proptest::collection::vec(label(), states - 1);
        let more = proptest::collection::vec((0..states, label(), 0..states), 0..6);
        (path, more).prop_map(|(path, more)| {
            let path = path
                .into_iter()
                .enumerate()
                .map(|(from, label)| (from, label, from + 1));
            more.into_iter().chain(path).collect()
        })
    })
}

/// The pairs of a state and a position that `word` leads to.
fn configurations(edges: &[(usize, Label, usize)], word: &[u8]) -> BTreeSet<(usize, usize)> {
    let mut seen = BTreeSet::new();
    let mut pending = vec![(0, 0)];
    while let Some((state, at)) = pending.pop() {
        if seen.insert((state, at)) {
            for (_, label, to) in edges.iter().filter(|(from, ..)| *from == state) {
                pending.extend(label.ends(word, at).into_iter().map(|end| (*to, end)));
            }
        }
    }
    seen
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn operators_are_those_of_sets(label in labels(4, &[' ', '|', '&', '-']), over in proptest::sample::select(&Over::ALL)) {
        let statements = format!("x = {};", label.source(over));
        over.check(&statements, &words_up_to(4), |word| label.ends(word, 0).contains(&word.len()));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn automata_of_up_to_thirty_states(edges in automata(), over in proptest::sample::select(&Over::ALL), choices in any::<[u8; 32]>()) {
        let last = edges[edges.len() - 1].2;
        // A walk that takes, of the symbols that get furthest, a random one. Its prefixes end up accepted.
        let mut words = words_up_to(2);
        let mut walk = Vec::new();
        for choice in choices {
            let longer: Vec<_> = (0..SYMBOLS).map(|symbol| [&walk, &[(symbol + choice % SYMBOLS) % SYMBOLS][..]].concat()).collect();
            let furthest = |word: &&Vec<u8>| configurations(&edges, word).into_iter().filter(|&(_, at)| at == word.len()).max();
            walk = longer.iter().max_by_key(furthest).unwrap().clone();
            words.extend(longer);
        }
        let transitions: String = edges.iter().map(|(from, label, to)| format!("q{from} -> q{to}: {};", label.source(over))).collect();
        let statements = format!("start q0; final q{last}; {transitions}");
        over.check(&statements, &words, |word| configurations(&edges, word).contains(&(last, word.len())));
    }
}
