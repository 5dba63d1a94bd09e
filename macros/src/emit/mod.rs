//! Writes a struct and its items.
//!
//! All but the struct goes in an unnamed constant, where `__nfa` is the runtime. No module is made, so
//! types declared inside a function stay in scope.

mod ast;
mod matcher;
mod pattern;
mod table;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::build::Built;
use crate::check::Machine;
use crate::diagnostics::Diagnostics;
use crate::syntax::Item;

pub fn item(
    krate: &TokenStream,
    item: &Item,
    machine: &Machine,
    built: &Built,
    diagnostics: &Diagnostics,
) -> TokenStream {
    let Item {
        visibility, name, ..
    } = item;
    let attributes = |wanted: fn(&str) -> bool| {
        item.attributes
            .iter()
            .filter(move |(word, _)| wanted(word))
            .map(|(_, it)| it)
    };
    let (all, inherited) = (
        attributes(|_| true),
        attributes(|word| word == "cfg" || word == "allow"),
    );
    let deprecated = attributes(|word| word == "deprecated")
        .next()
        .map(|_| quote!(#[allow(deprecated)]));
    let docs = &built.docs;
    // After an error the items answer for the empty automaton, which would fail a user's own `const`
    // assertions. rustc evaluates no constant that depends on one with an error in it.
    let guard = diagnostics
        .has_errors()
        .then(|| quote!(let () = __NFA_CHECKED;));
    let (errors, warnings) = (diagnostics.errors(), diagnostics.warnings());
    // Cargo rebuilds when an included file changes.
    let file = machine.file.iter();
    let pattern = built
        .pattern
        .as_ref()
        .map(|pattern| pattern::items(item, machine, pattern));
    let (matcher, table) = (
        matcher::items(item, machine, &built.matcher, &guard),
        table::items(item, machine, &built.matcher, &guard),
    );
    quote! {
        #(#all)*
        #[doc = ""]
        #[doc = #docs]
        #visibility struct #name;

        #(#inherited)*
        const _: () = {
            const __NFA_CHECKED: () = { #errors };
            #warnings
            #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#file);)*
            #deprecated
            const _: () = {
                use #krate::__private as __nfa;
                #pattern
                #matcher
                #table
            };
        };
    }
}

fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}
