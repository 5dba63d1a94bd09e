//! Mermaid flowcharts.
//!
//! ```text
//! statement = group (link group)*          group = node ("&" node)*
//! node      = id shape? (":::" class)?     link  = "-->" ("|" text "|")?  |  "--" text "-->"
//! ```
//!
//! Dotted and thick links are like plain ones. A subgraph only groups nodes in the picture.

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_common::limits;

use super::{COSMETIC, is_accepting_class, label};
use crate::drawing::{Arrow, Drawing, Line, labels_within, within};
use crate::nodes::{self, Look, Node};
use crate::{Problem, Settings, excerpt};

const DOUBLE_CIRCLE: &str = "(((";
/// Each shape's brackets, the longer of two that begin alike first.
const SHAPES: [(&str, &str); 10] = [
    (DOUBLE_CIRCLE, ")))"),
    ("((", "))"),
    ("([", "])"),
    ("(", ")"),
    ("[[", "]]"),
    ("[(", ")]"),
    ("[", "]"),
    ("{{", "}}"),
    ("{", "}"),
    (">", "]"),
];
/// Names in `id@{ shape: ... }`.
const FINAL_SHAPES: &str = "dbl-circ double-circle doublecircle fr-circ framed-circle stop";
const POINT_SHAPES: &str = "sm-circ small-circle start f-circ filled-circle junction";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forward,
    Both,
    Invisible,
}

struct Link {
    direction: Direction,
    label: Option<String>,
}

pub fn read(mut drawing: Drawing, lines: &[Line], settings: &Settings) -> Result<Drawing, Problem> {
    let mut reader = Reader::default();
    for &(line, text) in lines {
        reader.line = line;
        reader.rest = text;
        while !reader.is_at_end() {
            reader.statement()?;
            if !reader.eat(";") && !reader.is_at_end() {
                return Err(reader.expected("an arrow such as `-->`"));
            }
        }
    }
    let is_subgraph = |&node: &usize| reader.subgraphs.contains(&*reader.nodes[node].name);
    let mut arrows = reader.arrows.iter();
    if let Some(arrow) = arrows.find(|arrow| [arrow.from, arrow.to].iter().any(is_subgraph)) {
        let cause = "this arrow ends at a subgraph, which is not a state";
        return Err(Problem::new(arrow.line, cause, "join it to a node inside"));
    }
    nodes::depict(&mut drawing, &mut reader.nodes, reader.arrows, settings)?;
    Ok(drawing)
}

#[derive(Default)]
struct Reader<'a> {
    /// What is left of the line.
    rest: &'a str,
    line: usize,
    nodes: Vec<Node>,
    numbers: Map<&'a str, usize>,
    subgraphs: Set<&'a str>,
    arrows: Vec<Arrow>,
    label_bytes: usize,
}

impl<'a> Reader<'a> {
    fn is_at_end(&mut self) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.is_empty() || self.rest.starts_with("%%")
    }

    fn eat(&mut self, mark: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(mark);
        rest.inspect(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, len: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(len);
        taken
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()))
    }

    fn expected(&self, what: &str) -> Problem {
        let found = match self.rest.trim() {
            "" => "the end of the line".to_owned(),
            rest => excerpt(rest),
        };
        let cause = format!("expected {what}, but found {found}");
        Problem::new(self.line, cause, "write `from -->|label| to`, on one line")
    }

    /// A name, which may have single hyphens and dots inside.
    fn id(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        let is_letter = |c: char| c.is_alphanumeric() || "_'*".contains(c);
        let rest = self.rest;
        let ends = |&(at, c): &(usize, char)| match c {
            '-' | '.' => at == 0 || !rest[at + 1..].starts_with(is_letter),
            _ => !is_letter(c),
        };
        self.take(
            rest.char_indices()
                .find(ends)
                .map_or(rest.len(), |(at, _)| at),
        )
    }

    fn statement(&mut self) -> Result<(), Problem> {
        let whole = self.rest;
        let keyword = self.id();
        let after = self.rest.trim_start();
        let has_operand = after.starts_with(|c: char| c.is_alphanumeric() || "\":".contains(c));
        match keyword {
            "" if after.starts_with(';') => {}
            "end" => {}
            "class" if has_operand => {
                let operands = self.take_while(|c| c != ';').trim();
                let (ids, class) = operands.rsplit_once(' ').unwrap_or_default();
                for id in ids.split(',') {
                    if let Some(&node) = self.numbers.get(id.trim()) {
                        self.classify(node, class);
                    }
                }
            }
            "subgraph" => {
                let id = self.id();
                self.subgraphs.insert(id);
                self.take_while(|c| c != ';');
            }
            _ if has_operand && COSMETIC.contains(&keyword) => {
                self.take_while(|c| c != ';');
                // Styles such as `fill:#fff;stroke:#000` have semicolons of their own.
                let is_style = |text: &str| text.contains(':') && !text.contains(['>', '(', '[']);
                while let Some(style) = self.rest.split(';').nth(1).filter(|it| is_style(it)) {
                    self.take(1 + style.len());
                }
            }
            _ => {
                self.rest = whole;
                return self.chain();
            }
        }
        Ok(())
    }

    fn chain(&mut self) -> Result<(), Problem> {
        let mut sources = self.group()?;
        while let Some(link) = self.link()? {
            let targets = self.group()?;
            for &from in &sources {
                for &to in &targets {
                    match link.direction {
                        Direction::Invisible => break,
                        Direction::Forward => {}
                        Direction::Both => self.arrow(to, from, &link)?,
                    }
                    self.arrow(from, to, &link)?;
                }
            }
            sources = targets;
        }
        Ok(())
    }

    fn arrow(&mut self, from: usize, to: usize, link: &Link) -> Result<(), Problem> {
        self.label_bytes += link.label.as_ref().map_or(0, String::len);
        labels_within(self.label_bytes, self.line)?;
        self.arrows.push(Arrow {
            from,
            to,
            label: link.label.clone(),
            line: self.line,
        });
        within(
            self.arrows.len(),
            limits::TRANSITIONS,
            "transitions",
            self.line,
        )
    }

    fn group(&mut self) -> Result<Vec<usize>, Problem> {
        let mut group = vec![self.node()?];
        while self.eat("&") {
            group.push(self.node()?);
        }
        Ok(group)
    }

    fn node(&mut self) -> Result<usize, Problem> {
        let id = self.id();
        if id.is_empty() {
            return Err(self.expected("a node"));
        }
        let node = *self.numbers.get_or_insert(id, |_| self.nodes.len());
        if node == self.nodes.len() {
            within(node + 1, limits::STATES, "states", self.line)?;
            self.nodes.push(Node {
                name: id.to_owned(),
                text: id.to_owned(),
                look: Look::Undeclared,
                is_start: false,
                is_final: false,
                line: self.line,
            });
        }
        if self.eat("@{") {
            let properties = self.text_until("}")?;
            let (_, shape) = properties.split_once("shape:").unwrap_or_default();
            let shape = shape.split(',').next().unwrap_or_default();
            let is_among = |names: &str| {
                names
                    .split(' ')
                    .any(|it| it == shape.trim_matches([' ', '"']))
            };
            let node = &mut self.nodes[node];
            node.is_final |= is_among(FINAL_SHAPES);
            node.look = if is_among(POINT_SHAPES) {
                Look::Point
            } else {
                Look::State
            };
        } else if let Some((open, close)) = SHAPES.into_iter().find(|(open, _)| self.eat(open)) {
            let text = self.text_until(close)?.replace("&nbsp;", " ");
            let node = &mut self.nodes[node];
            node.is_final |= open == DOUBLE_CIRCLE;
            node.look = if text.trim().is_empty() {
                Look::Empty
            } else {
                Look::State
            };
            node.text = text;
        }
        if self.eat(":::") {
            let class = self.id();
            self.classify(node, class);
        }
        Ok(node)
    }

    fn classify(&mut self, node: usize, class: &str) {
        let node = &mut self.nodes[node];
        node.is_final |= is_accepting_class(class);
        match &*class.to_ascii_lowercase() {
            "hidden" | "invisible" => node.look = Look::Point,
            "start" | "initial" => node.is_start = true,
            _ => {}
        }
    }

    /// The text up to `close`, without the quotes that let it hold anything.
    fn text_until(&mut self, close: &str) -> Result<&'a str, Problem> {
        let quoted = self.quoted();
        let Some(len) = self.rest.find(close) else {
            return Err(self.expected(&format!("`{close}`")));
        };
        if quoted.is_some() && !self.rest[..len].trim().is_empty() {
            return Err(self.expected(&format!("`{close}`")));
        }
        let text = self.take(len);
        self.take(close.len());
        Ok(quoted.unwrap_or(text))
    }

    fn quoted(&mut self) -> Option<&'a str> {
        let (text, rest) = self.rest.trim_start().strip_prefix('"')?.split_once('"')?;
        self.rest = rest;
        let markdown = text.strip_prefix('`').and_then(|it| it.strip_suffix('`'));
        Some(markdown.unwrap_or(text))
    }

    fn link(&mut self) -> Result<Option<Link>, Problem> {
        let is_both = self.eat("<");
        self.rest = self.rest.trim_start();
        // In `a--.-->b` the dot is the label.
        let stroke = if self.rest.starts_with("--") {
            self.take_while(|c| c == '-')
        } else {
            self.take_while(|c| "-=.~".contains(c))
        };
        if stroke.is_empty() && !is_both {
            return Ok(None);
        }
        if stroke.len() < 2 {
            return Err(self.expected("an arrow such as `-->`"));
        }
        let mut text = None;
        if matches!(stroke, "--" | "==" | "-.") && !self.rest.starts_with(['>', 'x', 'o']) {
            let close = if stroke == "-." { ".-" } else { stroke };
            text = Some(
                self.text_until(close)?
                    .trim_end_matches(|c| c == '.' && stroke == "-."),
            );
            self.take_while(|c| close.ends_with(c));
        }
        let direction = match (stroke.starts_with('~'), self.eat(">")) {
            (true, _) => Direction::Invisible,
            (false, true) if is_both => Direction::Both,
            (false, true) => Direction::Forward,
            (false, false) => {
                let help = "write `-->` for a transition, or `~~~` for an invisible link";
                return Err(Problem::new(self.line, "this link has no arrowhead", help));
            }
        };
        if text.is_none() && self.eat("|") {
            text = Some(self.text_until("|")?);
        }
        let text = text.map(str::trim).filter(|text| !text.is_empty());
        Ok(Some(Link {
            direction,
            label: text.map(|text| label(text, self.line)).transpose()?,
        }))
    }
}
