//! Joins arrows that have plain words into one, where hundreds of them go between the same two states.
//!
//! A wide table can have thousands. Left apart, they would make a proof take quadratic time.

use nfa2regex_common::collections::Map;
use nfa2regex_kernel::{Arena, Expr, Symbols};

use crate::drawing::Arrow;

/// Up to this many arrows stay as they were drawn, so that an explanation shows them.
const MAX_PARALLEL: usize = 256;
/// How many symbols two words can share. This bounds the recursion.
const MAX_SHARED: usize = 32;

/// Each arrow's label. The first of many parallel ones gets the words of all, and the rest get `None`.
pub fn join(arena: &mut Arena, arrows: &[Arrow], labels: &[Expr]) -> Vec<Option<Expr>> {
    let mut groups = Map::<_, Vec<usize>>::new();
    for (at, arrow) in arrows.iter().enumerate() {
        let group = groups.get_or_default((arrow.from, arrow.to));
        group.extend(arena.is_word(labels[at]).then_some(at));
    }
    let mut joined: Vec<_> = labels.iter().copied().map(Some).collect();
    for group in groups.values().filter(|it| it.len() > MAX_PARALLEL) {
        let words: Vec<_> = group.iter().filter_map(|&at| joined[at].take()).collect();
        joined[group[0]] = Some(trie(arena, &words, 0));
    }
    joined
}

/// What follows the first `shared` symbols of `words`, with each common prefix written once.
fn trie(arena: &mut Arena, words: &[Expr], shared: usize) -> Expr {
    let mut last = Vec::new();
    let mut longer = Map::<_, Vec<Expr>>::new();
    let mut branches = Vec::new();
    for &word in words {
        match &arena.factors(word)[shared..] {
            &[symbol] => last.extend(arena.symbols_in(symbol).ranges()),
            rest if words.len() == 1 || shared == MAX_SHARED => branches.push(arena.sequence(rest)),
            rest => longer.get_or_default(rest[0]).push(word),
        }
    }
    branches.extend((!last.is_empty()).then(|| arena.set(&Symbols::from_ranges(last))));
    for (first, words) in longer {
        let rest = trie(arena, &words, shared + 1);
        branches.push(arena.sequence(&[first, rest]));
    }
    arena.either(&branches)
}
