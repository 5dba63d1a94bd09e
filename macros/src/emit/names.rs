//! The user's own names and types, as tokens that keep their spans.

use nfa2regex_engine::Unit;
use nfa2regex_front::syntax::{Item, is_identifier};
use nfa2regex_front::{Diagnostics, Machine};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::number;
use crate::call::Origins;

pub struct Names {
    pub name: Ident,
    pub unit: Unit,
    pub symbol_type: TokenStream,
    pub token_type: Option<TokenStream>,
    /// By symbol.
    pub variants: Vec<Variant>,
    /// The expression of each distinct tag, or `None` for `skip`.
    pub tags: Vec<Option<TokenStream>>,
    /// After an error the items answer for the empty automaton, which would fail a user's own `const`
    /// assertions. This statement makes a constant depend on the errors, so rustc does not evaluate it.
    pub guard: Option<TokenStream>,
}

pub struct Variant {
    pub name: String,
    ident: Ident,
    has_data: bool,
}

impl Names {
    pub fn new(
        origins: &Origins,
        item: &Item,
        machine: &Machine,
        diagnostics: &Diagnostics,
    ) -> Self {
        let variants = machine.variants.iter().map(|name| Variant {
            name: name.text.clone(),
            ident: origins.ident(name),
            has_data: machine.with_data.contains(&name.text),
        });
        Self {
            name: origins.ident(&item.name),
            unit: item.unit,
            symbol_type: match &item.symbol_type {
                Some(path) => origins.code(path),
                None if item.unit == Unit::Byte => quote!(::core::primitive::u8),
                None => quote!(::core::primitive::char),
            },
            token_type: item.token_type.as_ref().map(|code| origins.code(code)),
            variants: variants.collect(),
            tags: machine
                .tags
                .distinct
                .iter()
                .map(|tag| Some(origins.code(tag.token()?)))
                .collect(),
            guard: diagnostics
                .has_errors()
                .then(|| quote!(let () = __NFA_CHECKED;)),
        }
    }

    pub fn has_data(&self) -> bool {
        self.variants.iter().any(|variant| variant.has_data)
    }

    /// The type that the matchers take a reference to.
    pub fn input_type(&self) -> TokenStream {
        let symbol = &self.symbol_type;
        if self.unit == Unit::Char {
            quote!(::core::primitive::str)
        } else {
            quote!([#symbol])
        }
    }

    /// `input` as a slice.
    pub fn input_slice(&self) -> TokenStream {
        if self.unit == Unit::Char {
            quote!(input.as_bytes())
        } else {
            quote!(input)
        }
    }

    /// The pattern that matches a symbol. But for a variant with data, it is the symbol's value too.
    pub fn pattern(&self, symbol: u32) -> TokenStream {
        match self.unit {
            Unit::Char => {
                Literal::character(char::from_u32(symbol).unwrap_or_default()).into_token_stream()
            }
            Unit::Byte => number(symbol as usize).into_token_stream(),
            Unit::Variant => self.variants[symbol as usize].pattern("__NfaSymbol"),
        }
    }

    pub fn range(&self, first: u32, last: u32) -> TokenStream {
        let [first, last] = [first, last].map(|symbol| self.pattern(symbol));
        quote!(#first..=#last)
    }

    /// For an enum: `__NfaSymbol`, and `__nfa_symbol`, which gives a variant's number.
    ///
    /// Each variant is looked up once, in a constant. Every other use goes through a type that depends
    /// on that constant, so a name that is misspelt or lacks its `(..)` gives one error.
    pub fn enum_items(&self) -> Option<TokenStream> {
        let symbol_type = &self.symbol_type;
        // An error should show the enum by its own name.
        let shown = symbol_type
            .clone()
            .into_iter()
            .last()
            .map(|name| name.to_string())
            .filter(|name| is_identifier(name));
        let shown = shown.unwrap_or("Enum".to_owned());
        let alias = Ident::new(&shown, Span::call_site());
        let checked = self.variants.iter().map(|variant| variant.pattern(&shown));
        let patterns = (0..self.variants.len()).map(|symbol| self.pattern(symbol as u32));
        let numbers = (0..self.variants.len()).map(number);
        (self.unit == Unit::Variant).then(|| {
            quote! {
                type __NfaEnum = #symbol_type;
                const __NFA_VARIANTS: ::core::primitive::usize = {
                    type #alias = __NfaEnum;
                    let _ = |__nfa_variant: &__NfaEnum| { #(if let #checked = __nfa_variant {})* };
                    0
                };
                type __NfaSymbol = <[(); __NFA_VARIANTS] as __nfa::Provided<__NfaEnum>>::Type;

                #[inline]
                const fn __nfa_symbol(__nfa_variant: &__NfaEnum) -> ::core::primitive::u8 {
                    #(if let #patterns = __nfa_variant { return #numbers; })*
                    ::core::primitive::u8::MAX
                }
            }
        })
    }
}

impl Variant {
    /// The whole path has the variant's span, so that an error is shown there.
    fn pattern(&self, alias: &str) -> TokenStream {
        let ident = &self.ident;
        let alias = Ident::new(alias, ident.span());
        if self.has_data {
            quote_spanned!(ident.span()=> #alias::#ident { .. })
        } else {
            quote_spanned!(ident.span()=> #alias::#ident)
        }
    }
}
