//! Printed sizes without the expressions, for searches too wide to build every candidate.
//!
//! A cost is four times the size as a factor, plus a mark for how it binds. Plain integers and free
//! functions keep the inner loops quick when unoptimised. Factoring is not modelled.

use crate::algebra::Binding;
use crate::{Algebra, Expr};

pub type Cost = u32;

/// No path.
pub const NONE: Cost = u32::MAX;
pub const EPSILON: Cost = 0;

const ATOM: Cost = 1;
const ALT: Cost = 2;
const MARK: Cost = 3;
const CHAR: Cost = 4;
const CEILING: Cost = 1 << 28;

pub fn of(algebra: &Algebra, expr: Expr) -> Cost {
    let facts = algebra.facts(expr);
    let mark = match (expr, facts.binding) {
        (Expr::EMPTY, _) => return NONE,
        (Expr::EPSILON, _) => return EPSILON,
        (_, Binding::Atom) => ATOM,
        (_, Binding::Concat) => 0,
        (_, Binding::Alt) => ALT,
    };
    (facts.as_factor() as Cost * CHAR).min(CEILING) | mark
}

/// The size in characters.
pub fn size(cost: Cost) -> usize {
    (cost / CHAR) as usize
}

/// The cost of `x*` or `x?`.
pub fn quantified(x: Cost) -> Cost {
    match x {
        NONE | EPSILON => EPSILON,
        _ if x & MARK == 0 => x + 3 * CHAR,
        _ => (x & !MARK) + CHAR,
    }
}

/// The cost of `old | into star out`.
pub fn reroute(old: Cost, into: Cost, star: Cost, out: Cost) -> Cost {
    if into == NONE || out == NONE {
        return old;
    }
    let through = if star == EPSILON && (into == EPSILON || out == EPSILON) {
        into | out
    } else {
        (into & !MARK) + star + (out & !MARK)
    };
    let total = match (old, through) {
        (NONE, _) => through,
        (EPSILON, other) | (other, EPSILON) => quantified(other),
        // A bar and a pair of brackets, less the brackets of an operand that is a union already.
        _ => {
            ((old & !MARK) + (through & !MARK) + 3 * CHAR - ((old & ALT) + (through & ALT)) * CHAR)
                | ALT
        }
    };
    if total < CEILING { total } else { CEILING }
}

#[cfg(test)]
mod tests {
    use nfa2regex_runtime::print::Unit;

    use super::*;
    use crate::testing::parse;

    #[test]
    fn costs_are_printed_sizes() {
        let algebra = &mut Algebra::new(Unit::Char);
        let [old, into, looped, out] = ["ab|cd", "e", "fg", "hi|jk"].map(|text| {
            let expr = parse(algebra, text);
            of(algebra, expr)
        });
        assert_eq!(
            size(reroute(old, into, quantified(looped), out)),
            "(ab|cd|e(fg)*(hi|jk))".len()
        );
        assert_eq!(
            size(reroute(EPSILON, EPSILON, EPSILON, out)),
            "(hi|jk)?".len()
        );
    }
}
