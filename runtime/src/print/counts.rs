//! Repetition, within the counts that each engine takes.

use super::{Level, Printer, Result, Shape, Tree};
use crate::Dialect;

/// The largest count in RE2, where counts that nest are multiplied.
const RE2_COUNT: u32 = 1000;
/// The largest count in a dialect with no limit that matters.
pub const ANY_COUNT: u32 = i32::MAX.unsigned_abs();

/// The largest count that `dialect` takes after `inner`. It is at least 1.
pub fn largest_count(dialect: Dialect, inner: impl Tree) -> u32 {
    match dialect {
        Dialect::Posix => 255,
        Dialect::Pcre => 65_535,
        Dialect::Re2 => RE2_COUNT / nested_counts(inner),
        Dialect::Rust
        | Dialect::JavaScript
        | Dialect::Python
        | Dialect::Java
        | Dialect::Xsd
        | Dialect::Textbook
        | Dialect::Latex => ANY_COUNT,
    }
}

/// The largest product of counts that nest in `tree`, once they are split for RE2.
fn nested_counts(tree: impl Tree) -> u32 {
    match tree.shape() {
        Shape::Empty | Shape::Epsilon | Shape::Set(_) => 1,
        Shape::Concat(len) | Shape::Alt(len) => {
            let mut largest = 1;
            for index in 0..len {
                largest = largest.max(nested_counts(tree.child(index)));
            }
            largest
        }
        Shape::Repeat(min, max) => {
            let inner = nested_counts(tree.child(0));
            inner * max.unwrap_or(min).clamp(1, RE2_COUNT / inner)
        }
    }
}

impl Printer<'_> {
    /// Counts beyond the dialect's largest are split: x{a,b} x{c,d} = x{a+c,b+d}.
    pub(super) fn repeat(
        &mut self,
        inner: impl Tree,
        mut min: u32,
        mut max: Option<u32>,
    ) -> Result {
        if max.unwrap_or(min) > 1 {
            let largest = largest_count(self.style.dialect, inner);
            while max.unwrap_or(min) > largest {
                let low = min.min(largest);
                let high = if low == 0 { largest } else { low };
                self.quantified(inner, low, Some(high))?;
                min -= low;
                max = max.map(|max| max - high);
            }
        }
        self.quantified(inner, min, max)
    }

    fn quantified(&mut self, inner: impl Tree, min: u32, max: Option<u32>) -> Result {
        if min == 1 && max == Some(1) {
            return self.node(inner, Level::Concat);
        }
        self.node(inner, Level::Atom)?;
        self.quantifier(min, max)
    }

    pub(super) fn quantifier(&mut self, min: u32, max: Option<u32>) -> Result {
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
