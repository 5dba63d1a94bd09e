//! A table with an entry for each expression, and a way to copy expressions from one arena to another.

use super::{Arena, Expr, Node};

/// A value for each of some expressions of one arena.
pub struct ByExpr<T>(Vec<Option<T>>);

impl<T> Default for ByExpr<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> ByExpr<T> {
    pub fn get(&self, expr: Expr) -> Option<T> {
        if expr.index() < self.0.len() {
            self.0[expr.index()]
        } else {
            None
        }
    }

    pub fn set(&mut self, expr: Expr, value: T) -> T {
        if expr.index() >= self.0.len() {
            self.0.resize(expr.index() + 1, None);
        }
        self.0[expr.index()] = Some(value);
        value
    }
}

/// The same structure as `expr` has in `from`, in `into`.
pub fn transfer(from: &Arena, expr: Expr, into: &mut Arena, copies: &mut ByExpr<Expr>) -> Expr {
    if let Some(known) = copies.get(expr) {
        return known;
    }
    let copy = match from.node(expr) {
        node @ (Node::Concat(children) | Node::Alt(children)) => {
            let mut list = Vec::with_capacity(children.len());
            for &child in &**children {
                list.push(transfer(from, child, into, copies));
            }
            if let Node::Concat(_) = node {
                into.sequence(&list)
            } else {
                into.either(&list)
            }
        }
        &Node::Repeat(inner, min, max) => {
            let inner = transfer(from, inner, into, copies);
            into.verbatim(Node::Repeat(inner, min, max))
        }
        leaf => into.verbatim(leaf.clone()),
    };
    copies.set(expr, copy)
}
