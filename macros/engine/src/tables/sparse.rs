//! Compresses a lexer's DFA. The runtime's `Sparse` explains the layout.

use nfa2regex_common::collections::sort_by_key;
use nfa2regex_common::intern::Interner;
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::{Action, Lexer, written};
use nfa2regex_runtime::encoding::Writer;
use nfa2regex_runtime::lexer::Contexts;
use nfa2regex_runtime::lexer::table::{Record, Sparse};

use super::table::Table;
use super::{cells, width_for};

impl Table {
    pub(super) fn lexer(&self, unit: Unit) -> Lexer {
        // The unbounded states come straight after the dead one, so that a small bit set holds them.
        let is_unbounded = self.unbounded_states();
        let mut order: Vec<_> = (0..self.states()).collect();
        sort_by_key(&mut order[1..], |&state| !is_unbounded[state]);
        let mut numbers = vec![0; self.states()];
        for (number, &state) in (0..).zip(&order) {
            numbers[state] = number;
        }
        let unbounded = is_unbounded.iter().filter(|&&flag| flag).count();
        Lexer {
            sparse: self.sparse(&order, &numbers, unbounded, unit),
            words: unbounded.div_ceil(64),
            code: (unit != Unit::Variant).then(|| self.code(&numbers)),
        }
    }

    fn sparse(&self, order: &[usize], numbers: &[u32], unbounded: usize, unit: Unit) -> Vec<u8> {
        let width = width_for(self.states());
        let mut rows = Interner::default();
        let mut accelerators = Vec::new();
        let mut records = Vec::new();
        for &state in order {
            let own = self.row(state);
            let (shared, class) = self.similar_row(state);
            let accelerator = self
                .accelerator(state)
                .filter(|_| unit != Unit::Variant)
                .map(|it| it.encoded());
            if let Some(new) = accelerator
                .filter(|it| !accelerators.contains(it) && accelerators.len() < u8::MAX.into())
            {
                accelerators.push(new);
            }
            let position = accelerators.iter().position(|&it| Some(it) == accelerator);
            let record = Record {
                row: (rows.intern(shared).0 * own.len() * width) as u32,
                target: numbers[own[class] as usize],
                class: class as u8,
                accelerator: position.map_or(0, |index| index as u8 + 1),
                action: self.actions[state],
            };
            record.write(&mut Writer(&mut |part| records.extend_from_slice(part)));
        }
        let mut targets = Vec::new();
        for row in 0..rows.len() {
            targets.extend(rows.key(row).iter().map(|&state| numbers[state as usize]));
        }
        let sparse = Sparse {
            width,
            start: numbers[self.start as usize] as usize,
            unbounded,
            classes: &self.classes,
            records: records.as_chunks().0,
            rows: &cells(&targets, 1, width),
            accelerators: &accelerators,
            contexts: Contexts::read(&self.contexts),
        };
        written(|to| sparse.write(to))
    }

    /// The state that most of a state's moves lead to, dead ones aside. Inside a keyword, that is the
    /// state for any other name.
    pub(super) fn usual_target(&self, state: usize) -> usize {
        // Boyer and Moore's vote, which finds a majority if there is one.
        let (mut candidate, mut lead) = (0, 0);
        for &target in self.row(state) {
            match lead {
                _ if target == 0 => {}
                0 => (candidate, lead) = (target, 1),
                _ if target == candidate => lead += 1,
                _ => lead -= 1,
            }
        }
        candidate as usize
    }

    /// The classes on which two states differ.
    pub(super) fn differences(&self, state: usize, other: usize) -> Vec<usize> {
        let (left, right) = (self.row(state), self.row(other));
        let mut classes = Vec::new();
        let mut class = 0;
        while class < left.len() {
            if left[class] != right[class] {
                classes.push(class);
            }
            class += 1;
        }
        classes
    }

    /// A row that others are likely to share, and the one class on which the state may differ from it.
    fn similar_row(&self, state: usize) -> (&[u32], usize) {
        for other in [0, self.usual_target(state)] {
            match self.differences(state, other)[..] {
                [] => return (self.row(other), 0),
                [class] => return (self.row(other), class),
                _ => {}
            }
        }
        (self.row(state), 0)
    }

    /// The states that begin an endless path on which no state is sure to accept.
    ///
    /// A state whose moves all lead to states that do not is struck off, until none is left to strike.
    fn unbounded_states(&self) -> Vec<bool> {
        let is_open = |state: usize| {
            state != 0 && matches!(self.actions[state], Action::Reject | Action::Depends(_))
        };
        let mut sources = vec![Vec::new(); self.states()];
        let mut ways_on = vec![0; self.states()];
        for state in (0..self.states()).filter(|&state| is_open(state)) {
            let mut previous = 0;
            for &target in self.row(state) {
                if target != previous && is_open(target as usize) {
                    sources[target as usize].push(state);
                    ways_on[state] += 1;
                    previous = target;
                }
            }
        }
        let mut struck: Vec<_> = (0..self.states())
            .filter(|&state| ways_on[state] == 0)
            .collect();
        while let Some(state) = struck.pop() {
            for &source in &sources[state] {
                ways_on[source] -= 1;
                struck.extend((ways_on[source] == 0).then_some(source));
            }
        }
        ways_on.into_iter().map(|ways| ways > 0).collect()
    }
}
