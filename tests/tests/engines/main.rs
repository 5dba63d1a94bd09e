//! Each dialect in its real engine. An engine that is not installed is skipped, and named on stderr,
//! unless `NFA2REGEX_REQUIRE_ENGINES` is set.

mod drivers;

use std::io::Write;

use drivers::{Answers, Job};
use nfa2regex_engine::automata::{Automaton, Exit};
use nfa2regex_engine::shorten::Effort;
use nfa2regex_engine::{Algebra, ConvertError, Dialect, Options, Unit, convert, read};
use support::corpus::Case;

const AWKWARD: [&str; 5] = [
    "[]\\^-",
    "{}()|&~",
    "./$*+?# ",
    "\0\n\r\t\u{B}\u{85}\u{2028}a",
    "é\u{D7FF}\u{E000}😀😁\u{10FFFF}:=",
];

/// What random automata over a few symbols never produce: negation, any symbol, names and high counts.
const REGEXES: [&str; 14] = [
    "(?s:.)",
    ".a",
    r"[^a]+",
    r"[^\]^-]",
    r"[^\^]a?",
    r"[\^-]*",
    r"[+--]*[--/]",
    r"[\x{D7FF}-\x{E000}😀-😂]*",
    r"\d\w\s",
    r"\p{Greek}+",
    "(a{2})?(b*c+)?",
    "a{300,600}",
    "(a😀){256,}",
    "a{0,700}b",
];

/// An automaton, and for some words, the characters in the longest accepted prefix.
struct Subject {
    algebra: Algebra,
    automaton: Automaton,
    words: Vec<(String, Option<usize>)>,
}

fn from_case(case: &Case) -> Subject {
    let (algebra, automaton) = case.automaton();
    let words = case
        .words()
        .into_iter()
        .flat_map(|word| [format!("{word}\n"), word]);
    let words = words.map(|word| {
        (
            word.clone(),
            case.longest_prefix(&word)
                .map(|len| word[..len].chars().count()),
        )
    });
    Subject {
        algebra,
        automaton,
        words: words.collect(),
    }
}

fn from_regex(pattern: &str) -> Subject {
    let mut algebra = Algebra::new(Unit::Char);
    let exit = Exit {
        label: read::regex_label(&mut algebra, pattern).unwrap(),
        ..Exit::accepting(0)
    };
    let automaton = Automaton {
        names: vec!["x".into()],
        starts: vec![0],
        exits: vec![exit],
        ..Automaton::default()
    };
    let singles = "ab\n\r]^-,.😀😃α\u{D7FF}\u{E000}\u{2028}"
        .chars()
        .flat_map(|c| [format!("{c}"), format!("{c}a"), format!("a{c}")]);
    let long = [255, 256, 299, 300, 600, 601, 700, 701]
        .map(|len| ["a".repeat(len), "a".repeat(len) + "b", "a😀".repeat(len)]);
    let others = ["", "1a ", "٣é\u{A0}", "aabcc", "+--"].map(str::to_owned);
    let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let longest = |word: &str| {
        let ends: Vec<_> = word
            .char_indices()
            .map(|(at, _)| at)
            .chain([word.len()])
            .collect();
        ends.iter().rposition(|&end| regex.is_match(&word[..end]))
    };
    let words = singles
        .chain(long.concat())
        .chain(others)
        .map(|word| (word.clone(), longest(&word)));
    Subject {
        algebra,
        automaton,
        words: words.collect(),
    }
}

fn subjects() -> Vec<Subject> {
    let random = AWKWARD
        .into_iter()
        .chain(["ab"])
        .flat_map(|symbols| support::sample_automata(symbols, 30));
    let extremes = [Vec::new(), vec![0]].map(|finals| Case {
        starts: vec![0],
        finals,
        ..Case::default()
    });
    random
        .chain(extremes)
        .map(|case| from_case(&case))
        .chain(REGEXES.map(from_regex))
        .collect()
}

fn check(engine: &str, dialect: Dialect, driver: fn(&[Job]) -> std::io::Result<Answers>) {
    let (mut jobs, mut expected) = (Vec::new(), Answers::new());
    for Subject {
        mut algebra,
        automaton,
        mut words,
    } in subjects()
    {
        // grep reads lines, and finds the longest match whatever the order of branches.
        let grep = dialect == Dialect::Posix;
        words.retain(|(word, _)| !grep || !word.contains(['\n', '\0']));
        for search in [false, true].into_iter().filter(|&search| !search || !grep) {
            let effort = if jobs.len() % 3 == 0 {
                Effort::Low
            } else {
                Effort::Normal
            };
            let conversion = match convert(
                &mut algebra,
                &automaton,
                &Options {
                    dialect: Some(dialect),
                    search,
                    effort,
                    ..Options::default()
                },
            ) {
                Err(ConvertError::Unsupported(_)) if grep => continue,
                conversion => conversion.unwrap(),
            };
            assert!(conversion.verified);
            let found = |(word, longest): &(String, Option<usize>)| {
                longest.filter(|&len| search || len == word.chars().count())
            };
            expected.push(words.iter().map(found).collect());
            let pattern = if search {
                conversion.pattern
            } else {
                conversion.anchored
            };
            jobs.push(Job {
                pattern,
                words: words.iter().map(|(word, _)| word.clone()).collect(),
            });
        }
    }
    assert!(jobs.len() > 150);
    let answers = match driver(&jobs) {
        Err(error)
            if error.kind() == std::io::ErrorKind::NotFound
                && std::env::var_os("NFA2REGEX_REQUIRE_ENGINES").is_none() =>
        {
            // Unlike `eprintln!`, this is not captured by the test harness.
            let notice = format!("skipped {engine}: it is not installed\n");
            return std::io::stderr().write_all(notice.as_bytes()).unwrap();
        }
        answers => answers.expect(engine),
    };
    assert_eq!(answers.len(), jobs.len());
    for ((job, answers), expected) in jobs.iter().zip(answers).zip(expected) {
        assert_eq!(answers.len(), expected.len());
        for ((word, answer), expected) in job.words.iter().zip(answers).zip(expected) {
            assert_eq!(answer, expected, "{engine}: {:?} on {word:?}", job.pattern);
        }
    }
}

#[test]
fn regex_crate() {
    check("the regex crate", Dialect::Rust, drivers::regex_crate);
}

#[test]
fn pcre2() {
    check("PCRE2 (pcre2test)", Dialect::Pcre, drivers::pcre2);
}

#[test]
fn node() {
    check("Node.js", Dialect::JavaScript, |jobs| {
        drivers::script("node", "find.mjs", jobs)
    });
}

#[test]
fn python() {
    check("Python", Dialect::Python, |jobs| {
        drivers::script("python3", "find.py", jobs)
    });
}

#[test]
fn java() {
    check("Java", Dialect::Java, drivers::java);
}

#[test]
fn grep() {
    check("grep -E", Dialect::Posix, drivers::grep);
}
