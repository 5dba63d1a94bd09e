//! Textbook notation, plain and for LaTeX.
//!
//! Its only operators are union, concatenation and star, so classes and counts are written out.

use core::fmt::{self, Write};

use super::class::Members;
use super::{Level, Printer, Result, Shape, Tree, Unit};
use crate::Dialect;

/// The most symbols that a class is written out as.
const MAX_LISTED: u32 = 256;

impl Printer<'_> {
    pub(super) fn textbook(&mut self, tree: impl Tree, place: Level) -> Result {
        let shape = tree.shape();
        let level = match shape {
            Shape::Alt(_) | Shape::Repeat(0, Some(1)) => Level::Alt,
            Shape::Set(1..) if self.is_union(tree) => Level::Alt,
            Shape::Concat(_) | Shape::Repeat(..) => Level::Concat,
            Shape::Empty | Shape::Epsilon | Shape::Set(_) => Level::Atom,
        };
        self.put(if level < place { "(" } else { "" })?;
        match shape {
            // The braces keep a letter that follows out of the command's name.
            Shape::Empty | Shape::Set(0) if place > Level::Alt => {
                self.either("∅", r"{\emptyset}")?
            }
            Shape::Epsilon | Shape::Concat(0) | Shape::Repeat(_, Some(0)) if place > Level::Alt => {
                self.either("ε", r"{\varepsilon}")?
            }
            Shape::Empty | Shape::Alt(0) | Shape::Set(0) => self.either("∅", r"\emptyset")?,
            Shape::Epsilon | Shape::Concat(0) | Shape::Repeat(_, Some(0)) => self.epsilon()?,
            Shape::Set(_) => self.textbook_set(tree)?,
            Shape::Concat(len) => (0..len).try_for_each(|i| {
                self.gap(i > 0)?;
                self.textbook(tree.child(i), Level::Concat)
            })?,
            Shape::Alt(len) => (0..len).try_for_each(|i| {
                self.plus(i > 0)?;
                self.textbook(tree.child(i), Level::Alt)
            })?,
            Shape::Repeat(0, Some(1)) => self.or_epsilon(tree.child(0))?,
            Shape::Repeat(min, max) => self.copies(tree.child(0), min, max)?,
        }
        self.put(if level < place { ")" } else { "" })
    }

    fn is_union(&self, set: impl Tree) -> bool {
        let members = Members::of(set, self.style.unit);
        members.count() > 1 && members.complement().count() > 0
    }

    fn copies(&mut self, inner: impl Tree, min: u32, max: Option<u32>) -> Result {
        for copy in 0..max.unwrap_or(min.saturating_add(1)) {
            self.gap(copy > 0)?;
            if copy < min {
                self.textbook(inner, Level::Concat)?;
            } else if max.is_some() {
                self.put("(")?;
                self.or_epsilon(inner)?;
                self.put(")")?;
            } else {
                self.textbook(inner, Level::Atom)?;
                self.either("*", "^*")?;
            }
        }
        Ok(())
    }

    fn or_epsilon(&mut self, inner: impl Tree) -> Result {
        self.textbook(inner, Level::Alt)?;
        self.plus(true)?;
        self.epsilon()
    }

    fn textbook_set(&mut self, set: impl Tree) -> Result {
        if self.style.unit == Unit::Variant {
            self.either("", r"\mathit{")?;
            let latex = self.style.dialect == Dialect::Latex;
            let written = if latex {
                set.write_name(&mut LatexName(self.out), Dialect::Latex)
            } else {
                set.write_name(self.out, Dialect::Textbook)
            };
            written.transpose()?;
            return self.either("", "}");
        }
        let members = Members::of(set, self.style.unit);
        if members.complement().count() == 0 {
            return self.either("Σ", r"{\Sigma}");
        }
        if members.count() > MAX_LISTED {
            return Err(self.unsupported(members.too_many(MAX_LISTED)));
        }
        members.symbols().enumerate().try_for_each(|(i, symbol)| {
            self.plus(i > 0)?;
            if self.style.dialect == Dialect::Latex {
                self.latex_symbol(symbol)
            } else {
                self.plain_symbol(symbol)
            }
        })
    }

    fn plain_symbol(&mut self, code: u32) -> Result {
        let Some(c) = self.visible(code) else {
            return self.escape(code);
        };
        self.put(if r"\+|∪*() εϵɛλΛ∅Σ".contains(c) {
            r"\"
        } else {
            ""
        })?;
        Ok(self.out.write_char(c)?)
    }

    /// Anything but a letter or digit is set in typewriter type, so that it cannot pass for an
    /// operator. MathJax 3 knows few escapes in text, and no `\char`.
    fn latex_symbol(&mut self, code: u32) -> Result {
        Ok(match self.visible(code) {
            Some(c) if c.is_ascii_alphanumeric() => self.out.write_char(c),
            Some(' ') => self.out.write_str(r"{\sqcup}"),
            Some(c @ ('$' | '{' | '}')) => write!(self.out, r"\texttt{{\{c}}}"),
            Some(c @ ('#' | '%' | '&' | '_')) => write!(self.out, r"\mathtt{{\{c}}}"),
            // As text, the last two would become curly quotes.
            Some(c @ ('\\' | '^' | '~' | '\'' | '`')) => write!(self.out, r"\verb|{c}|"),
            Some(c) => write!(self.out, r"\texttt{{{c}}}"),
            None if self.style.unit == Unit::Byte => write!(self.out, r"\texttt{{<0x{code:02X}>}}"),
            None => write!(self.out, r"\texttt{{<U+{code:04X}>}}"),
        }?)
    }

    fn either(&mut self, plain: &str, latex: &str) -> Result {
        self.put(if self.style.dialect == Dialect::Latex {
            latex
        } else {
            plain
        })
    }

    fn epsilon(&mut self) -> Result {
        self.either("ε", r"\varepsilon")
    }

    fn plus(&mut self, needed: bool) -> Result {
        match self.style.unit {
            _ if !needed => Ok(()),
            Unit::Variant => self.put(" + "),
            Unit::Char | Unit::Byte => self.put("+"),
        }
    }

    /// Names need a space between them.
    fn gap(&mut self, needed: bool) -> Result {
        if needed && self.style.unit == Unit::Variant {
            self.either(" ", r"\;")
        } else {
            Ok(())
        }
    }
}

/// Escapes `_`, the one character of an identifier that LaTeX acts on.
struct LatexName<'a>(&'a mut dyn Write);

impl Write for LatexName<'_> {
    fn write_str(&mut self, name: &str) -> fmt::Result {
        name.chars().try_for_each(|c| {
            if c == '_' {
                self.0.write_str(r"\_")
            } else {
                self.0.write_char(c)
            }
        })
    }
}
