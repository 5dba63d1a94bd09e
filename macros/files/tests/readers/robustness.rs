//! Input that is too large, cut short or damaged.

use nfa2regex_engine::Algebra;
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::automata::Nfa;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::{diagram, file, jflap, label, seeded};

#[test]
fn size_and_nesting_have_limits() {
    let names = |count, separator| {
        (0..count)
            .map(|it| format!("n{it}"))
            .collect::<Vec<_>>()
            .join(separator)
    };
    let dot = names(500, " ");
    let flowchart = names(500, " & ");
    let json = names(500, "\", \"");
    for (text, part) in [
        (" ".repeat(5 << 20), "4194304 bytes"),
        (format!("digraph {}", "{".repeat(100_000)), "128 levels"),
        (
            format!("stateDiagram\n{}", "state a {\n".repeat(1_000)),
            "128 levels",
        ),
        (
            format!("digraph {{ {{ {dot} }} -> {{ {dot} }} }}"),
            "200000 transitions",
        ),
        (
            format!("flowchart\n{flowchart} --> {flowchart}"),
            "200000 transitions",
        ),
        (
            format!(r#"{{"edges": [{{"from": 0, "to": ["{json}"], "on": ["{json}"]}}]}}"#),
            "200000 transitions",
        ),
        (
            format!("digraph {{ {} }}", names(50_001, " ")),
            "50000 states",
        ),
        (
            format!(",{}\n->p,\"{}\"", "a".repeat(100_000), "p,".repeat(50)),
            "bytes of labels",
        ),
        (
            format!("<structure>{}", "<a>".repeat(100_000)),
            "ends too early",
        ),
        (format!("{{\"a\": {}", "[".repeat(100_000)), "nesting depth"),
    ] {
        file(text).fails(part);
    }
    let long = |text: String| diagram(&format!("s --> f: {text}"));
    long("[".repeat(50_000))
        .with("labels = literal")
        .means(r"\[{50000}");
    long("(".repeat(50_000))
        .with("labels = regex")
        .fails("limit of 512");
    label(&format!("a{}b", "\n".repeat(100_000))).means("a|b");
}

fn seeds() -> Vec<String> {
    let others = [
        "```mermaid\n---\na: b\n---\nstateDiagram\n[*] --> I; state \"d\" as I {\n[*] --> p:::final\np --> [*]: #35;, 'é'\n}\n```",
        "<structure type='fsa'><structure type='state_set'><state><id>0</id></state></structure></structure>",
        "strict digraph { node [a=b] subgraph s { a:p -> {b, c} [label=<<b>&lt;é</b>>] } /* c */ }",
        "graph LR\ni(( )) --> a & c -- \"é/x\" --> b(((b))):::x; a-.->|0,…,9|b@{ shape: stop }",
        "| δ | a | ε |\n|-|-|-|\n| →p | {p,q} | ∅ |\n| \\*q | **p** | |",
        "> # T\n> - `δ({p,q}, $\\text{é}$) = *q`\n<!--\n-->\nF = {q}",
        "p,\"é\",q\nq a p\nq,b,p",
        "T\n    a  b\n->p {p, q} q\n*q     p",
        "s;\"a;\";b\n->p;{p;q};\"q\"\n*q",
        r#"{"states": {"p": {"é": ["p"]}}, "start": "p", "edges": [["p", "!a", "p"], {"from": "p", "on": null, "to": "p"}]}"#,
    ];
    let labels = [
        jflap("[^a-z\\n]").text(),
        label(r"\\0-é, (a+ε)*\n'a'..0x7F").text(),
    ];
    others.map(String::from).into_iter().chain(labels).collect()
}

/// Whatever the bytes, a reader gives states that exist or a problem on a line that does.
fn survives(bytes: &[u8]) {
    for (unit, option) in [
        (Unit::Char, "diagram = 1"),
        (Unit::Char, "labels = regex"),
        (Unit::Byte, "codes"),
        (Unit::Variant, "labels = regex"),
    ] {
        let algebra = &mut Algebra::new(unit);
        match file(bytes).with(option).load(algebra) {
            Ok(loaded) => {
                assert!(Nfa::of_automaton(algebra, &loaded.automaton).is_ok());
                assert!(loaded.no_start().line > 0 && loaded.no_final().line > 0);
            }
            Err(problems) => assert!((1..=bytes.len() + 1).contains(&problems[0].line)),
        }
    }
}

#[test]
fn no_truncated_file_panics() {
    for seed in seeds() {
        (0..=seed.len()).for_each(|len| survives(&seed.as_bytes()[..len]));
    }
}

fn pieces() -> Vec<&'static [u8]> {
    let marks =
        "\\ \" ' [ ] { } < > ( : ::: ; , - --> # & [*] | * ``` $ <!-- @{ \t é 😀".split(' ');
    let others: [&[u8]; 5] = [b"", b" ", b"\n", b"\0", b"\xFF"];
    marks.map(str::as_bytes).chain(others).collect()
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn no_mutated_file_panics(
        seed in select(seeds()),
        edits in prop::collection::vec((any::<Index>(), 0..4usize, select(pieces())), 1..5),
    ) {
        let mut bytes = seed.into_bytes();
        for (at, removed, piece) in edits {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + removed), piece.iter().copied());
        }
        survives(&bytes);
    }
}
