//! From an automaton to a proved pattern.

use std::fmt;

use nfa2regex_runtime::print::{Style, Unit};
use nfa2regex_runtime::{Dialect, Unsupported};

use crate::algebra::PrintError;
use crate::automata::{Automaton, Nfa};
use crate::prove::{self, Difference};
use crate::shorten::{self, Finisher, Outcome};
use crate::solve::{self, Graph, Method, TooBig, Trace};
use crate::{Algebra, Expr, Options, limits, read};

/// An expression for an automaton, not yet printed or proved.
#[derive(Debug)]
pub struct Solution {
    pub expr: Expr,
    pub derivation: Derivation,
}

#[derive(Debug)]
pub enum Derivation {
    Method(Method, Trace),
    Search(Outcome),
}

#[derive(Debug)]
pub struct Conversion {
    pub solution: Solution,
    pub pattern: String,
    pub anchored: String,
    /// False only if the proof ran out of budget.
    pub verified: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ConvertError {
    TooLong {
        limit: usize,
    },
    TooDeep,
    TooManyEdges,
    TooManyForMatrix,
    NoSearchPattern,
    Unsupported(Unsupported),
    /// The proof failed, which is a bug here. Says how.
    Wrong(String),
}

impl fmt::Display for ConvertError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MATCHER: &str = "use `#[nfa(no_pattern)]` for the matcher alone";
        match self {
            Self::TooLong { limit } => write!(
                f,
                "the pattern would be longer than the limit of {limit} characters\n\
                 help: raise the limit with `#[nfa(max_pattern_len = N)]`, or {MATCHER}"
            ),
            Self::TooDeep => write!(
                f,
                "the pattern would nest deeper than the limit of {}\nhelp: {MATCHER}",
                limits::DEPTH
            ),
            Self::TooManyEdges => write!(
                f,
                "with its words and counts spelt out, the automaton passes the limit of {} edges\n\
                 help: lower the counts, or write a loop",
                limits::EDGES
            ),
            Self::TooManyForMatrix => write!(
                f,
                "the matrix method has a limit of {} states\n\
                 help: use `method = elimination` or `method = arden`",
                limits::MATRIX_STATES
            ),
            Self::NoSearchPattern => write!(
                f,
                "`search` needs the automaton's DFA, which passes the limit of {} states\n\
                 help: remove `search`, and find the longest match with `longest_prefix`",
                shorten::SEARCH_SUBSETS
            ),
            Self::Unsupported(reason) => {
                write!(
                    f,
                    "{reason}\nhelp: choose another dialect, or narrow the labels"
                )
            }
            Self::Wrong(how) => {
                write!(
                    f,
                    "the pattern failed its proof: {how}\nnote: this is a bug in nfa2regex; {MATCHER}"
                )
            }
        }
    }
}

/// Converts, prints, reads the text back and proves it equal to `automaton`.
pub fn convert(
    algebra: &mut Algebra,
    automaton: &Automaton,
    options: &Options,
) -> Result<Conversion, ConvertError> {
    let nfa = Nfa::of_automaton(algebra, automaton)
        .map_err(|_| ConvertError::TooManyEdges)?
        .untagged();
    let solution = solve(algebra, automaton, &nfa, options)?;
    let limit = options.max_pattern_len;
    let print = |algebra: &Algebra, style, room| match algebra.print(solution.expr, style, room) {
        Ok(text) => Ok(text),
        Err(PrintError::TooLong(_)) => Err(ConvertError::TooLong { limit }),
        Err(PrintError::Unsupported(reason)) => Err(ConvertError::Unsupported(reason)),
    };
    let style = Style::new(
        options.dialect.unwrap_or(algebra.unit().default_dialect()),
        algebra.unit(),
    );
    let pattern = print(algebra, style, limit)?;
    let anchored = print(
        algebra,
        Style {
            anchored: true,
            ..style
        },
        usize::MAX,
    )?;
    let verified = match style.dialect {
        // LaTeX is textbook notation with other glyphs, and has no reader of its own.
        Dialect::Latex => {
            let twin = print(
                algebra,
                Style {
                    dialect: Dialect::Textbook,
                    ..style
                },
                usize::MAX,
            )?;
            verify(algebra, &nfa, &twin, Dialect::Textbook)?
        }
        dialect => verify(algebra, &nfa, &pattern, dialect)?,
    };
    Ok(Conversion {
        solution,
        pattern,
        anchored,
        verified,
    })
}

/// Finds an expression for `automaton`, whose labels are spelt out in `nfa`.
pub fn solve(
    algebra: &mut Algebra,
    automaton: &Automaton,
    nfa: &Nfa,
    options: &Options,
) -> Result<Solution, ConvertError> {
    let graph = Graph::of_automaton(algebra, automaton);
    let limit = options.max_pattern_len;
    let solution = match options.method {
        Some(method) => {
            let mut trace = Trace::new(options.explain);
            solve::solve(algebra, &graph, method, &options.order, limit, &mut trace).map(|expr| {
                let expr = Finisher::new(false).pattern(algebra, expr);
                Solution {
                    expr,
                    derivation: Derivation::Method(method, trace),
                }
            })
        }
        None => shorten::shorten(algebra, graph, nfa, options).map(|outcome| Solution {
            expr: outcome.best.finished,
            derivation: Derivation::Search(outcome),
        }),
    };
    match solution {
        Ok(solution) if algebra.facts(solution.expr).depth <= limits::DEPTH => Ok(solution),
        Ok(_) | Err(TooBig::Depth) => Err(ConvertError::TooDeep),
        Err(TooBig::Length) => Err(ConvertError::TooLong { limit }),
        Err(TooBig::MatrixStates) => Err(ConvertError::TooManyForMatrix),
        Err(TooBig::Search) => Err(ConvertError::NoSearchPattern),
    }
}

/// Whether `pattern` was proved equal to `nfa` within the budget.
fn verify(
    algebra: &mut Algebra,
    nfa: &Nfa,
    pattern: &str,
    dialect: Dialect,
) -> Result<bool, ConvertError> {
    let unit = algebra.unit();
    let read = match dialect {
        Dialect::Rust => read::rust_pattern(algebra, pattern, true),
        Dialect::Posix => {
            read::rust_pattern(algebra, &read::posix_to_rust(pattern), unit == Unit::Char)
        }
        Dialect::Textbook => read::textbook_pattern(algebra, pattern),
        _ => read::rust_pattern(algebra, pattern, unit == Unit::Char),
    };
    let expr = read.map_err(|error| {
        ConvertError::Wrong(format!("it cannot be read back ({})", error.message))
    })?;
    let Ok(printed) = Nfa::of_expr(algebra, expr) else {
        return Ok(false);
    };
    let (side, word) = match prove::difference(algebra, nfa, &printed) {
        Ok(Some(Difference::OnlyLeft(word))) => ("automaton", word),
        Ok(Some(Difference::OnlyRight(word))) => ("pattern", word),
        outcome => return Ok(outcome.is_ok()),
    };
    Err(ConvertError::Wrong(format!(
        "only the {side} accepts {}",
        algebra.alphabet.show_word(&word)
    )))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_pattern_is_an_error_with_its_witness() {
        let algebra = &mut Algebra::new(Unit::Char);
        let nfa = crate::testing::nfa(algebra, "(ab)*");
        let wrong = |how: &str| Err(ConvertError::Wrong(how.to_owned()));
        assert_eq!(verify(algebra, &nfa, "(?:ab)*", Dialect::Rust), Ok(true));
        assert_eq!(
            verify(algebra, &nfa, "(ab)+", Dialect::Posix),
            wrong(r#"only the automaton accepts """#)
        );
        assert_eq!(
            verify(algebra, &nfa, "(ab+b)*", Dialect::Textbook),
            wrong(r#"only the pattern accepts "b""#)
        );
        assert_eq!(
            verify(algebra, &nfa, "(ab", Dialect::Java),
            wrong("it cannot be read back (unclosed group)")
        );
    }
}
