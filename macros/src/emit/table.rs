//! `TABLE` and `tokens`, the two items that need the DFA.

use nfa2regex_engine::Unit;
use nfa2regex_engine::tables::{Lexer, Table};
use nfa2regex_front::build::Matcher;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::matcher::{columns, input_slice, input_type};
use super::{Names, bytes, number};

/// Decoding more cells than this takes enough steps for rustc to suspect an endless loop.
const LONG_DECODE: usize = 200_000;

pub fn items(names: &Names, matcher: &Matcher) -> TokenStream {
    let Names {
        name,
        symbol_type,
        token_type,
        guard,
        ..
    } = names;
    let tag_type = token_type.clone().unwrap_or(quote!(()));
    let table = if let Matcher::Table(table) = matcher {
        Some(&**table)
    } else {
        None
    };
    let state = format_ident!("u{}", 8 * table.map_or(1, Table::width));
    let reads = if names.unit == Unit::Variant {
        quote!(__nfa::Variants<#symbol_type>)
    } else {
        quote!(__nfa::Bytes)
    };
    // The binder defers the check from here to each use.
    let bound = table
        .is_none()
        .then(|| quote!(where for<'a> #name: __nfa::table::WithinMaxTableStates));
    let value = table.map_or(quote!(::core::unreachable!()), |table| {
        table_value(names, table)
    });

    let input_type = input_type(names);
    let body = table
        .filter(|_| token_type.is_some())
        .map_or(quote!(::core::iter::empty()), |table| {
            tokens_body(names, table)
        });
    let range = quote!(::core::ops::Range<::core::primitive::usize>);
    let tokens = token_type.iter().map(|token| {
        quote! {
            /// Splits `input` into tokens and their ranges, by longest match and then by the earlier tag.
            ///
            /// Each run of input that no token matches yields one error, and lexing goes on after it.
            #[inline]
            pub fn tokens(input: &#input_type) -> impl ::core::iter::FusedIterator<
                Item = ::core::result::Result<(#token, #range), __nfa::LexError>,
            > + ::core::clone::Clone + '_ {
                #body
            }
        }
    });
    let arms = names.tags.iter().enumerate().filter_map(|(index, token)| {
        let (index, token) = (number(index), token.as_ref()?);
        Some(quote!(#index => #token,))
    });
    let otherwise = if token_type.is_some() {
        quote!(::core::unreachable!())
    } else {
        quote!(())
    };
    quote! {
        #[inline]
        fn __nfa_token(number: ::core::primitive::usize) -> #tag_type {
            match number {
                #(#arms)*
                _ => #otherwise,
            }
        }

        impl #name #bound {
            /// The minimal DFA, to step through or to read.
            pub const TABLE: __nfa::Table<::core::primitive::#state, #tag_type, #reads> = { #guard #value };
            #(#tokens)*
        }
    }
}

fn table_value(names: &Names, table: &Table) -> TokenStream {
    let (classes, actions, start) = (
        bytes(&table.classes),
        bytes(&table.encode_actions()),
        number(table.start as usize),
    );
    let (rows, over) = (
        rows(table),
        (names.unit == Unit::Variant).then(|| quote!(.__over(__nfa_symbol))),
    );
    quote!(__nfa::Table::__new(#classes, #rows, #actions, #start, __nfa_token) #over)
}

fn rows(table: &Table) -> TokenStream {
    let encoded = table.encode_rows();
    let (cells, literal) = (encoded.len() / table.width(), bytes(&encoded));
    if table.width() == 1 {
        return quote!(#literal);
    }
    let state = format_ident!("u{}", 8 * table.width());
    let decode = format_ident!("{state}_rows");
    let allow = (cells > LONG_DECODE).then(|| quote!(#[allow(long_running_const_eval)]));
    // rustc's lints evaluate every constant that is not generic, even for a table that nobody uses.
    quote! {{
        #allow
        const fn rows<const CELLS: ::core::primitive::usize>() -> &'static [::core::primitive::#state] {
            &const { __nfa::table::#decode::<CELLS>(#literal) }
        }
        rows::<#cells>()
    }}
}

fn tokens_body(names: &Names, table: &Table) -> TokenStream {
    let Lexer {
        moves,
        actions,
        start,
        fresh,
        skips: (first_skip, skips),
    } = table.lexer();
    let (generics, moves) = columns(table, &moves);
    let (actions, doomed) = (bytes(&actions), table.lookahead_states + 1);
    let byte = if names.unit == Unit::Variant {
        quote!(__nfa_symbol)
    } else {
        quote!(|&byte| byte)
    };
    let slice = input_slice(names);
    quote! {
        const LEXER: &__nfa::lexer::Lexer #generics =
            &__nfa::lexer::Lexer::new(#moves, #actions, #start, #fresh, (#first_skip, #skips));
        LEXER.tokens::<#doomed, _, _>(#slice, #byte, __nfa_token)
    }
}
