//! Transition tables: a row for each state and a column for each symbol, or a row for each transition.

mod aligned;
mod cell;
mod columns;
mod find;
pub mod legend;
mod rows;

use crate::drawing::{Arrow, Drawing, Format};
use crate::html::{self, Entities};
use crate::{Problem, excerpt};
use cell::Name;
use columns::Column;
#[cfg(feature = "write")]
pub use columns::is_special_heading;
pub use find::find;
use nfa2regex_common::collections::{Map, Set};

use rows::{Layout, Row};

/// Headings of a table with a row for each transition.
const SOURCE_HEADINGS: &str =
    "from,source,state,current,current state,present state,from state,src,q";
const SYMBOL_HEADINGS: &str =
    "symbol,input,label,read,event,on,input symbol,char,character,letter,a";
const TARGET_HEADINGS: &str =
    "to,target,next,destination,next state,next states,new state,to state,dst,dest,q'";

pub struct Table {
    layout: Layout,
    has_regexes: bool,
    header: Row,
    rows: Vec<Row>,
}

fn is_among(headings: &str, text: &str) -> bool {
    let text = text.trim_end_matches('?').replace('_', " ");
    headings.split(',').any(|it| it.eq_ignore_ascii_case(&text))
}

/// The columns of the source, the symbol and the target, if each transition has a row.
fn list_columns(header: &Row) -> Option<[usize; 3]> {
    let column = |headings| {
        header
            .cells
            .iter()
            .position(|it| is_among(headings, &it.text))
    };
    Some([
        column(SOURCE_HEADINGS)?,
        column(SYMBOL_HEADINGS)?,
        column(TARGET_HEADINGS)?,
    ])
}

fn is_list_header(header: &Row) -> bool {
    list_columns(header).is_some()
}

fn text(row: &Row, column: usize) -> &str {
    row.cells.get(column).map_or("", |cell| &cell.text)
}

impl Table {
    pub fn line(&self) -> usize {
        self.header.line
    }

    /// Under `state, read, next`, the last two may also be events, with a state in each cell.
    fn is_list(&self, [source, symbol, _]: [usize; 3]) -> bool {
        let cell = |row, column| Name::of(text(row, column));
        let names: Set<_> = self
            .rows
            .iter()
            .map(|row| cell(row, source).key())
            .collect();
        let is_state = |name: &Name| name.is_no_move() || names.contains(&name.key());
        let holds_states =
            |row| is_state(&cell(row, symbol)) || cell(row, symbol).members().iter().all(is_state);
        let could_be_grid = text(&self.header, source).eq_ignore_ascii_case("state")
            && names.len() == self.rows.len()
            && self.rows.iter().all(holds_states);
        !could_be_grid
    }

    pub fn read(&self) -> Result<Drawing, Problem> {
        let format = if self.has_regexes {
            Format::Regexes
        } else {
            Format::Table
        };
        let mut reader = Reader {
            drawing: Drawing::new(format, self.line()),
            states: Map::new(),
            layout: self.layout,
        };
        match list_columns(&self.header).filter(|&columns| self.is_list(columns)) {
            Some(columns) => reader.list(&self.rows, columns)?,
            None if self.layout == Layout::Aligned => {
                let (header, rows) = aligned::align(&self.header, &self.rows)?;
                reader.grid(&header, &rows)?;
            }
            None => reader.grid(&self.header, &self.rows)?,
        }
        Ok(reader.drawing)
    }
}

struct Reader {
    drawing: Drawing,
    /// Each row's state, by the key of its name.
    states: Map<String, usize>,
    layout: Layout,
}

impl Reader {
    fn declare(&mut self, name: &Name, line: usize) -> Result<usize, Problem> {
        let state = match self.states.get(&name.key()) {
            Some(&state) => state,
            None => self.drawing.fresh_state(&name.text, line)?,
        };
        self.states.insert(name.key(), state);
        self.drawing.starts.extend(name.is_start.then_some(state));
        self.drawing.finals.extend(name.is_final.then_some(state));
        Ok(state)
    }

    fn label(&self, text: &str, line: usize) -> Result<String, Problem> {
        match self.layout {
            Layout::Bars => html::decode(text, Entities::Html, line),
            Layout::Delimited(_) | Layout::Aligned => Ok(text.to_owned()),
        }
    }

    fn list(&mut self, rows: &[Row], [source, symbol, target]: [usize; 3]) -> Result<(), Problem> {
        let mut sources = Vec::new();
        for row in rows {
            // A blank cell carries on from the row above.
            let name = Name::of(text(row, source));
            sources.push(match sources.last() {
                Some(&above) if name.text.is_empty() => above,
                _ => self.declare(&name, row.line)?,
            });
        }
        for (row, from) in rows.iter().zip(sources) {
            let cell = Name::of(text(row, target));
            let label = Some(text(row, symbol)).filter(|label| !label.is_empty());
            let label = label.map(|it| self.label(it, row.line)).transpose()?;
            for name in self.targets(cell) {
                let to = self.declare(&name, row.line)?;
                self.arrow(from, to, label.clone(), row.line)?;
            }
        }
        Ok(())
    }

    fn arrow(
        &mut self,
        from: usize,
        to: usize,
        label: Option<String>,
        line: usize,
    ) -> Result<(), Problem> {
        self.drawing.arrow(Arrow {
            from,
            to,
            label,
            line,
        })
    }

    /// The states that a cell names. `{q0,q1}` is two, unless a row has that very name.
    fn targets(&self, cell: Name) -> Vec<Name> {
        let is_row = |name: &Name| self.states.contains_key(&name.key());
        if is_row(&cell) && !cell.text.is_empty() {
            return vec![cell];
        }
        let words = |member: Name| {
            let words: Vec<_> = member.text.split_whitespace().map(Name::of).collect();
            if is_row(&member) || words.len() == 1 || !words.iter().all(is_row) {
                vec![member]
            } else {
                words
            }
        };
        let members = cell.members().into_iter().flat_map(words);
        members
            .filter(|it| is_row(it) || !it.is_no_move())
            .collect()
    }

    fn grid(&mut self, header: &Row, rows: &[Row]) -> Result<(), Problem> {
        // Columns before the names are blank, or hold only marks.
        let first_name = |row: &Row| {
            let mut cells = row.cells.iter();
            cells.position(|cell| !Name::of(&cell.text).text.is_empty())
        };
        let names = rows.iter().filter_map(first_name).min().unwrap_or(0);
        let mut sources = Vec::new();
        for row in rows {
            let cells = row.cells.iter().take(names + 1);
            let name = Name::of(&cells.map(|cell| &*cell.text).collect::<String>());
            if name.text.is_empty() {
                let help = "begin it with the state that its moves leave";
                return Err(Problem::new(row.line, "this row has no name", help));
            }
            if self.states.contains_key(&name.key()) {
                let cause = format!("{} has a row already", excerpt(&name.text));
                let help = "merge the two rows; or if each is one transition, head the columns `from`, `symbol` and `to`";
                return Err(Problem::new(row.line, cause, help));
            }
            let is_note = row.cells.len() == names + 1 && name.text.matches(' ').count() > 1;
            if !is_note || name.text.starts_with(['{', '[']) {
                sources.push((row, self.declare(&name, row.line)?));
            }
        }
        let rows: Vec<_> = sources.iter().map(|&(row, _)| row).collect();
        let columns = self.columns(header, &rows, names + 1)?;
        for (row, from) in sources {
            for (column, cell) in row.cells.iter().skip(names + 1).enumerate() {
                match columns.get(column) {
                    Some(Column::Moves(symbol)) => {
                        self.moves(from, symbol, &cell.text, row.line)?
                    }
                    Some(&Column::Marks(end, answer)) if answer(&cell.text) == Some(true) => {
                        self.drawing.mark(end, from)
                    }
                    Some(Column::Marks(..) | Column::Notes) => {}
                    None => self.moves(from, "", &cell.text, row.line)?,
                }
            }
        }
        Ok(())
    }

    fn moves(&mut self, from: usize, symbol: &str, cell: &str, line: usize) -> Result<(), Problem> {
        for name in self.targets(Name::of(cell)) {
            if symbol.is_empty() {
                return Err(Problem::new(
                    line,
                    format!("{} stands under no symbol", excerpt(cell)),
                    "head its column, with `ε` for epsilon moves, and write several states as `{p, q}`",
                ));
            }
            // A final state with no moves is often left without a row.
            if !self.states.contains_key(&name.key()) && !name.is_final {
                return Err(Problem::new(
                    line,
                    format!("{} is not the name of a row", excerpt(&name.text)),
                    "give it a row, or write `-` for no move",
                ));
            }
            let to = self.declare(
                &Name {
                    is_start: false,
                    ..name
                },
                line,
            )?;
            self.arrow(from, to, Some(self.label(symbol, line)?), line)?;
        }
        Ok(())
    }
}
