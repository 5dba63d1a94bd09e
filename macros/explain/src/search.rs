//! Describes what the search for a short pattern did.

use nfa2regex_engine::shorten::{Form, Found, Outcome};
use nfa2regex_engine::solve::{Merge, Trace};
use nfa2regex_engine::{Algebra, Law};
use nfa2regex_kernel::{Unit, read};

use super::document::{Block, Formula, Marks, Writer};
use super::text::Text;
use super::{Notation, method};

/// The search keeps no steps, so they are made by eliminating its best form again.
pub struct Replay {
    trace: Trace,
    /// Whether it comes to the pattern that the search's own elimination did.
    is_exact: bool,
}

impl Replay {
    #[cfg(feature = "diagram")]
    pub fn new(algebra: &mut Algebra, best: &Found, max_len: usize) -> Option<Self> {
        use nfa2regex_engine::solve::{Method, solve};

        let order = [&best.order[..], &best.pivot_order].concat();
        let mut trace = Trace::new(true);
        if !trace.wants_all(best.graph.states) {
            return None;
        }
        let method = Method::Elimination;
        let expr = solve(algebra, &best.graph, method, &order, max_len, &mut trace).ok()?;
        let is_exact = expr == best.eliminated || expr == best.finished;
        Some(Self { trace, is_exact })
    }
}

pub fn write(writer: &mut Writer, outcome: &Outcome, replay: Option<&Replay>) {
    writer.push(Block::Section("The search"));
    writer.paragraph("States were eliminated from each of these automata for the language:");
    let item = |&(form, size): &(Form, usize)| {
        Text::from(describe(form)).words(format!(": a pattern of size {size}"))
    };
    writer.push(Block::List(outcome.tried.iter().map(item).collect()));
    form(writer, &outcome.best);
    if replay.is_none() {
        writer.figure(Some(&outcome.best.graph), Marks::default());
    }
    order(writer, &outcome.best);
    if let Some(Replay { trace, is_exact }) = replay {
        if !is_exact {
            writer.paragraph(
                "The steps below keep to one order and merge edges at once, as on paper. They end \
                 in another pattern for the same language.",
            );
        }
        method::steps(writer, trace);
    }
    rewrites(writer, outcome);
}

fn form(writer: &mut Writer, best: &Found) {
    writer.step("The automaton that was chosen");
    let text = Text::from("The pattern comes from ").words(describe(best.form));
    if best.form == Form::Written {
        writer.paragraph(text.words("."));
    } else {
        writer.paragraph(text.words(". Its states have new names."));
        let names = (0..best.graph.states).map(|state| format!("p{state}"));
        writer.rename(&names.collect::<Vec<_>>());
    }
}

fn order(writer: &mut Writer, best: &Found) {
    writer.step("The order");
    let mut remaining = "the states";
    if !best.order.is_empty() {
        let text = Text::from("Removed in this order: ").then(writer.names(&best.order));
        writer.paragraph(text.words("."));
        remaining = "the rest";
    }
    if !best.pivot_order.is_empty() {
        let text = Text::from("Each path took ")
            .words(remaining)
            .words(" in the order that suited it. For the outermost loops, that was ")
            .then(writer.names(&best.pivot_order));
        writer.paragraph(text.words("."));
    }
    if best.merge == Merge::LongestFirst {
        writer.paragraph(
            "Paths through a removed state were put before those that stop short of it.",
        );
    }
}

fn rewrites(writer: &mut Writer, Outcome { best, laws, .. }: &Outcome) {
    writer.step("The rewrites");
    let notation = writer.notation;
    let laws: Vec<_> = laws.iter().filter_map(|&it| law(notation, it)).collect();
    if laws.is_empty() {
        writer.paragraph("No law shortened a label on the way.");
    } else {
        writer.paragraph("These laws shortened labels on the way:");
        writer.push(Block::Formulas(laws));
    }
    let last_pass = [best.eliminated, best.finished].map(|expr| writer.expr(expr));
    if last_pass[0] != last_pass[1] {
        writer.paragraph(
            "A last pass sorted the branches, and rolled repeats into counts where that is shorter:",
        );
        writer.formulas(&last_pass, |_, expr| Formula {
            head: Text::default(),
            body: Text::default().code(expr),
        });
    }
}

/// `None` if the law says nothing in this notation, as `a|b = [ab]` does in a textbook's.
fn law(notation: Notation, law: Law) -> Option<Formula> {
    let (_, identity) = law.formula().split_once(':')?;
    let mut identity = identity.trim_start().to_owned();
    let name = law.formula().strip_suffix(&identity)?;
    if notation.is_textbook() {
        let translate = |side: &str| {
            let mut algebra = Algebra::new(Unit::Char);
            let expr = read::rust_pattern(&mut algebra, &side.replace('ε', "(?:)"), true).ok()?;
            Some(notation.over(&algebra).expr(expr, usize::MAX))
        };
        let (left, right) = identity.split_once(" = ")?;
        let sides = [translate(left)?, translate(right)?];
        identity = (sides[0] != sides[1]).then(|| sides.join(" = "))?;
    }
    Some(Formula {
        head: Text::default().words(name),
        body: Text::default().code(identity),
    })
}

fn describe(form: Form) -> &'static str {
    match form {
        Form::Written => "the automaton as written",
        Form::MinimalDfa => "its minimal DFA",
        Form::Reversal => "the minimal DFA of the reversed words, with its arrows reversed",
        Form::Reshaped => "a small NFA that a random search found",
        Form::Verbatim => "the expression exactly as written",
        Form::Residual => "a small NFA from its DFA (a residual automaton)",
        Form::ReversedResidual => {
            "a small NFA from the DFA of the reversed words (a residual automaton)"
        }
        Form::Cut => "its words cut into a front and a suffix, each solved alone",
        Form::Halved => "a smaller automaton, with the bound on the length halved again and again",
        Form::Definitions => "its labels, with each definition in them shortened first",
        Form::Parts => "the best pattern of the others, with parts of it solved again",
    }
}
