//! The ways in which a label can be unclear, and what would settle each.

use nfa2regex_common::{Choice, Help, Message, Remedy, Separator, state_token};
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::read::EPSILON_LETTERS;

use super::class::{self, Numbers};
use super::{grammar, list};
use crate::excerpt;
use crate::words::is_among;

/// Words that join the parts of a phrase, and so are not members of a list.
pub const CONNECTIVES: &str = "or and not to but except";

/// How the names of common classes begin, in several languages, and the classes.
const USUAL_CLASSES: [(&str, &str); 4] = [
    ("digit dígit ziffer chiffre", "'0'..='9'"),
    (
        "alnum alphanum alphanumeric",
        "'0'..='9' | 'a'..='z' | 'A'..='Z'",
    ),
    (
        "letter letra lettre alpha buchstabe",
        "'a'..='z' | 'A'..='Z'",
    ),
    ("whitespace", r"' ' | '\t' | '\r' | '\n'"),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    Blank,
    StraySeparator,
    /// A notation that JFLAP's users write and JFLAP lacks, and what it means.
    Jflap(&'static str),
    /// `Σ`, with no alphabet.
    Sigma,
    /// `∅`
    EmptySet,
    /// `０`, as East Asian keyboards type it.
    FullWidth,
    /// A symbol such as `e` or `$`, which some use for the empty word.
    LikeEpsilon(String),
    /// A symbol that the file's own alphabet lacks.
    Undeclared(String),
    /// A word such as `digit`.
    ClassName(String),
    /// `other`, `DEF` or `*`.
    Otherwise(String),
    /// MONA's `X`.
    EitherBit,
    /// `[0-9][a-f]`
    Classes,
    /// `[a,b]`
    ListedClass,
    /// `[ready]`, `[10-20]` or `0-F`.
    OddClass,
    Ellipsis,
    /// `"0,1"` in a state diagram, where people quote a label as they must in a flowchart.
    Quoted,
    /// `48..57` or `0x41`.
    Codes,
    /// `a b` or `{a, b}`.
    Separated(Separator),
    /// `a/b` or `a:b`.
    Output,
    /// `left or up`
    Phrase,
    /// `~a` or `a & b`.
    Guard,
    Expression,
    Unknown,
    /// It has no second meaning, only a fault.
    Fault(Message),
}

impl Doubt {
    /// What text outside the grammar is most likely to be.
    pub fn diagnose(text: &str, unit: Unit) -> Self {
        let is_member = |text: &str| grammar::recognise(text, unit, Numbers::Digits).is_some();
        let separates = |separator| {
            let members = list::members(text, Some(separator));
            members.len() > 1 && members.into_iter().all(is_member)
        };
        let is_code = matches!(class::code(text, Numbers::Codes), Some((_, "")))
            || class::range(text, Numbers::Codes).is_some_and(|range| range.rest.is_empty());
        let outside = |marks: &str| list::outside_enclosures(text).any(|(_, c)| marks.contains(c));
        let has_name = text.contains(char::is_alphanumeric);
        // `a to z` and `x = 0` are phrases.
        let is_word = |word: &str| word.len() > 1 && word.chars().all(char::is_alphabetic);
        let words = || text.split_whitespace();
        let is_phrase =
            words().any(is_word) && !words().all(is_word) || has_name && outside("=<>#");
        let is_foreign =
            text.contains("[:") || text.contains('{') || is_call(text) && !outside("*+|");
        let only_escapes = text.starts_with('\\') && text.split('\\').all(|it| it.len() < 2);
        if is_code && has_name {
            Self::Codes
        } else if list::set(text).is_some() {
            Self::Separated(Separator::Comma)
        } else if has_name && (text.starts_with(['!', '~', '¬']) || outside("&∧∨")) {
            Self::Guard
        } else if words().count() > 2 && words().any(|word| is_among(CONNECTIVES, word)) {
            Self::Phrase
        } else if has_name && list::input_and_output(text).is_some() {
            Self::Output
        } else if let Some(separator) = [Separator::Bar, Separator::Semicolon, Separator::Slash]
            .into_iter()
            .find(|&it| separates(it))
        {
            Self::Separated(separator)
        } else if is_foreign {
            Self::Unknown
        } else if has_name && (outside("*+|∪(∅Σ") || outside(EPSILON_LETTERS)) {
            Self::Expression
        } else if separates(Separator::Space) && !is_phrase {
            Self::Separated(Separator::Space)
        } else if text.contains('[') || only_escapes {
            Self::Expression
        } else {
            Self::Unknown
        }
    }

    pub fn fault(cause: impl Into<String>, help: impl Into<String>) -> Self {
        Self::Fault(Message::new(cause).help(help))
    }

    pub fn unreadable(cause: impl std::fmt::Display) -> Self {
        let message =
            Message::new(format!("cannot be read: {cause}")).help("correct it in the file");
        Self::Fault(or_literal(message))
    }

    /// Whether it is about a member that has been told apart, and so may follow another's remedy.
    pub fn is_of_a_member(&self) -> bool {
        matches!(
            self,
            Self::Jflap(_) | Self::ClassName(_) | Self::Otherwise(_)
        )
    }

    /// Whether `label` is likely to be just its characters: the name of an event, say.
    pub fn is_likely_literal(&self, label: &str) -> bool {
        let mut words = label.split(|c: char| !c.is_alphabetic());
        let has_name = words.any(|word| word.chars().count() > 2) || is_call(label);
        let could_be_name = matches!(
            self,
            Self::Guard | Self::Unknown | Self::Separated(Separator::Space)
        );
        // In `Input x`, only the last word is the symbol.
        let ends_in_symbol = label
            .rsplit_once(' ')
            .is_some_and(|(_, last)| last.trim_matches(['\'', '"', '`']).chars().count() == 1);
        could_be_name && has_name && !ends_in_symbol && !label.contains(['[', '\\', '$'])
    }

    /// The message, which follows "the label ...", with every remedy that could apply.
    pub fn message(&self) -> Message {
        const QUOTE: &str = "if it is a word, put it in quotes in the file";
        let could_be = |what: &str| Message::new(format!("could be {what}"));
        let as_expression = |it: Message| it.remedy(labels("regex"), "reads a textbook expression");
        match self {
            Self::Blank => or_literal(Message::new("is blank").remedy(
                Remedy::option("unlabelled", "epsilon"),
                "reads it as an epsilon move",
            ))
            .help("write `' '` for a space, or `ε` for an epsilon move"),
            Self::StraySeparator => or_literal(
                Message::new("has a comma or separator with nothing beside it")
                    .help("write `','` for a comma in a list, and `ε` for the empty word"),
            ),
            Self::Jflap(meaning) => or_literal(
                Message::new(format!(
                    "usually means {meaning}, but JFLAP does not read it so"
                ))
                .remedy(labels("list"), format!("reads it as {meaning}")),
            )
            .note("to JFLAP, a label is one word or one `[x-y]`"),
            Self::Sigma => or_literal(could_be("a symbol or a wildcard").with(Help::Statement(
                "say which symbols it stands for with",
                "alphabet ...;".to_owned(),
            ))),
            Self::EmptySet => or_literal(
                could_be("a symbol or the empty set")
                    .remedy(labels("regex"), "reads it as no move")
                    .help("write `'∅'` for the symbol"),
            ),
            Self::FullWidth => or_literal(
                Message::new("has a full-width form of an ASCII character")
                    .help("retype it, or put it in quotes"),
            ),
            Self::LikeEpsilon(text) => or_literal(
                as_epsilon(could_be("a symbol or the empty word"), text)
                    .help(format!("write `ε` for the empty word, or else `'{text}'`")),
            ),
            Self::Undeclared(text) => {
                as_epsilon(Message::new("is not in the file's alphabet"), text)
                    .help("add it to the alphabet, or write `\"\"` for the empty word")
            }
            Self::ClassName(name) => {
                let message = Message::new("could name a class of symbols");
                let message = match usual_class(name) {
                    Some(class) => message.remedy(
                        Remedy::Statement(format!("let {name} = {class};")),
                        "gives it its usual meaning",
                    ),
                    None => message.with(Help::Statement(
                        "say what it stands for with",
                        format!("let {name} = ...;"),
                    )),
                };
                or_literal(or_word(message, name))
            }
            Self::Otherwise(name) => {
                let message = could_be("a wildcard").remedy(
                    Remedy::option("otherwise", state_token(name)),
                    "reads it as any symbol that no other arrow from its state takes",
                );
                or_literal(or_word(message, name)).help("write `Σ` for any symbol at all")
            }
            Self::EitherBit => Message::new("is MONA's mark for either bit").remedy(
                Remedy::Statement("let X = '0' | '1';".to_owned()),
                "reads it so",
            ),
            Self::Classes => could_be("a list or not")
                .remedy(labels("list"), "reads it as one symbol from the list")
                .remedy(labels("regex"), "reads the classes in turn")
                .help("or write it as one class"),
            Self::ListedClass => could_be("a list or not")
                .remedy(labels("list"), "reads it as one symbol from the list")
                .help("if a comma is a member, put it first or last"),
            Self::OddClass => or_literal(
                could_be("something other than a class")
                    .remedy(Remedy::switch("codes"), "reads each number as a code"),
            )
            .help("if it is one, write each member once and in order, and ranges of one kind"),
            Self::Quoted => Message::new("is read as the characters between its quotes").help(
                "remove the quotes if it is a list, a range or ε, and otherwise use single ones",
            ),
            Self::Ellipsis => Message::new("does not show what its ellipsis leaves out")
                .help("write a range such as `a-z`, or every member"),
            Self::Codes => or_literal(
                could_be("character codes or text")
                    .remedy(Remedy::switch("codes"), "reads each number as a code"),
            )
            .help("for a range of numbers, list them"),
            Self::Separated(separator) => or_literal(could_be("a list or a word").remedy(
                separator_option(*separator),
                "reads it as a choice of its members",
            ))
            .help(QUOTE),
            Self::Output => or_literal(
                could_be("an input and an output, a list or a word")
                    .remedy(Remedy::switch("inputs_only"), "keeps only the input")
                    .remedy(separator_option(Separator::Slash), "reads it as a choice"),
            )
            .help(QUOTE),
            Self::Phrase => or_literal(Message::new("is a phrase"))
                .help("separate alternatives with commas, or put a word in quotes"),
            Self::Guard => or_literal(could_be("a condition or a word").remedy(
                Remedy::switch("guards"),
                "reads it as a condition on the next symbol",
            ))
            .help(QUOTE),
            Self::Expression => {
                or_literal(as_expression(could_be("an expression or a word"))).help(QUOTE)
            }
            Self::Unknown => or_literal(Message::new("is not a symbol, a range or a plain word"))
                .help("separate symbols with commas, or put a word in quotes"),
            Self::Fault(message) => message.clone(),
        }
    }

    /// The message for an error or a warning about `label`.
    pub fn about(&self, label: &str) -> Message {
        let mut message = self.message();
        let is_programmers = label.len() > 1 && label.ends_with(['+', '?'])
            || [r"\d", r"\w", r"\s"].iter().any(|it| label.contains(it));
        if is_programmers && *self == Self::Expression {
            message = message.help(r"a textbook expression has `aa*` for `a+`, `(a + ε)` for `a?` and `[0-9]` for `\d`; `labels` is then `regex`");
        }
        message.prefixed(&format!("the label {} ", excerpt(label)))
    }
}

/// Whether `text` begins as `go(x)` does.
fn is_call(text: &str) -> bool {
    text.split_once('(')
        .is_some_and(|(name, _)| name.len() > 1 && grammar::is_identifier(name))
}

/// The class that a name such as `digits` usually stands for.
pub fn usual_class(name: &str) -> Option<&'static str> {
    let name = name.to_lowercase();
    let is_named = |stems: &str| {
        stems.split(' ').any(|stem| {
            name.strip_prefix(stem)
                .is_some_and(|ending| ending.len() <= 2)
        })
    };
    USUAL_CLASSES
        .into_iter()
        .find_map(|(stems, class)| is_named(stems).then_some(class))
}

pub fn labels(reading: &str) -> Remedy {
    Remedy::option("labels", reading)
}

fn or_literal(message: Message) -> Message {
    message.remedy(labels("literal"), "reads its characters as they stand")
}

fn separator_option(separator: Separator) -> Remedy {
    let mut choices = Separator::CHOICES.iter();
    let choice = choices.find(|(_, value)| *value == separator);
    Remedy::option("separator", choice.expect("each has a name").0)
}

fn as_epsilon(message: Message, name: &str) -> Message {
    if !grammar::is_identifier(name) {
        return message;
    }
    let statement = Remedy::Statement(format!("let {name} = \"\";"));
    message.remedy(statement, "reads it as the empty word")
}

fn or_word(message: Message, name: &str) -> Message {
    if grammar::is_identifier(name) {
        message.with(Help::Statement(
            "if it is the word itself, say so with",
            format!("let {name} = {name:?};"),
        ))
    } else {
        message.help("if it stands for itself, put it in quotes in the file")
    }
}
