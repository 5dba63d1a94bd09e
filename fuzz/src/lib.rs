//! What the targets for files share.

mod call;

pub use call::{expand, expand_with};

use nfa2regex_engine::Algebra;
use nfa2regex_files::{Settings, load, write};
use nfa2regex_kernel::automata::{Automaton, Nfa};
use nfa2regex_kernel::{Unit, prove};

/// Larger automata would spend the fuzzer's time in the proof.
const MAX_PROVED_STATES: usize = 40;

/// The ways to read a file. An input's length chooses one, so that any real file can be a seed.
const READINGS: [(Unit, &str, Option<&str>); 11] = [
    (Unit::Char, "diagram", Some("1")),
    (Unit::Char, "labels", Some("list")),
    (Unit::Char, "labels", Some("literal")),
    (Unit::Char, "labels", Some("regex")),
    (Unit::Char, "separator", Some("space")),
    (Unit::Char, "otherwise", Some("other")),
    (Unit::Char, "guards", None),
    (Unit::Char, "inputs_only", None),
    (Unit::Byte, "codes", None),
    (Unit::Variant, "labels", Some("regex")),
    (Unit::Variant, "guards", None),
];

/// Reads `input`, between an opening and a closing that make it a file of one format.
///
/// Each problem must be on a line of the file and have some help, and an automaton must survive
/// being written and read again.
pub fn file(opening: &str, input: &[u8], closing: &str) {
    let bytes = [opening.as_bytes(), input, closing.as_bytes()].concat();
    let (unit, option, value) = READINGS[input.len() % READINGS.len()];
    let mut settings = Settings::default();
    settings.options = settings.options.with(option, value).unwrap();
    let algebra = &mut Algebra::new(unit);
    let problems = match load(algebra, &bytes, &settings) {
        Ok(loaded) => {
            round_trip(algebra, &loaded.automaton);
            [vec![loaded.no_start(), loaded.no_final()], loaded.warnings].concat()
        }
        Err(errors) => errors,
    };
    for problem in problems {
        assert!((1..=bytes.len() + 1).contains(&problem.line), "{problem:?}");
        assert!(!problem.message.help.is_empty(), "{problem:?}");
    }
}

fn round_trip(algebra: &mut Algebra, automaton: &Automaton) {
    let original = Nfa::of_automaton(algebra, automaton).ok();
    let Some(original) = original.filter(|nfa| nfa.states() <= MAX_PROVED_STATES) else {
        return;
    };
    // No format can tell this variant from the empty word.
    if algebra.alphabet.variants().iter().any(|name| name == "ε") {
        return;
    }
    for writer in [write::dot, write::mermaid, write::table] {
        let text = writer(algebra, automaton).unwrap();
        let read = load(algebra, text.as_bytes(), &Settings::default()).unwrap();
        let read = Nfa::of_automaton(algebra, &read.automaton).unwrap();
        let difference = prove::difference(algebra, &original, &read);
        assert!(!matches!(difference, Ok(Some(_))), "{text}");
    }
}
