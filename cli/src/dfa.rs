//! `--emit dfa`: `TABLE` as JSON, for a program in another language.

use nfa2regex_front::Machine;
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::{Action, Rows};
use nfa2regex_runtime::lexer::Contexts;
use serde_json::{Map, Value, json};

/// One field to a line, and one line to each row.
pub fn json(machine: &Machine, rows: &Rows) -> String {
    let contexts = Contexts::read(&rows.contexts);
    let states = || 0..rows.states();
    let at_end = |state| contexts.decide(rows.action(state), None);
    let row = |state| {
        let cells = (0..rows.class_count).map(|class| rows.cell(state, class));
        Value::from_iter(cells).to_string()
    };
    let table: Vec<_> = states().map(row).collect();
    let accepting = states().map(|state| at_end(state) != Action::Reject);

    let mut fields = Vec::new();
    if machine.algebra.unit() == Unit::Variant {
        fields.push((
            "variants",
            json!(machine.algebra.alphabet.variants()).to_string(),
        ));
    }
    fields.extend([
        ("start", rows.start.to_string()),
        ("classes", json!(rows.classes[..]).to_string()),
        ("rows", format!("[\n    {}\n  ]", table.join(",\n    "))),
        ("accepting", Value::from_iter(accepting).to_string()),
    ]);
    if !machine.tags.distinct.is_empty() {
        let tags = states().map(|state| tag(machine, at_end(state)));
        let depends = |&state: &usize| matches!(rows.action(state), Action::Depends(_));
        let entry = |state: usize| {
            (
                state.to_string(),
                exceptions(machine, &contexts, rows.action(state)),
            )
        };
        let followed_by: Map<_, _> = states().filter(depends).map(entry).collect();
        fields.push(("tags", Value::from_iter(tags).to_string()));
        fields.push(("followed_by", Value::from(followed_by).to_string()));
    }
    let field = |(name, value)| format!("  \"{name}\": {value}");
    let fields: Vec<_> = fields.into_iter().map(field).collect();
    format!("{{\n{}\n}}", fields.join(",\n"))
}

/// A tag as it was written.
fn tag(machine: &Machine, action: Action) -> Option<&str> {
    match action {
        Action::Token(number) => Some(&machine.tags.distinct[usize::from(number)].code.text),
        Action::Skip => Some("skip"),
        Action::Reject | Action::Depends(_) => None,
    }
}

/// The first symbol, the last symbol and the tag of each range before which `action` does not do what it
/// does at the end of the input.
fn exceptions(machine: &Machine, contexts: &Contexts, action: Action) -> Value {
    let before = |symbol| contexts.decide(action, Some(symbol));
    let mut firsts: Vec<_> = contexts
        .intervals
        .iter()
        .map(|it| u32::from_le_bytes(it[0]))
        .collect();
    firsts.dedup_by_key(|first| before(*first));
    let lasts = firsts[1..]
        .iter()
        .map(|next| next - 1)
        .chain([machine.algebra.unit().last()]);
    let ranges = firsts.iter().zip(lasts);
    ranges
        .filter(|&(&first, _)| before(first) != contexts.decide(action, None))
        .map(|(&first, last)| json!([first, last, tag(machine, before(first))]))
        .collect()
}
