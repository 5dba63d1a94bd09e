//! The shapes of JSON transitions, and which part of a triple is its symbol.

use nfa2regex_common::collections::Set;
use nfa2regex_common::limits;
use nfa2regex_kernel::Unit;

use super::keys::{
    AS_OBJECTS, DESCRIPTIVE, FINAL, NAME, START, TRANSITIONS, finite, no_other_moves,
};
use super::value::{Kind, Value};
use super::{Reader, one_or_several};
use crate::Problem;
use crate::drawing::within;
use crate::labels::is_epsilon;
use crate::words::{between, is_among, normal};

const FROM: &str = "from source src state fromstate sourcestate currentstate current origin start";
const SYMBOL: &str = "symbol symbols input inputs read on char character letter event trigger label \
                      inputsymbol with by value name";
const TO: &str = "to target targets dest dst destination next nextstate nextstates tostate tostates \
                  targetstate end";
const NO_MOVE: [&str; 3] = ["", "-", "∅"];

/// The symbols of a transition, or its targets.
type Part<'a> = Vec<&'a str>;

/// Null is the empty string, which is ε as a symbol and no move as a target.
fn part<'a>(value: &'a Value) -> Result<Part<'a>, Problem> {
    let text = |item: &'a Value| {
        finite(item)?;
        let name = item.first(TO).or(item.first(NAME)).unwrap_or(item);
        match item.kind {
            Kind::Null => Ok(""),
            _ => name.text("a state or a symbol"),
        }
    };
    match &value.kind {
        Kind::Array(items) => items.iter().map(text).collect(),
        _ => Ok(vec![text(value)?]),
    }
}

/// How far a move's shape says which part is the symbol.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    /// Its keys say.
    Named,
    /// A key and a value. The key is the symbol, unless the declarations say otherwise.
    Keyed,
    /// Two places in an array, which come in both orders.
    Positional,
}

pub struct Move<'a> {
    from: &'a str,
    /// The symbols and then the targets, unless they turn out to be the other way round.
    parts: [Part<'a>; 2],
    /// Whether each part is a number, as the source is.
    are_numbers: [bool; 2],
    shape: Shape,
    line: usize,
}

pub fn of_machine<'a>(all: &'a Value, moves: &mut Vec<Move<'a>>) -> Result<(), Problem> {
    if !all.is_object() {
        return all.items().iter().try_for_each(|it| one(None, it, moves));
    }
    for (key, value) in all.entries() {
        let is_targets = value.items().iter().all(|it| it.as_text().is_some());
        // `"q0,a": "q1"`, or with Python's `"('q0', 'a')"`.
        let pair = between(key, '(', ')');
        match pair.unwrap_or(key).split_once(',').filter(|_| is_targets) {
            Some((from, symbol)) => moves.push(Move {
                shape: Shape::Named,
                ..keyed(unquoted(from), unquoted(symbol), value)?
            }),
            None => leaving(key, value, moves)?,
        }
    }
    Ok(())
}

fn unquoted(text: &str) -> &str {
    match text.trim() {
        "" => text,
        trimmed => between(trimmed, '\'', '\'').unwrap_or(trimmed),
    }
}

/// The moves in a state's own object: under a key of their own, or else beside its flags.
pub fn of_state<'a>(
    name: &'a str,
    body: &'a Value,
    moves: &mut Vec<Move<'a>>,
) -> Result<(), Problem> {
    finite(body)?;
    if let Some(nested) = body.first("states") {
        let cause = "states within a state are not supported";
        let help = "list them with the others";
        return Err(Problem::new(nested.line, cause, help));
    }
    let own = body.only(TRANSITIONS)?;
    if let Some(own) = own.filter(|own| own.as_text().is_none()) {
        no_other_moves(body)?;
        return leaving(name, own, moves);
    }
    // An element of an array has a name, and its other keys are for the picture.
    if body.first(NAME).is_some() {
        return no_other_moves(body);
    }
    for (key, value) in body.entries() {
        let is_flag =
            key.len() > 2 && (is_among(START, &normal(key)) || is_among(FINAL, &normal(key)));
        let is_coordinate = matches!(value.kind, Kind::Number(_)) && matches!(&**key, "x" | "y");
        let is_aside = is_flag || is_coordinate || is_among(DESCRIPTIVE, &normal(key));
        if !is_aside && !matches!(value.kind, Kind::Bool(_)) {
            moves.push(keyed(name, key, value)?);
        }
    }
    Ok(())
}

fn keyed<'a>(from: &'a str, key: &'a str, value: &'a Value) -> Result<Move<'a>, Problem> {
    Ok(Move {
        from,
        parts: [vec![key], part(value)?],
        are_numbers: [false; 2],
        shape: Shape::Keyed,
        line: value.line,
    })
}

/// The moves out of one state: a map, or a list of pairs or objects.
fn leaving<'a>(from: &'a str, all: &'a Value, moves: &mut Vec<Move<'a>>) -> Result<(), Problem> {
    if !all.is_object() {
        let mut items = all.items().iter();
        return items.try_for_each(|item| one(Some(from), item, moves));
    }
    for (key, value) in all.entries() {
        moves.push(keyed(from, key, value)?);
    }
    Ok(())
}

fn one<'a>(
    from: Option<&'a str>,
    item: &'a Value,
    moves: &mut Vec<Move<'a>>,
) -> Result<(), Problem> {
    let line = item.line;
    let lacks = |what| Problem::new(line, format!("this transition has no {what}"), AS_OBJECTS);
    let (from, symbols, targets, shape) = match (from, item.items()) {
        _ if item.is_object() => {
            finite(item)?;
            no_other_moves(item)?;
            let written = item.first(FROM).filter(|_| from.is_none());
            let from = written.map(|it| it.text("a state")).transpose()?.or(from);
            let symbols = item.first(SYMBOL).ok_or_else(|| lacks("symbol"))?;
            let state = item.first("state").filter(|_| written.is_none());
            let targets = item.first(TO).or(state).ok_or_else(|| lacks("target"))?;
            let from = from.ok_or_else(|| lacks("source"))?;
            (from, symbols, targets, Shape::Named)
        }
        (Some(from), [second, third]) => (from, second, third, Shape::Positional),
        (None, [from, second, third]) => (from.text("a state")?, second, third, Shape::Positional),
        _ => return Err(Problem::new(item.line, "expected a transition", AS_OBJECTS)),
    };
    let is_number = |value: &Value| matches!(value.kind, Kind::Number(_));
    let has_number = matches!(item.items(), [from, _, _] if is_number(from));
    moves.push(Move {
        from,
        parts: [part(symbols)?, part(targets)?],
        are_numbers: [symbols, targets].map(|it| has_number && is_number(it)),
        shape,
        line,
    });
    Ok(())
}

impl<'a> Reader<'a> {
    pub(super) fn connect(&mut self, moves: Vec<Move<'a>>) -> Result<(), Problem> {
        for it in &moves {
            self.state(it.from, it.line)?;
        }
        let is_keyed_reversed = self.is_reversed(&moves, Shape::Keyed)?;
        let is_positional_reversed = self.is_reversed(&moves, Shape::Positional)?;
        let mut stated = 0;
        for mut it in moves {
            if it.shape == Shape::Keyed && is_keyed_reversed
                || it.shape == Shape::Positional && is_positional_reversed
            {
                it.parts.reverse();
            }
            let ([symbols, targets], line) = (it.parts, it.line);
            stated += symbols.len() * targets.len();
            within(stated, limits::TRANSITIONS, "transitions", line)?;
            let from = self.state(it.from, line)?;
            for target in targets {
                let Some(to) = self.target(target, line)? else {
                    continue;
                };
                for &symbol in &symbols {
                    let is_epsilon = self.epsilon == Some(symbol);
                    let label = if is_epsilon { "" } else { symbol };
                    self.drawing.arrow(from, to, Some(label.to_owned()), line)?;
                }
            }
        }
        Ok(())
    }

    fn target(&mut self, name: &str, line: usize) -> Result<Option<usize>, Problem> {
        match self.find(name) {
            None if NO_MOVE.contains(&name) => Ok(None),
            None if name.contains([',', '{']) => Err(one_or_several(name, line)),
            _ => self.state(name, line).map(Some),
        }
    }

    /// Whether the moves of this shape give the target before the symbol.
    fn is_reversed(&self, moves: &[Move], shape: Shape) -> Result<bool, Problem> {
        let moves: Vec<_> = moves.iter().filter(|it| it.shape == shape).collect();
        let texts = |place: usize| -> Set<&str> {
            let parts = moves.iter().map(|it| &it.parts[place]);
            parts.flat_map(|part| part.iter().copied()).collect()
        };
        let is_state = |text: &&&str| self.find(text).is_some();
        let is_symbol = |text: &&&str| {
            let declared = self.drawing.alphabet.as_ref();
            text.is_empty()
                || is_epsilon(text, Unit::Char)
                || declared.is_none_or(|it| it.contains(**text))
        };
        // How many texts go against the declarations if the symbol is at this place.
        let misfits = |place: usize| {
            let strange_symbols = texts(place).iter().filter(|it| !is_symbol(it)).count();
            let is_strange =
                |it: &&&str| self.declares_states && !is_state(it) && !NO_MOVE.contains(it);
            strange_symbols + texts(1 - place).iter().filter(is_strange).count()
        };
        let has_states = |place: usize| texts(place).iter().any(|it| is_state(&it));
        let are_numbers = |place: usize| moves.iter().all(|it| it.are_numbers[place]);
        let is_symmetric = moves.iter().all(|it| it.parts[0] == it.parts[1]);
        if misfits(0) != misfits(1) {
            Ok(misfits(1) < misfits(0))
        } else if has_states(0) != has_states(1) {
            Ok(has_states(0))
        } else if shape == Shape::Keyed || is_symmetric {
            Ok(false)
        } else if are_numbers(0) != are_numbers(1) {
            Ok(are_numbers(0))
        } else {
            let cause = "either of the last two parts of these transitions could be the symbol";
            Err(Problem::new(moves[0].line, cause, AS_OBJECTS))
        }
    }
}
