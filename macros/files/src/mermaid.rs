//! Mermaid state diagrams.
//!
//! A nested state is entered at its own `[*] -->` and left from its own `--> [*]`.

use nfa2regex_engine::collections::NumberMap;
use nfa2regex_engine::explain::MERMAID_MARK;
use nfa2regex_engine::limits;

use crate::drawing::{Arrow, within};
use crate::{Drawing, Format, Problem, entities, excerpt};

/// A line's number and text.
pub type Line<'a> = (usize, &'a str);

const TERMINAL: &str = "[*]";
/// Statements that only affect the picture.
const COSMETIC: [&str; 9] = [
    "direction",
    "classDef",
    "style",
    "accTitle",
    "accDescr",
    "title",
    "hide",
    "scale",
    "click",
];

/// The header line, and what follows it. Front matter and comments may come before.
fn header<'a>(lines: &'a [Line<'a>]) -> Option<(Line<'a>, &'a [Line<'a>])> {
    let (mut in_front_matter, mut in_directive) = (false, false);
    let at = lines.iter().map(|(_, text)| text.trim()).position(|text| {
        let skipped = in_front_matter
            || in_directive
            || text == "---"
            || text.is_empty()
            || text.starts_with("%%");
        in_front_matter ^= text == "---";
        in_directive = (in_directive || text.starts_with("%%{")) && !text.contains("}%%");
        !skipped
    })?;
    Some(((lines[at].0, lines[at].1.trim()), &lines[at + 1..]))
}

fn is_flowchart(header: &str) -> bool {
    let words: Vec<_> = header
        .split([' ', '\t', ';'])
        .filter(|word| !word.is_empty())
        .collect();
    matches!(
        words[..],
        ["flowchart", ..] | ["graph", "TD" | "TB" | "BT" | "LR" | "RL", ..]
    ) && !header.contains('{')
}

pub fn is_state_diagram(lines: &[Line]) -> bool {
    header(lines).is_some_and(|((_, text), _)| text.starts_with("stateDiagram"))
}

pub fn is_diagram(lines: &[Line]) -> bool {
    is_state_diagram(lines) || header(lines).is_some_and(|((_, text), _)| is_flowchart(text))
}

pub fn is_explanation(lines: &[Line]) -> bool {
    lines.iter().any(|(_, text)| text.trim() == MERMAID_MARK)
}

pub fn read(lines: &[Line]) -> Result<Drawing, Problem> {
    let ((line, first), body) = header(lines).unwrap_or(((lines[0].0, ""), &[]));
    let Some(rest) = first
        .strip_prefix("stateDiagram-v2")
        .or(first.strip_prefix("stateDiagram"))
    else {
        let kind = if is_flowchart(first) {
            "a flowchart".to_owned()
        } else {
            excerpt(first)
        };
        return Err(Problem::new(
            line,
            format!("expected a state diagram, but found {kind}"),
            "draw it as a `stateDiagram-v2`",
        ));
    };
    let format = if is_explanation(lines) {
        Format::Explanation
    } else {
        Format::Mermaid
    };
    let mut reader = Reader {
        drawing: Drawing::new(format, line),
        links: Vec::new(),
        open: Vec::new(),
        exits: NumberMap::default(),
    };
    let mut lines = [(line, rest.trim_start_matches(';'))]
        .into_iter()
        .chain(body.iter().copied());
    while let Some((line, text)) = lines.next() {
        let text = text.split("%%").next().unwrap_or_default().trim();
        let end = match text.split_whitespace().next() {
            Some("note") if !text.contains([':', '"']) && !text.contains("-->") => "end note",
            _ if text.starts_with("accDescr")
                && text.contains('{')
                && !text.contains(['}', ':']) =>
            {
                "}"
            }
            _ => {
                statements(text).try_for_each(|statement| reader.statement(statement, line))?;
                continue;
            }
        };
        if !lines.any(|(_, text)| text.trim().ends_with(end)) {
            return Err(Problem::new(
                line,
                "this block is never closed",
                format!("end it with `{end}`"),
            ));
        }
    }
    reader.finish()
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
    /// Every nested state, and the state that its inner `--> [*]` leads to.
    exits: NumberMap<Option<usize>>,
}

impl Reader {
    fn statement(&mut self, text: &str, line: usize) -> Result<(), Problem> {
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
            let label = tail.filter(|label| !label.is_empty()).map(|label| {
                let breaks = ["<br>", "<br/>", "<br />"]
                    .iter()
                    .fold(label.to_owned(), |label, tag| label.replace(tag, "\n"));
                entities::decode(&breaks, true)
            });
            self.links.push(Link {
                from,
                to,
                inside: self.open.last().map(|&(state, _)| state),
                label,
                line,
            });
            return within(self.links.len(), limits::TRANSITIONS, "transitions", line);
        }
        match keyword {
            "" | "note" | "{" => Ok(()),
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
            _ if COSMETIC.contains(&keyword) => Ok(()),
            _ => self.state(head, line).map(drop),
        }
    }

    /// What follows `state`: `id`, `"description" as id` or `id <<kind>>`, perhaps with a `{`.
    fn declaration(&mut self, text: &str, line: usize) -> Result<(), Problem> {
        let described = text
            .strip_prefix('"')
            .and_then(|it| it.split_once('"')?.1.trim_start().strip_prefix("as"));
        let text = split_label(described.unwrap_or(text)).0;
        if ["<<fork>>", "<<join>>", "[[fork]]", "[[join]]"]
            .iter()
            .any(|kind| text.contains(kind))
        {
            return Err(concurrent(line, "concurrent forks and joins"));
        }
        let id = text
            .trim_end_matches('{')
            .trim_end()
            .trim_end_matches("<<choice>>")
            .trim_end_matches("[[choice]]");
        let state = self.state(id, line)?;
        if text.ends_with('{') {
            self.open.push((state, line));
            self.exits.get_or_default(state);
        }
        within(self.open.len(), limits::NESTING, "levels of nesting", line)
    }

    /// Reads `id` or `id:::class`.
    fn state(&mut self, text: &str, line: usize) -> Result<usize, Problem> {
        let (id, class) = text.trim().split_once(":::").unwrap_or((text.trim(), ""));
        if id.is_empty() || id.contains(|c: char| c.is_whitespace() || "-{}[]<>\"".contains(c)) {
            return Err(unknown(text.trim(), line));
        }
        let state = self.drawing.state(id, line)?;
        let class = class.trim().to_ascii_lowercase();
        let negated = ["no", "un", "in"]
            .iter()
            .any(|prefix| class.starts_with(prefix))
            && !class.starts_with("initial");
        if (class.contains("accept") || class.contains("final")) && !negated {
            self.drawing.finals.add(state);
        }
        Ok(state)
    }

    fn finish(mut self) -> Result<Drawing, Problem> {
        if let Some(&(_, line)) = self.open.last() {
            return Err(Problem::new(line, "this `{` is never closed", "add a `}`"));
        }
        let mut entered = vec![false; self.drawing.names.len()];
        for link in &self.links {
            let Some(nested) = link.inside else { continue };
            entered[nested] |= link.from.is_none();
            if link.to.is_none() && self.exits[nested].is_none() {
                let exit = self
                    .drawing
                    .fresh_state(&format!("end of {}", self.drawing.names[nested]), link.line)?;
                self.exits.insert(nested, Some(exit));
            }
        }
        for nested in self
            .drawing
            .finals
            .indices()
            .into_iter()
            .filter(|&state| self.exits.contains(state))
        {
            self.drawing.finals.remove(nested);
            self.drawing
                .finals
                .add(self.leave(nested, self.drawing.line)?);
        }
        for link in std::mem::take(&mut self.links) {
            if let Some(nested) = link
                .to
                .filter(|&to| self.exits.contains(to) && !entered[to])
            {
                let cause = format!(
                    "the nested state {} does not say where it starts",
                    excerpt(&self.drawing.names[nested])
                );
                return Err(Problem::new(
                    link.line,
                    cause,
                    "add `[*] --> ...` inside it",
                ));
            }
            self.connect(link)?;
        }
        Ok(self.drawing)
    }

    fn connect(
        &mut self,
        Link {
            from,
            to,
            inside,
            mut label,
            line,
        }: Link,
    ) -> Result<(), Problem> {
        if from.is_none() || to.is_none() {
            label = label
                .filter(|label| from.is_some() || !label.eq_ignore_ascii_case("start"))
                .or(Some(String::new()));
        }
        let from = from
            .map(|state| self.leave(state, line))
            .transpose()?
            .or(inside);
        let to = to.or_else(|| self.exits[inside?]);
        match (from, to, label.as_deref()) {
            (None, Some(to), Some("")) => self.drawing.starts.add(to),
            (Some(from), None, Some("")) => self.drawing.finals.add(from),
            _ => {
                let source = from.map_or_else(|| self.drawing.state("[*] start", line), Ok)?;
                let target = to.map_or_else(|| self.drawing.state("[*] end", line), Ok)?;
                self.drawing.starts.extend(from.is_none().then_some(source));
                self.drawing.finals.extend(to.is_none().then_some(target));
                return self.drawing.arrow(Arrow {
                    from: source,
                    to: target,
                    label,
                    line,
                });
            }
        };
        Ok(())
    }

    /// Where a transition out of `state` begins.
    fn leave(&self, state: usize, line: usize) -> Result<usize, Problem> {
        self.exits
            .get(state)
            .map_or(Some(state), |&exit| exit)
            .ok_or_else(|| {
                let cause = format!(
                    "the nested state {} does not say where it ends",
                    excerpt(&self.drawing.names[state])
                );
                Problem::new(
                    line,
                    cause,
                    "add `... --> [*]` inside it, for each state that it can be left from",
                )
            })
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
    Problem::new(
        line,
        format!("{what} are not supported"),
        "draw each region as a diagram of its own, or draw their product",
    )
}

fn unknown(text: &str, line: usize) -> Problem {
    Problem::new(
        line,
        format!(
            "expected a state or a transition, but found {}",
            excerpt(text)
        ),
        "write `from --> to: label`",
    )
}
