//! Works out the meaning of one label, under the conventions of its format and the user's options.

use nfa2regex_common::{FileOptions, Message, Reading, Separator, Unlabelled, limits};
use nfa2regex_kernel::read::EPSILON_LETTERS;
use nfa2regex_kernel::{Arena, Expr, Symbols, Unit};

use super::class::{self, Class, Numbers, Range};
use super::context::{Context, Weight};
use super::doubt::{self, Doubt};
use super::grammar::{self, Form, is_epsilon};
use super::list;
use crate::Settings;
use crate::drawing::Format;
use crate::words::{between, is_among};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Words(Expr),
    /// Any symbol that no other arrow from the same state takes.
    Otherwise,
}

/// What became of a label. With a meaning, the doubt is a warning; without one, an error.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub meaning: Option<Meaning>,
    pub doubt: Option<Doubt>,
}

pub struct Reader<'a> {
    pub(super) arena: &'a mut Arena,
    pub(super) settings: &'a Settings,
    pub(super) context: &'a Context,
    /// Whether what the grammar leaves is a textbook expression. Not so within one.
    pub(super) takes_expressions: bool,
    /// The first warning about the label being read.
    warning: Option<Doubt>,
}

impl<'a> Reader<'a> {
    pub fn new(arena: &'a mut Arena, settings: &'a Settings, context: &'a Context) -> Self {
        Self {
            arena,
            settings,
            context,
            takes_expressions: settings.options.labels == Some(Reading::Regex),
            warning: None,
        }
    }

    pub fn read(&mut self, label: &str) -> Outcome {
        let text = label.trim();
        let is_otherwise = self.options().otherwise.as_deref() == Some(text)
            || self.context.format == Format::Ragel && self.input(text) == "DEF";
        let meaning = if is_otherwise && !self.settings.lets.contains_key(text) {
            self.any().map(|_| Meaning::Otherwise)
        } else {
            let words = self.label(label).and_then(|it| self.checked(it));
            words.map(Meaning::Words)
        };
        let warning = self.warning.take();
        Outcome {
            meaning: meaning.as_ref().ok().copied(),
            doubt: meaning.err().or(warning),
        }
    }

    fn options(&self) -> &'a FileOptions {
        &self.settings.options
    }

    pub(super) fn unit(&self) -> Unit {
        self.arena.unit()
    }

    pub(super) fn numbers(&self) -> Numbers {
        if self.options().codes || self.context.format == Format::Ragel {
            Numbers::Codes
        } else {
            Numbers::Digits
        }
    }

    /// The symbols that a wildcard or a negation ranges over.
    pub fn any(&self) -> Result<Symbols, Doubt> {
        match &self.settings.alphabet {
            Some(alphabet) => Ok(alphabet.clone()),
            None if self.unit() == Unit::Variant => Err(Doubt::fault(
                "needs to know every variant",
                "list them in an `alphabet` statement",
            )),
            None => Ok(Symbols::all(self.unit())),
        }
    }

    pub(super) fn warn(&mut self, doubt: Doubt) {
        self.warning.get_or_insert(doubt);
    }

    /// `labels` does not settle a doubt that it does not name, but it does make it a warning.
    fn raise(&mut self, doubt: Doubt, weight: Weight) -> Result<(), Doubt> {
        if weight == Weight::Error && self.options().labels.is_none() {
            return Err(doubt);
        }
        self.warn(doubt);
        Ok(())
    }

    /// JFLAP gives no notation a meaning, though its users do.
    fn notation(&mut self, meaning: &'static str, weight: Weight) -> Result<(), Doubt> {
        if self.context.format.is_jflap() && self.options().labels.is_none() {
            self.raise(Doubt::Jflap(meaning), weight)?;
        }
        Ok(())
    }

    fn checked(&self, label: Expr) -> Result<Expr, Doubt> {
        if self.arena.facts(label).depth > limits::DEPTH {
            let cause = format!("nests deeper than the limit of {}", limits::DEPTH);
            return Err(Doubt::fault(cause, "split it over several arrows"));
        }
        let all = Symbols::all(self.unit());
        let allowed = self.settings.alphabet.as_ref().unwrap_or(&all);
        match self.arena.symbols_in(label).minus(allowed).first() {
            None => Ok(label),
            Some(outside) if !all.contains(outside) => Err(not_bytes()),
            Some(outside) => {
                let symbol = self.arena.alphabet.show_symbol(outside);
                let cause = format!("has {symbol}, which is outside the alphabet");
                Err(Doubt::fault(cause, "add it to `alphabet`"))
            }
        }
    }

    fn label(&mut self, raw: &str) -> Result<Expr, Doubt> {
        let format = self.context.format;
        let text = raw.trim();
        if raw.is_empty() {
            return Ok(Expr::EPSILON);
        }
        if format == Format::Regexes {
            return self.printed(raw);
        }
        if let Some(&named) = self.settings.lets.get(text) {
            return Ok(named);
        }
        let keeps_blanks = format.is_jflap() || format == Format::Json;
        match self.options().labels {
            _ if text.is_empty() && keeps_blanks => self.word(raw),
            _ if text.is_empty() && self.options().unlabelled == Some(Unlabelled::Epsilon) => {
                Ok(Expr::EPSILON)
            }
            Some(Reading::Literal) if text.is_empty() => self.word(raw),
            _ if text.is_empty() => self
                .raise(Doubt::Blank, Weight::Error)
                .map(|()| Expr::EPSILON),
            Some(Reading::Literal) if !format.is_jflap() && is_epsilon(text, self.unit()) => {
                Ok(Expr::EPSILON)
            }
            Some(Reading::Literal) if keeps_blanks && self.unit() != Unit::Variant => {
                self.word(raw)
            }
            Some(Reading::Literal) => self.word(text),
            _ if format == Format::Mona && text.contains('\n') => Err(Doubt::fault(
                "has a bit for each of several variables",
                "give each combination a symbol, and label the arrows with those",
            )),
            _ if format == Format::Ragel => self.list(self.input(text)),
            _ => self.list(without_dollars(text)),
        }
    }

    /// `text` without its output, action or weight, if those are to be left out.
    fn input<'t>(&self, text: &'t str) -> &'t str {
        let format = self.context.format;
        match list::input_and_output(text) {
            Some((input, _)) if self.options().inputs_only || format == Format::Ragel => input,
            // An acceptor, drawn as the transducer that copies its input.
            Some((input, output)) if format == Format::OpenFst && input == output => input,
            _ => text,
        }
    }

    fn list(&mut self, text: &str) -> Result<Expr, Doubt> {
        let separator = self.options().separator;
        let members = list::members(text, separator);
        if members.len() > 1 && separator.is_none() {
            self.notation("a choice of symbols", Weight::Error)?;
        }
        if separator == Some(Separator::Space)
            && members.len() > 2
            && members.iter().any(|it| is_among(doubt::CONNECTIVES, it))
            && !text.contains(',')
        {
            self.warn(Doubt::Phrase);
        }
        let has_output = |member: &&str| self.input(member) != *member;
        if members.iter().any(has_output) && !members.last().is_some_and(has_output) {
            let cause = "ends with what could be an input or a second output";
            return Err(Doubt::fault(cause, "remove the outputs from the label"));
        }
        let mut branches = Vec::new();
        for (at, member) in members.iter().enumerate() {
            branches.push(if member.is_empty() {
                return Err(Doubt::StraySeparator);
            } else if members.len() > 1 && list::is_ellipsis(member) {
                self.ellipsis(&members, at)?
            } else if self.options().guards {
                self.guard(self.input(member))?
            } else {
                self.member(without_dollars(self.input(member)))?
            });
        }
        Ok(self.arena.either(&branches))
    }

    fn ellipsis(&mut self, members: &[&str], at: usize) -> Result<Expr, Doubt> {
        if !members.iter().any(|it| it.contains(char::is_alphanumeric)) {
            return self.word(members[at]);
        }
        let elided = list::elided(members, at, self.numbers());
        let (first, last) = elided
            .filter(|_| self.unit() != Unit::Variant)
            .ok_or(Doubt::Ellipsis)?;
        Ok(self.arena.set(&Symbols::range(first.into(), last.into())))
    }

    /// One member of a list.
    pub(super) fn member(&mut self, text: &str) -> Result<Expr, Doubt> {
        if let Some(&named) = self.settings.lets.get(text) {
            return Ok(named);
        }
        let is_regex = self.takes_expressions;
        let Some(form) = grammar::recognise(text, self.unit(), self.numbers()) else {
            return if is_regex {
                self.textbook(text)
            } else {
                self.unrecognised(text)
            };
        };
        match form {
            Form::Epsilon => {
                self.notation("the empty word", Weight::Error)?;
                Ok(Expr::EPSILON)
            }
            Form::Symbol('Σ' | '∑') => {
                if self.settings.alphabet.is_none() && !is_regex {
                    self.raise(Doubt::Sigma, Weight::Error)?;
                }
                self.any().map(|any| self.arena.set(&any))
            }
            Form::Symbol('∅') if is_regex => Ok(Expr::EMPTY),
            Form::Call(name) if self.unit() == Unit::Variant => self.word(name),
            _ if self.unit() == Unit::Variant => self.word(text),
            Form::Symbol(symbol) => {
                if let Some((doubt, weight)) = self.context.doubt_of_symbol(symbol) {
                    self.raise(doubt, weight)?;
                }
                self.word(text)
            }
            Form::Escape(symbol) => {
                self.notation("an escape", Weight::Error)?;
                Ok(self.arena.symbol(symbol.into()))
            }
            Form::Quoted(inside) => {
                if self.context.format == Format::Mermaid
                    && text.starts_with('"')
                    && grammar::is_notation(inside, self.unit())
                {
                    self.warn(Doubt::Quoted);
                }
                self.quoted(inside)
            }
            Form::Range(range) => self.range(&range),
            Form::Ranges(symbols) => {
                self.notation("a class", Weight::Error)?;
                Ok(self.arena.set(&symbols))
            }
            Form::Classes(insides) if insides.len() > 1 && is_regex => self.textbook(text),
            Form::Classes(insides) => self.classes(&insides),
            Form::Word if text == "SP" && self.context.format == Format::Ragel => self.word(" "),
            Form::Word => {
                if let Some((doubt, weight)) = self.context.doubt_of_word(text) {
                    self.raise(doubt, weight)?;
                }
                if is_regex {
                    self.textbook(text)
                } else {
                    self.word(text)
                }
            }
            Form::Call(_) | Form::Operator => self.word(text),
        }
    }

    fn unrecognised(&mut self, text: &str) -> Result<Expr, Doubt> {
        const OPERATORS: &str = r"*+|∪()?![]{}&/\^Σ∅";
        let format = self.context.format;
        let doubt = Doubt::diagnose(text, self.unit());
        let is_operator = |c: char| {
            OPERATORS.contains(c)
                || EPSILON_LETTERS.contains(c)
                || c.is_whitespace() && !format.is_jflap()
        };
        let could_be_word = match doubt {
            _ if self.unit() == Unit::Variant => return Err(doubt),
            Doubt::Codes if text.contains("..") => return Err(doubt),
            Doubt::Output if format == Format::OpenFst => false,
            Doubt::Guard if text.starts_with(['~', '¬']) => false,
            _ if !format.has_loose_words() => false,
            _ if matches!(text, ".*" | ".+") => false,
            _ => !(text.contains(char::is_alphanumeric) && text.contains(is_operator)),
        };
        let weight = if could_be_word {
            Weight::Warning
        } else {
            Weight::Error
        };
        self.raise(doubt, weight)?;
        self.word(text)
    }

    fn quoted(&mut self, mut inside: &str) -> Result<Expr, Doubt> {
        self.notation("a quotation", Weight::Error)?;
        if !inside.contains('\\') {
            return self.word(inside);
        }
        let mut symbols = Vec::new();
        while !inside.is_empty() {
            let symbol;
            (symbol, inside) = class::symbol(inside)
                .ok_or_else(|| Doubt::unreadable("it holds an unknown escape"))?;
            symbols.push(symbol.into());
        }
        Ok(self.arena.word(symbols))
    }

    fn range(&mut self, range: &Range) -> Result<Expr, Doubt> {
        if range.mark == "-" {
            self.notation("a range", Weight::Error)?;
        } else if self.context.format == Format::Jflap {
            self.notation("a range", Weight::Warning)?;
        }
        let symbols = range.symbols().map_err(Doubt::unreadable)?;
        // Whoever writes `0-F` does not mean the punctuation in between.
        if range.first.is_ascii_digit() && "Ff".contains(range.last) {
            self.warn(Doubt::OddClass);
        }
        Ok(self.arena.set(&symbols))
    }

    /// The symbols of `[a-z]`, or of `[a-z][0-9]` as a list.
    fn classes(&mut self, insides: &[&str]) -> Result<Expr, Doubt> {
        let options = self.options();
        if insides.len() > 1 && options.labels.is_none() && self.context.format != Format::Re2c {
            return Err(Doubt::Classes);
        }
        let mut symbols = Vec::new();
        for inside in insides {
            let inside = &class::with_hyphens(inside);
            let is_listed = |&it: &Separator| class::looks_listed(inside, list::character(it));
            let usual = [Separator::Comma, Separator::Bar, Separator::Space];
            let separators = match usual.into_iter().find(is_listed) {
                Some(found) if options.separator == Some(found) => {
                    vec![list::character(found), ' ']
                }
                Some(Separator::Comma) if options.labels.is_none() => {
                    return Err(Doubt::ListedClass);
                }
                Some(Separator::Comma) if options.labels == Some(Reading::List) => vec![',', ' '],
                Some(Separator::Comma) | None => Vec::new(),
                Some(found) => {
                    self.warn(Doubt::Separated(found));
                    Vec::new()
                }
            };
            let class = Class::read(inside, &separators, self.numbers());
            let class = class.map_err(Doubt::unreadable)?;
            if class.is_implausible() {
                self.warn(Doubt::OddClass);
            }
            let is_one_range = matches!(inside.as_bytes(), [_, b'-', _]);
            if !is_one_range {
                self.notation("a class", Weight::Warning)?;
            }
            symbols.extend(class.symbols(&self.any()?).ranges());
        }
        Ok(self.arena.set(&Symbols::from_ranges(symbols)))
    }

    /// The characters in turn, or over an enum, the variant of that name.
    pub(super) fn word(&mut self, text: &str) -> Result<Expr, Doubt> {
        match self.unit() {
            Unit::Byte if !text.is_ascii() => Err(not_bytes()),
            Unit::Char | Unit::Byte => Ok(self.arena.word(text.chars().map(u32::from))),
            Unit::Variant if !grammar::is_identifier(text) => Err(Doubt::Fault(
                Message::new("is not the name of a variant")
                    .help("rename it")
                    .remedy(doubt::labels("regex"), "reads an expression of variants"),
            )),
            Unit::Variant => match self.arena.alphabet.variant(text) {
                Some(symbol) => Ok(self.arena.symbol(symbol)),
                None => Err(Doubt::fault(
                    format!("exceeds the limit of {} variants", limits::VARIANTS),
                    "split the automaton",
                )),
            },
        }
    }
}

/// The inside of LaTeX's `$a$`, or else all of `text`.
fn without_dollars(text: &str) -> &str {
    let is_math = |it: &&str| it.contains(char::is_alphanumeric) && !it.contains('$');
    // `$, a, $` is a list.
    let inside = between(text, '$', '$').filter(|it| is_math(it) && !it.starts_with(','));
    inside.map_or(text, str::trim)
}

fn not_bytes() -> Doubt {
    Doubt::fault(
        "has a symbol that is not a byte",
        "write a byte above 0x7F as `\\x80`",
    )
}
