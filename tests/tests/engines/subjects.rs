//! Automata to convert, each with words whose verdicts are known.

use std::sync::LazyLock;

use nfa2regex_engine::Algebra;
use nfa2regex_kernel::automata::Automaton;
use nfa2regex_kernel::read::RegexOptions;
use nfa2regex_kernel::{Dialect, Unit};
use nfa2regex_runtime::print::Style;
use support::corpus::Case;
use support::random::Random;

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

/// Regexes whose class names are kept. No engine has a name for every set in them.
const NAMED: &[&str] = &[
    r"\p{L}\P{L}|\d",
    r"[\p{L}:--a]\p{L}*",
    r"[\p{L}\p{N}_.:--a0]+a?",
    r"[^\p{L}\p{Z}-]|a[\p{L}--\p{Ll}]",
    r"\P{C}a|\p{Greek}",
    r"[\w--\d]\s?",
];

/// The same, as Java reads them.
const NAMED_IN_JAVA: &[&str] = &[
    r"[^\W_]\w*|\D\s",
    r"[\d\p{Lu}-]+|\W{2}",
    r"(?i)date\d",
    r"[\w&&\P{Lu}&&\D]",
];

/// Some words, each with the number of characters in its longest accepted prefix.
type Words = Vec<(String, Option<usize>)>;

/// An automaton, and what it makes of some words.
pub struct Subject {
    pub algebra: Algebra,
    pub automaton: Automaton,
    pub words: Words,
}

fn words_of_case(case: &Case) -> Words {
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
    words.collect()
}

/// The automaton of one label.
fn labelled(pattern: &str, dialect: Option<Dialect>) -> (Algebra, Automaton) {
    let mut algebra = Algebra::new(Unit::Char);
    let options = RegexOptions {
        dialect,
        ..RegexOptions::default()
    };
    if dialect.is_some() {
        algebra.ask_for_class_names();
    }
    let parsed = options.parse(&mut algebra, pattern).unwrap();
    let label = options.language(&mut algebra, &parsed).unwrap();
    (algebra, Automaton::of_label(label))
}

/// A few words, each letter of which is a capital, a small letter or either. Go can confuse those.
fn mixed_case_words(random: &mut Random) -> Subject {
    let letters = [
        "N", "N", "[Nn]", "[Nn]", "n", "o", "(?i:k)", "K", "É", "[Éé]",
    ];
    let word = |_| {
        (0..=random.below(3))
            .map(|_| random.pick(&letters))
            .collect()
    };
    let pattern = (0..4).map(word).collect::<Vec<String>>().join("|");
    let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    let judge = |word: String| {
        let prefix = |len| word.chars().take(len).collect::<String>();
        let longest = (1..=word.chars().count()).rfind(|&len| regex.is_match(&prefix(len)));
        (word, longest)
    };
    let (algebra, automaton) = labelled(&pattern, None);
    let words = (0..150)
        .map(|_| random.text("NnNnoKkÉé", 1, 3))
        .map(judge)
        .collect();
    Subject {
        algebra,
        automaton,
        words,
    }
}

fn words_of_regex(pattern: &str, dialect: Option<Dialect>) -> Words {
    let (algebra, automaton) = labelled(pattern, dialect);
    let style = Style::new(Dialect::Rust, Unit::Char);
    let pattern = match dialect {
        Some(Dialect::Java) => &algebra
            .print(automaton.exits[0].label, style, usize::MAX)
            .unwrap(),
        _ => pattern,
    };
    let singles = "abn\\\t\n\r]^-,.:_0A 😀😃α\u{D7FF}\u{E000}\u{2028}"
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
    words.collect()
}

/// The words take longer to judge than the automata take to convert, so all the dialects share them.
static CASES: LazyLock<Vec<(Case, Words)>> = LazyLock::new(|| {
    let random = AWKWARD
        .into_iter()
        .chain(["ab"])
        .flat_map(|symbols| support::sample_automata(symbols, 30));
    let extremes = [Vec::new(), vec![0]].map(|finals| Case {
        starts: vec![0],
        finals,
        ..Case::default()
    });
    let judged = |case| {
        let words = words_of_case(&case);
        (case, words)
    };
    random.chain(extremes).map(judged).collect()
});

static LABELS: LazyLock<Vec<(&str, Option<Dialect>, Words)>> = LazyLock::new(|| {
    let lists = [
        (REGEXES, None),
        (NAMED, Some(Dialect::Rust)),
        (NAMED_IN_JAVA, Some(Dialect::Java)),
    ];
    let judged = |(regexes, dialect): (&[&'static str], _)| {
        let judge = |&regex| (regex, dialect, words_of_regex(regex, dialect));
        regexes.iter().map(judge).collect::<Vec<_>>()
    };
    lists.into_iter().flat_map(judged).collect()
});

pub fn all(target: Dialect) -> Vec<Subject> {
    let cases = CASES.iter().map(|(case, words)| (case.automaton(), words));
    let labels = LABELS
        .iter()
        .map(|(regex, dialect, words)| (labelled(regex, *dialect), words));
    let shared = cases
        .chain(labels)
        .map(|((algebra, automaton), words)| Subject {
            algebra,
            automaton,
            words: words.clone(),
        });
    let mixed_case = (0..if target == Dialect::Re2 { 60 } else { 0 })
        .map(|seed| mixed_case_words(&mut Random(seed)));
    shared.chain(mixed_case).collect()
}
