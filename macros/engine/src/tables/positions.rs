//! The position automaton that the runtime's `Positions` simulates.

use crate::automata::{Classes, Nfa, Subsets};
use crate::collections::NumberMap;
use crate::intern::Interner;
use crate::limits::{self, Budget, Exhausted};
use crate::{Algebra, Expr};

pub struct Positions {
    pub words: usize,
    pub accepts_empty: bool,
    /// The sets, intervals, spans and jumps.
    pub tables: [Vec<u8>; 4],
}

/// A set of positions as (word, bits), ascending.
type Sparse = Vec<(usize, u64)>;

impl Positions {
    /// Fails past [`limits::MATCHER_BYTES`].
    pub fn new(algebra: &Algebra, nfa: &Nfa) -> Result<Self, Exhausted> {
        let (budget, room) = (
            &mut Budget::new(limits::PROOF_WORK),
            &mut Budget::new(limits::MATCHER_BYTES),
        );
        let classes = Classes::new(algebra, &[nfa], budget)?;
        let (positions, of_state) = number_positions(nfa);
        let words = positions.len() / 64 + 1;
        room.spend(8 * words * classes.count())?;
        let mut subsets = Subsets::new(nfa, &classes);
        let followers = |subsets: &Subsets, subset: u32| {
            let mut bits = NumberMap::<u64>::default();
            for &position in subsets
                .members(subset)
                .iter()
                .flat_map(|&state| &of_state[state as usize])
            {
                *bits.get_or_default(position / 64) |= 1 << (position % 64);
            }
            bits.iter()
                .map(|(&word, &bits)| (word as usize, bits))
                .collect::<Sparse>()
        };

        // `first`, `last` and `chained`, then the readers of no class, then those of each.
        let mut sets = vec![0u64; (4 + classes.count()) * words];
        let start = subsets.start(budget)?;
        followers(&subsets, start)
            .into_iter()
            .for_each(|(word, bits)| sets[word] = bits);
        let (mut spans, mut jumps, mut known) = (Vec::new(), Sparse::new(), NumberMap::default());
        for (position, &(label, to)) in positions.iter().enumerate() {
            let mut mark = |set: usize| sets[set * words + position / 64] |= 1 << (position % 64);
            budget.spend(classes.of(label).len())?;
            classes
                .of(label)
                .iter()
                .for_each(|&class| mark(4 + class as usize));
            let subset = subsets.closure(&[to], budget)?;
            if subsets.tag(subset).is_some() {
                mark(1);
            }
            let known_jumps = jumps.len();
            let &mut (first, end) = known.get_or_insert_with(subset, || {
                jumps.extend(followers(&subsets, subset));
                (known_jumps, jumps.len())
            });
            room.spend(16 * (jumps.len() - known_jumps))?;
            if jumps[first..end] == [((position + 1) / 64, 1 << ((position + 1) % 64))] {
                mark(2);
            }
            spans.extend([first as u32, end as u32]);
        }

        // Where one class ends as another begins, the beginning wins.
        let mut starts = NumberMap::default();
        starts.insert(0u32, 0);
        for (class, set) in (1..).zip(&classes.sets) {
            for range in set.bounds().chunks(2) {
                starts.insert(range[0], class);
                starts.get_or_default(range[1]);
            }
        }
        let mut tables: [Vec<u8>; 4] = Default::default();
        let mut put = |table: usize, number: u64, width: usize| {
            tables[table].extend_from_slice(&number.to_le_bytes()[..width])
        };
        sets.iter().for_each(|&bits| put(0, bits, 8));
        starts
            .iter()
            .for_each(|(&first, &class)| put(1, class << 32 | first as u64, 8));
        spans.iter().for_each(|&end| put(2, end.into(), 4));
        for (word, bits) in jumps {
            put(3, word as u64, 8);
            put(3, bits, 8);
        }
        Ok(Self {
            words,
            accepts_empty: subsets.tag(start).is_some(),
            tables,
        })
    }
}

/// The distinct (label, target) pairs, and those that leave each state.
///
/// They are numbered depth first, so that a chain gets consecutive numbers.
fn number_positions(nfa: &Nfa) -> (Vec<(Expr, u32)>, Vec<Vec<usize>>) {
    let (mut positions, mut numbers) = (Vec::new(), Interner::default());
    let mut of_state = vec![Vec::new(); nfa.states()];
    let mut seen = vec![false; nfa.states()];
    let mut pending: Vec<_> = nfa
        .starts
        .iter()
        .map(|&state| (0, Expr::EPSILON, state))
        .collect();
    while let Some((from, label, to)) = pending.pop() {
        if label != Expr::EPSILON {
            let (position, new) = numbers.intern(&[label.index() as u32, to]);
            positions.extend(new.then_some((label, to)));
            of_state[from as usize].push(position);
        }
        if !std::mem::replace(&mut seen[to as usize], true) {
            pending.extend(
                nfa.edges[to as usize]
                    .iter()
                    .map(|&(label, next)| (to, label, next)),
            );
        }
    }
    (positions, of_state)
}
