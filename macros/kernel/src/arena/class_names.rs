//! Records the names that the labels gave to sets of symbols, such as `\d`, and which dialects have each name.

use std::cell::RefCell;
use std::rc::Rc;

use super::spelling::{MIN_RANGES, Speller};
use super::{Arena, Expr, Node};
use crate::{Dialect, Symbols, Unit, names};

/// A class with this many ranges is worth making up from categories, where it has no name.
const MANY_RANGES: usize = 24;

#[derive(Clone, Default)]
pub(super) struct ClassNames {
    /// The names in the `regex` crate's syntax, with their members.
    properties: Vec<(String, Symbols)>,
    /// The members of the shorthands of other engines, such as their `\d`.
    shorthands: Vec<Symbols>,
    /// Whether dialects other than Rust's use names.
    are_kept: bool,
    /// Whether the user asked for them outright, rather than by naming the engine of a regex.
    are_asked_for: bool,
    /// The dialect whose spellings give sets their sizes.
    target: Dialect,
    /// Made on first use, and shared with the arenas that are copied from this one.
    spellers: RefCell<Vec<Rc<Speller>>>,
}

/// The same names, in a form that can go to another thread.
#[derive(Clone)]
pub struct UsedNames {
    properties: Vec<(String, Vec<(u32, u32)>)>,
    shorthands: Vec<Vec<(u32, u32)>>,
    are_kept: bool,
}

impl UsedNames {
    /// The names of both.
    pub fn with(&self, other: &Self) -> Self {
        let mut both = self.clone();
        both.properties.extend(
            other
                .properties
                .iter()
                .filter(|it| !self.properties.contains(it))
                .cloned(),
        );
        both.shorthands.extend(
            other
                .shorthands
                .iter()
                .filter(|it| !self.shorthands.contains(it))
                .cloned(),
        );
        both.are_kept |= other.are_kept;
        both
    }
}

impl ClassNames {
    pub fn for_target(&self, target: Dialect) -> Self {
        // Made first, so that the copy shares it.
        self.speller(target);
        Self {
            target,
            ..self.clone()
        }
    }

    fn speller(&self, dialect: Dialect) -> Option<Rc<Speller>> {
        let has_names = match dialect {
            Dialect::Rust => !self.properties.is_empty(),
            // Its validators have such old tables that their `\p{L}` lacks everyday letters.
            Dialect::Xsd => self.are_asked_for,
            _ => self.are_kept && !names::printable_shorthands(dialect).is_empty(),
        };
        if !has_names {
            return None;
        }
        let mut spellers = self.spellers.borrow_mut();
        if let Some(known) = spellers.iter().find(|it| it.dialect == dialect) {
            return Some(known.clone());
        }
        spellers.push(Speller::new(dialect, self.names_in(dialect)).into());
        spellers.last().cloned()
    }

    /// The names that `dialect` has for the classes that were used.
    fn names_in(&self, dialect: Dialect) -> Vec<(String, Symbols)> {
        if dialect == Dialect::Rust {
            return self.properties.clone();
        }
        let mut unnamed: Vec<_> = self.properties.iter().map(|(_, set)| set).collect();
        let mut found = Vec::new();
        for letter in ['d', 's', 'w'] {
            if let Some(set) = names::printed_shorthand(dialect, letter)
                && (self.shorthands.contains(&set) || unnamed.contains(&&set))
            {
                unnamed.retain(|&it| *it != set);
                found.push((format!(r"\{letter}"), set));
            }
        }
        let property = |name: &str| {
            let definition = names::property(dialect, name).expect("the name is known");
            (format!(r"\p{{{name}}}"), names::symbols(&definition))
        };
        for name in names::printable_properties(dialect) {
            if unnamed.is_empty() {
                break;
            }
            let (text, set) = property(&name);
            if unnamed.contains(&&set) {
                unnamed.retain(|&it| *it != set);
                found.push((text, set));
            }
        }
        // Go has no `\P{C}` that means Java's, but it has the six other broad categories.
        unnamed.retain(|set| set.range_count() >= MANY_RANGES);
        for name in names::printable_categories(dialect).filter(|_| !unnamed.is_empty()) {
            let (text, set) = property(name);
            let is_part = |class: &&Symbols| {
                set.is_subset(class) || name.len() == 1 && set.intersection(class).is_empty()
            };
            let is_covered = found.iter().any(|(_, known)| set.is_subset(known));
            if !is_covered && unnamed.iter().any(is_part) {
                found.push((text, set));
            }
        }
        found
    }
}

impl Arena {
    /// Whether a dialect writes classes by the names that the labels use, if it has those names.
    /// XML Schema needs [`Self::ask_for_class_names`] as well.
    pub fn keeps_class_names(&self) -> bool {
        self.class_names.are_kept
    }

    pub fn keep_class_names(&mut self, are_kept: bool) {
        self.class_names.are_kept = are_kept;
    }

    /// Keeps the names in every dialect, even in XML Schema.
    pub fn ask_for_class_names(&mut self) {
        self.class_names.are_kept = true;
        self.class_names.are_asked_for = true;
    }

    /// Records that a label names a class as `text` does in the `regex` crate's syntax. The Rust dialect
    /// can use that name for the sets that are made from now on.
    pub(crate) fn name_class(&mut self, text: &str, symbols: Symbols) {
        let names = &mut self.class_names;
        let is_known = names.properties.iter().any(|(_, known)| *known == symbols);
        if symbols.range_count() >= MIN_RANGES && !is_known {
            names.properties.push((text.to_owned(), symbols));
            names.spellers.take();
        }
    }

    /// Records that a label has a shorthand for `symbols`.
    pub(crate) fn name_shorthand(&mut self, symbols: Symbols) {
        if !self.class_names.shorthands.contains(&symbols) {
            self.class_names.shorthands.push(symbols);
            self.class_names.spellers.take();
        }
    }

    /// The names that the labels use.
    pub fn used_names(&self) -> UsedNames {
        let ClassNames {
            properties,
            shorthands,
            are_kept,
            ..
        } = &self.class_names;
        let ranges = |symbols: &Symbols| symbols.ranges().collect();
        UsedNames {
            properties: properties
                .iter()
                .map(|(text, set)| (text.clone(), ranges(set)))
                .collect(),
            shorthands: shorthands.iter().map(ranges).collect(),
            are_kept: *are_kept,
        }
    }

    /// Takes over the names that the labels of another arena use.
    pub fn adopt_names(&mut self, other: &UsedNames) {
        for (text, ranges) in &other.properties {
            self.name_class(text, Symbols::from_ranges(ranges.clone()));
        }
        for ranges in &other.shorthands {
            self.name_shorthand(Symbols::from_ranges(ranges.clone()));
        }
        self.class_names.are_kept |= other.are_kept;
    }

    /// How the Rust dialect writes the set `expr`, if not as plain ranges.
    pub fn spelling(&self, expr: Expr) -> Option<&str> {
        self.entries[expr.index()].spelling.as_deref()
    }

    /// The same, for any dialect.
    pub(super) fn spelling_in(&self, expr: Expr, dialect: Dialect) -> Option<Rc<str>> {
        match self.node(expr) {
            Node::Set(symbols) if dialect != Dialect::Rust => self.spelt(symbols, dialect),
            _ => self.entries[expr.index()].spelling.clone(),
        }
    }

    fn spelt(&self, symbols: &Symbols, dialect: Dialect) -> Option<Rc<str>> {
        if self.unit() != Unit::Char {
            return None;
        }
        self.class_names.speller(dialect)?.spell(symbols)
    }

    /// The printed size of a set, and its spelling in the Rust dialect if that is shorter than its ranges.
    pub(super) fn spell(&self, symbols: &Symbols) -> (usize, Option<Rc<str>>) {
        if self.unit() == Unit::Variant {
            return (1, None);
        }
        let spelling = self.spelt(symbols, Dialect::Rust);
        let in_target = self.spelt(symbols, self.class_names.target);
        let size = match in_target.as_ref().or(spelling.as_ref()) {
            Some(text) => text.chars().count(),
            None => self.print_ranges(symbols).chars().count(),
        };
        (size, spelling)
    }
}
