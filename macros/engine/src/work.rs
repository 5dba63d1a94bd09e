//! Says how much work each operation on expressions counts for.
//!
//! The unit is one look-up of a short key in a hash table, somewhat under a microsecond unoptimised. The
//! other charges are estimates in that unit. They need only keep work in proportion to time, since they
//! decide when a search stops and never whether a pattern is right.

/// Finding a node, or a remembered result.
pub const LOOKUP: usize = 1;
/// Building a key from a list of operands, and looking it up.
pub const CALL: usize = 2;
/// Copying and scanning this many factors of a concatenation costs one look-up.
pub const FACTORS_PER_LOOKUP: usize = 4;
/// Holding a loop against the factors on either side.
pub const LOOP: usize = 2;
/// One branch's share of sorting a union.
pub const BRANCH: usize = 2;
/// Adding one set to a union of sets.
pub const SET: usize = 4;
