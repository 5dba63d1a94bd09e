//! What is written reads back, with no options, as the same language.

use nfa2regex_engine::Algebra;
use nfa2regex_files::write::{self, Writer};
use nfa2regex_kernel::automata::{Automaton, Exit, TagId, Transition};
use nfa2regex_kernel::{Expr, Node, Symbols, Unit, prove};
use proptest::prelude::*;
use proptest::sample::select;

use crate::{file, nfa, seeded};

const WRITERS: [Writer; 3] = [write::dot, write::mermaid, write::table];
const SYMBOLS: &str =
    "ab01e ,;-+=@*|\\\"'&#<>[]{}()^$`%:./?_~\t\n\r\0\x7F\u{85}\u{A0}éÿελΣ∅→…\u{FEFF}😀";
const WORDS: [&str; 12] = [
    "if",
    "eps",
    "digit",
    "007",
    "true",
    "start",
    "final",
    "to",
    "0x41",
    "a-z",
    "input",
    "direction LR",
];
const VARIANTS: [&str; 8] = ["Open", "a", "eps", "λ", "Σ", "final_", "Start", "é"];
const NAMES: [&str; 35] = [
    "q (accept)",
    "q0",
    "q0",
    "0",
    "007",
    "",
    " ",
    "a b",
    "start",
    "end",
    "__start0",
    "(start)",
    "[*]",
    "state",
    "note",
    "node",
    "->q",
    "*q",
    "=1+2",
    "@x",
    "{a,b}",
    "a;b",
    "a|b",
    "\"",
    "\\",
    "a\nb",
    "∅",
    "-",
    "&amp;",
    "<b>",
    "%%",
    "é",
    "```",
    "direction",
    "s1",
];

/// A label, before there is an algebra to hold it.
#[derive(Clone, Debug)]
pub enum Label {
    Empty,
    Epsilon,
    Range(char, char),
    Not(char),
    Word(&'static str),
    Both(Vec<Label>),
    Either(Vec<Label>),
    Repeat(Box<Label>, u32, Option<u32>),
}

impl Label {
    fn lower(&self, algebra: &mut Algebra) -> Expr {
        let unit = algebra.unit();
        let all = Symbols::all(unit);
        let mut each = |labels: &[Label]| {
            labels
                .iter()
                .map(|it| it.lower(algebra))
                .collect::<Vec<_>>()
        };
        match *self {
            Self::Empty => Expr::EMPTY,
            Self::Epsilon => Expr::EPSILON,
            Self::Both(ref parts) => {
                let parts = each(parts);
                algebra.sequence(&parts)
            }
            Self::Either(ref branches) => {
                let branches = each(branches);
                algebra.either(&branches)
            }
            Self::Repeat(ref inner, min, more) => {
                let inner = inner.lower(algebra);
                algebra.verbatim(Node::Repeat(inner, min, more.map(|more| min + more)))
            }
            _ if unit == Unit::Variant => {
                let pick: usize = format!("{self:?}").bytes().map(usize::from).sum();
                let variant = algebra.alphabet.variant(VARIANTS[pick % VARIANTS.len()]);
                algebra.symbol(variant.unwrap())
            }
            Self::Range(first, last) => {
                let range = Symbols::range(first.min(last).into(), first.max(last).into());
                algebra.set(&range.intersection(&all))
            }
            Self::Not(symbol) => algebra.set(&all.minus(&Symbols::one(symbol.into()))),
            Self::Word(word) => algebra.word(word.bytes().map(u32::from)),
        }
    }
}

fn labels() -> impl Strategy<Value = Label> {
    let symbol = || select(SYMBOLS.chars().collect::<Vec<_>>());
    let leaf = prop_oneof![
        1 => Just(Label::Empty),
        2 => Just(Label::Epsilon),
        10 => symbol().prop_map(|it| Label::Range(it, it)),
        2 => (symbol(), symbol()).prop_map(|(first, last)| Label::Range(first, last)),
        1 => symbol().prop_map(Label::Not),
        3 => select(&WORDS[..]).prop_map(Label::Word),
    ];
    let tree =
        leaf.clone().prop_recursive(2, 6, 3, |inner| {
            prop_oneof![
                prop::collection::vec(inner.clone(), 2..4).prop_map(Label::Both),
                prop::collection::vec(inner.clone(), 2..4).prop_map(Label::Either),
                (inner, 0..2u32, prop::option::of(1..3u32))
                    .prop_map(|(it, min, more)| Label::Repeat(it.into(), min, more)),
            ]
        });
    prop_oneof![5 => leaf, 1 => tree]
}

#[derive(Clone, Debug)]
pub struct Machine {
    pub unit: Unit,
    names: Vec<&'static str>,
    starts: Vec<usize>,
    transitions: Vec<(usize, Label, usize)>,
    exits: Vec<(usize, Label)>,
}

impl Machine {
    pub fn build(&self) -> (Algebra, Automaton) {
        let mut algebra = Algebra::new(self.unit);
        let mut automaton = Automaton {
            names: self.names.iter().map(|&name| name.to_owned()).collect(),
            starts: self.starts.clone(),
            ..Automaton::default()
        };
        for &(from, ref label, to) in &self.transitions {
            let label = label.lower(&mut algebra);
            automaton.transitions.push(Transition { from, label, to });
        }
        for &(state, ref label) in &self.exits {
            let label = label.lower(&mut algebra);
            automaton.exits.push(Exit {
                state,
                label,
                tag: TagId::ONLY,
            });
        }
        (algebra, automaton)
    }
}

pub fn machines() -> impl Strategy<Value = Machine> {
    use prop::collection::vec;
    let unit = select(&[Unit::Char, Unit::Char, Unit::Byte, Unit::Variant][..]);
    (unit, vec(select(&NAMES[..]), 1..4)).prop_flat_map(|(unit, names)| {
        let state = || 0..names.len();
        let exit = prop_oneof![4 => Just(Label::Epsilon), 1 => labels()];
        let parts = (
            vec(state(), 0..4),
            vec((state(), labels(), state()), 0..6),
            vec((state(), exit), 0..4),
        );
        parts.prop_map(move |(starts, transitions, exits)| Machine {
            unit,
            names: names.clone(),
            starts,
            transitions,
            exits,
        })
    })
}

/// The cells of CSV in which no quoted cell has a line break.
fn cells(csv: &str) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let ends_cell = move |c| {
        is_quoted ^= c == '"';
        c == '\n' || c == ',' && !is_quoted
    };
    csv.split(ends_cell).map(|cell| cell.trim_matches('"'))
}

proptest! {
    #![proptest_config(seeded(1_000))]

    #[test]
    fn every_format_reads_back(machine in machines()) {
        let (mut algebra, automaton) = machine.build();
        for writer in WRITERS {
            let text = writer(&mut algebra, &automaton).unwrap();
            let loaded = file(&text).load(&mut algebra).unwrap();
            prop_assert_eq!(&loaded.warnings, &[], "{}", text);
            prop_assert!(!loaded.automaton.starts.is_empty() && !loaded.automaton.exits.is_empty(), "{}", text);
            let [written, read] = [&automaton, &loaded.automaton].map(|it| nfa(&algebra, it));
            prop_assert_eq!(prove::difference(&algebra, &written, &read), Ok(None), "{}", text);
        }
    }

    #[test]
    fn cells_stay_text_in_a_spreadsheet(machine in machines()) {
        let (mut algebra, automaton) = machine.build();
        for cell in cells(&write::table(&mut algebra, &automaton).unwrap()) {
            let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']);
            let is_altered = cell.parse::<f64>().is_ok_and(|number| number.to_string() != cell);
            prop_assert!(!is_formula && !is_altered, "{}", cell);
        }
    }
}

#[test]
fn a_plain_automaton_looks_plain() {
    let table = "state,0,1,ε\n→p,p,\"{p, q}\",∅\n*q,∅,∅,p\n";
    let algebra = &mut Algebra::new(Unit::Char);
    let automaton = file(table).load(algebra).unwrap().automaton;
    let [dot, mermaid, csv] = WRITERS.map(|writer| writer(algebra, &automaton).unwrap());
    assert_eq!(csv, table);
    assert!(
        dot.contains("q [shape = doublecircle];") && dot.contains("p -> p [label = \"0, 1\"];"),
        "{dot}"
    );
    let lines = [
        "stateDiagram-v2",
        "direction LR",
        "[*] --> p",
        "p --> p: 0, 1",
        "p --> q: 1",
        "q --> p: ε",
        "q --> [*]\n",
    ];
    assert_eq!(mermaid, lines.join("\n    "));
}
