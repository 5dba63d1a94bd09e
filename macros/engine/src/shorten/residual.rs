//! The canonical residual automaton (Denis, Lemay and Terlutte), with ε-moves for what its states share.
//!
//! A DFA state is *prime* if its language is not the union of the other states' languages that lie within it.
//! The primes alone make an NFA: on each class, a prime goes to the largest primes within its DFA successor.
//! That undoes much of what the subset construction did. With X = `[a-z-]`, the DFA of `X{0,2}[a-z]` has the
//! states
//!
//! ```text
//! R2 = X{0,2}[a-z]    R1 = X?[a-z]    R0 = [a-z]    R1 | ε    R0 | ε    ε
//! ```
//!
//! Two of them are unions, and the rest are a chain: R2 -X-> R1 -X-> R0 -[a-z]-> ε. R2 and R1 also go to
//! ε on `[a-z]`. Since the smaller R0 has that edge, they have an ε-move to R0 instead, and then
//! whatever follows a count is written once.
//!
//! Each edge leads to a language within what its source allows, so nothing more is accepted. Each word
//! of a prime is accepted, by induction on its length and then on how many states the prime
//! includes. Each state is compared with every prime, so the cost is quadratic in the states where few primes
//! cover each. Deciding that a state is a union is a subset construction, which is cut off early.

use nfa2regex_common::collections::{sort, sort_by_key};
use nfa2regex_common::intern::Interner;
use nfa2regex_common::limits::{Budget, Exhausted};

use super::inclusion::Inclusion;
use super::reference::{Edge, FIRST_NODE, Label, Move, Reference, SINK, SOURCE, split};

/// How many look-ups in the table of inclusions make one step of work.
const LOOKUPS_PER_STEP: usize = 8;
/// The same for a scan that stops at its first hit, on average half-way.
const SCANNED_PER_STEP: usize = 2 * LOOKUPS_PER_STEP;
/// How many primes' labels are worked out in one step.
const LABELS_PER_STEP: usize = 4;
/// The work of making a short list.
const LIST_WORK: usize = 2;
/// A state is taken for a prime, which is always safe, if this many sets of states do not settle it.
const MAX_UNION_SETS: usize = 200;

pub struct Residuals<'a> {
    reference: &'a Reference,
    inclusion: Inclusion,
    /// Each comes after those that it includes.
    primes: Vec<usize>,
    /// For each state, some of the largest primes within it, whose union is its language.
    covers: Vec<Vec<usize>>,
}

impl<'a> Residuals<'a> {
    pub fn new(
        reference: &'a Reference,
        inclusion: Inclusion,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let states = reference.states();
        let mut residuals = Self {
            reference,
            inclusion,
            primes: Vec::new(),
            covers: vec![Vec::new(); states],
        };
        let mut order: Vec<_> = (0..states).collect();
        sort_by_key(&mut order, |&state| residuals.inclusion.rank(state));
        for state in order {
            let smaller = residuals.largest_primes_within(state);
            budget.spend(1 + residuals.primes.len() * (1 + smaller.len()) / SCANNED_PER_STEP)?;
            residuals.covers[state] = if residuals.is_union(state, &smaller, budget)? {
                residuals.irredundant(state, smaller, budget)?
            } else {
                residuals.primes.push(state);
                vec![state]
            };
        }
        Ok(residuals)
    }

    /// `cover` without the primes that the others make up for, which are in `state` only by chance.
    fn irredundant(
        &self,
        state: usize,
        mut cover: Vec<usize>,
        budget: &mut Budget,
    ) -> Result<Vec<usize>, Exhausted> {
        for at in (0..cover.len()).rev() {
            let prime = cover.remove(at);
            if !self.is_union(state, &cover, budget)? {
                cover.insert(at, prime);
            }
        }
        Ok(cover)
    }

    /// Of the primes found so far, largest first.
    fn largest_primes_within(&self, state: usize) -> Vec<usize> {
        let mut largest: Vec<usize> = Vec::new();
        let (primes, mut at) = (&*self.primes, self.primes.len());
        while at > 0 {
            at -= 1;
            if self.inclusion.holds(primes[at], state) && !self.is_within_any(primes[at], &largest)
            {
                largest.push(primes[at]);
            }
        }
        largest
    }

    fn is_within_any(&self, state: usize, others: &[usize]) -> bool {
        let mut at = 0;
        while at < others.len() && !self.inclusion.holds(state, others[at]) {
            at += 1;
        }
        at < others.len()
    }

    /// Whether each word of `state` is a word of one of `parts`, which are smaller.
    fn is_union(
        &self,
        state: usize,
        parts: &[usize],
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let Reference {
            classes,
            ref next,
            ref accepting,
            ref moves,
        } = *self.reference;
        if parts.len() < 2 {
            return Ok(false);
        }
        // A key is where some word takes `state`, and then where it takes the parts.
        let mut seen = Interner::default();
        let first = [state].into_iter().chain(parts.iter().copied());
        seen.intern(&first.map(|state| state as u32).collect::<Vec<_>>());
        for index in 0..MAX_UNION_SETS {
            if index == seen.len() {
                return Ok(true);
            }
            let key = seen.key(index).clone();
            let (whole, parts) = (key[0] as usize, &key[1..]);
            if accepting[whole] && !parts.iter().any(|&part| accepting[part as usize]) {
                return Ok(false);
            }
            for step in &moves[whole] {
                let mut labels = vec![step.label];
                for &part in parts {
                    split(&mut labels, &moves[part as usize]);
                }
                budget.spend((LIST_WORK + parts.len()) * (1 + labels.len()))?;
                for label in labels {
                    let class = label.trailing_zeros() as usize;
                    let follow = |&part: &u32| next[part as usize * classes + class] as u32;
                    let mut reached: Vec<_> = parts.iter().map(follow).collect();
                    if reached.contains(&(step.to as u32)) {
                        continue;
                    }
                    reached.retain(|&part| (part as usize) < accepting.len());
                    sort(&mut reached);
                    reached.dedup();
                    // Every part lies within the whole, so a single one falls short of it.
                    if reached.len() < 2 {
                        return Ok(false);
                    }
                    reached.insert(0, step.to as u32);
                    seen.intern(&reached);
                }
            }
        }
        Ok(false)
    }

    /// The automaton's edges, those of larger primes first. A DFA state's node is [`FIRST_NODE`] further on.
    pub fn edges(&self, budget: &mut Budget) -> Result<Vec<Edge>, Exhausted> {
        let start = |&prime: &usize| Edge::epsilon(SOURCE, FIRST_NODE + prime);
        let mut edges: Vec<_> = self.covers[0].iter().map(start).collect();
        for (place, &prime) in self.primes.iter().enumerate().rev() {
            let from = FIRST_NODE + prime;
            let within = |&other: &usize| self.inclusion.holds(other, prime);
            let smaller: Vec<_> = self.primes[..place]
                .iter()
                .copied()
                .filter(within)
                .collect();
            budget.spend(place / LOOKUPS_PER_STEP)?;
            // The smallest primes that have an edge, or the acceptance, that this one needs.
            let mut links = Vec::new();
            for needed in self.needed_moves(prime) {
                let suffices = |&&other: &&usize| needed.label & !self.label(other, needed.to) == 0;
                budget.spend(LIST_WORK + smaller.len() / LABELS_PER_STEP)?;
                match smaller.iter().find(suffices) {
                    Some(&other) => links.push(other),
                    None => edges.push(Edge::new(
                        from,
                        self.label(prime, needed.to),
                        FIRST_NODE + needed.to,
                    )),
                }
            }
            if self.reference.accepting[prime] {
                match smaller
                    .iter()
                    .find(|&&other| self.reference.accepting[other])
                {
                    Some(&other) => links.push(other),
                    None => edges.push(Edge::epsilon(from, SINK)),
                }
            }
            sort_by_key(&mut links, |&other| !self.inclusion.rank(other));
            let mut largest = Vec::new();
            for other in links {
                if !self.is_within_any(other, &largest) {
                    largest.push(other);
                    edges.push(Edge::epsilon(from, FIRST_NODE + other));
                }
            }
        }
        Ok(edges)
    }

    /// The moves from `state` to the primes that cover its successors.
    fn needed_moves(&self, state: usize) -> Vec<Move> {
        let mut needed: Vec<Move> = Vec::new();
        for step in &self.reference.moves[state] {
            for &to in &self.covers[step.to] {
                match needed.iter_mut().find(|other| other.to == to) {
                    Some(other) => other.label |= step.label,
                    None => needed.push(Move { to, ..*step }),
                }
            }
        }
        needed
    }

    /// Every class after which `from` accepts all that `to` does.
    fn label(&self, from: usize, to: usize) -> Label {
        let (moves, mut label, mut at) = (&*self.reference.moves[from], 0, 0);
        while at < moves.len() {
            if self.inclusion.holds(to, moves[at].to) {
                label |= moves[at].label;
            }
            at += 1;
        }
        label
    }
}

#[cfg(test)]
mod tests {
    use nfa2regex_kernel::prove::difference;

    use super::*;
    use crate::shorten::reference::Labels;
    use crate::testing::{minimal_dfa, nfa};

    #[test]
    fn unions_of_smaller_states_are_not_prime() {
        for (pattern, states, primes) in [
            ("[a-z-]{0,2}[a-z]", 6, 4),
            ("[ab]*a[ab]{4}", 32, 6),
            ("(abc)*", 3, 3),
        ] {
            let (mut algebra, classes, dfa) = minimal_dfa(pattern);
            let reference = Reference::new(&dfa, &classes).unwrap();
            let budget = &mut Budget::new(usize::MAX);
            let inclusion = Inclusion::new(&reference, budget).unwrap();
            let residuals = Residuals::new(&reference, inclusion, budget).unwrap();
            assert_eq!(
                (dfa.states(), residuals.primes.len()),
                (states, primes),
                "{pattern}"
            );
            let graph =
                Labels::new(&classes).graph(&mut algebra, &residuals.edges(budget).unwrap());
            let (found, expected) = (graph.nfa(&algebra).unwrap(), nfa(&mut algebra, pattern));
            assert_eq!(
                difference(&algebra, &found, &expected),
                Ok(None),
                "{pattern}"
            );
        }
    }
}
