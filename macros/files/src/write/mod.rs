//! Writes an automaton as a file that reads back, with no options, as the same language.
//!
//! Labels are written as people write them if every one is a symbol, a class, a word or a list of
//! those, and the reader has no doubt about any. Otherwise each is a regex, and a comment says so.

mod dot;
mod labels;
mod mermaid;
mod table;

use std::collections::{BTreeMap, BTreeSet};

use nfa2regex_common::Message;
use nfa2regex_engine::Algebra;
use nfa2regex_kernel::automata::Automaton;
use nfa2regex_kernel::{Expr, Unit};

use crate::{Settings, load};
use labels::Spelling;

pub type Writer = fn(&mut Algebra, &Automaton) -> Result<String, Message>;

pub fn dot(algebra: &mut Algebra, automaton: &Automaton) -> Result<String, Message> {
    write(algebra, automaton, dot::write)
}

/// A state diagram.
pub fn mermaid(algebra: &mut Algebra, automaton: &Automaton) -> Result<String, Message> {
    write(algebra, automaton, mermaid::write)
}

/// A transition table, as CSV.
pub fn table(algebra: &mut Algebra, automaton: &Automaton) -> Result<String, Message> {
    write(algebra, automaton, table::write)
}

/// An automaton that every format can hold: it has a start and a final state, and only marks as exits.
struct Plain {
    /// Distinct.
    names: Vec<String>,
    starts: BTreeSet<usize>,
    finals: BTreeSet<usize>,
    edges: Vec<Edge>,
    is_over_enum: bool,
    spelling: Spelling,
}

/// All the transitions from one state to another.
struct Edge {
    from: usize,
    to: usize,
    /// The members of its label. A regex is just one.
    members: Vec<String>,
}

fn write(
    algebra: &mut Algebra,
    automaton: &Automaton,
    format: fn(&Plain) -> Result<String, Message>,
) -> Result<String, Message> {
    let mut attempt = |spelling| {
        let plain = Plain::new(algebra, automaton, spelling)?;
        let text = format(&plain)?;
        let arena = &mut Algebra::new(algebra.unit());
        let problems = match load(arena, text.as_bytes(), &Settings::default()) {
            Ok(read) if read.warnings.is_empty() && plain.has_shape_of(&read.automaton) => {
                return Ok(text);
            }
            Ok(read) => read.warnings,
            Err(errors) => errors,
        };
        let cause = problems
            .first()
            .map_or("its arrows would differ", |it| &it.message.text);
        Err(unwritable(&format!(
            "it would not read back, because {cause}"
        )))
    };
    attempt(Spelling::Natural).or_else(|_| attempt(Spelling::Regexes))
}

fn unwritable(reason: &str) -> Message {
    let cause = format!("the automaton cannot be written in this format: {reason}");
    Message::new(cause).help("write it as source instead")
}

impl Plain {
    fn new(
        algebra: &mut Algebra,
        automaton: &Automaton,
        spelling: Spelling,
    ) -> Result<Self, Message> {
        let mut names = automaton.names.clone();
        let mut add_state = |name: &str| {
            names.push(name.to_owned());
            names.len() - 1
        };
        let mut starts: BTreeSet<_> = automaton.starts.iter().copied().collect();
        if starts.is_empty() {
            starts.insert(add_state("start"));
        }
        let mut labels = BTreeMap::<_, Vec<_>>::new();
        for it in &automaton.transitions {
            labels.entry((it.from, it.to)).or_default().push(it.label);
        }
        let exits = automaton.exits.iter();
        let (marks, labelled): (Vec<&_>, Vec<&_>) = exits.partition(|it| it.label == Expr::EPSILON);
        let mut finals: BTreeSet<_> = marks.iter().map(|exit| exit.state).collect();
        if finals.is_empty() || !labelled.is_empty() {
            let end = add_state("end");
            finals.insert(end);
            for it in labelled {
                labels.entry((it.state, end)).or_default().push(it.label);
            }
        }
        let mut edges = Vec::new();
        for ((from, to), labels) in labels {
            let members = labels::members(algebra, &labels, spelling)?;
            if !members.is_empty() {
                edges.push(Edge { from, to, members });
            }
        }
        Ok(Self {
            names: distinct(names),
            starts,
            finals,
            edges,
            is_over_enum: algebra.unit() == Unit::Variant,
            spelling,
        })
    }

    /// Whether `other` has as many marks, and joins as many pairs of states.
    fn has_shape_of(&self, other: &Automaton) -> bool {
        let pairs = other.transitions.iter().map(|it| (it.from, it.to));
        pairs.collect::<BTreeSet<_>>().len() == self.edges.len()
            && other.starts.len() == self.starts.len()
            && other.exits.len() == self.finals.len()
    }

    /// Each state's name if the format can take it as an id, and otherwise one made up.
    fn ids(&self, is_id: impl Fn(&str) -> bool) -> Vec<String> {
        let taken: BTreeSet<_> = self.names.iter().collect();
        let id = |(state, name): (usize, &String)| {
            if is_id(name) {
                return name.clone();
            }
            let mut id = format!("s{state}");
            while taken.contains(&id) {
                id.push('_');
            }
            id
        };
        self.names.iter().enumerate().map(id).collect()
    }
}

fn distinct(names: Vec<String>) -> Vec<String> {
    let mut taken = BTreeSet::new();
    let rename = |(state, mut name): (usize, String)| {
        while !taken.insert(name.clone()) {
            name = format!("{name}_{state}");
        }
        name
    };
    names.into_iter().enumerate().map(rename).collect()
}

/// ASCII letters, digits and `_`.
fn is_simple(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// `text`, with an entity such as `&#60;` for each character that is not `is_plain`.
fn with_entities(text: &str, prefix: &str, is_plain: impl Fn(char) -> bool) -> String {
    let write = |c: char| {
        if is_plain(c) || !c.is_ascii() && c.is_alphanumeric() {
            c.to_string()
        } else {
            format!("{prefix}{};", u32::from(c))
        }
    };
    text.chars().map(write).collect()
}
