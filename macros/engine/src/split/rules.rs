//! Gathers the candidates for a split. Each is a pattern that all the words of the language match, or that none
//! does.

use std::rc::Rc;

use nfa2regex_common::limits::{self, Budget, Exhausted};
use nfa2regex_kernel::automata::{Automaton, ClassId, Dfa, Nfa};
use nfa2regex_kernel::{Expr, Node};

use super::infer::{self, Word};
use super::language::{self, Alphabet};
use super::part::{Part, Sense};
use crate::dfas::{self, Lengths, uncounted};
use crate::shorten::{Effort, Finisher};
use crate::solve::Graph;
use crate::{Algebra, Options};

/// The steps for one stage of the choice: under half a second, unoptimised.
pub const STAGE_WORK: usize = 4_000_000;
/// The work of the search for one part. A part that needs more is seldom short.
const PART_WORK: usize = 500_000;
/// An automaton with more transitions than this is not searched for a part.
const MAX_TRANSITIONS: usize = 4_000;

/// A label that the words of a language may all match, or may all fail to match.
#[derive(Clone, Copy, Debug)]
pub struct Guess {
    pub sense: Sense,
    pub label: Expr,
}

/// A part, with the DFA of the words that obey it.
#[derive(Clone)]
pub struct Rule {
    pub part: Part,
    pub dfa: Rc<Dfa>,
}

/// The language to split.
pub struct Target<'a> {
    pub algebra: &'a mut Algebra,
    pub options: &'a Options,
    pub alphabet: Alphabet,
    /// Its minimal DFA.
    pub exact: Dfa,
    pub lengths: Lengths,
    /// A DFA that is right on the words of those lengths. It does not have to count, so it is smaller.
    pub uncounted: Dfa,
    /// The classes that its words use.
    pub used: Vec<ClassId>,
}

impl<'a> Target<'a> {
    /// Fails if the DFA is out of reach. Its classes are fine enough for the `guesses` too.
    pub fn new(
        algebra: &'a mut Algebra,
        nfa: &Nfa,
        guesses: &[Guess],
        options: &'a Options,
    ) -> Result<Self, Exhausted> {
        let budget = &mut Budget::new(limits::PRODUCT_WORK);
        let of_guess = |guess: &Guess| Nfa::of_expr(algebra, guess.label).ok();
        let guessed: Vec<_> = guesses.iter().filter_map(of_guess).collect();
        let nfas: Vec<_> = guessed.iter().chain([nfa]).collect();
        let alphabet = Alphabet::new(algebra, &nfas, budget)?;
        let exact = Dfa::minimal(nfa, &alphabet.classes, limits::PRODUCT_STATES, budget)?;
        let lengths = Lengths::of(&exact);
        Ok(Self {
            algebra,
            options,
            uncounted: uncounted(
                &exact,
                lengths,
                alphabet.count(),
                &mut Budget::new(4 * STAGE_WORK),
            ),
            used: alphabet.used_by(&exact),
            alphabet,
            exact,
            lengths,
        })
    }

    /// Whether `rules` and the bounds on the length are known to make up the language.
    pub fn is_met_by(&self, rules: &[Rule], budget: &mut Budget) -> bool {
        self.agrees(&self.uncounted, rules, self.lengths, budget)
    }

    /// Whether `dfa` is known to accept just the words that obey `rules`, among those of these `lengths`.
    pub fn agrees(&self, dfa: &Dfa, rules: &[Rule], lengths: Lengths, budget: &mut Budget) -> bool {
        let dfas: Vec<_> = rules.iter().map(|rule| &*rule.dfa).collect();
        language::agrees(dfa, &dfas, lengths, self.alphabet.count(), budget) == Ok(true)
    }

    pub fn rule(&mut self, part: Part, budget: &mut Budget) -> Option<Rule> {
        let whole = part.whole(self.algebra);
        let found = self.alphabet.dfa(self.algebra, whole, budget).ok()?;
        let dfa = self.obeying(part.sense, found).into();
        Some(Rule { part, dfa })
    }

    /// The words that obey a part, given those in which it is `found`.
    fn obeying(&self, sense: Sense, found: Dfa) -> Dfa {
        match sense {
            Sense::Required => found,
            Sense::Forbidden => self.alphabet.complement(&found, &self.alphabet.all()),
        }
    }

    /// The rule for `guess`, if every word obeys it.
    pub fn confirm(&mut self, Guess { sense, label }: Guess) -> Option<Rule> {
        let budget = &mut Budget::new(2 * STAGE_WORK);
        let written = self.alphabet.dfa(self.algebra, label, budget).ok()?;
        let relaxed = uncounted(&written, self.lengths, self.alphabet.count(), budget);
        // The way that it was written is worth keeping, unless most of it only counts the length.
        let is_counter = 2 * relaxed.states() <= written.states();
        let found = if is_counter { relaxed } else { written };
        let dfa = self.obeying(sense, found.clone());
        let (own, classes) = (&self.uncounted, self.alphabet.count());
        if language::agrees(own, &[own, &dfa], self.lengths, classes, budget) != Ok(true) {
            return None;
        }
        let part = if is_counter {
            self.spell(sense, &found, limits::PATTERN_LEN)?
        } else {
            search_label(self.algebra, sense, label, self.options)?
        };
        let dfa = dfa.into();
        Some(Rule { part, dfa })
    }

    /// The part that is found in just the words of `dfa`, if a brief search finds one of `max_len`.
    pub fn spell(&mut self, sense: Sense, dfa: &Dfa, max_len: usize) -> Option<Part> {
        if sense == Sense::Required && dfa.states() == 1 && !dfas::is_empty(dfa) {
            let symbols = self.alphabet.classes.on(&dfa.rows[0]);
            return Some(Part::only(self.algebra, &symbols, self.options));
        }
        let automaton = Graph::of_dfa(self.algebra, dfa, &self.alphabet.classes).automaton();
        search_briefly(self.algebra, sense, &automaton, max_len, self.options)
    }

    /// The rule that a word has no symbol but those that the language uses.
    pub fn only_used(&mut self) -> Option<Rule> {
        let symbols = self.alphabet.classes.union(&self.used);
        let part = Part::only(self.algebra, &symbols, self.options);
        self.rule(part, &mut Budget::new(STAGE_WORK))
    }

    /// The rules that a word has a member of some set.
    pub fn required_sets(&mut self) -> Vec<Rule> {
        let sets = infer::required_sets(&self.exact, &self.used, &mut Budget::new(STAGE_WORK));
        let words = sets.into_iter().map(|set| Word {
            at_start: false,
            sets: vec![set],
            at_end: false,
        });
        self.rules_for(Sense::Required, words.collect())
    }

    /// The rules that forbid a short word which `dfa` never has. `dfa` must include the language.
    pub fn forbidden_words(&mut self, dfa: &Dfa) -> Vec<Rule> {
        let words = [false, true].map(|at_start| {
            infer::forbidden_words(dfa, &self.used, at_start, &mut Budget::new(STAGE_WORK / 2))
        });
        self.rules_for(Sense::Forbidden, words.concat())
    }

    fn rules_for(&mut self, sense: Sense, words: Vec<Word>) -> Vec<Rule> {
        let budget = &mut Budget::new(STAGE_WORK);
        let mut rules = Vec::new();
        for word in words {
            let set = |on: &Vec<ClassId>| self.algebra.set(&self.alphabet.classes.union(on));
            let sets: Vec<_> = word.sets.iter().map(set).collect();
            let body = self.algebra.concat(&sets);
            let part = Part {
                sense,
                at_start: word.at_start,
                body: Finisher::new(false).factor(self.algebra, body),
                at_end: word.at_end,
            };
            rules.extend(self.rule(part, budget));
        }
        rules
    }
}

/// The part that is found in just the words of `label`, which may hold pieces of automaton.
pub fn search_label(
    algebra: &mut Algebra,
    sense: Sense,
    label: Expr,
    options: &Options,
) -> Option<Part> {
    if let (Sense::Required, &Node::Repeat(inner, 0, None)) = (sense, algebra.node(label))
        && algebra.as_piece(label).is_none()
        && let Some(symbols) = algebra.as_set(inner)
    {
        return Some(Part::only(algebra, &symbols, options));
    }
    let automaton = Automaton::of_label(label).spliced(algebra).ok()?;
    search_briefly(algebra, sense, &automaton, limits::PATTERN_LEN, options)
}

pub fn search_briefly(
    algebra: &mut Algebra,
    sense: Sense,
    automaton: &Automaton,
    max_len: usize,
    options: &Options,
) -> Option<Part> {
    if automaton.transitions.len() > MAX_TRANSITIONS {
        return None;
    }
    let options = Options {
        effort: Effort::Normal,
        dialect: options.dialect,
        max_pattern_len: max_len.min(options.max_pattern_len),
        max_work: PART_WORK,
        ..Options::default()
    };
    Part::search(algebra, sense, automaton, &options)
}
