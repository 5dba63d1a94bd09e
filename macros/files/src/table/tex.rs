//! Takes the TeX out of a table's cell, or out of a line beside the table.

use crate::words::is_among;

/// The commands that stand for a mark, for no move or for a symbol. Any other command stays as it is.
const SIGNS: [(&str, &str); 8] = [
    ("rightarrow longrightarrow to", "→"),
    ("leftarrow", "←"),
    ("ast star", "*"),
    ("emptyset varnothing", "∅"),
    ("phi", "φ"),
    ("epsilon varepsilon", "ε"),
    ("lambda", "λ"),
    ("delta", "δ"),
];
/// The commands that only choose a typeface for their argument.
const TYPEFACES: &str = "text textbf texttt mathrm mathbf mathtt";

/// `→ q_0` for `$\rightarrow q_0$`.
pub fn plain(text: &str) -> String {
    let mut rest = &*without_dollars(text);
    let mut plain = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        plain += before;
        let letters = after.bytes().take_while(u8::is_ascii_alphabetic).count();
        let first = after.chars().next().map_or(0, char::len_utf8);
        let command;
        (command, rest) = after.split_at(letters.max(first));
        let sign = SIGNS.iter().find(|(names, _)| is_among(names, command));
        match (sign, argument(rest)) {
            _ if matches!(command, "{" | "}") => plain += command,
            (Some((_, sign)), _) => plain += sign,
            (None, Some((inside, after))) if is_among(TYPEFACES, command) => {
                plain += inside;
                rest = after;
            }
            (None, _) => plain.extend(["\\", command]),
        }
    }
    plain + rest
}

/// What stands between the braces that `text` begins with, and what follows them.
fn argument(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix('{')?;
    let (inside, after) = text.split_at(text.find(['{', '}'])?);
    Some((inside, after.strip_prefix('}')?))
}

/// `text` without the dollars around its formulas. Those of `$`, `$$` and `$, a, $` are symbols.
fn without_dollars(text: &str) -> String {
    let pieces: Vec<_> = text.split('$').collect();
    let is_formula = |it: &&str| !it.trim().starts_with(',') && !it.trim().ends_with([',', '\\']);
    let are_paired = pieces.len() % 2 == 1 && pieces.iter().skip(1).step_by(2).all(is_formula);
    match pieces.concat() {
        inside if are_paired && !inside.trim().is_empty() => inside,
        _ => text.to_owned(),
    }
}
