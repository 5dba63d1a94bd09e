//! Minimises a DFA by Hopcroft's partition refinement. That takes O(m log n) for m moves and n states.

use nfa2regex_common::collections::Map;

use super::{Dfa, TagId};

impl Dfa {
    /// A block for each state, the same where two states accept the same words with the same tags.
    pub fn equivalence(&self) -> Vec<usize> {
        let mut partition = Partition::new(self);
        // A split gives its smaller half a new number, so visiting blocks in order is the worklist.
        // The DFA is partial, so none of the first blocks can be skipped.
        let mut splitter = 0;
        while splitter < partition.count() {
            let targets = partition.members(splitter).to_vec();
            partition.split_by(&targets);
            splitter += 1;
        }
        partition.block_of.into()
    }
}

/// A run of `order`, whose first `marked` states are about to split off.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

impl Block {
    fn unmarked(start: usize, end: usize) -> Self {
        let marked = 0;
        Self { start, end, marked }
    }
}

/// A DFA's states in numbered blocks. When a block splits, its smaller half takes the next number.
pub struct Partition {
    order: Box<[usize]>,
    position: Box<[usize]>,
    block_of: Box<[usize]>,
    blocks: Vec<Block>,
    /// The moves into each state, as (class, source).
    incoming: Vec<Vec<(usize, usize)>>,
    /// Scratch space: the sources on each class.
    sources: Vec<Vec<usize>>,
}

impl Partition {
    /// A block for each tag, and one for the states that do not accept.
    pub fn new(dfa: &Dfa) -> Self {
        let mut incoming = vec![Vec::new(); dfa.states()];
        let mut classes = 0;
        for (from, row) in dfa.rows.iter().enumerate() {
            for &(class, to) in &**row {
                incoming[to.index()].push((class.index(), from));
                classes = classes.max(class.index() + 1);
            }
        }
        let order: Box<[usize]> = (0..dfa.states()).collect();
        let mut partition = Self {
            position: order.clone(),
            order,
            block_of: vec![0; dfa.states()].into(),
            blocks: vec![Block::unmarked(0, dfa.states())],
            incoming,
            sources: vec![Vec::new(); classes],
        };
        let mut tagged = Map::<TagId, Vec<usize>>::new();
        for (state, tag) in dfa.tags.iter().enumerate() {
            tag.iter()
                .for_each(|&tag| tagged.get_or_default(tag).push(state));
        }
        tagged.values().for_each(|states| partition.split(states));
        partition
    }

    pub fn count(&self) -> usize {
        self.blocks.len()
    }

    pub fn members(&self, block: usize) -> &[usize] {
        &self.order[self.blocks[block].start..self.blocks[block].end]
    }

    /// For each class, separates the states that move into `targets` on it from those that do not.
    pub fn split_by(&mut self, targets: &[usize]) {
        let mut sources = std::mem::take(&mut self.sources);
        let mut used = Vec::new();
        for &state in targets {
            for &(class, from) in &self.incoming[state] {
                if sources[class].is_empty() {
                    used.push(class);
                }
                sources[class].push(from);
            }
        }
        for class in used {
            self.split(&sources[class]);
            sources[class].clear();
        }
        self.sources = sources;
    }

    /// Separates the distinct `states` from the rest of their blocks.
    fn split(&mut self, states: &[usize]) {
        let mut touched = Vec::new();
        for &state in states {
            let block = &mut self.blocks[self.block_of[state]];
            if block.marked == 0 {
                touched.push(self.block_of[state]);
            }
            let (here, front) = (self.position[state], block.start + block.marked);
            let other = self.order[front];
            (self.order[front], self.order[here]) = (state, other);
            (self.position[other], self.position[state]) = (here, front);
            block.marked += 1;
        }
        for number in touched {
            let Block { start, end, marked } = self.blocks[number];
            let front = Block::unmarked(start, start + marked);
            let back = Block::unmarked(front.end, end);
            let (small, large) = if 2 * marked <= end - start {
                (front, back)
            } else {
                (back, front)
            };
            self.blocks[number] = large;
            if small.start < small.end {
                self.order[small.start..small.end]
                    .iter()
                    .for_each(|&state| self.block_of[state] = self.blocks.len());
                self.blocks.push(small);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::fixtures::minimal_dfa;

    #[test]
    fn minimal_dfas_have_the_known_sizes() {
        for (pattern, states) in [
            ("[ab]*a[ab]{3}", 16),
            ("(aa)*|(aaa)*", 6),
            ("ab|cb|ad", 4),
            ("(a*b*)*", 1),
        ] {
            assert_eq!(minimal_dfa(pattern).2.states(), states, "{pattern}");
        }
    }
}
