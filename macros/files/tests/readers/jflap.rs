use crate::{file, jflap};

#[test]
fn labels_that_jflap_runs_as_written() {
    for (text, pattern) in [
        ("", ""),
        (" ", " "),
        ("ab", "ab"),
        (" a ", "a"),
        (",", ","),
        ("[0-9]", "[0-9]"),
        ("&lt;=", "<="),
    ] {
        jflap(text).means(pattern);
    }
}

#[test]
fn notations_that_jflap_lacks() {
    for (text, list, literal) in [
        ("a,b", "a|b", "a,b"),
        ("λ", "", "λ"),
        ("0-9", "[0-9]", "0-9"),
        ("a-zA-Z", "[a-zA-Z]", "a-zA-Z"),
        (r"\n", "\n", r"\\n"),
    ] {
        jflap(text)
            .fails("f:3: the label")
            .is_settled_by(&[("labels = list", list)]);
        jflap(text).with("labels = literal").means(literal);
    }
    for (text, pattern) in [
        ("[^a]", "[^a]"),
        ("[a-zA-Z]", "[a-zA-Z]"),
        ("0..9", "[0-9]"),
    ] {
        jflap(text)
            .warns("JFLAP does not", pattern)
            .with("labels = list")
            .means(pattern);
    }
    jflap("a b").warns("a list or a word", "a b");
    jflap("digit").fails("a class");
}

#[test]
fn refusals() {
    let edited = |from, to: &str| file(jflap("a").text().replace(from, to));
    for (kind, name) in [
        ("pda", "pushdown automaton"),
        ("turing", "Turing machine"),
        ("mealy", "Mealy machine"),
        ("grammar", "a grammar"),
    ] {
        edited(">fa<", &format!(">{kind}<")).fails(name);
    }
    edited("id='1'", "id='0'").fails("f:2: two states have the id `0`");
    edited("<to>1", "<to>5").fails("f:3: no state has the id `5`");
    edited("</structure>", "").fails("f:3: the XML ends too early");
    edited("<structure>", "<!DOCTYPE s [<!ENTITY a 'aa'>]><structure>").fails("DTD");
    file("<structure><type>fa</type></structure>").fails("no states");
    file("<html/>").fails("not a JFLAP file");
}
