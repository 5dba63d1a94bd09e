//! Mermaid state diagrams.
//!
//! A nested state is entered at its own `[*] -->` and left from its own `--> [*]`.

use nfa2regex_common::collections::Map;
use nfa2regex_common::limits;

use super::{COSMETIC, is_accepting_class, label};
use crate::drawing::{Drawing, End, Format, Line, within};
use crate::words::is_among;
use crate::{Problem, ends, excerpt};

const TERMINAL: &str = "[*]";

pub fn read(drawing: Drawing, lines: &[Line]) -> Result<Drawing, Problem> {
    let mut reader = Reader {
        drawing,
        links: Vec::new(),
        open: Vec::new(),
        declared: None,
        exits: Map::new(),
    };
    let mut lines = lines.iter();
    while let Some(&(line, text)) = lines.next() {
        let text = without_comment(text);
        let first = text.split_whitespace().next().unwrap_or_default();
        let is_note = first.eq_ignore_ascii_case("note") && first != text;
        if !is_note || text.contains([':', '"']) || text.contains("-->") {
            let statements = statements(text).flat_map(around_braces);
            for statement in statements.filter(|it| !it.is_empty()) {
                reader.statement(statement, line)?;
            }
        } else if !lines.any(|(_, text)| text.trim().to_lowercase().ends_with("end note")) {
            return Err(Problem::unclosed(line, "note", "end note"));
        }
    }
    reader.finish()
}

/// `%%` and `#` begin a comment, but in a label only `%%` does, and only after a space.
fn without_comment(text: &str) -> &str {
    let label_start = split_label(text)
        .1
        .map_or(text.len(), |_| text.find(':').unwrap_or(0));
    let begins_comment = |&(at, c): &(usize, char)| {
        let follows_space = at == 0 || text[..at].ends_with([' ', '\t', ';']);
        match c {
            '%' => text[at..].starts_with("%%") && (follows_space || at < label_start),
            '#' => follows_space && at < label_start && !text[..at].contains('"'),
            _ => false,
        }
    };
    let end = text.char_indices().find(begins_comment);
    text[..end.map_or(text.len(), |(at, _)| at)].trim()
}

/// Splits a line at each `;` that another transition follows, or that ends it and no label or entity.
fn statements(line: &str) -> impl Iterator<Item = &str> {
    let last_arrow = line.rfind("-->").unwrap_or(0);
    let splits = line
        .match_indices(';')
        .map(|(at, _)| at)
        .filter(move |&at| {
            let before = line[..at].trim_end_matches(|c: char| c.is_ascii_alphanumeric());
            let in_entity = before.len() < at && before.ends_with(['#', '&']);
            !in_entity
                && !line[..at].trim_end().ends_with(':')
                && (at < last_arrow || at + 1 == line.len())
        });
    let mut start = 0;
    splits
        .chain([line.len()])
        .map(move |end| line[std::mem::replace(&mut start, end + 1).min(end)..end].trim())
}

/// Divides `state a { b --> c }` into its opening, its statement and its `}`. Any may be empty.
fn around_braces(text: &str) -> [&str; 3] {
    let is_declaration = text
        .get(..6)
        .is_some_and(|it| it.eq_ignore_ascii_case("state "));
    let past_quotes = text.find("\" as").unwrap_or(0);
    let open = text.match_indices('{').find(|&(at, _)| at > past_quotes);
    let open = open.filter(|&(at, _)| is_declaration && !text[..at].contains("-->"));
    let (opening, rest) = text.split_at(open.map_or(0, |(at, _)| at + 1));
    // A label takes the rest of its line.
    match rest
        .strip_suffix('}')
        .filter(|_| split_label(rest).1.is_none())
    {
        Some(inside) => [opening, inside.trim(), "}"],
        None => [opening, rest.trim(), ""],
    }
}

/// A transition, where `None` is the `[*]` of the nested state that it stands in.
struct Link {
    from: Option<usize>,
    to: Option<usize>,
    inside: Option<usize>,
    label: Option<String>,
    line: usize,
}

struct Reader {
    drawing: Drawing,
    links: Vec<Link>,
    /// The nested states that are open, and their lines.
    open: Vec<(usize, usize)>,
    /// The state that the last statement declared, which a `{` on the next line opens.
    declared: Option<usize>,
    /// Every nested state, and the state that its inner `--> [*]` leads to.
    exits: Map<usize, Option<usize>>,
}

impl Reader {
    fn statement(&mut self, text: &str, line: usize) -> Result<(), Problem> {
        let declared = self.declared.take();
        let (head, tail) = split_label(text);
        let (keyword, rest) = head
            .split_once(char::is_whitespace)
            .map_or((head, ""), |(word, rest)| (word, rest.trim()));
        if let Some((from, to)) = head.split_once("-->").filter(|_| !rest.starts_with('"')) {
            let mut end = |id: &str| {
                (id.trim() != TERMINAL)
                    .then(|| self.state(id, line))
                    .transpose()
            };
            let (from, to) = (end(from)?, end(to)?);
            let label = tail.filter(|text| !text.is_empty());
            let label = label.map(|text| self::label(text, line)).transpose()?;
            self.links.push(Link {
                from,
                to,
                inside: self.open.last().map(|&(state, _)| state),
                label,
                line,
            });
            return within(self.links.len(), limits::TRANSITIONS, "transitions", line);
        }
        match &*keyword.to_ascii_lowercase() {
            "" => Ok(()),
            "note" if !rest.is_empty() => Ok(()),
            "{" => declared.map_or(Ok(()), |state| self.open(state, line)),
            "--" => Err(concurrent(line, "concurrent regions (`--`)")),
            "}" => self
                .open
                .pop()
                .map(drop)
                .ok_or_else(|| Problem::new(line, "this `}` closes nothing", "remove it")),
            "state" if !rest.is_empty() => self.declaration(text["state".len()..].trim(), line),
            "class" if !rest.is_empty() => {
                let (ids, class) = rest
                    .rsplit_once(char::is_whitespace)
                    .ok_or_else(|| unknown(text, line))?;
                ids.split(',').try_for_each(|id| {
                    self.state(&format!("{}:::{class}", id.trim()), line)
                        .map(drop)
                })
            }
            _ if COSMETIC.split(' ').any(|it| it == keyword) => Ok(()),
            _ if !rest.is_empty() && is_among(COSMETIC, keyword) => Ok(()),
            _ => {
                let state = self.state(head, line)?;
                self.describe(state, tail.unwrap_or_default());
                Ok(())
            }
        }
    }

    fn describe(&mut self, state: usize, description: &str) {
        // In our own diagrams, a description is only a name.
        if self.drawing.format != Format::Regexes && ends::is_noted(End::Final, description) {
            self.drawing.mark(End::Final, state);
        }
    }

    /// What follows `state`: `id`, `"description" as id` or `id <<kind>>`, perhaps with a `{`.
    fn declaration(&mut self, text: &str, line: usize) -> Result<(), Problem> {
        let described = text
            .strip_prefix('"')
            .and_then(|it| it.split_once('"')?.1.trim_start().strip_prefix("as"));
        let description = described.map_or("", |rest| &text[..text.len() - rest.len()]);
        let text = split_label(described.unwrap_or(text)).0;
        let kinds = ["<<fork>>", "<<join>>", "[[fork]]", "[[join]]"];
        if kinds.iter().any(|kind| text.contains(kind)) {
            return Err(concurrent(line, "concurrent forks and joins"));
        }
        let id = text.trim_end_matches('{').trim_end();
        let id = id
            .trim_end_matches("<<choice>>")
            .trim_end_matches("[[choice]]");
        let state = self.state(id, line)?;
        self.describe(state, description);
        if text.ends_with('{') {
            return self.open(state, line);
        }
        self.declared = Some(state);
        Ok(())
    }

    fn open(&mut self, state: usize, line: usize) -> Result<(), Problem> {
        self.open.push((state, line));
        self.exits.get_or_default(state);
        within(self.open.len(), limits::NESTING, "levels of nesting", line)
    }

    /// Reads `id` or `id:::class`.
    fn state(&mut self, text: &str, line: usize) -> Result<usize, Problem> {
        let (id, class) = text.trim().split_once(":::").unwrap_or((text.trim(), ""));
        if id.is_empty() || id.contains(|c: char| c.is_whitespace() || "-{}[]<>\"".contains(c)) {
            return Err(unknown(text.trim(), line));
        }
        let state = self.drawing.state(id, line)?;
        if is_accepting_class(class) {
            self.drawing.finals.insert(state);
        }
        Ok(state)
    }

    fn finish(mut self) -> Result<Drawing, Problem> {
        if let Some(&(_, line)) = self.open.last() {
            return Err(Problem::unclosed(line, "`{`", "}"));
        }
        let mut entered = vec![false; self.drawing.names.len()];
        for link in &self.links {
            let Some(nested) = link.inside else { continue };
            entered[nested] |= link.from.is_none();
            if link.to.is_none() && self.exits[&nested].is_none() {
                let exit = self
                    .drawing
                    .fresh_state(&format!("end of {}", self.drawing.names[nested]), link.line)?;
                self.exits.insert(nested, Some(exit));
            }
        }
        let finals = self.drawing.finals.iter();
        self.drawing.finals = finals
            .map(|&state| self.leave(state, self.drawing.line))
            .collect::<Result<_, _>>()?;
        for link in std::mem::take(&mut self.links) {
            let is_shut = |&to: &usize| self.exits.contains_key(&to) && !entered[to];
            if let Some(nested) = link.to.filter(is_shut) {
                return Err(self.lacks(nested, "starts", "`[*] --> ...`", link.line));
            }
            self.connect(link)?;
        }
        Ok(self.drawing)
    }

    fn connect(&mut self, link: Link) -> Result<(), Problem> {
        let line = link.line;
        let from = link.from.map(|state| self.leave(state, line)).transpose()?;
        let from = from.or(link.inside);
        let to = link.to.or_else(|| self.exits[&link.inside?]);
        let text = link.label.as_deref();
        match (from, to) {
            (Some(from), Some(to)) => {
                let is_caption = |text: &str| match (link.from, link.to) {
                    (None, _) => ends::is_caption(End::Start, text),
                    (_, None) => ends::is_caption(End::Final, text),
                    _ => false,
                };
                let is_terminal = link.from.is_none() || link.to.is_none();
                let is_epsilon = text.map_or(is_terminal, is_caption);
                let label = is_epsilon.then(String::new).or(link.label);
                return self.drawing.arrow(from, to, label, line);
            }
            (None, Some(to)) => self.drawing.pointer(End::Start, to, text, line),
            (Some(from), None) => self.drawing.pointer(End::Final, from, text, line),
            (None, None) => {
                let start = self.drawing.state("[*] start", line)?;
                self.drawing.mark(End::Start, start);
                self.drawing.pointer(End::Final, start, text, line);
            }
        }
        Ok(())
    }

    /// Where a transition out of `state` begins.
    fn leave(&self, state: usize, line: usize) -> Result<usize, Problem> {
        let exit = self.exits.get(&state).map_or(Some(state), |&exit| exit);
        exit.ok_or_else(|| self.lacks(state, "ends", "`... --> [*]`", line))
    }

    fn lacks(&self, nested: usize, end: &str, arrow: &str, line: usize) -> Problem {
        let name = excerpt(&self.drawing.names[nested]);
        let cause = format!("the nested state {name} does not say where it {end}");
        Problem::new(line, cause, format!("add {arrow} inside it"))
    }
}

/// Splits at the first `:` that is not part of a `:::`.
fn split_label(text: &str) -> (&str, Option<&str>) {
    let mut from = 0;
    while let Some(at) = text[from..].find(':').map(|at| at + from) {
        if !text[at..].starts_with(":::") {
            return (text[..at].trim(), Some(text[at + 1..].trim()));
        }
        from = at + 3;
    }
    (text.trim(), None)
}

fn concurrent(line: usize, what: &str) -> Problem {
    let help = "draw each region as a diagram of its own, or draw their product";
    Problem::new(line, format!("{what} are not supported"), help)
}

fn unknown(text: &str, line: usize) -> Problem {
    let found = excerpt(text);
    let cause = format!("expected a state or a transition, but found {found}");
    Problem::new(line, cause, "write `from --> to: label`")
}
