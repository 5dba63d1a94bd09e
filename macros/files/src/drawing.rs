//! The automaton as a file gives it, before its labels have a meaning. The reader of every format yields one.

use nfa2regex_common::collections::{Map, Set};
use nfa2regex_common::{MERMAID_MARK, limits};

use crate::Problem;

/// A line's number and text.
pub type Line<'a> = (usize, &'a str);

/// Whose conventions a file's labels follow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    /// JFLAP 4 to 7, where only `[x-y]` is more than its characters.
    Jflap,
    /// JFLAP 8, which has `0..9` too.
    Jflap8,
    #[default]
    Dot,
    /// DOT from Ragel: numbers are codes, `SP` is a space, and `DEF` is any other symbol.
    Ragel,
    /// DOT from OpenFst: `input:output/weight`.
    OpenFst,
    /// DOT from MONA or ltlf2dfa: bits, or conditions.
    Mona,
    /// DOT from re2c: `[0-9][a-f]` is a union.
    Re2c,
    Mermaid,
    Flowchart,
    /// A table, or one transition a line.
    Table,
    Json,
    /// Ours, in any syntax: each label is a regex in the alphabet's own dialect.
    Regexes,
}

impl Format {
    /// Whether a doubtful label such as `a;b` may stand as a word, with a warning. Files in the other
    /// formats were never read that way, so there it is an error.
    pub fn has_loose_words(self) -> bool {
        !matches!(self, Self::Flowchart | Self::Table | Self::Json)
    }

    pub fn is_jflap(self) -> bool {
        matches!(self, Self::Jflap | Self::Jflap8)
    }
}

/// The comment or title that says that a file is [`Format::Regexes`].
pub fn regex_mark() -> &'static str {
    MERMAID_MARK.trim_start_matches(['%', ' '])
}

#[derive(Default)]
pub struct Drawing {
    pub format: Format,
    /// The line where the automaton begins.
    pub line: usize,
    pub names: Vec<String>,
    pub starts: Set<usize>,
    pub finals: Set<usize>,
    pub arrows: Vec<Arrow>,
    /// Arrows from or to nowhere that bear text, which may be a caption or input.
    pub captioned: Vec<Captioned>,
    /// A state that stands out from the rest, and how. It is the start if nothing else is.
    pub highlighted: Option<(usize, &'static str)>,
    /// The symbols that the file declares, if it does.
    pub alphabet: Option<Set<String>>,
    /// The line of each state that has a row in a table.
    pub rows: Map<usize, usize>,
    pub warnings: Vec<Problem>,
    numbers: Map<String, usize>,
    pub label_bytes: usize,
}

pub struct Arrow {
    pub from: usize,
    pub to: usize,
    /// `None` if the label was left out; empty for an evident ε-move. `\n` is a line break.
    pub label: Option<String>,
    pub line: usize,
}

impl Arrow {
    pub fn text(&self) -> &str {
        self.label.as_deref().unwrap_or_default()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Start,
    Final,
}

pub struct Captioned {
    pub end: End,
    pub state: usize,
    pub text: String,
    pub line: usize,
}

impl Drawing {
    pub fn new(format: Format, line: usize) -> Self {
        Self {
            format,
            line,
            ..Self::default()
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    /// The state called `name`, new or not.
    pub fn state(&mut self, name: &str, line: usize) -> Result<usize, Problem> {
        if let Some(state) = self.find(name) {
            return Ok(state);
        }
        within(self.names.len() + 1, limits::STATES, "states", line)?;
        self.numbers.insert(name.to_owned(), self.names.len());
        self.names.push(name.to_owned());
        Ok(self.names.len() - 1)
    }

    /// A new state, called `name` if that is free.
    pub fn fresh_state(&mut self, name: &str, line: usize) -> Result<usize, Problem> {
        let mut name = name.to_owned();
        while self.numbers.contains_key(&name) {
            name = format!("{name} ({})", self.names.len());
        }
        self.state(&name, line)
    }

    pub fn mark(&mut self, end: End, state: usize) {
        match end {
            End::Start => self.starts.insert(state),
            End::Final => self.finals.insert(state),
        };
    }

    pub fn marks(&self, end: End) -> &Set<usize> {
        match end {
            End::Start => &self.starts,
            End::Final => &self.finals,
        }
    }

    /// Takes an arrow between `state` and nowhere.
    pub fn pointer(&mut self, end: End, state: usize, text: Option<&str>, line: usize) {
        match text.filter(|text| !text.trim().is_empty()) {
            Some(text) => self.captioned.push(Captioned {
                end,
                state,
                text: text.to_owned(),
                line,
            }),
            None => self.mark(end, state),
        }
    }

    pub fn arrow(
        &mut self,
        from: usize,
        to: usize,
        label: Option<String>,
        line: usize,
    ) -> Result<(), Problem> {
        within(
            self.arrows.len() + 1,
            limits::TRANSITIONS,
            "transitions",
            line,
        )?;
        self.label_bytes += label.as_ref().map_or(0, String::len);
        // One label can stand on any number of arrows, so the size of a file does not bound this.
        within(
            self.label_bytes,
            limits::FILE_BYTES,
            "bytes of labels",
            line,
        )?;
        self.arrows.push(Arrow {
            from,
            to,
            label,
            line,
        });
        Ok(())
    }

    /// The text of each arrow that has some, without its padding.
    pub fn labels(&self) -> impl Iterator<Item = &str> {
        let labels = self.arrows.iter().filter_map(|it| it.label.as_deref());
        labels.map(str::trim).filter(|text| !text.is_empty())
    }

    /// Whether most labels are single symbols, as opposed to the names of events.
    pub fn is_symbolic(&self) -> bool {
        let labels: Set<_> = self.labels().collect();
        let is_symbol = |text: &str| text.trim().chars().count() == 1;
        let symbols = labels.iter().filter(|text| text.split(',').all(is_symbol));
        2 * symbols.count() > labels.len()
    }
}

/// Finds the line of an offset without counting from the top each time.
pub struct LineIndex(Vec<usize>);

impl LineIndex {
    pub fn new(text: &str) -> Self {
        Self(text.match_indices('\n').map(|(at, _)| at).collect())
    }

    pub fn line(&self, offset: usize) -> usize {
        1 + self.0.partition_point(|&at| at < offset)
    }
}

pub fn within(count: usize, limit: usize, things: &str, line: usize) -> Result<(), Problem> {
    if count <= limit {
        return Ok(());
    }
    let cause = format!("the file exceeds the limit of {limit} {things}");
    Err(Problem::new(line, cause, "split or simplify the automaton"))
}
