//! Maps the front end's places back to the compiler's spans, so that an error points at the right tokens.

use nfa2regex_front::syntax::{Code, Name, Token};
use nfa2regex_front::{Place, SourceId, Sources};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

/// The call and the files that it read: everywhere that a [`Place`] can be.
pub struct Origins<'a> {
    /// The path of `nfa2regex`.
    pub krate: &'a TokenStream,
    pub tokens: &'a [Token],
    pub sources: &'a Sources,
}

impl Origins<'_> {
    /// The first and last token at `place`, since stable Rust cannot join spans. A place in a file
    /// is shown at the file's path.
    pub fn spans(&self, mut place: Place) -> [Span; 2] {
        while let Some(file) = self.sources.get(place.source) {
            place = file.origin;
        }
        let tokens = &self.tokens[place.range()];
        [tokens.first(), tokens.last()].map(|token| {
            token
                .and_then(|it| it.tree.as_ref())
                .map_or(Span::call_site(), TokenTree::span)
        })
    }

    /// `path:line: `, for a place in a file.
    pub fn prefix(&self, place: Place) -> String {
        let file = self.sources.get(place.source);
        file.map(|file| format!("{}:{}: ", file.name, file.line_at(place.start)))
            .unwrap_or_default()
    }

    pub fn ident(&self, name: &Name) -> Ident {
        match self
            .tokens
            .get(name.place.start)
            .and_then(|it| it.tree.as_ref())
        {
            Some(TokenTree::Ident(ident))
                if name.place.source == SourceId::CALL
                    && ident.to_string().trim_start_matches("r#") == name.text =>
            {
                ident.clone()
            }
            _ => Ident::new(&name.text, self.spans(name.place)[0]),
        }
    }

    /// Code from a file has the span of the file's path.
    pub fn code(&self, code: &Code) -> TokenStream {
        let at_path = |mut tree: TokenTree| {
            if code.place.source != SourceId::CALL {
                tree.set_span(self.spans(code.place)[0]);
            }
            tree
        };
        code.tokens.clone().into_iter().map(at_path).collect()
    }
}
