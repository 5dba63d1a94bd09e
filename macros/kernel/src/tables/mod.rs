//! Reads each table back as the runtime does, and proves it right.
//!
//! Two DFAs accept the same words, with the same tags, if some function takes the states of one to those
//! of the other, and keeps the start, every move and every tag. Looking for that function is one pass
//! over the moves. It is done for each arrow below:
//!
//! ```text
//! subsets  ->  minimal DFA  ->  TABLE's rows  ->  the matcher, the lexer's table, and its code
//! ```
//!
//! The runtime treats the bytes of a class alike, so one byte stands for each.

mod context;
mod determinize;
mod encoded;
mod forms;
mod keywords;
mod positions;
mod rows;
mod shortcuts;
mod tree;

use nfa2regex_common::collections::Set;

pub use context::{Condition, Decisions, Rule};
pub use determinize::Determinized;
pub use encoded::{Arm, Block, Code, Jump, Lexer, Matcher, Rows, written};
pub use nfa2regex_runtime::accelerator::Accelerator;
pub use nfa2regex_runtime::encoding::Action;
pub use nfa2regex_runtime::tree::TreeNode;
pub use positions::prove_positions;
pub use rows::Proved;
pub use tree::Tree;

/// What is wrong with a table.
type Outcome = Result<(), String>;

fn require(holds: bool, fault: &str) -> Outcome {
    if holds { Ok(()) } else { Err(fault.to_owned()) }
}

/// A function on states that is found as the search goes.
struct Image {
    of: Vec<Option<usize>>,
    pending: Vec<(usize, usize)>,
}

impl Image {
    fn new(states: usize) -> Self {
        Self {
            of: vec![None; states],
            pending: Vec::new(),
        }
    }

    fn map(&mut self, state: usize, image: usize) -> Outcome {
        match self.of[state] {
            Some(known) if known == image => {}
            Some(_) => return Err("a move leads to the wrong state".to_owned()),
            None => {
                self.of[state] = Some(image);
                self.pending.push((state, image));
            }
        }
        Ok(())
    }
}

/// The first of `bytes` for each distinct key.
fn representatives<K: Ord>(bytes: impl Iterator<Item = u8>, key: impl Fn(u8) -> K) -> Vec<u8> {
    let mut seen = Set::new();
    bytes.filter(|&byte| seen.insert(key(byte))).collect()
}
