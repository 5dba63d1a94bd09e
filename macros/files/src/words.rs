//! Small functions on text that several readers share.

/// Whether `text` is one of the `words`, which are separated by spaces. Case is ignored.
pub fn is_among(words: &str, text: &str) -> bool {
    let mut words = words.split(' ');
    words.any(|word| word.eq_ignore_ascii_case(text))
}

/// `initial_state`, `initialState` and `Initial State?` are all `initialstate`.
pub fn normal(phrase: &str) -> String {
    let phrase = phrase.trim_end_matches('?');
    phrase.replace(['_', '-', ' '], "").to_lowercase()
}

/// What stands between `open` and `close`, if they enclose `text`.
pub fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}
