//! Runs a call of the macro through the front end.

use nfa2regex_common::Message;
use nfa2regex_front::syntax::{self, Entry};
use nfa2regex_front::{Host, Place, Session, build};

struct NoFiles;

impl Host for NoFiles {
    fn read(&mut self, _: &str) -> Result<Vec<u8>, Message> {
        Err(Message::new("there are no files"))
    }
}

/// Panics if a proof fails, or if a diagnostic's place is not in the text.
pub fn expand(call: &str) {
    let mut host = NoFiles;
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
            assert!(
                diagnostic.place.source != source || call.get(diagnostic.place.range()).is_some()
            );
        }
    }
}
