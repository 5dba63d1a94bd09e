//! The user's own names and types, as tokens that keep their spans.

use nfa2regex_front::syntax::{Item, is_identifier};
use nfa2regex_front::{Diagnostics, Machine};
use nfa2regex_kernel::Unit;
use proc_macro2::{Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use super::number;
use super::token::Token;
use crate::origins::Origins;

pub struct Names {
    pub name: Ident,
    pub unit: Unit,
    /// With `'static` for each lifetime.
    pub symbol_type: TokenStream,
    /// With `'a` for each lifetime.
    pub borrowed_symbol_type: TokenStream,
    /// `<'a>`, if the symbols have a lifetime.
    pub generics: Option<TokenStream>,
    /// The last word of the enum's path.
    enum_name: String,
    pub is_lexer: bool,
    pub token: Token,
    /// By symbol.
    pub variants: Vec<Variant>,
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
        let written = item.symbol_type.as_ref();
        let symbol_type = |lifetime| match written {
            Some(code) => with_lifetime(origins.code(code), lifetime),
            None if item.unit == Unit::Byte => quote!(::core::primitive::u8),
            None => quote!(::core::primitive::char),
        };
        let path = written.and_then(|code| code.text.split('<').next());
        let last_word = path.and_then(|path| path.trim_end_matches(':').rsplit(':').next());
        Self {
            name: origins.ident(&item.name),
            unit: item.unit,
            symbol_type: symbol_type("static"),
            borrowed_symbol_type: symbol_type("a"),
            generics: written
                .filter(|code| code.text.contains("'_"))
                .map(|_| quote!(<'a>)),
            enum_name: last_word
                .filter(|name| is_identifier(name))
                .unwrap_or("Enum")
                .to_owned(),
            is_lexer: item.token_type.is_some(),
            token: Token::new(origins, item.token_type.as_ref(), &machine.tags.distinct),
            variants: variants.collect(),
            guard: diagnostics
                .has_errors()
                .then(|| quote!(let () = __NFA_CHECKED;)),
        }
    }

    pub fn has_data(&self) -> bool {
        self.variants.iter().any(|variant| variant.has_data)
    }

    /// The type that a lexer takes a reference to.
    pub fn input_type(&self) -> TokenStream {
        self.slice_of(&self.symbol_type)
    }

    /// The type that the matchers take a reference to, under [`Self::generics`].
    pub fn borrowed_input_type(&self) -> TokenStream {
        self.slice_of(&self.borrowed_symbol_type)
    }

    fn slice_of(&self, symbol: &TokenStream) -> TokenStream {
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

    /// A symbol's value. It must not be a variant with data.
    pub fn value(&self, symbol: u32) -> TokenStream {
        if self.unit != Unit::Variant {
            return self.pattern(symbol);
        }
        let ident = &self.variants[symbol as usize].ident;
        quote!(__NfaSymbol::#ident)
    }

    /// What a block needs before it can use a variant's [`pattern`](Self::pattern). An error then shows the
    /// enum by its own name, and no lint finds the path longer than it need be.
    pub fn enum_alias(&self) -> Option<TokenStream> {
        let alias = Ident::new(&self.enum_name, Span::call_site());
        let generics = &self.generics;
        (self.unit == Unit::Variant).then(|| quote!(type #alias #generics = __NfaEnum #generics;))
    }

    /// The pattern that matches a symbol.
    pub fn pattern(&self, symbol: u32) -> TokenStream {
        match self.unit {
            Unit::Char => {
                Literal::character(char::from_u32(symbol).unwrap_or_default()).into_token_stream()
            }
            Unit::Byte => number(symbol as usize).into_token_stream(),
            Unit::Variant => self.variants[symbol as usize].pattern(&self.enum_name),
        }
    }

    pub fn range(&self, first: u32, last: u32) -> TokenStream {
        let [first, last] = [first, last].map(|symbol| self.pattern(symbol));
        quote!(#first..=#last)
    }

    /// For an enum: `__NfaSymbol`, and `__nfa_symbol`, which gives a variant's number.
    ///
    /// A name that is misspelt or lacks its `(..)` gives one error: rustc shows equal errors in patterns
    /// once, and each value goes through a type that depends on a constant with those patterns in it.
    pub fn enum_items(&self) -> Option<TokenStream> {
        let Self {
            symbol_type,
            borrowed_symbol_type,
            generics,
            ..
        } = self;
        let patterns: Vec<_> = self
            .variants
            .iter()
            .map(|it| it.pattern(&self.enum_name))
            .collect();
        let numbers = (0..self.variants.len()).map(number);
        let alias = self.enum_alias();
        let elided = generics.as_ref().map(|_| quote!(<'_>));
        (self.unit == Unit::Variant).then(|| {
            quote! {
                type __NfaEnum #generics = #borrowed_symbol_type;
                const __NFA_VARIANTS: ::core::primitive::usize = {
                    #alias
                    let _ = |__nfa_variant: &__NfaEnum #elided| { #(if let #patterns = __nfa_variant {})* };
                    0
                };
                type __NfaSymbol = <[(); __NFA_VARIANTS] as __nfa::Provided<#symbol_type>>::Type;

                #[inline]
                const fn __nfa_symbol #generics (__nfa_variant: &#borrowed_symbol_type) -> ::core::primitive::u8 {
                    #alias
                    #(if let #patterns = __nfa_variant { return #numbers; })*
                    ::core::primitive::u8::MAX
                }
            }
        })
    }
}

/// `tokens`, with `lifetime` for each `'_`.
fn with_lifetime(tokens: TokenStream, lifetime: &str) -> TokenStream {
    let mut after_quote = false;
    let replace = |tree: TokenTree| {
        let is_name = std::mem::replace(
            &mut after_quote,
            matches!(&tree, TokenTree::Punct(it) if it.as_char() == '\''),
        );
        match tree {
            TokenTree::Ident(name) if is_name && name == "_" => {
                Ident::new(lifetime, name.span()).into()
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_lifetime(group.stream(), lifetime)).into()
            }
            other => other,
        }
    };
    tokens.into_iter().map(replace).collect()
}

impl Variant {
    /// The whole path has the variant's span, so that an error is shown there.
    fn pattern(&self, alias: &str) -> TokenStream {
        let ident = &self.ident;
        let alias = Ident::new(alias, ident.span());
        let fields = self.has_data.then(|| quote_spanned!(ident.span()=> { .. }));
        quote_spanned!(ident.span()=> #alias::#ident #fields)
    }
}
