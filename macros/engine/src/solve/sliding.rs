//! The sliding law, v (u v)* = (v u)* v, as a last pass over a method's result.
//!
//! Sliding gains nothing itself, but may move a loop to where (x*y)*x* = (x|y)* applies:
//! a*c(ba*c)* = (a*cb)*a*c = (a|cb)*c. Done any earlier, it would hide common factors. The search has
//! no use for it, since choosing another state to remove last has the same effect.

use nfa2regex_common::collections::Map;
use nfa2regex_kernel::{Expr, Node};

use crate::Algebra;

pub fn slide(algebra: &mut Algebra, expr: Expr) -> Expr {
    // Children come first, so that no recursion is needed.
    let mut done = Map::new();
    for part in algebra.subexpressions(expr).into_iter().rev() {
        let rebuilt = algebra.rebuild(part, &mut |_, child| done[&child]);
        let mut best = if algebra.size(rebuilt) <= algebra.size(part) {
            rebuilt
        } else {
            part
        };
        while let Some(shorter) = slide_once(algebra, best) {
            best = shorter;
        }
        done.insert(part, best);
    }
    done[&expr]
}

fn slide_once(algebra: &mut Algebra, expr: Expr) -> Option<Expr> {
    /// Each try rebuilds the whole concatenation.
    const MAX_FACTORS: usize = 64;
    let factors = Some(algebra.factors(expr)).filter(|factors| factors.len() <= MAX_FACTORS)?;
    for (at, &factor) in factors.iter().enumerate() {
        let Node::Repeat(body, 0, None) = *algebra.node(factor) else {
            continue;
        };
        let (parts, before, after) = (algebra.factors(body), &factors[..at], &factors[at + 1..]);
        for (front, back) in (1..parts.len()).map(|split| parts.split_at(split)) {
            let leftwards = before
                .strip_suffix(back)
                .map(|before| (before.to_vec(), [back, after].concat()));
            let rightwards = after
                .strip_prefix(front)
                .map(|after| ([before, front].concat(), after.to_vec()));
            for (before, after) in leftwards.into_iter().chain(rightwards) {
                let rotated = algebra.concat(&[back, front].concat());
                let middle = [algebra.star(rotated)];
                let slid = algebra.concat(&[&*before, &middle, &after].concat());
                if algebra.size(slid) < algebra.size(expr) {
                    return Some(slid);
                }
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use nfa2regex_kernel::Unit;

    use crate::Algebra;
    use crate::testing::parse;

    #[test]
    fn loops_slide_until_they_denest() {
        for (from, to) in [
            ("a*c(ba*c)*", "(a|cb)*c"),
            ("(ca*b)*ca*", "c(a|bc)*"),
            ("a(ba)*c", "a(ba)*c"),
        ] {
            let algebra = &mut Algebra::new(Unit::Char);
            let expr = parse(algebra, from);
            let expr = algebra.simplify(expr);
            let slid = super::slide(algebra, expr);
            assert_eq!(algebra.show(slid, 100), to);
        }
    }
}
