//! Final states, and the tags that a lexer gives them.

use nfa2regex_common::{Message, Remedy, limits, state_token};
use nfa2regex_kernel::Expr;
use nfa2regex_kernel::automata::{Exit, TagId};
use nfa2regex_kernel::tables::Action;

use super::file::Gaps;
use super::{Checker, Context};
use crate::Place;
use crate::diagnostics::Result;
use crate::syntax::{Code, Label, Name};

#[derive(Default)]
pub struct Tags {
    /// The distinct tags, in order of first mention.
    pub distinct: Vec<Tag>,
    /// For each mention in order, and so for each [`Exit::tag`], its index in `distinct`.
    pub mentions: Vec<usize>,
    /// The mention and the label of each rule.
    pub rules: Vec<(TagId, Place)>,
}

/// What follows `=>`: an expression of the token type, or `skip`.
pub struct Tag(pub Code);

impl Tag {
    /// `None` for `skip`.
    pub fn token(&self) -> Option<&Code> {
        Some(&self.0).filter(|code| code.text != "skip")
    }
}

impl Tags {
    /// What the distinct tag at `index` does.
    fn action(&self, index: usize) -> Action {
        self.distinct[index]
            .token()
            .map_or(Action::Skip, |_| Action::Token(index as u16))
    }

    /// What each [`Exit::tag`] does. An automaton that is no lexer has the one tag 0.
    pub fn actions(&self) -> Vec<Action> {
        if self.mentions.is_empty() {
            return vec![Action::Token(0)];
        }
        self.mentions
            .iter()
            .map(|&index| self.action(index))
            .collect()
    }
}

impl Checker<'_, '_> {
    /// Fails only past a limit.
    pub(super) fn accept(&mut self, name: &Name, tag: Option<&Code>) -> Result<()> {
        let mut exit = Exit::accepting(self.marked_state(name)?);
        match tag {
            Some(tag) => exit.tag = self.tag(tag)?,
            None if self.item.token_type.is_none() => {}
            None => {
                let advice = format!(
                    "write `{0} => Token::Name` or `{0} => skip`",
                    state_token(&name.text)
                );
                let message = Message::new("in a lexer, every final state needs a tag");
                self.diagnostics.error(name.place, message.help(advice));
            }
        }
        self.exit(exit, name.place);
        Ok(())
    }

    /// `LABEL => TAG;`, as a transition from the rules' start to a final state of its own.
    pub(super) fn rule(&mut self, label: &Label, tag: &Code, place: Place) -> Result<()> {
        let from = match self.rules_start {
            Some(state) => state,
            None => self.unnamed_state("rules", place)?,
        };
        self.rules_start = Some(from);
        let tag = self.tag(tag)?;
        let state = self.unnamed_state(&format!("rule{}", tag.0 + 1), place)?;
        self.machine.tags.rules.push((tag, label.place));
        let label = self
            .label(label, Context::Transition)
            .unwrap_or(Expr::EMPTY);
        self.exit(
            Exit {
                tag,
                ..Exit::accepting(state)
            },
            place,
        );
        self.transition(from, label, state, place)
    }

    fn tag(&mut self, code: &Code) -> Result<TagId> {
        if self.item.token_type.is_none() {
            let advice = format!(
                "name the token type in the header, as in `struct {} -> Token`",
                self.item.name.text
            );
            self.diagnostics.error(
                code.place,
                Message::new("only a lexer has tags").in_code(advice),
            );
            return Ok(TagId::ONLY);
        }
        let tags = &mut self.machine.tags;
        let known = tags.distinct.iter().position(|tag| tag.0.text == code.text);
        if known.is_none() && tags.distinct.len() == limits::TAGS {
            let text = format!("this passes the limit of {} tags", limits::TAGS);
            return Err(self.reject(code.place, text, "let several states share one"));
        }
        tags.mentions.push(known.unwrap_or(tags.distinct.len()));
        if known.is_none() {
            tags.distinct.push(Tag(code.clone()));
        }
        Ok(TagId(tags.mentions.len() as u32 - 1))
    }

    /// Adds a file's final states. In a lexer, statements must have tagged them.
    pub(super) fn tag_file_states(&mut self, gaps: &Gaps) {
        let mut accepts = vec![false; self.machine.automaton.names.len()];
        for exit in &self.machine.automaton.exits {
            accepts[exit.state] = true;
        }
        for &(state, place) in &gaps.finals {
            if self.item.token_type.is_none() {
                self.exit(Exit::accepting(state), place);
            } else if !accepts[state] && !self.item.incomplete {
                let name = &self.machine.automaton.names[state];
                let statement =
                    Remedy::Statement(format!("final {} => Token::Name;", state_token(name)));
                let message = Message::new(format!("the file's final state `{name}` has no tag"));
                self.fail(place, message.remedy(statement, "gives it one"));
            }
        }
    }
}
