//! Solves the parts of a pattern again, each as a language of its own.
//!
//! What is best for the whole is a compromise: one part may be shortest from its DFA, and another from the DFA
//! of its reversed words. Also, a part is small enough for techniques that the whole is not. Replacing a part
//! by one with the same language keeps the language of the whole.
//!
//! The pattern is cut in two again and again, by factors or by branches. Each part gets a share of the work
//! by its size, so the cost is that of a few more searches.

use nfa2regex_kernel::arena::ByExpr;
use nfa2regex_kernel::automata::{Classes, Dfa, Nfa};
use nfa2regex_kernel::{Arena, Expr, Node};

use super::forms::Language;
use super::plan::Plan;
use super::search::Search;
use super::{Form, anneal, order};
use crate::solve::{Graph, Merge};

/// A smaller part has little to gain.
const MIN_SIZE: usize = 40;

pub fn improve(search: &mut Search, plan: &Plan) {
    let Ok(best) = search.best() else {
        return;
    };
    let whole = best.eliminated;
    let deadline = plan.deadline.min(search.algebra.work() + plan.parts_work);
    let mut solver = Solver {
        search,
        done: ByExpr::default(),
    };
    let size = solver.size(whole);
    let improved = solver.improve(whole, size, deadline);
    if improved != whole {
        let found = search.whole(Form::Parts, improved);
        search.offer(&found);
    }
}

struct Solver<'a, 'b> {
    search: &'a mut Search<'b>,
    done: ByExpr<Expr>,
}

impl Solver<'_, '_> {
    fn size(&mut self, expr: Expr) -> usize {
        let finished = self.search.finisher.factor(self.search.algebra, expr);
        self.search.algebra.size(finished)
    }

    /// `part` or something shorter. `solved` is the size of the last part around it that was solved.
    fn improve(&mut self, part: Expr, mut solved: usize, deadline: usize) -> Expr {
        if let Some(known) = self.done.get(part) {
            return known;
        }
        let size = self.size(part);
        if size < MIN_SIZE || self.search.algebra.work() >= deadline {
            return part;
        }
        let mut best = part;
        // Nearly the same language would give nearly the same result.
        if 5 * size <= 4 * solved {
            // Half of the work is kept for the parts of this part.
            let halfway = self.search.algebra.work().midpoint(deadline);
            best = solve_expr(self.search, part, halfway);
            solved = self.size(best);
        }
        let rebuilt = match self.search.algebra.node(best).clone() {
            Node::Concat(factors) => {
                let halves = self.halves(&factors, Arena::sequence, solved, deadline);
                self.search.algebra.concat(&halves)
            }
            Node::Alt(branches) => {
                let halves = self.halves(&branches, Arena::either, solved, deadline);
                self.search.algebra.union(&halves)
            }
            Node::Repeat(inner, min, max) => {
                let inner = self.improve(inner, solved, deadline);
                self.search.algebra.repeat(inner, min, max)
            }
            Node::Empty | Node::Epsilon | Node::Set(_) => best,
        };
        if self.size(rebuilt) < self.size(best) {
            best = rebuilt;
        }
        self.done.set(part, best)
    }

    /// Splits `children` in two, and improves each half as `join` makes it one expression.
    fn halves(
        &mut self,
        children: &[Expr],
        join: fn(&mut Arena, &[Expr]) -> Expr,
        solved: usize,
        deadline: usize,
    ) -> [Expr; 2] {
        // The copies in a count are written as one, so they weigh as one and stay together.
        let mut weights = vec![self.size(children[0])];
        for pair in children.windows(2) {
            let weight = if pair[0] == pair[1] {
                0
            } else {
                self.size(pair[1])
            };
            weights.push(weights[weights.len() - 1] + weight);
        }
        let total = weights[children.len() - 1];
        let imbalance = |&at: &usize| {
            (
                children[at - 1] == children[at],
                total.abs_diff(2 * weights[at - 1]),
            )
        };
        let middle = (1..children.len()).min_by_key(imbalance).unwrap_or(1);
        let now = self.search.algebra.work();
        let share = deadline.saturating_sub(now) / total * weights[middle - 1];
        let (front, back) = children.split_at(middle);
        [(front, now + share), (back, deadline)].map(|(half, deadline)| {
            let half = join(self.search.algebra, half);
            self.improve(half, solved, deadline)
        })
    }
}

/// `part`, or something shorter with the same language.
fn solve_expr(search: &mut Search, part: Expr, deadline: usize) -> Expr {
    let Ok(nfa) = Nfa::of_expr(search.algebra, part) else {
        return part;
    };
    solve(search.for_part(part), nfa, deadline).unwrap_or(part)
}

/// A short expression for `dfa`, which is to be a piece of the pattern of `search`.
pub fn solve_dfa(
    search: &mut Search,
    dfa: &Dfa,
    classes: &Classes,
    deadline: usize,
) -> Option<Expr> {
    let graph = Graph::of_dfa(search.algebra, dfa, classes);
    let nfa = graph.nfa(search.algebra)?;
    let mut search = search.for_piece();
    search.greedy(Form::MinimalDfa, graph, Merge::Late);
    solve(search, nfa, deadline)
}

/// Tries each technique briefly on `nfa`.
fn solve(mut search: Search, nfa: Nfa, deadline: usize) -> Option<Expr> {
    let plan = Plan::for_part(search.algebra, search.best().ok(), deadline);
    let steps = plan.form_steps(search.algebra, search.least_size());
    if let Some(mut language) = Language::new(search.algebra, nfa, steps) {
        language.eliminate_forms(&mut search, &plan);
        anneal::explore(&mut search, &language, &plan);
        order::improve(&mut search, &plan);
    }
    search.best().ok().map(|best| best.eliminated)
}
