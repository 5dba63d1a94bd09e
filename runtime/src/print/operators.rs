//! Groups, concatenation, alternation and anchors, in the dialects that engines read.

use super::{Case, Flag, Level, Printer, Result, Shape, Tree, Unit};
use crate::Dialect;

impl Printer<'_> {
    pub(super) fn engine_pattern(&mut self, tree: impl Tree) -> Result {
        let dialect = self.style.dialect;
        let (begin, end) = match dialect {
            _ if !self.style.anchored => ("", ""),
            Dialect::Rust | Dialect::JavaScript | Dialect::Re2 | Dialect::Posix => ("^", "$"),
            // In the rest, `$` also matches before a final newline.
            Dialect::Python => (r"\A", r"\Z"),
            Dialect::Pcre | Dialect::Java => (r"\A", r"\z"),
            // These have printers of their own.
            Dialect::Xsd | Dialect::Textbook | Dialect::Latex => ("", ""),
        };
        self.put(begin)?;
        let rust_bytes = dialect == Dialect::Rust && self.style.unit == Unit::Byte;
        if rust_bytes && !self.style.plain && !is_ascii(tree) {
            self.put("(?-u:")?;
            self.with_case(Case::Exact(Flag::ONLY_ASCII), |it| {
                it.node(tree, Level::Alt)
            })?;
            self.put(")")?;
        } else if begin.is_empty() {
            self.node(tree, Level::Alt)?;
        } else {
            self.node(tree, Level::Concat)?;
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
        match (tree.shape(), self.case) {
            (Shape::Set(1..), Case::Exact(_)) => self.set(tree),
            (Shape::Set(1..), Case::Folded(flag)) => {
                let reduced = flag.reduce(tree).expect("a flag covers only closed sets");
                // Only the tree itself can have a name, such as `\d`.
                if reduced.has_letter() {
                    self.set(reduced)
                } else {
                    self.set(tree)
                }
            }
            (Shape::Epsilon | Shape::Concat(_), _) => self.put(match self.style.dialect {
                // POSIX leaves `()` undefined.
                Dialect::Posix => "a{0}",
                // In JavaScript, `//` would start a comment.
                _ => "(?:)",
            }),
            _ if self.style.dialect == Dialect::Posix => self.put("a^"),
            _ => self.put(r"[^\s\S]"),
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
