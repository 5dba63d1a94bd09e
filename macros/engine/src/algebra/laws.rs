//! Names the laws that the constructors apply, so that `explain` can list those that were used.

use super::Algebra;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    Class,
    Prefix,
    Suffix,
    Plus,
    PlusOrNothing,
    Absorption,
    Denesting,
    StarNormalForm,
    Count,
    Alternation,
}

impl Law {
    const ALL: [Self; 10] = [
        Self::Class,
        Self::Prefix,
        Self::Suffix,
        Self::Plus,
        Self::PlusOrNothing,
        Self::Absorption,
        Self::Denesting,
        Self::StarNormalForm,
        Self::Count,
        Self::Alternation,
    ];

    pub fn formula(self) -> &'static str {
        match self {
            Self::Class => "class:             a|b = [ab]",
            Self::Prefix => "common prefix:     xy|xz = x(y|z)",
            Self::Suffix => "common suffix:     yx|zx = (y|z)x",
            Self::Plus => "sliding:           x(yx)*y = (xy)+",
            Self::PlusOrNothing => "star:              x+|ε = x*",
            Self::Absorption => "absorption:        x?x* = x*",
            Self::Denesting => "denesting:         x*(yx*)* = (x|y)*",
            Self::StarNormalForm => "star normal form:  (x*|y?)* = (x|y)*",
            Self::Count => "count:             (xx?)? = x{0,2}",
            Self::Alternation => "alternation:       (x(yx)*y?)? = (xy)*x?",
        }
    }
}

impl Algebra {
    pub(super) fn note(&mut self, law: Law) {
        self.laws |= 1 << law as u32;
    }

    /// The laws that `work` applies. Remembered results are set aside, since they would hide some.
    pub fn laws_in(&mut self, work: impl FnOnce(&mut Self)) -> Vec<Law> {
        let results = std::mem::take(&mut self.results);
        self.laws = 0;
        work(self);
        self.results = results;
        Law::ALL
            .into_iter()
            .filter(|&law| self.laws >> law as u32 & 1 == 1)
            .collect()
    }
}
