//! The automaton as the user wrote it.

use nfa2regex_common::collections::{Set, sort};
use nfa2regex_common::limits;

use super::nfa::Builder;
use super::{NfaState, TagId, TooManyEdges, reachable};
use crate::{Arena, Expr, Node};

/// A generalised NFA: every label is a verbatim regex. States are indices into `names`.
#[derive(Clone, Debug, Default)]
pub struct Automaton {
    pub names: Vec<String>,
    pub starts: Vec<usize>,
    pub transitions: Vec<Transition>,
    pub exits: Vec<Exit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    pub from: usize,
    pub label: Expr,
    pub to: usize,
}

/// A way to accept: ε for a final state, or the term of an equation that has no variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exit {
    pub state: usize,
    pub label: Expr,
    pub tag: TagId,
}

impl Exit {
    pub fn accepting(state: usize) -> Self {
        Self::reading(state, Expr::EPSILON)
    }

    pub fn tagged(state: usize, tag: TagId) -> Self {
        let label = Expr::EPSILON;
        Self { state, label, tag }
    }

    /// Accepts after a last word of `label`.
    pub fn reading(state: usize, label: Expr) -> Self {
        Self {
            state,
            label,
            tag: TagId::ONLY,
        }
    }
}

impl Automaton {
    /// The automaton that is nothing but `label`. Its one state has no name.
    pub fn of_label(label: Expr) -> Self {
        Self {
            names: vec![String::new()],
            starts: vec![0],
            transitions: Vec::new(),
            exits: vec![Exit::reading(0, label)],
        }
    }

    /// Which states a path from a start state leads to.
    pub fn reachable(&self) -> Vec<bool> {
        self.reachable_by(&|_| true)
    }

    /// The same for paths whose labels are all `passable`.
    pub fn reachable_by(&self, passable: &dyn Fn(Expr) -> bool) -> Vec<bool> {
        let transitions = self.transitions.iter().filter(|t| passable(t.label));
        let arcs = transitions.map(|t| (t.from, t.to));
        reachable(self.names.len(), self.starts.iter().copied(), arcs)
    }

    /// The same automaton with the states of each piece copied in, so that every label is a regex.
    /// The new states come last, and are named after the state that they follow: `q.1`, `q.2`.
    pub fn spliced(&self, arena: &Arena) -> Result<Self, TooManyEdges> {
        if !arena.has_pieces() {
            return Ok(self.clone());
        }
        let mut builder = Builder::new(arena, self.names.len(), limits::EDGES);
        let labels = self
            .transitions
            .iter()
            .map(|t| t.label)
            .chain(self.exits.iter().map(|exit| exit.label));
        let with_pieces = holding_pieces(arena, labels.collect());
        builder.only = Some(with_pieces.clone());

        // For each new state, the written state that it follows.
        let mut origins = Vec::new();
        let mut spliced = Self {
            transitions: Vec::new(),
            ..self.clone()
        };
        for &Transition { from, label, to } in &self.transitions {
            builder.connect(NfaState::at(from), label, NfaState::at(to))?;
            origins.resize(builder.nfa.states() - self.names.len(), from);
        }
        for exit in spliced
            .exits
            .iter_mut()
            .filter(|exit| with_pieces.contains(&exit.label))
        {
            let state = builder
                .extend(NfaState::at(exit.state), exit.label)?
                .index();
            origins.resize(builder.nfa.states() - self.names.len(), exit.state);
            (exit.state, exit.label) = (state, Expr::EPSILON);
        }
        let transition = |(from, label, to): (NfaState, _, NfaState)| Transition {
            from: from.index(),
            label,
            to: to.index(),
        };
        spliced.transitions = builder.nfa.arcs().map(transition).collect();

        let mut taken: Set<_> = self.names.iter().cloned().collect();
        let mut counters = vec![1..; self.names.len()];
        for origin in origins {
            let mut names = counters[origin]
                .by_ref()
                .map(|n: usize| format!("{}.{n}", self.names[origin]));
            spliced
                .names
                .extend(names.find(|name| taken.insert(name.clone())));
        }
        Ok(spliced)
    }

    /// For each of `kinds` kinds of tag, the part that leads to its exits, with its states renumbered.
    pub fn split(
        &self,
        kinds: usize,
        kind_of: impl Fn(TagId) -> usize,
    ) -> impl Iterator<Item = Self> {
        let mut exits = vec![Vec::new(); kinds];
        for exit in self.exits.iter().filter(|_| kinds > 0) {
            exits[kind_of(exit.tag)].push(*exit);
        }
        let mut incoming = vec![Vec::new(); self.names.len()];
        for (index, transition) in self.transitions.iter().enumerate().filter(|_| kinds > 0) {
            incoming[transition.to].push(index);
        }
        exits
            .into_iter()
            .map(move |exits| self.leading_to(exits, &incoming))
    }

    fn leading_to(&self, mut exits: Vec<Exit>, incoming: &[Vec<usize>]) -> Self {
        let mut kept = Set::new();
        let mut transitions = Vec::<usize>::new();
        let mut pending: Vec<_> = exits.iter().map(|exit| exit.state).collect();
        while let Some(state) = pending.pop() {
            if kept.insert(state) {
                transitions.extend(&incoming[state]);
                pending.extend(
                    incoming[state]
                        .iter()
                        .map(|&index| self.transitions[index].from),
                );
            }
        }
        sort(&mut transitions);
        let kept: Vec<_> = kept.into_iter().collect();
        let number = |state: usize| kept.partition_point(|&other| other < state);
        for exit in &mut exits {
            exit.state = number(exit.state);
        }
        let renumbered = |t: Transition| Transition {
            from: number(t.from),
            to: number(t.to),
            ..t
        };
        Self {
            names: kept
                .iter()
                .map(|&state| self.names[state].clone())
                .collect(),
            starts: self
                .starts
                .iter()
                .filter_map(|state| kept.binary_search(state).ok())
                .collect(),
            transitions: transitions
                .into_iter()
                .map(|index| renumbered(self.transitions[index]))
                .collect(),
            exits,
        }
    }
}

/// The parts of `labels` that are pieces, or have one inside.
fn holding_pieces(arena: &Arena, labels: Set<Expr>) -> Set<Expr> {
    let mut holding = Set::new();
    for label in labels {
        for part in arena.subexpressions(label).into_iter().rev() {
            let holds = match arena.node(part) {
                Node::Concat(children) | Node::Alt(children) => {
                    children.iter().any(|child| holding.contains(child))
                }
                Node::Repeat(inner, ..) => {
                    holding.contains(inner) || arena.as_piece(part).is_some()
                }
                Node::Empty | Node::Epsilon | Node::Set(_) => false,
            };
            holding.extend(holds.then_some(part));
        }
    }
    holding
}
