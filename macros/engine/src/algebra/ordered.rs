//! Builds a union and keeps the order of its branches, for patterns in which an engine must try one first.

use super::{Algebra, Expr, Node};

impl Algebra {
    /// `first|second`, where a leftmost-first engine must try `first` first.
    ///
    /// Only rewrites that keep both the order and the number of ways to match are used: a common
    /// suffix comes out, but a common prefix only as far as it is made of sets, which leave no choice.
    pub(crate) fn prefer(&mut self, first: Expr, second: Expr) -> Expr {
        match (first, second) {
            (Expr::EMPTY, only) | (only, Expr::EMPTY) => return only,
            (_, Expr::EPSILON) => return self.optional_in_order(first),
            _ => {}
        }
        match (self.node(first), self.node(second)) {
            (Node::Set(_), Node::Set(_)) => return self.union(&[first, second]),
            (_, &Node::Repeat(inner, 0, Some(1))) => {
                let either = self.prefer(first, inner);
                return self.optional_in_order(either);
            }
            _ => {}
        }
        let plain = [self.branches(first), self.branches(second)].concat();
        let plain = self.either(&plain);
        self.prefer_factored(first, second)
            .filter(|&it| self.size(it) <= self.size(plain))
            .unwrap_or(plain)
    }

    fn prefer_factored(&mut self, first: Expr, second: Expr) -> Option<Expr> {
        let (left, right) = (self.factors(first), self.factors(second));
        let same_set = |(l, r): &(&Expr, &Expr)| l == r && matches!(self.node(**l), Node::Set(_));
        let front = left.iter().zip(&*right).take_while(same_set).count();
        let back = left[front..]
            .iter()
            .rev()
            .zip(right[front..].iter().rev())
            .take_while(|(l, r)| l == r)
            .count();
        // An ε in first place would need a lazy quantifier.
        if front + back == 0 || front + back == left.len() {
            return None;
        }
        let parts = [
            &left[..front],
            &left[front..left.len() - back],
            &right[front..right.len() - back],
            &left[left.len() - back..],
        ];
        let [prefix, first, second, suffix] = parts.map(|factors| self.sequence(factors));
        let middle = self.prefer(first, second);
        Some(self.concat_in_order(&[prefix, middle, suffix]))
    }
}
