use crate::{file, graph, label};

#[test]
fn grammar_and_marks() {
    for (body, pattern) in [
        (
            "i [shape=none] i -> a; node [shape=doublecircle] a -> b -> c [label=x]",
            "x|xx",
        ),
        (
            "edge [label=x] { node [peripheries=2] c d } a [is_start=True] a -> { b c } b:n -> d:p:s [label=y]",
            "x|xy",
        ),
        (
            "subgraph s { node [shape=doublecircle] } subgraph s { b } a, c [root=true] a -> b [label=x] c -> d [label=y]",
            "x",
        ),
        (
            "/* a */ \"\" -> a // b\n# c\n a -> b [label=x][color=red; weight=2] a -> b [style=invis] b [shape=\"double\\\ncircle\"]",
            "x",
        ),
        (
            "NODE [shape=doublecircle] i [style=invisible] i -> a [label=start] b -> a [label=x, dir=back] rankdir=LR",
            "x?",
        ),
        ("bare -> a; a -> b [xlabel=x]; z [shape=point] b -> z", "x"),
    ] {
        file(format!("digraph G {{ {body} }}")).means(pattern);
    }
    for (text, part) in [
        ("graph { a -- b }", "undirected"),
        ("digraph {\n a -> }", "f:2: expected a node"),
        ("digraph { a -> b [label=\"x] }", "never closed"),
        ("digraph { a -> b }", "no label"),
        ("digraph { a } digraph { b }", "one graph"),
        (
            "strict digraph { a -> b [label=x] a -> b [label=y] }",
            "only one of the edges",
        ),
    ] {
        file(text).fails(part);
    }
}

#[test]
fn what_graphviz_draws() {
    let path = "s -> t [label=a] t -> f [label=b]";
    for (body, pattern) in [
        (
            &*format!("node [shape=doublecircle] {path} t [peripheries=1]"),
            "ab",
        ),
        (
            &format!("subgraph g {{ s }} node [shape=doublecircle] subgraph g {{ t }} {path}"),
            "ab?",
        ),
        (
            &format!(
                "subgraph a {{ subgraph g {{ node [shape=doublecircle] }} }} subgraph b {{ subgraph g {{ t }} }} {path}"
            ),
            "ab",
        ),
        ("s -> f [label=a, dir=both, arrowtail=none]", "a"),
        ("f -> s [label=a, dir=both, arrowhead=none]", "a"),
        ("s -> f [label=a, dir=both]", "a(aa)*"),
        (
            "s -> f [key=k, label=a] s -> f [key=k, label=b] s -> f [key=j, label=c]",
            "[bc]",
        ),
    ] {
        graph(body).means(pattern);
    }
}

#[test]
fn line_breaks_and_the_escapes_that_look_like_them() {
    for (text, pattern) in [
        (r"a\nb,\n'c'\l[d]\re\n", "[a-e]"),
        (r"+\n-\n*", "[-+*]"),
        (r"[ \t\r\n]", r"[ \t\r\n]"),
        (r"'\n', '\r'", r"[\r\n]"),
        (r"\t, \n, \r", r"[\t\r\n]"),
        (r"\t-\r", r"[\t-\r]"),
        (r"\n", r"\n"),
    ] {
        label(text).means(pattern);
    }
    label(r"\r\n")
        .fails("an expression")
        .is_settled_by(&[("labels = regex", r"\r\n")]);
}

#[test]
fn html_and_entities() {
    for (text, pattern) in [
        ("<&#949;>", ""),
        ("<<b>a</b><br/>&lt;>", "a|<"),
        ("\"&alpha;,&beta;,&#x3B3;\"", "[αβγ]"),
        ("\"a\" + \"b\"", "ab"),
    ] {
        graph(&format!("s -> f [label={text}]")).means(pattern);
    }
    graph("s -> f [label=<a<sup>2</sup>>]").fails("`a^2`");
    label("&#xD800;").fails("not an HTML entity");
}

#[test]
fn what_tools_write() {
    let ragel = r#"digraph m { node [shape=point] ENTRY en_1 node [shape=doublecircle] 3 node [shape=circle]
        1 -> 2 [label="SP, 48..57, 9 / act1, act2"] 2 -> 2 [label="DEF"] 2 -> 3 [label="'\"', -1"]
        ENTRY -> 1 [label="IN"] en_1 -> 2 [label="other"] }"#;
    file(ragel).means(r#"[ 0-9\t][^"ÿ]*["ÿ]"#);
    let fst = |label| {
        file(format!(
            "digraph FST {{ 0 [style=bold] 1 [shape=doublecircle] 1 -> 0 [label=\"<eps>:<eps>\"] 0 -> 1 [label=\"{label}\"] }}"
        ))
    };
    fst("a:a").means("a+");
    fst("a:b/0.5")
        .fails("an output")
        .is_settled_by(&[("inputs_only", "a+")]);
    file(r#"digraph re2c { 1 [root=true] 3 [final=true] 1 -> 2 [label="[0x00-/][:-^]"] 2 -> 3 }"#)
        .means(r"[\x00-/:-^]");
    let mona = |body| {
        file(format!(
            "digraph MONA_DFA {{ 1 [root=true] 2 [shape=doublecircle] {body} }}"
        ))
    };
    mona("1 -> 2 [label=X]").fails("either bit");
    mona(r#"1 -> 2 [label="0\n1"]"#).fails("several variables");
    mona(r#"1 -> 1 [label="~a"] 1 -> 2 [label=a] 2 -> 2 [label=true]"#)
        .is_settled_by(&[("guards", "[^a]*a(?s:.)*")]);
    let current = "digraph { a [color=red fillcolor=darksalmon peripheries=2] b [final=true] a -> b [label=x] }";
    file(current).warns("the current one", "x");
}
