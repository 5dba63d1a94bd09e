//! Size and work as three families of automata grow: `cargo bench -p benches --bench sweep`.
//!
//! Each is given as a DFA. Work is what the search counts, so the table is the same on every machine.

use nfa2regex_engine::{Options, solve};
use support::corpus::{self, Case};
use support::random::Random;

const SIZES: [usize; 16] = [
    4, 6, 8, 12, 16, 24, 30, 31, 32, 48, 64, 65, 100, 128, 200, 300,
];

/// The automaton for each n.
type Family = fn(usize) -> Case;

fn main() {
    let families: [(&str, Family); 3] = [
        ("label", label),
        ("password", password),
        ("keywords", keywords),
    ];
    print!("{:>4}", "n");
    for (name, _) in families {
        print!("{name:>16}{:>8}{:>8}", "size", "work/k");
    }
    println!();
    let options = Options {
        max_pattern_len: 10_000_000,
        ..Options::default()
    };
    for n in SIZES {
        print!("{n:4}");
        for (_, family) in families {
            let case = family(n);
            let (mut algebra, automaton) = case.automaton();
            let expr = solve(&mut algebra, &automaton, &options).unwrap().expr;
            let size = corpus::size(&algebra.show(expr.untrusted(), usize::MAX));
            print!(
                "{:9} states{size:8}{:8}",
                case.states(),
                algebra.work() / 1_000
            );
        }
        println!();
    }
}

/// A name with up to `n` symbols between its first and last, which are not hyphens.
fn label(n: usize) -> Case {
    Case::minimal_dfa(&format!("[a-z](?:[a-z-]{{0,{n}}}[a-z])?"))
}

/// At least `n` letters and digits, with one of each among them.
fn password(n: usize) -> Case {
    const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
    const DIGITS: &str = "0123456789";
    // After the start, there are three states for each length: only letters, only digits, and both.
    let state = |length: usize, kind: usize| 3 * length.min(n) - 2 + kind;
    let mut edges = vec![(0, LETTERS, state(1, 0)), (0, DIGITS, state(1, 1))];
    for length in 1..=n {
        for (kind, after_letter, after_digit) in [(0, 0, 2), (1, 2, 1), (2, 2, 2)] {
            edges.push((
                state(length, kind),
                LETTERS,
                state(length + 1, after_letter),
            ));
            edges.push((state(length, kind), DIGITS, state(length + 1, after_digit)));
        }
    }
    let edge = |(from, symbols, to): (usize, &str, usize)| (from, symbols.to_owned(), to);
    Case {
        starts: vec![0],
        finals: vec![state(n, 2)],
        edges: edges.into_iter().map(edge).collect(),
        ..Case::default()
    }
}

/// Any one of `n` random words.
fn keywords(n: usize) -> Case {
    let mut random = Random(1);
    let words: Vec<_> = (0..n)
        .map(|_| random.text("acdefilmnoprstu", 3, 9))
        .collect();
    Case::minimal_dfa(&words.join("|"))
}
