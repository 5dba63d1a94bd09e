//! Parts of the universal automaton (Conway; Lombardy and Sakarovitch), which every NFA maps into.
//!
//! A node is a set Q of states of the minimal DFA. There is an edge from Q to R on a symbol whenever
//! that symbol takes all of Q into R. A word can then reach Q only if it takes the DFA into Q, so
//! every subgraph accepts part of the language and nothing else. A node's language lies within that of
//! each of its states, so there is an ε-move from Q to each of its supersets.
//!
//! The DFA of `[ab]*ab` has the states 0, 1 (after `a`) and 2 (after `ab`). The nodes {0,1,2}, {1} and {2}
//! are the usual NFA: both symbols take {0,1,2} into itself, `a` takes it into {1}, and `b` that into {2}.
//!
//! Nodes are added one at a time. Each costs a subset test for every class and every node so far.

use nfa2regex_kernel::automata::{Classes, Nfa, TagId};

use super::reference::{EPSILON, Edge, FIRST_NODE, Label, Reference, SINK, SOURCE, bits};

/// A set of nodes. The source and the sink are nodes too.
pub type Nodes = u128;

pub const MAX_NODES: usize = Nodes::BITS as usize;

/// How many DFA states are looked at, or how many nodes compared, in one unit of work.
const STATES_PER_WORK: usize = 30;
const NODES_PER_WORK: usize = 15;
/// The work of storing a preimage, and how many pairs of nodes are connected in one unit, classes aside.
const PREIMAGE_WORK: usize = 2;
const CONNECTIONS_PER_WORK: usize = 2;

/// A set of DFA states, as bits. The dead state is in none.
pub type States = Box<[u64]>;

impl Reference {
    pub fn set(&self, member: impl Fn(usize) -> bool) -> States {
        let mut set: States = vec![0; self.states() / 64 + 1].into();
        let mut state = 0;
        while state < self.states() {
            set[state / 64] |= (member(state) as u64) << (state % 64);
            state += 1;
        }
        set
    }

    /// The states that `class` takes into `set`.
    fn preimage(&self, set: &[u64], class: usize) -> States {
        self.set(|state| {
            let next = self.next[state * self.classes + class];
            set[next / 64] >> (next % 64) & 1 == 1
        })
    }

    /// For each state of `nfa`, the DFA states whose language includes its own: a greatest fixed point.
    pub fn simulate(&self, nfa: &Nfa, classes: &Classes, work: &mut usize) -> Vec<States> {
        let initial =
            |tag: &Option<TagId>| self.set(|state| tag.is_none() || self.accepting[state]);
        let mut sets: Vec<_> = nfa.tags.iter().map(initial).collect();
        let mut stale = vec![true; nfa.states()];
        while stale.contains(&true) {
            let changed = std::mem::replace(&mut stale, vec![false; nfa.states()]);
            for from in (0..nfa.states()).rev() {
                for &(label, to) in &nfa.edges[from] {
                    let (to, on) = (to.index(), classes.of(label));
                    if !changed[to] {
                        continue;
                    }
                    *work += (1 + on.len()) * (1 + self.states() / STATES_PER_WORK);
                    let allowed = on
                        .iter()
                        .map(|&class| self.preimage(&sets[to], class.index()));
                    let allowed = allowed.reduce(|left, right| intersection(&left, &right));
                    let narrower = intersection(&sets[from], allowed.as_ref().unwrap_or(&sets[to]));
                    stale[from] |= narrower != sets[from];
                    sets[from] = narrower;
                }
            }
        }
        sets
    }

    /// For each word, the states that accept it: the reversal's minimal DFA, if it has at most `most`.
    pub fn suffix_sets(&self, most: usize) -> Option<Vec<States>> {
        let mut found = vec![self.set(|state| self.accepting[state])];
        let mut next = 0;
        while next < found.len() {
            for class in 0..self.classes {
                let set = self.preimage(&found[next], class);
                if !is_empty(&set) && !found.contains(&set) {
                    found.push(set);
                }
            }
            next += 1;
            if found.len() > most {
                return None;
            }
        }
        Some(found)
    }

    /// For each state of `nfa`, the DFA states that the words which reach it lead to.
    pub fn prefix_sets(&self, nfa: &Nfa, classes: &Classes) -> Vec<States> {
        let mut sets = vec![self.set(|_| false); nfa.states()];
        let mut pending: Vec<_> = nfa.starts.iter().map(|&state| (state.index(), 0)).collect();
        while let Some((state, at)) = pending.pop() {
            if sets[state][at / 64] >> (at % 64) & 1 == 1 {
                continue;
            }
            sets[state][at / 64] |= 1 << (at % 64);
            for &(label, to) in &nfa.edges[state] {
                let on = classes.of(label);
                pending.extend(on.is_empty().then_some((to.index(), at)));
                pending.extend(
                    on.iter()
                        .map(|&class| (to.index(), self.next[at * self.classes + class.index()])),
                );
            }
        }
        sets
    }
}

pub fn is_empty(set: &[u64]) -> bool {
    set.iter().all(|&word| word == 0)
}

pub fn intersection(left: &[u64], right: &[u64]) -> States {
    left.iter()
        .zip(right)
        .map(|(left, right)| left & right)
        .collect()
}

fn is_subset(small: &[u64], large: &[u64]) -> bool {
    let mut word = 0;
    while word < small.len() && small[word] & !large[word] == 0 {
        word += 1;
    }
    word == small.len()
}

/// Some nodes, with every edge between them.
pub struct Universe {
    pub reference: Reference,
    pub sets: Vec<States>,
    /// By source node, then target node, with a stride of [`MAX_NODES`].
    labels: Box<[Label]>,
    /// For each node and class, the states that the class takes into the node.
    preimages: Vec<Vec<States>>,
}

impl Universe {
    pub fn new(reference: Reference) -> Self {
        let sets = vec![
            reference.set(|state| state == 0),
            reference.set(|state| reference.accepting[state]),
        ];
        Self {
            reference,
            sets,
            labels: vec![0; MAX_NODES * MAX_NODES].into(),
            preimages: vec![Vec::new(); FIRST_NODE],
        }
    }

    /// Every edge from one of `sources` to one of `targets`.
    pub fn edges(&self, sources: Nodes, targets: Nodes) -> Vec<Edge> {
        let mut edges = Vec::new();
        for from in bits(sources) {
            for to in bits(targets) {
                let both = self.labels[from * MAX_NODES + to];
                if both & EPSILON != 0 {
                    edges.push(Edge::epsilon(from, to));
                }
                if both & !EPSILON != 0 {
                    edges.push(Edge::new(from, both & !EPSILON, to));
                }
            }
        }
        edges
    }

    /// The node for `set`, unless it is empty or there is no room.
    pub fn node(&mut self, set: &States, work: &mut usize) -> Option<usize> {
        if let Some(known) = self.sets[FIRST_NODE..]
            .iter()
            .position(|other| other == set)
        {
            return Some(known + FIRST_NODE);
        }
        let node = self.sets.len();
        if node == MAX_NODES || is_empty(set) {
            return None;
        }
        let classes = self.reference.classes;
        let per_class =
            PREIMAGE_WORK + self.reference.states() / STATES_PER_WORK + node / NODES_PER_WORK;
        *work += classes * per_class + node / CONNECTIONS_PER_WORK;
        self.sets.push(set.clone());
        self.preimages.push(
            (0..classes)
                .map(|class| self.reference.preimage(set, class))
                .collect(),
        );
        for other in FIRST_NODE..=node {
            self.connect(node, other);
            self.connect(other, node);
        }
        self.connect(SOURCE, node);
        self.connect(node, SINK);
        Some(node)
    }

    fn connect(&mut self, from: usize, to: usize) {
        let (set, preimages) = (&*self.sets[from], &*self.preimages[to]);
        let mut label = if from != to && is_subset(set, &self.sets[to]) {
            EPSILON
        } else {
            0
        };
        let mut class = 0;
        while from != SOURCE && class < preimages.len() {
            label |= (is_subset(set, &preimages[class]) as Label) << class;
            class += 1;
        }
        self.labels[from * MAX_NODES + to] = label;
    }

    /// How many DFA states `node` holds. The more, the smaller its language.
    pub fn states_in(&self, node: usize) -> usize {
        self.sets[node]
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }
}
