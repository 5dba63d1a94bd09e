//! Draws an automaton as SVG, laid out by `dagre`.
//!
//! Everything is in `currentColor`, so the picture follows the page's theme.

use std::collections::BTreeMap;
use std::fmt::Write;

use dagre::graph::Graph as Layout;
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel, RankDir};
use nfa2regex_runtime::print::is_visible;

use crate::automata::Automaton;
use crate::{Algebra, Expr};

/// Larger automata make no readable picture, and take long to lay out.
const MAX_STATES: usize = 30;
const MAX_ARROWS: usize = 80;
const MAX_TEXT: usize = 28;

/// The width of a character, and the height of a line, in the 13px monospace font.
const CHAR: f64 = 7.9;
const LINE: f64 = 16.0;
const RADIUS: f64 = 18.0;
/// How far a loop, with its label, rises above its state.
const LOOP: f64 = 44.0;
const START_ARROW: f64 = 26.0;
const ROUNDING: f64 = 16.0;

type Point = (f64, f64);

/// A state is a stadium: a circle, drawn out sideways by `reach` to hold its name.
#[derive(Default)]
struct Shape {
    name: String,
    centre: Point,
    reach: f64,
    looped: Option<String>,
    start: bool,
    accepting: bool,
}

/// The picture on one line, which Markdown passes through whole. `None` if the automaton is too large.
pub fn svg(algebra: &mut Algebra, automaton: &Automaton) -> Option<String> {
    if automaton.names.len() > MAX_STATES {
        return None;
    }
    let mut shapes: Vec<_> = automaton
        .names
        .iter()
        .map(|name| Shape::new(name))
        .collect();
    automaton
        .starts
        .iter()
        .for_each(|&state| shapes[state].start = true);
    let mut labels = BTreeMap::<(usize, usize), Vec<Expr>>::new();
    automaton
        .transitions
        .iter()
        .for_each(|t| labels.entry((t.from, t.to)).or_default().push(t.label));
    for exit in &automaton.exits {
        if exit.label == Expr::EPSILON {
            shapes[exit.state].accepting = true;
        } else {
            shapes.resize_with(automaton.names.len() + 1, || Shape {
                accepting: true,
                ..Shape::default()
            });
            labels
                .entry((exit.state, automaton.names.len()))
                .or_default()
                .push(exit.label);
        }
    }
    if labels.len() > MAX_ARROWS {
        return None;
    }
    let mut arrows = Vec::new();
    for ((from, to), labels) in labels {
        let label = algebra.either(&labels);
        let label = algebra.simplify(label);
        let text = algebra.show(label, MAX_TEXT).replace(
            ' ',
            if algebra.unit() == crate::Unit::Variant {
                " "
            } else {
                "␣"
            },
        );
        if from == to {
            shapes[from].looped = Some(text)
        } else {
            arrows.push((from, to, text))
        }
    }

    let layout = lay_out(&shapes, &arrows);
    let mut canvas = Canvas {
        strokes: String::new(),
        fills: String::new(),
        low: (f64::MAX, f64::MAX),
        high: (0.0, 0.0),
    };
    for (state, shape) in shapes.iter_mut().enumerate() {
        let node = layout.node(&state.to_string())?;
        shape.centre = (node.x?, node.y?);
        canvas.state(shape);
    }
    for (from, to, text) in &arrows {
        let edge = layout.edge(&from.to_string(), &to.to_string(), None)?;
        let mut route: Vec<Point> = edge.points.iter().map(|point| (point.x, point.y)).collect();
        let last = route.len().checked_sub(1).filter(|&last| last > 1)?;
        // The arrow runs level under its label, so that it cannot cut through it.
        let (x, forwards) = (edge.x?, route[last].0 > route[0].0);
        let under = (1..last)
            .find(|&at| (route[at].0 - x).abs() < 1.0)
            .unwrap_or(last / 2);
        let (y, half) = (
            route[under].1,
            (text_width(text) / 2.0 + 3.0) * if forwards { 1.0 } else { -1.0 },
        );
        route.splice(under..=under, [(x - half, y), (x + half, y)]);
        let last = last + 1;
        (route[0], route[last]) = (
            shapes[*from].border(route[1]),
            shapes[*to].border(route[last - 1]),
        );
        canvas.arrow(&route);
        canvas.text((x, edge.y?), text);
    }
    Some(canvas.finish())
}

/// Loops are left out of the layout, and get room above their states instead.
fn lay_out(shapes: &[Shape], arrows: &[(usize, usize, String)]) -> Layout<NodeLabel, EdgeLabel> {
    let mut layout = Layout::with_options(dagre::graph::GraphOptions {
        directed: true,
        multigraph: true,
        compound: false,
    });
    // Cycles are broken by a search from the first node, which should be a start state.
    let mut order: Vec<_> = shapes.iter().enumerate().collect();
    order.sort_by_key(|(_, shape)| !shape.start);
    for (state, shape) in order {
        let width =
            (2.0 * (RADIUS + shape.reach)).max(shape.looped.as_deref().map_or(0.0, text_width));
        let height = 2.0 * (RADIUS + if shape.looped.is_some() { LOOP } else { 0.0 });
        layout.set_node(
            state.to_string(),
            Some(NodeLabel {
                width,
                height,
                ..NodeLabel::default()
            }),
        );
    }
    for (from, to, text) in arrows {
        let label = EdgeLabel {
            width: text_width(text),
            height: LINE,
            labelpos: LabelPos::Left,
            label_offset: 3.0,
            ..EdgeLabel::default()
        };
        layout.set_edge(from.to_string(), to.to_string(), Some(label), None);
    }
    let options = LayoutOptions {
        rankdir: RankDir::LR,
        nodesep: 18.0,
        edgesep: 16.0,
        ranksep: 56.0,
        ..LayoutOptions::default()
    };
    dagre::layout(&mut layout, Some(options));
    layout
}

fn text_width(text: &str) -> f64 {
    text.chars().count() as f64 * CHAR
}

fn distance(from: Point, to: Point) -> f64 {
    let (dx, dy) = (to.0 - from.0, to.1 - from.1);
    (dx * dx + dy * dy).sqrt()
}

/// The point `length` along the way from `from` to `to`.
fn toward(from: Point, to: Point, length: f64) -> Point {
    let scale = length / distance(from, to).max(0.001);
    (
        from.0 + (to.0 - from.0) * scale,
        from.1 + (to.1 - from.1) * scale,
    )
}

impl Shape {
    fn new(name: &str) -> Self {
        let name: String = name
            .chars()
            .take(MAX_TEXT)
            .map(|c| if is_visible(c) { c } else { '�' })
            .collect();
        Self {
            reach: (text_width(&name) / 2.0 + 9.0 - RADIUS).max(0.0),
            name,
            ..Self::default()
        }
    }

    /// Where an arrow to or from `point` meets the outline.
    fn border(&self, point: Point) -> Point {
        let (x, y) = self.centre;
        toward(
            (point.0.clamp(x - self.reach, x + self.reach), y),
            point,
            RADIUS,
        )
    }
}

struct Canvas {
    strokes: String,
    fills: String,
    low: Point,
    high: Point,
}

impl Canvas {
    fn include(&mut self, (x, y): Point, (half_width, half_height): Point) {
        self.low = (
            self.low.0.min(x - half_width),
            self.low.1.min(y - half_height),
        );
        self.high = (
            self.high.0.max(x + half_width),
            self.high.1.max(y + half_height),
        );
    }

    fn state(&mut self, shape: &Shape) {
        let (x, y) = shape.centre;
        for radius in [RADIUS, RADIUS - 3.5]
            .into_iter()
            .take(1 + usize::from(shape.accepting))
        {
            let (left, top, width, height) = (
                x - shape.reach - radius,
                y - radius,
                2.0 * (shape.reach + radius),
                2.0 * radius,
            );
            let _ = write!(
                self.strokes,
                r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height}" rx="{radius}"/>"#
            );
        }
        self.include(shape.centre, (shape.reach + RADIUS, RADIUS));
        self.text(shape.centre, &shape.name);
        if shape.start {
            let left = x - shape.reach - RADIUS;
            self.arrow(&[(left - START_ARROW, y), (left, y)]);
        }
        if let Some(text) = &shape.looped {
            let top = y - RADIUS;
            let ends = [-9.0, 9.0].map(|side| shape.border((x + side, top)));
            self.arrow(&[
                ends[0],
                (x - 19.0, top - 25.0),
                (x + 19.0, top - 25.0),
                ends[1],
            ]);
            self.text((x, top - LOOP + LINE / 2.0), text);
        }
    }

    /// A curve that rounds off the corners of `route`, with a head at its end.
    fn arrow(&mut self, route: &[Point]) {
        let [(x, y), corners @ .., tip] = route else {
            return;
        };
        let _ = write!(self.strokes, r#"<path d="M{x:.1} {y:.1}"#);
        for (index, corner) in corners.iter().enumerate() {
            let midway = |other: Point| {
                toward(
                    *corner,
                    other,
                    (distance(*corner, other) / 2.0).min(ROUNDING),
                )
            };
            let (before, after) = (midway(route[index]), midway(route[index + 2]));
            let _ = write!(
                self.strokes,
                "L{:.1} {:.1}Q{:.1} {:.1} {:.1} {:.1}",
                before.0, before.1, corner.0, corner.1, after.0, after.1
            );
        }
        let base = toward(*tip, route[route.len() - 2], 8.0);
        let _ = write!(self.strokes, r#"L{:.1} {:.1}"/>"#, base.0, base.1);
        let (dx, dy) = ((tip.1 - base.1) * 0.45, (base.0 - tip.0) * 0.45);
        let corners = [*tip, (base.0 + dx, base.1 + dy), (base.0 - dx, base.1 - dy)]
            .map(|(x, y)| format!("{x:.1},{y:.1}"));
        let _ = write!(self.fills, r#"<polygon points="{}"/>"#, corners.join(" "));
        route
            .iter()
            .for_each(|&point| self.include(point, (0.0, 0.0)));
    }

    fn text(&mut self, (x, y): Point, text: &str) {
        let escape = |c: char| {
            if c.is_alphanumeric() {
                c.to_string()
            } else {
                format!("&#{};", u32::from(c))
            }
        };
        let _ = write!(
            self.fills,
            r#"<text x="{x:.1}" y="{:.1}">{}</text>"#,
            y + 4.5,
            text.chars().map(escape).collect::<String>()
        );
        self.include((x, y), (text_width(text) / 2.0, LINE / 2.0));
    }

    fn finish(self) -> String {
        let (left, top) = (self.low.0 - 4.0, self.low.1 - 4.0);
        let (width, height) = (self.high.0 + 4.0 - left, self.high.1 + 4.0 - top);
        let view = format!("{left:.0} {top:.0} {width:.0} {height:.0}");
        let size = format!(r#"width="{width:.0}" height="{height:.0}" viewBox="{view}""#);
        format!(
            concat!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="State diagram" {}>"#,
                r#"<g fill="none" stroke="currentColor" stroke-width="1.2">{}</g>"#,
                r#"<g fill="currentColor" font-family="monospace" font-size="13" text-anchor="middle">{}</g>"#,
                "</svg>",
            ),
            size, self.strokes, self.fills
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Unit;
    use crate::automata::{Exit, Transition};

    #[test]
    fn every_small_graph_has_a_picture_with_its_text_escaped() {
        for arrows in 0..1 << 9 {
            let algebra = &mut Algebra::new(Unit::Char);
            let label = algebra.word("<&\"`".chars().map(u32::from));
            let present = (0..9).filter(|arrow| arrows >> arrow & 1 == 1);
            let transitions: Vec<_> = present
                .map(|arrow| Transition {
                    from: arrow / 3,
                    label,
                    to: arrow % 3,
                })
                .collect();
            let (names, labels) = (
                ["<a>", "b\n\n", ""].map(str::to_owned).into(),
                transitions.len(),
            );
            let automaton = Automaton {
                names,
                starts: vec![1],
                transitions,
                exits: vec![Exit::accepting(2)],
            };
            let picture = svg(algebra, &automaton).unwrap();
            assert_eq!(picture.matches(">&#60;&#38;&#34;&#96;<").count(), labels);
            assert!(
                !picture.contains(['\n', '`'])
                    && !picture.contains("<a>")
                    && !picture.contains("NaN")
            );
            assert_eq!(svg(algebra, &automaton), Some(picture));
        }
    }
}
