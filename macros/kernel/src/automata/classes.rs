//! Groups the symbols that no edge tells apart, so that a Unicode class costs what a letter costs.

use std::rc::Rc;

use nfa2regex_common::limits::{Budget, Exhausted};
use nfa2regex_runtime::print::predecessor;

use super::{ClassId, DfaState, Nfa};
use crate::{Arena, Expr, Node, Symbols};

/// A partition of the symbols on some edges, in order of each class's first symbol.
#[derive(Clone)]
pub struct Classes {
    pub sets: Vec<Symbols>,
    /// By [`Expr::index`], the label's place in `members`. ε has place 0, which is empty.
    places: Box<[u32]>,
    members: Box<[Rc<[ClassId]>]>,
}

impl Classes {
    pub fn new(arena: &Arena, nfas: &[&Nfa], budget: &mut Budget) -> Result<Self, Exhausted> {
        let labels = || {
            nfas.iter()
                .flat_map(|nfa| &nfa.edges)
                .flatten()
                .map(|&(label, _)| label)
        };
        let mut places: Box<[u32]> = vec![0; labels().max().map_or(0, Expr::index) + 2].into();
        let mut sets = Vec::new();
        for label in labels() {
            if let (0, Node::Set(symbols)) = (places[label.index()], arena.node(label)) {
                sets.push(symbols);
                places[label.index()] = sets.len() as u32;
            }
        }
        let mut bounds: Vec<u32> = sets.iter().flat_map(|set| set.bounds()).copied().collect();
        budget.spend(8 * bounds.len())?;
        bounds.sort_unstable();
        bounds.dedup();

        // Interval i runs from bounds[i] up to bounds[i + 1]. Each set splits the blocks it meets.
        let intervals = |set: &Symbols| -> Vec<usize> {
            let index = |bound: u32| bounds.partition_point(|&other| other < bound);
            set.bounds()
                .chunks(2)
                .flat_map(|range| index(range[0])..index(range[1]))
                .collect()
        };
        let mut covered = Vec::new();
        let mut block = vec![0; bounds.len()];
        // For each block, the last set that split it and the block that its inside became.
        let mut split = vec![(usize::MAX, 0)];
        for (number, set) in sets.iter().enumerate() {
            covered.push(intervals(set));
            budget.spend(4 * covered[number].len())?;
            for &interval in &covered[number] {
                let old = block[interval];
                if split[old].0 != number {
                    split[old] = (number, split.len());
                    split.push((number, 0));
                }
                block[interval] = split[old].1;
            }
        }

        let mut class_of = vec![None; split.len()];
        let mut ranges: Vec<Vec<(u32, u32)>> = Vec::new();
        for (interval, &block) in block.iter().enumerate().filter(|&(_, &block)| block != 0) {
            let class = *class_of[block].get_or_insert_with(|| {
                ranges.push(Vec::new());
                ClassId(ranges.len() as u32 - 1)
            });
            ranges[class.index()].push((bounds[interval], predecessor(bounds[interval + 1])));
        }
        let members = covered.iter().map(|intervals| {
            let mut classes: Vec<ClassId> = intervals
                .iter()
                .filter_map(|&interval| class_of[block[interval]])
                .collect();
            classes.sort_unstable();
            classes.dedup();
            classes.into()
        });
        let members = [Rc::from([])].into_iter().chain(members).collect();
        Ok(Self {
            sets: ranges.into_iter().map(Symbols::from_ranges).collect(),
            places,
            members,
        })
    }

    pub fn count(&self) -> usize {
        self.sets.len()
    }

    /// The classes that make up an edge's label: none for ε.
    pub fn of(&self, label: Expr) -> &[ClassId] {
        &self.members[self.places[label.index()] as usize]
    }

    /// The symbols that a row has a move on.
    pub fn on(&self, row: &[(ClassId, DfaState)]) -> Symbols {
        self.union(&row.iter().map(|&(class, _)| class).collect::<Vec<_>>())
    }

    pub fn union(&self, classes: &[ClassId]) -> Symbols {
        Symbols::union_of(
            classes
                .iter()
                .map(|&class| &self.sets[class.index()])
                .collect(),
        )
    }
}
