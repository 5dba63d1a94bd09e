//! A table with a row for each state and a column for each symbol.

use super::cell::Name;
use super::columns::{self, Column};
use super::rows::Row;
use super::states::States;
use crate::drawing::Drawing;
use crate::{Problem, excerpt};

pub fn read(mut states: States, header: &Row, rows: &[Row]) -> Result<Drawing, Problem> {
    // Columns before the names are blank, or hold only marks.
    let first = 1 + rows.iter().filter_map(Row::name_column).min().unwrap_or(0);
    let mut sources = Vec::new();
    for row in rows {
        let name = Name::of(&(0..first).map(|at| row.text(at)).collect::<String>());
        if name.text.is_empty() {
            let help = "begin it with the state that its moves leave";
            return Err(Problem::new(row.line, "this row has no name", help));
        }
        if states.has(&name) {
            let cause = format!("{} has a row already", excerpt(&name.text));
            let help = "merge the two rows; or if each is one transition, head the columns `from`, `symbol` and `to`";
            return Err(Problem::new(row.line, cause, help));
        }
        let is_note = row.cells.len() == first && name.text.matches(' ').count() > 1;
        if !is_note || name.text.starts_with(['{', '[']) {
            sources.push((row, states.declare_row(&name, row.line)?));
        }
    }
    let rows: Vec<_> = sources.iter().map(|&(row, _)| row).collect();
    let columns = columns::of(&mut states, header, &rows, first)?;
    for (row, from) in sources {
        for (column, cell) in row.cells.iter().skip(first).enumerate() {
            match columns.get(column) {
                Some(Column::Moves(label)) => {
                    moves(&mut states, from, label.as_ref(), &cell.text, row.line)?;
                }
                Some(&Column::Marks(end, answer)) if answer(&cell.text) == Some(true) => {
                    states.drawing.mark(end, from);
                }
                Some(Column::Marks(..) | Column::Notes) => {}
                None => moves(&mut states, from, None, &cell.text, row.line)?,
            }
        }
    }
    Ok(states.drawing)
}

fn moves(
    states: &mut States,
    from: usize,
    label: Option<&String>,
    cell: &str,
    line: usize,
) -> Result<(), Problem> {
    for mut name in states.targets(cell) {
        if label.is_none() {
            let cause = format!("{} is in a column that has no heading", excerpt(cell));
            let help =
                "head its column, with `ε` for epsilon moves, and write several states as `{p, q}`";
            return Err(Problem::new(line, cause, help));
        }
        // A final state with no moves is often left without a row.
        if !states.has(&name) && !name.is_final {
            let cause = format!("{} is not the name of a row", excerpt(&name.text));
            let help = "give it a row, or write `-` for no move";
            return Err(Problem::new(line, cause, help));
        }
        name.is_start = false;
        let to = states.declare(&name, line)?;
        states.drawing.arrow(from, to, label.cloned(), line)?;
    }
    Ok(())
}
