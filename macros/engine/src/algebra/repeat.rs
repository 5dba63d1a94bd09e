//! Builds and simplifies repetitions.
//!
//! A simplified expression holds only `x*`, `x+` and `x{0,n}`. Other counts are written out, so that
//! their copies can be factored, and are rolled up again when the pattern is finished.

use super::{Algebra, Expr, Law, Node, Op, work};

impl Algebra {
    pub(crate) fn repeat(&mut self, inner: Expr, min: u32, max: Option<u32>) -> Expr {
        // (x{0,n}){a,b} = x{0,nb}, which would otherwise be written out as a copies.
        if let (&Node::Repeat(body, 0, Some(each)), Some(max)) = (self.node(inner), max)
            && let Some(total) = each.checked_mul(max)
        {
            return self.up_to(body, total);
        }
        let (copies, rest) = match max {
            None if min == 0 => return self.star(inner),
            None => (min - 1, self.plus(inner)),
            Some(max) => (min, self.up_to(inner, max - min)),
        };
        if copies == 0 || inner == Expr::EPSILON {
            return rest;
        }
        let mut parts = vec![inner; copies as usize];
        parts.push(rest);
        self.concat(&parts)
    }

    fn up_to(&mut self, inner: Expr, max: u32) -> Expr {
        match (inner, max) {
            (Expr::EMPTY | Expr::EPSILON, _) | (_, 0) => Expr::EPSILON,
            (_, 1) => self.union(&[inner, Expr::EPSILON]),
            _ => self.verbatim(Node::Repeat(inner, 0, Some(max))),
        }
    }

    /// `inner|ε`, for an `inner` with no ε of its own to factor.
    pub(super) fn optional(&mut self, inner: Expr) -> Expr {
        self.alternation(&self.factors(inner))
            .unwrap_or_else(|| self.optional_in_order(inner))
    }

    /// The same, such that an engine tries the matches in the same order.
    pub(super) fn optional_in_order(&mut self, inner: Expr) -> Expr {
        match *self.node(inner) {
            _ if self.facts(inner).nullable => return inner,
            Node::Empty => return Expr::EPSILON,
            Node::Repeat(body, 1, None) => return self.verbatim(Node::Repeat(body, 0, None)),
            _ => {}
        }
        self.optional_count(inner)
            .unwrap_or_else(|| self.verbatim(Node::Repeat(inner, 0, Some(1))))
    }

    /// (v (u v)* u?)? = (v u)* v?, the words that alternate v and u, and its mirror image.
    fn alternation(&mut self, parts: &[Expr]) -> Option<Expr> {
        let operand = |algebra: &Self, expr: Expr, most: Option<u32>| match *algebra.node(expr) {
            Node::Repeat(inner, 0, max) if max == most => Some(algebra.factors(inner)),
            _ => None,
        };
        let matched = |algebra: &Self, optional: Expr, star: Expr, v: &[Expr], mirrored: bool| {
            let (u, body) = (
                operand(algebra, optional, Some(1))?,
                operand(algebra, star, None)?,
            );
            let (first, second) = if mirrored { (v, &*u) } else { (&*u, v) };
            (body.strip_prefix(first) == Some(second))
                .then(|| ([second, first].concat(), v.to_vec(), mirrored))
        };
        let ([optional, star, after @ ..], [before @ .., last_star, last]) = (parts, parts) else {
            return None;
        };
        let (body, v, mirrored) = matched(self, *last, *last_star, before, false)
            .or_else(|| matched(self, *optional, *star, after, true))?;
        self.note(Law::Alternation);
        let (body, v) = (self.concat(&body), self.sequence(&v));
        let (star, optional) = (self.star(body), self.union(&[v, Expr::EPSILON]));
        Some(self.concat(&if mirrored {
            [optional, star]
        } else {
            [star, optional]
        }))
    }

    pub(crate) fn plus(&mut self, inner: Expr) -> Expr {
        if self.facts(inner).nullable {
            return self.star(inner);
        }
        let star = self.star(inner);
        match *self.node(star) {
            Node::Repeat(body, ..) => self.verbatim(Node::Repeat(body, 1, None)),
            _ => Expr::EMPTY,
        }
    }

    /// `inner*`, in star normal form (Brüggemann-Klein): the body is never nullable.
    pub(crate) fn star(&mut self, inner: Expr) -> Expr {
        if let Expr::EMPTY | Expr::EPSILON = inner {
            return Expr::EPSILON;
        }
        self.charge(work::LOOKUP);
        let slot = match self.results.get(&[Op::Repeat as u32, inner.0]) {
            Ok(known) => return known,
            Err(slot) => slot,
        };
        let mut generators = Vec::new();
        self.generators(inner, &mut generators);
        self.drop_generated(&mut generators);
        let body = if *generators == *self.branches(inner) {
            inner
        } else {
            self.union(&generators)
        };
        if body != inner {
            self.note(Law::StarNormalForm);
        }
        let star = self.verbatim(Node::Repeat(body, 0, None));
        self.results.fill(slot, star)
    }

    /// Collects non-nullable expressions whose union has the same star as `expr`.
    fn generators(&self, expr: Expr, found: &mut Vec<Expr>) {
        match self.node(expr) {
            Node::Empty | Node::Epsilon => {}
            Node::Repeat(inner, 0 | 1, _) => self.generators(*inner, found),
            Node::Alt(parts) => parts.iter().for_each(|&part| self.generators(part, found)),
            Node::Concat(parts) if self.facts(expr).nullable => {
                parts.iter().for_each(|&part| self.generators(part, found));
            }
            _ => found.push(expr),
        }
    }

    /// (x|y)* = x* where y ⊆ x*, and (x|y z)* = (x|y)* = (x|z y)* where ε ∈ z ⊆ (x|y)*.
    fn drop_generated(&mut self, generators: &mut Vec<Expr>) {
        /// Each generator is held against all the others, which is quadratic.
        const MOST: usize = 8;
        for at in (0..generators.len())
            .rev()
            .take(if generators.len() <= MOST { MOST } else { 0 })
        {
            let generator = generators.remove(at);
            let others = self.either(generators);
            if others != Expr::EMPTY && self.within_star(generator, others) {
                continue;
            }
            generators.insert(at, generator);
            let parts = self.factors(generator);
            for (&end, rest) in [parts.split_last(), parts.split_first()]
                .into_iter()
                .flatten()
            {
                if self.facts(end).nullable {
                    generators[at] = self.sequence(rest);
                    let all = self.either(generators);
                    if self.within_star(end, all) {
                        break;
                    }
                    generators[at] = generator;
                }
            }
        }
    }

    /// Whether `expr` ⊆ `body*` is evident from their structure.
    pub(super) fn within_star(&mut self, expr: Expr, body: Expr) -> bool {
        if expr.0 == body.0 {
            return true;
        }
        self.charge(work::LOOKUP);
        let slot = match self.results.get(&[Op::WithinStar as u32, expr.0, body.0]) {
            Ok(known) => return known == Expr::EPSILON,
            Err(slot) => slot,
        };
        let branches = self.branches(body);
        let within = branches.contains(&expr)
            || match self.node(expr).clone() {
                Node::Empty | Node::Epsilon => true,
                Node::Set(symbols) => branches.iter().any(
                    |&branch| matches!(self.node(branch), Node::Set(all) if symbols.is_subset(all)),
                ),
                Node::Concat(parts) | Node::Alt(parts) => {
                    parts.iter().all(|&part| self.within_star(part, body))
                }
                Node::Repeat(inner, ..) => self.within_star(inner, body),
            };
        self.results
            .fill(slot, if within { Expr::EPSILON } else { Expr::EMPTY });
        within
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::assert_simplifies;

    #[test]
    fn stars_are_in_normal_form() {
        assert_simplifies(&[
            ("(a*b?)*", "[ab]*"),
            ("(a+|bc)+", "(a|bc)+"),
            ("(a|aa)*", "a*"),
            ("(a|bca*)*", "(a|bc)*"),
            ("()*", "ε"),
        ]);
    }

    #[test]
    fn alternating_words_need_one_optional() {
        assert_simplifies(&[
            ("(a(ba)*b?)?", "(ab)*a?"),
            ("(b?(ab)*a)?", "a?(ba)*"),
            ("a*(c(ba*c)*(ba*)?)?", "(a|cb)*c?"),
        ]);
    }

    #[test]
    fn counts_merge_only_without_a_gap() {
        assert_simplifies(&[
            ("(a(aa?)?)?", "a{0,3}"),
            ("(aa)?", "(aa)?"),
            ("(a{2,3})*", "(aaa?)*"),
            ("(a{2})+", "(aa)+"),
        ]);
    }
}
