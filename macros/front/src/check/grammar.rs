//! A rule of an ABNF grammar as a label, whether `abnf(...)` names the file or `from` does.

use nfa2regex_common::collections::Set;
use nfa2regex_common::{Message, Remedy, abridge};
use nfa2regex_files::abnf::{self, Cause, Fault, Grammar, Spot};
use nfa2regex_kernel::Expr;

use super::include::File;
use super::{Checker, Context};
use crate::diagnostics::Result;
use crate::syntax::{Abnf, Item, Label, LabelKind, Name, StatementKind};
use crate::{Diagnostics, Place, Session, SourceId, suggest};

/// The most rules that an error lists.
const MAX_LISTED: usize = 20;
/// The most characters of a grammar that an error quotes.
const MAX_QUOTED: usize = 60;

impl Session<'_> {
    /// If `file` is a grammar, puts an equation for its rule in place of the `from` at `position`.
    pub(super) fn adopt_grammar(&self, file: &File, position: usize, item: &mut Item) -> bool {
        let source = self.source(file);
        let is_said_to_be = item.options.has_grammar() || source.name.ends_with(".abnf");
        let looks_so = || abnf::is_grammar(&source.text) && !self.is_statements(file);
        if !is_said_to_be && !looks_so() {
            return false;
        }
        let mut abnf = item.options.take_grammar();
        abnf.from = Some(file.source);
        let label = Label {
            kind: LabelKind::Abnf(abnf.into()),
            place: file.place,
        };
        item.statements[position].kind =
            StatementKind::Equation(Name::new("language", file.place), label);
        true
    }

    /// `x = "a" ; // b` is both a rule and a statement, and has always been read as a statement.
    fn is_statements(&self, file: &File) -> bool {
        if self.source(file).name.ends_with(".nfa") {
            return true;
        }
        let mut item = Item::new(Name::new("", file.place));
        let mut diagnostics = Diagnostics::default();
        self.read_statements(file, &mut item, &mut diagnostics) && !diagnostics.has_errors()
    }
}

impl Checker<'_, '_> {
    pub(super) fn abnf(&mut self, call: &Abnf, place: Place, context: Context) -> Result<Expr> {
        self.require_text("abnf", place)?;
        let read = self.read_grammar(call, place);
        let (label, caveat) = read.inspect_err(|_| self.incomplete = true)?;
        if context != Context::Assertion {
            self.machine.caveats.extend(caveat);
        }
        Ok(label)
    }

    /// The label, and a caveat if `depth` cut its language short.
    fn read_grammar(&mut self, call: &Abnf, place: Place) -> Result<(Expr, Option<String>)> {
        let (session, diagnostics) = (&mut *self.session, &mut *self.diagnostics);
        let open = |path| session.open(path, diagnostics).map(|file| file.source);
        let opened = call.files.iter().map(open);
        let files: Vec<_> = call.from.map(Ok).into_iter().chain(opened).collect();
        let files = files.into_iter().collect::<Result<Vec<_>>>()?;
        let evaluate = |rule| session.evaluate(rule, diagnostics);
        let rule = call.rule.as_ref().map(evaluate).transpose()?;

        let sources = files.iter().map(|&file| session.sources.get(file));
        let texts: Vec<_> = sources
            .map(|it| &*it.expect("a file has text").text)
            .collect();
        let grammar = Grammar::new(&texts);
        let faults = match grammar.language(&mut self.machine.algebra, rule.as_deref(), call.depth)
        {
            Ok(language) => {
                for &rule in &language.rules {
                    self.machine.algebra.define(rule);
                }
                let cut = language.cut.zip(call.depth);
                return Ok((language.label, cut.map(|(rule, depth)| caveat(rule, depth))));
            }
            Err(faults) => faults,
        };
        let call_place = call.rule.as_ref().map_or(place, |rule| rule.place);
        let mut missing = Set::new();
        for Fault { spot, cause } in faults {
            let is_repeated =
                matches!(&cause, Cause::Undefined(name) if !missing.insert(name.to_lowercase()));
            if !is_repeated && !diagnostics.is_full() {
                let place = spot.and_then(|spot| locate(session, &files, spot));
                diagnostics.error(place.unwrap_or(call_place), message(cause, &grammar, call));
            }
        }
        Err(diagnostics.earlier())
    }
}

/// `None` for a spot in a core rule.
fn locate(session: &Session, files: &[SourceId], spot: Spot) -> Option<Place> {
    let line = session.sources.line(*files.get(spot.file)?, spot.line);
    let start = line.end - spot.from_end;
    Some(Place::new(line.source, start..start + spot.len))
}

fn caveat(rule: &str, depth: u32) -> String {
    format!(
        "The language of the grammar is cut short, by `depth = {depth}`. It leaves out the words in \
         which a rule such as `{rule}` stands inside itself more often than that."
    )
}

fn message(cause: Cause, grammar: &Grammar, call: &Abnf) -> Message {
    // The remedy is an option if `from` named the grammar, and otherwise an argument of the label.
    let offer = |message: Message, option: Remedy, argument: &str, effect: &str| {
        if call.from.is_some() {
            message.remedy(option, effect)
        } else {
            message.help(format!("`abnf({argument})` {effect}"))
        }
    };
    let import = |message| {
        let option = Remedy::option("import", "other.abnf");
        let effect = "takes rules from another file too";
        offer(message, option, "[.., \"other.abnf\"], ..", effect)
    };
    match cause {
        Cause::Invalid(message) => message,
        Cause::Undefined(name) => {
            let quoted = abridge(&name, MAX_QUOTED);
            let message = Message::new(format!("there is no rule named `{quoted}`"));
            import(match suggest::nearest(&name, grammar.names()) {
                Some(nearest) => message.help(format!("did you mean `{nearest}`?")),
                None => message,
            })
        }
        Cause::Prose(prose) => {
            let quoted = abridge(&prose, MAX_QUOTED);
            let text = format!("`{quoted}` is prose, and no file has a rule to take its place");
            import(Message::new(text)).help("or write what it says in ABNF")
        }
        Cause::Undecided(names) => {
            let Some(first) = names.first() else {
                return Message::new("this file defines no rule")
                    .help("an ABNF rule begins on a line of its own, as in `number = 1*DIGIT`; BNF and EBNF are not read");
            };
            let mut listed = suggest::one_of(names.iter().take(MAX_LISTED).map(String::as_str));
            if names.len() > MAX_LISTED {
                listed += &format!(", or {} more", names.len() - MAX_LISTED);
            }
            let message = Message::new(format!("the rule to read could be {listed}"));
            let option = Remedy::option("rule", first);
            offer(message, option, &format!(".., {first:?}"), "chooses one")
        }
        Cause::Nested(cycle) => {
            let text = format!("`{}` nests inside itself: {}", cycle[0], cycle.join(" -> "));
            let message = Message::new(text)
                .note("only recursion at the start or at the end of a rule can always be written as a regex");
            let effect = "lets a rule stand inside itself twice, and leaves out deeper words";
            offer(message, Remedy::option("depth", 2), ".., depth = 2", effect)
        }
    }
}
