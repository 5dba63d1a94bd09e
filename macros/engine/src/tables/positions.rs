//! The position automaton that the runtime's `Positions` simulates.

use std::collections::BTreeMap;

use crate::automata::{Classes, Nfa, Subsets};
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
        let (budget, room) = (&mut Budget::new(limits::PROOF_WORK), &mut Budget::new(limits::MATCHER_BYTES));
        let classes = Classes::new(algebra, &[nfa], budget)?;
        let (positions, of_state) = number_positions(nfa);
        let words = positions.len() / 64 + 1;
        room.spend(8 * words * classes.count())?;
        let mut subsets = Subsets::new(nfa, &classes);
        let followers = |subsets: &Subsets, subset: u32| {
            let mut bits = BTreeMap::<usize, u64>::new();
            for &position in subsets.members(subset).iter().flat_map(|&state| &of_state[state as usize]) {
                *bits.entry(position / 64).or_default() |= 1 << (position % 64);
            }
            bits.into_iter().collect::<Sparse>()
        };

        // `first`, `last` and `chained`, then the readers of no class, then those of each.
        let mut sets = vec![0u64; (4 + classes.count()) * words];
        let start = subsets.start(budget)?;
        followers(&subsets, start).into_iter().for_each(|(word, bits)| sets[word] = bits);
        let (mut spans, mut jumps, mut known) = (Vec::new(), Sparse::new(), BTreeMap::new());
        for (position, &(label, to)) in positions.iter().enumerate() {
            let mut mark = |set: usize| sets[set * words + position / 64] |= 1 << (position % 64);
            budget.spend(classes.of(label).len())?;
            classes.of(label).iter().for_each(|&class| mark(4 + class as usize));
            let subset = subsets.closure(&[to], budget)?;
            if subsets.tag(subset).is_some() {
                mark(1);
            }
            let known_jumps = jumps.len();
            let &mut (first, end) = known.entry(subset).or_insert_with(|| {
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
        let mut intervals = BTreeMap::from([(0, 0)]);
        for (class, range) in (1..)
            .zip(&classes.sets)
            .flat_map(|(class, set)| set.bounds().chunks(2).map(move |it| (class, it)))
        {
            intervals.insert(range[0], class);
            intervals.entry(range[1]).or_insert(0);
        }
        let tables = [
            wide(sets),
            intervals
                .into_iter()
                .flat_map(|(first, class)| [first, class])
                .flat_map(u32::to_le_bytes)
                .collect(),
            spans.into_iter().flat_map(u32::to_le_bytes).collect(),
            wide(jumps.into_iter().flat_map(|(word, bits)| [word as u64, bits])),
        ];
        Ok(Self { words, accepts_empty: subsets.tag(start).is_some(), tables })
    }
}

fn wide(numbers: impl IntoIterator<Item = u64>) -> Vec<u8> {
    numbers.into_iter().map(u64::to_le_bytes).collect::<Vec<_>>().into_flattened()
}

/// The distinct (label, target) pairs, and those that leave each state.
///
/// They are numbered depth first, so that a chain gets consecutive numbers.
fn number_positions(nfa: &Nfa) -> (Vec<(Expr, u32)>, Vec<Vec<usize>>) {
    let (mut positions, mut numbers) = (Vec::new(), Interner::default());
    let mut of_state = vec![Vec::new(); nfa.states()];
    let mut seen = vec![false; nfa.states()];
    let mut pending: Vec<_> = nfa.starts.iter().map(|&state| (0, Expr::EPSILON, state)).collect();
    while let Some((from, label, to)) = pending.pop() {
        if label != Expr::EPSILON {
            let (position, new) = numbers.intern(&[label.index() as u32, to]);
            positions.extend(new.then_some((label, to)));
            of_state[from as usize].push(position);
        }
        if !std::mem::replace(&mut seen[to as usize], true) {
            pending.extend(nfa.edges[to as usize].iter().map(|&(label, next)| (to, label, next)));
        }
    }
    (positions, of_state)
}
