//! What the text on an arrow means.
//!
//! A label with one evident meaning gets it. One with two is an error until [`Reading`] or a `let`
//! settles it.

use nfa2regex_engine::collections::NameMap;
use nfa2regex_engine::read::{self, EPSILON_LETTERS, enclosed};
use nfa2regex_engine::{Algebra, Expr, Message, Reading, Remedy, Symbols, Unit, limits};

use crate::{Drawing, Format, Problem, class, excerpt};

#[derive(Debug, Default)]
pub struct Settings {
    pub reading: Option<Reading>,
    /// What an `alphabet` statement allows.
    pub alphabet: Option<Symbols>,
    pub lets: NameMap<Expr>,
}

/// The most labels that are reported at once.
const MAX_PROBLEMS: usize = 5;
/// Words that authors use for a class of symbols far more often than for their own letters.
const CLASS_WORDS: [&str; 10] = [
    "digit",
    "digits",
    "letter",
    "letters",
    "alpha",
    "alnum",
    "whitespace",
    "other",
    "otherwise",
    "any",
];

/// Its text follows "the label ...".
type Doubt = Message;

fn labels(reading: &str) -> Remedy {
    Remedy::option("labels", reading)
}

fn or_literal(doubt: Doubt) -> Doubt {
    doubt.remedy(labels("literal"), "reads its characters as they stand")
}

/// Each arrow's label, and any warnings.
pub fn interpret(
    algebra: &mut Algebra,
    drawing: &Drawing,
    settings: &Settings,
) -> Result<(Vec<Expr>, Vec<Problem>), Vec<Problem>> {
    let mut uses = NameMap::<usize>::default();
    drawing
        .arrows
        .iter()
        .filter_map(|arrow| arrow.label.as_deref())
        .for_each(|text| *uses.get_or_default(text.trim()) += 1);
    let mut warnings = Vec::new();
    if let Some(bare) = drawing
        .arrows
        .iter()
        .find(|arrow| arrow.label.is_none())
        .filter(|_| settings.reading.is_none())
    {
        let problem = |cause: &str| {
            let message = Message::new(cause).help("label it, with `ε` for an epsilon move");
            Problem::at(
                bare.line,
                message.remedy(labels("list"), "confirms epsilon moves"),
            )
        };
        if uses.keys().all(|text| text.is_empty()) {
            return Err(vec![problem(
                "this transition has no label, and nor has any other",
            )]);
        }
        warnings.push(problem(
            "this transition has no label, and is read as an epsilon move",
        ));
    }
    let symbolic = 2 * uses.keys().filter(|text| text.chars().count() == 1).count() > uses.len();
    let any = settings
        .alphabet
        .clone()
        .unwrap_or_else(|| Symbols::all(algebra.unit()));
    let reader = Reader {
        settings,
        format: drawing.format,
        any,
        uses,
        symbolic,
    };

    let (mut known, mut problems) = (NameMap::default(), Vec::new());
    let mut labels = Vec::new();
    for arrow in &drawing.arrows {
        let text = arrow.label.as_deref().unwrap_or_default();
        labels.push(*known.get_or_insert_with(text, || {
            reader.checked(algebra, text).unwrap_or_else(|doubt| {
                let subject = format!("the label {} ", excerpt(text));
                problems.push(Problem::at(arrow.line, doubt.prefixed(&subject)));
                Expr::EMPTY
            })
        }));
        if problems.len() == MAX_PROBLEMS {
            break;
        }
    }
    if problems.is_empty() {
        Ok((labels, warnings))
    } else {
        Err(problems)
    }
}

struct Reader<'a> {
    settings: &'a Settings,
    format: Format,
    any: Symbols,
    /// How many arrows carry each label.
    uses: NameMap<usize>,
    /// Whether most labels are single symbols.
    symbolic: bool,
}

impl Reader<'_> {
    fn checked(&self, algebra: &mut Algebra, text: &str) -> Result<Expr, Doubt> {
        let label = self.label(algebra, text)?;
        if algebra.facts(label).depth > limits::DEPTH {
            return Err(
                Doubt::new(format!("nests deeper than the limit of {}", limits::DEPTH))
                    .help("split it over several arrows"),
            );
        }
        let Some(outside) = algebra.symbols_in(label).minus(&self.any).first() else {
            return Ok(label);
        };
        if algebra.unit() == Unit::Byte && outside > 0xFF {
            return Err(not_bytes());
        }
        Err(Doubt::new(format!(
            "has {}, which is outside the alphabet",
            algebra.alphabet.show_symbol(outside)
        ))
        .help("add it to `alphabet`"))
    }

    fn label(&self, algebra: &mut Algebra, raw: &str) -> Result<Expr, Doubt> {
        let (reading, jflap) = (self.settings.reading, self.format == Format::Jflap);
        let text = raw.trim();
        match (self.format, reading) {
            _ if raw.is_empty() => Ok(Expr::EPSILON),
            (Format::Explanation, _) if algebra.unit() == Unit::Variant => {
                self.textbook(algebra, raw)
            }
            (Format::Explanation, _) if raw == "ε" => Ok(Expr::EPSILON),
            (Format::Explanation, _) => read::regex_label(algebra, raw).map_err(malformed),
            _ if self.settings.lets.contains(text) => Ok(self.settings.lets[text]),
            _ if text.is_empty() => match reading {
                _ if jflap => word(algebra, raw),
                Some(Reading::Literal) => word(algebra, raw),
                Some(_) => Ok(Expr::EPSILON),
                None => Err(or_literal(
                    Doubt::new("is blank").remedy(labels("list"), "reads it as an epsilon move"),
                )),
            },
            (_, Some(Reading::Literal)) if !jflap && is_epsilon(algebra, text) => Ok(Expr::EPSILON),
            (_, Some(Reading::Literal)) => word(
                algebra,
                if jflap && algebra.unit() != Unit::Variant {
                    raw
                } else {
                    text
                },
            ),
            _ => self.list(algebra, text),
        }
    }

    fn list(&self, algebra: &mut Algebra, text: &str) -> Result<Expr, Doubt> {
        let items = split_list(text);
        if items.len() > 1 && self.format == Format::Jflap && self.settings.reading.is_none() {
            return Err(jflap_differs("a choice of symbols"));
        }
        if items.contains(&"") {
            return Err(or_literal(
                Doubt::new("has a comma with nothing beside it")
                    .help("write `\\,` for a comma in a list"),
            ));
        }
        let items = items.into_iter().map(|item| match self.settings.reading {
            Some(Reading::Regex) if item.chars().count() > 1 && !is_epsilon(algebra, item) => {
                self.textbook(algebra, item)
            }
            _ => self.item(algebra, item),
        });
        items
            .collect::<Result<Vec<_>, _>>()
            .map(|items| algebra.either(&items))
    }

    /// One member of a list.
    fn item(&self, algebra: &mut Algebra, text: &str) -> Result<Expr, Doubt> {
        let settled = self.settings.reading.is_some();
        // JFLAP gives none of these notations a meaning, though its users do.
        let notation = |meaning| {
            if self.format == Format::Jflap && !settled {
                Err(jflap_differs(meaning))
            } else {
                Ok(())
            }
        };
        if let Some(&named) = self.settings.lets.get(text) {
            return Ok(named);
        }
        if is_epsilon(algebra, text) {
            return notation("the empty word").map(|()| Expr::EPSILON);
        }
        if text == "Σ" || text == "*" && self.format == Format::Mermaid {
            if !settled && (text == "*" || self.settings.alphabet.is_none()) {
                let help = "write `Σ` for any symbol, and say which there are with `alphabet`";
                return Err(or_literal(
                    Doubt::new("could be a symbol or a wildcard").help(help),
                ));
            } else if text == "Σ" {
                return Ok(algebra.set(&self.any));
            }
        }
        if text == "∅" && self.settings.reading == Some(Reading::Regex) {
            return Ok(Expr::EMPTY);
        }
        if algebra.unit() == Unit::Variant || text.chars().count() == 1 {
            return word(algebra, text);
        }
        if let Some(set) = self.classes(text)? {
            return Ok(algebra.set(&set));
        }
        if let Some((c, "")) = class::symbol(text) {
            return notation("an escape").map(|()| algebra.symbol(c.into()));
        }
        if let Some((first, mark, last)) = class::range(text) {
            if mark == "-" {
                notation("a range")?;
            }
            return Ok(algebra.set(&class::ascending(first, last).map_err(unreadable)?));
        }
        if let Some(inside) = quoted(text) {
            notation("a quotation")?;
            return if let Some((c, "")) = class::symbol(inside) {
                Ok(algebra.symbol(c.into()))
            } else {
                word(algebra, inside)
            };
        }
        if !settled {
            self.plain_word(text)?;
        }
        word(algebra, text)
    }

    /// The symbols of `[a-z]`, or of `[a-z][0-9]` as a list.
    fn classes(&self, mut text: &str) -> Result<Option<Symbols>, Doubt> {
        let mut insides = Vec::new();
        while let Some(len) = enclosed(text).filter(|&len| text.starts_with('[') && len > 2) {
            insides.push(&text[1..len - 1]);
            text = &text[len..];
        }
        if !text.is_empty() || insides.is_empty() {
            return Ok(None);
        }
        if self.settings.reading.is_none() && (insides.len() > 1 || class::looks_listed(insides[0]))
        {
            return Err(Doubt::new("could be a list or not")
                .remedy(labels("list"), "reads it as one symbol from the list")
                .remedy(labels("regex"), "reads classes in turn"));
        }
        let listed =
            |inside| self.settings.reading == Some(Reading::List) && class::looks_listed(inside);
        let sets = insides
            .into_iter()
            .map(|inside| class::class(inside, &self.any, listed(inside)).map_err(unreadable));
        Ok(Some(Symbols::union_of(
            sets.collect::<Result<Vec<_>, _>>()?.iter().collect(),
        )))
    }

    /// Checks that several characters are evidently meant as a word.
    fn plain_word(&self, text: &str) -> Result<(), Doubt> {
        let operators = r"*+|∪()?![]{}&/\^Σ∅";
        let spaced = self.format != Format::Jflap && text.contains(char::is_whitespace);
        let has_operator = text.contains(|c| operators.contains(c) || EPSILON_LETTERS.contains(c));
        if text.contains(char::is_alphanumeric) && (has_operator || spaced)
            || matches!(text, ".*" | ".+")
        {
            return Err(or_literal(
                Doubt::new("could be an expression or a word")
                    .remedy(labels("regex"), "reads a textbook expression"),
            ));
        }
        let name_like = text.chars().count() > 3 && text.chars().all(char::is_alphabetic);
        let recurs =
            self.symbolic && name_like && self.uses.get(text).is_some_and(|&uses| uses > 1);
        if recurs || CLASS_WORDS.contains(&&*text.to_lowercase()) {
            return Err(or_literal(
                Doubt::new("could name a class of symbols")
                    .help(format!("say what it stands for with `let {text} = ...;`")),
            ));
        }
        Ok(())
    }

    fn textbook(&self, algebra: &mut Algebra, text: &str) -> Result<Expr, Doubt> {
        // Each is an operator in some books or tools, and a symbol in others.
        if let Some((_, c)) = outside_enclosures(text).find(|&(_, c)| "?^!.·".contains(c)) {
            let help = format!(
                "write `\\{c}` for the symbol; the operators are `+`, `*` and juxtaposition"
            );
            return Err(
                Doubt::new(format!("uses `{c}`, which textbook notation lacks")).help(help),
            );
        }
        let mut names = |algebra: &mut Algebra, token: &str| match self.settings.lets.get(token) {
            Some(&named) if self.format != Format::Explanation => Ok(Some(named)),
            _ if is_epsilon(algebra, token)
                || token == "Σ"
                || algebra.unit() == Unit::Variant
                || token.starts_with(['[', '\'']) =>
            {
                self.item(algebra, token)
                    .map(Some)
                    .map_err(|doubt| format!("{} {}", excerpt(token), doubt.text))
            }
            _ => Ok(None),
        };
        read::textbook(algebra, text, &self.any, &mut names).map_err(malformed)
    }
}

/// The characters in turn, or over an enum, the variant of that name.
fn word(algebra: &mut Algebra, text: &str) -> Result<Expr, Doubt> {
    let is_name = !text.starts_with(char::is_numeric)
        && text.chars().all(|c| c.is_alphanumeric() || c == '_');
    match algebra.unit() {
        Unit::Byte if !text.is_ascii() => Err(not_bytes()),
        Unit::Char | Unit::Byte => Ok(algebra.word(text.chars().map(u32::from))),
        Unit::Variant if !is_name => Err(Doubt::new("is not the name of a variant")
            .help("rename it")
            .remedy(labels("regex"), "reads an expression of variants")),
        Unit::Variant => match algebra.alphabet.variant(text) {
            Some(symbol) => Ok(algebra.symbol(symbol)),
            None => Err(
                Doubt::new(format!("passes the limit of {} variants", limits::VARIANTS))
                    .help("split the automaton"),
            ),
        },
    }
}

fn is_epsilon(algebra: &Algebra, text: &str) -> bool {
    // `Lambda` is a likely name for a variant.
    let is = |word: &str, text: &str| {
        word == text || algebra.unit() != Unit::Variant && word.eq_ignore_ascii_case(text)
    };
    let bare = text
        .trim_matches(['$', '<', '>'])
        .trim_start_matches(['\\', '@']);
    ["epsilon", "varepsilon", "eps", "lambda"]
        .iter()
        .any(|word| is(word, bare))
        || text.chars().count() == 1 && EPSILON_LETTERS.contains(text)
}

fn quoted(text: &str) -> Option<&str> {
    ['\'', '"'].into_iter().find_map(|quote| {
        text.strip_prefix(quote)?
            .strip_suffix(quote)
            .filter(|it| !it.contains(quote) || it.len() < 3)
    })
}

/// The characters that are not escaped, quoted or in a class.
fn outside_enclosures(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut skip_to = 0;
    text.char_indices().filter(move |&(at, c)| {
        if at < skip_to {
            return false;
        }
        skip_to = at
            + if c == '\\' {
                2
            } else {
                enclosed(&text[at..]).unwrap_or(0)
            };
        skip_to == at
    })
}

/// Splits at commas and line breaks. A lone comma is a symbol.
fn split_list(text: &str) -> Vec<&str> {
    if text == "," {
        return vec![text];
    }
    let mut depth = 0;
    let separators = outside_enclosures(text).filter(|&(at, c)| {
        // The commas of a set, as in `{a, b}`, do not make a list.
        depth += i32::from(c == '{' && text[at..].len() > 2 && text.ends_with('}'));
        depth -= i32::from(c == '}' && depth > 0);
        depth == 0 && (c == ',' || c == '\n')
    });
    let (mut items, mut start, mut before) = (Vec::new(), 0, ',');
    for (end, after) in separators.chain([(text.len(), ',')]) {
        let item = text[start..end].trim();
        if !item.is_empty() || (before, after) == (',', ',') {
            items.push(item);
        }
        (start, before) = (end + 1, after);
    }
    items
}

fn jflap_differs(meaning: &str) -> Doubt {
    or_literal(
        Doubt::new(format!(
            "is plain characters to JFLAP, but usually means {meaning}"
        ))
        .remedy(labels("list"), format!("reads it as {meaning}")),
    )
}

fn unreadable(cause: String) -> Doubt {
    or_literal(Doubt::new(format!("cannot be read: {cause}")).help("mend it in the file"))
}

fn malformed(error: read::SyntaxError) -> Doubt {
    unreadable(error.message)
}

fn not_bytes() -> Doubt {
    Doubt::new("has a symbol that is not a byte").help("write a byte above 0x7F as `\\x80`")
}
