//! Gives coordinates to each slot, which is a state or a point on an arrow. Its layer decides x, and y is
//! chosen so that arrows are short and straight.
//!
//! Each arrow pulls its slots into line like a spring, and one layer at a time settles where the pull
//! is least, as far as its order and its slots' sizes allow. Later sweeps weaken the springs that are
//! stretched far. That turns least squares into least distance, which prefers one straight arrow and
//! one bent to two that are slightly askew. Last, the states stay put and the arrows are smoothed.

use super::Picture;
use super::geometry::{Direction, LABEL_GAP, LOOP, Point, START_ARROW, Wanted, point, spread};
use super::layers::{Content, Layers, Slot, SlotId};

/// For each sweep, the stretch at which a spring begins to weaken.
const SOFTENING: [f64; 20] = [
    1e4, 1e4, 1e4, 1e4, 1e4, 1e4, 1e4, 1e4, 64.0, 32.0, 16.0, 8.0, 4.0, 4.0, 2.0, 2.0, 1.0, 1.0,
    0.5, 0.25,
];
/// The space between neighbours in a layer, and what a state adds to it on the page's axes.
const SLOT_GAP: f64 = 14.0;
const STATE_MARGIN: Point = point(14.0, 5.0);
/// What a label adds on its far side, so that it is plainly nearer to its own arrow.
const LABEL_MARGIN: f64 = 4.0;
/// Enough to take out kinks. Longer waves would need many more.
const SMOOTHING_SWEEPS: usize = 24;
/// At 1 an arrow swings wide of each obstacle, and at 0 it is a taut string with corners.
const SLACKNESS: f64 = 0.8;
/// The space between layers is this, and a share of the furthest that an arrow moves sideways there.
const LAYER_GAP: f64 = 21.0;
const SIDEWAYS_SHARE: f64 = 0.24;
const MAX_LAYER_GAP: f64 = 84.0;

/// The thickest layer that an arrow may curve in. It runs level through the others.
pub const THIN: f64 = 60.0;

/// The room that a slot takes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extent {
    /// Along x, centred on the slot.
    pub length: f64,
    /// Along y, on each side of the slot.
    pub before: f64,
    pub after: f64,
}

#[derive(Debug)]
pub struct Placement {
    pub direction: Direction,
    /// By slot.
    pub centres: Vec<Point>,
    pub extents: Vec<Extent>,
    /// By layer, the length of its longest slot.
    pub thickness: Vec<f64>,
}

pub fn place(picture: &Picture, layers: &Layers, direction: Direction) -> Placement {
    let extent = |slot| extent(picture, layers, slot, direction);
    let extents: Vec<_> = layers.slots.iter().map(extent).collect();
    let gap = |pair: &[SlotId]| {
        let [first, second] = [0, 1].map(|index| extents[pair[index].0]);
        first.after + SLOT_GAP + second.before
    };
    let gaps_in = |layer: &Vec<SlotId>| layer.windows(2).map(gap).collect();
    let longest = |layer: &Vec<SlotId>| {
        let lengths = layer.iter().map(|id| extents[id.0].length);
        lengths.fold(0.0, f64::max)
    };
    let thickness: Vec<_> = layers.layers.iter().map(longest).collect();
    let mut placer = Placer {
        layers,
        gaps: layers.layers.iter().map(gaps_in).collect(),
        centres: vec![Point::default(); extents.len()],
    };
    placer.align();
    placer.space_layers(&thickness, direction);
    placer.smooth(&thickness);
    Placement {
        direction,
        centres: placer.centres,
        extents,
        thickness,
    }
}

fn extent(picture: &Picture, layers: &Layers, slot: &Slot, direction: Direction) -> Extent {
    match slot.content {
        Content::Bend => Extent::default(),
        Content::Label(arrow) => {
            let size = direction.turn(picture.arrows[arrow].label_size());
            // An arrow that slopes past reaches further over a long label.
            let margin = LABEL_MARGIN + size.x.min(THIN / 2.0) / 3.0;
            let room = LABEL_GAP + size.y + margin;
            let mut extent = Extent {
                length: size.x,
                ..Extent::default()
            };
            if label_goes_before(layers, slot, direction) {
                extent.before = room;
            } else {
                extent.after = room;
            }
            extent
        }
        Content::State(state) => {
            let size = direction.turn(picture.states[state].size());
            let mut length = size.x;
            // The loop is on one side, and the start arrow may be on the other.
            let mut loop_side = size.y / 2.0 + direction.turn(STATE_MARGIN).y;
            let mut start_side = loop_side;
            if let Some(arrow) = picture.loop_on(state) {
                let label = direction.turn(arrow.label_size());
                length = length.max(label.x);
                loop_side += LOOP + LABEL_GAP + label.y;
            }
            if picture.states[state].start && slot.layer > 0 {
                start_side += START_ARROW;
            }
            let (before, after) = match direction {
                Direction::Right => (loop_side, start_side),
                Direction::Down => (start_side, loop_side),
            };
            Extent {
                length,
                before,
                after,
            }
        }
    }
}

/// Labels go above or to the right, unless they can go outside a pair of opposite arrows, or outside
/// their whole layer.
fn label_goes_before(layers: &Layers, slot: &Slot, direction: Direction) -> bool {
    let layer = &layers.layers[slot.layer];
    let previous = layer[..slot.position].last();
    let next = layer.get(slot.position + 1);
    let is_twin = |&other: &SlotId| layers[other].neighbours == slot.neighbours;
    match (previous, next) {
        (Some(previous), _) if is_twin(previous) => false,
        (_, Some(next)) if is_twin(next) => true,
        (None, Some(_)) => true,
        (Some(_), None) => false,
        _ => direction == Direction::Right,
    }
}

struct Placer<'a> {
    layers: &'a Layers,
    /// By layer, the least distance from each slot to the next.
    gaps: Vec<Vec<f64>>,
    centres: Vec<Point>,
}

impl Placer<'_> {
    /// Moves the slots of each layer in turn towards where they are wanted. Odd sweeps go backwards.
    fn sweep(&mut self, sweep: usize, wanted: impl Fn(&[Point], SlotId) -> Wanted) {
        let count = self.layers.layers.len();
        for step in 0..count {
            let index = [step, count - 1 - step][sweep % 2];
            let layer = &self.layers.layers[index];
            let wanted: Vec<_> = layer.iter().map(|&id| wanted(&self.centres, id)).collect();
            for (id, y) in layer.iter().zip(spread(&wanted, &self.gaps[index])) {
                self.centres[id.0].y = y;
            }
        }
    }

    fn align(&mut self) {
        let springs = springs(self.layers);
        for (sweep, softening) in SOFTENING.into_iter().enumerate() {
            self.sweep(sweep, |centres, id| {
                let here = centres[id.0].y;
                // A slot that nothing pulls stays where it is.
                let mut weight = 1e-9;
                let mut pull = 0.0;
                for spring in &springs[id.0] {
                    let stretch = centres[spring.to.0].y - here;
                    let strength = spring.strength / stretch.abs().max(softening);
                    weight += strength;
                    pull += strength * stretch;
                }
                Wanted::at(here + pull / weight, weight)
            });
        }
    }

    fn space_layers(&mut self, thickness: &[f64], direction: Direction) {
        // A line of text is taller than a character is wide, and so parts the states more by itself.
        let scale = match direction {
            Direction::Right => 1.0,
            Direction::Down => 0.8,
        };
        let mut x = 0.0;
        for (layer, thickness) in self.layers.layers.iter().zip(thickness) {
            let mut sideways: f64 = 0.0;
            for &id in layer {
                self.centres[id.0].x = x + thickness / 2.0;
                for next in &self.layers[id].neighbours[1] {
                    let step = self.centres[next.0] - self.centres[id.0];
                    sideways = sideways.max(step.y.abs());
                }
            }
            let gap = (LAYER_GAP + SIDEWAYS_SHARE * sideways).min(MAX_LAYER_GAP);
            x += thickness + scale * gap;
        }
    }

    /// Evens out the bend along each arrow, as a draughtsman's spline does between its weights.
    fn smooth(&mut self, thickness: &[f64]) {
        let layers = self.layers;
        let neighbours = |id: SlotId| match layers[id].content {
            Content::State(_) => None,
            _ if thickness[layers[id].layer] > THIN => None,
            _ => Some((layers[id].neighbours[0][0], layers[id].neighbours[1][0])),
        };
        // How far a slot stands from the line between its neighbours.
        let bend = |centres: &[Point], id: SlotId| {
            let Some((before, after)) = neighbours(id) else {
                return 0.0;
            };
            let chord = centres[after.0] - centres[before.0];
            let step = centres[id.0] - centres[before.0];
            step.y - chord.y * step.x / chord.x
        };
        for sweep in 0..SMOOTHING_SWEEPS {
            self.sweep(sweep, |centres, id| {
                let here = centres[id.0].y;
                let Some((before, after)) = neighbours(id) else {
                    return Wanted::at(here, 1e6);
                };
                // With even spacing and no tension, this step minimises the sum of the squared bends.
                let around = bend(centres, before) + bend(centres, after);
                // A bend shows most in a short arrow, so long ones make way for it.
                let is_short = neighbours(before).is_none() && neighbours(after).is_none();
                let step = (SLACKNESS * around - 2.0 * bend(centres, id)) / 3.0;
                Wanted::at(here + step, if is_short { 20.0 } else { 1.0 })
            });
        }
    }
}

#[derive(Clone, Copy)]
struct Spring {
    to: SlotId,
    strength: f64,
}

/// The shortest arrows line their states up. The others are straight in the middle, and give way at
/// their ends.
fn springs(layers: &Layers) -> Vec<Vec<Spring>> {
    let mut springs = vec![Vec::new(); layers.slots.len()];
    let mut join = |one: SlotId, other: SlotId, strength| {
        for (from, to) in [(one, other), (other, one)] {
            springs[from.0].push(Spring { to, strength });
        }
    };
    for chain in &layers.chains {
        let last = chain.slots.len() - 2;
        for (link, pair) in chain.slots.windows(2).enumerate() {
            let is_end = link == 0 || link == last;
            join(pair[0], pair[1], if is_end { 1.0 } else { 2.0 });
        }
        if let [from, _, to] = chain.slots[..] {
            join(from, to, 6.0);
        }
    }
    springs
}
