//! The parts of a split, as a list for people.

use nfa2regex_kernel::prove::Conjunction;

/// One line for each thing to check.
pub fn listing(parts: &Conjunction) -> String {
    let length = match (parts.min_len, parts.max_len) {
        (0, None) if parts.required.is_empty() && parts.forbidden.is_empty() => Some("any".into()),
        (0, None) => None,
        (min, Some(max)) if min == max => Some(format!("exactly {max}")),
        (0, Some(max)) => Some(format!("at most {max}")),
        (min, Some(max)) => Some(format!("{min} to {max}")),
        (min, None) => Some(format!("at least {min}")),
    };
    let mut lines = Vec::new();
    for (heading, values) in [
        ("length:", length.as_slice()),
        ("must match:", &parts.required),
        ("must not match:", &parts.forbidden),
    ] {
        lines.extend(values.iter().map(|value| format!("{heading:16}{value}")));
    }
    lines.join("\n")
}
