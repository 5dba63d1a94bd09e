//! How much of each technique an effort buys.

use crate::Options;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effort {
    /// One greedy pass.
    Low,
    #[default]
    Normal,
    High,
}

/// A part of the search that the benchmark can switch off, to measure what it contributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Technique {
    Forms,
    Reshaping,
    Annealing,
    Beam,
    Pivots,
}

pub struct Plan {
    /// The most states in an automaton whose states become nodes of the universal automaton.
    pub family: usize,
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
}

impl Plan {
    /// Work grows with the `size` to beat, up to a cap: a short pattern has little left to gain.
    pub fn new(effort: Effort, options: &Options, size: usize, states: usize) -> Self {
        let scale = size.clamp(20, 300);
        let mut plan = match effort {
            Effort::Low | Effort::Normal => Self {
                family: (states + 8).min(64),
                nodes: 40,
                walks: 1,
                walk_work: 400 * scale,
                finalists: 3,
                beam_width: 8,
                cores: 1,
                core_states: 10,
                pivot_work: 300 * scale,
            },
            Effort::High => Self {
                family: (2 * states + 40).min(100),
                nodes: 60,
                walks: 4,
                walk_work: 15_000 * scale,
                finalists: 6,
                beam_width: 100,
                cores: 3,
                core_states: 13,
                pivot_work: 2_500 * scale,
            },
        };
        if !options.uses(Technique::Annealing) {
            (plan.walks, plan.nodes) = (0, 0);
        }
        if !options.uses(Technique::Beam) {
            plan.beam_width = 1;
        }
        if !options.uses(Technique::Pivots) {
            plan.core_states = 0;
        }
        plan
    }
}
