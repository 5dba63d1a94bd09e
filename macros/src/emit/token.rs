//! A lexer's token type, and the functions that make its tokens.

use nfa2regex_front::Tag;
use nfa2regex_front::syntax::Code;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use super::number;
use crate::origins::Origins;

/// The words after which a lifetime need not be the input's, as in `fn(&str) -> &str`.
const BINDERS: [&str; 7] = ["for", "fn", "Fn", "FnMut", "FnOnce", "extern", "unsafe"];

/// The tokens of a lexer. Any other automaton has the one token `()`.
pub struct Token {
    /// With `'__input` for each lifetime that is the input's.
    pub type_: TokenStream,
    /// Whether there is such a lifetime.
    pub borrows: bool,
    /// One for each distinct tag, or `None` for `skip`.
    pub arms: Vec<Option<Arm>>,
}

/// How one tag makes its token.
pub struct Arm {
    /// The name for the token's text.
    pub binding: Option<TokenStream>,
    pub value: TokenStream,
}

impl Token {
    pub fn new(origins: &Origins, written: Option<&Code>, tags: &[Tag]) -> Self {
        let written = written.map_or(quote!(()), |code| origins.code(code));
        let mut borrows = false;
        let named = name_lifetimes(written.clone(), &mut borrows);
        let arm = |tag: &Tag| {
            Some(Arm {
                binding: tag.binding.as_ref().map(|name| origins.code(name)),
                value: origins.code(tag.token()?),
            })
        };
        Self {
            type_: if borrows { named } else { written },
            borrows,
            arms: tags.iter().map(arm).collect(),
        }
    }

    /// Whether a token cannot be made without the input.
    fn needs_text(&self) -> bool {
        self.borrows || self.arms.iter().flatten().any(|arm| arm.binding.is_some())
    }

    /// What `TABLE` gives for a state: the token, or else a function from the text to the token.
    pub fn tag_type(&self, input_type: &TokenStream) -> TokenStream {
        let type_ = &self.type_;
        if self.needs_text() {
            quote!(for<'__input> fn(&'__input #input_type) -> #type_)
        } else {
            type_.clone()
        }
    }

    /// The token for `__nfa_number` at `__nfa_span` of `__nfa_input`.
    pub fn value(&self) -> TokenStream {
        if self.needs_text() {
            quote!(__nfa_token(__nfa_number, __nfa_input, __nfa_span))
        } else {
            quote!(__nfa_tag(__nfa_number))
        }
    }

    /// `__nfa_tag`, which gives a value of the [`tag_type`](Self::tag_type) for the number of a tag, and what
    /// [`value`](Self::value) needs. They stand where the user's own names all do.
    pub fn functions(&self, input_type: &TokenStream, is_lexer: bool) -> TokenStream {
        let (type_, tag_type) = (&self.type_, self.tag_type(input_type));
        let u16 = quote!(::core::primitive::u16);
        let otherwise = is_lexer.then(|| quote!(::core::unreachable!()));
        let numbered = || {
            (0..)
                .zip(&self.arms)
                .filter_map(|(index, arm)| Some((number(index), arm.as_ref()?)))
        };
        let arms = numbered().map(|(index, Arm { binding, value })| match binding {
            Some(name) => quote!(#index => { let #name: &'__input #input_type = &__nfa_input[__nfa_span]; #value }),
            None => quote!(#index => #value,),
        });
        let choice = quote!(match __nfa_number { #(#arms)* _ => { #otherwise } });
        if !self.needs_text() {
            return quote!(#[inline] fn __nfa_tag(__nfa_number: #u16) -> #type_ { #choice });
        }
        let numbers: Vec<_> = numbered().map(|(index, _)| index).collect();
        quote! {
            #[inline(always)]
            fn __nfa_token<'__input>(
                __nfa_number: #u16,
                __nfa_input: &'__input #input_type,
                __nfa_span: ::core::ops::Range<::core::primitive::usize>,
            ) -> #type_ {
                #choice
            }

            #[inline]
            fn __nfa_tag(__nfa_number: #u16) -> #tag_type {
                fn __nfa_of_text<'__input, const __NFA_NUMBER: #u16>(__nfa_text: &'__input #input_type) -> #type_ {
                    __nfa_token(__NFA_NUMBER, __nfa_text, 0..__nfa_text.len())
                }
                match __nfa_number {
                    #(#numbers => __nfa_of_text::<#numbers>,)*
                    _ => #otherwise,
                }
            }
        }
    }
}

/// A type with `'__input` for each lifetime but `'static`, and after each `&` that has none.
fn name_lifetimes(type_: TokenStream, borrows: &mut bool) -> TokenStream {
    let mut pending: Vec<_> = type_.into_iter().collect();
    pending.reverse();
    let mut named: Vec<TokenTree> = Vec::new();
    let is_mark = |tree: Option<&TokenTree>, mark| matches!(tree, Some(TokenTree::Punct(it)) if it.as_char() == mark);
    let input = || TokenTree::from(Ident::new("__input", Span::call_site()));
    while let Some(tree) = pending.pop() {
        // A fragment of `macro_rules!` may be the lifetime of a `&` before it.
        if let TokenTree::Group(group) = &tree
            && group.delimiter() == Delimiter::None
        {
            pending.extend(Vec::from_iter(group.stream()).into_iter().rev());
            continue;
        }
        if is_mark(named.last(), '&') && !is_mark(Some(&tree), '\'') {
            named.extend([Punct::new('\'', Spacing::Joint).into(), input()]);
            *borrows = true;
        }
        match tree {
            TokenTree::Ident(name) if is_mark(named.last(), '\'') && name != "static" => {
                named.push(input());
                *borrows = true;
            }
            TokenTree::Ident(word) if BINDERS.iter().any(|it| word == it) => {
                named.push(word.into());
                break;
            }
            // What follows is the length of an array, or the input of a macro.
            TokenTree::Punct(mark) if matches!(mark.as_char(), ';' | '!') => {
                named.push(mark.into());
                break;
            }
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                let mut inside =
                    Group::new(group.delimiter(), name_lifetimes(group.stream(), borrows));
                inside.set_span(group.span());
                named.push(inside.into());
            }
            other => named.push(other),
        }
    }
    named.into_iter().chain(pending.into_iter().rev()).collect()
}
