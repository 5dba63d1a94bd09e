//! Classes in square brackets.

use super::{Item, Parser, Result};
use crate::Dialect::{Java, JavaScript, Pcre, Posix, Python, Re2, Xsd};
use crate::read::findings::Oddity;
use crate::{Symbols, Unit, names};

/// The search for the end of a `[:name:]` stops after this many bytes.
const LONGEST_NAME: usize = 100;

/// The members of a class, or of one operand in it.
#[derive(Default)]
struct Members {
    sets: Vec<Symbols>,
    has_range: bool,
    /// Whether there is a negated name over ASCII, such as `\W`.
    has_negated_name: bool,
}

impl Members {
    fn union(&self) -> Symbols {
        Symbols::union_of(self.sets.iter().collect())
    }
}

impl Parser<'_> {
    /// What follows the `[` at `start`.
    pub(super) fn class(&mut self, start: usize) -> Result<Symbols> {
        self.descend(start)?;
        self.check_bare_name(start)?;
        let is_negated = self.eat("^");
        let members = self.members(start, true)?;
        if self.dialect == Pcre
            && is_negated
            && !self.flags.is_unicode
            && names::confuse_pcre(&self.text[start..self.at])
        {
            return self.inexact(
                start,
                r"a negated class with both a `\p` and a negated name",
            );
        }
        let mut set = members.union();
        if self.dialect == Java {
            set = self.java_intersections(set, start)?;
        } else if self.flags.has_set_operators {
            set = self.javascript_operators(members, start)?;
        }
        set = self.with_spanned_characters(set, start);
        if is_negated {
            set = self.complement(&set);
        }
        if self.dialect == Xsd && self.eat("-[") {
            set = set.minus(&self.class(self.at - 1)?);
        }
        if !self.eat("]") {
            return self.invalid(self.at, "the class should end here");
        }
        self.depth -= 1;
        Ok(set)
    }

    /// `[:alpha:]` is a name only inside a class, and only in some dialects.
    fn check_bare_name(&mut self, start: usize) -> Result<()> {
        match (self.dialect, self.bracketed_name(start)) {
            (Pcre, Some(_)) | (Posix, Some((':', _))) => self.invalid(
                start,
                "a name such as `[:alpha:]` must stand inside a class",
            ),
            (_, Some((':', name))) if names::posix(name).is_some() => {
                self.note(Oddity::PosixName, start);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// The mark and the name of the `[:name:]`, `[.name.]` or `[=name=]` at `start`.
    fn bracketed_name(&self, start: usize) -> Option<(char, &str)> {
        let inside = self.text[start..].strip_prefix('[')?;
        let mark = inside.chars().next().filter(|&c| ":.=".contains(c))?;
        let mut pairs = inside.as_bytes().windows(2).take(LONGEST_NAME);
        let end = pairs.position(|pair| pair[0] != b'\\' && pair[1] == b']')?;
        Some((mark, inside[1..=end].strip_suffix(mark)?))
    }

    /// Whether an operator on sets comes next.
    fn sees_operator(&self) -> bool {
        match self.dialect {
            Java => self.sees("&&"),
            Xsd => self.sees("-["),
            _ => self.flags.has_set_operators && (self.sees("&&") || self.sees("--")),
        }
    }

    /// Reads up to an operator, or to the end of the class that opens at `start`.
    fn members(&mut self, start: usize, is_first_operand: bool) -> Result<Members> {
        let mut members = Members::default();
        loop {
            self.before_member()?;
            let is_first = members.sets.is_empty();
            let is_bracket_plain =
                is_first && is_first_operand && !matches!(self.dialect, JavaScript | Xsd);
            if self.rest().is_empty() {
                return self.invalid(start, "this class is not closed");
            }
            if self.sees_operator() || self.sees("]") && !is_bracket_plain {
                let may_be_empty = self.dialect == JavaScript && is_first_operand && self.sees("]");
                if is_first && !may_be_empty {
                    return self.inexact(self.at, "a class or an operand with no members");
                }
                return Ok(members);
            }
            if self.dialect == Java && !is_first_operand && self.sees("&") {
                return self.inexact(self.at, "a single `&` after `&&`");
            }
            let is_inner_hyphen = self.sees("-") && !is_first && !self.sees("-]");
            if is_inner_hyphen && matches!(self.dialect, Xsd | Posix) {
                return self.invalid(self.at, "a hyphen must be first or last, or make a range");
            }
            // In PCRE2 10.42, a name of POSIX cancels what an earlier `\W` says of the symbols beyond U+00FF.
            if self.dialect == Pcre && members.has_negated_name && self.sees("[:") {
                return self.inexact(self.at, "a name of POSIX after a negated name");
            }
            members.has_negated_name |= [r"\D", r"\S", r"\W", "[:^"].iter().any(|it| self.sees(it));
            self.member_or_range(&mut members)?;
        }
    }

    fn before_member(&mut self) -> Result<()> {
        if self.dialect != Re2 {
            self.begin_quote()?;
        }
        // Java skips them even here, and not always.
        let is_skipped = self.ignored_space().is_some() || self.flags.is_verbose && self.sees("#");
        if self.dialect == Java && is_skipped {
            return self.inexact(
                self.at,
                "a class with white space or `#` under the flag `x`",
            );
        }
        Ok(())
    }

    fn member_or_range(&mut self, members: &mut Members) -> Result<()> {
        let start = self.at;
        let first = self.member()?;
        self.before_member()?;
        let is_hyphen_plain = self.sees("-]")
            || self.dialect == Java && self.sees("-[")
            // After a set, these two take the hyphen for the next member.
            || matches!(first, Item::Set(_)) && matches!(self.dialect, Java | Re2);
        let is_range = self.sees("-") && !is_hyphen_plain && !self.sees_operator();
        if !is_range {
            members.sets.push(self.member_set(first, start)?);
            return Ok(());
        }
        self.at += 1;
        self.before_member()?;
        if self.dialect == Xsd && (self.sees("-") || self.text[start..].starts_with('-')) {
            return self.invalid(start, "a hyphen at an end of a range needs a backslash");
        }
        match (first, self.member()?) {
            (Item::One(first), Item::One(last)) if first > last => {
                return self.invalid(start, "this range runs backwards");
            }
            (Item::One(first), Item::One(last)) => {
                members.has_range = true;
                self.note_high_bytes(first, start);
                members.sets.push(self.folded_range(first, last, start)?);
            }
            (first, last) if self.is_legacy_javascript() => {
                for item in [first, Item::One(b'-'.into()), last] {
                    members.sets.push(self.member_set(item, start)?);
                }
            }
            _ => return self.invalid(start, "a range must run between two single characters"),
        }
        Ok(())
    }

    /// In PHP without `u`, `[\x80-\xFF]` matches every byte of every character beyond ASCII.
    /// The range at `start` has just been read, and begins with `first`.
    fn note_high_bytes(&mut self, first: u32, start: usize) {
        let written = self.text[start..self.at].to_ascii_lowercase();
        let may_be_bytes =
            self.dialect == Pcre && self.unit == Unit::Char && !self.flags.is_unicode;
        if may_be_bytes && first <= 0x80 && written.ends_with(r"\xff") {
            self.note(Oddity::HighBytes, start);
        }
    }

    fn member_set(&self, item: Item, start: usize) -> Result<Symbols> {
        match item {
            Item::One(code) => self.folded_member(code, start),
            Item::Set(set) => Ok(set),
        }
    }

    fn member(&mut self) -> Result<Item> {
        let start = self.at;
        let is_quoted = self.is_quoting;
        let c = self.next_char()?;
        let is_strict = self.flags.has_set_operators;
        match (c, self.dialect) {
            _ if is_quoted => {}
            ('\\', Posix) => self.note(Oddity::BracketBackslash, start),
            ('\\', _) => return self.escape(start, true),
            ('[', _) if self.dialect == Java || is_strict => {
                return self.class(start).map(Item::Set);
            }
            ('[', Pcre | Re2 | Posix) => return self.name_or_bracket(start),
            ('[', JavaScript | Python) => self.check_bare_name(start)?,
            ('[', Xsd) => return self.invalid(start, "this `[` needs a backslash"),
            _ if is_strict && is_reserved(c, self.rest()) => {
                return self.invalid(start, "under the flag `v`, this needs a backslash");
            }
            _ => {}
        }
        Ok(Item::One(c.into()))
    }

    /// `[:alpha:]`, or else the plain `[` at `start`.
    fn name_or_bracket(&mut self, start: usize) -> Result<Item> {
        let is_name = match self.dialect {
            Pcre => self.bracketed_name(start).is_some(),
            Re2 => {
                let mut pairs = self.rest().as_bytes().windows(2).take(LONGEST_NAME);
                self.sees(":") && pairs.any(|pair| pair == b":]")
            }
            _ => self.rest().starts_with([':', '.', '=']),
        };
        if !is_name {
            return Ok(Item::One(b'['.into()));
        }
        let Some((':', written)) = self.bracketed_name(start) else {
            return self.inexact(start, "a collating element, or a name that is not closed");
        };
        let name = written.strip_prefix('^').unwrap_or(written);
        let is_negated = name != written;
        let is_extension = is_negated || name == "word" || name == "ascii";
        let is_known = !(self.dialect == Posix && is_extension || self.flags.is_unicode);
        let Some(definition) = names::posix(name).filter(|_| is_known) else {
            let written = nfa2regex_common::abridge(written, 40);
            return self.inexact(start, &format!("the class `[:{written}:]`"));
        };
        self.at = start + written.len() + "[::]".len();
        let set = self.defined(&definition);
        Ok(Item::Set(self.folded_name(set, is_negated)))
    }

    fn java_intersections(&mut self, mut set: Symbols, start: usize) -> Result<Symbols> {
        while self.eat("&&") {
            let operand = self.members(start, false)?;
            // Java would bind the next `&&` to a part of this operand only.
            if operand.sets.len() > 1 && self.sees("&&") {
                return self.inexact(self.at, "several members between two `&&`");
            }
            set = set.intersection(&operand.union());
        }
        Ok(set)
    }

    /// A class under the flag `v` has one kind of operator, between single members.
    fn javascript_operators(&mut self, first: Members, start: usize) -> Result<Symbols> {
        let mut set = first.union();
        let operator = if self.sees("&&") { "&&" } else { "--" };
        while self.eat(operator) {
            let offset = self.at;
            let is_tripled = self.sees("&") && operator == "&&";
            let operand = self.members(start, false)?;
            if is_tripled
                || [&first, &operand]
                    .iter()
                    .any(|it| it.has_range || it.sets.len() > 1)
            {
                return self.invalid(offset, "an operand with several members needs brackets");
            }
            set = match operator {
                "&&" => set.intersection(&operand.union()),
                _ => set.minus(&operand.union()),
            };
        }
        Ok(set)
    }
}

/// Whether the flag `v` forbids a bare `c` in a class, before `rest`.
fn is_reserved(c: char, rest: &str) -> bool {
    "(){}/-|]".contains(c) || "&!#$%*+,.:;<=>?@^`~".contains(c) && rest.starts_with(c)
}
