//! Gathers the final states. In a lexer, each has a *tag*, which is the expression for its token.

use nfa2regex_common::{Message, Remedy, limits, state_token};
use nfa2regex_kernel::Expr;
use nfa2regex_kernel::automata::{Exit, TagId};
use nfa2regex_kernel::tables::{Action, Condition, Rule};

use super::file::Gaps;
use super::{Checker, Context};
use crate::Place;
use crate::diagnostics::Result;
use crate::syntax::{self, Code, Label, Name, Tagging};

#[derive(Default)]
pub struct Tags {
    /// The distinct tags, in order of first mention.
    pub distinct: Vec<Tag>,
    /// For each mention in order, and so for each [`Exit::tag`], its index in `distinct`.
    pub mentions: Vec<usize>,
    /// Where each mention is written.
    pub places: Vec<Place>,
    /// The trailing context of each mention.
    pub conditions: Vec<Option<Condition>>,
    /// The mention and the label of each rule.
    pub rules: Vec<(TagId, Place)>,
    pub assertions: Vec<TokensAssertion>,
}

/// An `assert tokens` that waits for the tables.
pub struct TokensAssertion {
    pub(super) word: Vec<u32>,
    /// The place of the word.
    pub(super) place: Place,
    pub(super) expected: Vec<Code>,
}

/// How a token is made.
pub struct Tag {
    /// What follows `=>`: an expression of the token type, or `skip`.
    pub code: Code,
    /// The name that the token's text has in it.
    pub binding: Option<Code>,
}

impl Tag {
    /// `None` for `skip`.
    pub fn token(&self) -> Option<&Code> {
        Some(&self.code).filter(|code| code.text != "skip")
    }

    fn key(&self) -> (&str, Option<&str>) {
        (
            &self.code.text,
            self.binding.as_ref().map(|name| &*name.text),
        )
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
    pub fn meanings(&self) -> Vec<Rule> {
        if self.mentions.is_empty() {
            return vec![Rule {
                action: Action::Token(0),
                condition: None,
            }];
        }
        let rule = |(&index, condition): (_, &Option<_>)| Rule {
            action: self.action(index),
            condition: condition.clone(),
        };
        self.mentions
            .iter()
            .zip(&self.conditions)
            .map(rule)
            .collect()
    }
}

impl Checker<'_, '_> {
    /// Fails only past a limit.
    pub(super) fn accept(&mut self, name: &Name, tagging: Option<&Tagging>) -> Result<()> {
        let mut exit = Exit::accepting(self.marked_state(name)?);
        match tagging {
            // A state has one tag, but may be listed again for when this condition fails.
            Some(tagging) if tagging.condition.is_some() => {
                let end = self.tagged_state(tagging, name.place, name.place)?;
                return self.transition(exit.state, Expr::EPSILON, end, name.place);
            }
            Some(tagging) => exit.tag = self.tag(tagging)?,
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
    pub(super) fn rule(&mut self, label: &Label, tagging: &Tagging, place: Place) -> Result<()> {
        let from = match self.rules_start {
            Some(state) => state,
            None => self.unnamed_state("rules", place)?,
        };
        self.rules_start = Some(from);
        let label_place = label.place;
        let label = self
            .label(label, Context::Transition)
            .unwrap_or(Expr::EMPTY);
        let state = self.tagged_state(tagging, label_place, place)?;
        self.transition(from, label, state, place)
    }

    /// A new final state, for the rule at `place` whose words are written at `words`.
    fn tagged_state(&mut self, tagging: &Tagging, words: Place, place: Place) -> Result<usize> {
        let tag = self.tag(tagging)?;
        let state = self.unnamed_state(&format!("rule{}", tag.0 + 1), place)?;
        self.machine.tags.rules.push((tag, words));
        self.exit(Exit::tagged(state, tag), place);
        Ok(state)
    }

    fn condition(&mut self, written: &syntax::Condition) -> Result<Condition> {
        let symbols = self.set(&written.next, Context::Transition, "`next`")?;
        if symbols.is_empty() {
            let advice = "for the end of the input, write `if !next(_)`";
            return Err(self.reject(written.next.place, "this matches no symbol", advice));
        }
        Ok(Condition {
            symbols,
            is_negated: written.is_negated,
        })
    }

    fn tag(&mut self, tagging: &Tagging) -> Result<TagId> {
        let code = &tagging.tag;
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
        let tag = Tag {
            code: code.clone(),
            binding: tagging.binding.clone(),
        };
        if let (Some(name), None) = (&tag.binding, tag.token()) {
            let message = Message::new("text that is skipped cannot be used");
            self.diagnostics.error(
                name.place,
                message.help(format!("remove `{} @`", name.text)),
            );
        }
        let condition = tagging
            .condition
            .as_ref()
            .and_then(|it| self.condition(it).ok());
        let tags = &mut self.machine.tags;
        let known = tags.distinct.iter().position(|it| it.key() == tag.key());
        if known.is_none() && tags.distinct.len() == limits::TAGS {
            let text = format!("this exceeds the limit of {} tags", limits::TAGS);
            return Err(self.reject(code.place, text, "let several states share one"));
        }
        tags.mentions.push(known.unwrap_or(tags.distinct.len()));
        tags.places.push(code.place);
        tags.conditions.push(condition);
        if known.is_none() {
            tags.distinct.push(tag);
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
