//! JFLAP's XML: the schema of versions 4 to 7, and that of version 8.

use std::fmt::Display;

use nfa2regex_common::collections::Map;
use roxmltree::{Document, Error, Node};

use crate::drawing::{Drawing, Format, LineIndex};
use crate::{Problem, excerpt};

const SAVE_AGAIN: &str = "correct the file, or save it from JFLAP again";

pub fn read(text: &str) -> Result<Drawing, Problem> {
    // XML allows nothing before its declaration, but editors leave blank lines there.
    let xml = text.trim_start();
    let lines = LineIndex::new(text);
    let blank = text.len() - xml.len();
    // A DTD is refused, so no entity can expand.
    let document = Document::parse(xml).map_err(|error| match error {
        Error::DtdDetected => {
            let line = lines.line(text.find("<!DOCTYPE").unwrap_or(0));
            let help = "remove the `<!DOCTYPE>`; JFLAP writes none";
            Problem::new(line, "a DTD, with its entities, is not allowed", help)
        }
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => {
            Problem::new(text.lines().count(), "the XML ends too early", SAVE_AGAIN)
        }
        _ => {
            let line = lines.line(blank) + error.pos().row as usize - 1;
            Problem::new(line, format!("the XML is malformed: {error}"), SAVE_AGAIN)
        }
    })?;
    let mut reader = Reader {
        drawing: Drawing::new(Format::Jflap, 1),
        ids: Map::new(),
        lines,
        blank,
    };
    reader.structure(document.root_element())?;
    Ok(reader.drawing)
}

struct Reader {
    drawing: Drawing,
    ids: Map<String, usize>,
    lines: LineIndex,
    /// How many blank bytes come before the XML.
    blank: usize,
}

fn children<'a>(node: Node<'a, 'a>, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn child<'a>(node: Node<'a, 'a>, tag: &'a str) -> Option<Node<'a, 'a>> {
    children(node, tag).next()
}

fn content(node: Node) -> String {
    let texts = node.children().filter(Node::is_text);
    texts.filter_map(|text| text.text()).collect()
}

/// A property that is an attribute in one schema and a child in the other.
fn property(node: Node, name: &str) -> Option<String> {
    let value = node.attribute(name).map(str::to_owned);
    Some(value.or(child(node, name).map(content))?.trim().to_owned())
}

impl Reader {
    fn line(&self, node: Node) -> usize {
        self.lines.line(self.blank + node.range().start)
    }

    fn damaged(&self, node: Node, cause: impl Display) -> Problem {
        Problem::new(self.line(node), cause, SAVE_AGAIN)
    }

    fn structure(&mut self, root: Node) -> Result<(), Problem> {
        let mut machine = root;
        // Version 8 wraps the machine in the editor's own structures.
        while matches!(
            machine.attribute("type"),
            Some("editor_panel" | "transition_graph")
        ) && let Some(inner) = child(machine, "structure")
        {
            machine = inner;
        }
        let line = self.line(child(machine, "type").unwrap_or(machine));
        self.drawing.line = line;
        let Some(kind) = property(machine, "type").filter(|_| root.has_tag_name("structure"))
        else {
            let help = "expected a `<structure>` with a `<type>`";
            return Err(Problem::new(line, "this XML is not a JFLAP file", help));
        };
        let name = match &*kind.to_ascii_lowercase() {
            "fa" => return self.classic(child(machine, "automaton").unwrap_or(machine)),
            "fsa" => return self.version_8(machine),
            "pda" => "a pushdown automaton".to_owned(),
            "mealy" => "a Mealy machine".to_owned(),
            "moore" => "a Moore machine".to_owned(),
            "re" | "regex" => "a regular expression".to_owned(),
            kind if kind.contains("turing") || kind.ends_with("tm") => {
                "a Turing machine".to_owned()
            }
            kind if kind.contains("grammar") => "a grammar".to_owned(),
            _ => format!("a structure of type {}", excerpt(&kind)),
        };
        let cause = format!("this is {name}, not a finite automaton");
        let help = "in JFLAP, draw a \"Finite Automaton\"";
        Err(Problem::new(line, cause, help))
    }

    fn classic(&mut self, automaton: Node) -> Result<(), Problem> {
        for node in children(automaton, "state") {
            let state = self.declare(node)?;
            let drawing = &mut self.drawing;
            drawing.starts.extend(child(node, "initial").map(|_| state));
            drawing.finals.extend(child(node, "final").map(|_| state));
        }
        children(automaton, "transition").try_for_each(|node| self.transition(node, "read"))
    }

    fn version_8(&mut self, machine: Node) -> Result<(), Problem> {
        self.drawing.format = Format::Jflap8;
        let section = |kind: &'static str, tag: &'static str| {
            let sections = children(machine, "structure")
                .filter(move |node| node.attribute("type") == Some(kind));
            sections.flat_map(move |node| children(node, tag))
        };
        section("state_set", "state").try_for_each(|node| self.declare(node).map(drop))?;
        // With no start state, the section holds a state with no id.
        for node in section("start_state", "state").filter(|&node| property(node, "id").is_some()) {
            self.drawing.starts.insert(self.reference(node)?);
        }
        for node in section("final_states", "state") {
            self.drawing.finals.insert(self.reference(node)?);
        }
        section("transition_set", "fsa_trans").try_for_each(|node| self.transition(node, "input"))
    }

    fn declare(&mut self, node: Node) -> Result<usize, Problem> {
        let id = property(node, "id").ok_or_else(|| self.damaged(node, "this state has no id"))?;
        let name = property(node, "name").filter(|name| !name.is_empty());
        let name = name.unwrap_or_else(|| format!("q{id}"));
        let state = self.drawing.fresh_state(&name, self.line(node))?;
        match self.ids.insert(id.clone(), state) {
            Some(_) => Err(self.damaged(node, format!("two states have the id {}", excerpt(&id)))),
            None => Ok(state),
        }
    }

    fn reference(&self, node: Node) -> Result<usize, Problem> {
        let id = property(node, "id").unwrap_or_else(|| content(node).trim().to_owned());
        let unknown = || self.damaged(node, format!("no state has the id {}", excerpt(&id)));
        self.ids.get(&id).copied().ok_or_else(unknown)
    }

    fn transition(&mut self, node: Node, label_tag: &str) -> Result<(), Problem> {
        let end = |tag| match child(node, tag) {
            Some(end) => self.reference(end),
            None => Err(self.damaged(node, format!("this transition has no `<{tag}>`"))),
        };
        let (from, to, label) = (end("from")?, end("to")?, child(node, label_tag));
        let mut text = label.map(content).unwrap_or_default();
        // A formatter's indentation inside an empty element is not a word of blanks.
        if text.len() > 1 && text.contains('\n') && text.trim().is_empty() {
            text.clear();
        }
        let line = self.line(label.unwrap_or(node));
        self.drawing.arrow(from, to, Some(text), line)
    }
}
