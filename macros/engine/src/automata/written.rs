//! The automaton as the user wrote it.

use super::reachable;
use crate::Expr;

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
    /// In a lexer, which token this is. The lowest wins.
    pub tag: u32,
}

impl Exit {
    pub fn accepting(state: usize) -> Self {
        Self {
            state,
            label: Expr::EPSILON,
            tag: 0,
        }
    }
}

impl Automaton {
    /// Which states a path from a start state leads to.
    pub fn reachable(&self) -> Vec<bool> {
        reachable(
            self.names.len(),
            self.starts.iter().copied(),
            self.transitions.iter().map(|t| (t.from, t.to)),
        )
    }

    /// The part that leads to the exits whose tag is `wanted`, with its states renumbered.
    pub fn restricted(&self, wanted: impl Fn(u32) -> bool) -> Self {
        let exits = || self.exits.iter().filter(|exit| wanted(exit.tag));
        let backwards = self.transitions.iter().map(|t| (t.to, t.from));
        let live = reachable(self.names.len(), exits().map(|exit| exit.state), backwards);
        let kept: Vec<_> = (0..live.len()).filter(|&state| live[state]).collect();
        let number = |state: usize| kept.partition_point(|&other| other < state);
        let transitions = self.transitions.iter().filter(|t| live[t.to]);
        Self {
            names: kept
                .iter()
                .map(|&state| self.names[state].clone())
                .collect(),
            starts: self
                .starts
                .iter()
                .filter(|&&state| live[state])
                .map(|&state| number(state))
                .collect(),
            transitions: transitions
                .map(|t| Transition {
                    from: number(t.from),
                    to: number(t.to),
                    ..*t
                })
                .collect(),
            exits: exits()
                .map(|exit| Exit {
                    state: number(exit.state),
                    ..*exit
                })
                .collect(),
        }
    }
}
