//! An NFA that needs no arena, so that it can be kept, and sent to another thread.

use std::ops::RangeInclusive;

use nfa2regex_common::Message;
use nfa2regex_common::collections::Map;
use nfa2regex_common::intern::{Interner, Memo};
use nfa2regex_common::limits::{self, Budget};
use nfa2regex_kernel::arena::{ByExpr, UsedNames};
use nfa2regex_kernel::automata::{Automaton, Exit, Nfa, NfaState, TagId, Transition};
use nfa2regex_kernel::operators::{self, TooLarge};
use nfa2regex_kernel::{Arena, Expr, Symbols, Unit};

use crate::Machine;

/// Ascending ranges of code points.
type Ranges = Vec<(u32, u32)>;

pub struct Stored {
    /// Each of its labels is ε, or else an index into `sets`.
    nfa: Nfa,
    /// The first two are empty, as they stand for ∅ and ε.
    sets: Vec<Ranges>,
    /// The names that its sources gave to classes.
    names: UsedNames,
}

impl Stored {
    pub fn new(arena: &Arena, nfa: Nfa) -> Self {
        let mut sets = vec![Ranges::new(); 2];
        let nfa = relabelled(nfa.untagged(), |label| {
            sets.push(arena.as_set(label).unwrap_or_default().ranges().collect());
            Expr(sets.len() as u32 - 1)
        });
        Self {
            nfa,
            sets,
            names: arena.used_names(),
        }
    }

    /// The minimal DFA of `nfa` if that comes cheaply and is no larger.
    pub fn reduced(arena: &mut Arena, nfa: &Nfa) -> Self {
        let nfa = operators::reduced(arena, nfa.compacted().untagged());
        Self::new(arena, nfa)
    }

    pub fn load(&self, arena: &mut Arena) -> Nfa {
        arena.adopt_names(&self.names);
        relabelled(self.nfa.clone(), |label| arena.set(&self.symbols(label)))
    }

    pub fn everything() -> Self {
        Self::from_transitions([0], [0], [(0, Some(char::MIN..=char::MAX), 0)])
            .expect("it is small")
    }

    pub fn from_transitions<S: Ord>(
        starts: impl IntoIterator<Item = S>,
        finals: impl IntoIterator<Item = S>,
        transitions: impl IntoIterator<Item = (S, Option<RangeInclusive<char>>, S)>,
    ) -> Result<Self, Message> {
        let past = |limit, things| {
            Message::new(format!(
                "the automaton exceeds the limit of {limit} {things}"
            ))
        };
        let mut numbers = std::collections::BTreeMap::new();
        let mut number = |state: S| {
            let next = NfaState::at(numbers.len());
            let number = *numbers.entry(state).or_insert(next);
            (number.index() < limits::STATES)
                .then_some(number)
                .ok_or_else(|| past(limits::STATES, "states"))
        };
        let starts = starts
            .into_iter()
            .map(&mut number)
            .collect::<Result<_, _>>()?;
        let finals: Vec<_> = finals
            .into_iter()
            .map(&mut number)
            .collect::<Result<_, _>>()?;
        // All the ranges between two states make one label.
        let mut arcs = Map::<(NfaState, NfaState, bool), Ranges>::new();
        for (index, (from, symbols, to)) in transitions.into_iter().enumerate() {
            if index == limits::TRANSITIONS {
                return Err(past(limits::TRANSITIONS, "transitions"));
            }
            if let Some(range) = symbols.as_ref().filter(|range| range.is_empty()) {
                return Err(
                    Message::new(format!("the range {range:?} is empty")).help("swap its ends")
                );
            }
            let ranges = arcs.get_or_default((number(from)?, number(to)?, symbols.is_some()));
            ranges
                .extend(symbols.map(|range| (u32::from(*range.start()), u32::from(*range.end()))));
        }
        let mut arena = Arena::new(Unit::Char);
        let mut nfa = Nfa {
            edges: vec![Vec::new(); numbers.len()],
            starts,
            tags: vec![None; numbers.len()],
        };
        for ((from, to, _), ranges) in arcs {
            let label = if ranges.is_empty() {
                Expr::EPSILON
            } else {
                arena.set(&Symbols::from_ranges(ranges))
            };
            nfa.edges[from.index()].push((label, to));
        }
        finals
            .iter()
            .for_each(|state| nfa.tags[state.index()] = Some(TagId::ONLY));
        Ok(Self::new(&arena, nfa.trimmed()))
    }

    pub fn states(&self) -> usize {
        self.nfa.states()
    }

    fn symbols(&self, label: Expr) -> Symbols {
        Symbols::from_ranges(self.sets[label.index()].clone())
    }

    /// The two side by side.
    pub fn union(&self, other: &Self) -> Result<Self, TooLarge> {
        let size = |it: &Self| {
            it.nfa
                .edges
                .iter()
                .map(|edges| edges.len().max(1))
                .sum::<usize>()
        };
        if size(self) + size(other) > limits::PATTERN_EDGES {
            return Err(TooLarge::Edges);
        }
        let mut arena = Arena::new(Unit::Char);
        let [mut nfa, other] = [self, other].map(|it| it.load(&mut arena));
        let moved = |state: NfaState| NfaState::at(self.states() + state.index());
        nfa.starts.extend(other.starts.into_iter().map(moved));
        nfa.tags.extend(other.tags);
        for edges in other.edges {
            nfa.edges.push(
                edges
                    .into_iter()
                    .map(|(label, to)| (label, moved(to)))
                    .collect(),
            );
        }
        Ok(Self::new(&arena, nfa))
    }

    /// The pairs of states that one word leads to. The kernel's product would do, but making its arena
    /// and its classes takes longer than all of this does on small automata.
    pub fn intersection(&self, other: &Self) -> Result<Self, TooLarge> {
        /// The steps that a pair of edges takes.
        const WORK: usize = 4;
        let budget = &mut Budget::new(limits::PRODUCT_WORK);
        let mut pairs = Interner::default();
        let number = |pairs: &mut Interner, p: NfaState, q: NfaState| {
            NfaState::at(pairs.intern(&[p.0, q.0]).0)
        };
        let (mut nfa, mut sets, mut shared) =
            (Nfa::default(), vec![Ranges::new(); 2], Memo::default());
        budget.spend(
            self.nfa
                .starts
                .len()
                .saturating_mul(WORK * other.nfa.starts.len()),
        )?;
        for &p in &self.nfa.starts {
            nfa.starts
                .extend(other.nfa.starts.iter().map(|&q| number(&mut pairs, p, q)));
        }
        while nfa.states() < pairs.len() {
            if pairs.len() > limits::PRODUCT_STATES {
                return Err(TooLarge::States);
            }
            let [p, q] = [0, 1].map(|side| NfaState(pairs.key(nfa.states())[side]));
            let (left, right) = (&self.nfa.edges[p.index()], &other.nfa.edges[q.index()]);
            budget.spend((1 + left.len()).saturating_mul(WORK * (1 + right.len())))?;
            let mut edges = Vec::new();
            for &(_, to) in right.iter().filter(|edge| edge.0 == Expr::EPSILON) {
                edges.push((Expr::EPSILON, number(&mut pairs, p, to)));
            }
            for &(label, to) in left {
                if label == Expr::EPSILON {
                    edges.push((label, number(&mut pairs, to, q)));
                    continue;
                }
                for &(other_label, other_to) in right {
                    let both = match shared.get(&[label.0, other_label.0]) {
                        Ok(known) => known,
                        Err(slot) => {
                            let both = self
                                .symbols(label)
                                .intersection(&other.symbols(other_label));
                            budget.spend(
                                self.sets[label.index()].len()
                                    + other.sets[other_label.index()].len(),
                            )?;
                            sets.extend((!both.is_empty()).then(|| both.ranges().collect()));
                            shared.fill(
                                slot,
                                (!both.is_empty()).then_some(Expr(sets.len() as u32 - 1)),
                            )
                        }
                    };
                    edges.extend(both.map(|both| (both, number(&mut pairs, to, other_to))));
                }
            }
            nfa.edges.push(edges);
            nfa.tags
                .push(self.nfa.tags[p.index()].and(other.nfa.tags[q.index()]));
        }
        let names = self.names.with(&other.names);
        Ok(Self {
            nfa: nfa.trimmed(),
            sets,
            names,
        })
    }

    /// What checking these transitions as statements would give.
    pub fn machine(&self, class_names: bool) -> Machine {
        let mut machine = Machine::new(Unit::Char);
        if class_names {
            machine.algebra.ask_for_class_names();
        }
        machine.nfa = self.load(&mut machine.algebra);
        let automaton = &mut machine.automaton;
        *automaton = Automaton {
            // No message or derivation shows them.
            names: vec![String::new(); self.states()],
            starts: self.nfa.starts.iter().map(|state| state.index()).collect(),
            ..Automaton::default()
        };
        for (from, edges) in machine.nfa.edges.iter().enumerate() {
            let transition = |&(label, to): &(Expr, NfaState)| Transition {
                from,
                label,
                to: to.index(),
            };
            automaton.transitions.extend(edges.iter().map(transition));
            automaton
                .exits
                .extend(self.nfa.tags[from].map(|_| Exit::accepting(from)));
        }
        machine
    }

    pub fn accepts(&self, text: &str) -> bool {
        // For each state, the last step at which it was reached.
        let mut reached = vec![usize::MAX; self.states()];
        let mut pending = self.nfa.starts.clone();
        let mut next = Vec::new();
        for (step, symbol) in text
            .chars()
            .map(|c| Some(u32::from(c)))
            .chain([None])
            .enumerate()
        {
            while let Some(state) = pending.pop() {
                if std::mem::replace(&mut reached[state.index()], step) == step {
                    continue;
                }
                if symbol.is_none() && self.nfa.tags[state.index()].is_some() {
                    return true;
                }
                for &(label, to) in &self.nfa.edges[state.index()] {
                    if label == Expr::EPSILON {
                        pending.push(to);
                    } else if symbol
                        .is_some_and(|symbol| contains(&self.sets[label.index()], symbol))
                    {
                        next.push(to);
                    }
                }
            }
            if next.is_empty() {
                break;
            }
            std::mem::swap(&mut pending, &mut next);
        }
        false
    }
}

/// `nfa` with what `copy` gives for each distinct label but ε.
fn relabelled(mut nfa: Nfa, mut copy: impl FnMut(Expr) -> Expr) -> Nfa {
    let mut copies = ByExpr::default();
    copies.set(Expr::EPSILON, Expr::EPSILON);
    for (label, _) in nfa.edges.iter_mut().flatten() {
        *label = copies
            .get(*label)
            .unwrap_or_else(|| copies.set(*label, copy(*label)));
    }
    nfa
}

fn contains(ranges: &Ranges, symbol: u32) -> bool {
    let index = ranges.partition_point(|&(_, last)| last < symbol);
    ranges.get(index).is_some_and(|&(first, _)| first <= symbol)
}
