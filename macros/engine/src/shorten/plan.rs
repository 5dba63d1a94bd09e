//! Says how much work each stage of the search may do, at each level of effort.
//!
//! Work is counted in the unit of [`Algebra::work`]. Most allowances grow with the size to beat, up to a cap,
//! since a short pattern has little left to gain. The figures for `normal` are set where more work no longer
//! shortens the corpus's patterns enough to pay. A million units take about a second unoptimised.

use nfa2regex_common::limits::{Budget, Exhausted};
use nfa2regex_kernel::Expr;

use super::Found;
use crate::Algebra;
use crate::solve::Graph;

/// The steps of a [`Budget`] are lighter: this many take as long as a unit of work.
pub const STEPS_PER_WORK: usize = 6;
/// The work of one greedy elimination, for each edge of a sparse graph.
const WORK_PER_EDGE: usize = 30;
/// Long labels count as an edge for this many characters.
const CHARS_PER_EDGE: usize = 8;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    /// One greedy pass.
    Low,
    #[default]
    Normal,
    High,
}

/// What another automaton could gain, judged by how often elimination had to write each label.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Prospect {
    /// Each label is written about once, as in a list of words.
    Little,
    Some,
    /// Each label is written four times or more.
    Much,
    /// There is no pattern yet, and an error is worth some seconds to avoid.
    Refusal,
}

impl Prospect {
    fn of(algebra: &Algebra, best: Option<&Found>) -> Self {
        /// Past this size, an excess that may be only bars and brackets is not worth the search's time.
        const LARGE: usize = 3_000;
        let Some(best) = best else {
            return Self::Refusal;
        };
        let size = algebra.size(best.finished);
        match size.saturating_sub(1) / label_sizes(algebra, &best.graph).max(1) {
            0 => Self::Little,
            1 if size > LARGE => Self::Little,
            1..4 => Self::Some,
            _ => Self::Much,
        }
    }
}

pub struct Plan {
    /// The work after which nothing new is begun.
    pub deadline: usize,
    /// The steps for building one form, for each character of the size to beat.
    steps_per_char: usize,
    /// The most states in an automaton whose states become nodes of the universal automaton.
    pub seed_states: usize,
    /// How many nodes to make up with intersections.
    pub nodes: usize,
    /// How many subgraphs to anneal from, and the work for all of them.
    pub walks: usize,
    pub walk_work: usize,
    /// How many automata to find better orders for.
    pub finalists: usize,
    pub beam_width: usize,
    /// How many of the beam's orders to finish with pivots, on how many states, with how much work.
    pub cores: usize,
    pub core_states: usize,
    pub pivot_work: usize,
    /// The work for solving the pattern's parts again.
    pub parts_work: usize,
}

impl Plan {
    /// The plan for beating `best`, the shortest pattern so far, when the first pass took that much work.
    pub fn new(effort: Effort, algebra: &Algebra, best: Option<&Found>, first_pass: usize) -> Self {
        let size = best.map_or(usize::MAX, |best| algebra.size(best.finished));
        let scale = size.clamp(20, 300);
        // A walk on a short pattern runs out of new automata long before it would run out of work.
        let walk_scale = scale * scale.min(100) / 100;
        let parts_scale = size.min(1_000);
        let prospect = Prospect::of(algebra, best);
        let normal = Self {
            deadline: 1_000_000,
            steps_per_char: 12_000,
            seed_states: 64,
            nodes: 40,
            walks: 1,
            walk_work: 300 * scale,
            finalists: 2,
            beam_width: 8,
            cores: 1,
            core_states: 10,
            pivot_work: 300 * scale,
            parts_work: 400 * parts_scale,
        };
        match effort {
            Effort::High => Self {
                deadline: 50_000_000,
                steps_per_char: 100_000,
                seed_states: 100,
                nodes: 60,
                walks: 4,
                walk_work: 10_000 * scale,
                finalists: 6,
                beam_width: 100,
                cores: 3,
                core_states: 13,
                pivot_work: 2_500 * scale,
                parts_work: 10_000 * parts_scale,
            },
            _ if prospect == Prospect::Little => normal,
            _ => Self {
                deadline: match prospect {
                    Prospect::Refusal => first_pass + 10_000_000,
                    Prospect::Much => first_pass + 5_000_000,
                    Prospect::Some | Prospect::Little => 2_500_000,
                },
                walks: 3,
                finalists: 3,
                walk_work: 1_600 * walk_scale,
                parts_work: 1_000 * parts_scale,
                ..normal
            },
        }
    }

    /// The plan for one part of a pattern: a brief try of each technique.
    pub fn for_part(algebra: &Algebra, part: Option<&Found>, deadline: usize) -> Self {
        let normal = Self::new(Effort::Normal, algebra, part, 0);
        Self {
            deadline,
            walk_work: normal.walk_work / 2,
            finalists: 1,
            beam_width: 2,
            core_states: 7,
            pivot_work: normal.pivot_work / 8,
            ..normal
        }
    }

    /// The plan for taking a count apart, to beat a pattern of `size`. It has work of its own, since the
    /// languages that need it are those that use up all the rest.
    pub fn for_counts(effort: Effort, algebra: &Algebra, size: usize, max_work: usize) -> Self {
        let per_char = if effort == Effort::High {
            10_000
        } else {
            2_000
        };
        Self {
            deadline: algebra.work() + max_work.min(per_char * size.min(1_000)),
            ..Self::new(effort, algebra, None, 0)
        }
    }

    /// The steps for building one form, when the best pattern so far has `size`.
    pub fn form_steps(&self, algebra: &Algebra, size: Option<usize>) -> usize {
        let worth = self.steps_per_char * size.unwrap_or(usize::MAX).clamp(30, 2_500);
        // Never all that is left, so that a form that fails does not starve the next.
        worth.min(self.deadline.saturating_sub(algebra.work()) * STEPS_PER_WORK / 3 * 2)
    }

    /// Whether there is work left to eliminate `graph`.
    pub fn affords(&self, algebra: &Algebra, graph: &Graph) -> bool {
        let extent = graph
            .edges
            .len()
            .max(label_sizes(algebra, graph) / CHARS_PER_EDGE);
        algebra.work() + WORK_PER_EDGE * extent <= self.deadline
    }
}

fn label_sizes(algebra: &Algebra, graph: &Graph) -> usize {
    let labels = graph.edges.iter().map(|&(_, label, _)| label);
    labels
        .filter(|&label| label != Expr::EPSILON)
        .map(|label| algebra.size(label))
        .sum()
}

/// Runs `task` on a budget of `steps`, and counts what it spent as the algebra's work.
pub fn spend<T>(
    algebra: &mut Algebra,
    steps: usize,
    task: impl FnOnce(&mut Algebra, &mut Budget) -> Result<T, Exhausted>,
) -> Option<T> {
    let mut budget = Budget::new(steps);
    let result = task(algebra, &mut budget);
    algebra.charge((steps - budget.left()) / STEPS_PER_WORK);
    result.ok()
}
