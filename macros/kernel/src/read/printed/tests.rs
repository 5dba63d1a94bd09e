use super::*;
use crate::Dialect::*;

fn read(dialect: Dialect, unit: Unit, text: &str) -> Option<String> {
    let arena = &mut Arena::new(unit);
    let expr = printed_pattern(arena, text, Style::new(dialect, unit)).ok()?;
    Some(arena.show(expr, 100))
}

#[test]
fn one_text_means_what_each_engine_makes_of_it() {
    let chars = |dialect, text| read(dialect, Unit::Char, text).unwrap();
    assert_eq!(chars(Java, "(?i:ik)"), "[Ii][Kk]");
    assert_eq!(chars(Pcre, "(?i:ik)"), "[Ii][Kk\u{212A}]");
    assert_eq!(chars(Python, "(?i:ik)"), "[Ii\u{130}\u{131}][Kk\u{212A}]");
    assert_eq!(chars(Posix, "."), "(?s:.)");
    assert_eq!(chars(Re2, "."), ".");
    assert_eq!(chars(Posix, r"[]\\n-]"), r"[\\\]n-]");
}

#[test]
fn bytes_are_not_taken_for_characters() {
    let bytes = |dialect, text| read(dialect, Unit::Byte, text);
    assert_eq!(bytes(Rust, r"(?-u:\xE9[^a])").unwrap(), r"\xE9[^a]");
    assert_eq!(bytes(Rust, "[0-9a-f]").unwrap(), "[0-9a-f]");
    assert_eq!(bytes(Pcre, r"(?i:k)\xE9").unwrap(), r"[Kk]\xE9");
    for text in [
        r"\xE9",
        "é",
        "[^a]",
        ".",
        "(?i:k)",
        r"(?-u:\x{E9})",
        "(?-u:é)",
    ] {
        assert_eq!(bytes(Rust, text), None, "{text}");
    }
    assert_eq!(bytes(Re2, r"\xE9"), None);
    assert_eq!(bytes(Python, r"\u00E9"), None);
    assert_eq!(read(Rust, Unit::Char, r"(?-u:\xE9)"), None);
}

#[test]
fn deep_groups_are_refused() {
    assert_eq!(read(Java, Unit::Char, &"(?:".repeat(100_000)), None);
}

#[test]
fn heads_that_go_confuses_are_refused() {
    let is_read = |text| read(Re2, Unit::Char, text).is_some();
    for text in [
        "N|[Nn]one",
        "[Mm]ay|M[0-9]",
        "x(?:ab|É)|x[Éé]b",
        "K{2}a|(?i:k){2}",
        "Na|(?i:no|ne)",
    ] {
        assert!(!is_read(text), "{text}");
    }
    for text in ["N|(?:)[Nn]one", "N|x|[Nn]one", "n|[Nn]one", "aN|b[Nn]"] {
        assert!(is_read(text), "{text}");
    }
}
