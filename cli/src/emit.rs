//! What `--emit` prints.

use clap::ValueEnum;
use clap::builder::PossibleValue;
use nfa2regex_common::{Message, Remedy};
use nfa2regex_explain as explain;
use nfa2regex_files::write;
use nfa2regex_front::syntax::Item;
use nfa2regex_front::{Diagnostics, Machine, Place, Reported, Session, build};

use crate::arguments::Arguments;
use crate::{pictures, source};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Emit {
    Pattern,
    Anchored,
    Source,
    Explanation,
    Html,
    Svg,
    Dot,
    Mermaid,
    Table,
}

impl ValueEnum for Emit {
    fn value_variants<'a>() -> &'a [Self] {
        &[
            Self::Pattern,
            Self::Anchored,
            Self::Source,
            Self::Explanation,
            Self::Html,
            Self::Svg,
            Self::Dot,
            Self::Mermaid,
            Self::Table,
        ]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        let (name, help) = match self {
            Self::Pattern => ("pattern", "The regex"),
            Self::Anchored => ("anchored", "The regex, matching whole inputs only"),
            Self::Source => ("source", "The equivalent call of nfa!"),
            Self::Explanation => ("explanation", "The derivation, in Markdown"),
            Self::Html => ("html", "The derivation in pictures, as one web page"),
            Self::Svg => ("svg", "A picture of the automaton"),
            Self::Dot => ("dot", "The automaton, for Graphviz"),
            Self::Mermaid => ("mermaid", "The automaton, as a Mermaid state diagram"),
            Self::Table => ("table", "The automaton, as a transition table in CSV"),
        };
        Some(PossibleValue::new(name).help(help))
    }
}

impl Emit {
    fn shows_derivation(self) -> bool {
        matches!(self, Self::Explanation | Self::Html)
    }
}

/// Sets the options that `emit` needs, and reports those that rule it out.
pub fn check(emit: Emit, item: &mut Item, diagnostics: &mut Diagnostics) {
    let is_reported = item.options.conversion.explain;
    if item.options.no_pattern
        && !is_reported
        && (emit.shows_derivation() || emit == Emit::Anchored)
    {
        let message = Message::new("this output needs the pattern");
        diagnostics.error(
            Place::CALL,
            message.remedy(Remedy::Without("no_pattern"), "gives it"),
        );
    }
    item.options.conversion.explain = emit.shows_derivation();
}

/// The text to print, if there is any.
pub fn result(
    arguments: &Arguments,
    session: &mut Session,
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<Option<String>, Reported> {
    // Only its table shows whether each of a lexer's tags can win.
    if item.token_type.is_some() {
        build::tables(item, machine, diagnostics)?;
    }
    let mut convert = |machine: &mut Machine| build::pattern(session, item, machine, diagnostics);
    Ok(Some(match arguments.emit {
        Emit::Pattern if item.options.no_pattern => return Ok(None),
        Emit::Pattern => convert(machine)?.pattern,
        Emit::Anchored => convert(machine)?.anchored,
        Emit::Explanation => {
            let conversion = convert(machine)?;
            explain::explanation(
                &machine.algebra,
                &machine.automaton,
                &conversion,
                &item.options.conversion,
            )
        }
        Emit::Html => {
            let conversion = convert(machine)?;
            pictures::html(arguments, item, machine, &conversion)
        }
        Emit::Svg => pictures::svg(item, machine, diagnostics)?,
        Emit::Source => source::source(session, item, machine),
        Emit::Dot => as_file(write::dot, machine, diagnostics)?,
        Emit::Mermaid => as_file(write::mermaid, machine, diagnostics)?,
        Emit::Table => as_file(write::table, machine, diagnostics)?,
    }))
}

fn as_file(
    writer: write::Writer,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    writer(&mut machine.algebra, &machine.automaton)
        .map_err(|message| diagnostics.error(Place::CALL, message))
}
