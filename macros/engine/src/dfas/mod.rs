//! Measures and rebuilds minimal DFAs, for the search and for `split`.

mod cover;
mod relax;
#[cfg(test)]
mod tests;
mod uncounted;
mod walk;

pub use relax::relax;
pub use uncounted::uncounted;
pub use walk::{Lengths, arcs, is_empty, trimmed};
