//! The statements of a Mermaid state diagram.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| nfa2regex_fuzz::file("stateDiagram\n", input, ""));
