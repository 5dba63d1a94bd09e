//! The procedural macro behind `nfa2regex::nfa!`. Depend on `nfa2regex` instead.
//!
//! The front end parses and checks the compiler's tokens. `build` then has it make each struct's pattern and
//! tables. `emit` writes those as tokens, along with any errors and warnings.

mod build;
mod emit;
mod host;
mod origins;
#[cfg(test)]
mod tests;

use nfa2regex_front::syntax::{self, Entry};
use nfa2regex_front::{Place, Session};
use proc_macro2::{TokenStream, TokenTree};

use host::Cargo;
use origins::Origins;

/// Expands `nfa!`, given the path to `nfa2regex` in brackets and then the user's tokens.
#[doc(hidden)]
#[proc_macro]
pub fn expand(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let mut tokens = TokenStream::from(input).into_iter();
    let Some(TokenTree::Group(krate)) = tokens.next() else {
        return quote::quote!(::core::compile_error!("use this macro through `nfa2regex::nfa!`");)
            .into();
    };
    expand_items(krate.stream(), tokens.collect()).into()
}

fn expand_items(krate: TokenStream, input: TokenStream) -> TokenStream {
    let tokens = syntax::flatten(input);
    let mut cargo = Cargo::default();
    let mut session = Session::new(&mut cargo);
    let mut output = TokenStream::new();
    let mut entries = syntax::call(&tokens, Place::CALL).into_iter().peekable();
    while let Some((entry, mut diagnostics)) = entries.next() {
        let mut built = None;
        match entry {
            Entry::Struct(mut item) => {
                let machine = session.check(&mut item, &mut diagnostics);
                if entries.peek().is_some() {
                    session.remember(&item, &machine);
                }
                built = Some((
                    build::build(&mut session, &mut item, machine, &mut diagnostics),
                    item,
                ));
            }
            Entry::Let(name, label) => session.define(&name, label, &mut diagnostics),
            Entry::Broken => {}
        }
        let origins = &Origins {
            krate: &krate,
            tokens: &tokens,
            sources: &session.sources,
        };
        output.extend(match built {
            Some((built, item)) => emit::item(origins, &item, built, &diagnostics),
            None => emit::errors(origins, &diagnostics),
        });
    }
    output.extend(cargo.dependencies());
    output
}
