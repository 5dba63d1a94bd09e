//! `tokens`, and the traits behind it.

use nfa2regex_engine::tables::Tables;
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::Lexer;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Names, bytes, direct, number, table};

pub fn items(names: &Names, tables: &Tables) -> Option<TokenStream> {
    let name = &names.name;
    let token_type = names.token_type.as_ref()?;
    let input_type = names.input_type();
    let lexer = tables.dfa.as_ref().ok().and_then(|dfa| dfa.lexer.as_ref());
    let words = number(lexer.map_or(0, |lexer| lexer.words));
    let bound = table::bound(names, tables);
    let (sparse, scan, find) = match lexer {
        Some(lexer) => bodies(names, lexer),
        None => (
            TokenStream::new(),
            quote!(::core::unreachable!()),
            quote!(::core::unreachable!()),
        ),
    };
    let usize = quote!(::core::primitive::usize);
    Some(quote! {
        #sparse

        impl #name where #bound {
            /// Splits `input` into tokens and their ranges, by longest match and then by the earlier rule.
            ///
            /// Each run of input that no token matches yields one error, and lexing goes on after it.
            #[inline]
            #[must_use]
            pub fn tokens(input: &#input_type) -> __nfa::Tokens<'_, Self> {
                __nfa::Tokens::new(input)
            }
        }

        #[doc(hidden)]
        impl __nfa::Scan<#input_type, #token_type> for #name {
            #[inline(always)]
            fn __scan(input: &#input_type, mut __nfa_at: #usize) -> (#usize, __nfa::Action) {
                #scan
            }

            #[inline(always)]
            fn __find(__nfa_fallback: &mut impl __nfa::Fallback, input: &#input_type, __nfa_at: #usize) -> __nfa::Found {
                #find
            }

            #[inline(always)]
            fn __token(__nfa_number: ::core::primitive::u16) -> #token_type {
                __nfa_token(__nfa_number)
            }
        }

        // A public struct may have a private token type, which its impl of a public trait may not
        // name. So the types are passed in as parameters, through a private trait.
        trait __NfaTypes {
            type Input: ?::core::marker::Sized;
            type Token;
        }

        impl __NfaTypes for #name {
            type Input = #input_type;
            type Token = #token_type;
        }

        #[doc(hidden)]
        impl<__I: ?::core::marker::Sized + __nfa::Input, __T> __nfa::Lexer for #name
        where
            Self: __NfaTypes<Input = __I, Token = __T> + __nfa::Scan<__I, __T>,
            #bound
        {
            type Input = __I;
            type Token = __T;
            type Fallback = __nfa::Failures<#words>;
        }
    })
}

/// The table's constant, and the bodies of `__scan` and `__find`.
fn bodies(names: &Names, lexer: &Lexer) -> (TokenStream, TokenStream, TokenStream) {
    let encoded = bytes(&lexer.sparse);
    let sparse =
        quote!(const __NFA_LEXER: &__nfa::Sparse<'static> = &__nfa::Sparse::read(#encoded););
    let slice = names.input_slice();
    let byte = if names.unit == Unit::Variant {
        quote!(__nfa_symbol)
    } else {
        quote!(|&__nfa_byte| __nfa_byte)
    };
    let scan = match &lexer.code {
        Some(code) => {
            let code = direct::scan(code);
            quote!(let input = #slice; #code)
        }
        None => quote!(__NFA_LEXER.scan(input, __nfa_at, __nfa_symbol)),
    };
    (
        sparse,
        scan,
        quote!(__nfa::Fallback::find(__nfa_fallback, __NFA_LEXER, #slice, #byte, __nfa_at)),
    )
}
