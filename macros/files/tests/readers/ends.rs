//! Start and final states that are evident, guessed or replaced.

use nfa2regex_engine::Algebra;
use nfa2regex_files::{Settings, load};
use nfa2regex_kernel::Unit;

use crate::{File, diagram, file, graph};

fn dot(body: &str) -> File {
    file(format!(
        "digraph {{ f [shape=doublecircle] s -> f [label=x] {body} }}"
    ))
}

fn captioned(start: &str, end: &str) -> File {
    file(format!(
        "stateDiagram\n[*] --> s: {start}\ns --> f: x\nf --> [*]: {end}"
    ))
}

#[test]
fn evident_starts() {
    for body in [
        "i [shape=point] i -> s [label=IN]",
        "i [shape=point] i -> s [label=\" start\"]",
        "i [shape=point] i -> s [label=begin]",
        "i [label=\"\", style=filled, fillcolor=black] i -> s [label=\"\"]",
        "i [label=\"\", style=filled, color=black] i -> s [label=init]",
        "i [shape=none] i -> s z [shape=point] f -> z [label=OUT]",
        "i [shape=none] i -> s z [shape=point] f -> z [label=accept]",
    ] {
        dot(body).means("x");
    }
    captioned("start", "accept").means("x");
    captioned("Begin", "end").means("x");
    captioned("(start)", "Accepted!").means("x");
}

#[test]
fn text_on_an_end_arrow_may_be_input() {
    captioned("a", "b, c").means("ax[bc]");
    dot("i [shape=point] i -> s [label=a]").means("ax");
    let remedies = [
        ("captions = ignore", "x"),
        ("captions = input", "inicioxfin"),
    ];
    captioned("inicio", "fin")
        .warns("f:2: `inicio`", "inicioxfin")
        .is_settled_by(&remedies);
    dot("i [shape=point] i -> s [label=inicio]").warns("a caption", "x");
}

#[test]
fn a_guess_is_never_silent() {
    dot("").warns("the only one with no way in", "x");
    dot("f -> s [label=y] s [style=bold]").warns("the only bold one", "x(yx)*");
    let events = "digraph { b [peripheries=2] idle -> a [label=start] a -> b [label=finish] }";
    file(events).warns("`idle`", "startfinish");
}

#[test]
fn nothing_is_guessed_against_a_name_or_a_statement() {
    let starts = |file: File, has_start| {
        let settings = Settings {
            has_start,
            ..Settings::default()
        };
        let loaded = load(&mut Algebra::new(Unit::Char), &file.bytes, &settings);
        loaded.unwrap().automaton.starts.len()
    };
    assert_eq!(starts(dot(""), false), 1);
    assert_eq!(starts(dot(""), true), 0);
    assert_eq!(starts(dot("t -> f [label=y]"), false), 0);
    assert_eq!(starts(dot("f -> q0 [label=y]"), false), 0);
}

#[test]
fn marks_can_be_replaced() {
    let marks = |file: File| {
        let automaton = file.load(&mut Algebra::new(Unit::Char)).unwrap().automaton;
        [automaton.starts.len(), automaton.exits.len()]
    };
    assert_eq!(
        marks(graph("s -> f [label=x]").with("replace_start")),
        [0, 1]
    );
    assert_eq!(marks(diagram("s --> f: x").with("replace_final")), [1, 0]);
}

#[test]
fn a_state_may_say_in_brackets_that_it_accepts() {
    graph(r#"s [label="s (start, accept)"] s -> f [label=a]"#).means("a?");
    graph(r#"s [label="s (not final)"] s -> f [label=a]"#).means("a");
    diagram("s --> f: a\ns : idle (final)").means("a?");
    diagram("%% nfa2regex: each label is a regex\ns --> f: a\ns : idle (final)").means("a");
    diagram("state \"idle (accepting)\" as s\ns --> f: a").means("a?");
}
