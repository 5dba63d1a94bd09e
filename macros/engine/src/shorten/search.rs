//! Runs state elimination on each candidate automaton, and keeps the best patterns so far.

use nfa2regex_common::intern::Memo;
use nfa2regex_common::limits;
use nfa2regex_kernel::Expr;

use super::judge::{self, Extent};
use super::{Finisher, Form, Found};
use crate::solve::{Gnfa, Graph, Merge, TooBig};
use crate::{Algebra, Options};

/// Patterns are of about one size if they differ by at most one part in this many.
const ABOUT: usize = 64;
/// The algebra's sizes know nothing of `(?i:...)`, so a pattern is printed to be sure if it is at most
/// one part in this many behind.
const WORTH_PRINTING: usize = 16;
/// How many patterns of about the least size are checked for ambiguity.
const MAX_CHECKED: usize = 6;
/// A longer pattern is not checked for ambiguity: nobody reads it, and the check is not free.
const MAX_CHECKED_SIZE: usize = 2_000;

/// A pattern that may turn out to be the best.
struct Contender {
    found: Found,
    /// Unknown until there is a rival.
    extent: Option<Extent>,
}

pub struct Search<'a> {
    pub algebra: &'a mut Algebra,
    pub options: &'a Options,
    pub finisher: &'a mut Finisher,
    /// Those of about the least size, shortest first.
    contenders: Vec<Contender>,
    /// The pattern that less effort would have given. No other may exceed it.
    bound: Extent,
    /// Why the first elimination that failed did.
    failure: Option<TooBig>,
    /// The greedy result for each automaton tried.
    pub candidates: Vec<Found>,
    /// The least size that each form gave.
    pub tried: Vec<(Form, usize)>,
    /// The size that each graph gave, by its edges.
    graphs: Memo<Option<usize>>,
    offered: Memo<()>,
    /// Whether the pattern is only a part of the whole, which will be printed and checked itself.
    is_part: bool,
}

impl<'a> Search<'a> {
    pub fn new(algebra: &'a mut Algebra, finisher: &'a mut Finisher, options: &'a Options) -> Self {
        Self {
            algebra,
            options,
            finisher,
            contenders: Vec::new(),
            bound: Extent::UNBOUNDED,
            failure: None,
            candidates: Vec::new(),
            tried: Vec::new(),
            graphs: Memo::default(),
            offered: Memo::default(),
            is_part: false,
        }
    }

    /// A search for another language, whose pattern will be a piece of this one's.
    pub fn for_piece(&mut self) -> Search<'_> {
        let mut search = Search::new(self.algebra, self.finisher, self.options);
        search.is_part = true;
        search
    }

    /// A search for a shorter way to write `part`, which is simplified.
    pub fn for_part(&mut self, part: Expr) -> Search<'_> {
        let mut search = self.for_piece();
        let found = search.whole(Form::Written, part);
        search.offer(&found);
        search
    }

    pub fn best(&self) -> Result<&Found, TooBig> {
        let best = self.contenders.first().map(|best| &best.found);
        best.ok_or(self.failure.unwrap_or(TooBig::Search))
    }

    /// Notes why a candidate came to nothing. The first reason is the one that is reported.
    pub fn fail(&mut self, reason: TooBig) {
        self.failure.get_or_insert(reason);
    }

    /// Whether there is a pattern within the limit.
    pub fn has_fit(&self) -> bool {
        self.best_length() <= self.options.max_pattern_len
    }

    fn best_length(&self) -> usize {
        let length = |best: &Found| self.algebra.facts(best.finished).length();
        self.best().map_or(usize::MAX, length)
    }

    pub fn least_size(&self) -> Option<usize> {
        self.tried.iter().map(|&(_, size)| size).min()
    }

    /// Decides what the effort so far gives: the shortest, unless one of about its size is unambiguous.
    pub fn settle(&mut self) {
        let size = self.least_size().unwrap_or(0);
        if self.contenders.len() > 1 && size <= MAX_CHECKED_SIZE {
            let is_unambiguous = |contender: &Contender| {
                judge::is_unambiguous(self.algebra, contender.found.finished)
            };
            let chosen = self.contenders.iter().position(is_unambiguous);
            self.contenders.swap(0, chosen.unwrap_or(0));
        }
        self.contenders.truncate(1);
    }

    /// Lets nothing from now on be longer than what the effort so far gives.
    pub fn raise_effort(&mut self) {
        self.bound = self.best_extent();
    }

    fn best_extent(&mut self) -> Extent {
        let Some(best) = self.contenders.first_mut() else {
            return Extent::UNBOUNDED;
        };
        let expr = best.found.finished;
        *best
            .extent
            .get_or_insert_with(|| Extent::of(self.algebra, expr, self.options))
    }

    /// Removes the cheapest state each time, and returns the pattern's size.
    pub fn greedy(&mut self, form: Form, graph: Graph, merge: Merge) -> Option<usize> {
        let mut key = vec![merge as u32];
        for &(from, label, to) in &graph.edges {
            key.extend_from_slice(&[from as u32, label.index() as u32, to as u32]);
        }
        let slot = match self.graphs.get(&key) {
            Ok(size) => {
                size.inspect(|&size| self.record(form, size));
                return size;
            }
            Err(slot) => slot,
        };
        let size = match self.eliminate(form, graph, merge) {
            Ok(found) => {
                self.offer(&found);
                let size = self.algebra.size(found.finished);
                self.candidates.push(found);
                Some(size)
            }
            Err(failure) => {
                self.fail(failure);
                None
            }
        };
        self.graphs.fill(slot, size)
    }

    fn eliminate(&mut self, form: Form, graph: Graph, merge: Merge) -> Result<Found, TooBig> {
        // Past the best so far by a wide margin, there is no point in going on.
        let max_len = self.options.max_pattern_len.min(self.best_length());
        let mut gnfa = Gnfa::new(self.algebra, &graph, merge, max_len);
        let mut order = Vec::new();
        while let Some(state) = gnfa.cheapest() {
            gnfa.remove(self.algebra, state, None)?;
            order.push(state);
        }
        let eliminated = gnfa.result(self.algebra);
        Ok(Found {
            graph: graph.into(),
            merge,
            order,
            ..self.whole(form, eliminated)
        })
    }

    /// A simplified expression, as the result for an automaton that has only that one edge.
    pub fn whole(&mut self, form: Form, expr: Expr) -> Found {
        Found {
            finished: self.finisher.pattern(self.algebra, expr),
            ..Found::of_expr(form, expr)
        }
    }

    fn record(&mut self, form: Form, size: usize) {
        match self.tried.iter_mut().find(|(other, _)| *other == form) {
            Some((_, least)) => *least = size.min(*least),
            None => self.tried.push((form, size)),
        }
    }

    pub fn offer(&mut self, found: &Found) {
        let facts = self.algebra.facts(found.finished);
        self.record(found.form, facts.size);
        if facts.depth > limits::DEPTH {
            self.fail(TooBig::Depth);
            return;
        }
        let best_size = self
            .best()
            .map_or(usize::MAX, |best| self.algebra.size(best.finished));
        let contender = |extent| Contender {
            found: found.clone(),
            extent,
        };
        if self.is_part {
            if facts.size < best_size {
                self.contenders = vec![contender(None)];
            }
            return;
        }
        let thorough = found.merge == Merge::LongestFirst;
        let key = [found.finished.index() as u32, thorough.into()];
        if facts.size > best_size.saturating_add(best_size / WORTH_PRINTING) {
            return;
        }
        let Err(slot) = self.offered.get(&key) else {
            return;
        };
        self.offered.fill(slot, ());

        let best = self.best_extent();
        let extent = self
            .best()
            .is_ok()
            .then(|| Extent::of(self.algebra, found.finished, self.options));
        let is_about = |extent: Extent, best: Extent| extent.size <= best.size + best.size / ABOUT;
        if extent.is_some_and(|extent| !extent.fits_in(self.bound) || !is_about(extent, best)) {
            return;
        }
        if self.options.search {
            if facts.length() > self.options.max_pattern_len {
                self.fail(TooBig::Length);
                return;
            }
            // All that pass are unambiguous, so only a shorter one is worth the check.
            if extent.is_some_and(|extent| extent >= best)
                || !judge::suits_search(self.algebra, found.finished, thorough)
            {
                return;
            }
        }
        let place = self
            .contenders
            .partition_point(|other| other.extent <= extent);
        self.contenders.insert(place, contender(extent));
        if let Some(best) = self.contenders[0].extent {
            self.contenders
                .retain(|other| other.extent.is_none_or(|extent| is_about(extent, best)));
        }
        self.contenders.truncate(MAX_CHECKED);
    }
}
