//! Checks the operators `&`, `-` and `~`, and warns of an operand that is probably a mistake.

use nfa2regex_common::{Message, limits};
use nfa2regex_engine::split::{Guess, Sense};
use nfa2regex_kernel::operators::{self, Operator, TooLarge};
use nfa2regex_kernel::{Expr, Node};

use super::{Checker, Context};
use crate::Place;
use crate::clues::Clue;
use crate::diagnostics::Result;
use crate::syntax::Label;

impl Checker<'_, '_> {
    /// Applies `operators` from left to right.
    pub(super) fn product(
        &mut self,
        operands: &[Label],
        operators: &[(Operator, Place)],
        context: Context,
    ) -> Result<Expr> {
        let lowered = self.operands(operands, context)?;
        let mut left = lowered[0];
        self.note_operand(Sense::Required, left, context);
        for (index, &(operator, place)) in operators.iter().enumerate() {
            let right = lowered[index + 1];
            let (mark, sense) = match operator {
                Operator::And => ("`&`", Sense::Required),
                Operator::Minus => ("`-`", Sense::Forbidden),
            };
            self.note_operand(sense, right, context);
            let product = operators::product(&mut self.machine.algebra, left, operator, right)
                .map_err(|limit| self.fail(place, too_large(limit, &format!("this {mark}"))))?;
            let so_far = operands[0].place.to(operands[index].place);
            let operand = operands[index + 1].place;
            let doubt = match (operator, product.is_idle) {
                _ if left == Expr::EMPTY => None,
                (Operator::And, _) if product.label == Expr::EMPTY => Some((
                    operand,
                    "this leaves the label empty: the two sides of `&` share no word",
                )),
                (Operator::Minus, _) if product.label == Expr::EMPTY => Some((
                    operand,
                    "this leaves the label empty: it takes away every word",
                )),
                (Operator::And, [_, true]) => Some((
                    operand,
                    "this changes nothing: it matches every word that the left side does",
                )),
                (Operator::And, [true, _]) => Some((
                    so_far,
                    "this changes nothing: it matches every word that the right side does",
                )),
                (Operator::Minus, [_, true]) => Some((
                    operand,
                    "this changes nothing: it matches no word that the left side does",
                )),
                _ => None,
            };
            if let Some((place, text)) = doubt {
                self.warn_of_operand(place, text, product.label);
            }
            left = product.label;
        }
        Ok(left)
    }

    pub(super) fn complement(
        &mut self,
        operand: &Label,
        place: Place,
        context: Context,
    ) -> Result<Expr> {
        let excluded = self.operands(std::slice::from_ref(operand), context);
        if let Ok(excluded) = &excluded {
            self.note_operand(Sense::Forbidden, excluded[0], context);
        }
        let any = self.any(place, "~")?;
        let algebra = &mut self.machine.algebra;
        let any = algebra.set(&any);
        let everything = algebra.verbatim(Node::Repeat(any, 0, None));
        let product = operators::product(algebra, everything, Operator::Minus, excluded?[0])
            .map_err(|limit| self.fail(place, too_large(limit, "this `~`")))?;
        let mut warn = |text| self.warn_of_operand(operand.place, text, product.label);
        if product.label == Expr::EMPTY {
            warn("this leaves the label empty: it matches every word");
        } else if product.is_idle[1] {
            warn("this changes nothing: it matches no word over the alphabet");
        }
        Ok(product.label)
    }

    /// An operand may speak of symbols outside the alphabet, as long as the result does not.
    fn operands(&mut self, operands: &[Label], context: Context) -> Result<Vec<Expr>> {
        if context == Context::Equation
            && let Some(variable) = operands
                .iter()
                .flat_map(Label::walk)
                .find_map(|label| self.variable(label))
        {
            return Err(self.reject(
                variable.place,
                format!("the variable `{}` cannot stand under `&`, `-` or `~`", variable.text),
                "give its language a `let` or an earlier struct, or put brackets round the operator, as in `(x - y) next`",
            ));
        }
        self.labels(operands, Context::Definition)
    }

    fn note_operand(&mut self, sense: Sense, label: Expr, context: Context) {
        if context != Context::Assertion {
            self.machine
                .clues
                .push(Clue::Operand(Guess { sense, label }));
        }
    }

    fn warn_of_operand(&mut self, place: Place, text: &str, result: Expr) {
        let kind = if result == Expr::EMPTY {
            EMPTY_LABEL
        } else {
            "idle_operand"
        };
        let message = Message::new(text)
            .help("an operand must match a whole word; `_* x _*` is any word with an `x` in it");
        self.diagnostics.warn(place, kind, message);
    }
}

/// The kind of the warning that a label matches nothing.
pub(super) const EMPTY_LABEL: &str = "empty_label";

/// The error for a label that exceeds a limit, given what the user wrote, such as "this `&`".
pub fn too_large(limit: TooLarge, subject: &str) -> Message {
    let (limit, things) = match limit {
        TooLarge::Edges => (limits::PATTERN_EDGES, "edges"),
        TooLarge::States => (limits::PRODUCT_STATES, "states"),
        TooLarge::Work => (limits::PRODUCT_WORK, "steps"),
    };
    Message::new(format!(
        "the automaton for {subject} exceeds the limit of {limit} {things}"
    ))
    .help("lower the counts, or check the conditions one at a time")
}
