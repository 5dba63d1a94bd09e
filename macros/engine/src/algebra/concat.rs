//! Concatenation, and the laws that shorten a loop together with its neighbours.

use super::{Algebra, Expr, Law, Node, Op, key, work};

impl Algebra {
    /// The concatenation of `parts`.
    pub(crate) fn concat(&mut self, parts: &[Expr]) -> Expr {
        self.join(parts, Op::Concat)
    }

    /// The same, with only the laws that keep the order in which an engine tries its matches.
    /// Denesting does not: (a*ab)*a* finds all of `ab`, and (a|ab)* stops after the `a`.
    pub(crate) fn concat_in_order(&mut self, parts: &[Expr]) -> Expr {
        self.join(parts, Op::ConcatInOrder)
    }

    fn join(&mut self, parts: &[Expr], op: Op) -> Expr {
        let (mut real, mut last) = (0, Expr::EPSILON);
        for &part in parts {
            match part {
                Expr::EMPTY => return Expr::EMPTY,
                Expr::EPSILON => {}
                _ => (real, last) = (real + 1, part),
            }
        }
        if real < 2 {
            return last;
        }
        self.charge(work::CALL);
        let slot = match self.results.get(&key(op, parts)) {
            Ok(known) => return known,
            Err(slot) => slot,
        };
        let mut factors = Vec::new();
        for &part in parts {
            factors.extend_from_slice(self.factor_slice(part));
        }
        self.charge(work::CALL + factors.len() / work::FACTORS_PER_LOOKUP);
        let mut at = 0;
        while at < factors.len() {
            at = match *self.node(factors[at]) {
                Node::Repeat(body, 0, None) if op == Op::ConcatInOrder => {
                    self.fold_into_plus(&mut factors, at, body, op)
                }
                Node::Repeat(body, min @ (0 | 1), None) if op == Op::Concat => {
                    self.shorten_loop(&mut factors, at, body, min)
                }
                _ => at + 1,
            };
        }
        let expr = self.sequence(&factors);
        self.results.fill(slot, expr)
    }

    /// Applies one law to the loop `body*` or `body+` at `at`, and returns where to look next.
    /// Every law removes a factor or shrinks the whole, so this ends.
    fn shorten_loop(&mut self, factors: &mut Vec<Expr>, at: usize, body: Expr, min: u32) -> usize {
        self.charge(work::LOOP);
        let before = at.checked_sub(1);
        let after = (at + 1 < factors.len()).then_some(at + 1);
        for beside in [before, after].into_iter().flatten() {
            let absorbed = self.absorb(factors[beside], body, min);
            if let Some(merged) =
                absorbed.or_else(|| self.denest(factors[beside], factors[at], beside < at))
            {
                self.note(if absorbed.is_some() {
                    Law::Absorption
                } else {
                    Law::Denesting
                });
                let first = at.min(beside);
                factors.splice(first..first + 2, self.factors(merged).iter().copied());
                return first.saturating_sub(1);
            }
        }
        if min == 0 {
            self.fold_into_plus(factors, at, body, Op::Concat)
        } else {
            at + 1
        }
    }

    /// y x* = x* where ε ∈ y ⊆ x*; x{0,n} x+ = x+; and x+ x+ = x x+ for a single factor x.
    fn absorb(&mut self, neighbour: Expr, body: Expr, min: u32) -> Option<Expr> {
        if min == 0 {
            return (self.facts(neighbour).nullable && self.within_star(neighbour, body))
                .then(|| self.star(body));
        }
        match *self.node(neighbour) {
            Node::Repeat(inner, 0, _) if inner == body => Some(self.plus(body)),
            Node::Repeat(inner, 1, None) if inner == body && self.factors(body).len() == 1 => {
                Some(self.sequence(&[body, neighbour]))
            }
            _ => None,
        }
    }

    /// x*(y x*)* = (x|y)* = (x* y)* x*, also where either x* is x+, if the result is no longer.
    fn denest(&mut self, neighbour: Expr, looped: Expr, neighbour_first: bool) -> Option<Expr> {
        let (&Node::Repeat(x, outer_min @ (0 | 1), None), &Node::Repeat(body, 0, None)) =
            (self.node(neighbour), self.node(looped))
        else {
            return None;
        };
        let parts = self.factors(body);
        let (&end, y) = if neighbour_first {
            parts.split_last()?
        } else {
            parts.split_first()?
        };
        let inner_min = match *self.node(end) {
            Node::Repeat(inner, min @ (0 | 1), None) if inner == x => min,
            _ => return None,
        };
        let copy = |min| if min == 1 { x } else { Expr::EPSILON };
        let y = self.sequence(y);
        let y = self.concat(&if neighbour_first {
            [y, copy(inner_min)]
        } else {
            [copy(inner_min), y]
        });
        let either = self.union(&[x, y]);
        let star = self.star(either);
        let merged = self.concat(&if neighbour_first {
            [copy(outer_min), star]
        } else {
            [star, copy(outer_min)]
        });
        let (old, new) = (self.size(neighbour) + self.size(looped), self.size(merged));
        (new < old || new == old && self.factors(merged).len() == 1).then_some(merged)
    }

    /// v (u v)* u = (v u)+, where u or v may be ε.
    fn fold_into_plus(&mut self, factors: &mut Vec<Expr>, at: usize, body: Expr, op: Op) -> usize {
        let parts = &*self.factors(body);
        let (len, all) = (parts.len(), &**factors);
        let (mut before, mut after) = (0, 0);
        while before < len && before < at && all[at - 1 - before].0 == parts[len - 1 - before].0 {
            before += 1;
        }
        while after < len && at + 1 + after < all.len() && all[at + 1 + after].0 == parts[after].0 {
            after += 1;
        }
        if before + after < len {
            return at + 1;
        }
        let v = if after == len && before < len {
            0
        } else {
            before
        };
        let (u, v) = parts.split_at(len - v);
        // A choice inside u would be made before, rather than after, the choice to go round again.
        if op == Op::ConcatInOrder
            && !v.is_empty()
            && !u
                .iter()
                .all(|&part| matches!(self.node(part), Node::Set(_)))
        {
            return at + 1;
        }
        let rotated = if u.is_empty() || v.is_empty() {
            body
        } else {
            self.join(&[v, u].concat(), op)
        };
        let plus = self.plus(rotated);
        self.note(Law::Plus);
        let first = at - v.len();
        factors.splice(first..=at + u.len(), self.factors(plus).iter().copied());
        first.saturating_sub(1)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::assert_simplifies;

    #[test]
    fn loops_take_in_their_neighbours() {
        assert_simplifies(&[
            ("aa*", "a+"),
            ("(ab)*ab", "(ab)+"),
            ("b(ab)*a", "(ba)+"),
            ("a?[ab]*b*", "[ab]*"),
            ("a*a+", "a+"),
            ("a*(ba*)*", "[ab]*"),
            ("a+(ba+)*", "a(b?a)*"),
            ("a(ba)*c", "a(ba)*c"),
        ]);
    }
}
