//! Tries each option that a message would suggest, and keeps only those that work.
//!
//! An option applies to the whole file, so one that mends a label can spoil the next. With `a,b` on
//! one arrow and `x y` on another, `labels = literal` would settle the second and silently turn the
//! first into a word. So an option is offered only if, with it,
//!
//! 1. the label in question is clear, or at least split into members that are doubts of their own;
//! 2. each label that was clear still has its meaning; and
//! 3. each other doubt that vanishes is one that offers this option too.
//!
//! That costs one more reading of the first [`MAX_TRIED`] labels for each option named.

use nfa2regex_common::collections::Map;
use nfa2regex_common::{Help, Message, Remedy};
use nfa2regex_kernel::{Arena, Unit};

use super::context::{Context, Weight};
use super::doubt::{self, Doubt};
use super::reader::{Outcome, Reader};
use crate::Settings;

/// Enough labels to show a file's conventions, and few enough to keep a report quick.
const MAX_TRIED: usize = 1_000;

pub struct Trial<'a> {
    /// Apart from the real one, since reading a label can add variants.
    arena: Arena,
    settings: Settings,
    context: &'a Context,
    /// What becomes of some labels under the user's options.
    before: Vec<(&'a str, Outcome)>,
    /// Whether each option that was tried leaves the other labels alone.
    is_harmless: Map<String, bool>,
}

impl<'a> Trial<'a> {
    pub fn new(
        real: &Arena,
        settings: &Settings,
        context: &'a Context,
        labels: &[&'a str],
    ) -> Self {
        let mut arena = Arena::new(real.unit());
        arena.alphabet = real.alphabet.clone();
        let mut settings = settings.clone();
        for value in settings.lets.values_mut() {
            // A stand-in that is a class just if the real one is.
            let symbols = real.as_set(*value).unwrap_or_default();
            *value = arena.set(&symbols);
        }
        let mut reader = Reader::new(&mut arena, &settings, context);
        let tried = labels.iter().take(MAX_TRIED);
        let before = tried.map(|&label| (label, reader.read(label))).collect();
        Self {
            arena,
            settings,
            context,
            before,
            is_harmless: Map::new(),
        }
    }

    pub fn message(&mut self, label: &str, doubt: &Doubt, weight: Weight) -> Message {
        let mut message = doubt.about(label);
        let is_text = self.arena.unit() != Unit::Variant;
        message.help.retain(|help| match help {
            Help::Remedy(remedy @ Remedy::Option(..), _) => self.works(label, doubt, remedy),
            Help::Remedy(..) => is_text,
            _ => true,
        });
        // A warning's reading is the literal one. After an error, that is seldom meant.
        let literal = doubt::labels("literal");
        if weight == Weight::Error && !doubt.is_likely_literal(label) {
            for help in &mut message.help {
                if matches!(help, Help::Remedy(it, _) if *it == literal) {
                    *help = Help::Note(
                        "if every label is plain text, set the option `labels` to `literal`"
                            .to_owned(),
                    );
                }
            }
        }
        message
    }

    fn works(&mut self, label: &str, doubt: &Doubt, remedy: &Remedy) -> bool {
        let Remedy::Option(name, value) = remedy else {
            return true;
        };
        let Some(options) = self.settings.options.with(name, value.as_deref()) else {
            return false;
        };
        let settings = Settings {
            options,
            ..self.settings.clone()
        };
        let after = Reader::new(&mut self.arena, &settings, self.context).read(label);
        if after
            .doubt
            .is_some_and(|it| it == *doubt || !it.is_of_a_member())
        {
            return false;
        }
        let mut reader = Reader::new(&mut self.arena, &settings, self.context);
        let is_unharmed = |(label, before): &(&str, Outcome)| {
            let after = reader.read(label);
            match &before.doubt {
                // These two are meant to change plain labels: `97`, `true`.
                None if matches!(*name, "codes" | "guards") && !label.contains('[') => {
                    after.meaning.is_some()
                }
                None => after.meaning == before.meaning,
                Some(_) if *name == "guards" => after.meaning.is_some(),
                Some(_) if after.doubt.is_some() => true,
                Some(doubt) => doubt.message().remedies().any(|it| it == remedy),
            }
        };
        *self.is_harmless.get_or_insert(format!("{remedy:?}"), |_| {
            self.before.iter().all(is_unharmed)
        })
    }
}
