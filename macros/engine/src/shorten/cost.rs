//! Printed sizes without the expressions, for searches too wide to build every candidate.
//!
//! A cost is one integer. Its low two bits say whether the expression is an atom, a concatenation or a union.
//! The rest is its printed size, with a union's brackets.
//!
//! ```text
//! a       1 * CHAR | ATOM       a*  adds 1
//! ab      2 * CHAR | CONCAT     (ab)*  adds 3
//! (a|b)   5 * CHAR | ALT        (a|b)*  adds 1, and as a branch it sheds its brackets
//! ```
//!
//! So costs compare by size, and add with one mask. Plain integers and free functions keep the inner loops
//! quick when unoptimised. Factoring is not modelled.

use nfa2regex_kernel::Expr;
use nfa2regex_kernel::arena::Binding;

use crate::Algebra;

pub type Cost = u32;

/// No path.
pub const NONE: Cost = u32::MAX;
pub const EPSILON: Cost = 0;

const CONCAT: Cost = 0;
const ATOM: Cost = 1;
const ALT: Cost = 2;
/// The bits that hold one of those three.
const BINDING: Cost = 3;
/// One character.
const CHAR: Cost = 4;
const BRACKETS: Cost = 2 * CHAR;
/// Costs stop growing here, so that a sum of a few cannot overflow.
const CEILING: Cost = 1 << 28;

pub fn of(algebra: &Algebra, expr: Expr) -> Cost {
    let facts = algebra.facts(expr);
    let binding = match (expr, facts.binding) {
        (Expr::EMPTY, _) => return NONE,
        (Expr::EPSILON, _) => return EPSILON,
        (_, Binding::Atom) => ATOM,
        (_, Binding::Concat) => CONCAT,
        (_, Binding::Alt) => ALT,
    };
    (facts.as_factor() as Cost * CHAR).min(CEILING) | binding
}

/// The size in characters.
pub fn size(cost: Cost) -> usize {
    (cost / CHAR) as usize
}

/// The cost of `x*` or `x?`.
pub fn quantified(x: Cost) -> Cost {
    match x {
        NONE | EPSILON => EPSILON,
        _ if x & BINDING == CONCAT => x + BRACKETS + CHAR,
        _ => (x & !BINDING) + CHAR,
    }
}

/// The cost of `old | into star out`.
pub fn reroute(old: Cost, into: Cost, star: Cost, out: Cost) -> Cost {
    if into == NONE || out == NONE {
        return old;
    }
    let through = if star == EPSILON && (into == EPSILON || out == EPSILON) {
        // The other of the two, with its binding, since `EPSILON` is zero.
        into | out
    } else {
        (into & !BINDING) + star + (out & !BINDING)
    };
    let total = match (old, through) {
        (NONE, _) => through,
        (EPSILON, other) | (other, EPSILON) => quantified(other),
        _ => {
            // A bar and a pair of brackets, less the brackets of an operand that is a union already.
            let shed = ((old & ALT) + (through & ALT)) / ALT * BRACKETS;
            ((old & !BINDING) + (through & !BINDING) + CHAR + BRACKETS - shed) | ALT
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
