//! `--compare`, which says whether two inputs accept the same words.

use std::collections::BTreeSet;

use nfa2regex_common::{Message, Remedy, abridge, limits};
use nfa2regex_engine::assertions::Comparison;
use nfa2regex_front::{Diagnostics, Machine, Place, Reported, Session, Summary};
use nfa2regex_kernel::Dialect;

use crate::arguments::{Arguments, Input, flag};
use crate::input;

/// The most characters of an input that its name quotes.
const MAX_QUOTED: usize = 40;

/// How the languages of the two inputs relate, in words, and whether they are equal.
pub fn compare(
    arguments: &Arguments,
    session: &mut Session,
    diagnostics: &mut Diagnostics,
    summaries: &mut Vec<Summary>,
) -> Result<(String, bool), Reported> {
    warn_of_idle_options(arguments, diagnostics);
    let inputs = [&arguments.inputs[0], &arguments.inputs[1]];
    let [mut left, right] = inputs.map(|input| {
        session.forget();
        let mut item = input::item(arguments, Some(input), session, diagnostics);
        session.check(&mut item, diagnostics)
    });
    summaries.extend([&left, &right].into_iter().filter_map(Summary::of));
    if diagnostics.has_errors() {
        return Err(diagnostics.earlier());
    }
    match inputs {
        [Input::File(_), Input::Regex(_)] => {
            warn_of_stray_symbol(&left, &right, arguments, diagnostics)
        }
        [Input::Regex(_), Input::File(_)] => {
            warn_of_stray_symbol(&right, &left, arguments, diagnostics)
        }
        _ => {}
    }
    let mut fail = |message: Message| diagnostics.error(Place::CALL, message);
    if left.algebra.unit() != right.algebra.unit() {
        let message = Message::new("the two automata read different kinds of symbol");
        return Err(fail(message.help("`--bytes` or `--enum` applies to both")));
    }
    let Some(imported) = left.algebra.import(&right.algebra, &right.nfa) else {
        let limit = limits::VARIANTS;
        return Err(fail(
            format!("together they exceed the limit of {limit} variants").into(),
        ));
    };
    let comparison =
        Comparison::new(&left.algebra, &left.nfa.untagged(), &imported.untagged()).map_err(fail)?;
    let names = [name("first", inputs[0]), name("second", inputs[1])];
    let text = comparison.describe(&left.algebra.alphabet, [&names[0], &names[1]]);
    Ok((text, comparison.is_equal()))
}

/// No pattern is written, so the options for writing one do nothing.
fn warn_of_idle_options(arguments: &Arguments, diagnostics: &mut Diagnostics) {
    const FOR_PATTERNS: [&str; 6] = [
        "dialect",
        "effort",
        "method",
        "order",
        "search",
        "class_names",
    ];
    let has_regex = arguments
        .inputs
        .iter()
        .any(|input| matches!(input, Input::Regex(_)));
    for (spec, values) in arguments
        .options
        .iter()
        .filter(|(spec, _)| FOR_PATTERNS.contains(&spec.name))
    {
        let mut message = Message::new(format!(
            "`--{}` has no effect with `--compare`",
            flag(spec.name)
        ));
        if spec.name == "dialect"
            && values[0] != "latex"
            && has_regex
            && arguments.regex_options.dialect.is_none()
        {
            message = message.remedy(
                Remedy::option("from", &values[0]),
                "reads the regex in that dialect",
            );
        }
        diagnostics.warn(Place::CALL, "unused_option", message);
    }
}

/// A sign that was meant as an operator, or as ε, shows as a symbol that the drawing or table never reads.
fn warn_of_stray_symbol(
    file: &Machine,
    regex: &Machine,
    arguments: &Arguments,
    diagnostics: &mut Diagnostics,
) {
    let symbols = |machine: &Machine| {
        let edges = machine.nfa.edges.iter().flatten();
        let labels: BTreeSet<_> = edges.map(|&(label, _)| label).collect();
        machine.algebra.symbols_of(&Vec::from_iter(labels))
    };
    let stray = symbols(regex).minus(&symbols(file));
    if file.origin.is_none() || stray.is_empty() {
        return;
    }
    let alphabet = &regex.algebra.alphabet;
    let symbol = alphabet.show_symbol(alphabet.example(&stray).1);
    let message = Message::new(format!(
        "the regex has the symbol {symbol}, which the automaton never reads"
    ));
    let message = match arguments.regex_options.dialect {
        None => message.remedy(
            Remedy::option("from", "textbook"),
            "reads `ε` as the empty word, and `+` as \"or\"",
        ),
        Some(Dialect::Textbook) => {
            message.help("the empty word is `ε`, the empty set is `∅`, and \"or\" is `+`")
        }
        Some(_) => message,
    };
    diagnostics.warn(Place::CALL, "doubtful_regex", message);
}

fn name(position: &str, input: &Input) -> String {
    let (Input::File(text) | Input::Label(text) | Input::Regex(text)) = input;
    format!("the {position} (`{}`)", abridge(text, MAX_QUOTED))
}
