//! Alternation, concatenation and quantifiers.

use super::{Item, Parser, Result};
use crate::Dialect;
use crate::operators::Side;
use crate::read::findings::{FaultKind, Oddity};
use crate::read::term::{Look, Term};

/// The bounds of a quantifier, and the length of its text.
type Quantifier = (u32, Option<u32>, usize);

impl Parser<'_> {
    pub(super) fn alternation(&mut self) -> Result<Term> {
        let mut branches = vec![self.sequence(self.depth == 0)?];
        while self.eat("|") {
            branches.push(self.sequence(false)?);
        }
        Ok(only(branches).unwrap_or_else(Term::Alt))
    }

    fn sequence(&mut self, is_first: bool) -> Result<Term> {
        let mut parts = Vec::new();
        loop {
            self.skip_ignored()?;
            self.begin_quote()?;
            if self.rest().is_empty() || self.sees("|") || self.sees(")") {
                return Ok(only(parts).unwrap_or_else(Term::Concat));
            }
            let start = self.at;
            let atom = if self.eat("(") {
                self.group(start)?
            } else {
                Some(self.atom()?)
            };
            match atom {
                Some(atom) => parts.push(self.quantified(atom, start)?),
                None if self.dialect == Dialect::Python && !(is_first && parts.is_empty()) => {
                    return self.invalid(start, "flags for the whole regex must come first");
                }
                None => {}
            }
        }
    }

    /// Anything but a group.
    fn atom(&mut self) -> Result<Term> {
        let start = self.at;
        if let Some(anchor) = self.anchor()? {
            return Ok(anchor);
        }
        let set = match self.one_symbol()? {
            Item::One(code) => self.literal(code, start)?,
            Item::Set(set) => set,
        };
        self.whole_characters(set, start).map(Term::Set)
    }

    pub(super) fn one_symbol(&mut self) -> Result<Item> {
        let start = self.at;
        if self.is_quoting {
            return Ok(Item::One(self.next_char()?.into()));
        }
        if self.quantifier()?.is_some() {
            return self.invalid(start, "this quantifier has nothing to repeat");
        }
        let is_strict = self.is_strict_javascript() || self.dialect == Dialect::Xsd;
        let c = self.next_char()?;
        let needs_backslash = match c {
            '.' => return Ok(Item::Set(self.dot())),
            '[' => return self.class(start).map(Item::Set),
            '\\' => return self.escape(start, false),
            '{' => is_strict || matches!(self.dialect, Dialect::Java | Dialect::Posix),
            '}' | ']' => is_strict,
            _ => false,
        };
        if needs_backslash {
            return self.invalid(start, &format!("this `{c}` needs a backslash"));
        }
        // No other dialect gets here with an anchor.
        if c == '^' && start == 0 || c == '$' && self.rest().is_empty() {
            self.note(Oddity::LiteralAnchor, start);
        }
        Ok(Item::One(c.into()))
    }

    /// `atom`, which begins at `start`, under its quantifier if it has one.
    fn quantified(&mut self, atom: Term, start: usize) -> Result<Term> {
        self.skip_ignored()?;
        let offset = self.at;
        let Some((min, max, len)) = self.quantifier()? else {
            return Ok(atom);
        };
        self.check_repeatable(&atom, start, min)?;
        self.at += len;
        if self.dialect != Dialect::Python {
            self.skip_ignored()?;
        }
        let has_possessive = matches!(
            self.dialect,
            Dialect::Java | Dialect::Python | Dialect::Pcre
        );
        let is_possessive = has_possessive && self.eat("+");
        let is_lazy = !is_possessive
            && !matches!(self.dialect, Dialect::Xsd | Dialect::Posix)
            && self.eat("?");
        if is_lazy && max != Some(min) && self.open_looks == 0 {
            self.note(Oddity::Lazy, offset);
        }
        self.skip_ignored()?;
        if self.quantifier()?.is_some() {
            return self.inexact(self.at, "a quantifier straight after another");
        }
        if !is_possessive {
            return Ok(Term::Repeat(atom.into(), min, max));
        }
        let refused = match atom {
            Term::Set(_) if self.is_behind => "a possessive quantifier in a look-behind",
            Term::Set(_) => {
                self.count_look(offset)?;
                return Ok(possessive(atom, min, max, offset));
            }
            _ => "a possessive quantifier on a group",
        };
        self.refuse(offset, FaultKind::Atomic(refused))
    }

    fn check_repeatable(&mut self, atom: &Term, start: usize, min: u32) -> Result<()> {
        let written = &self.text[start..];
        let opens = |openings: [&str; 2]| openings.iter().any(|it| written.starts_with(it));
        let is_group = written.starts_with('(');
        if !is_group && atom.is_zero_width() {
            return self.inexact(self.at, "a quantifier on an anchor");
        }
        if self.dialect == Dialect::JavaScript && opens(["(?<=", "(?<!"])
            || self.is_strict_javascript() && opens(["(?=", "(?!"])
        {
            return self.invalid(self.at, "this look-around cannot be repeated");
        }
        // Java leaves a loop after a turn that reads nothing, even with turns still to make. So
        // `(?:^|a){2}` does not match `a`.
        if self.dialect == Dialect::Java
            && min > 1
            && can_be_empty(atom, true)
            && !can_be_empty(atom, false)
        {
            return self.inexact(
                self.at,
                "a count on a group that can match just an anchor or a look-around",
            );
        }
        if !is_group && !written.starts_with('[') {
            self.note_split_character(atom, start);
        }
        Ok(())
    }

    /// The quantifier that comes next, which is not passed.
    pub(super) fn quantifier(&self) -> Result<Option<Quantifier>> {
        Ok(match self.rest().as_bytes().first() {
            _ if self.is_quoting => None,
            Some(b'*') => Some((0, None, 1)),
            Some(b'+') => Some((1, None, 1)),
            Some(b'?') => Some((0, Some(1), 1)),
            Some(b'{') => self.count()?,
            _ => None,
        })
    }

    fn count(&self) -> Result<Option<Quantifier>> {
        let after = &self.rest()[1..];
        let rest = after.trim_start_matches(|c| matches!(c, '0'..='9' | ',' | ' ' | '\t'));
        let inside = &after[..after.len() - rest.len()];
        if !rest.starts_with('}') {
            return Ok(None);
        }
        let (low, high) = match inside.split_once(',') {
            Some(("", high)) if self.dialect == Dialect::Python => ("0", high),
            Some(bounds) => bounds,
            None => (inside, inside),
        };
        let is_number = |text: &str| {
            let is_padded = self.dialect == Dialect::Re2 && text.len() > 1 && text.starts_with('0');
            !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit()) && !is_padded
        };
        if !is_number(low) || !is_number(high) && !high.is_empty() {
            // These were plain text until PCRE2 10.43, and POSIX leaves them undefined.
            if matches!(self.dialect, Dialect::Pcre | Dialect::Posix)
                && inside.contains(|c: char| c.is_ascii_digit())
            {
                return self.inexact(self.at, "a count with spaces or with no lower bound");
            }
            return Ok(None);
        }
        let largest = match self.dialect {
            Dialect::Re2 => 1000,
            Dialect::Pcre => 65_535,
            _ => i32::MAX.unsigned_abs(),
        };
        let number = |text: &str| match text.parse() {
            Ok(number) if number <= largest => Ok(number),
            _ => self.invalid(self.at, &format!("a count can be at most {largest}")),
        };
        let min = number(low)?;
        let max = (!high.is_empty()).then(|| number(high)).transpose()?;
        if max.is_some_and(|max| max < min) {
            return self.invalid(self.at, "this count runs backwards");
        }
        Ok(Some((min, max, inside.len() + "{}".len())))
    }
}

/// A run of one `symbol` that gives nothing back. It ends only at its bound, or where no such symbol
/// follows: `a{1,3}+` is `a{1,3}(?!a)|a{3}`.
fn possessive(symbol: Term, min: u32, max: Option<u32>, offset: usize) -> Term {
    let run = |min, max| Term::Repeat(symbol.clone().into(), min, max);
    let no_more = Term::Look(Look {
        side: Side::Ahead,
        is_negative: true,
        body: symbol.clone().into(),
        offset,
    });
    let mut ways = vec![Term::Concat(vec![run(min, max), no_more])];
    ways.extend(max.map(|max| run(max, Some(max))));
    // The user wrote no look-ahead, so the count of one hides it from `Term::tests_at` and its warnings.
    Term::Repeat(Term::Alt(ways).into(), 1, Some(1))
}

/// The only one of `terms`, or else all of them.
fn only(terms: Vec<Term>) -> std::result::Result<Term, Vec<Term>> {
    <[Term; 1]>::try_from(terms).map(|[term]| term)
}

/// Whether `term` matches the empty word where all its tests pass, or where all fail.
fn can_be_empty(term: &Term, tests_pass: bool) -> bool {
    match term {
        Term::Set(_) | Term::Leaf(_) => false,
        Term::Concat(parts) => parts.iter().all(|it| can_be_empty(it, tests_pass)),
        Term::Alt(branches) => branches.iter().any(|it| can_be_empty(it, tests_pass)),
        Term::Repeat(inner, min, _) => *min == 0 || can_be_empty(inner, tests_pass),
        Term::Look(_) | Term::Anchor(_) => tests_pass,
    }
}
