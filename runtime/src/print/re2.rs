//! Keeps clear of a fault in Go 1.19, which takes `N` and `[Nn]` for the same prefix.
//!
//! There `N|[Nn]one` rejects `none`, and `[Mm]ay|M[0-9]` accepts `m1`. Go looks for a shared prefix only
//! in neighbouring branches, and finds none in a branch that begins with an empty group. So the first of
//! those is written `N|(?:)[Nn]one`.

use super::class::Members;
use super::{Shape, Tree, Unit};

/// Whether the branch `right` needs an empty group before it, when it follows `left`.
///
/// The two letters may stand after a prefix of any length, so they are looked for anywhere. That takes a
/// few harmless pairs for harmful ones, at the cost of four characters each.
pub(super) fn needs_barrier(left: impl Tree, right: impl Tree) -> bool {
    let (left, right) = (outer_branch(left, true), outer_branch(right, false));
    if head(left).is_none() || head(left) != head(right) {
        return false;
    }
    let (left, right) = (Letters::of(left), Letters::of(right));
    left.lone & right.caseless != 0 || left.caseless & right.lone != 0
}

/// The last or the first branch of `tree`, which may be an alternation itself.
fn outer_branch<T: Tree>(mut tree: T, is_last: bool) -> T {
    while let Shape::Alt(len @ 1..) = tree.shape() {
        tree = tree.child(if is_last { len - 1 } else { 0 });
    }
    tree
}

/// The least symbol of the first set that `tree` must read.
fn head(mut tree: impl Tree) -> Option<u32> {
    loop {
        match tree.shape() {
            Shape::Set(1..) => return Some(tree.range(0).0),
            Shape::Concat(1..) | Shape::Alt(1..) | Shape::Repeat(1.., _) => tree = tree.child(0),
            _ => return None,
        }
    }
}

/// The capitals in a tree, with a bit for each. Those beyond ASCII share the upper bits.
#[derive(Default)]
struct Letters {
    lone: u64,
    /// Those that share a set with their small letter.
    caseless: u64,
}

impl Letters {
    fn of(tree: impl Tree) -> Self {
        let mut letters = Self::default();
        letters.add(tree);
        letters
    }

    fn add(&mut self, tree: impl Tree) {
        match tree.shape() {
            Shape::Set(1..) => self.add_set(Members::of(tree, Unit::Char)),
            Shape::Concat(len) | Shape::Alt(len) => (0..len).for_each(|i| self.add(tree.child(i))),
            Shape::Repeat(..) => self.add(tree.child(0)),
            _ => {}
        }
    }

    fn add_set(&mut self, set: Members<impl Tree>) {
        let first = set.first();
        let (bit, is_one_letter) = match first {
            // `k` and `s` have a third form.
            0x41..=0x5A => (first - 0x41, set.count() <= 3 && set.contains(first + 0x20)),
            0x80.. => (32 + first % 32, set.count() == 2),
            _ => return,
        };
        self.lone |= u64::from(set.count() == 1) << bit;
        self.caseless |= u64::from(is_one_letter) << bit;
    }
}
