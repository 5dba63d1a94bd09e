//! Tells what the search for a short pattern did.

use super::mermaid;
use super::page::Page;
use crate::shorten::{Form, Outcome};
use crate::solve::Merge;

pub fn write(page: &mut Page, Outcome { best, tried, laws }: &Outcome) {
    page.paragraph("## The search\n\nStates were eliminated from these forms of the automaton:");
    let line =
        |&(form, size): &(Form, usize)| format!("- {}: a pattern of size {size}", describe(form));
    page.paragraph(&tried.iter().map(line).collect::<Vec<_>>().join("\n"));

    page.paragraph("### The form");
    page.paragraph(&format!("The pattern comes from {}.", describe(best.form)));
    if best.form != Form::Written {
        page.rename(
            (0..best.graph.states)
                .map(|state| format!("p{state}"))
                .collect(),
        );
    }
    mermaid::write(page, Some(&best.graph));

    page.paragraph("### The order");
    if !best.order.is_empty() {
        page.paragraph(&format!(
            "Removed in this order: {}.",
            page.list(&best.order)
        ));
    }
    if !best.spine.is_empty() {
        let (which, spine) = (
            if best.order.is_empty() {
                "the states"
            } else {
                "the rest"
            },
            page.list(&best.spine),
        );
        page.paragraph(&format!(
            "Each path took {which} in the order that suited it. For the outermost loops, that was {spine}."
        ));
    }
    if best.merge == Merge::LongestFirst {
        page.paragraph(
            "Paths through a removed state were put before those that stop short of it.",
        );
    }

    page.paragraph("### The rewrites");
    if laws.is_empty() {
        page.paragraph("No law shortened a label on the way.");
    } else {
        page.paragraph("These laws shortened labels on the way:");
        page.block(|_, index| laws[index].formula().to_owned(), laws.len());
    }
    if best.eliminated != best.finished {
        page.paragraph(
            "A last pass sorted the branches, and rolled repeats into counts where that is shorter:",
        );
        page.block(
            |page, index| page.expr([best.eliminated, best.finished][index]),
            2,
        );
    }
}

fn describe(form: Form) -> &'static str {
    match form {
        Form::Written => "the automaton as written",
        Form::MinimalDfa => "its minimal DFA",
        Form::Reversal => "the minimal DFA of its reversal, turned round",
        Form::Reshaped => "an NFA pruned from its universal automaton",
    }
}
