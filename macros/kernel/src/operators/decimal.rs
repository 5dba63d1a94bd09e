//! The decimal numerals of a range of integers, in a size quadratic in their digits.
//!
//! Numerals of one length compare as words do. So the range splits at the first digit: those that
//! begin like the low end, those that begin like the high end, and between them any digits at all.
//!
//! ```text
//! 137..=452   =   1 (37..=99)  |  [23] [0-9]{2}  |  4 (00..=52)
//! ```

use std::fmt;

use crate::{Arena, Expr, Node, Symbols};

/// Anything from `i128::MIN` to `u128::MAX`, and more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Integer {
    pub is_negative: bool,
    pub magnitude: u128,
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative { "-" } else { "" };
        write!(f, "{sign}{}", self.magnitude)
    }
}

/// The numerals from `low` to `high`, with no `-0`. They have leading zeros only to make up `width`
/// digits. `None` if `low` is the greater.
pub fn decimal(arena: &mut Arena, low: Integer, high: Integer, width: usize) -> Option<Expr> {
    let is_below_zero = |number: Integer| number.is_negative && number.magnitude > 0;
    let negatives = |arena: &mut Arena, nearest, furthest| {
        let parts = [
            arena.symbol('-'.into()),
            naturals(arena, nearest, furthest, width)?,
        ];
        Some(arena.sequence(&parts))
    };
    match (is_below_zero(low), is_below_zero(high)) {
        (false, false) => naturals(arena, low.magnitude, high.magnitude, width),
        (true, true) => negatives(arena, high.magnitude, low.magnitude),
        (true, false) => {
            let branches = [
                negatives(arena, 1, low.magnitude)?,
                naturals(arena, 0, high.magnitude, width)?,
            ];
            Some(arena.either(&branches))
        }
        (false, true) => None,
    }
}

fn naturals(arena: &mut Arena, low: u128, high: u128, width: usize) -> Option<Expr> {
    if low > high {
        return None;
    }
    let (low, high) = (format!("{low:0width$}"), format!("{high:0width$}"));
    let of_length = |len: usize| {
        let first = if len == low.len() {
            low.clone()
        } else {
            format!("1{}", "0".repeat(len - 1))
        };
        let last = if len == high.len() {
            high.clone()
        } else {
            "9".repeat(len)
        };
        between(arena, first.as_bytes(), last.as_bytes())
    };
    let branches: Vec<_> = (low.len()..=high.len()).map(of_length).collect();
    Some(arena.either(&branches))
}

/// The words of digits from `low` to `high`, which have the same length.
fn between(arena: &mut Arena, low: &[u8], high: &[u8]) -> Expr {
    let ([first, low_rest @ ..], [last, high_rest @ ..]) = (low, high) else {
        return Expr::EPSILON;
    };
    let zeros = vec![b'0'; low_rest.len()];
    let nines = vec![b'9'; low_rest.len()];
    let branch = |arena: &mut Arena, first: u8, last: u8, low: &[u8], high: &[u8]| {
        let rest = if low == zeros && high == nines {
            let digit = arena.set(&Symbols::range('0'.into(), '9'.into()));
            arena.verbatim(Node::Repeat(
                digit,
                low.len() as u32,
                Some(low.len() as u32),
            ))
        } else {
            between(arena, low, high)
        };
        let digits = arena.set(&Symbols::range(first.into(), last.into()));
        if low.is_empty() {
            digits
        } else {
            arena.sequence(&[digits, rest])
        }
    };
    if first == last {
        return branch(arena, *first, *last, low_rest, high_rest);
    }
    // The first digits after which any others may follow.
    let free_first = first + u8::from(low_rest != zeros);
    let free_last = last - u8::from(high_rest != nines);
    let mut branches = Vec::new();
    if free_first != *first {
        branches.push(branch(arena, *first, *first, low_rest, &nines));
    }
    if free_first <= free_last {
        branches.push(branch(arena, free_first, free_last, &zeros, &nines));
    }
    if free_last != *last {
        branches.push(branch(arena, *last, *last, &zeros, high_rest));
    }
    arena.either(&branches)
}
