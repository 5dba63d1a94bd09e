//! Converts an automaton to a pattern, and has the kernel prove it.

use nfa2regex_common::{Message, Remedy, limits};
use nfa2regex_kernel::arena::PrintError;
use nfa2regex_kernel::automata::{Automaton, Nfa};
use nfa2regex_kernel::prove::{self, Claim, Refutation};
use nfa2regex_runtime::print::Style;
use nfa2regex_runtime::{Dialect, Unsupported};

use crate::shorten::{self, Finisher, Outcome};
use crate::solve::{self, Graph, Method, TooBig, Trace};
use crate::{Algebra, Options, Rewritten};

/// No engine compiles a pattern this long, so an error stops advising a higher limit.
const HOPELESS_LEN: usize = 10_000_000;

/// An expression for an automaton, not yet printed or proved.
#[derive(Debug)]
pub struct Solution {
    pub expr: Rewritten,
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
    TooMuchWork {
        limit: usize,
    },
    TooDeep,
    TooManyEdges,
    TooManyForMatrix,
    /// The DFA that `search` needs exceeds a limit of so many of these things.
    NoSearchPattern(usize, &'static str),
    /// With its counts split for this dialect, the pattern breaks a promise of `search`.
    UnfitForSearch(Dialect),
    Unsupported(Unsupported),
    /// The proof failed, which is a bug here. Says how.
    Wrong(String),
}

impl From<ConvertError> for Message {
    fn from(error: ConvertError) -> Self {
        let or_no_search = |message: Self| {
            message.remedy(
                Remedy::Without("search"),
                "gives a pattern for whole inputs",
            )
        };
        match error {
            ConvertError::TooLong { limit } => too_long("the pattern would be longer than", limit),
            ConvertError::TooMuchWork { limit } => too_long(
                "no pattern was found in the work that is allowed for",
                limit,
            ),
            ConvertError::TooDeep => or_no_pattern(Self::new(format!(
                "the pattern would nest deeper than the limit of {}",
                limits::DEPTH
            ))),
            ConvertError::TooManyEdges => Self::new(format!(
                "with its words and counts spelt out, the automaton exceeds the limit of {} edges",
                limits::EDGES
            ))
            .help("lower the counts, or write a loop"),
            ConvertError::TooManyForMatrix => Self::new(format!(
                "the matrix method has a limit of {} states",
                limits::MATRIX_STATES
            ))
            .remedy(Remedy::option("method", "elimination"), "has no such limit"),
            ConvertError::NoSearchPattern(limit, things) => {
                let fault = Self::new(format!(
                    "a pattern for searching needs the DFA, which exceeds the limit of {limit} \
                     {things}"
                ));
                or_no_search(fault)
                    .in_code("`longest_prefix` finds the longest match without a DFA")
            }
            ConvertError::UnfitForSearch(dialect) => {
                let fault = Self::new(format!(
                    "with its counts split for the {dialect} dialect, the pattern does not suit \
                     searching"
                ));
                or_no_search(fault.help("choose another dialect, or lower the counts"))
            }
            ConvertError::Unsupported(reason) => unsupported(&reason),
            ConvertError::Wrong(how) => or_no_pattern(
                Self::new(format!("the pattern failed its proof: {how}"))
                    .note("this is a bug in nfa2regex"),
            ),
        }
    }
}

fn or_no_pattern(message: Message) -> Message {
    message.remedy(
        Remedy::switch("no_pattern"),
        "does everything but find a pattern",
    )
}

fn too_long(fault: &str, limit: usize) -> Message {
    let mut message = Message::new(format!("{fault} the limit of {limit} characters"));
    if limit < HOPELESS_LEN {
        message = message.remedy(
            Remedy::option("max_pattern_len", 10 * limit),
            "raises the limit",
        );
    }
    or_no_pattern(message)
}

fn unsupported(reason: &Unsupported) -> Message {
    let message = Message::new(reason.to_string());
    if !reason.__is_newline() {
        return message.help("choose another dialect, or leave those symbols out");
    }
    message
        .note("nor can it leave one out, as `.` and `\\S` do in a regex")
        .help(r"a line has no newline, so write `(?s:.)` for `.`, `[ \t]` for `\s` and `[^ \t]` for `\S`; the flag `s` does the same for every `.`")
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
    let solution = solve(algebra, automaton, options)?;
    print_and_prove(algebra, &nfa, solution, options)
}

/// Prints `solution`, reads the texts back and proves them equal to `nfa`.
pub fn print_and_prove(
    algebra: &mut Algebra,
    nfa: &Nfa,
    mut solution: Solution,
    options: &Options,
) -> Result<Conversion, ConvertError> {
    let dialect = options.dialect.unwrap_or(algebra.unit().default_dialect());
    let search = options.search && options.method.is_none();
    let split = algebra.split_counts(solution.expr.0, dialect, search);
    if algebra.facts(split).depth <= limits::DEPTH {
        solution.expr = Rewritten(split);
    } else if search {
        return Err(ConvertError::TooDeep);
    }

    let limit = options.max_pattern_len;
    let print = |style, room| match algebra.print(solution.expr.0, style, room) {
        Ok(text) => Ok(text),
        Err(PrintError::TooLong(_)) => Err(ConvertError::TooLong { limit }),
        Err(PrintError::Unsupported(reason)) => Err(ConvertError::Unsupported(reason)),
    };
    let mut style = Style::new(dialect, algebra.unit());
    let [mut pattern, mut anchored] = [String::new(), String::new()];
    if options.only_anchored != Some(true) {
        pattern = print(style, limit)?;
    }
    if options.only_anchored != Some(false) {
        style.anchored = true;
        // The limit is on the pattern without its anchors, if that is printed.
        let room = options.only_anchored.map_or(usize::MAX, |_| limit);
        anchored = print(style, room)?;
    }

    let proof = match options.only_anchored {
        None => prove::verify(
            algebra,
            nfa,
            Claim {
                pattern: &pattern,
                anchored: &anchored,
                dialect,
                search,
            },
        ),
        Some(true) => prove::verify_text(algebra, nfa, &anchored, style, search),
        Some(false) => prove::verify_text(algebra, nfa, &pattern, style, search),
    };
    let verified = proof.map_err(|refutation| match refutation {
        Refutation::Wrong(how) => ConvertError::Wrong(how),
        Refutation::UnfitForSearch(_) => ConvertError::UnfitForSearch(dialect),
    })?;
    Ok(Conversion {
        solution,
        pattern,
        anchored,
        verified,
    })
}

/// Finds an expression for `automaton`.
pub fn solve(
    algebra: &mut Algebra,
    automaton: &Automaton,
    options: &Options,
) -> Result<Solution, ConvertError> {
    let limit = options.max_pattern_len;
    let solution = match options.method {
        Some(method) => {
            let graph = Graph::of_automaton(algebra, automaton);
            let mut trace = Trace::new(options.explain);
            solve::solve(algebra, &graph, method, &options.order, limit, &mut trace).map(|expr| {
                let expr = Finisher::new(false).pattern(algebra, expr);
                Solution {
                    expr: Rewritten(expr),
                    derivation: Derivation::Method(method, trace),
                }
            })
        }
        None => shorten::shorten(algebra, automaton, options).map(|outcome| Solution {
            expr: Rewritten(outcome.best.finished),
            derivation: Derivation::Search(outcome),
        }),
    };
    match solution {
        Ok(solution) if algebra.facts(solution.expr.0).depth <= limits::DEPTH => Ok(solution),
        Ok(_) | Err(TooBig::Depth) => Err(ConvertError::TooDeep),
        Err(TooBig::Length) => Err(ConvertError::TooLong { limit }),
        Err(TooBig::MatrixStates) => Err(ConvertError::TooManyForMatrix),
        Err(TooBig::Work) => Err(ConvertError::TooMuchWork { limit }),
        Err(TooBig::Search) => Err(ConvertError::NoSearchPattern(
            limits::SEARCH_SUBSETS,
            "states",
        )),
        Err(TooBig::SearchWork(steps)) => Err(ConvertError::NoSearchPattern(steps, "steps")),
    }
}
