//! Errors and warnings on standard error, as rustc shows them, with each remedy as a flag.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use nfa2regex_common::{Help, Remedy};
use nfa2regex_front::{Diagnostic, Diagnostics, Severity, Sources};

use crate::arguments::flag;

pub fn show(sources: &Sources, diagnostics: &Diagnostics) {
    for diagnostic in diagnostics.warnings.iter().chain(&diagnostics.errors) {
        render(group(sources, diagnostic));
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

    let lines = diagnostic
        .message
        .help
        .iter()
        .filter_map(|help| match help {
            Help::Advice(advice) => Some((Level::HELP, advice.clone())),
            Help::Remedy(remedy, effect) => {
                Some((Level::HELP, format!("{} {effect}", as_flag(remedy))))
            }
            Help::Statement(advice, statement) => Some((
                Level::HELP,
                format!("{advice} `--with {}`", shell_word(statement)),
            )),
            Help::Note(fact) => Some((Level::NOTE, fact.clone())),
            Help::InCode(_) => None,
        });
    // These lines may quote a file, and unlike the rest are passed to the terminal as they are.
    group.elements(
        lines.map(|(level, text)| level.message(text.replace(char::is_control, "\u{FFFD}"))),
    )
}

fn as_flag(remedy: &Remedy) -> String {
    match remedy {
        Remedy::Option(name, Some(value)) => format!("`--{} {}`", flag(name), shell_word(value)),
        Remedy::Option(name, None) => format!("`--{}`", flag(name)),
        Remedy::Without(name) => format!("removing `--{}`", flag(name)),
        Remedy::Statement(statement) => format!("`--with {}`", shell_word(statement)),
        Remedy::Bytes => "`--bytes`".to_owned(),
    }
}

/// `text` as one word for a POSIX shell.
fn shell_word(text: &str) -> String {
    if !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        text.to_owned()
    } else if text.contains('\'') && !text.contains(['"', '$', '`', '\\', '!']) {
        format!("\"{text}\"")
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
