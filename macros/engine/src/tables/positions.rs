//! Builds the tables with which the runtime's `Simulation` runs an NFA, where the DFA is too large.

use nfa2regex_common::collections::{Map, sort};
use nfa2regex_common::intern::Interner;
use nfa2regex_common::limits::{self, Budget, Exhausted};
use nfa2regex_kernel::automata::{Classes, DfaState, Nfa, NfaState, Subsets};
use nfa2regex_kernel::tables::written;
use nfa2regex_kernel::{Expr, Unit};
use nfa2regex_runtime::matcher::Positions;

/// The bytes of one entry in `jumps`, and in `spans`.
const JUMP_BYTES: usize = 16;
const SPAN_BYTES: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooLarge {
    Bytes,
    Work,
}

impl From<Exhausted> for TooLarge {
    fn from(_: Exhausted) -> Self {
        Self::Work
    }
}

/// About how large the tables are if, as usual, each position has few followers.
pub(super) fn usual_bytes(nfa: &Nfa, classes: usize) -> usize {
    let positions = nfa
        .edges
        .iter()
        .flatten()
        .filter(|&&(label, _)| label != Expr::EPSILON)
        .count();
    positions * (JUMP_BYTES + SPAN_BYTES + classes / 8)
}

/// A set of positions, or several end to end.
struct Bits(Vec<u64>);

impl Bits {
    fn insert(&mut self, bit: usize) {
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    fn encoded(&self) -> Vec<[u8; 8]> {
        self.0.iter().map(|word| word.to_le_bytes()).collect()
    }
}

/// The words in a set of positions, and the tables.
pub(super) fn encode(
    nfa: &Nfa,
    classes: &Classes,
    unit: Unit,
) -> Result<(usize, Vec<u8>), TooLarge> {
    let (positions, of_state) = number_positions(nfa);
    let words = positions.len() / 64 + 1;
    // Class 0 holds the symbols that nothing reads.
    let reader_words = words * (1 + classes.count());
    let room = limits::MATCHER_BYTES
        .checked_sub(8 * reader_words)
        .ok_or(TooLarge::Bytes)?;
    // Work is earned position by position, so that a pace which could never finish stops early.
    let budget = &mut Budget::new(limits::SIMULATION_WORK / 20);
    let mut subsets = Subsets::new(nfa, classes);
    let followers = |subsets: &Subsets, subset: DfaState| {
        let mut positions: Vec<_> = subsets
            .members(subset)
            .iter()
            .flat_map(|&state| &of_state[state as usize])
            .collect();
        sort(&mut positions);
        let word = |run: &[&usize]| {
            (
                run[0] / 64,
                run.iter().fold(0u64, |bits, &at| bits | 1 << (at % 64)),
            )
        };
        positions
            .chunk_by(|left, right| *left / 64 == *right / 64)
            .map(word)
            .collect::<Vec<_>>()
    };

    let [mut first, mut last, mut chained] = [(); 3].map(|()| Bits(vec![0; words]));
    let mut readers = Bits(vec![0; reader_words]);
    let start = subsets.start(budget)?;
    for (word, bits) in followers(&subsets, start) {
        first.0[word] = bits;
    }
    let mut spans = Vec::new();
    let mut jumps = Vec::new();
    let mut span_of_subset = Map::new();
    for (position, &(label, to)) in positions.iter().enumerate() {
        budget.grant(limits::SIMULATION_WORK / positions.len());
        budget.spend(classes.of(label).len())?;
        for &class in classes.of(label) {
            readers.insert(64 * words * (1 + class.index()) + position);
        }
        let subset = subsets.of(&[to], budget)?;
        if subsets.tag(subset).is_some() {
            last.insert(position);
        }
        let span = span_of_subset.get_or_insert(subset, |_| {
            let start = jumps.len();
            jumps.extend(followers(&subsets, subset));
            start..jumps.len()
        });
        if JUMP_BYTES * jumps.len() > room {
            return Err(TooLarge::Bytes);
        }
        if jumps[span.clone()] == [((position + 1) / 64, 1 << ((position + 1) % 64))] {
            chained.insert(position);
        }
        spans.push([span.start, span.end].map(|end| (end as u32).to_le_bytes()));
    }

    let jumps: Vec<_> = jumps
        .into_iter()
        .map(|(word, bits)| [word as u64, bits].map(u64::to_le_bytes))
        .collect();
    let tables = Positions {
        is_utf8: unit == Unit::Char,
        accepts_empty: subsets.tag(start).is_some(),
        first: &first.encoded(),
        last: &last.encoded(),
        chained: &chained.encoded(),
        readers: &readers.encoded(),
        intervals: &intervals(classes),
        spans: &spans,
        jumps: &jumps,
    };
    Ok((words, written(|to| tables.write(to))))
}

/// The first symbol and the class of each interval.
fn intervals(classes: &Classes) -> Vec<[[u8; 4]; 2]> {
    // Where one class ends as another begins, the beginning wins.
    let mut starts = Map::from_iter([(0, 0)]);
    for (class, set) in (1..).zip(&classes.sets) {
        for range in set.bounds().chunks(2) {
            starts.insert(range[0], class);
            starts.get_or_default(range[1]);
        }
    }
    starts
        .into_iter()
        .map(|(first, class)| [first, class].map(u32::to_le_bytes))
        .collect()
}

/// The distinct (label, target) pairs, and those that leave each state.
///
/// They are numbered depth first, so that a chain gets consecutive numbers.
fn number_positions(nfa: &Nfa) -> (Vec<(Expr, NfaState)>, Vec<Vec<usize>>) {
    let mut positions = Vec::new();
    let mut numbers = Interner::default();
    let mut of_state = vec![Vec::new(); nfa.states()];
    let mut seen = vec![false; nfa.states()];
    let mut pending: Vec<_> = nfa
        .starts
        .iter()
        .map(|&state| (state, Expr::EPSILON, state))
        .collect();
    while let Some((from, label, to)) = pending.pop() {
        if label != Expr::EPSILON {
            let (position, is_new) = numbers.intern(&[label.index() as u32, to.0]);
            positions.extend(is_new.then_some((label, to)));
            of_state[from.index()].push(position);
        }
        if !std::mem::replace(&mut seen[to.index()], true) {
            pending.extend(
                nfa.edges[to.index()]
                    .iter()
                    .map(|&(label, next)| (to, label, next)),
            );
        }
    }
    (positions, of_state)
}
