//! What the attributes of a graph say about the automaton, and which tool wrote them.

use nfa2regex_common::Reading;

use super::graph::{self, Attributes, Edge, Graph};
use super::label;
use crate::drawing::{Drawing, Format};
use crate::nodes::{self, Look, Node};
use crate::words::is_among;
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
    let mut picture = Drawing::new(format, graph.line);
    for node in &graph.nodes {
        let state = picture.state(&node.name, graph.line)?;
        picture
            .starts
            .extend(is_start(&node.attributes).then_some(state));
        picture
            .finals
            .extend(is_final(&node.attributes).then_some(state));
    }
    for edge in graph.edges.iter().filter(is_drawn) {
        add_arrows(&mut picture, edge, settings.options.labels)?;
    }
    let node = |node: &graph::Node| Node {
        text: node.attributes.word("label"),
        look: look(node),
    };
    let nodes: Vec<_> = graph.nodes.iter().map(node).collect();
    let mut drawing = nodes::depict(picture, &nodes, settings)?;

    let only = |test: fn(&Attributes) -> bool| {
        let mut found = graph.nodes.iter().filter(|node| test(&node.attributes));
        let first = found.next().filter(|_| found.next().is_none())?;
        drawing.find(&first.name)
    };
    let bold = only(|attributes| has_style(attributes, "bold"));
    let current = only(is_current).map(|state| (state, "the current one"));
    drawing.highlighted = bold.map(|state| (state, "the only bold one")).or(current);
    if format == Format::OpenFst && drawing.starts.is_empty() && !settings.has_start {
        drawing.starts.extend(bold);
    }
    Ok(drawing)
}

/// Adds an edge, in each direction in which an arrowhead points.
fn add_arrows(picture: &mut Drawing, edge: &Edge, reading: Option<Reading>) -> Result<(), Problem> {
    let &Edge { from, to, line, .. } = edge;
    let names = ["label", "xlabel", "taillabel", "headlabel"];
    let labels = || names.into_iter().filter_map(|it| edge.attributes.get(it));
    let label = labels().find(|id| !id.text.is_empty()).or(labels().next());
    let source_len = label.map_or(0, |id| id.text.len());
    let label = label.map(|id| label::text(id, reading, line)).transpose()?;
    // Markup that was removed took time too.
    picture.label_bytes += source_len.saturating_sub(label.as_ref().map_or(0, String::len));
    let has_head = |end| !is_among("none dot odot", &edge.attributes.word(end));
    let direction = edge.attributes.word("dir");
    match (&*direction, has_head("arrowhead"), has_head("arrowtail")) {
        ("both", true, true) => {
            picture.arrow(from, to, label.clone(), line)?;
            picture.arrow(to, from, label, line)
        }
        ("back", ..) | ("both", false, true) => picture.arrow(to, from, label, line),
        ("none", ..) | ("both", false, false) => {
            let help = "give it an arrowhead, or add `style=invis`";
            Err(Problem::new(line, "this edge has no direction", help))
        }
        _ => picture.arrow(from, to, label, line),
    }
}

fn is_start(attributes: &Attributes) -> bool {
    has_flag(attributes, "root is_start initial") || has_style(attributes, "initial")
}

fn is_final(attributes: &Attributes) -> bool {
    rings(attributes) > 1 && !is_current(attributes)
        || has_flag(attributes, "is_final accepting final")
        || has_style(attributes, "accepting")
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
    let is_black = attributes.word("fillcolor") == "black" || attributes.word("color") == "black";
    if shape == "point" || is_invisible(attributes) || is_helper || has_no_outline && is_blank {
        Look::Point
    } else if has_no_outline {
        Look::Text
    } else if !node.declared {
        Look::Undeclared
    } else if is_blank && is_black && has_style(attributes, "filled") {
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

fn has_style(attributes: &Attributes, styles: &str) -> bool {
    let style = attributes.word("style");
    style.split([',', ' ']).any(|it| is_among(styles, it))
}

fn has_flag(attributes: &Attributes, names: &str) -> bool {
    let mut values = names.split(' ').map(|name| attributes.word(name));
    values.any(|value| is_among("true yes 1", &value))
}

fn is_invisible(attributes: &Attributes) -> bool {
    has_style(attributes, "invis invisible")
}
