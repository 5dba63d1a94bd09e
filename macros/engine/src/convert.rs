//! From an automaton to a proved pattern.

use nfa2regex_runtime::print::{Style, Unit};
use nfa2regex_runtime::{Dialect, Unsupported};

use crate::algebra::PrintError;
use crate::automata::{Automaton, Nfa};
use crate::prove::{self, Difference};
use crate::shorten::{self, Finisher, Outcome};
use crate::solve::{self, Graph, Method, TooBig, Trace};
use crate::{Algebra, Expr, Message, Options, Remedy, limits, read};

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

impl From<ConvertError> for Message {
    fn from(error: ConvertError) -> Self {
        let or_no_pattern = |message: Self| {
            message.remedy(
                Remedy::switch("no_pattern"),
                "does everything but find a pattern",
            )
        };
        match error {
            ConvertError::TooLong { limit } => or_no_pattern(
                Self::new(format!(
                    "the pattern would be longer than the limit of {limit} characters"
                ))
                .remedy(
                    Remedy::option(
                        "max_pattern_len",
                        limit.saturating_mul(10).min(u32::MAX as usize),
                    ),
                    "raises the limit",
                ),
            ),
            ConvertError::TooDeep => or_no_pattern(Self::new(format!(
                "the pattern would nest deeper than the limit of {}",
                limits::DEPTH
            ))),
            ConvertError::TooManyEdges => Self::new(format!(
                "with its words and counts spelt out, the automaton passes the limit of {} edges",
                limits::EDGES
            ))
            .help("lower the counts, or write a loop"),
            ConvertError::TooManyForMatrix => Self::new(format!(
                "the matrix method has a limit of {} states",
                limits::MATRIX_STATES
            ))
            .remedy(Remedy::option("method", "elimination"), "has no such limit"),
            ConvertError::NoSearchPattern => Self::new(format!(
                "a pattern for searching needs the DFA, which passes the limit of {} states",
                shorten::SEARCH_SUBSETS
            ))
            .remedy(
                Remedy::Without("search"),
                "gives a pattern for whole inputs",
            )
            .in_code("`longest_prefix` finds the longest match without a DFA"),
            ConvertError::Unsupported(reason) => {
                Self::new(reason.to_string()).help("choose another dialect, or narrow the labels")
            }
            ConvertError::Wrong(how) => or_no_pattern(
                Self::new(format!("the pattern failed its proof: {how}"))
                    .note("this is a bug in nfa2regex"),
            ),
        }
    }
}

/// Finds a pattern for `automaton`, and proves it.
pub fn convert(
    algebra: &mut Algebra,
    automaton: &Automaton,
    options: &Options,
) -> Result<Conversion, ConvertError> {
    let nfa = Nfa::of_automaton(algebra, automaton)
        .map_err(|_| ConvertError::TooManyEdges)?
        .untagged();
    let solution = solve(algebra, automaton, &nfa, options)?;
    print_and_prove(algebra, &nfa, solution, options)
}

/// Prints `solution`, reads the text back and proves it equal to `nfa`.
pub fn print_and_prove(
    algebra: &mut Algebra,
    nfa: &Nfa,
    solution: Solution,
    options: &Options,
) -> Result<Conversion, ConvertError> {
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
            verify(algebra, nfa, &twin, Dialect::Textbook)?
        }
        dialect => verify(algebra, nfa, &pattern, dialect)?,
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
