//! A record of the steps that a method took, for `explain`.

use nfa2regex_kernel::Expr;

use super::{Change, Graph};

/// The most steps recorded, and the most states that a diagram, system or matrix is recorded for.
const MAX_STEPS: usize = 100;
const MAX_STATES: usize = 30;

/// A state's variable and its terms, as (coefficient, variable). The sink stands for no variable.
pub type Equation = (usize, Vec<(Expr, usize)>);

pub type Matrix = Vec<Vec<Expr>>;

#[derive(Clone, Debug)]
pub enum Step {
    /// These states lie on no accepting path.
    Trimmed(Vec<usize>),
    /// The automaton with its fresh start and end.
    Wrapped(Option<Graph>),
    Removed {
        state: usize,
        looped: Expr,
        changes: Vec<Change>,
        left: Option<Graph>,
    },
    System(Vec<Equation>),
    Lemma {
        before: Equation,
        after: Equation,
    },
    /// X = A X, whose least solution is empty.
    Vanished(Equation),
    Substituted {
        state: usize,
        results: Vec<Equation>,
    },
    /// H and a, for these states.
    Matrices {
        states: Vec<usize>,
        h: Matrix,
        a: Vec<Expr>,
    },
    /// The star of a matrix that is split into [A B; C D], where A is for the `upper` states.
    Blocks {
        upper: Vec<usize>,
        lower: Vec<usize>,
        d_star: Matrix,
        /// A | B D* C
        round_trips: Matrix,
        star: Matrix,
    },
    /// H*, for these states.
    Star(Vec<usize>, Matrix),
    Languages(Vec<(usize, Expr)>),
}

#[derive(Debug, Default)]
pub struct Trace {
    pub steps: Vec<Step>,
    /// Whether anything was left out for its size.
    pub abridged: bool,
    enabled: bool,
}

impl Trace {
    pub fn new(enabled: bool) -> Self {
        Self {
            enabled,
            ..Self::default()
        }
    }

    /// Whether there is room for one more step.
    pub fn wants_step(&mut self) -> bool {
        self.admits(self.steps.len() < MAX_STEPS)
    }

    /// Whether something with an entry for each of `states` is wanted.
    pub fn wants_all(&mut self, states: usize) -> bool {
        self.admits(states <= MAX_STATES)
    }

    fn admits(&mut self, fits: bool) -> bool {
        self.abridged |= self.enabled && !fits;
        self.enabled && fits
    }
}
