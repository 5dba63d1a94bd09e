//! Writes `is_match`, `longest_prefix` and `check`.

use nfa2regex_engine::tables::Tables;
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::Matcher;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Names, bytes, number};

pub fn items(names: &Names, tables: &Tables) -> TokenStream {
    let (name, guard, generics) = (&names.name, &names.guard, &names.generics);
    let (form, encoded) = match &tables.matcher {
        Matcher::Shift(encoded) => (quote!(Shift<'static>), encoded),
        Matcher::Dense(encoded) => (quote!(Dense<'static>), encoded),
        Matcher::Simulation { words, bytes } => {
            let words = number(*words);
            (quote!(Simulation<#words>), bytes)
        }
    };
    let encoded = bytes(encoded);
    let input_type = names.borrowed_input_type();
    let slice = names.input_slice();
    let (is_match, longest_prefix) = match names.unit {
        Unit::Char | Unit::Byte => (
            quote!(__NFA_MATCHER.is_match(#slice)),
            quote!(__NFA_MATCHER.longest_prefix(#slice)),
        ),
        Unit::Variant => (
            quote!(
                ::core::matches!(Self::longest_prefix(input), ::core::option::Option::Some(__nfa_len) if __nfa_len == input.len())
            ),
            quote!(__nfa::longest_prefix!(__NFA_MATCHER, input, |__nfa_at| (
                __nfa_symbol(&input[__nfa_at]),
                1
            ))),
        ),
    };
    let bool = quote!(::core::primitive::bool);
    let length = quote!(::core::option::Option<::core::primitive::usize>);
    let check = check(names, tables);
    quote! {
        const __NFA_MATCHER: &__nfa::#form = { #guard &<__nfa::#form>::read(#encoded) };

        impl #name {
            /// Whether the automaton accepts the whole of `input`.
            #[inline]
            #[must_use]
            pub const fn is_match #generics (input: &#input_type) -> #bool {
                #is_match
            }

            /// The length of the longest accepted prefix of `input`, in bytes for a `str`.
            #[inline]
            #[must_use]
            pub const fn longest_prefix #generics (input: &#input_type) -> #length {
                #longest_prefix
            }
        }

        impl #generics __nfa::Automaton<#input_type> for #name {
            #[inline]
            fn is_match(input: &#input_type) -> #bool {
                #name::is_match(input)
            }

            #[inline]
            fn longest_prefix(input: &#input_type) -> #length {
                #name::longest_prefix(input)
            }

            #check
        }
    }
}

/// Being inline, this is in no program that does not call it.
fn check(names: &Names, tables: &Tables) -> TokenStream {
    let name = &names.name;
    let input_type = names.borrowed_input_type();
    let unit = unit(names);
    let reads = quote!(|__nfa_memory, __nfa_read| __nfa::Probe::reads(__NFA_MATCHER, __nfa_memory, __nfa_read, #unit));
    let vocabulary = vocabulary(names, &tables.bounds, &reads);
    let symbols = match names.unit {
        Unit::Char => quote!(__nfa::chars(input)),
        Unit::Byte => quote!(__nfa::symbols(input, ::core::clone::Clone::clone)),
        Unit::Variant => quote!(__nfa::symbols(input, __nfa_symbol)),
    };
    quote! {
        #[inline]
        fn check(input: &#input_type) -> ::core::result::Result<(), __nfa::Rejection<#input_type>> {
            if #name::is_match(input) {
                return ::core::result::Result::Ok(());
            }
            ::core::result::Result::Err(__nfa::reject(__NFA_MATCHER, #vocabulary, #symbols, input.len()))
        }
    }
}

fn unit(names: &Names) -> TokenStream {
    match names.unit {
        Unit::Char => quote!(__nfa::Unit::Char),
        Unit::Byte => quote!(__nfa::Unit::Byte),
        Unit::Variant => quote!(__nfa::Unit::Variant),
    }
}

/// The runtime's `Vocabulary`, given its `bounds` and its function `reads`.
pub fn vocabulary(names: &Names, bounds: &[u8], reads: &TokenStream) -> TokenStream {
    let unit = unit(names);
    let bounds = bytes(bounds);
    let variants = names.variants.iter().map(|variant| &variant.name);
    let number = match names.unit {
        Unit::Char => quote!(|_| 0),
        Unit::Byte => quote!(|input| input[0] as ::core::primitive::u32),
        Unit::Variant => quote!(|input| __nfa_symbol(&input[0]) as ::core::primitive::u32),
    };
    let input_type = names.borrowed_input_type();
    quote! {
        __nfa::Vocabulary::<#input_type> { unit: #unit, names: &[#(#variants),*], bounds: #bounds, number: #number, reads: #reads }
    }
}
