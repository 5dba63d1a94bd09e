//! A derivation as a list of blocks, such as paragraphs and formulas. They have a limited length, and know
//! nothing of Markdown or HTML.

use std::rc::Rc;

use nfa2regex_common::abridge;
use nfa2regex_engine::solve::Graph;
use nfa2regex_kernel::Expr;

use super::Notation;
use super::text::{Span, Text};

/// The most characters of a state's name.
const MAX_NAME: usize = 40;
/// A figure with more edges is too tangled to explain anything.
const MAX_EDGES: usize = 80;
/// The longest label in a Mermaid diagram.
pub const MAX_LABEL: usize = 400;

pub type Document = Vec<Block>;

pub enum Block {
    Section(&'static str),
    /// The heading of a step within a section.
    Step(Text),
    Paragraph(Text),
    List(Vec<Text>),
    Formulas(Vec<Formula>),
    Matrix(Matrix),
    Figure(Figure),
    /// The result.
    Pattern(String),
}

/// A line in two parts, which a page can align with the lines around it.
pub struct Formula {
    pub head: Text,
    pub body: Text,
}

pub struct Matrix {
    pub name: &'static str,
    pub rows: Vec<String>,
    /// Empty for a vector.
    pub columns: Vec<String>,
    pub entries: Vec<Vec<String>>,
    /// How an entry with no words is written.
    pub zero: String,
}

impl Matrix {
    /// The entries that have words, a line each: for a matrix too wide to be a grid.
    pub fn formulas(&self) -> Vec<Formula> {
        let mut formulas = Vec::new();
        for (row, entries) in self.rows.iter().zip(&self.entries) {
            for (column, entry) in entries.iter().enumerate() {
                if *entry == self.zero {
                    continue;
                }
                let mut head = Text::default().code(format!("{}[", self.name));
                head = head.then(Span::State(row.clone()));
                if let Some(column) = self.columns.get(column) {
                    head = head.code(", ").then(Span::State(column.clone()));
                }
                formulas.push(Formula {
                    head: head.code("] = "),
                    body: Text::default().code(entry),
                });
            }
        }
        formulas
    }
}

pub struct Figure {
    pub graph: Graph,
    /// The states' names, then those of the source and the sink.
    pub names: Rc<[String]>,
    #[cfg_attr(not(feature = "diagram"), expect(dead_code, reason = "only drawn"))]
    pub marks: Marks,
}

#[derive(Default)]
#[cfg_attr(not(feature = "diagram"), expect(dead_code, reason = "only drawn"))]
pub struct Marks {
    /// The state about to be removed.
    pub next: Option<usize>,
    /// The edges that the last removal changed, as (from, to).
    pub changed: Vec<(usize, usize)>,
}

impl Figure {
    /// The source, the states that have an edge, and the sink.
    pub fn nodes(&self) -> Vec<usize> {
        let mut nodes = vec![self.graph.source()];
        nodes.extend(self.graph.used_states());
        nodes.push(self.graph.sink());
        nodes
    }
}

/// How much a document may hold.
#[derive(Clone, Copy)]
pub struct Room {
    /// Steps are dropped once it has about this many bytes.
    bytes: usize,
    /// The most lines in a block, and names in a list.
    pub lines: usize,
    /// The most characters of one expression.
    pub expr: usize,
}

impl Room {
    /// This is compiled into the user's program, and shown by their editor.
    pub const MARKDOWN: Self = Self {
        bytes: 48_000,
        lines: 40,
        expr: 160,
    };
    /// Enough that an exercise which can be done on paper is never cut short.
    #[cfg(feature = "diagram")]
    pub const PAGE: Self = Self {
        bytes: 500_000,
        lines: 120,
        expr: 1_000,
    };
}

/// Builds a [`Document`].
pub struct Writer<'a> {
    pub notation: Notation<'a>,
    pub room: Room,
    /// Whether anything was left out for its size.
    pub abridged: bool,
    /// The states' names, then those of the source and the sink.
    names: Rc<[String]>,
    blocks: Document,
    bytes: usize,
}

impl<'a> Writer<'a> {
    pub fn new(notation: Notation<'a>, names: &[String], room: Room) -> Self {
        Self {
            notation,
            room,
            abridged: false,
            names: with_source_and_sink(names),
            blocks: Vec::new(),
            bytes: 0,
        }
    }

    pub fn rename(&mut self, names: &[String]) {
        self.names = with_source_and_sink(names);
    }

    pub fn source(&self) -> usize {
        self.names.len() - 2
    }

    pub fn sink(&self) -> usize {
        self.names.len() - 1
    }

    /// A state's name, for use in a formula.
    pub fn variable(&self, node: usize) -> Text {
        Span::State(self.notation.variable(&self.names[node])).into()
    }

    /// Some states' names, for use in a sentence.
    pub fn names(&self, nodes: &[usize]) -> Text {
        let mut text = Text::default();
        for (index, &node) in nodes.iter().take(self.room.lines).enumerate() {
            text = text.words(if index == 0 { "" } else { ", " });
            text = text.then(Span::State(self.names[node].clone()));
        }
        match nodes.len().saturating_sub(self.room.lines) {
            0 => text,
            more => text.words(format!(", and {more} more")),
        }
    }

    pub fn expr(&self, expr: Expr) -> String {
        self.notation.expr(expr, self.room.expr)
    }

    /// Whether there is room for another step.
    pub fn has_room(&mut self) -> bool {
        let has_room = self.bytes <= self.room.bytes;
        self.abridged |= !has_room;
        has_room
    }

    pub fn push(&mut self, block: Block) {
        self.blocks.push(block);
    }

    pub fn step(&mut self, heading: impl Into<Text>) {
        self.push(Block::Step(heading.into()));
    }

    pub fn paragraph(&mut self, text: impl Into<Text>) {
        self.push(Block::Paragraph(text.into()));
    }

    /// A formula for each of `items`, as far as there is room.
    pub fn formulas<T>(&mut self, items: &[T], formula: impl Fn(&Self, &T) -> Formula) {
        let shown = items.iter().take(self.room.lines);
        let mut formulas: Vec<_> = shown.map(|item| formula(self, item)).collect();
        if items.len() > formulas.len() {
            let more = format!("… and {} more", items.len() - formulas.len());
            formulas.push(Formula {
                head: Text::default(),
                body: Text::default().words(more),
            });
        }
        for Formula { head, body } in &formulas {
            self.bytes += head.plain().len() + body.plain().len();
        }
        self.push(Block::Formulas(formulas));
    }

    /// `graph` is `None` if it was too large to record.
    pub fn figure(&mut self, graph: Option<&Graph>, marks: Marks) {
        let Some(graph) = graph.filter(|graph| graph.edges.len() <= MAX_EDGES) else {
            self.abridged = true;
            return;
        };
        // As Mermaid: a line of about 30 bytes for each edge, and a label with half of it escaped.
        for &(_, label, _) in &graph.edges {
            self.bytes += 30 + 3 * self.notation.arena.size(label).min(MAX_LABEL);
        }
        self.push(Block::Figure(Figure {
            graph: graph.clone(),
            names: Rc::clone(&self.names),
            marks,
        }));
    }

    pub fn finish(self) -> Document {
        self.blocks
    }
}

fn with_source_and_sink(names: &[String]) -> Rc<[String]> {
    let mut names: Vec<_> = names.iter().map(|name| abridge(name, MAX_NAME)).collect();
    for fresh in ["START", "END"] {
        let mut fresh = fresh.to_owned();
        while names.contains(&fresh) {
            fresh.push('\'');
        }
        names.push(fresh);
    }
    names.into()
}
