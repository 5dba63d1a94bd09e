//! Errors and warnings on standard error, as rustc shows them, with each remedy as a flag.

use std::fmt;
use std::io::{IsTerminal, Write, stderr};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use nfa2regex_common::{Help, Remedy};
use nfa2regex_front::{Diagnostic, Diagnostics, Severity, Sources, Summary};

use crate::arguments::flag;
use crate::split::LONG_PATTERN;

pub fn show(sources: &Sources, diagnostics: &Diagnostics) {
    for diagnostic in diagnostics.warnings.iter().chain(&diagnostics.errors) {
        render(group(sources, diagnostic));
    }
}

/// These are for a person to check, so a script that reads standard error never sees them.
pub fn show_summaries(summaries: &[Summary]) {
    for summary in summaries.iter().filter(|_| stderr().is_terminal()) {
        let _ = writeln!(stderr(), "read {summary}");
    }
}

pub fn show_error(text: &str) {
    render(Group::with_title(Level::ERROR.primary_title(text)));
}

/// The stream drops the colours unless it is a terminal that wants them.
fn render(group: Group) {
    let _ = writeln!(
        anstream::stderr(),
        "{}\n",
        Renderer::styled().render(&[group])
    );
}

fn group<'a>(sources: &'a Sources, diagnostic: &'a Diagnostic) -> Group<'a> {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning(LONG_PATTERN) => Level::NOTE,
        Severity::Warning(_) => Level::WARNING,
    };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message.text));

    let primary = (diagnostic.place, AnnotationKind::Primary, None);
    let related = diagnostic
        .related
        .iter()
        .map(|&(place, how)| (place, AnnotationKind::Context, Some(how)));
    let marks: Vec<_> = [primary].into_iter().chain(related).collect();
    for marks in marks.chunk_by(|left, right| left.0.source == right.0.source) {
        let Some(source) = sources.get(marks[0].0.source) else {
            continue;
        };
        let annotations = marks
            .iter()
            .map(|&(place, kind, how)| kind.span(place.range()).label(how));
        group = group.element(
            Snippet::source(&source.text)
                .path(&source.name)
                .annotations(annotations),
        );
    }

    group.elements(diagnostic.message.help.iter().filter_map(|help| {
        let level = match help {
            Help::Note(_) => Level::NOTE,
            _ => Level::HELP,
        };
        // These lines may quote a file, and unlike the rest are passed to the terminal as they are.
        Some(level.message(advice(help)?.replace(char::is_control, "\u{FFFD}")))
    }))
}

/// A line of help as the command words it, unless only a Rust program could follow it.
pub fn advice(help: &Help) -> Option<String> {
    Some(match help {
        Help::Advice(text) | Help::Note(text) => text.clone(),
        Help::Remedy(remedy, effect) => format!("{} {effect}", Flag::from(remedy)),
        Help::Statement(advice, statement) => {
            let remedy = Remedy::Statement(statement.clone());
            format!("{advice} {}", Flag::from(&remedy))
        }
        Help::InCode(_) => return None,
    })
}

/// A remedy as a change to the command line.
pub struct Flag<'a> {
    /// The flag, with its two hyphens.
    pub name: String,
    /// Its value, if it takes one.
    pub value: Option<&'a str>,
    /// Whether it is to be taken away rather than added.
    pub is_removed: bool,
}

impl<'a> From<&'a Remedy> for Flag<'a> {
    fn from(remedy: &'a Remedy) -> Self {
        let (option, value) = match remedy {
            Remedy::Option(name, value) => (*name, value.as_deref()),
            Remedy::Without(name) => (*name, None),
            Remedy::Statement(statement) => statement_flag(statement),
            Remedy::Bytes => ("bytes", None),
        };
        Self {
            name: format!("--{}", flag(option)),
            value,
            is_removed: matches!(remedy, Remedy::Without(_)),
        }
    }
}

/// The option and value that add a statement. `start p;` and `final p;` have flags of their own.
fn statement_flag(statement: &str) -> (&str, Option<&str>) {
    let is_name = |text: &str| text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    match statement.trim_end_matches(';').split_once(' ') {
        Some((keyword @ ("start" | "final"), state)) if is_name(state) => (keyword, Some(state)),
        _ => ("with", Some(statement)),
    }
}

impl fmt::Display for Flag<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        match self.value {
            _ if self.is_removed => write!(f, "removing `{name}`"),
            Some(value) => write!(f, "`{name} {}`", shell_word(value)),
            None => write!(f, "`{name}`"),
        }
    }
}

/// `text` as one word for a POSIX shell.
fn shell_word(text: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '-' | '.' | '/');
    if !text.is_empty() && text.chars().all(is_plain) {
        text.to_owned()
    } else if text.contains('\'') && !text.contains(['"', '$', '`', '\\', '!']) {
        format!("\"{text}\"")
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
