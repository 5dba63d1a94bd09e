//! Has the engine make what a struct holds, and gives its errors their places.

use nfa2regex_engine::automata::reachable;
use nfa2regex_engine::tables::{Positions, Table};
use nfa2regex_engine::{
    Conversion, ConvertError, Dialect, Message, Options, Remedy, convert, limits, print_and_prove,
    read, solve,
};

use crate::diagnostics::Result;
use crate::syntax::Item;
use crate::{Diagnostics, Machine, Place, Session, Stage, Tag};

/// No tree this shallow can reach the `regex` crate's limit, so most patterns are spared a parse.
const SHALLOW: u32 = 100;

pub enum Matcher {
    Table(Box<Table>),
    /// The DFA passes `max_table_states`.
    Positions(Positions),
}

/// The automaton's pattern, proved.
pub fn pattern(
    session: &mut Session,
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<Conversion> {
    let Machine {
        algebra,
        automaton,
        nfa,
        order,
        ..
    } = machine;
    let options = Options {
        order: order.clone(),
        ..item.options.conversion.clone()
    };
    let nfa = nfa.clone().untagged();
    session.host.begin(Stage::Converting);
    let conversion = solve(algebra, automaton, &options).and_then(|solution| {
        session.host.begin(Stage::Proving);
        print_and_prove(algebra, &nfa, solution, &options)
    });
    let conversion = conversion
        .map_err(|error| diagnostics.error(blame(item, &error, item.name.place), error))?;

    if algebra.facts(conversion.solution.expr).depth > SHALLOW
        && options.dialect.unwrap_or(item.unit.default_dialect()) == Dialect::Rust
        && let Some(limit) = read::rust_nesting(&conversion.anchored)
    {
        let message = Message::new(format!(
            "the pattern nests deeper than the `regex` crate's default limit of {limit}"
        ))
        .note("`RegexBuilder::nest_limit` raises that")
        .in_code("use `is_match` instead, or allow this with `#[allow(deprecated)]` on the struct");
        diagnostics.warn(item.name.place, "deep_pattern", message);
    }
    Ok(conversion)
}

/// The pattern of each distinct tag of a lexer.
pub fn tag_patterns(
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Conversion>> {
    let Machine {
        algebra,
        automaton,
        tags,
        ..
    } = machine;
    let options = Options {
        explain: false,
        ..item.options.conversion.clone()
    };
    let of_tag = |(index, tag): (usize, &Tag)| {
        let part = automaton.restricted(|mention| tags.mentions[mention as usize] == index);
        convert(algebra, &part, &options)
            .map_err(|error| diagnostics.error(blame(item, &error, tag.0.place), error))
    };
    tags.distinct.iter().enumerate().map(of_tag).collect()
}

/// The option that caused `error`, if one did.
fn blame(item: &Item, error: &ConvertError, otherwise: Place) -> Place {
    let option = match error {
        ConvertError::Unsupported(_) => "dialect",
        ConvertError::TooManyForMatrix => "method",
        ConvertError::NoSearchPattern => "search",
        _ => return otherwise,
    };
    item.options.place_of(option).unwrap_or(otherwise)
}

/// What `is_match` runs on. For a lexer, this also checks the tags.
pub fn matcher(item: &Item, machine: &Machine, diagnostics: &mut Diagnostics) -> Result<Matcher> {
    let Machine {
        algebra, nfa, tags, ..
    } = machine;
    let max_states = item
        .options
        .max_table_states
        .unwrap_or(limits::TABLE_STATES);
    let table = Table::new(algebra, nfa, &tags.actions(), max_states);
    check_tags(machine, table.as_ref(), diagnostics)?;
    if let Some(table) = table {
        return Ok(Matcher::Table(table.into()));
    }
    Positions::new(algebra, nfa).map(Matcher::Positions).map_err(|_| {
        let message = Message::new(format!(
            "the DFA passes the limit of {max_states} states, and simulating the NFA passes the limit of {} bytes of tables",
            limits::MATCHER_BYTES
        ));
        let raise = Remedy::option("max_table_states", 10 * max_states);
        diagnostics.error(item.name.place, message.remedy(raise, "raises the first").help("or split the automaton"))
    })
}

/// Every tag must win on some word, and none on the empty one.
fn check_tags(
    machine: &Machine,
    table: Option<&Table>,
    diagnostics: &mut Diagnostics,
) -> Result<()> {
    let Machine {
        algebra,
        automaton,
        tags,
        ..
    } = machine;
    if tags.distinct.is_empty() || automaton.names.is_empty() {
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
    let mut states_of = vec![Vec::new(); tags.distinct.len()];
    for exit in &automaton.exits {
        states_of[tags.mentions[exit.tag as usize]].push(exit.state);
    }
    let mut outcome = Ok(());
    for (index, (Tag(code), states)) in tags.distinct.iter().zip(states_of).enumerate() {
        let (fault, advice) = if states.iter().any(|&state| at_once[state]) {
            (
                "accepts the empty word, so lexing would never move on",
                "make it read at least one symbol",
            )
        } else if !states.iter().any(|&state| reached[state]) {
            (
                "can never win: no word reaches it",
                "add a transition to its state",
            )
        } else if table.is_some_and(|table| !table.actions.contains(&tags.action(index))) {
            (
                "can never win: earlier tags take all of its words",
                "list it before them, or remove it",
            )
        } else {
            continue;
        };
        let message = Message::new(format!("the tag `{}` {fault}", code.text));
        outcome = Err(diagnostics.error(code.place, message.help(advice)));
    }
    outcome
}
