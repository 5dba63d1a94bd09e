//! Constructors that simplify, by the laws of Kleene algebra.
//!
//! A *factor* is one item of a concatenation, and a *branch* is one item of a union.
//!
//! Each constructor expects operands that were themselves simplified. None is trusted: what they build leaves the
//! engine only as a [`Rewritten`], and becomes a pattern only by being printed, read back and proved.

mod concat;
mod count;
mod factor;
mod laws;
mod ordered;
mod repeat;
mod split;
mod union;

use std::ops::{Deref, DerefMut};

use nfa2regex_common::collections::Set;
use nfa2regex_common::intern::Memo;
use nfa2regex_kernel::arena::{Op, key};
use nfa2regex_kernel::{Arena, Dialect, Expr, Node, Unit};

use crate::work;

pub use laws::Law;

/// An expression that rewrites have touched. Its type keeps it from being taken for a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rewritten(pub(crate) Expr);

impl Rewritten {
    /// The expression, to print or to measure.
    pub fn untrusted(self) -> Expr {
        self.0
    }
}

/// An [`Arena`], and the rewrites on it.
pub struct Algebra {
    arena: Arena,
    results: Memo<Expr>,
    /// How deeply factoring has recursed.
    nesting: u32,
    /// A bit for each [`Law`] applied.
    laws: u32,
    /// The work done so far, beside the arena's look-ups.
    charged: usize,
    /// The labels that were given names.
    definitions: Set<Expr>,
}

impl Deref for Algebra {
    type Target = Arena;

    #[inline(always)]
    fn deref(&self) -> &Arena {
        &self.arena
    }
}

impl DerefMut for Algebra {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Arena {
        &mut self.arena
    }
}

impl Algebra {
    pub fn new(unit: Unit) -> Self {
        Self::over(Arena::new(unit))
    }

    /// An empty algebra over the same alphabet, whose sizes are those of `dialect`.
    pub fn fresh(&self, dialect: Dialect) -> Self {
        Self::over(self.arena.fresh(dialect))
    }

    pub(crate) fn over(arena: Arena) -> Self {
        Self {
            arena,
            results: Memo::default(),
            nesting: 0,
            laws: 0,
            charged: 0,
            definitions: Set::new(),
        }
    }

    /// Notes that `label` has a name, as a `let` does. The search then also tries shortening it alone.
    pub fn define(&mut self, label: Expr) {
        self.definitions.insert(label);
    }

    pub(crate) fn definitions(&self) -> &Set<Expr> {
        &self.definitions
    }

    /// The work done so far, in look-ups and their equivalents.
    pub fn work(&self) -> usize {
        self.arena.lookups() + self.charged
    }

    /// Counts steps taken elsewhere, so that one figure bounds a whole search.
    pub(crate) fn charge(&mut self, steps: usize) {
        self.charged += steps;
    }

    /// A label in a shorter form, for showing it.
    pub fn rewrite(&mut self, label: Expr) -> Rewritten {
        Rewritten(self.simplify(label))
    }

    /// A verbatim expression, rebuilt through the simplifying constructors.
    pub(crate) fn simplify(&mut self, expr: Expr) -> Expr {
        if let Node::Empty | Node::Epsilon | Node::Set(_) = self.node(expr) {
            return expr;
        }
        let slot = match self.results.get(&[Op::Simplify as u32, expr.0]) {
            Ok(known) => return known,
            Err(slot) => slot,
        };
        let simple = self.rebuild(expr, &mut Self::simplify);
        self.results.fill(slot, simple)
    }

    /// Maps the children of `expr`, and joins the results with a simplifying constructor.
    pub(crate) fn rebuild(
        &mut self,
        expr: Expr,
        map: &mut dyn FnMut(&mut Self, Expr) -> Expr,
    ) -> Expr {
        match self.node(expr).clone() {
            Node::Empty | Node::Epsilon | Node::Set(_) => expr,
            Node::Concat(parts) => {
                let parts: Vec<_> = parts.iter().map(|&part| map(self, part)).collect();
                self.concat(&parts)
            }
            Node::Alt(branches) => {
                let branches: Vec<_> = branches.iter().map(|&branch| map(self, branch)).collect();
                self.union(&branches)
            }
            Node::Repeat(inner, min, max) => {
                let inner = map(self, inner);
                self.repeat(inner, min, max)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::assert_simplifies;

    #[test]
    fn sets_keep_their_names() {
        assert_simplifies(&[
            (r"\p{Greek}", r"\p{Greek}"),
            (r"[^\d]", r"\D"),
            (r"\p{L}|_", r"[\p{L}_]"),
            (r"\p{L}|-", r"[\p{L}-]"),
            (r"[\da-z-]", r"[\da-z-]"),
            (r"[\d.]", r"[\d.]"),
            (r"[\p{L}_\---[x-z]]", r"[\p{L}_\---x-z]"),
            (r"[\p{L}--[x-z]]", r"[^\P{L}x-z]"),
            (r"[\p{L}_--[x-z]]", r"[\p{L}_--x-z]"),
            (r"[\w--\d]", r"[^\W\d]"),
        ]);
    }
}
