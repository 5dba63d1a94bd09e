//! Generated files, read by us and by Graphviz or Mermaid themselves.
//!
//! A test whose tool is missing says so and passes, unless `NFA2REGEX_REQUIRE_ENGINES` is set.
//! `.ci/formats` installs both.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

use nfa2regex_engine::Algebra;
use nfa2regex_kernel::Unit;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

use crate::{file, seeded};

/// What a picture shows, by the names of its states.
#[derive(Debug, Default, PartialEq)]
struct Picture {
    finals: BTreeSet<String>,
    /// The source, the target and one symbol.
    arrows: BTreeSet<(String, String, char)>,
}

impl Picture {
    fn ours(text: &str) -> Self {
        let algebra = &mut Algebra::new(Unit::Char);
        let loaded = file(text).with("unlabelled = ignore").load(algebra);
        let automaton = loaded
            .unwrap_or_else(|errors| panic!("{errors:?} for {text}"))
            .automaton;
        let name = |state: usize| automaton.names[state].clone();
        let mut picture = Self::default();
        picture
            .finals
            .extend(automaton.exits.iter().map(|exit| name(exit.state)));
        for it in &automaton.transitions {
            let symbols = algebra.as_set(it.label).unwrap().iter();
            let symbols = symbols.filter_map(char::from_u32);
            picture
                .arrows
                .extend(symbols.map(|c| (name(it.from), name(it.to), c)));
        }
        picture
    }

    /// Each generated label is one symbol to a line.
    fn add(&mut self, from: &str, to: &str, label: &str) {
        let symbols = label.chars().filter(|c| !c.is_whitespace());
        self.arrows
            .extend(symbols.map(|c| (from.to_owned(), to.to_owned(), c)));
    }
}

fn samples<T: std::fmt::Debug>(strategy: impl Strategy<Value = T>, count: usize) -> Vec<T> {
    let mut runner = TestRunner::new(seeded(1));
    (0..count)
        .map(|_| strategy.new_tree(&mut runner).unwrap().current())
        .collect()
}

/// The JSON values that a tool prints for `input`.
fn run(tool: &str, command: &mut Command, input: &str) -> Option<Vec<Value>> {
    let Ok(mut child) = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
    else {
        support::skip(tool);
        return None;
    };
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()).unwrap());
        child.wait_with_output().unwrap()
    });
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    // Graphviz leaves control characters unescaped.
    let text = String::from_utf8_lossy(&output.stdout).replace(char::is_control, " ");
    let values = serde_json::Deserializer::from_str(&text).into_iter();
    Some(values.map(Result::unwrap).collect())
}

fn graphviz(texts: &[String]) -> Option<Vec<Value>> {
    let graphs = run(
        "Graphviz",
        Command::new("dot").args(["-q", "-Tjson"]),
        &texts.join("\n"),
    )?;
    assert_eq!(graphs.len(), texts.len());
    Some(graphs)
}

fn mermaid(texts: &[String]) -> Option<Vec<Value>> {
    let Ok(folder) = std::env::var("NFA2REGEX_MERMAID") else {
        support::skip("Mermaid (see NFA2REGEX_MERMAID in .ci/formats)");
        return None;
    };
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/readers/mermaid.mjs");
    let printed = run(
        "Node.js",
        Command::new("node").args([script, &folder]),
        &json!(texts).to_string(),
    )?;
    let diagrams = items(&printed[0]).to_vec();
    assert_eq!(diagrams.len(), texts.len());
    for (diagram, text) in diagrams.iter().zip(texts) {
        assert!(diagram["error"].is_null(), "{diagram} for {text}");
    }
    Some(diagrams)
}

fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// One of `choices`, which are separated by `¦`.
fn one_of(choices: &'static str) -> impl Strategy<Value = String> + Clone {
    select(choices.split('¦').collect::<Vec<_>>()).prop_map(String::from)
}

fn graphs() -> impl Strategy<Value = String> {
    let node = one_of("a¦b¦c¦\"a\"¦\"d e\"¦1¦<b>¦\"c\" + \"\"¦é¦a:n");
    let look = one_of(
        "shape=doublecircle¦shape=circle¦peripheries=2¦peripheries=1¦shape=doubleoctagon¦color=blue",
    );
    let line = one_of(
        r#"label=x¦label="y"¦label="x\ny\l"¦label="&alpha;"¦label=<<b>z</b><br/>&lt;>¦label="\""¦dir=back¦dir=both¦dir=both arrowtail=none¦dir=forward¦style=invis¦style=solid"#,
    );
    let key = one_of("¦¦[key=k]¦[key=j]");
    let end = prop_oneof![3 => node.clone(), 1 => vec(node.clone(), 1..3).prop_map(|it| format!("{{ {} }}", it.join(" ")))];
    let simple = prop_oneof![
        1 => (node, look.clone()).prop_map(|(node, look)| format!("{node} [{look}]")),
        1 => look.prop_map(|look| format!("Node [{look}]")),
        1 => line.clone().prop_map(|line| format!("edge [{line}]")),
        3 => (vec(end, 2..4), vec(line, 0..3), key).prop_map(|(ends, lines, key)| format!("{} [{}]{key}", ends.join(" -> "), lines.join(", "))),
    ];
    let body = |statement| {
        (vec(statement, 1..5), one_of("; ¦\n¦ /* a -> c */ ¦ // b\n"))
            .prop_map(|(all, gap): (Vec<String>, String)| all.join(&gap))
    };
    let statement = simple.prop_recursive(2, 8, 3, move |inner| {
        (one_of("subgraph g¦subgraph h¦subgraph¦"), body(inner))
            .prop_map(|(head, body)| format!("{head} {{ {body} }}"))
    });
    vec(statement, 2..6)
        .prop_map(|all| format!("digraph {{ edge [label=w]\n{}\n}}", all.join(";\n")))
}

/// What Graphviz's drawing instructions show.
fn drawn(graph: &Value) -> Picture {
    let objects = items(&graph["objects"]);
    let name = |id: &Value| string(&objects[id.as_u64().unwrap() as usize]["name"]);
    let mut picture = Picture::default();
    for node in objects {
        let outlines = items(&node["_draw_"])
            .iter()
            .filter(|it| "eEpP".contains(string(&it["op"])));
        if outlines.count() > 1 {
            picture.finals.insert(string(&node["name"]).to_owned());
        }
    }
    for edge in items(&graph["edges"]) {
        let label: String = items(&edge["_ldraw_"])
            .iter()
            .map(|it| string(&it["text"]))
            .collect();
        for (head, from, to) in [("_hdraw_", "tail", "head"), ("_tdraw_", "head", "tail")] {
            // With no arrowhead at all, we go by the direction that is declared.
            let is_bare = head == "_tdraw_" && edge["dir"] == "back" && edge["style"] != "invis";
            if !items(&edge[head]).is_empty() || is_bare {
                picture.add(name(&edge[from]), name(&edge[to]), &label);
            }
        }
    }
    picture
}

#[test]
fn dot_is_read_as_graphviz_draws_it() {
    let texts: Vec<_> = samples(graphs(), 300)
        .into_iter()
        .map(|it| it.replacen('{', "{ z ", 1))
        .collect();
    for (text, graph) in texts.iter().zip(graphviz(&texts).unwrap_or_default()) {
        assert_eq!(Picture::ours(text), drawn(&graph), "{text}");
    }
}

fn state_diagrams() -> impl Strategy<Value = String> {
    let state = || one_of("a¦b¦c.d¦é¦1¦a:::hot¦end");
    let label = one_of("x¦y¦#plus;¦#35;¦x<br>y¦x<BR/>z¦#alpha;¦-¦%¦\"");
    let aside = one_of(
        "%% a --> b: q¦# a --> b: q¦direction LR¦Class a hot¦classDef hot fill:#f00¦State \"a --> b\" as b¦a: about a¦\
         note left of a: a --> b¦Note right of a\na --> b: q\nend note¦accDescr {\na --> b: q\n}¦accTitle: a --> b¦\
         %%{\ninit: {\"theme\": \"dark\"}\n}%%¦state b <<choice>>",
    );
    let statement = prop_oneof![
        4 => (state(), one_of(" --> ¦-->"), state(), one_of(": ¦ : ¦:"), label).prop_map(|(from, arrow, to, colon, label)| [from, arrow, to, colon, label].concat()),
        1 => state().prop_map(|state| format!("{state} --> [*]")),
        2 => aside,
    ];
    (
        one_of("stateDiagram¦stateDiagram-v2¦---\ntitle: t\n---\nstateDiagram-v2"),
        vec(statement, 1..7),
    )
        .prop_map(|(header, all)| format!("{header}\n[*] --> a\n{}\n", all.join("\n  ")))
}

fn flowcharts() -> impl Strategy<Value = String> {
    let node = one_of(
        "a¦b¦c-d¦1¦a((a))¦b[\"b]\"]¦1([one])¦c-d{c}¦f(((f)))¦f¦g@{ shape: dbl-circ }¦a:::hot¦\
         f((f))¦g@{ shape: 'circle' }¦g@{ label: \"shape: stop }\" }¦h@{ label: 'x, y', shape: \"dbl-circ\" }¦\
         h@{\n shape: double-circle\n label: h\n}¦h[/\"h]\"/]¦h[\\h/]¦h(-h-)¦h[(h)]¦h{{h}}¦h>h]¦h[[h]]¦\
         b[\"b\nb --> a\"]¦b(\"`**b**`\")¦q/1¦f(((f))):::hot",
    );
    let group = vec(node, 1..3).prop_map(|mut nodes| {
        // Within one group, Mermaid applies a node's shapes out of order.
        nodes.dedup_by_key(|node| node.chars().next());
        nodes.join(" & ")
    });
    let link = one_of(
        "-->|x|¦--> |y|¦--->|\"|\"|¦-- z -->¦-- \"-\" -->¦-. x .->¦-.->|#35;|¦== y ==>¦==>|x<br>y|¦<-->|w|¦~~~¦\
         e1@-->|x|¦e2@-- y -->¦e3@==>|z|¦-..->|x|¦===>|y|¦-. x ..->¦-- y ---->¦<-- w -->¦<==>|w|¦<-.->|w|¦~~~~¦\
         \n-->|x|¦-- x -->\n¦-->\t|y|",
    );
    let statement = prop_oneof![
        4 => (group.clone(), vec((link, group), 1..3)).prop_map(|(first, rest)| {
            rest.into_iter().fold(first, |text, (link, group)| format!("{text} {link} {group}"))
        }),
        1 => one_of("%% a --> b\n¦style a fill:red¦classDef hot stroke:red¦class a hot¦subgraph s\nb\nend¦\
            accTitle: t; a -->|q| b\n¦accDescr: t; a -->|q| b\n¦accDescr {\na -->|q| b\n}\n¦class\ta\thot¦\
            subgraph t [\"t; a -->|q| b\"]\ndirection TB\nb\nend¦click a \"x; a -->|q| b\"¦\
            linkStyle default stroke:red¦a e4@-->|x| b\ne4@{ animate: true }\n"),
    ];
    (
        one_of("flowchart LR\n¦graph TD;"),
        vec((statement, one_of("\n¦;\n")), 1..5),
    )
        .prop_map(|(header, all)| {
            let line = |(text, end): (String, String)| {
                if text.ends_with('\n') {
                    format!("\n{text}")
                } else {
                    text + &end
                }
            };
            format!(
                "{header}a\n{}",
                all.into_iter().map(line).collect::<String>()
            )
        })
        .prop_filter("Mermaid takes no link id after `@{ }`", |it| {
            !it.contains("} e")
        })
}

#[test]
fn mermaid_is_read_as_it_reads_itself() {
    let texts = [samples(state_diagrams(), 100), samples(flowcharts(), 100)].concat();
    for (text, diagram) in texts.iter().zip(mermaid(&texts).unwrap_or_default()) {
        let mut theirs = Picture::default();
        theirs.finals.extend(
            items(&diagram["rings"])
                .iter()
                .map(|it| string(it).to_owned()),
        );
        for arrow in items(&diagram["arrows"]) {
            match [0, 1, 2].map(|at| string(&arrow[at])) {
                [from, "root_end", _] => drop(theirs.finals.insert(from.to_owned())),
                [_, to, _] if to.contains("----") => {}
                [from, to, label] => theirs.add(from, to, label),
            }
        }
        assert_eq!(Picture::ours(text), theirs, "{text}");
    }
}

#[cfg(feature = "write")]
#[test]
fn the_tools_see_every_arrow_that_we_write() {
    use nfa2regex_files::write;

    let machines = samples(crate::writers::machines(), 150);
    let written = |writer: write::Writer| -> Vec<_> {
        let built = machines.iter().map(|machine| machine.build());
        built
            .map(|(mut algebra, automaton)| writer(&mut algebra, &automaton).unwrap())
            .collect()
    };
    let texts = written(write::dot);
    for (text, graph) in texts.iter().zip(graphviz(&texts).unwrap_or_default()) {
        let arrows = text
            .lines()
            .filter(|line| line.split(' ').nth(5) == Some("->"));
        assert_eq!(items(&graph["edges"]).len(), arrows.count(), "{text}");
    }
    let texts = written(write::mermaid);
    for (text, diagram) in texts.iter().zip(mermaid(&texts).unwrap_or_default()) {
        assert_eq!(
            items(&diagram["arrows"]).len(),
            text.matches("-->").count(),
            "{text}"
        );
    }
}
