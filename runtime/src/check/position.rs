//! The position of a rejection, for a caller that is `const`.
//!
//! `check` is a method of a trait, so it cannot be `const`. The table's methods can.

use crate::Table;

/// A `const fn` cannot convert a generic integer, so each width of state has its own methods.
macro_rules! check_methods {
    ($($state:ident),*) => {$(
        impl<Tag> Table<$state, Tag> {
            /// Whether the whole of `input` is accepted.
            ///
            /// # Errors
            ///
            /// If it is not: the index of the first byte after which no word can be accepted, or the
            /// input's length if it only ended too soon.
            pub const fn check_bytes(&self, input: &[u8]) -> Result<(), usize> {
                let (mut state, mut at) = (self.start(), 0);
                while at < input.len() {
                    state = self.step(state, input[at]);
                    if state == self.dead() {
                        return Err(at);
                    }
                    at += 1;
                }
                if self.is_accepting(state) { Ok(()) } else { Err(at) }
            }

            /// The same for text. This is [`check`](crate::Automaton::check) for a `const` caller.
            ///
            /// # Errors
            ///
            /// If `input` is not accepted: the [position](crate::Rejection::position) where it went
            /// wrong, which is on a `char` boundary.
            pub const fn check_str(&self, input: &str) -> Result<(), usize> {
                let Err(mut at) = self.check_bytes(input.as_bytes()) else {
                    return Ok(());
                };
                while !input.is_char_boundary(at) {
                    at -= 1;
                }
                Err(at)
            }
        }
    )*};
}

check_methods!(u8, u16, u32);
