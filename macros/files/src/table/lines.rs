//! Files with one transition a line: `δ(p, a) = q`, `(p, a) -> q`, `p a q` or `p,a,q`.
//!
//! The header lines of such files differ from program to program, so we do not guess what they mean.

use nfa2regex_common::collections::Set;
use nfa2regex_common::{Help, Message};

use super::cell::Name;
use super::rows::{self, Cell, Gap, Row, Shape};
use super::states::States;
use super::{csv, list, tex};
use crate::drawing::{Drawing, Format, Line};
use crate::words::is_among;
use crate::{Problem, Settings, excerpt};

const ARROWS: &str = "-> --> => →";

/// The transitions of `lines`, if that is what they seem to be.
pub fn read(lines: &[Line], settings: &Settings) -> Result<Option<Drawing>, Problem> {
    let mut rows: Vec<_> = lines.iter().filter_map(equation).collect();
    // Three columns between bars are some other table.
    let has_bars = lines.iter().any(|(_, text)| text.trim().starts_with('|'));
    for shape in rows::SHAPES {
        if rows.is_empty() && !has_bars {
            rows = triples(lines, shape)?;
        }
    }
    let Some(first) = rows.first() else {
        return Ok(None);
    };
    let mut drawing = list::read(States::new(Format::Table, first.line), &rows, [0, 1, 2])?;
    other_lines(&mut drawing, lines, &rows, settings)?;
    Ok(Some(drawing))
}

/// `δ(p, a) = q` or `(p, a) -> q`, perhaps as an item of a list.
fn equation(&(line, text): &Line) -> Option<Row> {
    let text = tex::plain(text);
    let (function, rest) = text
        .trim_end_matches([',', ';', '.', '`', ' ', '\t'])
        .split_once('(')?;
    let function = function.trim_matches(['-', '*', '`', ' ', '\t']);
    let (arguments, rest) = rest.rsplit_once(')')?;
    let mut signs = ARROWS.split(' ').chain(["="]);
    let targets = signs.find_map(|sign| rest.trim().strip_prefix(sign))?;
    // The source may be a set, with commas of its own.
    let (source, _) = arguments.split_at(csv::set_len(arguments));
    let comma = source.len() + arguments[source.len()..].find(',')?;
    let cells = [&arguments[..comma], &arguments[comma + 1..], targets].map(str::trim);
    let [source, symbol, targets] = cells;
    // A third argument is a stack, and `(p, a) -> q, x` has an output.
    let is_symbol = !symbol.contains(',') || [",", "','"].contains(&symbol);
    let is_list = !function.is_empty() && targets.split(',').all(is_name);
    let is_function = function.is_empty() || is_among("δ Δ d delta f", function);
    let is_transition =
        is_function && is_name(source) && is_symbol && (is_name(targets) || is_list);
    let cells = cells.map(|text| Cell::from(text.to_owned())).into();
    let gap = Gap::None;
    is_transition.then_some(Row { line, cells, gap })
}

/// Whether `text` is one word or one set, with any marks.
fn is_name(text: &str) -> bool {
    let name = Name::of(text).text;
    let is_set = name.starts_with(['{', '[']) && name.ends_with(['}', ']']);
    let is_foreign = |c: char| c.is_whitespace() || ",;:=/#()\"".contains(c);
    is_set || !name.is_empty() && !name.contains(is_foreign)
}

/// The lines that have three cells in this shape, each with its symbol in the middle.
///
/// Of the last two columns, the targets are the one that more often names a state of the first.
fn triples(lines: &[Line], shape: Shape) -> Result<Vec<Row>, Problem> {
    let mut rows = rows::split(lines, shape, Format::Table);
    rows.retain(|row| row.cells.len() == 3 && is_name(row.text(0)));
    let names = |row: &Row, column| Name::of(row.text(column)).keys();
    let mut states: Set<_> = rows.iter().flat_map(|row| names(row, 0)).collect();
    let [second, third] = [1, 2].map(|column| {
        let has_state = |row: &&Row| names(row, column).any(|it| states.contains(&it));
        rows.iter().filter(has_state).count()
    });
    let filled = lines.iter().filter(|(_, text)| !text.trim().is_empty());
    if rows.is_empty() || second + third == 0 && rows.len() < filled.count() {
        return Ok(Vec::new());
    } else if second > third {
        rows.iter_mut().for_each(|row| row.cells.swap(1, 2));
    }
    states.extend(rows.iter().flat_map(|row| names(row, 2)));
    // `q0 q1 q2` is a header that lists states. `0 1 2` may be one too, or be in either order.
    let is_unclear =
        |row: &&Row| second == third || row.text(1).len() == 1 && states.contains(row.text(1));
    if let Some(row) = rows.iter().find(is_unclear) {
        let cause = "this seems to be a transition, but it is unclear which column is the symbol";
        let help = "leave only the transitions, under a line such as `from symbol to` or `from,to,symbol`; if this is a table, mark its start with `->` and its final states with `*`";
        return Err(Problem::new(row.line, cause, help));
    }
    let are_names = |text: &str| is_name(text) || text.split(',').all(is_name);
    // `Start state: p`, `q0 = q0` and `p -> q` have three words too.
    let has_symbol = |row: &Row| match row.text(1) {
        "=" if shape == Shape::Aligned => row.text(0) != row.text(2),
        it => !(states.contains(it) || is_among(ARROWS, it) || it.len() > 1 && it.ends_with(':')),
    };
    rows.retain(|row| has_symbol(row) && are_names(row.text(2)));
    Ok(rows)
}

/// Deals with the lines that are no transition.
///
/// Those above and below the transitions are left out, once statements say what they might have said.
fn other_lines(
    drawing: &mut Drawing,
    lines: &[Line],
    rows: &[Row],
    settings: &Settings,
) -> Result<(), Problem> {
    let taken: Set<_> = rows.iter().map(|row| row.line).collect();
    let symbols: Set<_> = rows.iter().map(|row| row.text(1)).collect();
    let (first, last) = (rows[0].line, rows[rows.len() - 1].line);
    let mut reported = Set::new();
    for &(line, text) in lines.iter().filter(|(line, _)| !taken.contains(line)) {
        let text = text.trim();
        let is_between = first < line && line < last;
        let is_blank = text.trim_matches([',', ';', '"']).is_empty() || rows::is_rule(text);
        if is_blank || text.starts_with("```") && !is_between {
            continue;
        }
        // A transition with some fault begins as an equation, or has two of its three parts in place.
        let head = text.split_inclusive(['=', '>', '→']).next().unwrap_or(text);
        let arguments = text.split_once('(').map_or(text, |(_, rest)| rest);
        let words = arguments.split([' ', '\t', ',', ';', ')']);
        let mut words = words.filter(|it| !it.is_empty());
        let [from, on, to] = [(); 3].map(|()| words.next().unwrap_or_default());
        let [has_from, is_state, has_to] = [from, on, to].map(|it| drawing.find(it).is_some());
        let is_faulty = equation(&(line, &format!("{head} q"))).is_some()
            || symbols.contains(on) && (has_from || has_to)
            || has_from && has_to && !is_state;
        let cause = format!("{} is not a transition", excerpt(text));
        if is_faulty || is_between {
            let help = "if it is meant as one, write it as the others are, with no comment: one state, one symbol, and a state or a set such as `{p, q}`; otherwise remove it";
            return Err(Problem::new(line, cause, help));
        } else if !settings.has_start || !settings.has_final {
            let ask = |advice, keyword| Help::Statement(advice, format!("{keyword} STATE;"));
            let message = Message::new(cause)
                .note("header lines differ from one program to the next, so they are not read")
                .with(ask("name the start state with", "start"))
                .with(ask("name each final state with", "final"));
            return Err(Problem::at(line, message));
        } else if reported.insert(line > last) {
            let cause = format!("{cause}, so it is left out, with any other such line");
            let help = "rewrite any that is meant as a transition, and remove the rest";
            drawing.warnings.push(Problem::new(line, cause, help));
        }
    }
    Ok(())
}
