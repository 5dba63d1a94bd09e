//! A label, and the text of a `regex(...)` with its look-around.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    for label in [text.to_owned(), format!("regex({text:?})")] {
        nfa2regex_fuzz::expand(&format!(
            "let a = 'a'; #[nfa(effort = low)] struct A {{ x = {label}\n; }}"
        ));
    }
});
