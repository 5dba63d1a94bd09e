//! What each column of a grid holds: the moves on a symbol, marks, or notes.

use super::cell;
use super::rows::Row;
use super::states::States;
use crate::drawing::{End, Format};
use crate::words::{is_among, normal};
use crate::{Problem, excerpt};

/// Headings of a column of yes and no.
const START_HEADINGS: &str = "start initial isstart isinitial startstate initialstate";
const FINAL_HEADINGS: &str = "final accept accepting isfinal isaccepting finalstate acceptingstate";
/// Headings of a column that is for people.
pub const NOTE_HEADINGS: &str = "note notes comment comments description meaning remark remarks";
/// The words that stand before a symbol in headings such as `Next state on input 0` and `δ(q, 0)`.
const LEAD_INS: &str = "input on symbol next state for of if when with read x δ delta q in i/p entrada eingabe entrée Вход вход 输入";

pub enum Column {
    /// The moves on this label, if the column has a heading.
    Moves(Option<String>),
    /// For one kind of mark, what each cell says.
    Marks(End, fn(&str) -> Option<bool>),
    Notes,
}

/// Whether a column with this heading may hold something other than moves on it.
pub fn is_special_heading(text: &str) -> bool {
    text == "F" || is_epsilon_column(text) || symbol_in(text).is_some() || end_in(text).is_some()
}

fn end_in(heading: &str) -> Option<End> {
    let ends = [(End::Start, START_HEADINGS), (End::Final, FINAL_HEADINGS)];
    let heading = normal(heading);
    let found = ends.into_iter().find(|(_, it)| is_among(it, &heading));
    found.map(|(end, _)| end)
}

/// `ε-closure`, `λ moves` and the like.
fn is_epsilon_column(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    let (first, rest) = heading.split_once(['-', ' ', '_']).unwrap_or_default();
    let mut kinds = ["closure", "move", "transition"].iter();
    is_among("ε ϵ λ e eps epsilon lambda", first) && kinds.any(|it| rest.starts_with(it))
}

/// The `0` of `Input 0`, `on_0`, `δ0`, `x = 0` or `δ(q, 0)`.
pub fn symbol_in(heading: &str) -> Option<&str> {
    let before_digit = heading.strip_suffix(|c: char| c.is_ascii_digit());
    // `q0` and `x1` are more likely to be names.
    if let Some(word) = before_digit.filter(|word| word.len() > 1 && is_among(LEAD_INS, word)) {
        return Some(&heading[word.len()..]);
    }
    let is_gap = |c: char| " =:(),_".contains(c);
    let mut words = heading.split(is_gap).filter(|word| !word.is_empty());
    let is_symbol = |it: &&str| it.trim_matches(['\'', '"']).chars().count() == 1;
    let symbol = words.next_back().filter(is_symbol)?;
    let lead_in: Vec<_> = words.collect();
    // `x, y` and `q r` are lists.
    let is_phrase = heading.contains(['=', '(']) && !heading.starts_with('(')
        || lead_in.iter().any(|word| word.chars().count() > 1) && !heading.contains(',');
    (is_phrase && !lead_in.is_empty() && lead_in.iter().all(|word| is_among(LEAD_INS, word)))
        .then_some(symbol)
}

/// The columns from `first` on.
pub fn of(
    states: &mut States,
    header: &Row,
    rows: &[&Row],
    first: usize,
) -> Result<Vec<Column>, Problem> {
    let places = first..header.cells.len();
    if states.drawing.format == Format::Regexes {
        return Ok(places.map(|at| Column::Moves(header.label(at))).collect());
    }
    // Among `A` to `E`, `F` is a symbol.
    let mut headings = header.cells.iter();
    let has_capitals = headings.any(|it| matches!(&*it.text, "A" | "B" | "C" | "D" | "E" | "T"));
    let column = |at: usize| {
        let cells: Vec<_> = rows.iter().map(|row| row.text(at)).collect();
        column(states, header, at, &cells, has_capitals)
    };
    let mut columns = places.map(column).collect::<Result<Vec<_>, _>>()?;
    let warning = drop_lead_ins(&mut columns, header.line);
    states.drawing.warnings.extend(warning);
    Ok(columns)
}

/// Leaves only the symbol in each heading that has words before it.
///
/// A heading of one word, such as `read_x`, could also name an event. It is shortened only if no
/// other heading is a name, and with a warning unless it ends in a digit.
fn drop_lead_ins(columns: &mut [Column], line: usize) -> Option<Problem> {
    let labels = columns.iter_mut().filter_map(|column| match column {
        Column::Moves(label) => label.as_mut(),
        _ => None,
    });
    let labels: Vec<_> = labels.collect();
    let is_word = |text: &str| text.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_name = |text: &str| {
        is_word(text) && text.chars().count() > 1 && !is_among("eps epsilon lambda", text)
    };
    let has_names = labels
        .iter()
        .any(|it| is_name(it) && symbol_in(it).is_none());
    let mut warning = None;
    for label in labels.into_iter().filter(|it| !(has_names && is_word(it))) {
        let Some(symbol) = symbol_in(label) else {
            continue;
        };
        if is_word(label) && !symbol.ends_with(char::is_numeric) && warning.is_none() {
            let cause = format!("the heading {} is read as `{symbol}`", excerpt(label));
            let help = format!("write `{symbol}` for the symbol, or `'{label}'` for the word");
            warning = Some(Problem::new(line, cause, help));
        }
        *label = symbol.to_owned();
    }
    warning
}

fn column(
    states: &States,
    header: &Row,
    at: usize,
    cells: &[&str],
    has_capitals: bool,
) -> Result<Column, Problem> {
    let heading = header.text(at);
    let fault = |cause: &str, help| {
        let cause = format!("the column {} {cause}", excerpt(heading));
        Err(Problem::new(header.line, cause, help))
    };
    let targets = || cells.iter().flat_map(|cell| states.targets(cell));
    let has_moves = targets().any(|it| states.has(&it));
    let has_words = !has_moves && targets().any(|it| !it.is_final);
    let answer = cell::answers(cells);
    let has_answers = cells.iter().all(|it| answer(it).is_some());
    let is_f = heading == "F"
        && has_answers
        && !has_capitals
        && cells.iter().any(|it| answer(it) == Some(true));
    match end_in(heading).or(is_f.then_some(End::Final)) {
        Some(_) if is_f && has_moves => fault(
            "could hold final marks or moves",
            "head it `final`, or `[F]` for the symbol",
        ),
        Some(end) if has_answers => Ok(Column::Marks(end, answer)),
        Some(_) if has_words => fault(
            "holds something other than yes and no",
            "write `yes` or `no` in each cell",
        ),
        _ if !has_moves && is_among(NOTE_HEADINGS, &normal(heading)) => Ok(Column::Notes),
        _ if has_words && heading.chars().count() > 2 => fault(
            "names no state that has a row",
            "give them rows; or head it `notes`, and mark the start with `->` and each final state with `*`",
        ),
        // A move to each state of the closure has the same effect as the moves that it comes from.
        _ if is_epsilon_column(heading) => Ok(Column::Moves(Some("ε".to_owned()))),
        _ => Ok(Column::Moves(header.label(at))),
    }
}
