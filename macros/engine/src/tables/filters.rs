//! Chooses the filters with which `is_match` passes over text. The runtime's `Filter` explains them.
//!
//! Run the DFA twice from a state: once on a text, and once on the same text without its first symbol.
//! As soon as the two runs are in one state, that symbol is known not to matter. So follow all the pairs of
//! runs that have not met yet, and note at each offset the bytes that keep some pair apart.
//!
//! ```text
//! _* "ab" _*    offset 0: `a` leaves the pair (after a, start). On any other byte the runs meet.
//!               offset 1: `b` leaves the pair (found, start).
//!               offset 2: every byte keeps that pair apart.
//! ```
//!
//! Each of those sets makes a sound test. The tests that are chosen are those that should cost least on
//! prose and source code.

use nfa2regex_common::collections::Set;
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::Action;
use nfa2regex_runtime::matcher::{Filter, Shortcuts, Test};

use super::accelerators::{covering, instructions, weight, width};
use super::table::Table;

/// How many looping states are considered, from the start on.
const MAX_STATES: usize = 8;
/// With more pairs than this, later offsets are not looked at.
const MAX_PAIRS: usize = 64;
/// A loop on at least this many bytes, such as `[^"]*`, is likely to have long runs.
const LONG_LOOP_BYTES: usize = 64;
/// About how many of the bytes that `weight` counts there are in all.
const SAMPLE: u64 = 1_200;
/// A filter for any other state must expect fewer candidates than one in this many bytes.
const MIN_GAP: u64 = 64;
/// A candidate costs about as much as this many vector instructions on each of sixteen bytes.
const CANDIDATE_COST: u64 = 5_000;
/// Shares of positions are in units of one in this many.
const WHOLE: u64 = 1 << 30;

/// The tests that are sound in one state.
struct Sound {
    /// By offset.
    tests: Vec<Test>,
    /// The first offset at which a character of several bytes may keep two runs apart.
    first_wide: usize,
}

impl Table {
    /// The state from which every input is accepted, if there is one.
    pub(super) fn certain_state(&self, unit: Unit) -> Option<usize> {
        (1..self.boundary_states).find(|&state| {
            self.actions[state] != Action::Reject
                && (unit != Unit::Char || self.loops_beyond_ascii[state])
                && narrow_bytes(unit).all(|byte| self.step(state, byte) == state)
        })
    }

    /// The filters that are worth having, for states as this table numbers them.
    pub(super) fn filters(&self, unit: Unit) -> Vec<Filter> {
        let certain = self.certain_state(unit);
        let looping = (1..self.boundary_states)
            .filter(|&state| Some(state) != certain)
            .filter_map(|state| Some((state, self.accelerator(state)?)));
        let filter = |(state, own_loop)| {
            let sound = self.sound_tests(state, unit);
            let tests = sound.cheapest();
            let is_worth_it = share(&tests) < WHOLE / MIN_GAP
                || width(own_loop) >= LONG_LOOP_BYTES && share(&tests) < WHOLE / 4;
            is_worth_it.then(|| Filter {
                state,
                needs_ascii: sound.needs_ascii(&tests),
                len: tests.len(),
                tests: std::array::from_fn(|index| tests[index.min(tests.len() - 1)]),
            })
        };
        let filters = looping.take(MAX_STATES).filter_map(filter);
        filters.take(Shortcuts::FILTERS).collect()
    }

    fn sound_tests(&self, state: usize, unit: Unit) -> Sound {
        let mut sound = Sound {
            tests: Vec::new(),
            first_wide: usize::MAX,
        };
        let mut is_narrow = vec![false; self.class_count()];
        for byte in narrow_bytes(unit) {
            is_narrow[usize::from(self.classes[usize::from(byte)])] = true;
        }
        let mut pairs = Set::from_iter([(state, state)]);
        for offset in 0..Filter::REACH {
            let mut parts = vec![false; self.class_count()];
            let mut apart = Set::new();
            for &(long, short) in pairs.iter() {
                for (class, column) in self.columns.iter().enumerate() {
                    let long = column[long] as usize;
                    let short = if offset == 0 {
                        short
                    } else {
                        column[short] as usize
                    };
                    parts[class] |= long != short;
                    if long != short && is_narrow[class] {
                        apart.insert((long, short));
                    }
                }
            }
            let mut bytes = self.classes.map(|class| parts[usize::from(class)]);
            if unit == Unit::Char {
                let wide_meet = match offset {
                    0 => self.loops_beyond_ascii[state],
                    _ => !bytes[0x80..].contains(&true),
                };
                if !wide_meet {
                    sound.first_wide = sound.first_wide.min(offset);
                }
                bytes[0x80..].fill(false);
            }
            let set = covering(&bytes);
            sound.tests.push(Test { offset, set });
            // The next offset would tell nothing new, or cost too much to look at.
            if apart.is_empty() || apart.len() > MAX_PAIRS || apart.iter().eq(pairs.iter()) {
                break;
            }
            pairs = apart;
        }
        sound
    }
}

impl Sound {
    /// Adds the best test for as long as that lowers the cost.
    fn cheapest(&self) -> Vec<Test> {
        let mut chosen: Vec<Test> = Vec::new();
        while chosen.len() < Filter::TESTS {
            let is_new = |test: &&Test| chosen.iter().all(|it| it.offset != test.offset);
            let with = |&test: &Test| [&chosen[..], &[test]].concat();
            let choices = self.tests.iter().filter(is_new).map(with);
            match choices.min_by_key(|tests| self.cost(tests)) {
                Some(more) if chosen.is_empty() || self.cost(&more) < self.cost(&chosen) => {
                    chosen = more
                }
                _ => break,
            }
        }
        chosen
    }

    fn needs_ascii(&self, tests: &[Test]) -> bool {
        tests.iter().any(|test| test.offset >= self.first_wide)
    }

    fn cost(&self, tests: &[Test]) -> u64 {
        let testing: usize = tests.iter().map(|it| 1 + instructions(it.set)).sum();
        let testing = testing + 3 * usize::from(self.needs_ascii(tests));
        testing as u64 * WHOLE + CANDIDATE_COST * share(tests)
    }
}

/// The share of the positions in ordinary text that are expected to pass `tests`.
fn share(tests: &[Test]) -> u64 {
    let mut share = WHOLE;
    for (index, test) in tests.iter().enumerate() {
        // Bytes that stand together in a pattern tend to do so in text, and neighbours most of all.
        let is_neighbour = |other: &Test| other.offset.abs_diff(test.offset) == 1;
        let likelihood = match &tests[..index] {
            [] => 1,
            earlier if earlier.iter().any(is_neighbour) => 3,
            _ => 2,
        };
        let listed: u64 = test.set.ranges.into_iter().map(weight).sum();
        let members = if test.set.is_negated {
            weight([0, 0x80]).saturating_sub(listed)
        } else {
            listed
        };
        share = share * (likelihood * members).min(SAMPLE) / SAMPLE;
    }
    share
}

/// The bytes that are symbols on their own.
fn narrow_bytes(unit: Unit) -> std::ops::RangeInclusive<u8> {
    0..=if unit == Unit::Char { 0x7F } else { u8::MAX }
}
