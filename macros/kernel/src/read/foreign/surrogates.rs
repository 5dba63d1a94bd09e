//! Java and JavaScript hold text as UTF-16, where a *supplementary* character, one beyond U+FFFF, is a
//! high surrogate followed by a low one.
//!
//! Our texts are whole characters, and [`Symbols`] has no room for a surrogate. So while a regex is
//! read, each surrogate has a stand-in beyond U+10FFFF, which matches nothing in the end.

use super::{Item, Parser, Result};
use crate::Symbols;
use crate::read::findings::Oddity;
use crate::read::term::Term;

const HIGH: u32 = 0xD800;
const LOW: u32 = 0xDC00;
const LAST: u32 = 0xDFFF;
/// The distance from a surrogate to its stand-in.
const SHIFT: u32 = 0x11_0000 - HIGH;

/// The code points from `first` to `last`, with stand-ins for the surrogates.
pub(super) fn range(first: u32, last: u32) -> Symbols {
    let parts = [
        (first, last.min(HIGH - 1)),
        (first.max(HIGH) + SHIFT, last.min(LAST) + SHIFT),
        (first.max(LAST + 1), last),
    ];
    Symbols::from_ranges(parts.into_iter().filter(|it| it.0 <= it.1).collect())
}

pub(super) fn supplementary() -> Symbols {
    Symbols::range(0x1_0000, char::MAX.into())
}

fn combined(high: u32, low: u32) -> u32 {
    0x1_0000 + ((high - HIGH) << 10) + (low - LOW)
}

/// Whether `set` holds all of `part`, or `None` if it holds only some.
fn holds(set: &Symbols, part: &Symbols) -> Option<bool> {
    let common = set.intersection(part);
    (common.is_empty() || common == *part).then_some(!common.is_empty())
}

impl Parser<'_> {
    /// The character of `\uD83D\uDE00`, given the first `unit`. Any other unit stands alone.
    pub(super) fn paired(&mut self, unit: u32) -> u32 {
        let start = self.at;
        if (HIGH..LOW).contains(&unit)
            && self.eat(r"\u")
            && let Some(low @ LOW..=LAST) = self.digits(16, 4, 4)
        {
            return combined(unit, low);
        }
        self.at = start;
        unit
    }

    /// Without `u`, JavaScript's `[\x80-\uFFFF]` matches both halves of every supplementary character.
    /// `members` are those of the class at `start`.
    pub(super) fn with_spanned_characters(&mut self, members: Symbols, start: usize) -> Symbols {
        if !self.is_legacy_javascript() {
            return members;
        }
        if range(HIGH, LAST).is_subset(&members) {
            return members.union(&supplementary());
        }
        self.note_split_character(&Term::Set(members.clone()), start);
        members
    }

    /// Without `u`, JavaScript would take the halves of a character in `term` apart.
    pub(super) fn note_split_character(&mut self, term: &Term, start: usize) {
        if let Term::Set(set) = term
            && self.is_legacy_javascript()
            && holds(set, &supplementary()).is_none()
        {
            self.note(Oddity::SplitCharacter, start);
        }
    }

    /// Without `u`, JavaScript writes supplementary characters as in `[\uD800-\uDBFF][\uDC00-\uDFFF]`.
    /// If `set` is the first of such a pair, this reads the second.
    pub(super) fn whole_characters(&mut self, set: Symbols, start: usize) -> Result<Symbols> {
        if !self.is_legacy_javascript() || holds(&set, &range(HIGH, LAST)).is_some() {
            return Ok(set);
        }
        let has_second =
            set.is_subset(&range(HIGH, LOW - 1)) && (self.sees("[") || self.sees(r"\u"));
        let lows = match has_second.then(|| self.one_symbol()).transpose()? {
            Some(Item::One(code)) => range(code, code),
            Some(Item::Set(lows)) => lows,
            None => Symbols::default(),
        };
        if lows.is_empty() || !lows.is_subset(&range(LOW, LAST)) || self.quantifier()?.is_some() {
            return self.inexact(start, "half of a surrogate pair");
        }
        let mut ranges = Vec::new();
        for high in set.ranges().flat_map(|(first, last)| first..=last) {
            let with = |low| combined(high - SHIFT, low - SHIFT);
            ranges.extend(lows.ranges().map(|(first, last)| (with(first), with(last))));
        }
        Ok(Symbols::from_ranges(ranges))
    }

    /// What the `body` of Java's look-behind at `start` matches.
    ///
    /// Java steps back by units, unless a supplementary character is written in the rest of the regex.
    /// So a look-behind at one symbol sees the low half of such a character, and a longer one loses count.
    pub(super) fn behind_in_utf16(&self, body: Term, start: usize) -> Result<Term> {
        let counts_characters = self.text[start..].chars().any(|c| c > '\u{FFFF}');
        if counts_characters || !sees_supplementary(&body) {
            return Ok(body);
        }
        if let Term::Set(set) = &body {
            match holds(set, &range(LOW, LAST)) {
                Some(true) => return Ok(Term::Set(set.union(&supplementary()))),
                Some(false) => return Ok(Term::Set(set.minus(&supplementary()))),
                None => {}
            }
        }
        self.inexact(start, "a longer look-behind that can match beyond U+FFFF")
    }
}

/// Whether `term` can read a supplementary character, or half of one.
fn sees_supplementary(term: &Term) -> bool {
    match term {
        Term::Set(set) => set.bounds().last().is_some_and(|&end| end > 0x1_0000),
        Term::Concat(terms) | Term::Alt(terms) => terms.iter().any(sees_supplementary),
        Term::Repeat(inner, ..) => sees_supplementary(inner),
        Term::Leaf(_) | Term::Look(_) | Term::Anchor(_) => false,
    }
}
