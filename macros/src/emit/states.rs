//! The enum that `states = Name` asks for.

use nfa2regex_common::abridge;
use nfa2regex_engine::tables;
use nfa2regex_front::{State, StateEnum};
use nfa2regex_kernel::{Symbols, Unit};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::{Names, matcher};

/// The most characters of a state's name that its docs show.
const MAX_NAME: usize = 60;

fn variant(state: &State) -> Ident {
    Ident::new(&state.variant, Span::call_site())
}

/// The enum itself, which stands beside the struct.
pub fn definition(
    names: &Names,
    name: &Ident,
    states: &StateEnum,
    visibility: &TokenStream,
) -> TokenStream {
    let docs = format!("The states of `{}`, as they were written.", names.name);
    let variants = states.states.iter().map(|state| {
        // Inside backticks, only a backtick is not plain text.
        let written = abridge(&state.written, MAX_NAME).replace('`', "'");
        let docs = format!(
            "The {}state `{written}`.",
            if state.is_final { "final " } else { "" }
        );
        let variant = variant(state);
        quote!(#[doc = #docs] #variant)
    });
    quote! {
        #[doc = #docs]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
            ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash,
        )]
        #visibility enum #name { #(#variants),* }
    }
}

pub fn items(
    names: &Names,
    name: &Ident,
    StateEnum { states, start, .. }: &StateEnum,
) -> TokenStream {
    let (generics, guard) = (&names.generics, &names.guard);
    let symbol_type = &names.borrowed_symbol_type;
    let input_type = names.borrowed_input_type();
    let by = (names.unit == Unit::Variant).then(|| quote!(&));
    let alias = names.enum_alias();
    let start = variant(&states[*start]);
    let variants: Vec<_> = states.iter().map(variant).collect();
    let finals = states.iter().map(|state| state.is_final);
    let steps = states.iter().map(|state| {
        let arms = state.moves.iter().map(|(set, to)| {
            let patterns = patterns(names, set);
            let to = &variants[*to];
            quote!(#(#patterns)|* => ::core::option::Option::Some(Self::#to),)
        });
        quote!(match symbol { #(#arms)* _ => ::core::option::Option::None })
    });

    // `Expected` asks about symbols by number.
    let read: Vec<_> = states
        .iter()
        .map(|state| Symbols::union_of(state.moves.iter().map(|(set, _)| set).collect()))
        .collect();
    let reading = read
        .iter()
        .enumerate()
        .filter(|(_, set)| !set.is_empty())
        .map(|(state, set)| {
            let (firsts, lasts): (Vec<_>, Vec<_>) = set.ranges().unzip();
            quote!((#state, #(#firsts..=#lasts)|*) => true,)
        });
    let reads = quote!(|__nfa_memory, __nfa_read| match (__nfa_memory.state(), __nfa_read) { #(#reading)* _ => false });
    let vocabulary = matcher::vocabulary(names, &tables::bounds(&read), &reads);
    quote! {
        impl #name {
            /// The state before any input.
            pub const START: Self = { #guard Self::#start };

            /// The state after `symbol`, or `None` if there is no transition on it.
            #[inline]
            #[must_use]
            pub const fn step #generics (self, symbol: #by #symbol_type) -> ::core::option::Option<Self> {
                #alias
                match self { #(Self::#variants => #steps,)* }
            }

            /// Whether the input may end in this state.
            #[inline]
            #[must_use]
            pub const fn is_final(self) -> ::core::primitive::bool {
                match self { #(Self::#variants => #finals,)* }
            }

            /// The symbols that this state has a transition on.
            #[inline]
            #[must_use]
            pub const fn expected #generics (self) -> __nfa::Expected<#input_type> {
                __nfa::Expected::__new(#vocabulary, __nfa::Memory::of_state(self as ::core::primitive::usize), self.is_final())
            }
        }
    }
}

fn patterns(names: &Names, set: &Symbols) -> Vec<TokenStream> {
    match names.unit {
        Unit::Variant => set.iter().map(|symbol| names.pattern(symbol)).collect(),
        _ => set
            .ranges()
            .map(|(first, last)| {
                if first == last {
                    names.pattern(first)
                } else {
                    names.range(first, last)
                }
            })
            .collect(),
    }
}
