//! Writes the formulas of a derivation in the same dialect as its result.
//!
//! So `+` has one meaning from the first step to the last: union in the textbook dialects, and
//! repetition in the others.

use nfa2regex_common::abridge;
use nfa2regex_engine::Options;
use nfa2regex_kernel::arena::{Binding, PrintError};
use nfa2regex_kernel::{Arena, Dialect, Expr, Node, Symbols, Unit};

#[derive(Clone, Copy)]
pub struct Notation<'a> {
    pub arena: &'a Arena,
    dialect: Dialect,
}

impl<'a> Notation<'a> {
    pub fn new(arena: &'a Arena, options: &Options) -> Self {
        let dialect = options.dialect.unwrap_or(arena.unit().default_dialect());
        Self { arena, dialect }
    }

    /// The same notation, for the expressions of another arena.
    pub fn over(self, arena: &Arena) -> Notation<'_> {
        Notation {
            arena,
            dialect: self.dialect,
        }
    }

    pub fn is_textbook(self) -> bool {
        matches!(self.dialect, Dialect::Textbook | Dialect::Latex)
    }

    fn sign(self, plain: &'static str, latex: &'static str) -> &'static str {
        if self.dialect == Dialect::Latex {
            latex
        } else {
            plain
        }
    }

    pub fn or(self) -> &'static str {
        if self.is_textbook() { " + " } else { " | " }
    }

    /// What stands between the factors of a formula.
    pub fn times(self) -> &'static str {
        self.sign(" ", r" \, ")
    }

    pub fn star(self) -> &'static str {
        self.sign("*", "^*")
    }

    pub fn arrow(self) -> &'static str {
        self.sign(" → ", r" \to ")
    }

    /// A state's name in a formula.
    pub fn variable(self, name: &str) -> String {
        if self.dialect != Dialect::Latex || name.is_empty() {
            return name.to_owned();
        }
        // The printer knows how to keep each character from acting as LaTeX.
        let mut arena = Arena::new(Unit::Char);
        let word = arena.word(name.chars().map(u32::from));
        format!(r"\mathbf{{{}}}", self.over(&arena).expr(word, usize::MAX))
    }

    /// `expr`, cut short after `limit` characters.
    pub fn expr(self, expr: Expr, limit: usize) -> String {
        let style = self.arena.plain_style(self.dialect);
        let text = match self.arena.print(expr, style, limit) {
            _ if !self.is_textbook() && expr == Expr::EMPTY => "∅".to_owned(),
            _ if !self.is_textbook() && expr == Expr::EPSILON => "ε".to_owned(),
            Ok(text) if !self.is_textbook() && (text == "∅" || text == "ε") => {
                format!("[{text}]")
            }
            Ok(text) => text,
            Err(PrintError::TooLong(text)) => text + "…",
            Err(PrintError::Unsupported(_)) if self.is_textbook() => self.piecewise(expr, limit),
            Err(PrintError::Unsupported(_)) => self.arena.show(expr, limit),
        };
        // POSIX has no escapes, and writes control characters as they are.
        abridge(&text, usize::MAX)
    }

    /// `expr`, in brackets if it would not otherwise bind as tightly as `binding`.
    pub fn operand(self, expr: Expr, binding: Binding, limit: usize) -> String {
        let own = self.binding(expr);
        let text = self.expr(expr, limit);
        if own == binding || own == Binding::Atom {
            text
        } else {
            format!("({text})")
        }
    }

    /// `expr` as the label of an arrow in a picture.
    #[cfg(feature = "diagram")]
    pub fn label(self, expr: Expr) -> String {
        /// About three lines. The formula beside a picture has the rest.
        const MAX_LABEL: usize = 72;
        // Nothing will typeset LaTeX there, so it becomes the glyphs that it stands for.
        let dialect = match self.dialect {
            Dialect::Latex => Dialect::Textbook,
            dialect => dialect,
        };
        let text = Self { dialect, ..self }.expr(expr, MAX_LABEL);
        match self.arena.unit() {
            Unit::Variant => text,
            Unit::Char | Unit::Byte => text.replace(' ', "␣"),
        }
    }

    fn binding(self, expr: Expr) -> Binding {
        // A textbook lists a class as a union, unless it is Σ or too large.
        let is_listed = |set: &Symbols| {
            set.iter().nth(1).is_some() && self.expr(expr, usize::MAX).contains('+')
        };
        match self.arena.node(expr) {
            Node::Empty | Node::Epsilon => Binding::Atom,
            Node::Set(set) if self.is_textbook() && is_listed(set) => Binding::Alt,
            Node::Repeat(_, 0, Some(1)) if self.is_textbook() => Binding::Alt,
            _ => self.arena.facts(expr).binding,
        }
    }

    /// Textbook notation for an expression with a class that is too large to list, which keeps its
    /// square brackets. A step can hold one although the result does not: `[^a]` + `a` is Σ.
    fn piecewise(self, expr: Expr, limit: usize) -> String {
        let join = |parts: &[Expr], sign: &str, binding| {
            let mut text = String::new();
            for (index, &part) in parts.iter().enumerate() {
                let Some(room) = limit.checked_sub(text.chars().count() + 1) else {
                    return text + "…";
                };
                text += if index == 0 { "" } else { sign };
                text += &match binding {
                    Binding::Alt => self.expr(part, room),
                    _ => self.operand(part, binding, room),
                };
            }
            text
        };
        match self.arena.node(expr) {
            Node::Concat(parts) => join(parts, "", Binding::Concat),
            Node::Alt(branches) => join(branches, "+", Binding::Alt),
            &Node::Repeat(inner, min, max) => {
                let once = join(&[inner], "", Binding::Atom);
                match (min, max) {
                    (0, Some(1)) => join(&[inner, Expr::EPSILON], "+", Binding::Alt),
                    (0, None) => once + self.star(),
                    (_, None) => format!("{once}^{{{min},}}"),
                    (_, Some(max)) => format!("{once}^{{{min},{max}}}"),
                }
            }
            Node::Empty | Node::Epsilon | Node::Set(_) => self.arena.show(expr, limit),
        }
    }
}
