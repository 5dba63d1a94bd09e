//! The store of regular expressions. Equal subexpressions are one shared node, which knows its printed size.
//!
//! An [`Arena`] builds only *verbatim* expressions, which keep the structure that they are given. The
//! rewrites belong to the engine's `Algebra`.

mod by_expr;
mod class_names;
mod facts;
mod piece;
mod print;
mod spelling;

use std::rc::Rc;

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_common::intern::Interner;
use nfa2regex_runtime::print::Unit;

use crate::{Alphabet, Dialect, Symbols};

pub use by_expr::{ByExpr, transfer};
pub use class_names::UsedNames;
pub use facts::{Binding, Facts, HUGE};
pub use print::PrintError;

/// A regex in an [`Arena`]. Equal structures have equal numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Expr(pub u32);

impl Expr {
    pub const EMPTY: Self = Self(0);
    pub const EPSILON: Self = Self(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub enum Node {
    Empty,
    Epsilon,
    /// Never empty, and over an enum always a single variant.
    Set(Symbols),
    Concat(Rc<[Expr]>),
    Alt(Rc<[Expr]>),
    Repeat(Expr, u32, Option<u32>),
}

struct Entry {
    node: Node,
    /// The node's factors: its parts if it is a concatenation, none for ε, and otherwise itself.
    factors: Rc<[Expr]>,
    facts: Facts,
    spelling: Option<Rc<str>>,
}

pub struct Arena {
    pub alphabet: Alphabet,
    entries: Vec<Entry>,
    pieces: Map<Expr, Rc<crate::automata::Nfa>>,
    nodes: Interner,
    class_names: class_names::ClassNames,
    /// Whether sizes are those of textbook notation, which has no classes or counts. Enums use it.
    textbook: bool,
    lookups: usize,
}

/// The first word of a key, for a node or for a rewrite's remembered result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Op {
    Empty,
    Epsilon,
    Set,
    Concat,
    Alt,
    Repeat,
    ConcatInOrder,
    Simplify,
    WithinStar,
}

pub fn key(op: Op, operands: &[Expr]) -> Vec<u32> {
    let mut key = vec![op as u32; operands.len() + 1];
    let (words, mut i) = (&mut *key, 0);
    while i < operands.len() {
        words[i + 1] = operands[i].0;
        i += 1;
    }
    key
}

impl Arena {
    pub fn new(unit: Unit) -> Self {
        let mut arena = Self {
            alphabet: Alphabet::new(unit),
            entries: Vec::new(),
            pieces: Default::default(),
            nodes: Interner::default(),
            class_names: Default::default(),
            textbook: unit == Unit::Variant,
            lookups: 0,
        };
        arena.verbatim(Node::Empty);
        arena.verbatim(Node::Epsilon);
        arena
    }

    /// An empty arena over the same alphabet, whose sizes are those of `dialect`.
    pub fn fresh(&self, dialect: Dialect) -> Self {
        Self {
            alphabet: self.alphabet.clone(),
            class_names: self.class_names.for_target(dialect),
            textbook: self.textbook || matches!(dialect, Dialect::Textbook | Dialect::Latex),
            ..Self::new(self.unit())
        }
    }

    pub fn unit(&self) -> Unit {
        self.alphabet.unit
    }

    pub fn node(&self, expr: Expr) -> &Node {
        &self.entries[expr.0 as usize].node
    }

    pub fn facts(&self, expr: Expr) -> Facts {
        self.entries[expr.0 as usize].facts
    }

    pub fn size(&self, expr: Expr) -> usize {
        self.entries[expr.0 as usize].facts.size
    }

    pub fn factors(&self, expr: Expr) -> Rc<[Expr]> {
        self.entries[expr.0 as usize].factors.clone()
    }

    pub fn factor_slice(&self, expr: Expr) -> &[Expr] {
        &self.entries[expr.0 as usize].factors
    }

    pub fn branches(&self, expr: Expr) -> Rc<[Expr]> {
        match self.node(expr) {
            Node::Alt(branches) => branches.clone(),
            _ => Rc::new([expr]),
        }
    }

    /// Whether `expr` is a set, or a concatenation of nothing but sets.
    pub fn is_word(&self, expr: Expr) -> bool {
        let is_set = |&factor: &Expr| matches!(self.node(factor), Node::Set(_));
        matches!(self.node(expr), Node::Set(_) | Node::Concat(_))
            && self.facts(expr).depth <= 2
            && self.factor_slice(expr).iter().all(is_set)
    }

    /// How many times a node has been looked up.
    pub fn lookups(&self) -> usize {
        self.lookups
    }

    /// Any one of `symbols`.
    pub fn set(&mut self, symbols: &Symbols) -> Expr {
        if self.unit() == Unit::Variant && symbols.single().is_none() {
            let variants: Vec<_> = symbols.iter().map(|symbol| self.symbol(symbol)).collect();
            return self.either(&variants);
        }
        if symbols.is_empty() {
            Expr::EMPTY
        } else {
            self.verbatim(Node::Set(symbols.clone()))
        }
    }

    pub fn symbol(&mut self, symbol: u32) -> Expr {
        self.verbatim(Node::Set(Symbols::one(symbol)))
    }

    pub fn word(&mut self, symbols: impl IntoIterator<Item = u32>) -> Expr {
        let parts: Vec<_> = symbols
            .into_iter()
            .map(|symbol| self.symbol(symbol))
            .collect();
        self.sequence(&parts)
    }

    /// The concatenation of `parts`, verbatim.
    pub fn sequence(&mut self, parts: &[Expr]) -> Expr {
        match parts {
            [] => Expr::EPSILON,
            [only] => *only,
            _ => self.intern(&key(Op::Concat, parts), || Node::Concat(parts.into())),
        }
    }

    /// The union of `branches`, verbatim.
    pub fn either(&mut self, branches: &[Expr]) -> Expr {
        match branches {
            [] => Expr::EMPTY,
            [only] => *only,
            _ => self.intern(&key(Op::Alt, branches), || Node::Alt(branches.into())),
        }
    }

    pub fn verbatim(&mut self, node: Node) -> Expr {
        match node {
            Node::Empty => self.intern(&[Op::Empty as u32], || node),
            Node::Epsilon => self.intern(&[Op::Epsilon as u32], || node),
            Node::Set(ref symbols) => {
                self.intern(&[&[Op::Set as u32], symbols.bounds()].concat(), || node)
            }
            Node::Concat(parts) => self.sequence(&parts),
            Node::Alt(branches) => self.either(&branches),
            Node::Repeat(inner, min, max) => self.intern(
                &[
                    Op::Repeat as u32,
                    inner.0,
                    min,
                    max.is_some() as u32,
                    max.unwrap_or(0),
                ],
                || node,
            ),
        }
    }

    fn intern(&mut self, key: &[u32], node: impl FnOnce() -> Node) -> Expr {
        /// A long key counts as another look-up for each this many words.
        const WORDS_PER_LOOKUP: usize = 16;
        self.lookups += 1 + key.len() / WORDS_PER_LOOKUP;
        let (number, new) = self.nodes.intern(key);
        let expr = Expr(number as u32);
        if new {
            let node = node();
            let factors = match &node {
                Node::Concat(parts) => parts.clone(),
                Node::Epsilon => Rc::from([]),
                _ => Rc::from([expr]),
            };
            let (facts, spelling) = self.measure(&node);
            self.entries.push(Entry {
                node,
                factors,
                facts,
                spelling,
            });
        }
        expr
    }

    /// The distinct subexpressions of `root`, parents first.
    pub fn subexpressions(&self, root: Expr) -> Vec<Expr> {
        // A node is numbered after its children, so the highest pending one has no pending parent.
        let mut pending = Set::from_iter([root]);
        let mut found = Vec::new();
        while let Some(expr) = pending.pop_last() {
            found.push(expr);
            match self.node(expr) {
                Node::Concat(children) | Node::Alt(children) => {
                    pending.extend(children.iter().copied())
                }
                Node::Repeat(inner, ..) => pending.extend([*inner]),
                Node::Empty | Node::Epsilon | Node::Set(_) => {}
            }
        }
        found
    }

    /// Every symbol that `expr` mentions.
    pub fn symbols_in(&self, expr: Expr) -> Symbols {
        self.symbols_of(&self.subexpressions(expr))
    }

    /// The union of those of `exprs` that are sets.
    pub fn symbols_of(&self, exprs: &[Expr]) -> Symbols {
        let set = |&expr: &Expr| match self.node(expr) {
            Node::Set(symbols) => Some(symbols),
            _ => None,
        };
        Symbols::union_of(exprs.iter().filter_map(set).collect())
    }

    /// The set that `expr` is, if it is a set or a union of sets.
    pub fn as_set(&self, expr: Expr) -> Option<Symbols> {
        if let Node::Set(symbols) = self.node(expr) {
            return Some(symbols.clone());
        }
        let is_set =
            |&expr: &Expr| matches!(self.node(expr), Node::Empty | Node::Set(_) | Node::Alt(_));
        let parts = self.subexpressions(expr);
        parts.iter().all(is_set).then(|| self.symbols_of(&parts))
    }
}
