//! What `--emit` prints.

use nfa2regex_common::{Message, Remedy};
use nfa2regex_explain as explain;
use nfa2regex_files::write;
use nfa2regex_front::syntax::Item;
use nfa2regex_front::{Diagnostics, Machine, Place, Reported, Session, build, listing, minimal};

use crate::arguments::{Arguments, Emit};
use crate::{dfa, examples, pictures, source, split};

/// Sets the options that `emit` needs, and reports those that rule it out or contradict one another.
pub fn check(emit: Emit, item: &mut Item, diagnostics: &mut Diagnostics) {
    item.options.split |= matches!(emit, Emit::Split | Emit::JsonSchema);
    item.options.check(diagnostics);
    if emit == Emit::JsonSchema {
        split::check_schema(item, diagnostics);
    }
    let shows_derivation = matches!(emit, Emit::Explanation | Emit::Html);
    let is_reported = item.options.conversion.explain;
    for (option, is_given) in [
        ("no_pattern", item.options.no_pattern),
        ("split", item.options.split),
    ] {
        if is_given && !is_reported && (shows_derivation || emit == Emit::Anchored) {
            let message = Message::new("this output needs the pattern");
            diagnostics.error(
                Place::CALL,
                message.remedy(Remedy::Without(option), "gives it"),
            );
        }
    }
    item.options.conversion.explain = shows_derivation;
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
    if item.token_type.is_some() && arguments.emit != Emit::Dfa {
        build::tables(item, machine, diagnostics)?;
    }
    if arguments.minimal {
        minimal::minimize(item, machine, diagnostics)?;
    }
    let options = &item.options.conversion;
    let mut convert = |machine: &mut Machine| build::pattern(session, item, machine, diagnostics);
    Ok(Some(match arguments.emit {
        Emit::Pattern if item.options.no_pattern => return Ok(None),
        Emit::Pattern | Emit::Anchored if !item.options.split => {
            let conversion = convert(machine);
            let conversion = conversion.inspect_err(|_| split::reword_offers(diagnostics))?;
            split::offer(&conversion.pattern, item, machine, diagnostics);
            match arguments.emit {
                Emit::Anchored => conversion.anchored,
                _ => conversion.pattern,
            }
        }
        Emit::Pattern | Emit::Anchored | Emit::Split => {
            listing(&build::split(session, item, machine, diagnostics)?.parts)
        }
        Emit::JsonSchema => {
            split::json_schema(&build::split(session, item, machine, diagnostics)?.parts)
        }
        Emit::Explanation => {
            let conversion = convert(machine)?;
            explain::explanation(&machine.algebra, &machine.automaton, &conversion, options)
        }
        Emit::Html => {
            let conversion = convert(machine)?;
            let (algebra, title) = (&mut machine.algebra, pictures::title(arguments));
            explain::html(algebra, &machine.automaton, &conversion, options, &title)
        }
        Emit::Svg => pictures::svg(item, machine, diagnostics)?,
        Emit::Source => source::source(session, item, machine),
        Emit::Dot => as_file(write::dot, machine, diagnostics)?,
        Emit::Mermaid => as_file(write::mermaid, machine, diagnostics)?,
        Emit::Examples => examples::lines(item, machine, diagnostics)?,
        Emit::Dfa => match build::tables(item, machine, diagnostics)?.dfa {
            Ok(dfa) => dfa::json(machine, &dfa.rows),
            Err(excess) => return Err(diagnostics.error(Place::CALL, excess)),
        },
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
