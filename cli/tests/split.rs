//! Several patterns in place of one: in the macro, for people, and as a JSON Schema for a real validator.

use std::io::ErrorKind;
use std::process::Command;

use nfa2regex::{Split, nfa};
use regex::Regex;
use support::scratch::{checkout, temporary_folder};

use crate::process::{Run, run};

const NAME: &str = "^(?!.*--)[a-z-]{1,63}$";

nfa! {
    /// This needs every keyword of a schema, and some twice.
    #[nfa(split)]
    struct Password {
        x = (!'\n'){4,12} & _* '0'..='9' _* & _* ('/' | '😀') _* - _* "  " _* - "0/" _*;
    }
}

/// Words on both sides of each of the rules of [`Password`].
fn words() -> Vec<String> {
    let heads = ["", "0/", "1/", "1😀", "a/", "1a"];
    let tails = [
        "",
        "a",
        " a",
        "a  ",
        "a\n",
        "ab",
        "😀😀😀😀😀😀😀😀😀😀",
        "abcdefghijk",
    ];
    let words = heads.map(|head| tails.map(|tail| format!("{head}{tail}")));
    words.concat()
}

fn passes(split: Split, word: &str) -> bool {
    let is_found = |pattern: &&str| Regex::new(pattern).unwrap().is_match(word);
    (split.min_len()..=split.max_len().unwrap_or(usize::MAX)).contains(&word.chars().count())
        && split.required().iter().all(is_found)
        && !split.forbidden().iter().any(is_found)
}

#[test]
fn the_macros_parts_agree_with_its_matcher() {
    const _: () = assert!(Password::VERIFIED && Password::SPLIT.min_len() == 4);
    assert!(words().iter().any(|word| Password::is_match(word)));
    for word in words() {
        assert_eq!(
            passes(Password::SPLIT, &word),
            Password::is_match(&word),
            "{word:?}"
        );
    }
}

#[test]
fn a_real_validator_takes_the_schema() {
    let label = r#"(!'\n'){4,12} & _* '0'..='9' _* & _* ('/' | '😀') _* - _* "  " _* - "0/" _*"#;
    let schema = run(&["-e", label, "--emit", "json-schema"]).output;
    assert!(schema.contains("allOf"), "{schema}");
    let folder = temporary_folder().join("schema");
    std::fs::create_dir_all(&folder).unwrap();
    std::fs::write(folder.join("schema.json"), schema).unwrap();
    let mut ajv = Command::new(checkout().join("target/tools/node_modules/.bin/ajv"));
    ajv.current_dir(&folder)
        .args(["validate", "-s", "schema.json"]);
    let mut expected = String::new();
    for (index, word) in words().iter().enumerate() {
        let file = format!("{index}.json");
        std::fs::write(folder.join(&file), serde_json::json!(word).to_string()).unwrap();
        ajv.args(["-d", &file]);
        expected.extend(Password::is_match(word).then(|| format!("{file} valid\n")));
    }
    match ajv.output() {
        Err(error) if error.kind() == ErrorKind::NotFound => support::skip("Ajv"),
        output => assert_eq!(String::from_utf8_lossy(&output.unwrap().stdout), expected),
    }
}

#[test]
fn each_dialect_has_its_own_anchors() {
    for (flags, required, forbidden) in [
        ("--dialect python", r"\A[a-c]*\Z", r"\Aabc"),
        ("--dialect java", r"\A[a-c]*\z", r"\Aabc"),
        ("--dialect posix", "^[abc]*$", "^abc"),
        ("--dialect xsd", "[a-c]*", r"abc[\s\S]*"),
        ("--bytes", "^[a-c]*$", "^abc"),
    ] {
        let call = ["-r", "(?!abc)[abc]*", "--split"].into_iter();
        let Run { output, errors, .. } = run(&call.chain(flags.split(' ')).collect::<Vec<_>>());
        let expected = format!("must match:     {required}\nmust not match: {forbidden}\n");
        assert_eq!(errors + &output, expected);
    }
}

#[test]
fn a_long_pattern_brings_an_offer_if_the_split_is_much_shorter() {
    let offer = "`--emit split` gives short patterns of 11 characters";
    let long = run(&["-r", NAME, "--effort", "low"]);
    assert!(
        long.code == 0 && long.errors.starts_with("note: the pattern has"),
        "{long:?}"
    );
    assert!(long.errors.contains(offer), "{long:?}");
    let refused = run(&["-r", NAME, "--max-pattern-len", "50"]);
    assert!(
        refused.code == 1 && refused.errors.contains(offer),
        "{refused:?}"
    );
    let word: String = (1..500).map(|number| number.to_string()).collect();
    assert_eq!(run(&["-r", &word]).errors, "");
}

#[test]
fn a_look_around_that_the_dfa_does_not_reveal_is_a_part() {
    let regex = r"^(?=.{1,20}\.?$)[a-z]{1,9}(\.[a-z]{1,9})*\.?$";
    let Run { output, errors, .. } = run(&["-r", regex, "--split"]);
    assert!(output.contains(r"^.{1,20}\.?$"), "{errors}{output}");
}

#[test]
fn what_has_no_split_is_refused() {
    for (call, code, error) in [
        (
            "-r a --emit split --search",
            2,
            "`search` cannot be used with `split`",
        ),
        (
            "-r a --split --emit anchored",
            2,
            "this output needs the pattern",
        ),
        (
            "-r a --emit json-schema --bytes",
            2,
            "describes text, not bytes",
        ),
        (
            "-r a --emit json-schema --dialect xsd",
            2,
            "the xsd dialect has none",
        ),
        (
            "-e Open --enum --emit split",
            1,
            "does not apply to the variants",
        ),
        (
            "--with 'a'=>A; --emit split",
            1,
            "does not apply to a lexer",
        ),
    ] {
        let run = run(&call.split(' ').collect::<Vec<_>>());
        assert!(
            run.code == code && run.errors.contains(error),
            "{call}: {run:?}"
        );
    }
}
