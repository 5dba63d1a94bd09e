//! Gives each distinct sequence a number, in the order that they first appear.
//!
//! `HashMap` would do, but it is generic, so it runs unoptimised inside the macro, where a look-up
//! costs ten times what one here does. Look-ups are most of the engine's work.

use std::rc::Rc;

const VACANT: u32 = u32::MAX;

#[derive(Clone)]
pub struct Interner {
    keys: Vec<Rc<[u32]>>,
    /// Hash and number, by linear probing; a power of two long and at most half full.
    slots: Box<[(u32, u32)]>,
}

impl Default for Interner {
    fn default() -> Self {
        Self {
            keys: Vec::new(),
            slots: vec![(0, VACANT); 64].into(),
        }
    }
}

impl Interner {
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    pub fn key(&self, number: usize) -> &Rc<[u32]> {
        &self.keys[number]
    }

    /// The key's number, and whether it is new.
    pub fn intern(&mut self, key: &[u32]) -> (usize, bool) {
        let hash = hash(key);
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while self.slots[slot].1 != VACANT {
            let (other, number) = self.slots[slot];
            if other == hash && *self.keys[number as usize] == *key {
                return (number as usize, false);
            }
            slot = (slot + 1) & mask;
        }
        let number = self.keys.len();
        self.slots[slot] = (hash, number as u32);
        self.keys.push(key.into());
        if number * 2 > mask {
            self.grow();
        }
        (number, true)
    }

    fn grow(&mut self) {
        let mut slots: Box<[_]> = vec![(0, VACANT); self.slots.len() * 4].into();
        let mask = slots.len() - 1;
        for &entry in &self.slots {
            if entry.1 != VACANT {
                let mut slot = entry.0 as usize & mask;
                while slots[slot].1 != VACANT {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = entry;
            }
        }
        self.slots = slots;
    }
}

/// Each step carries 32 bits to the next. With fewer, the states of a large DFA would share their hashes.
fn hash(mut key: &[u32]) -> u32 {
    let mut hash = 1u64;
    while let [word, rest @ ..] = key {
        hash = ((hash >> 32) ^ (hash & 0xFFFF_FFFF) ^ *word as u64) * 0x9E37_79B1 + 1;
        key = rest;
    }
    (hash >> 20) as u32
}

/// Remembers a function's results by its arguments.
#[derive(Clone)]
pub struct Memo<T> {
    keys: Interner,
    values: Vec<Option<T>>,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self {
            keys: Interner::default(),
            values: Vec::new(),
        }
    }
}

impl<T: Copy> Memo<T> {
    /// The remembered value, or the slot to [`fill`](Self::fill) with it.
    pub fn get(&mut self, key: &[u32]) -> Result<T, usize> {
        let (slot, new) = self.keys.intern(key);
        if new {
            self.values.push(None);
            return Err(slot);
        }
        self.values[slot].ok_or(slot)
    }

    pub fn fill(&mut self, slot: usize, value: T) -> T {
        self.values[slot] = Some(value);
        value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_survive_growth() {
        let mut interner = Interner::default();
        for round in [true, false] {
            for n in 0..1000 {
                assert_eq!(
                    interner.intern(&[n / 7, n % 7, u32::MAX]),
                    (n as usize, round)
                );
            }
        }
        assert_eq!(interner.intern(&[]), (1000, true));
    }

    #[test]
    fn keys_of_small_numbers_seldom_share_a_hash() {
        let keys = (0..100_000).map(|n| [n / 50, n % 50, 0, 1]);
        let mut hashes: Vec<_> = keys.map(|key| hash(&key)).collect();
        hashes.sort_unstable();
        hashes.dedup();
        assert!(hashes.len() > 99_000, "{}", hashes.len());
    }
}
