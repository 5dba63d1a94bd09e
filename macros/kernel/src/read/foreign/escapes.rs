//! What follows a backslash, unless it is an anchor.

use super::{Item, Parser, Result, surrogates};
use crate::Dialect::{Java, JavaScript, Pcre, Posix, Python, Re2, Xsd};
use crate::read::findings::{FaultKind, Oddity};
use crate::{Symbols, Unit, names};

impl Parser<'_> {
    /// What follows the backslash at `start`.
    pub(super) fn escape(&mut self, start: usize, in_class: bool) -> Result<Item> {
        if self.rest().is_empty() {
            return self.invalid(start, "it ends in a backslash");
        }
        let c = self.next_char()?;
        if let Some(set) = self.named_class(c, start, in_class)? {
            return Ok(Item::Set(set));
        }
        let code = match self.control(c, in_class) {
            Some(code) => code,
            None if matches!(self.dialect, Xsd | Posix) => self.itself(c, start, in_class)?,
            None if c.is_ascii_digit() => self.octal(c, start, in_class)?,
            None => match self.number(c, start)? {
                Some(code) => code,
                None => self.itself(c, start, in_class)?,
            },
        };
        let is_surrogate = char::from_u32(code).is_none();
        if code > self.unit.last() || is_surrogate && matches!(self.dialect, Pcre | Re2) {
            return self.invalid(start, "no symbol has this number");
        }
        Ok(Item::One(code))
    }

    fn control(&self, letter: char, in_class: bool) -> Option<u32> {
        Some(match (letter, self.dialect) {
            (_, Posix) => return None,
            ('t', _) => 0x09,
            ('n', _) => 0x0A,
            ('r', _) => 0x0D,
            (_, Xsd) => return None,
            ('f', _) => 0x0C,
            ('v', _) => 0x0B,
            ('a', Java | Python | Pcre | Re2) => 0x07,
            ('b', JavaScript | Python | Pcre) if in_class => 0x08,
            ('e', Java | Pcre) => 0x1B,
            _ => return None,
        })
    }

    /// The code point of `\x41`, `\u0041`, `\cA` and the like, if `letter` begins one.
    fn number(&mut self, letter: char, start: usize) -> Result<Option<u32>> {
        let code = match (letter, self.dialect) {
            ('x', Java | Pcre | Re2) if self.sees("{") => self.braced(16),
            ('x', Pcre) => self.digits(16, 1, 2),
            ('x', _) => self.digits(16, 2, 2),
            ('o', Pcre) => self.braced(8),
            ('u', JavaScript) if self.sees("{") && self.flags.is_unicode => self.braced(16),
            ('u', JavaScript) if self.sees("{") => {
                return self.refuse(start, FaultKind::NeedsUnicodeFlag(r"\u{…}"));
            }
            ('u', JavaScript | Java) => self.digits(16, 4, 4).map(|unit| self.paired(unit)),
            ('u', Python) if self.unit == Unit::Char => self.digits(16, 4, 4),
            ('U', Python) if self.unit == Unit::Char => self.digits(16, 8, 8),
            ('c', JavaScript | Java | Pcre) => match self.next_char()? {
                c @ 'a'..='z' if self.dialect != Java => Some(u32::from(c) - 0x60),
                c @ 'A'..='Z' => Some(u32::from(c) - 0x40),
                _ => None,
            },
            _ => return Ok(None),
        };
        match code {
            Some(code) => Ok(Some(code)),
            None => self.inexact(start, &format!(r"an incomplete `\{letter}`")),
        }
    }

    /// The number that from `fewest` to `most` digits make.
    pub(super) fn digits(&mut self, radix: u32, fewest: usize, most: usize) -> Option<u32> {
        let digits = self.rest().chars().take(most);
        let len = digits.take_while(|c| c.is_digit(radix)).count();
        let number = u32::from_str_radix(&self.rest()[..len], radix).ok()?;
        self.at += len;
        (len >= fewest).then_some(number)
    }

    fn braced(&mut self, radix: u32) -> Option<u32> {
        let number = self.eat("{").then(|| self.digits(radix, 1, usize::MAX))?;
        number.filter(|_| self.eat("}"))
    }

    /// An escape that begins with the digit `first` is an octal number or a back-reference.
    fn octal(&mut self, first: char, start: usize, in_class: bool) -> Result<u32> {
        self.at -= 1;
        let code = match (first, self.dialect) {
            // Java would skip white space between the digits.
            ('0', Java) if self.flags.is_verbose => None,
            ('0', Java) => {
                self.at += 1;
                let is_long = self.rest().starts_with(['0', '1', '2', '3']);
                self.digits(8, 1, if is_long { 3 } else { 2 })
            }
            ('0', _) if self.is_strict_javascript() => {
                let start = self.at;
                self.digits(10, 1, 2).filter(|_| self.at == start + 1)
            }
            ('0', _) => self.digits(8, 1, 3),
            ('1'..='3', Python | Re2) if in_class || self.has_octal_digits() => {
                self.digits(8, 3, 3)
            }
            _ if !in_class => return self.refuse(start, FaultKind::BackReference),
            ('1'..='3', _) if self.dialect == Pcre || self.is_legacy_javascript() => {
                self.digits(8, 1, 3)
            }
            _ => None,
        };
        code.map_or_else(|| self.inexact(start, "this form of octal escape"), Ok)
    }

    fn has_octal_digits(&self) -> bool {
        matches!(self.rest().as_bytes(), [_, b'0'..=b'7', b'0'..=b'7', ..])
    }

    /// A character that stands for itself after a backslash.
    fn itself(&mut self, c: char, start: usize, in_class: bool) -> Result<u32> {
        let is_plain = match (c, self.dialect) {
            ('g', Pcre) if self.sees("<") || self.sees("'") => {
                return self.inexact(start, "recursion");
            }
            ('k', JavaScript | Java | Pcre) | ('g', Pcre) | ('1'..='9', Posix) => {
                return self.refuse(start, FaultKind::BackReference);
            }
            (_, JavaScript) if !self.flags.is_unicode => {
                if c.is_ascii_alphabetic() {
                    self.note(Oddity::PlainLetter(c), start);
                }
                true
            }
            (_, JavaScript) => {
                r"^$\.*+?()[]{}|/".contains(c)
                    || in_class && c == '-'
                    || in_class && self.flags.has_set_operators && "&!#%,:;<=>@`~".contains(c)
            }
            (_, Xsd) => r"\|.-^?*+{}()[]".contains(c),
            // GNU has given these four a meaning.
            (_, Posix) => c.is_ascii_punctuation() && !"<>`'".contains(c),
            (_, Re2) => c.is_ascii() && !c.is_ascii_alphanumeric(),
            _ => !c.is_ascii_alphanumeric(),
        };
        if !is_plain {
            return self.inexact(start, &format!(r"the escape `\{}`", c.escape_debug()));
        }
        match (c, self.rest().as_bytes(), self.dialect) {
            ('{', [b'0'..=b'9', ..], Posix) => self.note(Oddity::BasicCount, start),
            (_, _, Posix | Xsd) => {}
            ('\\', after, _) if is_class_name(after) => self.note(Oddity::DoubledBackslash, start),
            _ => {}
        }
        Ok(c.into())
    }

    /// `\d`, `\P{L}` or the like, if `letter` begins one.
    fn named_class(
        &mut self,
        letter: char,
        start: usize,
        in_class: bool,
    ) -> Result<Option<Symbols>> {
        let is_negated = letter.is_ascii_uppercase();
        let small = letter.to_ascii_lowercase();
        if small == 'p' && !matches!(self.dialect, Python | Posix) {
            return self.property(is_negated, start);
        }
        // Braces after it that are no count hold the name of a character.
        if letter == 'N'
            && self.dialect == Pcre
            && !in_class
            && (!self.sees("{") || self.quantifier()?.is_some())
        {
            return Ok(Some(self.all_but_line_ends()));
        }
        // Java takes this for a vertical tab, where it could be the start of a range.
        if letter == 'v' && self.dialect == Java && in_class && self.sees("-") {
            return self.inexact(start, r"`\v` before a hyphen");
        }
        let Some(definition) = names::shorthand(self.dialect, small, self.flags.is_unicode) else {
            return Ok(None);
        };
        let set = self.defined(definition);
        Ok(Some(self.folded_name(set, is_negated)))
    }

    fn property(&mut self, mut is_negated: bool, start: usize) -> Result<Option<Symbols>> {
        if self.is_legacy_javascript() {
            if self.sees("{") {
                return self.refuse(start, FaultKind::NeedsUnicodeFlag(r"\p{…}"));
            }
            return Ok(None);
        }
        let name = if self.eat("{") {
            is_negated ^= matches!(self.dialect, Pcre | Re2) && self.eat("^");
            self.until('}')?.to_owned()
        } else if matches!(self.dialect, JavaScript | Xsd) {
            return self.invalid(start, "the name of a property needs braces");
        } else {
            self.next_char()?.to_string()
        };
        // Java's flag `U` widens its POSIX names, each in a way of its own.
        let is_widened =
            |it: &String| self.dialect == Java && self.flags.is_unicode && it.contains("[:");
        let Some(definition) = names::property(self.dialect, &name).filter(|it| !is_widened(it))
        else {
            let name = nfa2regex_common::abridge(&name, 40);
            return self.inexact(start, &format!("the property `{name}`"));
        };
        let mut set = self.defined(&definition);
        if self.dialect == Java && (definition == names::SURROGATES || definition == r"\p{C}") {
            set = set.union(&surrogates::range(0xD800, 0xDFFF));
        }
        self.folded_property(set, is_negated, start).map(Some)
    }

    /// The members of a [definition](names), which is remembered for its name.
    pub(super) fn defined(&mut self, definition: &str) -> Symbols {
        self.definitions
            .get_or_insert(definition.to_owned(), |it| names::symbols(it))
            .clone()
    }
}

/// Whether a backslash before `text` would make a name such as `\d`, and `text` is no word such as `dir`.
fn is_class_name(text: &[u8]) -> bool {
    match text {
        [b'd' | b's' | b'w' | b'S', next, ..] => !next.is_ascii_alphanumeric(),
        _ => text.starts_with(b"p{"),
    }
}
