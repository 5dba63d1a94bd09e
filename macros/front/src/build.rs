//! Calls the engine for a struct's pattern and tables, and says where in the source each of its errors belongs.

use nfa2regex_common::{Help, Message, Remedy, limits};
use nfa2regex_engine::tables::{Tables, TablesError};
use nfa2regex_engine::{Conversion, ConvertError, Options, convert, print_and_prove, solve, split};
use nfa2regex_kernel::automata::TagId;
use nfa2regex_kernel::prove::Conjunction;
use nfa2regex_kernel::tables::Tree;
use nfa2regex_kernel::{Dialect, Expr, Unit, read};

use crate::clues;
use crate::diagnostics::{Result, UNPROVED};
use crate::syntax::Item;
use crate::{Diagnostics, Machine, Place, Session, Stage, Tag};

/// No tree this shallow can reach the `regex` crate's limit, so most patterns are spared a parse.
const SHALLOW: u32 = 100;

/// The automaton's pattern, proved.
pub fn pattern(
    session: &mut Session,
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<Conversion> {
    let algebra = &mut machine.algebra;
    let options = Options {
        order: machine.order.clone(),
        ..item.options.conversion.clone()
    };
    let nfa = machine.nfa.clone().untagged();
    session.host.begin(Stage::Converting);
    let conversion = solve(algebra, &machine.automaton, &options).and_then(|solution| {
        session.host.begin(Stage::Proving);
        print_and_prove(algebra, &nfa, solution, &options)
    });
    let conversion = conversion.map_err(|error| {
        let place = blame(item, &error, item.name.place);
        let is_too_long = matches!(
            error,
            ConvertError::TooLong { .. } | ConvertError::TooMuchWork { .. } | ConvertError::TooDeep
        );
        let mut message = Message::from(error);
        if is_too_long && let Some(offer) = offer_split(item, machine, options.max_pattern_len) {
            message.help.insert(0, offer);
        }
        diagnostics.error(place, message)
    })?;
    warn_unless(
        conversion.verified,
        "the pattern",
        item.name.place,
        diagnostics,
    );

    // `Language`, which asks for one text alone, has nowhere to show these warnings.
    if dialect(item) == Dialect::Rust && options.only_anchored.is_none() {
        warn_of_regex_limits(item, machine, &conversion, diagnostics);
    }
    Ok(conversion)
}

/// Warns if the `regex` crate would refuse the pattern with its default settings.
fn warn_of_regex_limits(
    item: &Item,
    machine: &Machine,
    conversion: &Conversion,
    diagnostics: &mut Diagnostics,
) {
    let algebra = &machine.algebra;
    if algebra.facts(conversion.solution.expr.untrusted()).depth > SHALLOW
        && let Some(limit) = read::rust_nesting(&conversion.anchored)
    {
        let message = Message::new(format!(
            "the pattern nests deeper than the `regex` crate's default limit of {limit}"
        ))
        .note("`RegexBuilder::nest_limit` raises that")
        .in_code("use `is_match` instead, or allow this with `#[allow(deprecated)]` on the struct");
        diagnostics.warn(item.name.place, "deep_pattern", message);
    }
    if let Some(limit) = read::rust_size(algebra, conversion.solution.expr.untrusted()) {
        let message = Message::new(format!(
            "the compiled pattern would exceed the `regex` crate's default size limit of {} MiB",
            limit >> 20
        ))
        .note("`RegexBuilder::size_limit` raises that")
        .help(r"each copy of a Unicode class such as `\w` takes up to 50 kB, so write ASCII classes if those are meant")
        .in_code("use `is_match` instead, or allow this with `#[allow(deprecated)]` on the struct");
        diagnostics.warn(item.name.place, "large_pattern", message);
    }
}

/// Several short patterns that together stand for an automaton.
#[derive(Clone, Debug, Default)]
pub struct Split {
    pub parts: Conjunction,
    /// False only if the proof ran out of budget.
    pub verified: bool,
}

/// The automaton as bounds on the length and several patterns, proved together.
pub fn split(
    session: &mut Session,
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<Split> {
    if let Some(what) = unsplittable(item) {
        let place = item.options.place_of("split").unwrap_or(item.name.place);
        let message = Message::new(format!("`split` does not apply to {what}"))
            .note("it gives patterns that test a whole text, of `char`s or of bytes");
        return Err(diagnostics.error(place, message));
    }
    let (algebra, automaton, nfa) = (&mut machine.algebra, &machine.automaton, &machine.nfa);
    let options = &item.options.conversion;
    session.host.begin(Stage::Converting);
    let guesses = clues::guesses(algebra, &machine.clues);
    let split = split::find(algebra, automaton, nfa, &guesses, options).and_then(|parts| {
        session.host.begin(Stage::Proving);
        let verified = split::prove(algebra, nfa, &parts, options)?;
        Ok(Split { parts, verified })
    });
    let split = split.map_err(|error| {
        let place = blame(item, &error, item.name.place);
        let mut message = Message::from(error);
        // That option is no way out here, since it cannot be used with this one.
        let no_pattern = Remedy::switch("no_pattern");
        message
            .help
            .retain(|help| !matches!(help, Help::Remedy(it, _) if *it == no_pattern));
        diagnostics.error(place, message)
    })?;
    warn_unless(split.verified, "the split", item.name.place, diagnostics);
    Ok(split)
}

/// The advice to use `split`, if its patterns together are much shorter than `len` characters.
pub fn offer_split(item: &Item, machine: &mut Machine, len: usize) -> Option<Help> {
    let options = &item.options.conversion;
    if unsplittable(item).is_some() || options.method.is_some() || options.search {
        return None;
    }
    let (algebra, automaton, nfa) = (&mut machine.algebra, &machine.automaton, &machine.nfa);
    let guesses = clues::guesses(algebra, &machine.clues);
    let parts = split::find_quickly(algebra, automaton, nfa, &guesses, options)?;
    let patterns = parts.required.iter().chain(&parts.forbidden);
    let total: usize = patterns.map(|pattern| pattern.chars().count()).sum();
    let mut effect = format!("gives short patterns of {total} characters in all");
    if parts.min_len > 0 || parts.max_len.is_some() {
        effect += ", and a bound on the length";
    }
    (total <= len / 2).then(|| Help::Remedy(Remedy::switch("split"), effect))
}

/// What `item` is, if it has no split.
fn unsplittable(item: &Item) -> Option<&'static str> {
    if item.token_type.is_some() {
        Some("a lexer")
    } else {
        (item.unit == Unit::Variant).then_some("the variants of an enum")
    }
}

fn dialect(item: &Item) -> Dialect {
    item.options
        .conversion
        .dialect
        .unwrap_or(item.unit.default_dialect())
}

/// The pattern of each distinct tag of a lexer.
pub fn tag_patterns(
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<Vec<Conversion>> {
    let (algebra, automaton, tags) = (&mut machine.algebra, &machine.automaton, &machine.tags);
    let options = Options {
        explain: false,
        ..item.options.conversion.clone()
    };
    let parts = automaton.split(tags.distinct.len(), |mention| {
        tags.mentions[mention.index()]
    });
    let of_tag = |(part, Tag { code, .. }): (_, &Tag)| {
        let conversion = convert(algebra, &part, &options)
            .map_err(|error| diagnostics.error(blame(item, &error, code.place), error))?;
        warn_unless(
            conversion.verified,
            "this tag's pattern",
            code.place,
            diagnostics,
        );
        Ok(conversion)
    };
    parts.zip(&tags.distinct).map(of_tag).collect()
}

/// The pattern as a tree, and whether that was proved too.
pub fn tree(
    item: &Item,
    machine: &mut Machine,
    conversion: &Conversion,
    diagnostics: &mut Diagnostics,
) -> Result<(Tree, bool)> {
    let tree = Tree::new(&machine.algebra, conversion.solution.expr.untrusted());
    let nfa = machine.nfa.clone().untagged();
    let verified = conversion.verified
        && tree
            .verify(
                &mut machine.algebra,
                &nfa,
                &conversion.pattern,
                dialect(item),
            )
            .map_err(|how| diagnostics.error(item.name.place, TablesError::Wrong(how)))?;
    warn_unless(verified, "the tree", item.name.place, diagnostics);
    Ok((tree, verified))
}

/// What the matchers, `TABLE` and the lexer run on. For a lexer, this also checks the tags, and runs
/// each `assert tokens`.
pub fn tables(item: &Item, machine: &mut Machine, diagnostics: &mut Diagnostics) -> Result<Tables> {
    let is_lexer = item.token_type.is_some();
    let default = if is_lexer {
        limits::LEXER_STATES
    } else {
        limits::TABLE_STATES
    };
    let max_states = item.options.max_table_states.unwrap_or(default);
    let tables = Tables::new(
        &mut machine.algebra,
        &machine.nfa,
        &machine.tags.meanings(),
        is_lexer,
        max_states,
    )
    .map_err(|error| diagnostics.error(item.name.place, error))?;
    warn_unless(tables.verified, "the matcher", item.name.place, diagnostics);
    check_tags(machine, &tables, diagnostics)?;
    machine.assert_tokens(&tables, diagnostics).map(|()| tables)
}

/// One such warning is enough for a struct.
fn warn_unless(verified: bool, what: &str, place: Place, diagnostics: &mut Diagnostics) {
    if !verified && diagnostics.is_proved() {
        let message = Message::new(format!(
            "{what} could not be proved right within the limit of {} steps",
            limits::PROOF_WORK
        ))
        .note("no fault was found in it")
        .help("lower the counts, or split the automaton")
        .in_code("or allow this with `#[allow(deprecated)]` on the struct; `VERIFIED` is false");
        diagnostics.warn(place, UNPROVED, message);
    }
}

/// The option that caused `error`, if one did.
fn blame(item: &Item, error: &ConvertError, otherwise: Place) -> Place {
    let option = match error {
        ConvertError::Unsupported(_) => "dialect",
        ConvertError::TooManyForMatrix => "method",
        ConvertError::NoSearchPattern(..) => "search",
        _ => return otherwise,
    };
    item.options.place_of(option).unwrap_or(otherwise)
}

/// Every tag must win on some word, and none on the empty one.
fn check_tags(machine: &Machine, tables: &Tables, diagnostics: &mut Diagnostics) -> Result<()> {
    let (automaton, tags) = (&machine.automaton, &machine.tags);
    if tags.distinct.is_empty() || automaton.names.is_empty() {
        return Ok(());
    }
    let at_once = automaton.reachable_by(&|label| machine.algebra.facts(label).nullable);
    let reached = automaton.reachable();
    let has_word = automaton.reachable_by(&|label| label != Expr::EMPTY);
    let mut states_of = vec![Vec::new(); tags.distinct.len()];
    let mut mention_has_word = vec![false; tags.mentions.len()];
    // Where each tag is given to the empty word, if it is. That need not be its first mention.
    let mut on_empty_word = vec![None; tags.distinct.len()];
    for exit in &automaton.exits {
        if at_once[exit.state] {
            on_empty_word[tags.mentions[exit.tag.index()]]
                .get_or_insert(tags.places[exit.tag.index()]);
        }
        mention_has_word[exit.tag.index()] |= has_word[exit.state];
        states_of[tags.mentions[exit.tag.index()]].push(exit.state);
    }
    let wins = |mention| {
        tables
            .winners
            .as_ref()
            .is_none_or(|it| it.contains(&mention))
    };
    let mut has_winner = vec![false; tags.distinct.len()];
    for (mention, &tag) in (0..).zip(&tags.mentions) {
        has_winner[tag] |= wins(TagId(mention));
    }
    for &(mention, place) in &tags.rules {
        if !wins(mention) && has_winner[tags.mentions[mention.index()]] {
            let message = if mention_has_word[mention.index()] {
                Message::new("this rule can never win: earlier ones take all of its words")
                    .help("list it before them, or remove it")
            } else {
                Message::new("this rule can never win: it matches no word")
                    .help("change its label, or remove it")
            };
            diagnostics.warn(place, "idle_rule", message);
        }
    }
    let mut outcome = Ok(());
    for (index, (Tag { code, .. }, states)) in tags.distinct.iter().zip(states_of).enumerate() {
        let (fault, advice) = if on_empty_word[index].is_some() {
            (
                "accepts the empty word, so lexing would never move on",
                "make it read at least one symbol",
            )
        } else if !states.iter().any(|&state| reached[state]) {
            (
                "can never win: no word reaches it",
                "add a transition to its state",
            )
        } else if !has_winner[index] && !states.iter().any(|&state| has_word[state]) {
            (
                "can never win: it matches no word",
                "change the label that leads to it, or remove it",
            )
        } else if !has_winner[index] {
            (
                "can never win: earlier tags take all of its words",
                "list it before them, or remove it",
            )
        } else {
            continue;
        };
        let message = Message::new(format!("the tag `{}` {fault}", code.text));
        let place = on_empty_word[index].unwrap_or(code.place);
        outcome = Err(diagnostics.error(place, message.help(advice)));
    }
    outcome
}
