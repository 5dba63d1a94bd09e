//! Asks the `Host` for the file that `from` names. A file of statements joins the struct's own.

use nfa2regex_common::Message;

use crate::diagnostics::Result;
use crate::syntax::{self, Entry, Item, StatementKind, Text, TextPart};
use crate::{Diagnostics, Place, Session, Source, SourceId};

/// A file that has been read and decoded.
pub struct File {
    pub bytes: Vec<u8>,
    pub source: SourceId,
    /// Where its path was written.
    pub place: Place,
}

impl Session<'_> {
    /// If the file holds a whole call of the macro, checks its structs but the last, and gives that.
    /// `find` gives the offset of the call in a Rust file.
    pub fn read_call(
        &mut self,
        path: &Text,
        find: fn(&str) -> Option<usize>,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<Item>> {
        let file = self.open(path, diagnostics)?;
        let text = &self.source(&file).text;
        let (tokens, _) = syntax::tokenize(text, file.source, find(text).unwrap_or(0));
        let Some((tokens, place)) = syntax::find_call(&tokens) else {
            return Ok(None);
        };
        let mut last = None;
        for (entry, found) in syntax::call(tokens, place) {
            diagnostics.errors.extend(found.errors);
            if let Some(mut earlier) = last.take() {
                let machine = self.check(&mut earlier, diagnostics);
                self.remember(&earlier, &machine);
            }
            match entry {
                Entry::Struct(item) => {
                    self.preamble = Place::new(place.source, place.start + 1..item.begins.start);
                    last = Some(*item);
                }
                Entry::Let(name, label) => self.define(&name, label, diagnostics),
                Entry::Broken => {}
            }
        }
        last.map(Some)
            .ok_or_else(|| diagnostics.error(place, "this call does not end in a struct"))
    }

    pub(super) fn source(&self, file: &File) -> &Source {
        self.sources.get(file.source).expect("a file has text")
    }

    /// Follows the item's `from`, and gives the drawing that it leads to, if any. That may be named
    /// by a file of statements, which is as far as files go.
    pub(super) fn include(
        &mut self,
        item: &mut Item,
        diagnostics: &mut Diagnostics,
    ) -> Option<File> {
        let own = item.statements.len();
        let (position, file) = self.only_file(item, 0, diagnostics)?;
        if !self.read_statements(&file, item, diagnostics) {
            return Some(file);
        }
        let drawing = self.only_file(item, own, diagnostics);
        // Order decides the first variable, and a tie between tags.
        item.statements[position..].rotate_left(own - position);
        drawing.map(|(_, file)| file)
    }

    /// The file of the one `from` among the statements from `first` on, and that statement's index.
    /// A grammar leaves nothing more to read, since it becomes an equation.
    fn only_file(
        &mut self,
        item: &mut Item,
        first: usize,
        diagnostics: &mut Diagnostics,
    ) -> Option<(usize, File)> {
        let mut paths =
            item.statements
                .iter()
                .enumerate()
                .skip(first)
                .filter_map(|(index, statement)| match &statement.kind {
                    StatementKind::From(path) => Some((index, path)),
                    _ => None,
                });
        let (index, path) = paths.next()?;
        for (_, other) in paths {
            let message = Message::new("an automaton reads only one file");
            diagnostics.error(
                other.place,
                message.help("give this one a struct of its own"),
            );
        }
        let file = self.open(path, diagnostics).ok();
        item.incomplete |= file.is_none();
        #[cfg(feature = "files")]
        let file = file.filter(|file| !self.adopt_grammar(file, index, item));
        Some((index, file?))
    }

    pub(super) fn evaluate(
        &mut self,
        text: &Text,
        diagnostics: &mut Diagnostics,
    ) -> Result<String> {
        let mut value = String::new();
        for part in &text.parts {
            value += &match part {
                TextPart::Literal(text) => text.clone(),
                TextPart::Variable(variable) => self
                    .host
                    .variable(variable)
                    .map_err(|message| diagnostics.error(text.place, message))?,
            };
        }
        Ok(value)
    }

    pub(super) fn open(&mut self, path: &Text, diagnostics: &mut Diagnostics) -> Result<File> {
        let name = self.evaluate(path, diagnostics)?;
        let read = self
            .host
            .read(&name)
            .and_then(|bytes| Ok((decode(&bytes, &name)?, bytes)));
        let (text, bytes) = read.map_err(|message| diagnostics.error(path.place, message))?;
        Ok(File {
            bytes,
            source: self.sources.add(&name, text, path.place),
            place: path.place,
        })
    }

    /// Adds the file's statements to `item`, if it is a file of statements.
    pub(super) fn read_statements(
        &self,
        file: &File,
        item: &mut Item,
        diagnostics: &mut Diagnostics,
    ) -> bool {
        let source = self.source(file);
        let (tokens, error) = syntax::tokenize(&source.text, file.source, 0);
        // The name decides only where the first statement is past recognising.
        let is_named_so = source.name.ends_with(".nfa") && source.text.trim_end().ends_with(';');
        if !syntax::is_statements(&source.text, &tokens) && !is_named_so {
            return false;
        }
        match error {
            Some(error) => {
                diagnostics.report(error);
                item.incomplete = true;
            }
            None => syntax::statements(&tokens, file.place, item, diagnostics),
        }
        true
    }
}

#[cfg(feature = "files")]
fn decode(bytes: &[u8], name: &str) -> std::result::Result<String, Message> {
    nfa2regex_files::decode(bytes).map_err(|problem| problem.in_file(name))
}

#[cfg(not(feature = "files"))]
fn decode(_: &[u8], _: &str) -> std::result::Result<String, Message> {
    Err(Message::new("reading files is switched off")
        .in_code("enable the `files` feature of nfa2regex"))
}
