//! Chooses the rules that together make up the language, and are the easiest to read.
//!
//! A *plan* is a list of rules that does the job. Sometimes the rules that were found are a plan as they stand.
//! Other plans come from *peeling*. That takes one rule, and shrinks the DFA, which need not check that rule
//! any more. After any number of such steps, the rules so far and one pattern for the remaining DFA are a plan
//! too.

use nfa2regex_common::collections::{Set, sort_by_key};
use nfa2regex_common::limits::{self, Budget};
use nfa2regex_kernel::automata::Dfa;

use super::part::{End, Part, Plan, Sense};
use super::rules::{Guess, Rule, STAGE_WORK, Target};
use crate::dfas::{Lengths, arcs, relax};

/// The most rules that are peeled off, and the most times that the remainder is searched for new ones.
const MAX_PEELED: usize = 16;
const MAX_ROUNDS: usize = 3;
/// How many characters of a pattern an edge of its DFA is taken to be worth.
const CHARS_PER_EDGE: usize = 4;
/// Rules are put back into the remainder until that has made the plan worse so many times running.
const PATIENCE: usize = 3;

/// The plan with the least to read, and its cost.
pub fn choose(target: &mut Target, guesses: &[Guess]) -> Option<(Plan, usize)> {
    let confirmed = guesses.iter().filter_map(|&guess| target.confirm(guess));
    let mut rules: Vec<_> = confirmed.collect();
    let mut chooser = Chooser {
        only_used: target.only_used()?,
        target,
        best: None,
    };
    rules.push(chooser.only_used.clone());
    chooser.offer(rules.clone());

    let uncounted = chooser.target.uncounted.clone();
    rules.extend(chooser.target.required_sets());
    let with_words = [rules.clone(), chooser.target.forbidden_words(&uncounted)].concat();
    if chooser.offer(with_words.clone()).is_none() {
        chooser.forbid_the_rest(&with_words, &uncounted);
    }

    let (peeled, remainders) = peel(chooser.target, &rules, with_words);
    let (mut least, mut misses) = (usize::MAX, 0);
    for (count, remainder) in remainders.iter().enumerate().rev() {
        let costs = [
            chooser.require_the_rest(&peeled[..count], remainder),
            chooser.forbid_the_rest(&peeled[..count], remainder),
        ];
        match costs.into_iter().flatten().min() {
            Some(cost) if cost <= least => (least, misses) = (cost, 0),
            _ if misses + 1 == PATIENCE => break,
            _ => misses += 1,
        }
    }
    chooser.best
}

/// Rules in the order that they were peeled off, and what remains before each and after the last.
///
/// The first round tries `rules`. Later ones try the `standing` rules, and what the remainder forbids.
fn peel(target: &mut Target, standing: &[Rule], mut rules: Vec<Rule>) -> (Vec<Rule>, Vec<Dfa>) {
    let budget = &mut Budget::new(3 * STAGE_WORK);
    let mut remainder = target.uncounted.clone();
    let (mut peeled, mut remainders) = (Vec::new(), Vec::new());
    for _ in 0..MAX_ROUNDS {
        sort_by_key(&mut rules, |rule| rule.dfa.states());
        let mut promising = Vec::new();
        for rule in rules {
            if let Some(rest) = shrink(&remainder, &rule, budget) {
                let cost = rule.part.cost(target.algebra, target.options);
                promising.push((cost + CHARS_PER_EDGE * edges(&rest), rule));
            }
        }
        if promising.is_empty() {
            break;
        }
        sort_by_key(&mut promising, |&(estimate, _)| estimate);
        for (_, rule) in promising {
            if peeled.len() < MAX_PEELED
                && let Some(rest) = shrink(&remainder, &rule, budget)
            {
                remainders.push(std::mem::replace(&mut remainder, rest));
                peeled.push(rule);
            }
        }
        rules = [standing, &target.forbidden_words(&remainder)].concat();
    }
    remainders.push(remainder);
    (peeled, remainders)
}

/// What remains of `dfa` once `rule` is checked apart, if that has fewer states.
fn shrink(dfa: &Dfa, rule: &Rule, budget: &mut Budget) -> Option<Dfa> {
    let rest = relax(dfa, &rule.dfa, budget).ok()?;
    (rest.states() < dfa.states()).then_some(rest)
}

fn edges(dfa: &Dfa) -> usize {
    arcs(dfa).collect::<Set<_>>().len()
}

struct Chooser<'a, 'b> {
    target: &'a mut Target<'b>,
    only_used: Rule,
    best: Option<(Plan, usize)>,
}

impl Chooser<'_, '_> {
    /// Offers `rules` with a pattern for the `remainder`. Returns the cost.
    fn require_the_rest(&mut self, rules: &[Rule], remainder: &Dfa) -> Option<usize> {
        let rest = Rule {
            part: self.spell(Sense::Required, remainder)?,
            dfa: remainder.clone().into(),
        };
        self.offer([&[rest], rules].concat())
    }

    /// Offers `rules` with a pattern for the words that obey them and are not in the `remainder`.
    fn forbid_the_rest(&mut self, rules: &[Rule], remainder: &Dfa) -> Option<usize> {
        let budget = &mut Budget::new(STAGE_WORK);
        let mut refused = self
            .target
            .alphabet
            .complement(remainder, &self.target.used);
        for rule in rules {
            match relax(&refused, &rule.dfa, budget) {
                Ok(rest) if rest.states() <= refused.states() => refused = rest,
                _ => {}
            }
        }
        // A larger DFA only spells the remainder's shape over again, from the outside.
        if refused.states() > remainder.states() {
            return None;
        }
        let part = self.spell(Sense::Forbidden, &refused)?;
        let rest = self.target.rule(part, &mut Budget::new(STAGE_WORK))?;
        self.offer([&[self.only_used.clone(), rest], rules].concat())
    }

    /// The part for `dfa`, unless it is far too long to beat the best plan.
    fn spell(&mut self, sense: Sense, dfa: &Dfa) -> Option<Part> {
        let to_beat = self.best.as_ref().map(|&(_, cost)| cost);
        let max_len = to_beat.map_or(limits::PATTERN_LEN, |cost| cost.saturating_mul(2));
        self.target.spell(sense, dfa, max_len)
    }

    /// Makes a plan of `rules`, if they make up the language. Returns its cost.
    fn offer(&mut self, mut rules: Vec<Rule>) -> Option<usize> {
        let target = &mut *self.target;
        // A large DFA takes longer to check, however few its rules.
        let work = STAGE_WORK + 100 * target.exact.states() * target.alphabet.count().min(10);
        if !target.is_met_by(&rules, &mut Budget::new(work)) {
            return None;
        }
        drop_implied(target, &mut rules, &mut Budget::new(work));
        open_ends(target, &mut rules, &mut Budget::new(work));
        let lengths = needed_lengths(target, &rules, &mut Budget::new(work));
        let parts = rules.iter().map(|rule| rule.part);
        let plan = Plan::new(target.algebra, lengths, parts, target.options);
        let cost = plan.cost(target.algebra, target.options);
        if self.best.as_ref().is_none_or(|&(_, least)| cost < least) {
            self.best = Some((plan, cost));
        }
        Some(cost)
    }
}

/// Drops each rule that the others imply, longest first.
fn drop_implied(target: &mut Target, rules: &mut Vec<Rule>, budget: &mut Budget) {
    let mut parts: Vec<Part> = rules.iter().map(|rule| rule.part).collect();
    sort_by_key(&mut parts, |part| part.cost(target.algebra, target.options));
    for part in parts.into_iter().rev() {
        let Some(index) = rules.iter().position(|rule| rule.part == part) else {
            continue;
        };
        let rule = rules.remove(index);
        if !target.is_met_by(rules, budget) {
            rules.insert(index, rule);
        }
    }
}

/// Takes off the ends of each pattern that a search does not need, given the other rules.
fn open_ends(target: &mut Target, rules: &mut [Rule], budget: &mut Budget) {
    for index in 0..rules.len() {
        for end in [End::Back, End::Front] {
            if let Some(part) = rules[index].part.opened(target.algebra, end)
                && let Some(opened) = target.rule(part, budget)
            {
                let closed = std::mem::replace(&mut rules[index], opened);
                if !target.is_met_by(rules, budget) {
                    rules[index] = closed;
                }
            }
        }
    }
}

/// The bounds on the length that `rules` do not imply.
fn needed_lengths(target: &Target, rules: &[Rule], budget: &mut Budget) -> Lengths {
    let mut lengths = target.lengths;
    let too_short = Lengths {
        min: 0,
        max: lengths.min.checked_sub(1),
    };
    if lengths.min > 0 && target.agrees(&target.exact, rules, too_short, budget) {
        lengths.min = 0;
    }
    let unbounded = Lengths {
        max: None,
        ..lengths
    };
    // If the rules still agree with a DFA that loops, they allow longer words. That is quicker to find.
    let allows_longer = Lengths::of(&target.uncounted).max.is_none()
        && target.agrees(&target.uncounted, rules, unbounded, budget);
    if lengths.max.is_some()
        && !allows_longer
        && target.agrees(&target.exact, rules, unbounded, budget)
    {
        lengths = unbounded;
    }
    lengths
}
