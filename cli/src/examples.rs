//! `--emit examples`, which prints the test words as lines of JSON.

use nfa2regex_common::{Message, Remedy};
use nfa2regex_front::syntax::Item;
use nfa2regex_front::{Diagnostics, Machine, Place, Reported, minimal};
use nfa2regex_kernel::{Alphabet, Unit};
use serde_json::Value;

/// One line of JSON for each word.
pub fn lines(
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    let examples = minimal::examples(item, machine, diagnostics)?;
    if examples.left_out > 0 {
        let words = examples.accepted.len().max(examples.rejected.len());
        let message = Message::new(format!(
            "the cap on examples left out up to {} more words",
            examples.left_out
        ));
        let higher = Remedy::option("max_examples", words + examples.left_out);
        diagnostics.warn(
            Place::CALL,
            "capped",
            message.remedy(higher, "raises the cap on their number"),
        );
    }
    let mut lines = String::new();
    for (words, accepted) in [(&examples.accepted, true), (&examples.rejected, false)] {
        for word in words {
            let word = json(&machine.algebra.alphabet, word);
            lines += &format!("{{\"word\": {word}, \"accepted\": {accepted}}}\n");
        }
    }
    Ok(lines)
}

fn json(alphabet: &Alphabet, word: &[u32]) -> Value {
    let symbols = word.iter().copied();
    match alphabet.unit {
        Unit::Char => symbols
            .filter_map(char::from_u32)
            .collect::<String>()
            .into(),
        Unit::Byte => symbols.collect(),
        Unit::Variant => symbols
            .map(|variant| alphabet.show_symbol(variant))
            .collect(),
    }
}
