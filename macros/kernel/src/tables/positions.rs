//! Proves the tables for simulating an NFA, by reading an NFA back from them.

use nfa2regex_common::collections::Map;
use nfa2regex_runtime::matcher::{Bits, Positions};
use nfa2regex_runtime::print::predecessor;

use crate::automata::{Nfa, NfaState, TagId};
use crate::{Arena, Expr, Node, Symbols, Unit, prove};

/// Whether the tables were proved to accept the words of `nfa`. False means that work ran out.
pub fn prove_positions(arena: &mut Arena, nfa: &Nfa, bytes: &[u8]) -> Result<bool, String> {
    let tables = Positions::read(bytes);
    let firsts: Vec<_> = tables
        .intervals
        .iter()
        .map(|&[first, _]| u32::from_le_bytes(first))
        .collect();
    let is_symbol =
        |&first: &u32| char::from_u32(first).is_some() || first == u32::from(char::MAX) + 1;
    super::require(
        firsts.first() == Some(&0)
            && firsts.is_sorted_by(|left, right| left < right)
            && firsts.iter().all(is_symbol),
        "its intervals are out of order",
    )?;
    let decoded = decode(arena, &tables);
    match prove::difference(arena, &nfa.clone().untagged(), &decoded) {
        Ok(None) if tables.is_utf8 == (arena.unit() == Unit::Char) => Ok(true),
        Ok(_) => Err("the simulated NFA has another language".to_owned()),
        Err(_) => Ok(false),
    }
}

/// An NFA with a state for each distinct set of followers, whose edges are the positions in that set.
fn decode(arena: &mut Arena, tables: &Positions) -> Nfa {
    let mut labels = Labels::new(tables, arena.unit());
    let mut is_last = vec![false; 64 * tables.first.len()];
    let mut is_chained = is_last.clone();
    members(tables.last).for_each(|position| is_last[position] = true);
    members(tables.chained).for_each(|position| is_chained[position] = true);

    let mut nfa = Nfa {
        starts: vec![NfaState(0)],
        ..Nfa::default()
    };
    // For each state, its positions and whether it accepts.
    let mut states = vec![(
        members(tables.first).collect::<Vec<_>>(),
        tables.accepts_empty,
    )];
    let mut numbers = Map::new();
    let mut edge_of = vec![None; is_last.len()];
    while let Some((positions, accepts)) = states.get(nfa.states()).cloned() {
        let mut edge = |position: usize| {
            let followers = if is_chained[position] {
                vec![position + 1]
            } else {
                let jumps = tables.jumps_of(position).iter();
                jumps
                    .flat_map(|&[word, bits]| ones(u64::from_le_bytes(word) as usize, bits))
                    .collect()
            };
            let to = *numbers.get_or_insert((followers, is_last[position]), |state| {
                states.push(state.clone());
                NfaState::at(states.len() - 1)
            });
            (labels.of(arena, position), to)
        };
        let edges = positions
            .into_iter()
            .map(|position| *edge_of[position].get_or_insert_with(|| edge(position)));
        nfa.edges
            .push(edges.filter(|&(label, _)| label != Expr::EMPTY).collect());
        nfa.tags.push(accepts.then_some(TagId::ONLY));
    }
    nfa.trimmed()
}

fn ones(word: usize, bits: [u8; 8]) -> impl Iterator<Item = usize> {
    let rests = std::iter::successors(Some(u64::from_le_bytes(bits)), |bits| {
        Some(bits & bits.wrapping_sub(1))
    });
    rests
        .take_while(|&bits| bits != 0)
        .map(move |bits| 64 * word + bits.trailing_zeros() as usize)
}

fn members(bits: &Bits) -> impl Iterator<Item = usize> {
    bits.iter()
        .enumerate()
        .flat_map(|(word, &bits)| ones(word, bits))
}

/// The symbols that each position reads.
struct Labels {
    ranges_of_class: Vec<Vec<(u32, u32)>>,
    classes_of_position: Vec<Vec<usize>>,
    known: Map<Vec<usize>, Expr>,
}

impl Labels {
    fn new(tables: &Positions, unit: Unit) -> Self {
        let mut ranges_of_class = vec![Vec::new(); tables.readers.len() / tables.first.len()];
        let firsts: Vec<_> = tables
            .intervals
            .iter()
            .map(|&[first, _]| u32::from_le_bytes(first))
            .collect();
        for (index, &first) in firsts
            .iter()
            .enumerate()
            .filter(|&(_, &first)| first <= unit.last())
        {
            let last = firsts
                .get(index + 1)
                .map_or(unit.last(), |&next| predecessor(next));
            ranges_of_class[tables.class(first)].push((first, last));
        }
        let mut classes_of_position = vec![Vec::new(); 64 * tables.first.len()];
        for class in 0..ranges_of_class.len() {
            members(tables.readers_of(class))
                .for_each(|position| classes_of_position[position].push(class));
        }
        Self {
            ranges_of_class,
            classes_of_position,
            known: Map::new(),
        }
    }

    fn of(&mut self, arena: &mut Arena, position: usize) -> Expr {
        let classes = self.classes_of_position[position].clone();
        *self.known.get_or_insert(classes, |classes| {
            let ranges: Vec<_> = classes
                .iter()
                .flat_map(|&class| &self.ranges_of_class[class])
                .copied()
                .collect();
            if ranges.is_empty() {
                Expr::EMPTY
            } else {
                arena.verbatim(Node::Set(Symbols::from_ranges(ranges)))
            }
        })
    }
}
