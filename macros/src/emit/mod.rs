//! Writes a struct and its items.
//!
//! All but the struct goes in an unnamed constant, where `__nfa` is the runtime. No module is made, so
//! types declared inside a function stay in scope.

mod ast;
mod diagnostics;
mod matcher;
mod pattern;
mod table;

use nfa2regex_engine::{Unit, explain};
use nfa2regex_front::syntax::Item;
use nfa2regex_front::{Diagnostics, Machine};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

pub use diagnostics::errors;

use crate::build::Built;
use crate::call::Origins;

/// The user's own names and types, as tokens that keep their spans.
struct Names {
    name: Ident,
    unit: Unit,
    symbol_type: TokenStream,
    token_type: Option<TokenStream>,
    /// By symbol.
    variants: Vec<Ident>,
    /// The expression of each distinct tag, or `None` for `skip`.
    tags: Vec<Option<TokenStream>>,
    /// After an error the items answer for the empty automaton, which would fail a user's own `const`
    /// assertions. This statement makes a constant depend on the errors, so rustc does not evaluate it.
    guard: Option<TokenStream>,
}

impl Names {
    fn new(origins: &Origins, item: &Item, built: &Built, diagnostics: &Diagnostics) -> Self {
        let tags = built.machine.tags.distinct.iter();
        Self {
            name: origins.ident(&item.name),
            unit: item.unit,
            symbol_type: match &item.symbol_type {
                Some(path) => origins.code(path),
                None if item.unit == Unit::Byte => quote!(::core::primitive::u8),
                None => quote!(::core::primitive::char),
            },
            token_type: item.token_type.as_ref().map(|code| origins.code(code)),
            variants: built
                .machine
                .variants
                .iter()
                .map(|name| origins.ident(name))
                .collect(),
            tags: tags.map(|tag| Some(origins.code(tag.token()?))).collect(),
            guard: diagnostics
                .has_errors()
                .then(|| quote!(let () = __NFA_CHECKED;)),
        }
    }
}

pub fn item(
    origins: &Origins,
    item: &Item,
    mut built: Built,
    diagnostics: &Diagnostics,
) -> TokenStream {
    let attributes = |wanted: fn(&str) -> bool| {
        let attributes = item.attributes.iter().filter(move |(word, _)| wanted(word));
        attributes.map(|(_, code)| origins.code(code))
    };
    let all = attributes(|_| true);
    let inherited = attributes(|word| word == "cfg" || word == "allow");
    let deprecated = attributes(|word| word == "deprecated")
        .next()
        .map(|_| quote!(#[allow(deprecated)]));
    let visibility = item.visibility.as_ref().map(|code| origins.code(code));

    let options = &item.options.conversion;
    let conversion = built.pattern.as_ref().map(|pattern| &pattern.conversion);
    let Machine {
        algebra, automaton, ..
    } = &mut built.machine;
    let docs = explain::rustdoc(algebra, automaton, conversion, options);
    let explained = conversion.filter(|_| options.explain);
    let explanation = explained.map(|it| explain::explanation(algebra, automaton, it, options));

    let names = Names::new(origins, item, &built, diagnostics);
    let name = &names.name;
    let krate = origins.krate();
    let errors = errors(origins, diagnostics);
    let warnings = diagnostics::warnings(origins, diagnostics);
    let pattern = built
        .pattern
        .as_ref()
        .map(|pattern| pattern::items(&names, &built.machine.algebra, pattern, explanation));
    let matcher = matcher::items(&names, &built.matcher);
    let table = table::items(&names, &built.matcher);
    quote! {
        #(#all)*
        #[doc = ""]
        #[doc = #docs]
        #visibility struct #name;

        #(#inherited)*
        const _: () = {
            const __NFA_CHECKED: () = { #errors };
            #warnings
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
