//! From the compiler's tokens to the front end's, and from the front end's places back to spans.

use nfa2regex_front::syntax::{Code, Delimiter, Name, Token, TokenKind};
use nfa2regex_front::{Place, SourceId, Sources};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};

/// The input of one call.
pub struct Call {
    /// The path of `nfa2regex`.
    krate: TokenStream,
    pub tokens: Vec<Token>,
    /// What each of `tokens` was made from.
    trees: Vec<TokenTree>,
}

impl Call {
    pub fn new(krate: TokenStream, input: TokenStream) -> Self {
        let mut tokens: Vec<Token> = Vec::new();
        let mut trees = Vec::new();
        // The rest of each open stream, and the index of its first token.
        let mut open = vec![(input.into_iter(), 0)];
        while let Some((rest, first)) = open.last_mut() {
            let Some(tree) = rest.next() else {
                let inside = tokens.len() - *first;
                if let Some(group) = first.checked_sub(1)
                    && let TokenKind::Group(_, len) = &mut tokens[group].kind
                {
                    *len = inside;
                }
                open.pop();
                continue;
            };
            let kind = match &tree {
                TokenTree::Ident(ident) => TokenKind::Ident(ident.to_string()),
                TokenTree::Punct(punct) => TokenKind::Punct(punct.as_char()),
                TokenTree::Literal(literal) => TokenKind::Literal(literal.to_string()),
                TokenTree::Group(group) => {
                    open.push((group.stream().into_iter(), tokens.len() + 1));
                    TokenKind::Group(delimiter(group.delimiter()), 0)
                }
            };
            tokens.push(Token {
                kind,
                place: Place::token(tokens.len()),
            });
            trees.push(tree);
        }
        Self {
            krate,
            tokens,
            trees,
        }
    }

    pub fn with<'a>(&'a self, sources: &'a Sources) -> Origins<'a> {
        Origins {
            call: self,
            sources,
        }
    }
}

fn delimiter(delimiter: proc_macro2::Delimiter) -> Delimiter {
    match delimiter {
        proc_macro2::Delimiter::Parenthesis => Delimiter::Parenthesis,
        proc_macro2::Delimiter::Bracket => Delimiter::Bracket,
        proc_macro2::Delimiter::Brace => Delimiter::Brace,
        proc_macro2::Delimiter::None => Delimiter::Invisible,
    }
}

/// The call and the files that it read: everywhere that a [`Place`] can be.
pub struct Origins<'a> {
    call: &'a Call,
    sources: &'a Sources,
}

impl Origins<'_> {
    pub fn krate(&self) -> &TokenStream {
        &self.call.krate
    }

    /// The first and last token at `place`, since stable Rust cannot join spans. A place in a file
    /// is shown at the file's path.
    pub fn spans(&self, mut place: Place) -> [Span; 2] {
        while let Some(file) = self.sources.get(place.source) {
            place = file.origin;
        }
        let trees = &self.call.trees[place.range()];
        [trees.first(), trees.last()].map(|tree| tree.map_or(Span::call_site(), TokenTree::span))
    }

    /// `path:line: `, for a place in a file.
    pub fn prefix(&self, place: Place) -> String {
        let file = self.sources.get(place.source);
        file.map(|file| format!("{}:{}: ", file.name, file.line_at(place.start)))
            .unwrap_or_default()
    }

    pub fn ident(&self, name: &Name) -> Ident {
        match self.call.trees.get(name.place.start) {
            Some(TokenTree::Ident(ident))
                if name.place.source == SourceId::CALL
                    && ident.to_string().trim_start_matches("r#") == name.text =>
            {
                ident.clone()
            }
            _ => Ident::new(&name.text, self.spans(name.place)[0]),
        }
    }

    pub fn code(&self, code: &Code) -> TokenStream {
        if code.place.source != SourceId::CALL {
            let [span, _] = self.spans(code.place);
            let unreadable = format!("{}`{}` is not Rust", self.prefix(code.place), code.text);
            let tokens = code
                .text
                .parse()
                .unwrap_or_else(|_| quote::quote!(::core::compile_error!(#unreadable)));
            let at_path = |mut tree: TokenTree| {
                tree.set_span(span);
                tree
            };
            return tokens.into_iter().map(at_path).collect();
        }
        let mut trees = Vec::new();
        let mut index = code.place.start;
        while index < code.place.end {
            trees.push(self.call.trees[index].clone());
            index += self.call.tokens[index].extent();
        }
        trees.into_iter().collect()
    }
}
