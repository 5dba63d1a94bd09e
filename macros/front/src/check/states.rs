//! Checks that an automaton suits the option `states = Name`, and names the variants of that enum.

use nfa2regex_common::collections::Map;
use nfa2regex_common::{Message, Remedy};
use nfa2regex_kernel::{Expr, Symbols};

use super::Checker;
use crate::syntax::{Name, is_identifier};
use crate::{Diagnostic, Place};

pub struct StateEnum {
    pub name: Name,
    /// The first is the start if there is no other to be had.
    pub states: Vec<State>,
    pub start: usize,
}

pub struct State {
    pub variant: String,
    pub written: String,
    pub is_final: bool,
    /// Disjoint sets, and the state that each leads to.
    pub moves: Vec<(Symbols, usize)>,
}

impl Checker<'_, '_> {
    /// After an error the enum still has its variants, so that their uses add no errors of their own.
    pub(super) fn state_enum(&mut self) -> Option<StateEnum> {
        let name = self.item.options.states.clone()?;
        if !is_identifier(&name.text) || name.text == self.item.name.text {
            self.reject(
                name.place,
                format!("`{}` cannot be the name of the states", name.text),
                "use an identifier that nothing else here has",
            );
            return None;
        }
        let mut states = self.variants_for_states(name.place);
        if states.is_empty() {
            return None;
        }
        let written = &self.machine.written;
        let start = written.starts.first().copied().unwrap_or_default();
        if let Some(other) = written.starts.iter().position(|&state| state != start) {
            let text = format!(
                "`{}` and `{}` are both start states",
                states[start].written, states[written.starts[other]].written
            );
            self.not_deterministic(self.places.starts[other], text, Some(self.places.starts[0]));
        }
        if !self.incomplete {
            self.add_finals(&mut states);
            self.add_moves(&mut states);
        }
        Some(StateEnum {
            name,
            states,
            start,
        })
    }

    fn variants_for_states(&mut self, option: Place) -> Vec<State> {
        let mut taken = Map::new();
        let mut states = Vec::new();
        for (index, written) in self.machine.written.names.clone().into_iter().enumerate() {
            let place = self.places.states[index].unwrap_or(option);
            let mut variant = variant_name(&written);
            let fault = match taken.get(&variant) {
                _ if !is_identifier(&variant) => {
                    Some(format!("the state `{written}` gives no name for a variant"))
                }
                Some(other) => Some(format!(
                    "the states `{other}` and `{written}` would both be the variant `{variant}`"
                )),
                None => None,
            };
            if let Some(fault) = fault {
                self.diagnostics.error(
                    place,
                    Message::new(fault).help("rename it; only its letters and digits count"),
                );
                variant = format!("__State{index}");
            }
            taken.insert(variant.clone(), written.clone());
            states.push(State {
                variant,
                written,
                is_final: false,
                moves: Vec::new(),
            });
        }
        states
    }

    fn add_finals(&mut self, states: &mut [State]) {
        for (index, exit) in self.machine.written.exits.clone().into_iter().enumerate() {
            if exit.label == Expr::EPSILON {
                states[exit.state].is_final = true;
            } else {
                let message = Message::new("with `states`, this term needs a state to end in");
                self.diagnostics.error(
                    self.places.exits[index],
                    message.help("write each term as one symbol and then a variable, and add a last equation such as `done = \"\";`"),
                );
            }
        }
    }

    fn add_moves(&mut self, states: &mut [State]) {
        // For each state: the symbols that it reads so far, and its transitions with their places.
        let mut seen =
            vec![(Symbols::default(), Vec::<(Symbols, usize, Place)>::new()); states.len()];
        for index in 0..self.machine.written.transitions.len() {
            let transition = self.machine.written.transitions[index];
            let place = self.places.transitions[index];
            let from = &states[transition.from].written;
            let Some(set) = self.machine.algebra.as_set(transition.label) else {
                let reads = if transition.label == Expr::EPSILON {
                    "reads nothing"
                } else {
                    "does not read exactly one symbol"
                };
                self.not_deterministic(
                    place,
                    format!("this transition from `{from}` {reads}"),
                    None,
                );
                continue;
            };
            let (read, earlier) = &mut seen[transition.from];
            let rivals = if read.intersection(&set).is_empty() {
                &[][..]
            } else {
                &earlier[..]
            };
            let mut clashes = rivals
                .iter()
                .filter(|(_, to, _)| *to != transition.to)
                .map(|(other, _, place)| (other.intersection(&set), *place));
            if let Some((both, other)) = clashes.find(|(both, _)| !both.is_empty()) {
                let names = &self.machine.algebra.alphabet;
                let symbol = names.show_symbol(names.example(&both).1);
                self.not_deterministic(
                    place,
                    format!("`{from}` has two transitions on {symbol}"),
                    Some(other),
                );
                continue;
            }
            let new = set.minus(read);
            *read = read.union(&set);
            earlier.push((set, transition.to, place));
            states[transition.from]
                .moves
                .extend((!new.is_empty()).then_some((new, transition.to)));
        }
    }

    fn not_deterministic(&mut self, place: Place, text: String, other: Option<Place>) {
        let message = Message::new(text)
            .note("`states` needs an automaton that is deterministic as written, with one symbol a step")
            .remedy(Remedy::Without("states"), "leaves `TABLE`, which steps through the minimal DFA");
        let mut error = Diagnostic::error(place, message);
        error.related.extend(other.zip(Some("this is the other")));
        self.diagnostics.report(error);
    }
}

/// Each run of letters and digits, with a capital first. A name in capitals is put in lower case first,
/// and one that begins with a digit gains an `S`.
fn variant_name(state: &str) -> String {
    let state = if state.contains(char::is_lowercase) {
        state.to_owned()
    } else {
        state.to_lowercase()
    };
    let mut variant = String::new();
    for word in state.split(|c: char| c == '_' || !unicode_ident::is_xid_continue(c)) {
        let mut letters = word.chars();
        variant.extend(letters.by_ref().take(1).flat_map(char::to_uppercase));
        variant.extend(letters);
    }
    if variant.starts_with(char::is_numeric) {
        format!("S{variant}")
    } else {
        variant
    }
}

#[cfg(test)]
mod tests {
    use super::variant_name;

    #[test]
    fn states_give_variants_their_names() {
        let names = [
            "half_open",
            "SYN-SENT",
            "FIN_WAIT_1",
            "timeWait",
            "door.shut",
            "q0",
            "7",
            "{a, b}",
            "été",
            "∅",
        ];
        let variants = [
            "HalfOpen", "SynSent", "FinWait1", "TimeWait", "DoorShut", "Q0", "S7", "AB", "Été", "",
        ];
        assert_eq!(names.map(variant_name), variants);
    }
}
