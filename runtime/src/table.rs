//! The minimal DFA, for a user's own parser to read.

use core::fmt;

use crate::encoding::Action;
use crate::lexer::Contexts;

/// Stands for the end of the input where a symbol could be.
const END: u32 = u32::MAX;

/// The type of the states in the `TABLE` of the struct `A`: `u8`, `u16` or `u32`.
///
/// It changes as the automaton grows, so a field that holds a state should have this type.
pub type TableState<A> = <A as HasTable>::State;

/// Every struct made by `nfa!` has this trait.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a struct made by `nfa!`")]
pub trait HasTable {
    type State;
}

/// A minimal DFA over classes of symbols.
///
/// `State` is the narrowest of `u8`, `u16` and `u32` that holds every state, and
/// [`TableState`] names it. State 0 is the dead state. An automaton over `char` reads UTF-8 a byte at a
/// time, so input may be split anywhere.
///
/// `Tag` is a lexer's token type. If the tokens hold their text, it is a function from that text to the token.
///
/// The methods that take a state panic if it is not below [`state_count`](Self::state_count).
pub struct Table<State: 'static, Tag = (), Input = Bytes> {
    classes: &'static [u8; 256],
    rows: &'static [State],
    actions: &'static [[u8; 2]],
    contexts: &'static Contexts<'static>,
    /// The symbol that a rule's trailing context sees.
    next: u32,
    start: State,
    tag: fn(u16) -> Tag,
    input: Input,
}

/// Marks a [`Table`] that reads bytes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Bytes;

/// Marks a [`Table`] that reads the variants of `E`.
pub struct Variants<E>(fn(&E) -> u8);

impl<State: Copy, Tag> Table<State, Tag> {
    #[doc(hidden)]
    pub const fn __new(
        classes: &'static [u8; 256],
        rows: &'static [State],
        actions: &'static [u8],
        contexts: &'static Contexts<'static>,
        start: State,
        tag: fn(u16) -> Tag,
    ) -> Self {
        Self {
            classes,
            rows,
            actions: actions.as_chunks().0,
            contexts,
            next: END,
            start,
            tag,
            input: Bytes,
        }
    }

    #[doc(hidden)]
    pub const fn __over<E>(self, symbol: fn(&E) -> u8) -> Table<State, Tag, Variants<E>> {
        Table {
            classes: self.classes,
            rows: self.rows,
            actions: self.actions,
            contexts: self.contexts,
            next: self.next,
            start: self.start,
            tag: self.tag,
            input: Variants(symbol),
        }
    }

    /// The column of the rows that `byte` selects.
    pub const fn class_of(&self, byte: u8) -> usize {
        self.classes[byte as usize] as usize
    }

    /// The same table, whose `tag` and `is_accepting` answer for a text that `symbol` follows.
    ///
    /// This matters only to a lexer's rules with `if next(…)`, which otherwise see the end of the input.
    /// The symbol is a `char`, or a `u8` if the automaton reads bytes.
    #[must_use]
    pub fn followed_by(self, symbol: impl Into<char>) -> Self {
        let next = symbol.into().into();
        Self { next, ..self }
    }
}

impl<State, Tag, E> Table<State, Tag, Variants<E>> {
    /// The column of the rows that `variant` selects.
    pub fn class_of(&self, variant: &E) -> usize {
        self.classes[usize::from((self.input.0)(variant))].into()
    }

    /// The same table, whose `tag` and `is_accepting` answer for a text that `variant` follows.
    ///
    /// This matters only to a lexer's rules with `if next(…)`, which otherwise see the end of the input.
    #[must_use]
    pub fn followed_by(self, variant: &E) -> Self {
        let next = (self.input.0)(variant).into();
        Self { next, ..self }
    }
}

impl<State: Copy, Tag, Input> Table<State, Tag, Input> {
    /// The state before any input. It is the dead state only if no word is accepted.
    pub const fn start(&self) -> State {
        self.start
    }

    /// How many states there are, the dead one included.
    pub const fn state_count(&self) -> usize {
        self.actions.len()
    }

    /// How many classes of symbols there are, which is the length of a row.
    pub const fn class_count(&self) -> usize {
        self.rows.len() / self.actions.len()
    }

    /// All the rows, end to end: the next state is at `state * class_count() + class`.
    pub const fn rows(&self) -> &'static [State] {
        self.rows
    }

    const fn action(&self, state: usize) -> Action {
        let next = if self.next == END {
            None
        } else {
            Some(self.next)
        };
        self.contexts.decide(Action::of(self.actions[state]), next)
    }
}

/// A `const fn` cannot convert a generic integer, so each width has its own methods.
macro_rules! state_methods {
    ($($state:ident),*) => {$(
        impl<Tag, Input> Table<$state, Tag, Input> {
            /// The state from which no word is accepted. Every step from it stays there.
            pub const fn dead(&self) -> $state {
                0
            }

            /// The next state for each class.
            pub const fn row(&self, state: $state) -> &'static [$state] {
                crate::run(self.rows, state as usize * self.class_count(), self.class_count())
            }

            /// Whether the input that leads to `state` is accepted.
            pub const fn is_accepting(&self, state: $state) -> bool {
                !matches!(self.action(state as usize), Action::Reject)
            }

            /// The token that `state` accepts: `None` if it accepts nothing, or is tagged `skip`.
            pub fn tag(&self, state: $state) -> Option<Tag> {
                match self.action(state as usize) {
                    Action::Token(number) => Some((self.tag)(number)),
                    _ => None,
                }
            }
        }

        impl<Tag> Table<$state, Tag> {
            /// The state after `byte`.
            #[inline]
            pub const fn step(&self, state: $state, byte: u8) -> $state {
                self.rows[state as usize * self.class_count() + self.class_of(byte)]
            }
        }

        impl<Tag, E> Table<$state, Tag, Variants<E>> {
            /// The state after `variant`.
            #[inline]
            pub fn step(&self, state: $state, variant: &E) -> $state {
                self.row(state)[self.class_of(variant)]
            }
        }
    )*};
}

state_methods!(u8, u16, u32);

macro_rules! row_decoders {
    ($($name:ident -> $state:ident),*) => {$(
        /// Reads rows from a byte string. The compiler does so only if the table is used.
        pub const fn $name<const N: usize>(bytes: &[u8]) -> [$state; N] {
            let (cells, mut rows, mut at) = (bytes.as_chunks().0, [0; N], 0);
            while at < N {
                rows[at] = $state::from_le_bytes(cells[at]);
                at += 1;
            }
            rows
        }
    )*};
}

row_decoders!(u16_rows -> u16, u32_rows -> u32);

// Derives would ask the same of `Tag` and `E`, which are never stored.
impl<State: Copy, Tag, Input: Copy> Copy for Table<State, Tag, Input> {}

impl<State: Copy, Tag, Input: Copy> Clone for Table<State, Tag, Input> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for Variants<E> {}

impl<E> Clone for Variants<E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<State: fmt::Debug, Tag, Input> fmt::Debug for Table<State, Tag, Input> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut table = f.debug_struct("Table");
        table
            .field("start", &self.start)
            .field("classes", self.classes)
            .field("rows", &self.rows);
        table
            .field("actions", &self.actions)
            .finish_non_exhaustive()
    }
}

impl<E> fmt::Debug for Variants<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Variants")
    }
}

/// Never implemented. A `TABLE` that is too large asks for it, so that only a use is an error.
#[diagnostic::on_unimplemented(
    message = "the DFA of `{Self}` has {STATES} states, which is more than `max_table_states` allows",
    label = "this needs the DFA",
    note = "`#[nfa(max_table_states = {STATES})]` would do; `is_match` and `longest_prefix` work without it"
)]
pub trait HasRoomFor<const STATES: usize> {}

/// The same, where building the DFA was given up before its size was known.
#[diagnostic::on_unimplemented(
    message = "the DFA of `{Self}` exceeds the limit of {STATES} states, or of the work allowed for that many",
    label = "this needs the DFA",
    note = "`#[nfa(max_table_states = N)]` raises both, though a DFA can be exponentially larger than \
            its NFA; `is_match` and `longest_prefix` work without it"
)]
pub trait IsWithin<const STATES: usize> {}
