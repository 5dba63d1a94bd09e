//! The statements of a Mermaid flowchart.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| nfa2regex_fuzz::file("flowchart LR\n", input, ""));
