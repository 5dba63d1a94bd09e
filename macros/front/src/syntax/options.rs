//! The options: `#[nfa(...)]` to the macro, and flags of the same names to the command.

use nfa2regex_common::collections::Map;
use nfa2regex_common::{
    Captions, Choice, FileOptions, Message, Reading, Remedy, Separator, Unlabelled,
};
use nfa2regex_engine::shorten::Effort;
use nfa2regex_engine::solve::Method;
use nfa2regex_kernel::Dialect;

use super::{Abnf, Cursor, Delimiter, Name, Parsed, Text};
use crate::{Diagnostic, Diagnostics, Place, suggest};

/// One option. Both the attribute's parser and the command's flags are made from these.
pub struct Spec {
    pub name: &'static str,
    pub takes: Takes,
    /// One line, for the command's `--help`.
    pub about: &'static str,
    /// Records values that are of the kind that the option takes. [`FileOptions`] records its own.
    set: Option<fn(&mut Options, &[Name])>,
}

impl Spec {
    /// Whether it only says how to read a file.
    pub fn is_for_files(&self) -> bool {
        self.set.is_none() || self.is_for_grammars()
    }

    pub fn is_for_grammars(&self) -> bool {
        FOR_GRAMMARS.contains(&self.name)
    }
}

#[derive(Clone, Copy)]
pub enum Takes {
    Nothing,
    /// `name = value`
    OneOf(fn() -> Vec<&'static str>),
    /// `name = 7`, from 1 to `u32::MAX`
    Number,
    /// The same, from 0
    Count,
    /// `name = "URI-reference"`
    Rule,
    /// `name = ["a.abnf", "b.abnf"]`
    Paths,
    /// `name = word` or `name = "any text"`
    Label,
    /// `name = [a, b]`
    States,
    /// `name(lint)`
    Lints(&'static [&'static str]),
}

const FOR_GRAMMARS: [&str; 3] = ["rule", "import", "depth"];

pub const SPECS: &[Spec] = &[
    Spec {
        name: "effort",
        takes: Takes::OneOf(names::<Effort>),
        about: "How hard to search for a short pattern [default: normal]",
        set: Some(|options, values| options.conversion.effort = choice(values).unwrap_or_default()),
    },
    Spec {
        name: "method",
        takes: Takes::OneOf(names::<Method>),
        about: "Use one textbook method in place of the search for a short pattern",
        set: Some(|options, values| options.conversion.method = choice(values)),
    },
    Spec {
        name: "order",
        takes: Takes::States,
        about: "Name the next state for --method to remove; repeat it to give an order",
        set: Some(|options, values| {
            options.order = values.to_vec();
            options.conversion.method.get_or_insert(Method::Elimination);
        }),
    },
    Spec {
        name: "explain",
        takes: Takes::Nothing,
        about: "Show the steps that lead to the pattern, in Markdown",
        set: Some(|options, _| options.conversion.explain = true),
    },
    Spec {
        name: "dialect",
        takes: Takes::OneOf(names::<Dialect>),
        about: "The regex syntax to write, such as pcre or python [default: rust]",
        set: Some(|options, values| options.conversion.dialect = choice(values)),
    },
    Spec {
        name: "class_names",
        takes: Takes::Nothing,
        about: r"Keep the names of classes, such as \p{L}, where the dialect has them",
        set: Some(|options, _| options.class_names = true),
    },
    Spec {
        name: "search",
        takes: Takes::Nothing,
        about: "Write a pattern for searching: it is unambiguous, and its first match is the longest",
        set: Some(|options, _| options.conversion.search = true),
    },
    Spec {
        name: "split",
        takes: Takes::Nothing,
        about: "Give bounds on the length and several short patterns, in place of one",
        set: Some(|options, _| options.split = true),
    },
    Spec {
        name: "no_pattern",
        takes: Takes::Nothing,
        about: "Check the automaton and its assertions, but find no pattern",
        set: Some(|options, _| options.no_pattern = true),
    },
    Spec {
        name: "examples",
        takes: Takes::Nothing,
        about: "List words for testing: some that are accepted, and some that are nearly so",
        set: Some(|options, _| options.examples = true),
    },
    Spec {
        name: "labels",
        takes: Takes::OneOf(names::<Reading>),
        about: "Whether the text on an arrow is a list of symbols, a literal string or a regex",
        set: None,
    },
    Spec {
        name: "separator",
        takes: Takes::OneOf(names::<Separator>),
        about: "What separates the symbols on an arrow, besides commas",
        set: None,
    },
    Spec {
        name: "codes",
        takes: Takes::Nothing,
        about: "Read a number on an arrow as the code of a character or byte",
        set: None,
    },
    Spec {
        name: "guards",
        takes: Takes::Nothing,
        about: "Read the text on an arrow as a condition on the next symbol, such as !a & !b",
        set: None,
    },
    Spec {
        name: "inputs_only",
        takes: Takes::Nothing,
        about: "Ignore the output, action or weight that follows / or : on an arrow",
        set: None,
    },
    Spec {
        name: "otherwise",
        takes: Takes::Label,
        about: "The text that marks an arrow as taking every symbol that its state's other arrows do not",
        set: None,
    },
    Spec {
        name: "captions",
        takes: Takes::OneOf(names::<Captions>),
        about: "Whether the text on a start or end arrow is ignored or is read as input",
        set: None,
    },
    Spec {
        name: "unlabelled",
        takes: Takes::OneOf(names::<Unlabelled>),
        about: "Whether an arrow with no text is a move that reads nothing (epsilon) or is ignored",
        set: None,
    },
    Spec {
        name: "replace_start",
        takes: Takes::Nothing,
        about: "Ignore the start states that the file marks, so that --start replaces them",
        set: None,
    },
    Spec {
        name: "replace_final",
        takes: Takes::Nothing,
        about: "Ignore the final states that the file marks, so that --final replaces them",
        set: None,
    },
    Spec {
        name: "diagram",
        takes: Takes::Number,
        about: "Which of a file's automata to read, counted from 1",
        set: None,
    },
    Spec {
        name: "rule",
        takes: Takes::Rule,
        about: "The rule of an ABNF grammar to read [default: the only one that no other uses]",
        set: Some(|options, values| options.grammar.rule = values.first().map(text)),
    },
    Spec {
        name: "import",
        takes: Takes::Paths,
        about: "Another grammar, to supply the rules that this one lacks",
        set: Some(|options, values| options.grammar.files = values.iter().map(text).collect()),
    },
    Spec {
        name: "depth",
        takes: Takes::Count,
        about: "How deeply a rule of a grammar may nest in itself; words that nest deeper are rejected",
        set: Some(|options, values| options.grammar.depth = values[0].text.parse().ok()),
    },
    Spec {
        name: "max_pattern_len",
        takes: Takes::Number,
        about: "The greatest length that the pattern may have [default: 100000]",
        set: Some(|options, values| options.conversion.max_pattern_len = number(values)),
    },
    Spec {
        name: "max_table_states",
        takes: Takes::Number,
        about: "The most states that the matcher's DFA may have [default: 10000; for a lexer, 50000]",
        set: Some(|options, values| options.max_table_states = Some(number(values))),
    },
    Spec {
        name: "max_examples",
        takes: Takes::Number,
        about: "The most words of each kind, accepted and rejected, that --examples lists [default: 5000]",
        set: Some(|options, values| options.max_examples = Some(number(values))),
    },
    Spec {
        name: "states",
        takes: Takes::Label,
        about: "Check that the automaton is deterministic; --emit source gives this name to the enum of its states",
        set: Some(|options, values| options.states = values.first().cloned()),
    },
    Spec {
        name: "allow",
        takes: Takes::Lints(&["unused_states"]),
        about: "Do not warn of states that cannot be reached or that lead to no final state",
        set: Some(|options, _| options.allow_unused_states = true),
    },
];

fn names<T: Choice>() -> Vec<&'static str> {
    T::names().collect()
}

fn choice<T: Choice>(values: &[Name]) -> Option<T> {
    T::named(&values[0].text)
}

fn text(value: &Name) -> Text {
    Text::new(&value.text, value.place)
}

fn number(values: &[Name]) -> usize {
    values[0].text.parse().unwrap_or(usize::MAX)
}

#[derive(Default)]
pub struct Options {
    /// All but `order`, whose names are not resolved yet.
    pub conversion: nfa2regex_engine::Options,
    pub order: Vec<Name>,
    pub split: bool,
    pub no_pattern: bool,
    pub examples: bool,
    pub max_examples: Option<usize>,
    pub class_names: bool,
    pub states: Option<Name>,
    pub file: FileOptions,
    grammar: Abnf,
    pub max_table_states: Option<usize>,
    pub allow_unused_states: bool,
    /// Where each option was given, and its values.
    given: Map<&'static str, (Place, Vec<Name>)>,
}

impl Options {
    pub fn set(&mut self, spec: &Spec, place: Place, values: Vec<Name>) {
        if let Some(set) = spec.set {
            set(self, &values);
        } else {
            let value = values.first().map(|value| &*value.text);
            let file = self.file.with(spec.name, value);
            self.file = file.expect("the values are of the kind that the option takes");
        }
        self.given.insert(spec.name, (place, values));
    }

    /// Whether an option says that the file is a grammar.
    pub fn has_grammar(&self) -> bool {
        self.given().any(|(spec, _)| spec.is_for_grammars())
    }

    /// What the options say about a grammar. They are then used up, and no longer count as given.
    pub fn take_grammar(&mut self) -> Abnf {
        for name in FOR_GRAMMARS {
            self.given.remove(&name);
        }
        std::mem::take(&mut self.grammar)
    }

    pub fn place_of(&self, option: &str) -> Option<Place> {
        self.given.get(option).map(|&(place, _)| place)
    }

    /// The options that were given, with their values.
    pub fn given(&self) -> impl Iterator<Item = (&'static Spec, &[Name])> {
        SPECS
            .iter()
            .filter_map(|spec| Some((spec, &*self.given.get(spec.name)?.1)))
    }

    /// Reads what follows `nfa` in an attribute.
    pub(super) fn parse(&mut self, mut attribute: Cursor, diagnostics: &mut Diagnostics) {
        let Some(list) = attribute
            .group(Delimiter::Parenthesis)
            .filter(|_| attribute.is_empty())
        else {
            diagnostics.error(
                attribute.place(),
                "expected options in brackets, as in `#[nfa(effort = high)]`",
            );
            return;
        };
        let mut cursor = list.flat();
        while !cursor.is_empty() {
            if let Err(error) = self.option(&mut cursor) {
                diagnostics.report(error);
                cursor.skip_until(|cursor| cursor.sees(0, ","));
            }
            cursor.bump();
        }
    }

    fn option(&mut self, cursor: &mut Cursor) -> Parsed<()> {
        let Name { text, place } = cursor.expect_name("an option")?;
        let Some(spec) = SPECS.iter().find(|spec| spec.name == text) else {
            let names = || SPECS.iter().map(|spec| spec.name);
            let advice =
                suggest::advice(&text, names(), &format!("use {}", suggest::one_of(names())));
            return Err(
                Diagnostic::error(place, format!("there is no option `{text}`")).help(advice),
            );
        };
        if self.given.contains_key(spec.name) {
            return Err(
                Diagnostic::error(place, format!("`{text}` is given twice")).help("remove one")
            );
        }
        self.set(spec, place, values(cursor, spec.takes)?);
        if cursor.sees(0, ",") {
            Ok(())
        } else {
            cursor.expect_end("`,`")
        }
    }

    /// Reports options that contradict or cancel one another.
    pub fn check(&self, diagnostics: &mut Diagnostics) {
        let method = ["method", "order"]
            .into_iter()
            .find(|name| self.given.contains_key(name));
        for (&name, &(place, _)) in &self.given {
            let mut idle = |other: &str| {
                diagnostics.warn(
                    place,
                    "unused_option",
                    format!("`{name}` has no effect with `{other}`"),
                );
            };
            let contradiction = match (name, method) {
                ("method" | "order" | "search" | "explain" | "no_pattern", _) if self.split => {
                    Message::new(format!("`{name}` cannot be used with `split`"))
                        .remedy(Remedy::Without(name), "gives the parts")
                }
                ("explain", _) if self.no_pattern => {
                    Message::new("without a pattern there is nothing to explain")
                        .remedy(Remedy::Without("no_pattern"), "gives both")
                }
                (
                    "effort" | "method" | "order" | "dialect" | "class_names" | "search"
                    | "max_pattern_len",
                    _,
                ) if self.no_pattern => {
                    idle("no_pattern");
                    continue;
                }
                ("effort", Some(method)) => {
                    idle(method);
                    continue;
                }
                ("search", Some(method)) => Message::new(format!(
                    "`search` works on the DFA, and `{method}` on the automaton as written"
                ))
                .remedy(Remedy::Without("search"), "follows the method")
                .remedy(Remedy::Without(method), "gives a pattern for searching"),
                _ => continue,
            };
            diagnostics.error(place, contradiction);
        }
    }
}

/// What follows an option's name.
fn values(cursor: &mut Cursor, takes: Takes) -> Parsed<Vec<Name>> {
    if !matches!(takes, Takes::Nothing | Takes::Lints(_)) {
        cursor.expect("=")?;
    }
    match takes {
        Takes::Nothing => Ok(Vec::new()),
        Takes::OneOf(names) => Ok(vec![one_of(cursor, &names())?]),
        Takes::Number | Takes::Count => {
            let number = cursor.number(matches!(takes, Takes::Number).into())?;
            Ok(vec![Name::new(&number.to_string(), cursor.previous())])
        }
        Takes::Rule => match cursor.state() {
            Ok(rule) => Ok(vec![rule]),
            Err(_) => Err(cursor.expected("the name of a rule in quotes")),
        },
        Takes::Label => match cursor.state() {
            Ok(label) => Ok(vec![label]),
            Err(_) => Err(cursor.expected("a label, as a name or a string")),
        },
        Takes::States | Takes::Paths => {
            let what = match takes {
                Takes::States => "states in `[...]`",
                _ => "paths in `[...]`",
            };
            let list = cursor
                .group(Delimiter::Bracket)
                .ok_or_else(|| cursor.expected(what))?;
            let mut list = list.cursor();
            let states = list.list(Cursor::state)?;
            list.expect_end("`,`").map(|()| states)
        }
        Takes::Lints(lints) => {
            let list = cursor.group(Delimiter::Parenthesis);
            let mut list = list
                .ok_or_else(|| cursor.expected(&format!("`({})`", lints[0])))?
                .cursor();
            let mut named = vec![one_of(&mut list, lints)?];
            while list.eat(",") && !list.is_empty() {
                named.push(one_of(&mut list, lints)?);
            }
            list.expect_end("`)`").map(|()| named)
        }
    }
}

fn one_of(cursor: &mut Cursor, names: &[&str]) -> Parsed<Name> {
    let name = names.iter().find(|name| cursor.eat_word(name));
    let name = name.ok_or_else(|| cursor.expected(&suggest::one_of(names.iter().copied())))?;
    Ok(Name::new(name, cursor.previous()))
}
