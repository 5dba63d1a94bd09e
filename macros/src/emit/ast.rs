//! The `AST` constant, whose nodes sit in one flat `static` that refers to itself.

use nfa2regex_engine::Unit;
use nfa2regex_engine::tables::{Tree, TreeNode};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Names, number};

/// The type of the tree's leaves.
pub fn leaf_type(names: &Names) -> TokenStream {
    if names.has_data() {
        quote!(__nfa::VariantName)
    } else {
        names.symbol_type.clone()
    }
}

/// The items that hold the tree, and an expression for its root.
pub fn tree(names: &Names, tree: &Tree) -> (TokenStream, TokenStream) {
    let leaf_type = leaf_type(names);
    let leaf = |symbol: u32| match names.unit {
        Unit::Variant if names.has_data() => {
            let name = &names.variants[symbol as usize].name;
            quote!(__nfa::VariantName::__new(#name))
        }
        _ => names.pattern(symbol),
    };
    let class_name = |index: usize| format_ident!("__NFA_CLASS_{index}");
    let classes = tree.classes.iter().enumerate().map(|(index, (set, spelling))| {
        let name = class_name(index);
        let ranges = set.ranges().map(|(first, last)| names.range(first, last));
        let spelling = option(spelling.as_ref().map(|text| quote!(#text)));
        quote!(const #name: __nfa::Class<#leaf_type> = __nfa::Class::__new(&[#(#ranges),*], #spelling);)
    });
    let node = |node: &TreeNode| match node {
        TreeNode::Empty => quote!(__nfa::Regex::Empty),
        TreeNode::Epsilon => quote!(__nfa::Regex::Epsilon),
        &TreeNode::Symbol(symbol) => {
            let symbol = leaf(symbol);
            quote!(__nfa::Regex::Symbol(#symbol))
        }
        &TreeNode::Class(index) => {
            let name = class_name(index);
            quote!(__nfa::Regex::Class(#name))
        }
        TreeNode::Concat(run) | TreeNode::Alt(run) => {
            let variant = if let TreeNode::Concat(_) = node {
                quote!(Concat)
            } else {
                quote!(Alt)
            };
            let (start, len) = (number(run.start), number(run.len()));
            quote!(__nfa::Regex::#variant(__nfa::run(&__NFA_NODES, #start, #len)))
        }
        &TreeNode::Repeat(inner, min, max) => {
            let inner = number(inner);
            let max = option(max.map(|max| quote!(#max)));
            quote!(__nfa::Regex::Repeat { inner: &__NFA_NODES[#inner], min: #min, max: #max })
        }
    };
    let len = number(tree.nodes.len());
    let nodes = tree.nodes.iter().map(node);
    let allow = super::allow_long_evaluation(16 * tree.nodes.len());
    let items = quote! {
        #(#classes)*
        #allow
        static __NFA_NODES: [__nfa::Regex<#leaf_type>; #len] = [#(#nodes),*];
    };
    (items, node(&tree.root))
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |value| quote!(::core::option::Option::Some(#value)),
    )
}
