//! Finds the longest token when the DFA has read past its end, in time linear in the input.
//!
//! A scan may read far past its last accepting state. If each later scan reads that input again, the time is
//! quadratic. Thomas Reps's cure is to remember each pair of a state and a position that led to no token, so
//! that a scan which meets one can stop. That would take memory for every position. Here the failed scans are
//! kept only as their states at one position. They are replayed from there to find their later states.
//!
//! ```text
//! tokens a and a*b, on "aaaa..."
//!     scan 1 takes "a", and reads on to the end in vain. It leaves {a*} at position 2.
//!     scan 2 takes "a", and at position 3 is in a*, where the replay of that set is too. It stops.
//! ```
//!
//! Replaying k failed scans beside each step would make a step cost k. So the replay lags behind, and
//! takes only a fraction of the scan's own steps. Lexing then never costs much more than plain
//! rescanning. With k states that can go on for ever without accepting, it costs O(k²) a symbol at most.

use super::table::{DEAD, Sparse};
use crate::encoding::Action;

/// An overshoot this short costs less to repeat than to replay.
const SHORT: usize = 32;
/// A scan takes this many steps for each step of one failed scan beside it.
const PACE: usize = 4;

/// What comes next in the input, when a plain scan has not found out.
#[derive(Clone, Copy)]
pub enum Found {
    /// A token or something to skip, and where it ends.
    Match(usize, Action),
    /// Where the unmatched input ends, and whether it is incomplete.
    Error(usize, bool),
    /// Nothing, or in partial input nothing that is certain.
    End,
}

/// The failed scans of one input.
pub trait Fallback:
    Copy + Default + Send + Sync + Unpin + core::panic::UnwindSafe + core::panic::RefUnwindSafe
{
    /// If not, a scan that does not ask this could repeat a failed one.
    fn is_empty(&self) -> bool;

    /// What begins at `start`, which is before the end of the input.
    fn find<S>(&mut self, text: &Text<S, impl Fn(&S) -> u8>, start: usize) -> Found;
}

/// The states that the failed scans were in at one position. `WORDS` holds a bit for each of the
/// table's unbounded states.
#[derive(Clone, Copy)]
pub struct Failures<const WORDS: usize> {
    at: usize,
    len: usize,
    states: [u64; WORDS],
    /// Those whose scan failed for want of input, rather than of a move.
    incomplete: [u64; WORDS],
}

struct Attempt {
    /// The end and the action of the longest match.
    longest: Option<(usize, Action)>,
    /// Whether it failed, or could have gone on, for want of input.
    is_incomplete: bool,
    /// How far it read.
    reach: usize,
}

impl<const WORDS: usize> Default for Failures<WORDS> {
    fn default() -> Self {
        Self {
            at: 0,
            len: 0,
            states: [0; WORDS],
            incomplete: [0; WORDS],
        }
    }
}

impl<const WORDS: usize> Fallback for Failures<WORDS> {
    #[inline(always)]
    fn is_empty(&self) -> bool {
        WORDS == 0 || self.len == 0
    }

    #[inline(never)]
    fn find<S>(&mut self, text: &Text<S, impl Fn(&S) -> u8>, start: usize) -> Found {
        let mut is_incomplete = false;
        for at in start..text.input.len() {
            let scan = self.scan(text, at);
            match scan.longest {
                // This token will be scanned again after the error, so the failures stay where they are.
                Some(_) if at > start => return Found::Error(at, is_incomplete),
                _ if text.is_partial && scan.is_incomplete => return Found::End,
                Some((end, action)) => {
                    self.record(text, at, end, &scan);
                    return Found::Match(end, action);
                }
                None => self.record(text, at, at, &scan),
            }
            is_incomplete |= scan.is_incomplete;
        }
        if text.is_partial {
            // More unmatched input would belong to the same error.
            return Found::End;
        }
        Found::Error(text.input.len(), is_incomplete)
    }
}

/// An input, and the table that reads it.
pub struct Text<'a, S, B> {
    pub table: &'a Sparse<'a>,
    pub input: &'a [S],
    /// What the table reads for a symbol.
    pub byte: B,
    /// Whether more input may follow.
    pub is_partial: bool,
}

impl<S, B: Fn(&S) -> u8> Text<'_, S, B> {
    #[inline(always)]
    fn step(&self, state: usize, at: usize) -> usize {
        self.table.step(state, (self.byte)(&self.input[at]))
    }

    /// What `state` does with a token that ends at `end`. It rejects if more input could make it reject.
    #[inline(always)]
    fn action(&self, state: usize, end: usize) -> Action {
        let contexts = &self.table.contexts;
        let is_last = self.is_partial && end == self.input.len();
        match self.table.action(state) {
            Action::Depends(row) if is_last && contexts.may_reject(row) => Action::Reject,
            action => contexts.decide_at(action, self.input, end, &self.byte),
        }
    }
}

impl<const WORDS: usize> Failures<WORDS> {
    fn scan<S>(&mut self, text: &Text<S, impl Fn(&S) -> u8>, start: usize) -> Attempt {
        self.move_to(text, start + 1);
        let mut replay = *self;
        let mut state = text.table.start;
        // Invariant: `lagging` is this scan's own state at `replay.at`, so if it is among the replayed
        // states, the scan is bound to fail too. Each step of the scan earns the replay one `credit`.
        let mut lagging = text.step(state, start);
        // The first step of the replay costs no more than the move above, and is often the last.
        let mut credit = PACE * replay.len;
        let mut longest = None;
        for at in start..text.input.len() {
            state = text.step(state, at);
            if state == DEAD {
                return Attempt {
                    longest,
                    is_incomplete: false,
                    reach: at,
                };
            }
            let action = text.action(state, at + 1);
            if action != Action::Reject {
                longest = Some((at + 1, action));
            }
            if replay.len == 0 {
                continue;
            }
            credit += 1;
            if credit >= PACE * replay.len && replay.at <= at {
                credit = 0;
                lagging = text.step(lagging, replay.at);
                replay.move_to(text, replay.at + 1);
            }
            if let Some(is_incomplete) = replay.get(lagging) {
                return Attempt {
                    longest,
                    is_incomplete,
                    reach: at + 1,
                };
            }
        }
        Attempt {
            longest,
            // Unless the input is partial, only a scan with no match is asked, and its state is open.
            is_incomplete: !text.is_partial || text.table.is_open(state),
            reach: text.input.len(),
        }
    }

    /// Adds the scan from `start`, if it read far past `end` in vain.
    fn record<S>(
        &mut self,
        text: &Text<S, impl Fn(&S) -> u8>,
        start: usize,
        end: usize,
        scan: &Attempt,
    ) {
        if scan.reach - end > SHORT {
            let state = (start..=end).fold(text.table.start, |state, at| text.step(state, at));
            self.move_to(text, end + 1);
            self.insert(text.table, state, scan.is_incomplete);
        }
    }

    fn move_to<S>(&mut self, text: &Text<S, impl Fn(&S) -> u8>, target: usize) {
        while self.len > 0 && self.at < target {
            let before = core::mem::take(self);
            for word in 0..WORDS {
                let mut bits = before.states[word];
                while bits != 0 {
                    let bit = bits.trailing_zeros() as usize;
                    let next = text.step(64 * word + bit + 1, before.at);
                    self.insert(text.table, next, before.incomplete[word] >> bit & 1 == 1);
                    bits &= bits - 1;
                }
            }
            self.at = before.at + 1;
        }
        // Failures from further on say nothing about a scan from here.
        if self.at != target {
            *self = Self {
                at: target,
                ..Self::default()
            };
        }
    }

    /// Any other state fails within a number of steps that does not depend on the input.
    #[inline(always)]
    fn insert(&mut self, table: &Sparse, state: usize, is_incomplete: bool) {
        if state != DEAD && state <= table.unbounded {
            let (word, bit) = ((state - 1) / 64, (state - 1) % 64);
            self.len += usize::from(self.states[word] >> bit & 1 == 0);
            self.states[word] |= 1 << bit;
            self.incomplete[word] |= u64::from(is_incomplete) << bit;
        }
    }

    /// If a failed scan was in `state`, whether it failed for want of input.
    #[inline(always)]
    fn get(&self, state: usize) -> Option<bool> {
        let (word, bit) = ((state - 1) / 64, (state - 1) % 64);
        (word < WORDS && self.states[word] >> bit & 1 == 1)
            .then(|| self.incomplete[word] >> bit & 1 == 1)
    }
}
