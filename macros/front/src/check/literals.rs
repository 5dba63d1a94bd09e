//! The labels that spell out their own symbols: literals, ranges, `regex`, `decimal` and `lines`.

use nfa2regex_common::{Message, Remedy};
use nfa2regex_kernel::operators::{self, Integer};
use nfa2regex_kernel::read::{self, Remark};
use nfa2regex_kernel::{Expr, Symbols, Unit};

use super::Checker;
use super::products::EMPTY_LABEL;
use crate::Place;
use crate::diagnostics::Result;
use crate::syntax::{Literal, Text, Value};

/// How much of a regex an error shows on either side of the fault.
const SHOWN: usize = 40;

impl Checker<'_, '_> {
    pub(super) fn literal(
        &mut self,
        Literal {
            value,
            suffix,
            place,
            is_decimal,
        }: &Literal,
    ) -> Result<Vec<u32>> {
        let is_integer = matches!(value, Value::Integer(_));
        if !(suffix.is_empty() || is_integer && suffix == "u8") {
            return Err(self.reject(
                *place,
                format!("unexpected `{suffix}` at the end of this literal"),
                "put a space before it",
            ));
        }
        let message = match (self.item.unit, value) {
            (_, Value::Text(word)) if word.is_empty() => return Ok(Vec::new()),
            (Unit::Char, Value::Text(word)) => return Ok(word.chars().map(u32::from).collect()),
            (Unit::Char, &Value::Char(c)) => return Ok(vec![c.into()]),
            (Unit::Byte, Value::Bytes(word)) => {
                return Ok(word.iter().map(|&byte| byte.into()).collect());
            }
            (Unit::Byte, &Value::Byte(byte)) => return Ok(vec![byte.into()]),
            (Unit::Byte, &Value::Integer(Some(byte @ ..=0xFF))) => return Ok(vec![byte as u32]),
            (Unit::Byte, Value::Integer(_)) => {
                Message::new("this is not a byte").help("use a number from 0 to 0xFF")
            }
            (_, Value::Other) => Message::new("this literal is not a label")
                .help("use a `char`, a string, a byte or a byte string"),
            (Unit::Variant, _) => {
                Message::new("this automaton reads an enum, so its labels are variants")
                    .help("write the name of one")
            }
            (Unit::Byte, _) => Message::new("this automaton reads bytes, but this is text")
                .help("write `b'a'`, `b\"ab\"` or `0x61`"),
            (Unit::Char, Value::Integer(Some(number))) if *is_decimal => {
                let quote = if *number < 10 { '\'' } else { '"' };
                Message::new("this automaton reads `char`s, but this is a number")
                    .help(format!(
                        "write `{quote}{number}{quote}` for the text itself"
                    ))
                    .remedy(Remedy::Bytes, "reads bytes instead")
            }
            (Unit::Char, _) => Message::new("this automaton reads `char`s, but this is not text")
                .help("write `'a'` or `\"ab\"`")
                .remedy(Remedy::Bytes, "reads bytes instead"),
        };
        Err(self.fail(*place, message))
    }

    pub(super) fn range(&mut self, [first, last]: &[Literal; 2], place: Place) -> Result<Expr> {
        let mut end = |literal: &Literal| match (&literal.value, &*self.literal(literal)?) {
            (Value::Char(_) | Value::Byte(_) | Value::Integer(_), &[symbol]) => Ok(symbol),
            _ => Err(self.reject(
                literal.place,
                "a range ends in single symbols, not words",
                "use single quotes",
            )),
        };
        let (first, last) = (end(first)?, end(last)?);
        if first > last {
            return Err(self.reject(place, "this range runs backwards", "swap its ends"));
        }
        Ok(self.machine.algebra.set(&Symbols::range(first, last)))
    }

    pub(super) fn regex(&mut self, pattern: &Text, place: Place) -> Result<Expr> {
        self.require_text("regex", place)?;
        let pattern = &self
            .session
            .evaluate(pattern, self.diagnostics)
            .inspect_err(|_| self.incomplete = true)?;
        let in_lexer = self.item.token_type.is_some();
        match read::label(&mut self.machine.algebra, pattern, in_lexer) {
            Ok((expr, warning)) => {
                if let Some(Remark { message, offset }) = warning {
                    let (place, message) = self.point_into(pattern, offset, place, message);
                    let kind = if expr == Expr::EMPTY {
                        EMPTY_LABEL
                    } else {
                        "doubtful_regex"
                    };
                    self.diagnostics.warn(place, kind, message);
                }
                Ok(expr)
            }
            Err(Remark { message, offset }) => {
                let (place, message) = self.point_into(pattern, offset, place, message);
                Err(self.fail(place, message))
            }
        }
    }

    pub(super) fn decimal(&mut self, &[low, high]: &[Integer; 2], place: Place) -> Result<Expr> {
        self.require_text("decimal", place)?;
        operators::decimal(&mut self.machine.algebra, low, high)
            .ok_or_else(|| self.reject(place, "this range runs backwards", "swap its ends"))
    }

    pub(super) fn lines(&mut self, path: &Text) -> Result<Expr> {
        self.require_text("lines", path.place)?;
        let file = self
            .session
            .open(path, self.diagnostics)
            .inspect_err(|_| self.incomplete = true)?;
        let text = &self.session.source(&file).text;
        // Only UTF-16 has zero bytes, and it says what it is.
        if str::from_utf8(&file.bytes).is_err() && !file.bytes.contains(&0) {
            let message = Message::new("this file is not UTF-8, so its encoding is a guess")
                .help("save it as UTF-8");
            self.diagnostics.warn(path.place, "doubtful_label", message);
        }
        let algebra = &mut self.machine.algebra;
        let word = |line: &str| match algebra.unit() {
            Unit::Byte => algebra.word(line.bytes().map(u32::from)),
            _ => algebra.word(line.chars().map(u32::from)),
        };
        let words: Vec<_> = text
            .lines()
            .filter(|line| !line.trim().is_empty())
            .map(word)
            .collect();
        if words.is_empty() {
            self.diagnostics.warn(
                path.place,
                EMPTY_LABEL,
                "this file has no lines, so the label is empty",
            );
        }
        Ok(algebra.either(&words))
    }

    fn require_text(&mut self, function: &str, place: Place) -> Result<()> {
        if self.item.unit != Unit::Variant {
            return Ok(());
        }
        Err(self.reject(
            place,
            format!("`{function}` matches text, but this automaton reads an enum"),
            "combine variants with `|`, `*`, `+` and `?`",
        ))
    }

    /// Narrows a message about the literal at `place` to an offset in its value.
    fn point_into(
        &self,
        value: &str,
        offset: Option<usize>,
        place: Place,
        mut message: Message,
    ) -> (Place, Message) {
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
            return (
                Place {
                    start,
                    end,
                    ..place
                },
                message,
            );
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
