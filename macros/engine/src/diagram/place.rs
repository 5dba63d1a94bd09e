//! Gives each slot a place: x from its layer, and y so that arrows are short and straight.
//!
//! Each arrow pulls its slots into line like a spring, and one layer at a time settles where the pull
//! is least, as far as its order and its slots' sizes allow. Later sweeps weaken the springs that are
//! stretched far. That turns least squares into least distance, which prefers one straight arrow and
//! one bent to two that are slightly askew.

use super::Picture;
use super::geometry::{Direction, LABEL_GAP, LOOP, Point, START_ARROW, Wanted, point, spread};
use super::layers::{Content, Layers, Slot, SlotId};

/// For each sweep, the stretch at which a spring begins to weaken.
const SOFTENING: [f64; 20] = [
    1e4, 1e4, 1e4, 1e4, 1e4, 1e4, 1e4, 1e4, 64.0, 32.0, 16.0, 8.0, 4.0, 4.0, 2.0, 2.0, 1.0, 1.0,
    0.5, 0.25,
];
/// The space between neighbours in a layer, and what a state adds to it.
const SLOT_GAP: f64 = 14.0;
const STATE_MARGIN: f64 = 5.0;
/// The space between layers is this, and a share of the furthest that an arrow moves sideways there.
const LAYER_GAP: f64 = 17.0;
const SIDEWAYS_SHARE: f64 = 0.14;
const MAX_LAYER_GAP: f64 = 64.0;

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
    let across = across(layers, &extents);

    let mut centres = vec![Point::default(); extents.len()];
    let mut thickness = Vec::new();
    let mut x = 0.0;
    for layer in &layers.layers {
        let mut longest: f64 = 0.0;
        let mut sideways: f64 = 0.0;
        for &id in layer {
            longest = longest.max(extents[id.0].length);
            for next in &layers[id].neighbours[1] {
                sideways = sideways.max((across[next.0] - across[id.0]).abs());
            }
        }
        for id in layer {
            // The first state lies on the origin, which `Bounds` always holds.
            centres[id.0] = point(x + longest / 2.0, across[id.0] - across[0]);
        }
        thickness.push(longest);
        x += longest + (LAYER_GAP + SIDEWAYS_SHARE * sideways).min(MAX_LAYER_GAP);
    }
    Placement {
        direction,
        centres,
        extents,
        thickness,
    }
}

fn extent(picture: &Picture, layers: &Layers, slot: &Slot, direction: Direction) -> Extent {
    match slot.content {
        Content::Bend => Extent::default(),
        Content::Label(arrow) => {
            let size = direction.turn(picture.arrows[arrow].label_size());
            let mut extent = Extent {
                length: size.x,
                ..Extent::default()
            };
            if label_goes_before(layers, slot, direction) {
                extent.before = size.y + LABEL_GAP;
            } else {
                extent.after = size.y + LABEL_GAP;
            }
            extent
        }
        Content::State(state) => {
            let size = direction.turn(picture.states[state].size());
            let mut length = size.x;
            // The loop is on one side, and the start arrow may be on the other.
            let mut loop_side = size.y / 2.0 + STATE_MARGIN;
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

/// Labels go above or to the right, but those of a pair of opposite arrows go outside the pair.
fn label_goes_before(layers: &Layers, slot: &Slot, direction: Direction) -> bool {
    let is_twin = |position: usize| {
        let other = layers.layers[slot.layer].get(position);
        other.is_some_and(|&other| layers[other].neighbours == slot.neighbours)
    };
    match direction {
        Direction::Right => !slot.position.checked_sub(1).is_some_and(is_twin),
        Direction::Down => is_twin(slot.position + 1),
    }
}

/// The y of each slot.
fn across(layers: &Layers, extents: &[Extent]) -> Vec<f64> {
    let gap = |pair: &[SlotId]| extents[pair[0].0].after + SLOT_GAP + extents[pair[1].0].before;
    let gaps_in = |layer: &Vec<SlotId>| layer.windows(2).map(gap).collect();
    let gaps: Vec<Vec<f64>> = layers.layers.iter().map(gaps_in).collect();
    let springs = springs(layers);

    let mut across = vec![0.0; extents.len()];
    let count = layers.layers.len();
    for (sweep, softening) in SOFTENING.into_iter().enumerate() {
        for step in 0..count {
            let index = [step, count - 1 - step][sweep % 2];
            let layer = &layers.layers[index];
            let wanted = |id: &SlotId| {
                let here: f64 = across[id.0];
                // A slot that nothing pulls stays where it is.
                let mut weight = 1e-9;
                let mut pull = 0.0;
                for spring in &springs[id.0] {
                    let stretch = across[spring.to.0] - here;
                    let strength = spring.strength / stretch.abs().max(softening);
                    weight += strength;
                    pull += strength * stretch;
                }
                Wanted {
                    position: here + pull / weight,
                    weight,
                }
            };
            let wanted: Vec<_> = layer.iter().map(wanted).collect();
            for (id, y) in layer.iter().zip(spread(&wanted, &gaps[index])) {
                across[id.0] = y;
            }
        }
    }
    across
}

#[derive(Clone, Copy)]
struct Spring {
    to: SlotId,
    strength: f64,
}

/// A long arrow should run straight and bend at its ends, and leave its states to the short ones.
fn springs(layers: &Layers) -> Vec<Vec<Spring>> {
    let mut springs = vec![Vec::new(); layers.slots.len()];
    for chain in &layers.chains {
        let links = chain.slots.len() - 1;
        for (link, pair) in chain.slots.windows(2).enumerate() {
            let is_end = link == 0 || link == links - 1;
            let strength = if links > 2 && is_end { 1.0 } else { 3.0 };
            for (from, to) in [(pair[0], pair[1]), (pair[1], pair[0])] {
                springs[from.0].push(Spring { to, strength });
            }
        }
    }
    springs
}
