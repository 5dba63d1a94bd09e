//! The grammar of labels, its doubts, and their remedies.

use nfa2regex_engine::Algebra;
use nfa2regex_kernel::Unit;

use crate::{diagram, file, graph, jflap, label};

#[test]
fn spellings_of_epsilon() {
    for text in [
        "ε",
        "ϵ",
        "ɛ",
        "𝜀",
        "λ",
        "epsilon",
        "EPS",
        "<eps>",
        "",
        "''",
        "&epsilon;",
        r"$\varepsilon$",
        r"\lambda",
        r"$\lambda$",
    ] {
        label(text).means("");
    }
    label(r"a,\lambda").means("a?");
    label(r"$a, \epsilon$").means("a?");
}

#[test]
fn ranges_and_classes() {
    for (text, pattern) in [
        ("a-c, _, 0..2", "[a-c_0-2]"),
        ("'0'..'9'", "[0-9]"),
        ("'a'..='z'", "[a-z]"),
        ("'a' - 'z'", "[a-z]"),
        ("‘a’…‘z’", "[a-z]"),
        (r#"\"a\"..\"z\""#, "[a-z]"),
        ("' '..'~'", "[ -~]"),
        ("0x30-0x39", "[0-9]"),
        ("a-zA-Z", "[a-zA-Z]"),
        ("_a-z0-9", "[_a-z0-9]"),
        ("0,1,...,9", "[0-9]"),
        ("a, …, f, 0, 1, .., 7", "[a-f0-7]"),
        ("[0x30-0x39a-f]", "[0-9a-f]"),
        ("['a'-'z', '_']", "[a-z_]"),
        (r"\\0-\\x20", r"[\x00- ]"),
        (r#"[^\",]"#, r#"[^",]"#),
        ("[aeiou]", "[aeiou]"),
    ] {
        label(text).means(pattern);
    }
    label("a-z0-9_").with("labels = list").means("[a-z0-9_]");
    label("a-z").with("labels = regex").means("[a-z]");
}

#[test]
fn symbols_words_and_lists() {
    for (text, pattern) in [
        (",", ","),
        ("a, b,ε", "a|b|"),
        ("' ', ','", "[ ,]"),
        ("{,}", "[{}]"),
        (r#"\"a,b\", 'x y'"#, "a,b|x y"),
        (r"'\r\n'", "\r\n"),
        ("==, <=, ->", "==|<=|->"),
        ("-1.5", r"-1\.5"),
        ("re-try, door.open", r"re-try|door\.open"),
        ("go(), stop()", r"(go|stop)\(\)"),
        ("नमस्ते", "नमस्ते"),
    ] {
        label(text).means(pattern);
    }
}

#[test]
fn each_error_is_settled_by_its_remedies() {
    label("a*b")
        .fails("f:2: the label `a*b`")
        .is_settled_by(&[("labels = regex", "a*b")]);
    label("x y ")
        .fails("a list")
        .is_settled_by(&[("separator = space", "[xy]")]);
    label("a-z A-Z")
        .fails("a list")
        .is_settled_by(&[("separator = space", "[a-zA-Z]")]);
    label("pay | gift")
        .fails("a list")
        .is_settled_by(&[("separator = bar", "pay|gift")]);
    label("{a, b}")
        .fails("a list")
        .is_settled_by(&[("separator = comma", "[ab]")]);
    label("48..57")
        .fails("codes")
        .is_settled_by(&[("codes", "[0-9]")]);
    label("~p")
        .fails("a condition")
        .is_settled_by(&[("guards", "[^p]")]);
    label("!a & !b | a")
        .fails("a condition")
        .is_settled_by(&[("guards", "[^b]")]);
    label("!ready")
        .fails("a condition")
        .is_settled_by(&[("labels = literal", "!ready")]);
    label(" ")
        .fails("blank")
        .is_settled_by(&[("unlabelled = epsilon", "")]);
    label("insert coin").fails("a list").is_settled_by(&[
        ("separator = space", "insert|coin"),
        ("labels = literal", "insert coin"),
    ]);
    label("a/0")
        .fails("an output")
        .is_settled_by(&[("inputs_only", "a"), ("separator = slash", "[a0]")]);
    label("[0-9][a-f]").fails("a list").is_settled_by(&[
        ("labels = list", "[0-9a-f]"),
        ("labels = regex", "[0-9][a-f]"),
    ]);
    label("[a,b]")
        .fails("a list")
        .is_settled_by(&[("labels = list", "[ab]")]);
    diagram("s --> s: a\ns --> f: *")
        .fails("wildcard")
        .is_settled_by(&[("otherwise = \"*\"", "a*[^a]")]);
}

#[test]
fn a_reading_that_nobody_means_is_not_offered() {
    for text in [
        "a to z",
        "0 or 1",
        "left or up",
        "Input $x$",
        "Input x",
        "x = 0",
        "0-9+",
        r"\d",
        "[[:alpha:]]",
        r"Σ\{a}",
        "a & b",
        "(a,b)",
        "9-0",
    ] {
        label(text).fails("the label").is_settled_by(&[]);
    }
    label("go(x)").is_settled_by(&[("labels = literal", r"go\(x\)")]);
}

#[test]
fn faults_are_errors() {
    for (text, part) in [
        ("z-a", "backwards"),
        ("[a-f...]", "cut short"),
        ("a,", "nothing beside it"),
        ("Σ", "wildcard"),
        ("0,2,...,8", "ellipsis"),
        ("a,b,...", "ellipsis"),
        ("digit", "a class"),
        ("other", "wildcard"),
        ("&bogus;", "not an HTML entity"),
    ] {
        label(text).fails(part);
    }
    label("a & b").with("guards").fails("two symbols at once");
    label("a / x, y")
        .with("inputs_only")
        .fails("a second output");
}

#[test]
fn what_may_be_a_word_is_read_so_with_a_warning() {
    for text in [
        "x:x",
        "a%%b",
        "a;b",
        "10-20",
        "0x41",
        "a-fx",
        "a.b",
        "a1-a9",
        "non-digit",
        "+-",
        "a=b",
        "#1",
        "a²",
        "∅",
        "∈",
        "０",
        "DEF",
        "space",
    ] {
        label(text).warns("the label", &literally(text));
        label(text).with("labels = literal").means(&literally(text));
    }
    label("[ready]").warns("other than a class", "[ready]");
    label("[10-20]").warns("other than a class", "[0-2]");
    label("[a|b]")
        .warns("a list", "[a|b]")
        .with("separator = bar")
        .means("[ab]");
    graph("s -> f [label=\"0,1\"] s -> f [label=e]").warns("the empty word", "[01e]");
    graph("s -> f [label=0] s -> f [label=1] s -> f [label=cifra]").warns("a class", "0|1|cifra");
}

fn literally(text: &str) -> String {
    text.chars()
        .map(|c| format!("\\u{{{:X}}}", u32::from(c)))
        .collect()
}

#[test]
fn an_option_settles_only_the_doubt_that_it_names() {
    let name = graph("s -> m [label=\"[0-9][a-f]\"] m -> f [label=digit]");
    name.with("labels = list").warns("`digit`", "[0-9a-f]digit");
    name.with("labels = regex")
        .warns("`digit`", "[0-9][a-f]digit");
    label("x y").with("labels = list").warns("a list", "x y");
    label("a*").with("separator = space").fails("an expression");
    label("digit + x")
        .with("labels = regex")
        .warns("a class", "digit|x");
    let bare = graph("s -> m m -> f [label=a]");
    bare.with("labels = list").warns("no label", "a");
    bare.is_settled_by(&[
        ("unlabelled = epsilon", "a"),
        ("unlabelled = ignore", "[a&&b]"),
    ]);
}

#[test]
fn no_remedy_spoils_another_label() {
    let with_list = graph("s -> m [label=\"a,b\"] m -> f [label=\"insert coin\"]");
    with_list.is_settled_by(&[("separator = space", "[ab](insert|coin)")]);
    let with_name = graph("s -> m [label=\"!ready\"] m -> f [label=\"[0-9][a-f]\"]");
    with_name.is_settled_by(&[]);
}

#[test]
fn otherwise_is_what_its_state_leaves() {
    let string =
        graph("s -> m [label=q] m -> m [label=DEF] m -> f [label=\"q, 0-9\"] f -> f [label=DEF]");
    string
        .with("otherwise = DEF")
        .means("q[^q0-9]*[q0-9](?s:.)*");
    graph("s -> f [label=ab] s -> f [label=rest]")
        .with("otherwise = rest")
        .fails("is a word");
}

#[test]
fn textbook_expressions() {
    let expression = |text| diagram(&format!("s --> f: {text}")).with("labels = regex");
    for (text, pattern) in [
        ("epsilon + 10*", "|10*"),
        ("(a|b)*[0-9]','", "[ab]*[0-9],"),
        ("a*, b", "a*|b"),
        ("+", r"\+"),
    ] {
        expression(text).means(pattern);
    }
    for text in ["a?", "a.b", "a+!"] {
        expression(text).fails("textbook notation lacks");
    }
    expression("(a").fails("f:3: the label `(a` cannot be read");
    expression("x(a-z)*").warns("a range outside brackets", "x(a-z)*");
}

#[test]
fn a_name_outside_the_grammar_is_not_an_expression_of_itself() {
    let power = label("a²").with("labels = regex");
    let errors = power.load(&mut Algebra::new(Unit::Variant)).unwrap_err();
    assert!(errors[0].message.text.contains("cannot be read"));
}

#[test]
fn events_are_variants_over_an_enum() {
    let algebra = &mut Algebra::new(Unit::Variant);
    label("go(), goBack, stop()").load(algebra).unwrap();
    assert_eq!(algebra.alphabet.variants(), ["go", "goBack", "stop"]);
    let clash = graph("s -> s [label=go] s -> f [label=\"go()\"]").load(algebra);
    assert!(
        clash.unwrap_err()[0]
            .message
            .text
            .contains("with and without")
    );
}

#[test]
fn habits_from_other_places() {
    label("[0–9]").means("[0-9]");
    label("[a - c]").means("[a-c]");
    label("∑").fails("wildcard");
    diagram("s --> f: \"0,1\"").warns("between its quotes", "0,1");
    diagram("s --> f: \"x → y, R\"").says("between its quotes");
    label("up or down")
        .with("separator = space")
        .says("is a phrase");
    diagram("s --> f: '0,1'").means("0,1");
}

#[test]
fn a_sign_alone_among_letters_may_be_no_symbol() {
    for (sign, doubt) in [
        ("$", "empty word"),
        ("&", "empty word"),
        ("-", "empty word"),
        ("*", "wildcard"),
    ] {
        let either = format!("[x\\{sign}]");
        let xml = jflap(&sign.replace('&', "&amp;")).text();
        let another = "<transition><from>0</from><to>1</to><read>x</read></transition>";
        for text in [
            label(&format!("x, {sign}")).text(),
            format!("state,x,{sign}\n->p,q,q\n*q"),
            format!(r#"{{"start": 0, "final": 1, "delta": {{"0": {{"x": 1, "{sign}": 1}}}}}}"#),
            xml.replace("</structure>", &format!("{another}</structure>")),
        ] {
            file(text).warns(doubt, &either);
        }
        label(&format!("x, '{sign}'")).means(&either);
        label(&format!("x, +, {sign}")).means(&format!("{either}|\\+"));
    }
}
