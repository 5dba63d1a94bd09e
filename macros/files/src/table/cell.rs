//! What the text of one cell says.

use nfa2regex_common::collections::sort;

use crate::html;

/// Longer marks come before those that they begin with.
const BOTH_MARKS: [&str; 3] = ["<->", "↔", "⇔"];
const START_MARKS: [&str; 15] = [
    "-->",
    "->",
    "=>",
    ">",
    "→",
    "⟶",
    "⇒",
    "⇾",
    "➔",
    "➜",
    "↦",
    "▶",
    "►",
    "(start)",
    "(initial)",
];
const FINAL_MARKS: [&str; 10] = [
    "*",
    "∗",
    "★",
    "⋆",
    "←",
    "<-",
    "(final)",
    "(accept)",
    "(accepting)",
    "(F)",
];
const NO_MOVE: [&str; 14] = [
    "", "-", "--", "---", "–", "—", "−", "∅", "Ø", "ø", "⌀", "φ", "ϕ", "Φ",
];
/// Unless they have a row, these are no move either.
const DEAD_STATES: &str = "none,null,n/a,phi,dead,trap,-1";
/// LaTeX, HTML and Markdown that stand for plain text in a state's cell.
const SPELLINGS: [(&str, &str); 15] = [
    (r"\rightarrow", "→"),
    (r"\to", "→"),
    ("&rarr;", "→"),
    ("&gt;", ">"),
    (r"\emptyset", "∅"),
    (r"\varnothing", "∅"),
    ("&empty;", "∅"),
    (r"\ast", "*"),
    (r"\*", "*"),
    ("^*", "*"),
    (r"\{", "{"),
    (r"\}", "}"),
    ("<sub>", ""),
    ("</sub>", ""),
    ("$", ""),
];
/// No real name has more marks than this, and a bound keeps a run of them linear.
const MAX_MARKS: usize = 8;

/// A Markdown cell without its bold, italic and code marks.
pub fn without_markup(text: &str) -> String {
    let text = html::break_lines(text.trim());
    let mut text = match text.split("**").collect::<Vec<_>>()[..] {
        [before, inside, after] if !inside.is_empty() => [before, inside, after].concat(),
        _ => text,
    };
    if text.matches('`').count() % 2 == 0 {
        text.retain(|c| c != '`');
    }
    without_italics(&text).unwrap_or(text)
}

/// The stars of `→ *q0*` are not marks. Those of `a*b*` and `\*q0` are not italics.
fn without_italics(text: &str) -> Option<String> {
    let (before, name) = text.strip_suffix('*')?.rsplit_once('*')?;
    let is_name = !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let opens = !before.ends_with(|c: char| c.is_alphanumeric() || "\\)]".contains(c));
    (is_name && opens).then(|| [before, name].concat())
}

fn plain(text: &str) -> String {
    if !text.contains(['\\', '&', '<', '$', '^']) {
        return text.to_owned();
    }
    let respell = |text: String, (from, to): &(&str, &str)| text.replace(from, to);
    SPELLINGS.iter().fold(text.to_owned(), respell)
}

/// A state as a cell writes it.
#[derive(Clone, Debug, Default)]
pub struct Name {
    pub text: String,
    pub is_start: bool,
    pub is_final: bool,
}

impl Name {
    pub fn of(cell: &str) -> Self {
        let cell = plain(cell);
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
            let without = |marks: &[&str]| {
                let strip = |mark: &&str| {
                    rest.strip_prefix(mark).or_else(|| {
                        // `<q>` does not end with an arrow.
                        rest.strip_suffix(mark).filter(|_| !mark.ends_with('>'))
                    })
                };
                marks.iter().find_map(strip).map(str::trim)
            };
            let both = without(&BOTH_MARKS);
            let start = both.or_else(|| without(&START_MARKS));
            let Some(shorter) = start.or_else(|| without(&FINAL_MARKS)) else {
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

    pub fn is_only_marks(&self) -> bool {
        self.is_marked() && self.text.is_empty()
    }

    /// The same for `{q0,q1}` and `{q₁, q₀}`.
    pub fn key(&self) -> String {
        let mut members = members(&self.text);
        sort(&mut members);
        let braces = if inside(&self.text).is_some() {
            "{}"
        } else {
            ""
        };
        let plain_digit = |c: char| match c {
            '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10).unwrap_or(c),
            _ => c,
        };
        braces
            .chars()
            .chain(members.join(",").chars().map(plain_digit))
            .collect()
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
        NO_MOVE.contains(&&*self.text)
            || !self.is_marked() && super::is_among(DEAD_STATES, &self.text)
    }
}

fn inside(text: &str) -> Option<&str> {
    let between = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    between('{', '}').or_else(|| between('[', ']'))
}

fn members(text: &str) -> Vec<&str> {
    let list = inside(text).unwrap_or(text);
    let members: Vec<_> = list.split([',', ';', '|', '\n']).map(str::trim).collect();
    members.into_iter().filter(|it| !it.is_empty()).collect()
}

/// What a column or cell says of a yes-or-no question.
pub fn answer(text: &str) -> Option<bool> {
    match &*text.to_lowercase() {
        "yes" | "y" | "true" | "1" | "x" | "*" | "→" | "->" => Some(true),
        "no" | "n" | "false" | "0" | "" | "-" | "✗" | "✘" | "❌" => Some(false),
        _ => is_tick(text).then_some(true),
    }
}

pub fn is_tick(text: &str) -> bool {
    matches!(text, "✓" | "✔" | "✔\u{FE0F}" | "✅")
}

/// In a column that also has ticks, an `x` is a cross.
pub fn answer_beside_ticks(text: &str) -> Option<bool> {
    answer(text).map(|is_yes| is_yes && !text.eq_ignore_ascii_case("x"))
}
