//! Any file at all, which is most often a table or a page of notes.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| nfa2regex_fuzz::file("", input, ""));
