//! The derivation of a pattern, in Markdown.

mod mermaid;
mod method;
mod page;
mod search;

use crate::automata::Automaton;
use crate::{Algebra, Conversion, Derivation};
use page::{Page, fenced};

pub use page::code_block;

/// The comment by which the Mermaid reader knows how our diagrams write their labels.
pub const MERMAID_MARK: &str = "%% nfa2regex: each label is a regex";

pub fn explanation(algebra: &Algebra, automaton: &Automaton, conversion: &Conversion) -> String {
    let mut page = Page::new(algebra, automaton.names.clone());
    match &conversion.solution.derivation {
        Derivation::Method(method, trace) => method::write(&mut page, *method, trace),
        Derivation::Search(outcome) => search::write(&mut page, outcome),
    }
    page.finish(conversion)
}
