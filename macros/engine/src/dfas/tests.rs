use nfa2regex_common::limits::Budget;
use nfa2regex_kernel::automata::{ClassId, Dfa, DfaState, TagId, follow};

use super::*;
use crate::random::Random;
use crate::testing::minimal_dfa;

/// A minimal DFA over two classes.
fn random_dfa(random: &mut Random, states: usize) -> Dfa {
    let mut dfa = Dfa::default();
    for _ in 0..states {
        let moves = [0, 1].map(|class| (ClassId(class), DfaState::at(random.below(states + 1))));
        let moves = moves.into_iter().filter(|(_, to)| to.index() < states);
        dfa.rows.push(moves.collect());
        dfa.tags.push((random.below(2) == 0).then_some(TagId::ONLY));
    }
    trimmed(dfa).minimized()
}

/// Whether `dfa` accepts each word of `len` symbols.
fn answers(dfa: &Dfa, len: usize) -> impl Iterator<Item = bool> {
    (0..1u32 << len).map(move |word| {
        let step = |state: DfaState, at| follow(&dfa.rows[state.index()], ClassId(word >> at & 1));
        let end = (0..len).try_fold(DfaState::START, step);
        end.is_some_and(|state| dfa.tags[state.index()].is_some())
    })
}

#[test]
fn an_uncounted_dfa_is_right_within_the_bounds() {
    let random = &mut Random::default();
    for _ in 0..400 {
        let dfa = random_dfa(random, 12);
        let min = random.below(4);
        let max = min + random.below(4);
        let lengths = Lengths {
            min,
            max: Some(max),
        };
        let small = uncounted(&dfa, lengths, 2, &mut Budget::new(usize::MAX));
        assert!(small.states() <= dfa.states());
        for len in min..=max {
            assert!(answers(&small, len).eq(answers(&dfa, len)), "{dfa:?} {len}");
        }
    }
}

#[test]
fn a_relaxed_dfa_is_right_within_its_context() {
    let random = &mut Random::default();
    for _ in 0..300 {
        let (dfa, context) = (random_dfa(random, 6), random_dfa(random, 4));
        let relaxed = relax(&dfa, &context, &mut Budget::new(usize::MAX)).unwrap();
        for len in 0..7 {
            let within = |dfa| answers(dfa, len).zip(answers(&context, len));
            let both = |(left, right)| left && right;
            assert!(within(&relaxed).map(both).eq(within(&dfa).map(both)));
        }
    }
}

#[test]
fn counts_become_loops() {
    for (pattern, min, max, states) in [
        ("a{1,3}", 1, Some(3), 1),
        ("a[ab]{7,30}", 8, Some(31), 2),
        ("[ab]{19,}b", 20, None, 2),
    ] {
        let (_, classes, dfa) = minimal_dfa(pattern);
        let lengths = Lengths::of(&dfa);
        assert_eq!(lengths, Lengths { min, max });
        let small = uncounted(&dfa, lengths, classes.count(), &mut Budget::new(usize::MAX));
        assert_eq!(small.states(), states, "{pattern}");
    }
}
