//! Tells a file's format, and finds the automaton in a page of notes.

use nfa2regex_common::collections::sort_by_key;

use crate::choice::choose;
use crate::drawing::{Drawing, Line};
use crate::markdown::{Fence, Page};
use crate::mermaid::{self, Kind};
use crate::{Problem, Settings, dot, jflap, json, table};

/// Something that looks like an automaton.
enum Source<'a> {
    Jflap(&'a str),
    Mermaid(Kind, &'a [Line<'a>]),
    Dot(String, usize),
    Json(String, usize),
    Table(table::Table),
}

impl Source<'_> {
    /// Its line and its kind.
    fn describe(&self) -> (usize, &'static str) {
        match self {
            Self::Jflap(_) => (1, "JFLAP file"),
            Self::Mermaid(Kind::State, lines) => (lines[0].0, "state diagram"),
            Self::Mermaid(Kind::Flowchart, lines) => (lines[0].0, "flowchart"),
            Self::Dot(_, line) => (*line, "graph"),
            Self::Json(_, line) => (*line, "JSON"),
            Self::Table(table) => (table.line(), "table"),
        }
    }

    fn read(self, settings: &Settings) -> Result<Drawing, Problem> {
        // Blank lines in front keep the numbers of the others.
        let in_place = |text: String, line: usize| "\n".repeat(line - 1) + &text;
        match self {
            Self::Jflap(text) => jflap::read(text),
            Self::Mermaid(_, lines) => mermaid::read(lines, settings),
            Self::Dot(text, line) => dot::read(&in_place(text, line), settings),
            Self::Json(text, line) => json::read(&in_place(text, line), None),
            Self::Table(table) => table.read(),
        }
    }
}

pub fn read(text: &str, settings: &Settings) -> Result<Drawing, Problem> {
    if text.trim().is_empty() {
        let help = "save an automaton in it";
        return Err(Problem::new(1, "the file is empty", help));
    }
    let lines: Vec<_> = (1..).zip(text.lines()).collect();
    let chosen = settings.options.diagram;
    let only = |source| choose(vec![source], chosen, Source::describe)?.read(settings);
    let is_fence = |line: &str| ["```", "~~~"].iter().any(|it| line.trim().starts_with(it));
    let has_fences = text.lines().any(is_fence);
    let is_xml = text.trim_start().starts_with('<');
    if let Some(kind) = mermaid::kind(&lines) {
        return only(Source::Mermaid(kind, &lines));
    } else if dot::is_graph(text) {
        return only(Source::Dot(text.to_owned(), 1));
    } else if json::is_json(text) && !has_fences {
        return json::read(text, chosen);
    } else if is_xml && text.contains("<structure") && !has_fences {
        return only(Source::Jflap(text));
    }
    let page = Page::of(text);
    if let Some(drawing) = read_page(&page, settings)? {
        return Ok(drawing);
    }
    // To Markdown an indented fence is only text, but MkDocs and others draw it.
    let outdent = |line| [if is_fence(line) { line.trim() } else { line }, "\n"];
    let outdented: String = text.lines().flat_map(outdent).collect();
    if has_fences && let Some(drawing) = read_page(&Page::of(&outdented), settings)? {
        return Ok(drawing);
    }
    if let Some(fence) = diagrams(&page).find(|fence| !fence.body.is_empty()) {
        // The reader says what is wrong with it.
        mermaid::read(&fence.body, settings)
    } else if is_xml {
        only(Source::Jflap(text))
    } else {
        Err(Problem::new(
            1,
            "this is not a JFLAP file, a DOT graph, a Mermaid diagram, JSON or a transition table",
            "a table has symbols above its columns, and a state such as `->q0` or `*q1` to a row",
        ))
    }
}

/// The page's automaton, if it has any.
fn read_page(page: &Page, settings: &Settings) -> Result<Option<Drawing>, Problem> {
    if let Some(fence) = diagrams(page).find(|fence| !fence.is_closed) {
        let cause = "this code fence is never closed";
        let help = "end it with the marks that begin it";
        return Err(Problem::new(fence.line - 1, cause, help));
    }
    let chosen = settings.options.diagram;
    if let Some(diagram) = evident_diagram(page).filter(|_| chosen.is_none()) {
        return mermaid::read(diagram, settings).map(Some);
    }
    let sources = sources(page);
    if sources.is_empty() {
        return Ok(None);
    }
    if let [Source::Table(table)] = &sources[..] {
        choose(vec![()], chosen, |_| (1, ""))?;
        let mut drawing = table.read()?;
        table::legend::apply(&mut drawing, table, &page.lines);
        return Ok(Some(drawing));
    }
    choose(sources, chosen, Source::describe)?
        .read(settings)
        .map(Some)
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
    let tables = |lines| table::find(lines).into_iter().map(Source::Table);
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
