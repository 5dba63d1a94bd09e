//! Checks a `regex(...)` label. The kernel parses it, and this module puts what the kernel finds into words.

mod doubts;
mod faults;
mod textbook;

use nfa2regex_common::{Help, Message, Remedy};
use nfa2regex_kernel::operators::{self, Operator};
use nfa2regex_kernel::read::{RegexOptions, Scope};
use nfa2regex_kernel::{Dialect, Expr, Node, Unit};

use super::products::{EMPTY_LABEL, too_large};
use super::{Checker, Context};
use crate::Place;
use crate::clues::Clue;
use crate::diagnostics::{Reported, Result};
use crate::syntax::Text;
use doubts::Doubts;

pub(super) use doubts::{lazy_quantifier, looks_like_regex};

/// How much of a regex an error shows on either side of the fault.
const SHOWN: usize = 40;

impl Checker<'_, '_> {
    pub(super) fn regex(
        &mut self,
        text: &Text,
        options: &RegexOptions,
        context: Context,
    ) -> Result<Expr> {
        let place = text.place;
        self.require_text("regex", place)?;
        let text = &self
            .session
            .evaluate(text, self.diagnostics)
            .inspect_err(|_| self.incomplete = true)?;
        if options.dialect == Some(Dialect::Textbook) {
            return self.textbook(text, options, place);
        }
        let parsed = options
            .parse(&mut self.machine.algebra, text)
            .map_err(|fault| {
                let message = faults::message(&fault, text, options.dialect);
                self.fail_inside(text, fault.offset, place, message)
            })?;
        let expr = options
            .language(&mut self.machine.algebra, &parsed)
            .map_err(|limit| self.fail(place, too_large(limit, "this regex's look-around")))?;

        if context != Context::Assertion && self.machine.algebra.as_piece(expr).is_some() {
            let clue = Clue::Regex(options.clone(), parsed.term.clone());
            self.machine.clues.push(clue);
        }
        let expr = self.search_within_alphabet(expr, options, place)?;

        let is_printed = context != Context::Assertion && !self.item.options.no_pattern;
        let target = self.item.options.conversion.dialect;
        let doubts = Doubts {
            text,
            options,
            parsed: &parsed,
            in_lexer: self.item.token_type.is_some(),
            target: target.filter(|_| is_printed && self.item.unit == Unit::Char),
        };
        if expr == Expr::EMPTY
            && let Some(message) = doubts.no_word()
        {
            let (place, message) = self.point_into(text, None, place, message);
            self.diagnostics.warn(place, EMPTY_LABEL, message);
            return Ok(expr);
        }
        for (message, offset) in doubts.all() {
            let (place, message) = self.point_into(text, offset, place, message);
            self.diagnostics.warn(place, "doubtful_regex", message);
        }
        Ok(expr)
    }

    /// The text around a match is any text, so it keeps to the `alphabet` as `_*` does.
    fn search_within_alphabet(
        &mut self,
        expr: Expr,
        options: &RegexOptions,
        place: Place,
    ) -> Result<Expr> {
        let (Some(Scope::Anywhere), Some(Ok(alphabet))) = (options.scope, &self.alphabet) else {
            return Ok(expr);
        };
        let algebra = &mut self.machine.algebra;
        let any = algebra.set(alphabet);
        let texts = algebra.verbatim(Node::Repeat(any, 0, None));
        operators::product(algebra, expr, Operator::And, texts)
            .map(|product| product.label)
            .map_err(|limit| self.fail(place, too_large(limit, "this regex")))
    }

    fn fail_inside(
        &mut self,
        value: &str,
        offset: Option<usize>,
        place: Place,
        message: Message,
    ) -> Reported {
        let (place, message) = self.point_into(value, offset, place, message);
        self.fail(place, message)
    }

    /// Narrows a message about the literal at `place` to an offset in its value.
    fn point_into(
        &self,
        value: &str,
        offset: Option<usize>,
        place: Place,
        mut message: Message,
    ) -> (Place, Message) {
        // A regex with no quotes around it has no call to put its options in.
        if self.session.sources.text(place) != Some(value) {
            message.help.iter_mut().for_each(word_as_call);
        }
        let Some(offset) = offset else {
            return (place, message);
        };
        let (before, after) = value.split_at(offset);
        // Only the command shows a text, and only without escapes is that the value.
        if let Some(written) = self.session.sources.text(place)
            && let Some(inside) = (written == value)
                .then_some(0)
                .or(written.find('"').map(|quote| quote + 1))
            && written[inside..].starts_with(value)
        {
            let start = place.start + inside + offset;
            let end = start + after.chars().next().map_or(0, char::len_utf8);
            return (Place::new(place.source, start..end), message);
        }
        // Stable Rust cannot point inside a literal, so the message does.
        let line = |c: &char| *c != '\n';
        let before: Vec<_> = before.chars().rev().take_while(line).take(SHOWN).collect();
        let after = after.chars().take_while(line).take(SHOWN);
        let shown: String = before.iter().rev().copied().chain(after).collect();
        message.text += &format!("\n    {shown}\n    {}^", " ".repeat(before.len()));
        (place, message)
    }
}

/// Words a remedy that names a flag of `-r` as the argument of `regex(...)` that does the same.
fn word_as_call(help: &mut Help) {
    if let Help::Remedy(Remedy::Option(name, value), effect) = help {
        let argument = match (*name, value) {
            ("flags", Some(flags)) => format!("flags = {flags:?}"),
            (_, Some(dialect)) => dialect.clone(),
            (scope, None) => scope.to_owned(),
        };
        *help = Help::Advice(format!("`regex(\"…\", {argument})` {effect}"));
    }
}
