//! Writes an automaton as a call of `nfa!`.

use nfa2regex_engine::automata::Automaton;
use nfa2regex_engine::{Algebra, Expr, Node, Symbols};
use nfa2regex_files::state_token;

use crate::arguments::Arguments;

pub fn source(algebra: &Algebra, automaton: &Automaton, arguments: &Arguments) -> String {
    let state = |state: usize| state_token(&automaton.names[state]);
    let list = |states: &[usize]| {
        states
            .iter()
            .map(|&it| state(it))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let mut options = arguments.attribute.clone();
    options.extend(
        (!arguments.order.is_empty())
            .then(|| format!("order = [{}]", list(&arguments.options.order))),
    );
    // A drawing's leftovers are not typos.
    options.push("allow(unused_states)".to_owned());

    let finals: Vec<_> = automaton.exits.iter().map(|exit| exit.state).collect();
    let mut lines = vec![
        format!("start {};", list(&automaton.starts)),
        format!("final {};", list(&finals)),
    ];
    lines.extend(automaton.transitions.iter().map(|transition| {
        let (from, to) = (state(transition.from), state(transition.to));
        match transition.label {
            Expr::EPSILON => format!("{from} -> {to};"),
            expr => format!("{from} -> {to}: {};", label(algebra, expr, false)),
        }
    }));
    let (options, body) = (options.join(", "), lines.join("\n        "));
    format!(
        "nfa2regex::nfa! {{\n    #[nfa({options})]\n    pub struct Machine {{\n        {body}\n    }}\n}}"
    )
}

/// With `tight`, in brackets unless it is a single term.
fn label(algebra: &Algebra, expr: Expr, tight: bool) -> String {
    let names = &algebra.alphabet;
    let word = |parts: &[Expr]| {
        parts
            .iter()
            .map(|&part| algebra.as_set(part)?.single())
            .collect::<Option<Vec<_>>>()
    };
    let (terms, separator) = match algebra.node(expr) {
        Node::Empty => return "!_".to_owned(),
        Node::Epsilon => return "\"\"".to_owned(),
        Node::Set(set) if *set == Symbols::all(algebra.unit()) => return "_".to_owned(),
        Node::Set(set) => (names.show_ranges(set), " | "),
        Node::Concat(parts) => match word(parts) {
            Some(word) => return names.show_word(&word),
            None => (
                parts
                    .iter()
                    .map(|&part| label(algebra, part, true))
                    .collect(),
                " ",
            ),
        },
        Node::Alt(branches) => (
            branches
                .iter()
                .map(|&branch| label(algebra, branch, false))
                .collect(),
            " | ",
        ),
        &Node::Repeat(inner, min @ (0 | 1), None) => {
            return label(algebra, inner, true) + if min == 0 { "*" } else { "+" };
        }
        &Node::Repeat(inner, 0, Some(1)) => return label(algebra, inner, true) + "?",
        Node::Repeat(..) => return format!("regex({:?})", algebra.show(expr, usize::MAX)),
    };
    if tight && terms.len() > 1 {
        format!("({})", terms.join(separator))
    } else {
        terms.join(separator)
    }
}
