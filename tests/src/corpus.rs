//! The automata in `tests/corpus.jsonl`, and those of the patterns in `tests/standards.tsv`.

use nfa2regex_common::limits::Budget;
use nfa2regex_engine::Algebra;
use nfa2regex_front::language::{Language, LanguageBuilder};
use nfa2regex_kernel::automata::{Automaton, Classes, Dfa, Exit, Nfa, Transition};
use nfa2regex_kernel::read::regex_label;
use nfa2regex_kernel::{Expr, Symbols, Unit};
use serde_json::Value;

#[derive(Clone, Debug, Default)]
pub struct Case {
    pub group: String,
    pub name: String,
    pub starts: Vec<usize>,
    pub finals: Vec<usize>,
    /// An edge reads any one of its characters, or nothing if it has none.
    pub edges: Vec<(usize, String, usize)>,
    /// The size of the shortest pattern from any of five other converters.
    pub best_peer: Option<usize>,
    /// A pattern that was written directly.
    pub known: Option<String>,
}

pub fn cases() -> Vec<Case> {
    let case = |line| {
        let json: Value = serde_json::from_str(line).unwrap();
        let field = |name: &str| json[name].clone();
        let peers = json["peers"].as_object().unwrap().values();
        Case {
            group: serde_json::from_value(field("group")).unwrap(),
            name: serde_json::from_value(field("name")).unwrap(),
            starts: serde_json::from_value(field("start")).unwrap(),
            finals: serde_json::from_value(field("final")).unwrap(),
            edges: serde_json::from_value(field("edges")).unwrap(),
            best_peer: peers.map(|size| size.as_u64().unwrap() as usize).min(),
            known: serde_json::from_value(field("known")).unwrap(),
        }
    };
    include_str!("../corpus.jsonl").lines().map(case).collect()
}

/// The minimal DFAs of patterns that follow the grammars of published standards. A line of the file has
/// a name, the section that it follows, and the pattern.
pub fn standards() -> Vec<Case> {
    let case = |line: &str| {
        let fields: Vec<_> = line.split('\t').collect();
        Case {
            group: "standard".to_owned(),
            name: fields[0].to_owned(),
            ..Case::minimal_dfa(fields[2])
        }
    };
    include_str!("../standards.tsv").lines().map(case).collect()
}

/// The automaton that is just `regex(pattern)`.
pub fn expression(pattern: &str) -> (Algebra, Automaton) {
    let mut algebra = Algebra::new(Unit::Char);
    let label = regex_label(&mut algebra, pattern).unwrap();
    let automaton = Automaton {
        names: vec!["x".to_owned()],
        starts: vec![0],
        exits: vec![Exit {
            label,
            ..Exit::accepting(0)
        }],
        ..Automaton::default()
    };
    (algebra, automaton)
}

impl Case {
    /// The minimal DFA of `pattern`, which must name few symbols, with an edge for each class of them.
    pub fn minimal_dfa(pattern: &str) -> Self {
        let (algebra, automaton) = expression(pattern);
        let nfa = Nfa::of_automaton(&algebra, &automaton).unwrap();
        let budget = &mut Budget::new(usize::MAX);
        let classes = Classes::new(&algebra, &[&nfa], budget).unwrap();
        let dfa = Dfa::minimal(&nfa, &classes, usize::MAX, budget).unwrap();
        let mut case = Self {
            starts: vec![0],
            known: Some(pattern.to_owned()),
            ..Self::default()
        };
        for (from, row) in dfa.rows.iter().enumerate() {
            case.finals.extend(dfa.tags[from].map(|_| from));
            for &(class, to) in row.iter() {
                let symbols = classes.sets[class.index()]
                    .iter()
                    .filter_map(char::from_u32);
                case.edges.push((from, symbols.collect(), to.index()));
            }
        }
        case
    }

    pub fn states(&self) -> usize {
        let ends = self.edges.iter().flat_map(|(from, _, to)| [from, to]);
        ends.chain(&self.starts).chain(&self.finals).max().unwrap() + 1
    }

    pub fn automaton(&self) -> (Algebra, Automaton) {
        let mut algebra = Algebra::new(Unit::Char);
        let transition = |(from, symbols, to): &(usize, String, usize)| {
            let set = Symbols::from_ranges(symbols.chars().map(|c| (c.into(), c.into())).collect());
            Transition {
                from: *from,
                label: if set.is_empty() {
                    Expr::EPSILON
                } else {
                    algebra.set(&set)
                },
                to: *to,
            }
        };
        let automaton = Automaton {
            names: (0..self.states()).map(|state| state.to_string()).collect(),
            starts: self.starts.clone(),
            transitions: self.edges.iter().map(transition).collect(),
            exits: self.finals.iter().copied().map(Exit::accepting).collect(),
        };
        (algebra, automaton)
    }

    /// The case as a call of the macro.
    pub fn source(&self, name: &str, options: &str) -> String {
        let statements = self.statements();
        format!(
            "nfa2regex::nfa! {{ #[nfa(allow(unused_states), {options})] pub struct {name} {{ {statements} }} }}\n"
        )
    }

    pub fn language(&self, builder: &LanguageBuilder) -> Language {
        let mut transitions = Vec::new();
        for (from, symbols, to) in &self.edges {
            transitions.extend(symbols.is_empty().then_some((from, None, to)));
            transitions.extend(symbols.chars().map(|c| (from, Some(c..=c), to)));
        }
        builder
            .transitions(&self.starts, &self.finals, transitions)
            .unwrap()
    }

    pub fn statements(&self) -> String {
        let list = |states: &[usize]| {
            states
                .iter()
                .map(usize::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        };
        let edge = |(from, symbols, to): &(usize, String, usize)| {
            let label: Vec<_> = symbols.chars().map(|c| format!("{c:?}")).collect();
            format!(
                "{from} -> {to}: {};\n",
                if label.is_empty() {
                    "\"\"".to_owned()
                } else {
                    label.join(" | ")
                }
            )
        };
        let (starts, finals, edges) = (
            list(&self.starts),
            list(&self.finals),
            self.edges.iter().map(edge).collect::<String>(),
        );
        format!("start {starts}; final {finals};\n{edges}")
    }

    /// `size` over the best peer's. No case counts for less than a quarter.
    pub fn ratio(&self, size: usize) -> Option<f64> {
        self.best_peer
            .map(|best| (size as f64 / best as f64).max(0.25))
    }
}

/// Length in characters, with `(?:` counted as `(`.
pub fn size(pattern: &str) -> usize {
    pattern.chars().count() - 2 * pattern.matches("(?:").count()
}

pub fn geometric_mean(ratios: impl IntoIterator<Item = f64>) -> f64 {
    let logs: Vec<_> = ratios.into_iter().map(f64::ln).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}
