//! The proof of a pattern's text: read it back as its engine would, and compare it with the automaton.

use std::borrow::Cow;

use nfa2regex_common::limits::{self, Budget};
use nfa2regex_runtime::print::Style;

use super::{Difference, Flaw, difference, search_flaw};
use crate::automata::Nfa;
use crate::{Arena, Dialect, Expr, read};

/// What is said of two printed texts.
#[derive(Clone, Copy)]
pub struct Claim<'a> {
    pub pattern: &'a str,
    pub anchored: &'a str,
    pub dialect: Dialect,
    /// Whether they also keep the promises of `search`.
    pub search: bool,
}

/// How a [`Claim`] is false.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refutation {
    /// A text cannot be read, or has another language. Says how.
    Wrong(String),
    UnfitForSearch(Flaw),
}

/// Whether both texts were proved to have the language of `nfa`. False means that work ran out.
pub fn verify(arena: &mut Arena, nfa: &Nfa, claim: Claim) -> Result<bool, Refutation> {
    let mut style = Style::new(claim.dialect, arena.unit());
    let pattern = read_back(arena, claim.pattern, style)?;
    style.anchored = true;
    let anchored = read_back(arena, claim.anchored, style)?;

    let nfa = over_possible_symbols(arena, nfa, claim.dialect);
    let mut proved = verify_expr(arena, &nfa, pattern, claim.search)?;
    if anchored != pattern {
        proved &= verify_expr(arena, &nfa, anchored, claim.search)?;
    }
    Ok(proved)
}

/// The same for one text.
pub fn verify_text(
    arena: &mut Arena,
    nfa: &Nfa,
    text: &str,
    style: Style,
    search: bool,
) -> Result<bool, Refutation> {
    let expr = read_back(arena, text, style)?;
    let nfa = over_possible_symbols(arena, nfa, style.dialect);
    verify_expr(arena, &nfa, expr, search)
}

fn read_back(arena: &mut Arena, text: &str, style: Style) -> Result<Expr, Refutation> {
    read::printed_pattern(arena, text, style).map_err(|error| {
        let which = if style.anchored {
            "its anchored form"
        } else {
            "it"
        };
        Refutation::Wrong(format!("{which} cannot be read back ({})", error.message))
    })
}

/// `nfa` without the symbols that never reach the dialect's engine.
pub(super) fn over_possible_symbols<'a>(
    arena: &mut Arena,
    nfa: &'a Nfa,
    dialect: Dialect,
) -> Cow<'a, Nfa> {
    let Some(possible) = read::possible_symbols(dialect) else {
        return Cow::Borrowed(nfa);
    };
    let mut nfa = nfa.clone();
    for edges in &mut nfa.edges {
        edges.retain_mut(|(label, _)| {
            if let Some(symbols) = arena.as_set(*label)
                && !symbols.is_subset(&possible)
            {
                *label = arena.set(&symbols.intersection(&possible));
            }
            *label != Expr::EMPTY
        });
    }
    Cow::Owned(nfa)
}

pub(super) fn verify_expr(
    arena: &Arena,
    nfa: &Nfa,
    expr: Expr,
    search: bool,
) -> Result<bool, Refutation> {
    let Ok(printed) = Nfa::of_expr(arena, expr) else {
        return Ok(false);
    };
    let only = |side: &str, word: &[u32]| {
        let word = arena.alphabet.show_word(word);
        Err(Refutation::Wrong(format!("only the {side} accepts {word}")))
    };
    let equal = match difference(arena, nfa, &printed) {
        Ok(Some(Difference::OnlyLeft(word))) => return only("automaton", &word),
        Ok(Some(Difference::OnlyRight(word))) => return only("pattern", &word),
        outcome => outcome.is_ok(),
    };
    if !search {
        return Ok(equal);
    }
    match search_flaw(arena, &printed, &mut Budget::new(limits::PROOF_WORK)) {
        Ok(Some(flaw)) => Err(Refutation::UnfitForSearch(flaw)),
        outcome => Ok(equal && outcome.is_ok()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Dialect::*;
    use crate::Unit;

    fn verdict(language: &str, claim: Claim) -> Result<bool, Refutation> {
        let arena = &mut Arena::new(Unit::Char);
        let nfa = crate::fixtures::nfa(arena, language);
        verify(arena, &nfa, claim)
    }

    /// Both texts are right, and each fails with `fault` planted in place of `sound`.
    #[track_caller]
    fn assert_caught(dialect: Dialect, language: &str, sound: &str, fault: &str) {
        let arena = &mut Arena::new(Unit::Char);
        let expr = crate::fixtures::parse(arena, language);
        let [pattern, anchored] = [false, true].map(|anchored| {
            let mut style = Style::new(dialect, Unit::Char);
            style.anchored = anchored;
            arena.print(expr, style, usize::MAX).unwrap()
        });
        let check = |pattern: &str, anchored: &str| {
            let search = false;
            verdict(
                language,
                Claim {
                    pattern,
                    anchored,
                    dialect,
                    search,
                },
            )
        };
        assert_eq!(check(&pattern, &anchored), Ok(true), "{pattern}");
        assert!(anchored.contains(sound), "{anchored}");
        let misprinted = anchored.replace(sound, fault);
        assert!(check(&pattern, &misprinted).is_err(), "{misprinted}");
        if pattern.contains(sound) {
            let misprinted = pattern.replace(sound, fault);
            assert!(check(&misprinted, &anchored).is_err(), "{misprinted}");
        }
    }

    #[test]
    fn planted_anchors_are_caught() {
        for dialect in [Rust, Pcre, JavaScript, Python, Java, Re2] {
            assert_caught(dialect, "ab|cd", "(?:ab|cd)", "ab|cd");
        }
        assert_caught(Posix, "ab|cd", "(ab|cd)", "ab|cd");
        assert_caught(Rust, "ab", "^", "");
        assert_caught(Rust, "ab", "$", "");
        assert_caught(Rust, r"a\\", r"\\$", r"\$");
        assert_caught(Pcre, "ab", r"\z", "$");
        assert_caught(Java, "ab", r"\z", r"\Z");
        assert_caught(Python, "ab", r"\Z", r"\z");
        assert_caught(Xsd, "ab", "ab", "^ab$");
    }

    #[test]
    fn planted_escapes_are_caught() {
        assert_caught(Python, r"\x{E0001}", r"\U000E0001", r"\x{E0001}");
        assert_caught(JavaScript, r"\x{E0001}", r"\u{E0001}", r"\x{E0001}");
        assert_caught(JavaScript, "a/", r"\/", "/");
        assert_caught(Pcre, r"\uFFFF", r"\x{FFFF}", r"\uFFFF");
        assert_caught(Re2, r"\uFFFF", r"\x{FFFF}", r"\uFFFF");
        assert_caught(Xsd, r"\t", r"\t", r"\x09");
        assert_caught(Xsd, r"\$", "[$]", r"\$");
        assert_caught(Posix, r"\t", "\t", r"\t");
        assert_caught(Textbook, r"a\+b", r"\+", "+");
        assert_caught(Latex, " ", r"{\sqcup}", r"\texttt{\char32}");
        assert_caught(Latex, "%", r"\mathtt{\%}", r"\texttt{%}");
        assert_caught(Latex, "a*", "^*", "*");
    }

    #[test]
    fn planted_classes_are_caught() {
        assert_caught(JavaScript, ".", r"[^\n]", ".");
        assert_caught(Java, ".", r"[^\n]", ".");
        assert_caught(Rust, "(?s:.)", "(?s:.)", ".");
        assert_caught(Rust, "[0-9]", "[0-9]", r"\d");
        assert_caught(Python, "[0-9]", "[0-9]", r"\d");
        assert_caught(Re2, "[a-cx-z]", "x-z", "[x-z]");
        assert_caught(Java, "[&a]", "&", "&&");
        assert_caught(JavaScript, "[(a]", r"\(", "(");
        assert_caught(Posix, "[a-c]", "abc", "a-c");
        assert_caught(Posix, r"[\\n]", r"\\", r"\");
        assert_caught(Xsd, r"[\[-\]]", r"\[\\\]", r"\[-\]");
    }

    #[test]
    fn planted_flags_groups_and_counts_are_caught() {
        assert_caught(Rust, "(?i-u)mask", "(?i-u:", "(?i:");
        assert_caught(Python, "(?i-u)mint", "(?ai:", "(?i:");
        assert_caught(Pcre, "(?i-u)abck", ")[Kk]", "k)");
        assert_caught(JavaScript, "(?i-u)ab", "[Aa][Bb]", "(?i:ab)");
        assert_caught(Xsd, "(ab)*", "(", "(?:");
        assert_caught(Java, "(a+)?", "(?:a+)?", "a+?");
        assert_caught(Posix, "a{300}", "a{255}a{45}", "a{300}");
        assert_caught(Re2, "(a{40}){30}", "{25}(?:a{40}){5}", "{30}");
    }

    #[test]
    fn a_wrong_pattern_has_its_witness() {
        let check = |pattern, dialect| {
            let claim = Claim {
                pattern,
                anchored: pattern,
                dialect,
                search: false,
            };
            verdict("(ab)*", claim)
        };
        let wrong = |how: &str| Err(Refutation::Wrong(how.to_owned()));
        assert_eq!(
            check("(ab)+", Xsd),
            wrong(r#"only the automaton accepts """#)
        );
        assert_eq!(
            check("(ab+b)*", Textbook),
            wrong(r#"only the pattern accepts "b""#)
        );
        assert_eq!(
            check("(?:ab", Java),
            wrong("it cannot be read back (a `)` is missing)")
        );
    }

    #[test]
    fn search_is_checked_on_the_text() {
        let claim = Claim {
            pattern: "a{0,255}a{0,45}b",
            anchored: "^a{0,255}a{0,45}b$",
            dialect: Posix,
            search: true,
        };
        let ambiguous = Refutation::UnfitForSearch(Flaw::Ambiguous(vec![97]));
        assert_eq!(verdict("a{0,300}b", claim), Err(ambiguous));
    }
}
