//! The `AST` constant.
//!
//! All nodes sit in one flat `static` that refers to itself, with each distinct node's children as a
//! run of it. A repeated subtree is thus written once, and rustc meets no nesting at all.

use std::collections::BTreeMap;

use nfa2regex_engine::{Algebra, Expr, Node, Unit};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{Names, number};

/// The items that hold the tree, and an expression for its root.
pub fn tree(names: &Names, algebra: &Algebra, root: Expr) -> (TokenStream, TokenStream) {
    let symbol_type = &names.symbol_type;
    let symbol = |code: u32| match names.unit {
        Unit::Char => {
            Literal::character(char::from_u32(code).unwrap_or_default()).into_token_stream()
        }
        Unit::Byte => number(code as usize).into_token_stream(),
        Unit::Variant => {
            let variant = &names.variants[code as usize];
            quote!(<#symbol_type>::#variant)
        }
    };
    let mut written = BTreeMap::<Expr, TokenStream>::new();
    let mut nodes = Vec::new();
    let mut classes = Vec::new();
    for expr in algebra.subexpressions(root).into_iter().rev() {
        let mut place = |children: &[Expr]| {
            nodes.extend(children.iter().map(|child| written[child].clone()));
            (number(nodes.len() - children.len()), number(children.len()))
        };
        let tokens = match algebra.node(expr) {
            Node::Empty => quote!(__nfa::Regex::Empty),
            Node::Epsilon => quote!(__nfa::Regex::Epsilon),
            Node::Set(set) => match set.single().map(&symbol) {
                Some(symbol) => quote!(__nfa::Regex::Symbol(#symbol)),
                None => {
                    let name = format_ident!("__NFA_CLASS_{}", classes.len());
                    let (firsts, lasts): (Vec<_>, Vec<_>) = set
                        .ranges()
                        .map(|(first, last)| (symbol(first), symbol(last)))
                        .unzip();
                    let spelling = option(algebra.spelling(expr));
                    let class = quote!(__nfa::Class::__new(&[#(#firsts..=#lasts),*], #spelling));
                    classes.push(quote!(const #name: __nfa::Class<#symbol_type> = #class;));
                    quote!(__nfa::Regex::Class(#name))
                }
            },
            node @ (Node::Concat(children) | Node::Alt(children)) => {
                let (start, len) = place(children);
                let variant = if let Node::Concat(_) = node {
                    quote!(Concat)
                } else {
                    quote!(Alt)
                };
                quote!(__nfa::Regex::#variant(__nfa::run(&__NFA_NODES, #start, #len)))
            }
            &Node::Repeat(inner, min, max) => {
                let ((at, _), max) = (place(&[inner]), option(max));
                quote!(__nfa::Regex::Repeat { inner: &__NFA_NODES[#at], min: #min, max: #max })
            }
        };
        written.insert(expr, tokens);
    }
    let len = number(nodes.len());
    let items = quote! {
        #(#classes)*
        static __NFA_NODES: [__nfa::Regex<#symbol_type>; #len] = [#(#nodes),*];
    };
    (items, written[&root].clone())
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |value| quote!(::core::option::Option::Some(#value)),
    )
}
