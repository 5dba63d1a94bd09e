//! Estimates whether a pattern exceeds the default limits of the `regex` crate, as even a correct one can.

use nfa2regex_common::collections::{Map, Set};
use regex_syntax::ast::{ErrorKind, parse::ParserBuilder};
use regex_syntax::utf8::Utf8Sequences;

use super::rust::REGEX_NEST_LIMIT;
use crate::{Arena, Expr, Node, Symbols, Unit};

/// The default `size_limit`, in bytes.
const SIZE_LIMIT: u64 = 10 << 20;
/// The bytes that it counts for a state of its NFA, for a branch of a choice, and for a range of a class.
const STATE: u64 = 32;
const BRANCH: u64 = 4;
const RANGE: u64 = 8;

/// The default nesting limit, if `pattern` exceeds it.
pub fn rust_nesting(pattern: &str) -> Option<u32> {
    let mut parser = ParserBuilder::new().nest_limit(REGEX_NEST_LIMIT).build();
    match parser.parse(pattern).err()?.kind() {
        &ErrorKind::NestLimitExceeded(limit) => Some(limit),
        _ => None,
    }
}

/// The default size limit, if `expr` is likely to exceed it.
///
/// The crate holds to that limit each NFA that it builds. The largest is the one that reads backwards,
/// so this counts the states of that one, with every count spelt out.
pub fn rust_size(arena: &Arena, expr: Expr) -> Option<u64> {
    let mut sizes: Map<Expr, u64> = Map::new();
    for part in arena.subexpressions(expr).into_iter().rev() {
        let sum = |parts: &[Expr]| parts.iter().map(|it| sizes[it]).sum::<u64>();
        let size = match arena.node(part) {
            Node::Empty | Node::Epsilon => STATE,
            Node::Set(set) => set_size(set, arena.unit()),
            Node::Concat(parts) => sum(parts),
            Node::Alt(branches) => 2 * STATE + BRANCH * branches.len() as u64 + sum(branches),
            &Node::Repeat(inner, min, max) => {
                let copies = u64::from(max.unwrap_or(min.max(1)));
                let choices = u64::from(max.map_or(1, |max| max - min));
                copies * sizes[&inner] + choices * (STATE + 2 * BRANCH)
            }
        };
        if size > SIZE_LIMIT {
            return Some(SIZE_LIMIT);
        }
        sizes.insert(part, size);
    }
    None
}

/// A class beyond ASCII is a choice of UTF-8 sequences, which share their common prefixes.
fn set_size(set: &Symbols, unit: Unit) -> u64 {
    if unit == Unit::Byte || set.bounds().last() <= Some(&0x80) {
        return match set.single() {
            Some(_) => STATE,
            None => 2 * STATE + RANGE * set.range_count() as u64,
        };
    }
    let character = |code| char::from_u32(code).unwrap_or_default();
    let (mut prefixes, mut size) = (Set::new(), 2 * STATE);
    for (first, last) in set.ranges() {
        for sequence in Utf8Sequences::new(character(first), character(last)) {
            size += BRANCH;
            let mut prefix = 0;
            for range in sequence.as_slice() {
                prefix = prefix << 16 | u64::from(range.start) << 8 | u64::from(range.end);
                size += STATE * u64::from(prefixes.insert(prefix));
            }
        }
    }
    size
}
