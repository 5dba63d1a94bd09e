//! Factoring a union: x y | x z = x (y|z) and y x | z x = (y|z) x.

use std::rc::Rc;

use super::union::Branches;
use super::{Algebra, Expr, Law, Node};
use crate::collections::sort_by_key;

/// Factoring recurses once for each affix that it takes out.
const MAX_NESTING: u32 = 48;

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

    /// The outer `len` factors, and the rest.
    fn split(self, factors: &[Expr], len: usize) -> (&[Expr], &[Expr]) {
        match self {
            Self::Front => factors.split_at(len),
            Self::Back => (
                &factors[factors.len() - len..],
                &factors[..factors.len() - len],
            ),
        }
    }
}

/// One way to write a branch as a sequence.
struct View {
    /// The outermost factor on the side in question.
    end: Expr,
    branch: usize,
    factors: Rc<[Expr]>,
    /// Whether an `x+` was written out, so that `factors` needs simplifying again.
    unrolled: bool,
}

/// Some branches, and their union as one branch.
struct Merger {
    members: Vec<usize>,
    merged: Expr,
    gain: isize,
    side: Side,
    /// Whether the union's own ε is among the members.
    takes_epsilon: bool,
}

impl Algebra {
    /// Applies the best mergers that do not overlap, and says whether there were any.
    pub(super) fn factor(&mut self, branches: &mut Branches) -> bool {
        if branches.list.len() < 2 || self.nesting == MAX_NESTING {
            return false;
        }
        self.nesting += 1;
        let mut mergers = Vec::new();
        for side in [Side::Front, Side::Back] {
            let views = self.views(&branches.list, side);
            for group in views.chunk_by(|left, right| left.end.0 == right.end.0) {
                mergers.extend(self.merger(branches, group, side));
            }
        }
        self.nesting -= 1;
        if mergers.is_empty() {
            return false;
        }
        sort_by_key(&mut mergers, |merger| !(merger.gain as u64));
        let mut old: Vec<_> = branches.list.drain(..).map(Some).collect();
        let mut epsilon_taken = false;
        for Merger {
            members,
            merged,
            side,
            takes_epsilon,
            ..
        } in mergers
        {
            let free = !(takes_epsilon && epsilon_taken)
                && members.iter().all(|&member| old[member].is_some());
            if free {
                epsilon_taken |= takes_epsilon;
                members.iter().for_each(|&member| old[member] = None);
                self.flatten(merged, branches);
                self.note(if let Side::Front = side {
                    Law::Prefix
                } else {
                    Law::Suffix
                });
            }
        }
        let unchanged = branches.list.len() >= old.iter().filter(|branch| branch.is_none()).count();
        branches.list.extend(old.into_iter().flatten());
        !unchanged
    }

    /// The views of every branch, grouped by their outermost factor.
    fn views(&mut self, branches: &[Expr], side: Side) -> Vec<View> {
        self.work += 2 * branches.len();
        let mut views = Vec::with_capacity(branches.len());
        for (branch, &expr) in branches.iter().enumerate() {
            let factors = self.factors(expr);
            let end = side.nth(&factors, 0);
            if let Node::Repeat(body, 1, None) = *self.node(end) {
                let (star, body) = (
                    [self.verbatim(Node::Repeat(body, 0, None))],
                    self.factors(body),
                );
                let rest = side.split(&factors, 1).1;
                for (outer, inner) in [(&star[..], &*body), (&*body, &star[..])] {
                    let parts = if let Side::Front = side {
                        [outer, inner, rest]
                    } else {
                        [rest, inner, outer]
                    };
                    views.push(View {
                        end: side.nth(outer, 0),
                        branch,
                        factors: parts.concat().into(),
                        unrolled: true,
                    });
                }
                self.work += 4;
            }
            views.push(View {
                end,
                branch,
                factors,
                unrolled: false,
            });
        }
        sort_by_key(&mut views, |view| view.end.0.into());
        views
    }

    fn merger(&mut self, branches: &Branches, group: &[View], side: Side) -> Option<Merger> {
        let first = &group[0];
        let spread = self.spread(branches, first.end);
        if spread.is_empty() && (group.len() == 1 || group.iter().all(|view| view.unrolled)) {
            return None;
        }
        let shares = |len: usize| {
            let expected = side.nth(&first.factors, len);
            group
                .iter()
                .all(|view| len < view.factors.len() && side.nth(&view.factors, len) == expected)
        };
        let len = 1
            + (1..first.factors.len())
                .take_while(|&len| spread.is_empty() && shares(len))
                .count();
        let mut rests: Vec<_> = spread.first().map(|_| Expr::EPSILON).into_iter().collect();
        let takes_epsilon = !spread.is_empty() && self.facts(first.end).nullable;
        let mut members = spread;
        for view in group {
            let rest = side.split(&view.factors, len).1;
            rests.push(if view.unrolled {
                self.concat(rest)
            } else {
                self.sequence(rest)
            });
            members.push(view.branch);
        }
        let affix = side.split(&first.factors, len).0;
        let affix = if first.unrolled {
            self.concat(affix)
        } else {
            self.sequence(affix)
        };
        let rest = self.union(&rests);
        let merged = self.concat(&if let Side::Front = side {
            [affix, rest]
        } else {
            [rest, affix]
        });

        let old: usize = members
            .iter()
            .map(|&member| self.size(branches.list[member]) + 1)
            .sum();
        let mut gain = old as isize - 1 - self.size(merged) as isize;
        // With a single branch left, a surrounding concatenation needs no brackets.
        if members.len() == branches.list.len()
            && (!branches.optional || self.facts(merged).nullable)
        {
            gain += 2;
        }
        (gain >= 0).then_some(Merger {
            members,
            merged,
            gain,
            side,
            takes_epsilon,
        })
    }

    /// The branches that together make up `factor`, as `x` and `y` do in `(x|y) z | x | y`.
    fn spread(&self, branches: &Branches, factor: Expr) -> Vec<usize> {
        let inner = match *self.node(factor) {
            Node::Alt(_) => factor,
            Node::Repeat(inner, 0, Some(1)) if branches.optional => inner,
            _ => return Vec::new(),
        };
        let found = |branch: &Expr| branches.list.binary_search(branch).ok();
        self.branches(inner)
            .iter()
            .map(found)
            .collect::<Option<_>>()
            .unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::assert_simplifies;

    #[test]
    fn affixes_come_out() {
        assert_simplifies(&[
            ("(abc)|(abd)", "ab[cd]"),
            ("(ac)|(abc)", "ab?c"),
            ("(b)|(a+b)", "a*b"),
            ("(a+)|(ba*)", "[ab]a*"),
            ("(a?b)|(a)|", "a?b?"),
            ("(abx)|(cdx)|(ab)|(cd)", "(ab|cd)x?"),
        ]);
    }
}
