//! The candidate automata that depend only on the language, and not on how it was written.
//!
//! They are its minimal DFA and its residual automaton (see `residual`), and the same two for its reversed
//! words.

use nfa2regex_common::collections::sort_by_key;
use nfa2regex_common::limits::{Budget, Exhausted};
use nfa2regex_kernel::automata::{Classes, Dfa, Nfa};

use super::inclusion::Inclusion;
use super::plan::{Plan, spend};
use super::reference::{Edge, Labels, Reference, narrowable};
use super::residual::Residuals;
use super::search::Search;
use super::thin::Thinner;
use super::{Form, ladder};
use crate::Algebra;
use crate::solve::{Graph, Merge};

/// Determinising and minimising take at least this many steps for each state of the NFA.
const STEPS_PER_STATE: usize = 60;
/// How many subsets beyond twice the NFA's states the DFA may take, if only to hold others against.
const EXTRA_SUBSETS: usize = 1_000;
/// A DFA with more than this many times the states of another automaton gives no shorter pattern.
const MAX_DFA_GROWTH: usize = 2;
/// And one with more than this many is not worth taking apart again.
const MAX_GROWTH: usize = 5;
/// How many edges are scanned in one step.
const EDGES_PER_STEP: usize = 8;
/// The first try at the reversal gets one part in this many of the steps.
const GLANCE: usize = 16;
/// So few states that they do not count when automata are compared.
const SMALL: usize = 4;
/// The residual automaton is thinned a second way only if the first came within this factor of the best
/// pattern, and is long enough to have room for mistakes.
const PROMISING: usize = 2;
const WORTH_RETRYING: usize = 150;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forwards,
    Backwards,
}

/// A language, as the automata that all others are built from.
pub struct Language {
    pub nfa: Nfa,
    pub classes: Classes,
    /// The minimal DFAs of the language and of its reversal, if they were within reach.
    pub forwards: Option<Dfa>,
    backwards: Option<Dfa>,
}

impl Language {
    pub fn new(algebra: &mut Algebra, nfa: Nfa, steps: usize) -> Option<Self> {
        let classes = spend(algebra, steps, |algebra, budget| {
            Classes::new(algebra, &[&nfa], budget)
        })?;
        Some(Self {
            nfa,
            classes,
            forwards: None,
            backwards: None,
        })
    }

    /// Finds the minimal DFA, if it is not known yet.
    pub fn determinise(&mut self, algebra: &mut Algebra, subsets: usize, steps: usize) {
        if self.forwards.is_none() {
            self.forwards = minimal(algebra, &self.nfa, &self.classes, subsets, steps);
        }
    }

    /// Eliminates each form that the plan affords, those from the smaller DFA first.
    pub fn eliminate_forms(&mut self, search: &mut Search, plan: &Plan) {
        let steps = plan.form_steps(search.algebra, search.least_size());
        self.determinise(search.algebra, 2 * self.nfa.states() + EXTRA_SUBSETS, steps);
        // A reversal that is small is also quick to find.
        self.reverse(search.algebra, steps / GLANCE);
        let states = |dfa: &Option<Dfa>| dfa.as_ref().map_or(usize::MAX, Dfa::states);
        let mut directions = [Direction::Forwards, Direction::Backwards];
        if states(&self.backwards) < states(&self.forwards) {
            directions.reverse();
        }
        for direction in directions {
            self.eliminate_dfa(search, direction, plan);
        }
        for direction in directions {
            self.eliminate_residuals(search, direction, plan);
        }
        let later = plan.form_steps(search.algebra, search.least_size());
        if self.backwards.is_none() && later > steps / GLANCE {
            self.reverse(search.algebra, later);
            self.eliminate_dfa(search, Direction::Backwards, plan);
            self.eliminate_residuals(search, Direction::Backwards, plan);
        }
    }

    /// Finds the minimal DFA of the reversal, if it is not known yet.
    fn reverse(&mut self, algebra: &mut Algebra, steps: usize) {
        if self.backwards.is_none() {
            let subsets = self.nfa.states() + MAX_GROWTH * self.fewest_states();
            self.backwards = minimal(algebra, &self.nfa.reversed(), &self.classes, subsets, steps);
        }
    }

    /// The states of the smallest automaton known, and a few more so that small ones all count as close.
    fn fewest_states(&self) -> usize {
        let dfas = self.forwards.iter().chain(&self.backwards);
        dfas.map(Dfa::states).fold(self.nfa.states(), usize::min) + SMALL
    }

    /// The DFA for `direction`, if it has at most `growth` times the states of the smallest automaton.
    fn dfa(&self, direction: Direction, growth: usize) -> Option<&Dfa> {
        let dfa = match direction {
            Direction::Forwards => self.forwards.as_ref(),
            Direction::Backwards => self.backwards.as_ref(),
        };
        dfa.filter(|dfa| dfa.states() <= growth * self.fewest_states())
    }

    fn eliminate_dfa(&self, search: &mut Search, direction: Direction, plan: &Plan) -> Option<()> {
        let dfa = self.dfa(direction, MAX_DFA_GROWTH)?;
        let graph = Graph::of_dfa(search.algebra, dfa, &self.classes);
        let (form, graph) = match direction {
            Direction::Forwards => (Form::MinimalDfa, graph),
            Direction::Backwards => (Form::Reversal, graph.mirrored()),
        };
        if plan.affords(search.algebra, &graph) {
            search.greedy(form, graph, Merge::Late);
        }
        Some(())
    }

    fn eliminate_residuals(
        &self,
        search: &mut Search,
        direction: Direction,
        plan: &Plan,
    ) -> Option<()> {
        let dfa = self.dfa(direction, MAX_GROWTH)?;
        let steps = |search: &Search| plan.form_steps(search.algebra, search.least_size());
        let reference = Reference::new(dfa, &self.classes)?;
        let residuals = spend(search.algebra, steps(search), |_, budget| {
            let inclusion = Inclusion::new(&reference, budget)?;
            Residuals::new(&reference, inclusion, budget)
        })?;
        let mut labels = Labels::new(&self.classes);
        let unthinned = spend(search.algebra, steps(search), |_, budget| {
            residuals.edges(budget)
        })?;
        // Of two edges that stand in for each other, the one that is tried first goes.
        for larger_first in [true, false] {
            let mut edges = unthinned.clone();
            if !larger_first {
                edges.reverse();
            }
            // An ε-move that other paths make needless is what ties unrelated branches together.
            sort_by_key(&mut edges, |edge| usize::from(!edge.is_epsilon_move()));
            // The edges are right at every moment, so running out of steps only leaves more of them.
            spend(search.algebra, steps(search), |algebra, budget| {
                thin(algebra, &reference, &mut labels, &mut edges, budget)
            });
            edges.retain(|edge| edge.label != 0);
            let graph = labels
                .graph(search.algebra, &edges)
                .merged()
                .mirrored()
                .merged();
            let graph = ladder::fold(search.algebra, graph.mirrored());
            let graph = ladder::fold(search.algebra, graph.mirrored());
            let (form, graph) = match direction {
                Direction::Forwards => (Form::Residual, graph.mirrored()),
                Direction::Backwards => (Form::ReversedResidual, graph),
            };
            if !plan.affords(search.algebra, &graph) {
                break;
            }
            let size = search.greedy(form, graph, Merge::Late)?;
            if size > PROMISING * search.least_size()? || size < WORTH_RETRYING {
                break;
            }
        }
        Some(())
    }
}

/// Drops each needless edge in turn, and then narrows the labels that are shorter for it.
fn thin(
    algebra: &mut Algebra,
    reference: &Reference,
    labels: &mut Labels,
    edges: &mut [Edge],
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let mut thinner = Thinner::new(reference, edges, budget)?;
    for edge in &mut *edges {
        thinner.take(edge, edge.label, budget)?;
    }
    for index in 0..edges.len() {
        if edges[index].label.count_ones() < 2 {
            continue;
        }
        budget.spend(edges.len() / EDGES_PER_STEP)?;
        let mut narrow = edges[index];
        for part in narrowable(&narrow, edges) {
            thinner.take(&mut narrow, part, budget)?;
        }
        let edge = &mut edges[index];
        if labels.is_shorter(algebra, &narrow, edge) {
            *edge = narrow;
        } else {
            thinner.restore(&narrow, edge.label);
        }
    }
    Ok(())
}

fn minimal(
    algebra: &mut Algebra,
    nfa: &Nfa,
    classes: &Classes,
    subsets: usize,
    steps: usize,
) -> Option<Dfa> {
    spend(algebra, steps, |_, budget| {
        budget.spend(STEPS_PER_STATE * nfa.states())?;
        Dfa::minimal(nfa, classes, subsets, budget)
    })
}
