//! The indices of a map's entries, in the order of their keys: a B-tree with two levels.

use std::cmp::Ordering;

/// A fuller leaf is split, so an insertion moves few indices.
const MAX_LEAF: usize = 512;

/// No leaf is empty.
#[derive(Clone, Default)]
pub struct Order {
    leaves: Vec<Vec<usize>>,
}

#[derive(Clone, Copy, Default)]
pub struct Place {
    leaf: usize,
    offset: usize,
}

impl Order {
    /// The place of the entry that compares equal, or else where such an entry belongs.
    pub fn search(&self, compare: &dyn Fn(usize) -> Ordering) -> Result<Place, Place> {
        let leaves = &*self.leaves;
        if leaves.is_empty() {
            return Err(Place::default());
        }
        // The last leaf that does not begin with a greater key, or the first leaf.
        let (mut leaf, mut end) = (0, leaves.len());
        while end - leaf > 1 {
            let middle = (leaf + end) / 2;
            match compare(leaves[middle][0]) {
                Ordering::Greater => end = middle,
                _ => leaf = middle,
            }
        }
        let indices = &*leaves[leaf];
        let (mut low, mut high) = (0, indices.len());
        while low < high {
            let offset = (low + high) / 2;
            match compare(indices[offset]) {
                Ordering::Less => low = offset + 1,
                Ordering::Equal => return Ok(Place { leaf, offset }),
                Ordering::Greater => high = offset,
            }
        }
        Err(Place { leaf, offset: low })
    }

    pub fn get(&self, place: Place) -> usize {
        self.leaves[place.leaf][place.offset]
    }

    pub fn set(&mut self, place: Place, index: usize) {
        self.leaves[place.leaf][place.offset] = index;
    }

    pub fn insert(&mut self, Place { leaf, offset }: Place, index: usize) {
        if self.leaves.is_empty() {
            self.leaves.push(Vec::new());
        }
        let indices = &mut self.leaves[leaf];
        indices.insert(offset, index);
        if indices.len() > MAX_LEAF {
            let upper = indices.split_off(MAX_LEAF / 2);
            self.leaves.insert(leaf + 1, upper);
        }
    }

    pub fn remove(&mut self, Place { leaf, offset }: Place) -> usize {
        let index = self.leaves[leaf].remove(offset);
        if self.leaves[leaf].is_empty() {
            self.leaves.remove(leaf);
        }
        index
    }

    pub fn last(&self) -> Option<Place> {
        Some(Place {
            offset: self.leaves.last()?.len() - 1,
            leaf: self.leaves.len() - 1,
        })
    }

    pub fn into_indices(self) -> Vec<usize> {
        self.leaves.concat()
    }

    /// The index at `place`, which then moves on.
    pub fn next(&self, place: &mut Place) -> Option<usize> {
        let indices = self.leaves.get(place.leaf)?;
        let index = indices[place.offset];
        place.offset += 1;
        if place.offset == indices.len() {
            (place.leaf, place.offset) = (place.leaf + 1, 0);
        }
        Some(index)
    }
}
