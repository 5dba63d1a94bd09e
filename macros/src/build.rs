//! Has the engine make everything that a struct holds, and maps its errors to places.

use nfa2regex_engine::automata::{Automaton, Nfa, reachable};
use nfa2regex_engine::tables::{Positions, Table};
use nfa2regex_engine::{
    Action, Conversion, ConvertError, Dialect, Options, convert, explain, limits, read,
};

use crate::check::{Kind, Machine};
use crate::diagnostics::{Diagnostics, Place, Result};
use crate::syntax::Item;

pub struct Built {
    pub pattern: Option<Pattern>,
    pub matcher: Matcher,
    pub docs: String,
}

pub struct Pattern {
    pub conversion: Conversion,
    /// The pattern of each kind of tag.
    pub tags: Vec<Conversion>,
    pub explanation: Option<String>,
}

pub enum Matcher {
    Table(Box<Table>),
    /// The DFA passes `max_table_states`.
    Positions(Positions),
}

/// After an error, this is built from the empty automaton instead. The struct then has all its items,
/// and their uses add no errors of their own.
pub fn build(item: &Item, machine: &mut Machine, diagnostics: &mut Diagnostics) -> Built {
    if !diagnostics.has_errors()
        && let Ok(built) = attempt(item, &item.options.conversion, machine, diagnostics)
    {
        return built;
    }
    (machine.automaton, machine.nfa, machine.order) =
        (Automaton::default(), Nfa::default(), Vec::new());
    let options = Options {
        explain: item.options.conversion.explain,
        ..Options::default()
    };
    attempt(item, &options, machine, &mut Diagnostics::default())
        .expect("the empty automaton is within every limit")
}

fn attempt(
    item: &Item,
    options: &Options,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<Built> {
    let pattern = (!item.options.no_pattern)
        .then(|| pattern(item, options, machine, diagnostics))
        .transpose()?;
    let matcher = matcher(item, machine, diagnostics)?;
    let conversion = pattern.as_ref().map(|pattern| &pattern.conversion);
    let docs = explain::rustdoc(
        &mut machine.algebra,
        &machine.automaton,
        conversion,
        options,
    );
    Ok(Built {
        pattern,
        matcher,
        docs,
    })
}

fn pattern(
    item: &Item,
    options: &Options,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<Pattern> {
    let Machine {
        algebra,
        automaton,
        tags,
        order,
        ..
    } = machine;
    let mut report = |error: ConvertError, place: Place| {
        let option = match error {
            ConvertError::Unsupported(_) => "dialect",
            ConvertError::TooManyForMatrix => "method",
            ConvertError::NoSearchPattern => "search",
            _ => "",
        };
        diagnostics.error(
            item.options.span_of(option).map_or(place, Place::from),
            crate::diagnostics::worded(&error.into()),
        )
    };
    let conversion = convert(
        algebra,
        automaton,
        &Options {
            order: order.clone(),
            ..options.clone()
        },
    )
    .map_err(|error| report(error, item.name.span().into()))?;
    let for_tags = Options {
        explain: false,
        ..options.clone()
    };
    let of_tag = |(kind, tag): (usize, &Kind)| {
        let part = automaton.restricted(|entry| tags.entries[entry as usize] == kind);
        convert(algebra, &part, &for_tags).map_err(|error| report(error, tag.place))
    };
    let tags = tags
        .kinds
        .iter()
        .enumerate()
        .map(of_tag)
        .collect::<Result<_>>()?;

    // No tree this shallow can reach the limit, and most patterns are spared a second parse.
    let is_deep = algebra.facts(conversion.solution.expr).depth > 100;
    if is_deep
        && options.dialect.unwrap_or(item.unit.default_dialect()) == Dialect::Rust
        && let Some(limit) = read::rust_nesting(&conversion.anchored)
    {
        let message = format!(
            "the pattern nests deeper than the `regex` crate's default limit of {limit}\n\
             help: raise that with `RegexBuilder::nest_limit`, or use `is_match`; `#[allow(deprecated)]` on \
             the struct allows it"
        );
        diagnostics.warn(item.name.span(), "deep_pattern", message);
    }
    let explanation = options
        .explain
        .then(|| explain::explanation(algebra, automaton, &conversion, options));
    Ok(Pattern {
        conversion,
        tags,
        explanation,
    })
}

fn matcher(item: &Item, machine: &Machine, diagnostics: &mut Diagnostics) -> Result<Matcher> {
    let Machine {
        algebra, nfa, tags, ..
    } = machine;
    let mut actions: Vec<_> = tags.entries.iter().map(|&kind| tags.action(kind)).collect();
    actions.extend(actions.is_empty().then_some(Action::Token(0)));
    let table = Table::new(
        algebra,
        nfa,
        &actions,
        item.options
            .max_table_states
            .unwrap_or(limits::TABLE_STATES),
    );
    check_tags(machine, table.as_ref(), diagnostics)?;
    table
        .map(|table| Matcher::Table(table.into()))
        .or_else(|| Positions::new(algebra, nfa).ok().map(Matcher::Positions))
        .ok_or_else(|| {
            let message = format!(
                "the DFA passes `max_table_states`, and simulating the NFA passes the limit of {} bytes of \
                 tables\n\
                 help: raise `max_table_states`, or split the automaton",
                limits::MATCHER_BYTES
            );
            diagnostics.error(item.name.span(), message)
        })
}

/// Every tag must win on some word, and none on the empty one.
fn check_tags(
    Machine {
        algebra,
        automaton,
        tags,
        ..
    }: &Machine,
    table: Option<&Table>,
    diagnostics: &mut Diagnostics,
) -> Result<()> {
    if tags.kinds.is_empty() || automaton.names.is_empty() {
        return Ok(());
    }
    let silent = automaton
        .transitions
        .iter()
        .filter(|t| algebra.facts(t.label).nullable);
    let at_once = reachable(
        automaton.names.len(),
        automaton.starts.iter().copied(),
        silent.map(|t| (t.from, t.to)),
    );
    let reached = automaton.reachable();
    let mut outcome = Ok(());
    for (index, kind) in tags.kinds.iter().enumerate() {
        let mut states = automaton
            .exits
            .iter()
            .filter(|exit| tags.entries[exit.tag as usize] == index)
            .map(|exit| exit.state);
        let fault = if states.clone().any(|state| at_once[state]) {
            "accepts the empty word, so lexing would never move on\nhelp: make it read at least one symbol"
        } else if !states.any(|state| reached[state]) {
            "can never win: no word reaches it\nhelp: add a transition to its state"
        } else if table.is_some_and(|table| !table.actions.contains(&tags.action(index))) {
            "can never win: earlier tags take all of its words\nhelp: list it before them, or remove it"
        } else {
            continue;
        };
        outcome = Err(diagnostics.error(kind.place, format!("the tag `{}` {fault}", kind.text)));
    }
    outcome
}
