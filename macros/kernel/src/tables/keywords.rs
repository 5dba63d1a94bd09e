//! Proves that looking a name up in the table of keywords does what reading it with the DFA does.
//!
//! It follows every name from the start state until the name is *plain*: in a state that every letter leads
//! back to, and whose action is the table's default for a name that is no keyword. Each name on the way is
//! looked up. The table may hold no other key, so no plain name is found in it.

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_runtime::lexer::Keywords;

use super::{Action, Outcome, Proved, representatives, require};

const FAULT: &str = "a name is looked up wrongly among the keywords";

impl Proved<'_> {
    /// That `keywords` is right about the names that begin with one of `initials`.
    pub(super) fn keywords(&self, keywords: &Keywords, initials: &[u8]) -> Outcome {
        let is_letter = |byte: u8| keywords.letters.contains(byte);
        let letters: Vec<_> = (0..=u8::MAX).filter(|&byte| is_letter(byte)).collect();
        let is_narrow = |byte: &u8| (1..=self.last_narrow()).contains(byte);
        require(letters.iter().all(is_narrow), FAULT)?;
        require(initials.iter().all(|&byte| is_letter(byte)), FAULT)?;
        let ends = (0..=u8::MAX).filter(|&it| !is_letter(it) && !keywords.sequels.contains(it));
        let ends = representatives(ends, |byte| self.rows.classes[byte as usize]);

        let mut plain = Map::new();
        let mut looked_up = Set::new();
        // Each is a state, with the key and the length of a name that leads to it.
        let mut pending = vec![(self.rows.start, 0, 0)];
        while let Some((state, key, len)) = pending.pop() {
            let mut targets = [None; 256];
            for &byte in if len == 0 { initials } else { &letters } {
                let (next, folded) = (self.step(state, byte), byte | keywords.fold);
                if let Some(known) = targets[folded as usize].replace(next) {
                    require(known == next, FAULT)?;
                    continue;
                }
                let is_plain = |_: &usize| {
                    require(
                        next != 0 && ends.iter().all(|&end| self.step(next, end) == 0),
                        FAULT,
                    )?;
                    let stays = letters.iter().all(|&byte| self.step(next, byte) == next);
                    Ok::<_, String>(stays && self.rows.action(next) == keywords.otherwise)
                };
                if plain.get_or_insert(next, is_plain).clone()? {
                    continue;
                }
                let key = key | u128::from(folded) << (8 * len);
                looked_up.insert(key);
                if len + 1 == Keywords::KEY_LEN {
                    require(keywords.action(key) == Action::Reject, FAULT)?;
                } else {
                    require(keywords.action(key) == self.rows.action(next), FAULT)?;
                    pending.push((next, key, len + 1));
                }
            }
        }
        let mut keys = keywords.entries.iter().map(|it| Keywords::entry(it).0);
        require(keys.all(|key| key == 0 || looked_up.contains(&key)), FAULT)
    }
}
