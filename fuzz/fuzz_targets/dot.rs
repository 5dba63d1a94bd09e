//! The inside of a DOT graph.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| nfa2regex_fuzz::file("digraph {", input, "}"));
