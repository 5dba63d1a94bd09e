//! Finds the runs in a concatenation that can be written as one count.
//!
//! A run is made of copies of one block of factors and of repetitions of that block, in any order. Counts
//! add, since x{a,b} x{c,d} = x{a+c,b+d}. In `ab ab (ab)? c`, the run at the first factor is `(ab){2,3}`.
//!
//! The factors are read from the right, so a run is its first piece joined to the run after that piece.
//! That makes the cost linear in the factors, times the longest block.

use nfa2regex_kernel::{Expr, Node};

use crate::Algebra;

/// The most factors in a block, unless it is the body of a repetition.
const MAX_PERIOD: usize = 48;
/// How many periods are tried in one unit of work.
const PERIODS_PER_WORK: usize = 6;

/// `len` factors that together are `body{min,max}`.
#[derive(Clone, Copy)]
pub struct Run {
    pub len: usize,
    pub body: Expr,
    pub min: u32,
    pub max: Option<u32>,
}

impl Run {
    fn new(len: usize, body: Expr, min: u32, max: Option<u32>) -> Self {
        Self {
            len,
            body,
            min,
            max,
        }
    }

    fn then(self, next: Self) -> Self {
        let max = self.max.zip(next.max).map(|(left, right)| left + right);
        Self::new(self.len + next.len, self.body, self.min + next.min, max)
    }
}

pub struct Runs<'a> {
    factors: &'a [Expr],
    /// For each factor read so far, the longest run of each block that starts there.
    longest: Vec<Vec<Run>>,
    /// For each period, how many factors from the last one read on equal the one a period later.
    matches: [usize; MAX_PERIOD + 1],
}

impl<'a> Runs<'a> {
    pub fn new(factors: &'a [Expr]) -> Self {
        Self {
            factors,
            longest: vec![Vec::new(); factors.len() + 1],
            matches: [0; MAX_PERIOD + 1],
        }
    }

    /// The runs of several pieces that start at `at`. Must be called for each factor, from the last.
    pub fn starting_at(&mut self, algebra: &mut Algebra, at: usize) -> Vec<Run> {
        let mut runs = Vec::new();
        for piece in self.first_pieces(algebra, at) {
            let next = at + piece.len;
            let block = algebra.factors(piece.body);
            let same_body = self.longest[next].iter().find(|run| run.body == piece.body);
            let rest = same_body.copied().or_else(|| {
                self.factors[next..]
                    .starts_with(&block)
                    .then(|| copy(piece.body, block.len()))
            });
            let run = rest.map_or(piece, |rest| piece.then(rest));
            self.longest[at].push(run);
            if rest.is_some() {
                runs.push(run);
            }
            // Without its last copy, which may belong to a run of another block.
            if run.len > 2 * block.len()
                && run.min > 0
                && self.factors[..at + run.len].ends_with(&block)
            {
                let max = run.max.map(|max| max - 1);
                runs.push(Run::new(run.len - block.len(), run.body, run.min - 1, max));
            }
        }
        runs
    }

    /// The repetition at `at`, and each block there that is followed by a copy or a repetition of itself.
    fn first_pieces(&mut self, algebra: &mut Algebra, at: usize) -> Vec<Run> {
        let factors = &self.factors[at..];
        let mut pieces = Vec::new();
        if let Node::Repeat(body, min, max) = *algebra.node(factors[0]) {
            pieces.push(Run::new(1, body, min, max));
        }
        let periods = factors.len().min(MAX_PERIOD + 1);
        algebra.charge(1 + periods / PERIODS_PER_WORK);
        // How far a shorter period reaches. A multiple of it that reaches no further adds nothing.
        let mut covered = 0;
        let mut period = 1;
        while period < periods {
            let matches = &mut self.matches[period];
            *matches = if factors[0].index() == factors[period].index() {
                *matches + 1
            } else {
                0
            };
            let reach = period + *matches;
            if *matches >= period && reach > covered {
                covered = reach;
                pieces.push(copy(algebra.sequence(&factors[..period]), period));
            } else if let Node::Repeat(body, ..) = *algebra.node(factors[period])
                && *algebra.factors(body) == factors[..period]
            {
                pieces.push(copy(body, period));
            }
            period += 1;
        }
        pieces
    }
}

fn copy(body: Expr, len: usize) -> Run {
    Run::new(len, body, 1, Some(1))
}
