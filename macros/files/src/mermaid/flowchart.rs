//! Mermaid flowcharts.
//!
//! ```text
//! statement = group (link group)*     group = node ("&" node)*
//! node      = id shape? (":::" class)? ("@{" properties "}")?
//! link      = (id "@")? ("-->" ("|" text "|")? | "--" text "-->")
//! ```
//!
//! Dotted and thick links are like plain ones. A subgraph only groups nodes in the picture.

use nfa2regex_common::collections::Set;

use super::{COSMETIC, is_accepting_class, label};
use crate::drawing::{Drawing, Line};
use crate::nodes::{self, Look, Node};
use crate::scanner::Scanner;
use crate::words::{between, is_among};
use crate::{Problem, Settings, excerpt, markdown};

/// Each shape's opening and closing brackets, the longer of two that begin alike first.
const BRACKETS: &str = "((( ))),(( )),([ ]),( ),[[ ]],[( )],[ ],{{ }},{ },> ]";
/// Shapes, by their opening brackets or by their names in `id@{ shape: ... }`.
const FINAL_SHAPES: &str = "((( dbl-circ double-circle doublecircle fr-circ framed-circle stop";
const POINT_SHAPES: &str = "sm-circ small-circle start f-circ filled-circle junction";

struct Link {
    /// How many arrowheads it shows: none if it is invisible, and two if it goes both ways.
    heads: usize,
    label: Option<String>,
}

pub fn read(drawing: Drawing, lines: &[Line], settings: &Settings) -> Result<Drawing, Problem> {
    let text: String = lines.iter().flat_map(|it| [it.1, "\n"]).collect();
    let (rest, line) = (&*text, drawing.line);
    let mut reader = Reader {
        text: Scanner { rest, line },
        graph: drawing,
        nodes: Vec::new(),
        rings: Set::new(),
        subgraphs: Set::new(),
        links: Set::new(),
    };
    while !reader.text.rest.is_empty() {
        reader.statement()?;
        if reader.eat("%%") {
            reader.text.take_while(|c| c != '\n');
        } else if !reader.eat(";") && !reader.eat("\n") {
            return Err(reader.expected("an arrow such as `-->`"));
        }
    }
    let is_subgraph = |&node: &usize| reader.subgraphs.contains(&*reader.graph.names[node]);
    let mut arrows = reader.graph.arrows.iter();
    if let Some(arrow) = arrows.find(|arrow| [arrow.from, arrow.to].iter().any(is_subgraph)) {
        let cause = "this arrow ends at a subgraph, which is not a state";
        return Err(Problem::new(arrow.line, cause, "join it to a node inside"));
    }
    reader.graph.finals.extend(reader.rings);
    nodes::depict(reader.graph, &reader.nodes, settings)
}

struct Reader<'a> {
    text: Scanner<'a>,
    /// It has a state for each of `nodes`.
    graph: Drawing,
    nodes: Vec<Node>,
    /// The nodes whose latest shape is a final state's.
    rings: Set<usize>,
    /// The ids of subgraphs and of links, which are not nodes.
    subgraphs: Set<&'a str>,
    links: Set<&'a str>,
}

impl<'a> Reader<'a> {
    fn skip_spaces(&mut self) {
        self.text.take_while(|c| c.is_whitespace() && c != '\n');
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.skip_spaces();
        self.text.eat(mark)
    }

    /// The text up to one of `ends` that is not in double quotes.
    fn take_until(&mut self, ends: &str) -> &'a str {
        let mut is_quoted = false;
        self.text.take_while(|c| {
            is_quoted ^= c == '"';
            is_quoted || !ends.contains(c)
        })
    }

    fn expected(&self, what: &str) -> Problem {
        let found = match self.text.rest.lines().next().unwrap_or_default().trim() {
            "" => "the end of the line".to_owned(),
            rest => excerpt(rest),
        };
        let cause = format!("expected {what}, but found {found}");
        Problem::new(self.text.line, cause, "write `from -->|label| to`")
    }

    /// A name, which may have single hyphens and dots inside.
    fn id(&mut self) -> &'a str {
        self.skip_spaces();
        let is_letter = |c: char| c.is_alphanumeric() || "_'*!#$+?/".contains(c);
        let rest = self.text.rest;
        let end = rest.char_indices().find(|&(at, c)| match c {
            '-' | '.' => at == 0 || !rest[at + 1..].starts_with(is_letter),
            _ => !is_letter(c),
        });
        self.text.take(end.map_or(rest.len(), |(at, _)| at))
    }

    fn statement(&mut self) -> Result<(), Problem> {
        let whole = self.text;
        let keyword = self.id();
        self.skip_spaces();
        let after = self.text.rest;
        let has_operand = after.starts_with(|c: char| c.is_alphanumeric() || "\":".contains(c));
        match keyword {
            "" if after.starts_with([';', '\n']) || after.starts_with("%%") => {}
            "end" => {}
            "accTitle" | "accDescr" => _ = self.text.take_while(|c| c != '\n'),
            "class" if has_operand => {
                let operands = self.take_until(";\n").trim();
                let (ids, class) = operands.rsplit_once([' ', '\t']).unwrap_or_default();
                for id in ids.split(',') {
                    if let Some(node) = self.graph.find(id.trim()) {
                        self.classify(node, class);
                    }
                }
            }
            "subgraph" => {
                let id = self.id();
                self.subgraphs.insert(id);
                self.take_until(";\n");
            }
            _ if has_operand && COSMETIC.split(' ').any(|it| it == keyword) => {
                self.take_until(";\n");
                // Styles such as `fill:#fff;stroke:#000` have semicolons of their own.
                let is_style = |text: &&str| text.contains(':') && !text.contains(['>', '(', '[']);
                while let Some(rest) = self.text.rest.strip_prefix(';')
                    && let Some(style) = rest.split([';', '\n']).next().filter(is_style)
                {
                    self.text.take(1 + style.len());
                }
            }
            _ if self.links.contains(keyword) && self.eat("@{") => _ = self.properties()?,
            _ => {
                self.text = whole;
                return self.chain();
            }
        }
        Ok(())
    }

    fn chain(&mut self) -> Result<(), Problem> {
        let mut sources = self.group()?;
        while let Some(Link { heads, label }) = self.link()? {
            let targets = self.group()?;
            for &from in sources.iter().filter(|_| heads > 0) {
                for &to in &targets {
                    for &(from, to) in &[(to, from), (from, to)][2 - heads..] {
                        self.graph.arrow(from, to, label.clone(), self.text.line)?;
                    }
                }
            }
            sources = targets;
        }
        Ok(())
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
        let node = self.graph.state(id, self.text.line)?;
        if node == self.nodes.len() {
            let (text, look) = (id.to_owned(), Look::Undeclared);
            self.nodes.push(Node { text, look });
        }
        let mut brackets = BRACKETS.split(',').filter_map(|it| it.split_once(' '));
        if let Some((open, close)) = brackets.find(|(open, _)| self.eat(open)) {
            let text = self.text_until(close)?;
            self.draw(node, Some(open), Some(&text));
        }
        if self.eat(":::") {
            let class = self.id();
            self.classify(node, class);
        }
        if self.eat("@{") {
            let [shape, text] = self.properties()?;
            self.draw(node, shape, text);
        }
        Ok(node)
    }

    /// Gives a node a shape, a text or both. Each replaces any earlier one.
    fn draw(&mut self, index: usize, shape: Option<&str>, text: Option<&str>) {
        let node = &mut self.nodes[index];
        node.text = text.unwrap_or(&node.text).replace("&nbsp;", " ");
        node.look = match shape {
            Some(shape) if is_among(POINT_SHAPES, shape) => Look::Point,
            None if node.look == Look::Point => Look::Point,
            _ if node.text.trim().is_empty() => Look::Empty,
            _ => Look::State,
        };
        if shape.is_some_and(|it| is_among(FINAL_SHAPES, it)) {
            self.rings.insert(index);
        } else if shape.is_some() && self.rings.remove(&index) {
            let name = excerpt(&self.graph.names[index]);
            let cause =
                format!("{name} loses its double outline here, since the last shape counts");
            let warning = Problem::new(self.text.line, cause, "give it only one shape");
            self.graph.warnings.push(warning);
        }
    }

    /// The `shape` and the `label` in the rest of an `@{ ... }`, which is a flat map in YAML.
    fn properties(&mut self) -> Result<[Option<&'a str>; 2], Problem> {
        let mut found = [None, None];
        while !self.eat("}") {
            let key = self.text.take_while(|c| !":,}\n".contains(c));
            if self.eat(":") {
                let quote = ["\"", "'"].into_iter().find(|quote| self.eat(quote));
                let value = self
                    .text
                    .take_while(|c| !quote.unwrap_or(",}\n").contains(c));
                self.eat(quote.unwrap_or(","));
                match key.trim().trim_matches(['"', '\'']) {
                    "shape" => found[0] = Some(value.trim()),
                    "label" => found[1] = Some(value),
                    _ => {}
                }
            } else if !key.trim().is_empty() || !self.eat(",") && !self.eat("\n") {
                return Err(self.expected("`name: value` or `}`"));
            }
        }
        Ok(found)
    }

    fn classify(&mut self, node: usize, class: &str) {
        let marks = &mut self.graph;
        marks
            .finals
            .extend(is_accepting_class(class).then_some(node));
        marks
            .starts
            .extend(is_among("start initial", class).then_some(node));
        if is_among("hidden invisible", class) {
            self.nodes[node].look = Look::Point;
        }
    }

    /// The text up to `close`. In quotes it may hold anything, and in backticks there, Markdown.
    fn text_until(&mut self, close: &str) -> Result<String, Problem> {
        // The slashes of `[/text/]` are part of its shape.
        let is_edge = |c: char| " \t/\\".contains(c);
        let rest = self.text.rest;
        let opened = rest.trim_start_matches(is_edge).strip_prefix('"');
        if let Some((text, after)) = opened.and_then(|it| it.split_once('"'))
            && let Some(after) = after.trim_start_matches(is_edge).strip_prefix(close)
            && !(text.starts_with(close) && text.contains('\n'))
        {
            self.text.take(rest.len() - after.len());
            let markdown = between(text, '`', '`');
            return Ok(markdown.map_or_else(|| text.to_owned(), markdown::inline));
        }
        let Some(len) = rest.find(close).filter(|&len| !rest[..len].contains('\n')) else {
            return Err(self.expected(&format!("`{close}`")));
        };
        Ok(self.text.take(len + close.len())[..len].to_owned())
    }

    /// A link, which may have a line break on either side.
    fn link(&mut self) -> Result<Option<Link>, Problem> {
        let before = self.text;
        match self.id() {
            id if self.text.eat("@") => _ = self.links.insert(id),
            _ => self.text = before,
        }
        self.text.take_while(char::is_whitespace);
        let is_both = self.eat("<");
        // In `a--.-->b` the dot is the label.
        let is_plain = self.text.rest.starts_with("--");
        let stroke = self
            .text
            .take_while(|c| c == '-' || !is_plain && "=.~".contains(c));
        if stroke.len() < 2 {
            self.text = before;
            return Ok(None);
        }
        let mut text = None;
        if matches!(stroke, "--" | "==" | "-.") && !self.text.rest.starts_with(['>', 'x', 'o']) {
            let close = if stroke == "-." { ".-" } else { stroke };
            let inside = self.text_until(close)?;
            text = Some(
                inside
                    .trim_end_matches(|c| c == '.' && stroke == "-.")
                    .to_owned(),
            );
            self.text.take_while(|c| close.ends_with(c));
        }
        let heads = usize::from(self.eat(">")) * (1 + usize::from(is_both));
        if heads == 0 && !stroke.starts_with('~') {
            let help = "write `-->` for a transition, or `~~~` for an invisible link";
            let cause = "this link has no arrowhead";
            return Err(Problem::new(self.text.line, cause, help));
        }
        self.text.take_while(char::is_whitespace);
        if text.is_none() && self.eat("|") {
            text = Some(self.text_until("|")?);
        }
        let text = text.as_deref().map(str::trim).filter(|it| !it.is_empty());
        let label = text.map(|text| label(text, self.text.line)).transpose()?;
        Ok(Some(Link { heads, label }))
    }
}
