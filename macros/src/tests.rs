//! An editor expands the macro on every keystroke, so no input may panic it.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

fn valid_inputs() -> [TokenStream; 3] {
    [
        quote! {
            /// Docs.
            #[nfa(method = arden, order = [b, 0], explain, dialect = java, max_pattern_len = 99, allow(unused_states))]
            pub(crate) struct A {
                alphabet 'a'..='z' | digit;
                let digit = regex("[0-9]");
                start 0, "a name";
                final b;
                0 -> b: !('a' | 'b')+ "cd"? | _*;
                "a name" -> b;
                b = 'a' ('b' b | "");
                assert accepts "c", "";
                assert within _*;
            }
        },
        quote! {
            #[nfa(search, max_table_states = 2)]
            struct B: u8 -> crate::Token { final a => Token::A, b => skip; s = b'a' a | 0x80..=0xFF b; assert minimal; }
            #[nfa(labels = list)]
            struct C: a::Event { alphabet Open | Close; x = !Open _; assert rejects [Open, Close]; assert deterministic; }
        },
        quote!(struct D { from "../tests/files/even.dot"; final extra; even -> extra: 'c'; }),
    ]
}

/// Every variation on `tokens` that `edit` makes at one level, at any depth.
fn variations(
    tokens: &TokenStream,
    edit: fn(&[TokenTree], usize) -> Vec<TokenTree>,
) -> Vec<TokenStream> {
    let trees: Vec<_> = tokens.clone().into_iter().collect();
    let mut all = Vec::new();
    for (at, tree) in trees.iter().enumerate() {
        all.push(edit(&trees, at).into_iter().collect());
        if let TokenTree::Group(group) = tree {
            for inner in variations(&group.stream(), edit) {
                let group = TokenTree::from(Group::new(group.delimiter(), inner));
                all.push(
                    [&trees[..at], std::slice::from_ref(&group)]
                        .concat()
                        .into_iter()
                        .collect(),
                );
                all.push(
                    [&trees[..at], &[group], &trees[at + 1..]]
                        .concat()
                        .into_iter()
                        .collect(),
                );
            }
        }
    }
    all
}

#[cfg(feature = "files")]
#[test]
fn a_grammar_that_nests_is_an_error_or_has_a_caveat() {
    let expand = |body| super::expand_items(quote!(nfa2regex), quote!(struct A { #body }));
    let says = |body, part| expand(body).to_string().contains(part);
    let remark = quote!("../tests/files/note.abnf", "remark");
    assert!(says(
        quote!(x = abnf(#remark);),
        "`abnf(.., depth = 2)` lets"
    ));
    assert!(says(quote!(x = abnf(#remark, depth = 1);), "is cut short"));
    let asserted = quote!(x = "()"; assert within abnf(#remark, depth = 1););
    assert!(!says(asserted, "is cut short"));
    let unchosen = quote!(from "../tests/files/note.abnf";);
    assert!(says(unchosen, r#"#[nfa(rule = \"link\")]"#));
}

#[test]
fn half_typed_input_gives_a_struct_or_an_error() {
    let prefix: fn(&[TokenTree], usize) -> _ = |trees, at| trees[..at].to_vec();
    let deletion: fn(&[TokenTree], usize) -> _ =
        |trees, at| [&trees[..at], &trees[at + 1..]].concat();
    let doubling: fn(&[TokenTree], usize) -> _ = |trees, at| [&trees[..=at], &trees[at..]].concat();
    for (index, valid) in valid_inputs().iter().enumerate() {
        let expand = |input| super::expand_items(quote!(nfa2regex), input).to_string();
        assert!(
            index == 2 && !cfg!(feature = "files")
                || !expand(valid.clone()).contains("compile_error"),
            "{}",
            expand(valid.clone())
        );
        for input in [prefix, deletion, doubling]
            .into_iter()
            .flat_map(|edit| variations(valid, edit))
        {
            let output = expand(input.clone());
            assert!(
                input.is_empty()
                    || output.contains("compile_error")
                    || output.contains("fn is_match"),
                "{input}"
            );
        }
    }
}
