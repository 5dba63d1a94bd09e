//! Adds the states and transitions of the drawing or table that `from` names.

use nfa2regex_common::Message;

use super::Checker;
use super::include::File;
use crate::Place;
use crate::diagnostics::Result;

/// What only the file knows about an automaton.
#[derive(Clone, Copy)]
pub struct Origin {
    /// What kind of file it is, such as "state diagram".
    pub format: &'static str,
    /// How many of the file's transitions were joined to others.
    pub joined: usize,
}

/// What a file leaves to the other statements.
#[derive(Default)]
pub struct Gaps {
    /// Whether there is a file that could not be read.
    pub unread: bool,
    pub finals: Vec<(usize, Place)>,
    /// What to report if nothing else gives a start state, or says which states accept.
    pub no_start: Option<(Place, Message)>,
    pub no_final: Option<(Place, Message)>,
}

impl Checker<'_, '_> {
    /// Reads the file, if there is one. Its states come first, so they keep their numbers.
    pub(super) fn file(&mut self, file: Option<File>) -> Gaps {
        let Some(file) = file else {
            let options = &self.item.options;
            let idle = options
                .given()
                .filter(|(spec, _)| spec.is_for_files() && !self.item.incomplete);
            for (spec, place) in
                idle.filter_map(|(spec, _)| Some((spec, options.place_of(spec.name)?)))
            {
                let needed = if spec.is_for_grammars() {
                    "a grammar as the automaton's file"
                } else {
                    "a drawing or a table"
                };
                let message = format!("`{}` has no effect without {needed}", spec.name);
                self.diagnostics.warn(place, "unused_option", message);
            }
            return Gaps::default();
        };
        self.load(&file).unwrap_or_else(|_| Gaps {
            unread: true,
            ..Gaps::default()
        })
    }

    #[cfg(not(feature = "files"))]
    fn load(&mut self, _: &File) -> Result<Gaps> {
        unreachable!("no file is opened without the feature")
    }

    #[cfg(feature = "files")]
    fn load(&mut self, file: &File) -> Result<Gaps> {
        use nfa2regex_files::{self as files, Problem, Settings};

        use crate::syntax::StatementKind;

        // With no `start`, the first equation's variable is the start.
        let gives_start = |kind: &StatementKind| {
            matches!(kind, StatementKind::Start(_) | StatementKind::Equation(..))
        };
        let gives_final = |kind: &StatementKind| matches!(kind, StatementKind::Final(_));
        let mut settings = Settings {
            options: self.item.options.file.clone(),
            has_start: self.statements().any(gives_start),
            has_final: self.statements().any(gives_final),
            alphabet: self.alphabet.clone().transpose()?,
            ..Settings::default()
        };
        for (name, &value) in &self.lets {
            settings.lets.insert(name.clone(), value?);
        }
        let loaded = files::load(&mut self.machine.algebra, &file.bytes, &settings);
        self.adopt_variants(file.place)?;

        let sources = &self.session.sources;
        let at = |line| sources.line(file.source, line);
        let place = |problem: Problem| (at(problem.line), problem.message);
        let loaded = match loaded {
            Ok(loaded) => loaded,
            Err(problems) => {
                for (place, message) in problems.into_iter().map(place) {
                    self.diagnostics.error(place, message);
                }
                return Err(self.already_reported());
            }
        };
        let no_start = Some(place(loaded.no_start()));
        let no_final = Some(place(loaded.no_final()));
        for (place, message) in loaded.warnings.into_iter().map(place) {
            self.diagnostics.warn(place, "doubtful_label", message);
        }

        let mut automaton = loaded.automaton;
        let finals = automaton
            .exits
            .drain(..)
            .map(|exit| (exit.state, file.place))
            .collect();
        self.states = automaton.names.iter().cloned().zip(0..).collect();
        self.places.states = vec![None; automaton.names.len()];
        self.places.starts = vec![file.place; automaton.starts.len()];
        self.places.transitions = loaded.lines.iter().map(|&line| at(line)).collect();
        // Whoever starts elsewhere means to leave some rows behind.
        if !settings.options.replace_start {
            let place = |(state, line)| (state, at(line));
            self.places.rows = loaded.rows.into_iter().map(place).collect();
        }
        self.machine.origin = Some(Origin {
            format: loaded.format,
            joined: loaded.arrows - automaton.transitions.len(),
        });
        self.machine.automaton = automaton;
        Ok(Gaps {
            unread: false,
            finals,
            no_start,
            no_final,
        })
    }

    /// Records the variants that the file's labels added to the alphabet.
    #[cfg(feature = "files")]
    fn adopt_variants(&mut self, place: Place) -> Result<()> {
        use crate::syntax::{Name, is_identifier};

        let added =
            self.machine.algebra.alphabet.variants()[self.machine.variants.len()..].to_vec();
        for text in added {
            if !is_identifier(&text) {
                return Err(self.reject(
                    place,
                    format!("the label `{text}` in this file cannot be a variant"),
                    "rename it in the file",
                ));
            }
            self.machine.variants.push(Name { text, place });
        }
        Ok(())
    }
}
