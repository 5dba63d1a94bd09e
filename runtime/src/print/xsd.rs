//! XML Schema, written so that libxml2 reads it as the standard does.
//!
//! The syntax has no numeric escapes. Most controls, U+FFFE and U+FFFF cannot stand in an XML
//! document, so neither a pattern nor a value holds one: a class leaves them out, or spans them.
//!
//! libxml2 2.9, which is behind `xmllint` and lxml, misreads some valid patterns:
//!
//! | Pattern | Its mistake | Written as |
//! | --- | --- | --- |
//! | `(ab)+\|c` | accepts `cab` | `(ab)+()\|c` |
//! | `a{2}\|b*` | accepts `baa` | `(a){2}\|b*` |
//! | `(a?){2}b` | rejects `b` | `(a?){0,2}b` |
//! | `[^a]*a\|[^b]` | rejects `c` | `[\s\S-[a]]*a\|[\s\S-[b]]` |
//! | `[\[-\]]` | accepts `-` | `[\[\\\]]` |

use super::class::Members;
use super::symbol::Place;
use super::{Level, Printer, Result, Shape, Tree, predecessor, successor};

/// Whether a node is part of a choice, or is read exactly once in every match.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Choice,
    Sequence,
}

fn is_nullable(tree: impl Tree) -> bool {
    match tree.shape() {
        Shape::Empty | Shape::Set(_) => false,
        Shape::Epsilon => true,
        Shape::Concat(len) => (0..len).all(|index| is_nullable(tree.child(index))),
        Shape::Alt(len) => (0..len).any(|index| is_nullable(tree.child(index))),
        Shape::Repeat(min, _) => min == 0 || is_nullable(tree.child(0)),
    }
}

/// Whether `tree` ends in a group that loops, whose last state libxml2 shares with what is around it.
fn ends_in_loop(tree: impl Tree) -> bool {
    match tree.shape() {
        Shape::Concat(len @ 1..) => ends_in_loop(tree.child(len - 1)),
        Shape::Repeat(_, None) => !matches!(tree.child(0).shape(), Shape::Set(_)),
        _ => false,
    }
}

fn is_xml(symbol: u32) -> bool {
    matches!(symbol, 0x09 | 0x0A | 0x0D | 0x20..=0xFFFD | 0x1_0000..)
}

impl Printer<'_> {
    pub(super) fn xsd_pattern(&mut self, tree: impl Tree) -> Result {
        self.xsd_node(tree, Level::Alt, Within::Sequence)
    }

    fn xsd_node(&mut self, tree: impl Tree, place: Level, within: Within) -> Result {
        match tree.shape() {
            Shape::Empty | Shape::Alt(0) | Shape::Set(0) => self.put(r"[^\s\S]"),
            Shape::Epsilon | Shape::Concat(0) => self.put("()"),
            Shape::Set(_) => self.set(tree),
            Shape::Concat(len) => (0..len)
                .try_for_each(|index| self.xsd_node(tree.child(index), Level::Concat, within)),
            Shape::Alt(_) if place > Level::Alt => self.xsd_group(tree),
            Shape::Alt(len) => self.xsd_branches(tree, len),
            Shape::Repeat(min, max) => self.xsd_repeat(tree.child(0), min, max, within),
        }
    }

    fn xsd_branches(&mut self, tree: impl Tree, len: usize) -> Result {
        self.xsd_first_branch(tree.child(0))?;
        (1..len).try_for_each(|index| {
            self.put("|")?;
            self.xsd_node(tree.child(index), Level::Alt, Within::Choice)
        })
    }

    fn xsd_first_branch(&mut self, tree: impl Tree) -> Result {
        self.xsd_node(tree, Level::Alt, Within::Choice)?;
        self.put(if ends_in_loop(tree) { "()" } else { "" })
    }

    fn xsd_group(&mut self, tree: impl Tree) -> Result {
        self.put("(")?;
        self.xsd_first_branch(tree)?;
        self.put(")")
    }

    fn xsd_repeat(
        &mut self,
        inner: impl Tree,
        min: u32,
        max: Option<u32>,
        within: Within,
    ) -> Result {
        let is_count = !matches!((min, max), (0 | 1, None) | (0, Some(1)));
        let is_fixed = max == Some(min) && within == Within::Sequence;
        match inner.shape() {
            Shape::Set(1..) if !is_count || is_fixed => self.set(inner)?,
            _ => self.xsd_group(inner)?,
        }
        self.quantifier(
            if is_count && is_nullable(inner) {
                0
            } else {
                min
            },
            max,
        )
    }

    pub(super) fn xsd_set(&mut self, members: Members<impl Tree>) -> Result {
        let mut usable = members.symbols().filter(|&symbol| is_xml(symbol));
        let Some(first) = usable.next() else {
            return Err(self.unwritable(members.first()));
        };
        let others = members.complement();
        if usable.next().is_none() {
            self.symbol(first, Place::Outside)
        } else if !members.contains(char::MAX.into()) {
            self.put("[")?;
            self.ranged(members, Place::Inside)?;
            self.put("]")
        } else if others.symbols().any(is_xml) {
            self.put(r"[\s\S-[")?;
            self.ranged(others, Place::Inside)?;
            self.put("]]")
        } else {
            self.put(r"[\s\S]")
        }
    }

    /// Writes the symbols that must not begin a range, and returns the range that is left.
    pub(super) fn xsd_trim(&mut self, mut first: u32, mut last: u32) -> Result<(u32, u32)> {
        while first <= last
            && (first < 0x20 || !is_xml(first) || self.is_special(first, Place::Inside))
        {
            if is_xml(first) {
                self.symbol(first, Place::Inside)?;
            }
            first = successor(first);
        }
        while first < last && !is_xml(last) {
            last = predecessor(last);
        }
        Ok((first, last))
    }
}
