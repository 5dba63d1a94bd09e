//! Turns the rules of a grammar into one verbatim expression, which is called *lowering* them.
//!
//! A rule is lowered once, and all its uses share the result. The exception is a rule that nests: it
//! is lowered again at each level, and past the last level it matches nothing.

use nfa2regex_common::collections::{Map, sort};
use nfa2regex_common::limits::{self, Budget};
use nfa2regex_kernel::arena::HUGE;
use nfa2regex_kernel::{Arena, Expr, Symbols, Unit};

use super::equations::{self, Term, repeat, sequence};
use super::recursion::Systems;
use super::rules::{RuleId, Rules};
use super::tree::{Cause, Count, Element, Ends, Fault, Reference, Spot, Word};

type Lowered<T> = Result<T, Box<Fault>>;

pub struct Lowering<'r, 'a> {
    arena: &'r mut Arena,
    rules: &'r Rules<'a>,
    systems: &'r Systems,
    /// How many times a rule may stand inside itself.
    depth: Option<u32>,
    /// The rules that are being lowered, outermost first.
    open: Vec<RuleId>,
    /// How many elements are being lowered, which is how deep this recursion is.
    level: usize,
    /// The result for a rule, inside these open systems that it leads back to.
    done: Map<(RuleId, Vec<usize>), Expr>,
    budget: Budget,
    /// The results so far, each after those that it uses.
    pub lowered: Vec<Expr>,
    /// The first rule that was left out for standing too deep inside itself.
    pub cut: Option<RuleId>,
}

impl<'r, 'a> Lowering<'r, 'a> {
    pub fn new(
        arena: &'r mut Arena,
        rules: &'r Rules<'a>,
        systems: &'r Systems,
        depth: Option<u32>,
    ) -> Self {
        Self {
            arena,
            rules,
            systems,
            depth,
            open: Vec::new(),
            level: 0,
            done: Map::new(),
            budget: Budget::new(limits::GRAMMAR_WORK),
            lowered: Vec::new(),
            cut: None,
        }
    }

    /// The language of a rule that is used at `spot`.
    pub fn rule(&mut self, rule: RuleId, spot: Spot) -> Lowered<Expr> {
        let Systems {
            of_rule, component, ..
        } = self.systems;
        let around = self.open.iter().rev();
        let around = around.take_while(|&&open| component[open] == component[rule]);
        let mut around: Vec<_> = around.map(|&open| of_rule[open]).collect();
        sort(&mut around);
        let nesting = around.iter().filter(|&&it| it == of_rule[rule]).count();
        match self.depth {
            None if nesting > 0 => return Err(self.nested(rule, spot)),
            Some(depth) if nesting > depth as usize => {
                self.cut.get_or_insert(rule);
                return Ok(Expr::EMPTY);
            }
            _ => {}
        }
        // With no depth, a rule that has been lowered leads back to no open one.
        around.retain(|_| self.depth.is_some());
        self.spend(around.len())?;
        let key = (rule, around);
        if let Some(&known) = self.done.get(&key) {
            return Ok(known);
        }
        let expr = self.solve(rule)?;
        self.check(rule, expr)?;
        self.done.insert(key, expr);
        self.lowered.push(expr);
        Ok(expr)
    }

    fn solve(&mut self, rule: RuleId) -> Lowered<Expr> {
        let system = &self.systems.all[self.systems.of_rule[rule]];
        let mut equations = Vec::new();
        for &member in &system.members {
            self.open.push(member);
            equations.push(self.sum(&self.rules.all[member].bodies, system.ends)?);
            self.open.pop();
        }
        let is_recursive = |term: &Term| term.head.or(term.tail).is_some();
        let expr = match &equations[..] {
            [terms] if !terms.iter().any(is_recursive) => {
                return Ok(equations::solve_one(self.arena, terms));
            }
            [terms] => equations::solve_one(self.arena, terms),
            _ => {
                let wanted = system.members.partition_point(|&member| member < rule);
                let nfa = equations::solve_many(self.arena, &equations, wanted, system.ends.head)
                    .map_err(|_| self.too_large(rule))?;
                let edges: usize = nfa.edges.iter().map(Vec::len).sum();
                self.budget.spend(edges).map_err(|_| self.too_large(rule))?;
                self.arena.piece(nfa)
            }
        };
        if expr == Expr::EMPTY && self.cut.is_none() {
            let Word { text, spot } = self.rules.all[rule].name;
            let text = format!("`{text}` matches nothing, because its recursion never ends");
            let advice = "give it an alternative that does not lead back to it";
            return Err(Fault::invalid(spot, text, advice).into());
        }
        Ok(expr)
    }

    /// The terms of any one of `branches`.
    fn sum(&mut self, branches: &[Element], ends: Ends) -> Lowered<Vec<Term>> {
        let mut terms = Vec::new();
        for branch in branches {
            terms.append(&mut self.terms(branch, ends)?);
        }
        Ok(equations::collected(self.arena, terms))
    }

    /// `element` as a sum. A member of the innermost open system is an unknown if it stands at `ends`.
    fn terms(&mut self, element: &Element, ends: Ends) -> Lowered<Vec<Term>> {
        self.level += 1;
        let terms = match element {
            _ if self.level > limits::DEPTH as usize => Err(self.too_deep(self.open[0])),
            Element::Choice(branches) => self.sum(branches, ends),
            Element::Sequence(parts) => self.product(parts, ends),
            Element::Repeat(inner, count) if count.max == Some(1) => self
                .terms(inner, ends)
                .map(|terms| self.at_most_once(terms, count.min)),
            &Element::Reference(reference) => self.reference(reference, ends).map(|it| vec![it]),
            _ => self.constant(element).map(|it| vec![Term::constant(it)]),
        }?;
        self.level -= 1;
        self.spend(1 + terms.len())?;
        Ok(terms)
    }

    fn product(&mut self, parts: &[Element], ends: Ends) -> Lowered<Vec<Term>> {
        let mut factors = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            factors.push(self.terms(part, ends.of_part(index, parts.len()))?);
        }
        let [firsts, middle @ .., lasts] = &factors[..] else {
            let empty_string = vec![Term::constant(Expr::EPSILON)];
            return Ok(factors.pop().unwrap_or(empty_string));
        };
        let mut terms = Vec::new();
        for first in firsts {
            for last in lasts {
                // The middle has no unknowns, so each of its parts is one term.
                let parts = [first].into_iter().chain(middle.iter().flatten());
                let labels: Vec<_> = parts.chain([last]).map(|it| it.label).collect();
                self.spend(labels.len())?;
                terms.push(Term {
                    head: first.head,
                    label: sequence(self.arena, &labels),
                    tail: last.tail,
                });
            }
        }
        Ok(terms)
    }

    fn at_most_once(&mut self, mut terms: Vec<Term>, min: u32) -> Vec<Term> {
        let is_constant = |term: &&mut Term| term.head.or(term.tail).is_none();
        match terms.iter_mut().find(is_constant) {
            Some(term) => term.label = repeat(self.arena, term.label, min, Some(1)),
            None if min == 0 => terms.push(Term::constant(Expr::EPSILON)),
            None => {}
        }
        terms
    }

    fn reference(&mut self, reference: Reference, ends: Ends) -> Lowered<Term> {
        let rule = self.rules.resolve(reference)?;
        let system = &self.systems.all[self.systems.of_rule[self.innermost()]];
        let mut term = Term::constant(Expr::EPSILON);
        match system.members.binary_search(&rule) {
            Ok(unknown) if ends.tail => term.tail = Some(unknown),
            Ok(unknown) if ends.head => term.head = Some(unknown),
            _ => term.label = self.rule(rule, reference.word.spot)?,
        }
        Ok(term)
    }

    /// An element in which no rule is an unknown.
    fn constant(&mut self, element: &Element) -> Lowered<Expr> {
        let sets = match element {
            Element::Repeat(inner, count) | Element::List(inner, count) => {
                let inner = self.terms(inner, Ends::NEITHER)?[0].label;
                return Ok(match element {
                    Element::List(..) => list(self.arena, inner, *count),
                    _ => repeat(self.arena, inner, count.min, count.max),
                });
            }
            &Element::Text { text, ignores_case } => letters(text, ignores_case),
            Element::Values(ranges, spot) => values(self.arena.unit(), ranges, *spot)?,
            _ => unreachable!("`terms` takes the other elements apart"),
        };
        self.spend(sets.len())?;
        let parts: Vec<_> = sets.iter().map(|set| self.arena.set(set)).collect();
        Ok(sequence(self.arena, &parts))
    }

    fn innermost(&self) -> RuleId {
        *self.open.last().expect("an element is in a rule")
    }

    fn spend(&mut self, steps: usize) -> Lowered<()> {
        match (self.budget.spend(steps), self.open.first()) {
            (Err(_), Some(&root)) => Err(self.too_large(root)),
            _ => Ok(()),
        }
    }

    /// Sharing keeps an expression small here, but its automaton will have a copy for each use.
    fn check(&self, rule: RuleId, expr: Expr) -> Lowered<()> {
        let facts = self.arena.facts(expr);
        let root = *self.open.first().unwrap_or(&rule);
        if facts.depth > limits::DEPTH {
            Err(self.too_deep(root))
        } else if facts.size >= HUGE {
            Err(self.too_large(root))
        } else {
            Ok(())
        }
    }

    fn too_large(&self, rule: RuleId) -> Box<Fault> {
        self.past_limit(rule, "is too large")
    }

    fn too_deep(&self, rule: RuleId) -> Box<Fault> {
        let excess = format!("nests deeper than the limit of {}", limits::DEPTH);
        self.past_limit(rule, &excess)
    }

    fn past_limit(&self, rule: RuleId, excess: &str) -> Box<Fault> {
        let Word { text, spot } = self.rules.all[rule].name;
        let text = format!("with the rules that it uses written out, `{text}` {excess}");
        let advice = match self.depth {
            Some(1..) => "lower the depth, or choose a smaller rule",
            _ => "choose a smaller rule",
        };
        Fault::invalid(spot, text, advice).into()
    }

    /// The error for a use of `rule` inside its own system.
    fn nested(&self, rule: RuleId, spot: Spot) -> Box<Fault> {
        let of_rule = &self.systems.of_rule;
        let outside = |&&open: &&RuleId| of_rule[open] != of_rule[rule];
        let mut cycle: Vec<_> = self.open.iter().skip_while(outside).copied().collect();
        // The open rule may be another member of the system, which `rule` leads to.
        if cycle[0] != rule {
            cycle.insert(0, rule);
        }
        cycle.push(rule);
        let names = cycle.iter().map(|&it| self.rules.all[it].name.text.into());
        Fault::new(spot, Cause::Nested(names.collect())).into()
    }
}

/// A list as RFC 9110 has a sender write it: `member *( OWS "," OWS member )`.
fn list(arena: &mut Arena, member: Expr, Count { min, max }: Count) -> Expr {
    let blank = arena.set(&Symbols::one(' '.into()).union(&Symbols::one('\t'.into())));
    let space = repeat(arena, blank, 0, None);
    let comma = arena.symbol(','.into());
    let further = sequence(arena, &[space, comma, space, member]);
    let one_less = |count: u32| count.saturating_sub(1);
    let further = repeat(arena, further, one_less(min), max.map(one_less));
    let members = sequence(arena, &[member, further]);
    repeat(arena, members, min.min(1), Some(1))
}

/// Case is that of ASCII, so `"k"` does not match the Kelvin sign.
fn letters(text: &str, ignores_case: bool) -> Vec<Symbols> {
    let one = |byte: u8| Symbols::one(byte.into());
    let symbols = |byte: u8| match ignores_case {
        true => one(byte.to_ascii_lowercase()).union(&one(byte.to_ascii_uppercase())),
        false => one(byte),
    };
    text.bytes().map(symbols).collect()
}

fn values(unit: Unit, ranges: &[(u32, u32)], spot: Spot) -> Lowered<Vec<Symbols>> {
    if ranges.iter().any(|&(_, last)| last > unit.last()) {
        let (symbol, advice) = match unit {
            Unit::Byte => ("byte", "read characters rather than bytes"),
            _ => ("character", "end the range at `10FFFF`"),
        };
        let text = format!("this goes beyond the last {symbol}, %x{:X}", unit.last());
        return Err(Fault::invalid(spot, text, advice).into());
    }
    // A range may take in surrogates, which no text holds.
    let or_else = |code: u32, nearest: char| char::from_u32(code).unwrap_or(nearest).into();
    let symbols = |&(first, last): &(u32, u32)| {
        Symbols::range(or_else(first, '\u{E000}'), or_else(last, '\u{D7FF}'))
    };
    Ok(ranges.iter().map(symbols).collect())
}
