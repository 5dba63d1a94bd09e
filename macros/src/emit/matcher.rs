//! `is_match` and `longest_prefix`.

use nfa2regex_engine::Unit;
use nfa2regex_engine::tables::{Columns, Dense, Positions, Shift, Table};
use nfa2regex_front::build::Matcher;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Names, bytes, number};

/// The type that the matchers take a reference to.
pub fn input_type(names: &Names) -> TokenStream {
    let symbol = &names.symbol_type;
    if names.unit == Unit::Char {
        quote!(::core::primitive::str)
    } else {
        quote!([#symbol])
    }
}

/// `input` as a slice.
pub fn input_slice(names: &Names) -> TokenStream {
    if names.unit == Unit::Char {
        quote!(input.as_bytes())
    } else {
        quote!(input)
    }
}

pub fn columns(table: &Table, moves: &Columns) -> (TokenStream, TokenStream) {
    let (len, width) = (number(moves.len), number(moves.width));
    let tables = [&table.classes[..], &moves.singles, &moves.pairs].map(bytes);
    (
        quote!(<#len, #width>),
        quote!(__nfa::matcher::Columns::new(#(#tables),*)),
    )
}

pub fn items(names: &Names, matcher: &Matcher) -> TokenStream {
    let Names {
        name,
        symbol_type,
        guard,
        ..
    } = names;
    let (form, value) = form(names.unit, matcher);
    let (input_type, slice) = (input_type(names), input_slice(names));
    let (bool, length) = (
        quote!(::core::primitive::bool),
        quote!(::core::option::Option<::core::primitive::usize>),
    );
    let (symbol, is_match, longest_prefix) = if names.unit == Unit::Variant {
        let (variants, codes) = (&names.variants, (0..names.variants.len()).map(number));
        let symbol = quote! {
            const fn __nfa_symbol(variant: &#symbol_type) -> ::core::primitive::u8 {
                #(if let <#symbol_type>::#variants = variant { return #codes; })*
                ::core::primitive::u8::MAX
            }
        };
        let whole = quote!(::core::option::Option::Some(len) if len == input.len());
        let is_match = quote!(::core::matches!(Self::longest_prefix(input), #whole));
        (
            symbol,
            is_match,
            quote!(__nfa::longest_prefix!(__NFA_MATCHER, input, |at| (
                __nfa_symbol(&input[at]),
                1
            ))),
        )
    } else {
        (
            TokenStream::new(),
            quote!(__NFA_MATCHER.is_match(#slice)),
            quote!(__NFA_MATCHER.longest_prefix(#slice)),
        )
    };
    quote! {
        const __NFA_MATCHER: &__nfa::matcher::#form = { #guard &#value };
        #symbol

        impl #name {
            /// Whether the automaton accepts the whole of `input`.
            #[inline]
            #[must_use]
            pub const fn is_match(input: &#input_type) -> #bool {
                #is_match
            }

            /// The length of the longest accepted prefix of `input`, in bytes for a `str`.
            #[inline]
            #[must_use]
            pub const fn longest_prefix(input: &#input_type) -> #length {
                #longest_prefix
            }
        }

        impl __nfa::Automaton<#input_type> for #name {
            #[inline]
            fn is_match(input: &#input_type) -> #bool {
                #name::is_match(input)
            }

            #[inline]
            fn longest_prefix(input: &#input_type) -> #length {
                #name::longest_prefix(input)
            }
        }
    }
}

/// The fastest form that fits, as a type and a value. An enum is read one variant at a time.
fn form(unit: Unit, matcher: &Matcher) -> (TokenStream, TokenStream) {
    let reads_bytes = unit != Unit::Variant;
    match matcher {
        Matcher::Table(table) => {
            if reads_bytes
                && let Some(Shift {
                    rows,
                    start,
                    accepting,
                }) = table.shift()
            {
                let rows = bytes(&rows);
                return (
                    quote!(Shift),
                    quote!(__nfa::matcher::Shift::new(#rows, #start, #accepting)),
                );
            }
            let Dense {
                moves,
                start,
                accepting,
            } = table.dense(reads_bytes);
            let (generics, moves) = columns(table, &moves);
            let (start, accepting) = (number(start), bytes(&accepting));
            (
                quote!(Dense #generics),
                quote!(__nfa::matcher::Dense::new(#moves, #start, #accepting)),
            )
        }
        Matcher::Positions(Positions {
            words,
            accepts_empty,
            tables,
        }) => {
            let (words, utf8, tables) = (
                number(*words),
                unit == Unit::Char,
                tables.iter().map(|table| bytes(table)),
            );
            (
                quote!(Positions<#words>),
                quote!(__nfa::matcher::Positions::new(#utf8, #accepts_empty, [#(#tables),*])),
            )
        }
    }
}
