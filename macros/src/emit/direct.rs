//! Writes the engine's plan for a lexer's direct code, which explains its shape.
//!
//! The code reads the bytes `input` from `__nfa_at` on, and returns where it is stuck and what its state
//! does there.

use nfa2regex_kernel::tables::{Accelerator, Action, Block, Code, Jump};
use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream};
use quote::quote;

use super::number;

pub fn scan(code: &Code) -> TokenStream {
    let mut body = block(code, 0);
    for index in 1..code.top_level {
        let exit = label("to", index);
        let next = block(code, index);
        body = quote!(#exit: { #body } #next);
    }
    let uses_table = code
        .blocks
        .iter()
        .flat_map(|block| &block.arms)
        .any(|arm| matches!(arm.jump, Jump::Table(_)));
    if !uses_table {
        return body;
    }
    quote! {
        let __nfa_state = 'table: { #body };
        __NFA_LEXER.finish(__nfa_state, input, __nfa_at)
    }
}

fn label(kind: &str, block: usize) -> TokenStream {
    let tick = Punct::new('\'', Spacing::Joint);
    let name = Ident::new(&format!("{kind}{block}"), Span::call_site());
    quote!(#tick #name)
}

/// Code that ends in a `return`, a `break` or a `continue`.
fn block(code: &Code, index: usize) -> TokenStream {
    let Block {
        accelerator,
        arms,
        defers_to,
        action,
        ..
    } = &code.blocks[index];
    let skip = accelerator.map(skip);
    let otherwise = match *defers_to {
        Some(other) => jump(code, Jump::Break(other)),
        None => stop(*action),
    };
    let arms = arms.iter().map(|arm| {
        let bytes = arm.bytes.iter().map(|&byte| Literal::u8_unsuffixed(byte));
        let jump = jump(code, arm.jump);
        quote!(#(#bytes)|* => { __nfa_at += 1; #jump })
    });
    // Single bytes, unlike ranges, become one jump table or bit test.
    let choose = (arms.len() > 0)
        .then(|| quote!(if __nfa_at < input.len() { match input[__nfa_at] { #(#arms)* _ => {} } }));
    let body = quote!(#skip #choose #otherwise);
    let is_looped = code
        .blocks
        .iter()
        .flat_map(|block| &block.arms)
        .any(|arm| arm.jump == Jump::Continue(index));
    let again = label("again", index);
    if is_looped {
        quote!(#again: loop { #body })
    } else {
        body
    }
}

fn jump(code: &Code, jump: Jump) -> TokenStream {
    match jump {
        Jump::Inside(index) => block(code, index),
        Jump::Break(index) => {
            let exit = label("to", index);
            quote!(break #exit)
        }
        Jump::Continue(index) => {
            let again = label("again", index);
            quote!(continue #again)
        }
        Jump::Table(state) => {
            let state = number(state as usize);
            quote!(break 'table #state)
        }
    }
}

fn skip(Accelerator { ranges, is_negated }: Accelerator) -> TokenStream {
    let ranges = ranges.map(|[first, len]| quote!([#first, #len]));
    quote!(__nfa_at = __nfa::Accelerator { ranges: [#(#ranges),*], is_negated: #is_negated }.skip(input, __nfa_at);)
}

fn stop(action: Action) -> TokenStream {
    let action = match action {
        Action::Reject => quote!(Reject),
        Action::Skip => quote!(Skip),
        Action::Token(number) => quote!(Token(#number)),
    };
    quote!(return (__nfa_at, __nfa::Action::#action))
}
