//! The options that say how a file is to be read.
//!
//! They are here, and not with the readers, because they are parsed even when the readers are left
//! out of the build.

use crate::Choice;

/// The comment by which the Mermaid reader knows how our diagrams write their labels.
pub const MERMAID_MARK: &str = "%% nfa2regex: each label is a regex";

/// How to read a file's labels where that is ambiguous.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    List,
    Literal,
    Regex,
}

impl Choice for Reading {
    const CHOICES: &[(&str, Self)] = &[
        ("list", Self::List),
        ("literal", Self::Literal),
        ("regex", Self::Regex),
    ];
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FileOptions {
    pub labels: Option<Reading>,
    /// What separates the members of a list, beside commas and line breaks.
    pub separator: Option<Separator>,
    /// A number in a label is the code of a symbol.
    pub codes: bool,
    /// A label is a Boolean condition on the next symbol.
    pub guards: bool,
    /// What follows `/` or `:` in a label is an output, an action or a weight.
    pub inputs_only: bool,
    /// The label that stands for each symbol that no other arrow from its state takes.
    pub otherwise: Option<String>,
    pub captions: Option<Captions>,
    pub unlabelled: Option<Unlabelled>,
    /// Only statements give the start states.
    pub replace_start: bool,
    /// Only statements give the final states.
    pub replace_final: bool,
    /// Which automaton of several to read, counted from 1.
    pub diagram: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    Comma,
    Space,
    Bar,
    Slash,
    Semicolon,
}

/// What the text on an arrow that marks a start or final state is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Captions {
    Ignore,
    Input,
}

/// What an arrow between two states is when it has no label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unlabelled {
    Epsilon,
    Ignore,
}

impl FileOptions {
    /// These options and one more, by its name and value. `None` if there is no such option or value.
    pub fn with(&self, name: &str, value: Option<&str>) -> Option<Self> {
        let mut options = self.clone();
        match (name, value) {
            ("labels", Some(value)) => options.labels = Some(Choice::named(value)?),
            ("separator", Some(value)) => options.separator = Some(Choice::named(value)?),
            ("captions", Some(value)) => options.captions = Some(Choice::named(value)?),
            ("unlabelled", Some(value)) => options.unlabelled = Some(Choice::named(value)?),
            ("diagram", Some(value)) => options.diagram = Some(value.parse().ok()?),
            ("otherwise", Some(value)) => {
                // A remedy quotes a label that is not a name, and the command is handed it with its quotes.
                let inside = value.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
                options.otherwise = Some(inside.unwrap_or(value).to_owned());
            }
            ("codes", None) => options.codes = true,
            ("guards", None) => options.guards = true,
            ("inputs_only", None) => options.inputs_only = true,
            ("replace_start", None) => options.replace_start = true,
            ("replace_final", None) => options.replace_final = true,
            _ => return None,
        }
        Some(options)
    }
}

impl Choice for Separator {
    const CHOICES: &[(&str, Self)] = &[
        ("comma", Self::Comma),
        ("space", Self::Space),
        ("bar", Self::Bar),
        ("slash", Self::Slash),
        ("semicolon", Self::Semicolon),
    ];
}

impl Choice for Captions {
    const CHOICES: &[(&str, Self)] = &[("ignore", Self::Ignore), ("input", Self::Input)];
}

impl Choice for Unlabelled {
    const CHOICES: &[(&str, Self)] = &[("epsilon", Self::Epsilon), ("ignore", Self::Ignore)];
}
