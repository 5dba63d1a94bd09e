//! The labels that spell out their own symbols: literals, ranges, `decimal` and `lines`.

use nfa2regex_common::{Message, Remedy};
use nfa2regex_kernel::operators;
use nfa2regex_kernel::{Expr, Symbols, Unit};

use super::Checker;
use super::products::EMPTY_LABEL;
use super::regex::looks_like_regex;
use crate::Place;
use crate::diagnostics::Result;
use crate::syntax::{Decimal, Literal, Text, Value};

impl Checker<'_, '_> {
    pub(super) fn literal(&mut self, literal: &Literal) -> Result<Vec<u32>> {
        let Literal { value, suffix, .. } = literal;
        let is_integer = matches!(value, Value::Integer(_));
        if !(suffix.is_empty() || is_integer && suffix == "u8") {
            return Err(self.reject(
                literal.place,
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
            (Unit::Char, Value::Integer(Some(number))) if literal.is_decimal => {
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
        Err(self.fail(literal.place, message))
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

    /// A literal as a label, where a string is matched as it stands.
    pub(super) fn literal_label(&mut self, literal: &Literal) -> Result<Expr> {
        let word = self.literal(literal)?;
        if matches!(&literal.value, Value::Text(text) if looks_like_regex(text)) {
            let message =
                Message::new("this string looks like a regex, but is matched as plain text")
                    .help("write `regex(...)` around it")
                    .help("if the plain text is meant, write it as a sequence of shorter strings");
            self.diagnostics
                .warn(literal.place, "doubtful_regex", message);
        }
        Ok(self.machine.algebra.word(word))
    }

    pub(super) fn decimal(&mut self, decimal: &Decimal, place: Place) -> Result<Expr> {
        self.require_text("decimal", place)?;
        let ([low, high], digits) = (decimal.ends, decimal.digits);
        let longest = low.magnitude.max(high.magnitude).to_string().len();
        if digits.is_some_and(|digits| digits < longest) {
            let text = format!("this range has numbers of {longest} digits");
            return Err(self.reject(place, text, "raise `digits`, or split the range"));
        }
        if let (None, Some(width)) = (digits, decimal.padded_to) {
            let message = Message::new("the leading zeros of these bounds are not matched")
                .help(format!(
                    "write `decimal({low}..={high}, digits = {})` to match them",
                    width.max(longest)
                ))
                .help("otherwise remove them");
            self.diagnostics.warn(place, "leading_zeros", message);
        }
        operators::decimal(&mut self.machine.algebra, low, high, digits.unwrap_or(1))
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

    pub(super) fn require_text(&mut self, function: &str, place: Place) -> Result<()> {
        if self.item.unit != Unit::Variant {
            return Ok(());
        }
        Err(self.reject(
            place,
            format!("`{function}` matches text, but this automaton reads an enum"),
            "combine variants with `|`, `*`, `+` and `?`",
        ))
    }
}
