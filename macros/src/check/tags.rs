//! Final states, and the tags that a lexer gives them.

use nfa2regex_engine::automata::Exit;
use nfa2regex_engine::{Action, limits};
use proc_macro2::TokenStream;

use super::Checker;
use super::file::Gaps;
use crate::diagnostics::{Place, Result};
use crate::syntax::{Name, Tag};

#[derive(Default)]
pub struct Tags {
    /// The distinct tags, in order of first mention.
    pub kinds: Vec<Kind>,
    /// For each tagged state in order, and so for each [`Exit::tag`], its index in `kinds`.
    pub entries: Vec<usize>,
}

pub struct Kind {
    /// `None` for `skip`.
    pub token: Option<TokenStream>,
    pub text: String,
    pub place: Place,
}

impl Tags {
    /// What the kind at `index` does.
    pub fn action(&self, index: usize) -> Action {
        if self.kinds[index].token.is_some() {
            Action::Token(index)
        } else {
            Action::Skip
        }
    }
}

impl Checker<'_> {
    /// Fails only past a limit.
    pub(super) fn accept(&mut self, name: &Name, tag: Option<&Tag>) -> Result<()> {
        let mut exit = Exit::accepting(self.marked_state(name)?);
        match (tag, &self.item.token_type) {
            (None, None) => {}
            (Some(tag), Some(_)) => exit.tag = self.tag(tag)?,
            (Some(tag), None) => {
                let help = format!(
                    "help: name the token type in the header, as in `struct {} -> Token`",
                    self.item.name
                );
                self.diagnostics.error(
                    tag.place,
                    format!("only a lexer's final states have tags\n{help}"),
                );
            }
            (None, Some(_)) => {
                let help = format!(
                    "help: write `{0} => Token::Name` or `{0} => skip`",
                    name.text
                );
                self.diagnostics.error(
                    name.span,
                    format!("in a lexer, every final state needs a tag\n{help}"),
                );
            }
        }
        self.exit(exit, name.span.into());
        Ok(())
    }

    fn tag(&mut self, tag: &Tag) -> Result<u32> {
        let text = tag.token.as_ref().map_or("skip".to_owned(), |token| {
            token.to_string().replace(" :: ", "::")
        });
        let tags = &mut self.machine.tags;
        let kind = tags
            .kinds
            .iter()
            .position(|kind| kind.text == text)
            .unwrap_or(tags.kinds.len());
        if kind == limits::TAGS {
            return Err(self.fail(
                tag.place,
                format!(
                    "this passes the limit of {} tags\nhelp: let several states share one",
                    limits::TAGS
                ),
            ));
        }
        if kind == tags.kinds.len() {
            tags.kinds.push(Kind {
                token: tag.token.clone(),
                text,
                place: tag.place,
            });
        }
        tags.entries.push(kind);
        Ok(tags.entries.len() as u32 - 1)
    }

    /// Adds a file's final states. In a lexer, statements must have tagged them.
    pub(super) fn tag_file_states(&mut self, gaps: &Gaps) {
        let mut accepts = vec![false; self.states.len()];
        self.machine
            .automaton
            .exits
            .iter()
            .for_each(|exit| accepts[exit.state] = true);
        for &(state, span) in &gaps.finals {
            if self.item.token_type.is_none() {
                self.exit(Exit::accepting(state), span.into());
            } else if !accepts[state] && !self.item.incomplete {
                let name = &self.machine.automaton.names[state];
                let message = format!(
                    "the file's final state `{name}` has no tag\nhelp: add `final {name:?} => Token::Name;`"
                );
                self.fail(span, message);
            }
        }
    }
}
