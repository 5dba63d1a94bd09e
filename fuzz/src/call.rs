//! Runs a call of the macro through the front end.

use nfa2regex_common::Message;
use nfa2regex_front::syntax::{self, Entry};
use nfa2regex_front::{Host, Place, Session, build};

/// Each file's path and text.
struct Files<'a>(&'a [(&'a str, &'a str)]);

impl Host for Files<'_> {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, Message> {
        match self.0.iter().find(|file| file.0 == path) {
            Some((_, text)) => Ok(text.as_bytes().to_vec()),
            None => Err(Message::new("there is no such file")),
        }
    }
}

pub fn expand(call: &str) {
    expand_with(call, &[]);
}

/// Panics if a proof fails, or if a diagnostic's place is not in its text.
pub fn expand_with(call: &str, files: &[(&str, &str)]) {
    let mut host = Files(files);
    let mut session = Session::new(&mut host);
    let source = session.sources.add("call", call.to_owned(), Place::CALL);
    let (tokens, _) = syntax::tokenize(call, source, 0);
    for (entry, mut diagnostics) in syntax::call(&tokens, Place::CALL) {
        match entry {
            Entry::Struct(mut item) => {
                let mut machine = session.check(&mut item, &mut diagnostics);
                session.remember(&item, &machine);
                if !diagnostics.has_errors() {
                    let _ = build::pattern(&mut session, &item, &mut machine, &mut diagnostics);
                    let _ = build::tables(&item, &mut machine, &mut diagnostics);
                }
            }
            Entry::Let(name, label) => session.define(&name, label, &mut diagnostics),
            Entry::Broken => {}
        }
        for diagnostic in diagnostics.errors.iter().chain(&diagnostics.warnings) {
            assert!(
                !diagnostic.message.text.contains("failed its proof"),
                "{diagnostic:?}"
            );
            let place = diagnostic.place;
            let source = session.sources.get(place.source);
            assert!(source.is_none_or(|it| it.text.get(place.range()).is_some()));
        }
    }
}
