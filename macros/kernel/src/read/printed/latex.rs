//! Reads LaTeX as the textbook notation that it renders as.
//!
//! It knows only the commands that KaTeX and MathJax both render, and that LaTeX has without packages.

use super::Result;
use crate::Unit;
use crate::read::SyntaxError;

const OPERATORS: [(&str, &str); 12] = [
    ("(", "("),
    (")", ")"),
    ("+", "+"),
    (" ", " "),
    (r"\;", " "),
    ("^*", "*"),
    (r"{\Sigma}", "Σ"),
    (r"{\sqcup}", r"\ "),
    (r"{\varepsilon}", "ε"),
    (r"{\emptyset}", "∅"),
    (r"\varepsilon", "ε"),
    (r"\emptyset", "∅"),
];

pub fn to_textbook(latex: &str, unit: Unit) -> Result<String> {
    let mut textbook = String::new();
    let mut rest = latex;
    while !rest.is_empty() {
        rest = token(rest, unit, &mut textbook).ok_or_else(|| SyntaxError {
            message: "this would not render as a symbol or an operator".to_owned(),
            offset: Some(latex.len() - rest.len()),
        })?;
    }
    Ok(textbook)
}

/// Translates the first token of `latex`, and returns what follows it.
fn token<'a>(latex: &'a str, unit: Unit, textbook: &mut String) -> Option<&'a str> {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    if unit != Unit::Variant && latex.starts_with(|c: char| c.is_ascii_alphanumeric()) {
        textbook.push_str(&latex[..1]);
        return Some(&latex[1..]);
    }
    for (command, shown) in OPERATORS {
        if let Some(rest) = latex.strip_prefix(command) {
            let runs_on = command.ends_with(is_letter) && rest.starts_with(is_letter);
            let double_superscript = shown == "*" && rest.trim_start().starts_with('^');
            textbook.push_str(shown);
            return (!runs_on && !double_superscript).then_some(rest);
        }
    }
    if unit == Unit::Variant {
        let (name, rest) = latex.strip_prefix(r"\mathit{")?.split_once('}')?;
        let is_bare = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric();
        textbook.push_str(&name.replace(r"\_", "_"));
        return (!name.replace(r"\_", "").contains(is_bare)).then_some(rest);
    }
    let (symbol, rest) = symbol(latex, unit)?;
    if unit == Unit::Byte && !symbol.is_ascii() && !latex.starts_with(r"\texttt{<0x") {
        return None;
    }
    textbook.extend(symbol.escape_unicode());
    Some(rest)
}

fn symbol(latex: &str, unit: Unit) -> Option<(char, &str)> {
    let numbered = if unit == Unit::Byte {
        r"\texttt{<0x"
    } else {
        r"\texttt{<U+"
    };
    if let Some(rest) = latex.strip_prefix(numbered) {
        let (hex, rest) = rest.split_once(">}")?;
        return Some((char::from_u32(u32::from_str_radix(hex, 16).ok()?)?, rest));
    }
    let between = |opener: &str, closer: char, is_shown: fn(char) -> bool| {
        let mut chars = latex.strip_prefix(opener)?.chars();
        let c = chars.next().filter(|&c| is_shown(c))?;
        Some((c, chars.as_str().strip_prefix(closer)?))
    };
    between(r"\verb|", '|', |c| c.is_ascii_graphic() && c != '|')
        .or_else(|| between(r"\mathtt{\", '}', |c| "#%&_".contains(c)))
        .or_else(|| between(r"\texttt{\", '}', |c| "${}".contains(c)))
        .or_else(|| {
            between(r"\texttt{", '}', |c| {
                c > ' ' && !r"#$%&_{}\^~'`".contains(c)
            })
        })
}
