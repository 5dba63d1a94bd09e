//! `TABLE`, and the bound that makes only its use an error where the DFA is too large.

use nfa2regex_engine::tables::{Excess, Tables};
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::Rows;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Names, allow_long_evaluation, bytes, number};

/// A predicate that is false if there is no DFA. Its binder defers the check from here to each use.
pub fn bound(names: &Names, tables: &Tables) -> Option<TokenStream> {
    let name = &names.name;
    let (limit, states) = match *tables.dfa.as_ref().err()? {
        Excess::Needs(states) => (quote!(HasRoomFor), number(states)),
        Excess::GaveUp(states) => (quote!(IsWithin), number(states)),
    };
    Some(quote!(for<'a> #name: __nfa::#limit<#states>))
}

/// `__nfa_token`, which gives the tag with a number. It stands where the user's own names all do.
pub fn token_function(names: &Names) -> TokenStream {
    let tag_type = tag_type(names);
    let arms = names.tags.iter().enumerate().filter_map(|(index, token)| {
        let index = number(index);
        token.as_ref().map(|token| quote!(#index => #token,))
    });
    let otherwise = if names.token_type.is_some() {
        quote!(::core::unreachable!())
    } else {
        quote!(())
    };
    quote! {
        #[inline]
        fn __nfa_token(__nfa_number: ::core::primitive::u16) -> #tag_type {
            match __nfa_number {
                #(#arms)*
                _ => #otherwise,
            }
        }
    }
}

fn tag_type(names: &Names) -> TokenStream {
    names.token_type.clone().unwrap_or(quote!(()))
}

pub fn items(names: &Names, tables: &Tables) -> TokenStream {
    let Names {
        name,
        symbol_type,
        guard,
        ..
    } = names;
    let tag_type = tag_type(names);
    let rows = tables.dfa.as_ref().ok().map(|dfa| &dfa.rows);
    let state = format_ident!("u{}", 8 * rows.map_or(1, |rows| rows.width));
    let reads = if names.unit == Unit::Variant {
        quote!(__nfa::Variants<#symbol_type>)
    } else {
        quote!(__nfa::Bytes)
    };
    let bound = bound(names, tables).into_iter();
    let value = rows.map_or(quote!(::core::unreachable!()), |rows| value(names, rows));
    quote! {
        impl #name #(where #bound)* {
            /// The minimal DFA, to step through or to read.
            pub const TABLE: __nfa::Table<::core::primitive::#state, #tag_type, #reads> = { #guard #value };
        }
    }
}

fn value(names: &Names, rows: &Rows) -> TokenStream {
    let classes = bytes(&rows.classes);
    let cells = cells(rows);
    let actions = bytes(&rows.actions);
    let start = number(rows.start);
    let over = (names.unit == Unit::Variant).then(|| quote!(.__over(__nfa_symbol)));
    quote!(__nfa::Table::__new(#classes, #cells, #actions, #start, __nfa_token) #over)
}

fn cells(rows: &Rows) -> TokenStream {
    let literal = bytes(&rows.cells);
    if rows.width == 1 {
        return quote!(#literal);
    }
    let len = rows.cells.len() / rows.width;
    let state = format_ident!("u{}", 8 * rows.width);
    let decode = format_ident!("{state}_rows");
    let allow = allow_long_evaluation(len);
    // rustc's lints evaluate every constant that is not generic, even for a table that nobody uses.
    quote! {{
        #allow
        const fn rows<const CELLS: ::core::primitive::usize>() -> &'static [::core::primitive::#state] {
            &const { __nfa::#decode::<CELLS>(#literal) }
        }
        rows::<#len>()
    }}
}
