//! The labels that are not regular expressions, though their languages are regular: `&`, `-`, `~`,
//! look-around and ranges of numbers.
//!
//! All but the last give a piece of automaton and not a regex. A regex for `x & y` can be exponentially longer
//! than `x` and `y`. None of them uses a rewrite, so the proof can trust them.

mod decimal;
mod lookaround;
mod product;

pub use decimal::{Integer, decimal};
pub(crate) use lookaround::LookArounds;
pub use lookaround::Side;
pub use product::{Operator, Product, combine, product};

use nfa2regex_common::collections::{Map, sort_by_key};
use nfa2regex_common::limits::{self, Budget, Exhausted};

use crate::automata::{ClassId, Classes, Dfa, Nfa, NfaState, TagId, TooManyEdges};
use crate::{Arena, Expr, Unit};

/// Which limit an operator passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooLarge {
    Edges,
    States,
    Work,
}

impl From<TooManyEdges> for TooLarge {
    fn from(_: TooManyEdges) -> Self {
        Self::Edges
    }
}

impl From<Exhausted> for TooLarge {
    fn from(_: Exhausted) -> Self {
        Self::Work
    }
}

/// The label for the language of `nfa`: a set if it is one, and otherwise a piece.
pub fn label(arena: &mut Arena, nfa: Nfa) -> Expr {
    let nfa = reduced(arena, nfa.compacted());
    let is_set = nfa.starts == [NfaState(0)]
        && nfa.tags == [None, Some(TagId::ONLY)]
        && nfa.edges[1].is_empty()
        && nfa.edges[0]
            .iter()
            .all(|&(label, to)| to == NfaState(1) && label != Expr::EPSILON);
    if is_set {
        let sets: Vec<_> = nfa.edges[0].iter().map(|&(label, _)| label).collect();
        return arena.either(&sets);
    }
    arena.piece(nfa)
}

/// The minimal DFA of `nfa` if that comes cheaply and is no larger, and otherwise `nfa` itself.
pub fn reduced(arena: &mut Arena, nfa: Nfa) -> Nfa {
    /// Subsets may outnumber the minimal DFA's states, so they get this much room beyond twice the NFA's.
    const SPARE_SUBSETS: usize = 64;
    let budget = &mut Budget::new(limits::PRODUCT_WORK / 4);
    let Ok(classes) = Classes::new(arena, &[&nfa], budget) else {
        return nfa;
    };
    match Dfa::minimal(&nfa, &classes, 2 * nfa.states() + SPARE_SUBSETS, budget) {
        Ok(dfa) if dfa.states() <= nfa.states() && !nfa.starts.is_empty() => {
            let mut labels = Edges::new(arena, &classes);
            let mut edges = Vec::new();
            for row in &dfa.rows {
                let moves = row.iter().map(|&(class, to)| (class, NfaState(to.0)));
                edges.push(labels.of(moves.collect()));
            }
            Nfa {
                edges,
                starts: vec![NfaState(0)],
                tags: dfa.tags,
            }
        }
        _ => nfa,
    }
}

/// Turns moves on classes back into edges on sets.
struct Edges<'a> {
    arena: &'a mut Arena,
    classes: &'a Classes,
    /// The labels for each list of classes seen so far.
    known: Map<Vec<ClassId>, Vec<Expr>>,
}

impl<'a> Edges<'a> {
    fn new(arena: &'a mut Arena, classes: &'a Classes) -> Self {
        Self {
            arena,
            classes,
            known: Map::new(),
        }
    }

    /// The edges for one state's moves, which are (class, target).
    fn of(&mut self, mut moves: Vec<(ClassId, NfaState)>) -> Vec<(Expr, NfaState)> {
        sort_by_key(&mut moves, |&(class, to)| (to, class));
        let mut edges = Vec::new();
        for moves in moves.chunk_by(|left, right| left.1 == right.1) {
            let on = moves.iter().map(|&(class, _)| class).collect();
            let labels = self.known.get_or_insert(on, |on| {
                let set = self.arena.set(&self.classes.union(on));
                // Over an enum, an edge reads one variant.
                if self.arena.unit() == Unit::Variant {
                    self.arena.branches(set).to_vec()
                } else {
                    vec![set]
                }
            });
            edges.extend(labels.iter().map(|&label| (label, moves[0].1)));
        }
        edges
    }
}
