//! Guesses what a misspelt name was meant to be.

/// Comparing longer names is slow, and nobody types them.
const MAX_LEN: usize = 48;

/// Advice that names the nearest of `candidates`, or `otherwise` if none is near.
pub fn advice<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    match nearest(name, candidates) {
        Some(nearest) => format!("did you mean `{nearest}`?"),
        None => otherwise.to_owned(),
    }
}

pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    /// With more candidates, a few typos among thousands of states would take seconds.
    const MAX_COMPARED: usize = 2_000;
    let tolerance = name.chars().count().div_ceil(2);
    let plausible = |other: &&str| {
        *other != name && name.len() <= MAX_LEN && other.len().abs_diff(name.len()) <= tolerance
    };
    let distances = candidates
        .into_iter()
        .filter(plausible)
        .take(MAX_COMPARED)
        .map(|other| (distance(name, other), other));
    // `c` is as few edits from `a` as from `cc`, but shares nothing with it.
    let len = |text: &str| text.chars().count();
    let near: Vec<_> = distances
        .filter(|&(distance, other)| distance <= tolerance && distance < len(name).max(len(other)))
        .collect();
    let &(least, nearest) = near.iter().min_by_key(|&(distance, _)| distance)?;
    // `q3` is no more a slip for `q0` than for `q1`.
    near.iter()
        .all(|&(distance, other)| distance > least || other == nearest)
        .then_some(nearest)
}

/// Edits between two names, ignoring case, with a swap of neighbours as one edit.
fn distance(left: &str, right: &str) -> usize {
    let [left, right] = [left, right].map(|name| name.to_lowercase().chars().collect::<Vec<_>>());
    let mut rows = vec![(0..=right.len()).collect::<Vec<_>>()];
    for i in 1..=left.len() {
        let mut row = vec![i];
        for j in 1..=right.len() {
            let replace = rows[i - 1][j - 1] + usize::from(left[i - 1] != right[j - 1]);
            let swapped =
                i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1];
            let swap = if swapped {
                rows[i - 2][j - 2] + 1
            } else {
                replace
            };
            row.push(
                replace
                    .min(swap)
                    .min(rows[i - 1][j] + 1)
                    .min(row[j - 1] + 1),
            );
        }
        rows.push(row);
    }
    rows[left.len()][right.len()]
}

/// "`a`, `b` or `c`"
pub fn one_of<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names: Vec<_> = names.into_iter().map(|name| format!("`{name}`")).collect();
    let last = names.pop().unwrap_or_default();
    if names.is_empty() {
        last
    } else {
        format!("{} or {last}", names.join(", "))
    }
}

/// The [`advice`] for a `name` that must be one of a few, which lists them if none is near.
pub fn among<'a>(name: &str, known: impl Iterator<Item = &'a str> + Clone) -> String {
    advice(name, known.clone(), &format!("use {}", one_of(known)))
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn near_names_are_found() {
        assert_eq!(nearest("evne", ["odd", "event", "even"]), Some("even"));
        assert_eq!(nearest("Odd", ["old", "odd"]), Some("odd"));
        assert_eq!(nearest("idle", ["running", "stopped"]), None);
    }
}
