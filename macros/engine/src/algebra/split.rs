//! Splits the counts that a dialect cannot write, without making a pattern ambiguous.
//!
//! Left to the printer, `a{0,300}` is `a{0,255}a{0,45}` in POSIX, which matches `a` in two ways. For
//! `search` it becomes `a{255}a{0,45}|a{0,254}`: each number of copies has one branch, and the
//! branch with more copies comes first. Without `search`, a much larger count is split in this way too, as its many
//! ways to match would slow both the engine and the proof quadratically.

use nfa2regex_common::collections::Map;
use nfa2regex_kernel::Dialect;
use nfa2regex_runtime::print::ANY_COUNT;

use super::{Algebra, Expr, Node};

/// Without `search`, the most optional copies that are left to a second count.
const SECOND_COUNT: u32 = 255;

impl Algebra {
    /// `root`, with the counts split that the printer would make too ambiguous.
    pub(crate) fn split_counts(&mut self, root: Expr, dialect: Dialect, search: bool) -> Expr {
        if !search && self.largest_count(Expr::EPSILON, dialect) == ANY_COUNT {
            return root;
        }
        let mut split = Map::new();
        for expr in self.subexpressions(root).into_iter().rev() {
            let all = |exprs: &[Expr]| exprs.iter().map(|expr| split[expr]).collect::<Vec<_>>();
            let result = match self.node(expr).clone() {
                Node::Empty | Node::Epsilon | Node::Set(_) => expr,
                Node::Concat(parts) => self.sequence(&all(&parts)),
                Node::Alt(branches) => self.either(&all(&branches)),
                Node::Repeat(inner, min, max) => {
                    self.split_count(split[&inner], min, max, dialect, search)
                }
            };
            split.insert(expr, result);
        }
        split[&root]
    }

    fn split_count(
        &mut self,
        inner: Expr,
        min: u32,
        max: Option<u32>,
        dialect: Dialect,
        search: bool,
    ) -> Expr {
        let largest = match dialect {
            Dialect::Textbook | Dialect::Latex => 1,
            _ => self.largest_count(inner, dialect),
        };
        let tolerated = if search {
            largest
        } else {
            largest + largest.min(SECOND_COUNT)
        };
        let Some(optional) = max.map(|max| max - min).filter(|&count| count > tolerated) else {
            return self.verbatim(Node::Repeat(inner, min, max));
        };
        let block = self.copies(inner, largest, largest);
        let fewer = self.copies(inner, 0, largest - 1);
        let blocks = (optional - 1) / largest;
        let mut rest = self.copies(inner, 0, optional - blocks * largest);
        for _ in 0..blocks {
            let more = self.sequence(&[block, rest]);
            rest = match fewer {
                Expr::EPSILON => self.copies(more, 0, 1),
                _ => self.either(&[more, fewer]),
            };
        }
        match self.copies(inner, min, min) {
            Expr::EPSILON => rest,
            required => self.sequence(&[required, rest]),
        }
    }

    fn copies(&mut self, inner: Expr, min: u32, max: u32) -> Expr {
        match (min, max) {
            (0, 0) => Expr::EPSILON,
            (1, 1) => inner,
            _ => self.verbatim(Node::Repeat(inner, min, Some(max))),
        }
    }
}
