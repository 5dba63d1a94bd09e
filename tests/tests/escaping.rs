//! Awkward symbols and sets survive printing: in the `regex` crate, and in every dialect's reader.

use nfa2regex_common::Choice;
use nfa2regex_engine::shorten::Effort;
use nfa2regex_engine::{Algebra, Options};
use nfa2regex_kernel::automata::Nfa;
use nfa2regex_kernel::prove::{Claim, verify};
use nfa2regex_kernel::{Dialect, Expr, Node, Symbols, Unit};
use nfa2regex_runtime::print::Style;
use support::corpus::Case;
use support::random::Random;

const ROUNDS: usize = 200;
const AWKWARD: &str = "\0\n #$&-.[\\]^{|}~";

#[test]
fn pairs_and_ranges() {
    let options = Options {
        effort: Effort::Low,
        ..Options::default()
    };
    for (first, last) in AWKWARD
        .chars()
        .flat_map(|first| AWKWARD.chars().map(move |last| (first, last)))
    {
        for set in [String::from_iter([first, last]), (first..=last).collect()]
            .into_iter()
            .filter(|set| !set.is_empty())
        {
            // Under a star, even two symbols are written as a class.
            let case = Case {
                starts: vec![0],
                finals: vec![0],
                edges: vec![(0, set.clone(), 0)],
                ..Case::default()
            };
            let anchored = support::convert(&case, &options).anchored;
            assert!(!anchored.contains(char::is_control), "{anchored:?}");
            let regex = regex::Regex::new(&anchored).unwrap();
            for c in '\0'..='\u{80}' {
                assert_eq!(
                    regex.is_match(&c.to_string()),
                    set.contains(c),
                    "{anchored} on {c:?}"
                );
            }
        }
    }
}

fn random_set(random: &mut Random, unit: Unit) -> Symbols {
    let symbol = |random: &mut Random| match random.below(8) {
        0 if unit == Unit::Byte => random.below(0x100) as u32,
        0 => random.pick(&[
            0x85, 0x130, 0x17F, 0x2028, 0xD7FF, 0xE000, 0xFFFF, 0x10_FFFF,
        ]),
        _ => random.below(0x80) as u32,
    };
    let mut ranges = Vec::new();
    let ignores_case = random.below(2) == 0;
    for _ in 0..=random.below(2) {
        if ignores_case {
            let cases =
                random.pick(&["aA", "iI", "kK", "sS", "zZ", "-", "kK\u{212A}", "sS\u{17F}"]);
            let cases = cases
                .chars()
                .map(u32::from)
                .filter(|&code| code <= unit.last());
            ranges.extend(cases.map(|code| (code, code)));
        } else {
            let first = symbol(random);
            let last = if random.below(2) == 0 {
                first
            } else {
                symbol(random)
            };
            ranges.push((first.min(last), first.max(last)));
        }
    }
    let set = Symbols::from_ranges(ranges);
    if random.below(12) == 0 {
        Symbols::all(unit).minus(&set)
    } else {
        set
    }
}

fn random_tree(random: &mut Random, algebra: &mut Algebra, depth: u32) -> Expr {
    let kind = if depth == 0 { 0 } else { random.below(5) };
    if kind == 0 {
        let set = random_set(random, algebra.unit());
        return algebra.set(&set);
    }
    let len = 2 + random.below(2);
    let parts: Vec<_> = (0..len)
        .map(|_| random_tree(random, algebra, depth - 1))
        .collect();
    match kind {
        1 => algebra.either(&parts),
        2 => {
            let (min, max) = random.pick(&[
                (0, None),
                (1, None),
                (2, None),
                (0, Some(1)),
                (2, Some(2)),
                (1, Some(3)),
            ]);
            algebra.verbatim(Node::Repeat(parts[0], min, max))
        }
        _ => algebra.sequence(&parts),
    }
}

#[test]
fn random_trees_are_proved_in_every_dialect() {
    let random = &mut Random(1);
    for &(name, dialect) in Dialect::CHOICES {
        let mut printed = 0;
        for unit in [Unit::Char, Unit::Byte].repeat(ROUNDS) {
            let algebra = &mut Algebra::new(unit);
            let tree = random_tree(random, algebra, 2);
            let [Ok(pattern), Ok(anchored)] = &[false, true].map(|anchored| {
                let style = Style {
                    anchored,
                    ..Style::new(dialect, unit)
                };
                algebra.print(tree, style, usize::MAX)
            }) else {
                continue;
            };
            let nfa = Nfa::of_expr(algebra, tree).unwrap();
            let claim = Claim {
                pattern,
                anchored,
                dialect,
                search: false,
            };
            assert_eq!(
                verify(algebra, &nfa, claim),
                Ok(true),
                "{name}, {unit:?}: {anchored}"
            );
            printed += 1;
        }
        assert!(printed > ROUNDS, "{name}: {printed}");
    }
}
