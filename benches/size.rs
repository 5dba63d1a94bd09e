//! Pattern sizes and conversion times on the corpus: `cargo bench -p benches --bench size`.
//!
//! It runs optimised, and then has Cargo run it again unoptimised, which is how the macro runs.
//! With `-- --cases`, it also prints each case.

use std::process::Command;
use std::time::Instant;

use nfa2regex_common::Choice;
use nfa2regex_engine::shorten::Effort;
use nfa2regex_engine::{Options, convert};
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
