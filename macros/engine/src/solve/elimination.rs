//! State elimination: new(i,j) = old(i,j) | old(i,k) old(k,k)* old(k,j) for each removed state k.

use nfa2regex_kernel::Expr;

use super::{Gnfa, Graph, Merge, Step, TooBig, Trace};
use crate::Algebra;

pub(super) fn solve(
    algebra: &mut Algebra,
    graph: &Graph,
    order: &[usize],
    max_len: usize,
    trace: &mut Trace,
) -> Result<Expr, TooBig> {
    let mut gnfa = Gnfa::new(algebra, &graph.clone().trimmed(), Merge::Early, max_len);
    if trace.wants_step() {
        let useless: Vec<_> = (0..graph.states)
            .filter(|&state| !gnfa.is_left(state))
            .collect();
        trace
            .steps
            .extend((!useless.is_empty()).then_some(Step::Trimmed(useless)));
        let wrapped = trace
            .wants_all(gnfa.states_left())
            .then(|| gnfa.snapshot(algebra));
        trace.steps.push(Step::Wrapped(wrapped));
    }
    let mut order = order.iter().copied();
    while let Some(state) = order
        .find(|&state| gnfa.is_left(state))
        .or_else(|| gnfa.cheapest())
    {
        if trace.wants_step() {
            let (looped, mut changes) = (gnfa.label(algebra, state, state), Vec::new());
            gnfa.remove(algebra, state, Some(&mut changes))?;
            let left = trace
                .wants_all(gnfa.states_left())
                .then(|| gnfa.snapshot(algebra));
            trace.steps.push(Step::Removed {
                state,
                looped,
                changes,
                left,
            });
        } else {
            gnfa.remove(algebra, state, None)?;
        }
    }
    Ok(gnfa.result(algebra))
}
