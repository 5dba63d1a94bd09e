//! Records of CSV, as RFC 4180 has them, and as people type them without its quotes.

use std::cell::RefCell;

use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use nfa2regex_common::collections::Map;

use crate::scanner::Scanner;

/// The fields of the record that `text` begins with. Only a quoted one can be blank but not empty.
///
/// Every line of `text` ends in `\n`.
pub fn record(text: &mut Scanner, delimiter: u8) -> impl Iterator<Item = String> + use<> {
    let ends = [char::from(delimiter), '\n'];
    let mut fields = Vec::new();
    loop {
        text.take_while(|c| c == ' ');
        fields.push(quoted(text, delimiter).unwrap_or_else(|| {
            let set = text.take(set_len(text.rest));
            [set, text.take_while(|c| !ends.contains(&c))]
                .concat()
                .trim()
                .to_owned()
        }));
        if text.take(1) == "\n" {
            return fields.into_iter();
        }
    }
}

/// The field that `text` begins with, if quotes enclose it. Any other quote is a symbol.
fn quoted(text: &mut Scanner, delimiter: u8) -> Option<String> {
    thread_local! {
        /// Unoptimised, a reader takes longer to build than a small table takes to read.
        static READERS: RefCell<Map<u8, Reader>> = RefCell::default();
    }
    let inside = text.rest.strip_prefix('"')?;
    READERS.with_borrow_mut(|readers| {
        let reader =
            readers.get_or_insert(delimiter, |&it| ReaderBuilder::new().delimiter(it).build());
        reader.reset();
        let (mut field, mut buffer, mut len) = (Vec::new(), [0; 64], 0);
        loop {
            let (result, read, written) =
                reader.read_field(&text.rest.as_bytes()[len..], &mut buffer);
            field.extend(&buffer[..written]);
            len += read;
            match result {
                ReadFieldResult::OutputFull => {}
                ReadFieldResult::Field { .. } if inside[..len - 2].trim_end().ends_with('"') => {
                    break;
                }
                _ => return None,
            }
        }
        text.take(len - 1);
        String::from_utf8(field).ok()
    })
}

/// The length of the `{q0,q1}` or `*{q0,q1}` that `text` begins with, or else 0.
pub fn set_len(text: &str) -> usize {
    let unmarked = text.trim_start_matches([' ', '*', '-', '>', '→']);
    let inside = unmarked.strip_prefix('{').unwrap_or_default();
    match inside.split_at(inside.find(['{', '}', '\n']).unwrap_or(0)) {
        (members, after) if after.starts_with('}') && members.contains(char::is_alphanumeric) => {
            text.len() - after.len()
        }
        _ => 0,
    }
}
