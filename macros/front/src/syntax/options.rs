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
    const fn new(name: &'static str, takes: Takes) -> Self {
        Self {
            name,
            takes,
            about: "",
            set: None,
        }
    }

    const fn about(self, about: &'static str) -> Self {
        Self { about, ..self }
    }

    const fn set_by(mut self, set: fn(&mut Options, &[Name])) -> Self {
        self.set = Some(set);
        self
    }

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
    Spec::new("effort", Takes::OneOf(names::<Effort>))
        .about("How hard to search for a short pattern [default: normal]")
        .set_by(|options, values| options.conversion.effort = choice(values).unwrap_or_default()),
    Spec::new("method", Takes::OneOf(names::<Method>))
        .about("Use one textbook method in place of the search for a short pattern")
        .set_by(|options, values| options.conversion.method = choice(values)),
    Spec::new("order", Takes::States)
        .about("Name the next state for --method to remove; repeat it to give an order")
        .set_by(|options, values| {
            options.order = values.to_vec();
            options.conversion.method.get_or_insert(Method::Elimination);
        }),
    Spec::new("explain", Takes::Nothing)
        .about("Show the steps that lead to the pattern, in Markdown")
        .set_by(|options, _| options.conversion.explain = true),
    Spec::new("dialect", Takes::OneOf(names::<Dialect>))
        .about("The regex syntax to write, such as python, or re2 for Go [default: rust]")
        .set_by(|options, values| options.conversion.dialect = choice(values)),
    Spec::new("class_names", Takes::Nothing)
        .about(r"Keep the names of classes, such as \p{L}, where the dialect has them")
        .set_by(|options, _| options.class_names = true),
    Spec::new("search", Takes::Nothing)
        .about(
            "Write a pattern for searching: it is unambiguous, and its first match is the longest",
        )
        .set_by(|options, _| options.conversion.search = true),
    Spec::new("split", Takes::Nothing)
        .about("Give a range of lengths and several short patterns, in place of one pattern")
        .set_by(|options, _| options.split = true),
    Spec::new("no_pattern", Takes::Nothing)
        .about("Check the automaton and its assertions, but find no pattern")
        .set_by(|options, _| options.no_pattern = true),
    Spec::new("examples", Takes::Nothing)
        .about("List words for testing: some that are accepted, and near misses that are rejected")
        .set_by(|options, _| options.examples = true),
    Spec::new("labels", Takes::OneOf(names::<Reading>))
        .about("Whether the text on an arrow is a list of symbols, a literal string or a regex"),
    Spec::new("separator", Takes::OneOf(names::<Separator>))
        .about("What separates the symbols on an arrow, besides commas"),
    Spec::new("codes", Takes::Nothing)
        .about("Read a number on an arrow as the code of a character or byte"),
    Spec::new("guards", Takes::Nothing)
        .about("Read the text on an arrow as a condition on the symbol, so that !a & !b is any symbol but a and b"),
    Spec::new("inputs_only", Takes::Nothing)
        .about("Ignore the output, action or weight that follows / or : on an arrow"),
    Spec::new("otherwise", Takes::Label).about(
        "The text that marks an arrow as taking every symbol that its state's other \
         arrows do not",
    ),
    Spec::new("captions", Takes::OneOf(names::<Captions>))
        .about("Whether the text on a start or end arrow is ignored or is read as input"),
    Spec::new("unlabelled", Takes::OneOf(names::<Unlabelled>)).about(
        "Whether an arrow with no text is a move that reads nothing (epsilon) or is ignored",
    ),
    Spec::new("replace_start", Takes::Nothing)
        .about("Ignore the start states that the file marks, so that --start replaces them"),
    Spec::new("replace_final", Takes::Nothing)
        .about("Ignore the final states that the file marks, so that --final replaces them"),
    Spec::new("diagram", Takes::Number).about("Which of a file's automata to read, counted from 1"),
    Spec::new("rule", Takes::Rule)
        .about("The rule of an ABNF grammar to read [default: the only one that no other uses]")
        .set_by(|options, values| options.grammar.rule = values.first().map(text)),
    Spec::new("import", Takes::Paths)
        .about("Another grammar, to supply the rules that this one lacks")
        .set_by(|options, values| options.grammar.files = values.iter().map(text).collect()),
    Spec::new("depth", Takes::Count)
        .about(
            "How deeply a rule of a grammar may nest in itself; words that nest deeper are \
             rejected",
        )
        .set_by(|options, values| options.grammar.depth = values[0].text.parse().ok()),
    Spec::new("max_pattern_len", Takes::Number)
        .about("The greatest length that the pattern may have [default: 100000]")
        .set_by(|options, values| options.conversion.max_pattern_len = number(values)),
    Spec::new("max_table_states", Takes::Number)
        .about(
            "The most states that the minimal DFA may have [default: 10000; for a lexer, 50000]",
        )
        .set_by(|options, values| options.max_table_states = Some(number(values))),
    Spec::new("max_examples", Takes::Number)
        .about(
            "The most words of each kind, accepted and rejected, that --examples lists \
             [default: 5000]",
        )
        .set_by(|options, values| options.max_examples = Some(number(values))),
    Spec::new("states", Takes::Label)
        .about(
            "The name for an enum of the states, in --emit source; the automaton must be deterministic",
        )
        .set_by(|options, values| options.states = values.first().cloned()),
    Spec::new("allow", Takes::Lints(&["unused_states"]))
        .about("Do not warn of states that cannot be reached or that lead to no final state")
        .set_by(|options, _| options.allow_unused_states = true),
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
            let advice = suggest::among(&text, SPECS.iter().map(|spec| spec.name));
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
        Takes::Rule | Takes::Label => match (cursor.state(), takes) {
            (Ok(name), _) => Ok(vec![name]),
            (_, Takes::Rule) => Err(cursor.expected("the name of a rule in quotes")),
            _ => Err(cursor.expected("a label, as a name or a string")),
        },
        Takes::States | Takes::Paths => {
            let what = match takes {
                Takes::States => "states in `[...]`",
                _ => "paths in `[...]`",
            };
            let mut list = cursor.expect_group(Delimiter::Bracket, what)?.cursor();
            let states = list.list(Cursor::state)?;
            list.expect_end("`,`").map(|()| states)
        }
        Takes::Lints(lints) => {
            let what = format!("`({})`", lints[0]);
            let mut list = cursor.expect_group(Delimiter::Parenthesis, &what)?.cursor();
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
