//! How many small mistakes in a pattern its test words find: `cargo bench -p benches --bench mutants`.
//!
//! It takes the known patterns of the corpus and of the standards, or those in a file that is named
//! after `--`, one to a line.

use std::collections::BTreeMap;

use nfa2regex::Language;
use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{self, Ast, ClassSetItem, RepetitionKind, RepetitionRange, Span};
use support::corpus;

fn main() {
    let patterns: Vec<String> = match std::env::args().skip(1).find(|it| !it.starts_with('-')) {
        Some(path) => std::fs::read_to_string(path)
            .unwrap()
            .lines()
            .map(Into::into)
            .collect(),
        None => [corpus::cases(), corpus::standards()]
            .concat()
            .into_iter()
            .filter_map(|case| case.known)
            .collect(),
    };
    // For each kind of mutant, how many were told from their pattern, and how many differ from it.
    let mut counts = BTreeMap::<&str, [usize; 2]>::new();
    let mut sizes = Vec::new();
    for pattern in &patterns {
        let language = Language::regex(pattern).unwrap();
        let examples = language.examples().unwrap();
        sizes.push(examples.accepted().len() + examples.rejected().len());
        let ast = Parser::new().parse(pattern).unwrap();
        for (kind, text) in ast::visit(
            &ast,
            Mutants {
                pattern,
                found: Vec::new(),
            },
        )
        .unwrap()
        {
            let Ok(mutant) = regex::Regex::new(&format!("^(?:{text})$")) else {
                continue;
            };
            let is_told = examples
                .accepted()
                .iter()
                .any(|word| !mutant.is_match(word))
                || examples.rejected().iter().any(|word| mutant.is_match(word));
            let differs = is_told
                || !language
                    .compare(&Language::regex(&text).unwrap())
                    .unwrap()
                    .is_equal();
            for kind in [kind, "all"] {
                let [told, differing] = counts.entry(kind).or_default();
                *told += usize::from(is_told);
                *differing += usize::from(differs);
            }
        }
    }
    sizes.sort_unstable();
    println!(
        "{} patterns, with a median of {} words",
        sizes.len(),
        sizes[sizes.len() / 2]
    );
    for (kind, [told, differing]) in counts {
        println!(
            "{kind:8}{told:6} of {differing:6}  {:.1}%",
            100.0 * told as f64 / differing as f64
        );
    }
}

/// Every pattern that is one mistake away, with the kind of mistake.
struct Mutants<'a> {
    pattern: &'a str,
    found: Vec<(&'static str, String)>,
}

impl Mutants<'_> {
    fn add(&mut self, kind: &'static str, span: Span, text: &str) {
        let mut mutant = self.pattern.to_owned();
        mutant.replace_range(span.start.offset..span.end.offset, text);
        self.found.push((kind, mutant));
    }
}

fn neighbours(number: u32) -> impl Iterator<Item = u32> {
    number.checked_sub(1).into_iter().chain([number + 1])
}

impl ast::Visitor for Mutants<'_> {
    type Output = Vec<(&'static str, String)>;
    type Err = ();

    fn finish(self) -> Result<Self::Output, ()> {
        Ok(self.found)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), ()> {
        let Ast::Repetition(repetition) = ast else {
            return Ok(());
        };
        let counts: Vec<_> = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => {
                self.add("lost ?", repetition.op.span, "");
                return Ok(());
            }
            RepetitionKind::ZeroOrMore => vec!["+".to_owned()],
            RepetitionKind::OneOrMore => vec!["*".to_owned(), "{2,}".to_owned()],
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => {
                neighbours(count).map(|it| format!("{{{it}}}")).collect()
            }
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => {
                neighbours(min).map(|it| format!("{{{it},}}")).collect()
            }
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => {
                let of_min = neighbours(min).map(|it| format!("{{{it},{max}}}"));
                of_min
                    .chain(neighbours(max).map(|it| format!("{{{min},{it}}}")))
                    .collect()
            }
        };
        counts
            .iter()
            .for_each(|count| self.add("count", repetition.op.span, count));
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        if let ClassSetItem::Range(range) = item {
            for end in [&range.start, &range.end] {
                for code in neighbours(end.c.into()) {
                    self.add("range", end.span, &format!(r"\x{{{code:X}}}"));
                }
            }
        }
        Ok(())
    }
}
