//! Runs typed words through an automaton, as `assert accepts` does.

use std::ops::Range;

use nfa2regex_common::Message;
use nfa2regex_common::limits::{self, Budget, Exhausted};
use nfa2regex_engine::assertions::{Failure, Runner};
use nfa2regex_front::Machine;
use nfa2regex_kernel::automata::Classes;
use nfa2regex_kernel::{Alphabet, Unit};
use serde_json::{Value, json};

/// The symbols of a word, and the part of its text that each came from.
type Spelt = (Vec<u32>, Vec<Range<usize>>);

/// For each word, `null` if it is accepted, and otherwise where it goes wrong.
pub fn rejections(machine: &mut Machine, words: &[String]) -> Result<Vec<Value>, Message> {
    let Machine { algebra, nfa, .. } = machine;
    let spelt = words.iter().map(|word| spell(&mut algebra.alphabet, word));
    let spelt = spelt.collect::<Option<Vec<_>>>().ok_or_else(|| {
        let limit = limits::VARIANTS;
        format!("with these words, the automaton exceeds the limit of {limit} variants")
    })?;

    let too_hard = |exhausted: Exhausted| Failure::from(exhausted).message;
    let budget = &mut Budget::new(limits::PROOF_WORK);
    let classes = Classes::new(algebra, &[nfa], budget).map_err(too_hard)?;
    let mut runner = Runner::new(algebra, nfa, &classes);
    let rejection = |(word, (symbols, ranges)): (&String, Spelt)| {
        let Some((read, reason)) = runner.rejection(&symbols).map_err(too_hard)? else {
            return Ok(Value::Null);
        };
        let fault = ranges.get(read).cloned().unwrap_or(word.len()..word.len());
        Ok(json!({
            "before": word[..fault.start],
            "marked": word[fault.clone()],
            "after": word[fault.end..],
            "reason": reason.as_deref().unwrap_or("no word is accepted"),
        }))
    };
    words.iter().zip(spelt).map(rejection).collect()
}

/// Bytes are those of the word's UTF-8. Variants are named, with spaces or commas between them.
fn spell(alphabet: &mut Alphabet, word: &str) -> Option<Spelt> {
    let chars = word
        .char_indices()
        .map(|(at, c)| (c, at..at + c.len_utf8()));
    let mut spelt = Spelt::default();
    match alphabet.unit {
        Unit::Char => spelt.extend(chars.map(|(c, range)| (u32::from(c), range))),
        Unit::Byte => {
            for (_, range) in chars {
                let bytes = word[range.clone()].bytes();
                spelt.extend(bytes.map(|byte| (u32::from(byte), range.clone())));
            }
        }
        Unit::Variant => {
            let mut at = 0;
            for name in word.split([' ', ',']) {
                if !name.is_empty() {
                    spelt.extend([(alphabet.variant(name)?, at..at + name.len())]);
                }
                at += name.len() + 1;
            }
        }
    }
    Some(spelt)
}
