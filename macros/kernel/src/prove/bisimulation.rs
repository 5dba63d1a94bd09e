//! Language equality by bisimulation up to equivalence (Hopcroft and Karp).
//!
//! Both NFAs are determinised together, breadth first, and the two sets that a word reaches are
//! assumed equal: they are merged in a union-find. A pair that is merged already needs no visit, since
//! any word that tells it apart also tells apart a pair which was met no later. So the first pair in
//! which just one side accepts gives a shortest difference, and if there is none the assumptions hold.
//!
//! For `(aa)*a?` against `a*`, with sets E, O and S: the empty word merges E with S, `a` merges O with
//! S, and `aa` reaches E and S again, which ends the proof.
//!
//! Each visit merges two sets, so the work is about linear in the two DFAs. That suits word lists,
//! long counts and automata that were deterministic to begin with.

use nfa2regex_common::limits::{Budget, Exhausted};

use super::Sides;
use super::sets::{Move, Origin, Set, Sets, path_to};
use crate::automata::ClassId;

/// What one pair costs besides its rows, in visits to an edge.
const PAIR_WORK: usize = 4;

#[derive(Clone, Copy)]
struct Pair {
    left: Set,
    right: Set,
    origin: Origin,
}

/// A shortest word that is accepted from just one of two lists of states.
pub fn mismatch(
    mut sets: Sets,
    [left, right]: Sides,
    budget: &mut Budget,
) -> Result<Option<Vec<ClassId>>, Exhausted> {
    let mut pairs = vec![Pair {
        left: sets.closure(&mut left.to_vec(), budget)?,
        right: sets.closure(&mut right.to_vec(), budget)?,
        origin: None,
    }];
    let mut merged = UnionFind::default();
    merged.grow(sets.count());
    merged.merge(pairs[0].left, pairs[0].right);
    let mut left_row = Vec::new();
    let mut right_row = Vec::new();
    let mut next = 0;
    while let Some(&pair) = pairs.as_slice().get(next) {
        if sets.accepts(pair.left) != sets.accepts(pair.right) {
            return Ok(Some(path_to(next, |step| pairs[step].origin)));
        }
        budget.spend(PAIR_WORK)?;
        sets.row(pair.left, &mut left_row, budget)?;
        sets.row(pair.right, &mut right_row, budget)?;
        merged.grow(sets.count());
        let mut lefts = &*left_row;
        let mut rights = &*right_row;
        loop {
            let class = match (lefts, rights) {
                ([], []) => break,
                ([left, ..], [right, ..]) if right.class < left.class => right.class,
                ([first, ..], _) | (_, [first, ..]) => first.class,
            };
            let left = take_move(&mut lefts, class, &sets);
            let right = take_move(&mut rights, class, &sets);
            if merged.merge(left, right) {
                let origin = Some((next, class));
                pairs.push(Pair {
                    left,
                    right,
                    origin,
                });
            }
        }
        next += 1;
    }
    Ok(None)
}

/// Where `row` leads on `class`, which none of its moves precede. That move is taken off.
fn take_move(row: &mut &[Move], class: ClassId, sets: &Sets) -> Set {
    match *row {
        [first, rest @ ..] if first.class == class => {
            *row = rest;
            first.to
        }
        _ => sets.empty(),
    }
}

#[derive(Default)]
struct UnionFind {
    /// One more than each set's parent, or 0 for a root.
    parents: Vec<u32>,
}

impl UnionFind {
    fn grow(&mut self, count: usize) {
        if self.parents.len() < count {
            self.parents.append(&mut vec![0; count]);
        }
    }

    /// Whether the two were apart.
    fn merge(&mut self, left: Set, right: Set) -> bool {
        let parents = &mut *self.parents;
        let left = root(parents, left.0 as usize);
        let right = root(parents, right.0 as usize);
        if left != right {
            parents[left] = right as u32 + 1;
        }
        left != right
    }
}

/// Points each set on the way at its grandparent, which keeps the paths short.
fn root(parents: &mut [u32], mut set: usize) -> usize {
    while parents[set] != 0 {
        let parent = parents[set] as usize - 1;
        if parents[parent] != 0 {
            parents[set] = parents[parent];
        }
        set = parent;
    }
    set
}
