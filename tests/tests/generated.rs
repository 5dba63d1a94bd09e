//! Runs random automata through the macro itself, and compares the result with a direct simulation.
//!
//! That covers every kind of matcher, `TABLE`, `ANCHORED`, `check`, `states` and the lexer.

use std::fmt::Write;

use support::corpus::Case;
use support::random::Random;
use support::{sample_automata, user_crate};

const SYMBOLS: &str = "abé漢😀";

/// Runs `body` for each automaton on each of its words, and returns the lines printed.
fn run(name: &str, items: &str, inputs: &[Vec<String>], body: &str) -> Vec<String> {
    let mut main = String::new();
    for (index, words) in inputs.iter().enumerate() {
        writeln!(
            main,
            "fn run{index}() {{ use m{index}::*; for word in {words:?} {{ {body} }} }} run{index}();"
        )
        .unwrap();
    }
    let user = user_crate(name);
    user.write(
        "src/main.rs",
        &format!("#![allow(deprecated)]\n{items}\nfn main() {{ {main} }}"),
    );
    user.cargo("run").lines().map(str::to_owned).collect()
}

/// Short words, and walks that are long enough to span several blocks.
fn inputs(case: &Case) -> Vec<String> {
    let (mut words, mut random): (Vec<_>, _) = (case.words().into_iter().collect(), Random(3));
    let accepted: Vec<_> = words
        .iter()
        .filter(|word| case.accepts(word))
        .map(String::as_str)
        .collect();
    let mut long = vec![
        random.text(SYMBOLS, 100, 200),
        random.text("ab", 100, 300),
        "a".repeat(150) + "é",
        "b".repeat(300) + "a",
    ];
    for _ in 0..if accepted.is_empty() { 0 } else { 4 } {
        long.push((0..40).map(|_| random.pick(&accepted)).collect());
        long.push(random.pick(&accepted).repeat(70));
    }
    words.append(&mut long);
    words
}

#[test]
fn matchers_agree_with_a_simulation() {
    let cases = sample_automata(SYMBOLS, 80);
    let module = |(index, case): (usize, &Case)| {
        format!(
            "mod m{index} {{ {}{} }}",
            case.source("Dfa", "effort = low"),
            case.source("Nfa", "no_pattern, max_table_states = 1")
        )
    };
    let items: String = cases.iter().enumerate().map(module).collect();
    let inputs: Vec<_> = cases.iter().map(inputs).collect();
    let body = r#"
        let stepped = Dfa::TABLE.is_accepting(word.bytes().fold(Dfa::TABLE.start(), |state, byte| Dfa::TABLE.step(state, byte)));
        let prefixes = [Dfa::longest_prefix(word), Nfa::longest_prefix(word)];
        println!("{:?} {prefixes:?} {} {}", [Dfa::is_match(word), Nfa::is_match(word), stepped], Dfa::TABLE.state_count(), Dfa::ANCHORED);
    "#;
    let mut lines = run("matchers", &items, &inputs, body).into_iter();
    let mut small_and_large = [0, 0];
    for (case, words) in cases.iter().zip(&inputs) {
        let mut regex = None;
        for (word, line) in words.iter().zip(&mut lines) {
            let expected = format!(
                "{:?} {:?} ",
                [case.accepts(word); 3],
                [case.longest_prefix(word); 2]
            );
            let rest = line
                .strip_prefix(&expected)
                .unwrap_or_else(|| panic!("{line} on {word:?} for {case:?}"));
            let (states, anchored) = rest.split_once(' ').unwrap();
            small_and_large[usize::from(states.parse::<usize>().unwrap() > 11)] +=
                usize::from(regex.is_none());
            assert_eq!(
                regex
                    .get_or_insert_with(|| regex::Regex::new(anchored).unwrap())
                    .is_match(word),
                case.accepts(word)
            );
        }
    }
    assert!(
        small_and_large.iter().all(|&count| count >= 10),
        "both DFA forms are covered: {small_and_large:?}"
    );
}

/// What `check` must say: the position, the symbols that could come there, and whether the end could.
fn rejection(case: &Case, word: &str) -> Option<(usize, String, bool)> {
    let mut ends = word.char_indices().map(|(at, c)| (at, at + c.len_utf8()));
    let position = ends
        .find(|&(_, end)| !case.is_viable(&word[..end]))
        .map_or(word.len(), |(at, _)| at);
    let before = &word[..position];
    let expected = SYMBOLS
        .chars()
        .filter(|c| case.is_viable(&format!("{before}{c}")));
    (!case.accepts(word)).then(|| (position, expected.collect(), case.accepts(before)))
}

#[test]
fn rejections_agree_with_a_simulation() {
    let cases = sample_automata(SYMBOLS, 40);
    let module = |(index, case): (usize, &Case)| {
        format!(
            "mod m{index} {{ pub use nfa2regex::Automaton; {}{} }}",
            case.source("Dfa", "no_pattern"),
            case.source("Nfa", "no_pattern, max_table_states = 1")
        )
    };
    let items: String = cases.iter().enumerate().map(module).collect();
    let inputs: Vec<Vec<_>> = cases
        .iter()
        .map(|case| case.words().into_iter().collect())
        .collect();
    let body = r#"
        let show = |it: nfa2regex::Rejection| (it.position(), it.expected().ranges().flatten().collect::<String>(), it.could_end());
        println!("{:?}", [Dfa::check(word), Nfa::check(word)].map(|result| result.err().map(show)));
    "#;
    let mut lines = run("rejections", &items, &inputs, body).into_iter();
    for (case, words) in cases.iter().zip(&inputs) {
        for word in words {
            let expected = rejection(case, word);
            assert_eq!(
                lines.next().unwrap(),
                format!("{:?}", [&expected; 2]),
                "on {word:?} for {case:?}"
            );
        }
    }
}

#[test]
fn steps_agree_with_the_transitions() {
    // The first transition on each symbol is kept, which leaves twins, traps and unreachable states.
    let deterministic = |mut case: Case| {
        let mut taken = std::collections::BTreeSet::new();
        for (from, symbols, _) in &mut case.edges {
            symbols.retain(|symbol| taken.insert((*from, symbol)));
        }
        case.edges.retain(|(_, symbols, _)| !symbols.is_empty());
        case.starts.truncate(1);
        case
    };
    let cases: Vec<_> = sample_automata(SYMBOLS, 40)
        .into_iter()
        .map(deterministic)
        .collect();
    let module = |(index, case): (usize, &Case)| {
        format!(
            "mod m{index} {{ {} }}",
            case.source("A", "no_pattern, states = State")
        )
    };
    let items: String = cases.iter().enumerate().map(module).collect();
    let inputs: Vec<Vec<_>> = cases
        .iter()
        .map(|case| case.words().into_iter().collect())
        .collect();
    let body = r#"
        let state = word.chars().try_fold(State::START, State::step);
        println!("{:?}", state.map(|it| (format!("{it:?}"), it.is_final(), it.expected().ranges().flatten().collect::<String>())));
    "#;
    let mut lines = run("steps", &items, &inputs, body).into_iter();
    for (case, words) in cases.iter().zip(&inputs) {
        let step = |state: usize, symbol: char| {
            case.edges
                .iter()
                .find(|(from, on, _)| *from == state && on.contains(symbol))
                .map(|edge| edge.2)
        };
        for word in words {
            let expected = word.chars().try_fold(case.starts[0], step).map(|state| {
                let symbols: String = SYMBOLS
                    .chars()
                    .filter(|&symbol| step(state, symbol).is_some())
                    .collect();
                (format!("S{state}"), case.finals.contains(&state), symbols)
            });
            assert_eq!(
                lines.next().unwrap(),
                format!("{expected:?}"),
                "on {word:?} for {case:?}"
            );
        }
    }
}

/// Longest match by starting afresh at every position. The second final state is skipped.
fn lex(case: &Case, text: &str) -> Vec<(Option<usize>, std::ops::Range<usize>)> {
    let (mut items, mut at) = (Vec::<(_, std::ops::Range<usize>)>::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let (len, tag) = case
            .longest_match(&text[at..])
            .map_or((c.len_utf8(), None), |(len, tag)| (len, Some(tag)));
        match items.last_mut() {
            Some((None, error)) if tag.is_none() => error.end += len,
            _ => items.push((tag, at..at + len)),
        }
        at += len;
    }
    items.retain(|(tag, _)| *tag != Some(1));
    items
}

#[test]
fn lexers_agree_with_a_simulation() {
    let is_lexer = |case: &Case| {
        let wins = |tag| {
            case.words().iter().any(|word| {
                case.longest_match(word)
                    .is_some_and(|(_, winner)| winner == tag)
            })
        };
        !case.finals.is_empty() && !case.accepts("") && (0..case.finals.len()).all(wins)
    };
    let cases: Vec<_> = sample_automata("abé", 500)
        .into_iter()
        .filter(is_lexer)
        .collect();
    assert!(cases.len() > 40 && cases.iter().filter(|case| case.finals.len() > 1).count() > 5);
    let module = |(index, case): (usize, &Case)| {
        let tags: Vec<_> = case
            .finals
            .iter()
            .zip(["0", "skip"])
            .map(|(state, tag)| format!("{state} => {tag}"))
            .collect();
        let source = Case {
            finals: Vec::new(),
            ..case.clone()
        }
        .source("Lexer -> usize", "no_pattern");
        format!(
            "mod m{index} {{ {} }}",
            source.replace("final ;", &format!("final {};", tags.join(", ")))
        )
    };
    let items: String = cases.iter().enumerate().map(module).collect();
    let inputs: Vec<_> = cases.iter().map(inputs).collect();
    let body = r#"
        let items = Lexer::tokens(word).map(|item| item.map_or_else(|error| (None, error.range()), |(tag, range)| (Some(tag), range)));
        let incomplete: Vec<_> = Lexer::tokens(word).filter_map(Result::err).map(|error| error.is_incomplete()).collect();
        println!("{:?} {incomplete:?}", items.collect::<Vec<_>>());
    "#;
    let mut lines = run("lexers", &items, &inputs, body).into_iter();
    for (case, words) in cases.iter().zip(&inputs) {
        for word in words {
            let items = lex(case, word);
            let errors = items.iter().filter(|(tag, _)| tag.is_none());
            let is_viable = |at: usize| word.get(at..).is_some_and(|rest| case.is_viable(rest));
            let incomplete: Vec<_> = errors
                .map(|(_, range)| range.clone().any(is_viable))
                .collect();
            assert_eq!(
                lines.next().unwrap(),
                format!("{items:?} {incomplete:?}"),
                "on {word:?} for {case:?}"
            );
        }
    }
}

/// There are too many keywords for direct code, so the table reads them.
#[test]
fn a_lexer_of_many_keywords_agrees_with_a_list() {
    let mut random = Random(5);
    let words = std::iter::repeat_with(|| random.text("abcdef", 1, 16));
    let keywords: Vec<_> = std::collections::BTreeSet::from_iter(words.take(400))
        .into_iter()
        .collect();
    let rules: String = keywords
        .iter()
        .enumerate()
        .map(|(index, word)| format!("{word:?} => {index};"))
        .collect();
    let items = format!(
        "mod m0 {{ nfa2regex::nfa! {{ #[nfa(no_pattern)] pub struct Lexer -> i32 {{ {rules} regex(r\"\\w+\") => -1; ' '+ => skip; }} }} }}"
    );
    let near = |word: &String| {
        [
            word.clone(),
            word[1..].to_owned(),
            word[..word.len() - 1].to_owned(),
            format!("{word}é"),
            format!("{word}a"),
        ]
    };
    let names: Vec<_> = keywords
        .iter()
        .flat_map(near)
        .filter(|name| !name.is_empty())
        .collect();
    let body = r#"Lexer::tokens(word).for_each(|item| println!("{}", item.unwrap().0));"#;
    let expected = names.iter().map(|name| {
        keywords
            .binary_search(name)
            .map_or("-1".to_owned(), |index| index.to_string())
    });
    assert!(
        run("keywords", &items, &[vec![names.join(" ")]], body)
            .into_iter()
            .eq(expected)
    );
}
