//! Lines beside a table that say where it starts and accepts: `Start state: q0`, `F = {q1, q2}`.

use nfa2regex_common::collections::Set;

use super::cell::Name;
use super::tex;
use crate::drawing::{Drawing, End};
use crate::markdown::Page;
use crate::words::{is_among, normal};
use crate::{Problem, excerpt};

/// Applies the lines of `page` to the table that stands on the lines `own`.
///
/// They count only beside the page's only automaton. Those under another heading count only if
/// nothing nearer gives marks of their kind.
pub fn apply(drawing: &mut Drawing, own: &Set<usize>, page: &Page, is_only: bool) {
    let section = |line: usize| page.headings.partition_point(|&it| it <= line);
    let home = section(drawing.line)..=own.iter().last().map_or(0, |&it| section(it));
    let lines = page.lines.iter().filter(|(line, _)| !own.contains(line));
    let (near, far): (Vec<_>, Vec<_>) = lines.partition(|it| home.contains(&section(it.0)));
    for (end, is_near) in [true, false]
        .into_iter()
        .flat_map(|it| [(End::Start, it), (End::Final, it)])
    {
        let was_marked = !drawing.marks(end).is_empty();
        for &&(line, text) in if is_near { &near } else { &far } {
            let Some((is_list, words)) = statement(text, end).filter(|_| is_near || is_only) else {
                continue;
            };
            let states: Vec<_> = words.iter().filter_map(|it| drawing.find(it)).collect();
            let is_exact = is_list && !states.is_empty() && states.len() == words.len();
            let is_news = states.iter().any(|it| !drawing.marks(end).contains(it));
            if is_exact && is_only && (is_near || !was_marked) {
                states.iter().for_each(|&state| drawing.mark(end, state));
            }
            let fate = match (is_near, was_marked) {
                _ if !is_news && (is_exact || !is_list || !is_near) => continue,
                _ if !is_exact => "is left out, as it is not just a list of the table's states",
                _ if !is_only => "is left out, as the page has several automata",
                (true, false) => continue,
                (true, true) => "adds to the table's own marks",
                (false, false) => "marks the table's states, though it is under another heading",
                (false, true) => "is left out, as it is under another heading",
            };
            let cause = format!("{} {fate}", excerpt(text.trim()));
            let help = "mark the states in the table, with `->` and `*`, and remove this line";
            drawing.warnings.push(Problem::new(line, cause, help));
        }
    }
}

/// The words of a line about this end, and whether they stand as a list does, after `:` or `=`.
///
/// A sentence such as "The final states are p and q" is no list, but is worth a warning.
fn statement(line: &str, end: End) -> Option<(bool, Vec<String>)> {
    let terms = match end {
        End::Start => "start initial starting",
        End::Final => "f final accept accepting",
    };
    let line = tex::plain(line);
    let (head, list) = line.split_once([':', '=']).unwrap_or(("", &line));
    let term = normal(head.trim_matches(|c: char| !c.is_alphanumeric()));
    let term = term.trim_end_matches("(s").trim_end_matches("states");
    let is_list = is_among(terms, term.trim_end_matches("state"));
    let words = line.split(|c: char| !c.is_alphanumeric());
    let opening: Vec<_> = words.filter(|it| !it.is_empty()).take(3).collect();
    let is_subject = |pair: &[&str]| is_among(terms, pair[0]) && is_among("state states", pair[1]);
    let is_gap = |c: char| c.is_whitespace() || ",;{}`\"".contains(c);
    let words = list.trim_start_matches("**").split(is_gap);
    let names = words.map(|word| Name::of(word.trim_end_matches('.')).text);
    let names = names.filter(|it| !["", "and"].contains(&&**it));
    (is_list || opening.windows(2).any(is_subject)).then(|| (is_list, names.collect()))
}
