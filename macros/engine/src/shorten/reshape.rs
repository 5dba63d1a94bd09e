//! Looks for other NFAs of the same language, among the subgraphs of its universal automaton.
//!
//! Each starts as some nodes with all their sound edges and is then pruned. That one move merges
//! states, drops simulated edges, finds residual automata, and finds the ε-moves of a product.

use super::prune::{Edge, Pruner};
use super::random::Random;
use super::universe::{
    EPSILON, Label, MAX_NODES, Nodes, Reference, SINK, SOURCE, States, Universe, intersection,
    is_empty, members,
};
use crate::automata::{Classes, Dfa, Nfa};
use crate::collections::{NumberMap, pair, sort_by_key};
use crate::solve::Graph;
use crate::{Algebra, Expr};

/// Work allowed for pruning one subgraph.
const PRUNE_WORK: usize = 150_000;

/// Subgraphs that accept the whole language and are worth pruning.
pub struct Seeds {
    pub universe: Universe,
    pub subgraphs: Vec<Vec<Edge>>,
}

impl Seeds {
    /// Takes nodes from the NFA as written, from the minimal DFA and from that of the reversal, as
    /// far as each has at most `most` states.
    pub fn new(
        algebra: &mut Algebra,
        nfa: &Nfa,
        dfa: &Dfa,
        classes: &Classes,
        most: usize,
    ) -> Self {
        let mut seeds = Self {
            universe: Universe::new(Reference::new(dfa, classes.count())),
            subgraphs: Vec::new(),
        };
        let work = &mut 0;
        let mut families = Vec::new();
        if nfa.states() <= most {
            let reference = &seeds.universe.reference;
            let (narrow, mut wide) = (
                reference.accompany(nfa, classes),
                reference.simulate(nfa, classes, work),
            );
            for (wide, narrow) in wide
                .iter_mut()
                .zip(&narrow)
                .filter(|(_, set)| is_empty(set))
            {
                wide.clone_from(narrow);
            }
            for sets in [wide, narrow] {
                families.extend(seeds.add_image(nfa, classes, &sets, work));
            }
        }
        let reference = &seeds.universe.reference;
        let rows = (dfa.states() <= most).then(|| reference.rows(work));
        for sets in [rows, reference.columns(most)].into_iter().flatten() {
            families.extend(seeds.family(&sets, work));
        }
        families.sort_unstable();
        families.dedup();
        for nodes in families {
            let mut edges = edges_between(&seeds.universe, nodes, nodes);
            // An edge from a narrow node to a wide one is the likeliest to be implied by ε-moves.
            let slope = |edge: &Edge| {
                dfa.states() + seeds.universe.breadth(edge.from) - seeds.universe.breadth(edge.to)
            };
            sort_by_key(&mut edges, |edge| {
                pair((edge.label == EPSILON).into(), slope(edge))
            });
            *work += 2 * edges.len();
            let mut plain = edges.clone();
            plain.retain(|edge| !edge.is_epsilon_move());
            sort_by_key(&mut plain, |edge| (edge.from == edge.to).into());
            seeds.subgraphs.extend([edges, plain]);
        }
        algebra.charge(*work);
        seeds
    }

    /// The nodes for `sets`, with the source and sink, if there is room for all.
    fn family(&mut self, sets: &[States], work: &mut usize) -> Option<Nodes> {
        let mut used = sets.iter().filter(|set| !is_empty(set));
        used.try_fold(1 << SOURCE | 1 << SINK, |nodes: Nodes, set| {
            Some(nodes | 1 << self.universe.node(set, work)?)
        })
    }

    /// Adds the subgraph that `nfa` becomes when each state is replaced by its set.
    fn add_image(
        &mut self,
        nfa: &Nfa,
        classes: &Classes,
        sets: &[States],
        work: &mut usize,
    ) -> Option<Nodes> {
        let family = self.family(sets, work)?;
        let nodes: Vec<_> = sets
            .iter()
            .map(|set| self.universe.node(set, work))
            .collect();
        let mut labels = NumberMap::default();
        let mut add = |from: Option<usize>, label: Label, to: Option<usize>| {
            if let (Some(from), Some(to)) = (from, to)
                && (from != to || label != EPSILON)
            {
                let edge = Edge { from, to, label };
                labels.get_or_insert_with(edge.key(), || edge).label |= label;
            }
        };
        nfa.starts
            .iter()
            .for_each(|&state| add(Some(SOURCE), EPSILON, nodes[state as usize]));
        for (state, edges) in nfa.edges.iter().enumerate() {
            add(nodes[state], EPSILON, nfa.tags[state].map(|_| SINK));
            for &(label, to) in edges {
                let label = if label == Expr::EPSILON {
                    EPSILON
                } else {
                    classes.of(label).iter().map(|class| 1 << class).sum()
                };
                add(nodes[state], label, nodes[to as usize]);
            }
        }
        self.subgraphs
            .push(labels.iter().map(|(_, &edge)| edge).collect());
        Some(family)
    }

    /// Adds intersections of nodes, which are nodes of the universal automaton too, up to `most` in all.
    pub fn add_intersections(&mut self, algebra: &mut Algebra, most: usize) {
        let (known, work) = (self.universe.sets.len(), &mut 0);
        for gap in 1..known {
            for node in 2..known.saturating_sub(gap) {
                if self.universe.sets.len() < most.min(MAX_NODES) {
                    let set =
                        intersection(&self.universe.sets[node], &self.universe.sets[node + gap]);
                    self.universe.node(&set, work);
                    *work += 4;
                }
            }
        }
        algebra.charge(*work);
    }
}

fn endpoints(edges: &[Edge]) -> Nodes {
    edges
        .iter()
        .fold(0, |nodes, edge| nodes | 1 << edge.from | 1 << edge.to)
}

fn edges_between(universe: &Universe, sources: Nodes, targets: Nodes) -> Vec<Edge> {
    let mut edges = Vec::new();
    for from in members(sources) {
        for to in members(targets) {
            let both = universe.label(from, to);
            if both != 0 {
                let labels = [both & EPSILON, both & !EPSILON]
                    .into_iter()
                    .filter(|&label| label != 0);
                edges.extend(labels.map(|label| Edge { from, to, label }));
            }
        }
    }
    edges
}

/// Prunes subgraphs, and moves from one to a neighbour.
pub struct Reshaper<'a> {
    universe: &'a Universe,
    classes: &'a Classes,
    pruner: Pruner<'a>,
    labels: NumberMap<Expr>,
}

impl<'a> Reshaper<'a> {
    pub fn new(universe: &'a Universe, classes: &'a Classes) -> Self {
        Self {
            universe,
            classes,
            pruner: Pruner::new(&universe.reference),
            labels: NumberMap::default(),
        }
    }

    /// Prunes `edges` in order, and narrows labels where that shortens them if `narrow` is set.
    pub fn prune(&mut self, algebra: &mut Algebra, edges: &[Edge], narrow: bool) -> Vec<Edge> {
        let mut kept = self.pruner.prune(edges, PRUNE_WORK);
        if narrow && self.pruner.work < PRUNE_WORK {
            let mut size = |label| {
                let label = Self::label(&mut self.labels, self.classes, algebra, label);
                algebra.size(label)
            };
            self.pruner
                .narrow(&mut kept, |new, old| new == 0 || size(new) < size(old));
            kept.retain(|edge| edge.label != 0);
        }
        algebra.charge(std::mem::take(&mut self.pruner.work));
        sort_by_key(&mut kept, |edge| edge.key());
        kept
    }

    /// Gives a node or two every sound edge, then prunes, trying the old edges first.
    pub fn neighbour(
        &mut self,
        algebra: &mut Algebra,
        edges: &[Edge],
        random: &mut Random,
    ) -> Vec<Edge> {
        let mut used = endpoints(edges);
        let mut chosen: Nodes = 0;
        for _ in 0..1 + random.below(3) / 2 {
            chosen |= 1
                << match random.below(2) {
                    0 => edges[random.below(edges.len())].to,
                    _ => random.below(self.universe.sets.len()),
                };
        }
        used |= chosen;
        let mut new = edges_between(self.universe, chosen, used);
        new.extend(edges_between(self.universe, used & !chosen, chosen));
        let with_epsilon = random.below(3) > 0;
        new.retain(|edge| with_epsilon || !edge.is_epsilon_move());
        let mut old = edges.to_vec();
        for edge in &mut old {
            if (chosen >> edge.from | chosen >> edge.to) & 1 == 1
                && let Some(at) = new.iter().position(|new| {
                    (new.from, new.to) == (edge.from, edge.to) && new.label & edge.label != 0
                })
            {
                *edge = new.swap_remove(at);
            }
        }
        random.shuffle(&mut old);
        random.shuffle(&mut new);
        old.append(&mut new);
        algebra.charge(10 + old.len());
        self.prune(algebra, &old, random.below(4) > 0)
    }

    pub fn graph(&mut self, algebra: &mut Algebra, edges: &[Edge]) -> Graph {
        let used = endpoints(edges) >> 2;
        let states = used.count_ones() as usize;
        let number = |node: usize| {
            if node < 2 {
                states + node
            } else {
                (used & ((1 << (node - 2)) - 1)).count_ones() as usize
            }
        };
        let mut label = |label| Self::label(&mut self.labels, self.classes, algebra, label);
        Graph {
            states,
            edges: edges
                .iter()
                .map(|edge| (number(edge.from), label(edge.label), number(edge.to)))
                .collect(),
        }
        .trimmed()
    }

    fn label(
        known: &mut NumberMap<Expr>,
        classes: &Classes,
        algebra: &mut Algebra,
        label: Label,
    ) -> Expr {
        *known.get_or_insert_with(label, || match label {
            EPSILON => Expr::EPSILON,
            _ => algebra.set(
                &classes.union(
                    &members(label.into())
                        .map(|class| class as u32)
                        .collect::<Vec<_>>(),
                ),
            ),
        })
    }
}
