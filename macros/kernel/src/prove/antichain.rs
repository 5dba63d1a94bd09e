//! Decides whether the right NFA accepts every word that the left one does. The method is antichains, by De
//! Wulf, Doyen, Henzinger and Raskin.
//!
//! The search runs over pairs of one left state and the set of right states that the same word reaches. A pair
//! is needless beside one with the same left state and a smaller set: a word that no state of the larger set
//! accepts is not accepted from the smaller one either. So the DFA is never built, and the pairs of
//! `[ab]*a[ab]{70}` are about as many as its states. The worst case is still exponential.
//!
//! The order matters. Against `(a+ ?){0,500}`, the word `aaa` may be in any of three copies, and `a a a` only
//! in the third. Breadth first meets the large sets before the small ones that make them needless, and does
//! cubic work. Smallest first is linear here, but the counterexample that it finds may not be a shortest one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use nfa2regex_common::intern::Interner;
use nfa2regex_common::limits::{Budget, Exhausted};

use super::graph::State;
use super::sets::{Move, Origin, Set, Sets, path_to};
use super::{Comparison, Sides, Sought};
use crate::Expr;
use crate::automata::ClassId;

/// What looking a pair up costs, and what queueing one does, in visits to an edge.
const LOOKUP_WORK: usize = 6;
const QUEUE_WORK: usize = 8;
/// How many members or signatures are compared in the time of one such visit.
const COMPARISONS_PER_STEP: usize = 8;
/// And how many members are folded into a signature.
const MEMBERS_PER_STEP: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    BreadthFirst,
    SmallestFirst,
}

#[derive(Clone, Copy)]
struct Pair {
    state: State,
    set: Set,
    origin: Origin,
    /// The length of the word that reached it.
    depth: usize,
    needless: bool,
}

#[derive(Clone, Copy)]
struct Entry {
    pair: usize,
    set: Set,
    /// A one-word Bloom filter of the set, which settles most comparisons.
    signature: u64,
}

struct Search<'a> {
    comparison: &'a Comparison,
    sets: Sets<'a>,
    sought: Sought,
    order: Order,
    pairs: Vec<Pair>,
    /// The pairs still to visit, each with its rank in the order.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    seen: Interner,
    /// For each left state, its pairs with the least sets so far.
    antichains: Vec<Vec<Entry>>,
    /// By the number of a set, its moves.
    rows: Vec<Option<Rc<[Move]>>>,
    budget: &'a mut Budget,
}

/// A word of the `sought` kind that is accepted from `left`, and uses only `usable` classes.
pub fn find(
    comparison: &Comparison,
    [left, right]: Sides,
    usable: &[bool],
    sought: Sought,
    order: Order,
    budget: &mut Budget,
) -> Result<Option<Vec<ClassId>>, Exhausted> {
    let mut sets = comparison.sets(usable);
    let set = sets.closure(&mut right.to_vec(), budget)?;
    let mut search = Search {
        comparison,
        sets,
        sought,
        order,
        pairs: Vec::new(),
        queue: BinaryHeap::new(),
        seen: Interner::default(),
        antichains: vec![Vec::new(); comparison.graph.nodes.len()],
        rows: Vec::new(),
        budget,
    };
    for &state in left {
        search.reach(Pair {
            state,
            set,
            origin: None,
            depth: 0,
            needless: false,
        })?;
    }
    while let Some(Reverse((_, index))) = search.queue.pop() {
        let pair = search.pairs[index];
        if pair.needless {
            continue;
        }
        if search.is_sought(pair) {
            return Ok(Some(path_to(index, |step| search.pairs[step].origin)));
        }
        search.visit(index, usable)?;
    }
    Ok(None)
}

impl Search<'_> {
    fn is_sought(&self, pair: Pair) -> bool {
        self.comparison.graph.nodes[pair.state as usize].accepting
            && self.sets.accepts(pair.set) == (self.sought == Sought::Overlap)
    }

    fn visit(&mut self, index: usize, usable: &[bool]) -> Result<(), Exhausted> {
        let pair = self.pairs[index];
        let row = self.row(pair.set)?;
        for edge in self.comparison.graph.edges(pair.state) {
            let classes = self.comparison.classes.of(edge.label);
            self.budget.spend(1 + classes.len())?;
            let mut previous = None;
            for &class in classes {
                let set = follow(&row, class).unwrap_or(self.sets.empty());
                if usable[class.index()] && previous.replace(set) != Some(set) {
                    self.reach(Pair {
                        state: edge.to,
                        set,
                        origin: Some((index, class)),
                        depth: pair.depth + 1,
                        needless: false,
                    })?;
                }
            }
        }
        Ok(())
    }

    fn row(&mut self, set: Set) -> Result<Rc<[Move]>, Exhausted> {
        if self.rows.len() <= set.0 as usize {
            self.rows.resize(self.sets.count(), None);
        }
        if let Some(row) = &self.rows[set.0 as usize] {
            return Ok(row.clone());
        }
        let mut row = Vec::new();
        self.sets.row(set, &mut row, self.budget)?;
        Ok(self.rows[set.0 as usize].insert(row.into()).clone())
    }

    fn reach(&mut self, pair: Pair) -> Result<(), Exhausted> {
        if self.sought == Sought::Difference {
            return self.close(pair);
        }
        // One accepting run is enough for an overlap, so the right states go their own ways.
        for index in 0..self.sets.members(pair.set).len() {
            let set = Set(self.sets.members(pair.set)[index]);
            self.close(Pair { set, ..pair })?;
        }
        Ok(())
    }

    /// Queues the pair, and those that the left side's ε-moves lead to.
    fn close(&mut self, mut pair: Pair) -> Result<(), Exhausted> {
        let mut pending = vec![pair.state];
        while let Some(state) = pending.pop() {
            self.budget.spend(LOOKUP_WORK)?;
            if !self.seen.intern(&[state, pair.set.0]).1 {
                continue;
            }
            pair.state = state;
            let mut reads = false;
            for edge in self.comparison.graph.edges(state) {
                match edge.label {
                    Expr::EPSILON => pending.push(edge.to),
                    _ => reads = true,
                }
            }
            let wanted = match self.sought {
                _ if !reads => self.is_sought(pair),
                Sought::Overlap => true,
                Sought::Difference => self.admit(pair)?,
            };
            if wanted {
                let rank = match self.order {
                    Order::BreadthFirst => 0,
                    Order::SmallestFirst => self.sets.members(pair.set).len(),
                };
                self.budget.spend(QUEUE_WORK)?;
                self.queue.push(Reverse((rank, self.pairs.len())));
                self.pairs.push(pair);
            }
        }
        Ok(())
    }

    /// Puts the next pair in its state's antichain, unless a smaller set is there.
    fn admit(&mut self, pair: Pair) -> Result<bool, Exhausted> {
        let members = self.sets.members(pair.set);
        let signature = members
            .iter()
            .fold(0, |bits, member| bits | 1 << (member % 64));
        let antichain = &mut self.antichains[pair.state as usize];
        self.budget
            .spend(members.len() / MEMBERS_PER_STEP + antichain.len() / COMPARISONS_PER_STEP)?;
        let entries = &mut **antichain;
        let mut kept = 0;
        let mut index = 0;
        while index < entries.len() {
            let entry = entries[index];
            index += 1;
            // No entry has been dropped yet if this one is smaller: it would be below that one too.
            if entry.signature & !signature == 0
                && is_subset(self.sets.members(entry.set), members, self.budget)?
            {
                return Ok(false);
            }
            if signature & !entry.signature == 0
                && is_subset(members, self.sets.members(entry.set), self.budget)?
            {
                // A larger set that a shorter word reached may still lead to a shorter witness.
                let larger = &mut self.pairs[entry.pair];
                larger.needless = self.order == Order::SmallestFirst || larger.depth == pair.depth;
            } else {
                entries[kept] = entry;
                kept += 1;
            }
        }
        antichain.truncate(kept);
        antichain.push(Entry {
            pair: self.pairs.len(),
            set: pair.set,
            signature,
        });
        Ok(true)
    }
}

/// Where `row` leads on `class`.
fn follow(row: &[Move], class: ClassId) -> Option<Set> {
    let index = row.binary_search_by_key(&class, |step| step.class).ok()?;
    Some(row[index].to)
}

fn is_subset(small: &[State], large: &[State], budget: &mut Budget) -> Result<bool, Exhausted> {
    let (mut i, mut j) = (0, 0);
    while i < small.len() && j < large.len() && small[i] >= large[j] {
        i += (small[i] == large[j]) as usize;
        j += 1;
    }
    budget.spend(1 + j / COMPARISONS_PER_STEP)?;
    Ok(i == small.len())
}
