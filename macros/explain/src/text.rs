//! Text in which our own words are kept apart from the user's, so that the user's can be escaped.

#[derive(Clone, Debug)]
pub enum Span {
    /// Our own words, which hold no markup.
    Words(String),
    /// An expression, or part of a formula.
    Code(String),
    /// A state's name, which a page can set apart from the symbols beside it.
    State(String),
}

#[derive(Clone, Debug, Default)]
pub struct Text(pub Vec<Span>);

impl Text {
    pub fn words(self, words: impl Into<String>) -> Self {
        self.then(Span::Words(words.into()))
    }

    pub fn code(self, code: impl Into<String>) -> Self {
        self.then(Span::Code(code.into()))
    }

    pub fn then(mut self, more: impl Into<Self>) -> Self {
        self.0.extend(more.into().0);
        self
    }

    /// The characters alone.
    pub fn plain(&self) -> String {
        self.0.iter().map(Span::as_str).collect()
    }
}

impl Span {
    fn as_str(&self) -> &str {
        let (Self::Words(text) | Self::Code(text) | Self::State(text)) = self;
        text
    }
}

impl From<Span> for Text {
    fn from(span: Span) -> Self {
        Self(vec![span])
    }
}

impl From<&'static str> for Text {
    fn from(words: &'static str) -> Self {
        Self::default().words(words)
    }
}
