//! Describes the steps that a classical method took.

use nfa2regex_engine::solve::{Change, Equation, Method, Step, Trace};
use nfa2regex_kernel::Expr;
use nfa2regex_kernel::arena::Binding;

use super::document::{Block, Formula, Marks, Matrix, Writer};
use super::text::Text;

pub fn write(writer: &mut Writer, method: Method, trace: &Trace, starts: &[usize], result: Expr) {
    introduce(writer, method);
    steps(writer, trace);
    // What leads from the last step to the result.
    match trace.steps.last() {
        Some(Step::Languages(_)) if !starts.is_empty() => {
            let text = Text::from("The automaton accepts the words of ").then(writer.names(starts));
            writer.paragraph(text.words(", where it starts."));
        }
        Some(Step::Removed { changes, .. }) if !writer.abridged => {
            let differs = |change: &Change| writer.expr(change.new) != writer.expr(result);
            if changes.iter().any(differs) {
                writer.paragraph("The last label, sorted and simplified once more, is the result.");
            }
        }
        _ => {}
    }
}

pub fn steps(writer: &mut Writer, trace: &Trace) {
    writer.abridged |= trace.abridged;
    for (index, step) in trace.steps.iter().enumerate() {
        if writer.has_room() || matches!(step, Step::Languages(_)) {
            let next = match trace.steps.get(index + 1) {
                Some(&Step::Removed { state, .. }) => Some(state),
                _ => None,
            };
            write_step(writer, step, next);
        }
    }
}

fn introduce(writer: &mut Writer, method: Method) {
    let or = writer.notation.or();
    let (heading, rule) = match method {
        Method::Elimination => (
            "State elimination",
            Text::from("Removing a state turns each edge around it into ")
                .code(format!("old{or}in loop* out"))
                .words(". Those four are the labels of the edge itself, the edge into the state, its loop, and the edge out of it"),
        ),
        Method::Arden => (
            "Arden's lemma",
            Text::from("Each state has an equation for the words that it accepts. ")
                .words("The least solution of ")
                .code(format!("X = A X{or}B"))
                .words(" is ")
                .code("X = A* B"),
        ),
        Method::Matrix => (
            "The matrix method",
            Text::from("The words that the states accept form the least solution of ")
                .code(format!("q = a{or}H q"))
                .words(", which is ")
                .code("q = H* a")
                .words(". For its star, a matrix is split as ")
                .code("M = [A B; C D]")
                .words(". With ")
                .code(format!("R = A{or}B D* C"))
                .words(", ")
                .code(format!("M* = [R*  R* B D*; D* C R*  D*{or}D* C R* B D*]")),
        ),
    };
    writer.push(Block::Section(heading));
    writer.paragraph(rule.words(". Each expression is simplified as it is formed."));
}

/// `next` is the state that the following step removes.
fn write_step(writer: &mut Writer, step: &Step, next: Option<usize>) {
    let about = |writer: &Writer, words, state| Text::from(words).then(writer.names(&[state]));
    let heading = |name, meaning| Text::default().code(name).words(meaning);
    match step {
        Step::Trimmed(states) => {
            let text = Text::from("No accepted word passes through ").then(writer.names(states));
            writer.paragraph(text.words("."));
        }
        Step::Wrapped(graph) => {
            let start = about(writer, "Add a fresh start ", writer.source());
            writer.step(start.then(about(writer, " and a fresh end ", writer.sink())));
            let changed = Vec::new();
            writer.figure(graph.as_ref(), Marks { next, changed });
        }
        Step::Removed {
            state,
            looped,
            changes,
            left,
        } => {
            writer.step(about(writer, "Remove ", *state));
            writer.formulas(changes, |writer, it| change(writer, it, *looped));
            let changed = changes.iter().map(|it| (it.from, it.to)).collect();
            writer.figure(left.as_ref(), Marks { next, changed });
        }
        Step::System(equations) => {
            writer.step("The system");
            writer.formulas(equations, equation);
        }
        Step::Lemma { before, after } => {
            writer.step(about(writer, "Apply Arden's lemma to ", before.0));
            writer.formulas(&[before, after], |writer, it| equation(writer, it));
        }
        Step::Vanished(before) => {
            writer.step(writer.names(&[before.0]).words(" is empty, and drops out"));
            writer.formulas(std::slice::from_ref(before), equation);
        }
        Step::Substituted { state, results } => {
            writer.step(about(writer, "Substitute ", *state));
            writer.formulas(results, equation);
        }
        Step::Matrices { states, h, a } => {
            let a: Vec<_> = a.iter().map(|&entry| vec![entry]).collect();
            writer.step(heading("H", ", the labels from each state to each"));
            matrix(writer, "H", states, states, h);
            writer.step(heading("a", ", what each state accepts by itself"));
            matrix(writer, "a", states, &[], &a);
        }
        Step::Blocks {
            upper,
            lower,
            d_star,
            round_trips,
            star,
        } => {
            let states = [&upper[..], lower].concat();
            writer.step(Text::from("The star for ").then(writer.names(&states)));
            let blocks = Text::default()
                .code("A")
                .words(" is the block for ")
                .then(writer.names(upper));
            writer.paragraph(
                blocks
                    .words(", and ")
                    .code("D")
                    .words(" for ")
                    .then(writer.names(lower))
                    .words("."),
            );
            matrix(writer, "D*", lower, lower, d_star);
            matrix(writer, "R", upper, upper, round_trips);
            matrix(writer, "M*", &states, &states, star);
        }
        Step::Star(states, star) => {
            writer.step(heading("H*", ", the paths from each state to each"));
            matrix(writer, "H*", states, states, star);
        }
        Step::Languages(languages) => {
            writer.step("The language of each state");
            writer.formulas(languages, |writer, &(state, language)| Formula {
                head: writer.variable(state).code(" = "),
                body: Text::default().code(writer.expr(language)),
            });
        }
    }
}

fn change(writer: &Writer, change: &Change, looped: Expr) -> Formula {
    let notation = writer.notation;
    let operand = |expr, binding| notation.operand(expr, binding, writer.room.expr);
    let path = [
        operand(change.into, Binding::Concat),
        operand(looped, Binding::Atom) + notation.star(),
        operand(change.out, Binding::Concat),
    ];
    let from = writer.variable(change.from).code(notation.arrow());
    Formula {
        head: from.then(writer.variable(change.to)).code(":  "),
        body: Text::default()
            .code(writer.expr(change.old))
            .code(notation.or())
            .code(path.join(notation.times()))
            .code("  ")
            .code(format!("=  {}", writer.expr(change.new))),
    }
}

fn equation(writer: &Writer, (state, terms): &Equation) -> Formula {
    let notation = writer.notation;
    let term = |&(coefficient, variable): &(Expr, usize)| match coefficient {
        _ if variable == writer.sink() => Text::default().code(writer.expr(coefficient)),
        Expr::EPSILON => writer.variable(variable),
        _ => Text::default()
            .code(notation.operand(coefficient, Binding::Concat, writer.room.expr))
            .code(notation.times())
            .then(writer.variable(variable)),
    };
    let mut body = match terms.first() {
        Some(first) => term(first),
        None => Text::default().code(writer.expr(Expr::EMPTY)),
    };
    for later in terms.iter().skip(1) {
        body = body.code(notation.or());
        // A line has the room of eight expressions.
        if body.plain().len() > 8 * writer.room.expr {
            body = body.code("…");
            break;
        }
        body = body.then(term(later));
    }
    Formula {
        head: writer.variable(*state).code(" = "),
        body,
    }
}

fn matrix(
    writer: &mut Writer,
    name: &'static str,
    rows: &[usize],
    columns: &[usize],
    entries: &[Vec<Expr>],
) {
    let names = |states: &[usize]| {
        let name = |&state| writer.variable(state).plain();
        states.iter().map(name).collect()
    };
    let row = |row: &Vec<Expr>| row.iter().map(|&entry| writer.expr(entry)).collect();
    let matrix = Matrix {
        name,
        rows: names(rows),
        columns: names(columns),
        entries: entries.iter().map(row).collect(),
        zero: writer.expr(Expr::EMPTY),
    };

    writer.push(Block::Matrix(matrix));
}
