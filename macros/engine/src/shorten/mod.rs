//! The search for a short pattern.
//!
//! It runs in stages, and more effort only adds stages, so it never gives a longer pattern.

mod anneal;
mod beam;
mod cost;
mod dense;
mod finish;
mod pivots;
mod plan;
mod prune;
mod random;
mod reshape;
mod search;
mod universe;

use std::rc::Rc;

pub use finish::Finisher;
pub use plan::{Effort, Technique};

use crate::algebra::Law;
use crate::automata::{Classes, Dfa, Nfa};
use crate::limits::Budget;
use crate::solve::{Graph, Merge, TooBig};
use crate::{Algebra, Expr, Options};
use plan::Plan;
use search::Search;

/// Which automaton for the language was eliminated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Written,
    MinimalDfa,
    /// The minimal DFA of the reversal, turned round.
    Reversal,
    /// A pruned part of the universal automaton.
    Reshaped,
}

/// A pattern, and how it was found.
#[derive(Clone, Debug)]
pub struct Found {
    pub form: Form,
    pub graph: Rc<Graph>,
    pub merge: Merge,
    /// The states that were removed first, in one order for all paths.
    pub order: Vec<usize>,
    /// The rest, in the order taken for the outermost loops. Other paths chose orders of their own.
    pub spine: Vec<usize>,
    pub eliminated: Expr,
    pub finished: Expr,
}

#[derive(Debug)]
pub struct Outcome {
    pub best: Found,
    /// The least size that each form gave.
    pub tried: Vec<(Form, usize)>,
    /// With `explain`, the laws that apply when the best form is eliminated in the best order.
    pub laws: Vec<Law>,
}

/// Beyond this many states, each further pass would take seconds.
const MAX_SEARCHED: usize = 60_000;
/// The most subsets in a DFA that only serves to check other automata against.
const REFERENCE_SUBSETS: usize = 1_000;
/// The most subsets in the DFA that `search` eliminates on.
pub const SEARCH_SUBSETS: usize = 20_000;

/// Finds a short pattern for `written`, whose labels are spelt out in `nfa`.
pub fn shorten(
    algebra: &mut Algebra,
    written: Graph,
    nfa: &Nfa,
    options: &Options,
) -> Result<Outcome, TooBig> {
    let mut search = Search::new(algebra, options);
    search.greedy(Form::Written, written.trimmed(), Merge::Late);
    let one_pass = options.effort == Effort::Low || nfa.states() > MAX_SEARCHED;
    if one_pass && !options.search && search.has_fit() {
        return search.outcome();
    }

    let budget = Budget::new(2_000_000 + 200 * nfa.states());
    let Ok(classes) = Classes::new(search.algebra, &[nfa], &mut budget.clone()) else {
        return search.outcome();
    };
    let minimal = |nfa, subsets| Dfa::minimal(nfa, &classes, subsets, &mut budget.clone()).ok();
    // A DFA much larger than the NFA does not give a shorter pattern.
    let most = 2 * nfa.states() + 8;
    let dfa = minimal(
        nfa,
        most + if options.search {
            SEARCH_SUBSETS
        } else {
            REFERENCE_SUBSETS
        },
    );
    if let (Some(dfa), true) = (&dfa, options.search) {
        let graph = Graph::of_dfa(search.algebra, dfa, &classes);
        search.greedy(Form::MinimalDfa, graph, Merge::LongestFirst);
    }
    if one_pass && search.has_fit() {
        return search.outcome();
    }

    search.next_stage();
    if options.uses(Technique::Forms) {
        if let Some(dfa) = dfa.as_ref().filter(|dfa| dfa.states() <= most) {
            let graph = Graph::of_dfa(search.algebra, dfa, &classes);
            search.greedy(Form::MinimalDfa, graph, Merge::Late);
        }
        if let Some(reversal) =
            minimal(&nfa.reversed(), 2 * most).filter(|dfa| dfa.states() <= most)
        {
            let graph = Graph::of_dfa(search.algebra, &reversal, &classes).mirrored();
            search.greedy(Form::Reversal, graph, Merge::Late);
        }
    }
    let reference = dfa.filter(|dfa| {
        dfa.states() <= REFERENCE_SUBSETS && classes.count() <= universe::MAX_CLASSES
    });
    for effort in [Effort::Normal, Effort::High]
        .into_iter()
        .filter(|&effort| effort <= options.effort)
    {
        let Some(size) = search.least_size() else {
            break;
        };
        let plan = Plan::new(effort, options, size, nfa.states());
        if let (Some(dfa), true) = (&reference, options.uses(Technique::Reshaping)) {
            anneal::explore(&mut search, nfa, dfa, &classes, &plan);
        }
        search.reorder(&plan);
        search.next_stage();
    }
    search.outcome()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_language, minimal_dfa};

    /// The size found for the minimal DFA of `pattern`.
    fn size(pattern: &str, without: Option<Technique>) -> usize {
        let (mut algebra, classes, dfa) = minimal_dfa(pattern);
        let (graph, nfa) = (
            Graph::of_dfa(&mut algebra, &dfa, &classes),
            crate::testing::nfa(&mut algebra, pattern),
        );
        let options = Options {
            without: without.into_iter().collect(),
            ..Options::default()
        };
        let found = shorten(&mut algebra, graph, &nfa, &options).unwrap().best;
        assert_language(&mut algebra, found.finished, pattern);
        algebra.size(found.finished)
    }

    #[test]
    fn the_reversal_undoes_a_subset_blow_up() {
        assert_eq!(
            size("[xy]*x[xy]{3}", Some(Technique::Reshaping)),
            "[xy]*x[xy]{3}".len()
        );
    }

    #[test]
    fn the_dfa_always_gives_a_pattern_for_search() {
        for pattern in [
            "(xy[^z]?)*",
            "(x*|y*)z",
            "((x+|y+)?zz)*(x+|y+)?z",
            "(x*xy)*x*",
            "(x(y?zx)*(y?z)?)?",
        ] {
            let (mut algebra, classes, dfa) = minimal_dfa(pattern);
            let options = Options {
                search: true,
                ..Options::default()
            };
            let graph = Graph::of_dfa(&mut algebra, &dfa, &classes);
            let mut search = Search::new(&mut algebra, &options);
            search.greedy(Form::MinimalDfa, graph, Merge::LongestFirst);
            let found = search.outcome().expect(pattern).best;
            assert_language(&mut algebra, found.finished, pattern);
        }
    }

    #[test]
    fn reshaping_finds_nondeterminism_and_products() {
        for pattern in ["[xy]*xxyxy[xy]*", "a{0,4}(b[cd]|c?b{0,4})(e[fg]|f?e{0,4})"] {
            assert!(size(pattern, None) <= pattern.len(), "{pattern}");
            assert!(
                size(pattern, Some(Technique::Reshaping)) > pattern.len(),
                "{pattern}"
            );
        }
    }
}
