//! The procedural macro behind `nfa2regex::nfa!`. Depend on `nfa2regex` instead.
//!
//! Data flows one way: `syntax` parses tokens, `check` makes an automaton of them, `build` has the
//! engine convert and prove it, and `emit` writes tokens.

mod build;
mod check;
mod diagnostics;
mod emit;
mod suggest;
mod syntax;
#[cfg(test)]
mod tests;

use proc_macro2::{TokenStream, TokenTree};

use diagnostics::Diagnostics;

/// Expands `nfa!`, given the path to `nfa2regex` in brackets and then the user's tokens.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut tokens = TokenStream::from(input).into_iter();
    let Some(TokenTree::Group(krate)) = tokens.next() else {
        return quote::quote!(::core::compile_error!("use this macro through `nfa2regex::nfa!`");)
            .into();
    };
    expand_items(&krate.stream(), tokens.collect()).into()
}

fn expand_items(krate: &TokenStream, input: TokenStream) -> TokenStream {
    let mut cursor = syntax::Cursor::flat(input, proc_macro2::Span::call_site());
    let mut output = TokenStream::new();
    while !cursor.is_empty() {
        let mut diagnostics = Diagnostics::default();
        output.extend(match syntax::item(&mut cursor, &mut diagnostics) {
            Some(item) => {
                let mut machine = check::check(&item, &mut diagnostics);
                let built = build::build(&item, &mut machine, &mut diagnostics);
                emit::item(krate, &item, &machine, &built, &diagnostics)
            }
            None => diagnostics.errors(),
        });
    }
    output
}
