//! Pattern sizes and conversion times on the corpus: `cargo bench -p benches --bench size`.
//!
//! It runs optimised, and then has Cargo run it again unoptimised, which is how the macro runs.
//! With `-- --cases`, it also prints each case.

use std::process::Command;
use std::time::Instant;

use nfa2regex_common::Choice;
use nfa2regex_engine::shorten::Effort;
use nfa2regex_engine::{Options, convert, solve};
use regexsolver::CharRange;
use regexsolver::fast_automaton::FastAutomaton;
use support::corpus;

use corpus::{Case, geometric_mean};

fn main() {
    let cases = corpus::cases();
    let optimised = !cfg!(debug_assertions);
    println!(
        "\n{}, with printing and proof",
        if optimised {
            "Optimised"
        } else {
            "Unoptimised"
        }
    );
    println!(
        "{:20}{:>7}{:>7}{:>14}{:>9}{:>11}{:>10}{:>10}",
        "", "size", "longer", "lexeme/known", "proved", "median ms", "worst ms", "total ms"
    );
    for &(name, effort) in Effort::CHOICES {
        report(
            name,
            &cases,
            &Options {
                effort,
                ..Options::default()
            },
        );
    }
    if !optimised {
        return;
    }
    report(
        "search",
        &cases,
        &Options {
            search: true,
            ..Options::default()
        },
    );
    standards();
    beside_regexsolver(&cases);
    let again = Command::new(env!("CARGO"))
        .args([
            "bench",
            "--quiet",
            "--profile",
            "dev",
            "--package",
            "benches",
            "--bench",
            "size",
        ])
        .status();
    assert!(again.unwrap().success());
}

/// From the minimal DFA of each standard's pattern, back to a pattern.
fn standards() {
    let mut ratios = Vec::new();
    println!(
        "\n{:24}{:>7}{:>7}{:>7}",
        "standard", "states", "size", "known"
    );
    for case in corpus::standards() {
        let size = corpus::size(&support::convert(&case, &Options::default()).pattern);
        let known = corpus::size(case.known.as_ref().unwrap());
        println!("{:24}{:7}{size:7}{known:7}", case.name, case.states());
        ratios.push(size as f64 / known as f64);
    }
    let worst = ratios.iter().copied().fold(0.0, f64::max);
    println!(
        "over known: mean {:.3}, worst {worst:.2}",
        geometric_mean(ratios)
    );
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (work(), began.elapsed().as_secs_f64() * 1e3)
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn report(name: &str, cases: &[Case], options: &Options) {
    let (mut ratios, mut to_known, mut times, mut proved) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for case in cases {
        let (mut algebra, automaton) = case.automaton();
        let (conversion, time) = timed(|| convert(&mut algebra, &automaton, options).unwrap());
        let size = corpus::size(&conversion.pattern);
        if std::env::args().any(|word| word == "--cases") {
            println!(
                "  {:18}{size:7}{:7}{time:9.1} ms  {:.70}",
                case.name,
                case.best_peer.unwrap_or(0),
                conversion.pattern
            );
        }
        ratios.extend(case.ratio(size));
        to_known.extend(
            case.known
                .iter()
                .filter(|_| case.group == "lexeme")
                .map(|known| size as f64 / known.len() as f64),
        );
        proved += usize::from(conversion.verified);
        times.push(time);
    }
    let worst = |values: &[f64]| values.iter().copied().fold(0.0, f64::max);
    let longer = ratios.iter().filter(|&&ratio| ratio > 1.0).count();
    let known = format!(
        "{:.2} <= {:.2}",
        geometric_mean(to_known.clone()),
        worst(&to_known)
    );
    let (slowest, total) = (worst(&times), times.iter().sum::<f64>());
    println!(
        "{name:20}{:7.3}{longer:7}{known:>14}{proved:9}{:11.2}{slowest:10.0}{total:10.0}",
        geometric_mean(ratios),
        median(times)
    );
}

/// Both start from an automaton and end with text. regexsolver proves nothing, so nor does this.
fn beside_regexsolver(cases: &[Case]) {
    let options = Options {
        effort: Effort::Low,
        ..Options::default()
    };
    let best_of_five = |run: &dyn Fn() -> (usize, f64)| {
        (0..5)
            .map(|_| run())
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .unwrap()
    };
    let (mut sizes, mut speeds, mut times) = (Vec::new(), Vec::new(), [Vec::new(), Vec::new()]);
    // The one case with no peer is one that regexsolver does not finish.
    for case in cases.iter().filter(|case| case.best_peer.is_some()) {
        let ours = best_of_five(&|| {
            let (mut algebra, automaton) = case.automaton();
            timed(|| {
                let solution = solve(&mut algebra, &automaton, &options).unwrap();
                algebra.show(solution.expr.untrusted(), usize::MAX).len()
            })
        });
        let automaton = for_regexsolver(case);
        let theirs = best_of_five(&|| timed(|| automaton.to_regex().unwrap().to_string().len()));
        sizes.push(ours.0 as f64 / theirs.0 as f64);
        speeds.push(theirs.1 / ours.1);
        times[0].push(ours.1);
        times[1].push(theirs.1);
    }
    let ([total, their_total], [ours, theirs]) = (
        times.each_ref().map(|it| it.iter().sum::<f64>()),
        times.map(median),
    );
    println!(
        "\n`low` beside regexsolver: {:.2} of the size, {:.1}x the speed (geometric means)",
        geometric_mean(sizes),
        geometric_mean(speeds)
    );
    println!(
        "median {ours:.3} ms beside {theirs:.3} ms; total {total:.1} ms beside {their_total:.1} ms"
    );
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
