//! A type for each kind of index into an automaton, so that one kind cannot be mistaken for another.
//!
//! A bare `u32` in this code is a symbol, or one element of a key.

macro_rules! id {
    ($(#[$docs:meta])* $name:ident) => {
        $(#[$docs])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub fn index(self) -> usize {
                self.0 as usize
            }

            #[inline(always)]
            pub fn at(index: usize) -> Self {
                Self(index as u32)
            }
        }
    };
}

id! {
    /// One of the [`Classes`](super::Classes) of symbols.
    ClassId
}

id! {
    /// A state of an [`Nfa`](super::Nfa).
    NfaState
}

id! {
    /// A state of a DFA, which in the subset construction stands for a set of an NFA's states.
    DfaState
}

id! {
    /// In a lexer, which rule or tagged state accepts, counted as they are written. The lowest wins.
    TagId
}

impl DfaState {
    pub const START: Self = Self(0);
}

impl TagId {
    /// The one tag of an automaton that is no lexer.
    pub const ONLY: Self = Self(0);
}
