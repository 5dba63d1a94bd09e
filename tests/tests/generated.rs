//! Random automata through the macro itself: every form of matcher, the table, `ANCHORED` and the lexer,
//! each held against a direct simulation.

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
    user.write("src/main.rs", &format!("{items}\nfn main() {{ {main} }}"));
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
        println!("{:?}", items.collect::<Vec<_>>());
    "#;
    let mut lines = run("lexers", &items, &inputs, body).into_iter();
    for (case, words) in cases.iter().zip(&inputs) {
        for word in words {
            assert_eq!(
                lines.next().unwrap(),
                format!("{:?}", lex(case, word)),
                "on {word:?} for {case:?}"
            );
        }
    }
}
