//! Builds and simplifies unions. The result has no nested union and no repeated branch. Its branches are
//! sorted, and its sets of symbols are merged into one.

use nfa2regex_common::collections::sort;
use nfa2regex_runtime::print::Unit;

use super::{Algebra, Expr, Law, Node, Op, key, work};

/// The operands of a union.
#[derive(Default)]
pub(super) struct Branches {
    pub list: Vec<Expr>,
    /// Whether ε is one of them.
    pub optional: bool,
}

impl Algebra {
    /// The union of `terms`.
    pub(crate) fn union(&mut self, terms: &[Expr]) -> Expr {
        if let [only] | [only, Expr::EMPTY] | [Expr::EMPTY, only] = terms {
            return *only;
        }
        self.charge(work::CALL);
        let slot = match self.results.get(&key(Op::Alt, terms)) {
            Ok(known) => return known,
            Err(slot) => slot,
        };
        let mut branches = Branches::default();
        for &term in terms {
            self.flatten(term, &mut branches);
        }
        self.tidy(&mut branches);
        while self.factor(&mut branches) {
            self.tidy(&mut branches);
        }
        let either = self.either(&branches.list);
        let expr = if branches.optional {
            self.optional(either)
        } else {
            either
        };
        self.results.fill(slot, expr)
    }

    pub(super) fn flatten(&self, term: Expr, branches: &mut Branches) {
        match self.node(term) {
            Node::Empty => {}
            Node::Epsilon => branches.optional = true,
            Node::Alt(list) => branches.list.extend_from_slice(list),
            &Node::Repeat(inner, 0, Some(1)) => {
                branches.optional = true;
                self.flatten(inner, branches);
            }
            _ => branches.list.push(term),
        }
    }

    fn tidy(&mut self, branches: &mut Branches) {
        /// Holding every branch against more stars than this would be quadratic.
        const MAX_ABSORBING: usize = 4;
        self.charge(work::BRANCH * branches.list.len());
        if branches.list.len() > 1 {
            self.merge_counts(branches);
        }
        // ε goes to one branch at most, so that an unambiguous union stays so.
        branches.optional = branches.optional
            && !branches
                .list
                .iter()
                .any(|&branch| self.facts(branch).nullable);
        let (mut sets, mut stars) = (Vec::new(), Vec::new());
        let mut list = Vec::with_capacity(branches.list.len());
        for &branch in &branches.list {
            match *self.node(branch) {
                Node::Set(_) if self.unit() != Unit::Variant => sets.push(branch),
                Node::Repeat(body, 0, None) => stars.push(body),
                Node::Repeat(body, 1, None) if std::mem::take(&mut branches.optional) => {
                    self.note(Law::PlusOrNothing);
                    stars.push(body);
                }
                _ => list.push(branch),
            }
        }
        if !sets.is_empty() {
            list.push(self.merge_sets(&sets));
        }
        for (index, &body) in stars.iter().enumerate() {
            // x* | y = x* where y ⊆ x*.
            if index < MAX_ABSORBING {
                list.retain(|&branch| !self.within_star(branch, body));
            }
            list.push(self.verbatim(Node::Repeat(body, 0, None)));
        }
        sort(&mut list);
        list.dedup();
        branches.list = list;
    }

    fn merge_sets(&mut self, sets: &[Expr]) -> Expr {
        if let [only] = sets {
            return *only;
        }
        self.charge(work::SET * sets.len());
        self.note(Law::Class);
        let symbols = self.symbols_of(sets);
        self.set(&symbols)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::assert_simplifies;

    #[test]
    fn unions_are_tidy() {
        assert_simplifies(&[
            ("a|b|c|d", "[a-d]"),
            ("(ab)|(ab)", "ab"),
            ("a+|", "a*"),
            ("a*|aa|", "a*"),
            ("a|", "a?"),
            ("a+|b+|", "b+|a*"),
        ]);
    }
}
