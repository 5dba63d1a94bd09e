//! Which nodes of a general graph are states, and which only hold one end of a start or end arrow.
//!
//! DOT and flowcharts have no arrow from nowhere, so people draw one from a node that is hard to see.

use crate::drawing::{Arrow, Drawing, End};
use crate::ends::{self, could_be_caption, is_caption};
use crate::words::is_among;
use crate::{Problem, Settings};

/// Names for a node whose only job is to point at the start.
const POINTER_NAMES: &str = "start init initial begin entry";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    State,
    /// Never declared, so it may exist only to be an arrow's tail.
    Undeclared,
    /// An outline with nothing in it.
    Empty,
    /// A black disc, as UML draws the start.
    Disc,
    /// Text with no outline.
    Text,
    /// A point, or nothing at all.
    Point,
}

pub struct Node {
    /// What is written in it.
    pub text: String,
    pub look: Look,
}

/// A node's arrows.
#[derive(Clone, Default)]
struct Around<'a> {
    ins: Vec<&'a Arrow>,
    outs: Vec<&'a Arrow>,
}

/// Whether each arrow bears nothing, or a word that passes `test` for this end.
fn only_mark(arrows: &[&Arrow], end: End, test: fn(End, &str) -> bool) -> bool {
    let mut texts = arrows.iter().map(|arrow| arrow.text().trim());
    texts.all(|text| text.is_empty() || test(end, text))
}

/// The automaton that `graph` depicts. It has a state for each of `nodes`, and some are not real.
pub fn depict(mut graph: Drawing, nodes: &[Node], settings: &Settings) -> Result<Drawing, Problem> {
    for end in [End::Start, End::Final] {
        let noted = (0..nodes.len()).filter(|&node| ends::is_noted(end, &nodes[node].text));
        noted.for_each(|node| graph.mark(end, node));
    }
    let is_anchor = anchors(&graph, nodes, settings);
    let mut drawing = Drawing::new(graph.format, graph.line);
    let mut states = vec![None; nodes.len()];
    for node in (0..nodes.len()).filter(|&node| !is_anchor[node]) {
        states[node] = Some(drawing.state(&graph.names[node], graph.line)?);
    }
    drawing
        .starts
        .extend(graph.starts.iter().filter_map(|&node| states[node]));
    drawing
        .finals
        .extend(graph.finals.iter().filter_map(|&node| states[node]));
    drawing.warnings = graph.warnings;
    for arrow in graph.arrows {
        let label = arrow.label.as_deref();
        match (states[arrow.from], states[arrow.to]) {
            (Some(from), Some(to)) => drawing.arrow(from, to, arrow.label, arrow.line)?,
            (None, Some(to)) => drawing.pointer(End::Start, to, label, arrow.line),
            (Some(from), None) => drawing.pointer(End::Final, from, label, arrow.line),
            (None, None) => {}
        }
    }
    Ok(drawing)
}

/// Which nodes are not states.
fn anchors(graph: &Drawing, nodes: &[Node], settings: &Settings) -> Vec<bool> {
    let mut around = vec![Around::default(); nodes.len()];
    for arrow in &graph.arrows {
        around[arrow.to].ins.push(arrow);
        around[arrow.from].outs.push(arrow);
    }
    let is_evident = |node: usize| {
        let (look, Around { ins, outs }) = (nodes[node].look, &around[node]);
        let is_end = if look == Look::Point {
            could_be_caption
        } else {
            is_caption
        };
        matches!(look, Look::Point | Look::Text)
            && !graph.starts.contains(&node)
            && (ins.is_empty() && only_mark(outs, End::Start, is_caption)
                || outs.is_empty() && only_mark(ins, End::Final, is_end))
    };
    let evident: Vec<_> = (0..nodes.len()).map(is_evident).collect();
    let has_pointer = graph.arrows.iter().any(|arrow| evident[arrow.from]);
    if has_pointer || !graph.starts.is_empty() || graph.labels().next().is_none() {
        return evident;
    }

    // Nothing else marks a start, so weaker signs count.
    let has_states = nodes.iter().any(|node| node.look != Look::Point);
    let has_names = nodes
        .iter()
        .any(|it| matches!(it.look, Look::State | Look::Undeclared));
    let has_events = has_events(&graph.arrows);
    let is_likely = |node: usize| {
        let (Node { text, look }, Around { ins, outs }) = (&nodes[node], &around[node]);
        let (name, is_final) = (&graph.names[node], graph.finals.contains(&node));
        let is_named_start = [name, text]
            .iter()
            .any(|it| is_among(POINTER_NAMES, it.trim()));
        let is_unlabelled = only_mark(outs, End::Start, |_, _| false);
        let is_marking = only_mark(outs, End::Start, is_caption);
        match look {
            _ if !ins.is_empty() || outs.is_empty() => false,
            _ if name.eq_ignore_ascii_case("start") && is_marking => true,
            // Among named events, `start` is one too.
            Look::Undeclared if !is_final && is_marking => is_unlabelled || !has_events,
            _ if settings.has_start || is_final => false,
            Look::Point => has_states && outs.len() == 1,
            Look::Disc => outs.len() == 1 && only_mark(outs, End::Start, could_be_caption),
            Look::Empty if has_names => only_mark(outs, End::Start, could_be_caption),
            Look::Text if is_named_start => outs.len() == 1,
            _ => is_named_start && is_unlabelled,
        }
    };
    (0..nodes.len())
        .map(|node| evident[node] || is_likely(node))
        .collect()
}

/// Whether most labels are names, captions aside.
fn has_events(arrows: &[Arrow]) -> bool {
    let is_name =
        |text: &str| text.len() > 2 && text.chars().all(|c| c.is_alphabetic() || c == '_');
    let labels = arrows.iter().map(|arrow| arrow.text().trim());
    let labels: Vec<_> = labels.filter(|it| !is_caption(End::Start, it)).collect();
    2 * labels.iter().filter(|text| is_name(text)).count() > labels.len()
}
