//! Tells keywords from other names with no branch on their letters.
//!
//! A DFA takes a branch or a load for each letter that could still belong to a keyword, and the processor
//! can predict few of them. Here one vector test finds the end of the name. Its first sixteen bytes are then
//! a key into a perfect hash table, in which a keyword can be at only one place.
//!
//! The hash is Belazzougui, Botelho and Dietzfelbinger's "hash and displace". One half of it picks a
//! bucket, and the bucket's displacement moves the other half to a place that no other key has.

use crate::accelerator::{Accelerator, LANES, bits, first};
use crate::encoding::{Action, Reader, Writer};

/// The names that a lexer reads as a whole, and which of them are special.
#[derive(Clone, Copy)]
pub struct Keywords<'a> {
    /// The bytes that a name is made of. None is 0.
    pub letters: Accelerator,
    /// The bytes after a name with which its token might go on, as a string does after the `b` of `b"…"`.
    pub sequels: Accelerator,
    /// The bits that are set in each letter of a key: 0x20 if case does not matter, and otherwise none.
    pub fold: u8,
    pub seed: u64,
    /// What a name does if it is not in the table.
    pub otherwise: Action,
    /// One for each bucket. Their number is a power of two.
    pub displacements: &'a [[u8; 2]],
    /// A key and its action at each place. Their number is a power of two.
    pub entries: &'a [[u8; Keywords::ENTRY_LEN]],
}

impl<'a> Keywords<'a> {
    /// How many letters a key holds. A shorter name is padded with zeros.
    pub const KEY_LEN: usize = LANES;
    pub const ENTRY_LEN: usize = Keywords::KEY_LEN + 2;

    pub const fn read(bytes: &'a [u8]) -> Self {
        let mut from = Reader(bytes);
        Self {
            letters: Accelerator::read(from.array()),
            sequels: Accelerator::read(from.array()),
            fold: from.byte(),
            seed: u64::from_le_bytes(*from.array()),
            otherwise: Action::of(*from.array()),
            displacements: from.section().as_chunks().0,
            entries: from.section().as_chunks().0,
        }
    }

    pub fn write(&self, to: &mut Writer) {
        to.array(&self.letters.encoded());
        to.array(&self.sequels.encoded());
        to.array(&[self.fold]);
        to.array(&self.seed.to_le_bytes());
        to.array(&self.otherwise.code());
        to.section(self.displacements.as_flattened());
        to.section(self.entries.as_flattened());
    }

    /// The end and the action of the name at `start`. With `None`, the DFA must read it instead, as it
    /// must any name near the end of the input.
    ///
    /// A keyword that is too long for a key has the action `Reject`, so that it is scanned again.
    #[inline(always)]
    pub fn scan(&self, input: &[u8], start: usize) -> Option<(usize, Action)> {
        let head = input.get(start..)?.first_chunk()?;
        // The first byte is known to be a letter. Testing it again would also stop the vectoriser.
        let (mut at, mut is_short) = (start + 1, true);
        let exits = loop {
            match bits(self.letters.exits(input.get(at..)?.first_chunk()?)) {
                0 => (at, is_short) = (at + LANES, false),
                exits => break exits,
            }
        };
        let end = at + first(exits);
        if end < input.len() && self.sequels.contains(input[end]) {
            return None;
        }
        let exits = if is_short { exits << 8 } else { 0 };
        let before_exit = exits.wrapping_sub(1) & !exits;
        let folded = u128::from_le_bytes(*head) | u128::from_le_bytes([self.fold; LANES]);
        Some((end, self.action(folded & before_exit)))
    }

    /// What the name with this key does.
    #[inline(always)]
    pub fn action(&self, key: u128) -> Action {
        let (bucket, place) = Self::hash(key, self.seed);
        let displacement = self.displacements[bucket & (self.displacements.len() - 1)];
        let place = place ^ usize::from(u16::from_le_bytes(displacement));
        let (own, code) = Self::entry(&self.entries[place & (self.entries.len() - 1)]);
        let otherwise = u16::from_le_bytes(self.otherwise.code());
        let code = core::hint::select_unpredictable(own == key, code, otherwise);
        Action::of(code.to_le_bytes())
    }

    /// The key in an entry, and the code of its action.
    #[inline(always)]
    pub const fn entry(&[key @ .., low, high]: &[u8; Keywords::ENTRY_LEN]) -> (u128, u16) {
        (u128::from_le_bytes(key), u16::from_le_bytes([low, high]))
    }

    pub fn encoded_entry(key: u128, action: Action) -> [u8; Keywords::ENTRY_LEN] {
        let mut entry = [0; Keywords::ENTRY_LEN];
        entry[..Self::KEY_LEN].copy_from_slice(&key.to_le_bytes());
        entry[Self::KEY_LEN..].copy_from_slice(&action.code());
        entry
    }

    /// A bucket and a place, before either is reduced to the size of its table.
    #[inline(always)]
    pub const fn hash(key: u128, seed: u64) -> (usize, usize) {
        let product = (key as u64 ^ seed) as u128 * ((key >> 64) as u64 ^ !seed) as u128;
        let hash = product as u64 ^ (product >> 64) as u64;
        (hash as u32 as usize, (hash >> 32) as usize)
    }
}
