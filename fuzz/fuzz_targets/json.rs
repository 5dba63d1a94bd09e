//! The inside of a JSON object.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| nfa2regex_fuzz::file("{", input, "}"));
