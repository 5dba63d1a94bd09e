//! The grammar of DOT, with defaults applied in order as Graphviz applies them.

use std::rc::Rc;

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_common::limits;

use super::lex::Token::{self, Keyword, Mark};
use super::lex::{Id, Lexer};
use crate::drawing::within;
use crate::{Problem, excerpt};

/// The attributes that can bear on the automaton.
const KEPT: &str = "label xlabel taillabel headlabel shape style peripheries dir root is_start initial \
                    is_final accepting final width color fillcolor arrowhead arrowtail key";

/// The values of those of [`KEPT`] that are set, shared until changed.
#[derive(Clone, Default)]
pub struct Attributes(Rc<Map<&'static str, Id>>);

impl Attributes {
    pub fn get(&self, name: &str) -> Option<&Id> {
        self.0.get(name)
    }

    /// The beginning of a value in lower case, or the empty string.
    pub fn word(&self, name: &str) -> String {
        let text = self.get(name).map_or("", |id| &id.text);
        let beginning: String = text.chars().take(100).collect();
        beginning.trim().to_lowercase()
    }

    fn extend(&mut self, other: &Self) {
        for (name, value) in other.0.iter() {
            Rc::make_mut(&mut self.0).insert(name, value.clone());
        }
    }
}

pub struct Node {
    pub name: Rc<str>,
    pub attributes: Attributes,
    /// Whether it has a statement of its own.
    pub declared: bool,
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    pub attributes: Attributes,
    pub line: usize,
}

#[derive(Default)]
pub struct Graph {
    pub name: Rc<str>,
    pub line: usize,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

impl Defaults {
    fn extend(&mut self, other: &Self) {
        self.node.extend(&other.node);
        self.edge.extend(&other.edge);
    }
}

/// A graph or subgraph.
#[derive(Default)]
struct Scope {
    /// The defaults that it sets itself.
    own: Defaults,
    /// Those, over what its parent had when it was last opened.
    defaults: Defaults,
    members: Set<usize>,
    /// A named subgraph goes on where it left off, within the same parent.
    subgraphs: Map<Rc<str>, Scope>,
}

pub fn parse(text: &str) -> Result<Graph, Problem> {
    let mut lexer = Lexer::new(text);
    let token = lexer.next()?;
    let mut parser = Parser {
        lexer,
        token,
        graph: Graph::default(),
        is_strict: false,
        numbers: Map::new(),
        keyed: Map::new(),
        stated: 0,
        mentions: 0,
    };
    parser.graph.line = parser.lexer.line;
    parser.is_strict = parser.eat(Keyword("strict"))?;
    if parser.token == Keyword("graph") {
        let help = "write `digraph`, with `->` for each transition";
        let cause = "an undirected graph is not an automaton";
        return Err(Problem::new(parser.lexer.line, cause, help));
    }
    parser.expect(Keyword("digraph"), "`digraph`")?;
    parser.graph.name = parser.optional_id()?.map(|id| id.text).unwrap_or_default();
    parser.body(&mut Scope::default(), 0)?;
    parser.eat(Mark(";"))?;
    parser.expect(Token::End, "the end of the file, after its one graph")?;
    Ok(parser.graph)
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    graph: Graph,
    is_strict: bool,
    numbers: Map<Rc<str>, usize>,
    /// The edges that a later statement can name again, by their ends and their key.
    keyed: Map<(usize, usize, Option<Rc<str>>), usize>,
    /// Edges stated so far, new or not.
    stated: usize,
    /// Nodes handed from a subgraph to its parent so far, which a short file could make quadratic.
    mentions: usize,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<(), Problem> {
        self.lexer.next().map(|token| self.token = token)
    }

    fn eat(&mut self, token: Token) -> Result<bool, Problem> {
        if self.token == token {
            self.advance().map(|()| true)
        } else {
            Ok(false)
        }
    }

    fn expect(&mut self, token: Token, expected: &str) -> Result<(), Problem> {
        if self.eat(token)? {
            Ok(())
        } else {
            Err(self.unexpected(expected))
        }
    }

    fn unexpected(&self, expected: &str) -> Problem {
        let found = match &self.token {
            Token::Id(id) => excerpt(&id.text),
            Keyword(text) | Mark(text) => excerpt(text),
            Token::End => "the end of the file".to_owned(),
        };
        let cause = format!("expected {expected}, but found {found}");
        let help = "correct the file so that Graphviz reads it";
        Problem::new(self.lexer.line, cause, help)
    }

    fn optional_id(&mut self) -> Result<Option<Id>, Problem> {
        let Token::Id(mut id) = self.token.clone() else {
            return Ok(None);
        };
        self.advance()?;
        let mut joined = String::new();
        while self.eat(Mark("+"))? {
            let Token::Id(more) = &self.token else {
                return Err(self.unexpected("a string"));
            };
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
        within(depth, limits::NESTING, "levels of nesting", self.lexer.line)?;
        self.expect(Mark("{"), "`{`")?;
        while !self.eat(Mark("}"))? {
            match self.token {
                Mark(";") => self.advance()?,
                Keyword(kind @ ("graph" | "node" | "edge")) => {
                    self.advance()?;
                    let attributes = self.attributes()?;
                    match kind {
                        "node" => scope.own.node.extend(&attributes),
                        "edge" => scope.own.edge.extend(&attributes),
                        _ => {}
                    }
                    scope.defaults.extend(&scope.own);
                }
                _ => self.statement(scope, depth)?,
            }
        }
        Ok(())
    }

    /// A graph attribute, some nodes, a subgraph, or a chain of edges.
    fn statement(&mut self, scope: &mut Scope, depth: usize) -> Result<(), Problem> {
        let line = self.lexer.line;
        let first = self.optional_id()?;
        if first.is_some() && self.eat(Mark("="))? {
            return self.id("a value").map(drop);
        }
        let is_subgraph = first.is_none();
        let mut chain = vec![self.endpoint(first, scope, depth)?];
        while self.eat(Mark("->"))? {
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
        let mut attributes = scope.defaults.edge.clone();
        attributes.extend(&own);
        for pair in chain.windows(2) {
            self.stated += pair[0].len() * pair[1].len();
            within(self.stated, limits::TRANSITIONS, "transitions", line)?;
            for &from in &pair[0] {
                for &to in &pair[1] {
                    let edge = Edge {
                        from,
                        to,
                        attributes: attributes.clone(),
                        line,
                    };
                    self.edge(edge, &own)?;
                }
            }
        }
        Ok(())
    }

    /// Adds an edge. If `strict` or a `key` makes it an earlier one, gives that its `own` attributes.
    fn edge(&mut self, edge: Edge, own: &Attributes) -> Result<(), Problem> {
        let key = own.get("key").filter(|_| !self.is_strict);
        let fresh = self.graph.edges.len();
        let mut index = fresh;
        if self.is_strict || key.is_some() {
            let identity = (edge.from, edge.to, key.map(|key| key.text.clone()));
            index = *self.keyed.get_or_insert(identity, |_| fresh);
        }
        let Some(earlier) = self.graph.edges.get_mut(index) else {
            self.graph.edges.push(edge);
            return Ok(());
        };
        let labels = [&earlier.attributes, &edge.attributes].map(|it| it.get("label"));
        if self.is_strict && matches!(labels, [Some(first), Some(second)] if first != second) {
            let [from, to] = [edge.from, edge.to].map(|it| excerpt(&self.graph.nodes[it].name));
            let cause = format!("a strict graph draws only one of the edges from {from} to {to}");
            let help = "remove `strict`, or join the labels with a comma";
            return Err(Problem::new(edge.line, cause, help));
        }
        earlier.attributes.extend(own);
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
            while self.eat(Mark(","))? {
                let id = self.id("a node")?;
                nodes.push(self.node(id, scope)?);
            }
        } else if let Keyword("subgraph") | Mark("{") = self.token {
            self.eat(Keyword("subgraph"))?;
            let name = self.optional_id()?.map(|id| id.text);
            let earlier = name.as_ref().and_then(|name| scope.subgraphs.remove(name));
            let mut inner = earlier.unwrap_or_default();
            inner.defaults = scope.defaults.clone();
            inner.defaults.extend(&inner.own);
            self.body(&mut inner, depth + 1)?;
            nodes = inner.members.iter().copied().collect();
            self.mentions += nodes.len();
            let limit = 4 * limits::TRANSITIONS;
            within(self.mentions, limit, "nodes in subgraphs", self.lexer.line)?;
            if let Some(name) = name {
                scope.subgraphs.insert(name, inner);
            }
        } else {
            return Err(self.unexpected("a node, a subgraph or `}`"));
        }
        if depth > 0 {
            scope.members.extend(nodes.iter().copied());
        }
        Ok(nodes)
    }

    /// A default applies to the nodes first mentioned after it. A port only moves the arrow.
    fn node(&mut self, id: Id, scope: &Scope) -> Result<usize, Problem> {
        while self.eat(Mark(":"))? {
            self.id("a port")?;
        }
        let line = self.lexer.line;
        let nodes = &mut self.graph.nodes;
        let node = *self.numbers.get_or_insert(id.text.clone(), |_| {
            nodes.push(Node {
                name: id.text.clone(),
                attributes: scope.defaults.node.clone(),
                declared: false,
            });
            nodes.len() - 1
        });
        within(nodes.len(), limits::STATES, "states", line).map(|()| node)
    }

    fn attributes(&mut self) -> Result<Attributes, Problem> {
        let mut kept = Map::new();
        while self.eat(Mark("["))? {
            while !self.eat(Mark("]"))? {
                let name = self.id("an attribute or `]`")?;
                self.expect(Mark("="), "`=`")?;
                let value = self.id("a value")?;
                if let Some(name) = KEPT.split(' ').find(|&it| *it == *name.text) {
                    kept.insert(name, value);
                }
                while self.eat(Mark(","))? || self.eat(Mark(";"))? {}
            }
        }
        Ok(Attributes(kept.into()))
    }
}
