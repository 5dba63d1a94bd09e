//! What the name of a class, such as `\d` or `\p{Greek}`, stands for in each engine.
//!
//! The answer is a *definition*: a class in the `regex` crate's syntax. So every table of Unicode
//! comes from regex-syntax, and the version of Unicode is that crate's. The tests try each name on the real engine.

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use crate::{Dialect, Symbols};

/// Unicode's general categories, with the broad ones first.
const CATEGORIES: &str = "L N Z P S M C Lu Ll Lt Lm Lo Nd Nl No Zs Zl Zp Pc Pd Ps Pe Pi Pf Po \
    Sm Sc Sk So Mn Mc Me Cc Cf Co Cn Cs";

/// The scripts that a pattern may name: those that UAX #31 recommends for identifiers.
const SCRIPTS: &str = "Latin Greek Cyrillic Han Hiragana Katakana Hangul Arabic Hebrew Thai \
    Devanagari Armenian Bengali Bopomofo Ethiopic Georgian Gujarati Gurmukhi Kannada Khmer Lao \
    Malayalam Myanmar Oriya Sinhala Tamil Telugu Thaana Tibetan";

/// The binary properties that a pattern may name, in the engines that have any.
const BINARY: &str = "Alphabetic Lowercase Uppercase White_Space Ideographic";

/// The classes of POSIX, as Java spells them.
const POSIX: &str =
    "Alnum Alpha ASCII Blank Cntrl Digit Graph Lower Print Punct Space Upper XDigit";

/// What `\p{Cs}` holds of a text, in which no surrogate stands alone.
pub const SURROGATES: &str = "[a&&b]";

const ASCII_WORD: &str = "[0-9A-Z_a-z]";

fn is_listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

/// The definition of `\d`, `\s`, `\w`, `\h` or `\v`. `unicode` is the flag that widens the first three
/// in Python, Java and PCRE.
pub fn shorthand(dialect: Dialect, letter: char, unicode: bool) -> Option<&'static str> {
    use Dialect::{Java, JavaScript, Pcre, Python, Re2, Xsd};
    Some(match (letter, dialect, unicode) {
        ('d', Xsd, _) | ('d', Python | Java | Pcre, true) => r"\d",
        ('d', JavaScript | Python | Java | Pcre | Re2, _) => "[0-9]",

        ('s', Xsd, _) => r"[\t\n\r ]",
        ('s', Re2, _) => r"[\t\n\f\r ]",
        ('s', JavaScript, _) => r"[\t-\r\p{Z}\uFEFF]",
        ('s', Python, true) => r"[\t-\r\x1C-\x1F\x85\p{Z}]",
        ('s', Java, true) => r"\s",
        ('s', Pcre, true) => r"[\s\u180E]",
        ('s', Python | Java | Pcre, false) => r"[\t-\r ]",

        ('w', Xsd, _) => r"[\p{L}\p{M}\p{N}\p{S}]",
        ('w', Python, true) => r"[\p{L}\p{N}_]",
        ('w', Java, true) => r"\w",
        // PCRE2 10.43 added marks and connectors to it.
        ('w', Pcre, true) => return None,
        ('w', JavaScript | Python | Java | Pcre | Re2, _) => ASCII_WORD,

        ('h', Java | Pcre, _) => r"[\t\p{Zs}\u180E]",
        ('v', Java | Pcre, _) => r"[\n-\r\x85\u2028\u2029]",
        _ => return None,
    })
}

/// The definition of `[:name:]`, which is over ASCII.
pub fn posix(name: &str) -> Option<String> {
    (name == "word" || is_listed(&POSIX.to_lowercase(), name)).then(|| format!("[[:{name}:]]"))
}

/// The definition of `\p{name}`.
pub fn property(dialect: Dialect, name: &str) -> Option<String> {
    let known = |definition: &str| Some(definition.to_owned());
    match (dialect, name) {
        // Go 1.25 adds the unassigned code points to these. RE2 does not know them.
        (Dialect::Re2, "C") => known(r"[\p{Cc}\p{Cf}\p{Co}]"),
        (Dialect::Re2, "Cn") => None,
        (Dialect::Re2 | Dialect::Pcre, "Any") => known(r"[\x00-\x{10FFFF}]"),
        (Dialect::Re2, _) => category(name).or_else(|| script(name)),

        (Dialect::Xsd, "IsBasicLatin") | (Dialect::Java, "InBasicLatin") => known(r"[\x00-\x7F]"),
        (Dialect::Xsd, "IsLatin-1Supplement") => known(r"[\x80-\xFF]"),
        (Dialect::Xsd, _) => category(name),

        (Dialect::Pcre, "L&") | (Dialect::Java, "LC") => known(r"\p{LC}"),
        (Dialect::Pcre, "Xan") => known(r"[\p{L}\p{N}]"),
        (Dialect::Pcre, _) => pcre_property(name),
        (Dialect::Java, _) => java_property(name),
        (Dialect::JavaScript, _) => javascript_property(name),
        _ => None,
    }
}

fn pcre_property(name: &str) -> Option<String> {
    let extended = |name| Some(format!(r"[{}\p{{scx={name}}}]", script(name)?));
    match name.split_once([':', '=']) {
        Some(("sc" | "script" | "Script", name)) => script(name),
        Some(("scx", name)) => extended(name),
        Some(_) => None,
        None => category(name)
            .or_else(|| extended(name))
            .or_else(|| binary(name)),
    }
}

fn java_property(name: &str) -> Option<String> {
    match (name.split_once('='), name.strip_prefix("Is")) {
        (Some(("sc" | "script", name)), _) => script(name),
        (Some(("gc" | "general_category", name)), _) => category(name),
        (Some(_), _) => None,
        (_, Some("Letter")) => category("L"),
        (_, Some("Digit")) => category("Nd"),
        (_, Some("Punctuation")) => category("P"),
        (_, Some("Control")) => category("Cc"),
        (_, Some("WhiteSpace")) => binary("White_Space"),
        (_, Some(name)) => category(name)
            .or_else(|| binary(name))
            .or_else(|| script(name)),
        _ if name.starts_with("java") => java_method(name),
        _ if is_listed(POSIX, name) => posix(&name.to_lowercase()),
        _ => category(name),
    }
}

/// `\p{javaDigit}` holds what `Character.isDigit` accepts, and so on.
fn java_method(name: &str) -> Option<String> {
    match name {
        "javaLetter" => category("L"),
        "javaDigit" => category("Nd"),
        "javaLetterOrDigit" => Some(r"[\p{L}\p{Nd}]".to_owned()),
        "javaLowerCase" => binary("Lowercase"),
        "javaUpperCase" => binary("Uppercase"),
        _ => None,
    }
}

fn javascript_property(name: &str) -> Option<String> {
    match name.split_once('=') {
        Some(("sc" | "Script", name)) => script(name),
        Some(("scx" | "Script_Extensions", name)) => by_table("scx=", name),
        Some(("gc" | "General_Category", name)) => category(name).or_else(|| by_table("gc=", name)),
        Some(_) => None,
        None if script(name).is_some() => None,
        None => category(name).or_else(|| by_table("", name)),
    }
}

fn category(name: &str) -> Option<String> {
    match name {
        "Cs" => Some(SURROGATES.to_owned()),
        _ => is_listed(CATEGORIES, name).then(|| format!(r"\p{{{name}}}")),
    }
}

fn binary(name: &str) -> Option<String> {
    is_listed(BINARY, name).then(|| format!(r"\p{{{name}}}"))
}

fn script(name: &str) -> Option<String> {
    by_table("sc=", name).map(|_| format!(r"\p{{{name}}}"))
}

/// `\p{key name}`, if regex-syntax has it. That would also take spaces, and `Is` before any name.
fn by_table(key: &str, name: &str) -> Option<String> {
    let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let definition = format!(r"\p{{{key}{name}}}");
    (is_word && !name.starts_with("Is") && regex_syntax::parse(&definition).is_ok())
        .then_some(definition)
}

/// The members of a definition.
pub fn symbols(definition: &str) -> Symbols {
    let hir = regex_syntax::parse(definition).expect("a definition is a class");
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => code_points(class),
        HirKind::Literal(only) => {
            let only = String::from_utf8_lossy(&only.0).chars().next();
            Symbols::one(only.unwrap_or_default().into())
        }
        _ => Symbols::default(),
    }
}

pub fn code_points(class: &ClassUnicode) -> Symbols {
    let ranges = class.iter().map(|it| (it.start().into(), it.end().into()));
    Symbols::from_ranges(ranges.collect())
}

/// The shorthands that a pattern in `dialect` may hold. Each means the same in every version of the
/// engine, but for its version of Unicode. So do the [`printable_properties`].
pub fn printable_shorthands(dialect: Dialect) -> &'static str {
    match dialect {
        Dialect::Pcre | Dialect::JavaScript | Dialect::Python | Dialect::Java | Dialect::Re2 => {
            "dsw"
        }
        Dialect::Xsd => "d",
        _ => "",
    }
}

/// The categories that a pattern in `dialect` may name.
pub fn printable_categories(dialect: Dialect) -> impl Iterator<Item = &'static str> {
    CATEGORIES.split(' ').filter(move |&name| match dialect {
        _ if name == "Cs" => false,
        Dialect::Pcre | Dialect::JavaScript | Dialect::Java => true,
        // These engines, or their versions, differ on the code points that are not assigned.
        Dialect::Re2 | Dialect::Xsd => name != "C" && name != "Cn",
        _ => false,
    })
}

/// All that may stand in the braces of `\p{}` in a pattern in `dialect`.
pub fn printable_properties(dialect: Dialect) -> Vec<String> {
    let mut names: Vec<_> = printable_categories(dialect).map(str::to_owned).collect();
    let mut add = |prefix, list: &str| {
        names.extend(list.split(' ').map(|name| format!("{prefix}{name}")));
    };
    match dialect {
        Dialect::Re2 => add("", SCRIPTS),
        // PCRE2 10.40 changed what the bare name of a script means.
        Dialect::Pcre | Dialect::JavaScript => {
            add("sc=", SCRIPTS);
            add("", BINARY);
        }
        Dialect::Java => {
            add("Is", SCRIPTS);
            add("Is", BINARY);
        }
        _ => {}
    }
    names
}

/// The members of `\d`, `\s` or `\w` in a printed pattern, which is compiled with no flags.
pub fn printed_shorthand(dialect: Dialect, letter: char) -> Option<Symbols> {
    if !printable_shorthands(dialect).contains(letter) {
        return None;
    }
    shorthand(dialect, letter, dialect == Dialect::Python).map(symbols)
}

/// Whether `members` mix a property with a negated shorthand. PCRE2 10.42 misreads a negated class of
/// those: `[^\W\p{Lu}]` matches `α`.
pub fn confuse_pcre(members: &str) -> bool {
    let escapes = members.replace(r"\\", "");
    let has_any = |names: &[&str]| names.iter().any(|it| escapes.contains(it));
    has_any(&[r"\p", r"\P"]) && has_any(&[r"\D", r"\S", r"\W", "[:^"])
}
