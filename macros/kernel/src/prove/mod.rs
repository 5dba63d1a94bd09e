//! Decides exactly whether two languages are equal, or one is within the other. The work has a budget.
//!
//! No one method is quick on all ordinary input. `lockstep` settles NFAs of the same shape. `bisimulation`
//! suits NFAs whose DFAs are small, and `antichain` needs no DFA. Those two take turns, with more work each
//! time. If one finds a word on which the NFAs differ, `antichain` runs again, breadth first, to find a
//! shortest such word.
//!
//! `(a|b)*` and `(a*b*)*` differ in shape, but their DFAs are tiny, and bisimulation settles them. For
//! `[ab]*a[ab]{30}` the DFA has 2³¹ states, and only antichains can.
//!
//! Every method takes NFAs that are spelt out from verbatim expressions, so none relies on a rewrite.

mod antichain;
mod bisimulation;
mod chains;
mod conjunction;
mod graph;
mod lockstep;
mod printed;
mod priority;
mod sets;
#[cfg(test)]
mod tests;

pub use conjunction::{Conjunction, anchors, verify_conjunction};
pub use printed::{Claim, Refutation, verify, verify_text};
pub use priority::{Flaw, search_flaw};

use nfa2regex_common::limits::{self, Budget, Exhausted};

use crate::Arena;
use crate::alphabet::{ALPHANUMERIC, UNPRINTABLE};
use crate::automata::{ClassId, Classes, Nfa};
use antichain::Order;
use graph::{Graph, State};
use sets::Sets;

/// The steps that each method gets in one turn.
struct Turn {
    bisimulation: usize,
    antichain: usize,
}

/// The first turn takes a small part of a second, and settles nearly everything.
const TURNS: &[Turn] = &[
    Turn {
        bisimulation: limits::PROOF_WORK / 512,
        antichain: limits::PROOF_WORK / 16,
    },
    Turn {
        bisimulation: limits::PROOF_WORK / 4,
        antichain: limits::PROOF_WORK,
    },
];
/// Further steps for bisimulation, so that no automaton fails for its size alone. A word list needs
/// under a third of this; the rest is for labels that span several classes.
const BISIMULATION_WORK_PER_EDGE: usize = 40;
/// The steps for a breadth-first look at the short words, when both turns have run out.
const LAST_RESORT_WORK: usize = limits::PROOF_WORK / 8;

/// The states that the left and the right language start from.
type Sides<'a> = [&'a [State]; 2];

/// A word, as symbols.
pub type Word = Vec<u32>;

/// What to look for in the left language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sought {
    /// A word that the right one lacks.
    Difference,
    /// A word that the right one has too.
    Overlap,
}

/// A word that tells two languages apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Difference {
    OnlyLeft(Word),
    OnlyRight(Word),
}

/// A shortest word of the `sought` kind, and of those a legible one. A longer word is given only if
/// the work runs out after one was found.
pub fn witness(
    arena: &Arena,
    left: &Nfa,
    right: &Nfa,
    sought: Sought,
) -> Result<Option<Word>, Exhausted> {
    let comparison = Comparison::new(arena, left, right)?;
    let [left, right] = &comparison.starts;
    comparison.witness(arena, [left, right], sought, TURNS)
}

/// A shortest word in just one of the languages, or `None` if they are equal.
pub fn difference(arena: &Arena, left: &Nfa, right: &Nfa) -> Result<Option<Difference>, Exhausted> {
    let comparison = Comparison::new(arena, left, right)?;
    let [left, right] = &comparison.starts;
    let turns = match comparison.mismatch() {
        Ok(None) => return Ok(None),
        Ok(Some(_)) => TURNS,
        Err(Exhausted) => &[],
    };
    let only_left = comparison.witness(arena, [left, right], Sought::Difference, turns);
    let only_right = comparison.witness(arena, [right, left], Sought::Difference, turns);
    Ok(match (only_left, only_right) {
        (Ok(Some(left)), Ok(Some(right))) if right.len() < left.len() => {
            Some(Difference::OnlyRight(right))
        }
        (Ok(Some(word)), _) => Some(Difference::OnlyLeft(word)),
        (_, Ok(Some(word))) => Some(Difference::OnlyRight(word)),
        (Ok(None), Ok(None)) => None,
        _ => return Err(Exhausted),
    })
}

/// Whether the languages are equal. It spends nothing on finding a shortest word that shows otherwise.
pub fn are_equal(arena: &Arena, left: &Nfa, right: &Nfa) -> Result<bool, Exhausted> {
    Ok(Comparison::new(arena, left, right)?.mismatch()?.is_none())
}

enum Counterexample {
    Shortest(Vec<ClassId>),
    Any(Vec<ClassId>),
}

/// Two NFAs, ready to be searched.
struct Comparison {
    graph: Graph,
    starts: [Vec<State>; 2],
    classes: Classes,
}

impl Comparison {
    fn new(arena: &Arena, left: &Nfa, right: &Nfa) -> Result<Self, Exhausted> {
        let budget = &mut Budget::new(limits::PROOF_WORK);
        let classes = Classes::new(arena, &[left, right], budget)?;
        let (graph, starts) = Graph::new([left, right]);
        Ok(Self {
            graph,
            starts,
            classes,
        })
    }

    fn sets<'a>(&'a self, usable: &'a [bool]) -> Sets<'a> {
        Sets::new(&self.graph, &self.classes, usable)
    }

    /// A word in just one of the two languages.
    fn mismatch(&self) -> Result<Option<Counterexample>, Exhausted> {
        let [left, right] = &self.starts;
        let all = vec![true; self.classes.count()];
        self.decide([left, right], &[[left, right], [right, left]], &all, TURNS)
    }

    /// Decides one question, put in two ways: whether the two sides of `equation` are equal, and
    /// whether the left is within the right in each of `inclusions`.
    fn decide(
        &self,
        equation: Sides,
        mut inclusions: &[Sides],
        usable: &[bool],
        turns: &[Turn],
    ) -> Result<Option<Counterexample>, Exhausted> {
        if inclusions
            .iter()
            .all(|&sides| lockstep::agree(&self.graph, sides))
        {
            return Ok(None);
        }
        for turn in turns {
            let work = turn.bisimulation + BISIMULATION_WORK_PER_EDGE * self.graph.edges.len();
            if let Ok(outcome) =
                bisimulation::mismatch(self.sets(usable), equation, &mut Budget::new(work))
            {
                return Ok(outcome.map(Counterexample::Shortest));
            }
            loop {
                let [sides, rest @ ..] = inclusions else {
                    return Ok(None);
                };
                let budget = &mut Budget::new(turn.antichain);
                match antichain::find(
                    self,
                    *sides,
                    usable,
                    Sought::Difference,
                    Order::SmallestFirst,
                    budget,
                ) {
                    Ok(None) => inclusions = rest,
                    Ok(Some(word)) => return Ok(Some(Counterexample::Any(word))),
                    Err(Exhausted) => break,
                }
            }
        }
        Err(Exhausted)
    }

    fn witness(
        &self,
        arena: &Arena,
        sides: Sides,
        sought: Sought,
        turns: &[Turn],
    ) -> Result<Option<Word>, Exhausted> {
        let search = |usable: Vec<bool>| self.shortest(sides, &usable, sought, turns);
        let Some(mut word) = search(vec![true; self.classes.count()])? else {
            return Ok(None);
        };
        let (ranks, examples): (Vec<_>, Vec<_>) = self
            .classes
            .sets
            .iter()
            .map(|set| arena.alphabet.example(set))
            .unzip();
        // Prefer a word that needs no escapes, and then one of letters and digits, if it is no longer.
        for worst in [UNPRINTABLE - 1, ALPHANUMERIC] {
            if word.iter().any(|&class| ranks[class.index()] > worst) {
                match search(ranks.iter().map(|&rank| rank <= worst).collect()) {
                    Ok(Some(legible)) if legible.len() <= word.len() => word = legible,
                    _ => break,
                }
            }
        }
        Ok(Some(
            word.iter().map(|&class| examples[class.index()]).collect(),
        ))
    }

    /// The classes of a shortest word of the `sought` kind that uses only `usable` ones.
    fn shortest(
        &self,
        sides @ [left, right]: Sides,
        usable: &[bool],
        sought: Sought,
        turns: &[Turn],
    ) -> Result<Option<Vec<ClassId>>, Exhausted> {
        let breadth_first = |work| {
            antichain::find(
                self,
                sides,
                usable,
                sought,
                Order::BreadthFirst,
                &mut Budget::new(work),
            )
        };
        if sought == Sought::Overlap {
            return breadth_first(limits::PROOF_WORK);
        }
        // L is within R just if L ∪ R equals R.
        match self.decide([&[left, right].concat(), right], &[sides], usable, turns) {
            Ok(None) => Ok(None),
            Ok(Some(Counterexample::Shortest(word))) => Ok(Some(word)),
            Ok(Some(Counterexample::Any(word))) => {
                breadth_first(limits::PROOF_WORK).or(Ok(Some(word)))
            }
            Err(Exhausted) => breadth_first(LAST_RESORT_WORK),
        }
    }
}
