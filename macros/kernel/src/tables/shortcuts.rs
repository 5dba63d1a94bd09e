//! Proves that what `is_match` leaves unread cannot change its answer.

use nfa2regex_common::collections::Set;
use nfa2regex_runtime::matcher::{Filter, Shortcuts};

use super::{Accelerator, Action, Outcome, Proved, representatives, require};
use crate::Unit;

impl Proved<'_> {
    /// `image` gives the matcher's state for each state of the rows.
    pub(super) fn shortcuts(&self, shortcuts: Shortcuts, image: &[Option<usize>]) -> Outcome {
        require(
            shortcuts.is_utf8 == (self.unit == Unit::Char),
            "it is wrong about the encoding",
        )?;
        let states = |own| (0..image.len()).filter(move |&state| image[state] == Some(own));
        for state in shortcuts.certain.into_iter().flat_map(states) {
            self.accelerator(state, Accelerator::new(&[], true))?;
            require(
                self.rows.action(state) != Action::Reject,
                "it is certain too soon",
            )?;
        }
        for filter in shortcuts.filters.iter().map(Filter::read) {
            states(filter.state).try_for_each(|state| self.filter(state, &filter))?;
        }
        Ok(())
    }

    /// That in `state`, a text which is no candidate leads where it would without its first symbol.
    ///
    /// This follows the pairs of states that the two runs can be in before they have met. They must meet on
    /// any byte that fails a test, and on any character of several bytes unless that makes a candidate.
    fn filter(&self, state: usize, filter: &Filter) -> Outcome {
        const FAULT: &str = "a filter passes over text that matters";
        let minds_wide = self.unit == Unit::Char && !filter.needs_ascii;
        require(!minds_wide || self.loops_beyond_ascii(state), FAULT)?;
        let tests = &filter.tests[..filter.len.clamp(1, Filter::TESTS)];
        let mut apart = Set::from_iter([(state, state)]);
        for offset in 0..=filter.reach() {
            let passes = |byte| {
                let mut here = tests.iter().filter(|test| test.offset == offset);
                here.all(|test| test.set.contains(byte))
            };
            let bytes = representatives(0..=u8::MAX, |byte| {
                let is_narrow = byte <= self.last_narrow();
                (self.rows.classes[byte as usize], is_narrow, passes(byte))
            });
            for &(long, short) in std::mem::take(&mut apart).iter() {
                for &byte in &*bytes {
                    let long = self.step(long, byte);
                    let short = if offset == 0 {
                        short
                    } else {
                        self.step(short, byte)
                    };
                    if byte > self.last_narrow() {
                        require(!minds_wide || offset == 0 || long == short, FAULT)?;
                    } else if long != short {
                        require(passes(byte), FAULT)?;
                        apart.insert((long, short));
                    }
                }
            }
        }
        Ok(())
    }
}
