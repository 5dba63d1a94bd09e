//! The grammar of DOT, with defaults applied in order as Graphviz applies them.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::lex::{Id, Lexer, Token};
use crate::files::drawing::within;
use crate::files::{Problem, excerpt};
use crate::limits;

/// The attributes that can bear on the automaton.
const KEPT: [&str; 15] = [
    "label",
    "xlabel",
    "taillabel",
    "headlabel",
    "shape",
    "style",
    "peripheries",
    "dir",
    "root",
    "is_start",
    "initial",
    "is_final",
    "accepting",
    "final",
    "width",
];

/// Shared until changed, since most nodes and edges have only their defaults or a label.
#[derive(Clone, Default)]
pub struct Attributes(Rc<BTreeMap<&'static str, Id>>);

impl Attributes {
    pub fn get(&self, name: &str) -> Option<&Id> {
        self.0.get(name)
    }

    /// A value in lower case, or the empty string.
    pub fn word(&self, name: &str) -> String {
        self.get(name)
            .map(|id| id.text.trim().chars().take(100).collect::<String>().to_lowercase())
            .unwrap_or_default()
    }

    fn extend(&mut self, other: &Self) {
        if self.0.is_empty() {
            *self = other.clone();
        } else if !other.0.is_empty() {
            Rc::make_mut(&mut self.0).extend(other.0.iter().map(|(&name, value)| (name, value.clone())));
        }
    }
}

pub struct Node {
    pub name: Rc<str>,
    pub attributes: Attributes,
    /// Whether it has a statement of its own.
    pub declared: bool,
    pub line: usize,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
    pub line: usize,
}

#[derive(Default)]
pub struct Graph {
    pub strict: bool,
    pub line: usize,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

/// A graph or subgraph: its defaults, and the nodes mentioned in it.
#[derive(Clone, Default)]
struct Scope {
    node: Attributes,
    edge: Attributes,
    members: BTreeSet<usize>,
}

pub fn parse(text: &str) -> Result<Graph, Problem> {
    let mut lexer = Lexer::new(text);
    let token = lexer.next()?;
    let graph = Graph { line: lexer.token_line, ..Graph::default() };
    let mut parser =
        Parser { lexer, token, graph, numbers: BTreeMap::new(), subgraphs: BTreeMap::new(), mentions: 0 };
    parser.graph.strict = parser.eat(Token::Keyword("strict"))?;
    if parser.token == Token::Keyword("graph") {
        let help = "write `digraph`, with `->` for each transition";
        return Err(Problem::new(parser.line(), "an undirected graph is not an automaton", help));
    }
    parser.expect(Token::Keyword("digraph"), "`digraph`")?;
    parser.optional_id()?;
    parser.body(&mut Scope::default(), 0)?;
    parser.eat(Token::Mark(";"))?;
    parser.expect(Token::End, "the end of the file, after its one graph")?;
    Ok(parser.graph)
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    graph: Graph,
    numbers: BTreeMap<Rc<str>, usize>,
    /// A named subgraph goes on where it left off.
    subgraphs: BTreeMap<Rc<str>, Scope>,
    /// Nodes handed from a subgraph to its parent so far, which a short file could make quadratic.
    mentions: usize,
}

impl Parser<'_> {
    fn line(&self) -> usize {
        self.lexer.token_line
    }

    fn advance(&mut self) -> Result<(), Problem> {
        self.lexer.next().map(|token| self.token = token)
    }

    fn eat(&mut self, token: Token) -> Result<bool, Problem> {
        if self.token == token { self.advance().map(|()| true) } else { Ok(false) }
    }

    fn expect(&mut self, token: Token, expected: &str) -> Result<(), Problem> {
        if self.eat(token)? { Ok(()) } else { Err(self.unexpected(expected)) }
    }

    fn unexpected(&self, expected: &str) -> Problem {
        let found = match &self.token {
            Token::Id(id) => excerpt(&id.text),
            Token::Keyword(text) | Token::Mark(text) => excerpt(text),
            Token::End => "the end of the file".to_owned(),
        };
        Problem::new(
            self.line(),
            format!("expected {expected}, but found {found}"),
            "mend the file so that Graphviz reads it",
        )
    }

    fn optional_id(&mut self) -> Result<Option<Id>, Problem> {
        let Token::Id(mut id) = self.token.clone() else { return Ok(None) };
        self.advance()?;
        let mut joined = String::new();
        while self.eat(Token::Mark("+"))? {
            let Token::Id(more) = &self.token else { return Err(self.unexpected("a string")) };
            joined += &more.text;
            self.advance()?;
        }
        if !joined.is_empty() {
            id.text = format!("{}{joined}", id.text).into();
        }
        Ok(Some(id))
    }

    fn id(&mut self, expected: &str) -> Result<Id, Problem> {
        self.optional_id()?.ok_or_else(|| self.unexpected(expected))
    }

    fn body(&mut self, scope: &mut Scope, depth: usize) -> Result<(), Problem> {
        within(depth, limits::NESTING, "levels of nesting", self.line())?;
        self.expect(Token::Mark("{"), "`{`")?;
        while !self.eat(Token::Mark("}"))? {
            match self.token {
                Token::Mark(";") => self.advance()?,
                Token::Keyword(kind @ ("graph" | "node" | "edge")) => {
                    self.advance()?;
                    let attributes = self.attributes()?;
                    match kind {
                        "node" => scope.node.extend(&attributes),
                        "edge" => scope.edge.extend(&attributes),
                        _ => {}
                    }
                }
                _ => self.statement(scope, depth)?,
            }
        }
        Ok(())
    }

    /// A graph attribute, some nodes, a subgraph, or a chain of edges.
    fn statement(&mut self, scope: &mut Scope, depth: usize) -> Result<(), Problem> {
        let line = self.line();
        let first = self.optional_id()?;
        if first.is_some() && self.eat(Token::Mark("="))? {
            return self.id("a value").map(drop);
        }
        let is_subgraph = first.is_none();
        let mut chain = vec![self.endpoint(first, scope, depth)?];
        while self.eat(Token::Mark("->"))? {
            let first = self.optional_id()?;
            chain.push(self.endpoint(first, scope, depth)?);
        }
        let own = self.attributes()?;
        if let ([nodes], false) = (&chain[..], is_subgraph) {
            for &node in nodes {
                self.graph.nodes[node].attributes.extend(&own);
                self.graph.nodes[node].declared = true;
            }
        }
        let mut attributes = scope.edge.clone();
        attributes.extend(&own);
        for pair in chain.windows(2) {
            within(
                self.graph.edges.len() + pair[0].len() * pair[1].len(),
                limits::TRANSITIONS,
                "transitions",
                line,
            )?;
            for &from in &pair[0] {
                self.graph.edges.extend(pair[1].iter().map(|&to| Edge {
                    from,
                    to,
                    attributes: attributes.clone(),
                    line,
                }));
            }
        }
        Ok(())
    }

    /// The nodes of a list that begins with `first`, or without one, those of a subgraph.
    fn endpoint(
        &mut self,
        first: Option<Id>,
        scope: &mut Scope,
        depth: usize,
    ) -> Result<Vec<usize>, Problem> {
        let mut nodes = Vec::new();
        if let Some(first) = first {
            nodes.push(self.node(first, scope)?);
            while self.eat(Token::Mark(","))? {
                let id = self.id("a node")?;
                nodes.push(self.node(id, scope)?);
            }
        } else if let Token::Keyword("subgraph") | Token::Mark("{") = self.token {
            let name = if self.eat(Token::Keyword("subgraph"))? { self.optional_id()? } else { None };
            let earlier = name.as_ref().and_then(|name| self.subgraphs.remove(&name.text));
            let mut inner = earlier.unwrap_or_else(|| Scope {
                node: scope.node.clone(),
                edge: scope.edge.clone(),
                ..Scope::default()
            });
            self.body(&mut inner, depth + 1)?;
            nodes.extend(&inner.members);
            self.mentions += nodes.len();
            within(self.mentions, 4 * limits::TRANSITIONS, "nodes in subgraphs", self.line())?;
            self.subgraphs.extend(name.map(|name| (name.text, inner)));
        } else {
            return Err(self.unexpected("a node, a subgraph or `}`"));
        }
        if depth > 0 {
            scope.members.extend(&nodes);
        }
        Ok(nodes)
    }

    /// A default applies to the nodes first mentioned after it. A port only moves the arrow.
    fn node(&mut self, id: Id, scope: &Scope) -> Result<usize, Problem> {
        while self.eat(Token::Mark(":"))? {
            self.id("a port")?;
        }
        let (line, nodes) = (self.line(), &mut self.graph.nodes);
        let node = *self.numbers.entry(id.text).or_insert_with_key(|name| {
            nodes.push(Node { name: name.clone(), attributes: scope.node.clone(), declared: false, line });
            nodes.len() - 1
        });
        within(nodes.len(), limits::STATES, "states", line).map(|()| node)
    }

    fn attributes(&mut self) -> Result<Attributes, Problem> {
        let mut kept = BTreeMap::new();
        while self.eat(Token::Mark("["))? {
            while !self.eat(Token::Mark("]"))? {
                let name = self.id("an attribute or `]`")?;
                self.expect(Token::Mark("="), "`=`")?;
                let value = self.id("a value")?;
                kept.extend(KEPT.into_iter().find(|&kept| *kept == *name.text).map(|name| (name, value)));
                while self.eat(Token::Mark(","))? || self.eat(Token::Mark(";"))? {}
            }
        }
        Ok(Attributes(kept.into()))
    }
}
