//! The last pass, which picks spellings that would have hidden structure from the earlier ones:
//! counts, `a|b` for `[ab]`, `ab|acd` for `a(b|cd)`, and the order of branches.

use std::rc::Rc;

use crate::collections::{pair, sort_by_key};
use crate::intern::Memo;
use crate::{Algebra, Expr, Node};

/// The most factors in a block that is rolled into a count.
const MAX_PERIOD: usize = 48;

#[derive(Default)]
pub struct Finisher {
    /// Whether to keep the order of branches and add no ambiguity.
    ordered: bool,
    done: Memo<Expr>,
}

/// A run of factors to be written as one.
#[derive(Clone, Copy)]
struct Roll {
    len: usize,
    body: Expr,
    min: u32,
    max: Option<u32>,
}

impl Finisher {
    pub fn new(ordered: bool) -> Self {
        Self {
            ordered,
            ..Self::default()
        }
    }

    /// The shortest spelling of a simplified expression as a whole pattern.
    pub fn pattern(&mut self, algebra: &mut Algebra, expr: Expr) -> Expr {
        let mut branches = Vec::new();
        for &branch in &*algebra.branches(expr) {
            let whole = self.factor(algebra, branch);
            let split: Vec<_> = distribute(algebra, branch)
                .into_iter()
                .map(|it| self.factor(algebra, it))
                .collect();
            let split_size: usize = split.iter().map(|&it| algebra.size(it) + 1).sum();
            if split.is_empty() || split_size > algebra.size(whole) {
                branches.push(whole)
            } else {
                branches.extend(split)
            }
        }
        if !self.ordered {
            sort_by_key(&mut branches, |&branch| {
                pair(
                    first_symbol(algebra, branch).unwrap_or(0) as usize,
                    algebra.size(branch),
                )
            });
        }
        algebra.either(&branches)
    }

    /// The same, as a factor.
    pub fn factor(&mut self, algebra: &mut Algebra, expr: Expr) -> Expr {
        if let Node::Empty | Node::Epsilon | Node::Set(_) = algebra.node(expr) {
            return expr;
        }
        algebra.charge(1);
        let slot = match self.done.get(&[expr.index() as u32]) {
            Ok(known) => return known,
            Err(slot) => slot,
        };
        algebra.charge(8);
        let finished = match algebra.node(expr).clone() {
            Node::Concat(factors) => self.sequence(algebra, &factors),
            Node::Repeat(body, min, max) => self.repeat(algebra, body, min, max),
            _ => self.pattern(algebra, expr),
        };
        self.done.fill(slot, finished)
    }

    /// The same, under a quantifier.
    fn atom(&mut self, algebra: &mut Algebra, expr: Expr) -> Expr {
        let whole = self.factor(algebra, expr);
        if !matches!(algebra.node(expr), Node::Concat(factors) if factors.len() == 2) {
            return whole;
        }
        let split = self.pattern(algebra, expr);
        if algebra.size(split) < algebra.size(whole) {
            split
        } else {
            whole
        }
    }

    fn repeat(&mut self, algebra: &mut Algebra, body: Expr, min: u32, max: Option<u32>) -> Expr {
        let body = self.atom(algebra, body);
        let counted = algebra.verbatim(Node::Repeat(body, min, max));
        if (min, max) == (0, Some(2)) && !self.ordered && algebra.size(body) == 1 {
            let once = algebra.verbatim(Node::Repeat(body, 0, Some(1)));
            return algebra.sequence(&[once, once]);
        }
        counted
    }

    /// The cheapest way to cover `factors` with single factors and rolls, found from the right.
    fn sequence(&mut self, algebra: &mut Algebra, factors: &[Expr]) -> Expr {
        let len = factors.len();
        let mut best: Vec<(usize, Option<Roll>)> = vec![(0, None); len + 1];
        // For each period, how many factors from here on equal the one a period later.
        let mut echoes = [0; MAX_PERIOD + 1];
        for at in (0..len).rev() {
            let single = self.factor(algebra, factors[at]);
            best[at].0 = algebra.facts(single).as_factor() + best[at + 1].0;
            for roll in rolls(algebra, &factors[at..], &mut echoes) {
                let body = self.atom(algebra, roll.body);
                let facts = algebra.facts(body);
                let size = algebra.repeat_size(facts, roll.min, roll.max) + best[at + roll.len].0;
                // On a tie a count reads better, unless it needs a group.
                if size < best[at].0 || size == best[at].0 && facts.depth == 1 {
                    best[at] = (size, Some(roll));
                }
            }
        }
        let (mut parts, mut at) = (Vec::new(), 0);
        while at < len {
            let (part, taken) = match best[at].1 {
                Some(Roll {
                    len,
                    body,
                    min,
                    max,
                }) => (self.repeat(algebra, body, min, max), len),
                None => (self.factor(algebra, factors[at]), 1),
            };
            parts.extend_from_slice(&algebra.factors(part));
            at += taken;
        }
        algebra.sequence(&parts)
    }
}

/// The rolls that start at the first of `factors`. Brings `echoes` one factor to the left.
fn rolls(
    algebra: &mut Algebra,
    factors: &[Expr],
    echoes: &mut [usize; MAX_PERIOD + 1],
) -> Vec<Roll> {
    let counted =
        |algebra: &Algebra, at: usize| match factors.get(at).map(|&factor| algebra.node(factor)) {
            Some(&Node::Repeat(body, min, max)) => Some((
                Roll {
                    len: 1,
                    body,
                    min,
                    max,
                },
                algebra.factors(body),
            )),
            _ => None::<(Roll, Rc<[Expr]>)>,
        };
    let more = |roll: Roll, copies: usize, period: usize| {
        let (min, max) = (
            roll.min + copies as u32,
            roll.max.map(|max| max + copies as u32),
        );
        Roll {
            len: roll.len + copies * period,
            min,
            max,
            ..roll
        }
    };
    let mut found = Vec::new();
    if let Some((roll, block)) = counted(algebra, 0) {
        let copies = factors[1..]
            .chunks_exact(block.len())
            .take_while(|copy| **copy == *block)
            .count();
        found.extend((copies > 0).then(|| more(roll, copies, block.len())));
    }
    // How far a shorter period reaches. A multiple of it that reaches no further adds nothing.
    let mut covered = 0;
    algebra.charge(2 + factors.len().min(MAX_PERIOD) / 6);
    for period in 1..factors.len().min(MAX_PERIOD + 1) {
        echoes[period] = if factors[0] == factors[period] {
            echoes[period] + 1
        } else {
            0
        };
        let (reach, copies) = (period + echoes[period], 1 + echoes[period] / period);
        if reach <= covered {
            continue;
        }
        if let Node::Repeat(..) = algebra.node(factors[(copies * period).min(factors.len() - 1)])
            && let Some((roll, block)) = counted(algebra, copies * period)
            && *block == factors[..period]
        {
            found.push(more(roll, copies, period));
        }
        if copies > 1 {
            covered = reach;
            let body = algebra.sequence(&factors[..period]);
            for count in (copies as u32 - 1).max(2)..=copies as u32 {
                let len = count as usize * period;
                found.push(match *algebra.node(body) {
                    Node::Repeat(body, 0, Some(max)) => Roll {
                        len,
                        body,
                        min: 0,
                        max: Some(max.saturating_mul(count)),
                    },
                    _ => Roll {
                        len,
                        body,
                        min: count,
                        max: Some(count),
                    },
                });
            }
        }
    }
    found
}

/// `branch` as several, where that might be shorter: a class of two, or a symbol beside a union.
fn distribute(algebra: &mut Algebra, branch: Expr) -> Vec<Expr> {
    match algebra.node(branch).clone() {
        Node::Set(symbols) if symbols.iter().take(3).count() == 2 => symbols
            .iter()
            .map(|symbol| algebra.symbol(symbol))
            .collect(),
        Node::Concat(parts) if parts.len() == 2 => {
            let Some(symbol) = parts.iter().position(|&part| algebra.size(part) == 1) else {
                return Vec::new();
            };
            let choices = match *algebra.node(parts[1 - symbol]) {
                Node::Alt(ref choices) => choices.to_vec(),
                Node::Repeat(inner, 0, Some(1)) => {
                    [&*algebra.branches(inner), &[Expr::EPSILON]].concat()
                }
                _ => Vec::new(),
            };
            let join = |choice| {
                algebra.concat_in_order(&if symbol == 0 {
                    [parts[0], choice]
                } else {
                    [choice, parts[1]]
                })
            };
            if choices.len() == 2 {
                choices.into_iter().map(join).collect()
            } else {
                Vec::new()
            }
        }
        _ => Vec::new(),
    }
}

fn first_symbol(algebra: &Algebra, mut expr: Expr) -> Option<u32> {
    loop {
        expr = match algebra.node(expr) {
            Node::Empty | Node::Epsilon => return None,
            Node::Set(symbols) => return symbols.first(),
            Node::Concat(children) | Node::Alt(children) => children[0],
            Node::Repeat(inner, ..) => *inner,
        };
    }
}

#[cfg(test)]
mod tests {
    use nfa2regex_runtime::print::Unit;

    use super::*;
    use crate::testing::parse;

    #[test]
    fn spellings_are_the_shortest() {
        for (from, to) in [
            ("a{3}", "aaa"),
            ("a{1000}", "a{1000}"),
            (
                r"[0-9]{8}(-[0-9]{4}){3}-[0-9]{12}",
                "[0-9]{8}(-[0-9]{4}){4}[0-9]{8}",
            ),
            ("[a-z][a-z]+", "[a-z]{2,}"),
            ("(abc)?abc(abc)?", "(abc){1,2}(abc)?"),
            ("a?a?a?a?", "a{0,4}"),
            ("a{0,2}", "a?a?"),
            ("(cd|[ab])*", "(a|b|cd)*"),
            ("a(b|cd)", "ab|acd"),
        ] {
            let algebra = &mut Algebra::new(Unit::Char);
            let expr = parse(algebra, from);
            let expr = algebra.simplify(expr);
            let expr = Finisher::new(false).pattern(algebra, expr);
            assert!(
                algebra.size(expr) <= to.len(),
                "{} for {to}",
                algebra.show(expr, 100)
            );
        }
    }
}
