//! `Language`: the front end at run time. This module alone is a public API, through `nfa2regex`.

#![warn(missing_docs)]

mod answers;
mod builder;
mod error;
mod stored;

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::sync::Arc;

use nfa2regex_engine::assertions;
use nfa2regex_kernel::operators::{self, Operator, TooLarge};
use nfa2regex_kernel::{Arena, Dialect, Unit};

use crate::check::too_large;
use crate::syntax::Item;
use crate::{Diagnostics, Machine, Reported, Session, build, minimal};
pub use answers::{Comparison, Examples, SplitBuf};
use builder::Origin;
pub use builder::{Effort, LanguageBuilder};
pub use error::Error;
use stored::Stored;

/// A regular language over `char`, made at run time.
///
/// It is read, converted and proved by the same code as in `nfa!`, within the same limits. Its text can
/// make it read no file and no environment variable. A clone is cheap.
#[derive(Clone)]
pub struct Language {
    nfa: Arc<Stored>,
    /// An automaton's pattern depends on how it was written, so its text is read again for that.
    origin: Option<Arc<Origin>>,
    warnings: Arc<[String]>,
    options: Arc<LanguageBuilder>,
}

impl Language {
    /// A builder, for making a language with options.
    pub fn builder() -> LanguageBuilder {
        LanguageBuilder::default()
    }

    /// The texts that `regex` matches whole. It has the syntax of the `regex` crate, and look-around.
    pub fn regex(regex: &str) -> Result<Self, Error> {
        Self::builder().regex(regex)
    }

    /// The language of an automaton, given its start states, its final states and its transitions.
    ///
    /// A transition is `(from, symbols, to)`. With `None` for its symbols, it reads nothing.
    pub fn from_transitions<S: Ord>(
        starts: impl IntoIterator<Item = S>,
        finals: impl IntoIterator<Item = S>,
        transitions: impl IntoIterator<Item = (S, Option<RangeInclusive<char>>, S)>,
    ) -> Result<Self, Error> {
        Self::builder().transitions(starts, finals, transitions)
    }

    /// The words of both languages. Here and in `or` and `minus`, the result has the options of `self`.
    pub fn and(&self, other: &Self) -> Result<Self, Error> {
        self.with(self.nfa.intersection(&other.nfa))
    }

    /// The words of either language.
    pub fn or(&self, other: &Self) -> Result<Self, Error> {
        self.with(self.nfa.union(&other.nfa))
    }

    /// The words of this language that are not in `other`.
    pub fn minus(&self, other: &Self) -> Result<Self, Error> {
        self.with(difference(&self.nfa, &other.nfa))
    }

    /// Every text that is not in this language.
    pub fn complement(&self) -> Result<Self, Error> {
        self.with(difference(&Stored::everything(), &self.nfa))
    }

    /// Whether the whole of `text` is in the language. It simulates the NFA, in time linear in the text.
    pub fn is_match(&self, text: &str) -> bool {
        self.nfa.accepts(text)
    }

    /// How this language, on the left, relates to `other`, on the right.
    pub fn compare(&self, other: &Self) -> Result<Comparison, Error> {
        let arena = &mut Arena::new(Unit::Char);
        let [left, right] = [self, other].map(|language| language.nfa.load(arena));
        let words = assertions::Comparison::new(arena, &left, &right);
        words.map(Comparison::new).map_err(Error::new)
    }

    /// Whether the two have the same words. It is quicker than [`compare`](Self::compare).
    pub fn equals(&self, other: &Self) -> Result<bool, Error> {
        let arena = &mut Arena::new(Unit::Char);
        let [left, right] = [self, other].map(|language| language.nfa.load(arena));
        assertions::are_equal(arena, &left, &right).map_err(Error::new)
    }

    /// A short regex that matches the language's words whole, as `ANCHORED` does in the macro.
    ///
    /// It is proved right. If the proof runs out of budget, that is an error which [holds the
    /// pattern](Error::unproved_pattern).
    pub fn pattern(&self, dialect: Dialect) -> Result<String, Error> {
        self.convert(dialect, true)
    }

    /// The same as [`pattern`](Self::pattern) without the anchors, as `PATTERN` is in the macro.
    pub fn unanchored_pattern(&self, dialect: Dialect) -> Result<String, Error> {
        self.convert(dialect, false)
    }

    /// Bounds on the length and several short patterns, for a language that has no one short pattern.
    ///
    /// They are proved right. A proof that runs out of budget is an error.
    pub fn split(&self, dialect: Dialect) -> Result<SplitBuf, Error> {
        let split = self.build(dialect, |session, item, machine, diagnostics| {
            build::split(session, item, machine, diagnostics)
        })?;
        if split.verified {
            Ok(SplitBuf(split.parts))
        } else {
            Err(Error::unproved(None))
        }
    }

    /// Words of the language and near misses, for testing another program against it.
    pub fn examples(&self) -> Result<Examples, Error> {
        let examples = self.build(Dialect::Rust, |_, item, machine, diagnostics| {
            minimal::examples(item, machine, diagnostics)
        });
        Ok(Examples::new(&examples?))
    }

    /// The warnings about the text that this language was read from, such as a label with two meanings.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The result of an operation on this language.
    fn with(&self, nfa: Result<Stored, TooLarge>) -> Result<Self, Error> {
        /// Products multiply the states, so a result with more than this is made smaller if it can be.
        const FEW_STATES: usize = 500;
        let mut nfa = nfa.map_err(|limit| Error::new(too_large(limit, "this operation")))?;
        // Trying at each power of two is cheap, and also catches a chain of unions, which grows slowly.
        let has_grown = nfa.states().checked_ilog2() > self.nfa.states().checked_ilog2();
        if has_grown && nfa.states() > FEW_STATES {
            let arena = &mut Arena::new(Unit::Char);
            let large = nfa.load(arena);
            nfa = Stored::reduced(arena, &large);
        }
        Ok(Self {
            nfa: nfa.into(),
            origin: None,
            warnings: Arc::default(),
            options: self.options.clone(),
        })
    }

    fn convert(&self, dialect: Dialect, anchored: bool) -> Result<String, Error> {
        let (text, verified) = self.build(dialect, |session, item, machine, diagnostics| {
            item.options.conversion.only_anchored = Some(anchored);
            let conversion = build::pattern(session, item, machine, diagnostics)?;
            let text = if anchored {
                conversion.anchored
            } else {
                conversion.pattern
            };
            Ok((text, conversion.verified))
        })?;
        if verified {
            Ok(text)
        } else {
            Err(Error::unproved(Some(text)))
        }
    }

    fn build<T: Send>(
        &self,
        dialect: Dialect,
        step: impl Fn(&mut Session, &mut Item, &mut Machine, &mut Diagnostics) -> Result<T, Reported>
        + Sync,
    ) -> Result<T, Error> {
        let work = |session: &mut Session, item: &mut Item, diagnostics: &mut Diagnostics| {
            item.options.conversion.dialect = Some(dialect);
            let mut machine = match self.origin {
                Some(_) => session.check(item, diagnostics),
                None => self.nfa.machine(item.options.class_names),
            };
            if diagnostics.has_errors() {
                return Err(diagnostics.earlier());
            }
            step(session, item, &mut machine, diagnostics)
        };
        Ok(self.options.run(self.origin.as_deref(), work)?.0)
    }
}

fn difference(left: &Stored, right: &Stored) -> Result<Stored, TooLarge> {
    let arena = &mut Arena::new(Unit::Char);
    let [left, right] = [left, right].map(|nfa| nfa.load(arena));
    let nfa = operators::combine(arena, &left, Operator::Minus, &right)?;
    Ok(Stored::new(arena, nfa))
}

/// Reads statements, or any other text that `from` reads in the macro.
impl FromStr for Language {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::builder().parse(text)
    }
}

impl fmt::Debug for Language {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Language")
            .field("states", &self.nfa.states())
            .finish_non_exhaustive()
    }
}
