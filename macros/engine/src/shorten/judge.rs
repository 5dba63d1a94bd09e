//! Measures what the search compares patterns by: their size in the chosen dialect, and whether they are
//! ambiguous.

use nfa2regex_common::limits::{self, Budget};
use nfa2regex_kernel::Expr;
use nfa2regex_kernel::arena::{HUGE, PrintError};
use nfa2regex_kernel::automata::Nfa;
use nfa2regex_kernel::prove::{Flaw, search_flaw};
use nfa2regex_runtime::print::Style;

use crate::{Algebra, Options};

/// The steps for a check that a candidate may fail harmlessly: so many, and so many for each NFA state.
const BRIEF_CHECK: usize = 100_000;
const BRIEF_CHECK_PER_STATE: usize = 200;
/// The work of building and checking one state of a pattern's NFA.
const CHECK_WORK_PER_STATE: usize = 10;

/// A printed pattern's extent. Patterns compare by size, and then by length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Extent {
    /// In characters, with `(?:` as one.
    pub size: usize,
    /// In characters.
    pub length: usize,
}

impl Extent {
    pub const UNBOUNDED: Self = Self {
        size: usize::MAX,
        length: usize::MAX,
    };

    /// A pattern that is too long, or that the dialect cannot write, comes after every other.
    pub fn of(algebra: &mut Algebra, expr: Expr, options: &Options) -> Self {
        let style = Style::new(options.dialect_for(algebra.unit()), algebra.unit());
        let facts = algebra.facts(expr);
        let split = algebra.split_counts(expr, style.dialect, options.search);
        let expr = if algebra.facts(split).depth <= limits::DEPTH {
            split
        } else {
            expr
        };
        algebra.charge(facts.size.min(options.max_pattern_len));
        match algebra.print(expr, style, options.max_pattern_len) {
            Ok(text) => {
                let length = text.chars().count();
                let size = length - 2 * text.matches("(?:").count();
                Self { size, length }
            }
            Err(PrintError::TooLong(_) | PrintError::Unsupported(_)) => Self {
                size: HUGE + facts.size,
                length: HUGE + facts.length(),
            },
        }
    }

    pub fn fits_in(self, other: Self) -> bool {
        self.size <= other.size && self.length <= other.length
    }
}

/// Whether a brief check shows that `expr` matches no word in two ways.
pub fn is_unambiguous(algebra: &mut Algebra, expr: Expr) -> bool {
    let Ok(mut nfa) = Nfa::of_expr(algebra, expr) else {
        return false;
    };
    // With no match to stop short at, two paths that meet are the only flaw.
    nfa.tags.fill(None);
    flaw(algebra, &nfa, false) == Some(None)
}

/// Whether `expr` keeps the promises of `search`. One that was built to gets a `thorough` check.
pub fn suits_search(algebra: &mut Algebra, expr: Expr, thorough: bool) -> bool {
    Nfa::of_expr(algebra, expr).is_ok_and(|nfa| flaw(algebra, &nfa, thorough) == Some(None))
}

/// `None` if the check ran out of work.
fn flaw(algebra: &mut Algebra, nfa: &Nfa, thorough: bool) -> Option<Option<Flaw>> {
    let steps = if thorough {
        limits::PROOF_WORK
    } else {
        BRIEF_CHECK + BRIEF_CHECK_PER_STATE * nfa.states()
    };
    algebra.charge(CHECK_WORK_PER_STATE * nfa.states());
    search_flaw(algebra, nfa, &mut Budget::new(steps)).ok()
}
