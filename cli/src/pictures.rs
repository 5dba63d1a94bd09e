//! `--emit svg`, and the title for `--emit html`.

use std::path::Path;

use nfa2regex_explain::diagram;
use nfa2regex_front::syntax::Item;
use nfa2regex_front::{Diagnostics, Machine, Place, Reported};

use crate::arguments::{Arguments, Input};

pub fn svg(
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    let options = &item.options.conversion;
    diagram::svg(&mut machine.algebra, &machine.automaton, options).map_err(|message| {
        let message = message.help("`--emit dot` writes it for Graphviz, which has no such limit");
        diagnostics.error(Place::CALL, message)
    })
}

/// The page is for handing in, so it names the file but not the folders above it.
pub fn title(arguments: &Arguments) -> String {
    let name = match arguments.inputs.first() {
        Some(Input::File(path)) if path != "-" => Path::new(path).file_name(),
        _ => None,
    };
    let source = name.map_or("an automaton".into(), |name| name.to_string_lossy());
    format!("From {source} to a regular expression")
}
