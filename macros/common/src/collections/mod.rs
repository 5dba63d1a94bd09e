//! A sorted map, a set and a sort whose machine code is shared by all types of item.
//!
//! rustc generates thousands of lines for each `BTreeMap<K, V>`, and for each sort by a new closure. Every user
//! would wait for that in their first build. These types work on indices instead, and compare through a `dyn
//! Fn`. With the types from std, `cargo build` of a fresh crate that uses the macro takes 11% more processor
//! time, as the best of three.
//!
//! A method that has the name of one in std does the same as that one.

mod map;
mod order;
mod set;

use std::cmp::Ordering;

pub use map::Map;
pub use set::Set;

pub fn sort<T: Ord>(items: &mut [T]) {
    let order = sorted_indices(items.len(), &|a, b| items[a].cmp(&items[b]));
    permute(order, &mut |a, b| items.swap(a, b));
}

/// A stable sort that computes each key once.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    let order = sorted_indices(items.len(), &|a, b| keys[a].cmp(&keys[b]));
    permute(order, &mut |a, b| items.swap(a, b));
}

fn sorted_indices(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if len < 2 {
        return Vec::new();
    }
    let mut indices: Vec<_> = (0..len).collect();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Brings the item at `sources[i]` to place `i`, a cycle at a time.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    let (sources, mut first) = (&mut *sources, 0);
    while first < sources.len() {
        let mut place = first;
        while sources[place] != first {
            let source = sources[place];
            swap(place, source);
            sources[place] = place;
            place = source;
        }
        sources[place] = place;
        first += 1;
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    fn scattered(count: u64) -> impl Iterator<Item = u64> {
        (0..count).map(|n| n * n * 7919 % 5003)
    }

    #[test]
    fn sorts_agree_with_std() {
        for count in [0, 1, 2, 3, 500] {
            let mut ours: Vec<_> = scattered(count).collect();
            let mut expected = ours.clone();
            sort_by_key(&mut ours, |item| item % 10);
            expected.sort_by_key(|item| item % 10);
            assert_eq!(ours, expected);
            sort(&mut ours);
            expected.sort();
            assert_eq!(ours, expected);
        }
    }

    #[test]
    fn a_map_agrees_with_std() {
        let (mut ours, mut expected) = (Map::new(), BTreeMap::new());
        for (step, key) in scattered(20_000).enumerate() {
            if step % 3 == 0 {
                assert_eq!(ours.remove(&key), expected.remove(&key));
            } else {
                assert_eq!(ours.insert(key, step), expected.insert(key, step));
            }
            assert_eq!(ours.get(&(key / 2)), expected.get(&(key / 2)));
        }
        assert!(ours.len() > 1_000 && ours.iter().eq(&expected));
        let mut keys: Set<_> = ours.keys().copied().collect();
        assert!(ours.into_iter().eq(expected.clone()));
        while let Some((key, _)) = expected.pop_last() {
            assert_eq!(keys.pop_last(), Some(key));
        }
        assert_eq!(keys.pop_last(), None);
    }
}
