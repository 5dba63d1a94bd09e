//! A map that iterates in the order of its keys.

use std::borrow::Borrow;
use std::fmt;

use super::order::{Order, Place};

#[derive(Clone)]
pub struct Map<K, V> {
    entries: Vec<(K, V)>,
    order: Order,
}

impl<K, V> Map<K, V> {
    pub fn new() -> Self {
        Self {
            entries: Vec::new(),
            order: Order::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter {
            map: self,
            place: Place::default(),
        }
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> {
        self.iter().map(|(key, _)| key)
    }

    /// In no particular order.
    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        self.entries.iter_mut().map(|(_, value)| value)
    }

    pub fn values(&self) -> impl Iterator<Item = &V> {
        self.iter().map(|(_, value)| value)
    }
}

impl<K: Ord, V> Map<K, V> {
    fn search<Q: Ord + ?Sized>(&self, key: &Q) -> Result<Place, Place>
    where
        K: Borrow<Q>,
    {
        let entries = &*self.entries;
        self.order
            .search(&|index| entries[index].0.borrow().cmp(key))
    }

    pub fn contains_key<Q: Ord + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.search(key).is_ok()
    }

    pub fn get<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        match self.search(key) {
            Ok(place) => Some(&self.entries[self.order.get(place)].1),
            Err(_) => None,
        }
    }

    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        match self.search(&key) {
            Ok(place) => Some(std::mem::replace(self.value_at(place), value)),
            Err(place) => {
                self.insert_at(place, key, value);
                None
            }
        }
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        Some(self.value_at(self.search(key).ok()?))
    }

    /// `entry(key).or_insert_with_key(value)`
    pub fn get_or_insert(&mut self, key: K, value: impl FnOnce(&K) -> V) -> &mut V {
        match self.search(&key) {
            Ok(place) => self.value_at(place),
            Err(place) => {
                let value = value(&key);
                self.insert_at(place, key, value)
            }
        }
    }

    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_insert(key, |_| V::default())
    }

    pub fn remove(&mut self, key: &K) -> Option<V> {
        Some(self.remove_at(self.search(key).ok()?).1)
    }

    pub fn pop_last(&mut self) -> Option<(K, V)> {
        Some(self.remove_at(self.order.last()?))
    }

    fn value_at(&mut self, place: Place) -> &mut V {
        &mut self.entries[self.order.get(place)].1
    }

    fn insert_at(&mut self, place: Place, key: K, value: V) -> &mut V {
        let index = self.entries.len();
        self.order.insert(place, index);
        self.entries.push((key, value));
        &mut self.entries[index].1
    }

    /// The last entry fills the gap.
    fn remove_at(&mut self, place: Place) -> (K, V) {
        let gap = self.order.remove(place);
        if let Ok(moved) = self.search(&self.entries[self.len() - 1].0) {
            self.order.set(moved, gap);
        }
        self.entries.swap_remove(gap)
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Map<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K: Ord + Borrow<Q>, Q: Ord + ?Sized, V> std::ops::Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<'a, K, V> IntoIterator for &'a Map<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K, V> IntoIterator for Map<K, V> {
    type Item = (K, V);
    type IntoIter = std::vec::IntoIter<(K, V)>;

    fn into_iter(mut self) -> Self::IntoIter {
        super::permute(self.order.into_indices(), &mut |a, b| {
            self.entries.swap(a, b)
        });
        self.entries.into_iter()
    }
}

pub struct Iter<'a, K, V> {
    map: &'a Map<K, V>,
    place: Place,
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (&'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let (key, value) = &self.map.entries[self.map.order.next(&mut self.place)?];
        Some((key, value))
    }
}
