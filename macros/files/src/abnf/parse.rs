//! The syntax of one rule: RFC 5234, with the strings of RFC 7405 and the lists of RFC 9110.
//!
//! Three things that published grammars have are read too: `_` in a name, `'text'` for a string
//! whose case matters, and a space after a count such as `1*`.

use nfa2regex_common::limits;

use super::tree::{Count, Element, Fault, Kind, Reference, Spot, Word};
use crate::drawing::Line;
use crate::excerpt;

type Parsed<T> = Result<T, Fault>;

pub struct Parser<'l, 'a> {
    file: usize,
    /// From the current line on, without trailing spaces. Never empty.
    lines: &'l [Line<'a>],
    /// What is left of the current line.
    rest: &'a str,
    /// A line that is indented no further than this does not continue a rule that could end.
    margin: Option<usize>,
    open_brackets: usize,
    /// The last token, where a rule that ends too soon is reported.
    last: Spot,
    /// What follows the last token on its line.
    after_last: &'a str,
    pub tokens: Vec<&'a str>,
}

impl<'l, 'a> Parser<'l, 'a> {
    pub fn new(file: usize, lines: &'l [Line<'a>]) -> Self {
        let (line, text) = lines[0];
        let rest = text.trim_start();
        Self {
            file,
            lines,
            rest,
            margin: None,
            open_brackets: 0,
            last: Spot {
                file,
                line,
                from_end: rest.len(),
                len: rest.len(),
            },
            after_last: "",
            tokens: Vec::new(),
        }
    }

    /// The name that a rule begins with and the sign after it, if a rule begins here. The sign may
    /// be another notation's, such as `::=`, so that the line is not taken for something else.
    pub fn head(&mut self) -> Option<(Word<'a>, Word<'a>)> {
        self.margin = Some(indentation(self.lines[0].1));
        let is_bracketed = self.eat('<');
        let name = self.name()?;
        if is_bracketed && !self.eat('>') {
            return None;
        }
        self.skip_space();
        let len = match self.rest.split_once('=')? {
            ("", after) => 1 + usize::from(after.starts_with('/')),
            (":" | "::" | "/" | "|" | "+", _) => self.rest.find('=')? + 1,
            _ => return None,
        };
        let sign = self.take(len);
        self.tokens.clear();
        Some((name, sign))
    }

    /// The elements up to the end of the rule, and the lines that are left after it.
    pub fn body(&mut self) -> Parsed<(Element<'a>, &'l [Line<'a>])> {
        let body = self.choice()?;
        match self.rest {
            "" => Ok((body, &[])),
            _ if self.is_at_margin() => Ok((body, self.lines)),
            _ => Err(self.unexpected()),
        }
    }

    /// Whether the lines could be the end of a rule.
    pub fn continues_a_rule(mut self) -> bool {
        self.skip_space();
        self.eat('/');
        self.body().is_ok()
    }

    /// Whether a `;` touches the last token that was read, or ends its line.
    pub fn ends_like_statement(&self) -> bool {
        self.after_last.starts_with(';') || self.after_last.ends_with(';')
    }

    fn choice(&mut self) -> Parsed<Element<'a>> {
        let mut branches = vec![self.sequence()?];
        while self.eat('/') {
            branches.push(self.sequence()?);
        }
        Ok(match branches.len() {
            1 => branches.remove(0),
            _ => Element::Choice(branches),
        })
    }

    fn sequence(&mut self) -> Parsed<Element<'a>> {
        let mut parts = Vec::new();
        self.skip_space();
        loop {
            match self.repetition()? {
                Element::Sequence(inner) => parts.extend(inner),
                part => parts.push(part),
            }
            if self.rest.starts_with('*') {
                return Err(self.unexpected());
            }
            self.skip_space();
            if self.rest.is_empty() || self.rest.starts_with(['/', ')', ']']) || self.is_at_margin()
            {
                break;
            }
        }
        Ok(match parts.len() {
            1 => parts.remove(0),
            _ => Element::Sequence(parts),
        })
    }

    fn repetition(&mut self) -> Parsed<Element<'a>> {
        let is_count = |c: char| c.is_ascii_digit() || c == '*' || c == '#';
        if !self.rest.starts_with(is_count) {
            return self.element();
        }
        let word = self.take_while(is_count);
        let count = count(word)?;
        // To ABNF, `0x41` is no copies of a rule `x41`, which would match the empty string in silence.
        let name = &self.rest[..run(self.rest, is_in_name)];
        if word.text == "0" && name.starts_with(['x', 'X']) && is_hexadecimal(&name[1..]) {
            let len = 1 + name.len();
            let text = format!("{} is not a value", excerpt(&format!("0{name}")));
            return Err(Fault::invalid(Spot { len, ..word.spot }, text, VALUES));
        }
        // In `a * b`, the star may be meant for `a`.
        if word.text.len() > 1 {
            self.rest = self.rest.trim_start();
        }
        if self.rest.is_empty() || self.rest.starts_with(char::is_whitespace) {
            let text = format!("no element follows {}", excerpt(word.text));
            return Err(Fault::invalid(word.spot, text, COUNT_FIRST));
        }
        let inner = Box::new(self.element()?);
        Ok(match count.max {
            // RFC 3986 writes the empty string as `0<pchar>`.
            Some(0) => Element::EMPTY_STRING,
            _ if word.text.contains('#') => Element::List(inner, count),
            _ => Element::Repeat(inner, count),
        })
    }

    fn element(&mut self) -> Parsed<Element<'a>> {
        if let Some(word) = self.name() {
            let kind = Kind::Name;
            return Ok(Element::Reference(Reference { word, kind }));
        }
        match self.rest.as_bytes() {
            [b'(', ..] => self.group(')'),
            [b'[', ..] => {
                let (min, max) = (0, Some(1));
                Ok(Element::Repeat(self.group(']')?.into(), Count { min, max }))
            }
            [b'"', ..] => self.text(true),
            [b'\'', ..] => self.text(false),
            [b'%', case @ (b's' | b'S' | b'i' | b'I'), b'"', ..] => {
                self.take(2);
                self.text(case.eq_ignore_ascii_case(&b'i'))
            }
            [b'%', ..] => self.values(),
            [b'<', ..] => self.prose(),
            _ => Err(self.unexpected()),
        }
    }

    fn group(&mut self, closer: char) -> Parsed<Element<'a>> {
        let opener = self.take(1);
        if self.open_brackets == limits::NESTING {
            let text = format!("brackets nest deeper than the limit of {}", limits::NESTING);
            let advice = "make a rule of what is inside";
            return Err(Fault::invalid(opener.spot, text, advice));
        }
        self.open_brackets += 1;
        let inside = self.choice()?;
        self.open_brackets -= 1;
        if self.eat(closer) {
            return Ok(inside);
        }
        let text = format!("this `{}` is never closed", opener.text);
        let advice = format!("end it with `{closer}`");
        Err(Fault::invalid(opener.spot, text, advice))
    }

    fn text(&mut self, ignores_case: bool) -> Parsed<Element<'a>> {
        let (quote, after) = self.rest.split_at(1);
        let Some((text, _)) = after.split_once(quote) else {
            return Err(Fault::invalid(
                self.spot(self.rest.len()),
                "this string does not end on its line",
                "close it; a string has no escapes, so a quotation mark is `DQUOTE`",
            ));
        };
        let spot = self.take(text.len() + 2).spot;
        if let Some(c) = text.chars().find(|c| !matches!(c, ' '..='~')) {
            let text = format!("a string holds only printable ASCII, but this has {c:?}");
            let mut advice = format!("write `%x{:02X}` outside the quotes", u32::from(c));
            if !c.is_ascii() {
                let bytes: Vec<_> = c.to_string().bytes().map(|it| format!("{it:X}")).collect();
                advice += &format!(", or `%x{}` if you read UTF-8 as bytes", bytes.join("."));
            }
            return Err(Fault::invalid(spot, text, advice));
        }
        Ok(match text {
            "" => Element::EMPTY_STRING,
            _ => Element::Text { text, ignores_case },
        })
    }

    fn values(&mut self) -> Parsed<Element<'a>> {
        let is_part = |c: char| c.is_ascii_alphanumeric() || c == '.' || c == '-';
        let Word { text, spot } = self.take(1 + run(&self.rest[1..], is_part));
        match ranges(text) {
            Some(ranges) if ranges.iter().all(|(first, last)| first <= last) => {
                Ok(Element::Values(ranges, spot))
            }
            Some(_) => Err(Fault::invalid(
                spot,
                "this range runs backwards",
                "swap its ends",
            )),
            None => Err(Fault::invalid(
                spot,
                format!("{} is not a value", excerpt(text)),
                VALUES,
            )),
        }
    }

    /// Prose may run over several lines. The first is enough to tell which rule it cites.
    fn prose(&mut self) -> Parsed<Element<'a>> {
        let len = |rest: &str| rest.find('>').map_or(rest.len(), |at| at + 1);
        let word = self.take(len(self.rest));
        let mut part = word;
        while !part.text.ends_with('>') {
            if !self.next_line() {
                let text = "this `<` is never closed";
                return Err(Fault::invalid(word.spot, text, "end it with `>`"));
            }
            part = self.take(len(self.rest));
        }
        let kind = Kind::Prose;
        Ok(Element::Reference(Reference { word, kind }))
    }

    fn name(&mut self) -> Option<Word<'a>> {
        let is_name = self.rest.starts_with(|c: char| c.is_ascii_alphabetic());
        is_name.then(|| self.take_while(is_in_name))
    }

    fn unexpected(&self) -> Fault {
        let Some(found) = self.rest.chars().next() else {
            let advice = "add an element, or `\"\"` for the empty string";
            return Fault::invalid(self.last, "the rule ends too soon after this", advice);
        };
        let advice = match found {
            '|' => "write `/` between alternatives",
            '*' | '+' | '{' => COUNT_FIRST,
            '?' => "write an optional element in square brackets, as in `[DIGIT]`",
            '“' | '”' | '‘' | '’' => "write plain quotation marks, as in `\"text\"`",
            '=' => "begin each rule on a line of its own",
            '/' if self.tokens.is_empty() => "write `=/`, with no space, to add to a rule",
            '-' | '.'
                if self
                    .tokens
                    .last()
                    .is_some_and(|it| it.starts_with(['"', '\''])) =>
            {
                "write a range with numbers, as `%x61-7A` is from `a` to `z`"
            }
            ')' | ']' | '/' => "look for a missing element or bracket before it",
            _ => "put text in quotes, and begin a comment with `;`",
        };
        let len = found.len_utf8();
        let text = format!("unexpected {} in this rule", excerpt(&self.rest[..len]));
        Fault::invalid(self.spot(len), text, advice)
    }

    fn is_at_margin(&self) -> bool {
        let line = self.lines[0].1;
        self.open_brackets == 0
            && self.last.line != self.lines[0].0
            && Some(indentation(line)) <= self.margin
    }

    /// Passes spaces, comments and line ends. Nothing is left of the line only at the very end.
    fn skip_space(&mut self) {
        self.rest = self.rest.trim_start();
        while self.rest.is_empty() || self.rest.starts_with(';') {
            if !self.next_line() {
                self.rest = "";
                return;
            }
        }
    }

    fn next_line(&mut self) -> bool {
        let Some((_, text)) = self.lines.get(1) else {
            return false;
        };
        self.lines = &self.lines[1..];
        self.rest = text.trim_start();
        true
    }

    fn eat(&mut self, mark: char) -> bool {
        let is_next = self.rest.starts_with(mark);
        if is_next {
            self.take(1);
        }
        is_next
    }

    fn take_while(&mut self, is_part: fn(char) -> bool) -> Word<'a> {
        self.take(run(self.rest, is_part))
    }

    fn take(&mut self, len: usize) -> Word<'a> {
        let spot = self.spot(len);
        let (text, rest) = self.rest.split_at(len);
        (self.rest, self.last, self.after_last) = (rest, spot, rest);
        self.tokens.push(text);
        Word { text, spot }
    }

    /// The next `len` bytes.
    fn spot(&self, len: usize) -> Spot {
        Spot {
            file: self.file,
            line: self.lines[0].0,
            from_end: self.rest.len(),
            len,
        }
    }
}

const COUNT_FIRST: &str = "put a count right before its element, as in `*DIGIT` or `1*3DIGIT`";
const VALUES: &str =
    "write one as `%x41` or `%d65`, a range as `%x41-5A`, and a sequence as `%x0D.0A`";

/// Whether `text` begins with a number such as `4F`, which a `-` may follow.
fn is_hexadecimal(text: &str) -> bool {
    let digits = text.split_once('-').map_or(text, |(first, _)| first);
    u32::from_str_radix(digits, 16).is_ok()
}

pub fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-' || c == '_'
}

/// The length of the longest prefix that holds only such characters.
pub fn run(text: &str, is_part: fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(is_part).len()
}

/// The column of a line's first character, with a tab stop at every eighth.
fn indentation(line: &str) -> usize {
    let margin = line.chars().take_while(|c| c.is_whitespace());
    margin.fold(0, |column, c| match c {
        '\t' => column / 8 * 8 + 8,
        '\x0C' => column,
        _ => column + 1,
    })
}

/// Reads `3`, `1*3`, `*`, `1#` and the like.
fn count(Word { text, spot }: Word) -> Parsed<Count> {
    let (min, max) = text.split_once(['*', '#']).unwrap_or((text, text));
    let bound = |digits: &str| match digits {
        "" => Ok(None),
        _ => digits.parse().map(Some).map_err(|_| {
            let advice = format!("write `2`, `2*`, `*5` or `2*5`, up to {}", u32::MAX);
            Fault::invalid(spot, format!("{} is not a count", excerpt(text)), advice)
        }),
    };
    let (min, max) = (bound(min)?.unwrap_or(0), bound(max)?);
    if max.is_some_and(|max| max < min) {
        let text = "this count runs backwards";
        return Err(Fault::invalid(spot, text, "put the smaller number first"));
    }
    Ok(Count { min, max })
}

/// Reads `%x41`, `%d65-90`, `%b1.0` and the like.
fn ranges(text: &str) -> Option<Vec<(u32, u32)>> {
    let radix = match text.as_bytes().get(1)?.to_ascii_lowercase() {
        b'b' => 2,
        b'd' => 10,
        b'x' => 16,
        _ => return None,
    };
    let number = |digits| u32::from_str_radix(digits, radix).ok();
    if let Some((first, last)) = text[2..].split_once('-') {
        return Some(vec![(number(first)?, number(last)?)]);
    }
    let single = |digits| number(digits).map(|value| (value, value));
    text[2..].split('.').map(single).collect()
}
