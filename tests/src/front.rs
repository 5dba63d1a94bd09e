//! The front end, run on text. That is what the macro does, without a compiler run for each case.

use nfa2regex_common::{Help, Message};
use nfa2regex_engine::Conversion;
use nfa2regex_front::syntax::{self, Entry};
use nfa2regex_front::{Diagnostics, Host, Place, Session, build};

/// Files that exist only in a test, as (path, text).
struct Files<'a>(&'a [(&'a str, &'a str)]);

impl Host for Files<'_> {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, Message> {
        let file = self.0.iter().find(|(name, _)| *name == path);
        file.map(|(_, text)| text.as_bytes().to_vec())
            .ok_or_else(|| Message::new("no such file"))
    }
}

#[derive(Debug, Default)]
pub struct Expansion {
    /// That of the last struct.
    pub conversion: Option<Conversion>,
    pub errors: Vec<String>,
    pub warnings: Vec<String>,
    /// The advice under all those errors and warnings.
    pub advice: Vec<String>,
}

impl Expansion {
    /// The pattern, which must have been found and proved.
    #[track_caller]
    pub fn pattern(self) -> String {
        assert_eq!(self.errors, [""; 0]);
        let conversion = self.conversion.expect("a pattern");
        assert!(conversion.verified, "{}", conversion.pattern);
        conversion.pattern
    }
}

/// What the macro would make of `call`.
pub fn expand(call: &str) -> Expansion {
    expand_with(call, &[])
}

pub fn expand_with(call: &str, files: &[(&str, &str)]) -> Expansion {
    let mut host = Files(files);
    let mut session = Session::new(&mut host);
    let source = session.sources.add("call", call.to_owned(), Place::CALL);
    let (tokens, error) = syntax::tokenize(call, source, 0);
    let mut expansion = Expansion::default();
    let mut all = Diagnostics {
        errors: error.into_iter().collect(),
        ..Diagnostics::default()
    };
    for (entry, mut diagnostics) in syntax::call(&tokens, Place::CALL) {
        match entry {
            Entry::Struct(mut item) => {
                let mut machine = session.check(&mut item, &mut diagnostics);
                session.remember(&item, &machine);
                expansion.conversion = None;
                if !diagnostics.has_errors() && !item.options.no_pattern {
                    expansion.conversion =
                        build::pattern(&mut session, &item, &mut machine, &mut diagnostics).ok();
                }
            }
            Entry::Let(name, label) => session.define(&name, label, &mut diagnostics),
            Entry::Broken => {}
        }
        all.errors.extend(diagnostics.errors);
        all.warnings.extend(diagnostics.warnings);
    }
    for diagnostic in all.errors.iter().chain(&all.warnings) {
        for help in &diagnostic.message.help {
            if let Help::Advice(text) = help {
                expansion.advice.push(text.clone());
            }
        }
    }
    expansion
        .errors
        .extend(all.errors.into_iter().map(|it| it.message.text));
    expansion
        .warnings
        .extend(all.warnings.into_iter().map(|it| it.message.text));
    expansion
}
