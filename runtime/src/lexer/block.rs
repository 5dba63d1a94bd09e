//! Splits 64 symbols at a time into tokens, noting the boundaries as bits.

use super::{Action, Item, Lexer};
use crate::matcher::number;

const SIZE: usize = u64::BITS as usize;

#[derive(Clone)]
pub(super) struct Block<const WIDTH: usize> {
    /// Where the block begins in the input, and where the token under way there began.
    base: usize,
    carried: usize,
    /// The state before each symbol, and after the last.
    states: [[u8; WIDTH]; SIZE + 1],
    /// A bit for each symbol that begins a token or is stuck.
    boundaries: u64,
    /// Those that end something not skipped, and have not been taken yet.
    ends: u64,
    /// Where the block ends, and the state there.
    end: usize,
    state: usize,
}

impl<const WIDTH: usize> Block<WIDTH> {
    /// An empty block, after which a token begins.
    pub(super) fn before(at: usize, start: usize) -> Self {
        Self {
            base: at,
            carried: at,
            states: [[0; WIDTH]; SIZE + 1],
            boundaries: 0,
            ends: 0,
            end: at,
            state: start,
        }
    }

    pub(super) fn can_go_on(&self, len: usize) -> bool {
        self.state != 0 && self.end < len
    }

    /// Where the first token that this block does not finish begins.
    pub(super) fn unfinished(&self) -> usize {
        self.last_start(self.boundaries)
    }

    #[inline(always)]
    fn last_start(&self, boundaries: u64) -> usize {
        let within = self.base + (boundaries | 1).ilog2() as usize;
        core::hint::select_unpredictable(boundaries == 0, self.carried, within)
    }

    #[inline(always)]
    pub(super) fn pop<const LEN: usize>(&mut self, lexer: &Lexer<LEN, WIDTH>) -> Option<Item> {
        if self.ends == 0 {
            return None;
        }
        let offset = self.ends.trailing_zeros() as usize;
        let earlier = self.boundaries & !self.ends & (self.ends - 1);
        self.ends &= self.ends - 1;
        match lexer.action(number(&self.states[offset % SIZE])) {
            action @ Action::Token(_) => Some(Item {
                start: self.last_start(earlier),
                end: self.base + offset,
                action,
            }),
            // The run got stuck here, so this and all later boundaries are false.
            Action::Reject | Action::Skip => {
                (self.boundaries, self.ends) = (earlier, 0);
                None
            }
        }
    }

    /// Moves on to the next block.
    pub(super) fn advance<S, const LEN: usize>(
        &mut self,
        lexer: &Lexer<LEN, WIDTH>,
        input: &[S],
        byte: impl Fn(&S) -> u8,
    ) {
        let Lexer {
            moves,
            fresh,
            skips,
            ..
        } = *lexer;
        let (mut at, mut state) = (self.end, self.state);
        // A token that filled a whole block is probably in a loop. No step there waits for the last.
        if self.boundaries == 0 && self.base < self.end {
            let stays = |chunk: &&[S; 8]| {
                chunk
                    .iter()
                    .all(|symbol| moves.step(state, byte(symbol)) == state)
            };
            at += 8 * input[at..].as_chunks().0.iter().take_while(stays).count();
        }
        let symbols = &input[at..input.len().min(at + SIZE)];
        let cell = |state: usize| {
            *state
                .to_le_bytes()
                .first_chunk()
                .expect("a state fits a word")
        };
        self.states[0] = cell(state);
        let (pairs, odd) = symbols.as_chunks();
        for (after, [first, second]) in self.states[1..].as_chunks_mut().0.iter_mut().zip(pairs) {
            let between = moves.step(state, byte(first));
            state = moves.step_twice(state, byte(first), byte(second));
            *after = [cell(between), cell(state)];
        }
        if let [last] = odd {
            state = moves.step(state, byte(last));
            self.states[symbols.len()] = cell(state);
        }
        (self.carried, self.base, self.end, self.state) =
            (self.unfinished(), at, at + symbols.len(), state);
        let read = u64::MAX.unbounded_shr((SIZE - symbols.len()) as u32);
        self.boundaries = among(&self.states[1..], 0, fresh + 1) & read;
        self.ends = self.boundaries & !among(&self.states[..SIZE], skips.0, skips.1);
    }
}

/// A bit for each of the states that is within `len` of `first`. This compiles to vector code.
#[inline(always)]
fn among<const WIDTH: usize>(states: &[[u8; WIDTH]], first: usize, len: usize) -> u64 {
    let Some(last) = len.checked_sub(1) else {
        return 0;
    };
    let flags: [u8; SIZE] = core::array::from_fn(|at| {
        let offset = number(&states[at]).wrapping_sub(first);
        u8::from(match WIDTH {
            1 => offset as u8 <= last as u8,
            2 => offset as u16 <= last as u16,
            _ => offset <= last,
        })
    });
    // The product gathers the low bits of eight bytes in its top byte.
    let gather =
        |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags
        .as_chunks()
        .0
        .iter()
        .rev()
        .fold(0, |bits, eight| bits << 8 | gather(eight))
}
