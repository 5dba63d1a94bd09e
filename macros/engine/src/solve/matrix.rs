//! The matrix method (Conway): q = a | H q has the least solution q = H* a.
//!
//! Here q is the vector of the states' languages, H is the matrix of labels, and a holds the labels that end a
//! word.

use nfa2regex_common::collections::sort;
use nfa2regex_common::limits;
use nfa2regex_kernel::Expr;

use super::trace::Matrix;
use super::{Gnfa, Graph, Merge, Step, TooBig, Trace};
use crate::Algebra;

/// With more states, the steps on the way to H* would fill many pages.
const MAX_WORKED: usize = 8;

pub(super) fn solve(
    algebra: &mut Algebra,
    graph: &Graph,
    order: &[usize],
    max_len: usize,
    trace: &mut Trace,
) -> Result<Expr, TooBig> {
    if graph.states > limits::MATRIX_STATES {
        return Err(TooBig::MatrixStates);
    }
    // The star solves for its last block first, so the states that `order` lists go last, reversed.
    let rest = (0..graph.states).filter(|state| !order.contains(state));
    let states: Vec<_> = rest.chain(order.iter().rev().copied()).collect();
    let mut gnfa = Gnfa::new(algebra, graph, Merge::Early, max_len);
    let mut block = |rows: &[usize], columns: &[usize]| -> Matrix {
        rows.iter()
            .map(|&from| {
                columns
                    .iter()
                    .map(|&to| gnfa.label(algebra, from, to))
                    .collect()
            })
            .collect()
    };
    let (starts, h, a) = (
        block(&[graph.source()], &states),
        block(&states, &states),
        block(&states, &[graph.sink()]),
    );
    if states.is_empty() {
        return Ok(Expr::EMPTY);
    }

    let deadline = algebra.work().saturating_add(
        max_len
            .max(limits::PATTERN_LEN)
            .saturating_mul(limits::MATRIX_WORK_PER_CHAR),
    );
    let is_traced = trace.wants_all(states.len());
    let working = (is_traced && states.len() <= MAX_WORKED).then(Vec::new);
    let mut kleene = Kleene {
        algebra,
        deadline,
        working,
    };
    let star = kleene.star(&h, &states)?;
    let languages = kleene.product(&star, &a)?;
    let result = kleene.product(&starts, &languages)?[0][0];
    if is_traced {
        let mut languages: Vec<_> = states.iter().copied().zip(languages.concat()).collect();
        sort(&mut languages);
        trace.steps.push(Step::Matrices {
            states: states.clone(),
            h,
            a: a.concat(),
        });
        trace.steps.extend(kleene.working.unwrap_or_default());
        trace
            .steps
            .extend([Step::Star(states, star), Step::Languages(languages)]);
    }
    Ok(result)
}

/// Matrices of regexes, which form a Kleene algebra themselves.
struct Kleene<'a> {
    algebra: &'a mut Algebra,
    deadline: usize,
    /// Each split so far, if they are wanted.
    working: Option<Vec<Step>>,
}

impl Kleene<'_> {
    /// With F = (A | B D* C)*:
    ///
    /// ```text
    /// [A B]*   [F        F B D*          ]
    /// [C D]  = [D* C F   D* | D* C F B D*]
    /// ```
    fn star(&mut self, matrix: &[Vec<Expr>], states: &[usize]) -> Result<Matrix, TooBig> {
        if let [row] = matrix {
            return Ok(vec![vec![self.algebra.star(row[0])]]);
        }
        let half = matrix.len() / 2;
        let halves = |rows: &[Vec<Expr>]| -> (Matrix, Matrix) {
            rows.iter()
                .map(|row| (row[..half].to_vec(), row[half..].to_vec()))
                .unzip()
        };
        let ((a, b), (c, d)) = (halves(&matrix[..half]), halves(&matrix[half..]));
        let (upper, lower) = states.split_at(half);
        let d_star = self.star(&d, lower)?;
        let (across, back) = (self.product(&b, &d_star)?, self.product(&d_star, &c)?);
        let round_trip = self.product(&across, &c)?;
        let round_trips = self.sum(&a, &round_trip);
        let f = self.star(&round_trips, upper)?;
        let (top_right, bottom_left) = (self.product(&f, &across)?, self.product(&back, &f)?);
        let detour = self.product(&bottom_left, &across)?;
        let bottom_right = self.sum(&d_star, &detour);
        let rows = f
            .into_iter()
            .zip(top_right)
            .chain(bottom_left.into_iter().zip(bottom_right));
        let star: Matrix = rows.map(|(left, right)| [left, right].concat()).collect();
        if let Some(working) = &mut self.working {
            working.push(Step::Blocks {
                upper: upper.to_vec(),
                lower: lower.to_vec(),
                d_star,
                round_trips,
                star: star.clone(),
            });
        }
        Ok(star)
    }

    fn sum(&mut self, left: &Matrix, right: &Matrix) -> Matrix {
        let mut row = |left: &[Expr], right| {
            left.iter()
                .zip(right)
                .map(|(&x, &y)| self.algebra.union(&[x, y]))
                .collect()
        };
        left.iter()
            .zip(right)
            .map(|(left, right)| row(left, right))
            .collect()
    }

    fn product(&mut self, left: &Matrix, right: &Matrix) -> Result<Matrix, TooBig> {
        let mut entry = |row: &[Expr], column: usize| {
            let pairs = row.iter().zip(right).filter(|&(&x, _)| x != Expr::EMPTY);
            let terms: Vec<_> = pairs
                .map(|(&x, other)| self.algebra.concat(&[x, other[column]]))
                .collect();
            let entry = self.algebra.union(&terms);
            match self.algebra.facts(entry).depth {
                depth if depth > limits::DEPTH => Err(TooBig::Depth),
                _ if self.algebra.work() > self.deadline => Err(TooBig::Work),
                _ => Ok(entry),
            }
        };
        left.iter()
            .map(|row| {
                (0..right[0].len())
                    .map(|column| entry(row, column))
                    .collect()
            })
            .collect()
    }
}
