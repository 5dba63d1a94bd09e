//! Proves that the faster tables of the matcher and the lexer agree with `TABLE`, by running the runtime's own
//! code.

use nfa2regex_runtime::lexer::table::{DEAD, Sparse};
use nfa2regex_runtime::lexer::{Contexts, Keywords};
use nfa2regex_runtime::matcher::{Dense, Shift};

use super::{Image, Outcome, Proved, representatives, require};
use crate::tables::{Action, Block, Code, Jump, Lexer, Matcher};

/// A DFA over bytes, as the runtime runs it.
struct Form<'a> {
    start: usize,
    dead: usize,
    /// Equal for the bytes that it treats alike.
    class: &'a dyn Fn(u8) -> u64,
    step: &'a dyn Fn(usize, u8) -> usize,
    has_action: &'a dyn Fn(usize, Action) -> bool,
}

impl Proved<'_> {
    pub fn matcher(&self, matcher: &Matcher) -> Outcome {
        match matcher {
            Matcher::Shift(bytes) => self.shift(&Shift::read(bytes)),
            Matcher::Dense(bytes) => self.dense(&Dense::read(bytes)),
            Matcher::Simulation { .. } => Err("it is no DFA".to_owned()),
        }
    }

    pub fn lexer(&self, lexer: &Lexer) -> Outcome {
        let sparse = Sparse::read(&lexer.sparse, Contexts::read(&self.rows.contexts));
        let image = self.image(&Form {
            start: sparse.start,
            dead: DEAD,
            class: &|byte| sparse.classes[byte as usize].into(),
            step: &|state, byte| sparse.step(state, byte),
            has_action: &|state, action| sparse.action(state) == action,
        })?;
        for (state, own) in image.iter().enumerate() {
            if let Some(accelerator) = own.and_then(|own| sparse.accelerator(own)) {
                self.accelerator(state, accelerator)?;
            }
        }
        let Some(code) = &lexer.code else {
            return Ok(());
        };
        require(
            code.blocks[0].state == self.rows.start,
            "its code starts in the wrong state",
        )?;
        if let Some(keywords) = &code.keywords {
            let arms = code.blocks.iter().flat_map(|block| &block.arms);
            let to_keywords = arms.filter(|arm| arm.jump == Jump::Keywords);
            let initials: Vec<_> = to_keywords.flat_map(|arm| arm.bytes.clone()).collect();
            self.keywords(&Keywords::read(keywords), &initials)?;
        }
        code.blocks
            .iter()
            .try_for_each(|block| self.block(code, block, &image))
    }

    fn shift(&self, shift: &Shift) -> Outcome {
        let image = self.image(&Form {
            start: shift.start,
            dead: Shift::DEAD,
            class: &|byte| u64::from_le_bytes(shift.rows[byte as usize]),
            step: &|state, byte| shift.step(state, byte),
            has_action: &|state, action| shift.accepts(&state) == (action != Action::Reject),
        })?;
        self.shortcuts(shift.shortcuts, &image)
    }

    fn dense(&self, dense: &Dense) -> Outcome {
        let image = self.image(&Form {
            start: dense.start,
            dead: Dense::DEAD,
            class: &|byte| dense.classes[byte as usize].into(),
            step: &|state, byte| dense.step(state, byte),
            has_action: &|state, action| dense.accepts(&state) == (action != Action::Reject),
        })?;
        let bytes = representatives(0..=u8::MAX, |byte| dense.classes[byte as usize]);
        for &state in image.iter().flatten().filter(|_| !dense.pairs.is_empty()) {
            for &first in &*bytes {
                let between = dense.step(state, first);
                for &second in &*bytes {
                    require(
                        dense.step_twice(state, first, second) == dense.step(between, second),
                        "a pair of bytes leads to the wrong state",
                    )?;
                }
            }
        }
        self.shortcuts(dense.shortcuts, &image)
    }

    /// The state of `form` for each state of the rows.
    fn image(&self, form: &Form) -> Result<Vec<Option<usize>>, String> {
        let bytes = representatives(0..=u8::MAX, |byte| {
            (self.rows.classes[byte as usize], (form.class)(byte))
        });
        let mut image = Image::new(self.rows.states());
        image.map(0, form.dead)?;
        image.map(self.rows.start, form.start)?;
        while let Some((state, own)) = image.pending.pop() {
            require(
                (form.has_action)(own, self.rows.action(state)),
                "a state has the wrong tag",
            )?;
            for &byte in &*bytes {
                image.map(self.step(state, byte), (form.step)(own, byte))?;
            }
        }
        Ok(image.of)
    }

    /// That a block does what its state does, given that the blocks which it jumps to do.
    fn block(&self, code: &Code, block: &Block, image: &[Option<usize>]) -> Outcome {
        const FAULT: &str = "its code makes a wrong move";
        let state = block.state;
        let mut is_handled = [false; 256];
        if let Some(accelerator) = block.accelerator {
            self.accelerator(state, accelerator)?;
            is_handled = std::array::from_fn(|byte| accelerator.contains(byte as u8));
        }
        for arm in &block.arms {
            for &byte in &arm.bytes {
                let next = self.step(state, byte);
                is_handled[byte as usize] = true;
                let is_right = match arm.jump {
                    Jump::Inside(to) | Jump::Break(to) | Jump::Continue(to) => {
                        code.blocks[to].state == next
                    }
                    Jump::Table(own) => image[next] == Some(own as usize),
                    Jump::Unread(own) => image[state] == Some(own as usize),
                    Jump::Keywords => state == self.rows.start && code.keywords.is_some(),
                };
                require(is_right, FAULT)?;
            }
        }
        let (other, action) = match block.defers_to.map(|other| code.blocks[other].state) {
            Some(other) => (other, self.rows.action(other)),
            None => (0, block.action),
        };
        let mut rest = (0..=u8::MAX).filter(|&byte| !is_handled[byte as usize]);
        require(
            action == self.rows.action(state)
                && rest.all(|byte| self.step(state, byte) == self.step(other, byte)),
            FAULT,
        )
    }
}
