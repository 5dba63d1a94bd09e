//! What each reader makes of the files that people write, and of those that they break.

use nfa2regex_engine::automata::Nfa;
use nfa2regex_engine::{Algebra, Reading, Unit, prove, read};
use nfa2regex_files::{Settings, load};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

/// `Ok` with a regex for the language, or `Err` with a part of the message.
#[track_caller]
fn check(bytes: impl AsRef<[u8]>, reading: Option<Reading>, expected: Result<&str, &str>) {
    let (algebra, text) = (
        &mut Algebra::new(Unit::Char),
        String::from_utf8_lossy(bytes.as_ref()),
    );
    match (
        load(
            algebra,
            bytes.as_ref(),
            &Settings {
                reading,
                ..Settings::default()
            },
        ),
        expected,
    ) {
        (Ok(loaded), Ok(pattern)) => {
            let expected = read::regex_label(algebra, pattern).unwrap();
            let (left, right) = (
                Nfa::of_automaton(algebra, &loaded.automaton).unwrap(),
                Nfa::of_expr(algebra, expected).unwrap(),
            );
            assert_eq!(
                prove::difference(algebra, &left, &right),
                Ok(None),
                "{pattern} for {text:.500}"
            );
        }
        (Err(problems), Err(part)) => {
            let message = problems[0].in_file("f");
            let helps = !message.help.is_empty();
            let message = format!("{} {:?}", message.text, message.help);
            assert!(message.contains(part) && helps, "{message} for {text:.500}");
        }
        (outcome, _) => panic!("{:?} for {text:.500}", outcome.map(drop)),
    }
}

fn jflap(label: &str) -> String {
    let states = "<state id='0'><initial/></state><state id='1'><final/></state>";
    format!(
        "<structure><type>fa</type>\n{states}\n<transition><from>0</from><to>1</to><read>{label}</read></\
         transition></structure>"
    )
}

fn dot(label: &str) -> String {
    format!("digraph {{\n a [root=true] b [shape=doublecircle]\n a -> b [label={label}] }}")
}

fn mermaid(label: &str) -> String {
    format!("stateDiagram-v2\n[*] --> a\na --> b: {label}\nb --> [*]")
}

#[test]
fn jflap_labels() {
    for (label, pattern) in [
        ("", ""),
        (" ", " "),
        ("ab", "ab"),
        (" a ", "a"),
        ("a b", "a b"),
        (",", ","),
        ("[0-9]", "[0-9]"),
        ("0..9", "[0-9]"),
        ("&lt;=", "<="),
    ] {
        check(jflap(label), None, Ok(pattern));
    }
    for (label, list, literal) in [
        ("a,b", "a|b", "a,b"),
        ("λ", "", "λ"),
        ("0-9", "[0-9]", "0-9"),
        (r"\n", "\n", r"\\n"),
        ("[0-9][a-f]", "[0-9a-f]", r"\[0-9\]\[a-f\]"),
    ] {
        check(jflap(label), None, Err("f:3: the label"));
        check(jflap(label), Some(Reading::List), Ok(list));
        check(jflap(label), Some(Reading::Literal), Ok(literal));
    }
    check(jflap("λ"), None, Err("the empty word"));
    check(jflap("digit"), None, Err("`let digit = ...;`"));
}

#[test]
fn jflap_refusals() {
    for (kind, name) in [
        ("pda", "pushdown automaton"),
        ("turing", "Turing machine"),
        ("mealy", "Mealy machine"),
        ("grammar", "a grammar"),
    ] {
        check(
            jflap("a").replace(">fa<", &format!(">{kind}<")),
            None,
            Err(name),
        );
    }
    check(
        jflap("a").replace("id='1'", "id='0'"),
        None,
        Err("f:2: two states have the id `0`"),
    );
    check(
        jflap("a").replace("<to>1", "<to>5"),
        None,
        Err("f:3: no state has the id `5`"),
    );
    check(
        jflap("a").replace("</structure>", ""),
        None,
        Err("f:3: the XML ends too early"),
    );
    check(
        "<structure><type>fa</type></structure>",
        None,
        Err("no states"),
    );
    check("<html/>", None, Err("not a JFLAP file"));
    check(
        format!(
            "<!DOCTYPE s [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]>{}",
            jflap("&b;")
        ),
        None,
        Err("DTD"),
    );
}

#[test]
fn drawn_labels() {
    for label in [
        "ε",
        "ϵ",
        "ɛ",
        "λ",
        "epsilon",
        "EPS",
        r#""""#,
        r#""&epsilon;""#,
        "<&#949;>",
        r#""$\varepsilon$""#,
        r#""\lambda""#,
    ] {
        check(dot(label), None, Ok(""));
    }
    for (label, pattern) in [
        (r#""a, b,ε""#, "a|b|"),
        (r#""a\nb,\n'c'\n[d]\ne""#, "[a-e]"),
        (r#""a-c, _, 0..2""#, "[a-c_0-2]"),
        (r#""\\0-\\x20""#, r"[\x00- ]"),
        (r#""[^\",]""#, r#"[^",]"#),
        (r#""a" + "b""#, "ab"),
        (r#""' ', ','""#, "[ ,]"),
        ("<<b>a</b><br/>&lt;>", "a|<"),
        (r#""->""#, "->"),
        ("-1.5", r"-1\.5"),
    ] {
        check(dot(label), None, Ok(pattern));
    }
    for (label, part) in [
        ("a*", "textbook expression"),
        ("{a, b}", "as they stand"),
        (" ", "blank"),
        ("z-a", "backwards"),
        ("[a-f...]", "cut short"),
        ("a,", "comma"),
        ("Σ", "alphabet"),
        ("[a,b]", "list"),
    ] {
        check(dot(&format!("{label:?}")), None, Err(part));
    }
    for (label, pattern) in [
        ("epsilon + 10*", "|10*"),
        ("(a|b)*[0-9]','", "[ab]*[0-9],"),
        ("a*, b", "a*|b"),
        ("+", r"\+"),
    ] {
        check(mermaid(label), Some(Reading::Regex), Ok(pattern));
    }
    for label in ["a?", "a.b", "a+!"] {
        check(
            mermaid(label),
            Some(Reading::Regex),
            Err("textbook notation lacks"),
        );
    }
    check(
        mermaid("(a"),
        Some(Reading::Regex),
        Err("f:3: the label `(a` cannot be read"),
    );
}

#[test]
fn dot_grammar_and_marks() {
    for (body, pattern) in [
        (
            "i [shape=none] i -> a; node [shape=doublecircle] a -> b -> c [label=x]",
            "x|xx",
        ),
        (
            "edge [label=x] { node [peripheries=2] c d } a [is_start=True] a -> { b c } b:n -> d:p:s \
             [label=y]",
            "x|xy",
        ),
        (
            "subgraph s { node [shape=doublecircle] } subgraph s { b } a, c [root=true] a -> b [label=x] c \
             -> d [label=y]",
            "x",
        ),
        (
            "/* a */ \"\" -> a // b\n# c\n a -> b [label=x][color=red; weight=2] a -> b [style=invis] b \
             [shape=\"double\\\ncircle\"]",
            "x",
        ),
        (
            "NODE [shape=doublecircle] i [style=invisible] i -> a [label=start] b -> a [label=x, dir=back] \
             rankdir=LR",
            "x?",
        ),
        ("bare -> a; a -> b [xlabel=x]; z [shape=point] b -> z", "x"),
    ] {
        check(format!("digraph G {{ {body} }}"), None, Ok(pattern));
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
        check(text, None, Err(part));
    }
}

#[test]
fn mermaid_grammar() {
    let nested =
        "[*] --> a\na --> In: x\nIn --> [*]: z\nstate In {\n[*] --> p\np --> p: y\np --> [*]\n}";
    for (body, pattern) in [
        (nested, "xy*z"),
        ("[*]-->a:start; a-->b:#59;;b-->[*];", ";"),
        (
            "accDescr {\n a --> b\n}\nstate c <<choice>>\n[*] --> c\nc --> d: x<br>y %% z\nclass c, d \
             finalState\nclass e nonfinal",
            "[xy]?",
        ),
        ("[*] --> state\nstate --> note: :\nnote --> [*]", ":"),
    ] {
        check(
            format!("%%{{init: {{}}}}%%\nstateDiagram\n{body}"),
            None,
            Ok(pattern),
        );
    }
    for (body, part) in [
        (
            "state A {\n[*] --> a\n--\n[*] --> b\n}",
            "f:4: concurrent regions",
        ),
        ("state f <<fork>>", "forks"),
        (&nested.replace("p --> [*]\n", ""), "where it ends"),
        (&nested.replace("[*] --> p\n", ""), "where it starts"),
        ("state A {", "never closed"),
        ("a -> b: x", "f:2: expected a state or a transition"),
        ("a --> b: *", "wildcard"),
    ] {
        check(format!("stateDiagram-v2\n{body}"), None, Err(part));
    }
    check("flowchart LR\n a --> b", None, Err("a flowchart"));
    let fence = format!("~~~ Mermaid\n{}\n~~~\n", mermaid("x"));
    check(
        format!("<h1>Title</h1>\n```mermaid\nstateDiagram\n```\n{fence}"),
        None,
        Ok("x"),
    );
    check(
        fence.repeat(2),
        None,
        Err("f:8: this is a second state diagram"),
    );
    check(" \n", None, Err("the file is empty"));
    check(
        "a,b\n1,2",
        None,
        Err("not a JFLAP file, a DOT graph or a Mermaid"),
    );
}

#[test]
fn files_as_people_save_them() {
    for text in [
        format!("<?xml version='1.0' encoding='UTF-8'?>{}", jflap("é")),
        dot("\" é \""),
        mermaid("  é\t"),
    ] {
        let utf16 =
            |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let marked = format!("\u{FEFF}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            text.chars().map(|c| c as u8).collect(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            format!("\n \n{}\n\n", text.replace('\n', " \n\n")).into_bytes(),
        ] {
            check(bytes, None, Ok("é"));
        }
    }
    check(
        [mermaid("é").as_bytes(), b"\n%% \xE9"].concat(),
        None,
        Err("f:5: the bytes here are not UTF-8"),
    );
    check(
        [
            b"<?xml version='1.0' encoding='KOI8-R'?><!--\xC1-->",
            jflap("a").as_bytes(),
        ]
        .concat(),
        None,
        Err("koi8-r"),
    );
}

#[test]
fn a_guessed_encoding_is_not_silent() {
    let warnings = |text: String| {
        let latin_1: Vec<u8> = text.chars().map(|c| c as u8).collect();
        load(
            &mut Algebra::new(Unit::Char),
            &latin_1,
            &Settings::default(),
        )
        .unwrap()
        .warnings
    };
    assert!(
        warnings(mermaid("å"))[0]
            .in_file("f")
            .text
            .starts_with("f:3: the file is not UTF-8, so this label is read as Latin-1: `å`")
    );
    assert_eq!(warnings(mermaid("a %% å")), []);
    assert_eq!(
        warnings(format!(
            "<?xml version='1.0' encoding='ISO-8859-1'?>{}",
            jflap("å")
        )),
        []
    );
}

#[test]
fn size_and_nesting_have_limits() {
    let nodes: String = (0..500).map(|node| format!("n{node} ")).collect();
    for (text, part) in [
        (" ".repeat(5 << 20), "4194304 bytes"),
        (format!("digraph {}", "{".repeat(100_000)), "128 levels"),
        (
            format!("stateDiagram\n{}", "state a {\n".repeat(100_000)),
            "128 levels",
        ),
        (
            format!("digraph {{ {{ {nodes} }} -> {{ {nodes} }} }}"),
            "200000 transitions",
        ),
        (
            format!(
                "digraph {{ {} }}",
                (0..50_001)
                    .map(|node| format!("{node} "))
                    .collect::<String>()
            ),
            "50000 states",
        ),
        (
            format!("<structure>{}", "<a>".repeat(100_000)),
            "ends too early",
        ),
    ] {
        check(text, None, Err(part));
    }
    check(
        mermaid(&"[".repeat(200_000)),
        Some(Reading::List),
        Ok(r"\[{200000}"),
    );
    check(
        dot(&format!("\"a{}b\"", "\n".repeat(1_000_000))),
        None,
        Ok("a|b"),
    );
    check(
        mermaid(&"(".repeat(100_000)),
        Some(Reading::Regex),
        Err("limit of 512"),
    );
}

fn seeds() -> Vec<String> {
    let nested = "```mermaid\n---\na: b\n---\nstateDiagram\n[*] --> I; state \"d\" as I {\n[*] --> \
                  p:::final\np --> [*]: #35;, 'é'\n}\n```";
    let version_8 = "<structure type='fsa'><structure type='state_set'><state><id>0</id></state></structure></structure>";
    let graph =
        "strict digraph { node [a=b] subgraph s { a:p -> {b, c} [label=<<b>&lt;é</b>>] } /* c */ }";
    vec![
        jflap("[^a-z\\n]"),
        dot(r#""\\0-é, (a+ε)*""#),
        nested.into(),
        version_8.into(),
        graph.into(),
    ]
}

/// Whatever the bytes, a reader gives states that exist or a problem on a line that does.
fn survives(bytes: &[u8]) {
    for (unit, reading) in [
        (Unit::Char, None),
        (Unit::Char, Some(Reading::Regex)),
        (Unit::Byte, Some(Reading::List)),
        (Unit::Variant, Some(Reading::Regex)),
    ] {
        let algebra = &mut Algebra::new(unit);
        match load(
            algebra,
            bytes,
            &Settings {
                reading,
                ..Settings::default()
            },
        ) {
            Ok(loaded) => {
                assert!(
                    Nfa::of_automaton(algebra, &loaded.automaton).is_ok()
                        && loaded.no_final().line > 0
                )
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

proptest! {
    #![proptest_config(Config {
        cases: 3_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn no_mutated_file_panics(
        seed in select(seeds()),
        edits in prop::collection::vec((any::<Index>(), 0..4usize, select(PIECES)), 1..5),
    ) {
        let mut bytes = seed.into_bytes();
        for (at, removed, piece) in edits {
            let at = at.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + removed), piece.iter().copied());
        }
        survives(&bytes);
    }
}

const PIECES: &[&[u8]] = &[
    b"",
    b"\\",
    b"\"",
    b"'",
    b"[",
    b"]",
    b"{",
    b"}",
    b"<",
    b">",
    b"(",
    b":",
    b":::",
    b";",
    b",",
    b"-",
    b"-->",
    b"\n",
    b" ",
    b"#",
    b"&",
    b"[*]",
    b"\0",
    b"\xFF",
    b"\xC3\xA9",
    b"\xF0\x9F\x98\x80",
    b"```",
];
