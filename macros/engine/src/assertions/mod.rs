//! Decides `assert` statements and comparisons, and says why one fails.

mod comparison;
mod shape;

pub use comparison::{Comparison, are_equal};
pub use shape::{Culprit, deterministic, minimal};

use nfa2regex_common::Message;
use nfa2regex_common::limits::{self, Budget, Exhausted};
use nfa2regex_kernel::automata::{Classes, DfaState, Nfa, Subsets};
use nfa2regex_kernel::prove::{self, Difference, Sought};
use nfa2regex_kernel::{Arena, Expr};

/// How the automaton's language must relate to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equals,
    Within,
    Includes,
    Excludes,
}

/// Why an assertion does not pass.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub message: Message,
    /// The parts of the automaton that are at fault, if any.
    pub culprits: Vec<Culprit>,
}

impl Failure {
    fn new(message: impl Into<Message>, culprits: &[Culprit]) -> Self {
        Self {
            message: message.into(),
            culprits: culprits.to_vec(),
        }
    }
}

impl From<Exhausted> for Failure {
    fn from(_: Exhausted) -> Self {
        let text = format!(
            "it could not be decided within the limit of {} steps",
            limits::PROOF_WORK
        );
        let advice = "assert something simpler, or test some words";
        Self::new(Message::new(text).help(advice), &[])
    }
}

pub fn relates(arena: &Arena, nfa: &Nfa, relation: Relation, label: Expr) -> Result<(), Failure> {
    let other = Nfa::of_expr(arena, label).map_err(|_| Exhausted)?;
    let difference = match relation {
        Relation::Equals => prove::difference(arena, nfa, &other)?,
        Relation::Within => {
            prove::witness(arena, nfa, &other, Sought::Difference)?.map(Difference::OnlyLeft)
        }
        Relation::Includes => {
            prove::witness(arena, &other, nfa, Sought::Difference)?.map(Difference::OnlyRight)
        }
        Relation::Excludes => {
            prove::witness(arena, nfa, &other, Sought::Overlap)?.map(Difference::OnlyLeft)
        }
    };
    let Some(difference) = difference else {
        return Ok(());
    };
    let (Difference::OnlyLeft(word) | Difference::OnlyRight(word)) = &difference;
    let word = arena.alphabet.show_word(word);
    let text = if relation == Relation::Excludes {
        format!("both the automaton and the expression accept {word}")
    } else if let Difference::OnlyLeft(_) = difference {
        format!("the automaton accepts {word}, but the expression does not")
    } else {
        format!("the expression accepts {word}, but the automaton does not")
    };
    Err(Failure::new(text, &[]))
}

/// Runs words through an automaton.
pub struct Runner<'a> {
    arena: &'a Arena,
    classes: &'a Classes,
    subsets: Subsets<'a>,
}

impl<'a> Runner<'a> {
    pub fn new(arena: &'a Arena, nfa: &'a Nfa, classes: &'a Classes) -> Self {
        Self {
            arena,
            classes,
            subsets: Subsets::new(nfa, classes),
        }
    }

    pub fn accepts(&mut self, word: &[u32]) -> Result<(), Failure> {
        let Some((read, reason)) = self.rejection(word)? else {
            return Ok(());
        };
        let alphabet = &self.arena.alphabet;
        let whole = alphabet.show_word(word);
        let text = match reason {
            None => format!("{whole} is rejected, as is every word"),
            Some(reason) if read == 0 => format!("{whole} is rejected: at the start, {reason}"),
            Some(reason) => {
                let before = alphabet.show_word(&word[..read]);
                format!("{whole} is rejected: after {before}, {reason}")
            }
        };
        Err(Failure::new(text, &[]))
    }

    /// For a word that is rejected: how many of its symbols are good, and a clause on what was expected
    /// after them. There is no such clause if the automaton accepts no word at all.
    pub fn rejection(
        &mut self,
        word: &[u32],
    ) -> Result<Option<(usize, Option<String>)>, Exhausted> {
        /// The most alternatives that a message lists.
        const MOST: usize = 12;
        let (read, subset) = self.run(word)?;
        let accepting = self.subsets.tag(subset).is_some();
        if accepting && read == word.len() {
            return Ok(None);
        }
        let alphabet = &self.arena.alphabet;
        let row = self
            .subsets
            .row(subset, &mut Budget::new(limits::PROOF_WORK))?;
        let mut expected = alphabet.show_ranges(&self.classes.on(&row));
        if expected.len() > MOST {
            expected.splice(MOST.., ["others".to_owned()]);
        }
        expected.extend(accepting.then(|| "the end".to_owned()));
        let Some(last) = expected.pop() else {
            return Ok(Some((read, None)));
        };
        let expected = if expected.is_empty() {
            last
        } else {
            format!("{} or {last}", expected.join(", "))
        };
        let found = word
            .get(read)
            .map_or("the end".to_owned(), |&symbol| alphabet.show_symbol(symbol));
        let reason = format!("expected {expected}, but found {found}");
        Ok(Some((read, Some(reason))))
    }

    pub fn rejects(&mut self, word: &[u32]) -> Result<(), Failure> {
        let (read, subset) = self.run(word)?;
        if read == word.len() && self.subsets.tag(subset).is_some() {
            let text = format!("{} is accepted", self.arena.alphabet.show_word(word));
            return Err(Failure::new(text, &[]));
        }
        Ok(())
    }

    /// How many symbols can be read with acceptance still possible, and the subset after them.
    fn run(&mut self, word: &[u32]) -> Result<(usize, DfaState), Exhausted> {
        let budget = &mut Budget::new(limits::PROOF_WORK);
        let mut subset = self.subsets.start(budget)?;
        for (read, &symbol) in word.iter().enumerate() {
            let row = self.subsets.row(subset, budget)?;
            budget.spend(row.len())?;
            match row
                .iter()
                .find(|&&(class, _)| self.classes.sets[class.index()].contains(symbol))
            {
                Some(&(_, next)) => subset = next,
                None => return Ok((read, subset)),
            }
        }
        Ok((word.len(), subset))
    }
}
