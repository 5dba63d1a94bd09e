//! The minimal DFA, arranged so that other automata for its language can be built from it and checked against
//! it.

use nfa2regex_common::collections::{Map, sort};
use nfa2regex_kernel::automata::{ClassId, Classes, Dfa};
use nfa2regex_kernel::{Expr, Symbols};

use crate::Algebra;
use crate::solve::Graph;

/// A set of classes, a bit for each, or else [`EPSILON`].
pub type Label = u128;

pub const MAX_CLASSES: usize = Label::BITS as usize - 1;
pub const EPSILON: Label = 1 << MAX_CLASSES;

/// The work of making a label's sets, and printing them for their sizes.
const SET_WORK: usize = 60;

/// The node that every path starts at, which no edge enters.
pub const SOURCE: usize = 0;
/// The node that every path ends at, which no edge leaves.
pub const SINK: usize = 1;
/// The nodes from here on are states.
pub const FIRST_NODE: usize = 2;

/// An edge of an NFA. ε and symbols never share one, so that each can go without the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: Label,
    /// The label with every class that would add no word to the language.
    pub allowed: Label,
}

impl Edge {
    pub fn new(from: usize, label: Label, to: usize) -> Self {
        Self {
            from,
            to,
            label,
            allowed: label,
        }
    }

    pub fn epsilon(from: usize, to: usize) -> Self {
        Self::new(from, EPSILON, to)
    }

    /// Whether this is an ε-move between states, and not the mark of a start or a final state.
    pub fn is_epsilon_move(&self) -> bool {
        self.label == EPSILON && self.from != SOURCE && self.to != SINK
    }
}

/// All the classes that take one DFA state to another.
#[derive(Clone, Copy)]
pub struct Move {
    pub label: Label,
    pub to: usize,
}

/// State 0 starts.
pub struct Reference {
    pub classes: usize,
    /// By state, then class. The dead state is `states()`.
    pub next: Box<[usize]>,
    /// The same by state, with one move for each live target.
    pub moves: Box<[Box<[Move]>]>,
    pub accepting: Box<[bool]>,
}

impl Reference {
    /// `None` past [`MAX_CLASSES`].
    pub fn new(dfa: &Dfa, classes: &Classes) -> Option<Self> {
        let classes = classes.count();
        if classes > MAX_CLASSES {
            return None;
        }
        let mut next: Box<[usize]> = vec![dfa.states(); dfa.states() * classes].into();
        let mut moves = Vec::new();
        for (state, row) in dfa.rows.iter().enumerate() {
            let mut grouped: Vec<Move> = Vec::new();
            for &(class, to) in &**row {
                let (label, to) = (1 << class.0, to.index());
                next[state * classes + class.index()] = to;
                match grouped.iter_mut().find(|other| other.to == to) {
                    Some(other) => other.label |= label,
                    None => grouped.push(Move { label, to }),
                }
            }
            moves.push(grouped.into());
        }
        Some(Self {
            classes,
            next,
            moves: moves.into(),
            accepting: dfa.tags.iter().map(Option::is_some).collect(),
        })
    }

    pub fn states(&self) -> usize {
        self.accepting.len()
    }
}

/// Turns labels back into sets of symbols.
pub struct Labels<'a> {
    classes: &'a Classes,
    /// By label, and what is allowed.
    known: Map<(Label, Label), Expr>,
}

impl<'a> Labels<'a> {
    pub fn new(classes: &'a Classes) -> Self {
        let known = Map::from_iter([((EPSILON, EPSILON), Expr::EPSILON)]);
        Self { classes, known }
    }

    /// A short set that has all of the edge's label, and nothing that is not allowed.
    fn expr(&mut self, algebra: &mut Algebra, edge: &Edge) -> Expr {
        let symbols = |label| {
            let classes: Vec<_> = bits(label).map(|class| ClassId(class as u32)).collect();
            self.classes.union(&classes)
        };
        *self.known.get_or_insert((edge.label, edge.allowed), |_| {
            let (needed, allowed) = (symbols(edge.label), symbols(edge.allowed));
            // If `[a-fh-x]` is needed and `[0-9a-z]` allowed, `[a-x]` will do.
            let span = |(first, last)| {
                let inside = needed.intersection(&Symbols::range(first, last));
                Some((inside.first()?, inside.ranges().last()?.1))
            };
            let spans = Symbols::from_ranges(allowed.ranges().filter_map(span).collect());
            algebra.charge(SET_WORK);
            let sets = [needed, allowed, spans].map(|set| algebra.set(&set));
            sets.into_iter()
                .min_by_key(|&set| algebra.size(set))
                .unwrap_or(Expr::EMPTY)
        })
    }

    /// Whether `narrow`, which is `wide` less some classes, is the shorter to write.
    pub fn is_shorter(&mut self, algebra: &mut Algebra, narrow: &Edge, wide: &Edge) -> bool {
        narrow.label == 0 || {
            let [narrow, wide] = [narrow, wide].map(|edge| self.expr(algebra, edge));
            algebra.size(narrow) < algebra.size(wide)
        }
    }

    /// The graph of `edges`, whose states are the nodes in use, in order.
    pub fn graph(&mut self, algebra: &mut Algebra, edges: &[Edge]) -> Graph {
        let mut used: Vec<_> = edges.iter().map(|edge| edge.from).collect();
        used.extend(edges.iter().map(|edge| edge.to));
        used.retain(|&node| node >= FIRST_NODE);
        sort(&mut used);
        used.dedup();
        let states = used.len();
        let number = |node| used.binary_search(&node).unwrap_or(states + node);
        let edge = |edge: &Edge| {
            let label = self.expr(algebra, edge);
            (number(edge.from), label, number(edge.to))
        };
        let edges = edges.iter().map(edge).collect();
        Graph { states, edges }.trimmed()
    }
}

/// The places of the bits that are set, ascending.
pub fn bits(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(place)
    })
}

/// Splits each of `labels` until no move tells two of its classes apart.
pub fn split(labels: &mut Vec<Label>, moves: &[Move]) {
    let mut step = 0;
    while step < moves.len() {
        let (mut at, count) = (0, labels.len());
        while at < count {
            let inside = labels[at] & moves[step].label;
            if inside != 0 && inside != labels[at] {
                labels[at] ^= inside;
                labels.push(inside);
            }
            at += 1;
        }
        step += 1;
    }
}

/// The parts of an edge's label that might go. A path that stands in for some of its classes mostly touches it,
/// so classes go together unless the edges at either end tell them apart.
pub fn narrowable(edge: &Edge, edges: &[Edge]) -> Vec<Label> {
    let is_end = |node| node == edge.from || node == edge.to;
    let mut rivals = Vec::new();
    for other in edges {
        if other.label & edge.label != 0 && (is_end(other.from) || is_end(other.to)) {
            rivals.push(Move {
                label: other.label,
                to: other.to,
            });
        }
    }
    let mut parts = vec![edge.label];
    split(&mut parts, &rivals);
    if parts.len() == 1 {
        parts.clear();
    }
    parts
}
