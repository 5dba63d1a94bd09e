//! Finds the parts of a regex that ignore case, and writes them as `(?i:content-type)`.
//!
//! The flag `i` adds the other cases of each letter to a set. A set that has them all already is *closed*. So
//! the flag may cover any part whose sets are closed already, and there the upper case can be left out. It is
//! used where that saves more than the flag costs: `[Gg][Ee][Tt] /a` becomes `(?i:get) /a`.
//!
//! Engines differ in what they fold. Under Unicode rules `k` also matches the Kelvin sign and `s`
//! the long s, so `[Kk]` is closed only under a flag for ASCII. Sets with any other symbol beyond
//! ASCII are never covered, as their closure depends on the engine's version of Unicode.
//!
//! There is no allocator to remember a scan in, so a node may be scanned once for each ancestor. A
//! scan stops at the first set that is not closed, and is not repeated where it finds no letter.

use core::fmt::{self, Write};
use core::ops::Range;

use super::re2::needs_barrier;
use super::{Level, Printer, Result, Shape, Tree, Unit};
use crate::Dialect;

/// A flag that turns case folding on.
#[derive(Clone, Copy)]
pub(super) struct Flag {
    opener: &'static str,
    /// The symbols beyond ASCII that it folds, each with its lower-case ASCII letter.
    extras: &'static [(char, u8)],
}

const SIMPLE_FOLDING: &[(char, u8)] = &[('\u{17F}', b's'), ('\u{212A}', b'k')];

impl Flag {
    /// For an engine, or a mode, in which `(?i:` knows only ASCII.
    pub(super) const ONLY_ASCII: &[Self] = &[Self::new("(?i:", &[])];
    const UNICODE: Self = Self::new("(?i:", SIMPLE_FOLDING);
    const RUST_ASCII: Self = Self::new("(?i-u:", &[]);
    const PYTHON_ASCII: Self = Self::new("(?ai:", &[]);
    /// Python also folds the dotted capital I and the dotless small one.
    const PYTHON_UNICODE: Self = Self::new(
        "(?i:",
        &[
            ('\u{130}', b'i'),
            ('\u{131}', b'i'),
            ('\u{17F}', b's'),
            ('\u{212A}', b'k'),
        ],
    );

    const fn new(opener: &'static str, extras: &'static [(char, u8)]) -> Self {
        Self { opener, extras }
    }

    /// Shortest first. JavaScript's `(?i:` is too new to rely on, and the remaining dialects have none.
    pub(super) fn all_in(dialect: Dialect, unit: Unit) -> &'static [Self] {
        match (dialect, unit) {
            (Dialect::Rust, _) => &[Self::UNICODE, Self::RUST_ASCII],
            (Dialect::Pcre, Unit::Char) | (Dialect::Re2, _) => &[Self::UNICODE],
            (Dialect::Pcre | Dialect::Java, _) => Self::ONLY_ASCII,
            (Dialect::Python, _) => &[Self::PYTHON_UNICODE, Self::PYTHON_ASCII],
            _ => &[],
        }
    }

    /// What to write for `set` under this flag, if it is closed.
    pub(super) fn reduce(self, set: impl Tree) -> Option<AsciiSet> {
        let Shape::Set(len) = set.shape() else {
            return None;
        };
        let mut ascii = 0u128;
        let mut extras_found = 0;
        for index in 0..len {
            let (first, last) = set.range(index);
            if last < 0x80 {
                ascii |= (u128::MAX << first) & (u128::MAX >> (0x7F - last));
                continue;
            }
            for symbol in first..=last {
                let &(_, letter) = self.extras.iter().find(|it| u32::from(it.0) == symbol)?;
                if ascii >> letter & 1 == 0 {
                    return None;
                }
                extras_found += 1;
            }
        }
        if (ascii & UPPER_CASE) << 32 != ascii & LOWER_CASE {
            return None;
        }
        let extras_needed = self.extras.iter().filter(|it| ascii >> it.1 & 1 == 1);
        (extras_needed.count() == extras_found).then_some(AsciiSet(ascii & !UPPER_CASE))
    }
}

const UPPER_CASE: u128 = ((1 << 26) - 1) << b'A';
const LOWER_CASE: u128 = UPPER_CASE << 32;

/// A set with a bit for each ASCII symbol.
#[derive(Clone, Copy)]
pub(super) struct AsciiSet(u128);

impl AsciiSet {
    pub(super) fn has_letter(self) -> bool {
        self.0 & LOWER_CASE != 0
    }

    fn is_one_letter(self) -> bool {
        self.0.is_power_of_two() && self.has_letter()
    }
}

impl Tree for AsciiSet {
    fn shape(self) -> Shape {
        let range_starts = self.0 & !(self.0 << 1);
        Shape::Set(range_starts.count_ones() as usize)
    }

    fn child(self, _: usize) -> Self {
        unreachable!("a set has no children")
    }

    fn range(self, index: usize) -> (u32, u32) {
        let mut bits = self.0;
        for _ in 0..index {
            // The carry from the lowest bit clears the lowest range.
            bits &= bits + (1 << bits.trailing_zeros());
        }
        let first = bits.trailing_zeros();
        (first, first + (bits >> first).trailing_ones() - 1)
    }

    fn write_name(self, _: &mut dyn Write, _: Dialect) -> Option<fmt::Result> {
        None
    }
}

/// Whether the first set in `tree` has letters in one case only, which rules out every flag. This settles
/// nearly every node of a long word list.
fn begins_with_one_case(mut tree: impl Tree) -> bool {
    loop {
        match tree.shape() {
            Shape::Concat(1..) | Shape::Alt(1..) | Shape::Repeat(..) => tree = tree.child(0),
            Shape::Set(1) => return matches!(tree.range(0), (0x61..=0x7A, _) | (_, 0x41..=0x5A)),
            _ => return false,
        }
    }
}

/// What the printer does about case at the moment.
#[derive(Clone, Copy)]
pub(super) enum Case {
    /// Looks for parts that one of these flags shortens.
    Exact(&'static [Flag]),
    /// Is inside a flag's group.
    Folded(Flag),
}

/// Children of a node that share a flag's group.
struct Run {
    flag: Flag,
    children: Range<usize>,
    gain: usize,
}

impl Printer<'_> {
    /// Writes `tree` in brackets, which carry a flag if that is shorter.
    pub(super) fn group(&mut self, tree: impl Tree) -> Result {
        if let Some(flag) = self.flag_for_group(tree) {
            return self.folded(flag, |printer| printer.node(tree, Level::Alt));
        }
        self.put(self.group_opener())?;
        self.node(tree, Level::Alt)?;
        self.put(")")
    }

    fn flag_for_group(&self, tree: impl Tree) -> Option<Flag> {
        if begins_with_one_case(tree) {
            return None;
        }
        // `(?:` counts as one character here, so that a flag is not brought in for a single letter.
        let pays = |flag: &Flag| self.saving(tree, *flag) >= Some(flag.opener.len());
        self.flags().iter().copied().find(pays)
    }

    /// Writes the `children` of a concatenation or an alternation, as `level` says it is.
    pub(super) fn children(
        &mut self,
        parent: impl Tree,
        children: Range<usize>,
        level: Level,
    ) -> Result {
        let mut index = children.start;
        while index < children.end {
            if level == Level::Alt && index > children.start {
                self.put("|")?;
                if self.style.dialect == Dialect::Re2
                    && needs_barrier(parent.child(index - 1), parent.child(index))
                {
                    self.put("(?:)")?;
                }
            }
            match self.caseless_run(parent, index..children.end, level)? {
                Some(end) => index = end,
                None => {
                    self.node(parent.child(index), level)?;
                    index += 1;
                }
            }
        }
        Ok(())
    }

    /// Writes the first of `children` if it has no letters, or several that a flag shortens. Returns
    /// where it stopped.
    fn caseless_run(
        &mut self,
        parent: impl Tree,
        children: Range<usize>,
        level: Level,
    ) -> Result<Option<usize>> {
        let Some(&any_flag) = self.flags().first() else {
            return Ok(None);
        };
        let first = parent.child(children.start);
        if begins_with_one_case(first) {
            return Ok(None);
        }
        if self.saving(first, any_flag) == Some(0) {
            self.with_case(Case::Exact(&[]), |printer| printer.node(first, level))?;
            return Ok(Some(children.start + 1));
        }
        let Some(run) = self.best_run(parent, children) else {
            return Ok(None);
        };
        let end = run.children.end;
        self.folded(run.flag, |it| it.children(parent, run.children, level))?;
        Ok(Some(end))
    }

    /// Whether `count` copies of `tree` are shorter written out, now that a flag has made each of
    /// its letters one character: `[Ee]{2}` becomes `ee`.
    pub(super) fn is_shorter_spelt_out(&self, tree: impl Tree, count: u32) -> bool {
        let Case::Folded(flag) = self.case else {
            return false;
        };
        let is_letter = |set| flag.reduce(set).is_some_and(AsciiSet::is_one_letter);
        let (letters, syntax) = match tree.shape() {
            Shape::Set(_) if is_letter(tree) => (1, "{n}"),
            Shape::Concat(len) if (0..len).all(|i| is_letter(tree.child(i))) => (len, "(){n}"),
            _ => return false,
        };
        count > 1 && letters > 0 && letters.saturating_mul(count as usize) <= letters + syntax.len()
    }

    fn flags(&self) -> &'static [Flag] {
        match self.case {
            Case::Exact(flags) => flags,
            Case::Folded(_) => &[],
        }
    }

    fn folded(&mut self, flag: Flag, write: impl FnOnce(&mut Self) -> Result) -> Result {
        self.put(flag.opener)?;
        self.with_case(Case::Folded(flag), write)?;
        self.put(")")
    }

    pub(super) fn with_case(
        &mut self,
        case: Case,
        write: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        let outer = core::mem::replace(&mut self.case, case);
        let written = write(self);
        self.case = outer;
        written
    }

    fn best_run(&self, parent: impl Tree, children: Range<usize>) -> Option<Run> {
        let mut best: Option<Run> = None;
        for &flag in self.flags() {
            if let Some(run) = self.run(parent, children.clone(), flag)
                && run.gain > best.as_ref().map_or(0, |best| best.gain)
            {
                best = Some(run);
            }
        }
        best
    }

    /// From the first of `children` to the last letter that `flag` can reach. A lone child is no
    /// run, since it may have brackets of its own for the flag.
    fn run(&self, parent: impl Tree, children: Range<usize>, flag: Flag) -> Option<Run> {
        let mut saved = 0;
        let mut run = children.start..children.start;
        for index in children {
            match self.saving(parent.child(index), flag) {
                None => break,
                Some(0) => {}
                Some(saving) => {
                    saved += saving;
                    run.end = index + 1;
                }
            }
        }
        let gain = saved.checked_sub(flag.opener.len() + ")".len())?;
        (run.len() > 1).then_some(Run {
            flag,
            children: run,
            gain,
        })
    }

    /// How many characters shorter `tree` is under `flag`, if it means the same there.
    fn saving(&self, tree: impl Tree, flag: Flag) -> Option<usize> {
        match tree.shape() {
            Shape::Empty | Shape::Set(0) | Shape::Alt(0) => None,
            Shape::Epsilon => Some(0),
            Shape::Repeat(..) => self.saving(tree.child(0), flag),
            Shape::Concat(len) | Shape::Alt(len) => {
                let mut saved = 0;
                for index in 0..len {
                    saved += self.saving(tree.child(index), flag)?;
                }
                Some(saved)
            }
            Shape::Set(_) => {
                let reduced = flag.reduce(tree)?;
                if !reduced.has_letter() {
                    return Some(0);
                }
                let exact = self.measure(|printer| printer.set(tree)).ok()?;
                let folded = self.measure(|printer| printer.set(reduced)).ok()?;
                // A class such as `[ -~]` grows, and is better left outside.
                exact.checked_sub(folded)
            }
        }
    }
}
