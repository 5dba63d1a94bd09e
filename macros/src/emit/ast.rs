//! Writes the constant `AST`. Its nodes are in `static` arrays that refer to one another.

use nfa2regex_kernel::Unit;
use nfa2regex_kernel::tables::{Tree, TreeNode};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::{Names, allow_long_evaluation, bytes, number};

/// A larger tree is written as bytes. rustc decodes those several times faster than it checks the same
/// nodes as expressions.
const MAX_EXPRESSIONS: usize = 1_000;
/// About how many steps rustc's interpreter counts for decoding a node.
const STEPS_PER_NODE: usize = 16;

/// The type of the tree's leaves.
pub fn leaf_type(names: &Names) -> TokenStream {
    if names.has_data() {
        quote!(__nfa::VariantName)
    } else {
        names.symbol_type.clone()
    }
}

fn class_name(index: usize) -> Ident {
    format_ident!("__NFA_CLASS_{index}")
}

fn runs_name(len: usize) -> Ident {
    format_ident!("__NFA_RUNS_{len}")
}

/// The items that hold the tree, and an expression for its root.
pub fn tree(names: &Names, tree: &Tree) -> (TokenStream, TokenStream) {
    let leaf_type = leaf_type(names);
    let classes = tree.classes.iter().enumerate().map(|(index, (set, spelling))| {
        let name = class_name(index);
        let ranges = set.ranges().map(|(first, last)| names.range(first, last));
        let spelling = option(spelling.as_ref().map(|text| quote!(#text)));
        quote!(const #name: __nfa::Class<#leaf_type> = __nfa::Class::__new(&[#(#ranges),*], #spelling);)
    });
    // A number can become a `char` or a byte, but not a variant.
    let is_encoded = names.unit != Unit::Variant
        && tree.runs.values().map(Vec::len).sum::<usize>() > MAX_EXPRESSIONS;
    let lists = tree.runs.iter().map(|(&len, nodes)| {
        let name = runs_name(len);
        let count = nodes.len() / len;
        let value = if is_encoded {
            let encoded = bytes(&Tree::encoded(nodes));
            quote!(__nfa_decode(#encoded))
        } else {
            let runs = nodes.chunks(len).map(|run| {
                let nodes = run.iter().map(|&it| node(names, it));
                quote!([#(#nodes),*])
            });
            quote!([#(#runs),*])
        };
        let allow = allow_long_evaluation(STEPS_PER_NODE * nodes.len());
        quote!(#allow static #name: [[__nfa::Regex<#leaf_type>; #len]; #count] = #value;)
    });
    let decoder = is_encoded.then(|| decoder(names, tree));
    (
        quote!(#(#classes)* #(#lists)* #decoder),
        node(names, tree.root),
    )
}

fn node(names: &Names, node: TreeNode) -> TokenStream {
    let children = |run: usize, len: usize| {
        let (name, run) = (runs_name(len), number(run));
        quote!(#name[#run])
    };
    let (variant, value) = match node {
        TreeNode::Empty => return quote!(__nfa::Regex::Empty),
        TreeNode::Epsilon => return quote!(__nfa::Regex::Epsilon),
        TreeNode::Symbol(symbol) if names.has_data() => {
            let name = &names.variants[symbol as usize].name;
            (quote!(Symbol), quote!(__nfa::VariantName::__new(#name)))
        }
        TreeNode::Symbol(symbol) => (quote!(Symbol), names.value(symbol)),
        TreeNode::Class(index) => {
            let name = class_name(index);
            (quote!(Class), quote!(#name))
        }
        TreeNode::Concat { run, len } | TreeNode::Alt { run, len } => {
            let children = children(run, len);
            (
                if let TreeNode::Alt { .. } = node {
                    quote!(Alt)
                } else {
                    quote!(Concat)
                },
                quote!(&#children),
            )
        }
        TreeNode::Repeat { run, min, max } => {
            let inner = children(run, 1);
            let max = option(max.map(|max| quote!(#max)));
            return quote!(__nfa::Regex::Repeat { inner: &#inner[0], min: #min, max: #max });
        }
    };
    quote!(__nfa::Regex::#variant(#value))
}

/// `__nfa_decode`, which does at compile time what [`node`] does here.
fn decoder(names: &Names, tree: &Tree) -> TokenStream {
    let symbol = &names.symbol_type;
    let usize = quote!(::core::primitive::usize);
    let classes = (0..tree.classes.len()).map(class_name);
    let lens = tree.runs.keys();
    let lists = tree.runs.keys().map(|&len| runs_name(len));
    let leaf = if names.unit == Unit::Char {
        quote!(<#symbol>::from_u32(__nfa_a).unwrap())
    } else {
        quote!(__nfa_a as #symbol)
    };
    quote! {
        const __NFA_CLASSES: &[__nfa::Class<#symbol>] = &[#(#classes),*];

        const fn __nfa_run(__nfa_a: #usize, __nfa_len: #usize) -> &'static [__nfa::Regex<#symbol>] {
            match __nfa_len { #(#lens => &#lists[__nfa_a],)* _ => &[] }
        }

        const fn __nfa_decode<const __LEN: #usize, const __RUNS: #usize>(
            __nfa_bytes: &[::core::primitive::u8],
        ) -> [[__nfa::Regex<#symbol>; __LEN]; __RUNS] {
            use __nfa::{Regex as __Regex, TreeNode as __Node};
            let mut __nfa_nodes: &[_] = __nfa_bytes.as_chunks::<{ __Node::ENCODED_LEN }>().0;
            let mut __nfa_runs = [[__Regex::Empty; __LEN]; __RUNS];
            let mut __nfa_empty: &mut [_] = __nfa_runs.as_flattened_mut();
            while let [__nfa_node, __nfa_later @ ..] = __nfa_nodes {
                let [__nfa_slot, __nfa_rest @ ..] = __nfa_empty else { break };
                *__nfa_slot = match *__nfa_node {
                    __nfa::small_symbol!(__nfa_a) => __Regex::Symbol(__nfa_a as #symbol),
                    _ => match __Node::read(__nfa_node) {
                        __Node::Empty => __Regex::Empty,
                        __Node::Epsilon => __Regex::Epsilon,
                        __Node::Symbol(__nfa_a) => __Regex::Symbol(#leaf),
                        __Node::Class(__nfa_a) => __Regex::Class(__NFA_CLASSES[__nfa_a]),
                        __Node::Concat { run: __nfa_a, len: __nfa_b } => __Regex::Concat(__nfa_run(__nfa_a, __nfa_b)),
                        __Node::Alt { run: __nfa_a, len: __nfa_b } => __Regex::Alt(__nfa_run(__nfa_a, __nfa_b)),
                        __Node::Repeat { run: __nfa_a, min: __nfa_b, max: __nfa_c } => {
                            __Regex::Repeat { inner: &__nfa_run(__nfa_a, 1)[0], min: __nfa_b, max: __nfa_c }
                        }
                    },
                };
                __nfa_nodes = __nfa_later;
                __nfa_empty = __nfa_rest;
            }
            __nfa_runs
        }
    }
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |value| quote!(::core::option::Option::Some(#value)),
    )
}
