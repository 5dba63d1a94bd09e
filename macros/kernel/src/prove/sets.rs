//! The subset construction on a [`Graph`], one set at a time.
//!
//! The search for a short pattern builds its DFAs with another subset construction. The two share no code, so a
//! mistake in that one cannot fool the proof.

use nfa2regex_common::intern::Interner;
use nfa2regex_common::limits::{Budget, Exhausted};

use super::graph::{Edge, Graph, Node, State};
use crate::Expr;
use crate::automata::{ClassId, Classes};

/// An ε-closed set of states, without those that neither read a symbol nor accept.
///
/// Equal sets have equal numbers. Most sets have one member, and that state's number is theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Set(pub u32);

#[derive(Clone, Copy)]
pub struct Move {
    pub class: ClassId,
    pub to: Set,
}

/// What numbering a new set costs, in visits to an edge.
const NUMBERING_WORK: usize = 6;
/// What visiting a state in a closure costs, and how many of its edges are scanned in a further step.
const VISIT_WORK: usize = 2;
const EDGES_PER_STEP: usize = 4;
/// What sorting a set costs, for each member.
const SORT_WORK: usize = 2;

pub struct Sets<'a> {
    nodes: &'a [Node],
    edges: &'a [Edge],
    classes: &'a Classes,
    /// Which classes a word may use.
    usable: &'a [bool],
    /// Each state, so that a set of one has a slice too.
    singles: Box<[State]>,
    /// The other sets, whose numbers follow the states'.
    others: Interner,
    /// The closure during which each state was last visited.
    visited: Box<[usize]>,
    closures: usize,
    /// Scratch space: the targets on each class, the classes that have any, and a closure.
    targets: Box<[Vec<State>]>,
    used: Vec<ClassId>,
    closed: Vec<State>,
}

impl<'a> Sets<'a> {
    pub fn new(graph: &'a Graph, classes: &'a Classes, usable: &'a [bool]) -> Self {
        let mut others = Interner::default();
        others.intern(&[]);
        Self {
            nodes: &graph.nodes,
            edges: &graph.edges,
            classes,
            usable,
            singles: (0..graph.nodes.len() as State).collect(),
            others,
            visited: vec![0; graph.nodes.len()].into(),
            closures: 0,
            targets: vec![Vec::new(); classes.count()].into(),
            used: Vec::new(),
            closed: Vec::new(),
        }
    }

    pub fn empty(&self) -> Set {
        Set(self.singles.len() as u32)
    }

    /// One more than the highest number of a set so far.
    pub fn count(&self) -> usize {
        self.singles.len() + self.others.len()
    }

    /// The members, ascending.
    pub fn members(&self, set: Set) -> &[State] {
        members(&self.singles, &self.others, set)
    }

    pub fn accepts(&self, set: Set) -> bool {
        if (set.0 as usize) < self.singles.len() {
            return self.nodes[set.0 as usize].accepting;
        }
        let mut members = self.members(set);
        while let [state, rest @ ..] = members {
            if self.nodes[*state as usize].accepting {
                return true;
            }
            members = rest;
        }
        false
    }

    /// All that ε-moves lead to from `seeds`, which are used up.
    pub fn closure(
        &mut self,
        seeds: &mut Vec<State>,
        budget: &mut Budget,
    ) -> Result<Set, Exhausted> {
        self.closures += 1;
        self.closed.clear();
        let mut work = 0;
        let mut ascending = true;
        let mut highest = 0;
        let mut next = 0;
        while let Some(&state) = seeds.as_slice().get(next) {
            next += 1;
            if self.visited[state as usize] == self.closures {
                continue;
            }
            self.visited[state as usize] = self.closures;
            let node = self.nodes[state as usize];
            let mut matters = node.accepting;
            let mut index = node.first;
            while index < node.end {
                match self.edges[index] {
                    Edge {
                        label: Expr::EPSILON,
                        to,
                    } => seeds.push(to),
                    _ => matters = true,
                }
                index += 1;
            }
            work += VISIT_WORK + (node.end - node.first) / EDGES_PER_STEP;
            if matters {
                ascending &= highest <= state;
                highest = state;
                self.closed.push(state);
            }
        }
        seeds.clear();
        if self.closed.len() == 1 {
            return budget.spend(work).map(|()| Set(highest));
        }
        if !ascending {
            work += SORT_WORK * self.closed.len();
            self.closed.sort_unstable();
        }
        budget.spend(work + NUMBERING_WORK)?;
        let (number, _) = self.others.intern(&self.closed);
        Ok(Set((self.singles.len() + number) as u32))
    }

    /// Fills `row` with the moves from `set`, by class. A class that leads nowhere is left out.
    pub fn row(
        &mut self,
        set: Set,
        row: &mut Vec<Move>,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        self.gather_targets(set, budget)?;
        if self.used.len() > 1 {
            self.used.sort_unstable();
        }
        row.clear();
        let mut next = 0;
        while let Some(&class) = self.used.as_slice().get(next) {
            // The classes of one wide label tend to follow each other, with the same targets.
            let first = next;
            let mut seeds = std::mem::take(&mut self.targets[class.index()]);
            next += 1;
            while next < self.used.len() && self.targets[self.used[next].index()] == seeds {
                self.targets[self.used[next].index()].clear();
                next += 1;
            }
            let to = self.closure(&mut seeds, budget)?;
            self.targets[class.index()] = seeds;
            row.push(Move { class, to });
            let mut same = first + 1;
            while same < next {
                row.push(Move {
                    class: self.used[same],
                    to,
                });
                same += 1;
            }
        }
        self.used.clear();
        Ok(())
    }

    fn gather_targets(&mut self, set: Set, budget: &mut Budget) -> Result<(), Exhausted> {
        let mut members = members(&self.singles, &self.others, set);
        while let [state, rest @ ..] = members {
            let node = self.nodes[*state as usize];
            let mut work = node.end - node.first;
            let mut index = node.first;
            while index < node.end {
                let edge = self.edges[index];
                let mut classes = self.classes.of(edge.label);
                work += classes.len();
                while let &[class, ref others @ ..] = classes {
                    if self.usable[class.index()] {
                        let targets = &mut self.targets[class.index()];
                        if targets.is_empty() {
                            self.used.push(class);
                        }
                        targets.push(edge.to);
                    }
                    classes = others;
                }
                index += 1;
            }
            budget.spend(work)?;
            members = rest;
        }
        Ok(())
    }
}

fn members<'a>(singles: &'a [State], others: &'a Interner, set: Set) -> &'a [State] {
    let number = set.0 as usize;
    if number < singles.len() {
        std::slice::from_ref(&singles[number])
    } else {
        others.key(number - singles.len())
    }
}

/// How a search reached one of its steps: from which step, on which class. `None` for the first.
pub type Origin = Option<(usize, ClassId)>;

/// The classes read on the way to `step`.
pub fn path_to(step: usize, origin: impl Fn(usize) -> Origin) -> Vec<ClassId> {
    let steps = std::iter::successors(origin(step), |&(earlier, _)| origin(earlier));
    let mut word: Vec<_> = steps.map(|(_, class)| class).collect();
    word.reverse();
    word
}
