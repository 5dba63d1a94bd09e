//! The items of a generated struct, for generic code.

use crate::{Regex, Rejection};

/// The matcher that every struct made by `nfa!` has.
///
/// `Input` is `str`, `[u8]` or a slice of the enum in the struct's header. Only `nfa!` should
/// implement this trait: it may gain items.
pub trait Automaton<Input: ?Sized = str> {
    /// Whether the automaton accepts the whole of `input`.
    fn is_match(input: &Input) -> bool;

    /// The length of the longest accepted prefix of `input`, in bytes for a `str`.
    fn longest_prefix(input: &Input) -> Option<usize>;

    /// [`is_match`](Self::is_match) with a reason. Accepting costs the same.
    ///
    /// # Errors
    ///
    /// If the automaton does not accept the whole of `input`: where it went wrong, and what could have
    /// come there.
    fn check(input: &Input) -> Result<(), Rejection<Input>>;
}

/// The regex that a struct made by `nfa!` has, unless it says `no_pattern`.
///
/// `Symbol` is `char`, `u8` or the enum in the struct's header, or
/// [`VariantName`](crate::VariantName) if a label names a variant with data. Only `nfa!` should
/// implement this trait: it may gain items.
pub trait Pattern<Symbol: 'static = char> {
    /// The regex, without anchors or capture groups.
    const PATTERN: &'static str;
    /// The regex, matching whole inputs only.
    const ANCHORED: &'static str;
    /// The regex as a tree.
    const AST: Regex<Symbol>;
    /// Whether the regex, the tree and the tables were read back and proved equal to the automaton.
    const VERIFIED: bool;
}
