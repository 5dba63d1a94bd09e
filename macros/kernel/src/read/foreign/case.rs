//! What else a symbol matches under the flag `i`.
//!
//! Unicode's simple case folding sorts the letters into small sets, such as {k, K, the Kelvin sign}.
//! Each engine's rule is a variation on those sets. So regex-syntax finds the candidates, and the rule
//! picks among them.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::{Parser, Result, surrogates};
use crate::Dialect::{Java, JavaScript, Pcre, Posix, Python, Re2};
use crate::{Symbols, Unit, names};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rule {
    Exact,
    Ascii,
    /// Unicode's simple case folding.
    Simple,
    /// That, with the Turkish İ and ı as forms of i.
    Turkish,
    /// JavaScript without `u`: two symbols match if they have the same capital.
    SameCapital,
}

impl Parser<'_> {
    fn case_rule(&self) -> Rule {
        match self.dialect {
            _ if !self.flags.ignores_case => Rule::Exact,
            JavaScript if !self.flags.is_unicode => Rule::SameCapital,
            Java if self.flags.has_unicode_case => Rule::Turkish,
            Python if self.flags.is_unicode => Rule::Turkish,
            JavaScript | Pcre | Re2 if self.unit == Unit::Char => Rule::Simple,
            _ => Rule::Ascii,
        }
    }

    /// What the character `code` at `start` matches, outside a class.
    pub(super) fn literal(&self, code: u32, start: usize) -> Result<Symbols> {
        if char::from_u32(code).is_none() && !self.is_legacy_javascript() {
            return self.inexact(start, "half of a surrogate pair");
        }
        // It matches ẞ only where other characters stand beside it.
        if self.dialect == Java && self.case_rule() == Rule::Turkish && code == 'ß'.into() {
            return self.inexact(start, "`ß` with its case ignored");
        }
        self.checked_fold(surrogates::range(code, code), start)
    }

    /// What it matches inside a class.
    pub(super) fn folded_member(&self, code: u32, start: usize) -> Result<Symbols> {
        if self.dialect == Java && code == 'ß'.into() {
            return Ok(Symbols::one(code));
        }
        let set = surrogates::range(code, code);
        self.check_python_member(&set, start)?;
        self.checked_fold(set, start)
    }

    pub(super) fn folded_range(&self, first: u32, last: u32, start: usize) -> Result<Symbols> {
        let set = surrogates::range(first, last);
        self.check_python_member(&set, start)?;
        if self.dialect == Java && self.case_rule() == Rule::Turkish {
            // Java tries a symbol's capital, and the small form of that, and nothing else.
            let has = |c: char| set.contains(c.into());
            let is_added = |c| has(simple_capital(c)) || has(small(simple_capital(c)));
            return Ok(filtered(&set, &turkish(&set), is_added));
        }
        self.checked_fold(set, start)
    }

    /// Python's classes get the case of these letters wrong, in ways that change with its version.
    fn check_python_member(&self, set: &Symbols, start: usize) -> Result<()> {
        if self.dialect == Python && self.flags.ignores_case {
            let beyond = set.intersection(&surrogates::supplementary());
            if simple(&beyond) != beyond {
                return self.inexact(start, "a letter beyond U+FFFF in a class that ignores case");
            }
        }
        Ok(())
    }

    fn checked_fold(&self, set: Symbols, start: usize) -> Result<Symbols> {
        let is_ascii = || set.is_subset(&Symbols::range(0, 0x7F));
        if self.dialect == Posix && self.flags.ignores_case && !is_ascii() {
            return self.inexact(start, "a character beyond ASCII with its case ignored");
        }
        Ok(fold(set, self.case_rule()))
    }

    /// What `\w`, `[:upper:]` or the like matches, given its members.
    pub(super) fn folded_name(&self, set: Symbols, is_negated: bool) -> Symbols {
        let rule = match (self.dialect, self.case_rule()) {
            (JavaScript | Re2, rule) | (_, rule @ Rule::Exact) => rule,
            _ => Rule::Ascii,
        };
        self.signed(fold(set, rule), is_negated)
    }

    /// What `\p{..}` matches, or `\P{..}` if `is_negated`, given the members of the first.
    pub(super) fn folded_property(
        &self,
        set: Symbols,
        is_negated: bool,
        start: usize,
    ) -> Result<Symbols> {
        let has = |c: char| set.contains(c.into());
        // Is it one of the properties for small, capital or title-case letters?
        let minds_case = has('a') != has('A') || has('ǅ') && !has('a');
        match self.dialect {
            Java | Pcre if self.flags.ignores_case && minds_case => {
                self.inexact(start, "a property of case with its case ignored")
            }
            // Under `u`, though not under `v`, `\P{Ll}` holds `A` and therefore matches `a`.
            JavaScript if !self.flags.has_set_operators => {
                Ok(fold(self.signed(set, is_negated), self.case_rule()))
            }
            _ => Ok(self.folded_name(set, is_negated)),
        }
    }

    fn signed(&self, set: Symbols, is_negated: bool) -> Symbols {
        if is_negated {
            self.complement(&set)
        } else {
            set
        }
    }
}

fn fold(set: Symbols, rule: Rule) -> Symbols {
    match rule {
        Rule::Exact => set,
        Rule::Ascii => {
            let ascii = Symbols::range(0, 0x7F);
            set.union(&simple(&set.intersection(&ascii)).intersection(&ascii))
        }
        Rule::Simple => simple(&set),
        Rule::Turkish => turkish(&set),
        Rule::SameCapital => filtered(&set, &simple(&set), |c| {
            let partners = simple(&Symbols::one(c.into())).intersection(&set);
            let mut partners = partners.iter().filter_map(char::from_u32);
            partners.any(|it| javascript_capital(it) == javascript_capital(c))
        }),
    }
}

/// `set`, and those of the `candidates` of which `is_added` holds.
fn filtered(set: &Symbols, candidates: &Symbols, is_added: impl Fn(char) -> bool) -> Symbols {
    let others = candidates.minus(set).iter();
    let added = others.filter(|&code| char::from_u32(code).is_some_and(&is_added));
    set.union(&Symbols::from_ranges(added.map(|it| (it, it)).collect()))
}

/// The closure of `set` under simple case folding.
fn simple(set: &Symbols) -> Symbols {
    /// regex-syntax looks at every member of a range, so a set this wide is cut down first.
    const WIDE: u32 = 5000;
    let mut letters = set.intersection(&Symbols::all(Unit::Char));
    if letters.ranges().any(|(first, last)| last - first > WIDE) {
        letters = letters.intersection(&names::symbols(r"\p{Changes_When_Casemapped}"));
    }
    let range = |(first, last)| {
        Some(ClassUnicodeRange::new(
            char::from_u32(first)?,
            char::from_u32(last)?,
        ))
    };
    let mut class = ClassUnicode::new(letters.ranges().filter_map(range));
    class.case_fold_simple();
    set.union(&names::code_points(&class))
}

fn turkish(set: &Symbols) -> Symbols {
    let forms_of_i = Symbols::from_ranges(vec![(0x49, 0x49), (0x69, 0x69), (0x130, 0x131)]);
    if set.intersection(&forms_of_i).is_empty() {
        simple(set)
    } else {
        simple(set).union(&forms_of_i)
    }
}

/// The capital of `c`, if that is one character.
fn capital(c: char) -> Option<char> {
    let mut capitals = c.to_uppercase();
    capitals.next().filter(|_| capitals.next().is_none())
}

/// The standard's `Canonicalize`, which sees units of UTF-16 and never leads into ASCII.
fn javascript_capital(c: char) -> char {
    let is_taken = |capital: &char| c <= '\u{FFFF}' && (c.is_ascii() || !capital.is_ascii());
    capital(c).filter(is_taken).unwrap_or(c)
}

/// Java's `Character.toUpperCase`. Greek letters with an iota below take their title case.
fn simple_capital(c: char) -> char {
    let title = match u32::from(c) {
        code @ 0x1F80..=0x1FAF => char::from_u32(code | 8),
        code @ (0x1FB3 | 0x1FC3 | 0x1FF3) => char::from_u32(code + 9),
        _ => None,
    };
    capital(c).or(title).unwrap_or(c)
}

/// Java's `Character.toLowerCase`.
fn small(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}
