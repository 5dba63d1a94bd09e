//! `AST`, as one flat list of nodes.
//!
//! Each distinct node's children are a run of the list. A repeated subtree is thus written once, and
//! rustc meets no nesting at all.

use std::collections::BTreeMap;
use std::ops::Range;

use nfa2regex_runtime::print::Style;

use super::TablesError;
use crate::automata::Nfa;
use crate::{Algebra, Conversion, Dialect, Expr, Node, Symbols, prove, read};

pub struct Tree {
    /// A node's children come before it.
    pub nodes: Vec<TreeNode>,
    pub root: TreeNode,
    /// The sets of several symbols, each with its name if the Rust dialect has one for it.
    pub classes: Vec<(Symbols, Option<String>)>,
}

/// The variants of the runtime's `Regex`, with indices for its references.
#[derive(Clone, Debug)]
pub enum TreeNode {
    Empty,
    Epsilon,
    Symbol(u32),
    Class(usize),
    Concat(Range<usize>),
    Alt(Range<usize>),
    Repeat(usize, u32, Option<u32>),
}

impl Tree {
    pub fn new(algebra: &Algebra, root: Expr) -> Self {
        let mut written = BTreeMap::<Expr, TreeNode>::new();
        let mut nodes = Vec::new();
        let mut classes = Vec::new();
        for expr in algebra.subexpressions(root).into_iter().rev() {
            let mut place = |children: &[Expr]| {
                nodes.extend(children.iter().map(|child| written[child].clone()));
                nodes.len() - children.len()..nodes.len()
            };
            let node = match algebra.node(expr) {
                Node::Empty => TreeNode::Empty,
                Node::Epsilon => TreeNode::Epsilon,
                Node::Set(set) => set.single().map(TreeNode::Symbol).unwrap_or_else(|| {
                    classes.push((set.clone(), algebra.spelling(expr).map(str::to_owned)));
                    TreeNode::Class(classes.len() - 1)
                }),
                Node::Concat(parts) => TreeNode::Concat(place(parts)),
                Node::Alt(branches) => TreeNode::Alt(place(branches)),
                &Node::Repeat(inner, min, max) => TreeNode::Repeat(place(&[inner]).start, min, max),
            };
            written.insert(expr, node);
        }
        Self {
            nodes,
            root: written[&root].clone(),
            classes,
        }
    }

    /// Whether the list, read back, was proved to have the language of `nfa`. False means that work ran out.
    pub fn verify(
        &self,
        algebra: &mut Algebra,
        nfa: &Nfa,
        conversion: &Conversion,
        dialect: Dialect,
    ) -> Result<bool, TablesError> {
        let mut exprs = Vec::new();
        for node in self.nodes.iter().chain([&self.root]) {
            exprs.push(match node {
                TreeNode::Empty => Expr::EMPTY,
                TreeNode::Epsilon => Expr::EPSILON,
                &TreeNode::Symbol(symbol) => algebra.symbol(symbol),
                &TreeNode::Class(class) => algebra.set(&self.classes[class].0),
                TreeNode::Concat(run) => algebra.sequence(&exprs[run.clone()]),
                TreeNode::Alt(run) => algebra.either(&exprs[run.clone()]),
                &TreeNode::Repeat(inner, min, max) => {
                    algebra.verbatim(Node::Repeat(exprs[inner], min, max))
                }
            });
        }
        let root = exprs[exprs.len() - 1];
        // Usually the pattern reads back as this very tree, and then its proof serves both.
        let pattern = read::printed_pattern(
            algebra,
            &conversion.pattern,
            Style::new(dialect, algebra.unit()),
        );
        if pattern == Ok(root) && read::possible_symbols(dialect).is_none() {
            return Ok(conversion.verified);
        }
        let Ok(tree) = Nfa::of_expr(algebra, root) else {
            return Ok(false);
        };
        match prove::difference(algebra, nfa, &tree) {
            Ok(Some(_)) => Err(TablesError::Wrong(
                "the tree has another language".to_owned(),
            )),
            outcome => Ok(outcome.is_ok()),
        }
    }
}
