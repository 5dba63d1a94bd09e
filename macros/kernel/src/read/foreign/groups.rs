//! Groups of every kind, and look-around.

use nfa2regex_common::limits;

use super::{Parser, Result};
use crate::Dialect::{self, Java, JavaScript, Pcre, Python, Re2};
use crate::operators::Side;
use crate::read::findings::FaultKind;
use crate::read::term::{Look, Term};

/// What opens a look-around after `(?`, which way it looks, and whether it is negative.
const LOOKS: [(&str, Side, bool); 4] = [
    ("=", Side::Ahead, false),
    ("!", Side::Ahead, true),
    ("<=", Side::Behind, false),
    ("<!", Side::Behind, true),
];

/// What stands before and after the name of a group, and the dialects that write it so.
const NAMED: [(&str, char, &[Dialect]); 3] = [
    ("<", '>', &[JavaScript, Java, Pcre, Re2]),
    ("P<", '>', &[Python, Pcre, Re2]),
    ("'", '\'', &[Pcre]),
];

impl Parser<'_> {
    /// What follows the `(` at `start`. That is `None` for `(?i)`, whose flags then stay in force.
    pub(super) fn group(&mut self, start: usize) -> Result<Option<Term>> {
        let outer = self.flags;
        let is_extended = !matches!(self.dialect, Dialect::Xsd | Dialect::Posix) && self.eat("?");
        if is_extended {
            if let Some(&(_, side, is_negative)) = LOOKS.iter().find(|it| self.eat(it.0)) {
                return self.look(start, side, is_negative).map(Some);
            }
            if !self.open_extended(start)? {
                return Ok(None);
            }
        } else if self.dialect == Pcre && self.sees("*") {
            return self.inexact(start, "a verb such as `(*SKIP)`");
        }
        let body = self.body(start)?;
        self.flags = outer;
        Ok(Some(body))
    }

    /// Reads up to the `)` of the group that opens at `start`.
    fn body(&mut self, start: usize) -> Result<Term> {
        let outer = self.flags;
        self.descend(start)?;
        let body = self.alternation()?;
        if !self.eat(")") {
            return self.invalid(start, "this group is not closed");
        }
        self.depth -= 1;
        self.flags = outer;
        Ok(body)
    }

    /// Reads the rest of an opening that begins with `(?`, and says whether a body follows.
    fn open_extended(&mut self, start: usize) -> Result<bool> {
        // `(?|` changes only how groups are numbered.
        if self.eat(":") || self.dialect == Pcre && self.eat("|") {
            return Ok(true);
        }
        let dialect = self.dialect;
        let named = NAMED
            .iter()
            .find(|it| it.2.contains(&dialect) && self.eat(it.0));
        if let Some(&(_, closer, _)) = named {
            return self.group_name(closer).map(|()| true);
        }
        match self.rest().as_bytes() {
            [b'>', ..] => return self.refuse(start, FaultKind::Atomic("an atomic group")),
            [b'(', ..] => return self.inexact(start, "a conditional group"),
            [b'P', b'=', ..] => return self.refuse(start, FaultKind::BackReference),
            [b'R' | b'&' | b'0'..=b'9', ..] | [b'P', b'>', ..] | [b'+' | b'-', b'0'..=b'9', ..] => {
                return self.inexact(start, "recursion");
            }
            _ => self.inline_flags(start)?,
        }
        match self.next_char()? {
            ':' => Ok(true),
            ')' => Ok(false),
            _ => self.invalid(start, "this kind of group is unknown"),
        }
    }

    fn group_name(&mut self, closer: char) -> Result<()> {
        let start = self.at;
        let name = self.until(closer)?;
        let is_allowed = |c: char| match self.dialect {
            Java => c.is_ascii_alphanumeric(),
            Re2 => c.is_ascii_alphanumeric() || c == '_',
            _ => c.is_alphanumeric() || c == '_' || c == '$' && self.dialect == JavaScript,
        };
        if !name.starts_with(|c: char| !c.is_ascii_digit()) || !name.chars().all(is_allowed) {
            return self.invalid(start, "this is not a name for a group");
        }
        Ok(())
    }

    fn look(&mut self, start: usize, side: Side, is_negative: bool) -> Result<Term> {
        if self.dialect == Re2 {
            return self.invalid(start, "RE2 and Go have no look-around");
        }
        self.count_look(start)?;
        let was_behind = self.is_behind;
        self.is_behind |= side == Side::Behind;
        self.open_looks += 1;
        let mut body = self.body(start)?;
        self.is_behind = was_behind;
        self.open_looks -= 1;
        if side == Side::Behind {
            self.check_length(&body, start)?;
            if self.dialect == Java {
                body = self.behind_in_utf16(body, start)?;
            }
        }
        Ok(Term::Look(Look {
            side,
            is_negative,
            body: body.into(),
            offset: start,
        }))
    }

    pub(super) fn count_look(&mut self, start: usize) -> Result<()> {
        self.looks += 1;
        if self.looks > limits::LOOKAROUNDS {
            return self.refuse(start, FaultKind::TooManyLookArounds);
        }
        Ok(())
    }

    /// All engines but JavaScript step back by the length of a look-behind, so they must know it.
    fn check_length(&self, body: &Term, start: usize) -> Result<()> {
        match (self.dialect, lengths(body)) {
            (Python, (min, max)) if max != Some(min) => {
                self.invalid(start, "a look-behind must have a fixed length")
            }
            (Java | Pcre, (_, None)) => self.inexact(start, "a look-behind of unbounded length"),
            _ => Ok(()),
        }
    }
}

/// The fewest symbols that `term` reads, and the most if there is a bound.
fn lengths(term: &Term) -> (u32, Option<u32>) {
    type Lengths = (u32, Option<u32>);
    let sum = |(a, b): Lengths, (c, d): Lengths| {
        (
            a.saturating_add(c),
            b.zip(d).and_then(|(b, d)| b.checked_add(d)),
        )
    };
    let hull = |(a, b): Lengths, (c, d): Lengths| (a.min(c), b.zip(d).map(|(b, d)| b.max(d)));
    match term {
        Term::Set(_) | Term::Leaf(_) => (1, Some(1)),
        Term::Look(_) | Term::Anchor(_) => (0, Some(0)),
        Term::Concat(parts) => parts.iter().map(lengths).fold((0, Some(0)), sum),
        Term::Alt(branches) => branches.iter().map(lengths).fold((u32::MAX, Some(0)), hull),
        Term::Repeat(inner, min, max) => {
            let (fewest, most) = lengths(inner);
            let most = most.zip(*max).and_then(|(most, max)| most.checked_mul(max));
            (fewest.saturating_mul(*min), most)
        }
    }
}
