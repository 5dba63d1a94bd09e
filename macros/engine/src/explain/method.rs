//! Tells the recorded steps of a classical method.

use super::mermaid;
use super::page::Page;
use crate::algebra::Binding;
use crate::solve::{Change, Equation, Method, Step, Trace};
use crate::{Expr, Unit};

pub fn write(page: &mut Page, method: Method, trace: &Trace) {
    page.paragraph(match method {
        Method::Elimination => {
            "## State elimination\n\nRemoving a state turns each edge around it into `old | in loop* out`."
        }
        Method::Arden => {
            "## Arden's lemma\n\n\
             Each state has an equation for the words that it accepts. The least solution of `X = A X | B` \
             is `X = A* B`."
        }
        Method::Matrix => {
            "## The matrix method\n\n\
             The words that the states accept form the least solution of `q = a | H q`, which is `q = H* \
             a`."
        }
    });
    page.abridged = trace.abridged;
    for step in &trace.steps {
        if page.has_room() || matches!(step, Step::Languages(_)) {
            write_step(page, step);
        }
    }
}

fn write_step(page: &mut Page, step: &Step) {
    match step {
        Step::Trimmed(states) => page.paragraph(&format!(
            "No accepted word passes through {}.",
            page.list(states)
        )),
        Step::Wrapped(graph) => {
            let (source, sink) = (page.list(&[page.source()]), page.list(&[page.sink()]));
            page.paragraph(&format!(
                "### Add a fresh start {source} and a fresh end {sink}"
            ));
            mermaid::write(page, graph.as_ref());
        }
        Step::Removed {
            state,
            looped,
            changes,
            left,
        } => {
            page.paragraph(&format!("### Remove {}", page.list(&[*state])));
            page.block(
                |page, index| change(page, &changes[index], *looped),
                changes.len(),
            );
            mermaid::write(page, left.as_ref());
        }
        Step::System(equations) => equations_under(page, "### The system".to_owned(), equations),
        Step::Lemma { before, after } => {
            let heading = format!("### Apply Arden's lemma to {}", page.list(&[before.0]));
            equations_under(page, heading, &[before.clone(), after.clone()]);
        }
        Step::Vanished(before) => {
            let heading = format!("### {} is empty, and drops out", page.list(&[before.0]));
            equations_under(page, heading, std::slice::from_ref(before));
        }
        Step::Substituted { state, results } => equations_under(
            page,
            format!("### Substitute {}", page.list(&[*state])),
            results,
        ),
        Step::Matrices { states, h, a, star } => {
            matrix(page, "H", states, states, h);
            matrix(
                page,
                "a",
                states,
                &[page.sink()],
                &a.iter().map(|&entry| vec![entry]).collect::<Vec<_>>(),
            );
            matrix(page, "H*", states, states, star);
        }
        Step::Languages(languages) => {
            page.paragraph("### The language of each state");
            let line = |page: &Page, index: usize| {
                format!(
                    "{} = {}",
                    page.name(languages[index].0),
                    page.expr(languages[index].1)
                )
            };
            page.block(line, languages.len());
        }
    }
}

/// The union sign between formulas, which matches the one inside them.
fn or(page: &Page) -> &'static str {
    if page.algebra.unit() == Unit::Variant {
        " + "
    } else {
        " | "
    }
}

fn change(page: &Page, change: &Change, looped: Expr) -> String {
    let [into, out] = [change.into, change.out].map(|expr| page.operand(expr, Binding::Concat));
    let (old, looped, new) = (
        page.expr(change.old),
        page.operand(looped, Binding::Atom),
        page.expr(change.new),
    );
    format!(
        "{} → {}:  {old}{}{into} {looped}* {out}  =  {new}",
        page.name(change.from),
        page.name(change.to),
        or(page)
    )
}

fn equations_under(page: &mut Page, heading: String, equations: &[Equation]) {
    page.paragraph(&heading);
    page.block(
        |page, index| equation(page, &equations[index]),
        equations.len(),
    );
}

fn equation(page: &Page, (state, terms): &Equation) -> String {
    /// More terms than this could not fit on a line anyway.
    const MOST: usize = 400;
    let term = |&(coefficient, variable): &(Expr, usize)| match coefficient {
        _ if variable == page.sink() => page.expr(coefficient),
        Expr::EPSILON => page.name(variable).to_owned(),
        _ => format!(
            "{} {}",
            page.operand(coefficient, Binding::Concat),
            page.name(variable)
        ),
    };
    let terms: Vec<_> = terms.iter().take(MOST).map(term).collect();
    format!(
        "{} = {}",
        page.name(*state),
        if terms.is_empty() {
            "∅".to_owned()
        } else {
            terms.join(or(page))
        }
    )
}

/// A grid if that is narrow enough to read, and otherwise the entries that are not ∅, a line each.
fn matrix(page: &mut Page, name: &str, rows: &[usize], columns: &[usize], entries: &[Vec<Expr>]) {
    const MAX_WIDTH: usize = 100;
    page.paragraph(&format!("### {}", super::page::span(name)));
    let header = [""]
        .into_iter()
        .chain(columns.iter().map(|&column| page.name(column)))
        .map(str::to_owned)
        .collect();
    let row = |(&state, entries): (&usize, &Vec<Expr>)| {
        [page.name(state).to_owned()]
            .into_iter()
            .chain(entries.iter().map(|&entry| page.expr(entry)))
            .collect()
    };
    let grid: Vec<Vec<String>> = [header]
        .into_iter()
        .chain(rows.iter().zip(entries).map(row))
        .collect();
    let width = |column: usize| {
        grid.iter()
            .map(|row| row[column].chars().count() + 2)
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<_> = (0..=columns.len()).map(width).collect();
    let lines: Vec<String> = if widths.iter().sum::<usize>() <= MAX_WIDTH {
        let pad = |row: &Vec<String>| {
            row.iter()
                .zip(&widths)
                .map(|(cell, &width)| format!("{cell:width$}"))
                .collect::<String>()
        };
        grid[usize::from(name == "a")..]
            .iter()
            .map(|row| pad(row).trim_end().to_owned())
            .collect()
    } else {
        let cells = grid[1..].iter().flat_map(|row| {
            grid[0]
                .iter()
                .zip(row)
                .skip(1)
                .map(move |(column, cell)| (&row[0], column, cell))
        });
        cells
            .filter(|(_, _, cell)| *cell != "∅")
            .map(|(row, column, cell)| format!("{name}[{row}, {column}] = {cell}"))
            .collect()
    };
    page.block(|_, index| lines[index].clone(), lines.len());
}
