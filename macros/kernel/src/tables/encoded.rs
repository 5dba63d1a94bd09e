//! The tables, as the bytes that go into generated code. The engine makes them, and the provers read them back.

use nfa2regex_runtime::accelerator::Accelerator;
use nfa2regex_runtime::encoding::{Action, Writer, number_at};

/// The table as `TABLE` holds it.
pub struct Rows {
    pub classes: [u8; 256],
    /// The bytes in a state's number.
    pub width: usize,
    pub class_count: usize,
    pub cells: Vec<u8>,
    pub actions: Vec<u8>,
    /// The runtime's `Contexts`, which the lexer shares.
    pub contexts: Vec<u8>,
    pub start: usize,
}

impl Rows {
    pub fn states(&self) -> usize {
        self.actions.len() / 2
    }

    /// The state after `state` on the bytes of `class`.
    pub fn cell(&self, state: usize, class: usize) -> usize {
        let cell = state * self.class_count + class;
        number_at(&self.cells, cell * self.width, self.width)
    }

    pub fn action(&self, state: usize) -> Action {
        Action::of([self.actions[2 * state], self.actions[2 * state + 1]])
    }
}

/// What `is_match` runs on. Each is named for the runtime's type that reads it.
pub enum Matcher {
    Shift(Vec<u8>),
    Dense(Vec<u8>),
    Simulation { words: usize, bytes: Vec<u8> },
}

/// What `tokens` runs on.
pub struct Lexer {
    pub sparse: Vec<u8>,
    /// The words that its failed scans take.
    pub words: usize,
    /// `None` over an enum.
    pub code: Option<Code>,
}

/// The code for a lexer. A block is named by its index.
pub struct Code {
    pub blocks: Vec<Block>,
    /// How many of them, from the start on, are written one after another. The rest are inside those.
    pub top_level: usize,
    /// The runtime's `Keywords`, if the first block jumps to them.
    pub keywords: Option<Vec<u8>>,
}

/// The code for one state.
pub struct Block {
    /// The state in the table of rows, which only the proof needs.
    pub state: usize,
    /// What to pass over first.
    pub accelerator: Option<Accelerator>,
    /// Whether few tokens get this far, so that its accelerator should take no room in the main code.
    pub is_remote: bool,
    /// The moves on the next byte.
    pub arms: Vec<Arm>,
    /// On any other byte, and at the end of the input: `None` to stop with `action`, or a block that
    /// does the same as this one there.
    pub defers_to: Option<usize>,
    pub action: Action,
}

pub struct Arm {
    /// They ascend.
    pub bytes: Vec<u8>,
    pub jump: Jump,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    Inside(usize),
    Break(usize),
    Continue(usize),
    /// To this state of the sparse table.
    Table(u32),
    /// To the block's own state in the sparse table, which then reads this byte.
    Unread(u32),
    /// To the table of keywords, which reads this byte and the rest of the name.
    Keywords,
}

/// What `write` writes.
pub fn written(write: impl FnOnce(&mut Writer)) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&mut Writer(&mut |part| bytes.extend_from_slice(part)));
    bytes
}
