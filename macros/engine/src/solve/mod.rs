//! The three classical ways from an automaton to a regex.

mod arden;
mod elimination;
mod gnfa;
mod graph;
mod matrix;
mod sliding;
mod trace;

pub use gnfa::{Change, Gnfa, Merge};
pub use graph::{Graph, postorder};
pub use trace::{Equation, Step, Trace};

use nfa2regex_kernel::Expr;

use crate::Algebra;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Elimination,
    Arden,
    Matrix,
}

/// Which limit a conversion would pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooBig {
    Length,
    /// The work that the limit on the length allows.
    Work,
    Depth,
    MatrixStates,
    /// The states of the DFA that `search` needs.
    Search,
    /// The steps for building it, of which there were this many.
    SearchWork(usize),
}

/// Solves `graph`, taking the states in `order` first.
pub fn solve(
    algebra: &mut Algebra,
    graph: &Graph,
    method: Method,
    order: &[usize],
    max_len: usize,
    trace: &mut Trace,
) -> Result<Expr, TooBig> {
    let solve = match method {
        Method::Elimination => elimination::solve,
        Method::Arden => arden::solve,
        Method::Matrix => matrix::solve,
    };
    solve(algebra, graph, order, max_len, trace).map(|expr| sliding::slide(algebra, expr))
}
