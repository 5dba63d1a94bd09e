//! The smallest DFA that is right on the words up to some length: the minimal cover automaton
//! (Câmpeanu, Sântean and Yu).
//!
//! A state's *level* is the length of the shortest word that reaches it. At most `max_len - level` symbols can
//! follow. So a state of no higher level can stand in for it, if the two agree on all words up to that length.
//! With `max_len` 3, the last state of `a{1,3}` has nothing left to read. It folds back onto the first
//! accepting state, as does the one between them, which gives `a+`.
//!
//! Hopcroft's refinement is run in rounds, so that after round k two states share a block just if no
//! word of k symbols or fewer tells them apart. That takes O(m log n) for m moves, as minimising does.

use nfa2regex_kernel::automata::{Dfa, Partition};

use super::walk::{levels, redirected};

/// When a block split off, and from which.
#[derive(Clone, Copy)]
struct Birth {
    round: usize,
    parent: usize,
}

/// A smallest DFA that agrees with the minimal `dfa` on every word of at most `max_len` symbols.
pub fn cover(dfa: &Dfa, max_len: usize) -> Dfa {
    let (births, block_of) = refine(dfa, max_len);
    // The first state of each block. States are numbered breadth first, so it has the least level.
    let mut first = vec![usize::MAX; births.len()];
    for (state, &block) in block_of.iter().enumerate().rev() {
        first[block] = state;
    }
    // Later states have fewer symbols left, so the rounds are undone as the states go by.
    let mut blocks = births.len();
    let mut stand_ins = Vec::new();
    for (state, level) in levels(dfa).into_iter().enumerate() {
        while births[blocks - 1].round > max_len.saturating_sub(level) {
            blocks -= 1;
            let parent = births[blocks].parent;
            first[parent] = first[parent].min(first[blocks]);
        }
        let mut block = block_of[state];
        while block >= blocks {
            block = births[block].parent;
        }
        stand_ins.push(first[block]);
    }
    redirected(dfa, &|state| stand_ins[state])
}

/// The birth of each block in so many `rounds`, and the last block of each state.
fn refine(dfa: &Dfa, rounds: usize) -> (Vec<Birth>, Vec<usize>) {
    // A missing move leads to this extra state.
    let dead = dfa.states();
    let mut with_dead = dfa.clone();
    with_dead.rows.push([].into());
    with_dead.tags.push(None);
    let mut partition = Partition::new(&with_dead);
    let mut births = vec![Birth {
        round: 0,
        parent: 0,
    }];
    let mut block_of = vec![0; dead + 1];
    for round in 0.. {
        let mut splitters = Vec::new();
        for block in births.len()..partition.count() {
            let members = partition.members(block);
            let parent = block_of[members[0]];
            births.push(Birth { round, parent });
            members.iter().for_each(|&state| block_of[state] = block);
            // All pieces of a block but one must serve. The moves into `dead` are not listed.
            let serving = if members.contains(&dead) {
                parent
            } else {
                block
            };
            splitters.push(partition.members(serving).to_vec());
        }
        if splitters.is_empty() || round == rounds {
            break;
        }
        splitters.iter().for_each(|it| partition.split_by(it));
    }
    (births, block_of)
}
