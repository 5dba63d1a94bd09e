//! Which nodes of a general graph are states, and which only hold one end of a start or end arrow.
//!
//! DOT and flowcharts have no arrow from nowhere, so people draw one from a node that is hard to see.

use crate::drawing::{Arrow, Drawing, End};
use crate::{Problem, Settings, ends};

/// Names for a node whose only job is to point at the start.
const POINTER_NAMES: [&str; 5] = ["start", "init", "initial", "begin", "entry"];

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
    pub name: String,
    /// What is written in it.
    pub text: String,
    pub look: Look,
    pub is_start: bool,
    pub is_final: bool,
    pub line: usize,
}

impl Node {
    fn is_named_start(&self) -> bool {
        let is_usual = |text: &str| POINTER_NAMES.contains(&&*text.trim().to_lowercase());
        is_usual(&self.name) || is_usual(&self.text)
    }
}

/// A node's arrows.
#[derive(Clone, Default)]
struct Around<'a> {
    ins: Vec<&'a Arrow>,
    outs: Vec<&'a Arrow>,
}

impl Around<'_> {
    fn is_source(&self) -> bool {
        self.ins.is_empty() && !self.outs.is_empty()
    }
}

fn text(arrow: &Arrow) -> &str {
    arrow.label.as_deref().unwrap_or_default().trim()
}

/// Whether the arrows bear nothing, or a word for what they mark.
fn only_mark(arrows: &[&Arrow], end: End) -> bool {
    let marks = |text: &str| text.is_empty() || ends::is_caption(end, text);
    arrows.iter().all(|arrow| marks(text(arrow)))
}

/// Whether the arrows bear nothing, or a word that is a caption at least in some files.
fn could_mark(arrows: &[&Arrow], end: End) -> bool {
    let marks = |text: &str| text.is_empty() || ends::could_be_caption(end, text);
    arrows.iter().all(|arrow| marks(text(arrow)))
}

/// Fills `drawing` from a graph whose `arrows` join indices of `nodes`.
pub fn depict(
    drawing: &mut Drawing,
    nodes: &mut [Node],
    arrows: Vec<Arrow>,
    settings: &Settings,
) -> Result<(), Problem> {
    for node in &mut *nodes {
        node.is_start |= ends::is_noted(End::Start, &node.text);
        node.is_final |= ends::is_noted(End::Final, &node.text);
    }
    let is_anchor = anchors(nodes, &arrows, settings);
    let mut states = vec![None; nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        if !is_anchor[index] {
            let state = drawing.state(&node.name, node.line)?;
            states[index] = Some(state);
            drawing.starts.extend(node.is_start.then_some(state));
            drawing.finals.extend(node.is_final.then_some(state));
        }
    }
    for arrow in arrows {
        let label = arrow.label.as_deref();
        match (states[arrow.from], states[arrow.to]) {
            (Some(from), Some(to)) => drawing.arrow(Arrow { from, to, ..arrow })?,
            (None, Some(to)) => drawing.pointer(End::Start, to, label, arrow.line),
            (Some(from), None) => drawing.pointer(End::Final, from, label, arrow.line),
            (None, None) => {}
        }
    }
    Ok(())
}

/// Which nodes are not states.
fn anchors(nodes: &[Node], arrows: &[Arrow], settings: &Settings) -> Vec<bool> {
    let mut around = vec![Around::default(); nodes.len()];
    for arrow in arrows {
        around[arrow.to].ins.push(arrow);
        around[arrow.from].outs.push(arrow);
    }
    let pairs = || nodes.iter().zip(&around);
    let is_evident = |(node, around): (&Node, &Around)| {
        matches!(node.look, Look::Point | Look::Text)
            && !node.is_start
            && (around.ins.is_empty() && only_mark(&around.outs, End::Start)
                || around.outs.is_empty() && only_mark(&around.ins, End::Final)
                || node.look == Look::Point
                    && around.outs.is_empty()
                    && could_mark(&around.ins, End::Final))
    };
    let evident: Vec<_> = pairs().map(is_evident).collect();
    let gives_start =
        |index: usize| nodes[index].is_start || evident[index] && !around[index].outs.is_empty();
    if (0..nodes.len()).any(gives_start) || arrows.iter().all(|arrow| text(arrow).is_empty()) {
        return evident;
    }

    // Nothing else marks a start, so weaker signs count.
    let has_states = nodes.iter().any(|node| node.look != Look::Point);
    let has_names = nodes
        .iter()
        .any(|it| matches!(it.look, Look::State | Look::Undeclared));
    let has_events = has_events(arrows);
    let is_likely = |(node, around): (&Node, &Around)| {
        let is_unlabelled = around.outs.iter().all(|arrow| text(arrow).is_empty());
        let is_marking = only_mark(&around.outs, End::Start);
        match node.look {
            _ if !around.is_source() => false,
            _ if node.name.eq_ignore_ascii_case("start") && is_marking => true,
            Look::Undeclared if !node.is_final && is_unlabelled => true,
            // Among named events, `start` is one too.
            Look::Undeclared if !node.is_final && is_marking => !has_events,
            _ if settings.has_start || node.is_final => false,
            Look::Point => has_states && around.outs.len() == 1,
            Look::Disc => around.outs.len() == 1 && could_mark(&around.outs, End::Start),
            Look::Empty if has_names => could_mark(&around.outs, End::Start),
            Look::Text if node.is_named_start() => around.outs.len() == 1,
            _ => node.is_named_start() && is_unlabelled,
        }
    };
    let anchors = pairs().map(is_likely).zip(evident);
    anchors.map(|(likely, evident)| likely || evident).collect()
}

/// Whether most labels are names, captions aside.
fn has_events(arrows: &[Arrow]) -> bool {
    let is_name =
        |text: &str| text.len() > 2 && text.chars().all(|c| c.is_alphabetic() || c == '_');
    let labels = arrows.iter().map(text);
    let labels: Vec<_> = labels
        .filter(|text| !ends::is_caption(End::Start, text))
        .collect();
    2 * labels.iter().filter(|text| is_name(text)).count() > labels.len()
}
