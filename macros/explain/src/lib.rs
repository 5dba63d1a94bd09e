//! Writes derivations and draws pictures. A *derivation* is the steps of a conversion, for people to read.
//!
//! `method` and `search` each describe a derivation once, as a `Document` whose formulas are in a `Notation`.
//! `markdown` and `html` only lay that out.
//!
//! This crate is not a public API: depend on `nfa2regex` instead.

#[cfg(feature = "diagram")]
pub mod diagram;
mod document;
#[cfg(feature = "diagram")]
mod html;
mod markdown;
mod mermaid;
mod method;
mod notation;
mod search;
mod text;

#[cfg(feature = "diagram")]
use crate::diagram::{Limits, Picture};
use nfa2regex_engine::{Algebra, Conversion, Derivation, Options};
use nfa2regex_kernel::automata::Automaton;

use document::{Block, Document, Figure, Room, Writer};
use notation::Notation;
use search::Replay;

/// The derivation in Markdown, with Mermaid diagrams. `options` are those that gave `conversion`.
pub fn explanation(
    algebra: &Algebra,
    automaton: &Automaton,
    conversion: &Conversion,
    options: &Options,
) -> String {
    let notation = Notation::new(algebra, options);
    let document = derivation(notation, automaton, conversion, None, Room::MARKDOWN);
    markdown::render(&document, &|figure| mermaid::fenced(notation, figure))
}

/// A struct's docs: its pattern if it has one, the `summary` of its file if it has one, its picture,
/// and its derivation if `options` ask for it.
pub fn rustdoc(
    algebra: &mut Algebra,
    automaton: &Automaton,
    conversion: Option<&Conversion>,
    summary: Option<&str>,
    options: &Options,
) -> String {
    let mut parts = vec![match conversion {
        Some(conversion) => {
            let pattern = markdown::pattern(&conversion.pattern);
            format!("Accepts the words that match:\n\n{pattern}")
        }
        None => "A finite automaton.".to_owned(),
    }];
    let fenced = summary.map(|summary| markdown::fenced("text", summary));
    parts.extend(fenced.map(|summary| format!("Its file was read as:\n\n{summary}")));
    #[cfg(feature = "diagram")]
    if let Ok(picture) = Picture::of_automaton(algebra, automaton, options, Limits::DOCS) {
        parts.push(format!("<div>{}</div>", picture.element(Limits::DOCS)));
    }
    if let Some(conversion) = conversion.filter(|_| options.explain) {
        let notation = Notation::new(algebra, options);
        let document = derivation(notation, automaton, conversion, None, Room::MARKDOWN);
        let figure = |figure: &Figure| figure_in_rustdoc(notation, figure);
        parts.push(markdown::render(&document, &figure));
    }
    parts.join("\n\n")
}

#[cfg(feature = "diagram")]
fn figure_in_rustdoc(notation: Notation, figure: &Figure) -> String {
    html::figure(notation, figure, Limits::DOCS)
}

/// rustdoc does not draw Mermaid, so its source is folded away.
#[cfg(not(feature = "diagram"))]
fn figure_in_rustdoc(notation: Notation, figure: &Figure) -> String {
    let source = mermaid::fenced(notation, figure);
    format!("<details><summary>The diagram, in Mermaid</summary>\n\n{source}\n\n</details>")
}

/// The automaton and its derivation, as a page that needs no other file. A method has steps to
/// show only if `options.explain` was set.
#[cfg(feature = "diagram")]
pub fn html(
    algebra: &mut Algebra,
    automaton: &Automaton,
    conversion: &Conversion,
    options: &Options,
    title: &str,
) -> String {
    let picture = Picture::of_automaton(algebra, automaton, options, Limits::COMMAND);
    let replay = match &conversion.solution.derivation {
        Derivation::Search(outcome) => Replay::new(algebra, &outcome.best, options.max_pattern_len),
        Derivation::Method(..) => None,
    };
    let notation = Notation::new(algebra, options);
    let document = derivation(notation, automaton, conversion, replay, Room::PAGE);
    html::page(title, picture, &document, notation)
}

fn derivation(
    notation: Notation,
    automaton: &Automaton,
    conversion: &Conversion,
    replay: Option<Replay>,
    room: Room,
) -> Document {
    let mut writer = Writer::new(notation, &automaton.names, room);
    match &conversion.solution.derivation {
        Derivation::Method(method, trace) => method::write(
            &mut writer,
            *method,
            trace,
            &automaton.starts,
            conversion.solution.expr.untrusted(),
        ),
        Derivation::Search(outcome) => search::write(&mut writer, outcome, replay.as_ref()),
    }
    if writer.abridged {
        writer.paragraph("Some steps and diagrams are left out, for their size.");
    }
    writer.push(Block::Section("Result"));
    writer.paragraph(if conversion.verified {
        "This pattern was read back and proved equal to the automaton:"
    } else {
        "The proof of this pattern ran out of budget:"
    });
    writer.push(Block::Pattern(conversion.pattern.clone()));
    writer.finish()
}
