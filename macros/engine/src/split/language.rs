//! Builds and compares minimal DFAs that all share one set of classes.

use nfa2regex_common::intern::Interner;
use nfa2regex_common::limits::{Budget, Exhausted};
use nfa2regex_kernel::automata::{ClassId, Classes, Dfa, DfaState, Nfa, NfaState, TagId, follow};
use nfa2regex_kernel::{Arena, Expr, Symbols};

use crate::dfas::{Lengths, trimmed};

/// The steps that looking up a tuple of states takes, beside two for each state in it.
const TUPLE_WORK: usize = 8;
/// Stands in a tuple for a DFA that has rejected.
const DEAD: u32 = u32::MAX;

/// Whether, among the words of these `lengths`, `target` accepts just those that all of `rules` accept.
///
/// The DFAs run side by side, breadth first. A tuple that was met before needs no second visit, since
/// a shorter word leaves more room below the greatest length. Until the least length is reached, the
/// length so far is part of the tuple.
pub fn agrees(
    target: &Dfa,
    rules: &[&Dfa],
    lengths: Lengths,
    classes: usize,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    let step = |dfa: &Dfa, state: u32, class| match state {
        DEAD => DEAD,
        _ => follow(&dfa.rows[state as usize], class).map_or(DEAD, |to| to.0),
    };
    let accepts = |dfa: &Dfa, state: u32| state != DEAD && dfa.tags[state as usize].is_some();
    // The length so far, the target's state, and then the state of each rule.
    let mut next = vec![0; 2 + rules.len()];
    let mut tuples = Interner::default();
    tuples.intern(&next);
    let mut depths = vec![0];
    let mut visited = 0;
    while let Some(&depth) = depths.get(visited) {
        let tuple = tuples.key(visited).clone();
        visited += 1;
        let passes = (0..rules.len()).all(|index| accepts(rules[index], tuple[2 + index]));
        if depth >= lengths.min && accepts(target, tuple[1]) != passes {
            return Ok(false);
        }
        if Some(depth) == lengths.max {
            continue;
        }
        next[0] = lengths.min.min(depth + 1) as u32;
        for class in 0..classes {
            let class = ClassId::at(class);
            next[1] = step(target, tuple[1], class);
            let mut alive = 0;
            while alive < rules.len() {
                next[2 + alive] = step(rules[alive], tuple[2 + alive], class);
                if next[2 + alive] == DEAD {
                    next[2..].fill(DEAD);
                    break;
                }
                alive += 1;
            }
            budget.spend(2 * (2 + alive))?;
            if next[1] != DEAD || alive == rules.len() {
                budget.spend(TUPLE_WORK)?;
                depths.extend(tuples.intern(&next).1.then_some(depth + 1));
            }
        }
    }
    Ok(true)
}

/// Classes that together hold every symbol, so that a DFA over them has a complement.
pub struct Alphabet {
    pub classes: Classes,
    /// An NFA with an edge for each class. Beside it, another NFA's labels fall into the same classes.
    witness: Nfa,
}

impl Alphabet {
    /// The classes that tell apart all that `nfas` do.
    pub fn new(arena: &mut Arena, nfas: &[&Nfa], budget: &mut Budget) -> Result<Self, Exhausted> {
        let with_edges = |arena: &mut Arena, sets: &[Symbols]| Nfa {
            edges: vec![sets.iter().map(|it| (arena.set(it), NfaState(0))).collect()],
            ..Nfa::default()
        };
        let any = with_edges(arena, &[Symbols::all(arena.unit())]);
        let classes = Classes::new(arena, &[nfas, &[&any]].concat(), budget)?;
        let witness = with_edges(arena, &classes.sets);
        Ok(Self { classes, witness })
    }

    pub fn count(&self) -> usize {
        self.classes.count()
    }

    /// The minimal DFA of `label`, unless that is too large. It must treat all of a class alike.
    pub fn dfa(&self, arena: &Arena, label: Expr, budget: &mut Budget) -> Result<Dfa, Exhausted> {
        /// A rule that needs more subsets than this is too slow to try.
        const MAX_SUBSETS: usize = 10_000;
        let nfa = Nfa::of_expr(arena, label).map_err(|_| Exhausted)?;
        let classes = Classes::new(arena, &[&self.witness, &nfa], budget)?;
        let mut dfa = Dfa::minimal(&nfa, &classes, MAX_SUBSETS, budget)?;
        // A pattern may spell one class as `a|b`. The piece with its first symbol speaks for all of it.
        let sets = &self.classes.sets;
        let own = |set: &Symbols| sets.binary_search_by_key(&set.first(), Symbols::first).ok();
        let own: Vec<_> = classes.sets.iter().map(own).collect();
        for row in &mut dfa.rows {
            let moves = row.iter();
            let moves =
                moves.filter_map(|&(class, to)| Some((ClassId::at(own[class.index()]?), to)));
            *row = moves.collect();
        }
        Ok(dfa)
    }

    /// The words over the `usable` classes that `dfa` rejects.
    pub fn complement(&self, dfa: &Dfa, usable: &[ClassId]) -> Dfa {
        let dead = DfaState::at(dfa.states());
        let mut complement = Dfa::default();
        for state in 0..=dfa.states() {
            let row = dfa.rows.get(state).map_or(&[][..], |row| row);
            let step = |&class: &ClassId| (class, follow(row, class).unwrap_or(dead));
            complement.rows.push(usable.iter().map(step).collect());
            let accepts = dfa.tags.get(state).is_some_and(Option::is_some);
            complement.tags.push((!accepts).then_some(TagId::ONLY));
        }
        trimmed(complement).minimized()
    }

    pub fn all(&self) -> Vec<ClassId> {
        (0..self.count()).map(ClassId::at).collect()
    }

    /// The classes that `dfa` has a move on.
    pub fn used_by(&self, dfa: &Dfa) -> Vec<ClassId> {
        let mut is_used = vec![false; self.count()];
        for &(class, _) in dfa.rows.iter().flat_map(|row| &**row) {
            is_used[class.index()] = true;
        }
        let mut used = self.all();
        used.retain(|class| is_used[class.index()]);
        used
    }
}
