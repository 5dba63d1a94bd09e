//! Errors and warnings as data.
//!
//! The macro and the command give the same advice in different words, because an attribute in one is a flag in
//! the other. So a message holds its advice as a [`Remedy`], and whoever shows the message puts that into
//! words.

use nfa2regex_runtime::print::is_visible;

/// What is wrong, and what would mend it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub text: String,
    pub help: Vec<Help>,
}

/// One line under a [`Message`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Help {
    /// Something to do that reads the same everywhere.
    Advice(String),
    /// A remedy, and its effect as the rest of the sentence: "reads it as a list".
    Remedy(Remedy, String),
    /// Advice that ends in a statement, which the user may have to fill in.
    Statement(&'static str, String),
    /// Advice that only a Rust program can follow, which the command leaves out.
    InCode(String),
    /// A fact that asks for nothing.
    Note(String),
}

/// A change to a call of the macro or of the command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remedy {
    /// Give this option, with this value if it takes one.
    Option(&'static str, Option<String>),
    /// Stop giving this option.
    Without(&'static str),
    /// Add this statement, which includes its `;`.
    Statement(String),
    /// Read bytes rather than `char`s.
    Bytes,
}

impl Remedy {
    pub fn option(name: &'static str, value: impl ToString) -> Self {
        Self::Option(name, Some(value.to_string()))
    }

    pub fn switch(name: &'static str) -> Self {
        Self::Option(name, None)
    }
}

impl Message {
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            help: Vec::new(),
        }
    }

    pub fn with(mut self, help: Help) -> Self {
        self.help.push(help);
        self
    }

    pub fn help(self, advice: impl Into<String>) -> Self {
        self.with(Help::Advice(advice.into()))
    }

    pub fn remedy(self, remedy: Remedy, effect: impl Into<String>) -> Self {
        self.with(Help::Remedy(remedy, effect.into()))
    }

    pub fn in_code(self, advice: impl Into<String>) -> Self {
        self.with(Help::InCode(advice.into()))
    }

    pub fn note(self, fact: impl Into<String>) -> Self {
        self.with(Help::Note(fact.into()))
    }

    /// The same message, with `prefix` before its text.
    pub fn prefixed(mut self, prefix: &str) -> Self {
        self.text.insert_str(0, prefix);
        self
    }

    pub fn remedies(&self) -> impl Iterator<Item = &Remedy> {
        self.help.iter().filter_map(|help| match help {
            Help::Remedy(remedy, _) => Some(remedy),
            _ => None,
        })
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self::new(text)
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        Self::new(text)
    }
}

/// At most `limit` characters of `text`, on one line and with nothing invisible.
pub fn abridge(text: &str, limit: usize) -> String {
    let mut short = String::new();
    for c in text.chars().take(limit) {
        if is_visible(c) {
            short.push(c)
        } else {
            short.extend(c.escape_default())
        }
    }
    short.extend(text.chars().nth(limit).map(|_| '…'));
    short
}

/// A state's name as a statement takes it: bare if it can be, and otherwise quoted.
pub fn state_token(name: &str) -> String {
    // The compiler would normalise an identifier beyond ASCII. A state may have a keyword's name.
    let is_word = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let is_integer = name
        .parse::<u32>()
        .is_ok_and(|number| number.to_string() == name);
    if is_word || is_integer {
        name.to_owned()
    } else {
        format!("{name:?}")
    }
}
