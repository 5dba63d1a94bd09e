//! Brzozowski's algebraic method: one equation for each state, solved by Arden's lemma and substitution.
//!
//! A state's row in the [`Gnfa`] is its equation. A*B is the least solution of X = A X | B even
//! where A accepts ε, so we need not check whether it does.

use nfa2regex_kernel::Expr;

use super::{Equation, Gnfa, Graph, Merge, Step, TooBig, Trace};
use crate::Algebra;

pub(super) fn solve(
    algebra: &mut Algebra,
    graph: &Graph,
    order: &[usize],
    max_len: usize,
    trace: &mut Trace,
) -> Result<Expr, TooBig> {
    let mut gnfa = Gnfa::new(algebra, graph, Merge::Early, max_len);
    let whole = trace.wants_all(graph.states);
    if whole {
        trace.steps.push(Step::System(
            (0..graph.states)
                .map(|state| (state, gnfa.row(algebra, state)))
                .collect(),
        ));
    }
    let mut is_start = vec![false; graph.states];
    gnfa.row(algebra, graph.source())
        .into_iter()
        .for_each(|(_, state)| is_start[state] = true);

    let mut solved = Vec::new();
    let mut order = order.iter().copied();
    // As on paper, the start variables are solved last.
    let cheapest = |gnfa: &Gnfa| {
        gnfa.cheapest_first()
            .take(8)
            .min_by_key(|&state| is_start[state])
    };
    while let Some(state) = order
        .find(|&state| gnfa.is_left(state))
        .or_else(|| cheapest(&gnfa))
    {
        let before = (state, gnfa.row(algebra, state));
        gnfa.unloop(algebra, state);
        let after = (state, gnfa.row(algebra, state));
        let mut users = gnfa.predecessors(state);
        users.retain(|&user| user != graph.source());
        gnfa.remove(algebra, state, None)?;
        if trace.wants_step() {
            if after.1.is_empty() {
                trace.steps.push(Step::Vanished(before));
            } else if before != after {
                trace.steps.push(Step::Lemma {
                    before,
                    after: after.clone(),
                });
            }
            if !users.is_empty() {
                let results = users
                    .into_iter()
                    .map(|user| (user, gnfa.row(algebra, user)))
                    .collect();
                trace.steps.push(Step::Substituted { state, results });
            }
        }
        solved.push(after);
    }
    let result = gnfa.result(algebra);
    if whole {
        trace
            .steps
            .push(Step::Languages(back_substitute(algebra, graph, &solved)));
    }
    Ok(result)
}

/// Each solved equation mentions only variables that were solved after it.
fn back_substitute(
    algebra: &mut Algebra,
    graph: &Graph,
    solved: &[Equation],
) -> Vec<(usize, Expr)> {
    let mut languages = vec![Expr::EMPTY; graph.states];
    for (state, terms) in solved.iter().rev() {
        let value = |variable: usize| languages.get(variable).copied().unwrap_or(Expr::EPSILON);
        let terms: Vec<_> = terms
            .iter()
            .map(|&(label, variable)| algebra.concat(&[label, value(variable)]))
            .collect();
        languages[*state] = algebra.union(&terms);
    }
    languages.into_iter().enumerate().collect()
}
