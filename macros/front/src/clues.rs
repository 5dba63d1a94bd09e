//! Suggests parts for a split, from how the labels were written.
//!
//! The suggestions are the operands of `&` and `-`, the look-arounds of a regex, and the regex without its
//! look-arounds. They are only guesses. The engine keeps those that hold of every word of the automaton.

use nfa2regex_engine::split::{Guess, Sense};
use nfa2regex_kernel::operators::Side;
use nfa2regex_kernel::read::{AnchorKind, Parsed, RegexOptions, Term};
use nfa2regex_kernel::{Arena, Symbols};

/// Each guess costs a search, so no more than this many are made.
const MAX_GUESSES: usize = 24;

/// A part of the source. It is kept as it stands, so that it costs nothing unless a split is wanted.
pub enum Clue {
    /// An operand of `&`, `-` or `~`.
    Operand(Guess),
    /// A regex with look-around.
    Regex(RegexOptions, Term),
}

pub fn guesses(arena: &mut Arena, clues: &[Clue]) -> Vec<Guess> {
    let mut guesses = Vec::new();
    for clue in clues {
        let (options, term) = match clue {
            Clue::Operand(guess) => {
                guesses.push(*guess);
                continue;
            }
            Clue::Regex(options, term) => (options, term),
        };
        let text = Term::Repeat(Term::Set(Symbols::all(arena.unit())).into(), 0, None);
        let mut tests = Vec::new();
        let rest = without_tests(term, &text, &mut tests);
        let whole = RegexOptions::default();
        let tests = tests.into_iter().map(|(sense, term)| (sense, &whole, term));
        let all = [(Sense::Required, options, rest)].into_iter().chain(tests);
        for (sense, options, term) in all.take(MAX_GUESSES.saturating_sub(guesses.len())) {
            let oddities = Vec::new();
            let label = options.language(arena, &Parsed { term, oddities });
            guesses.extend(label.map(|label| Guess { sense, label }));
        }
    }
    guesses.truncate(MAX_GUESSES);
    guesses
}

/// `term` with its look-arounds moved to `tests`, each as if it stood at an end of the whole `text`.
fn without_tests(term: &Term, text: &Term, tests: &mut Vec<(Sense, Term)>) -> Term {
    let mut strip = |term: &Term| without_tests(term, text, tests);
    match term {
        Term::Concat(parts) => Term::Concat(parts.iter().map(strip).collect()),
        Term::Alt(branches) => Term::Alt(branches.iter().map(strip).collect()),
        Term::Repeat(inner, min, max) => Term::Repeat(strip(inner).into(), *min, *max),
        Term::Look(look) => {
            let body = (*look.body).clone();
            let test = match look.side {
                side if body.always_passes(&|kind| kind == AnchorKind::Text(side)) => body,
                Side::Ahead => Term::Concat(vec![body, text.clone()]),
                Side::Behind => Term::Concat(vec![text.clone(), body]),
            };
            let sense = if look.is_negative {
                Sense::Forbidden
            } else {
                Sense::Required
            };
            tests.push((sense, test));
            Term::Concat(Vec::new())
        }
        Term::Set(_) | Term::Leaf(_) | Term::Anchor(_) => term.clone(),
    }
}
