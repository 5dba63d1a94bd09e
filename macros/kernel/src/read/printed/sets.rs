//! Symbols, escapes and classes.

use super::rules::{Digits, Dot};
use super::{Reader, Result, possible_symbols};
use crate::read::rust_pattern;
use crate::{Dialect, Expr, Symbols, Unit, names};

impl Reader<'_> {
    /// An atom that reads one symbol.
    pub(super) fn set(&mut self) -> Result<Expr> {
        if let Some(byte @ (b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9')) = self.peek()
            && !self.mode.ignore_case
        {
            self.at += 1;
            let known = &mut self.plain_symbols[byte as usize];
            return Ok(match *known {
                Some(expr) => expr,
                None => *known.insert(self.arena.symbol(byte.into())),
            });
        }
        if self.dialect == Dialect::Rust
            && let Some(len) = rust_class_len(self.rest())
        {
            return self.rust_class(len);
        }
        let listed = if self.eat(".") {
            self.dot()?
        } else if self.eat("[") {
            self.class()?
        } else if let Some(named) = self.name()? {
            named
        } else if self.eat(r"\") {
            Symbols::one(self.escape()?)
        } else {
            Symbols::one(self.literal(self.rules.operators)?)
        };
        let mut symbols = self.folded(listed)?;
        let last = if self.reads_beyond_ascii() {
            self.arena.unit().last()
        } else {
            0x7F
        };
        if !symbols.is_subset(&Symbols::range(0, last)) {
            return self.refuse("a symbol beyond ASCII means something else here");
        }
        if let Some(possible) = possible_symbols(self.dialect) {
            symbols = symbols.intersection(&possible);
        }
        Ok(self.arena.set(&symbols))
    }

    fn all(&self) -> Symbols {
        Symbols::all(self.arena.unit())
    }

    fn dot(&self) -> Result<Symbols> {
        match self.rules.dot {
            Dot::Unreliable => self.refuse("`.` leaves out more than a newline"),
            Dot::AllButNewline if !self.mode.dot_all => Ok(self.all().minus(&Symbols::one(0x0A))),
            Dot::AllButNewline | Dot::Anything => Ok(self.all()),
        }
    }

    fn folded(&self, listed: Symbols) -> Result<Symbols> {
        if !self.mode.ignore_case {
            return Ok(listed);
        }
        if !listed.is_subset(&Symbols::range(0, 0x7F)) {
            return self.refuse("beyond ASCII, case depends on the version of Unicode");
        }
        let mut ranges: Vec<_> = listed.ranges().collect();
        for small in b'a'..=b'z' {
            let cases = [small, small.to_ascii_uppercase()].map(u32::from);
            if listed.contains(cases[0]) || listed.contains(cases[1]) {
                let others = self.folding().beyond_ascii(small).chars().map(u32::from);
                ranges.extend(others.chain(cases).map(|symbol| (symbol, symbol)));
            }
        }
        Ok(Symbols::from_ranges(ranges))
    }

    /// A character that stands for itself.
    fn literal(&mut self, operators: &str) -> Result<u32> {
        let c = self.next_char()?;
        let survives = match self.dialect {
            Dialect::Posix => c != '\0' && c != '\n',
            // An attribute turns a tab or a line end into a space.
            Dialect::Xsd => c >= ' ' && c != '\u{FFFE}' && c != '\u{FFFF}',
            // A line end would end a JavaScript literal.
            _ => c >= ' ' && c != '\u{2028}' && c != '\u{2029}',
        };
        if operators.contains(c) {
            self.refuse(&format!("`{c}` needs an escape here"))
        } else if !survives || !c.is_ascii() && self.arena.unit() == Unit::Byte {
            self.refuse(&format!("{c:?} cannot stand for itself"))
        } else {
            Ok(c.into())
        }
    }

    /// What follows a backslash.
    fn escape(&mut self) -> Result<u32> {
        let numbers = self.rules.numbers;
        if let Some(&(prefix, digits)) = numbers.iter().find(|(prefix, _)| self.eat(prefix)) {
            // Over bytes, the longer escapes are refused or stand for UTF-8.
            if self.arena.unit() == Unit::Byte && prefix != "x" {
                return self.refuse("this escape is not for a byte");
            }
            return self.number(digits);
        }
        let c = self.next_char()?;
        let known = self.rules.controls.contains(c);
        Ok(match c {
            't' if known => 0x09,
            'n' if known => 0x0A,
            'f' if known => 0x0C,
            'r' if known => 0x0D,
            _ if self.rules.quotable.contains(c) => c.into(),
            _ => return self.refuse(&format!("`\\{c}` is not a known escape")),
        })
    }

    fn number(&mut self, digits: Digits) -> Result<u32> {
        let rest = self.rest();
        let (hex, closer) = match digits {
            Digits::Exactly(len) => (rest.get(..len), ""),
            Digits::UpToBrace => (rest.split_once('}').map(|(hex, _)| hex), "}"),
        };
        let hex = hex.unwrap_or_default();
        match u32::from_str_radix(hex, 16).ok().and_then(char::from_u32) {
            Some(c) if !hex.starts_with('+') => {
                self.at += hex.len() + closer.len();
                Ok(c.into())
            }
            _ => self.refuse("this is not the number of a character"),
        }
    }

    /// The members of `\d`, `\P{L}` or the like, if such a name comes next.
    fn name(&mut self) -> Result<Option<Symbols>> {
        let rest = self.rest();
        let len = match *rest.as_bytes() {
            [b'\\', b'd' | b'D' | b's' | b'S' | b'w' | b'W', ..] => 2,
            [b'\\', b'p' | b'P', b'{', ..] => rest.find('}').map_or(rest.len(), |at| at + 1),
            _ => return Ok(None),
        };
        let text = &rest[..len];
        let symbols = match self.names.get(text) {
            Some(known) => known.clone(),
            None => self.look_up(text)?,
        };
        if self.mode.ignore_case && symbols.contains(b'a'.into()) {
            return self.refuse("engines differ on a name that ignores case");
        }
        self.names.insert(text, symbols.clone());
        self.at += len;
        Ok(Some(symbols))
    }

    fn look_up(&self, text: &str) -> Result<Symbols> {
        let letter = char::from(text.as_bytes()[1]);
        let property = |name: &&str| {
            names::printable_properties(self.dialect)
                .iter()
                .any(|it| it == name)
        };
        let symbols = match text[2..].strip_prefix('{') {
            Some(name) => name
                .strip_suffix('}')
                .filter(property)
                .and_then(|name| names::property(self.dialect, name))
                .map(|definition| names::symbols(&definition)),
            None => names::printed_shorthand(self.dialect, letter.to_ascii_lowercase()),
        };
        match symbols.filter(|_| self.arena.unit() == Unit::Char) {
            Some(symbols) if letter.is_ascii_lowercase() => Ok(symbols),
            Some(symbols) if self.dialect != Dialect::Xsd => Ok(self.all().minus(&symbols)),
            _ => self.refuse(&format!("`{text}` is not a known name")),
        }
    }

    /// What follows a `[`.
    fn class(&mut self) -> Result<Symbols> {
        let negated = self.eat("^");
        if negated && self.mode.ignore_case {
            return self.refuse("engines differ on a negated class that ignores case");
        }
        // A shorthand and its negation make everything, whatever an engine counts as a space.
        let members = if self.dialect == Dialect::Posix {
            self.posix_members()?
        } else if self.eat(r"\s\S]") {
            self.all()
        } else if self.dialect == Dialect::Xsd {
            self.xsd_members(negated)?
        } else {
            let members = self.members()?;
            self.at += "]".len();
            members
        };
        if !members.is_subset(&self.all()) {
            return self.refuse("the class holds a character that is not a byte");
        }
        Ok(if negated {
            self.all().minus(&members)
        } else {
            members
        })
    }

    fn xsd_members(&mut self, negated: bool) -> Result<Symbols> {
        if negated {
            return self.refuse("libxml2 misjudges whether negated classes overlap");
        }
        let members = if self.rest().starts_with(r"\s\S-[") {
            self.at += r"\s\S".len();
            self.all()
        } else {
            self.members()?
        };
        if self.eat("]") {
            return Ok(members);
        }
        self.at += "-[".len();
        let subtracted = self.members()?;
        if !self.eat("]]") {
            return self.refuse("a subtraction must end its class");
        }
        Ok(members.minus(&subtracted))
    }

    /// Whether the members of a class end here, at its `]` or at a subtraction.
    fn sees_end(&self) -> bool {
        self.peek() == Some(b']') || self.dialect == Dialect::Xsd && self.rest().starts_with("-[")
    }

    fn members(&mut self) -> Result<Symbols> {
        // PCRE takes these for a misplaced `[:alpha:]`, `[.a.]` or `[=a=]`.
        let opener = self.peek().filter(|byte| b":.=".contains(byte));
        let start = self.at;
        let mut ranges = Vec::new();
        while ranges.is_empty() || !self.sees_end() {
            if let Some(named) = self.name()? {
                ranges.extend(named.ranges());
                continue;
            }
            if self.rules.hyphen_last && self.rest().starts_with("-]") {
                self.at += 1;
                ranges.push((b'-'.into(), b'-'.into()));
                continue;
            }
            let escaped = self.peek() == Some(b'\\');
            let first = self.member()?;
            let is_range = !self.rest().starts_with("-]") && !self.sees_end() && self.eat("-");
            if is_range && escaped && self.dialect == Dialect::Xsd {
                return self.refuse("libxml2 misreads a range that begins with an escape");
            }
            let last = if is_range { self.member()? } else { first };
            if last < first {
                return self.refuse("the range is backwards");
            }
            ranges.push((first, last));
        }
        if let [_, .., closer] = self.text.as_bytes()[start..self.at]
            && opener == Some(closer)
            && self.dialect == Dialect::Pcre
        {
            return self.refuse("the class looks like a POSIX name");
        }
        if self.dialect == Dialect::Pcre && names::confuse_pcre(&self.text[start..self.at]) {
            return self.refuse("PCRE2 can misread a property beside a negated shorthand");
        }
        Ok(Symbols::from_ranges(ranges))
    }

    fn member(&mut self) -> Result<u32> {
        if self.eat(r"\-") {
            return Ok(b'-'.into());
        }
        if self.eat(r"\") {
            return self.escape();
        }
        match *self.rest().as_bytes() {
            [b'[' | b']' | b'-', ..] => self.refuse("a bracket or hyphen needs an escape here"),
            [one, two, ..] if one == two && self.rules.class_doubles.contains(char::from(one)) => {
                self.refuse("a doubled character is an operator here")
            }
            _ => self.literal(self.rules.class_operators),
        }
    }

    /// The members of a bracket expression that grep, sed and awk read alike in any locale.
    fn posix_members(&mut self) -> Result<Symbols> {
        let start = self.at;
        let mut members = Vec::new();
        while members.is_empty() || !self.eat("]") {
            let member = match *self.rest().as_bytes() {
                [b'\\', b'\\', ..] => {
                    self.at += 1;
                    self.literal("")?
                }
                [b'\\', ..] => return self.refuse("sed and awk read this backslash as an escape"),
                [b'[', b'.' | b':' | b'=', ..] => return self.refuse("names follow the locale"),
                [b'-', next, ..] if next != b']' && !members.is_empty() => {
                    return self.refuse("a range follows the locale");
                }
                _ => self.literal("")?,
            };
            members.push((member, member));
        }
        if let [b':', .., b':', b']'] = self.text.as_bytes()[start..self.at] {
            return self.refuse("the class looks like a POSIX name");
        }
        Ok(Symbols::from_ranges(members))
    }

    /// Has the `regex` crate's own parser read a class, with its names and set operations.
    fn rust_class(&mut self, len: usize) -> Result<Expr> {
        let case = if self.mode.ignore_case { "(?i)" } else { "" };
        let unicode = if self.mode.unicode { "" } else { "(?-u)" };
        let class = [case, unicode, &self.rest()[..len]].concat();
        if let Some(&known) = self.rust_classes.get(&class) {
            self.at += len;
            return Ok(known);
        }
        let read =
            rust_pattern(self.arena, &class, true).or_else(|error| self.refuse(&error.message))?;
        // Over bytes, a class comes back as a union of UTF-8 sequences.
        let Some(symbols) = self.arena.as_set(read) else {
            return self.refuse("the class does not read exactly one symbol");
        };
        let expr = self.arena.set(&symbols);
        self.rust_classes.insert(class, expr);
        self.at += len;
        Ok(expr)
    }
}

/// The length of the bracketed or named class that `text` begins with, in the Rust dialect.
fn rust_class_len(text: &str) -> Option<usize> {
    match *text.as_bytes() {
        [b'\\', b'd' | b'D' | b's' | b'S' | b'w' | b'W', ..] => return Some(2),
        [b'\\', b'p' | b'P', b'{', ..] => return Some(text.find('}')? + 1),
        [b'\\', b'p' | b'P', b'A'..=b'Z' | b'a'..=b'z', ..] => return Some(3),
        [b'[', ..] => {}
        _ => return None,
    }
    let mut depth = 0;
    let mut bytes = text.bytes().enumerate();
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'[' => depth += 1,
            b']' if depth == 1 => return Some(at + 1),
            b']' => depth -= 1,
            _ => {}
        }
    }
    // Left to `regex-syntax`, which says that it is not closed.
    Some(text.len())
}
