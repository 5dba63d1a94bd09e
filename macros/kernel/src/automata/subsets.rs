//! Turns an NFA into a DFA by the subset construction, one state at a time.

use std::rc::Rc;

use nfa2regex_common::collections::Map;
use nfa2regex_common::intern::{Interner, Memo};
use nfa2regex_common::limits::{Budget, Exhausted};

use super::{ClassId, Classes, DfaState, Nfa, NfaState, TagId};
use crate::Expr;

/// A state's moves as (class, target), by class. A class with no move is left out.
pub type Row = Rc<[(ClassId, DfaState)]>;

/// Numbers the ε-closed sets of an NFA's states, keeping only those that read a symbol or accept.
pub struct Subsets<'a> {
    nfa: &'a Nfa,
    classes: &'a Classes,
    sets: Interner,
    closures: Memo<DfaState>,
    rows: Vec<Option<Row>>,
    tags: Vec<Option<TagId>>,
    /// The closure during which each NFA state was last visited.
    visited: Box<[usize]>,
    /// Scratch space: the targets on each class.
    targets: Box<[Vec<u32>]>,
}

impl<'a> Subsets<'a> {
    pub fn new(nfa: &'a Nfa, classes: &'a Classes) -> Self {
        Self {
            nfa,
            classes,
            sets: Interner::default(),
            closures: Memo::default(),
            rows: Vec::new(),
            tags: Vec::new(),
            visited: vec![usize::MAX; nfa.states()].into(),
            targets: vec![Vec::new(); classes.count()].into(),
        }
    }

    pub fn count(&self) -> usize {
        self.sets.len()
    }

    /// The NFA states in a subset, ascending.
    pub fn members(&self, subset: DfaState) -> &Rc<[u32]> {
        self.sets.key(subset.index())
    }

    /// The lowest tag that the subset accepts with.
    pub fn tag(&self, subset: DfaState) -> Option<TagId> {
        self.tags[subset.index()]
    }

    pub fn start(&mut self, budget: &mut Budget) -> Result<DfaState, Exhausted> {
        self.of(&self.nfa.starts, budget)
    }

    /// The subset that ε-moves lead to from `states`.
    pub fn of(&mut self, states: &[NfaState], budget: &mut Budget) -> Result<DfaState, Exhausted> {
        let seeds: Vec<_> = states.iter().map(|state| state.0).collect();
        self.closure(&seeds, budget)
    }

    fn closure(&mut self, seeds: &[u32], budget: &mut Budget) -> Result<DfaState, Exhausted> {
        budget.spend(2 + seeds.len() / 2)?;
        let slot = match self.closures.get(seeds) {
            Ok(known) => return Ok(known),
            Err(slot) => slot,
        };
        let (edges, tags) = (&*self.nfa.edges, &*self.nfa.tags);
        let (mut pending, mut members) = (seeds.to_vec(), Vec::new());
        while let Some(state) = pending.pop() {
            let state = state as usize;
            if self.visited[state] == slot {
                continue;
            }
            self.visited[state] = slot;
            budget.spend(3 + edges[state].len() / 2)?;
            let mut matters = tags[state].is_some();
            for &(label, NfaState(to)) in &*edges[state] {
                if let Expr::EPSILON = label {
                    pending.push(to)
                } else {
                    matters = true
                }
            }
            if matters {
                members.push(state as u32);
            }
        }
        members.sort_unstable();
        let subset = self.number(&members);
        Ok(self.closures.fill(slot, subset))
    }

    /// The number of exactly these states, ascending.
    pub fn number(&mut self, members: &[u32]) -> DfaState {
        let (subset, new) = self.sets.intern(members);
        if new {
            self.rows.push(None);
            self.tags.push(
                members
                    .iter()
                    .filter_map(|&state| self.nfa.tags[state as usize])
                    .min(),
            );
        }
        DfaState::at(subset)
    }

    pub fn row(&mut self, subset: DfaState, budget: &mut Budget) -> Result<Row, Exhausted> {
        if let Some(row) = &self.rows[subset.index()] {
            return Ok(row.clone());
        }
        let mut used = Vec::new();
        for &state in &**self.sets.key(subset.index()) {
            for &(label, NfaState(to)) in &*self.nfa.edges[state as usize] {
                let classes = self.classes.of(label);
                budget.spend(1 + classes.len())?;
                for &class in classes {
                    let targets = &mut self.targets[class.index()];
                    if targets.is_empty() {
                        used.push(class);
                    }
                    targets.push(to);
                }
            }
        }
        used.sort_unstable();
        let mut row = Vec::with_capacity(used.len());
        for class in used {
            let targets = std::mem::take(&mut self.targets[class.index()]);
            row.push((class, self.closure(&targets, budget)?));
        }
        Ok(self.rows[subset.index()].insert(row.into()).clone())
    }
}

/// The classes on which `row` leads to each of its targets.
pub fn by_target(row: &[(ClassId, DfaState)]) -> Map<DfaState, Vec<ClassId>> {
    let mut targets = Map::<_, Vec<_>>::new();
    for &(class, to) in row {
        targets.get_or_default(to).push(class);
    }
    targets
}

/// Where `row` leads on `class`.
pub fn follow(row: &[(ClassId, DfaState)], ClassId(class): ClassId) -> Option<DfaState> {
    let (mut low, mut high) = (0, row.len());
    while low < high {
        let middle = (low + high) / 2;
        let (ClassId(found), target) = row[middle];
        if found == class {
            return Some(target);
        }
        if found < class {
            low = middle + 1
        } else {
            high = middle
        }
    }
    None
}
