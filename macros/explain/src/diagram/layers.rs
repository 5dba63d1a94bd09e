//! Puts the states in layers, and orders each layer so that few arrows cross.
//!
//! The states are put in a line, and each arrow is taken to run from its earlier end to its later, which
//! leaves no cycle. States go in even layers. An arrow has a slot in each layer that it passes, and one
//! of those, near the middle, holds its label. Loops take no part.
//!
//! ```text
//! layer    0       1       2       3       4
//!          p ─── label ─── q ─── label ─── r
//!          └──── bend ─── label ── bend ───┘
//! ```
//!
//! Arrows then only join neighbouring layers, and two cross exactly if their ends are in opposite
//! orders. As in Graphviz (Gansner, Koutsofios, North and Vo), sweeps sort each layer by where its
//! neighbours are, and swap adjacent slots where that helps. A sweep is about linear in the slots.

use std::collections::VecDeque;
use std::ops::{Index, IndexMut, Range};

use super::geometry::RADIUS;
use super::{Arrow, Picture};

/// More sweeps gain less than a fresh start does.
const SWEEPS: usize = 6;
/// How often the layers are gone through for swaps, after each sweep.
const SWAP_PASSES: usize = 2;
/// A layer with more labels than this would decide the size of the picture.
const UNCROWDED: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SlotId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    State(usize),
    /// The label of this arrow.
    Label(usize),
    Bend,
}

#[derive(Debug)]
pub struct Slot {
    pub content: Content,
    pub layer: usize,
    /// Its index in its layer.
    pub position: usize,
    /// What it is joined to in the layer before, and in the layer after.
    pub neighbours: [Vec<SlotId>; 2],
}

/// The slots of an arrow, from its state in the earlier layer to its state in the later.
#[derive(Debug)]
pub struct Chain {
    pub arrow: usize,
    pub slots: Vec<SlotId>,
}

#[derive(Debug, Default)]
pub struct Layers {
    /// The states come first, under their own numbers.
    pub slots: Vec<Slot>,
    pub layers: Vec<Vec<SlotId>>,
    pub chains: Vec<Chain>,
    pub crossings: usize,
    /// How many arrows run from a later layer to an earlier.
    pub backwards: usize,
    /// By layer, how many labels it has.
    labels: Vec<usize>,
}

impl Index<SlotId> for Layers {
    type Output = Slot;

    fn index(&self, id: SlotId) -> &Slot {
        &self.slots[id.0]
    }
}

impl IndexMut<SlotId> for Layers {
    fn index_mut(&mut self, id: SlotId) -> &mut Slot {
        &mut self.slots[id.0]
    }
}

impl Layers {
    /// Each `seed` starts from another order of the arrows.
    pub fn new(picture: &Picture, seed: u64) -> Self {
        let ends = |arrow: usize| (picture.arrows[arrow].from, picture.arrows[arrow].to);
        let mut arrows: Vec<_> = (0..picture.arrows.len()).collect();
        arrows.retain(|&arrow| ends(arrow).0 != ends(arrow).1);
        arrows.sort_by_key(|&arrow| scramble(seed / 2 * (arrow as u64 + 1)));
        let mut successors = vec![Vec::new(); picture.states.len()];
        for &arrow in &arrows {
            let (from, to) = ends(arrow);
            successors[from].push(to);
        }
        let line = line_up(picture, &successors, seed.is_multiple_of(2));
        let ranks = ranks(picture, &line, &successors);

        let mut this = Self::default();
        for (state, rank) in ranks.iter().enumerate() {
            this.add(Content::State(state), 2 * rank);
        }
        for arrow in arrows {
            let (from, to) = ends(arrow);
            let mut ends = [SlotId(from), SlotId(to)];
            ends.sort_by_key(|&end| this[end].layer);
            this.backwards += usize::from(ends[0] != SlotId(from));
            this.add_chain(picture, arrow, ends);
        }
        this.untangle();
        this
    }

    fn add(&mut self, content: Content, layer: usize) -> SlotId {
        let id = SlotId(self.slots.len());
        if self.layers.len() <= layer {
            self.layers.resize(layer + 1, Vec::new());
            self.labels.resize(layer + 1, 0);
        }
        self.slots.push(Slot {
            content,
            layer,
            position: self.layers[layer].len(),
            neighbours: Default::default(),
        });
        self.layers[layer].push(id);
        id
    }

    fn add_chain(&mut self, picture: &Picture, arrow: usize, [first, last]: [SlotId; 2]) {
        let between = self[first].layer + 1..self[last].layer;
        let labelled = self.label_layer(&picture.arrows[arrow], between.clone());
        self.labels[labelled] += 1;
        let mut slots = vec![first];
        for layer in between {
            let content = if layer == labelled {
                Content::Label(arrow)
            } else {
                Content::Bend
            };
            slots.push(self.add(content, layer));
        }
        slots.push(last);
        for pair in slots.windows(2) {
            self[pair[0]].neighbours[1].push(pair[1]);
            self[pair[1]].neighbours[0].push(pair[0]);
        }
        self.chains.push(Chain { arrow, slots });
    }

    /// The layer for an arrow's label: near the middle of those `between` its states, and not crowded.
    fn label_layer(&self, arrow: &Arrow, between: Range<usize>) -> usize {
        let middle = between.start + between.len() / 2;
        // Among states, a long label would thicken the layer or push its arrow aside.
        let step = if arrow.label_size().x > RADIUS { 2 } else { 1 };
        let cost = |&layer: &usize| {
            let crowd = self.labels[layer].saturating_sub(UNCROWDED);
            layer.abs_diff(middle) + 2 * crowd
        };
        between
            .rev()
            .step_by(step)
            .min_by_key(cost)
            .unwrap_or(middle)
    }

    /// Sweeps forwards and backwards in turn, and keeps the best order seen.
    fn untangle(&mut self) {
        let count = self.layers.len();
        let mut best = self.layers.clone();
        self.crossings = usize::MAX;
        for sweep in 0..SWEEPS {
            let side = sweep % 2;
            for step in 1..count {
                self.sort([step, count - 1 - step][side], side);
            }
            for _ in 0..SWAP_PASSES {
                (0..count).for_each(|layer| self.swap_adjacent(layer, sweep % 4 >= 2));
            }
            let crossings = self.count_crossings();
            if crossings < self.crossings {
                self.crossings = crossings;
                best.clone_from(&self.layers);
            }
            if crossings == 0 {
                break;
            }
        }
        self.layers = best;
        (0..count).for_each(|layer| self.renumber(layer));
    }

    /// Sorts by the mean position of the neighbours on `side`. A slot that has none stays put.
    fn sort(&mut self, layer: usize, side: usize) {
        let mut places = Vec::new();
        let mut movers = Vec::new();
        for &id in &self.layers[layer] {
            let neighbours = &self[id].neighbours[side];
            if !neighbours.is_empty() {
                let sum: usize = neighbours.iter().map(|&it| self[it].position).sum();
                places.push(self[id].position);
                movers.push((sum as f64 / neighbours.len() as f64, id));
            }
        }
        movers.sort_by(|left, right| left.0.total_cmp(&right.0));
        for (place, (_, id)) in places.into_iter().zip(movers) {
            self.layers[layer][place] = id;
        }
        self.renumber(layer);
    }

    /// Swapping on a tie moves a crossing along its arrows, to where a later swap may undo it.
    fn swap_adjacent(&mut self, layer: usize, on_ties: bool) {
        for at in 1..self.layers[layer].len() {
            let first = &self[self.layers[layer][at - 1]];
            let second = &self[self.layers[layer][at]];
            let mut now = 0;
            let mut swapped = 0;
            for side in [0, 1] {
                for &one in &first.neighbours[side] {
                    for &other in &second.neighbours[side] {
                        now += usize::from(self[one].position > self[other].position);
                        swapped += usize::from(self[one].position < self[other].position);
                    }
                }
            }
            if swapped < now || (on_ties && swapped == now && now > 0) {
                self.layers[layer].swap(at - 1, at);
            }
        }
        self.renumber(layer);
    }

    fn renumber(&mut self, layer: usize) {
        for (position, id) in self.layers[layer].iter().enumerate() {
            self.slots[id.0].position = position;
        }
    }

    fn count_crossings(&self) -> usize {
        let mut crossings = 0;
        for layer in &self.layers {
            // Where the arrows from the slots so far end, ascending.
            let mut ends: Vec<usize> = Vec::new();
            for &id in layer {
                let own = self[id].neighbours[1].iter().map(|&it| self[it].position);
                for end in own.clone() {
                    crossings += ends.len() - ends.partition_point(|&other| other <= end);
                }
                for end in own {
                    ends.insert(ends.partition_point(|&other| other <= end), end);
                }
            }
        }
        crossings
    }
}

/// The states in a line that most arrows follow, with the starts first and the dead ends last.
///
/// Depth first, only arrows that close a cycle run backwards. Breadth first gives fewer layers.
fn line_up(picture: &Picture, successors: &[Vec<usize>], depth_first: bool) -> Vec<usize> {
    let mut roots: Vec<_> = (0..successors.len()).collect();
    roots.sort_by_key(|&state| !picture.states[state].start);
    let mut seen = vec![false; successors.len()];
    let mut line = Vec::new();
    for root in roots {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let reached = line.len();
        let mut open = VecDeque::from([root]);
        while let Some(&state) = open.front() {
            match successors[state].iter().find(|&&next| !seen[next]) {
                Some(&next) => {
                    seen[next] = true;
                    open.insert(if depth_first { 0 } else { open.len() }, next);
                }
                None => line.extend(open.pop_front()),
            }
        }
        if depth_first {
            line[reached..].reverse();
        }
        // Arrows lead from these states to those found before, and never back.
        let found = line.len() - reached;
        line.rotate_right(found);
    }
    line.sort_by_key(|&state| (!picture.states[state].start, successors[state].is_empty()));
    line
}

/// Numbers the states so that neighbours ascend along `line`, with short arrows.
fn ranks(picture: &Picture, line: &[usize], successors: &[Vec<usize>]) -> Vec<usize> {
    let mut earlier = vec![Vec::new(); line.len()];
    let mut later = vec![Vec::new(); line.len()];
    let mut place = vec![0; line.len()];
    for (index, &state) in line.iter().enumerate() {
        place[state] = index;
    }
    for (from, targets) in successors.iter().enumerate() {
        for &to in targets {
            let mut ends = [from, to];
            ends.sort_by_key(|&end| place[end]);
            later[ends[0]].push(ends[1]);
            earlier[ends[1]].push(ends[0]);
        }
    }
    let mut ranks = vec![0; line.len()];
    for &state in line {
        let after = earlier[state].iter().map(|&it| ranks[it] + 1);
        ranks[state] = after.max().unwrap_or(0);
    }
    // Each state is now as early as it can be. One with more arrows ahead than behind does better late.
    for &state in line.iter().rev() {
        if later[state].len() > earlier[state].len() && !picture.states[state].start {
            let before = later[state].iter().map(|&it| ranks[it] - 1);
            ranks[state] = before.min().unwrap_or(0);
        }
    }
    ranks
}

/// Mixes the bits of `number`, and leaves 0 alone. The factor is 2^64 over the golden ratio.
pub fn scramble(number: u64) -> u64 {
    let round = |it: u64| (it ^ it >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    round(round(round(number)))
}
