//! Shortens each `let` and each rule of a grammar on its own, innermost first.
//!
//! An author divides a language into definitions where it falls apart naturally. Each definition is small
//! enough for every stage of the search, and is converted once however often it is used. Simplifying the whole
//! at once can lose that structure for good.

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_kernel::arena::ByExpr;
use nfa2regex_kernel::automata::Automaton;
use nfa2regex_kernel::{Arena, Expr, Node};

use crate::Algebra;

/// A smaller definition has little to gain.
const MIN_SIZE: usize = 30;
/// The work for one definition: so much for each character, within these bounds.
const WORK_PER_CHAR: usize = 500;
const LEAST_WORK: usize = 50_000;
const MOST_WORK: usize = 150_000;
/// The work for all definitions, for the whole after that, and then for what the whole repeats.
const DEFINITIONS_WORK: usize = 3_000_000;
const WHOLE_WORK: usize = 1_000_000;
const REPEATS_WORK: usize = 500_000;

/// Gives a short expression for an automaton, within so much work.
pub type Solve<'a> = &'a dyn Fn(&mut Algebra, &Automaton, usize) -> Option<Expr>;

/// An expression for `automaton` with its definitions shortened first, if any of them gets shorter.
pub fn solve(algebra: &mut Algebra, automaton: &Automaton, solve: Solve) -> Option<Expr> {
    let mut shortener = Shortener {
        deadline: algebra.work() + DEFINITIONS_WORK,
        chosen: algebra.definitions().clone(),
        algebra,
        solve,
        done: ByExpr::default(),
        has_gained: false,
    };
    let mut shortened = automaton.clone();
    let transitions = shortened.transitions.iter_mut().map(|it| &mut it.label);
    for label in transitions.chain(shortened.exits.iter_mut().map(|it| &mut it.label)) {
        *label = shortener.with_short_children(*label).expr;
    }
    if !shortener.has_gained {
        return None;
    }
    let whole = solve(shortener.algebra, &shortened, WHOLE_WORK)?;
    // Solving the whole may have spelt a definition anew. What it writes several times is solved again.
    shortener.chosen = repeated(shortener.algebra, whole);
    shortener.done = ByExpr::default();
    shortener.deadline = shortener.algebra.work() + REPEATS_WORK;
    Some(shortener.with_short_children(whole).expr)
}

/// The subexpressions that stand in several places of `root`.
fn repeated(arena: &Arena, root: Expr) -> Set<Expr> {
    let mut uses = Map::from_iter([(root, 1)]);
    let mut repeated = Set::new();
    for expr in arena.subexpressions(root) {
        let count: usize = uses[&expr];
        repeated.extend((count > 1).then_some(expr));
        let children = match arena.node(expr) {
            Node::Concat(children) | Node::Alt(children) => children,
            Node::Repeat(inner, ..) => std::slice::from_ref(inner),
            Node::Empty | Node::Epsilon | Node::Set(_) => &[],
        };
        for &child in children {
            *uses.get_or_default(child) += count.min(2);
        }
    }
    repeated
}

#[derive(Clone, Copy)]
struct Piece {
    expr: Expr,
    /// The size of the largest expression in it that was solved.
    solved: usize,
}

struct Shortener<'a> {
    algebra: &'a mut Algebra,
    solve: Solve<'a>,
    /// The expressions to solve.
    chosen: Set<Expr>,
    deadline: usize,
    done: ByExpr<Piece>,
    has_gained: bool,
}

impl Shortener<'_> {
    fn with_short_children(&mut self, expr: Expr) -> Piece {
        let mut solved = 0;
        let node = self.algebra.node(expr).clone();
        let mut child = |&child: &Expr| {
            let piece = self.shorten(child);
            solved = piece.solved.max(solved);
            piece.expr
        };
        let node = match node {
            Node::Concat(factors) => Node::Concat(factors.iter().map(child).collect()),
            Node::Alt(branches) => Node::Alt(branches.iter().map(child).collect()),
            Node::Repeat(inner, min, max) => Node::Repeat(child(&inner), min, max),
            Node::Empty | Node::Epsilon | Node::Set(_) => node,
        };
        let expr = self.algebra.verbatim(node);
        Piece { expr, solved }
    }

    fn shorten(&mut self, expr: Expr) -> Piece {
        if let Some(known) = self.done.get(expr) {
            return known;
        }
        let mut piece = self.with_short_children(expr);
        let size = self.algebra.size(piece.expr);
        // Nearly the same language as one that was solved would give nearly the same result.
        let is_new = 10 * size >= 11 * piece.solved;
        let has_work = self.algebra.work() < self.deadline;
        if self.chosen.contains(&expr) && size >= MIN_SIZE && is_new && has_work {
            let alone = Automaton::of_label(piece.expr);
            let work = WORK_PER_CHAR
                .saturating_mul(size)
                .clamp(LEAST_WORK, MOST_WORK);
            if let Some(short) = (self.solve)(self.algebra, &alone, work) {
                self.has_gained |= self.algebra.size(short) < size;
                piece.expr = short;
            }
            piece.solved = self.algebra.size(piece.expr);
        }
        self.done.set(expr, piece)
    }
}
