//! `from "path";`

use proc_macro2::Span;

use super::Checker;
use crate::diagnostics::Result;
use crate::syntax::{Name, StatementKind};

/// What a file leaves to the other statements.
#[derive(Default)]
pub struct Gaps {
    /// Whether there is a file that could not be read.
    pub unread: bool,
    pub finals: Vec<(usize, Span)>,
    /// What to report if nothing else gives a start state, or says which states accept.
    pub no_start: Option<(Span, String)>,
    pub no_final: Option<(Span, String)>,
}

impl Checker<'_> {
    /// Reads the file, if there is one. Its states come first, so they keep their numbers.
    pub(super) fn file(&mut self) -> Gaps {
        let mut paths = self.statements().filter_map(|kind| {
            if let StatementKind::From(path) = kind {
                Some(path)
            } else {
                None
            }
        });
        let Some(path) = paths.next() else {
            if let Some(span) = self
                .item
                .options
                .span_of("labels")
                .filter(|_| !self.item.incomplete)
            {
                self.diagnostics.warn(
                    span,
                    "unused_option",
                    "`labels` has no effect without a `from` statement",
                );
            }
            return Gaps::default();
        };
        for other in paths {
            self.fail(
                other.span,
                "an automaton reads only one file\nhelp: give this one a struct of its own",
            );
        }
        self.load(path).unwrap_or_else(|_| Gaps {
            unread: true,
            ..Gaps::default()
        })
    }

    #[cfg(not(feature = "files"))]
    fn load(&mut self, path: &Name) -> Result<Gaps> {
        Err(self.fail(
            path.span,
            "reading files is switched off\nhelp: enable the `files` feature of nfa2regex",
        ))
    }

    #[cfg(feature = "files")]
    fn load(
        &mut self,
        &Name {
            text: ref path,
            span,
        }: &Name,
    ) -> Result<Gaps> {
        use nfa2regex_files::{self as files, Settings};

        use crate::diagnostics::worded;

        let root = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        let read = |absolute: std::path::PathBuf| Ok((files::read(&absolute)?, absolute));
        let (bytes, absolute) =
            std::path::absolute(std::path::Path::new(&root).join(path)).and_then(read).map_err(|error| {
                self.fail(
                    span,
                    format!(
                        "cannot read `{path}`: {error}\nhelp: the path is relative to the crate's Cargo.toml"
                    ),
                )
            })?;
        self.machine.file = absolute.to_str().map(str::to_owned);

        let alphabet = self.alphabet.clone().transpose()?;
        let mut settings = Settings {
            reading: self.item.options.labels,
            alphabet,
            ..Settings::default()
        };
        for (name, &value) in self.lets.iter() {
            settings.lets.insert(name, value?);
        }
        let loaded = files::load(&mut self.machine.algebra, &bytes, &settings);
        let named = self
            .machine
            .algebra
            .alphabet
            .variants()
            .iter()
            .skip(self.machine.variants.len());
        let variant = |name: &String| match syn::parse_str::<syn::Ident>(name) {
            Ok(_) => Ok(syn::Ident::new(name, span)),
            Err(_) => Err(format!(
                "the label `{name}` in `{path}` cannot be a variant\nhelp: rename it in the file"
            )),
        };
        let variants: std::result::Result<Vec<_>, _> = named.map(variant).collect();
        let variants = variants.map_err(|message| self.fail(span, message))?;
        self.machine.variants.extend(variants);
        let loaded = loaded.map_err(|problems| {
            problems
                .iter()
                .map(|problem| self.fail(span, worded(&problem.in_file(path))))
                .last()
                .expect("a failure has a cause")
        })?;
        loaded.warnings.iter().for_each(|problem| {
            self.diagnostics
                .warn(span, "doubtful_label", worded(&problem.in_file(path)))
        });

        let [no_start, no_final] = [loaded.no_start(), loaded.no_final()]
            .map(|problem| Some((span, worded(&problem.in_file(path)))));
        let mut automaton = loaded.automaton;
        let finals = automaton
            .exits
            .drain(..)
            .map(|exit| (exit.state, span))
            .collect();
        for (state, name) in automaton.names.iter().enumerate() {
            self.states.insert(name, state);
        }
        self.places.states = vec![None; automaton.names.len()];
        self.places.starts = vec![span.into(); automaton.starts.len()];
        self.places.transitions = loaded
            .lines
            .iter()
            .map(|line| (span.into(), Some(format!("{path}:{line}"))))
            .collect();
        self.machine.automaton = automaton;
        Ok(Gaps {
            unread: false,
            finals,
            no_start,
            no_final,
        })
    }
}
