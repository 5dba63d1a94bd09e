//! The error of a `Language`.

use std::fmt;

use nfa2regex_common::{Help, Message, Remedy, limits};

use crate::{Diagnostic, Sources};

/// Why a language could not be read, or an answer could not be given.
///
/// It displays every mistake that was found, each with its place in the text and with advice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    text: String,
    unproved_pattern: Option<String>,
}

impl Error {
    /// The pattern that was found, if all that went wrong is that its proof ran out of budget.
    pub fn unproved_pattern(&self) -> Option<&str> {
        self.unproved_pattern.as_deref()
    }

    pub(super) fn new(message: Message) -> Self {
        Self::of(&[worded(&message)])
    }

    pub(super) fn of(mistakes: &[String]) -> Self {
        Self {
            text: mistakes.join("\n"),
            unproved_pattern: None,
        }
    }

    pub(super) fn unproved(pattern: Option<String>) -> Self {
        let text = format!(
            "the result could not be proved right within the limit of {} steps",
            limits::PROOF_WORK
        );
        Self {
            text,
            unproved_pattern: pattern,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl std::error::Error for Error {}

/// Each diagnostic in words, after its line and column.
pub fn placed(sources: &Sources, diagnostics: &[Diagnostic]) -> Vec<String> {
    let one = |Diagnostic { place, message, .. }: &Diagnostic| {
        let Some(source) = sources.get(place.source) else {
            return worded(message);
        };
        let before = source.text[..place.start].rsplit('\n').next();
        let column = before.unwrap_or_default().chars().count() + 1;
        format!(
            "line {}, column {column}: {}",
            source.line_at(place.start),
            worded(message)
        )
    };
    diagnostics.iter().map(one).collect()
}

fn worded(message: &Message) -> String {
    let lines = message.help.iter().filter_map(|help| match help {
        Help::Advice(advice) => Some(format!("\n  help: {advice}")),
        Help::Remedy(remedy, effect) => Some(format!("\n  help: {} {effect}", as_option(remedy)?)),
        Help::Statement(advice, statement) => Some(format!("\n  help: {advice} `{statement}`")),
        Help::Note(fact) => Some(format!("\n  note: {fact}")),
        Help::InCode(_) => None,
    });
    message.text.clone() + &lines.collect::<String>()
}

/// `None` for a remedy that a `Language` cannot take.
fn as_option(remedy: &Remedy) -> Option<String> {
    Some(match remedy {
        Remedy::Bytes | Remedy::Option("no_pattern", _) => return None,
        Remedy::Option("split", _) => "`Language::split`".to_owned(),
        Remedy::Option("from", Some(dialect)) => {
            format!("`LanguageBuilder::source` with the {dialect} dialect")
        }
        Remedy::Option("flags", Some(flags)) => format!("`LanguageBuilder::flags({flags:?})`"),
        Remedy::Option("anywhere", _) => "`LanguageBuilder::anywhere(true)`".to_owned(),
        Remedy::Option("whole", _) => "`LanguageBuilder::anywhere(false)`".to_owned(),
        Remedy::Option("allow", Some(lint)) => format!("the option `allow({lint})`"),
        Remedy::Option(name, Some(value)) => format!("the option `{name} = {value}`"),
        Remedy::Option(name, None) => format!("the option `{name}`"),
        Remedy::Without(name) => format!("removing `{name}`"),
        Remedy::Statement(statement) => format!("the statement `{statement}`"),
    })
}
