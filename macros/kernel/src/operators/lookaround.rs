//! Turns a regex with look-ahead and look-behind into an ordinary automaton.
//!
//! A look-around is a condition on a position in the whole text. Here each such condition is called a *test*.
//! Write the text with a cursor • at that position. The texts that meet the condition are a regular language,
//! which is the test's *context*:
//!
//! ```text
//! (?=R)   Σ* • R Σ*          (?<=R)   Σ* R • Σ*
//! ```
//!
//! The regex's NFA has an edge for each test. It runs beside the DFA of each context, which reads the
//! text so far with no cursor. Taking a test's edge copies that DFA's state and feeds the copy a •. The
//! copy is now an *obligation*: it reads the rest of the text, and must accept at the end, or for a
//! negative test must not. Obligations are states of a DFA, so a loop can only add finitely many.
//!
//! ```text
//! (?:(?!ab).)*  on "aab":   test, a    test, a                       test, b
//! obligations:              {•a}       {•a}, since •aa is settled    •ab accepts for good: the run dies
//! ```
//!
//! A test inside another is treated in the same way while the outer one's context is built. In the worst
//! case the result is exponential in the contexts, so it is built within a budget.

use nfa2regex_common::collections::{Map, Set, sort};
use nfa2regex_common::intern::Interner;
use nfa2regex_common::limits::{self, Budget};

use super::{Edges, TooLarge, label};
use crate::automata::{ClassId, Classes, Dfa, DfaState, Nfa, NfaState, TagId, follow};
use crate::{Arena, Expr, Node, Symbols};

/// The steps that building and looking up a run take, beside those for each of its parts.
const RUN_WORK: usize = 12;
/// A context's DFA has no move: the state from which nothing is accepted.
const DEAD: DfaState = DfaState(u32::MAX);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Side {
    Ahead,
    Behind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Test {
    side: Side,
    is_negative: bool,
    body: Expr,
}

/// The tests of one regex, each with the label that marks its edge. Inner tests come first.
#[derive(Default)]
pub(crate) struct LookArounds(Vec<(Test, Expr)>);

impl LookArounds {
    /// The label for a test, which means nothing until [`resolve`](Self::resolve) has replaced it.
    pub(crate) fn test(
        &mut self,
        arena: &mut Arena,
        side: Side,
        is_negative: bool,
        body: Expr,
    ) -> Expr {
        let test = Test {
            side,
            is_negative,
            body,
        };
        if let Some(&(_, mark)) = self.0.iter().find(|(known, _)| *known == test) {
            return mark;
        }
        let mark = arena.opaque(Node::Epsilon);
        self.0.push((test, mark));
        mark
    }

    /// The label for the texts that `regex` matches whole, with its tests passed.
    pub(crate) fn resolve(&self, arena: &mut Arena, regex: Expr) -> Result<Expr, TooLarge> {
        if self.0.is_empty() {
            return Ok(regex);
        }
        let cursor = arena.opaque(Node::Epsilon);
        let any = arena.set(&Symbols::all(arena.unit()));
        let text = arena.verbatim(Node::Repeat(any, 0, None));
        let mut nfas = Vec::new();
        for &(Test { side, body, .. }, _) in &self.0 {
            let context = arena.sequence(&match side {
                Side::Ahead => [text, cursor, body, text],
                Side::Behind => [text, body, cursor, text],
            });
            nfas.push(Nfa::of_expr(arena, context)?);
        }
        let main = Nfa::of_expr(arena, regex)?;

        let budget = &mut Budget::new(limits::PRODUCT_WORK);
        let classes = Classes::new(
            arena,
            &nfas.iter().chain([&main]).collect::<Vec<_>>(),
            budget,
        )?;
        let mut contexts = Map::new();
        for (nfa, &(test, mark)) in nfas.iter().zip(&self.0) {
            let dfa = Runs::new(nfa, &classes, cursor, &contexts).dfa(budget)?;
            contexts.insert(mark, Context::new(dfa, test, &classes));
        }
        let nfa = Runs::new(&main, &classes, cursor, &contexts).nfa(arena, budget)?;
        Ok(label(arena, nfa))
    }
}

/// The minimal DFA of a test's context. The class after the last is the cursor.
struct Context {
    dfa: Dfa,
    is_negative: bool,
    /// The state that accepts whatever follows.
    universal: Option<DfaState>,
}

impl Context {
    fn new(dfa: Dfa, test: Test, classes: &Classes) -> Self {
        let is_universal = |&state: &DfaState| {
            let row = &dfa.rows[state.index()];
            dfa.tags[state.index()].is_some()
                && row.len() == classes.count()
                && row.iter().all(|&(_, to)| to == state)
        };
        let universal = (0..dfa.states()).map(DfaState::at).find(is_universal);
        Self {
            dfa,
            is_negative: test.is_negative,
            universal,
        }
    }

    fn step(&self, state: DfaState, class: ClassId) -> DfaState {
        let row = self.dfa.rows.get(state.index());
        row.and_then(|row| follow(row, class)).unwrap_or(DEAD)
    }

    /// Whether an obligation in `state` is met, if the rest of the text no longer matters.
    fn verdict(&self, state: DfaState) -> Option<bool> {
        (state == DEAD || Some(state) == self.universal).then(|| self.is_met_at_end(state))
    }

    fn is_met_at_end(&self, state: DfaState) -> bool {
        let accepts = self
            .dfa
            .tags
            .get(state.index())
            .is_some_and(Option::is_some);
        accepts != self.is_negative
    }
}

/// A state of the NFA, together with what its tests know and still ask.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Run {
    state: NfaState,
    /// For each context, its state after the text so far.
    prefixes: Vec<DfaState>,
    /// (context, state), ascending.
    obligations: Vec<(usize, DfaState)>,
}

/// Where a run can go.
#[derive(Default)]
struct Moves {
    silent: Vec<NfaState>,
    /// (class, run)
    reading: Vec<(ClassId, NfaState)>,
    accepts: bool,
}

/// Numbers the runs of one NFA.
struct Runs<'a> {
    nfa: &'a Nfa,
    classes: &'a Classes,
    cursor: Expr,
    /// The tests that the NFA has an edge for.
    contexts: Vec<(Expr, &'a Context)>,
    numbers: Map<Run, NfaState>,
    runs: Vec<Run>,
}

impl<'a> Runs<'a> {
    fn new(nfa: &'a Nfa, classes: &'a Classes, cursor: Expr, all: &'a Map<Expr, Context>) -> Self {
        let labels = nfa.edges.iter().flatten().map(|&(label, _)| label);
        let used: Map<_, _> = labels
            .filter_map(|label| Some((label, all.get(&label)?)))
            .collect();
        Self {
            nfa,
            classes,
            cursor,
            contexts: used.into_iter().collect(),
            numbers: Map::new(),
            runs: Vec::new(),
        }
    }

    /// The moves of every run that can be reached. Run 0 starts.
    fn explore(mut self, budget: &mut Budget) -> Result<Vec<Moves>, TooLarge> {
        self.number(Run {
            state: NfaState(0),
            prefixes: vec![DfaState::START; self.contexts.len()],
            obligations: Vec::new(),
        });
        let mut all = Vec::new();
        while let Some(run) = self.runs.get(all.len()).cloned() {
            if self.runs.len() > limits::PRODUCT_STATES {
                return Err(TooLarge::States);
            }
            all.push(self.moves(&run, budget)?);
        }
        Ok(all)
    }

    fn number(&mut self, run: Run) -> NfaState {
        *self.numbers.get_or_insert(run, |run| {
            self.runs.push(run.clone());
            NfaState::at(self.runs.len() - 1)
        })
    }

    fn moves(&mut self, run: &Run, budget: &mut Budget) -> Result<Moves, TooLarge> {
        let cursor_class = ClassId(self.classes.count() as u32);
        let is_met =
            |&(index, state): &(usize, DfaState)| self.contexts[index].1.is_met_at_end(state);
        let accepts =
            self.nfa.tags[run.state.index()].is_some() && run.obligations.iter().all(is_met);
        let mut moves = Moves {
            accepts,
            ..Moves::default()
        };
        for &(label, state) in &self.nfa.edges[run.state.index()] {
            let classes = self.classes.of(label);
            budget.spend(
                (1 + classes.len()) * (RUN_WORK + 2 * (run.prefixes.len() + run.obligations.len())),
            )?;
            let mut next = Run {
                state,
                ..run.clone()
            };
            if label == Expr::EPSILON {
                moves.silent.push(self.number(next));
            } else if label == self.cursor {
                moves.reading.push((cursor_class, self.number(next)));
            } else if let Some(index) = self.contexts.iter().position(|&(mark, _)| mark == label) {
                let copy = self.contexts[index]
                    .1
                    .step(run.prefixes[index], cursor_class);
                next.obligations.push((index, copy));
                moves.silent.extend(self.settle(next));
            } else {
                for &class in classes {
                    let read = self.read(next.clone(), class);
                    moves
                        .reading
                        .extend(self.settle(read).map(|run| (class, run)));
                }
            }
        }
        Ok(moves)
    }

    fn read(&self, mut run: Run, class: ClassId) -> Run {
        for (state, (_, context)) in run.prefixes.iter_mut().zip(&self.contexts) {
            *state = context.step(*state, class);
        }
        for (index, state) in &mut run.obligations {
            *state = self.contexts[*index].1.step(*state, class);
        }
        run
    }

    /// Drops the obligations that are met for good, or the run if one has failed for good.
    fn settle(&mut self, mut run: Run) -> Option<NfaState> {
        let verdict = |&(index, state): &(usize, DfaState)| self.contexts[index].1.verdict(state);
        if run.obligations.iter().any(|it| verdict(it) == Some(false)) {
            return None;
        }
        run.obligations.retain(|it| verdict(it).is_none());
        sort(&mut run.obligations);
        run.obligations.dedup();
        Some(self.number(run))
    }

    fn nfa(self, arena: &mut Arena, budget: &mut Budget) -> Result<Nfa, TooLarge> {
        let mut labels = Edges::new(arena, self.classes);
        let mut nfa = Nfa {
            starts: vec![NfaState(0)],
            ..Nfa::default()
        };
        for moves in self.explore(budget)? {
            let mut edges = labels.of(moves.reading);
            edges.extend(moves.silent.iter().map(|&to| (Expr::EPSILON, to)));
            nfa.edges.push(edges);
            nfa.tags.push(moves.accepts.then_some(TagId::ONLY));
        }
        Ok(nfa.trimmed())
    }

    /// The subset construction. It is written out here because the cursor is no symbol of an [`Nfa`].
    fn dfa(self, budget: &mut Budget) -> Result<Dfa, TooLarge> {
        let runs = self.explore(budget)?;
        let mut subsets = Interner::default();
        let mut dfa = Dfa::default();
        subsets.intern(&closure(&runs, vec![NfaState(0)], budget)?);
        while dfa.states() < subsets.len() {
            if subsets.len() > limits::PRODUCT_STATES {
                return Err(TooLarge::States);
            }
            let members = subsets.key(dfa.states()).clone();
            let members = || members.iter().map(|&run| &runs[run as usize]);
            let mut moves: Vec<_> = members()
                .flat_map(|moves| &moves.reading)
                .copied()
                .collect();
            sort(&mut moves);
            let mut row = Vec::new();
            for moves in moves.chunk_by(|left, right| left.0 == right.0) {
                let targets = closure(&runs, moves.iter().map(|&(_, to)| to).collect(), budget)?;
                row.push((moves[0].0, DfaState::at(subsets.intern(&targets).0)));
            }
            dfa.rows.push(row.into());
            dfa.tags
                .push(members().any(|moves| moves.accepts).then_some(TagId::ONLY));
        }
        Ok(dfa.minimized())
    }
}

/// The runs that silent moves lead to from `pending`, ascending.
fn closure(
    runs: &[Moves],
    mut pending: Vec<NfaState>,
    budget: &mut Budget,
) -> Result<Vec<u32>, TooLarge> {
    let mut seen = Set::new();
    while let Some(run) = pending.pop() {
        budget.spend(RUN_WORK)?;
        if seen.insert(run.0) {
            pending.extend(&runs[run.index()].silent);
        }
    }
    Ok(seen.into_iter().collect())
}
