//! A Markdown page of bounded length, on which the user's text only ever appears as code.

use crate::algebra::Binding;
use crate::{Algebra, Conversion, Expr, abridge};

/// Steps are dropped once the page is this long.
const MAX_BYTES: usize = 48_000;
const MAX_LINES: usize = 40;
const MAX_EXPR: usize = 160;
const MAX_NAME: usize = 40;
const MAX_RESULT: usize = 2_000;

pub struct Page<'a> {
    pub algebra: &'a Algebra,
    /// The states' names, then those of the source and the sink.
    names: Vec<String>,
    text: String,
    pub abridged: bool,
}

impl<'a> Page<'a> {
    pub fn new(algebra: &'a Algebra, names: Vec<String>) -> Self {
        let mut page = Self {
            algebra,
            names: Vec::new(),
            text: String::new(),
            abridged: false,
        };
        page.rename(names);
        page
    }

    pub fn rename(&mut self, names: Vec<String>) {
        self.names = names.iter().map(|name| abridge(name, MAX_NAME)).collect();
        for fresh in ["START", "END"] {
            let mut fresh = fresh.to_owned();
            while self.names.contains(&fresh) {
                fresh.push('\'');
            }
            self.names.push(fresh);
        }
    }

    pub fn source(&self) -> usize {
        self.names.len() - 2
    }

    pub fn sink(&self) -> usize {
        self.names.len() - 1
    }

    pub fn name(&self, node: usize) -> &str {
        &self.names[node]
    }

    /// Some states' names, for use in a sentence.
    pub fn list(&self, nodes: &[usize]) -> String {
        let mut names: Vec<_> = nodes
            .iter()
            .take(MAX_LINES)
            .map(|&node| span(self.name(node)))
            .collect();
        names.extend(
            (nodes.len() > MAX_LINES).then(|| format!("and {} more", nodes.len() - MAX_LINES)),
        );
        names.join(", ")
    }

    pub fn expr(&self, expr: Expr) -> String {
        self.algebra.show(expr, MAX_EXPR)
    }

    /// `expr`, in brackets if it would not otherwise bind as tightly as `binding`.
    pub fn operand(&self, expr: Expr, binding: Binding) -> String {
        let own = self.algebra.facts(expr).binding;
        let bare =
            own == binding || own == Binding::Atom || expr == Expr::EMPTY || expr == Expr::EPSILON;
        if bare {
            self.expr(expr)
        } else {
            format!("({})", self.expr(expr))
        }
    }

    /// Whether there is room for another step.
    pub fn has_room(&mut self) -> bool {
        self.abridged |= self.text.len() > MAX_BYTES;
        self.text.len() <= MAX_BYTES
    }

    pub fn paragraph(&mut self, text: &str) {
        self.text += text;
        self.text += "\n\n";
    }

    /// A block of formulas.
    pub fn block(&mut self, line: impl Fn(&Self, usize) -> String, count: usize) {
        let mut lines: Vec<_> = (0..count.min(MAX_LINES))
            .map(|index| abridge(&line(self, index), 8 * MAX_EXPR))
            .collect();
        lines.extend((count > MAX_LINES).then(|| format!("… and {} more", count - MAX_LINES)));
        self.paragraph(&fenced("text", &lines.join("\n")));
    }

    pub fn finish(mut self, conversion: &Conversion) -> String {
        if self.abridged {
            self.paragraph("Some steps and diagrams are left out, for their size.");
        }
        self.paragraph("## Result");
        self.paragraph(if conversion.verified {
            "This pattern was read back and proved equal to the automaton:"
        } else {
            "The proof of this pattern ran out of budget:"
        });
        self.text + &code_block(&conversion.pattern) + "\n"
    }
}

/// More backticks than `text` has in a row, and at least `least`.
fn ticks(text: &str, least: usize) -> String {
    "`".repeat(
        text.split(|c| c != '`')
            .map(|run| run.len() + 1)
            .max()
            .unwrap_or(0)
            .max(least),
    )
}

/// A code span that holds any one-line `text`.
pub fn span(text: &str) -> String {
    let pad = if text.is_empty() || text.starts_with(['`', ' ']) || text.ends_with(['`', ' ']) {
        " "
    } else {
        ""
    };
    format!("{0}{pad}{text}{pad}{0}", ticks(text, 1))
}

/// A pattern as a code block, cut short if it is long.
pub fn code_block(pattern: &str) -> String {
    fenced("text", &abridge(pattern, MAX_RESULT))
}

/// A code block that holds any `text`. Naming a language keeps rustdoc from running it.
pub fn fenced(language: &str, text: &str) -> String {
    format!("{0}{language}\n{text}\n{0}", ticks(text, 3))
}
