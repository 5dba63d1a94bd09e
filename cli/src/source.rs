//! Writes an automaton as a call of `nfa!`.

use nfa2regex_common::state_token;
use nfa2regex_engine::Algebra;
use nfa2regex_front::syntax::options::Takes;
use nfa2regex_front::syntax::{Item, StatementKind, is_identifier};
use nfa2regex_front::{Machine, Session, Tag};
use nfa2regex_kernel::{Expr, Node, Symbols, Unit};

pub fn source(session: &Session, item: &Item, machine: &mut Machine) -> String {
    let name = &item.name.text;
    let raw = if is_identifier(name) { "" } else { "r#" };
    let mut header = format!("{raw}{name}");
    match (item.unit, &item.symbol_type) {
        (Unit::Byte, _) => header += ": u8",
        (_, Some(path)) => header += &format!(": {}", path.text),
        (_, None) => {}
    }
    if let Some(token) = &item.token_type {
        header += &format!(" -> {}", token.text);
    }
    let options = options(item).join(", ");
    let assertions = assertions(session, item);
    // Assertions may use the structs and `let`s that stand before this one.
    let preamble = session.sources.text(session.preamble).map(str::trim);
    let preamble = preamble.filter(|text| !text.is_empty() && !assertions.is_empty());
    let preamble = preamble.map_or(String::new(), |text| format!("    {text}\n\n"));
    let body = [automaton(machine), assertions].concat().join("\n        ");
    format!(
        "nfa2regex::nfa! {{\n{preamble}    #[nfa({options})]\n    pub struct {header} {{\n        {body}\n    }}\n}}"
    )
}

fn options(item: &Item) -> Vec<String> {
    let mut options = Vec::new();
    for (spec, values) in item
        .options
        .given()
        .filter(|(spec, _)| !spec.is_for_files())
    {
        let name = spec.name;
        options.push(match spec.takes {
            Takes::Nothing => name.to_owned(),
            Takes::States => {
                let states: Vec<_> = values
                    .iter()
                    .map(|state| state_token(&state.text))
                    .collect();
                format!("{name} = [{}]", states.join(", "))
            }
            Takes::Lints(_) => continue,
            _ => format!("{name} = {}", values[0].text),
        });
    }
    // A drawing's leftovers are not typos.
    options.push("allow(unused_states)".to_owned());
    options
}

fn automaton(machine: &mut Machine) -> Vec<String> {
    let (automaton, tags) = (&machine.automaton, &machine.tags);
    let state = |state: usize| state_token(&automaton.names[state]);
    let mut transitions: Vec<_> = automaton
        .transitions
        .iter()
        .map(|t| (state(t.from), t.label, state(t.to)))
        .collect();

    // The term of an equation that has no variable leads to a final state of its own.
    let mut end = "end".to_owned();
    while automaton.names.contains(&end) {
        end.push('_');
    }
    let mut finals = Vec::new();
    let mut needs_end = false;
    for exit in &automaton.exits {
        if exit.label != Expr::EPSILON {
            transitions.push((state(exit.state), exit.label, end.clone()));
            needs_end = true;
        } else if let Some(&tag) = tags.mentions.get(exit.tag.index()) {
            let Tag { code, binding } = &tags.distinct[tag];
            let binding = binding.as_ref().map(|name| format!("{} @ ", name.text));
            let condition = tags.conditions[exit.tag.index()].as_ref().map(|it| {
                let not = if it.is_negated { "!" } else { "" };
                format!(" if {not}next({})", symbols(machine, &it.symbols).0)
            });
            let [binding, condition] = [binding, condition].map(Option::unwrap_or_default);
            finals.push(format!(
                "{binding}{}{condition} => {}",
                state(exit.state),
                code.text
            ));
        } else {
            finals.push(state(exit.state));
        }
    }
    finals.extend(needs_end.then_some(end));

    let starts: Vec<_> = automaton.starts.iter().map(|&start| state(start)).collect();
    let mut lines = vec![
        format!("start {};", starts.join(", ")),
        format!("final {};", finals.join(", ")).replace("final ;", "final;"),
    ];
    for (from, mut expr, to) in transitions {
        // Over an enum there is no label for ∅, but simplifying leaves it only on its own.
        if machine.algebra.subexpressions(expr).contains(&Expr::EMPTY) {
            expr = machine.algebra.rewrite(expr).untrusted();
        }
        match expr {
            Expr::EMPTY => {}
            Expr::EPSILON => lines.push(format!("{from} -> {to};")),
            _ => lines.push(format!(
                "{from} -> {to}: {};",
                label(machine, expr, Level::Choice)
            )),
        }
    }
    lines
}

/// The assertions as they were written, and the definitions that they may use.
fn assertions(session: &Session, item: &Item) -> Vec<String> {
    if !item
        .statements
        .iter()
        .any(|statement| matches!(statement.kind, StatementKind::Assert(_)))
    {
        return Vec::new();
    }
    let kept = item.statements.iter().filter(|statement| {
        matches!(
            statement.kind,
            StatementKind::Let(..)
                | StatementKind::Use(_)
                | StatementKind::Alphabet(_)
                | StatementKind::Assert(_)
        )
    });
    kept.filter_map(|statement| Some(format!("{};", session.sources.text(statement.place)?)))
        .collect()
}

/// How tightly a label binds, or must bind to stand somewhere without brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Choice,
    Sequence,
    Atom,
}

fn label(machine: &Machine, expr: Expr, needed: Level) -> String {
    let algebra = &machine.algebra;
    let each = |parts: &[Expr], level| {
        parts
            .iter()
            .map(|&part| label(machine, part, level))
            .collect::<Vec<_>>()
    };
    let (text, level) = match algebra.node(expr) {
        Node::Empty => ("!_".to_owned(), Level::Atom),
        Node::Epsilon => ("\"\"".to_owned(), Level::Atom),
        Node::Set(set) => match algebra.spelling(expr) {
            Some(name) if algebra.keeps_class_names() => {
                (format!("regex({name:?}, rust, whole)"), Level::Atom)
            }
            Some(name) => (format!("regex({name:?})"), Level::Atom),
            None => symbols(machine, set),
        },
        Node::Concat(parts) => match word(algebra, parts) {
            Some(word) => (algebra.alphabet.show_word(&word), Level::Atom),
            None => (each(parts, Level::Sequence).join(" "), Level::Sequence),
        },
        Node::Alt(branches) => (each(branches, Level::Choice).join(" | "), Level::Choice),
        &Node::Repeat(inner, min, max) => {
            let count = match (min, max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (_, None) => format!("{{{min},}}"),
                (_, Some(max)) if min == max => format!("{{{min}}}"),
                (_, Some(max)) => format!("{{{min},{max}}}"),
            };
            (label(machine, inner, Level::Atom) + &count, Level::Sequence)
        }
    };
    if level < needed {
        format!("({text})")
    } else {
        text
    }
}

fn symbols(machine: &Machine, set: &Symbols) -> (String, Level) {
    let algebra = &machine.algebra;
    if *set == Symbols::all(algebra.unit()) {
        return ("_".to_owned(), Level::Atom);
    }
    let mut ranges = algebra.alphabet.show_ranges(set);
    for variant in &mut ranges {
        if machine.with_data.contains(variant.trim_start_matches("r#")) {
            variant.push_str("(..)");
        }
    }
    (
        ranges.join(" | "),
        if ranges.len() > 1 {
            Level::Choice
        } else {
            Level::Atom
        },
    )
}

/// The symbols of `parts`, if they can be written as one string.
fn word(algebra: &Algebra, parts: &[Expr]) -> Option<Vec<u32>> {
    if algebra.unit() == Unit::Variant {
        return None;
    }
    parts
        .iter()
        .map(|&part| algebra.as_set(part)?.single())
        .collect()
}
