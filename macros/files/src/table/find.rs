//! Finds the transition tables among titles, notes and other tables.
//!
//! What gives one away is that its cells name its rows. So a table begins at a row of symbols that is
//! followed by a row of states, and the layout is the one under which most cells name a row.

use nfa2regex_common::collections::Set;

use super::cell::Name;
use super::rows::{self, Cell, Gap, Layout, Row};
use super::{Table, is_list_header};
use crate::drawing::{Line, regex_mark};

const LAYOUTS: [Layout; 5] = [
    Layout::Bars,
    Layout::Delimited('\t'),
    Layout::Delimited(';'),
    Layout::Delimited(','),
    Layout::Aligned,
];
/// What people write above the column of states.
const CORNERS: [&str; 7] = ["state", "states", "δ", "Δ", "delta", "q/σ", r"q\σ"];

pub fn find(lines: &[Line]) -> Vec<Table> {
    let has_regexes = lines.iter().any(|(_, text)| text.contains(regex_mark()));
    let mut best = Vec::new();
    let mut best_score = 0;
    for layout in LAYOUTS {
        if matches!(layout, Layout::Delimited(c) if !lines.iter().any(|(_, text)| text.contains(c)))
        {
            continue;
        }
        let mut rows = rows::split(lines, layout);
        if layout != Layout::Aligned {
            put_states_first(&mut rows);
        }
        let finder = Finder::new(&rows, layout);
        let mut tables = Vec::new();
        let mut score = 0;
        let mut at = 0;
        while at + 1 < rows.len() {
            let Some(end) = finder.table_at(at) else {
                at += 1;
                continue;
            };
            let evidence = finder.evidence(at, end);
            if evidence > 0 {
                score += evidence;
                tables.push(Table {
                    layout,
                    has_regexes,
                    header: rows[at].clone(),
                    rows: rows[at + 1..end].to_vec(),
                });
            }
            at = end;
        }
        // In `δ | a b`, the one bar only sets off the states.
        let has_columns = |table: &Table| !matches!(&table.header.cells[..], [_, only] if only.text.contains(' ') && !only.text.contains(','));
        if layout == Layout::Bars && score > 0 {
            if tables.iter().all(has_columns) {
                return tables;
            }
            continue;
        }
        if score > best_score {
            best = tables;
            best_score = score;
        }
    }
    best
}

/// Moves a column that is headed `state` to the front, where the rest of the reader expects it.
fn put_states_first(rows: &mut [Row]) {
    let mut column = 0;
    for row in rows {
        let heading = row
            .cells
            .iter()
            .position(|it| it.text.eq_ignore_ascii_case("state"));
        match heading {
            Some(at)
                if !is_list_header(row)
                    && row.cells[..at]
                        .iter()
                        .all(|it| !it.text.is_empty() && !is_corner(&Name::of(&it.text))) =>
            {
                column = at
            }
            _ if heading.is_some() || row.gap == Gap::Text => column = 0,
            _ => {}
        }
        if let Some(cells) = row.cells.get_mut(..=column) {
            cells.rotate_right(1);
        }
    }
}

fn is_corner(name: &Name) -> bool {
    CORNERS.contains(&&*name.text.to_lowercase()) && !name.is_marked()
}

/// A row, as if it were a state's.
struct Guess {
    name: Name,
    /// What each cell after the name holds, unless that is no move.
    targets: Vec<Name>,
}

impl Guess {
    fn of(row: &Row) -> Self {
        let mut cells = row.cells.iter().map(|cell| Name::of(&cell.text));
        let mut name = Name::default();
        // Marks may have a column of their own.
        for cell in cells.by_ref() {
            name.is_start |= cell.is_start;
            name.is_final |= cell.is_final;
            name.text = cell.text;
            if !name.text.is_empty() {
                break;
            }
        }
        Self {
            name,
            targets: cells.filter(|cell| !cell.is_no_move()).collect(),
        }
    }
}

struct Finder<'a> {
    rows: &'a [Row],
    layout: Layout,
    guesses: Vec<Guess>,
    /// The key of each row's name.
    names: Set<String>,
    /// The key of everything that a cell names.
    mentioned: Set<String>,
}

impl<'a> Finder<'a> {
    fn new(rows: &'a [Row], layout: Layout) -> Self {
        let guesses: Vec<_> = rows.iter().map(Guess::of).collect();
        let targets = guesses.iter().flat_map(|guess| &guess.targets);
        let mentioned = targets.flat_map(|it| it.members().into_iter().chain([it.clone()]));
        Self {
            rows,
            layout,
            names: guesses.iter().map(|guess| guess.name.key()).collect(),
            mentioned: mentioned.map(|name| name.key()).collect(),
            guesses,
        }
    }

    fn names_rows(&self, cell: &Name) -> bool {
        let is_row = |name: &Name| self.names.contains(&name.key());
        is_row(cell) || cell.members().iter().all(is_row)
    }

    /// Whether at least half of a row's moves lead to rows.
    fn has_moves(&self, at: usize) -> bool {
        let Guess { name, targets } = &self.guesses[at];
        let moves = targets.iter().filter(|cell| self.names_rows(cell)).count();

        moves > 0 && 2 * moves >= targets.len() && !is_corner(name)
    }

    /// Whether a state's row comes next, perhaps after some for states that have no moves.
    fn has_states_from(&self, at: usize) -> bool {
        /// More than a table is likely to begin with, and few enough to keep the search linear.
        const MAX_IDLE: usize = 16;
        let is_idle = |&at: &usize| {
            let Guess { name, targets } = &self.guesses[at];
            let is_title = self.rows[at].cells.len() == 1 && name.text.contains(' ');
            targets.is_empty() && !is_title && !self.is_state_row(at)
        };
        let mut rows = (at..self.rows.len()).take(MAX_IDLE).skip_while(is_idle);
        rows.next().is_none_or(|at| self.is_state_row(at))
    }

    /// The column where a row's text begins.
    fn indent(&self, at: usize) -> usize {
        let is_blank = |cell: &&Cell| cell.text.is_empty();
        self.rows[at].cells.iter().take_while(is_blank).count()
    }

    /// Whether a row is a header whose corner is blank, though its symbols may also be states.
    fn lacks_corner(&self, at: usize) -> bool {
        let Some(next) = self
            .rows
            .get(at + 1)
            .filter(|_| !self.guesses[at].name.is_marked())
        else {
            return false;
        };
        let name_column = |at: usize| {
            let mut cells = self.rows[at].cells.iter();
            cells.position(|cell| !Name::of(&cell.text).text.is_empty())
        };
        match self.layout {
            Layout::Aligned => self.rows[at].cells[0].span.start >= next.cells[0].span.end,
            _ => Some(self.indent(at)) > name_column(at + 1),
        }
    }

    fn is_state_row(&self, at: usize) -> bool {
        let Guess { name, targets } = &self.guesses[at];
        let is_dead_end = targets.is_empty() && self.mentioned.contains(&name.key());
        let is_marked = name.is_marked() && !name.text.is_empty();
        (is_marked || is_dead_end || self.has_moves(at)) && !self.lacks_corner(at)
    }

    fn is_header(&self, at: usize) -> bool {
        let cells = &self.rows[at].cells;
        let Guess { name, targets } = &self.guesses[at];
        // A digit or letter may be a symbol as well as a state, but `q1` is not.
        let is_state = |it: &Name| it.text.chars().count() > 1 && self.names.contains(&it.key());
        let is_idle = targets.is_empty()
            && self.indent(at) == 0
            && !is_corner(name)
            && !self.lacks_corner(at);
        let has_symbols = cells.len() > 1 || self.lacks_corner(at);
        let is_marked = name.is_marked() && self.indent(at) == 0 && !name.text.is_empty();
        let names_states = !targets.is_empty() && targets.iter().all(is_state) && !is_corner(name);
        has_symbols && !is_idle && !is_marked && !names_states
    }

    /// Where the table ends, if one begins at this row.
    fn table_at(&self, at: usize) -> Option<usize> {
        let is_list = is_list_header(&self.rows[at]);
        let has_corner = |at: usize| is_corner(&self.guesses[at].name);
        let is_announced = has_corner(at)
            && self.layout != Layout::Aligned
            && !has_corner(at + 1)
            && !self.lacks_corner(at + 1);
        let begins =
            is_list || self.is_header(at) && (is_announced || self.has_states_from(at + 1));
        if !begins || self.rows[at + 1].gap == Gap::Text {
            return None;
        }
        let width = self.rows[at].cells.len();
        let ends = |&next: &usize| match self.rows[next].gap {
            Gap::None => false,
            Gap::Blank if is_list => self.rows[next].cells.len() != width,
            Gap::Blank => {
                let Guess { name, targets } = &self.guesses[next];
                let is_word = !name.text.contains(' ') && self.layout != Layout::Aligned;
                let goes_on = self.has_moves(next)
                    || self.mentioned.contains(&name.key()) && (is_word || targets.is_empty())
                    || name.is_marked() && targets.is_empty();
                !goes_on || self.lacks_corner(next)
            }
            Gap::Text => true,
        };
        Some(
            (at + 2..self.rows.len())
                .find(ends)
                .unwrap_or(self.rows.len()),
        )
    }

    /// How strongly rows look like a transition table; 0 if they are some other table, or prose.
    fn evidence(&self, header: usize, end: usize) -> usize {
        let guesses = &self.guesses[header + 1..end];
        let targets = || guesses.iter().flat_map(|guess| &guess.targets);
        let moves = targets().filter(|cell| self.names_rows(cell)).count();
        let is_announced = is_corner(&self.guesses[header].name) && self.layout != Layout::Aligned;
        let has_start = guesses.iter().any(|guess| guess.name.is_start);
        let is_full = |row: &Row| row.cells.len() == self.rows[header].cells.len();
        if is_list_header(&self.rows[header]) {
            1 + self.rows[header..end]
                .iter()
                .filter(|row| is_full(row))
                .count()
        } else if targets().next().is_none() {
            usize::from(has_start && self.rows[header..end].iter().all(is_full))
        } else if 2 * moves > targets().count() || has_start && self.layout != Layout::Aligned {
            moves + usize::from(has_start && is_full(&self.rows[header + 1]))
        } else if has_start && 3 * moves >= targets().count() || is_announced {
            moves
        } else {
            0
        }
    }
}
