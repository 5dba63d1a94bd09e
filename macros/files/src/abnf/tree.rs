//! The syntax tree of a rule, and what can be wrong with a grammar.

use nfa2regex_common::Message;

/// A part of one line of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spot {
    /// An index into the texts that the grammar was read from. The core rules come after them.
    pub file: usize,
    /// Counted from 1.
    pub line: usize,
    /// How many bytes before the line's end it begins, where trailing spaces do not count. A line of
    /// Markdown may have lost its margin, so only its end is a safe place to measure from.
    pub from_end: usize,
    pub len: usize,
}

/// Why a grammar gives no language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fault {
    /// `None` if the fault is in what was asked for, rather than in a file.
    pub spot: Option<Spot>,
    pub cause: Cause,
}

/// All but the first are mended by an argument, which the caller knows how to word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    Invalid(Message),
    /// No file defines the rule with this name.
    Undefined(String),
    /// Words in `<...>` stand for a rule, and no file supplies it.
    Prose(String),
    /// No rule was asked for, and any of these could be meant.
    Undecided(Vec<String>),
    /// Each of these rules uses the next, and the last is the first again.
    Nested(Vec<String>),
}

impl Fault {
    pub(super) fn new(spot: Spot, cause: Cause) -> Self {
        Self {
            spot: Some(spot),
            cause,
        }
    }

    pub(super) fn invalid(spot: Spot, text: impl Into<String>, advice: impl Into<String>) -> Self {
        Self::new(spot, Cause::Invalid(Message::new(text).help(advice)))
    }
}

/// Some text, and where it stands.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub spot: Spot,
}

/// One `name = ...` or `name =/ ...`.
pub struct Definition<'a> {
    pub name: Word<'a>,
    /// Whether it has `=/`, and so adds to a rule.
    pub adds: bool,
    pub body: Result<Element<'a>, Fault>,
    /// The body's tokens, by which a second copy of a rule is told from a different rule.
    pub tokens: Vec<&'a str>,
}

pub enum Element<'a> {
    Reference(Reference<'a>),
    Text {
        text: &'a str,
        ignores_case: bool,
    },
    /// One symbol from each inclusive range in turn.
    Values(Vec<(u32, u32)>, Spot),
    Repeat(Box<Self>, Count),
    /// HTTP's `#`: a repetition with commas between its members.
    List(Box<Self>, Count),
    /// No part of it is the empty string, so that a rule at either end is seen to be there.
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
}

#[derive(Clone, Copy)]
pub struct Count {
    pub min: u32,
    pub max: Option<u32>,
}

/// An element that stands for a rule.
#[derive(Clone, Copy)]
pub struct Reference<'a> {
    pub word: Word<'a>,
    pub kind: Kind<'a>,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    Name,
    /// What stands between `<` and `>`.
    Prose,
    /// Prose that is the whole definition of the rule with this name.
    Stub(&'a str),
}

/// The ends of a rule that an element stands at, with nothing beyond it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ends {
    pub head: bool,
    pub tail: bool,
}

impl Ends {
    pub const BOTH: Self = Self {
        head: true,
        tail: true,
    };
    pub const NEITHER: Self = Self {
        head: false,
        tail: false,
    };

    /// Those of the part at `index`, in a sequence of `len` parts that stands at these ends.
    pub fn of_part(self, index: usize, len: usize) -> Self {
        Self {
            head: self.head && index == 0,
            tail: self.tail && index + 1 == len,
        }
    }
}

impl<'a> Element<'a> {
    pub const EMPTY_STRING: Self = Self::Sequence(Vec::new());

    /// Calls `visit` with each element that has no others inside it, in the order of the text.
    pub fn leaves(&self, ends: Ends, visit: &mut dyn FnMut(&Self, Ends)) {
        match self {
            Self::Repeat(inner, Count { max: Some(1), .. }) => inner.leaves(ends, visit),
            Self::Repeat(inner, _) | Self::List(inner, _) => inner.leaves(Ends::NEITHER, visit),
            Self::Sequence(parts) => {
                for (index, part) in parts.iter().enumerate() {
                    part.leaves(ends.of_part(index, parts.len()), visit);
                }
            }
            Self::Choice(branches) => branches.iter().for_each(|it| it.leaves(ends, visit)),
            Self::Reference(_) | Self::Text { .. } | Self::Values(..) => visit(self, ends),
        }
    }

    /// The rules that this uses, if it is the whole of a rule.
    pub fn references(&self) -> Vec<(Reference<'a>, Ends)> {
        let mut found = Vec::new();
        self.leaves(Ends::BOTH, &mut |leaf, ends| {
            if let Self::Reference(reference) = leaf {
                found.push((*reference, ends));
            }
        });
        found
    }
}
