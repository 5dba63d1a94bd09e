//! A *piece* is a small automaton that stands inside a label, for a part such as `x - y` that has no regex yet.
//!
//! To the verbatim constructors, a piece is an [`Expr`] like any other, so `piece* 'a'` needs no special case.
//! Thompson's construction copies its states in. A piece must never reach a constructor that simplifies. That
//! is why conversion starts from [`Automaton::spliced`](crate::automata::Automaton::spliced), which has none.

use std::rc::Rc;

use nfa2regex_common::collections::{Map, sort};

use super::{Arena, Expr, Node};
use crate::Unit;
use crate::automata::Nfa;

impl Arena {
    /// The label for the language of `nfa`.
    pub fn piece(&mut self, nfa: Nfa) -> Expr {
        if nfa.starts.is_empty() {
            return Expr::EMPTY;
        }
        // The node is an outline that has the same symbols, and accepts ε if the piece does.
        let mut sets: Vec<_> = nfa
            .edges
            .iter()
            .flatten()
            .map(|&(label, _)| label)
            .collect();
        sort(&mut sets);
        sets.dedup();
        let symbols = self.set(&self.symbols_of(&sets));
        let piece = self.opaque(Node::Repeat(symbols, (!nfa.accepts_empty()).into(), None));
        self.pieces.insert(piece, nfa.into());
        piece
    }

    pub fn as_piece(&self, expr: Expr) -> Option<&Rc<Nfa>> {
        self.pieces.get(&expr)
    }

    pub fn has_pieces(&self) -> bool {
        !self.pieces.is_empty()
    }

    /// An expression that is equal to no other, and otherwise passes for `node`.
    pub(crate) fn opaque(&mut self, node: Node) -> Expr {
        self.intern(&[u32::MAX, self.entries.len() as u32], || node)
    }

    /// A copy of `nfa`, whose labels are in `other`. `None` past the limit on variants.
    pub fn import(&mut self, other: &Self, nfa: &Nfa) -> Option<Nfa> {
        self.adopt_names(&other.used_names());
        let mut copies = Map::from_iter([(Expr::EPSILON, Expr::EPSILON)]);
        let mut nfa = nfa.clone();
        for (label, _) in nfa.edges.iter_mut().flatten() {
            if !copies.contains_key(label) {
                let set = other.as_set(*label)?;
                let copy = if self.unit() == Unit::Variant {
                    let symbol = self
                        .alphabet
                        .variant(&other.alphabet.show_symbol(set.first()?))?;
                    self.symbol(symbol)
                } else {
                    self.set(&set)
                };
                copies.insert(*label, copy);
            }
            *label = copies[label];
        }
        Some(nfa)
    }
}
