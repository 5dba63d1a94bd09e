//! Writes a lexer's function `tokens`, and implements the traits behind it.

use nfa2regex_engine::tables::Tables;
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::Lexer;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Names, bytes, direct, number, table};

pub fn items(names: &Names, tables: &Tables) -> Option<TokenStream> {
    let name = &names.name;
    if !names.is_lexer {
        return None;
    }
    let input_type = names.input_type();
    let scanner = scanner(
        names,
        tables.dfa.as_ref().ok().and_then(|dfa| dfa.lexer.as_ref()),
    );
    let bound = table::bound(names, tables);
    // A public struct may have private types in its header, which its impl of a public trait may not
    // name. So they are passed in as parameters, through a private trait.
    let public_impl = if names.token.borrows {
        quote! {
            impl<__S: __nfa::Scanner> __nfa::BorrowingLexer for #name
            where
                Self: __NfaTypes<Scanner = __S>,
                #bound
            {
                type Input = __S::Input;
                type Token<'__input> = __S::Token<'__input>;
                type __Scanner = __S;

                #[inline(always)]
                fn __token<'__input>(
                    __nfa_number: ::core::primitive::u16,
                    input: &'__input Self::Input,
                    __nfa_span: ::core::ops::Range<::core::primitive::usize>,
                ) -> Self::Token<'__input> {
                    __S::token(__nfa_number, input, __nfa_span)
                }
            }
        }
    } else {
        quote! {
            impl<__T, __S: for<'__input> __nfa::Scanner<Token<'__input> = __T>> __nfa::Lexer for #name
            where
                Self: __NfaTypes<Scanner = __S, Token = __T>,
                #bound
            {
                type Input = __S::Input;
                type Token = __T;
                type __Scanner = __S;
            }
        }
    };
    Some(quote! {
        #scanner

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

        trait __NfaTypes {
            type Scanner;
            type Token;
        }

        impl __NfaTypes for #name {
            type Scanner = __NfaScanner;
            type Token = <__NfaScanner as __nfa::Scanner>::Token<'static>;
        }

        #[doc(hidden)]
        #public_impl
    })
}

/// `__NfaScanner`. Where the DFA is too large there is no `lexer`, and nothing can call it.
fn scanner(names: &Names, lexer: Option<&Lexer>) -> TokenStream {
    let input_type = names.input_type();
    let (token_type, token) = (&names.token.type_, names.token.value());
    let (u8, usize) = (
        quote!(::core::primitive::u8),
        quote!(::core::primitive::usize),
    );
    let words = number(lexer.map_or(0, |lexer| lexer.words));
    let table = lexer.map_or(quote!(::core::unreachable!()), |lexer| {
        let encoded = bytes(&lexer.sparse);
        quote! {
            const __NFA_LEXER: &__nfa::Sparse<'static> = &__nfa::Sparse::read(#encoded, *__NFA_CONTEXTS);
            __NFA_LEXER
        }
    });
    let (symbol_type, byte) = match names.unit {
        Unit::Char | Unit::Byte => (&u8, quote!(*symbol)),
        Unit::Variant => (&names.symbol_type, quote!(__nfa_symbol(symbol))),
    };
    let scan = lexer
        .and_then(|it| it.code.as_ref())
        .map(direct::scan)
        .into_iter();
    quote! {
        struct __NfaScanner;

        impl __nfa::Scanner for __NfaScanner {
            type Input = #input_type;
            type Token<'__input> = #token_type;
            type Fallback = __nfa::Failures<#words>;

            #[inline(always)]
            fn table() -> &'static __nfa::Sparse<'static> {
                #table
            }

            #[inline(always)]
            fn byte(symbol: &#symbol_type) -> #u8 {
                #byte
            }

            #(
                #[inline(always)]
                fn scan(input: &[#u8], mut __nfa_at: #usize, __nfa_is_partial: ::core::primitive::bool) -> (#usize, __nfa::Action) {
                    #scan
                }
            )*

            #[inline(always)]
            fn token<'__input>(
                __nfa_number: ::core::primitive::u16,
                __nfa_input: &'__input Self::Input,
                __nfa_span: ::core::ops::Range<#usize>,
            ) -> Self::Token<'__input> {
                #token
            }
        }
    }
}
