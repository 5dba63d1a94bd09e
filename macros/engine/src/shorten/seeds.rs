//! The subgraphs of the universal automaton that annealing starts from.
//!
//! Any NFA for the language maps into the universal automaton, a state to a set of DFA states, and its image
//! still accepts every word. The seeds are the images of three: the automaton as written, the minimal DFA, and
//! that of the reversal. Each is then *saturated*, given every edge that the universal automaton has between
//! its nodes, so that pruning can choose other edges than the ones it came with.

use nfa2regex_common::collections::{Map, sort, sort_by_key};
use nfa2regex_common::limits::Budget;
use nfa2regex_kernel::Expr;

use super::forms::Language;
use super::inclusion::Inclusion;
use super::reference::{EPSILON, Edge, FIRST_NODE, Label, Reference, SINK, SOURCE};
use super::universe::{MAX_NODES, Nodes, States, Universe, intersection, is_empty};
use crate::Algebra;

/// The work of making and sorting one edge.
const EDGE_WORK: usize = 2;
/// The work of intersecting two nodes and looking the result up.
const INTERSECTION_WORK: usize = 4;

pub struct Seeds {
    pub universe: Universe,
    /// Each accepts the whole language, and lists first the edges that pruning should try first.
    pub subgraphs: Vec<Vec<Edge>>,
    work: usize,
}

impl Seeds {
    /// Takes each of the three automata that has at most `most` states.
    pub fn new(
        algebra: &mut Algebra,
        language: &Language,
        reference: Reference,
        most: usize,
    ) -> Self {
        let mut seeds = Self {
            universe: Universe::new(reference),
            subgraphs: Vec::new(),
            work: 0,
        };
        let mut images = Vec::new();
        if language.nfa.states() <= most {
            for sets in seeds.written_sets(language) {
                if let Some(nodes) = seeds.nodes(&sets) {
                    seeds.add_written(language, &sets);
                    images.push(nodes);
                }
            }
        }
        let reference = &seeds.universe.reference;
        for sets in [rows(reference, most), reference.suffix_sets(most)]
            .into_iter()
            .flatten()
        {
            images.extend(seeds.nodes(&sets));
        }
        sort(&mut images);
        images.dedup();
        for nodes in images {
            seeds.add_saturated(nodes);
        }
        algebra.charge(seeds.work);
        seeds
    }

    /// The two extreme ways to map the written NFA: each state to the most DFA states, and to the fewest.
    fn written_sets(&mut self, language: &Language) -> [Vec<States>; 2] {
        let (reference, nfa) = (&self.universe.reference, &language.nfa);
        let fewest = reference.prefix_sets(nfa, &language.classes);
        let mut most = reference.simulate(nfa, &language.classes, &mut self.work);
        // A state that no word reaches gets no node.
        for (most, fewest) in most.iter_mut().zip(&fewest) {
            if is_empty(fewest) {
                most.clone_from(fewest);
            }
        }
        [most, fewest]
    }

    /// The nodes for `sets`, with the source and sink, if there is room for all.
    fn nodes(&mut self, sets: &[States]) -> Option<Nodes> {
        let mut nodes: Nodes = 1 << SOURCE | 1 << SINK;
        for set in sets.iter().filter(|set| !is_empty(set)) {
            nodes |= 1 << self.universe.node(set, &mut self.work)?;
        }
        Some(nodes)
    }

    /// Adds the written NFA with just its own edges, and each state replaced by its set.
    fn add_written(&mut self, Language { nfa, classes, .. }: &Language, sets: &[States]) {
        let node = |set| self.universe.node(set, &mut self.work);
        let nodes: Vec<_> = sets.iter().map(node).collect();
        let mut labels = Map::new();
        let mut add = |from: Option<usize>, label: Label, to: Option<usize>| {
            if let (Some(from), Some(to)) = (from, to)
                && (from != to || label != EPSILON)
            {
                *labels.get_or_default((label == EPSILON, from, to)) |= label;
            }
        };
        for &state in &nfa.starts {
            add(Some(SOURCE), EPSILON, nodes[state.index()]);
        }
        for (state, edges) in nfa.edges.iter().enumerate() {
            add(nodes[state], EPSILON, nfa.tags[state].map(|_| SINK));
            for &(label, to) in edges {
                let label = match label {
                    Expr::EPSILON => EPSILON,
                    _ => classes.of(label).iter().map(|class| 1 << class.0).sum(),
                };
                add(nodes[state], label, nodes[to.index()]);
            }
        }
        let edge = |((_, from, to), label)| Edge::new(from, label, to);
        self.subgraphs.push(labels.into_iter().map(edge).collect());
    }

    /// Adds all the edges between `nodes`, once with ε-moves and once without.
    fn add_saturated(&mut self, nodes: Nodes) {
        let universe = &self.universe;
        let mut edges = universe.edges(nodes, nodes);
        // An edge into a much smaller language is the likeliest to be implied by ε-moves, so it goes first.
        let states = universe.reference.states();
        let growth =
            |edge: &Edge| states + universe.states_in(edge.from) - universe.states_in(edge.to);
        sort_by_key(&mut edges, |edge| (edge.label == EPSILON, growth(edge)));
        self.work += EDGE_WORK * edges.len();
        // Loops go last, since they cost a pattern least.
        let mut plain = edges.clone();
        plain.retain(|edge| !edge.is_epsilon_move());
        sort_by_key(&mut plain, |edge| usize::from(edge.from == edge.to));
        self.subgraphs.extend([edges, plain]);
    }

    /// The node of every DFA state that a move leads to. Its words are accepted whatever came before them.
    pub fn add_top(&mut self) -> Option<usize> {
        let reference = &self.universe.reference;
        let all = reference.set(|state| state != 0 || reference.next.contains(&0));
        self.universe.node(&all, &mut self.work)
    }

    /// Adds intersections of nodes, which are nodes of the universal automaton too, up to `most` in all.
    pub fn add_intersections(&mut self, algebra: &mut Algebra, most: usize) {
        let known = self.universe.sets.len();
        let mut work = 0;
        // Nodes with close numbers come from one automaton and lie close in it, so they go first.
        for gap in 1..known {
            for node in FIRST_NODE..known.saturating_sub(gap) {
                let sets = &self.universe.sets;
                if sets.len() < most.min(MAX_NODES) {
                    let set = intersection(&sets[node], &sets[node + gap]);
                    self.universe.node(&set, &mut work);
                    work += INTERSECTION_WORK;
                }
            }
        }
        algebra.charge(work);
    }
}

/// The image of the DFA, if it has at most `most` states: for each state, those that include it.
fn rows(reference: &Reference, most: usize) -> Option<Vec<States>> {
    if reference.states() > most {
        return None;
    }
    let inclusion = Inclusion::new(reference, &mut Budget::new(usize::MAX)).ok()?;
    let row = |small| reference.set(|large| inclusion.holds(small, large));
    Some((0..reference.states()).map(row).collect())
}
