//! Finds one longest match at a time, in linear time overall.
//!
//! A scan may read far past its last accepting state, and the next scan over the same input again,
//! which is quadratic. Reps's cure is to remember each (state, position) that led nowhere. That needs
//! no memory for positions if the failed scans are replayed beside the new one: they are *doomed*
//! runs, and a scan that meets one can stop. No two need be in the same state.

use super::{Action, Item, Lexer};

#[derive(Clone)]
pub(super) struct Scanner<const LEN: usize, const WIDTH: usize, const DOOMED: usize> {
    lexer: &'static Lexer<LEN, WIDTH>,
    doomed: Runs<DOOMED>,
}

/// The states of some runs at one position.
#[derive(Clone)]
struct Runs<const N: usize> {
    states: [u32; N],
    len: usize,
    at: usize,
}

impl<const N: usize> Runs<N> {
    fn contains(&self, state: usize) -> bool {
        self.states[..self.len].contains(&(state as u32))
    }

    fn insert(&mut self, state: usize) {
        if self.len < N && !self.contains(state) {
            self.states[self.len] = state as u32;
            self.len += 1;
        }
    }

    fn step<const LEN: usize, const WIDTH: usize>(&mut self, lexer: &Lexer<LEN, WIDTH>, byte: u8) {
        for run in 0..core::mem::take(&mut self.len) {
            let state = lexer.moves.step(self.states[run] as usize, byte);
            if state > lexer.fresh {
                self.insert(state);
            }
        }
        self.at += 1;
    }
}

impl<const LEN: usize, const WIDTH: usize, const DOOMED: usize> Scanner<LEN, WIDTH, DOOMED> {
    pub(super) fn new(lexer: &'static Lexer<LEN, WIDTH>) -> Self {
        Self {
            lexer,
            doomed: Runs {
                states: [0; DOOMED],
                len: 0,
                at: 0,
            },
        }
    }

    /// Whether a doomed run lies ahead, so that only this scanner may read on.
    pub(super) fn is_wary(&self) -> bool {
        self.doomed.len > 0
    }

    /// The longest token at `start`, which is the last token's end, or one past the last failure.
    pub(super) fn longest<S>(
        &mut self,
        input: &[S],
        byte: impl Fn(&S) -> u8,
        start: usize,
    ) -> Option<Item> {
        let lexer = self.lexer;
        let mut ahead = self.is_wary().then(|| self.doomed.clone());
        let (mut state, mut at, mut token) = (lexer.start, start, None);
        // Where the next scan will start, and this one's state there.
        let mut resume = (start + 1, 0);
        for symbol in &input[start..] {
            let byte = byte(symbol);
            state = lexer.moves.step(state, byte);
            at += 1;
            if state <= lexer.fresh {
                break;
            }
            let action = lexer.action(state);
            if action != Action::Reject {
                (token, resume) = (
                    Some(Item {
                        start,
                        end: at,
                        action,
                    }),
                    (at, state),
                );
            } else if at == resume.0 {
                resume.1 = state;
            }
            if let Some(ahead) = &mut ahead {
                ahead.step(lexer, byte);
                if ahead.contains(state) {
                    break;
                }
            }
        }
        while self.is_wary() && self.doomed.at < resume.0 {
            self.doomed.step(lexer, byte(&input[self.doomed.at]));
        }
        self.doomed.at = resume.0;
        // A shorter overshoot went round no loop, and costs less to repeat than to replay.
        if at - resume.0 > LEN / WIDTH {
            self.doomed.insert(resume.1);
        }
        token
    }
}
