//! Checks a label's syntax tree, and turns it into a verbatim expression.

use nfa2regex_common::{Message, Remedy, limits};
use nfa2regex_kernel::{Expr, Node, Symbols, Unit};

use super::Checker;
use super::regex::lazy_quantifier;
use crate::diagnostics::{Reported, Result};
use crate::syntax::{Label, LabelKind, Name, Quantifier};
use crate::{Place, suggest};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Context {
    Transition,
    /// A coefficient, in which a variable is out of place.
    Equation,
    /// A `let` or the `alphabet`. Its symbols are checked where it is used.
    Definition,
    /// An assertion, which may well speak of symbols outside the alphabet.
    Assertion,
}

impl Checker<'_, '_> {
    pub(super) fn label(&mut self, label: &Label, context: Context) -> Result<Expr> {
        if context == Context::Equation
            && let Some(variable) = self.variable(label)
        {
            return Err(self.misplaced_variable(&variable));
        }
        let place = label.place;
        let expr = match &label.kind {
            LabelKind::Invalid => return Err(self.already_reported()),
            LabelKind::Literal(literal) => self.literal_label(literal)?,
            LabelKind::Range(ends) => self.range(ends, place)?,
            LabelKind::Name(name) => self.name(name, context)?,
            LabelKind::Regex(text, options) => self.regex(text, options, context)?,
            LabelKind::Decimal(decimal) => self.decimal(decimal, place)?,
            LabelKind::Lines(path) => self.lines(path)?,
            #[cfg(feature = "files")]
            LabelKind::Abnf(call) => self.abnf(call, place, context)?,
            // Opening any file reports that the feature is off.
            #[cfg(not(feature = "files"))]
            LabelKind::Abnf(call) => self.lines(&call.files[0])?,
            LabelKind::Complement(operand, mark) => self.complement(operand, *mark, context)?,
            LabelKind::Product(operands, operators) => {
                self.product(operands, operators, context)?
            }
            LabelKind::WithData(name) => self.variant_with_data(name)?,
            LabelKind::Any => self
                .any(place, "_")
                .map(|any| self.machine.algebra.set(&any))?,
            LabelKind::Not(inner) => {
                let excluded = self.set(inner, context, "`!`");
                let any = self.any(place, "!")?;
                self.machine.algebra.set(&any.minus(&excluded?))
            }
            LabelKind::Repeat(inner, quantifier) => {
                let Quantifier { min, max, .. } = *quantifier;
                if quantifier.looks_lazy {
                    let message =
                        lazy_quantifier().help("if any number of them is meant, write `*` alone");
                    self.diagnostics.warn(place, "lazy_quantifier", message);
                }
                let inner = self.label(inner, context)?;
                self.machine.algebra.verbatim(Node::Repeat(inner, min, max))
            }
            LabelKind::Sequence(parts) => self
                .labels(parts, context)
                .map(|parts| self.machine.algebra.sequence(&parts))?,
            LabelKind::Choice(branches) => self
                .labels(branches, context)
                .map(|it| self.machine.algebra.either(&it))?,
        };
        if self.machine.algebra.facts(expr).depth > limits::DEPTH {
            let text = format!(
                "with its names written out, this label nests deeper than the limit of {}",
                limits::DEPTH
            );
            return Err(self.reject(place, text, "split it over several transitions"));
        }
        let is_operator = matches!(label.kind, LabelKind::Product(..));
        if (label.children().is_empty() || is_operator)
            && matches!(context, Context::Transition | Context::Equation)
        {
            self.keep_to_alphabet(expr, place)?;
        }
        Ok(expr)
    }

    /// Lowers all of `labels`, so that each reports its own mistakes.
    pub(super) fn labels(&mut self, labels: &[Label], context: Context) -> Result<Vec<Expr>> {
        let results: Vec<_> = labels
            .iter()
            .map(|label| self.label(label, context))
            .collect();
        results.into_iter().collect()
    }

    /// A label that must match single symbols, as `user` needs.
    pub(super) fn set(&mut self, label: &Label, context: Context, user: &str) -> Result<Symbols> {
        let expr = self.label(label, context)?;
        self.machine.algebra.as_set(expr).ok_or_else(|| {
            self.reject(
                label.place,
                format!(
                    "{user} takes single symbols, but this can match a longer or an empty word"
                ),
                "use only symbols, ranges and `|`",
            )
        })
    }

    pub(super) fn any(&mut self, place: Place, operator: &str) -> Result<Symbols> {
        match self.alphabet.clone() {
            Some(alphabet) => alphabet,
            None if self.item.unit != Unit::Variant => Ok(Symbols::all(self.item.unit)),
            None if self.item.incomplete => Err(self.already_reported()),
            None => {
                let example = Remedy::Statement("alphabet Open | Read | Close;".to_owned());
                let message =
                    Message::new(format!("`{operator}` needs to know the enum's variants"));
                let mut message = message.remedy(example, "is how to list them");
                if operator == "_" {
                    message = message.help("for a variant's data, write `Data(..)`");
                }
                Err(self.fail(place, message))
            }
        }
    }

    fn keep_to_alphabet(&mut self, expr: Expr, place: Place) -> Result<()> {
        let Some(Ok(alphabet)) = &self.alphabet else {
            return Ok(());
        };
        let outside = self.machine.algebra.symbols_in(expr).minus(alphabet);
        if outside.is_empty() {
            return Ok(());
        }
        let names = &self.machine.algebra.alphabet;
        let symbol = names.show_symbol(names.example(&outside).1);
        Err(self.reject(
            place,
            format!("{symbol} is not in the alphabet"),
            "add it to `alphabet`, or remove it here",
        ))
    }

    fn name(&mut self, name: &Name, context: Context) -> Result<Expr> {
        match self
            .lets
            .get(&name.text)
            .copied()
            .or_else(|| self.outer(name))
        {
            Some(value) => value.inspect_err(|_| self.incomplete = true),
            None if self.item.unit == Unit::Variant => self.bare_variant(name),
            None => Err(self.unknown_name(name, context)),
        }
    }

    fn unknown_name(&mut self, Name { text, place }: &Name, context: Context) -> Reported {
        if self.diagnostics.is_full() {
            return self.already_reported();
        }
        if text == "if" && self.item.token_type.is_some() {
            let advice =
                "a rule can only ask about the next symbol: `if next(SET)` or `if !next(SET)`";
            return self.reject(*place, "this is no condition that a rule can have", advice);
        }
        let in_equation = context == Context::Equation;
        let is_letter = text.chars().count() == 1;
        let prefix = if self.item.unit == Unit::Byte {
            "b"
        } else {
            ""
        };
        let quote = if is_letter { '\'' } else { '"' };
        let (what, or_equation) = if in_equation {
            ("variable or label", " or an equation")
        } else {
            ("label", "")
        };
        let otherwise = format!(
            "define it with `let {text} = ...;`{or_equation}, or write `{prefix}{quote}{text}{quote}` for the text itself"
        );
        let known = self
            .lets
            .keys()
            .chain(self.names_in_scope())
            .chain(self.states.keys().filter(|_| in_equation));
        // One letter is as near to any other as to the one that was meant.
        let advice = suggest::advice(
            text,
            known.map(String::as_str).filter(|_| !is_letter),
            &otherwise,
        );
        let mut message = Message::new(format!("there is no {what} named `{text}`")).help(advice);
        if text.starts_with(char::is_uppercase) {
            message = message.in_code("a struct can be a label only later in the same call of `nfa!`, since a macro cannot see another call");
        }
        self.fail(*place, message)
    }
}
