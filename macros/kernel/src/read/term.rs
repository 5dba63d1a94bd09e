//! A label's regex as a tree, which is the same for every dialect.

use crate::operators::Side;
use crate::{Expr, Symbols};

/// A regex with its flags applied. Offsets are in bytes of its text.
#[derive(Clone, Debug)]
pub enum Term {
    /// Any one of these. A number beyond the alphabet matches nothing.
    Set(Symbols),
    /// A part that is in the arena already. It holds no test, and does not match the empty word.
    Leaf(Expr),
    Concat(Vec<Term>),
    Alt(Vec<Term>),
    Repeat(Box<Term>, u32, Option<u32>),
    Look(Look),
    Anchor(Anchor),
}

/// A look-ahead or a look-behind.
#[derive(Clone, Debug)]
pub struct Look {
    pub side: Side,
    pub is_negative: bool,
    pub body: Box<Term>,
    pub offset: usize,
}

/// `^`, `$`, `\b` or the like.
#[derive(Clone, Debug)]
pub struct Anchor {
    pub kind: AnchorKind,
    /// What it tests, as look-around in the `regex` crate's syntax.
    pub definition: String,
    pub offset: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnchorKind {
    /// The very start of the text for [`Side::Behind`], and its very end for [`Side::Ahead`].
    Text(Side),
    /// The end of the text, or the place before a last `\n`.
    EndOrNewline,
    /// The end of the text, or the place before any of Java's line ends, if that comes last.
    EndOrLineEnd,
    /// That end of the text, or of any line.
    Line(Side),
    WordBoundary,
}

impl AnchorKind {
    /// The end of the text at which the anchor is sure to hold.
    pub fn side(self) -> Option<Side> {
        match self {
            Self::Text(side) | Self::Line(side) => Some(side),
            Self::EndOrNewline | Self::EndOrLineEnd => Some(Side::Ahead),
            Self::WordBoundary => None,
        }
    }
}

impl Anchor {
    pub(super) fn text(side: Side, offset: usize) -> Self {
        let definition = match side {
            Side::Behind => "(?<!(?s:.))",
            Side::Ahead => "(?!(?s:.))",
        };
        Self {
            kind: AnchorKind::Text(side),
            definition: definition.to_owned(),
            offset,
        }
    }
}

/// The definition of `\b`, or of `\B` if `is_negative`, where a word is made of `before` on the left and
/// of `after` on the right.
pub(super) fn word_boundary(before: &str, after: &str, is_negative: bool) -> String {
    let (same, other) = if is_negative { ('=', '!') } else { ('!', '=') };
    format!("(?:(?<={before})(?{same}{after})|(?<!{before})(?{other}{after}))")
}

impl Term {
    pub(super) const EPSILON: Self = Self::Concat(Vec::new());

    /// Whether it reads no symbol.
    pub fn is_zero_width(&self) -> bool {
        match self {
            Self::Set(_) | Self::Leaf(_) => false,
            Self::Concat(terms) | Self::Alt(terms) => terms.iter().all(Self::is_zero_width),
            Self::Repeat(inner, ..) => inner.is_zero_width(),
            Self::Look(_) | Self::Anchor(_) => true,
        }
    }

    /// Whether every match passes an anchor of which `is_wanted` holds.
    pub fn always_passes(&self, is_wanted: &impl Fn(AnchorKind) -> bool) -> bool {
        match self {
            Self::Set(_) | Self::Leaf(_) | Self::Look(_) => false,
            Self::Concat(parts) => parts.iter().any(|it| it.always_passes(is_wanted)),
            Self::Alt(branches) => branches.iter().all(|it| it.always_passes(is_wanted)),
            Self::Repeat(inner, min, _) => *min > 0 && inner.always_passes(is_wanted),
            Self::Anchor(anchor) => is_wanted(anchor.kind),
        }
    }

    /// The anchors and look-arounds that have no symbol of the regex beyond them on `side`.
    pub fn tests_at(&self, side: Side) -> Vec<&Self> {
        match self {
            Self::Set(_) | Self::Leaf(_) | Self::Repeat(..) => Vec::new(),
            Self::Concat(parts) => {
                let outermost = &parts[outermost(parts, side)];
                outermost.iter().flat_map(|it| it.tests_at(side)).collect()
            }
            Self::Alt(branches) => branches.iter().flat_map(|it| it.tests_at(side)).collect(),
            Self::Look(_) | Self::Anchor(_) => vec![self],
        }
    }
}

/// Which `parts` of a concatenation are sure to touch its end on `side`.
pub(super) fn outermost(parts: &[Term], side: Side) -> std::ops::Range<usize> {
    let reads = |part: &Term| !part.is_zero_width();
    match side {
        Side::Behind => {
            0..parts
                .iter()
                .position(reads)
                .map_or(parts.len(), |it| it + 1)
        }
        Side::Ahead => parts.iter().rposition(reads).unwrap_or(0)..parts.len(),
    }
}
