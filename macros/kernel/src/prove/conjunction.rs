//! Proves that the parts of a split together have the automaton's language.
//!
//! Each text is read back as its engine would read it in a search, so any text may come before or after it,
//! unless that end is anchored. The operators `&` and `-` join those languages and the bounds on the length.
//! The result is then compared with the automaton, as one pattern is.

use nfa2regex_runtime::print::Style;

use super::printed::{Refutation, over_possible_symbols, verify_expr};
use crate::automata::Nfa;
use crate::operators::{Operator, product};
use crate::{Arena, Dialect, Expr, Node, Symbols, read};

/// The words whose length is within bounds, in which a search finds every required pattern and no
/// forbidden one. In a dialect that has no anchors, a pattern is found only if it matches the whole word.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conjunction {
    pub min_len: usize,
    pub max_len: Option<usize>,
    pub required: Vec<String>,
    pub forbidden: Vec<String>,
}

/// Whether `claim` was proved to have the language of `nfa`. False means that work ran out.
pub fn verify_conjunction(
    arena: &mut Arena,
    nfa: &Nfa,
    claim: &Conjunction,
    dialect: Dialect,
) -> Result<bool, Refutation> {
    let symbols = read::possible_symbols(dialect).unwrap_or(Symbols::all(arena.unit()));
    let any = arena.set(&symbols);
    let text = arena.verbatim(Node::Repeat(any, 0, None));
    let mut operands = Vec::new();
    for (operator, patterns) in [
        (Operator::And, &claim.required),
        (Operator::Minus, &claim.forbidden),
    ] {
        for pattern in patterns {
            operands.push((operator, read_searched(arena, pattern, dialect, text)?));
        }
    }
    // The length multiplies the states, so it comes last.
    let (Ok(min), Ok(max)) = (
        claim.min_len.try_into(),
        claim.max_len.map(u32::try_from).transpose(),
    ) else {
        return Ok(false);
    };
    operands.push((Operator::And, arena.verbatim(Node::Repeat(any, min, max))));

    let mut joined = text;
    for (operator, operand) in operands {
        match product(arena, joined, operator, operand) {
            Ok(product) => joined = product.label,
            Err(_) => return Ok(false),
        }
    }
    let nfa = over_possible_symbols(arena, nfa, dialect);
    verify_expr(arena, &nfa, joined, false)
}

/// The words in which a search finds `pattern`. `text` matches any word.
fn read_searched(
    arena: &mut Arena,
    pattern: &str,
    dialect: Dialect,
    text: Expr,
) -> Result<Expr, Refutation> {
    let (start, end) = anchors(dialect);
    let has_start = pattern.starts_with(start);
    // After an odd number of backslashes, what looks like the anchor is quoted.
    let has_end = pattern.strip_suffix(end).is_some_and(|rest| {
        end.is_empty() || (rest.len() - rest.trim_end_matches('\\').len()).is_multiple_of(2)
    });
    // With the missing anchor supplied, the reader checks that the other one holds every branch.
    let completed = match (has_start, has_end) {
        (true, false) => format!("{pattern}{end}"),
        (false, true) => format!("{start}{pattern}"),
        _ => pattern.to_owned(),
    };
    let mut style = Style::new(dialect, arena.unit());
    style.anchored = has_start || has_end;
    let body = read::printed_pattern(arena, &completed, style).map_err(|error| {
        Refutation::Wrong(format!("a part cannot be read back ({})", error.message))
    })?;
    let margin = |is_anchored| if is_anchored { Expr::EPSILON } else { text };
    Ok(arena.sequence(&[margin(has_start), body, margin(has_end)]))
}

/// What ties a match to the start and to the very end of the text.
pub fn anchors(dialect: Dialect) -> (&'static str, &'static str) {
    match dialect {
        Dialect::Rust | Dialect::JavaScript | Dialect::Re2 | Dialect::Posix => ("^", "$"),
        Dialect::Python => (r"\A", r"\Z"),
        Dialect::Pcre | Dialect::Java => (r"\A", r"\z"),
        _ => ("", ""),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Unit;

    fn verdict(
        language: &str,
        (min_len, max_len): (usize, Option<usize>),
        required: &[&str],
        forbidden: &[&str],
    ) -> Result<bool, Refutation> {
        let owned = |patterns: &[&str]| patterns.iter().map(|&it| it.to_owned()).collect();
        let claim = Conjunction {
            min_len,
            max_len,
            required: owned(required),
            forbidden: owned(forbidden),
        };
        let arena = &mut Arena::new(Unit::Char);
        let nfa = crate::fixtures::nfa(arena, language);
        verify_conjunction(arena, &nfa, &claim, Dialect::Rust)
    }

    #[test]
    fn a_fault_in_any_part_is_caught() {
        let check = |lengths, required, forbidden| {
            verdict("b[ab]{1,3}", lengths, &[required], &[forbidden])
        };
        assert_eq!(check((2, Some(4)), "^[ab]*$", "^a"), Ok(true));
        for (lengths, required, forbidden) in [
            ((1, Some(4)), "^[ab]*$", "^a"),
            ((2, Some(5)), "^[ab]*$", "^a"),
            ((2, None), "^[ab]*$", "^a"),
            ((2, Some(4)), "^[ab]*", "^a"),
            ((2, Some(4)), "[ab]*$", "^a"),
            ((2, Some(4)), "^[ab]*$", "a"),
            ((2, Some(4)), "^[ab]*$", "^a$"),
        ] {
            let verdict = check(lengths, required, forbidden);
            assert!(verdict.is_err(), "{lengths:?} {required} {forbidden}");
        }
    }

    #[test]
    fn an_anchor_is_read_as_its_engine_reads_it() {
        let check = |language, required| verdict(language, (0, None), &[required], &[]);
        assert_eq!(check(r"(?s).*a\$.*", r"a\$"), Ok(true));
        assert_eq!(check(r"(?s).*a\\", r"a\\$"), Ok(true));
        assert_eq!(check("(?s)(a|bc).*", "^(?:a|bc)"), Ok(true));
        assert!(check("(?s)(a|bc).*", "^a|bc").is_err());
        assert!(check("(?s).*(a|bc)", "a|bc$").is_err());
    }
}
