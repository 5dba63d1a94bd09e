//! The procedural macro behind `nfa2regex::nfa!`. Depend on `nfa2regex` instead.
//!
//! `call` hands the compiler's tokens to the front end, `build` has it make what each struct holds,
//! and `emit` writes that, and any diagnostics, as tokens.

mod build;
mod call;
mod emit;
mod host;
#[cfg(test)]
mod tests;

use nfa2regex_front::syntax::{self, Entry};
use nfa2regex_front::{Place, Session};
use proc_macro2::{TokenStream, TokenTree};

use call::Call;
use host::Cargo;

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
    let call = Call::new(krate, input);
    let mut cargo = Cargo::default();
    let mut session = Session::new(&mut cargo);
    let mut output = TokenStream::new();
    let mut entries = syntax::call(&call.tokens, Place::CALL)
        .into_iter()
        .peekable();
    while let Some((entry, mut diagnostics)) = entries.next() {
        match entry {
            Entry::Struct(mut item) => {
                let machine = session.check(&mut item, &mut diagnostics);
                if entries.peek().is_some() {
                    session.remember(&item, &machine);
                }
                let built = build::build(&mut session, &mut item, machine, &mut diagnostics);
                output.extend(emit::item(
                    &call.with(&session.sources),
                    &item,
                    built,
                    &diagnostics,
                ));
                continue;
            }
            Entry::Let(name, label) => session.define(&name, label, &mut diagnostics),
            Entry::Broken => {}
        }
        output.extend(emit::errors(&call.with(&session.sources), &diagnostics));
    }
    output.extend(cargo.dependencies());
    output
}
