//! Finding the automaton in a page of notes.

use crate::{diagram, file, label};

const TABLE: &str = "| δ | t |\n|---|---|\n| →p | q |\n| *q | |\n";

fn fence(language: &str, body: &str) -> String {
    format!("~~~ {language}\n{body}\n~~~\n")
}

#[test]
fn one_automaton_among_other_things() {
    let other = "<h1>Graph</h1>\n\n| Task | Points |\n|--|--|\n| 1 | 2 |\n| 3 | 5 |\n\n```mermaid\npie\n```\n* one\n* two, three\n";
    for (automaton, pattern) in [
        (fence("Mermaid", &diagram("s --> f: x").text()), "x"),
        (
            fence("mermaid", "graph LR\nstart --> a -->|y| b(((b)))"),
            "y",
        ),
        (fence("dot", &label("z").text()), "z"),
        (
            fence(
                "json",
                r#"{"start": "p", "final": "q", "delta": {}, "note": "transitions"}"#,
            ),
            "[a&&b]",
        ),
        (fence("", "     u\n->p  q\n *q  -"), "u"),
        (TABLE.to_owned(), "t"),
    ] {
        file(format!("{other}\n{automaton}\nThat is all, I think.")).means(pattern);
    }
}

#[test]
fn several_need_a_choice() {
    let state = |text: &str| fence("mermaid", &diagram(&format!("s --> f: {text}")).text());
    let page = file([&state("x"), TABLE, &state("y")].join("\n"));
    page.fails("f:9: this is a second automaton, after the one on line 2")
        .is_settled_by(&[
            ("diagram = 1", "x"),
            ("diagram = 2", "t"),
            ("diagram = 3", "y"),
        ]);
    page.with("diagram = 4").fails("no automaton number 4");
    file([TABLE, &TABLE.replace('t', "u")].join("\n"))
        .is_settled_by(&[("diagram = 1", "t"), ("diagram = 2", "u")]);
    file([TABLE, &state("x")].join("\n")).means("x");
}

#[test]
fn lines_count_from_the_top_of_the_page() {
    file(format!("Notes\n\n{}", fence("dot", &label("a*").text()))).fails("f:5: the label");
}

#[test]
fn what_is_no_automaton() {
    file(" \n").fails("the file is empty");
    file("a,b\n1,2").fails("this is not a JFLAP file");
    file("```mermaid\npie\n```").fails("f:2: expected a state diagram or a flowchart");
    file("```mermaid\nstateDiagram").fails("never closed");
}

#[test]
fn what_markdown_shows_is_read() {
    let drawn = format!("```mermaid\n{}```\n", diagram("s --> f: x").text());
    let within = |margin: &str, text: &str| -> String {
        text.lines().flat_map(|it| [margin, it, "\n"]).collect()
    };
    for (text, pattern) in [
        (format!("{TABLE}\n<!-- old\n{drawn}-->"), "t"),
        (
            format!("<!--\n{}\n-->\n{TABLE}", TABLE.replace('t', "u")),
            "t",
        ),
        (TABLE.replace("| *q", "<!-- | *p | p | -->\n| *q"), "t"),
        (format!("{TABLE}\n```yaml\nname: x\nlabels: {{}}\n```"), "t"),
        (within("> ", TABLE), "t"),
        (within("> ", &drawn), "x"),
        (within("  ", &drawn).replacen(' ', "-", 1), "x"),
        (format!("<details>\n{drawn}</details>"), "x"),
        (format!("!!! note\n\n{}", within("    ", &drawn)), "x"),
    ] {
        file(text).means(pattern);
    }
}
