//! An enum's variants as symbols.

use core::fmt;

/// The name of a variant: the leaf of a tree over an enum, if a label names a variant with data.
///
/// Such a variant has no one value that a tree could hold. This prints as the bare name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariantName(&'static str);

impl VariantName {
    #[doc(hidden)]
    pub const fn __new(name: &'static str) -> Self {
        Self(name)
    }

    /// The name, without its enum.
    pub const fn as_str(self) -> &'static str {
        self.0
    }
}

impl fmt::Display for VariantName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

impl fmt::Debug for VariantName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0)
    }
}

/// `<[(); CHECK] as Provided<T>>::Type` is `T`, unless the constant `CHECK` has an error in it. Then
/// rustc reports nothing about code that uses the type, and one mistake gives one error.
pub trait Provided<T> {
    type Type;
}

impl<T> Provided<T> for [(); 0] {
    type Type = T;
}
