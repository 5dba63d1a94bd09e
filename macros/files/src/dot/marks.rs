//! What the attributes of a graph say about the automaton, and which tool wrote them.

use nfa2regex_common::Reading;

use super::graph::{self, Attributes, Edge, Graph};
use super::label;
use crate::drawing::{Arrow, Drawing, Format, labels_within};
use crate::nodes::{self, Look, Node};
use crate::{Problem, Settings};

pub fn automaton(
    graph: &Graph,
    has_regexes: bool,
    settings: &Settings,
) -> Result<Drawing, Problem> {
    let is_entry = |node: &graph::Node| &*node.name == "ENTRY" && look(node) == Look::Point;
    let is_ragel =
        |edge: &Edge| is_entry(&graph.nodes[edge.from]) && edge.attributes.word("label") == "in";
    let format = match &*graph.name {
        _ if has_regexes => Format::Regexes,
        "FST" => Format::OpenFst,
        "MONA_DFA" => Format::Mona,
        "re2c" => Format::Re2c,
        _ if graph.edges.iter().any(is_ragel) => Format::Ragel,
        _ => Format::Dot,
    };
    // Ragel's other points stand for named entries and for actions at the end of the input.
    let is_aside = |&node: &usize| {
        let node = &graph.nodes[node];
        format == Format::Ragel && look(node) == Look::Point && !is_entry(node)
    };
    let is_drawn = |edge: &&Edge| {
        !is_invisible(&edge.attributes) && ![edge.from, edge.to].iter().any(is_aside)
    };
    let arrows = arrows(graph.edges.iter().filter(is_drawn), settings.options.labels)?;
    let mut nodes: Vec<_> = graph.nodes.iter().map(node).collect();
    let mut drawing = Drawing::new(format, graph.line);
    nodes::depict(&mut drawing, &mut nodes, arrows, settings)?;

    let only = |test: fn(&Attributes) -> bool| {
        let mut found = graph.nodes.iter().filter(|node| test(&node.attributes));
        let first = found.next().filter(|_| found.next().is_none())?;
        drawing.find(&first.name)
    };
    let bold = only(|attributes| has_style(attributes, &["bold"]));
    let current = only(is_current).map(|state| (state, "the current one"));
    drawing.highlighted = bold.map(|state| (state, "the only bold one")).or(current);
    if format == Format::OpenFst && drawing.starts.is_empty() && !settings.has_start {
        drawing.starts.extend(bold);
    }
    Ok(drawing)
}

/// The edges, each the way that its arrowhead points, with node numbers for states.
fn arrows<'a>(
    edges: impl Iterator<Item = &'a Edge>,
    reading: Option<Reading>,
) -> Result<Vec<Arrow>, Problem> {
    let mut arrows = Vec::new();
    let mut label_bytes = 0;
    for edge in edges {
        let &Edge { from, to, line, .. } = edge;
        let names = ["label", "xlabel", "taillabel", "headlabel"];
        let labels = || names.into_iter().filter_map(|it| edge.attributes.get(it));
        let label = labels().find(|id| !id.text.is_empty()).or(labels().next());
        label_bytes += label.map_or(0, |id| id.text.len());
        labels_within(label_bytes, line)?;
        let label = label.map(|id| label::text(id, reading, line)).transpose()?;
        let has_head = |end| !matches!(&*edge.attributes.word(end), "none" | "dot" | "odot");
        let direction = edge.attributes.word("dir");
        let ends: &[_] = match (&*direction, has_head("arrowhead"), has_head("arrowtail")) {
            ("both", true, true) => &[(from, to), (to, from)],
            ("back", ..) | ("both", false, true) => &[(to, from)],
            ("none", ..) | ("both", false, false) => {
                let help = "give it an arrowhead, or add `style=invis`";
                return Err(Problem::new(line, "this edge has no direction", help));
            }
            _ => &[(from, to)],
        };
        arrows.extend(ends.iter().map(|&(from, to)| Arrow {
            from,
            to,
            label: label.clone(),
            line,
        }));
    }
    Ok(arrows)
}

fn node(node: &graph::Node) -> Node {
    let attributes = &node.attributes;
    let text = attributes.word("label");
    Node {
        name: node.name.to_string(),
        look: look(node),
        is_start: has_flag(attributes, &["root", "is_start", "initial"])
            || has_style(attributes, &["initial"]),
        is_final: rings(attributes) > 1 && !is_current(attributes)
            || has_flag(attributes, &["is_final", "accepting", "final"])
            || has_style(attributes, &["accepting"]),
        text,
        line: node.line,
    }
}

fn look(node: &graph::Node) -> Look {
    let attributes = &node.attributes;
    let label = attributes.get("label");
    let is_blank = label.map_or(&node.name, |id| &id.text).trim().is_empty();
    let shape = attributes.word("shape");
    let has_no_outline = matches!(&*shape, "none" | "plain" | "plaintext")
        || rings(attributes) == 0
        || is_blank && attributes.word("width").parse() == Ok(0.0);
    let is_helper = node.name.starts_with("__start") || node.name.trim().is_empty();
    if shape == "point" || is_invisible(attributes) || is_helper || has_no_outline && is_blank {
        Look::Point
    } else if has_no_outline {
        Look::Text
    } else if !node.declared {
        Look::Undeclared
    } else if is_blank
        && has_style(attributes, &["filled"])
        && ["fillcolor", "color"]
            .iter()
            .any(|it| attributes.word(it) == "black")
    {
        Look::Disc
    } else if is_blank {
        Look::Empty
    } else {
        Look::State
    }
}

/// How many outlines a node has. `peripheries` overrides the number that its shape comes with.
fn rings(attributes: &Attributes) -> u32 {
    let usual = match &*attributes.word("shape") {
        "doublecircle" | "doubleoctagon" => 2,
        "tripleoctagon" => 3,
        _ => 1,
    };
    attributes.word("peripheries").parse().unwrap_or(usual)
}

/// How pytransitions draws the state that a machine is in: with a second ring, though it is not final.
fn is_current(attributes: &Attributes) -> bool {
    attributes.word("color") == "red" && attributes.word("fillcolor") == "darksalmon"
}

fn has_style(attributes: &Attributes, styles: &[&str]) -> bool {
    attributes
        .word("style")
        .split([',', ' '])
        .any(|style| styles.contains(&style))
}

fn has_flag(attributes: &Attributes, names: &[&str]) -> bool {
    names
        .iter()
        .any(|name| matches!(&*attributes.word(name), "true" | "yes" | "1"))
}

fn is_invisible(attributes: &Attributes) -> bool {
    has_style(attributes, &["invis", "invisible"])
}
