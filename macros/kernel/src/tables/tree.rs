//! Encodes `AST` as flat lists of nodes, and proves that it has the automaton's language.
//!
//! The children of a node are stored side by side, as one *run*. All the runs of the same length make up one
//! list. So a repeated subtree is written once, and rustc meets no nesting at all. A run is found by plain
//! indexing, which costs rustc's interpreter a tenth of what slicing does.

use nfa2regex_common::collections::Map;
use nfa2regex_runtime::print::Style;

use super::{TreeNode, written};
use crate::automata::Nfa;
use crate::{Arena, Dialect, Expr, Node, Symbols, prove, read};

pub struct Tree {
    /// For each length, its runs end to end.
    pub runs: Map<usize, Vec<TreeNode>>,
    pub root: TreeNode,
    /// The sets of several symbols, each with its name if the Rust dialect has one for it.
    pub classes: Vec<(Symbols, Option<String>)>,
}

impl Tree {
    pub fn new(arena: &Arena, root: Expr) -> Self {
        let mut known = Map::<Expr, TreeNode>::new();
        let mut runs = Map::<usize, Vec<TreeNode>>::new();
        let mut classes = Vec::new();
        for expr in arena.subexpressions(root).into_iter().rev() {
            let mut place = |children: &[Expr]| {
                let list = runs.get_or_default(children.len());
                list.extend(children.iter().map(|child| known[child]));
                list.len() / children.len() - 1
            };
            let node = match arena.node(expr) {
                Node::Empty => TreeNode::Empty,
                Node::Epsilon => TreeNode::Epsilon,
                Node::Set(set) => set.single().map(TreeNode::Symbol).unwrap_or_else(|| {
                    classes.push((set.clone(), arena.spelling(expr).map(str::to_owned)));
                    TreeNode::Class(classes.len() - 1)
                }),
                Node::Concat(parts) => TreeNode::Concat {
                    run: place(parts),
                    len: parts.len(),
                },
                Node::Alt(branches) => TreeNode::Alt {
                    run: place(branches),
                    len: branches.len(),
                },
                &Node::Repeat(inner, min, max) => TreeNode::Repeat {
                    run: place(&[inner]),
                    min,
                    max,
                },
            };
            known.insert(expr, node);
        }
        Self {
            runs,
            root: known[&root],
            classes,
        }
    }

    /// `nodes` as the runtime decodes them.
    pub fn encoded(nodes: &[TreeNode]) -> Vec<u8> {
        written(|to| nodes.iter().for_each(|node| node.write(to)))
    }

    /// Whether the lists, read back, were proved to have the language of `nfa`. False means that work ran out.
    pub fn verify(
        &self,
        arena: &mut Arena,
        nfa: &Nfa,
        proved_pattern: &str,
        dialect: Dialect,
    ) -> Result<bool, String> {
        let root = self.read_back(arena, self.root, &mut Map::new());
        // Usually the pattern reads back as this very tree, and then its proof serves both.
        let pattern =
            read::printed_pattern(arena, proved_pattern, Style::new(dialect, arena.unit()));
        if pattern == Ok(root) && read::possible_symbols(dialect).is_none() {
            return Ok(true);
        }
        let Ok(tree) = Nfa::of_expr(arena, root) else {
            return Ok(false);
        };
        match prove::difference(arena, nfa, &tree) {
            Ok(Some(_)) => Err("the tree has another language".to_owned()),
            outcome => Ok(outcome.is_ok()),
        }
    }

    /// `known` holds the runs that have been read, by length and number.
    fn read_back(
        &self,
        arena: &mut Arena,
        node: TreeNode,
        known: &mut Map<(usize, usize), Vec<Expr>>,
    ) -> Expr {
        let mut children = |arena: &mut Arena, run: usize, len: usize| {
            if !known.contains_key(&(len, run)) {
                let bytes = Self::encoded(&self.runs[&len][run * len..][..len]);
                let exprs = bytes
                    .as_chunks()
                    .0
                    .iter()
                    .map(|node| self.read_back(arena, TreeNode::read(node), known))
                    .collect();
                known.insert((len, run), exprs);
            }
            known[&(len, run)].as_slice().into()
        };
        let node = match node {
            TreeNode::Empty => Node::Empty,
            TreeNode::Epsilon => Node::Epsilon,
            TreeNode::Symbol(symbol) => Node::Set(Symbols::one(symbol)),
            TreeNode::Class(class) => Node::Set(self.classes[class].0.clone()),
            TreeNode::Concat { run, len } => Node::Concat(children(arena, run, len)),
            TreeNode::Alt { run, len } => Node::Alt(children(arena, run, len)),
            TreeNode::Repeat { run, min, max } => {
                Node::Repeat(children(arena, run, 1)[0], min, max)
            }
        };
        arena.verbatim(node)
    }
}
