use crate::{diagram, file};

const NESTED: &str = "s --> In: x\nIn --> f: z\nstate In {\n[*] --> p\np --> p: y\np --> [*]\n}";

#[test]
fn state_diagrams() {
    for (body, pattern) in [
        (NESTED, "xy*z"),
        (
            "state \"{f}\" as f { [*] --> p\np --> [*] }\ns --> f: }",
            r"\}",
        ),
        (&NESTED.replace(" {", "\n{"), "xy*z"),
        ("s-->a:#59;;a-->f:#plus;;", r";\+"),
        (
            "accDescr {\n s --> f\n}\nstate c <<choice>>\ns --> f: x<br>y<BR />z %% w",
            "[xyz]",
        ),
        ("s --> state: a\nstate --> note: :\nnote --> f: b", "a:b"),
        (
            "Class s hot\nState \"y\" as s\nNote left of s\n s --> f: b\nEnd Note\ns --> f: a",
            "a",
        ),
        ("%%{\n init: {\"theme\":\"dark\"}\n}%%\ns --> f: a", "a"),
        ("s --> f: #\n# s --> f: b", "#"),
    ] {
        diagram(body).means(pattern);
    }
    for (body, part) in [
        (
            "state A {\n[*] --> a\n--\n[*] --> b\n}",
            "f:5: concurrent regions",
        ),
        ("state f <<fork>>", "forks"),
        (&NESTED.replace("p --> [*]\n", ""), "where it ends"),
        (&NESTED.replace("[*] --> p\n", ""), "where it starts"),
        ("state A {", "never closed"),
        ("a -> b: x", "f:3: expected a state or a transition"),
        ("s --> f: #bogus;", "not an HTML entity"),
    ] {
        diagram(body).fails(part);
    }
    diagram("s --> f: a%%b").warns("`a%%b`", "a%%b");
}

#[test]
fn classes_that_accept() {
    let with = |class| diagram(&format!("s --> g: a\ng --> f: b\nclass g {class}"));
    for class in [
        "accepting",
        "nodeAccept",
        "finalstate",
        "is_final",
        "innerFinal",
        "hot,final",
    ] {
        with(class).means("ab?");
    }
    for class in [
        "stateNonFinal",
        "nonfinal",
        "not-accepting",
        "unaccepted",
        "finalizing",
        "semifinal",
    ] {
        with(class).means("ab");
    }
}

#[test]
fn flowcharts() {
    for (body, pattern) in [
        (
            "i(( )) --> a((a))\na -->|x| b(((b)))\nb -- y --> a",
            "x(yx)*",
        ),
        (
            "start --> a; a-- x -->b(((\"(b)\"))); b-.y.->a; b == z ==> b;",
            "xz*(yxz*)*",
        ),
        (
            "go([Start]) --> a & b\na -->|\"|\"| c -->|0-9| d(((d)))\nb ---> |y| d",
            r"\|[0-9]|y",
        ),
        (
            "i@{ shape: sm-circ } --> a\na <-->|x| b@{ shape: dbl-circ, label: \"b\" }",
            "x(xx)*",
        ),
        (
            "i[ ] --> q-0\nsubgraph one\nq-0 -->|#quot;| b:::accept %% c\nend\nb ~~~ q-0\nstyle b fill:#fff;stroke:#000;",
            "\"",
        ),
        (
            "i(( )) --> a\nj(( )) --> b\na -->|x| b -->|y| c(((c)))",
            "x?y",
        ),
        ("i:::hidden --> a\na --y--> b\nclass b final", "y"),
    ] {
        file(format!("flowchart LR\n{body}")).means(pattern);
    }
    let chart = |rest| {
        file(format!(
            "flowchart LR\ns(( )) --> p\np -->|a| q(((q)))\n{rest}"
        ))
    };
    for (rest, pattern) in [
        ("p -->|b| r\nr@{ shape: 'dbl-circ' }", "a|b"),
        ("p -->|b| r@{\nlabel: \"}\"\nshape: stop\n}", "a|b"),
        ("p -->|b| r@{ label: \"shape: stop\" }", "a"),
        ("p e1@-->|b| q\ne1@{ animate: true }", "a|b"),
        ("accTitle: one; p -->|b| q", "a"),
        ("p -->|b| r\nclass\tr\tfinal", "a|b"),
        ("p\n-->|\"`_b_`\"| q", "a|b"),
    ] {
        chart(rest).means(pattern);
    }
    chart("p -->|b| r(((r)))\nr((r))").warns("f:5: `r` loses", "a");
    file("graph TD; a((a)) -->|x| b(((b)))").warns("no way in", "x");
    for (body, part) in [
        ("a --- b", "f:2: this link has no arrowhead"),
        ("a -->|x b", "expected `|`"),
        ("a((a) --> b", "expected `))`"),
        ("a b", "expected an arrow"),
        (
            "subgraph g\nb\nend\na -->|x| g",
            "f:5: this arrow ends at a subgraph",
        ),
    ] {
        file(format!("flowchart LR\n{body}")).fails(part);
    }
}
