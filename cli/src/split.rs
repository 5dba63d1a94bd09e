//! `--emit split` and `--emit json-schema`, and the note that suggests them when a pattern is long.

use nfa2regex_common::{Help, Message, Remedy};
use nfa2regex_front::syntax::Item;
use nfa2regex_front::{Diagnostics, Machine, Place, build};
use nfa2regex_kernel::prove::{Conjunction, anchors};
use nfa2regex_kernel::{Dialect, Unit};
use serde_json::{Value, json};

/// The kind of the remark on a long pattern, which is shown as a note.
pub const LONG_PATTERN: &str = "long_pattern";
/// A pattern of more characters than this is long.
const LONG: usize = 1_000;

/// Offers the split, if `pattern` is long and that is much shorter.
pub fn offer(pattern: &str, item: &Item, machine: &mut Machine, diagnostics: &mut Diagnostics) {
    let len = pattern.chars().count();
    if len > LONG
        && let Some(offer) = build::offer_split(item, machine, len)
    {
        let message = Message::new(format!("the pattern has {len} characters"));
        diagnostics.warn(Place::CALL, LONG_PATTERN, message.with(offer));
        reword_offers(diagnostics);
    }
}

/// Makes each offer of the option `split` name the output, which is how the command's manual gives it.
pub fn reword_offers(diagnostics: &mut Diagnostics) {
    let all = diagnostics
        .errors
        .iter_mut()
        .chain(&mut diagnostics.warnings);
    for help in all.flat_map(|it| &mut it.message.help) {
        if let Help::Remedy(remedy @ Remedy::Option("split", _), _) = help {
            *remedy = Remedy::option("emit", "split");
        }
    }
}

/// Chooses the dialect of a JSON Schema, and reports what one cannot hold.
pub fn check_schema(item: &mut Item, diagnostics: &mut Diagnostics) {
    let dialect = &mut item.options.conversion.dialect;
    let dialect = *dialect.get_or_insert(Dialect::JavaScript);
    let fault = if item.unit == Unit::Byte {
        "a JSON Schema describes text, not bytes".to_owned()
    } else if anchors(dialect).0.is_empty() {
        format!("a JSON Schema's patterns need anchors, and the {dialect} dialect has none")
    } else {
        return;
    };
    let message = Message::new(fault).remedy(Remedy::option("emit", "split"), "lists the parts");
    diagnostics.error(Place::CALL, message);
}

/// The JSON Schema for the strings that pass all of `parts`.
pub fn json_schema(parts: &Conjunction) -> String {
    let mut members = vec![("type", json!("string"))];
    members.extend((parts.min_len > 0).then(|| ("minLength", json!(parts.min_len))));
    members.extend(parts.max_len.map(|max_len| ("maxLength", json!(max_len))));
    let required = parts.required.iter().map(|it| ("pattern", json!(it)));
    let forbidden = parts
        .forbidden
        .iter()
        .map(|it| ("not", json!({"pattern": it})));
    // An object can hold each keyword only once.
    let mut all_of = Vec::new();
    for (keyword, value) in required.chain(forbidden) {
        if members.iter().any(|&(other, _)| other == keyword) {
            all_of.push(json!({keyword: value}));
        } else {
            members.push((keyword, value));
        }
    }
    members.extend((!all_of.is_empty()).then_some(("allOf", Value::Array(all_of))));
    // serde_json would sort the keywords, and this order is the one to read them in.
    let member = |(keyword, value): &(&str, Value)| format!("\n\"{keyword}\": {value:#}");
    let members: Vec<_> = members.iter().map(member).collect();
    format!("{{{}\n}}", members.join(",").replace('\n', "\n  "))
}
