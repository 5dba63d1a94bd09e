//! A table with a row for each transition.

use nfa2regex_common::collections::Set;

use super::cell::Name;
use super::rows::Row;
use super::states::States;
use crate::Problem;
use crate::drawing::Drawing;
use crate::words::{is_among, normal};

/// The headings of the source, the symbol and the target.
const HEADINGS: [&str; 3] = [
    "from source state current currentstate presentstate fromstate src q",
    "symbol input label read event on inputsymbol char character letter a",
    "to target next destination nextstate nextstates newstate tostate dst dest q'",
];

/// The columns of the source, the symbol and the target, if `header` names all three.
pub fn columns(header: &Row) -> Option<[usize; 3]> {
    let headings: Vec<_> = header.cells.iter().map(|it| normal(&it.text)).collect();
    let column = |at: usize| headings.iter().position(|it| is_among(HEADINGS[at], it));
    Some([column(0)?, column(1)?, column(2)?])
}

/// Under `state, read, next`, the last two may also be events, with a state in each cell.
pub fn could_be_grid(header: &Row, rows: &[Row], [source, symbol, _]: [usize; 3]) -> bool {
    let cell = |row: &Row, column| Name::of(row.text(column));
    let names: Set<_> = rows.iter().map(|row| cell(row, source).key()).collect();
    let is_state = |name: &Name| name.is_no_move() || names.contains(&name.key());
    let holds_states =
        |row| is_state(&cell(row, symbol)) || cell(row, symbol).members().iter().all(is_state);
    header.text(source).eq_ignore_ascii_case("state")
        && names.len() == rows.len()
        && rows.iter().all(holds_states)
}

pub fn read(mut states: States, rows: &[Row], columns: [usize; 3]) -> Result<Drawing, Problem> {
    let [source, symbol, target] = columns;
    let mut sources = Vec::new();
    for row in rows {
        // A blank cell carries on from the row above.
        let name = Name::of(row.text(source));
        sources.push(match sources.last() {
            Some(&above) if name.text.is_empty() => above,
            _ => states.declare_row(&name, row.line)?,
        });
    }
    for (row, from) in rows.iter().zip(sources) {
        for name in states.targets(row.text(target)) {
            let to = states.declare(&name, row.line)?;
            let label = row.label(symbol);
            states.drawing.arrow(from, to, label, row.line)?;
        }
    }
    Ok(states.drawing)
}
