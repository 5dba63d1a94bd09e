//! Checks card numbers with an automaton that `build.rs` computed: `cargo run -p checksum -- 79927398713`.

use nfa2regex::{Automaton, nfa};

nfa! {
    // Its regex exceeds the limit on length.
    #[nfa(no_pattern)]
    struct Luhn {
        from concat!(env!("OUT_DIR"), "/luhn.nfa");
        assert accepts "79927398713", "4242424242424242";
    }

    #[nfa(no_pattern)]
    struct CardNumber { x = Luhn & ('0'..='9'){11,19}; }
}

fn main() {
    for number in std::env::args().skip(1) {
        match CardNumber::check(&number) {
            Ok(()) => println!("{number}: valid"),
            Err(rejection) => println!("{number}: {rejection}"),
        }
    }
}

#[test]
fn one_last_digit_is_right() {
    let valid: Vec<_> = (0..10)
        .filter(|digit| CardNumber::is_match(&format!("7992739871{digit}")))
        .collect();
    assert_eq!(valid, [3]);
}
