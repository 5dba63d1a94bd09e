//! The statements of a struct, over each alphabet.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    for header in [
        "struct A",
        "#[nfa(states = B)] struct A: u8",
        "struct A: E -> T",
    ] {
        nfa2regex_fuzz::expand(&format!("#[nfa(effort = low)] {header} {{ {text}\n}}"));
    }
});
