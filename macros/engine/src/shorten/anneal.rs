//! Simulated annealing on NFAs for the language. It changes an NFA at random, and rates it by the pattern that
//! it gives.
//!
//! Each NFA is a part of the universal automaton, which `universe` explains.

use nfa2regex_common::collections::sort_by_key;

use super::Form;
use super::forms::Language;
use super::plan::Plan;
use super::reference::{Edge, Reference};
use super::reshape::Reshaper;
use super::search::Search;
use super::seeds::Seeds;
use crate::random::Random;
use crate::solve::Merge;

/// Each move checks the language against the whole DFA, so a larger one would leave work for few moves.
const MAX_DFA_STATES: usize = 1_000;
/// A walk ends after this many moves in a row that change nothing, for each node and each walk planned.
const PATIENCE: usize = 3;

/// A walk that keeps improving may take this many times its work.
const MAX_EXTENSION: usize = 4;
/// For each walk planned, a seed may have this many more states than the automaton as written.
const EXTRA_STATES: usize = 8;

/// A subgraph, and the size of its pattern.
#[derive(PartialEq, Eq)]
struct Rated {
    size: usize,
    edges: Vec<Edge>,
}

pub fn explore(search: &mut Search, language: &Language, plan: &Plan) {
    let dfa = language
        .forwards
        .as_ref()
        .filter(|dfa| dfa.states() <= MAX_DFA_STATES);
    let Some(reference) = dfa.and_then(|dfa| Reference::new(dfa, &language.classes)) else {
        return;
    };
    if search.least_size().is_none() || search.algebra.work() > plan.deadline {
        return;
    }
    let most = plan
        .seed_states
        .min(language.nfa.states() + EXTRA_STATES * plan.walks);
    let mut seeds = Seeds::new(search.algebra, language, reference, most);
    let top = seeds.add_top();
    seeds.add_intersections(search.algebra, plan.nodes);
    let mut walker = Walker {
        search,
        reshaper: Reshaper::new(&seeds.universe, &language.classes),
        random: Random::default(),
    };
    let mut starts = Vec::new();
    for seed in &seeds.subgraphs {
        if walker.search.algebra.work() < plan.deadline {
            let edges = walker.reshaper.prune(walker.search.algebra, seed, true);
            starts.extend(walker.rate(edges));
        }
    }
    sort_by_key(&mut starts, |start| start.size);
    if let (Some(best), Some(top)) = (starts.first(), top)
        && let Some(edges) = walker
            .reshaper
            .bypass(walker.search.algebra, &best.edges, top)
    {
        starts.extend(walker.rate(edges));
        sort_by_key(&mut starts, |start| start.size);
    }
    starts.dedup();
    starts.truncate(plan.walks);
    let work = plan.walk_work / starts.len().max(1);
    for start in starts {
        walker.walk(
            start,
            work,
            PATIENCE * plan.walks * seeds.universe.sets.len(),
            plan.deadline,
        );
    }
}

struct Walker<'a, 'b> {
    search: &'a mut Search<'b>,
    reshaper: Reshaper<'a>,
    random: Random,
}

impl Walker<'_, '_> {
    fn rate(&mut self, edges: Vec<Edge>) -> Option<Rated> {
        let graph = self.reshaper.graph(self.search.algebra, &edges);
        let size = self.search.greedy(Form::Reshaped, graph, Merge::Late)?;
        (!edges.is_empty()).then_some(Rated { size, edges })
    }

    /// Stops after `work` without a new best, or after `patience` moves in a row that lead nowhere, or at `limit`.
    fn walk(&mut self, mut current: Rated, work: usize, patience: usize, limit: usize) {
        let last = limit.min(self.search.algebra.work() + MAX_EXTENSION * work);
        let mut deadline = last.min(self.search.algebra.work() + work);
        let mut least = current.size;
        let mut idle = 0;
        while self.search.algebra.work() < deadline && idle < patience {
            let edges =
                self.reshaper
                    .neighbour(self.search.algebra, &current.edges, &mut self.random);
            if edges == current.edges {
                idle += 1;
                continue;
            }
            idle = 0;
            // Up to a tenth uphill in one step, and a third in all.
            let uphill = self.random.below(1 + least / 10);
            let tolerated = (current.size + uphill).min(least + least / 3);
            if let Some(next) = self.rate(edges).filter(|next| next.size <= tolerated) {
                if next.size < least {
                    least = next.size;
                    deadline = last.min(self.search.algebra.work() + work);
                }
                current = next;
            }
        }
    }
}
