//! The inside of a JFLAP file.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| nfa2regex_fuzz::file(
    "<structure>",
    input,
    "</structure>"
));
