//! Settles the start and final states, when the file's marks are missing or unclear.

use nfa2regex_common::collections::Set;
use nfa2regex_common::{Captions, Help, Message, Remedy, state_token};
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::automata::{Automaton, reachable};

use crate::drawing::{Captioned, Drawing, End, Format};
use crate::words::is_among;
use crate::{Problem, Settings, excerpt};

/// Words that say what a start arrow or an end arrow is. `state` may follow.
const START_WORDS: &str = "start initial in";
const FINAL_WORDS: &str = "accept accepted accepting final";
/// Words that are captions among single symbols, but could be events among others.
const EVENT_WORDS: &str = "begin init entry enter end done finish stop exit halt ok out";
/// What people call the state that they mean to start in.
const START_NAMES: [&str; 7] = ["start", "init", "initial", "begin", "q0", "s0", "0"];
/// The most states that a remedy lists.
const MAX_LISTED: usize = 16;

/// `text` without the punctuation around it.
fn word(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || "()[]!.:".contains(c))
}

pub fn is_caption(end: End, text: &str) -> bool {
    let words = match end {
        End::Start => START_WORDS,
        End::Final => FINAL_WORDS,
    };
    let text = word(text).to_lowercase();
    is_among(words, text.strip_suffix(" state").unwrap_or(&text))
}

/// Whether a state's own text has such a word in brackets, as `q1 (final)` has.
pub fn is_noted(end: End, text: &str) -> bool {
    let notes = text.split('(').skip(1).filter_map(|it| it.split_once(')'));
    let mut words = notes.flat_map(|(note, _)| note.split([',', '/', '&']));
    words.any(|word| word.trim() != "in" && is_caption(end, word))
}

pub fn could_be_caption(end: End, text: &str) -> bool {
    is_caption(end, text) || is_among(EVENT_WORDS, word(text))
}

pub fn settle(drawing: &mut Drawing, settings: &Settings, unit: Unit) -> Result<(), Problem> {
    captions(drawing, settings, unit)?;
    if settings.options.replace_final {
        drawing.finals = Set::new();
    }
    if settings.options.replace_start {
        drawing.starts = Set::new();
    } else if drawing.starts.is_empty() && !settings.has_start {
        guess_start(drawing);
    }
    Ok(())
}

/// Turns each captioned arrow into a mark, or into a transition from or to a new state.
fn captions(drawing: &mut Drawing, settings: &Settings, unit: Unit) -> Result<(), Problem> {
    let captioned = std::mem::take(&mut drawing.captioned);
    let labels: Set<_> = drawing.labels().map(str::to_owned).collect();
    let symbolic = drawing.is_symbolic();
    let mut warned = false;
    for arrow in captioned {
        let text = arrow.text.trim();
        let is_word = is_caption(arrow.end, text)
            || text.chars().count() > 1 && text.starts_with(char::is_alphabetic);
        let is_input = drawing.format == Format::Regexes
            || labels.contains(text)
            || settings.lets.contains_key(text)
            || unit == Unit::Variant && drawing.format == Format::Mermaid
            || !is_word
            || text.contains([',', '-'])
            || crate::labels::is_epsilon(text, unit);
        let evident = if let Some(reading) = settings.options.captions {
            Some(reading)
        } else if arrow.end == End::Start && text.eq_ignore_ascii_case("start") {
            Some(Captions::Ignore)
        } else if is_input {
            Some(Captions::Input)
        } else if symbolic && could_be_caption(arrow.end, text)
            || arrow.end == End::Start && is_caption(arrow.end, text)
        {
            Some(Captions::Ignore)
        } else {
            None
        };
        // In UML, which state diagrams follow, the arrow to the end bears an event.
        let is_uml = drawing.format == Format::Mermaid && !is_caption(arrow.end, text);
        let likely = if is_uml {
            Captions::Input
        } else {
            Captions::Ignore
        };
        if evident.is_none() && !std::mem::replace(&mut warned, true) {
            drawing.warnings.push(doubtful_caption(&arrow, likely));
        }
        match evident.unwrap_or(likely) {
            Captions::Ignore => drawing.mark(arrow.end, arrow.state),
            Captions::Input => as_transition(drawing, arrow)?,
        }
    }
    Ok(())
}

fn as_transition(drawing: &mut Drawing, arrow: Captioned) -> Result<(), Problem> {
    let (from, to) = match arrow.end {
        End::Start => (drawing.state("[*] start", arrow.line)?, arrow.state),
        End::Final => (arrow.state, drawing.state("[*] end", arrow.line)?),
    };
    drawing.mark(arrow.end, if arrow.end == End::Start { from } else { to });
    drawing.arrow(from, to, Some(arrow.text), arrow.line)
}

fn doubtful_caption(arrow: &Captioned, reading: Captions) -> Problem {
    let which = match arrow.end {
        End::Start => "start",
        End::Final => "end",
    };
    let taken = match reading {
        Captions::Ignore => "a caption, but could be input",
        Captions::Input => "input, but could be a caption",
    };
    let text = excerpt(&arrow.text);
    let message = Message::new(format!("{text} on the {which} arrow is read as {taken}"))
        .remedy(Remedy::option("captions", "ignore"), "leaves it out")
        .remedy(Remedy::option("captions", "input"), "reads it as a label");
    Problem::at(arrow.line, message)
}

fn guess_start(drawing: &mut Drawing) {
    let edges = || drawing.arrows.iter().map(|arrow| (arrow.from, arrow.to));
    let only_root = || {
        let [root] = roots(drawing.names.len(), edges())[..] else {
            return None;
        };
        let reached = reachable(drawing.names.len(), [root], edges());
        let has_rival = named_start(&drawing.names).is_some_and(|state| state != root);
        (!reached.contains(&false) && !has_rival).then_some((root, "the only one with no way in"))
    };
    let Some((state, reason)) = drawing.highlighted.or_else(only_root) else {
        return;
    };
    drawing.starts.insert(state);
    let name = excerpt(&drawing.names[state]);
    let cause = format!("the file marks no start state, so {name} is taken, as {reason}");
    let message = Message::new(cause)
        .remedy(statement("start", &drawing.names, &[state]), "confirms it")
        .help("if it starts elsewhere, name that state instead");
    drawing.warnings.push(Problem::at(drawing.line, message));
}

/// The states that no edge enters from another state.
fn roots(states: usize, edges: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut entered = vec![false; states];
    for (from, to) in edges {
        entered[to] |= from != to;
    }
    (0..states).filter(|&state| !entered[state]).collect()
}

fn named_start(names: &[String]) -> Option<usize> {
    let find = |usual: &&str| names.iter().position(|it| it.eq_ignore_ascii_case(usual));
    START_NAMES.iter().find_map(find)
}

fn statement(keyword: &str, names: &[String], states: &[usize]) -> Remedy {
    let tokens: Vec<_> = states.iter().map(|&it| state_token(&names[it])).collect();
    Remedy::Statement(format!("{keyword} {};", tokens.join(", ")))
}

/// Only the author knows the answer, so each remedy says what it assumes.
pub fn no_start(automaton: &Automaton) -> Message {
    let names = &automaton.names;
    let edges = || automaton.transitions.iter().map(|it| (it.from, it.to));
    let roots = roots(names.len(), edges());
    let reach = |&root: &usize| {
        let reached = reachable(names.len(), [root], edges());
        reached.into_iter().filter(|&it| it).count()
    };
    let are_apart = || roots.iter().map(reach).sum::<usize>() == names.len();
    let (states, effect) = match (named_start(names), roots.len()) {
        (_, 2..=MAX_LISTED) if are_apart() => (roots, "starts in each state that has no way in"),
        (Some(state), _) => (vec![state], "starts there, as the name suggests"),
        (None, 1..) => (
            vec![roots[0]],
            "starts in the first state that has no way in",
        ),
        (None, 0) => (vec![0], "starts in the file's first state"),
    };
    Message::new("the file marks no start state")
        .remedy(statement("start", names, &states), effect)
        .help("if it starts elsewhere, name that state instead, or mark it in the file")
}

/// Only the author knows the answer, so each remedy says what it assumes.
pub fn no_final(automaton: &Automaton) -> Message {
    let names = &automaton.names;
    let mut has_way_out = vec![false; names.len()];
    for transition in &automaton.transitions {
        has_way_out[transition.from] = true;
    }
    let all: Vec<_> = (0..names.len()).collect();
    let last: Vec<_> = (0..names.len()).filter(|&it| !has_way_out[it]).collect();
    let (states, effect) = if last.is_empty() {
        (all, "makes every state final")
    } else {
        (last, "makes each state final that has no way out")
    };
    let message = Message::new("the file marks no final state");
    if states.len() > MAX_LISTED {
        return message.with(Help::Statement(
            "mark some in the file, or name them with",
            "final STATE, ...;".to_owned(),
        ));
    }
    message
        .remedy(statement("final", names, &states), effect)
        .help("if other states are final, name those instead, or mark them in the file, as `*` does in a table")
}
