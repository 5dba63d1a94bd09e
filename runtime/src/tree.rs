//! The nodes of a large `AST`, which generated code decodes from bytes at compile time.

use crate::encoding::Writer;

/// The variants of [`Regex`](crate::Regex). Children are named by their number, and by which of
/// the runs of that length they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TreeNode {
    Empty,
    Epsilon,
    Symbol(u32),
    Class(usize),
    Concat {
        run: usize,
        len: usize,
    },
    Alt {
        run: usize,
        len: usize,
    },
    Repeat {
        run: usize,
        min: u32,
        max: Option<u32>,
    },
}

impl TreeNode {
    /// A byte for the kind, and three numbers.
    pub const ENCODED_LEN: usize = 13;

    /// This calls nothing, since a call costs rustc's interpreter more than all the rest.
    pub const fn read(bytes: &[u8; Self::ENCODED_LEN]) -> Self {
        let [kind, a0, a1, a2, a3, b0, b1, b2, b3, c0, c1, c2, c3] = *bytes;
        let a = a0 as u32 | (a1 as u32) << 8 | (a2 as u32) << 16 | (a3 as u32) << 24;

        let b = b0 as u32 | (b1 as u32) << 8 | (b2 as u32) << 16 | (b3 as u32) << 24;
        let c = c0 as u32 | (c1 as u32) << 8 | (c2 as u32) << 16 | (c3 as u32) << 24;
        match kind {
            0 => Self::Empty,
            1 => Self::Epsilon,
            2 => Self::Symbol(a),
            3 => Self::Class(a as usize),
            4 => Self::Concat {
                run: a as usize,
                len: b as usize,
            },
            5 => Self::Alt {
                run: a as usize,
                len: b as usize,
            },
            _ => Self::Repeat {
                run: a as usize,
                min: b,
                max: if kind == 6 { None } else { Some(c) },
            },
        }
    }

    pub fn write(self, to: &mut Writer) {
        let (kind, numbers) = match self {
            Self::Empty => (0, [0; 3]),
            Self::Epsilon => (1, [0; 3]),
            Self::Symbol(symbol) => (2, [symbol as usize, 0, 0]),
            Self::Class(index) => (3, [index, 0, 0]),
            Self::Concat { run, len } => (4, [run, len, 0]),
            Self::Alt { run, len } => (5, [run, len, 0]),
            Self::Repeat {
                run,
                min,
                max: None,
            } => (6, [run, min as usize, 0]),
            Self::Repeat {
                run,
                min,
                max: Some(max),
            } => (7, [run, min as usize, max as usize]),
        };
        to.array(&[kind]);
        numbers.into_iter().for_each(|number| to.number(number));
    }
}

/// The pattern for an encoded symbol below 256. Most nodes are one, and this spares them a call.
#[doc(hidden)]
#[macro_export]
macro_rules! small_symbol {
    ($byte:ident) => {
        [2, $byte, 0, 0, 0, ..]
    };
}
