//! `Language` beside regexsolver, both optimised: `cargo bench -p benches --bench language`.
//!
//! The automata are those of the corpus. Each is paired with the next in its group, and for equivalence
//! also with its own pattern. Our conversion includes its proof, and regexsolver's has none.

use std::hint::black_box;
use std::time::Instant;

use nfa2regex::{Dialect, Effort, Language};
use regexsolver::CharRange;
use regexsolver::fast_automaton::FastAutomaton;
use regexsolver::regex::RegularExpression;
use support::corpus::{self, Case, geometric_mean};

/// One language, as each of the two holds it.
type Twins = (Language, FastAutomaton);

fn main() {
    // The one case with no peer is one that regexsolver does not finish.
    let mut cases = corpus::cases();
    cases.retain(|case| case.best_peer.is_some());
    let all: Vec<Twins> = cases
        .iter()
        .map(|case| {
            (
                case.language(Language::builder().effort(Effort::Low)),
                for_regexsolver(case),
            )
        })
        .collect();
    let neighbours = (1..all.len()).filter(|&at| cases[at - 1].group == cases[at].group);
    let pairs: Vec<_> = neighbours.map(|at| (&all[at - 1], &all[at])).collect();
    let patterns: Vec<Twins> = all
        .iter()
        .map(|(language, _)| of_pattern(language))
        .collect();
    let equal: Vec<_> = all.iter().zip(&patterns).collect();

    println!(
        "{:24}{:>8}{:>22}{:>22}",
        "", "speed", "median µs, theirs", "total ms, theirs"
    );
    race(
        "intersection",
        &pairs,
        |(a, b)| a.0.and(&b.0).is_ok(),
        |(a, b)| a.1.intersection(&b.1).is_ok(),
    );
    race(
        "difference",
        &pairs,
        |(a, b)| a.0.minus(&b.0).is_ok(),
        |(a, b)| a.1.difference(&b.1).is_ok(),
    );
    for (name, pairs) in [
        ("equivalence, equal", &equal),
        ("equivalence, neighbours", &pairs),
    ] {
        race(
            name,
            pairs,
            |(a, b)| a.0.equals(&b.0).unwrap(),
            |(a, b)| a.1.equivalent(&b.1).unwrap(),
        );
    }
    let ours = |(language, _): &Twins| language.unanchored_pattern(Dialect::Rust).unwrap();
    let theirs = |(_, automaton): &Twins| automaton.to_regex().unwrap().to_string();
    race(
        "conversion",
        &all,
        |it| ours(it).is_empty(),
        |it| theirs(it).is_empty(),
    );
    let sizes = all
        .iter()
        .map(|it| corpus::size(&ours(it)) as f64 / corpus::size(&theirs(it)) as f64);
    println!("Our patterns are {:.2} of the size.", geometric_mean(sizes));
}

/// Times the two on each input, as the best of nine turns, and checks that they agree.
fn race<T>(name: &str, inputs: &[T], ours: impl Fn(&T) -> bool, theirs: impl Fn(&T) -> bool) {
    let runners: [&dyn Fn(&T) -> bool; 2] = [&ours, &theirs];
    let mut times = [Vec::new(), Vec::new()];
    for input in inputs {
        assert_eq!(ours(input), theirs(input));
        let mut best = [f64::MAX; 2];
        for side in [0, 1].repeat(9) {
            let began = Instant::now();
            black_box(runners[side](black_box(input)));
            best[side] = best[side].min(began.elapsed().as_secs_f64());
        }
        (0..2).for_each(|side| times[side].push(best[side]));
    }
    let speed = geometric_mean(
        times[0]
            .iter()
            .zip(&times[1])
            .map(|(ours, theirs)| theirs / ours),
    );
    let [total, their_total] = times.each_ref().map(|it| it.iter().sum::<f64>() * 1e3);
    let [median, their_median] = times.map(|mut it| {
        it.sort_by(f64::total_cmp);
        it[it.len() / 2] * 1e6
    });
    println!("{name:24}{speed:7.2}x{median:13.1}{their_median:9.1}{total:13.2}{their_total:9.2}");
}

fn of_pattern(language: &Language) -> Twins {
    let pattern = language.unanchored_pattern(Dialect::JavaScript).unwrap();
    let theirs = RegularExpression::new(&pattern)
        .unwrap()
        .to_automaton()
        .unwrap();
    (Language::regex(&pattern).unwrap(), theirs)
}

/// regexsolver has one start state, and copies edges for an ε-move, so those go last, until none is new.
fn for_regexsolver(case: &Case) -> FastAutomaton {
    let mut automaton = FastAutomaton::new_empty();
    let states: Vec<_> = (0..case.states())
        .map(|state| {
            if [state] == *case.starts {
                0
            } else {
                automaton.new_state()
            }
        })
        .collect();
    case.finals
        .iter()
        .for_each(|&state| automaton.accept(states[state]));
    let mut silent: Vec<_> = case
        .starts
        .iter()
        .map(|&state| (0, states[state]))
        .filter(|&(_, to)| to != 0)
        .collect();
    for (from, symbols, to) in &case.edges {
        silent.extend(symbols.is_empty().then_some((states[*from], states[*to])));
        for c in symbols
            .chars()
            .map(regexsolver::regex_charclass::char::Char::new)
        {
            automaton
                .add_transition_from_range(
                    states[*from],
                    states[*to],
                    &CharRange::new_from_range(c..=c),
                )
                .unwrap();
        }
    }
    for _ in 0..silent.len() {
        silent
            .iter()
            .for_each(|&(from, to)| automaton.add_epsilon_transition(from, to));
    }
    automaton
}
