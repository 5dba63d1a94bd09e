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
        Self { state, label: Expr::EPSILON, tag: 0 }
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

    /// The automaton that accepts only by the exits whose tag is `wanted`.
    pub fn restricted(&self, wanted: impl Fn(u32) -> bool) -> Self {
        let exits = self.exits.iter().filter(|exit| wanted(exit.tag)).copied().collect();
        Self { exits, ..self.clone() }
    }
}
