//! Eliminates candidate automata, and keeps the best pattern so far.

use super::dense::Dense;
use super::pivots::Pivots;
use super::plan::Plan;
use super::{Finisher, Form, Found, Outcome, beam};
use crate::automata::Nfa;
use crate::collections::{NumberMap, sort_by_key};
use crate::limits::{self, Budget};
use crate::prove::search_flaw;
use crate::solve::{Gnfa, Graph, Merge, TooBig};
use crate::{Algebra, Options};

pub struct Search<'a> {
    pub algebra: &'a mut Algebra,
    options: &'a Options,
    finisher: Finisher,
    best: Option<Found>,
    /// Why the first elimination that failed did.
    failure: Option<TooBig>,
    /// The full length of the last stage's pattern. A later one must not exceed that either.
    length_to_beat: usize,
    /// The greedy result for each automaton tried.
    candidates: Vec<Found>,
    tried: Vec<(Form, usize)>,
    /// Patterns that `search` has had a brief check of.
    checked: NumberMap<()>,
}

impl<'a> Search<'a> {
    pub fn new(algebra: &'a mut Algebra, options: &'a Options) -> Self {
        Self {
            algebra,
            options,
            finisher: Finisher::new(options.search),
            best: None,
            failure: None,
            length_to_beat: usize::MAX,
            candidates: Vec::new(),
            tried: Vec::new(),
            checked: NumberMap::default(),
        }
    }

    pub fn outcome(self) -> Result<Outcome, TooBig> {
        let best = self.best.ok_or(self.failure.unwrap_or(TooBig::Search))?;
        let replay = |algebra: &mut Algebra| {
            let mut gnfa = Gnfa::new(
                algebra,
                &best.graph,
                best.merge,
                self.options.max_pattern_len,
            );
            if best
                .order
                .iter()
                .chain(&best.spine)
                .all(|&state| gnfa.remove(algebra, state, None).is_ok())
            {
                gnfa.result(algebra);
            }
        };
        let laws = if self.options.explain {
            self.algebra.laws_in(replay)
        } else {
            Vec::new()
        };
        Ok(Outcome {
            best,
            tried: self.tried,
            laws,
        })
    }

    /// Whether the best pattern so far is within the limit.
    pub fn has_fit(&self) -> bool {
        self.best_length() <= self.options.max_pattern_len
    }

    fn best_length(&self) -> usize {
        self.best.as_ref().map_or(usize::MAX, |best| {
            self.algebra.facts(best.finished).length()
        })
    }

    pub fn least_size(&self) -> Option<usize> {
        self.tried.iter().map(|&(_, size)| size).min()
    }

    pub fn next_stage(&mut self) {
        self.length_to_beat = self.best_length();
    }

    /// Removes the cheapest state each time, and returns the pattern's size.
    pub fn greedy(&mut self, form: Form, graph: Graph, merge: Merge) -> Option<usize> {
        // Past the best so far by a wide margin, there is no point in going on.
        let max_len = self.options.max_pattern_len.min(self.best_length());
        let mut gnfa = Gnfa::new(self.algebra, &graph, merge, max_len);
        let mut order = Vec::new();
        while let Some(state) = gnfa.cheapest() {
            if let Err(failure) = gnfa.remove(self.algebra, state, None) {
                self.failure.get_or_insert(failure);
                return None;
            }
            order.push(state);
        }
        let eliminated = gnfa.result(self.algebra);
        let finished = self.finisher.pattern(self.algebra, eliminated);
        let found = Found {
            form,
            graph: graph.into(),
            merge,
            order,
            spine: Vec::new(),
            eliminated,
            finished,
        };
        self.offer(&found);
        self.candidates.push(found);
        Some(self.algebra.size(finished))
    }

    fn offer(&mut self, found: &Found) {
        let facts = self.algebra.facts(found.finished);
        match self.tried.iter_mut().find(|(form, _)| *form == found.form) {
            Some((_, least)) => *least = facts.size.min(*least),
            None => self.tried.push((found.form, facts.size)),
        }
        let best = self
            .best
            .as_ref()
            .map(|best| self.algebra.facts(best.finished));
        if best.is_some_and(|best| (best.size, best.groups) <= (facts.size, facts.groups)) {
            return;
        }
        if facts.depth > limits::DEPTH {
            self.failure.get_or_insert(TooBig::Depth);
        } else if facts.length() <= self.length_to_beat
            && (!self.options.search || self.suits_search(found))
        {
            self.best = Some(found.clone());
        }
    }

    /// A pattern that was not built for `search` may happen to suit it, and gets a brief check.
    fn suits_search(&mut self, found: &Found) -> bool {
        let facts = self.algebra.facts(found.finished);
        if facts.length() > self.options.max_pattern_len {
            self.failure.get_or_insert(TooBig::Length);
            return false;
        }
        if found.merge != Merge::LongestFirst && !self.checked.add(found.finished) {
            return false;
        }
        let Ok(nfa) = Nfa::of_expr(self.algebra, found.finished) else {
            return false;
        };
        let work = if found.merge == Merge::LongestFirst {
            limits::PROOF_WORK
        } else {
            100_000 + 200 * nfa.states()
        };
        self.algebra.charge(10 * nfa.states());
        search_flaw(self.algebra, &nfa, &mut Budget::new(work)) == Ok(None)
    }

    /// Looks for better orders on the most promising automata.
    pub fn reorder(&mut self, plan: &Plan) {
        let mut seen = NumberMap::default();
        self.candidates
            .retain(|found| seen.add((found.finished.index(), found.merge as usize)));
        sort_by_key(&mut self.candidates, |found| {
            self.algebra.size(found.finished) as u64
        });
        let chosen = |(rank, found): &(usize, &Found)| {
            *rank < plan.finalists || found.merge == Merge::LongestFirst
        };
        let finalists: Vec<_> = self
            .candidates
            .iter()
            .enumerate()
            .filter(chosen)
            .map(|(_, it)| it.clone())
            .collect();
        for found in finalists {
            // An order that passes a limit is no improvement, and the greedy result stands.
            let _ = self.reorder_one(&found, plan);
        }
    }

    /// Greedy down to what a beam can hold, the beam down to a core, and pivots on the core.
    fn reorder_one(&mut self, start: &Found, plan: &Plan) -> Result<(), TooBig> {
        let mut gnfa = Gnfa::new(
            self.algebra,
            &start.graph,
            start.merge,
            self.options.max_pattern_len,
        );
        let head = &start.order[..start.order.len().saturating_sub(beam::MAX_STATES)];
        head.iter()
            .try_for_each(|&state| gnfa.remove(self.algebra, state, None))?;
        let dense = Dense::new(&gnfa.snapshot(self.algebra));
        for order in beam::orders(self.algebra, &dense, plan.core_states, plan.beam_width)
            .iter()
            .take(plan.cores)
        {
            let mut gnfa = gnfa.clone();
            order
                .iter()
                .try_for_each(|&state| gnfa.remove(self.algebra, state, None))?;
            let core = Dense::new(&gnfa.snapshot(self.algebra));
            let mut pivots = Pivots::new(self.algebra, &core, start.merge);
            let deadline = self.algebra.work() + plan.pivot_work;
            for width in [1, 2, 4, usize::from(u8::MAX)] {
                let eliminated = pivots.build(self.algebra, width, deadline);
                let finished = self.finisher.pattern(self.algebra, eliminated);
                let (order, spine) = ([head, order].concat(), pivots.spine(self.algebra));
                self.offer(&Found {
                    order,
                    spine,
                    eliminated,
                    finished,
                    ..start.clone()
                });
                if self.algebra.work() > deadline {
                    break;
                }
            }
        }
        Ok(())
    }
}
