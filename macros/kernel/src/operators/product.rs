//! Intersection and difference, by the product construction.
//!
//! A state of the product pairs a state of the left NFA with where the right one is after the same
//! word. For `x & y`, one accepting run of y is enough, so that is a single state of y and nothing is
//! determinised. For `x - y`, every run of y must fail, so it is the set of them all; only the sets that
//! x leads to are built. `~y` is `_* - y`.
//!
//! For `[ab]+ - "ab"`, with y's states named by what they have read:
//!
//! ```text
//! (0,{ε}) -a-> (1,{a}) -b-> (1,{ab}) -[ab]-> (1,{})      the pairs that accept: (1,{a}) and (1,{})
//! ```
//!
//! For NFAs of m and n states, there are at most m·n pairs for `&`, and m·2ⁿ for `-`.

use nfa2regex_common::intern::Interner;
use nfa2regex_common::limits::{self, Budget};

use super::{Edges, TooLarge, label, reduced};
use crate::automata::{Classes, DfaState, Nfa, NfaState, Subsets, follow};
use crate::prove::{self, Sought};
use crate::{Arena, Expr};

/// The steps that looking up a pair and adding its move take, beside one step of a subset.
const PAIR_WORK: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    And,
    Minus,
}

pub struct Product {
    pub label: Expr,
    /// Whether each operand was proved to change nothing, so that the result is the other one.
    pub is_idle: [bool; 2],
}

pub fn product(
    arena: &mut Arena,
    left: Expr,
    operator: Operator,
    right: Expr,
) -> Result<Product, TooLarge> {
    let left = Nfa::of_expr(arena, left).map(|nfa| reduced(arena, nfa))?;
    let right = Nfa::of_expr(arena, right).map(|nfa| reduced(arena, nfa))?;
    let nfa = combine(arena, &left, operator, &right)?;
    let has_no = |left, right, sought| prove::witness(arena, left, right, sought) == Ok(None);
    let is_idle = match operator {
        Operator::And => [
            has_no(&right, &left, Sought::Difference),
            has_no(&left, &right, Sought::Difference),
        ],
        Operator::Minus => [false, has_no(&left, &right, Sought::Overlap)],
    };
    Ok(Product {
        label: label(arena, nfa),
        is_idle,
    })
}

/// The product of two NFAs, with nothing done to make it smaller.
pub fn combine(
    arena: &mut Arena,
    left: &Nfa,
    operator: Operator,
    right: &Nfa,
) -> Result<Nfa, TooLarge> {
    let budget = &mut Budget::new(limits::PRODUCT_WORK);
    let classes = Classes::new(arena, &[left, right], budget)?;
    let mut right = Subsets::new(right, &classes);
    let start = right.start(budget)?;
    let nothing = right.number(&[]);
    let mut pairs = Pairs {
        operator,
        right,
        numbers: Interner::default(),
    };

    let mut nfa = Nfa::default();
    for &state in &left.starts {
        nfa.starts.extend(pairs.reach(state, start));
    }
    let mut labels = Edges::new(arena, &classes);
    while nfa.states() < pairs.numbers.len() {
        if pairs.numbers.len() > limits::PRODUCT_STATES {
            return Err(TooLarge::States);
        }
        let &[state, subset] = &**pairs.numbers.key(nfa.states()) else {
            unreachable!("a pair")
        };
        let subset = DfaState(subset);
        let row = pairs.right.row(subset, budget)?;
        let mut silent = Vec::new();
        let mut moves = Vec::new();
        for &(label, to) in &left.edges[state as usize] {
            if label == Expr::EPSILON {
                budget.spend(PAIR_WORK)?;
                let targets = pairs.reach(to, subset);
                silent.extend(targets.into_iter().map(|pair| (label, pair)));
            }
            for &class in classes.of(label) {
                let targets = pairs.reach(to, follow(&row, class).unwrap_or(nothing));
                budget.spend(PAIR_WORK * (1 + targets.len()))?;
                moves.extend(targets.into_iter().map(|pair| (class, pair)));
            }
        }
        let right_agrees = pairs.right.tag(subset).is_some() == (operator == Operator::And);
        nfa.tags
            .push(left.tags[state as usize].filter(|_| right_agrees));
        nfa.edges.push([labels.of(moves), silent].concat());
    }
    Ok(nfa.trimmed())
}

/// Numbers the pairs of a left state and a set of right states.
struct Pairs<'a> {
    operator: Operator,
    right: Subsets<'a>,
    numbers: Interner,
}

impl Pairs<'_> {
    /// The pairs for the left side in `state` and the right side in all of `subset`.
    fn reach(&mut self, state: NfaState, subset: DfaState) -> Vec<NfaState> {
        let mut number = |DfaState(subset)| NfaState::at(self.numbers.intern(&[state.0, subset]).0);
        match self.operator {
            Operator::Minus => vec![number(subset)],
            Operator::And => {
                let members = self.right.members(subset).clone();
                members
                    .iter()
                    .map(|&member| number(self.right.number(&[member])))
                    .collect()
            }
        }
    }
}
