//! A transition table, as CSV.
//!
//! A spreadsheet runs a cell that begins with `=`, `+`, `-` or `@`, and turns `007` or `1-2` into a
//! number or a date. So any text but a plain word or a small number goes in brackets.

use std::collections::{BTreeMap, BTreeSet};

use nfa2regex_common::{Message, limits};

use super::{Plain, Spelling, is_simple, unwritable};
use crate::drawing::regex_mark;
use crate::table::is_special_heading;
use crate::words::is_among;

/// The longest number that no spreadsheet shortens.
const MAX_DIGITS: usize = 9;
/// Words that a spreadsheet or our reader acts on, in any case.
const RESERVED: &str = "true false none state states delta";
/// A spreadsheet takes `mar1` for a date.
const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec";

pub fn write(plain: &Plain) -> Result<String, Message> {
    let names: Vec<_> = plain.names.iter().map(|it| name(it)).collect();
    let mut moves = BTreeMap::<_, Vec<&str>>::new();
    let mut columns = BTreeSet::new();
    for edge in &plain.edges {
        for member in &edge.members {
            // ε comes last.
            columns.insert((member == "ε", &**member));
            let targets = moves.entry((edge.from, &**member)).or_default();
            targets.push(&names[edge.to]);
        }
    }
    let mut symbols: Vec<_> = columns.into_iter().map(|(_, symbol)| symbol).collect();
    if symbols.is_empty() {
        symbols.push("ε");
    }
    if names.len() * symbols.len() > limits::FILE_BYTES / ",∅".len() {
        return Err(unwritable("the table would have too many cells"));
    }
    let mut text = String::new();
    if plain.spelling == Spelling::Regexes {
        text += &record([regex_mark().to_owned()]);
    }
    let headings = symbols.iter().map(|symbol| heading(symbol, plain));
    let headings = headings.collect::<Result<Vec<_>, _>>()?;
    text += &record(["state".to_owned()].into_iter().chain(headings));
    for (state, name) in names.iter().enumerate() {
        let mark = |states: &BTreeSet<_>, sign| if states.contains(&state) { sign } else { "" };
        let (arrow, star) = (mark(&plain.starts, "→"), mark(&plain.finals, "*"));
        let cell = |&symbol: &&str| match moves.get(&(state, symbol)).map_or(&[][..], Vec::as_slice)
        {
            [] => "∅".to_owned(),
            [only] => (*only).to_owned(),
            several => format!("{{{}}}", several.join(", ")),
        };
        let cells = symbols.iter().map(cell);
        text += &record([format!("{arrow}{star}{name}")].into_iter().chain(cells));
    }
    Ok(text)
}

/// Whether a spreadsheet leaves a word as it is.
fn stays_text(word: &str) -> bool {
    let lower = word.to_ascii_lowercase();
    let is_number = word.parse::<u32>().is_ok_and(|it| it.to_string() == word);
    let is_date =
        MONTHS.split(' ').any(|it| lower.starts_with(it)) && word.contains(char::is_numeric);
    is_number && word.len() <= MAX_DIGITS
        || !word.starts_with(char::is_numeric) && !is_date && !is_among(RESERVED, word)
}

/// Inside the brackets, `%2C` and the like stand for what the reader would act on.
fn name(name: &str) -> String {
    if is_simple(name) && stays_text(name) {
        return name.to_owned();
    }
    let is_padded = name.trim() != name;
    let escape = |c: char| {
        let is_letter = c.is_alphanumeric() && !('₀'..='₉').contains(&c);
        if is_letter || "_.=+-@()'!?:/#".contains(c) || c == ' ' && !is_padded {
            c.to_string()
        } else {
            let bytes = c.to_string().into_bytes();
            bytes.iter().map(|byte| format!("%{byte:02X}")).collect()
        }
    };
    format!("‹{}›", name.chars().map(escape).collect::<String>())
}

fn heading(symbol: &str, plain: &Plain) -> Result<String, Message> {
    let is_word = symbol.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_safe = if is_word {
        stays_text(symbol) || plain.is_over_enum
    } else {
        symbol.starts_with(|c: char| c == '[' || c.is_alphabetic() || plain.is_over_enum)
    };
    match plain.spelling {
        Spelling::Natural if is_special_heading(symbol) => {
            Err("it would not head a column of moves on it".into())
        }
        _ if is_safe && symbol.trim() == symbol => Ok(symbol.to_owned()),
        Spelling::Natural => Err("it would not stay text".into()),
        Spelling::Regexes => Ok(format!("(?:{symbol})")),
    }
}

fn record(cells: impl IntoIterator<Item = String>) -> String {
    let quote = |cell: String| {
        if cell.contains([',', ';', '"', '{']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell
        }
    };
    cells.into_iter().map(quote).collect::<Vec<_>>().join(",") + "\n"
}
