//! Tells a file's format, and finds the automaton in a page of notes.

use nfa2regex_common::collections::sort_by_key;
use nfa2regex_common::{Message, Remedy};

use crate::drawing::{Drawing, Line};
use crate::mermaid::{self, Kind};
use crate::{Problem, Settings, dot, jflap, json, table};

/// The most automata that an error offers to choose from.
const MAX_OFFERED: usize = 10;

/// Something on a page that looks like an automaton.
enum Source<'a> {
    Mermaid(Kind, &'a [Line<'a>]),
    Dot(&'a [Line<'a>]),
    Json(&'a [Line<'a>]),
    Table(table::Table),
}

impl Source<'_> {
    fn line(&self) -> usize {
        match self {
            Self::Mermaid(_, lines) | Self::Dot(lines) | Self::Json(lines) => lines[0].0,
            Self::Table(table) => table.line(),
        }
    }

    fn name(&self) -> &'static str {
        match self {
            Self::Mermaid(Kind::State, _) => "state diagram",
            Self::Mermaid(Kind::Flowchart, _) => "flowchart",
            Self::Dot(_) => "graph",
            Self::Json(_) => "JSON",
            Self::Table(_) => "table",
        }
    }

    fn read(&self, settings: &Settings) -> Result<Drawing, Problem> {
        match self {
            Self::Mermaid(_, lines) => mermaid::read(lines, settings),
            Self::Dot(lines) => dot::read(&in_place(lines), settings),
            Self::Json(lines) => json::read(&in_place(lines), None),
            Self::Table(table) => table.read(),
        }
    }
}

/// The text of `lines`, after as many blank ones as keep their numbers.
fn in_place(lines: &[Line]) -> String {
    let texts: Vec<_> = lines.iter().map(|&(_, text)| text).collect();
    "\n".repeat(lines[0].0 - 1) + &texts.join("\n")
}

pub fn read(text: &str, settings: &Settings) -> Result<Drawing, Problem> {
    if text.trim().is_empty() {
        return Err(Problem::new(
            1,
            "the file is empty",
            "save an automaton in it",
        ));
    }
    let lines: Vec<_> = (1..).zip(text.lines()).collect();
    let chosen = settings.options.diagram;
    if let Some(kind) = mermaid::kind(&lines) {
        return choose(&[Source::Mermaid(kind, &lines)], chosen)?.read(settings);
    }
    if dot::is_graph(text) {
        return choose(&[Source::Dot(&lines)], chosen)?.read(settings);
    }
    let page = Page::of(&lines)?;
    let is_xml = text.trim_start().starts_with('<');
    if page.fences.is_empty() && json::is_json(text) {
        return json::read(text, chosen);
    }
    if let Some(diagram) = page.evident_diagram().filter(|_| chosen.is_none()) {
        return mermaid::read(diagram, settings);
    }
    let is_jflap = is_xml && text.contains("<structure") && page.mermaid().next().is_none();
    let sources = if is_jflap { Vec::new() } else { page.sources() };
    if !sources.is_empty() {
        let mut drawing = choose(&sources, chosen)?.read(settings)?;
        if let [Source::Table(table)] = &sources[..] {
            table::legend::apply(&mut drawing, table, &lines);
        }
        Ok(drawing)
    } else if let Some(fence) = page.mermaid().find(|fence| !fence.body.is_empty()) {
        // The reader says what is wrong with it.
        mermaid::read(fence.body, settings)
    } else if is_xml {
        pick(1, chosen).and_then(|_| jflap::read(text))
    } else {
        Err(Problem::new(
            1,
            "this is not a JFLAP file, a DOT graph, a Mermaid diagram, JSON or a transition table",
            "a table has symbols above its columns, and a state such as `->q0` or `*q1` to a row",
        ))
    }
}

fn choose<'s, 'a>(
    sources: &'s [Source<'a>],
    chosen: Option<usize>,
) -> Result<&'s Source<'a>, Problem> {
    if chosen.is_some() || sources.len() == 1 {
        return Ok(&sources[pick(sources.len(), chosen)?]);
    }
    Err(several(sources.iter().map(|it| (it.line(), it.name()))))
}

/// The index of the automaton that `diagram` names, among `count`.
pub fn pick(count: usize, chosen: Option<usize>) -> Result<usize, Problem> {
    match chosen.unwrap_or(1) {
        number if (1..=count).contains(&number) => Ok(number - 1),
        number => Err(Problem::new(
            1,
            format!("there is no automaton number {number}"),
            format!("the file has {count}, counted from 1"),
        )),
    }
}

/// The error for a file with two or more automata, given each one's line and kind.
pub fn several<'a>(found: impl Iterator<Item = (usize, &'a str)>) -> Problem {
    let found: Vec<_> = found.take(MAX_OFFERED).collect();
    let cause = format!(
        "this is a second automaton, after the one on line {}",
        found[0].0
    );
    let mut message = Message::new(cause);
    for (number, (line, kind)) in (1..).zip(&found) {
        let effect = format!("reads the {kind} on line {line}");
        message = message.remedy(Remedy::option("diagram", number), effect);
    }
    Problem::at(found[1].0, message)
}

struct Fence<'a> {
    /// In lower case.
    language: String,
    body: &'a [Line<'a>],
}

/// Markdown, divided at its code fences.
#[derive(Default)]
struct Page<'a> {
    fences: Vec<Fence<'a>>,
    prose: Vec<&'a [Line<'a>]>,
}

impl<'a> Page<'a> {
    fn of(mut lines: &'a [Line<'a>]) -> Result<Self, Problem> {
        let mut page = Self::default();
        let opening = |lines: &[Line<'a>]| {
            let mut lines = lines.iter().enumerate();
            lines.find_map(|(at, &(_, text))| Some((at, fence(text)?)))
        };
        while let Some((start, (marks, info))) = opening(lines) {
            let closes = |&(_, text): &Line| {
                fence(text).is_some_and(|(more, info)| more.starts_with(marks) && info.is_empty())
            };
            let mut words = info.trim_start_matches(['{', '.']).split([' ', '}', ',']);
            let language = words.next().unwrap_or_default().to_ascii_lowercase();
            let rest = &lines[start + 1..];
            let Some(end) = rest.iter().position(closes) else {
                if language != "mermaid" {
                    break;
                }
                let help = format!("end it with {marks}");
                return Err(Problem::new(
                    lines[start].0,
                    "this code fence is never closed",
                    help,
                ));
            };
            page.prose.push(&lines[..start]);
            page.fences.push(Fence {
                language,
                body: &rest[..end],
            });
            lines = &rest[end + 1..];
        }
        page.prose.push(lines);
        Ok(page)
    }

    fn mermaid(&self) -> impl Iterator<Item = &Fence<'a>> {
        self.fences.iter().filter(|it| it.language == "mermaid")
    }

    /// The only state diagram, which any table or flowchart beside it is taken to illustrate.
    fn evident_diagram(&self) -> Option<&'a [Line<'a>]> {
        let is_drawn = |body: &&[Line]| {
            mermaid::kind(body) == Some(Kind::State)
                && body.iter().any(|(_, text)| text.contains("-->"))
        };
        let mut diagrams = self.mermaid().map(|fence| fence.body).filter(is_drawn);
        // Every diagram in an explanation has the same language.
        diagrams
            .next()
            .filter(|first| mermaid::has_regexes(first) || diagrams.next().is_none())
    }

    /// In the order of their lines.
    fn sources(&self) -> Vec<Source<'a>> {
        let tables = |lines| table::find(lines).into_iter().map(Source::Table);
        let mut sources: Vec<_> = self.prose.iter().copied().flat_map(tables).collect();
        for &Fence { ref language, body } in &self.fences {
            let has = |part| body.iter().any(|(_, text)| text.contains(part));
            match &**language {
                "mermaid" => {
                    let kind = mermaid::kind(body).filter(|_| has("->") || has("=>"));
                    sources.extend(kind.map(|kind| Source::Mermaid(kind, body)));
                }
                "dot" | "graphviz" | "gv" => {
                    sources.extend(has("digraph").then_some(Source::Dot(body)))
                }
                "json" => sources.extend(has("transitions").then_some(Source::Json(body))),
                _ => sources.extend(tables(body)),
            }
        }
        sort_by_key(&mut sources, Source::line);
        sources
    }
}

/// A fence's marks and its info string.
fn fence(line: &str) -> Option<(&str, &str)> {
    let line = line.trim();
    let mark = line.chars().next().filter(|c| ['`', '~'].contains(c))?;
    let (marks, info) = line.split_at(line.len() - line.trim_start_matches(mark).len());
    (marks.len() >= 3 && !info.contains('`')).then(|| (marks, info.trim()))
}
