//! Chooses one of the automata that a file holds.

use nfa2regex_common::{Message, Remedy};

use crate::Problem;

/// The most automata that an error offers to choose from.
const MAX_OFFERED: usize = 10;

/// The automaton that the option `diagram` names, or else the only one.
///
/// `describe` gives an automaton's line and kind.
pub fn choose<T>(
    mut found: Vec<T>,
    chosen: Option<usize>,
    describe: impl Fn(&T) -> (usize, &'static str),
) -> Result<T, Problem> {
    if let ([first, second, ..], None) = (&found[..], chosen) {
        let (line, _) = describe(first);
        let cause = format!("this is a second automaton, after the one on line {line}");
        let mut message = Message::new(cause);
        for (number, (line, kind)) in (1..=MAX_OFFERED).zip(found.iter().map(&describe)) {
            let effect = format!("reads the {kind} on line {line}");
            message = message.remedy(Remedy::option("diagram", number), effect);
        }
        return Err(Problem::at(describe(second).0, message));
    }
    match chosen.unwrap_or(1) {
        number if (1..=found.len()).contains(&number) => Ok(found.swap_remove(number - 1)),
        number => Err(Problem::new(
            1,
            format!("there is no automaton number {number}"),
            format!("the file has {}, counted from 1", found.len()),
        )),
    }
}
