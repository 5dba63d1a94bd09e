//! Computes the automaton for Luhn's check digit, which ends every payment card's number.
//!
//! From the right, every second digit is doubled and its digits added, and the sum must end in 0. Reading
//! from the left, it is not yet known which digits those are. So the automaton starts in two states, one
//! for each guess, and only the right guess ends on a digit that is not doubled.

use std::fmt::Write;

fn main() {
    let state = |sum: u32, doubles_next: bool| {
        format!("{}{sum}", if doubles_next { "double" } else { "plain" })
    };
    let mut statements = format!(
        "start {}, {};\nfinal {};\n",
        state(0, true),
        state(0, false),
        state(0, true)
    );
    for sum in 0..10 {
        for digit in 0..10 {
            for (doubles, value) in [(false, digit), (true, digit * 2 / 10 + digit * 2 % 10)] {
                let next = state((sum + value) % 10, !doubles);
                writeln!(statements, "{} -> {next}: '{digit}';", state(sum, doubles)).unwrap();
            }
        }
    }
    let folder = std::env::var("OUT_DIR").expect("Cargo runs this");
    std::fs::write(format!("{folder}/luhn.nfa"), statements).unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}
