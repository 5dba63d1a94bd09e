//! Plans a lexer's *direct code*, which is generated `match` statements in place of a table. Only the states
//! nearest the start get such code.
//!
//! The position in the code stands for the state, so a step reads no table, and each state's branch
//! is predicted on its own. Rust has no `goto`, so the plan says how each move is made without one:
//!
//! - a state with only one predecessor is written *inside* it;
//! - one that several lead to is written *after* a labelled block that holds them, and they `break` to it;
//! - a move back to a state that the code is inside is a `continue`;
//! - any other move, any state past the limit, and any character of several bytes is left to the table.
//!
//! A branch on a letter is seldom predicted. So where it can, the start state hands a whole name to the table
//! of keywords, and the states inside keywords get no code. Otherwise they get code only if they all fit, and
//! are left to the table if they do not, since its step has no branch.
//!
//! ```text
//! "if" | [a-z]+       'name: { match byte { 'i' => match byte { 'f' => ..., _ => break 'name },
//!                                           'a'..='z' => break 'name,
//!                                           _ => return Reject } }
//!                     pass over [a-z]*; return Name
//! ```
//!
//! After `i`, every byte but `f` does what it does in any name. So that block tests only for `f`, and
//! *defers* to the name's block for the rest, without reading the byte.
//!
//! The plan is not trusted: the kernel compares each block with its state's row. Planning costs a pass over the
//! 256 bytes for each state that gets code, and the code's size is bounded by the limits below.

use nfa2regex_common::collections::{Map, Set, sort_by_key};
use nfa2regex_kernel::tables::{Accelerator, Arm, Block, Code, Jump};

use super::table::Table;

/// The most states that get code. It covers a programming language's lexer, and compiles in a second.
const MAX_BLOCKS: usize = 256;
/// No state further from the start gets code, which bounds its nesting and the recursion here.
const MAX_DEPTH: usize = 12;
/// Names, strings and line comments all reach their loops within this many bytes. The loops further on are
/// functions of their own, which keeps `next` small enough to be inlined into a parser.
const NEAR: usize = 2;
/// The most states that are written after a block, each of which nests all before it one deeper.
const MAX_JOINS: usize = 32;

/// A state's moves, before it is known how each is made.
struct Moves {
    accelerator: Option<Accelerator>,
    /// The bytes that lead to each state.
    arms: Map<usize, Vec<u8>>,
    defers_to: Option<usize>,
}

impl Moves {
    fn without(self, bytes: &[u8]) -> Self {
        let mut arms = Map::new();
        for (target, mut own) in self.arms {
            own.retain(|byte| !bytes.contains(byte));
            if !own.is_empty() {
                arms.insert(target, own);
            }
        }
        Self { arms, ..self }
    }

    fn targets(&self) -> impl Iterator<Item = usize> {
        self.arms.keys().copied().chain(self.defers_to)
    }
}

impl Table {
    /// `numbers` gives each state's number in the sparse table.
    pub(super) fn code(&self, numbers: &[u32]) -> Code {
        let (initials, keywords) = self.keywords().unzip();
        let initials = initials.unwrap_or_default();
        let mut moves = self.nearest_states(&initials, true);
        if moves.len() == MAX_BLOCKS {
            moves = self.nearest_states(&initials, false);
        }
        let mut order = Order::default();
        order.visit(self.start as usize, &moves, 0);

        let mut entries = Map::<usize, usize>::new();
        for (&state, moves) in moves
            .iter()
            .filter(|(state, _)| order.finished.contains_key(state))
        {
            for target in moves
                .targets()
                .filter(|&target| order.is_forward(state, target))
            {
                // A block is never inside one that defers to it.
                *entries.get_or_default(target) += 1 + usize::from(moves.defers_to == Some(target));
            }
        }
        let mut joins: Vec<_> = entries
            .iter()
            .filter(|&(_, &count)| count > 1)
            .map(|(&state, _)| state)
            .collect();
        sort_by_key(&mut joins, |state| std::cmp::Reverse(entries[state]));
        joins.truncate(MAX_JOINS);
        sort_by_key(&mut joins, |state| std::cmp::Reverse(order.finished[state]));
        let top_level: Vec<_> = [self.start as usize].into_iter().chain(joins).collect();

        let mut planner = Planner {
            table: self,
            numbers,
            moves,
            order,
            near: self.near_states(),
            entries,
            top_level,
            blocks: Vec::new(),
            open: Vec::new(),
        };
        planner.blocks = planner
            .top_level
            .iter()
            .map(|&state| planner.empty_block(state))
            .collect();
        for block in 0..planner.top_level.len() {
            planner.fill(block);
        }
        if keywords.is_some() {
            planner.blocks[0].arms.push(Arm {
                bytes: initials,
                jump: Jump::Keywords,
            });
        }
        Code {
            keywords,
            top_level: planner.top_level.len(),
            blocks: planner.blocks,
        }
    }

    fn near_states(&self) -> Set<usize> {
        let mut near = Set::from_iter([self.start as usize]);
        for _ in 0..NEAR {
            let moves = near.iter().flat_map(|&state| self.row(state));
            near.extend(Vec::from_iter(moves.map(|&target| target as usize)));
        }
        near
    }

    /// The moves of the first states that a breadth-first search finds, but for those on `initials` from the start.
    fn nearest_states(&self, initials: &[u8], with_keywords: bool) -> Map<usize, Moves> {
        let mut found = Map::new();
        let mut queue = std::collections::VecDeque::from([self.start as usize]);
        while let Some(state) = queue.pop_front().filter(|_| found.len() < MAX_BLOCKS) {
            if state < self.boundary_states && !found.contains_key(&state) {
                let moves = if found.is_empty() {
                    self.moves(state, false).without(initials)
                } else {
                    self.moves(state, true)
                };
                let in_keyword = moves.defers_to.is_some();
                if with_keywords || !in_keyword {
                    queue.extend(moves.targets());
                    found.insert(state, moves);
                }
            }
        }
        found
    }

    fn moves(&self, state: usize, may_defer: bool) -> Moves {
        // Inside a keyword, all but a byte or two do what they do in any other name.
        let usual = self.usual_target(state);
        let differences = self.differences(state, usual);
        let row = self.row(state);
        let is_like_name = usual != state && self.actions[usual] == self.actions[state];
        // A name loops, and so never defers in its turn.
        let is_name = || self.accelerator(usual).is_some() && self.usual_target(usual) == usual;
        // An arm cannot say that there is no move, and a loop is better left to an accelerator.
        let leads_on = |&class: &usize| row[class] != 0 && row[class] as usize != state;
        let defers = may_defer && is_like_name && is_name() && differences.iter().all(leads_on);

        let accelerator = self.accelerator(state).filter(|_| !defers);
        let mut arms = Map::<usize, Vec<u8>>::new();
        for byte in 0..=u8::MAX {
            let class = usize::from(self.classes[usize::from(byte)]);
            let is_own = if defers {
                differences.contains(&class)
            } else {
                row[class] != 0
            };
            if is_own && !accelerator.is_some_and(|it| it.contains(byte)) {
                arms.get_or_default(row[class] as usize).push(byte);
            }
        }
        Moves {
            accelerator,
            arms,
            defers_to: defers.then_some(usual),
        }
    }
}

/// A depth-first search, in whose reverse finishing order every move goes forwards but those that close a loop.
#[derive(Default)]
struct Order {
    started: Set<usize>,
    finished: Map<usize, usize>,
}

impl Order {
    fn visit(&mut self, state: usize, all: &Map<usize, Moves>, depth: usize) {
        let Some(moves) = all
            .get(&state)
            .filter(|_| depth <= MAX_DEPTH && self.started.insert(state))
        else {
            return;
        };
        moves
            .targets()
            .for_each(|target| self.visit(target, all, depth + 1));
        self.finished.insert(state, self.finished.len());
    }

    fn is_forward(&self, state: usize, target: usize) -> bool {
        self.finished
            .get(&target)
            .is_some_and(|&rank| rank < self.finished[&state])
    }
}

struct Planner<'a> {
    table: &'a Table,
    numbers: &'a [u32],
    moves: Map<usize, Moves>,
    order: Order,
    /// The states within [`NEAR`] bytes of the start.
    near: Set<usize>,
    /// How many forward moves lead to each state.
    entries: Map<usize, usize>,
    /// The states of the first blocks.
    top_level: Vec<usize>,
    blocks: Vec<Block>,
    /// The blocks that the code is inside.
    open: Vec<usize>,
}

impl Planner<'_> {
    fn empty_block(&self, state: usize) -> Block {
        Block {
            state,
            accelerator: None,
            is_remote: !self.near.contains(&state),
            arms: Vec::new(),
            defers_to: None,
            action: self.table.actions[state],
        }
    }

    fn fill(&mut self, block: usize) {
        let state = self.blocks[block].state;
        self.open.push(block);
        let mut moves = self.moves.remove(&state).expect("a state has one block");
        let defers_to = moves.defers_to.and_then(|target| self.later_block(target));
        if defers_to.is_none() && moves.defers_to.is_some() {
            moves = self.table.moves(state, false);
        }
        let mut arms = Vec::new();
        let mut enters_character = false;
        for (target, bytes) in moves.arms {
            if target < self.table.boundary_states {
                let jump = self.jump(state, target);
                arms.push(Arm { bytes, jump });
            } else {
                enters_character = true;
            }
        }
        arms.extend(enters_character.then(|| Arm {
            bytes: (0x80..=u8::MAX).collect(),
            jump: Jump::Unread(self.numbers[state]),
        }));
        self.blocks[block] = Block {
            accelerator: moves.accelerator,
            arms,
            defers_to,
            ..self.empty_block(state)
        };
        self.open.pop();
    }

    /// The block of `state`, if it is written after the one that the code is inside.
    fn later_block(&self, state: usize) -> Option<usize> {
        self.top_level
            .iter()
            .position(|&other| other == state)
            .filter(|&block| block > self.open[0])
    }

    fn jump(&mut self, state: usize, target: usize) -> Jump {
        if let Some(&block) = self
            .open
            .iter()
            .find(|&&block| self.blocks[block].state == target)
        {
            return Jump::Continue(block);
        }
        if let Some(block) = self.later_block(target) {
            return Jump::Break(block);
        }
        let is_only_entry =
            self.order.is_forward(state, target) && self.entries.get(&target) == Some(&1);
        if is_only_entry && self.moves.contains_key(&target) {
            let block = self.blocks.len();
            self.blocks.push(self.empty_block(target));
            self.fill(block);
            return Jump::Inside(block);
        }
        Jump::Table(self.numbers[target])
    }
}
