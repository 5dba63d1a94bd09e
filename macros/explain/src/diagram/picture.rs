//! The states and arrows that a picture shows, before they have coordinates.

use std::collections::BTreeMap;

use nfa2regex_common::{Message, abridge};
use nfa2regex_engine::{Algebra, Options};
use nfa2regex_kernel::Expr;
use nfa2regex_kernel::automata::Automaton;

use super::Limits;
use super::geometry::{LINE, Point, RADIUS, point, text_width};
use crate::notation::Notation;

/// The most characters in a state's name, and on one line of a label.
const MAX_LINE: usize = 28;

#[derive(Debug, Default)]
pub struct Picture {
    pub states: Vec<State>,
    /// At most one from each state to each.
    pub arrows: Vec<Arrow>,
}

#[derive(Debug, Default)]
pub struct State {
    pub name: String,
    pub start: bool,
    pub accepting: bool,
    pub marked: bool,
}

#[derive(Debug)]
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub lines: Vec<String>,
    pub marked: bool,
}

impl Picture {
    /// The automaton as written. Exits that read something lead to one more state, which has no name.
    pub fn of_automaton(
        algebra: &mut Algebra,
        automaton: &Automaton,
        options: &Options,
        limits: Limits,
    ) -> Result<Self, Message> {
        let written = automaton.names.len();
        within(written, limits.states, "states")?;
        let mut states: Vec<_> = automaton.names.iter().map(|it| State::new(it)).collect();
        for &state in &automaton.starts {
            states[state].start = true;
        }
        let mut labels = BTreeMap::<(usize, usize), Vec<Expr>>::new();
        for transition in &automaton.transitions {
            let ends = (transition.from, transition.to);
            labels.entry(ends).or_default().push(transition.label);
        }
        for exit in &automaton.exits {
            if exit.label == Expr::EPSILON {
                states[exit.state].accepting = true;
            } else {
                states.resize_with(written + 1, State::default);
                states[written].accepting = true;
                let ends = (exit.state, written);
                labels.entry(ends).or_default().push(exit.label);
            }
        }
        within(labels.len(), limits.arrows, "arrows")?;

        let arrows = labels.into_iter().map(|((from, to), labels)| {
            let label = algebra.either(&labels);
            let label = algebra.rewrite(label).untrusted();
            Arrow::new(from, &Notation::new(algebra, options).label(label), to)
        });
        let arrows = arrows.collect();
        Ok(Self { states, arrows })
    }

    /// Returns whether any label was longer than `length`.
    pub(super) fn cut_labels(&mut self, length: usize) -> bool {
        let mut changed = false;
        for arrow in &mut self.arrows {
            let label = arrow.lines.concat();
            if label.chars().count() > length + 1 {
                arrow.lines = vec![abridge(&label, length)];
                changed = true;
            }
        }
        changed
    }

    pub(super) fn loop_on(&self, state: usize) -> Option<&Arrow> {
        let mut arrows = self.arrows.iter();
        arrows.find(|arrow| arrow.from == state && arrow.to == state)
    }
}

fn within(count: usize, limit: usize, what: &str) -> Result<(), Message> {
    if count <= limit {
        return Ok(());
    }
    Err(Message::new(format!(
        "the automaton has {count} {what}, and a picture has a limit of {limit}"
    )))
}

impl State {
    pub fn new(name: &str) -> Self {
        Self {
            name: abridge(name, MAX_LINE),
            ..Self::default()
        }
    }

    /// Half the length of the stadium's straight sides.
    pub(super) fn reach(&self) -> f64 {
        (text_width(&self.name) / 2.0 + 10.0 - RADIUS).max(0.0)
    }

    pub(super) fn size(&self) -> Point {
        point(self.reach() + RADIUS, RADIUS) * 2.0
    }
}

impl Arrow {
    pub fn new(from: usize, label: &str, to: usize) -> Self {
        Self {
            from,
            to,
            lines: wrap(&abridge(label, usize::MAX)),
            marked: false,
        }
    }

    pub(super) fn label_size(&self) -> Point {
        let widths = self.lines.iter().map(|line| text_width(line));
        point(widths.fold(0.0, f64::max), self.lines.len() as f64 * LINE)
    }
}

/// Breaks a long label into lines, after an operator where there is one in a line's second half.
fn wrap(label: &str) -> Vec<String> {
    let chars: Vec<_> = label.chars().collect();
    let mut rest = &chars[..];
    let mut lines = Vec::new();
    while rest.len() > MAX_LINE {
        let mut ends = (MAX_LINE / 2..=MAX_LINE).rev();
        let end = ends.find(|&end| "|+*? ".contains(rest[end - 1]));
        let (line, later) = rest.split_at(end.unwrap_or(MAX_LINE));
        lines.push(line.iter().collect());
        rest = later;
    }
    lines.push(rest.iter().collect());
    lines
}
