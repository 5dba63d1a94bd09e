//! A grammar. A line of `%%` begins a second file, which the first may take rules from.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (main, imported) = text.split_once("\n%%\n").unwrap_or((text, ""));
    let files = [("main", main), ("imported", imported)];
    // The length chooses how to read it, so that any real file can be a seed.
    let call = [
        r#"struct A { from "main"; }"#,
        r#"struct A { x = abnf(["main", "imported"], "a"); }"#,
        r#"struct A: u8 { x = abnf(["main", "imported"], depth = 1); }"#,
    ][text.len() % 3];
    nfa2regex_fuzz::expand_with(&format!("#[nfa(effort = low)] {call}"), &files);
});
