//! Plants faults in each encoded table, and sees the proof catch them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use nfa2regex_common::limits::Budget;
use nfa2regex_kernel::automata::{Classes, Exit, Nfa, TagId};
use nfa2regex_kernel::tables::{
    Action, Code, Condition, Determinized, Jump, Lexer, Matcher, Proved, Rows, Rule, Tree,
    TreeNode, prove_positions, written,
};
use nfa2regex_kernel::{Dialect, Symbols, Unit, automata};
use nfa2regex_runtime::lexer::table::Sparse;
use nfa2regex_runtime::lexer::{Contexts, Keywords};
use nfa2regex_runtime::matcher::{Dense, Filter, Shift, Simulation};

use crate::random::Random;
use crate::tables::table::Table;
use crate::tables::{Tables, positions};
use crate::testing::nfa;
use crate::{Algebra, Options};

fn build(pattern: &str) -> (Determinized, Table) {
    let algebra = &mut Algebra::new(Unit::Char);
    let nfa = nfa(algebra, pattern);
    let dfa = Determinized::new(
        algebra,
        &nfa,
        &[Rule {
            action: Action::Token(0),
            condition: None,
        }],
        1_000,
    )
    .unwrap();
    let table = Table::new(&dfa, Unit::Char, 1_000).ok().unwrap();
    (dfa, table)
}

/// Every word of up to four of these, and some long enough for an accelerator.
fn words() -> Vec<String> {
    let longer = |words: &Vec<String>| {
        Some(
            words
                .iter()
                .flat_map(|word| "abé\"".chars().map(move |c| format!("{word}{c}")))
                .collect(),
        )
    };
    let short: Vec<String> = std::iter::successors(Some(vec![String::new()]), longer)
        .take(5)
        .flatten()
        .collect();
    let long = short[..21]
        .iter()
        .map(|word| format!("\"{0}{word}{0}\"", "x".repeat(90)));
    long.chain(short.iter().cloned()).collect()
}

/// Flips a bit in each of the bytes that `step` picks. Whatever changes how `run` answers must be refused.
fn plant<T: PartialEq>(
    bytes: &[u8],
    step: usize,
    run: impl Fn(&[u8]) -> T,
    is_proved: impl Fn(&[u8]) -> bool,
) {
    assert!(is_proved(bytes));
    let right = run(bytes);
    let mut caught = 0;
    for at in (0..bytes.len()).step_by(step) {
        let mut planted = bytes.to_vec();
        planted[at] ^= 1 << (at % 2);
        // A fault in a length or an offset makes the reader panic, which stops a build too.
        if catch_unwind(AssertUnwindSafe(|| is_proved(&planted))).unwrap_or(false) {
            assert!(run(&planted) == right, "a fault at byte {at} passed");
        } else {
            caught += 1;
        }
    }
    assert!(caught > bytes.len() / step / 4, "{caught}");
}

fn answers<T>(answer: impl Fn(&[u8]) -> T) -> Vec<T> {
    words().iter().map(|word| answer(word.as_bytes())).collect()
}

#[test]
fn every_fault_in_the_rows() {
    let (dfa, table) = build("a[bé]+|[α-ω漢]b");
    let (cells, actions) = (table.rows().cells.len(), table.rows().actions.len());
    for at in 0..cells + actions {
        let mut rows = table.rows();
        match at.checked_sub(cells) {
            None => rows.cells[at] = (rows.cells[at] + 1) % table.states() as u8,
            Some(at) => rows.actions[at] ^= 2,
        }
        assert!(Proved::new(&dfa, &rows, Unit::Char).is_err(), "byte {at}");
    }
}

#[test]
fn faults_in_the_matchers() {
    let (dfa, table) = build(r#"a[bé]+|"[ #-~]*""#);
    let rows = table.rows();
    let proved = Proved::new(&dfa, &rows, Unit::Char).unwrap();
    let Matcher::Shift(bytes) = table.matcher(Unit::Char) else {
        panic!("it is small")
    };
    let is_proved = |bytes: &[u8]| proved.matcher(&Matcher::Shift(bytes.to_vec())).is_ok();
    plant(
        &bytes,
        9,
        |bytes| answers(|word| Shift::read(bytes).is_match(word)),
        is_proved,
    );

    let (dfa, table) = build(r#"(aab|é){1,3}|"[ #-~]*""#);
    let rows = table.rows();
    let proved = Proved::new(&dfa, &rows, Unit::Char).unwrap();
    let Matcher::Dense(bytes) = table.matcher(Unit::Char) else {
        panic!("it is not small")
    };
    let is_proved = |bytes: &[u8]| proved.matcher(&Matcher::Dense(bytes.to_vec())).is_ok();
    plant(
        &bytes,
        3,
        |bytes| answers(|word| Dense::read(bytes).is_match(word)),
        is_proved,
    );
}

#[test]
fn faults_in_the_lexer() {
    let (dfa, table) = build(r#"ab|"[^"]*""#);
    let rows = table.rows();
    let proved = Proved::new(&dfa, &rows, Unit::Char).unwrap();
    let run = |bytes: &[u8]| {
        let sparse = Sparse::read(bytes, Contexts::read(&rows.contexts));
        answers(|word| sparse.finish(sparse.start, word, 0))
    };
    let is_proved = |bytes: &[u8]| {
        proved
            .lexer(&Lexer {
                sparse: bytes.to_vec(),
                words: 1,
                code: None,
            })
            .is_ok()
    };
    plant(&table.lexer(Unit::Char).sparse, 1, run, is_proved);

    let faults: [fn(&mut Code); 5] = [
        |code| code.blocks[0].action = Action::Skip,
        |code| code.blocks[0].arms[0].jump = Jump::Continue(0),
        |code| code.blocks[0].arms[0].bytes.push(b'z'),
        |code| drop(code.blocks[0].arms.pop()),
        |code| {
            code.blocks
                .iter_mut()
                .flat_map(|it| &mut it.accelerator)
                .for_each(|it| it.ranges[0][0] += 1)
        },
    ];
    for fault in faults {
        let mut lexer = table.lexer(Unit::Char);
        fault(lexer.code.as_mut().unwrap());
        assert!(proved.lexer(&lexer).is_err());
    }
}

#[test]
fn faults_in_the_keywords() {
    // Only the long names and these short ones are accepted.
    let (dfa, table) = build("[a-d]{4,}|a|ab|abc|b|bad|cab|cd|d|dab|dd");
    let rows = table.rows();
    let proved = Proved::new(&dfa, &rows, Unit::Char).unwrap();
    let run = |bytes: &[u8]| {
        let keywords = Keywords::read(bytes);
        let names = answers(|word| [word, &[b' '; 20]].concat());
        let names = names.iter().filter(|name| matches!(name[0], b'a' | b'b'));
        // A name that is left to the DFA is read rightly.
        let scan = |name: &Vec<u8>| {
            keywords.scan(name, 0).unwrap_or_else(|| {
                let len = name
                    .iter()
                    .take_while(|byte| matches!(byte, b'a'..=b'd'))
                    .count();
                let state = name[..len]
                    .iter()
                    .fold(table.start as usize, |state, &byte| table.step(state, byte));
                (len, table.actions[state])
            })
        };
        names.map(scan).collect::<Vec<_>>()
    };
    let is_proved = |bytes: &[u8]| {
        let mut lexer = table.lexer(Unit::Char);
        lexer.code.as_mut().unwrap().keywords = Some(bytes.to_vec());
        proved.lexer(&lexer).is_ok()
    };
    let code = table.lexer(Unit::Char).code.unwrap();
    plant(&code.keywords.unwrap(), 13, run, is_proved);
}

#[test]
fn every_fault_in_the_contexts() {
    let algebra = &mut Algebra::new(Unit::Char);
    let nfa = nfa(algebra, "a");
    let rule = Rule {
        action: Action::Token(0),
        condition: Some(Condition {
            symbols: Symbols::range(0x62, 0xE9),
            is_negated: true,
        }),
    };
    let dfa = Determinized::new(algebra, &nfa, &[rule], 10).unwrap();
    let table = Table::new(&dfa, Unit::Char, 10).ok().unwrap();
    let run = |bytes: &[u8]| {
        let contexts = Contexts::read(bytes);
        let symbols = (0..0x100).map(Some).chain([None]);
        Vec::from_iter(symbols.map(|next| contexts.decide(Action::Depends(0), next)))
    };
    plant(&table.contexts, 1, run, |bytes| {
        let contexts = bytes.to_vec();
        Proved::new(
            &dfa,
            &Rows {
                contexts,
                ..table.rows()
            },
            Unit::Char,
        )
        .is_ok()
    });
}

#[test]
fn faults_in_the_filters() {
    let (dfa, table) = build(r#"(?s).*b"c.*"#);
    let rows = table.rows();
    let proved = Proved::new(&dfa, &rows, Unit::Char).unwrap();
    let Matcher::Dense(bytes) = table.matcher(Unit::Char) else {
        panic!("it is not small")
    };
    let dense = Dense::read(&bytes);
    let faults: [fn(&mut Filter); 3] = [
        |filter| filter.tests[0].set.ranges[0][0] += 1,
        |filter| filter.tests[0].offset ^= 1,
        |filter| filter.state *= 2,
    ];
    for fault in faults {
        let mut filter = Filter::read(&dense.shortcuts.filters[0]);
        fault(&mut filter);
        let filter = written(|to| filter.write(to));
        let mut planted = dense;
        planted.shortcuts.filters = filter.as_chunks().0;
        assert!(
            proved
                .matcher(&Matcher::Dense(written(|to| planted.write(to))))
                .is_err()
        );
    }
    let mut planted = dense;
    planted.shortcuts.certain = Some(dense.start);
    assert!(
        proved
            .matcher(&Matcher::Dense(written(|to| planted.write(to))))
            .is_err()
    );
}

#[test]
fn faults_in_the_positions() {
    let algebra = &mut Algebra::new(Unit::Char);
    let nfa = nfa(algebra, "[abé]*a[bé]{2}");
    let classes = Classes::new(algebra, &[&nfa], &mut Budget::new(usize::MAX)).unwrap();
    let (_, bytes) = positions::encode(&nfa, &classes, Unit::Char).unwrap();
    let algebra = std::cell::RefCell::new(algebra);
    let run = |bytes: &[u8]| {
        let simulation = Simulation::<1>::read(bytes.to_vec().leak());
        answers(|word| simulation.is_match(word))
    };
    plant(&bytes, 1, run, |bytes| {
        prove_positions(&mut algebra.borrow_mut(), &nfa, bytes) == Ok(true)
    });
}

#[test]
fn a_fault_in_the_tree() {
    let algebra = &mut Algebra::new(Unit::Char);
    let label = crate::testing::parse(algebra, "a(bc)+");
    let automaton = automata::Automaton {
        names: vec![String::new()],
        starts: vec![0],
        exits: vec![automata::Exit {
            state: 0,
            label,
            tag: nfa2regex_kernel::automata::TagId::ONLY,
        }],
        ..Default::default()
    };
    let conversion = crate::convert(algebra, &automaton, &Options::default()).unwrap();
    let nfa = Nfa::of_expr(algebra, label).unwrap();
    let mut tree = Tree::new(algebra, conversion.solution.expr.0);
    assert_eq!(
        tree.verify(algebra, &nfa, &conversion.pattern, Dialect::Rust),
        Ok(true)
    );
    tree.runs.get_mut(&2).unwrap()[0] = TreeNode::Epsilon;
    assert!(
        tree.verify(algebra, &nfa, &conversion.pattern, Dialect::Rust)
            .is_err()
    );
}

/// A table that fails its proof would be an error in a user's build.
#[test]
fn random_searches_and_keywords_are_proved() {
    let pieces = [
        "a",
        "b",
        "ab",
        "B",
        "_",
        "0",
        "é",
        "(?i:k)",
        "(?i-u:ab)",
        "[a-c]",
        "[0-9]+",
        "b?",
        "'",
        "[^a]",
        ".",
        "aaaaaaaaaaaaaaa",
    ];
    let names = [
        "[a-z]+",
        "[A-Z_a-z][0-9A-Z_a-z]*",
        "[a-zé]{3,}",
        "[!-~]+a",
        "[a-c]+|[a-z]+0",
    ];
    let mut random = Random::default();
    let mut word =
        |kinds| String::from_iter((0..=random.below(3)).map(|_| pieces[random.below(kinds)]));
    for round in 0..30 {
        let words: Vec<_> = (0..2 + round % 20).map(|_| word(4 + round % 13)).collect();
        let search = format!("(?s:.)*(?:{}|{})(?s:.)*", words[0], words[1]);
        let lexer = vec![words.join("|"), names[round % names.len()].to_owned()];
        for patterns in [vec![search], lexer] {
            let algebra = &mut Algebra::new(Unit::Char);
            let (mut exits, mut rules) = (Vec::new(), Vec::new());
            for (number, pattern) in (0..).zip(&patterns) {
                let (label, tag) = (
                    crate::testing::parse(algebra, pattern),
                    TagId(number.into()),
                );
                exits.push(Exit {
                    state: 0,
                    label,
                    tag,
                });
                rules.push(Rule {
                    action: Action::Token(number),
                    condition: None,
                });
            }
            let automaton = automata::Automaton {
                names: vec![String::new()],
                starts: vec![0],
                exits,
                ..Default::default()
            };
            let nfa = Nfa::of_automaton(algebra, &automaton).unwrap();
            let tables = Tables::new(algebra, &nfa, &rules, rules.len() > 1, 10_000);
            assert_eq!(tables.err(), None, "{patterns:?}");
        }
    }
}
