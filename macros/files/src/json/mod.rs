//! JSON, which has no shared schema for automata, in its usual shapes.

mod keys;
mod transitions;
mod value;

use nfa2regex_common::collections::{Map, Set};

use crate::choice::choose;
use crate::drawing::{Drawing, End, Format};
use crate::words::{is_among, normal};
use crate::{Problem, excerpt};
use keys::{ALPHABET, AS_OBJECTS, FINAL, NAME, START, STATES, TRANSITIONS, finite, no_other_moves};
use value::{Kind, Value};

/// Whether `text` begins as JSON does, and not with a link, a template or a set such as `{0,1}`.
pub fn is_json(text: &str) -> bool {
    let lines = text.lines().filter(|it| !it.trim().starts_with("//"));
    let mut lines = lines.map(|line| line.trim().trim_start_matches(['[', ' ']));
    let first = lines.find(|line| !line.is_empty());
    let inside = first.and_then(|line| line.strip_prefix('{'));
    let is_set = |it: &str| it.len() > 1 && it.ends_with('}') && !it.contains([':', '"']);
    inside.is_some_and(|it| !it.starts_with(['{', '%']) && !is_set(it))
}

pub fn read(text: &str, chosen: Option<usize>) -> Result<Drawing, Problem> {
    let root = value::parse(text)?;
    let mut machines = Vec::new();
    find_machines(&root, &mut machines);
    if machines.is_empty() {
        return Err(no_transitions(&root));
    }
    let machine = choose(machines, chosen, |it| (it.line, "object"))?;
    let epsilon = machine.first("epsilon epsilonsymbol");
    let mut reader = Reader {
        drawing: Drawing::new(Format::Json, machine.line),
        aliases: Map::new(),
        declares_states: false,
        epsilon: epsilon.and_then(Value::as_text),
    };
    reader.machine(machine)?;
    Ok(reader.drawing)
}

fn no_transitions(value: &Value) -> Problem {
    let help = format!("give them under `\"transitions\"`, and {AS_OBJECTS}");
    Problem::new(value.line, "this JSON has no transitions", help)
}

/// The outermost objects that have transitions, or states that hold their own.
fn find_machines<'a>(value: &'a Value, found: &mut Vec<&'a Value>) {
    if value.first(TRANSITIONS).is_some() || value.first("states").is_some() {
        found.push(value);
    } else if let Kind::Array(items) = &value.kind {
        items.iter().for_each(|item| find_machines(item, found));
    } else {
        let values = value.entries().iter().map(|(_, value)| value);
        values.for_each(|value| find_machines(value, found));
    }
}

fn name_of(state: &Value) -> Result<&str, Problem> {
    state.first(NAME).unwrap_or(state).text("a state")
}

fn one_or_several(name: &str, line: usize) -> Problem {
    let cause = format!("{} could be one state or several", excerpt(name));
    let help = "write several as an array, or declare it under `\"states\"`";
    Problem::new(line, cause, help)
}

struct Reader<'a> {
    drawing: Drawing,
    /// The names of states that also have ids.
    aliases: Map<&'a str, usize>,
    declares_states: bool,
    /// The symbol that the file says is the empty word.
    epsilon: Option<&'a str>,
}

impl<'a> Reader<'a> {
    fn machine(&mut self, machine: &'a Value) -> Result<(), Problem> {
        finite(machine)?;
        no_other_moves(machine)?;
        if let Some(Kind::Array(symbols)) = machine.only(ALPHABET)?.map(|it| &it.kind) {
            let symbols = symbols
                .iter()
                .map(|it| it.text("a symbol").map(str::to_owned));
            let symbols: Set<_> = symbols.collect::<Result<_, _>>()?;
            // With `a-z` or `digit` among them, it is not a list of all the symbols.
            let is_plain =
                |it: &String| it.chars().count() < 2 || it.chars().all(char::is_alphanumeric);
            let is_complete = !symbols.is_empty() && symbols.iter().all(is_plain);
            self.drawing.alphabet = is_complete.then_some(symbols);
        }
        let bodies = self.states(machine)?;
        for (end, keys) in [(End::Start, START), (End::Final, FINAL)] {
            let names = machine.only(keys)?.map_or(&[][..], Value::items);
            let is_bit =
                |name: &Value| matches!(&name.kind, Kind::Number(bit) if bit == "0" || bit == "1");
            if names.len() > 2 && names.iter().all(is_bit) {
                let cause = "this looks like a flag for each state";
                let help = "list the states that it marks instead";
                return Err(Problem::new(names[0].line, cause, help));
            }
            for name in names {
                let state = self.state(name_of(name)?, name.line)?;
                self.drawing.mark(end, state);
            }
        }
        let mut moves = Vec::new();
        for &(name, body) in &bodies {
            transitions::of_state(name, body, &mut moves)?;
        }
        let has_key = |(_, body): &(_, &Value)| body.first(TRANSITIONS).is_some();
        if let Some(all) = machine.only(TRANSITIONS)? {
            transitions::of_machine(all, &mut moves)?;
        } else if moves.is_empty() && !bodies.iter().any(has_key) {
            // They are under a key that is not known.
            return Err(no_transitions(machine));
        }
        self.connect(moves)?;
        self.refuse_lists()
    }

    /// Refuses an undeclared dead end such as `"p q"` or `"p,q"`, if its words are states.
    fn refuse_lists(&self) -> Result<(), Problem> {
        if self.declares_states {
            return Ok(());
        }
        let drawing = &self.drawing;
        let sources: Set<_> = drawing.arrows.iter().map(|arrow| arrow.from).collect();
        let is_list = |&(state, name): &(usize, &String)| {
            let is_gap = |c: char| c.is_whitespace() || ",;|".contains(c);
            let mut words = name.split(is_gap).filter(|word| !word.is_empty());
            !sources.contains(&state)
                && name.contains(is_gap)
                && words.any(|word| drawing.find(word).is_some())
        };
        let Some((state, name)) = drawing.names.iter().enumerate().find(is_list) else {
            return Ok(());
        };
        let mention = drawing.arrows.iter().find(|arrow| arrow.to == state);
        let line = mention.map_or(drawing.line, |arrow| arrow.line);
        Err(one_or_several(name, line))
    }

    /// Declares the states, and yields those that are objects, which may hold their transitions.
    fn states(&mut self, machine: &'a Value) -> Result<Vec<(&'a str, &'a Value)>, Problem> {
        let mut named = Vec::new();
        match machine.only(STATES)?.map(|states| &states.kind) {
            Some(Kind::Object(states)) => {
                named.extend(states.iter().map(|(name, it)| (&**name, it)))
            }
            Some(Kind::Array(states)) => {
                for state in states {
                    named.push((name_of(state)?, state));
                }
            }
            // Some give only their number.
            _ => {}
        }
        self.declares_states = !named.is_empty();
        for &(name, body) in &named {
            let state = self.drawing.state(name, body.line)?;
            if let Some(alias) = body.first("name label").and_then(Value::as_text) {
                self.aliases.insert(alias, state);
            }
            for (key, value) in body.entries() {
                let flag = match &value.kind {
                    Kind::Bool(true) => key,
                    Kind::Number(one) if one == "1" && key.len() > 2 => key,
                    Kind::Text(kind) if key == "type" => kind,
                    _ => continue,
                };
                let (flag, drawing) = (normal(flag), &mut self.drawing);
                drawing
                    .starts
                    .extend(is_among(START, &flag).then_some(state));
                drawing
                    .finals
                    .extend(is_among(FINAL, &flag).then_some(state));
            }
        }
        named.retain(|(_, body)| body.is_object());
        Ok(named)
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.drawing.find(name).or(self.aliases.get(name).copied())
    }

    fn state(&mut self, name: &str, line: usize) -> Result<usize, Problem> {
        match self.find(name) {
            Some(state) => Ok(state),
            None if self.declares_states => Err(Problem::new(
                line,
                format!("{} is not one of the file's states", excerpt(name)),
                "declare it, or correct its name",
            )),
            None => self.drawing.state(name, line),
        }
    }
}
