//! Maps and sorting that share their machine code.
//!
//! Every distinct `BTreeMap<K, V>` and every sort by a distinct closure is thousands of lines for rustc
//! to generate, in each user's cold build. These wrappers make do with two maps and one sort.

use std::borrow::Borrow;
use std::collections::BTreeMap;

use crate::Expr;

/// A sorted map whose tree depends only on the type of its keys.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    slots: BTreeMap<K, usize>,
    values: Vec<Option<V>>,
}

pub type NameMap<V> = Map<String, V>;
pub type NumberMap<V> = Map<u128, V>;

/// What can be looked up in a `Map<K, _>`.
pub trait Key<K>: Copy {
    fn slot(self, slots: &BTreeMap<K, usize>) -> Option<usize>;
    fn owned(self) -> K;
}

impl<S: Borrow<str> + ?Sized> Key<String> for &S {
    fn slot(self, slots: &BTreeMap<String, usize>) -> Option<usize> {
        slots.get::<str>(self.borrow()).copied()
    }

    fn owned(self) -> String {
        self.borrow().to_owned()
    }
}

macro_rules! number_keys {
    ($($type:ty: $key:pat => $number:expr;)*) => {$(
        impl Key<u128> for $type {
            fn slot(self, slots: &BTreeMap<u128, usize>) -> Option<usize> {
                slots.get(&self.owned()).copied()
            }

            fn owned(self) -> u128 {
                let $key = self;
                $number
            }
        }
    )*};
}

number_keys! {
    u32: key => key.into();
    u64: key => key.into();
    u128: key => key;
    usize: key => key as u128;
    Expr: key => key.index() as u128;
    (usize, usize): (high, low) => (high as u128) << 64 | low as u128;
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self {
            slots: BTreeMap::new(),
            values: Vec::new(),
        }
    }
}

impl<K: Ord, V> Map<K, V> {
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    pub fn is_empty(&self) -> bool {
        self.slots.is_empty()
    }

    pub fn contains(&self, key: impl Key<K>) -> bool {
        key.slot(&self.slots).is_some()
    }

    pub fn get(&self, key: impl Key<K>) -> Option<&V> {
        self.values[key.slot(&self.slots)?].as_ref()
    }

    pub fn get_mut(&mut self, key: impl Key<K>) -> Option<&mut V> {
        self.values[key.slot(&self.slots)?].as_mut()
    }

    /// The place for a key's value, which the caller fills if it is empty.
    fn place(&mut self, key: K) -> &mut Option<V> {
        let slot = *self.slots.entry(key).or_insert(self.values.len());
        if slot == self.values.len() {
            self.values.push(None);
        }
        &mut self.values[slot]
    }

    pub fn get_or_insert_with(&mut self, key: impl Key<K>, value: impl FnOnce() -> V) -> &mut V {
        self.place(key.owned()).get_or_insert_with(value)
    }

    pub fn get_or_default(&mut self, key: impl Key<K>) -> &mut V
    where
        V: Default,
    {
        self.get_or_insert_with(key, V::default)
    }

    pub fn insert(&mut self, key: impl Key<K>, value: V) -> Option<V> {
        self.place(key.owned()).replace(value)
    }

    pub fn remove(&mut self, key: impl Key<K>) -> Option<V> {
        self.values[self.slots.remove(&key.owned())?].take()
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> {
        self.slots.keys()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.slots
            .iter()
            .map(|(key, &slot)| (key, self.values[slot].as_ref().expect("a key has a value")))
    }
}

impl<K: Ord> Map<K, ()> {
    /// Adds a key to a set, and says whether it is new.
    pub fn add(&mut self, key: impl Key<K>) -> bool {
        self.insert(key, ()).is_none()
    }
}

impl<V> NumberMap<V> {
    pub fn last_index(&self) -> Option<usize> {
        self.slots.last_key_value().map(|(&key, _)| key as usize)
    }

    /// The keys, where they are indices.
    pub fn indices(&self) -> Vec<usize> {
        indices(&self.slots)
    }
}

fn indices(slots: &BTreeMap<u128, usize>) -> Vec<usize> {
    slots.keys().map(|&key| key as usize).collect()
}

impl<K: Ord, V, Q: Key<K>> std::ops::Index<Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Ord, Q: Key<K>> Extend<Q> for Map<K, ()> {
    fn extend<I: IntoIterator<Item = Q>>(&mut self, keys: I) {
        for key in keys {
            self.add(key);
        }
    }
}

/// A stable sort that computes each key once.
pub fn sort_by_key<T>(items: &mut [T], mut key: impl FnMut(&T) -> u64) {
    let mut keys = Vec::with_capacity(items.len());
    while keys.len() < items.len() {
        keys.push(u128::from(key(&items[keys.len()])) << 64 | keys.len() as u128);
    }
    sorting_swaps(&mut keys, &mut |at, from| items.swap(at, from));
}

/// Sorts keys that end in their own index, and makes the same moves with `swap`.
fn sorting_swaps(keys: &mut [u128], swap: &mut dyn FnMut(usize, usize)) {
    keys.sort_unstable();
    let mut at = 0;
    while at < keys.len() {
        // An item before `at` has been swapped away, to where its replacement came from.
        let mut from = keys[at] as u64 as usize;
        while from < at {
            from = keys[from] as usize;
        }
        keys[at] = from as u128;
        if from != at {
            swap(at, from);
        }
        at += 1;
    }
}

/// Two numbers as one sort key.
pub fn pair(high: usize, low: usize) -> u64 {
    (high as u64) << 32 | low as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sorting_is_stable() {
        let mut items: Vec<u64> = (0..500).map(|n| n * 7919 % 503).collect();
        let mut expected = items.clone();
        expected.sort_by_key(|item| item % 10);
        sort_by_key(&mut items, |item| item % 10);
        assert_eq!(items, expected);
    }

    #[test]
    fn maps_are_sorted_and_forget() {
        let mut map = NumberMap::default();
        for (key, value) in [(9usize, 'a'), (2, 'b'), (9, 'c'), (5, 'd')] {
            map.insert(key, value);
        }
        assert_eq!((map.remove(5usize), map.get(5usize)), (Some('d'), None));
        assert_eq!(map.iter().collect::<Vec<_>>(), [(&2, &'b'), (&9, &'c')]);
    }
}
