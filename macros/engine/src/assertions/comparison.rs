//! How two languages relate, and the words that show it.

use nfa2regex_common::Message;
use nfa2regex_common::limits::{self, Exhausted};
use nfa2regex_kernel::automata::Nfa;
use nfa2regex_kernel::prove::{self, Sought, Word};
use nfa2regex_kernel::{Alphabet, Arena};

/// A shortest word of each kind that there is.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub only_left: Option<Word>,
    pub only_right: Option<Word>,
    pub both: Option<Word>,
}

impl Comparison {
    pub fn new(arena: &Arena, left: &Nfa, right: &Nfa) -> Result<Self, Message> {
        let witness =
            |left, right, sought| prove::witness(arena, left, right, sought).map_err(undecided);
        Ok(Self {
            only_left: witness(left, right, Sought::Difference)?,
            only_right: witness(right, left, Sought::Difference)?,
            both: witness(left, right, Sought::Overlap)?,
        })
    }

    pub fn is_equal(&self) -> bool {
        self.only_left.is_none() && self.only_right.is_none()
    }

    /// One word for how the left relates to the right, and then a sentence for each witness.
    pub fn describe(&self, alphabet: &Alphabet, [left, right]: [&str; 2]) -> String {
        let mut text = String::from(match (&self.only_left, &self.only_right, &self.both) {
            (None, None, _) => return "equal".to_owned(),
            (None, Some(_), _) => "subset",
            (Some(_), None, _) => "superset",
            (Some(_), Some(_), Some(_)) => "overlap",
            (Some(_), Some(_), None) => "disjoint",
        });
        for (word, subject) in [
            (&self.only_left, format!("Only {left} accepts")),
            (&self.only_right, format!("Only {right} accepts")),
            (&self.both, "Both accept".to_owned()),
        ] {
            text.extend(
                word.iter()
                    .map(|word| format!("\n{subject} {}.", alphabet.show_word(word))),
            );
        }
        text
    }
}

pub fn are_equal(arena: &Arena, left: &Nfa, right: &Nfa) -> Result<bool, Message> {
    prove::are_equal(arena, left, right).map_err(undecided)
}

fn undecided(_: Exhausted) -> Message {
    let limit = limits::PROOF_WORK;
    Message::new(format!(
        "the two could not be compared within the limit of {limit} steps"
    ))
    .help("lower the counts, or compare one part at a time")
}
