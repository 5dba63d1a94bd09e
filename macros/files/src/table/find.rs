//! Finds the transition tables among titles, notes and other tables.
//!
//! A transition table is recognised by cells that name its own rows. It begins at a header, which is a row of
//! symbols with a state's row after it. It ends at other text.

use nfa2regex_common::collections::Set;

use super::cell::{self, Name};
use super::rows::{self, Gap, Row, Shape};
use super::states::States;
use super::{aligned, columns, grid, list};
use crate::Problem;
use crate::drawing::{Drawing, Format, Line, regex_mark};
use crate::words::is_among;

/// What people write above the column of states.
const CORNERS: &str = r"state states δ delta q/σ q\σ";

pub struct Table {
    /// The line of its header.
    pub line: usize,
    /// The lines of its header and of each row that has several cells.
    pub lines: Set<usize>,
    pub drawing: Result<Drawing, Problem>,
}

/// The tables in the first shape that one of them fits. Failing that, the first that were found.
pub fn find(lines: &[Line]) -> Vec<Table> {
    let has_regexes = lines.iter().any(|(_, text)| text.contains(regex_mark()));
    let format = if has_regexes {
        Format::Regexes
    } else {
        Format::Table
    };
    let mut faulty = Vec::new();
    for shape in rows::SHAPES {
        let mut rows = rows::split(lines, shape, format);
        if shape != Shape::Aligned {
            put_states_first(&mut rows);
        }
        let tables = Finder::new(&rows, shape).tables(format);
        // Bars leave no doubt about the shape, so a fault between them is not explained away.
        let fits = |table: &Table| table.drawing.is_ok() || shape == Shape::Bars;
        if tables.iter().any(fits) {
            return tables;
        } else if faulty.is_empty() {
            faulty = tables;
        }
    }
    faulty
}

fn read(header: &Row, rows: &[Row], shape: Shape, format: Format) -> Result<Drawing, Problem> {
    let states = States::new(format, header.line);
    match list::columns(header).filter(|&it| !list::could_be_grid(header, rows, it)) {
        Some(columns) => list::read(states, rows, columns),
        None if shape == Shape::Aligned => {
            let (header, rows) = aligned::align(header, rows)?;
            grid::read(states, &header, &rows)
        }
        None => grid::read(states, header, rows),
    }
}

/// Moves a column that is headed `state` to the front, where the rest of the reader expects it.
fn put_states_first(rows: &mut [Row]) {
    let mut column = 0;
    for row in rows {
        let heading = (0..row.cells.len()).find(|&at| row.text(at).eq_ignore_ascii_case("state"));
        let is_symbol = |at| !row.text(at).is_empty() && !is_corner(&Name::of(row.text(at)));
        match heading {
            Some(at) if list::columns(row).is_none() && (0..at).all(is_symbol) => column = at,
            _ if heading.is_some() || row.gap == Gap::Text => column = 0,
            _ => {}
        }
        if let Some(cells) = row.cells.get_mut(..=column) {
            cells.rotate_right(1);
        }
    }
}

fn is_corner(name: &Name) -> bool {
    is_among(CORNERS, &name.text.to_lowercase()) && !name.is_marked()
}

/// A row, as if it were a state's.
struct Guess {
    name: Name,
    /// What each cell after the name holds, unless that is no move.
    targets: Vec<Name>,
}

impl Guess {
    fn of(row: &Row) -> Self {
        // Marks may have a column of their own.
        let column = row.name_column().unwrap_or(row.cells.len());
        let cells = row.cells.iter().map(|cell| &*cell.text);
        let name = Name::of(&cells.clone().take(column + 1).collect::<String>());
        let mut targets: Vec<_> = cells.skip(column + 1).map(Name::of).collect();
        // `key: {}` is YAML or JSON.
        targets.retain(|it| !(it.is_no_move() || it.key() == "{}" && name.text.ends_with(':')));
        Self { name, targets }
    }
}

struct Finder<'a> {
    rows: &'a [Row],
    shape: Shape,
    guesses: Vec<Guess>,
    /// The key of each row's name.
    names: Set<String>,
    /// The key of everything that a cell names.
    mentioned: Set<String>,
}

impl<'a> Finder<'a> {
    fn new(rows: &'a [Row], shape: Shape) -> Self {
        let guesses: Vec<_> = rows.iter().map(Guess::of).collect();
        let targets = guesses.iter().flat_map(|guess| &guess.targets);
        Self {
            rows,
            shape,
            names: guesses.iter().map(|guess| guess.name.key()).collect(),
            mentioned: targets.flat_map(Name::keys).collect(),
            guesses,
        }
    }

    fn tables(&self, format: Format) -> Vec<Table> {
        let mut tables = Vec::new();
        let mut next = 0;
        while let Some(at) = (next..self.rows.len()).find(|&at| self.is_header(at)) {
            next = self.end(at);
            let drawing = read(&self.rows[at], &self.rows[at + 1..next], self.shape, format);
            if self.is_table(at, next, drawing.as_ref().ok()) {
                let line = self.rows[at].line;
                let rows = self.rows[at..next].iter().filter(|row| row.cells.len() > 1);
                let lines = rows.map(|row| row.line).chain([line]).collect();
                tables.push(Table {
                    line,
                    lines,
                    drawing,
                });
            }
        }
        tables
    }

    /// Whether a cell names a row or a set of rows, which may be `{}`.
    fn names_rows(&self, cell: &Name) -> bool {
        let is_row = |name: &Name| self.names.contains(&name.key());
        let are_rows = |names: Vec<Name>| !names.is_empty() && names.iter().all(is_row);
        is_row(cell) || cell.key() == "{}" || are_rows(cell.members())
    }

    /// How many of a row's cells name rows.
    fn moves(&self, at: usize) -> usize {
        let targets = self.guesses[at].targets.iter();
        targets.filter(|it| self.names_rows(it)).count()
    }

    /// Whether a row begins to the right of the next row's name, as a header with a blank corner does.
    fn lacks_corner(&self, at: usize) -> bool {
        let cells = &self.rows[at].cells;
        self.rows.get(at + 1).is_some_and(|next| match self.shape {
            Shape::Aligned => cells[0].span.start >= next.cells[0].span.end,
            _ => cells.iter().position(|it| !it.text.trim().is_empty()) > next.name_column(),
        })
    }

    /// Whether a row's corner shows that it is a header, though its symbols may also be states.
    fn has_corner(&self, at: usize) -> bool {
        let name = &self.guesses[at].name;
        is_corner(name) || self.lacks_corner(at) && !name.is_marked()
    }

    /// Whether at least half of a row's cells name rows or say yes or no. A lone name must be known.
    /// After a known name the first cell is enough, since a note of many words may follow.
    fn is_state_row(&self, at: usize) -> bool {
        let Guess { name, targets } = &self.guesses[at];
        let is_answer = |it: &&Name| it.text.len() > 1 && cell::answer(&it.text).is_some();
        let answers = targets.iter().filter(is_answer);
        let is_known = name.is_marked() || self.mentioned.contains(&name.key());
        let has_moves = 2 * (self.moves(at) + answers.count()) >= targets.len()
            || is_known && targets.first().is_some_and(|it| self.names_rows(it));
        has_moves && (is_known || self.rows[at].cells.len() > 1) && !self.has_corner(at)
    }

    fn is_header(&self, at: usize) -> bool {
        if self.rows.get(at + 1).is_none_or(|it| it.gap == Gap::Text) {
            return false;
        }
        let (Guess { name, targets }, next) = (&self.guesses[at], &self.guesses[at + 1].name);
        // A digit or letter may be a symbol as well as a state, but `q1` is not.
        let is_state = |it: &Name| it.text.chars().count() > 1 && self.names.contains(&it.key());
        let is_named = is_corner(name) && self.rows[at].cells.len() > 1;
        let has_symbols =
            is_named || self.lacks_corner(at) || !name.is_marked() && !targets.iter().all(is_state);
        list::columns(&self.rows[at]).is_some()
            || has_symbols
                && (self.is_state_row(at + 1) || next.is_marked() && !next.text.is_empty())
            || is_named && self.shape != Shape::Aligned && !self.has_corner(at + 1)
    }

    /// Where the rows under a header end. After a blank row, they go on only with a state's row.
    fn end(&self, header: usize) -> usize {
        let is_list = list::columns(&self.rows[header]).is_some();
        let ends = |&at: &usize| match self.rows[at].gap {
            Gap::None => false,
            Gap::Blank if is_list => self.rows[at].cells.len() != self.rows[header].cells.len(),
            Gap::Blank if self.is_state_row(at) => false,
            Gap::Blank if self.shape == Shape::Aligned || self.has_corner(at) => true,
            Gap::Blank => !self.mentioned.contains(&self.guesses[at].name.key()),
            Gap::Text => true,
        };
        let len = self.rows.len();
        (header + 2..len).find(ends).unwrap_or(len)
    }

    /// Whether some rows are meant as a transition table, and are not another table or prose.
    fn is_table(&self, header: usize, end: usize, read: Option<&Drawing>) -> bool {
        let guesses = &self.guesses[header + 1..end];
        let targets = || guesses.iter().flat_map(|guess| &guess.targets);
        let (cells, is_idle) = (targets().count(), targets().all(|it| it.key() == "{}"));
        let moves: usize = (header + 1..end).map(|at| self.moves(at)).sum();
        let has_start = guesses.iter().any(|guess| guess.name.is_start)
            || read.is_some_and(|it| !it.starts.is_empty());
        let is_faultless = read.is_some_and(|it| !it.arrows.is_empty() || is_idle);
        let is_labelled = has_start || self.has_corner(header);
        let headings = &self.rows[header].cells;
        let is_full = self.rows[header + 1].cells.len() == headings.len();
        let is_announced = has_start && (moves > 0 || is_full)
            || moves > 0 && is_corner(&self.guesses[header].name);
        let are_symbols = |text: &str| {
            let has_gap = text.trim().contains(' ') && !text.contains(',') || text.contains(") ");
            has_gap && columns::symbol_in(text).is_none()
        };
        match self.shape {
            _ if list::columns(&self.rows[header]).is_some() => true,
            // In `δ | a b`, the one bar only sets off the states.
            Shape::Bars if headings.len() == 2 && are_symbols(&headings[1].text) => false,
            Shape::Bars => is_announced || 2 * moves > cells,
            // Otherwise it may have one transition a line, with numbers for states and for symbols.
            _ if 2 * moves > cells && (is_faultless || is_labelled) => true,
            Shape::Delimited(_) => is_announced,
            // Any prose splits into words, and `>` also begins a quotation.
            Shape::Aligned => is_announced && (moves > 0 && is_faultless || cells == 0),
        }
    }
}
