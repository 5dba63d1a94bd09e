//! The search for a short pattern.
//!
//! The pattern that state elimination gives depends on the automaton, and on the order in which its states are
//! removed. So the search has these stages:
//!
//! - It tries several automata for the language (`forms`, `anneal`).
//! - It tries better orders for the best of them (`order`).
//! - It does the same for each part of the best pattern (`parts`).
//! - It takes apart a language that has both a count and other conditions (`cut`, `halving`).
//! - It shortens each `let` first, and then tries the whole again (`definitions`).
//!
//! More effort only adds candidates, so it never gives a longer pattern.

mod anneal;
mod beam;
mod canonical;
mod cost;
mod counts;
mod cut;
mod definitions;
mod dense;
mod finish;
mod forms;
mod halving;
mod inclusion;
mod judge;
mod ladder;
mod order;
mod parts;
mod pivots;
mod plan;
mod prune;
mod reference;
mod reshape;
mod residual;
mod search;
mod seeds;
#[cfg(test)]
mod tests;
mod thin;
mod universe;
mod verbatim;
mod written;

use std::rc::Rc;

pub use finish::Finisher;
pub(crate) use judge::Extent;
pub use plan::Effort;

use nfa2regex_common::limits;
use nfa2regex_kernel::Expr;
use nfa2regex_kernel::arena::{ByExpr, transfer};
use nfa2regex_kernel::automata::{Automaton, Classes, Dfa};

use crate::algebra::Law;
use crate::solve::{Gnfa, Graph, Merge, TooBig};
use crate::{Algebra, Options};
use canonical::Canonical;
use forms::Language;
use plan::{Plan, STEPS_PER_WORK};
use search::Search;
use written::Written;

/// Which automaton for the language was eliminated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Written,
    /// The automaton is one expression, which is kept as it stands.
    Verbatim,
    MinimalDfa,
    /// The minimal DFA of the reversal, turned round.
    Reversal,
    Residual,
    /// The residual automaton of the reversal, turned round.
    ReversedResidual,
    /// A pruned part of the universal automaton.
    Reshaped,
    /// The best pattern from another form, with parts of it solved again.
    Parts,
    /// A front and a suffix that were each solved alone, beside the words too short for that.
    Cut,
    /// A small automaton with a bound on the length, which was halved again and again.
    Halved,
    /// The labels as written, with their pieces shortened first.
    Definitions,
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
    pub pivot_order: Vec<usize>,
    pub eliminated: Expr,
    pub finished: Expr,
}

impl Found {
    /// The result for an automaton with no states, whose one edge is `expr`.
    fn of_expr(form: Form, expr: Expr) -> Self {
        let mut graph = Graph::default();
        graph.edges.push((graph.source(), expr, graph.sink()));
        Self {
            form,
            graph: graph.into(),
            merge: Merge::Late,
            order: Vec::new(),
            pivot_order: Vec::new(),
            eliminated: expr,
            finished: expr,
        }
    }
}

#[derive(Debug)]
pub struct Outcome {
    pub best: Found,
    /// The least size that each form gave.
    pub tried: Vec<(Form, usize)>,
    /// With `explain`, the laws that apply when the best form is eliminated in the best order.
    pub laws: Vec<Law>,
}

/// Finds a short pattern for `automaton`.
pub fn shorten(
    algebra: &mut Algebra,
    automaton: &Automaton,
    options: &Options,
) -> Result<Outcome, TooBig> {
    let mut outcome = shorten_as_written(algebra, automaton, options)?;
    let found = outcome.best.finished;
    if options.search || options.effort == Effort::Low || algebra.definitions().is_empty() {
        return Ok(outcome);
    }
    // This is the same at any effort, so that more effort still never gives a longer pattern.
    let briefly = |algebra: &mut Algebra, automaton: &Automaton, max_work: usize| {
        let options = Options {
            effort: Effort::Normal,
            explain: false,
            max_work: max_work.min(options.max_work),
            ..options.clone()
        };
        let outcome = shorten_as_written(algebra, automaton, &options);
        Some(outcome.ok()?.best.finished)
    };
    if let Some(expr) = definitions::solve(algebra, automaton, &briefly) {
        outcome.tried.push((Form::Definitions, algebra.size(expr)));
        let [new, old] = [expr, found].map(|it| Extent::of(algebra, it, options));
        if new != old && new.fits_in(old) && algebra.facts(expr).depth <= limits::DEPTH {
            outcome.best = Found::of_expr(Form::Definitions, expr);
            outcome.laws.clear();
        }
    }
    Ok(outcome)
}

/// The search that takes no account of definitions.
fn shorten_as_written(
    algebra: &mut Algebra,
    automaton: &Automaton,
    options: &Options,
) -> Result<Outcome, TooBig> {
    let mut written = Written::new(algebra, automaton);
    let mut fresh = algebra.fresh(options.dialect_for(algebra.unit()));
    let searched = Canonical::new(algebra, &written.graph, &mut fresh, options.max_pattern_len)
        .and_then(|canonical| {
            let outcome = search_all(&mut fresh, &canonical.graph, options)?;
            let mut outcome = export(&fresh, outcome, &canonical, automaton, algebra);
            if options.explain {
                // The explanation starts from the transitions as they were written.
                if outcome.best.form == Form::Written {
                    outcome.best.graph = Graph::of_automaton(algebra, automaton).trimmed().into();
                }
                outcome.laws = laws(algebra, &outcome.best, options);
            }
            Ok(outcome)
        });
    algebra.charge(fresh.work());
    let expressions = written.expressions(algebra).into_iter().flatten();
    expressions.fold(searched, |outcome, expr| {
        verbatim::keep_if_no_worse(algebra, outcome, expr, options)
    })
}

fn search_all(
    algebra: &mut Algebra,
    written: &Graph,
    options: &Options,
) -> Result<Outcome, TooBig> {
    let mut finisher = Finisher::new(options.search);
    let mut search = Search::new(algebra, &mut finisher, options);
    search.greedy(Form::Written, written.clone(), Merge::Late);
    // A single word, or a word of classes, can be written in only one way.
    let is_word = search
        .best()
        .is_ok_and(|best| search.algebra.is_word(best.eliminated));
    if !is_word {
        search_language(&mut search, written);
    }
    let best = search.best()?.clone();
    Ok(Outcome {
        best,
        tried: search.tried,
        laws: Vec::new(),
    })
}

/// All that follows the first pass. `None` if the language's automata are out of reach.
fn search_language(search: &mut Search, written: &Graph) -> Option<()> {
    let options = search.options;
    let mut language = None;
    if options.search {
        language = Some(eliminate_longest_first(search, written)?);
    }
    let first_pass = search.algebra.work();
    for effort in [Effort::Normal, Effort::High] {
        // Rather than refuse, `low` goes on as `normal` would.
        if effort > options.effort && (search.has_fit() || effort == Effort::High) {
            break;
        }
        let plan = |search: &Search| {
            let mut plan = Plan::new(effort, search.algebra, search.best().ok(), first_pass);
            plan.deadline = plan.deadline.min(options.max_work);
            plan
        };
        let for_forms = plan(search);
        if !for_forms.affords(search.algebra, written) {
            continue;
        }
        if language.is_none() {
            let nfa = written.nfa(search.algebra)?;
            let steps = for_forms.form_steps(search.algebra, search.least_size());
            language = Language::new(search.algebra, nfa, steps);
        }
        search.raise_effort();
        if let Some(language) = &mut language {
            language.eliminate_forms(search, &for_forms);
        }
        // The forms have shown how much there is left to gain.
        let plan = plan(search);
        if let Some(language) = &language {
            anneal::explore(search, language, &plan);
        }
        order::improve(search, &plan);
        if !options.search {
            parts::improve(search, &plan);
            if let Some(language) = &language {
                take_counts_apart(search, language, effort);
            }
        }
        search.settle();
    }
    Some(())
}

/// Tries the techniques for a count beside other rules, which makes elimination write labels many times.
fn take_counts_apart(search: &mut Search, language: &Language, effort: Effort) -> Option<()> {
    let dfa = language.forwards.as_ref()?;
    let techniques: [(_, Technique, _); 2] = [
        (Form::Cut, cut::solve, cut::LEAST_SIZE),
        (Form::Halved, halving::solve, halving::LEAST_SIZE),
    ];
    for (form, solve, least_size) in techniques {
        let size = search.least_size().unwrap_or(usize::MAX);
        let plan = Plan::for_counts(effort, search.algebra, size, search.options.max_work);
        if size >= least_size
            && let Some(expr) = solve(search, dfa, &language.classes, &plan)
        {
            let found = search.whole(form, expr);
            search.offer(&found);
            if search.best().is_ok_and(|best| best.form == form) {
                parts::improve(search, &plan);
            }
        }
    }
    Some(())
}

type Technique = fn(&mut Search, &Dfa, &Classes, &Plan) -> Option<Expr>;

/// Eliminates the minimal DFA in the one way that always suits `search`.
fn eliminate_longest_first(search: &mut Search, written: &Graph) -> Option<Language> {
    let nfa = written.nfa(search.algebra)?;
    let subsets = 2 * nfa.states() + limits::SEARCH_SUBSETS;
    let steps = limits::SEARCH_WORK + limits::SEARCH_WORK_PER_STATE * nfa.states();
    let mut language = Language::new(search.algebra, nfa, steps)?;
    let deadline = search.algebra.work() + steps / STEPS_PER_WORK;
    language.determinise(search.algebra, subsets, steps);
    if let Some(dfa) = &language.forwards {
        let graph = Graph::of_dfa(search.algebra, dfa, &language.classes);
        search.greedy(Form::MinimalDfa, graph, Merge::LongestFirst);
    } else if search.algebra.work() >= deadline {
        search.fail(TooBig::SearchWork(steps));
    }
    Some(language)
}

/// The laws that apply when `best` is eliminated again.
fn laws(algebra: &mut Algebra, best: &Found, options: &Options) -> Vec<Law> {
    algebra.laws_in(|algebra| {
        let mut gnfa = Gnfa::new(algebra, &best.graph, best.merge, options.max_pattern_len);
        let mut order = best.order.iter().chain(&best.pivot_order);
        if order.all(|&state| gnfa.remove(algebra, state, None).is_ok()) {
            gnfa.result(algebra);
        }
    })
}

/// Carries an outcome from the search's own algebra, and its own state numbers, back to the caller's.
fn export(
    fresh: &Algebra,
    mut outcome: Outcome,
    canonical: &Canonical,
    automaton: &Automaton,
    algebra: &mut Algebra,
) -> Outcome {
    let best = &mut outcome.best;
    let copies = &mut ByExpr::default();
    best.eliminated = transfer(fresh, best.eliminated, algebra, copies);
    best.finished = transfer(fresh, best.finished, algebra, copies);
    let graph = Rc::make_mut(&mut best.graph);
    for (_, label, _) in &mut graph.edges {
        *label = transfer(fresh, *label, algebra, copies);
    }
    if best.form == Form::Written {
        graph.states = automaton.names.len();
        let originals = [&*canonical.originals, &[graph.source(), graph.sink()]].concat();
        for (from, _, to) in &mut graph.edges {
            *from = originals[*from];
            *to = originals[*to];
        }
        for state in best.order.iter_mut().chain(&mut best.pivot_order) {
            *state = originals[*state];
        }
    }
    outcome
}
