//! Reads one cell of a table: the states that it names, and any marks for start and final.

use nfa2regex_common::collections::sort;

use crate::html::{self, Entities};
use crate::words::{between, is_among};

/// Longer marks come before those that they begin or end with.
const BOTH_MARKS: &str = "<-> ↔ ⇔";
const START_MARKS: &str = "--> -> => > → ⟶ ⇒ ⇾ ➔ ➜ ↦ ▶ ► (start) (initial)";
const FINAL_MARKS: &str = r"\* ^* ^{*} * ∗ ★ ⋆ ← <- (final) (accept) (accepting) (F)";
const NO_MOVE: &str = "- -- --- – — − ∅ Ø ø ⌀ φ ϕ Φ $";
/// Unless they have a row, these are no move either.
const DEAD_STATES: &str = "none null n/a phi dead trap -1";
/// No real name has more marks than this, and a bound keeps a run of them linear.
const MAX_MARKS: usize = 8;

/// A state as a cell writes it.
#[derive(Clone, Debug, Default)]
pub struct Name {
    pub text: String,
    pub is_start: bool,
    pub is_final: bool,
}

impl Name {
    pub fn of(cell: &str) -> Self {
        // Outside Markdown too, the stars of `**->q**` make it bold and not final.
        let cell = match cell.split("**").collect::<Vec<_>>()[..] {
            [before, inside, after] if !inside.is_empty() => [before, inside, after].concat(),
            _ => html::decode(cell, Entities::Html, 0).unwrap_or_else(|_| cell.to_owned()),
        };
        // A spreadsheet needs an apostrophe before `->`, and may save it.
        let escaped = cell
            .strip_prefix('\'')
            .filter(|it| it.starts_with(['-', '=', '*']));
        let mut rest = escaped.unwrap_or(&cell).trim();
        let mut name = Self::default();
        for _ in 0..MAX_MARKS {
            if rest.is_empty()
                || rest.starts_with(char::is_alphanumeric) && rest.ends_with(char::is_alphanumeric)
            {
                break;
            }
            let without = |marks: &str| {
                let strip = |mark: &str| {
                    rest.strip_prefix(mark).or_else(|| {
                        // `<q>` does not end with an arrow.
                        rest.strip_suffix(mark).filter(|_| !mark.ends_with('>'))
                    })
                };
                marks.split(' ').find_map(strip).map(str::trim)
            };
            let both = without(BOTH_MARKS);
            let start = both.or_else(|| without(START_MARKS));
            let Some(shorter) = start.or_else(|| without(FINAL_MARKS)) else {
                break;
            };
            name.is_start |= start.is_some();
            name.is_final |= both.is_some() || start.is_none();
            rest = shorter;
        }
        name.text = rest.to_owned();
        name
    }

    pub fn is_marked(&self) -> bool {
        self.is_start || self.is_final
    }

    /// The same for `{q0,q1}` and `{q₁, q₀}`.
    pub fn key(&self) -> String {
        let mut members = members(&self.text);
        sort(&mut members);
        let braces = inside(&self.text).map_or("", |_| "{}");
        let plain_digit = |c: char| match c {
            '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10).unwrap_or(c),
            _ => c,
        };
        (members.join(",") + braces)
            .chars()
            .map(plain_digit)
            .collect()
    }

    /// The key of each state that this may name, as a whole or as a list.
    pub fn keys(&self) -> impl Iterator<Item = String> + use<> {
        let members = self.members().into_iter().map(|it| it.key());
        members.chain([self.key()])
    }

    /// The states that this names if it is not itself the name of a row.
    pub fn members(&self) -> Vec<Self> {
        let members = members(&self.text);
        let is_alone = members.len() == 1;
        let member = |text| {
            let mut member = Self::of(text);
            member.is_final |= is_alone && self.is_final;
            member
        };
        let mut names: Vec<_> = members.into_iter().map(member).collect();
        names.retain(|name| !name.text.is_empty());
        names
    }

    pub fn is_no_move(&self) -> bool {
        self.text.is_empty()
            || is_among(NO_MOVE, &self.text)
            || !self.is_marked() && is_among(DEAD_STATES, &self.text)
    }
}

/// Whether `text` begins with a mark that is a word in brackets, such as `(start)`.
pub fn begins_with_note(text: &str) -> bool {
    let mut marks = START_MARKS.split(' ').chain(FINAL_MARKS.split(' '));
    marks.any(|mark| mark.starts_with('(') && text.starts_with(mark))
}

fn inside(text: &str) -> Option<&str> {
    between(text, '{', '}').or(between(text, '[', ']'))
}

fn members(text: &str) -> Vec<&str> {
    let list = inside(text).unwrap_or(text);
    let members = list.split([',', ';', '|', '\n']).map(str::trim);
    members.filter(|it| !it.is_empty()).collect()
}

/// How to read a column of yes and no. Where it also has ticks, an `x` is a cross.
pub fn answers(column: &[&str]) -> fn(&str) -> Option<bool> {
    if column.iter().any(|it| is_tick(it)) {
        |text| answer(text).map(|is_yes| is_yes && !text.eq_ignore_ascii_case("x"))
    } else {
        answer
    }
}

pub fn answer(text: &str) -> Option<bool> {
    match &*text.trim().to_lowercase() {
        "yes" | "y" | "true" | "1" | "x" | "*" | "→" | "->" => Some(true),
        "no" | "n" | "false" | "0" | "" | "-" | "✗" | "✘" | "❌" => Some(false),
        _ => is_tick(text).then_some(true),
    }
}

fn is_tick(text: &str) -> bool {
    matches!(text, "✓" | "✔" | "✔\u{FE0F}" | "✅")
}
