//! Assertions about the automaton as written, rather than its language.

use nfa2regex_common::collections::{Map, sort};
use nfa2regex_common::limits::{self, Budget, Exhausted};
use nfa2regex_kernel::automata::{Automaton, Classes, Dfa, Nfa, NfaState, Subsets};
use nfa2regex_kernel::{Arena, Expr, Symbols};

use super::Failure;

/// An index into one of an [`Automaton`]'s lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Culprit {
    Start(usize),
    Transition(usize),
    Exit(usize),
}

/// One way on from a state.
struct Way {
    culprit: Culprit,
    label: Expr,
    to: Option<usize>,
    first: Symbols,
    /// The symbols that the label could go on with where it could also end.
    again: Symbols,
}

/// One start state, no ε-move, and never a choice of transition for the next symbol.
pub fn deterministic(arena: &Arena, automaton: &Automaton) -> Result<(), Failure> {
    let name = |state: usize| &automaton.names[state];
    let fail = |text: String, culprits: &[Culprit]| Err(Failure::new(text, culprits));
    let starts = &automaton.starts;
    if let Some(other) = starts.iter().position(|&state| state != starts[0]) {
        let message = format!(
            "`{}` and `{}` are both start states",
            name(starts[0]),
            name(starts[other])
        );
        return fail(message, &[Culprit::Start(0), Culprit::Start(other)]);
    }

    let transitions = automaton
        .transitions
        .iter()
        .enumerate()
        .map(|(i, t)| (Culprit::Transition(i), t.from, t.label, Some(t.to)));
    let exits = automaton
        .exits
        .iter()
        .enumerate()
        .map(|(i, exit)| (Culprit::Exit(i), exit.state, exit.label, None));
    let mut ways: Vec<Vec<Way>> = automaton.names.iter().map(|_| Vec::new()).collect();
    let budget = &mut Budget::new(limits::PROOF_WORK);
    for (culprit, from, label, to) in
        transitions.chain(exits.filter(|&(_, _, label, _)| label != Expr::EPSILON))
    {
        if to.is_some() && arena.facts(label).nullable {
            return fail(
                format!("`{}` has a transition that can read nothing", name(from)),
                &[culprit],
            );
        }
        let (first, again) = borders(arena, label, budget)?;
        ways[from].push(Way {
            culprit,
            label,
            to,
            first,
            again,
        });
    }

    let shared = |left: &Symbols, right: &Symbols| {
        let both = left.intersection(right);
        (!both.is_empty()).then(|| arena.alphabet.show_symbol(arena.alphabet.example(&both).1))
    };
    // Two sets into one state are the same move written twice.
    let same_move = |a: &Way, b: &Way| {
        a.to == b.to && [a, b].iter().all(|way| arena.as_set(way.label).is_some())
    };
    for (state, own) in ways.iter().enumerate() {
        let mut taken = Symbols::default();
        for (index, way) in own.iter().enumerate() {
            budget.spend(taken.range_count())?;
            let earlier = if shared(&taken, &way.first).is_some() {
                &own[..index]
            } else {
                &[]
            };
            budget.spend(8 * earlier.len())?;
            for other in earlier.iter().filter(|other| !same_move(way, other)) {
                if let Some(symbol) = shared(&way.first, &other.first) {
                    return fail(
                        format!("`{}` has two transitions on {symbol}", name(state)),
                        &[other.culprit, way.culprit],
                    );
                }
            }
            taken = taken.union(&way.first);
            let Some(to) = way.to.filter(|_| !way.again.is_empty()) else {
                continue;
            };
            if let Some((next, symbol)) = ways[to]
                .iter()
                .find_map(|next| Some((next, shared(&way.again, &next.first)?)))
            {
                let message = format!(
                    "{symbol} could be read by the transition into `{0}`, or by the next one, out of `{0}`",
                    name(to)
                );
                return fail(message, &[way.culprit, next.culprit]);
            }
        }
    }
    Ok(())
}

/// The symbols that can begin a word of `label`, and those that can extend one to another.
fn borders(
    arena: &Arena,
    label: Expr,
    budget: &mut Budget,
) -> Result<(Symbols, Symbols), Exhausted> {
    if let Some(set) = arena.as_set(label) {
        return Ok((set, Symbols::default()));
    }
    let nfa = Nfa::of_expr(arena, label).map_err(|_| Exhausted)?;
    let classes = Classes::new(arena, &[&nfa], budget)?;
    let dfa = Dfa::minimal(&nfa, &classes, usize::MAX, budget)?;
    let accepting = (0..dfa.states()).filter(|&state| dfa.tags[state].is_some());
    let again = accepting.fold(Symbols::default(), |again, state| {
        again.union(&classes.on(&dfa.rows[state]))
    });
    Ok((classes.on(&dfa.rows[0]), again))
}

/// Deterministic, with no state unreachable and no two alike. One trap state is allowed.
pub fn minimal(arena: &Arena, automaton: &Automaton, nfa: &Nfa) -> Result<(), Failure> {
    /// The most findings that a message lists.
    const MOST: usize = 8;
    let prefix = "only a deterministic automaton can be minimal, and ";
    deterministic(arena, automaton)
        .map_err(|it| Failure::new(it.message.prefixed(prefix), &it.culprits))?;
    let budget = &mut Budget::new(limits::PROOF_WORK);
    let classes = Classes::new(arena, &[nfa], budget)?;
    let mut subsets = Subsets::new(nfa, &classes);
    let roots = (0..automaton.names.len()).map(|state| subsets.of(&[NfaState::at(state)], budget));
    let roots = roots.collect::<Result<Vec<_>, _>>()?;
    let blocks = Dfa::explore(&mut subsets, usize::MAX, budget)?.equivalence();

    let mut findings = Vec::new();
    let mut alike = Map::<usize, Vec<usize>>::new();
    for (state, reachable) in automaton.reachable().into_iter().enumerate() {
        if reachable {
            alike
                .get_or_default(blocks[roots[state].index()])
                .push(state);
        } else {
            findings.push(format!("`{}` is unreachable", automaton.names[state]));
        }
    }
    let mut groups: Vec<_> = alike.values().filter(|states| states.len() > 1).collect();
    sort(&mut groups);
    for states in groups {
        let mut names: Vec<_> = states
            .iter()
            .take(MOST)
            .map(|&state| format!("`{}`", automaton.names[state]))
            .collect();
        let last = if states.len() > MOST {
            "others".to_owned()
        } else {
            names.pop().unwrap_or_default()
        };
        findings.push(format!("{} and {last} could merge", names.join(", ")));
    }
    findings.truncate(MOST);
    if findings.is_empty() {
        Ok(())
    } else {
        Err(Failure::new(findings.join("; "), &[]))
    }
}
