//! Groups, alternation, repetition and anchors, in the dialects that engines read.

use super::{Case, Level, Printer, Result, Shape, Tree, Unit};
use crate::Dialect;

impl Printer<'_> {
    pub(super) fn engine_pattern(&mut self, tree: impl Tree) -> Result {
        // Outside these three, `$` also matches before a final newline.
        let (begin, end) = match self.style.dialect {
            _ if !self.style.anchored => ("", ""),
            Dialect::Rust | Dialect::JavaScript | Dialect::Posix => ("^", "$"),
            Dialect::Python => (r"\A", r"\Z"),
            _ => (r"\A", r"\z"),
        };
        self.put(begin)?;
        let rust_bytes = self.style.dialect == Dialect::Rust && self.style.unit == Unit::Byte;
        if rust_bytes && !self.style.plain && !is_ascii(tree) {
            self.put("(?-u:")?;
            self.node(tree, Level::Alt)?;
            self.put(")")?;
        } else {
            self.node(
                tree,
                if self.style.anchored {
                    Level::Concat
                } else {
                    Level::Alt
                },
            )?;
        }
        self.put(end)
    }

    pub(super) fn group_opener(&self) -> &'static str {
        if self.style.dialect == Dialect::Posix || self.style.plain {
            "("
        } else {
            "(?:"
        }
    }

    /// The functions that recurse are kept small, so that the deepest tree prints on a 1 MB stack
    /// without optimisation.
    pub(super) fn node(&mut self, tree: impl Tree, place: Level) -> Result {
        let shape = tree.shape();
        // A repetition is no atom: a second quantifier would read as lazy or possessive.
        let level = match shape {
            Shape::Alt(1..) => Level::Alt,
            Shape::Set(1..) => Level::Atom,
            _ => Level::Concat,
        };
        match shape {
            _ if level < place => self.group(tree),
            Shape::Concat(len @ 1..) | Shape::Alt(len @ 1..) => self.children(tree, 0..len, level),
            Shape::Repeat(min, max)
                if max == Some(min) && self.is_shorter_spelt_out(tree.child(0), min) =>
            {
                (0..min).try_for_each(|_| self.node(tree.child(0), Level::Concat))
            }
            Shape::Repeat(min, max) => self.repeat(tree.child(0), min, max),
            _ => self.leaf(tree),
        }
    }

    fn leaf(&mut self, tree: impl Tree) -> Result {
        let posix = self.style.dialect == Dialect::Posix;
        match (tree.shape(), self.case) {
            (Shape::Set(1..), Case::Exact(_)) => self.set(tree),
            (Shape::Set(1..), Case::Folded(flag)) => {
                self.set(flag.reduce(tree).expect("a flag covers only closed sets"))
            }
            // POSIX leaves `()` undefined, and in JavaScript `//` starts a comment.
            (Shape::Epsilon | Shape::Concat(_), _) => self.put(if posix { "a{0}" } else { "(?:)" }),
            _ => self.put(if posix { "a^" } else { r"[^\s\S]" }),
        }
    }

    /// Counts beyond the dialect's largest are split: x{a,b} x{c,d} = x{a+c,b+d}.
    fn repeat(&mut self, inner: impl Tree, mut min: u32, mut max: Option<u32>) -> Result {
        let largest = match self.style.dialect {
            Dialect::Posix => 255,
            Dialect::Pcre => 65_535,
            _ => i32::MAX.unsigned_abs(),
        };
        while max.unwrap_or(min) > largest {
            let (low, high) = if min > 0 {
                (min.min(largest), min.min(largest))
            } else {
                (0, largest)
            };
            self.quantified(inner, low, Some(high))?;
            (min, max) = (min - low, max.map(|max| max - high));
        }
        self.quantified(inner, min, max)
    }

    fn quantified(&mut self, inner: impl Tree, min: u32, max: Option<u32>) -> Result {
        self.node(inner, Level::Atom)?;
        self.quantifier(min, max)
    }

    fn quantifier(&mut self, min: u32, max: Option<u32>) -> Result {
        match (min, max) {
            (0, None) => self.put("*"),
            (1, None) => self.put("+"),
            (0, Some(1)) => self.put("?"),
            (_, None) => Ok(write!(self.out, "{{{min},}}")?),
            (_, Some(max)) if min == max => Ok(write!(self.out, "{{{min}}}")?),
            (_, Some(max)) => Ok(write!(self.out, "{{{min},{max}}}")?),
        }
    }
}

fn is_ascii(tree: impl Tree) -> bool {
    match tree.shape() {
        Shape::Empty | Shape::Epsilon | Shape::Set(0) => true,
        Shape::Set(len) => tree.range(len - 1).1 < 0x80,
        Shape::Concat(len) | Shape::Alt(len) => (0..len).all(|i| is_ascii(tree.child(i))),
        Shape::Repeat(..) => is_ascii(tree.child(0)),
    }
}
