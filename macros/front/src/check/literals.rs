//! The labels that spell out their own symbols: literals, ranges and `regex(...)`.

use nfa2regex_engine::{Expr, Message, Remedy, Symbols, Unit, read};

use super::Checker;
use crate::Place;
use crate::diagnostics::Result;
use crate::syntax::{Literal, Value};

/// How much of a regex an error shows on either side of the fault.
const SHOWN: usize = 40;

impl Checker<'_, '_> {
    pub(super) fn literal(
        &mut self,
        Literal {
            value,
            suffix,
            place,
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

    pub(super) fn regex(&mut self, pattern: &str, place: Place) -> Result<Expr> {
        if self.item.unit == Unit::Variant {
            return Err(self.reject(
                place,
                "`regex` matches text, but this automaton reads an enum",
                "combine variants with `|`, `*`, `+` and `?`",
            ));
        }
        read::regex_label(&mut self.machine.algebra, pattern).map_err(|error| {
            let message = Message::new(format!("invalid regex: {}", error.message));
            let (place, message) = self.point_into(pattern, error.offset, place, message);
            self.fail(place, message)
        })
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
