//! Textbook notation: `+` or `|` for union, juxtaposition, `*`, brackets, ε, ∅ and Σ.
//!
//! Spaces mean nothing and `\` quotes the next character. The caller may give a meaning to a run of
//! letters, a `[class]` or a quoted symbol; otherwise each of its characters is a symbol.

use nfa2regex_common::limits;
use nfa2regex_runtime::print::Unit;

use super::SyntaxError;
use crate::{Arena, Expr, Node, Symbols};

/// The letters that stand for the empty word.
pub const EPSILON_LETTERS: &str = "εϵɛλΛ";

/// Gives the meaning of a run of letters, a class or a quoted symbol, if it has one.
pub type Names<'a> = dyn FnMut(&mut Arena, &str) -> Result<Option<Expr>, String> + 'a;

/// Reads what the printer wrote, where the only names are an enum's variants.
pub fn textbook_pattern(arena: &mut Arena, text: &str) -> Result<Expr, SyntaxError> {
    let mut variants = |arena: &mut Arena, name: &str| {
        let symbol = arena
            .alphabet
            .variants()
            .iter()
            .position(|variant| variant == name);
        Ok(symbol.map(|symbol| arena.symbol(symbol as u32)))
    };
    let any = match arena.unit() {
        // The printer names each variant, and the other numbers have no name to show.
        Unit::Variant => Symbols::default(),
        unit => Symbols::all(unit),
    };
    textbook(arena, text, &any, &mut variants)
}

/// Reads `text`, with `any` for Σ.
pub fn textbook(
    arena: &mut Arena,
    text: &str,
    any: &Symbols,
    names: &mut Names,
) -> Result<Expr, SyntaxError> {
    let mut reader = Reader {
        arena,
        text,
        rest: text,
        any,
        names,
        letters_end: 0,
    };
    let expr = reader.union(0)?;
    if reader.rest.is_empty() {
        Ok(expr)
    } else {
        Err(reader.error("this `)` has no `(`"))
    }
}

struct Reader<'a, 'b> {
    arena: &'a mut Arena,
    text: &'a str,
    rest: &'a str,
    any: &'a Symbols,
    names: &'a mut Names<'b>,
    /// The end of the last run of letters that turned out not to be a name.
    letters_end: usize,
}

impl Reader<'_, '_> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn error(&self, message: &str) -> SyntaxError {
        SyntaxError {
            message: message.to_owned(),
            offset: Some(self.offset()),
        }
    }

    fn eat(&mut self, any_of: &[char]) -> bool {
        self.rest = self.rest.trim_start();
        self.rest
            .strip_prefix(any_of)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn union(&mut self, depth: u32) -> Result<Expr, SyntaxError> {
        let mut branches = vec![self.sequence(depth)?];
        while self.eat(&['+', '|', '∪']) {
            branches.push(self.sequence(depth)?);
        }
        let expr = self.arena.either(&branches);
        if self.arena.facts(expr).depth > 2 * limits::DEPTH {
            Err(self.too_deep())
        } else {
            Ok(expr)
        }
    }

    fn too_deep(&self) -> SyntaxError {
        self.error(&format!(
            "the expression nests deeper than the limit of {}",
            limits::DEPTH
        ))
    }

    fn sequence(&mut self, depth: u32) -> Result<Expr, SyntaxError> {
        let mut parts = Vec::new();
        loop {
            self.rest = self.rest.trim_start();
            if !parts.is_empty()
                && (self.rest.is_empty() || self.rest.starts_with(['+', '|', '∪', ')']))
            {
                return Ok(self.arena.sequence(&parts));
            }
            let mut atom = self.atom(depth)?;
            if self.eat(&['*']) {
                while self.eat(&['*']) {}
                atom = self.arena.verbatim(Node::Repeat(atom, 0, None));
            }
            parts.push(atom);
        }
    }

    fn atom(&mut self, depth: u32) -> Result<Expr, SyntaxError> {
        if let Some(named) = self.name()? {
            return Ok(named);
        }
        let Some(c) = self.rest.chars().next().filter(|c| !"+|∪*)".contains(*c)) else {
            return Err(
                self.error("an operand is missing (`+` is union; write `\\+` for the symbol)")
            );
        };
        let before = self.error("");
        self.rest = &self.rest[c.len_utf8()..];
        let is_hex = c == '\\' && self.rest.starts_with(['x', 'u', 'U']);
        let symbol = match c {
            '(' if depth >= limits::DEPTH => return Err(self.too_deep()),
            '(' => {
                let inner = self.union(depth + 1)?;
                return if self.eat(&[')']) {
                    Ok(inner)
                } else {
                    Err(self.error("a `)` is missing"))
                };
            }
            '∅' => return Ok(Expr::EMPTY),
            'Σ' => return Ok(self.arena.set(self.any)),
            _ if EPSILON_LETTERS.contains(c) => return Ok(Expr::EPSILON),
            '\\' => self
                .escape()
                .ok_or_else(|| self.error("this is not an escape"))?,
            _ => c,
        };
        let message = match self.arena.unit() {
            Unit::Char => return Ok(self.arena.symbol(symbol.into())),
            Unit::Byte if symbol.is_ascii() || is_hex && symbol <= 'ÿ' => {
                return Ok(self.arena.symbol(symbol.into()));
            }
            Unit::Byte => format!("{symbol:?} is not a byte"),
            Unit::Variant => "expected the name of a variant".to_owned(),
        };
        Err(SyntaxError { message, ..before })
    }

    fn name(&mut self) -> Result<Option<Expr>, SyntaxError> {
        let letters = self.offset() >= self.letters_end && self.rest.starts_with(is_name_char);
        let len = match self.rest.chars().next() {
            _ if letters => self
                .rest
                .find(|c| !is_name_char(c))
                .or(Some(self.rest.len())),
            // In a run that is no name, a single letter may still be one.
            Some(c) if is_name_char(c) => Some(c.len_utf8()),
            _ => enclosed(self.rest),
        };
        let Some((token, rest)) = len.map(|len| self.rest.split_at(len)) else {
            return Ok(None);
        };
        let named = (self.names)(self.arena, token).map_err(|message| self.error(&message))?;
        match named {
            Some(_) => self.rest = rest,
            None if letters => {
                self.letters_end = self.offset() + token.len();
                return self.name();
            }
            None => {}
        }
        Ok(named)
    }

    fn escape(&mut self) -> Option<char> {
        let (c, rest) = unescape(self.rest)?;
        self.rest = rest;
        Some(c)
    }
}

/// The length of the `[class]` or quoted symbol that `text` begins with.
pub fn enclosed(text: &str) -> Option<usize> {
    let (open, close) = match text.chars().next()? {
        '[' => ('[', ']'),
        '\'' => ('\'', '\''),
        _ => return None,
    };
    let mut escaped = false;
    // Stopping at the next opening mark keeps a text that is full of them linear.
    let mut is_mark = |c: char| {
        let plain = !std::mem::take(&mut escaped);
        escaped = plain && c == '\\';
        plain && (c == open || c == close)
    };
    let (at, mark) = text.char_indices().skip(1).find(|&(_, c)| is_mark(c))?;
    (mark == close && (open == '[' || at <= r"'\u{10FFFF}".len())).then_some(at + 1)
}

fn is_name_char(c: char) -> bool {
    c == '_' || c.is_alphanumeric()
}

/// Reads what follows a backslash: `n`, `t`, `r`, `f`, `xHH`, `uHHHH`, `UHHHHHHHH`, `x{H}`, `u{H}`,
/// or any character that is not an ASCII letter or digit.
pub fn unescape(text: &str) -> Option<(char, &str)> {
    let c = text.chars().next()?;
    let rest = &text[c.len_utf8()..];
    let (digits, rest) = match c {
        'x' | 'u' if rest.starts_with('{') => {
            let len = rest[1..].find(|c: char| !c.is_ascii_hexdigit())?;
            (&rest[1..=len], rest[1 + len..].strip_prefix('}')?)
        }
        'x' => rest.split_at_checked(2)?,
        'u' => rest.split_at_checked(4)?,
        'U' => rest.split_at_checked(8)?,
        'n' => return Some(('\n', rest)),
        't' => return Some(('\t', rest)),
        'r' => return Some(('\r', rest)),
        'f' => return Some(('\x0C', rest)),
        _ => return (!c.is_ascii_alphanumeric()).then_some((c, rest)),
    };
    // `from_str_radix` would take a sign.
    if digits.starts_with('+') {
        return None;
    }
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<String, SyntaxError> {
        let mut arena = Arena::new(Unit::Char);
        let mut names = |arena: &mut Arena, name: &str| {
            Ok(["bit", "B"]
                .contains(&name)
                .then(|| arena.set(&Symbols::range(48, 49))))
        };
        let expr = textbook(&mut arena, text, &Symbols::range(97, 99), &mut names)?;
        Ok(arena.show(expr, 100))
    }

    #[test]
    fn reads_operators_names_and_escapes() {
        assert_eq!(read("ε + 10*").unwrap(), "(?:)|10*");
        assert_eq!(read(r"bit* \+ Σ(λ|\x41)").unwrap(), r"[01]*\+[a-c]((?:)|A)");
        assert_eq!(
            (read("orbit").unwrap(), read("BxB*").unwrap()),
            ("orbit".into(), "[01]x[01]*".into())
        );
    }

    #[test]
    fn faults_have_a_place() {
        for (text, offset) in [
            ("a+", 2),
            ("(a", 2),
            ("a)", 1),
            ("*", 0),
            ("", 0),
            (r"\q", 1),
            (r"\x+1", 1),
            (r"\x{+41}", 1),
            (r"\x{}", 1),
            (r"\x{41", 1),
            (r"\uD800", 1),
            ("é\\xé1", 3),
        ] {
            assert_eq!(read(text).unwrap_err().offset, Some(offset), "{text}");
        }
        assert!(
            read(&"(".repeat(100_000))
                .unwrap_err()
                .message
                .contains("limit")
        );
    }

    #[test]
    fn a_quoted_letter_is_not_a_byte() {
        let arena = &mut Arena::new(Unit::Byte);
        assert_eq!(textbook_pattern(arena, r"\xE9"), Ok(arena.symbol(0xE9)));
        assert_eq!(
            textbook_pattern(arena, r"\é").unwrap_err().message,
            "'é' is not a byte"
        );
    }

    /// Every text of up to four of these pieces is an error at a character, or prints as one that
    /// reads back the same.
    #[test]
    fn every_short_text_is_read_or_refused() {
        let pieces = [
            "", "a", "é", "(", ")", "+", "*", " ", "\\", "x{", "}", "[", "'", "ε", "∅", "Σ",
        ];
        for unit in [Unit::Char, Unit::Byte] {
            let arena = &mut Arena::new(unit);
            let style = nfa2regex_runtime::print::Style::new(crate::Dialect::Textbook, unit);
            let mut checked = std::collections::BTreeSet::new();
            for number in 0..1_usize << 16 {
                let text = [0, 4, 8, 12]
                    .map(|shift| pieces[number >> shift & 15])
                    .concat();
                match textbook_pattern(arena, &text) {
                    Err(error) => assert!(text.is_char_boundary(error.offset.unwrap()), "{text}"),
                    Ok(expr) if checked.insert(expr) => {
                        let printed = arena.print(expr, style, usize::MAX).unwrap();
                        let again = textbook_pattern(arena, &printed).unwrap();
                        assert_eq!(arena.print(again, style, usize::MAX), Ok(printed), "{text}");
                    }
                    Ok(_) => {}
                }
            }
        }
    }
}
