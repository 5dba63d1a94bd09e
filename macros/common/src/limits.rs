//! The main limits on input, past which it is refused.
//!
//! Work is counted and never timed, so results do not depend on the machine. Some limits only stop a search
//! early, or cut a text short. Those are defined where they are used.

/// The most states in an automaton as written.
pub const STATES: usize = 50_000;
/// The most transitions in an automaton as written.
pub const TRANSITIONS: usize = 200_000;
/// The most edges once words, counts and other labels are spelt out.
pub const EDGES: usize = 1_000_000;
/// The most edges for one expression, such as a pattern that is read back.
pub const PATTERN_EDGES: usize = 2 * EDGES;
/// The most states that one `&`, `-`, `~` or regex with look-around builds.
pub const PRODUCT_STATES: usize = 100_000;
/// Steps allowed for building those: about two seconds, unoptimised.
pub const PRODUCT_WORK: usize = 20_000_000;
/// The most look-arounds in one regex, which is parsed again for each.
pub const LOOKAROUNDS: usize = 100;
/// The deepest brackets in a label, and the deepest nesting in a file.
pub const NESTING: usize = 128;
/// The deepest regex tree. This bounds every recursion over a regex.
pub const DEPTH: u32 = 512;
/// The most variants of an enum that one automaton names. The last byte stands for all the others.
pub const VARIANTS: usize = 255;
/// The default of `max_pattern_len`.
pub const PATTERN_LEN: usize = 100_000;
/// The work allowed for an elimination: for each character of `max_pattern_len`, each edge, and each
/// character of their labels. One that fits takes a fraction of this; one that explodes stops in seconds.
pub const ELIMINATION_WORK_PER_CHAR: usize = 20;
pub const ELIMINATION_WORK_PER_EDGE: usize = 200;
pub const ELIMINATION_WORK_PER_INPUT_CHAR: usize = 25;
/// The most subsets in the DFA that `search` eliminates on, beyond twice the NFA's states.
pub const SEARCH_SUBSETS: usize = 20_000;
/// Steps allowed for that DFA, and further steps for each state of the NFA.
pub const SEARCH_WORK: usize = 2_000_000;
pub const SEARCH_WORK_PER_STATE: usize = 260;
/// The default of `max_table_states`.
pub const TABLE_STATES: usize = 10_000;
/// The default of `max_table_states` for a lexer, which cannot do without its DFA.
pub const LEXER_STATES: usize = 50_000;
/// Steps allowed for building the DFA, and further steps for each state that it finds.
pub const TABLE_WORK: usize = 10_000_000;
pub const TABLE_WORK_PER_STATE: usize = 600;
/// Steps allowed for preparing to simulate the NFA instead.
pub const SIMULATION_WORK: usize = 60_000_000;
/// The most states for the matrix method, whose work is cubic.
pub const MATRIX_STATES: usize = 128;
/// The work allowed for it, for each character of `max_pattern_len`.
pub const MATRIX_WORK_PER_CHAR: usize = 30;
/// The most states and arrows in a picture that the command draws.
pub const PICTURE_STATES: usize = 120;
pub const PICTURE_ARROWS: usize = 360;
/// The largest file, in bytes.
pub const FILE_BYTES: usize = 4 << 20;
/// Steps allowed for writing out the rules of a grammar: about two seconds, unoptimised.
pub const GRAMMAR_WORK: usize = 1_000_000;
/// The largest matcher that simulates an NFA, in bytes.
pub const MATCHER_BYTES: usize = 32 << 20;
/// The most distinct tags in a lexer.
pub const TAGS: usize = 1_000;
/// Steps allowed for one proof or assertion: a few seconds, unoptimised.
pub const PROOF_WORK: usize = 30_000_000;

/// Steps that a computation may still take.
#[derive(Clone, Copy, Debug)]
pub struct Budget(usize);

/// A [`Budget`] ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

impl Budget {
    pub fn new(steps: usize) -> Self {
        Self(steps)
    }

    pub fn left(self) -> usize {
        self.0
    }

    pub fn grant(&mut self, steps: usize) {
        self.0 = self.0.saturating_add(steps);
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        if steps >= self.0 {
            self.0 = 0;
            return Err(Exhausted);
        }
        self.0 -= steps;
        Ok(())
    }
}
