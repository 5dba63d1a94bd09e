//! `is_match` as a search in real text, beside the `regex` crate.

use std::hint::black_box;

use nfa2regex::nfa;

use crate::files::Files;
use crate::{heading, race};

/// About how much text is searched, in bytes.
const LEN: usize = 180_000;

pub fn run(files: &Files) {
    heading("is_match, anywhere", "regex");
    macro_rules! compare {
        ($($pattern:literal)*) => {$({
            nfa! { #[nfa(no_pattern)] struct Search { x = regex($pattern, anywhere); } }
            compare($pattern, Search::is_match, &files.documented);
        })*};
    }
    compare! {
        "password"
        "(?i)copyright"
        "TODO|FIXME|XXX"
        r"\bunsafe\b"
        r"https?://\S+"
        "[0-9]{4}-[0-9]{2}-[0-9]{2}"
        r"[\w.+-]+@[\w-]+\.\w+"
    }
}

/// The lines that match are left out, so that the whole text must be searched.
fn compare(pattern: &str, is_match: fn(&str) -> bool, source: &str) {
    let regex = regex::Regex::new(pattern).unwrap();
    let mut text = String::new();
    for line in source.split_inclusive('\n') {
        if text.len() < LEN && !regex.is_match(line) {
            text += line;
        }
    }
    let ours = || is_match(black_box(&text)).into();
    let peer = || regex.is_match(black_box(&text)).into();
    race(&ours, &[&peer]).report(pattern, text.len());
}
