//! The options of a `Language`, and how its text becomes a struct for the front end.

use std::ops::RangeInclusive;
use std::panic::resume_unwind;
use std::thread;

use nfa2regex_common::{Message, limits};
use nfa2regex_engine::shorten;
use nfa2regex_kernel::Dialect;
use nfa2regex_kernel::read::{RegexOptions, Scope};

use super::Language;
use super::error::{Error, placed};
use super::stored::Stored;
use crate::syntax::{self, Item, Label, LabelKind, Name, Statement, StatementKind, Text};
use crate::{Diagnostics, Host, Place, Reported, Session, SourceId};

/// How hard to search for a short pattern. More effort never gives a longer one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effort {
    /// One greedy elimination of the states.
    Low,
    /// Also other automata for the language, and other orders of their states.
    #[default]
    Normal,
    /// The same with many times the work, which can take seconds.
    High,
}

/// Makes a [`Language`] with options. Each has the meaning and the default that it has in `nfa!`.
#[derive(Clone, Debug, Default)]
pub struct LanguageBuilder {
    regex: RegexOptions,
    effort: Effort,
    search: bool,
    max_pattern_len: Option<usize>,
    others: String,
}

/// The text that a language was read from.
pub enum Origin {
    Regex(String),
    File(String),
}

impl LanguageBuilder {
    /// Reads a regex as this engine does.
    pub fn source(&mut self, dialect: Dialect) -> &mut Self {
        self.regex.dialect = Some(dialect);
        self
    }

    /// Gives a regex the flags that its engine was given, a letter for each.
    pub fn flags(&mut self, flags: &str) -> &mut Self {
        flags.clone_into(&mut self.regex.flags);
        self
    }

    /// Whether a regex stands for the texts in which a search finds it, or for those that it matches whole.
    pub fn anywhere(&mut self, anywhere: bool) -> &mut Self {
        self.regex.scope = Some(if anywhere {
            Scope::Anywhere
        } else {
            Scope::Whole
        });
        self
    }

    /// Sets how hard to search for a short pattern.
    pub fn effort(&mut self, effort: Effort) -> &mut Self {
        self.effort = effort;
        self
    }

    /// Whether the pattern is to be unambiguous, and its first match the longest.
    pub fn search(&mut self, search: bool) -> &mut Self {
        self.search = search;
        self
    }

    /// Sets the limit on a pattern's length. The work that may be spent on finding one is in proportion.
    pub fn max_pattern_len(&mut self, limit: usize) -> &mut Self {
        self.max_pattern_len = Some(limit);
        self
    }

    /// Sets any other options, written as inside `#[nfa(...)]`: `"labels = list, max_examples = 50"`.
    ///
    /// They can raise the limits, so do not take them from a stranger.
    pub fn options(&mut self, options: &str) -> &mut Self {
        options.clone_into(&mut self.others);
        self
    }

    /// Reads statements, or any other text that `from` reads in the macro.
    pub fn parse(&self, text: &str) -> Result<Language, Error> {
        self.read(text, Origin::File)
    }

    /// Reads a regex, which may have look-around.
    pub fn regex(&self, regex: &str) -> Result<Language, Error> {
        self.read(regex, Origin::Regex)
    }

    /// Does what [`Language::from_transitions`] does, with these options.
    pub fn transitions<S: Ord>(
        &self,
        starts: impl IntoIterator<Item = S>,
        finals: impl IntoIterator<Item = S>,
        transitions: impl IntoIterator<Item = (S, Option<RangeInclusive<char>>, S)>,
    ) -> Result<Language, Error> {
        let nfa = Stored::from_transitions(starts, finals, transitions).map_err(Error::new)?;
        let ((), warnings) = self.run(None, |_, _, _| Ok(()))?;
        Ok(self.language(nfa, None, warnings))
    }

    fn read(&self, text: &str, kind: fn(String) -> Origin) -> Result<Language, Error> {
        if text.len() > limits::FILE_BYTES {
            let text = format!("the text exceeds the limit of {} bytes", limits::FILE_BYTES);
            return Err(Error::new(text.into()));
        }
        let origin = kind(text.to_owned());
        let (nfa, warnings) = self.run(Some(&origin), |session, item, diagnostics| {
            let mut machine = session.check(item, diagnostics);
            Ok(Stored::reduced(&mut machine.algebra, &machine.nfa))
        })?;
        Ok(self.language(nfa, Some(origin), warnings))
    }

    fn language(&self, nfa: Stored, origin: Option<Origin>, warnings: Vec<String>) -> Language {
        Language {
            nfa: nfa.into(),
            origin: origin.map(Into::into),
            warnings: warnings.into(),
            options: self.clone().into(),
        }
    }

    /// Has `work` done on the struct that holds `origin` and these options. Gives the warnings too.
    pub(super) fn run<T: Send>(
        &self,
        origin: Option<&Origin>,
        work: impl Fn(&mut Session, &mut Item, &mut Diagnostics) -> Result<T, Reported> + Sync,
    ) -> Result<(T, Vec<String>), Error> {
        /// No text this short nests deeply.
        const SHORT: usize = 64;
        /// What the readers have in rustc. Unoptimised, they need more than a thread's usual 2 MiB.
        const STACK: usize = 8 << 20;
        let run = || self.run_here(origin, &work);
        if origin.is_none_or(|(Origin::File(text) | Origin::Regex(text))| text.len() <= SHORT) {
            return run();
        }
        thread::scope(|scope| {
            match thread::Builder::new()
                .stack_size(STACK)
                .spawn_scoped(scope, run)
            {
                Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
                // Some targets have no threads.
                Err(_) => run(),
            }
        })
    }

    fn run_here<T>(
        &self,
        origin: Option<&Origin>,
        work: impl FnOnce(&mut Session, &mut Item, &mut Diagnostics) -> Result<T, Reported>,
    ) -> Result<(T, Vec<String>), Error> {
        let mut host = OneText(None);
        if let Some(Origin::File(text)) = origin {
            host.0 = Some(text);
        }
        let session = &mut Session::new(&mut host);
        let diagnostics = &mut Diagnostics::default();
        let mut item = self.item(diagnostics);
        let kind = origin.map(|origin| match origin {
            Origin::File(_) => StatementKind::From(Text::new("the text", Place::CALL)),
            Origin::Regex(regex) => {
                let place = session.sources.add_whole("the regex", regex);
                let kind = LabelKind::Regex(Text::new(regex, place), self.regex.clone());
                StatementKind::Equation(item.name.clone(), Label { kind, place })
            }
        });
        let place = Place::CALL;
        item.statements
            .extend(kind.map(|kind| Statement { kind, place }));
        match work(session, &mut item, diagnostics) {
            Ok(result) if !diagnostics.has_errors() => {
                Ok((result, placed(&session.sources, &diagnostics.warnings)))
            }
            _ => Err(Error::of(&placed(&session.sources, &diagnostics.errors))),
        }
    }

    fn item(&self, diagnostics: &mut Diagnostics) -> Item {
        let mut item = Item::new(Name::new("language", Place::CALL));
        item.infers_lexer = true;
        let conversion = &mut item.options.conversion;
        conversion.search = self.search;
        conversion.max_pattern_len = self
            .max_pattern_len
            .unwrap_or(limits::PATTERN_LEN)
            .min(u32::MAX as usize);
        conversion.effort = match self.effort {
            Effort::Low => shorten::Effort::Low,
            Effort::Normal => shorten::Effort::Normal,
            Effort::High => shorten::Effort::High,
        };
        if !self.others.is_empty() {
            let list = format!("({})", self.others);
            let (tokens, error) = syntax::tokenize(&list, SourceId::CALL, 0);
            match error {
                Some(error) => drop(diagnostics.report(error)),
                None => syntax::options(&tokens, &mut item.options, diagnostics),
            }
        }
        item
    }
}

/// A host whose first file is a text, and which has no other file and no environment.
struct OneText<'a>(Option<&'a str>);

impl Host for OneText<'_> {
    fn read(&mut self, _: &str) -> Result<Vec<u8>, Message> {
        let text = self.0.take().ok_or("a `Language` reads no file")?;
        Ok(text.into())
    }

    fn variable(&mut self, _: &str) -> Result<String, Message> {
        Err("a `Language` reads no environment variable".into())
    }
}
