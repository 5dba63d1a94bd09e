//! How a drawn graph marks start and accepting states, and which parts are only there for the picture.

use nfa2regex_engine::collections::NumberMap;
use nfa2regex_engine::limits;

use super::graph::{Attributes, Edge, Graph, Node};
use crate::drawing::{Arrow, within};
use crate::{Drawing, Format, Problem, excerpt};

pub fn automaton(graph: &Graph) -> Result<Drawing, Problem> {
    let arrows = arrows(graph)?;
    let (mut ins, mut outs) = (
        vec![Vec::new(); graph.nodes.len()],
        vec![Vec::new(); graph.nodes.len()],
    );
    for arrow in &arrows {
        ins[arrow.to].push(arrow);
        outs[arrow.from].push(arrow);
    }
    let blank = |arrow: &&Arrow| {
        arrow
            .label
            .as_deref()
            .is_none_or(|it| it.trim().is_empty() || it.eq_ignore_ascii_case("start"))
    };
    let points_in = |node: usize| ins[node].is_empty() && outs[node].iter().all(blank);
    let points_out = |node: usize| outs[node].is_empty() && ins[node].iter().all(blank);
    let marked = |(node, it): (usize, &Node)| {
        !is_start(it) && is_anchor(it) && (points_in(node) || points_out(node))
    };
    let mut anchors: Vec<bool> = graph.nodes.iter().enumerate().map(marked).collect();

    // With no other mark, an unlabelled arrow from a node that exists only to be its tail is one.
    let has_start =
        |node: usize| is_start(&graph.nodes[node]) || anchors[node] && !outs[node].is_empty();
    if !(0..anchors.len()).any(has_start) && !arrows.iter().all(|arrow| blank(&arrow)) {
        let is_bare = |node: &Node| {
            !node.declared && !is_final(node) || node.name.eq_ignore_ascii_case("start")
        };
        for (node, anchor) in anchors.iter_mut().enumerate() {
            *anchor |= points_in(node) && !outs[node].is_empty() && is_bare(&graph.nodes[node]);
        }
    }

    let mut drawing = Drawing::new(Format::Dot, graph.line);
    let mut states = vec![None; graph.nodes.len()];
    for (number, node) in graph
        .nodes
        .iter()
        .enumerate()
        .filter(|&(number, _)| !anchors[number])
    {
        let state = drawing.state(&node.name, node.line)?;
        states[number] = Some(state);
        drawing.starts.extend(is_start(node).then_some(state));
        drawing.finals.extend(is_final(node).then_some(state));
    }
    for arrow in arrows {
        match (states[arrow.from], states[arrow.to]) {
            (Some(from), Some(to)) => drawing.arrow(Arrow { from, to, ..arrow })?,
            (None, to) => drawing.starts.extend(to),
            (from, None) => drawing.finals.extend(from),
        }
    }
    Ok(drawing)
}

/// The visible edges, each the way that its arrowhead points, with node numbers for states.
fn arrows(graph: &Graph) -> Result<Vec<Arrow>, Problem> {
    let (mut arrows, mut drawn, mut text) = (Vec::new(), NumberMap::default(), 0);
    for &Edge {
        from,
        to,
        ref attributes,
        line,
    } in graph
        .edges
        .iter()
        .filter(|edge| !is_invisible(&edge.attributes))
    {
        let labels = || {
            ["label", "xlabel", "taillabel", "headlabel"]
                .into_iter()
                .filter_map(|name| attributes.get(name))
        };
        let label = labels().find(|id| !id.text.is_empty()).or(labels().next());
        // One default label can stand on any number of edges.
        text += label.map_or(0, |id| id.text.len());
        within(text, limits::FILE_BYTES, "bytes of labels", line)?;
        let label = label.map(|id| id.shown());
        if graph.strict
            && drawn
                .insert((from, to), label.clone())
                .is_some_and(|earlier| earlier != label)
        {
            let [from, to] = [from, to].map(|node| excerpt(&graph.nodes[node].name));
            let cause = format!("a strict graph draws only one of the edges from {from} to {to}");
            return Err(Problem::new(
                line,
                cause,
                "remove `strict`, or join the labels with a comma",
            ));
        }
        let ends: &[_] = match &*attributes.word("dir") {
            "back" => &[(to, from)],
            "both" => &[(from, to), (to, from)],
            "none" => {
                return Err(Problem::new(
                    line,
                    "this edge has no direction",
                    "remove `dir=none`, or add `style=invis`",
                ));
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

/// Whether a node is drawn as no state would be, so that an arrow seems to come from nowhere.
fn is_anchor(
    Node {
        name, attributes, ..
    }: &Node,
) -> bool {
    matches!(
        &*attributes.word("shape"),
        "none" | "point" | "plain" | "plaintext"
    ) || is_invisible(attributes)
        || name.starts_with("__start")
        || name.trim().is_empty()
        || attributes.word("peripheries") == "0"
        || attributes.word("width").parse() == Ok(0.0)
            && attributes.get("label").is_some_and(|id| id.text.is_empty())
}

fn is_start(Node { attributes, .. }: &Node) -> bool {
    has_flag(attributes, &["root", "is_start", "initial"])
        || has_style(attributes, &["initial"])
        || attributes.word("label").contains("(start)")
}

fn is_final(Node { attributes, .. }: &Node) -> bool {
    matches!(&*attributes.word("shape"), "doublecircle" | "doubleoctagon")
        || attributes
            .word("peripheries")
            .parse::<u32>()
            .is_ok_and(|rings| rings > 1)
        || has_flag(attributes, &["is_final", "accepting", "final"])
        || has_style(attributes, &["accepting"])
}
