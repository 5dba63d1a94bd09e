//! Automata to convert, each with words whose verdicts are known.

use nfa2regex_engine::Algebra;
use nfa2regex_kernel::automata::{Automaton, Exit};
use nfa2regex_kernel::{Unit, read};
use support::corpus::Case;

const AWKWARD: [&str; 5] = [
    "[]\\^-",
    "{}()|&~",
    "./$*+?# ",
    "\0\n\r\t\u{B}\u{85}\u{2028}a",
    "é\u{D7FF}\u{E000}😀😁\u{10FFFF}:=",
];

/// What random automata over a few symbols never produce: negation, any symbol, names, high counts
/// and words in any case.
const REGEXES: &[&str] = &[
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
    "a{2,1200}",
    "[^a]*a|[^b]",
    "(ab)+|,",
    "a{2}|b*",
    "(a?b?){3},",
    "(a{40}b?){0,30}",
    r"[\\nt]+",
    r"[\t-\r]|[\[-\]]{2}",
    r"[\w+.-]",
    r"[ -~&&[^:]]",
    "(?i-u)mask-line",
    "(?i)mask-line",
    "(?i-u)(get|head|line)[0-9a-f]+-[a-z]+",
];

/// An automaton, and for some words, the characters in the longest accepted prefix.
pub struct Subject {
    pub algebra: Algebra,
    pub automaton: Automaton,
    pub words: Vec<(String, Option<usize>)>,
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
    let singles = "abn\\\t\n\r]^-,.:😀😃α\u{D7FF}\u{E000}\u{2028}"
        .chars()
        .flat_map(|c| [format!("{c}"), format!("{c}a"), format!("a{c}")]);
    let long = [255, 256, 299, 300, 600, 601, 700, 701, 1200, 1201]
        .map(|len| ["a".repeat(len), "a".repeat(len) + "b", "a😀".repeat(len)]);
    let others = [
        "",
        "1a ",
        "٣é\u{A0}",
        "aabcc",
        "+--",
        ",ab",
        "baa",
        "\\]",
        "mask-line",
        "MASK-Line",
        "mas\u{212A}-line",
        "ma\u{17F}k-line",
        "mask-l\u{130}ne",
        "mask-l\u{131}ne",
        "GETaF0-Kiss",
        "head1-\u{212A}",
    ]
    .map(str::to_owned);
    let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let prefix = regex::Regex::new(&format!("^(?:{pattern})")).unwrap();
    let longest = |word: &str| {
        prefix.find(word)?;
        let starts = word.char_indices().map(|(at, _)| at);
        let ends: Vec<_> = starts.chain([word.len()]).collect();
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

pub fn all() -> Vec<Subject> {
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
        .chain(REGEXES.iter().copied().map(from_regex))
        .collect()
}
