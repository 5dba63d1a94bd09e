//! NFAs in which an edge reads either nothing, or one symbol from a set. They are built by a variant of
//! Thompson's construction.

use nfa2regex_common::collections::Set;
use nfa2regex_common::limits::{self, Budget};

use super::{Automaton, NfaState, TagId, Transition, reachable};
use crate::{Arena, Expr, Node};

/// An NFA whose every edge leads to a state that can still accept.
#[derive(Clone, Debug, Default)]
pub struct Nfa {
    /// Each state's edges, in the order a leftmost-first engine tries them. A label is ε or a set.
    pub edges: Vec<Vec<(Expr, NfaState)>>,
    pub starts: Vec<NfaState>,
    /// The tag of each accepting state.
    pub tags: Vec<Option<TagId>>,
}

/// Spelling the labels out takes more than [`limits::EDGES`] edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyEdges;

impl Nfa {
    fn with_states(states: usize) -> Self {
        Self {
            edges: vec![Vec::new(); states],
            starts: Vec::new(),
            tags: vec![None; states],
        }
    }

    /// The written states keep their numbers.
    pub fn of_automaton(arena: &Arena, automaton: &Automaton) -> Result<Self, TooManyEdges> {
        let mut builder = Builder::new(arena, automaton.names.len(), limits::EDGES);
        builder.nfa.starts = automaton
            .starts
            .iter()
            .map(|&state| NfaState::at(state))
            .collect();
        for &Transition { from, label, to } in &automaton.transitions {
            builder.connect(NfaState::at(from), label, NfaState::at(to))?;
        }
        for exit in &automaton.exits {
            let state = match exit.label {
                Expr::EPSILON => NfaState::at(exit.state),
                label => builder.extend(NfaState::at(exit.state), label)?,
            };
            let tag = &mut builder.nfa.tags[state.index()];
            *tag = Some(tag.map_or(exit.tag, |earlier| earlier.min(exit.tag)));
        }
        Ok(builder.nfa.trimmed())
    }

    /// State 0 starts, and state 1 accepts and has no edges.
    pub fn of_expr(arena: &Arena, expr: Expr) -> Result<Self, TooManyEdges> {
        let mut builder = Builder::new(arena, 2, limits::PATTERN_EDGES);
        builder.nfa.starts.push(NfaState(0));
        builder.nfa.tags[1] = Some(TagId::ONLY);
        builder.connect(NfaState(0), expr, NfaState(1))?;
        // Only ∅ can cut a state off from state 1.
        Ok(if builder.has_met_empty {
            builder.nfa.trimmed()
        } else {
            builder.nfa
        })
    }

    pub fn states(&self) -> usize {
        self.edges.len()
    }

    pub(super) fn arcs(&self) -> impl Iterator<Item = (NfaState, Expr, NfaState)> {
        (0..)
            .map(NfaState)
            .zip(&self.edges)
            .flat_map(|(from, edges)| edges.iter().map(move |&(label, to)| (from, label, to)))
    }

    fn accepting(&self) -> impl Iterator<Item = usize> {
        (0..self.states()).filter(|&state| self.tags[state].is_some())
    }

    /// Drops the edges into states that cannot accept.
    pub fn trimmed(mut self) -> Self {
        let backwards = self.arcs().map(|(from, _, to)| (to.index(), from.index()));
        let live = reachable(self.states(), self.accepting(), backwards);
        if live.contains(&false) {
            self.edges
                .iter_mut()
                .for_each(|edges| edges.retain(|&(_, to)| live[to.index()]));
            self.starts.retain(|&state| live[state.index()]);
        }
        self
    }

    /// Which states a path of `passable` labels leads to from a start state.
    fn reachable_by(&self, passable: fn(Expr) -> bool) -> Vec<bool> {
        let starts = self.starts.iter().map(|state| state.index());
        let arcs = self.arcs().filter(|&(_, label, _)| passable(label));
        let arcs = arcs.map(|(from, _, to)| (from.index(), to.index()));
        reachable(self.states(), starts, arcs)
    }

    pub fn accepts_empty(&self) -> bool {
        let at_once = self.reachable_by(|label| label == Expr::EPSILON);
        self.accepting().any(|state| at_once[state])
    }

    /// The same without the states that no word reaches, and with the rest renumbered.
    pub fn compacted(&self) -> Self {
        let reached = self.reachable_by(|_| true);
        let kept: Vec<_> = (0..self.states()).filter(|&state| reached[state]).collect();
        let number =
            |state: NfaState| NfaState::at(kept.partition_point(|&other| other < state.index()));
        let edges = |&state: &usize| {
            self.edges[state]
                .iter()
                .map(|&(label, to)| (label, number(to)))
                .collect()
        };
        Self {
            edges: kept.iter().map(edges).collect(),
            starts: self.starts.iter().map(|&state| number(state)).collect(),
            tags: kept.iter().map(|&state| self.tags[state]).collect(),
        }
    }

    /// The NFA of the mirrored words, without tags.
    pub fn reversed(&self) -> Self {
        let mut reversed = Self::with_states(self.states());
        reversed.starts = self.accepting().map(NfaState::at).collect();
        self.arcs()
            .for_each(|(from, label, to)| reversed.edges[to.index()].push((label, from)));
        self.starts
            .iter()
            .for_each(|&state| reversed.tags[state.index()] = Some(TagId::ONLY));
        reversed.trimmed()
    }

    pub fn untagged(mut self) -> Self {
        self.tags
            .iter_mut()
            .flatten()
            .for_each(|tag| *tag = TagId::ONLY);
        self
    }
}

pub(super) struct Builder<'a> {
    arena: &'a Arena,
    pub nfa: Nfa,
    /// If this is set, only these labels are taken apart, and any other is one edge.
    pub only: Option<Set<Expr>>,
    budget: Budget,
    has_met_empty: bool,
}

impl<'a> Builder<'a> {
    pub fn new(arena: &'a Arena, states: usize, edges: usize) -> Self {
        Self {
            arena,
            nfa: Nfa::with_states(states),
            only: None,
            budget: Budget::new(edges + 1),
            has_met_empty: false,
        }
    }

    fn fresh(&mut self) -> NfaState {
        self.nfa.edges.push(Vec::new());
        self.nfa.tags.push(None);
        NfaState::at(self.nfa.states() - 1)
    }

    pub fn extend(&mut self, from: NfaState, label: Expr) -> Result<NfaState, TooManyEdges> {
        let to = self.fresh();
        self.connect(from, label, to).map(|()| to)
    }

    fn edge(&mut self, from: NfaState, label: Expr, to: NfaState) -> Result<(), TooManyEdges> {
        if label == Expr::EMPTY {
            self.has_met_empty = true;
        } else {
            self.nfa.edges[from.index()].push((label, to));
        }
        self.budget.spend(1).map_err(|_| TooManyEdges)
    }

    /// Copies in the states of a piece.
    fn splice(&mut self, from: NfaState, piece: Expr, to: NfaState) -> Result<(), TooManyEdges> {
        let piece = self.arena.as_piece(piece).expect("a piece");
        let copies: Vec<_> = (0..piece.states()).map(|_| self.fresh()).collect();
        for &start in &piece.starts {
            self.edge(from, Expr::EPSILON, copies[start.index()])?;
        }
        for (source, label, target) in piece.arcs() {
            self.edge(copies[source.index()], label, copies[target.index()])?;
        }
        piece
            .accepting()
            .try_for_each(|state| self.edge(copies[state], Expr::EPSILON, to))
    }

    /// Adds no edge into `from` or out of `to`, so that paths cannot leak between labels.
    pub fn connect(
        &mut self,
        mut from: NfaState,
        label: Expr,
        to: NfaState,
    ) -> Result<(), TooManyEdges> {
        if let Some(only) = &self.only
            && !only.contains(&label)
        {
            return self.edge(from, label, to);
        }
        match self.arena.node(label) {
            Node::Empty | Node::Epsilon | Node::Set(_) => self.edge(from, label, to),
            Node::Repeat(..) if self.arena.as_piece(label).is_some() => {
                self.splice(from, label, to)
            }
            Node::Alt(branches) => branches
                .iter()
                .try_for_each(|&branch| self.connect(from, branch, to)),
            Node::Concat(parts) => {
                for &part in &parts[..parts.len() - 1] {
                    from = self.extend(from, part)?;
                }
                self.connect(from, parts[parts.len() - 1], to)
            }
            &Node::Repeat(inner, min, None) => {
                for _ in 1..min {
                    from = self.extend(from, inner)?;
                }
                let head = self.extend(from, Expr::EPSILON)?;
                let tail = if min == 0 {
                    head
                } else {
                    self.extend(head, inner)?
                };
                self.connect(tail, if min == 0 { inner } else { Expr::EPSILON }, head)?;
                self.connect(tail, Expr::EPSILON, to)
            }
            &Node::Repeat(inner, min, Some(max)) => {
                for copy in 0..max {
                    let next = self.extend(from, inner)?;
                    if copy >= min {
                        self.connect(from, Expr::EPSILON, to)?;
                    }
                    from = next;
                }
                self.connect(from, Expr::EPSILON, to)
            }
        }
    }
}
