//! The operations that `check` needs from each kind of matcher.

use crate::matcher::{Dense, Shift, Simulation, State};
use crate::print::Unit;

/// As much of a matcher's state as tells which symbols it can read, in a size that does not depend on
/// the matcher: a DFA's state, or a bit for each of an NFA's first 256 classes.
#[derive(Clone, Copy)]
pub struct Memory {
    words: [u64; 4],
    /// Whether some later class can be read too.
    pub(super) is_partial: bool,
}

impl Memory {
    pub const fn of_state(state: usize) -> Self {
        Self {
            words: [state as u64, 0, 0, 0],
            is_partial: false,
        }
    }

    pub const fn state(&self) -> usize {
        self.words[0] as usize
    }
}

pub trait Probe {
    type State;

    fn first(&self) -> Self::State;
    /// The state after a whole symbol, if a word can still be accepted from it.
    fn next(&self, state: &Self::State, symbol: u32, unit: Unit) -> Option<Self::State>;
    fn is_final(&self, state: &Self::State) -> bool;
    fn memory(&self, state: &Self::State) -> Memory;
    fn reads(&self, memory: &Memory, symbol: u32, unit: Unit) -> bool;
}

macro_rules! probe_dfas {
    ($($form:ident),*) => {$(
        impl Probe for $form<'_> {
            type State = usize;

            fn first(&self) -> usize {
                self.start
            }

            fn next(&self, &(mut state): &usize, symbol: u32, unit: Unit) -> Option<usize> {
                let is_live = match unit {
                    Unit::Char => {
                        let buffer = &mut [0; 4];
                        let mut bytes = char::from_u32(symbol)?.encode_utf8(buffer).bytes();
                        bytes.all(|byte| self.advance(&mut state, byte.into()))
                    }
                    Unit::Byte | Unit::Variant => self.advance(&mut state, symbol),
                };
                is_live.then_some(state)
            }

            fn is_final(&self, state: &usize) -> bool {
                self.accepts(state)
            }

            fn memory(&self, &state: &usize) -> Memory {
                Memory::of_state(state)
            }

            fn reads(&self, memory: &Memory, symbol: u32, unit: Unit) -> bool {
                self.next(&memory.state(), symbol, unit).is_some()
            }
        }
    )*};
}

probe_dfas!(Dense, Shift);

impl<const WORDS: usize> Probe for Simulation<WORDS> {
    type State = State<WORDS>;

    fn first(&self) -> Self::State {
        self.start()
    }

    fn next(&self, state: &Self::State, symbol: u32, _: Unit) -> Option<Self::State> {
        let mut state = state.clone();
        self.advance(&mut state, symbol).then_some(state)
    }

    fn is_final(&self, state: &Self::State) -> bool {
        self.accepts(state)
    }

    fn memory(&self, state: &Self::State) -> Memory {
        let mut memory = Memory::of_state(0);
        // No position reads class 0, so it needs no bit.
        for class in (1..self.0.readers.len() / WORDS).filter(|&class| self.can_read(state, class))
        {
            match memory.words.get_mut((class - 1) / 64) {
                Some(word) => *word |= 1 << ((class - 1) % 64),
                None => memory.is_partial = true,
            }
        }
        memory
    }

    fn reads(&self, memory: &Memory, symbol: u32, _: Unit) -> bool {
        let Some(bit) = self.0.class(symbol).checked_sub(1) else {
            return false;
        };
        memory
            .words
            .get(bit / 64)
            .is_some_and(|word| word >> (bit % 64) & 1 == 1)
    }
}
