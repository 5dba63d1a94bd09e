//! Finds the columns of a table that is aligned with spaces, where a space may also stand inside a cell.

use super::columns::{NOTE_HEADINGS, is_special_heading, symbol_in};
use super::rows::{Cell, Row};
use crate::words::is_among;
use crate::{Problem, excerpt};

/// Puts each word in its column: in order if the row is full, and otherwise by where it stands.
pub fn align(header: &Row, rows: &[Row]) -> Result<(Row, Vec<Row>), Problem> {
    let symbols = symbols(header, rows);
    let rows = rows.iter().map(|row| place(&symbols, row));
    let rows = rows.collect::<Result<_, _>>()?;
    let cells = [Cell::default()].into_iter().chain(symbols).collect();
    Ok((Row { cells, ..*header }, rows))
}

/// The headings after the corner.
fn symbols(header: &Row, rows: &[Row]) -> Vec<Cell> {
    let widths = rows.iter().map(|row| row.cells.len() - 1);
    let widest = widths.max().unwrap_or(0);
    let spans = |column: usize| {
        rows.iter()
            .filter_map(move |row| Some(&row.cells.get(column)?.span))
    };
    let first_move = spans(1).map(|it| it.start).min().unwrap_or(usize::MAX);
    let names_end = spans(0).map(|it| it.end).min().unwrap_or(0);
    // The corner is what begins above the names, or ends before any move, as long as enough is left.
    let is_corner = |cell: &&Cell| {
        cell.span.start < names_end || cell.span.end < first_move && cell.span.len() > 2
    };
    let mut headings = headings(header, widest, header.cells[0].span.start < names_end);
    let corner = headings.iter().take_while(is_corner).count();
    // A heading right above the first moves, after a wide gap, shows where the corner ends. Without one,
    // the corner gives back the headings that the widest row needs.
    let is_set_apart = corner > 0
        && headings.get(corner).is_some_and(|it| {
            it.span.start == first_move && !is_one_space_apart(&headings[corner - 1], it)
        });
    let needed = if is_set_apart { 0 } else { widest };
    headings.split_off(corner.min(headings.len().saturating_sub(needed)))
}

/// `row`, with each of its moves in the column of its symbol.
fn place(symbols: &[Cell], row: &Row) -> Result<Row, Problem> {
    let moves = joined(&row.cells[1..], |left, right| {
        is_astray(symbols, left, right)
    });
    if moves.len() >= symbols.len() {
        let cells = [&row.cells[..1], &moves].concat();
        return Ok(Row { cells, ..*row });
    }
    let mut cells = vec![row.cells[0].clone()];
    for cell in &row.cells[1..] {
        let Some(column) = beneath(symbols, cell).filter(|&at| at + 1 >= cells.len()) else {
            let text = excerpt(&cell.text);
            let cause = format!("it is unclear which symbol {text} stands under");
            let help = "write `-` in each cell that has no move, and several states as `{p, q}`";
            return Err(Problem::new(row.line, cause, help));
        };
        cells.resize(column + 1, Cell::default());
        cells.push(cell.clone());
    }
    Ok(Row { cells, ..*row })
}

/// The symbol that `cell` stands beneath, if there is just one.
fn beneath(symbols: &[Cell], cell: &Cell) -> Option<usize> {
    let at = symbols.partition_point(|symbol| symbol.span.end <= cell.span.start);
    let starts_before = |symbol: &Cell| symbol.span.start < cell.span.end;
    let overlaps = |at: usize| symbols.get(at).is_some_and(starts_before);
    (overlaps(at) && !overlaps(at + 1)).then_some(at)
}

/// In `q0 q1` under one symbol, the second word is astray: under none.
fn is_astray(symbols: &[Cell], left: &Cell, right: &Cell) -> bool {
    is_one_space_apart(left, right)
        && beneath(symbols, right).is_none()
        && beneath(symbols, left).is_some_and(|at| {
            symbols[at].span.start == left.span.start
                && symbols
                    .get(at + 1)
                    .is_none_or(|next| right.span.end <= next.span.start)
        })
}

fn is_one_space_apart(left: &Cell, right: &Cell) -> bool {
    left.span.end + 1 == right.span.start
}

/// Joins each cell to the one before it where `belongs` says so of the two.
fn joined(cells: &[Cell], mut belongs: impl FnMut(&Cell, &Cell) -> bool) -> Vec<Cell> {
    let mut joined: Vec<Cell> = Vec::new();
    for cell in cells {
        match joined.last_mut() {
            Some(last) if belongs(last, cell) => {
                last.text = format!("{} {}", last.text, cell.text);
                last.span.end = cell.span.end;
            }
            _ => joined.push(cell.clone()),
        }
    }
    joined
}

/// The headings, where `Input 0` is a single one. Wider gaps show that, or else the words do.
fn headings(header: &Row, moves: usize, has_corner: bool) -> Vec<Cell> {
    let phrases = joined(&header.cells, is_one_space_apart);
    let has_words = |it: &Cell| it.text.contains(' ') && it.text.contains(char::is_alphabetic);
    let is_whole = |it: &Cell| is_special_heading(&it.text) || is_among(NOTE_HEADINGS, &it.text);
    let pairs = joined(&header.cells, |left, right| {
        let both = format!("{} {}", left.text, right.text);
        !is_among("state", &left.text) && symbol_in(&both) == Some(&right.text)
    });
    let has_spare = header.cells.len() > moves + usize::from(has_corner);
    if has_spare && phrases.len() >= moves && phrases.iter().skip(1).any(has_words) {
        phrases
    } else if has_spare && pairs.iter().skip_while(|it| !has_words(it)).all(is_whole) {
        pairs
    } else {
        header.cells.clone()
    }
}
