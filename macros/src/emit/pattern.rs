//! `PATTERN` and the constants that go with it, or else `SPLIT`.

use nfa2regex_common::abridge;
use nfa2regex_common::collections::Set;
use nfa2regex_front::listing;
use nfa2regex_kernel::prove::Conjunction;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::token::Arm;
use super::{Names, number};
use crate::build::Pattern;

pub fn items(
    names: &Names,
    pattern: &Pattern,
    verified: bool,
    explanation: Option<String>,
) -> TokenStream {
    let name = &names.name;
    let symbol_type = super::ast::leaf_type(names);
    let (text, anchored) = (&pattern.conversion.pattern, &pattern.conversion.anchored);
    let (nodes, root) = super::ast::tree(names, &pattern.tree);
    let explanation = explanation.iter();
    let tag_names = constant_names(&names.token.arms);
    let tag_patterns = pattern.tags.iter().map(|tag| &tag.pattern);
    let str = quote!(&'static ::core::primitive::str);
    quote! {
        #nodes

        impl #name {
            /// A regex for the automaton's language, with no anchors and no capture groups.
            ///
            /// To test a whole input, use `ANCHORED`. To search inside text, add `#[nfa(search)]`:
            /// without it, the first match need not be the longest, and a backtracking engine may take
            /// exponential time. The text may get shorter in later releases; its language never changes.
            pub const PATTERN: #str = #text;
            /// `PATTERN`, matching whole inputs only.
            pub const ANCHORED: #str = #anchored;
            /// `PATTERN` as a tree.
            pub const AST: __nfa::Regex<#symbol_type> = #root;
            /// Whether the patterns, the tree and the tables were read back and proved equal to the
            /// automaton. It is false only if a proof ran out of budget.
            pub const VERIFIED: ::core::primitive::bool = #verified;
            #(
                /// How `PATTERN` was derived, in Markdown.
                pub const EXPLANATION: #str = #explanation;
            )*
            #(
                /// A regex for the words that end in a state with this tag, those that an earlier tag
                /// takes included.
                pub const #tag_names: #str = #tag_patterns;
            )*
        }

        impl __nfa::Pattern<#symbol_type> for #name {
            const PATTERN: #str = #name::PATTERN;
            const ANCHORED: #str = #name::ANCHORED;
            const AST: __nfa::Regex<#symbol_type> = #name::AST;
            const VERIFIED: ::core::primitive::bool = #name::VERIFIED;
        }
    }
}

/// `SPLIT`, which stands in place of all the above.
pub fn split(names: &Names, parts: &Conjunction, verified: bool) -> TokenStream {
    /// A longer line of the docs is cut short.
    const MAX_LINE: usize = 2_000;
    let Names { name, guard, .. } = names;
    let Conjunction {
        required,
        forbidden,
        ..
    } = parts;
    let min_len = number(parts.min_len);
    let max_len = match parts.max_len.map(number) {
        Some(max_len) => quote!(Some(#max_len)),
        None => quote!(None),
    };
    // Each line begins with a heading, so no pattern can end the code block.
    let listing = listing(parts);
    let lines = listing.lines().map(|line| abridge(line, MAX_LINE) + "\n");
    let listing = format!("```text\n{}```", lines.collect::<String>());
    quote! {
        impl #name {
            /// The automaton's language, as bounds on the length and patterns to search for:
            ///
            #[doc = #listing]
            pub const SPLIT: __nfa::Split = {
                #guard
                __nfa::Split::__new(
                    #min_len,
                    ::core::option::Option::#max_len,
                    &[#(#required),*],
                    &[#(#forbidden),*],
                )
            };
            /// Whether `SPLIT` and the tables were read back and proved equal to the automaton. It is
            /// false only if a proof ran out of budget.
            pub const VERIFIED: ::core::primitive::bool = #verified;
        }
    }
}

/// `Token::OpenBrace` gives `OPEN_BRACE_PATTERN`. A name that is taken gains a number.
fn constant_names(tags: &[Option<Arm>]) -> Vec<Ident> {
    let mut taken = Set::new();
    let name = |token: &Option<Arm>| {
        let stem = token.as_ref().map_or("SKIP".to_owned(), stem);
        let mut names = (1..).map(|n| {
            if n == 1 {
                format!("{stem}_PATTERN")
            } else {
                format!("{stem}_{n}_PATTERN")
            }
        });
        Ident::new(
            &names
                .find(|name| taken.insert(name.clone()))
                .unwrap_or_default(),
            Span::call_site(),
        )
    };
    tags.iter().map(name).collect()
}

/// The last segment of each path in a tag, in capitals, with `_` between words.
///
/// Of a tag that converts its text, only the capitalised names count, so `Token::Name(text.into())` gives `NAME`.
fn stem(Arm { binding, value }: &Arm) -> String {
    let counts =
        |word: &Ident| binding.is_none() || word.to_string().starts_with(char::is_uppercase);
    let mut words: Vec<String> = Vec::new();
    let mut pending: Vec<_> = value.clone().into_iter().collect();
    let mut is_qualifier = false;
    while let Some(tree) = pending.pop() {
        match &tree {
            TokenTree::Group(group) => pending.extend(group.stream()),
            TokenTree::Ident(word) if !is_qualifier && counts(word) => {
                words.insert(0, word.to_string().replace("r#", ""))
            }
            _ => {}
        }
        is_qualifier = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == ':');
    }
    let name: Vec<char> = if words.is_empty() {
        "TAG".into()
    } else {
        words.join("_")
    }
    .chars()
    .collect();
    let mut stem = String::new();
    for (at, &c) in name.iter().enumerate() {
        let follows_word = at > 0 && name[at - 1] != '_';
        let begins_word = follows_word
            && (!name[at - 1].is_uppercase()
                || name.get(at + 1).is_some_and(|next| next.is_lowercase()));
        stem.extend((c.is_uppercase() && begins_word).then_some('_'));
        stem.push(c.to_ascii_uppercase());
    }
    stem
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_give_constants_their_names() {
        let stems = [
            quote!(a::Token::OpenBrace),
            quote!(HTMLTag),
            quote!(Token::Op(Op::Plus)),
            quote!(T::r#if),
            quote!(7),
        ];
        assert_eq!(
            stems.map(|value| stem(&Arm {
                binding: None,
                value
            })),
            ["OPEN_BRACE", "HTML_TAG", "OP_PLUS", "IF", "TAG"]
        );
    }
}
