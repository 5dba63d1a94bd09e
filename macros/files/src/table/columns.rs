//! What each column of a grid holds: the moves on a symbol, marks, or notes.

use super::cell::{self, Name};
use super::rows::{Cell, Row};
use super::{Reader, is_among, text};
use crate::drawing::{End, Format};
use crate::{Problem, excerpt};

/// Headings of a column of yes and no.
const START_HEADINGS: &str = "start,initial,is start,is initial,start state,initial state";
const FINAL_HEADINGS: &str =
    "final,accept,accepting,is final,is accepting,final state,accepting state";
/// Headings of a column that is for people.
const NOTE_HEADINGS: &str = "note,notes,comment,comments,description,meaning,remark,remarks";
/// The words that stand before a symbol in headings such as `Next state on input 0` and `δ(q, 0)`.
const LEAD_INS: &str = "input,on,symbol,next,state,for,of,if,when,with,read,x,δ,delta,q,in,i/p,entrada,eingabe,entrée,Вход,вход,输入";

pub enum Column {
    /// The moves on this label.
    Moves(String),
    /// For one kind of mark, what each cell says.
    Marks(End, fn(&str) -> Option<bool>),
    Notes,
}

/// Whether a column with this heading may hold something other than moves on it.
#[cfg(feature = "write")]
pub fn is_special_heading(text: &str) -> bool {
    text == "F"
        || is_epsilon_column(text)
        || symbol_in(text).is_some()
        || is_among(START_HEADINGS, text)
        || is_among(FINAL_HEADINGS, text)
}

/// `ε-closure`, `λ moves` and the like.
fn is_epsilon_column(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    heading
        .split_once(['-', ' ', '_'])
        .is_some_and(|(first, rest)| {
            is_among("ε,ϵ,λ,e,eps,epsilon,lambda", first)
                && ["closure", "move", "transition"]
                    .iter()
                    .any(|it| rest.starts_with(it))
        })
}

/// The `0` of `Input 0`, `on_0`, `δ0`, `x = 0` or `δ(q, 0)`.
fn symbol_in(heading: &str) -> Option<&str> {
    let before_digit = heading.strip_suffix(|c: char| c.is_ascii_digit());
    // `q0` and `x1` are more likely to be names.
    if let Some(word) = before_digit.filter(|word| word.len() > 1 && is_among(LEAD_INS, word)) {
        return Some(&heading[word.len()..]);
    }
    let is_gap = |c: char| " =:(),_".contains(c);
    let mut words = heading.split(is_gap).filter(|word| !word.is_empty());
    let symbol = words.next_back().filter(|it| it.chars().count() == 1)?;
    let lead_in: Vec<_> = words.collect();
    // `x, y` and `q r` are lists.
    let is_phrase = heading.contains(['=', '(']) && !heading.starts_with('(')
        || lead_in.iter().any(|word| word.chars().count() > 1) && !heading.contains(',');
    (is_phrase && !lead_in.is_empty() && lead_in.iter().all(|word| is_among(LEAD_INS, word)))
        .then_some(symbol)
}

impl Reader {
    /// The columns from `first` on.
    pub(super) fn columns(
        &self,
        header: &Row,
        rows: &[&Row],
        first: usize,
    ) -> Result<Vec<Column>, Problem> {
        let mut columns = Vec::new();
        for column in first..header.cells.len() {
            let cells: Vec<_> = rows.iter().map(|row| text(row, column)).collect();
            columns.push(self.column(header, text(header, column), &cells)?);
        }
        Ok(columns)
    }

    fn column(&self, header: &Row, heading: &str, cells: &[&str]) -> Result<Column, Problem> {
        if self.drawing.format == Format::Regexes {
            return Ok(Column::Moves(heading.to_owned()));
        }
        let fault = |cause: &str, help| {
            Err(Problem::new(
                header.line,
                format!("the column {} {cause}", excerpt(heading)),
                help,
            ))
        };
        let is_move = |cell: &&str| {
            let targets = self.targets(Name::of(cell));
            targets.iter().any(|it| self.states.contains_key(&it.key()))
        };
        let has_moves = cells.iter().any(is_move);
        let answer = if cells.iter().any(|it| cell::is_tick(it)) {
            cell::answer_beside_ticks
        } else {
            cell::answer
        };
        let has_answers = cells.iter().all(|it| answer(it).is_some());
        // Among `A` to `E`, `F` is a symbol.
        let is_capital = |cell: &Cell| matches!(&*cell.text, "A" | "B" | "C" | "D" | "E" | "T");
        let is_f = heading == "F"
            && has_answers
            && !header.cells.iter().any(is_capital)
            && cells.iter().any(|it| answer(it) == Some(true));
        let end = if is_among(START_HEADINGS, heading) {
            Some(End::Start)
        } else {
            (is_f || is_among(FINAL_HEADINGS, heading)).then_some(End::Final)
        };
        let is_filled = |cell: &&str| self.targets(Name::of(cell)).iter().any(|it| !it.is_final);
        match end {
            Some(_) if is_f && has_moves => fault(
                "could hold final marks or moves",
                "head it `final`, or `[F]` for the symbol",
            ),
            Some(end) if has_answers => Ok(Column::Marks(end, answer)),
            Some(_) if !has_moves && cells.iter().any(is_filled) => fault(
                "holds something other than yes and no",
                "write `yes` or `no` in each cell",
            ),
            _ if !has_moves && is_among(NOTE_HEADINGS, heading) => Ok(Column::Notes),
            _ if !has_moves && heading.chars().count() > 2 && cells.iter().any(is_filled) => fault(
                "names no state that has a row",
                "give them rows; or head it `notes`, and mark the start with `->` and each final state with `*`",
            ),
            // A move to each state of the closure has the same effect as the moves that it comes from.
            _ if is_epsilon_column(heading) => Ok(Column::Moves("ε".to_owned())),
            _ => Ok(Column::Moves(
                symbol_in(heading).unwrap_or(heading).to_owned(),
            )),
        }
    }
}
