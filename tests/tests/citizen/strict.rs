//! A user's crate with no `std` and no prelude, which renames ours and turns on strict lints.

#![no_std]
#![no_implicit_prelude]
#![forbid(unsafe_code, missing_docs, dead_code, unused_qualifications)]
#![deny(warnings, clippy::pedantic, clippy::nursery)]

/// Names that generated code must not pick up.
#[allow(non_camel_case_types)]
pub mod shadows {
    /// Not the real one.
    pub struct str;
    /// Not the real one.
    pub struct usize;
    /// Not the real one.
    pub struct Option;
    /// Events.
    pub enum Event {
        /// One.
        Open,
    }

    /// Not a binding.
    #[allow(non_upper_case_globals)]
    pub const input: ::core::primitive::u8 = 1;
    /// Nor are these.
    pub enum Lower {
        /// One.
        number,
        /// Another.
        symbol,
        /// A third.
        len(::core::primitive::u8),
    }
    pub use self::Lower::{len, number, symbol};

    ::automata::nfa! {
        /// With tags that name them.
        #[nfa(states = LowerState)]
        pub struct Lowers: Lower -> Lower { final a => number, b => len(input); s = number a | len(..) b; }
        pub struct Text -> Lower { regex("[a-z]+") => symbol; "if0" => number; ' '+ => skip; }
        pub struct Slices -> &::core::primitive::str {
            text @ regex("[a-z]+") if !next('(') => text;
            regex("as|at|be|by|do|go|if|in|is") => "";
            regex(r"#!-[0-9]+") => skip;
        }
        /// Over an enum.
        pub struct Events: Event -> Event { final end => Event::Open; x = Open+ end; }
        #[nfa(explain)]
        pub struct Wide { x = regex(r"\p{Greek}+") 'a'?; }
        #[nfa(max_table_states = 1)]
        pub struct Simulated: u8 -> u8 { final end => 1; x = b"ab" end; }
        #[deprecated]
        pub struct Old { x = ""; }
    }
}

/// Uses one item of a private struct.
#[must_use]
pub const fn pattern() -> &'static str {
    ::automata::nfa! { struct Private { x = 'a'; } }
    Private::PATTERN
}
