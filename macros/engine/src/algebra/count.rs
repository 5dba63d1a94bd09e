//! Joins the branches of a union that repeat the same thing: x{a,b} | x{c,d} = x{a,max(b,d)} where a ≤ c ≤ b +
//! 1.
//!
//! Factoring alone cannot see that `x{0,2}` and `xxx x{0,3}` belong together, since they share no factor.

use nfa2regex_common::collections::sort;

use super::union::Branches;
use super::{Algebra, Expr, Law, Node, work};

/// Each body is held against every branch, so more than this would be quadratic.
const MAX_BODIES: usize = 4;
/// The `max` of a count that has none.
const UNBOUNDED: u32 = u32::MAX;

/// How many copies of some body an expression matches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Count {
    min: u32,
    max: u32,
}

impl Algebra {
    /// Joins the branches that are counts of one body with no gap between them.
    pub(super) fn merge_counts(&mut self, branches: &mut Branches) {
        let mut bodies = Vec::new();
        for &branch in &branches.list {
            if let Some(body) = self.counted_body(branch)
                && bodies.len() < MAX_BODIES
                && !bodies.contains(&body)
            {
                bodies.push(body);
            }
        }
        for body in bodies {
            self.merge_counts_of(body, branches);
        }
    }

    fn merge_counts_of(&mut self, body: Expr, branches: &mut Branches) {
        self.charge(work::LOOKUP * branches.list.len());
        let count = |&branch: &Expr| self.count(branch, body);
        let mut counts: Vec<_> = branches.list.iter().filter_map(count).collect();
        let before = counts.len();
        sort(&mut counts);
        counts.dedup_by(|next, last| {
            let touches = next.min <= last.max.saturating_add(1);
            if touches {
                last.max = last.max.max(next.max);
            }
            touches
        });
        if counts.len() < before {
            branches.list.retain(|branch| count(branch).is_none());
            for count in counts {
                let merged = self.counted(body, count);
                self.flatten(merged, branches);
            }
        }
    }

    /// (x{1,n})? = x{0,n}, which keeps a bounded count flat however high it goes.
    pub(super) fn optional_count(&mut self, inner: Expr) -> Option<Expr> {
        let body = self.counted_body(inner)?;
        let count = self.count(inner, body).filter(|count| count.min == 1)?;
        Some(self.counted(body, Count { min: 0, ..count }))
    }

    fn counted(&mut self, body: Expr, Count { min, max }: Count) -> Expr {
        self.note(Law::Count);
        self.repeat(body, min, (max != UNBOUNDED).then_some(max))
    }

    /// The body of a repetition at either end of `expr`, if all of `expr` is a count of that.
    fn counted_body(&self, expr: Expr) -> Option<Expr> {
        let factors = self.factor_slice(expr);
        let body_of = |end: Expr| match *self.node(end) {
            Node::Repeat(body, ..) if self.count(expr, body).is_some() => Some(body),
            _ => None,
        };
        body_of(*factors.last()?).or_else(|| body_of(factors[0]))
    }

    /// `None` unless `expr` is nothing but copies and repetitions of `body`.
    fn count(&self, expr: Expr, body: Expr) -> Option<Count> {
        let block = self.factor_slice(body);
        let mut rest = self.factor_slice(expr);
        let mut count = Count { min: 0, max: 0 };
        while let [first, others @ ..] = rest {
            let (min, max, after) = match *self.node(*first) {
                Node::Repeat(inner, min, max) if inner == body => {
                    (min, max.unwrap_or(UNBOUNDED), others)
                }
                _ => (1, 1, rest.strip_prefix(block)?),
            };
            count.min += min;
            count.max = count.max.saturating_add(max);
            rest = after;
        }
        Some(count)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::assert_simplifies;

    #[test]
    fn counts_join_unless_there_is_a_gap() {
        assert_simplifies(&[
            ("a{0,2}|a{3,6}", "a{0,6}"),
            ("(ab){0,3}|(ab){4,}", "(ab)*"),
            ("(a?a{0,4}a)?", "a{0,6}"),
            ("a{0,2}|a{4,6}", "(aaaa)?a{0,2}"),
        ]);
    }
}
