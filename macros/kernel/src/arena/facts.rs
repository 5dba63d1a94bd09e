//! Works out how long each expression is when printed, once, from the lengths of its children.

use std::rc::Rc;

use super::{Arena, Node};
use crate::Symbols;

/// How tightly a printed expression binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    Alt,
    Concat,
    Atom,
}

/// What is known about an expression without walking it.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    /// Printed length, with `(?:` as one character. Saturates at [`HUGE`].
    pub size: usize,
    /// How many groups that includes.
    pub groups: usize,
    pub depth: u32,
    pub nullable: bool,
    pub binding: Binding,
}

/// A size beyond any limit, yet small enough to add and multiply safely.
pub const HUGE: usize = 1 << 28;

impl Facts {
    /// Printed length, with `(?:` as three characters.
    pub fn length(self) -> usize {
        self.size + 2 * self.groups
    }

    /// The size as a part of a concatenation.
    pub fn as_factor(self) -> usize {
        if let Binding::Alt = self.binding {
            self.size + 2
        } else {
            self.size
        }
    }

    /// The size under a quantifier.
    pub fn as_atom(self) -> usize {
        if let Binding::Atom = self.binding {
            self.size
        } else {
            self.size + 2
        }
    }
}

impl Arena {
    /// The facts of `node`, from those of its children, and its spelling if it is a named set.
    pub(super) fn measure(&self, node: &Node) -> (Facts, Option<Rc<str>>) {
        let mut facts = Facts {
            size: 0,
            groups: 0,
            depth: 0,
            nullable: false,
            binding: Binding::Concat,
        };
        let mut spelling = None;
        match node {
            Node::Empty => facts.size = r"[^\s\S]".len(),
            Node::Epsilon => (facts.size, facts.nullable) = ("()".len(), true),
            Node::Set(symbols) if self.textbook => {
                // A union of its members, or else Σ.
                let width = |(first, last): (u32, u32)| (last - first) as usize + 1;
                let is_all = *symbols == Symbols::all(self.unit());
                let members = if is_all {
                    1
                } else {
                    symbols.ranges().map(width).sum()
                };
                facts.size = 2 * members - 1;
                facts.binding = if members > 1 {
                    Binding::Alt
                } else {
                    Binding::Atom
                };
            }
            Node::Set(symbols) => {
                (facts.size, spelling) = self.spell(symbols);
                facts.binding = Binding::Atom;
            }
            Node::Concat(parts) | Node::Alt(parts) => {
                let concat = matches!(node, Node::Concat(_));
                facts.nullable = concat;
                for &part in &**parts {
                    let part = self.facts(part);
                    facts.size = facts.size.saturating_add(if concat {
                        part.as_factor()
                    } else {
                        part.size + 1
                    });
                    facts.groups +=
                        part.groups + (concat && matches!(part.binding, Binding::Alt)) as usize;
                    facts.depth = if part.depth > facts.depth {
                        part.depth
                    } else {
                        facts.depth
                    };
                    if part.nullable != concat {
                        facts.nullable = !concat;
                    }
                }
                if !concat {
                    (facts.size, facts.binding) = (facts.size - 1, Binding::Alt);
                }
            }
            &Node::Repeat(inner, min, max) => {
                let inner = self.facts(inner);
                facts.size = self.repeat_size(inner, min, max);
                facts.groups = inner.groups + !matches!(inner.binding, Binding::Atom) as usize;
                (facts.depth, facts.nullable) = (inner.depth, min == 0 || inner.nullable);
            }
        }
        facts.depth += 1;
        if facts.size > HUGE {
            (facts.size, facts.groups) = (HUGE, 0);
        }
        (facts, spelling)
    }

    /// The size of `inner{min,max}`. Textbook notation writes the copies out.
    pub fn repeat_size(&self, inner: Facts, min: u32, max: Option<u32>) -> usize {
        let digits = |n: u32| n.checked_ilog10().unwrap_or(0) as usize + 1;
        if self.textbook {
            let rest = max.map_or(inner.as_atom() + 1, |max| {
                ((max - min) as usize).saturating_mul(inner.size + 4)
            });
            return (min as usize)
                .saturating_mul(inner.as_factor())
                .saturating_add(rest)
                .min(HUGE);
        }
        inner.as_atom()
            + match (min, max) {
                (0 | 1, None) | (0, Some(1)) => 1,
                (_, None) => digits(min) + 3,
                (_, Some(max)) if min == max => digits(min) + 2,
                (_, Some(max)) => digits(min) + digits(max) + 3,
            }
    }
}
