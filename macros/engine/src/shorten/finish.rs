//! The last pass, which picks the shortest spelling of each part.
//!
//! It writes repeats as counts, and sorts the branches. It chooses between `a|b` and `[ab]`, and between
//! `ab|acd` and `a(b|cd)`. Done any earlier, those choices would hide common factors from the other passes.
//!
//! Each choice is between two ways to write one language, by their sizes once finished. Results are
//! remembered, so each distinct subexpression is finished once.

use nfa2regex_common::collections::sort_by_key;
use nfa2regex_kernel::arena::ByExpr;
use nfa2regex_kernel::{Expr, Node};

use super::counts::{Run, Runs};
use crate::Algebra;

/// The work of finishing one node, apart from its children.
const NODE_WORK: usize = 8;
/// A factor beside a union is repeated in each branch only if there are at most this many.
const MAX_DISTRIBUTED: usize = 3;

pub struct Finisher {
    /// Whether to keep the order of branches and add no ambiguity.
    ordered: bool,
    done: ByExpr<Expr>,
}

/// The shortest way found to write the factors from some place on.
#[derive(Clone, Copy)]
struct Suffix {
    size: usize,
    /// The count that it starts with, if not with a single factor.
    run: Option<Run>,
}

impl Finisher {
    pub fn new(ordered: bool) -> Self {
        Self {
            ordered,
            done: ByExpr::default(),
        }
    }

    /// The shortest spelling of a simplified expression as a whole pattern.
    pub fn pattern(&mut self, algebra: &mut Algebra, expr: Expr) -> Expr {
        let mut branches = Vec::new();
        for &branch in &*algebra.branches(expr) {
            let whole = self.factor(algebra, branch);
            let mut split = distribute(algebra, branch);
            let mut split_size = 0;
            for piece in &mut split {
                *piece = self.factor(algebra, *piece);
                split_size += algebra.size(*piece) + 1;
            }
            if split.is_empty() || split_size > algebra.size(whole) {
                branches.push(whole)
            } else {
                branches.extend(split)
            }
        }
        if !self.ordered && branches.len() > 1 {
            let key = |&branch: &Expr| {
                (
                    first_symbol(algebra, branch).unwrap_or(0),
                    algebra.size(branch),
                )
            };
            sort_by_key(&mut branches, key);
        }
        algebra.either(&branches)
    }

    /// The same, as a factor.
    pub fn factor(&mut self, algebra: &mut Algebra, expr: Expr) -> Expr {
        if let Node::Empty | Node::Epsilon | Node::Set(_) = algebra.node(expr) {
            return expr;
        }
        algebra.charge(1);
        if let Some(known) = self.done.get(expr) {
            return known;
        }
        algebra.charge(NODE_WORK);
        let finished = match algebra.node(expr).clone() {
            Node::Concat(factors) => self.sequence(algebra, &factors),
            Node::Repeat(body, min, max) => self.repeat(algebra, body, min, max),
            _ => self.pattern(algebra, expr),
        };
        self.done.set(expr, finished)
    }

    /// The same, under a quantifier, where a union needs no brackets of its own.
    fn atom(&mut self, algebra: &mut Algebra, expr: Expr) -> Expr {
        let whole = self.factor(algebra, expr);
        if !matches!(algebra.node(expr), Node::Concat(_)) {
            return whole;
        }
        let split = self.pattern(algebra, expr);
        if algebra.size(split) < algebra.size(whole) {
            split
        } else {
            whole
        }
    }

    fn repeat(&mut self, algebra: &mut Algebra, body: Expr, min: u32, max: Option<u32>) -> Expr {
        let body = self.atom(algebra, body);
        if (min, max) == (0, Some(2)) && !self.ordered && algebra.size(body) == 1 {
            let once = algebra.verbatim(Node::Repeat(body, 0, Some(1)));
            return algebra.sequence(&[once, once]);
        }
        algebra.verbatim(Node::Repeat(body, min, max))
    }

    /// The shortest way to cover `factors` with single factors and counts: a shortest path, from the right.
    fn sequence(&mut self, algebra: &mut Algebra, factors: &[Expr]) -> Expr {
        let mut runs = Runs::new(factors);
        let mut best = vec![Suffix { size: 0, run: None }; factors.len() + 1];
        for at in (0..factors.len()).rev() {
            let single = self.factor(algebra, factors[at]);
            best[at].size = algebra.facts(single).as_factor() + best[at + 1].size;
            for run in runs.starting_at(algebra, at) {
                let body = self.atom(algebra, run.body);
                let facts = algebra.facts(body);
                let size = algebra.repeat_size(facts, run.min, run.max) + best[at + run.len].size;
                // On a tie a count reads better, and a longer one better still, unless it needs a group.
                if size < best[at].size
                    || size == best[at].size
                        && facts.depth == 1
                        && best[at].run.is_none_or(|other| other.len < run.len)
                {
                    best[at] = Suffix {
                        size,
                        run: Some(run),
                    };
                }
            }
        }
        let mut parts = Vec::new();
        let mut at = 0;
        while at < factors.len() {
            let part = match best[at].run {
                Some(run) => self.repeat(algebra, run.body, run.min, run.max),
                None => self.factor(algebra, factors[at]),
            };
            parts.extend_from_slice(&algebra.factors(part));
            at += best[at].run.map_or(1, |run| run.len);
        }
        algebra.sequence(&parts)
    }
}

/// `branch` as several, where that might be shorter, and otherwise nothing.
fn distribute(algebra: &mut Algebra, branch: Expr) -> Vec<Expr> {
    let factors = match algebra.node(branch).clone() {
        Node::Set(symbols) if symbols.range_count() <= 2 && symbols.iter().take(3).count() == 2 => {
            return symbols
                .iter()
                .map(|symbol| algebra.symbol(symbol))
                .collect();
        }
        Node::Concat(factors) => factors,
        _ => return Vec::new(),
    };
    // What stands beside the union must be cheap to repeat: one character, or copies of one set, which
    // may join a count in a branch, as in `(1[0-9]|5)[0-9]{8}`.
    for at in [0, factors.len() - 1] {
        let (before, after) = (&factors[..at], &factors[at + 1..]);
        let beside = if at == 0 { after } else { before };
        let is_cheap = match beside {
            [only] => algebra.size(*only) == 1,
            _ => algebra.is_word(beside[0]) && beside.iter().all(|&other| other == beside[0]),
        };
        let choices = match *algebra.node(factors[at]) {
            Node::Alt(ref choices) if is_cheap => choices.to_vec(),
            Node::Repeat(inner, 0, Some(1)) if is_cheap => {
                [&*algebra.branches(inner), &[Expr::EPSILON]].concat()
            }
            _ => continue,
        };
        if choices.len() <= MAX_DISTRIBUTED {
            let join = |choice| algebra.concat_in_order(&[before, &[choice], after].concat());
            return choices.into_iter().map(join).collect();
        }
    }
    Vec::new()
}

fn first_symbol(algebra: &Algebra, mut expr: Expr) -> Option<u32> {
    loop {
        expr = match algebra.node(expr) {
            Node::Empty | Node::Epsilon => return None,
            Node::Set(symbols) => return symbols.first(),
            Node::Concat(children) | Node::Alt(children) => children[0],
            Node::Repeat(inner, ..) => *inner,
        };
    }
}

#[cfg(test)]
mod tests {
    use nfa2regex_runtime::print::Unit;

    use super::*;
    use crate::testing::{assert_language, parse};

    #[test]
    fn spellings_are_the_shortest() {
        for (from, to) in [
            ("a{3}", "aaa"),
            ("a{1000}", "a{1000}"),
            (
                "[0-9]{8}(-[0-9]{4}){3}-[0-9]{12}",
                "[0-9]{8}(-[0-9]{4}){4}[0-9]{8}",
            ),
            ("[a-z][a-z]+", "[a-z]{2,}"),
            ("(abc)?abc(abc)?", "(abc){1,3}"),
            ("a?a?a?a?", "a{0,4}"),
            ("a{0,19}a{39}a{0,2}", "a{39,60}"),
            ("a{0,2}", "a?a?"),
            ("(cd|[ab])*", "(a|b|cd)*"),
            ("a(b|cd)", "ab|acd"),
        ] {
            let algebra = &mut Algebra::new(Unit::Char);
            let expr = parse(algebra, from);
            let expr = algebra.simplify(expr);
            let expr = Finisher::new(false).pattern(algebra, expr);
            assert_eq!(algebra.show(expr, 100), to);
            assert_language(algebra, expr, from);
        }
    }
}
