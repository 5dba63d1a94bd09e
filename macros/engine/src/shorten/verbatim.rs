//! Offers the user's own regex as a candidate, so that the search cannot make it longer.

use nfa2regex_common::limits;
use nfa2regex_kernel::Expr;

use super::judge::{self, Extent};
use super::{Form, Found, Outcome};
use crate::solve::TooBig;
use crate::{Algebra, Options};

/// The user's expression is printed to compare it even if it seems longer by half, up to this many
/// characters, since `(?i:...)` may cover more of it.
const MAX_FLAG_SAVING: usize = 2_000;

/// Puts the user's own `expr` in the place of the pattern found, unless that one is better.
pub fn keep_if_no_worse(
    algebra: &mut Algebra,
    searched: Result<Outcome, TooBig>,
    expr: Expr,
    options: &Options,
) -> Result<Outcome, TooBig> {
    let facts = algebra.facts(expr);
    let found = searched.as_ref().ok().map(|outcome| outcome.best.finished);
    let to_beat = found.map_or(options.max_pattern_len, |found| algebra.size(found));
    if found == Some(expr)
        || facts.size > to_beat.saturating_add(MAX_FLAG_SAVING.min(to_beat / 2))
        || facts.depth > limits::DEPTH
    {
        return searched;
    }
    let extent = Extent::of(algebra, expr, options);
    let is_better = match (found, &searched) {
        (Some(found), Ok(outcome)) => {
            let rival = Extent::of(algebra, found, options);
            if rival == extent {
                outcome.best.form != Form::Verbatim
                    && (judge::is_unambiguous(algebra, expr)
                        || !judge::is_unambiguous(algebra, found))
            } else {
                !rival.fits_in(extent)
            }
        }
        _ => extent.length <= options.max_pattern_len,
    };
    if !is_better || options.search && !judge::suits_search(algebra, expr, false) {
        return searched;
    }
    let mut tried = searched.map_or(Vec::new(), |outcome| outcome.tried);
    tried.retain(|&(form, _)| form != Form::Verbatim);
    tried.push((Form::Verbatim, facts.size));
    Ok(Outcome {
        best: Found::of_expr(Form::Verbatim, expr),
        tried,
        laws: Vec::new(),
    })
}
