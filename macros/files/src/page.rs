//! Recognises a file's format, and finds the automaton in a page of notes.

use nfa2regex_common::Message;
use nfa2regex_common::collections::sort_by_key;

use crate::choice::choose;
use crate::drawing::{Drawing, Line};
use crate::markdown::{Fence, Page};
use crate::mermaid::{self, Kind};
use crate::{Problem, Settings, dot, jflap, json, table};

const JSON: &str = "JSON object";
const LINES: &str = "list of transitions";

/// An automaton, and what kind of file or part of a page held it.
pub type Found = (Drawing, &'static str);

/// Something that looks like an automaton.
enum Source<'a> {
    Jflap(&'a str),
    Mermaid(Kind, &'a [Line<'a>]),
    /// Its text, and the number of its first line.
    Dot(String, usize),
    Json(String, usize),
    Table(Box<table::Table>, &'a Page<'a>),
}

impl Source<'_> {
    /// Its line and its kind.
    fn describe(&self) -> (usize, &'static str) {
        match self {
            Self::Jflap(_) => (1, "JFLAP file"),
            Self::Mermaid(Kind::State, lines) => (lines[0].0, "state diagram"),
            Self::Mermaid(Kind::Flowchart, lines) => (lines[0].0, "flowchart"),
            Self::Dot(_, line) => (*line, "DOT graph"),
            Self::Json(_, line) => (*line, JSON),
            Self::Table(table, _) => (table.line, "table"),
        }
    }
}

/// Reads the source that the settings choose.
fn read_one(sources: Vec<Source>, settings: &Settings) -> Result<Found, Problem> {
    let is_only = sources.len() == 1;
    let source = choose(sources, settings.options.diagram, Source::describe)?;
    let (_, kind) = source.describe();
    // Blank lines in front keep the numbers of the others.
    let in_place = |text: String, line: usize| "\n".repeat(line - 1) + &text;
    let drawing = match source {
        Source::Jflap(text) => jflap::read(text)?,
        Source::Mermaid(_, lines) => mermaid::read(lines, settings)?,
        Source::Dot(text, line) => dot::read(&in_place(text, line), settings)?,
        Source::Json(text, line) => json::read(&in_place(text, line), None)?,
        Source::Table(table, page) => {
            let mut drawing = table.drawing?;
            table::legend::apply(&mut drawing, &table.lines, page, is_only);
            drawing
        }
    };
    Ok((drawing, kind))
}

pub fn read(text: &str, settings: &Settings) -> Result<Found, Problem> {
    if text.trim().is_empty() {
        let help = "save an automaton in it";
        return Err(Problem::new(1, "the file is empty", help));
    }
    let lines: Vec<_> = (1..).zip(text.lines()).collect();
    let chosen = settings.options.diagram;
    let only = |source| read_one(vec![source], settings);
    let is_fence = |line: &str| ["```", "~~~"].iter().any(|it| line.trim().starts_with(it));
    let has_fences = text.lines().any(is_fence);
    let is_xml = text.trim_start().starts_with('<');
    if let Some(kind) = mermaid::kind(&lines) {
        return only(Source::Mermaid(kind, &lines));
    } else if dot::is_graph(text) {
        return only(Source::Dot(text.to_owned(), 1));
    } else if json::is_json(text) && !has_fences {
        return Ok((json::read(text, chosen)?, JSON));
    } else if is_xml && text.contains("<structure") && !has_fences {
        return only(Source::Jflap(text));
    }
    let page = Page::of(text);
    if let Some(found) = read_page(&page, settings)? {
        return Ok(found);
    }
    // To Markdown an indented fence is only text, but MkDocs and others draw it.
    let outdent = |line| [if is_fence(line) { line.trim() } else { line }, "\n"];
    let outdented: String = text.lines().flat_map(outdent).collect();
    if has_fences && let Some(found) = read_page(&Page::of(&outdented), settings)? {
        return Ok(found);
    }
    if let Some(fence) = diagrams(&page).find(|fence| !fence.body.is_empty()) {
        // The reader says what is wrong with it.
        let kind = mermaid::kind(&fence.body).unwrap_or(Kind::State);
        only(Source::Mermaid(kind, &fence.body))
    } else if is_xml && !text.trim_start().starts_with("<!--") {
        only(Source::Jflap(text))
    } else if let Some(drawing) = table::lines::read(&page.lines, settings)? {
        choose(vec![drawing], chosen, |_| (1, LINES)).map(|it| (it, LINES))
    } else {
        let cause =
            "this is not a JFLAP file, a DOT graph, a Mermaid diagram, JSON or a transition table";
        let message = Message::new(cause)
            .help("a table can be the three lines `state,a,b`, `->p,q,p` and `*q,q,-`")
            .help("or write one transition a line, such as `δ(p, a) = q`")
            .help("if it is in the syntax of `nfa!`, end each statement with `;`")
            .help("if it is an ABNF grammar, name one of its rules with the option `rule`");
        Err(Problem::at(1, message))
    }
}

/// The page's automaton, if it has any.
fn read_page(page: &Page, settings: &Settings) -> Result<Option<Found>, Problem> {
    if let Some(fence) = diagrams(page).find(|fence| !fence.is_closed) {
        return Err(Problem::unclosed(fence.line - 1, "code fence", "```"));
    }
    let sources = match evident_diagram(page).filter(|_| settings.options.diagram.is_none()) {
        Some(diagram) => vec![Source::Mermaid(Kind::State, diagram)],
        None => sources(page),
    };
    (!sources.is_empty())
        .then(|| read_one(sources, settings))
        .transpose()
}

fn diagrams<'a>(page: &'a Page) -> impl Iterator<Item = &'a Fence<'a>> {
    page.fences.iter().filter(|it| it.language == "mermaid")
}

/// The only state diagram, which any table or flowchart beside it is taken to illustrate.
fn evident_diagram<'a>(page: &'a Page) -> Option<&'a [Line<'a>]> {
    let is_drawn = |body: &&[Line]| {
        mermaid::kind(body) == Some(Kind::State)
            && body.iter().any(|(_, text)| text.contains("-->"))
    };
    let mut drawn = diagrams(page).map(|it| &it.body[..]).filter(is_drawn);
    // Every diagram in an explanation has the same language.
    drawn
        .next()
        .filter(|first| mermaid::has_regexes(first) || drawn.next().is_none())
}

/// In the order of their lines.
fn sources<'a>(page: &'a Page) -> Vec<Source<'a>> {
    let source = |table| Source::Table(Box::new(table), page);
    let tables = |lines| table::find(lines).into_iter().map(source);
    let mut sources: Vec<_> = page.prose().into_iter().flat_map(tables).collect();
    for fence in &page.fences {
        let text = fence.text();
        match &*fence.language {
            "mermaid" if text.contains("->") || text.contains("=>") => {
                let kind = mermaid::kind(&fence.body);
                sources.extend(kind.map(|kind| Source::Mermaid(kind, &fence.body)));
            }
            "dot" | "graphviz" | "gv" if text.contains("digraph") => {
                sources.push(Source::Dot(text, fence.line));
            }
            "json" if text.contains("transitions") => sources.push(Source::Json(text, fence.line)),
            "mermaid" | "dot" | "graphviz" | "gv" | "json" => {}
            _ => sources.extend(tables(&fence.body)),
        }
    }
    sort_by_key(&mut sources, |source| source.describe().0);
    sources
}
