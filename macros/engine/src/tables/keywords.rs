//! Finds a lexer's keywords in its DFA, and builds the runtime's `Keywords` for them.
//!
//! The *name state* is where a long name ends up: every letter leads back to it. An *initial* is a letter from
//! which all but finitely many names lead there. Those few names are the keywords and their prefixes. Any other
//! first byte is left to the direct code.

use nfa2regex_common::collections::{Map, Set, sort_by_key};
use nfa2regex_kernel::tables::{Accelerator, Action, written};
use nfa2regex_runtime::lexer::Keywords;

use super::accelerators::{covering, ranges};
use super::table::Table;

/// With fewer keywords, a branch on a letter is seldom taken, and costs less than a hash.
const MIN_KEYWORDS: usize = 8;
/// A letter that begins more prefixes of keywords than this is no initial.
const MAX_PREFIXES: usize = 1_024;
/// With more keywords, the table would fall out of the nearest caches.
const MAX_KEYWORDS: usize = 4_096;
/// A seed fails only by chance, so it is very unlikely that this many do.
const SEEDS: u64 = 32;
/// The bit in which an ASCII capital differs from its small letter.
const CASE: u8 = 0x20;

/// How names are read.
struct Names<'a> {
    table: &'a Table,
    state: usize,
    letters: Vec<u8>,
    is_letter: [bool; 256],
    fold: u8,
}

/// The names from one initial that have not reached the name state.
#[derive(Default)]
struct Prefixes {
    states: Vec<usize>,
    /// The key and the action of each that the table must hold.
    keywords: Vec<(u128, Action)>,
}

impl Table {
    /// The initials and the encoded table, if the lexer has enough keywords.
    pub(super) fn keywords(&self) -> Option<(Vec<u8>, Vec<u8>)> {
        let names = Names::new(self)?;
        let mut initials = Vec::new();
        let mut states = Set::from_iter([names.state]);
        let mut entries = Set::new();
        for &letter in &names.letters {
            if let Some(prefixes) = names.prefixes(letter) {
                initials.push(letter);
                states.extend(prefixes.states);
                entries.extend(prefixes.keywords);
            }
        }
        if !(MIN_KEYWORDS..=MAX_KEYWORDS).contains(&entries.len()) {
            return None;
        }
        let mut goes_on = vec![false; self.class_count()];
        for &state in states.iter() {
            for (goes_on, &next) in goes_on.iter_mut().zip(self.row(state)) {
                *goes_on |= next != 0;
            }
        }
        let is_sequel =
            |byte: usize| !names.is_letter[byte] && goes_on[self.classes[byte] as usize];
        let entries: Vec<_> = entries.into_iter().collect();
        let hashed = (1..=SEEDS).find_map(|attempt| Hashed::new(&entries, attempt))?;
        // With the capitals and the small letters side by side, the compiler tests both at once.
        let mut letters = ranges(&names.is_letter, true);
        sort_by_key(&mut letters, |&[_, len]| std::cmp::Reverse(len));
        let keywords = Keywords {
            letters: Accelerator::new(&letters, false),
            sequels: covering(&std::array::from_fn(is_sequel)),
            fold: names.fold,
            seed: hashed.seed,
            otherwise: self.actions[names.state],
            displacements: &hashed.displacements,
            entries: &hashed.entries,
        };
        Some((initials, written(|to| keywords.write(to))))
    }
}

impl<'a> Names<'a> {
    fn new(table: &'a Table) -> Option<Self> {
        let start = table.start as usize;
        let alphabet = || (b'A'..=b'Z').chain(b'a'..=b'z');
        let mut votes = Map::<usize, usize>::new();
        for letter in alphabet() {
            let end = (0..Keywords::KEY_LEN).fold(start, |state, _| table.step(state, letter));
            *votes.get_or_default(end) += usize::from(end != 0 && table.step(end, letter) == end);
        }
        let (&state, _) = votes.iter().max_by_key(|&(_, &count)| count)?;
        let is_letter = std::array::from_fn(|it| it < 0x80 && table.step(state, it as u8) == state);
        // This also rules out the dead state.
        if is_letter[0] || ranges(&is_letter, true).len() > Accelerator::RANGES {
            return None;
        }
        let first = |letter| table.step(start, letter);
        let (alike, unlike): (Vec<u8>, Vec<u8>) = alphabet()
            .filter(|&letter| first(letter) != state)
            .partition(|&letter| first(letter) == first(letter ^ CASE));
        Some(Self {
            table,
            state,
            letters: (0..0x80).filter(|&byte| is_letter[byte as usize]).collect(),
            is_letter,
            fold: if alike.len() > unlike.len() { CASE } else { 0 },
        })
    }

    /// `None` if `initial` is no initial.
    fn prefixes(&self, initial: u8) -> Option<Prefixes> {
        let first = self.step(self.table.start as usize, initial)?;
        let mut prefixes = Prefixes::default();
        // Each is a state, with the key and the length of a name that leads to it.
        let mut pending = vec![(first, u128::from(initial | self.fold), 1)];
        pending.retain(|_| first != self.state);
        while let Some((state, key, len)) = pending.pop() {
            prefixes.states.push(state);
            if prefixes.states.len() + pending.len() > MAX_PREFIXES {
                return None;
            }
            // Infinitely many names stay in a state that loops.
            if self
                .letters
                .iter()
                .any(|&letter| self.table.step(state, letter) == state)
            {
                return None;
            }
            if len == Keywords::KEY_LEN {
                prefixes.keywords.push((key, Action::Reject));
                continue;
            }
            let action = self.table.actions[state];
            if action != self.table.actions[self.state] {
                prefixes.keywords.push((key, action));
            }
            for &letter in &*self.letters {
                let next = self.step(state, letter)?;
                let folded = letter | self.fold;
                // Of two letters with one key, one is enough.
                if next != self.state && (folded == letter || !self.is_letter[folded as usize]) {
                    pending.push((next, key | u128::from(folded) << (8 * len), len + 1));
                }
            }
        }
        Some(prefixes)
    }

    /// The next state, unless it is dead or another letter with the same key leads elsewhere.
    fn step(&self, state: usize, letter: u8) -> Option<usize> {
        let (next, twin) = (self.table.step(state, letter), letter ^ self.fold);
        let agrees = twin == letter
            || !self.is_letter[twin as usize]
            || self.table.step(state, twin) == next;
        (next != 0 && agrees).then_some(next)
    }
}

/// A perfect hash table.
struct Hashed {
    seed: u64,
    displacements: Vec<[u8; 2]>,
    entries: Vec<[u8; Keywords::ENTRY_LEN]>,
}

impl Hashed {
    /// Places the fullest buckets first, while there is most room. Each `attempt` has another seed.
    fn new(keywords: &[(u128, Action)], attempt: u64) -> Option<Self> {
        // The golden ratio, whose multiples have no pattern in their bits.
        let seed = attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let places = (keywords.len() + keywords.len() / 4).next_power_of_two();
        let mut buckets = vec![Vec::new(); places / 2];
        for &(key, action) in keywords {
            let (bucket, place) = Keywords::hash(key, seed);
            buckets[bucket % (places / 2)].push((place % places, key, action));
        }
        let mut order: Vec<_> = (0..buckets.len()).collect();
        sort_by_key(&mut order, |&bucket| {
            std::cmp::Reverse(buckets[bucket].len())
        });

        let mut hashed = Self {
            seed,
            displacements: vec![[0; 2]; buckets.len()],
            entries: vec![[0; Keywords::ENTRY_LEN]; places],
        };
        for bucket in order {
            // No key begins with a zero.
            let is_free =
                |entries: &[[u8; Keywords::ENTRY_LEN]], place: usize| entries[place][0] == 0;
            let members = &buckets[bucket];
            let fits = |by: &usize| members.iter().all(|it| is_free(&hashed.entries, it.0 ^ by));
            let by = (0..places).find(fits)?;
            hashed.displacements[bucket] = (by as u16).to_le_bytes();
            for &(place, key, action) in members {
                // Two members with one place cannot be parted.
                if !is_free(&hashed.entries, place ^ by) {
                    return None;
                }
                hashed.entries[place ^ by] = Keywords::encoded_entry(key, action);
            }
        }
        Some(hashed)
    }
}
