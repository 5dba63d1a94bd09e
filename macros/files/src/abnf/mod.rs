//! Reads a rule of an ABNF grammar as a label.
//!
//! `document` finds the rules in each text, and `parse` reads them. `rules` settles what each name
//! means. `recursion` sorts the rules that are needed into systems of equations, and `lower` makes an
//! expression of them with the help of `equations`.
//!
//! The `abnf` crate is not used. Its tree has no positions for errors to point at, and it has no `#`
//! lists. It takes a file whole and unindented, and it would add `nom` to every user's cold build.

mod document;
mod equations;
mod lower;
mod parse;
mod recursion;
mod rules;
mod tree;

use nfa2regex_kernel::{Arena, Expr};

pub use tree::{Cause, Fault, Spot};

use crate::{Settings, page};
use document::Document;
use lower::Lowering;
use recursion::Systems;
use rules::Rules;
use tree::{Element, Ends};

/// The rules of some files. A mistake in a rule matters only once that rule is needed.
pub struct Grammar<'a>(Rules<'a>);

/// The language of a rule.
pub struct Language<'a> {
    pub label: Expr,
    /// The parts of `label` that are rules, each after those that it uses.
    pub rules: Vec<Expr>,
    /// A rule that nests deeper in the grammar than `label` allows.
    pub cut: Option<&'a str>,
}

impl<'a> Grammar<'a> {
    /// The first of `texts` is the grammar itself, and the others supply what it lacks.
    pub fn new(texts: &[&'a str]) -> Self {
        Self(Rules::new(texts))
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.0.all.iter().map(|rule| rule.name.text)
    }

    /// The language of `rule`, or else of the one rule that no other uses. A rule may stand inside
    /// itself `depth` times. With no depth, nesting is a fault.
    pub fn language(
        &self,
        arena: &mut Arena,
        rule: Option<&str>,
        depth: Option<u32>,
    ) -> Result<Language<'a>, Vec<Fault>> {
        let Self(rules) = self;
        let root = match rule {
            None => rules.top()?,
            Some(name) => rules.by_name(name, 0).ok_or_else(|| {
                let cause = Cause::Undefined(name.to_owned());
                vec![Fault { spot: None, cause }]
            })?,
        };
        let systems = Systems::new(rules, root)?;
        let mut lowering = Lowering::new(arena, rules, &systems, depth);
        let label = lowering.rule(root, rules.all[root].name.spot);
        Ok(Language {
            label: label.map_err(|fault| vec![*fault])?,
            cut: lowering.cut.map(|rule| rules.all[rule].name.text),
            rules: lowering.lowered,
        })
    }
}

/// Whether `text` is a grammar rather than a drawing or a table.
pub fn is_grammar(text: &str) -> bool {
    let document = Document::read(0, text);
    let definitions = &document.definitions;
    let bodies: Vec<_> = definitions.iter().flat_map(|it| &it.body).collect();
    let (mut leaves, mut has_terminal) = (0, false);
    for body in &bodies {
        body.leaves(Ends::BOTH, &mut |leaf, _| {
            leaves += 1;
            has_terminal |= match leaf {
                Element::Reference(it) => rules::is_core(it.word.text),
                _ => true,
            };
        });
    }
    let reads_as_abnf = has_terminal
        && 2 * bodies.len() >= definitions.len()
        && 2 * document.like_statements < definitions.len();
    if reads_as_abnf && !document.has_prose {
        return true;
    }
    // Other formats have `name = value` too, and a page may show a grammar beside its automaton.
    let has_rules = document.is_labelled || reads_as_abnf && leaves > bodies.len();
    has_rules && page::read(text, &Settings::default()).is_err()
}
