//! Exact decisions about languages, within a work budget.

mod antichain;
mod priority;

pub use priority::{Flaw, search_flaw};

use crate::Algebra;
use crate::alphabet::UNPRINTABLE;
use crate::automata::{Classes, Nfa};
use crate::limits::{self, Budget, Exhausted};

/// A word, as symbols.
pub type Word = Vec<u32>;

/// What to look for in the left language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sought {
    /// A word that the right one lacks.
    Difference,
    /// A word that the right one has too.
    Overlap,
}

/// A word that tells two languages apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Difference {
    OnlyLeft(Word),
    OnlyRight(Word),
}

/// A shortest word of the `sought` kind, and of those a legible one.
pub fn witness(
    algebra: &Algebra,
    left: &Nfa,
    right: &Nfa,
    sought: Sought,
) -> Result<Option<Word>, Exhausted> {
    let budget = &mut Budget::new(limits::PROOF_WORK);
    let classes = Classes::new(algebra, &[left, right], budget)?;
    witness_over(algebra, &classes, left, right, sought, budget)
}

/// A shortest word in just one of the languages, or `None` if they are equal.
pub fn difference(
    algebra: &Algebra,
    left: &Nfa,
    right: &Nfa,
) -> Result<Option<Difference>, Exhausted> {
    let budget = &mut Budget::new(limits::PROOF_WORK);
    let classes = Classes::new(algebra, &[left, right], budget)?;
    let only = |left, right| {
        witness_over(
            algebra,
            &classes,
            left,
            right,
            Sought::Difference,
            &mut budget.clone(),
        )
    };
    Ok(match (only(left, right), only(right, left)) {
        (Ok(Some(left)), Ok(Some(right))) if right.len() < left.len() => {
            Some(Difference::OnlyRight(right))
        }
        (Ok(Some(word)), _) => Some(Difference::OnlyLeft(word)),
        (_, Ok(Some(word))) => Some(Difference::OnlyRight(word)),
        (left, right) => left.and(right).map(|_| None)?,
    })
}

fn witness_over(
    algebra: &Algebra,
    classes: &Classes,
    left: &Nfa,
    right: &Nfa,
    sought: Sought,
    budget: &mut Budget,
) -> Result<Option<Word>, Exhausted> {
    let mut search =
        |usable: Vec<bool>| antichain::shortest(classes, &usable, left, right, sought, budget);
    let Some(mut word) = search(vec![true; classes.count()])? else {
        return Ok(None);
    };
    let examples: Vec<_> = classes
        .sets
        .iter()
        .map(|set| algebra.alphabet.example(set))
        .collect();
    for worst in [UNPRINTABLE - 1, 0] {
        if word.iter().any(|&class| examples[class as usize].0 > worst) {
            match search(examples.iter().map(|&(rank, _)| rank <= worst).collect()) {
                Ok(Some(legible)) if legible.len() == word.len() => word = legible,
                _ => break,
            }
        }
    }
    Ok(Some(
        word.iter()
            .map(|&class| examples[class as usize].1)
            .collect(),
    ))
}

#[cfg(test)]
mod tests {
    use nfa2regex_runtime::print::Unit;

    use super::*;
    use crate::testing::nfa;

    fn compare(left: &str, right: &str) -> String {
        let algebra = &mut Algebra::new(Unit::Char);
        let (left, right) = (nfa(algebra, left), nfa(algebra, right));
        match difference(algebra, &left, &right).unwrap() {
            None => "equal".to_owned(),
            Some(Difference::OnlyLeft(word)) => {
                format!("left {}", algebra.alphabet.show_word(&word))
            }
            Some(Difference::OnlyRight(word)) => {
                format!("right {}", algebra.alphabet.show_word(&word))
            }
        }
    }

    #[test]
    fn wrong_patterns_get_a_shortest_witness() {
        assert_eq!(compare("a(b|cd)", "ab|cd"), r#"right "cd""#);
        assert_eq!(compare("(aa)*", "(aa)+"), r#"left """#);
        assert_eq!(
            compare("a{0,40}", "a*"),
            format!("right {:?}", "a".repeat(41))
        );
        assert_eq!(compare(r"[^\s\S]", ""), r#"right """#);
    }

    #[test]
    fn witnesses_are_legible() {
        assert_eq!(compare(r"\x00|[\x01-z]", "a"), r#"left "b""#);
        assert_eq!(compare(r"\x00|bb", "a{3}"), r#"left "\u{0}""#);
    }

    #[test]
    fn an_exponential_dfa_is_never_built() {
        assert_eq!(compare("[ab]*a[ab]{70}", "(a*b)*a+[ab]{70}"), "equal");
    }
}
