//! Places in the input, for errors to point at. A place is among the macro's tokens, or in a text.

use std::ops::Range;

/// Which of the [`Sources`] something is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SourceId(usize);

impl SourceId {
    /// The call itself, which has no text: the macro's tokens, or the command's flags.
    pub const CALL: Self = Self(0);
}

/// A run of bytes in a text, or of tokens in [`SourceId::CALL`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub source: SourceId,
    pub start: usize,
    pub end: usize,
}

impl Place {
    /// The call as a whole.
    pub const CALL: Self = Self {
        source: SourceId::CALL,
        start: 0,
        end: 0,
    };

    pub fn new(source: SourceId, Range { start, end }: Range<usize>) -> Self {
        Self { source, start, end }
    }

    /// The macro's token with this index.
    pub fn token(index: usize) -> Self {
        Self::new(SourceId::CALL, index..index + 1)
    }

    /// From here to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self::new(self.source, self.start..last.end)
    }

    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A file, or a piece of the command line.
pub struct Source {
    pub name: String,
    pub text: String,
    /// What asked for this text, such as the path after `from`.
    pub origin: Place,
    line_starts: Vec<usize>,
}

impl Source {
    /// The line that `offset` is on, counted from 1.
    pub fn line_at(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }
}

#[derive(Default)]
pub struct Sources(Vec<Source>);

impl Sources {
    pub fn add(&mut self, name: &str, text: String, origin: Place) -> SourceId {
        let after_newlines = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = [0].into_iter().chain(after_newlines).collect();
        self.0.push(Source {
            name: name.to_owned(),
            text,
            origin,
            line_starts,
        });
        SourceId(self.0.len())
    }

    /// Adds a text that the call itself gives, such as a flag's value, and gives the place of all of it.
    pub fn add_whole(&mut self, name: &str, text: &str) -> Place {
        Place::new(self.add(name, text.to_owned(), Place::CALL), 0..text.len())
    }

    /// `None` for [`SourceId::CALL`].
    pub fn get(&self, id: SourceId) -> Option<&Source> {
        self.0.get(id.0.checked_sub(1)?)
    }

    /// The first text with this name.
    pub fn named(&self, name: &str) -> Option<SourceId> {
        let index = self.0.iter().position(|source| source.name == name)?;
        Some(SourceId(index + 1))
    }

    /// The text at `place`, if it is in a text.
    pub fn text(&self, place: Place) -> Option<&str> {
        Some(&self.get(place.source)?.text[place.range()])
    }

    /// A line of a text, counted from 1, without its padding.
    pub fn line(&self, id: SourceId, line: usize) -> Place {
        let Some(source) = self.get(id) else {
            return Place::CALL;
        };
        let first = source.line_starts[line.clamp(1, source.line_starts.len()) - 1];
        let end = source
            .line_starts
            .get(line)
            .copied()
            .unwrap_or(source.text.len());
        let content = source.text[first..end].trim_end();
        let end = first + content.len();
        Place::new(id, end - content.trim_start().len()..end)
    }
}
