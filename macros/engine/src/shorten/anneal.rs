//! A random walk among reshaped automata, each rated by the pattern that it gives.

use super::Form;
use super::plan::Plan;
use super::prune::Edge;
use super::random::Random;
use super::reshape::{Reshaper, Seeds};
use super::search::Search;
use crate::automata::{Classes, Dfa, Nfa};
use crate::collections::sort_by_key;
use crate::intern::Memo;
use crate::solve::Merge;

pub fn explore(search: &mut Search, nfa: &Nfa, dfa: &Dfa, classes: &Classes, plan: &Plan) {
    let mut seeds = Seeds::new(search.algebra, nfa, dfa, classes, plan.family);
    seeds.add_intersections(search.algebra, plan.nodes);
    let reshaper = Reshaper::new(&seeds.universe, classes);
    let mut walker = Walker {
        search,
        reshaper,
        sizes: Memo::default(),
        random: Random::default(),
    };
    let mut starts = Vec::new();
    for seed in &seeds.subgraphs {
        let edges = walker.reshaper.prune(walker.search.algebra, seed, true);
        starts.extend(
            walker
                .rate(&edges)
                .filter(|_| !edges.is_empty())
                .map(|size| (size, edges)),
        );
    }
    sort_by_key(&mut starts, |&(size, _)| size as u64);
    starts.dedup();
    starts.truncate(plan.walks);
    for (size, edges) in &starts {
        walker.walk(
            edges.clone(),
            *size,
            plan.walk_work / starts.len(),
            3 * plan.walks * seeds.universe.sets.len(),
        );
    }
}

struct Walker<'a, 'b> {
    search: &'a mut Search<'b>,
    reshaper: Reshaper<'a>,
    sizes: Memo<Option<usize>>,
    random: Random,
}

impl Walker<'_, '_> {
    fn rate(&mut self, edges: &[Edge]) -> Option<usize> {
        let mut key = Vec::new();
        for &Edge { from, to, label } in edges {
            key.extend_from_slice(&[from as u32, to as u32, label as u32, (label >> 32) as u32]);
        }
        self.sizes.get(&key).unwrap_or_else(|slot| {
            let graph = self.reshaper.graph(self.search.algebra, edges);
            self.sizes
                .fill(slot, self.search.greedy(Form::Reshaped, graph, Merge::Late))
        })
    }

    /// Stops after `work`, or after `patience` moves in a row that lead nowhere.
    fn walk(&mut self, mut edges: Vec<Edge>, mut size: usize, work: usize, patience: usize) {
        let deadline = self.search.algebra.work() + work;
        let (mut least, mut idle) = (size, 0);
        while self.search.algebra.work() < deadline && idle < patience {
            let next = self
                .reshaper
                .neighbour(self.search.algebra, &edges, &mut self.random);
            if next == edges {
                idle += 1;
                continue;
            }
            idle = 0;
            // Up to a tenth uphill in one step, and a third in all.
            let tolerated = (size + self.random.below(1 + least / 10)).min(least + least / 3);
            if let Some(next_size) = self.rate(&next).filter(|&next_size| next_size <= tolerated) {
                (edges, size, least) = (next, next_size, least.min(next_size));
            }
        }
    }
}
