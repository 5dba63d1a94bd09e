//! The syntax tree.

use nfa2regex_engine::assertions::Relation;
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::operators::{Integer, Operator};
use nfa2regex_kernel::read::RegexOptions;
use proc_macro2::TokenStream;

use super::{Literal, Options};
use crate::{Place, SourceId};

/// A part of a call.
pub enum Entry {
    Struct(Box<Item>),
    /// A `let` between the structs.
    Let(Name, Label),
    /// Something too broken to have a name.
    Broken,
}

/// One `struct`.
pub struct Item {
    /// Its first token.
    pub begins: Place,
    /// All but `#[nfa(...)]`.
    pub attributes: Vec<Attribute>,
    pub visibility: Code,
    pub name: Name,
    pub unit: Unit,
    /// The type after `:`, for an enum.
    pub symbol_type: Option<Code>,
    /// The type after `->`, for a lexer.
    pub token_type: Option<Code>,
    /// Whether a tag makes this a lexer, for want of a header to say so.
    pub infers_lexer: bool,
    pub options: Options,
    pub statements: Vec<Statement>,
    /// The variables whose equations name them in quotes.
    pub quoted_variables: Vec<String>,
    /// Whether anything was skipped, so that what seems to be missing may not be.
    pub incomplete: bool,
}

impl Item {
    /// An automaton over `char` with nothing in it yet.
    pub fn new(name: Name) -> Self {
        Self {
            begins: Place::CALL,
            attributes: Vec::new(),
            visibility: Code::from_flag(""),
            name,
            unit: Unit::Char,
            symbol_type: None,
            token_type: None,
            infers_lexer: false,
            options: Options::default(),
            statements: Vec::new(),
            quoted_variables: Vec::new(),
            incomplete: false,
        }
    }

    pub(crate) fn infer_lexer(&mut self) {
        let has_tag = |statement: &Statement| match &statement.kind {
            StatementKind::Final(states) => states.iter().any(|(_, tag)| tag.is_some()),
            StatementKind::Rule(..) => true,
            _ => false,
        };
        if self.infers_lexer && self.token_type.is_none() && self.statements.iter().any(has_tag) {
            self.token_type = Some(Code::from_flag("Token"));
        }
    }
}

/// The name of a state, a variable or a label.
#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub place: Place,
}

impl Name {
    pub fn new(text: &str, place: Place) -> Self {
        Self {
            text: text.to_owned(),
            place,
        }
    }
}

/// Rust code that passes through to the expansion: an attribute, a type or a tag.
#[derive(Clone, Debug)]
pub struct Code {
    /// Equal tokens give equal text, however they were spaced.
    pub text: String,
    pub tokens: TokenStream,
    pub place: Place,
}

impl Code {
    /// Code that the command supplies, and only ever prints.
    pub fn from_flag(text: &str) -> Self {
        Self {
            text: text.to_owned(),
            tokens: TokenStream::new(),
            place: Place::CALL,
        }
    }
}

/// What stands inside one `#[...]`.
pub struct Attribute {
    /// That of each `cfg_attr` around it, from the outermost in.
    pub conditions: Vec<Code>,
    pub meta: syn::Meta,
    pub code: Code,
}

pub struct Statement {
    pub kind: StatementKind,
    pub place: Place,
}

pub enum StatementKind {
    Start(Vec<Name>),
    /// Each state, with its tag.
    Final(Vec<(Name, Option<Tagging>)>),
    Transition {
        from: Vec<Name>,
        to: Name,
        label: Option<Label>,
    },
    Equation(Name, Label),
    /// `LABEL => TAG;`
    Rule(Label, Tagging),
    Let(Name, Label),
    Alphabet(Label),
    From(Text),
    Use(Vec<Name>),
    Assert(Assertion),
}

/// What a rule or a final state says about its token: `binding @ … if condition => tag`.
pub struct Tagging {
    pub binding: Option<Code>,
    pub condition: Option<Box<Condition>>,
    pub tag: Code,
}

/// `if next(…)`, or `if !next(…)`.
pub struct Condition {
    pub next: Label,
    pub is_negated: bool,
}

/// A string, or a `concat!` of strings and calls of `env!`.
#[derive(Clone, Debug)]
pub struct Text {
    pub parts: Vec<TextPart>,
    pub place: Place,
}

impl Text {
    pub fn new(text: &str, place: Place) -> Self {
        Self {
            parts: vec![TextPart::Literal(text.to_owned())],
            place,
        }
    }
}

#[derive(Clone, Debug)]
pub enum TextPart {
    Literal(String),
    /// The value of an environment variable.
    Variable(String),
}

/// A rule of an ABNF grammar.
#[derive(Default)]
pub struct Abnf {
    /// The files to read: the grammar, unless `from` holds it, and then those that it takes rules from.
    pub files: Vec<Text>,
    pub rule: Option<Text>,
    pub depth: Option<u32>,
    /// The grammar, if `from` has read it already. Options then give the rest, and not `abnf(...)`.
    pub from: Option<SourceId>,
}

pub enum Assertion {
    Words {
        accepted: bool,
        words: Vec<Label>,
    },
    Language(Relation, Label),
    /// A word, and the tag of each of its tokens.
    Tokens(Label, Vec<Code>),
    Deterministic,
    Minimal,
}

pub struct Label {
    pub kind: LabelKind,
    pub place: Place,
}

pub enum LabelKind {
    Literal(Literal),
    Range(Box<[Literal; 2]>),
    /// A `let` name, a variable or a variant.
    Name(Name),
    /// `Data(..)` or `Data { .. }`
    WithData(Name),
    Any,
    Regex(Text, RegexOptions),
    Decimal(Box<Decimal>),
    Lines(Text),
    Abnf(Box<Abnf>),
    Not(Box<Label>),
    /// With the place of the `~`.
    Complement(Box<Label>, Place),
    /// The operands of `&` and `-`, and the operators between them.
    Product(Vec<Label>, Vec<(Operator, Place)>),
    Repeat(Box<Label>, Quantifier),
    Sequence(Vec<Label>),
    Choice(Vec<Label>),
    /// Stands in for a label with a syntax error.
    Invalid,
}

pub struct Decimal {
    pub ends: [Integer; 2],
    /// The value of `digits = 3`.
    pub digits: Option<usize>,
    /// How many digits an end was written with, if it has leading zeros.
    pub padded_to: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Quantifier {
    pub min: u32,
    pub max: Option<u32>,
    /// Whether it is `*?` or `+?`, which mean something else in a regex.
    pub looks_lazy: bool,
}

impl Label {
    pub fn children(&self) -> &[Label] {
        match &self.kind {
            LabelKind::Not(inner)
            | LabelKind::Complement(inner, _)
            | LabelKind::Repeat(inner, ..) => std::slice::from_ref(inner),
            LabelKind::Sequence(children)
            | LabelKind::Choice(children)
            | LabelKind::Product(children, _) => children,
            _ => &[],
        }
    }

    /// The names in this label, in source order.
    pub fn names(&self) -> impl Iterator<Item = &Name> {
        self.walk().filter_map(|label| match &label.kind {
            LabelKind::Name(name) => Some(name),
            _ => None,
        })
    }

    /// This label and all inside it, in source order.
    pub fn walk(&self) -> impl Iterator<Item = &Label> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending
                .pop()
                .inspect(|label| pending.extend(label.children().iter().rev()))
        })
    }
}
