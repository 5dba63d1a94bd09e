//! Says whether the symbols are characters, bytes or variants, and shows them in messages.

use std::fmt::Write;

use nfa2regex_common::limits;
use nfa2regex_runtime::print::{Unit, is_visible};

use crate::Symbols;

#[derive(Clone, Debug)]
pub struct Alphabet {
    pub unit: Unit,
    /// An enum's variants in order of first mention; a variant's symbol is its index.
    variants: Vec<String>,
}

impl Alphabet {
    pub fn new(unit: Unit) -> Self {
        Self {
            unit,
            variants: Vec::new(),
        }
    }

    pub fn variants(&self) -> &[String] {
        &self.variants
    }

    /// The symbol for a variant, or `None` past [`limits::VARIANTS`].
    pub fn variant(&mut self, name: &str) -> Option<u32> {
        let known = self.variants.iter().position(|variant| variant == name);
        if known.is_none() && self.variants.len() < limits::VARIANTS {
            self.variants.push(name.to_owned());
            return Some(self.variants.len() as u32 - 1);
        }
        known.map(|index| index as u32)
    }

    /// A symbol as a label of the macro.
    pub fn show_symbol(&self, symbol: u32) -> String {
        match self.unit {
            Unit::Char => format!("'{}'", self.escape(symbol, '\'')),
            Unit::Byte if (0x20..0x7F).contains(&symbol) => {
                format!("b'{}'", self.escape(symbol, '\''))
            }
            Unit::Byte => format!("0x{symbol:02X}"),
            Unit::Variant => self.variants[symbol as usize].clone(),
        }
    }

    /// A word as `assert accepts` takes it.
    pub fn show_word(&self, word: &[u32]) -> String {
        let text = || {
            word.iter()
                .map(|&symbol| self.escape(symbol, '"'))
                .collect::<String>()
        };
        match self.unit {
            Unit::Char => format!("\"{}\"", text()),
            Unit::Byte => format!("b\"{}\"", text()),
            Unit::Variant => {
                format!(
                    "[{}]",
                    word.iter()
                        .map(|&s| self.show_symbol(s))
                        .collect::<Vec<_>>()
                        .join(", ")
                )
            }
        }
    }

    /// A set as the branches of a label.
    pub fn show_ranges(&self, set: &Symbols) -> Vec<String> {
        let show = |(first, last): (u32, u32)| match last - first {
            2.. if self.unit != Unit::Variant => {
                vec![format!(
                    "{}..={}",
                    self.show_symbol(first),
                    self.show_symbol(last)
                )]
            }
            _ => (first..=last)
                .map(|symbol| self.show_symbol(symbol))
                .collect(),
        };
        set.ranges().flat_map(show).collect()
    }

    fn escape(&self, symbol: u32, quote: char) -> String {
        let c = char::from_u32(symbol).unwrap_or_default();
        let mut text = String::new();
        let _ = match c {
            '\t' | '\n' | '\r' | '\\' => write!(text, "{}", c.escape_default()),
            _ if c == quote => write!(text, "\\{c}"),
            ' '..='~' => text.write_char(c),
            _ if self.unit == Unit::Byte => write!(text, "\\x{symbol:02X}"),
            _ if is_visible(c) => text.write_char(c),
            _ => write!(text, "{}", c.escape_unicode()),
        };
        text
    }

    /// The member of a non-empty set that reads best in a message, with its rank: 0 for a letter or
    /// digit, and highest for one that needs an escape.
    pub fn example(&self, set: &Symbols) -> (usize, u32) {
        let first = set.first().unwrap_or_default();
        let tiers: &[(usize, char, char)] = match self.unit {
            Unit::Variant => return (0, first),
            Unit::Byte => &TIERS[..5],
            Unit::Char => &TIERS,
        };
        let find = |&(rank, low, high): &(usize, char, char)| {
            let mut members = set
                .intersection(&Symbols::range(low.into(), high.into()))
                .iter();
            members
                .find(|&code| char::from_u32(code).is_some_and(is_visible))
                .map(|code| (rank, code))
        };
        tiers.iter().find_map(find).unwrap_or((UNPRINTABLE, first))
    }
}

/// The rank of an [`Alphabet::example`] that needs an escape.
pub const UNPRINTABLE: usize = 4;
/// The rank of a letter or a digit.
pub const ALPHANUMERIC: usize = 0;

const TIERS: [(usize, char, char); 7] = [
    (0, 'a', 'z'),
    (0, '0', '9'),
    (0, 'A', 'Z'),
    (1, '!', '~'),
    (2, ' ', ' '),
    (3, '¡', '\u{D7A3}'),
    (3, '\u{F900}', '\u{2A6DF}'),
];
