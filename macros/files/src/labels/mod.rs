//! Works out what the text on an arrow means.
//!
//! `list` splits a label into members, and `grammar` recognises those that have only one possible meaning.
//! `reader` applies the conventions of the format, and the user's options. Any other label is unclear, and
//! `doubt` says why. That is a warning if its characters may be meant as they stand, and otherwise an error.

mod class;
mod context;
mod doubt;
mod expressions;
mod grammar;
mod list;
mod reader;
mod remedies;

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_common::{Message, Remedy, Unlabelled};
use nfa2regex_kernel::{Arena, Expr, Node, Symbols, Unit};

use crate::drawing::{Arrow, Drawing, Format};
use crate::{Problem, Settings, excerpt};
use context::{Context, Weight};
use doubt::Doubt;
pub use grammar::is_epsilon;
use reader::{Meaning, Outcome, Reader};
use remedies::Trial;

/// The most labels that are reported at once.
const MAX_PROBLEMS: usize = 5;

/// The meaning of each of `drawing.arrows`. Warnings go to `drawing.warnings`.
pub fn interpret(
    arena: &mut Arena,
    drawing: &mut Drawing,
    settings: &Settings,
) -> Result<Vec<Expr>, Vec<Problem>> {
    unlabelled(drawing, settings).map_err(|problem| vec![problem])?;
    if arena.unit() == Unit::Variant {
        distinct_events(drawing).map_err(|problem| vec![problem])?;
    }
    let context = Context::of(drawing);
    let mut reader = Reader::new(arena, settings, &context);
    let mut meanings = Map::new();
    let mut labels = Vec::new();
    let mut errors = Vec::new();
    let mut warnings = Vec::new();
    for arrow in &drawing.arrows {
        meanings.get_or_insert(arrow.text(), |_| {
            let Outcome { meaning, doubt } = reader.read(arrow.text());
            let doubts = if meaning.is_some() {
                &mut warnings
            } else {
                &mut errors
            };
            doubts.extend(doubt.map(|doubt| (arrow, doubt)));
            labels.push(arrow.text());
            meaning
        });
    }
    let any = reader.any().unwrap_or_default();
    let report = |doubts: &[(&Arrow, Doubt)], weight| {
        let mut trial = Trial::new(arena, settings, &context, &labels);
        let problem = |(arrow, doubt): &(&Arrow, Doubt)| {
            Problem::at(arrow.line, trial.message(arrow.text(), doubt, weight))
        };
        doubts.iter().take(MAX_PROBLEMS).map(problem).collect()
    };
    if !errors.is_empty() {
        return Err(report(&errors, Weight::Error));
    }
    if !warnings.is_empty() {
        let mut problems: Vec<_> = report(&warnings, Weight::Warning);
        drawing.warnings.append(&mut problems);
    }
    let meanings = drawing.arrows.iter().filter_map(|it| meanings[it.text()]);
    complete(arena, &drawing.arrows, &meanings.collect::<Vec<_>>(), &any)
        .map_err(|problem| vec![problem])
}

/// An arrow with no label may be an epsilon move, an aid to the layout, or unfinished.
fn unlabelled(drawing: &mut Drawing, settings: &Settings) -> Result<(), Problem> {
    let Some(bare) = drawing.arrows.iter().find(|arrow| arrow.label.is_none()) else {
        return Ok(());
    };
    let problem = |cause: &str| {
        let epsilon = Remedy::option("unlabelled", "epsilon");
        let message = Message::new(format!("this transition has no label, and {cause}"))
            .help("label it, with `ε` for an epsilon move")
            .remedy(epsilon, "confirms epsilon moves");
        Problem::at(bare.line, message)
    };
    match settings.options.unlabelled {
        Some(Unlabelled::Epsilon) => {}
        Some(Unlabelled::Ignore) => drawing.arrows.retain(|arrow| arrow.label.is_some()),
        None if drawing.format == Format::Re2c => {}
        None if drawing.labels().next().is_none() && settings.options.labels.is_none() => {
            return Err(problem("nor has any other"));
        }
        None => {
            let mut warning = problem("is read as an epsilon move");
            let ignore = Remedy::option("unlabelled", "ignore");
            warning.message = warning.message.remedy(ignore, "leaves such arrows out");
            drawing.warnings.push(warning);
        }
    }
    Ok(())
}

/// Over an enum `go()` is the variant `go`, which must not merge it with a label `go`.
fn distinct_events(drawing: &Drawing) -> Result<(), Problem> {
    let labels: Set<_> = drawing.labels().collect();
    let clash = drawing.arrows.iter().find_map(|arrow| {
        let name = arrow.text().trim().strip_suffix("()")?;
        labels.contains(name).then(|| (arrow.line, excerpt(name)))
    });
    clash.map_or(Ok(()), |(line, name)| {
        let cause = format!("{name} is a label both with and without `()`");
        Err(Problem::new(line, cause, "rename one, or write both alike"))
    })
}

/// Gives each [`Meaning::Otherwise`] the symbols that are left at its state.
fn complete(
    arena: &mut Arena,
    arrows: &[Arrow],
    meanings: &[Meaning],
    any: &Symbols,
) -> Result<Vec<Expr>, Problem> {
    let pairs = || arrows.iter().zip(meanings);
    let mut taken: Map<_, _> = pairs()
        .filter(|(_, meaning)| **meaning == Meaning::Otherwise)
        .map(|(arrow, _)| (arrow.from, Vec::new()))
        .collect();
    for (arrow, meaning) in pairs() {
        let (Some(ranges), &Meaning::Words(label)) = (taken.get_mut(&arrow.from), meaning) else {
            continue;
        };
        let is_long = |&part: &Expr| matches!(arena.node(part), Node::Concat(_) | Node::Repeat(..));
        if arena.subexpressions(label).iter().any(is_long) {
            let label = excerpt(arrow.text());
            let cause = format!(
                "the label {label} is a word, so it is unclear which symbols are left over"
            );
            let help = "name its symbols with a `let`, or give each of them an arrow";
            return Err(Problem::new(arrow.line, cause, help));
        }
        ranges.extend(arena.symbols_in(label).ranges());
    }
    let mut left = Map::new();
    for (state, ranges) in taken {
        left.insert(state, arena.set(&any.minus(&Symbols::from_ranges(ranges))));
    }
    let label = |(arrow, meaning): (&Arrow, &Meaning)| match *meaning {
        Meaning::Words(label) => label,
        Meaning::Otherwise => left[&arrow.from],
    };
    Ok(pairs().map(label).collect())
}
