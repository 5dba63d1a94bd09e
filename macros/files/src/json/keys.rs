//! The keys that people give the parts of an automaton, as `words::normal` spells them.

use super::value::{Kind, Value};
use crate::words::{is_among, normal};
use crate::{Problem, excerpt};

pub const STATES: &str = "states nodes q";
pub const ALPHABET: &str = "alphabet inputsymbols inputalphabet symbols inputs letters sigma σ";
pub const TRANSITIONS: &str = "transitions transition transitionfunction transitiontable transitionmatrix \
                           delta δ edges links on";
pub const START: &str = "initial initials initialstate initialstates start starts startstate startstates \
                     startingstate startingstates q0 isinitial isstart isstartstate";
pub const FINAL: &str = "final finals finalstate finalstates accept accepts acceptstate acceptstates \
                     accepting acceptingstate acceptingstates acceptedstates endstates f isfinal \
                     isaccept isaccepting isacceptstate isfinalstate";
pub const NAME: &str = "id name state label";
/// Keys of a state that say nothing about its moves.
pub const DESCRIPTIVE: &str = "id name label type description meta tags entry exit position";
/// Keys that only a more powerful machine has.
const BEYOND: &str = "stacksymbols stackalphabet tapesymbols tapealphabet outputalphabet pop push \
                      write direction move guard cond always after";

/// The advice for transitions in any other shape.
pub const AS_OBJECTS: &str = "write each as `{\"from\": \"p\", \"symbol\": \"a\", \"to\": \"q\"}`";

/// Refuses the parts of a pushdown automaton, a Turing machine or a statechart.
pub fn finite(object: &Value) -> Result<(), Problem> {
    for (key, value) in object.entries() {
        let is_set = !value.items().is_empty() && value.as_text() != Some("");
        if is_set && is_among(BEYOND, &normal(key)) {
            let cause = format!("a finite automaton has no {}", excerpt(key));
            let help = "remove it, if the language does not depend on it";
            return Err(Problem::new(value.line, cause, help));
        }
    }
    Ok(())
}

/// Refuses a key that seems to hold moves or to change them, in an object whose keys are not symbols.
pub fn no_other_moves(object: &Value) -> Result<(), Problem> {
    for (key, value) in object.entries() {
        let name = normal(key);
        let mut stems = ["transition", "epsilon", "lambda"].iter();
        let is_for_moves = stems.any(|it| name.contains(it)) || is_among("eps ε λ", &name);
        let has_moves = match &value.kind {
            Kind::Text(_) => is_among("default otherwise else", &name),
            Kind::Bool(true) => is_among("negate negated not except", &name),
            Kind::Array(_) | Kind::Object(_) if is_for_moves => {
                !is_among(TRANSITIONS, &name) && !value.items().is_empty()
            }
            _ => false,
        };
        if has_moves {
            let key = excerpt(key);
            let cause = format!("{key} may hold or change moves, in a form that is not known");
            let help = "write them as the other transitions are, with `\"\"` for the empty word";
            return Err(Problem::new(value.line, cause, help));
        }
    }
    Ok(())
}
