//! Draws automata as SVG.
//!
//! The layout is Sugiyama's, in three stages: `layers` puts the states in rows and orders each row,
//! `place` gives them coordinates, and `route` draws the arrows between them. No stage is exact,
//! so several orders are tried, across the page and down it, and the best picture is kept.
//!
//! We use no layout library. A derivation has a picture for each step, each the best of several orders,
//! and the macro draws them unoptimised. Rust's port of dagre is too slow for that, and would add serde
//! and log to a user's build.

mod geometry;
mod layers;
mod picture;
mod place;
mod route;
mod svg;

use nfa2regex_common::Message;
use nfa2regex_engine::{Algebra, Options};
use nfa2regex_kernel::automata::Automaton;

use geometry::Direction;
use layers::Layers;
use route::Scene;

pub(crate) use picture::{Arrow, Picture, State};
pub(crate) use svg::escape;

/// How large a picture may be, and how hard its layout is searched for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    states: usize,
    arrows: usize,
    /// Orders are tried until they have had this many slots between them.
    slots: usize,
}

impl Limits {
    /// The macro draws these unoptimised, on every expansion.
    pub const DOCS: Self = Self {
        states: 32,
        arrows: 80,
        slots: 2_500,
    };
    /// Past this size, nobody could follow an arrow.
    pub const COMMAND: Self = Self {
        states: nfa2regex_common::limits::PICTURE_STATES,
        arrows: nfa2regex_common::limits::PICTURE_ARROWS,
        slots: 30_000,
    };

    /// A derivation has a picture for each state, so each gets less of the time.
    pub const fn per_step(self) -> Self {
        Self {
            slots: self.slots / 6,
            ..self
        }
    }
}

/// A small automaton has few different orders.
const MAX_ORDERS: usize = 200;
/// How many of the best orders are given coordinates.
const FINALISTS: usize = 3;

/// The room for a picture in rustdoc and on our own page, in pixels. The height is a printed sheet's.
const PAGE_WIDTH: f64 = 880.0;
const PAGE_HEIGHT: f64 = 1_150.0;
/// At this scale, labels are in 10-pixel type. A picture that needs less has them cut to these lengths.
const LEAST_SCALE: f64 = 0.77;
const SHORTER_LABELS: [usize; 2] = [20, 8];

/// `automaton` as an SVG file, with labels in the dialect of `options`.
pub fn svg(
    algebra: &mut Algebra,
    automaton: &Automaton,
    options: &Options,
) -> Result<String, Message> {
    let picture = Picture::of_automaton(algebra, automaton, options, Limits::COMMAND)?;
    Ok(svg::file(&picture, &best_scene(&picture, Limits::COMMAND)))
}

impl Picture {
    /// An `<svg>` element in the colour of the text around it. It is on one line, which Markdown
    /// passes through whole.
    pub(crate) fn element(&self, limits: Limits) -> String {
        svg::element(self, &best_scene(self, limits))
    }

    /// The same for a picture whose labels stand in full beside it. They are cut short rather than
    /// shrunk past reading.
    pub(crate) fn abridged_element(mut self, limits: Limits) -> String {
        let mut scene = best_scene(&self, limits);
        for length in SHORTER_LABELS {
            if scene.bounds.size().x * LEAST_SCALE > PAGE_WIDTH && self.cut_labels(length) {
                scene = best_scene(&self, limits);
            }
        }
        svg::element(&self, &scene)
    }
}

fn best_scene(picture: &Picture, limits: Limits) -> Scene {
    let mut orders = Vec::new();
    let mut slots = 0;
    while orders.len() < MAX_ORDERS && slots < limits.slots {
        let layers = Layers::new(picture, orders.len() as u64);
        slots += layers.slots.len();
        orders.push(layers);
    }
    orders.sort_by(|left, right| tangle(left).total_cmp(&tangle(right)));
    orders.dedup_by_key(|layers| tangle(layers));

    let finalists = orders.iter().take(FINALISTS);
    let scenes = finalists.flat_map(|layers| {
        [Direction::Right, Direction::Down].map(|direction| {
            let placement = place::place(picture, layers, direction);
            let scene = route::route(picture, layers, &placement);
            (tangle(layers) + misfit(&scene, direction), scene)
        })
    });
    let best = scenes.min_by(|left, right| left.0.total_cmp(&right.0));
    best.expect("one order is always tried").1
}

/// How hard the arrows are to follow, counted in crossings. Long arrows have more slots.
fn tangle(layers: &Layers) -> f64 {
    layers.crossings as f64 + layers.backwards as f64 / 2.0 + layers.slots.len() as f64 / 10.0
}

/// How badly a picture suits the page, on the same scale.
fn misfit(scene: &Scene, direction: Direction) -> f64 {
    let size = scene.bounds.size();
    let excess = (size.x / PAGE_WIDTH).max(size.y / PAGE_HEIGHT).max(1.0) - 1.0;
    // Shrinking to fit makes every label harder to read, so it counts for each arrow.
    let shrinking = excess * (8 + scene.arrows.len()) as f64;
    let scrolling = size.y / 400.0;
    // Textbooks draw automata from left to right.
    let habit = match direction {
        Direction::Right => 0.0,
        Direction::Down => 0.5,
    };
    shrinking + scrolling + habit
}

#[cfg(test)]
mod tests;
