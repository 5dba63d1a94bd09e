//! A textbook expression, whose faults must have a place in it.

#![no_main]

use nfa2regex_engine::Algebra;
use nfa2regex_kernel::{Unit, read};

libfuzzer_sys::fuzz_target!(|text: &str| {
    for unit in [Unit::Char, Unit::Byte, Unit::Variant] {
        let algebra = &mut Algebra::new(unit);
        algebra.alphabet.variant("Open");
        if let Err(error) = read::textbook_pattern(algebra, text) {
            assert!(error.offset.is_some_and(|at| text.is_char_boundary(at)));
        }
    }
});
