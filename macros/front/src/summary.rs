//! Sums up what was read from a file, so that the user can see a misreading at once.

use std::collections::VecDeque;
use std::fmt;

use nfa2regex_common::collections::{Map, Set, sort_by_key};
use nfa2regex_common::limits::{Budget, Exhausted};
use nfa2regex_common::{abridge, state_token};
use nfa2regex_kernel::automata::{Classes, Nfa, Subsets};
use nfa2regex_kernel::prove::Word;
use nfa2regex_kernel::{Arena, Symbols};

use crate::Machine;

/// The most members of each list, and the most characters of each member.
const MAX_LISTED: usize = 5;
const MAX_SHOWN: usize = 40;
/// The steps allowed for finding words: a small part of a second, unoptimised.
const WORK: usize = 100_000;

/// An automaton that came from a file, with what statements added to it.
#[derive(Clone, Debug)]
pub struct Summary {
    /// What kind of file it is, such as "state diagram".
    pub format: &'static str,
    pub states: usize,
    pub transitions: usize,
    /// Symbols and ranges, as labels spell them.
    pub symbols: List,
    pub starts: List,
    pub finals: List,
    /// The shortest accepted words, as assertions spell them.
    pub words: List,
}

/// The first few of something. Each is printable, and on one line.
#[derive(Clone, Debug)]
pub struct List {
    pub first: Vec<String>,
    pub has_more: bool,
}

impl List {
    fn of(mut all: impl Iterator<Item = String>) -> Self {
        let first = all.by_ref().take(MAX_LISTED);
        Self {
            first: first.map(|it| abridge(&it, MAX_SHOWN)).collect(),
            has_more: all.next().is_some(),
        }
    }
}

impl Summary {
    /// `None` unless `machine` came from a drawing or a table, and none of it was lost to an error.
    pub fn of(machine: &Machine) -> Option<Self> {
        let origin = machine.origin.filter(|_| machine.is_whole)?;
        let (arena, automaton) = (&machine.algebra, &machine.written);
        let names = |states: Set<usize>| {
            List::of(states.iter().map(|&it| state_token(&automaton.names[it])))
        };
        let transitions = machine.automaton.transitions.iter();
        let labels: Set<_> = transitions.map(|it| it.label).collect();
        let parts = labels.iter().flat_map(|&it| arena.subexpressions(it));
        let symbols = arena.symbols_of(&parts.collect::<Vec<_>>());
        let mut found = Vec::new();
        let gave_up = shortest_words(arena, &machine.nfa, &mut found).is_err();
        let mut words = List::of(found.iter().map(|it| arena.alphabet.show_word(it)));
        words.has_more |= gave_up;
        Some(Self {
            format: origin.format,
            states: automaton.names.len(),
            transitions: automaton.transitions.len() + origin.joined,
            symbols: List::of(arena.alphabet.show_ranges(&symbols).into_iter()),
            starts: names(automaton.starts.iter().copied().collect()),
            finals: names(automaton.exits.iter().map(|it| it.state).collect()),
            words,
        })
    }
}

/// Finds one more word than a list holds, breadth first.
///
/// A word that is among the first few reaches each state by one of the first few ways there. So no
/// state is entered more often than that. A class is tried from its most legible member upwards.
fn shortest_words(arena: &Arena, nfa: &Nfa, found: &mut Vec<Word>) -> Result<(), Exhausted> {
    let budget = &mut Budget::new(WORK);
    let classes = Classes::new(arena, &[nfa], budget)?;
    let members = |set: &Symbols| {
        let (_, example) = arena.alphabet.example(set);
        let (above, below) = (set.iter().filter(move |&it| it >= example), set.iter());
        let members = above.chain(below.take_while(move |&it| it < example));
        members.take(MAX_LISTED + 1).collect()
    };
    let members: Vec<Word> = classes.sets.iter().map(members).collect();
    let mut subsets = Subsets::new(nfa, &classes);
    let mut entries = Map::<_, usize>::new();
    let mut pending = VecDeque::from([(subsets.start(budget)?, Word::new())]);
    while let Some((state, word)) = pending.pop_front().filter(|_| found.len() <= MAX_LISTED) {
        let mut moves = Vec::new();
        for &(class, to) in &*subsets.row(state, budget)? {
            moves.extend(members[class.index()].iter().map(|&symbol| (symbol, to)));
        }
        budget.spend((4 + word.len() / 16) * moves.len())?;
        sort_by_key(&mut moves, |&(symbol, _)| symbol);
        for (symbol, to) in moves {
            let count = entries.get_or_default(to);
            *count += 1;
            pending
                .extend((*count <= MAX_LISTED + 1).then(|| (to, [&word[..], &[symbol]].concat())));
        }
        found.extend(subsets.tag(state).map(|_| word));
    }
    Ok(())
}

impl fmt::Display for List {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (self.first.is_empty(), self.has_more) {
            (true, false) => write!(f, "none"),
            (true, true) => write!(f, "not found"),
            (false, false) => write!(f, "{}", self.first.join(", ")),
            (false, true) => write!(f, "{}, …", self.first.join(", ")),
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let count = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        write!(
            f,
            "a {} with {} and {}; symbols {}; start {}; final {}; first words {}",
            self.format,
            count(self.states, "state"),
            count(self.transitions, "transition"),
            self.symbols,
            self.starts,
            self.finals,
            self.words
        )
    }
}
