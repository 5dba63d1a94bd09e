//! Lines beside a table that say where it starts and accepts: `Start state: q0`, `F = {q1, q2}`.

use nfa2regex_common::collections::Set;

use super::cell::Name;
use super::{Table, is_among};
use crate::drawing::{Drawing, End, Line};
use crate::{Problem, excerpt};

const START_TERMS: &str =
    "start,initial,start state,start states,initial state,initial states,starting state";
const FINAL_TERMS: &str = "f,final,accept,accepting,final state,final states,accept state,accept states,\
                           accepting state,accepting states";

/// Marks the states that such lines name, among all the `lines` of the page that holds `table`.
pub fn apply(drawing: &mut Drawing, table: &Table, lines: &[Line]) {
    let rows = table.rows.iter().chain([&table.header]);
    let own: Set<_> = rows
        .filter(|row| row.cells.len() > 1)
        .map(|row| row.line)
        .collect();
    for &(line, text) in lines.iter().filter(|(line, _)| !own.contains(line)) {
        let Some((end, list)) = declaration(text) else {
            continue;
        };
        let words = list.split(|c: char| c.is_whitespace() || ",;{}`\"$".contains(c));
        let words = words
            .map(|word| word.trim_end_matches('.'))
            .filter(|word| !["", "and"].contains(word));
        let states: Vec<_> = words
            .map(|word| drawing.find(&Name::of(word).text))
            .collect();
        if !states.contains(&None) {
            states
                .into_iter()
                .flatten()
                .for_each(|state| drawing.mark(end, state));
        } else if states.iter().any(Option::is_some) {
            let cause = format!(
                "{} is left out, as it is not just a list of states",
                excerpt(text.trim())
            );
            drawing.warnings.push(Problem::new(
                line,
                cause,
                "list only the names, or mark them in the table",
            ));
        }
    }
}

fn declaration(line: &str) -> Option<(End, &str)> {
    let (term, list) = line.split_once([':', '='])?;
    let term = term
        .trim_matches(|c: char| !c.is_alphanumeric())
        .trim_end_matches("(s");
    let end = if is_among(START_TERMS, term) {
        End::Start
    } else {
        is_among(FINAL_TERMS, term).then_some(End::Final)?
    };
    Some((end, list.trim_start_matches("**")))
}
