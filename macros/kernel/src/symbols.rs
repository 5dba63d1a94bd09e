//! Sets of symbols: code points, bytes or the numbers of an enum's variants.

use std::rc::Rc;

use nfa2regex_common::collections::sort;
use nfa2regex_runtime::print::{Unit, predecessor, successor};

/// An inversion list: membership flips at each of the ascending bounds.
///
/// No bound is a surrogate, so equal sets have equal lists.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbols(Rc<[u32]>);

impl Symbols {
    pub fn one(symbol: u32) -> Self {
        Self::range(symbol, symbol)
    }

    /// The symbols from `first` to `last`, inclusive.
    pub fn range(first: u32, last: u32) -> Self {
        if first <= last {
            Self(Rc::new([first, successor(last)]))
        } else {
            Self::default()
        }
    }

    /// The union of inclusive ranges, in any order.
    pub fn from_ranges(mut ranges: Vec<(u32, u32)>) -> Self {
        sort(&mut ranges);
        let mut bounds: Vec<u32> = Vec::new();
        for (first, last) in ranges {
            match bounds.last_mut() {
                Some(end) if first <= *end => *end = successor(last).max(*end),
                _ => bounds.extend([first, successor(last)]),
            }
        }
        Self(bounds.into())
    }

    pub fn union_of(sets: Vec<&Self>) -> Self {
        let mut ranges = Vec::new();
        sets.iter().for_each(|set| ranges.extend(set.ranges()));
        Self::from_ranges(ranges)
    }

    pub fn all(unit: Unit) -> Self {
        Self::range(0, unit.last())
    }

    pub fn bounds(&self) -> &[u32] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn first(&self) -> Option<u32> {
        self.0.first().copied()
    }

    pub fn range_count(&self) -> usize {
        self.0.len() / 2
    }

    pub fn nth_range(&self, index: usize) -> (u32, u32) {
        (self.0[2 * index], predecessor(self.0[2 * index + 1]))
    }

    pub fn ranges(&self) -> impl Iterator<Item = (u32, u32)> + use<> {
        let set = self.clone();
        (0..self.range_count()).map(move |index| set.nth_range(index))
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> + use<> {
        self.ranges()
            .flat_map(|(first, last)| first..=last)
            .filter(|&code| char::from_u32(code).is_some())
    }

    /// The only member, if there is exactly one.
    pub fn single(&self) -> Option<u32> {
        matches!(*self.0, [first, end] if successor(first) == end).then(|| self.0[0])
    }

    pub fn contains(&self, symbol: u32) -> bool {
        self.0.partition_point(|&bound| bound <= symbol) % 2 == 1
    }

    pub fn union(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left || right)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let [low, high] = *other.0 else {
            return self.combine(other, |left, right| left && right);
        };
        // A Unicode class is cut to one range so often that it pays to skip the bounds outside it.
        let first = self.0.partition_point(|&bound| bound <= low);
        let end = self.0.partition_point(|&bound| bound < high);
        let (opens, closes) = (&[low][..first % 2], &[high][..end % 2]);
        Self([opens, &self.0[first..end], closes].concat().into())
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.combine(other, |left, right| left && !right)
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.minus(other).is_empty()
    }

    fn combine(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Self {
        let (left, right) = (&*self.0, &*other.0);
        let (mut i, mut j, mut inside) = (0, 0, false);
        let mut bounds = Vec::new();
        while i < left.len() || j < right.len() {
            let from_left = j == right.len() || (i < left.len() && left[i] <= right[j]);
            let bound = if from_left { left[i] } else { right[j] };
            i += from_left as usize;
            j += (j < right.len() && right[j] == bound) as usize;
            if keep(i % 2 == 1, j % 2 == 1) != inside {
                inside = !inside;
                bounds.push(bound);
            }
        }
        Self(bounds.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_join_across_the_surrogates() {
        let joined = Symbols::range(0, 0xD7FF).union(&Symbols::range(0xE000, 0x10FFFF));
        assert_eq!(joined, Symbols::all(Unit::Char));
        let below = joined.minus(&Symbols::range(0xE000, 0x10FFFF));
        assert_eq!(below.ranges().collect::<Vec<_>>(), [(0, 0xD7FF)]);
    }

    #[test]
    fn set_operations() {
        let (left, right) = (
            Symbols::from_ranges(vec![(7, 9), (1, 3), (2, 4)]),
            Symbols::range(4, 7),
        );
        assert_eq!(left.union(&right), Symbols::range(1, 9));
        assert_eq!(left.intersection(&right).iter().collect::<Vec<_>>(), [4, 7]);
        for (first, last) in (0..11).flat_map(|last| (0..=last).map(move |first| (first, last))) {
            let range = Symbols::range(first, last);
            assert_eq!(left.intersection(&range), range.intersection(&left));
        }
        assert_eq!(
            left.minus(&right).iter().collect::<Vec<_>>(),
            [1, 2, 3, 8, 9]
        );
    }
}
