//! Proves `TABLE`'s rows against the subset construction, decoding UTF-8 as it goes.

use std::rc::Rc;

use nfa2regex_common::collections::{Map, Set, sort};

use super::{Image, Outcome, representatives, require};
use crate::automata::{ClassId, DfaState, follow};
use crate::tables::{Accelerator, Action, Determinized, Rows};
use crate::{Symbols, Unit};

/// Ascending (first, last, state), with no dead state and no two that could join.
type Intervals = Vec<(u32, u32, usize)>;

/// Rows that have been proved, which the other forms are then held against.
pub struct Proved<'a> {
    pub(super) rows: &'a Rows,
    dfa: &'a Determinized,
    pub(super) unit: Unit,
}

impl<'a> Proved<'a> {
    pub fn new(dfa: &'a Determinized, rows: &'a Rows, unit: Unit) -> Result<Self, String> {
        let cells = rows.states() * rows.class_count;
        require(
            rows.cells.len() == cells * rows.width,
            "its rows have the wrong length",
        )?;
        let proved = Self { rows, dfa, unit };
        minimization(dfa)?;
        dfa.decisions.prove(&rows.contexts, unit)?;
        proved.boundary_states()?;
        if unit == Unit::Char {
            Decoder::new(&proved).characters()?;
        }
        Ok(proved)
    }

    pub(super) fn step(&self, state: usize, byte: u8) -> usize {
        self.rows
            .cell(state, self.rows.classes[byte as usize] as usize)
    }

    /// That passing over the accelerator's bytes leaves `state` where it is.
    pub(super) fn accelerator(&self, state: usize, accelerator: Accelerator) -> Outcome {
        let mut members = (0..=self.last_narrow()).filter(|&byte| accelerator.contains(byte));
        let mut holds = members.all(|byte| self.step(state, byte) == state);
        if self.unit == Unit::Char && (0x80..=u8::MAX).any(|byte| accelerator.contains(byte)) {
            holds &= (0x80..=u8::MAX).all(|byte| accelerator.contains(byte));
            holds &= self.loops_beyond_ascii(state);
        }
        require(holds, "a run is passed over that leaves its state")
    }

    /// Whether every character of several bytes leads from `state` back to it.
    pub(super) fn loops_beyond_ascii(&self, state: usize) -> bool {
        let row = state
            .checked_sub(1)
            .and_then(|state| self.dfa.minimal.rows.get(state));
        let moves = row.into_iter().flat_map(|row| row.iter());
        let classes: Vec<_> = moves
            .filter(|&&(_, to)| to.index() + 1 == state)
            .map(|&(class, _)| class)
            .collect();
        Symbols::range(0x80, char::MAX.into()).is_subset(&self.dfa.classes.union(&classes))
    }

    /// The last byte that is a symbol on its own.
    pub(super) fn last_narrow(&self) -> u8 {
        if self.unit == Unit::Char {
            0x7F
        } else {
            u8::MAX
        }
    }

    /// That state n + 1 does what the minimal DFA's state n does, on symbols of one byte.
    fn boundary_states(&self) -> Outcome {
        let Determinized {
            classes, minimal, ..
        } = self.dfa;
        let mut class_of = [u32::MAX; 256];
        for (class, set) in (0..).zip(&classes.sets) {
            for symbol in set
                .iter()
                .take_while(|&symbol| symbol <= self.last_narrow().into())
            {
                class_of[symbol as usize] = class;
            }
        }
        require(
            self.rows.start == minimal.states().min(1),
            "it starts in the wrong state",
        )?;
        require(
            self.rows.action(0) == Action::Reject
                && (0..=u8::MAX).all(|byte| self.step(0, byte) == 0),
            "its dead state lives",
        )?;
        let bytes = representatives(0..=self.last_narrow(), |byte| {
            (self.rows.classes[byte as usize], class_of[byte as usize])
        });
        for (state, row) in minimal.rows.iter().enumerate() {
            require(
                self.rows.action(state + 1) == self.dfa.action(state),
                "a state has the wrong tag",
            )?;
            for &byte in &*bytes {
                let expected =
                    follow(row, ClassId(class_of[byte as usize])).map_or(0, |to| to.index() + 1);
                require(
                    self.step(state + 1, byte) == expected,
                    "a move leads to the wrong state",
                )?;
            }
        }
        Ok(())
    }
}

fn minimization(
    Determinized {
        subsets, minimal, ..
    }: &Determinized,
) -> Outcome {
    if minimal.states() == 0 {
        return require(
            subsets.tags.iter().all(Option::is_none),
            "it accepts nothing",
        );
    }
    let mut image = Image::new(subsets.states());
    image.map(0, 0)?;
    while let Some((subset, state)) = image.pending.pop() {
        let (left, right) = (&*subsets.rows[subset], &*minimal.rows[state]);
        require(
            subsets.tags[subset] == minimal.tags[state] && left.len() == right.len(),
            "unlike states were merged",
        )?;
        for (&(class, subset), &(other, state)) in left.iter().zip(right) {
            require(class == other, "unlike states were merged")?;
            image.map(subset.index(), state.index())?;
        }
    }
    Ok(())
}

/// Reads the paths of several bytes back as ranges of code points.
struct Decoder<'a> {
    table: &'a Proved<'a>,
    /// One byte of each class among those that cannot continue a character.
    others: Vec<u8>,
    known: Map<(usize, u32), Rc<Intervals>>,
}

impl<'a> Decoder<'a> {
    fn new(table: &'a Proved<'a>) -> Self {
        let others = representatives((0..0x80).chain(0xC0..=0xFF), |byte| {
            table.rows.classes[byte as usize]
        });
        Self {
            table,
            others,
            known: Map::new(),
        }
    }

    fn characters(&mut self) -> Outcome {
        let Determinized {
            classes, minimal, ..
        } = self.table.dfa;
        let is_wide: Vec<_> = classes
            .sets
            .iter()
            .map(|set| set.bounds().last() > Some(&0x80))
            .collect();
        let high = representatives(0x80..=0xFF, |byte| self.table.rows.classes[byte as usize]);
        let mut proved = Set::new();
        for (state, row) in (1..).zip(&minimal.rows) {
            let wide: Vec<_> = row
                .iter()
                .filter(|&&(class, _)| is_wide[class.index()])
                .collect();
            let leads: Vec<_> = high
                .iter()
                .map(|&byte| self.table.step(state, byte))
                .collect();
            // The states of keywords differ only on ASCII.
            if !proved.insert((wide.clone(), leads)) {
                continue;
            }
            let of_class = |&&(class, to): &&(ClassId, DfaState)| {
                classes.sets[class.index()]
                    .ranges()
                    .map(move |(first, last)| (first, last, to.index() + 1))
            };
            let mut expected: Intervals = wide.iter().flat_map(of_class).collect();
            sort(&mut expected);
            self.state(state, &expected)?;
        }
        Ok(())
    }

    fn state(&mut self, state: usize, expected: &Intervals) -> Outcome {
        const FAULT: &str = "a character of several bytes leads to the wrong state";
        require(
            (0x80..0xC0)
                .chain(0xF8..=0xFF)
                .all(|byte| self.table.step(state, byte) == 0),
            FAULT,
        )?;
        // For each length: its lead bytes, and the code points that it is the right length for.
        let lengths: [(_, &[(u32, u32)]); 3] = [
            (0xC0..=0xDF, &[(0x80, 0x7FF)]),
            (0xE0..=0xEF, &[(0x800, 0xD7FF), (0xE000, 0xFFFF)]),
            (0xF0..=0xF7, &[(0x1_0000, 0x10_FFFF)]),
        ];
        for (continuations, (leads, valid)) in (1..).zip(lengths) {
            let mut wanted = Intervals::new();
            for &(low, high) in valid {
                for &(first, last, to) in expected {
                    push(&mut wanted, first.max(low), last.min(high), to);
                }
            }
            require(self.read(state, leads, continuations)? == wanted, FAULT)?;
        }
        Ok(())
    }

    /// Where each number leads that is written as one of `bytes` and then some continuations.
    fn read(
        &mut self,
        state: usize,
        bytes: std::ops::RangeInclusive<u8>,
        continuations: u32,
    ) -> Result<Intervals, String> {
        let mut intervals = Intervals::new();
        for (digit, byte) in (0..).zip(bytes) {
            let base = digit << (6 * continuations);
            match self.table.step(state, byte) {
                0 => {}
                next if continuations == 0 => push(&mut intervals, base, base, next),
                next => {
                    for &(first, last, to) in &*self.inside(next, continuations)? {
                        push(&mut intervals, base + first, base + last, to);
                    }
                }
            }
        }
        Ok(intervals)
    }

    fn inside(&mut self, state: usize, continuations: u32) -> Result<Rc<Intervals>, String> {
        if let Some(known) = self.known.get(&(state, continuations)) {
            return Ok(known.clone());
        }
        let only_continues = self
            .others
            .iter()
            .all(|&byte| self.table.step(state, byte) == 0);
        require(
            only_continues && self.table.rows.action(state) == Action::Reject,
            "it accepts part of a character",
        )?;
        let intervals = Rc::new(self.read(state, 0x80..=0xBF, continuations - 1)?);
        self.known.insert((state, continuations), intervals.clone());
        Ok(intervals)
    }
}

fn push(intervals: &mut Intervals, first: u32, last: u32, state: usize) {
    match intervals.last_mut() {
        _ if first > last => {}
        Some((_, end, same)) if *same == state && *end + 1 == first => *end = last,
        _ => intervals.push((first, last, state)),
    }
}
