//! Runs the patterns of each dialect in its real engines.
//!
//! If an engine is not installed, its test is skipped and says so. With `NFA2REGEX_REQUIRE_ENGINES` set, the
//! test fails instead.

mod drivers;
mod language;
mod latex;
mod readers;
mod sources;
mod subjects;
mod tables;

use std::io;

use nfa2regex_engine::shorten::Effort;
use nfa2regex_engine::{ConvertError, Options, convert};
use nfa2regex_kernel::Dialect;
use nfa2regex_kernel::read::Scope;

use drivers::{Answers, Job};

/// A job, with the right answer for each of its words.
#[derive(Default, PartialEq)]
struct Trial {
    pattern: String,
    flags: &'static str,
    scope: Option<Scope>,
    words: Vec<(String, Option<usize>)>,
}

/// The output of a tool, if it is installed.
fn unless_missing<T>(tool: &str, output: io::Result<T>) -> Option<T> {
    match output {
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            support::skip(tool);
            None
        }
        output => Some(output.expect(tool)),
    }
}

/// Whether a word can be put to the dialect's engines.
fn can_carry(dialect: Dialect, word: &str) -> bool {
    match dialect {
        Dialect::Posix => !word.contains(['\n', '\0']),
        Dialect::Xsd => word.chars().all(|c| c >= ' ' || "\t\n\r".contains(c)),
        _ => true,
    }
}

/// What the converter prints: `ANCHORED`, and `PATTERN` for searching.
fn conversions(dialect: Dialect) -> Vec<Trial> {
    // These two match whole lines or values here, and cannot write every symbol.
    let limited = matches!(dialect, Dialect::Posix | Dialect::Xsd);
    let mut trials = Vec::new();
    for (number, mut subject) in subjects::all(dialect).into_iter().enumerate() {
        for search in [false, true] {
            let options = Options {
                dialect: Some(dialect),
                search,
                // The dialects take turns at the slower effort, so that each subject gets it in some.
                effort: if (number + dialect as usize).is_multiple_of(3) {
                    Effort::Normal
                } else {
                    Effort::Low
                },
                ..Options::default()
            };
            let conversion = match convert(&mut subject.algebra, &subject.automaton, &options) {
                Err(ConvertError::Unsupported(_)) if limited => continue,
                conversion => conversion.unwrap(),
            };
            assert!(conversion.verified, "{}", conversion.pattern);
            let whole = limited || !search;
            let mut words = subject.words.clone();
            for (word, longest) in &mut words {
                *longest = longest.filter(|&len| !whole || len == word.chars().count());
            }
            let pattern = if whole {
                conversion.anchored
            } else {
                conversion.pattern
            };
            trials.push(Trial {
                pattern,
                words,
                ..Trial::default()
            });
        }
    }
    // Where only whole words are matched, `search` often changes nothing.
    trials.dedup();
    trials
}

/// All that an engine for `dialect` is asked.
fn trials(dialect: Dialect) -> Vec<Trial> {
    let mut trials = conversions(dialect);
    trials.extend(readers::trials(dialect));
    // The labels in Rust's own syntax are read by its own parser.
    if !matches!(dialect, Dialect::Rust | Dialect::Posix | Dialect::Xsd) {
        trials.extend(sources::trials(dialect));
    }
    carried(dialect, trials)
}

/// `trials` without the words that cannot be put to the dialect's engines.
fn carried(dialect: Dialect, mut trials: Vec<Trial>) -> Vec<Trial> {
    for trial in &mut trials {
        trial.words.retain(|(word, _)| can_carry(dialect, word));
    }
    trials
}

fn check(engine: &str, trials: &[Trial], driver: impl Fn(&[Job]) -> io::Result<Answers>) {
    assert!(trials.len() > 150);
    let job = |trial: &Trial| Job {
        pattern: trial.pattern.clone(),
        flags: trial.flags,
        scope: trial.scope,
        words: trial.words.iter().map(|(word, _)| word.clone()).collect(),
    };
    let jobs: Vec<_> = trials.iter().map(job).collect();
    let Some(answers) = unless_missing(engine, driver(&jobs)) else {
        return;
    };
    assert_eq!(answers.len(), trials.len());
    let mut faults = Vec::new();
    for (trial, answers) in trials.iter().zip(answers) {
        assert_eq!(answers.len(), trial.words.len());
        let wrong = trial
            .words
            .iter()
            .zip(answers)
            .find(|((_, right), answer)| answer != right);
        if let Some(((word, right), answer)) = wrong {
            faults.push(format!(
                "{:.100} ({:?}, {:?}) on {word:.40?}: {answer:?}, not {right:?}",
                trial.pattern, trial.flags, trial.scope
            ));
        }
    }
    assert!(faults.is_empty(), "{engine}:\n{}", faults.join("\n"));
}

#[test]
fn regex_crate() {
    check(
        "the regex crate",
        &trials(Dialect::Rust),
        drivers::regex_crate,
    );
}

#[test]
fn pcre2() {
    check("PCRE2 (pcre2test)", &trials(Dialect::Pcre), drivers::pcre2);
}

#[test]
fn node() {
    check("Node.js", &trials(Dialect::JavaScript), |jobs| {
        drivers::script(&["node", "find.mjs"], jobs)
    });
}

#[test]
fn python() {
    check("Python", &trials(Dialect::Python), |jobs| {
        drivers::script(&["python3", "find.py"], jobs)
    });
}

#[test]
fn java() {
    check("Java", &trials(Dialect::Java), drivers::java);
}

#[test]
fn go() {
    check("Go", &trials(Dialect::Re2), |jobs| {
        drivers::script(&["go", "run", "find.go"], jobs)
    });
}

#[test]
fn xml_schema() {
    let mut trials = trials(Dialect::Xsd);
    // Java's categories end at U+FFFF, and those of libxml2 lack most ideographs.
    let is_old = |c: char| c < '\u{3400}';
    for trial in trials.iter_mut().filter(|it| it.pattern.contains(r"\p")) {
        trial.words.retain(|(word, _)| word.chars().all(is_old));
    }
    check("xmllint", &trials, drivers::xmllint);
    // libxml2 misreads too much to judge what other people write.
    trials.extend(carried(Dialect::Xsd, sources::trials(Dialect::Xsd)));
    check("Java's XML Schema validator", &trials, drivers::java_schema);
}

#[test]
fn grep_sed_and_awk() {
    let mut trials = trials(Dialect::Posix);
    check("grep -E", &trials, drivers::grep);
    let sources = carried(Dialect::Posix, sources::trials(Dialect::Posix));
    check("grep -E", &sources, drivers::grep);
    check("sed -E", &trials, drivers::sed);
    check("gawk", &trials, |jobs| drivers::awk("gawk", jobs));

    // mawk reads bytes, and the release in Debian 12 has no counts.
    let count = regex::Regex::new(r"\{[0-9]").unwrap();
    trials.retain(|trial| trial.pattern.is_ascii() && !count.is_match(&trial.pattern));
    for trial in &mut trials {
        trial.words.retain(|(word, _)| word.is_ascii());
    }
    check("mawk", &trials, |jobs| drivers::awk("mawk", jobs));
}
