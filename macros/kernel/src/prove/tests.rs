use std::collections::{BTreeSet, VecDeque};

use super::*;
use crate::automata::{NfaState, TagId};
use crate::fixtures::{nfa, parse};
use crate::{Expr, Unit};

fn compare(left: &str, right: &str) -> String {
    let arena = &mut Arena::new(Unit::Char);
    let (left, right) = (nfa(arena, left), nfa(arena, right));
    match difference(arena, &left, &right) {
        Err(Exhausted) => "undecided".to_owned(),
        Ok(None) => "equal".to_owned(),
        Ok(Some(Difference::OnlyLeft(word))) => {
            format!("left {}", arena.alphabet.show_word(&word))
        }
        Ok(Some(Difference::OnlyRight(word))) => {
            format!("right {}", arena.alphabet.show_word(&word))
        }
    }
}

#[test]
fn wrong_patterns_get_a_shortest_witness() {
    assert_eq!(compare("a(b|cd)", "ab|cd"), r#"right "cd""#);
    assert_eq!(compare("(aa)*", "(aa)+"), r#"left """#);
    assert_eq!(
        compare("a{0,40}", "a*"),
        format!("right {:?}", "a".repeat(41))
    );
    assert_eq!(compare(r"[^\s\S]", ""), r#"right """#);
}

#[test]
fn witnesses_are_legible() {
    assert_eq!(compare(r"\x00|[\x01-z]", "a"), r#"left "b""#);
    assert_eq!(compare(r"\x00|bb", "a{3}"), r#"left "\u{0}""#);
}

#[test]
fn an_exponential_dfa_is_never_built() {
    assert_eq!(compare("[ab]*a[ab]{70}", "(a*b)*a+[ab]{70}"), "equal");
}

#[test]
fn long_counts_are_proved() {
    for (left, right) in [
        ("(?:[a-z]{1,63}-?){1,127}", "(?:[a-z]{1,63}-?){1,127}"),
        (r"(?:\S+\s*){0,500}", r"(?:\S\S*\s*){0,500}"),
        (r"(?:\S+\s*){0,50}", r"(?:\S+(?:\s+\S+){0,49}\s*)?"),
        ("(?:[a-z]{1,20} ?){1,30}", "(?:[a-z][a-z]{0,19} ?){1,30}"),
        ("(?s:.){0,20000}", "(?s:.){0,19999}(?s:.)?"),
        ("(?:[ab]?){30000}c", "[ab]{0,30000}c"),
        ("(?:(?:ab)?){2000}", "(?:ab){0,2000}"),
        ("(?:[ab]{0,2}){2000}", "[ab]{0,4000}"),
    ] {
        assert_eq!(compare(left, right), "equal", "{right}");
    }
}

#[test]
fn a_count_that_is_one_off_is_found() {
    assert_eq!(
        compare("(?:a?){3000}", "a{0,2999}"),
        format!("left {:?}", "a".repeat(3000))
    );
    assert_eq!(
        compare("(?:a+ ?){0,59}", "(?:a+ ?){0,60}"),
        format!("right {:?}", "a ".repeat(59) + "a")
    );
}

#[test]
fn a_long_word_list_is_compared_with_its_factored_form() {
    let words: Vec<_> = (0..20_000).map(|number| format!("{number:05}")).collect();
    let list = words.join("|");
    assert_eq!(compare(&list, "[01][0-9]{4}"), "equal");
    assert_eq!(compare(&list, "[01][0-9]{4}|31415"), r#"right "31415""#);
}

/// Seeded random NFAs over two letters, with enough ε-moves for long chains and cycles of them.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    fn add_edge(&mut self, nfa: &mut Nfa, labels: &[Expr], from: usize) {
        let to = match self.below(8) {
            0 => self.below(nfa.states()),
            _ => (from + 1 + self.below(2)).min(nfa.states() - 1),
        };
        nfa.edges[from].push((labels[self.below(labels.len())], NfaState::at(to)));
    }

    fn nfa(&mut self, labels: &[Expr]) -> Nfa {
        let states = 2 + self.below(29);
        let mut nfa = Nfa {
            edges: vec![Vec::new(); states],
            starts: vec![NfaState(0)],
            tags: vec![None; states],
        };
        nfa.tags[states - 1] = Some(TagId::ONLY);
        let chained = self.below(2) == 0;
        for from in 0..states - 1 {
            if chained && self.below(12) > 0 {
                nfa.edges[from].push((Expr::EPSILON, NfaState::at(from + 1)));
            }
            for _ in 0..self.below(2) + usize::from(!chained) {
                self.add_edge(&mut nfa, labels, from);
            }
        }
        nfa
    }
}

/// The states that an NFA can be in, by the definition.
type States = BTreeSet<NfaState>;

fn after(arena: &Arena, nfa: &Nfa, states: &States, symbol: u32) -> States {
    let edges = states.iter().flat_map(|&state| &nfa.edges[state.index()]);
    let reads = |label| arena.as_set(label).is_some_and(|set| set.contains(symbol));
    closed(
        nfa,
        edges
            .filter(|edge| reads(edge.0))
            .map(|edge| edge.1)
            .collect(),
    )
}

fn closed(nfa: &Nfa, mut pending: Vec<NfaState>) -> States {
    let mut states = States::new();
    while let Some(state) = pending.pop() {
        if states.insert(state) {
            let silent = nfa.edges[state.index()]
                .iter()
                .filter(|edge| edge.0 == Expr::EPSILON);
            pending.extend(silent.map(|edge| edge.1));
        }
    }
    states
}

fn is_sought(nfas: [&Nfa; 2], sets: &[States; 2], sought: Sought) -> bool {
    let accepts = |side: usize| {
        sets[side]
            .iter()
            .any(|&state| nfas[side].tags[state.index()].is_some())
    };
    accepts(0) && accepts(1) == (sought == Sought::Overlap)
}

/// The length of a shortest word of the `sought` kind, from the whole product of the two DFAs.
fn shortest_length(arena: &Arena, nfas: [&Nfa; 2], sought: Sought) -> Option<usize> {
    let mut pending = VecDeque::from([(nfas.map(|nfa| closed(nfa, nfa.starts.clone())), 0)]);
    let mut seen = BTreeSet::new();
    while let Some((sets, length)) = pending.pop_front() {
        if is_sought(nfas, &sets, sought) {
            return Some(length);
        }
        if seen.insert(sets.clone()) {
            let step = |symbol| [0, 1].map(|side| after(arena, nfas[side], &sets[side], symbol));
            pending.extend([97, 98].map(|symbol| (step(symbol), length + 1)));
        }
    }
    None
}

#[test]
fn every_method_agrees_with_the_definition() {
    let arena = &mut Arena::new(Unit::Char);
    let labels = ["a", "b", "[ab]", ""].map(|label| parse(arena, label));
    let mut random = Random(1);
    let mut included = 0;
    for round in 0..600 {
        // One more edge often leaves the language as it was, and otherwise changes it only a little.
        let right = random.nfa(&labels);
        let mut left = if round % 4 == 0 {
            random.nfa(&labels)
        } else {
            right.clone()
        };
        let from = random.below(left.states());
        random.add_edge(&mut left, &labels, from);
        let nfas = [&left, &right];

        let assert_is = |word: &[u32], sought| {
            let run = |nfa: &Nfa| {
                let start = closed(nfa, nfa.starts.clone());
                word.iter()
                    .fold(start, |states, &symbol| after(arena, nfa, &states, symbol))
            };
            assert!(is_sought(nfas, &nfas.map(run), sought), "round {round}");
        };
        for sought in [Sought::Difference, Sought::Overlap] {
            let word = witness(arena, &left, &right, sought).unwrap();
            assert_eq!(
                word.as_ref().map(Vec::len),
                shortest_length(arena, nfas, sought),
                "round {round}"
            );
            word.inspect(|word| assert_is(word, sought));
        }

        // On automata this small, `witness` never gets as far as the antichains.
        let expected = shortest_length(arena, nfas, Sought::Difference);
        let comparison = Comparison::new(arena, &left, &right).unwrap();
        let [breadth_first, smallest_first] =
            [Order::BreadthFirst, Order::SmallestFirst].map(|order| {
                let sides = comparison.starts.each_ref().map(Vec::as_slice);
                let budget = &mut Budget::new(usize::MAX);
                antichain::find(
                    &comparison,
                    sides,
                    &[true; 2],
                    Sought::Difference,
                    order,
                    budget,
                )
                .unwrap()
            });
        for classes in breadth_first.iter().chain(&smallest_first) {
            let symbol = |class: &ClassId| comparison.classes.sets[class.index()].first().unwrap();
            assert_is(
                &classes.iter().map(symbol).collect::<Vec<_>>(),
                Sought::Difference,
            );
        }
        assert_eq!(
            breadth_first.map(|word| word.len()),
            expected,
            "round {round}"
        );
        assert_eq!(
            smallest_first.is_some(),
            expected.is_some(),
            "round {round}"
        );
        included += usize::from(expected.is_none());
    }
    assert!((100..500).contains(&included), "{included}");
}
