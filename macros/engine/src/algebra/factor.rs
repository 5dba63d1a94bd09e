//! Factoring a union: x y | x z = x (y|z) and y x | z x = (y|z) x.
//!
//! A round groups the branches by their first factor, and again by their last. Each group is a possible
//! *merger*: its longest common prefix or suffix, joined to the union of what is left. A branch can be in two
//! groups, so mergers are taken greedily by the characters that they save. Rounds repeat while any is taken,
//! and each leaves fewer branches.
//!
//! In `abc|abd|xd`, the prefix `ab` saves a character and the suffix `d` would cost one: `ab[cd]|xd`.
//!
//! Two kinds of shared prefix or suffix are hidden. `x+` is also read as `x x*` and as `x* x`. And in
//! `(x|y) z | x | y`, the branches `x` and `y` together are the prefix `(x|y)`, with ε after it.
//!
//! A round costs a sort of the branches, and a union of the rests for each group.

use std::rc::Rc;

use nfa2regex_common::collections::sort_by_key;

use super::union::Branches;
use super::{Algebra, Expr, Law, Node, work};

/// Factoring recurses once for each affix that it takes out.
const MAX_NESTING: u32 = 48;
/// The characters in a pair of brackets.
const BRACKETS: isize = 2;

#[derive(Clone, Copy)]
enum Side {
    Front,
    Back,
}

impl Side {
    /// The factor `depth` places in from this side.
    fn nth(self, factors: &[Expr], depth: usize) -> Expr {
        match self {
            Self::Front => factors[depth],
            Self::Back => factors[factors.len() - 1 - depth],
        }
    }

    /// The outer `len` factors.
    fn affix(self, factors: &[Expr], len: usize) -> &[Expr] {
        match self {
            Self::Front => &factors[..len],
            Self::Back => &factors[factors.len() - len..],
        }
    }

    /// All but the outer `len` factors.
    fn rest(self, factors: &[Expr], len: usize) -> &[Expr] {
        match self {
            Self::Front => &factors[len..],
            Self::Back => &factors[..factors.len() - len],
        }
    }

    /// `parts`, which are listed from this side inwards, in reading order.
    fn arrange<T, const N: usize>(self, mut parts: [T; N]) -> [T; N] {
        if let Self::Back = self {
            parts.reverse();
        }
        parts
    }

    fn law(self) -> Law {
        match self {
            Self::Front => Law::Prefix,
            Self::Back => Law::Suffix,
        }
    }
}

/// One way to read a branch as a sequence of factors.
struct Reading {
    /// The outermost factor on the side in question.
    end: Expr,
    /// The branch's place in the union.
    branch: usize,
    factors: Rc<[Expr]>,
    /// Whether an `x+` was written out, so that `factors` needs simplifying again.
    unrolled: bool,
}

/// Some branches, and their union as one branch.
struct Merger {
    /// Their places in the union.
    members: Vec<usize>,
    merged: Expr,
    /// The characters saved.
    gain: usize,
    side: Side,
    /// Whether the union's own ε is among the members.
    takes_epsilon: bool,
}

impl Algebra {
    /// One round. Says whether it left fewer branches.
    pub(super) fn factor(&mut self, branches: &mut Branches) -> bool {
        if branches.list.len() < 2 || self.nesting == MAX_NESTING {
            return false;
        }
        self.nesting += 1;
        let mut mergers = Vec::new();
        for side in [Side::Front, Side::Back] {
            let readings = self.readings(&branches.list, side);
            for group in readings.chunk_by(|left, right| left.end.0 == right.end.0) {
                if let Some(merger) = self.merger(branches, group, side) {
                    mergers.push(merger);
                }
            }
        }
        self.nesting -= 1;
        !mergers.is_empty() && self.apply(mergers, branches)
    }

    /// Applies the best of `mergers` that share no branch. Says whether that left fewer branches.
    fn apply(&mut self, mut mergers: Vec<Merger>, branches: &mut Branches) -> bool {
        sort_by_key(&mut mergers, |merger| !merger.gain);
        let before = branches.list.len();
        let mut unmerged: Vec<_> = branches.list.drain(..).map(Some).collect();
        let mut epsilon_taken = false;
        for merger in mergers {
            let is_free = merger
                .members
                .iter()
                .all(|&member| unmerged[member].is_some());
            if is_free && !(merger.takes_epsilon && epsilon_taken) {
                epsilon_taken |= merger.takes_epsilon;
                for member in merger.members {
                    unmerged[member] = None;
                }
                self.flatten(merger.merged, branches);
                self.note(merger.side.law());
            }
        }
        branches.list.extend(unmerged.into_iter().flatten());
        branches.list.len() < before
    }

    /// The readings of every branch, sorted by their outermost factor.
    fn readings(&mut self, branches: &[Expr], side: Side) -> Vec<Reading> {
        self.charge(work::BRANCH * branches.len());
        let mut readings = Vec::with_capacity(branches.len());
        for (branch, &expr) in branches.iter().enumerate() {
            let factors = self.factors(expr);
            let end = side.nth(&factors, 0);
            if let Node::Repeat(body, 1, None) = *self.node(end) {
                let star = [self.verbatim(Node::Repeat(body, 0, None))];
                let body = self.factors(body);
                for (outer, inner) in [(&star[..], &*body), (&*body, &star[..])] {
                    self.charge(work::BRANCH);
                    let parts = side.arrange([outer, inner, side.rest(&factors, 1)]);
                    readings.push(Reading {
                        end: side.nth(outer, 0),
                        branch,
                        factors: parts.concat().into(),
                        unrolled: true,
                    });
                }
            }
            readings.push(Reading {
                end,
                branch,
                factors,
                unrolled: false,
            });
        }
        sort_by_key(&mut readings, |reading| reading.end.0);
        readings
    }

    /// The merger of readings that have the same outermost factor, unless it would be longer.
    fn merger(&mut self, branches: &Branches, group: &[Reading], side: Side) -> Option<Merger> {
        let first = &group[0];
        let mut members = self.branches_making_up(first.end, branches);
        let end_is_a_branch = !members.is_empty();
        if !end_is_a_branch && (group.len() == 1 || group.iter().all(|it| it.unrolled)) {
            return None;
        }
        let len = if end_is_a_branch {
            1
        } else {
            common_len(group, side)
        };
        let mut rests = Vec::new();
        if end_is_a_branch {
            rests.push(Expr::EPSILON);
        }
        for reading in group {
            rests.push(self.rejoin(reading, side.rest(&reading.factors, len)));
            members.push(reading.branch);
        }
        let affix = self.rejoin(first, side.affix(&first.factors, len));
        let rest = self.union(&rests);
        let merged = self.concat(&side.arrange([affix, rest]));
        Some(Merger {
            gain: self.gain(branches, &members, merged).try_into().ok()?,
            members,
            merged,
            side,
            takes_epsilon: end_is_a_branch && self.facts(first.end).nullable,
        })
    }

    /// Some of the factors of `reading`, as a simplified expression.
    fn rejoin(&mut self, reading: &Reading, factors: &[Expr]) -> Expr {
        if reading.unrolled {
            self.concat(factors)
        } else {
            self.sequence(factors)
        }
    }

    /// The characters saved by writing `merged` for `members`.
    fn gain(&self, branches: &Branches, members: &[usize], merged: Expr) -> isize {
        let with_bar = |expr| self.size(expr) as isize + 1;
        let old: isize = members
            .iter()
            .map(|&member| with_bar(branches.list[member]))
            .sum();
        // With a single branch left, a surrounding concatenation needs no brackets.
        let is_alone = members.len() == branches.list.len()
            && (!branches.optional || self.facts(merged).nullable);
        old - with_bar(merged) + if is_alone { BRACKETS } else { 0 }
    }

    /// The places of the branches whose union is `factor`, or none if any is missing.
    fn branches_making_up(&self, factor: Expr, branches: &Branches) -> Vec<usize> {
        let inner = match *self.node(factor) {
            Node::Alt(_) => factor,
            Node::Repeat(inner, 0, Some(1)) if branches.optional => inner,
            _ => return Vec::new(),
        };
        let place = |branch: &Expr| branches.list.binary_search(branch).ok();
        let places: Option<_> = self.branches(inner).iter().map(place).collect();
        places.unwrap_or_default()
    }
}

/// How many factors, from `side` inwards, all of `group` share.
fn common_len(group: &[Reading], side: Side) -> usize {
    let first = &group[0].factors;
    let is_shared = |&depth: &usize| {
        let agrees = |other: &Reading| {
            depth < other.factors.len() && side.nth(&other.factors, depth) == side.nth(first, depth)
        };
        group[1..].iter().all(agrees)
    };
    1 + (1..first.len()).take_while(is_shared).count()
}

#[cfg(test)]
mod tests {
    use crate::testing::assert_simplifies;

    #[test]
    fn affixes_come_out() {
        assert_simplifies(&[
            ("(abc)|(abd)", "ab[cd]"),
            ("(abc)|(abd)|(xd)", "xd|ab[cd]"),
            ("(ac)|(abc)", "ab?c"),
            ("(b)|(a+b)", "a*b"),
            ("(a+)|(ba*)", "[ab]a*"),
            ("(a?b)|(a)|", "a?b?"),
            ("(abx)|(cdx)|(ab)|(cd)", "(ab|cd)x?"),
        ]);
    }
}
