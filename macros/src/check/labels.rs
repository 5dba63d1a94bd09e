//! From a label's syntax to a verbatim expression.

use nfa2regex_engine::{Expr, Node, Symbols, Unit, limits, read};
use proc_macro2::Ident;
use syn::Lit;

use super::Checker;
use crate::diagnostics::{Place, Reported, Result};
use crate::suggest;
use crate::syntax::{Label, LabelKind, text};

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

impl Checker<'_> {
    pub(super) fn label(&mut self, label: &Label, context: Context) -> Result<Expr> {
        if context == Context::Equation
            && let Some(variable) = self.variable(label)
        {
            return Err(self.misplaced_variable(&variable));
        }
        let place = label.place;
        let expr = match &label.kind {
            LabelKind::Invalid => return Err(self.already_reported()),
            LabelKind::Literal(literal) => self
                .literal(literal, place)
                .map(|word| self.machine.algebra.word(word))?,
            LabelKind::Range(first, last) => self.range(first, last, place)?,
            LabelKind::Name(name) => self.name(name, context)?,
            LabelKind::Regex(pattern) => self.regex(pattern, place)?,
            LabelKind::Any => self
                .any(place, "_")
                .map(|any| self.machine.algebra.set(&any))?,
            LabelKind::Not(inner) => {
                let (excluded, any) = (self.set(inner, context, "`!`"), self.any(place, "!"));
                self.machine.algebra.set(&any?.minus(&excluded?))
            }
            &LabelKind::Repeat(ref inner, min, max) => {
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
            let message = format!(
                "with its names written out, this label nests deeper than the limit of {}",
                limits::DEPTH
            );
            return Err(self.fail(
                place,
                format!("{message}\nhelp: split it over several transitions"),
            ));
        }
        if label.children().is_empty() && matches!(context, Context::Transition | Context::Equation)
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
            let help = "help: use only symbols, ranges and `|`";
            self.fail(
                label.place,
                format!("{user} takes single symbols, but this can match a longer or an empty word\n{help}"),
            )
        })
    }

    fn already_reported(&mut self) -> Reported {
        self.incomplete = true;
        self.diagnostics.earlier()
    }

    fn any(&mut self, place: Place, operator: &str) -> Result<Symbols> {
        match self.alphabet.clone() {
            Some(alphabet) => alphabet,
            None if self.item.unit != Unit::Variant => Ok(Symbols::all(self.item.unit)),
            None if self.item.incomplete => Err(self.already_reported()),
            None => {
                let help = "help: list them in a statement such as `alphabet Open | Read | Close;`";
                Err(self.fail(
                    place,
                    format!("`{operator}` needs to know the enum's variants\n{help}"),
                ))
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
        Err(self.fail(
            place,
            format!(
                "{symbol} is not in the alphabet\nhelp: add it to `alphabet`, or remove it here"
            ),
        ))
    }

    fn name(&mut self, name: &Ident, context: Context) -> Result<Expr> {
        let text = text(name);
        if let Some(&value) = self.lets.get(&text) {
            return value.inspect_err(|_| self.incomplete = true);
        }
        if self.item.unit == Unit::Variant {
            let help = "help: split the automaton";
            let past = || {
                format!(
                    "this passes the limit of {} variants in one automaton\n{help}",
                    limits::VARIANTS
                )
            };
            let symbol = self
                .machine
                .algebra
                .alphabet
                .variant(&text)
                .ok_or_else(|| self.fail(name.span(), past()))?;
            if symbol as usize == self.machine.variants.len() {
                self.machine.variants.push(name.clone());
            }
            return Ok(self.machine.algebra.symbol(symbol));
        }
        if self.diagnostics.is_full() {
            return Err(self.already_reported());
        }
        let (in_equation, prefix) = (
            context == Context::Equation,
            if self.item.unit == Unit::Byte {
                "b"
            } else {
                ""
            },
        );
        let literal = if text.chars().count() == 1 {
            format!("{prefix}'{text}'")
        } else {
            format!("{prefix}\"{text}\"")
        };
        let (what, define) = if in_equation {
            ("variable or label", "")
        } else {
            ("label", "let ")
        };
        let known = self
            .lets
            .keys()
            .chain(self.states.keys().filter(|_| in_equation))
            .map(String::as_str);
        let otherwise = format!(
            "define it with `{define}{text} = ...;`, or write `{literal}` for the text itself"
        );
        // One letter is as near to any other as to the one that was meant.
        let help = suggest::help(
            &text,
            known.filter(|_| text.chars().count() > 1),
            &otherwise,
        );
        Err(self.fail(
            name.span(),
            format!("there is no {what} named `{text}`\n{help}"),
        ))
    }

    fn literal(&mut self, literal: &Lit, place: Place) -> Result<Vec<u32>> {
        let (unit, word): (_, Vec<u32>) = match literal {
            _ if !literal.suffix().is_empty()
                && (literal.suffix() != "u8" || !matches!(literal, Lit::Int(_))) =>
            {
                return Err(self.fail(
                    place,
                    format!(
                        "unexpected `{}` at the end of this literal\nhelp: put a space before it",
                        literal.suffix()
                    ),
                ));
            }
            Lit::Str(word) if word.value().is_empty() => return Ok(Vec::new()),
            Lit::Str(word) => (Unit::Char, word.value().chars().map(u32::from).collect()),
            Lit::Char(c) => (Unit::Char, vec![c.value().into()]),
            Lit::ByteStr(word) => (
                Unit::Byte,
                word.value().into_iter().map(u32::from).collect(),
            ),
            Lit::Byte(byte) => (Unit::Byte, vec![byte.value().into()]),
            Lit::Int(number) => match (number.base10_parse::<u8>(), self.item.unit) {
                (Err(_), Unit::Byte) => {
                    return Err(self.fail(
                        place,
                        "this is not a byte\nhelp: use a number from 0 to 0xFF",
                    ));
                }
                (byte, _) => (Unit::Byte, vec![byte.unwrap_or(0).into()]),
            },
            _ => {
                return Err(self.fail(
                    place,
                    "this literal is not a label\nhelp: use a `char`, a string, a byte or a byte string",
                ));
            }
        };
        let message = match (self.item.unit, unit) {
            (expected, found) if expected == found => return Ok(word),
            (Unit::Variant, _) => {
                "this automaton reads an enum, so its labels are variants\nhelp: write the name of one"
            }
            (Unit::Byte, _) => {
                "this automaton reads bytes, but this is text\nhelp: write `b'a'`, `b\"ab\"` or `0x61`"
            }
            (Unit::Char, _) => {
                "this automaton reads `char`s, but this is not text\n\
                 help: write `'a'` or `\"ab\"`, or read bytes with `struct Name: u8`"
            }
        };
        Err(self.fail(place, message))
    }

    fn range(&mut self, first: &Lit, last: &Lit, place: Place) -> Result<Expr> {
        let mut end =
            |literal: &Lit| match (literal, &*self.literal(literal, literal.span().into())?) {
                (Lit::Char(_) | Lit::Byte(_) | Lit::Int(_), &[symbol]) => Ok(symbol),
                _ => Err(self.fail(
                    literal.span(),
                    "a range ends in single symbols, not words\nhelp: use single quotes",
                )),
            };
        let (first, last) = (end(first)?, end(last)?);
        if first > last {
            return Err(self.fail(place, "this range runs backwards\nhelp: swap its ends"));
        }
        Ok(self.machine.algebra.set(&Symbols::range(first, last)))
    }

    fn regex(&mut self, pattern: &str, place: Place) -> Result<Expr> {
        if self.item.unit == Unit::Variant {
            return Err(self.fail(
                place,
                "`regex` matches text, but this automaton reads an enum\n\
                 help: combine variants with `|`, `*`, `+` and `?`",
            ));
        }
        read::regex_label(&mut self.machine.algebra, pattern).map_err(|error| {
            // Stable Rust cannot point inside a literal, so the message does.
            let caret = error.offset.map(|offset| {
                let (before, after) = pattern.split_at(offset);
                let before: Vec<char> = before
                    .chars()
                    .rev()
                    .take_while(|&c| c != '\n')
                    .take(40)
                    .collect();
                let shown: String = before
                    .iter()
                    .rev()
                    .copied()
                    .chain(after.chars().take_while(|&c| c != '\n').take(40))
                    .collect();
                format!("\n    {shown}\n    {}^", " ".repeat(before.len()))
            });
            self.fail(
                place,
                format!(
                    "invalid regex: {}{}",
                    error.message,
                    caret.unwrap_or_default()
                ),
            )
        })
    }
}
