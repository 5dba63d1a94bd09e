//! Writes `TABLE`. If the DFA is too large, it writes a trait bound that cannot hold, so that only code which
//! uses `TABLE` gets an error.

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

pub fn items(names: &Names, tables: &Tables) -> TokenStream {
    let (name, symbol_type, guard) = (&names.name, &names.symbol_type, &names.guard);
    let tag_type = names.token.tag_type(&names.input_type());
    let rows = tables.dfa.as_ref().ok().map(|dfa| &dfa.rows);
    let state = format_ident!("u{}", 8 * rows.map_or(1, |rows| rows.width));
    let reads = if names.unit == Unit::Variant {
        quote!(__nfa::Variants<#symbol_type>)
    } else {
        quote!(__nfa::Bytes)
    };
    let bound = bound(names, tables).into_iter();
    let value = rows.map_or(quote!(::core::unreachable!()), |rows| value(names, rows));
    let contexts = rows.map(|rows| bytes(&rows.contexts)).into_iter();
    quote! {
        #(const __NFA_CONTEXTS: &__nfa::Contexts<'static> = &__nfa::Contexts::read(#contexts);)*

        #[doc(hidden)]
        impl __nfa::HasTable for #name {
            type State = ::core::primitive::#state;
        }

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
    quote!(__nfa::Table::__new(#classes, #cells, #actions, __NFA_CONTEXTS, #start, __nfa_tag) #over)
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
