//! Writes the engine's plan for a lexer's direct code, which explains its shape.
//!
//! The code reads the bytes `input` from `__nfa_at` on, and returns where it is stuck and what its state
//! does there. It is the body of the runtime's `Scanner::scan`.

use nfa2regex_kernel::tables::{Accelerator, Action, Block, Code, Jump};
use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream};
use quote::quote;

use super::{bytes, number};

pub fn scan(code: &Code) -> TokenStream {
    let mut body = block(code, 0);
    for index in 1..code.top_level {
        let exit = label("to", index);
        let next = block(code, index);
        body = quote!(#exit: { #body } #next);
    }
    let mut arms = code.blocks.iter().flat_map(|block| &block.arms);
    if !arms.any(|arm| matches!(arm.jump, Jump::Table(_) | Jump::Keywords)) {
        return body;
    }
    let keywords = code.keywords.iter().map(|encoded| bytes(encoded));
    quote! {
        #(const __NFA_KEYWORDS: &__nfa::Keywords<'static> = &__nfa::Keywords::read(#keywords);)*
        let __nfa_state = 'table: { #body };
        Self::finish(__nfa_state, input, __nfa_at, __nfa_is_partial)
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
        is_remote,
        arms,
        defers_to,
        action,
        ..
    } = &code.blocks[index];
    let skip = accelerator.map(|it| skip(it, *is_remote));
    let otherwise = match *defers_to {
        Some(other) => jump(code, Jump::Break(other)),
        None => stop(*action),
    };
    let arms = arms.iter().map(|arm| {
        let bytes = arm.bytes.iter().map(|&byte| Literal::u8_unsuffixed(byte));
        let jump = jump(code, arm.jump);
        let advance = (arm.jump != Jump::Keywords).then(|| quote!(__nfa_at += 1;));
        quote!(#(#bytes)|* => { #advance #jump })
    });
    // Only the end of the input leads here, so other tokens pay nothing for partial input.
    let cut = stop(Action::Reject);
    let choose = if arms.len() > 0 {
        // Single bytes, unlike ranges, become one jump table or bit test.
        quote!(if __nfa_at < input.len() { match input[__nfa_at] { #(#arms)* _ => {} } } else if __nfa_is_partial { #cut })
    } else if accelerator.is_some() || matches!(action, Action::Depends(_)) {
        quote!(if __nfa_at >= input.len() && __nfa_is_partial { #cut })
    } else {
        TokenStream::new()
    };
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
        Jump::Keywords => quote! {
            match __NFA_KEYWORDS.scan(input, __nfa_at) {
                ::core::option::Option::Some(__nfa_stop) => return __nfa_stop,
                ::core::option::Option::None => break 'table Self::table().start,
            }
        },
    }
}

fn skip(Accelerator { ranges, is_negated }: Accelerator, is_remote: bool) -> TokenStream {
    let ranges = ranges.map(|[first, len]| quote!([#first, #len]));
    let skip = quote!(__nfa::Accelerator { ranges: [#(#ranges),*], is_negated: #is_negated }.skip(input, __nfa_at));
    if !is_remote {
        return quote!(__nfa_at = #skip;);
    }
    quote! {
        __nfa_at = {
            #[inline(never)]
            fn __nfa_skip(input: &[::core::primitive::u8], __nfa_at: ::core::primitive::usize) -> ::core::primitive::usize {
                #skip
            }
            __nfa_skip(input, __nfa_at)
        };
    }
}

fn stop(action: Action) -> TokenStream {
    let action = match action {
        Action::Reject => quote!(Reject),
        Action::Skip => quote!(Skip),
        Action::Token(number) => quote!(Token(#number)),
        Action::Depends(row) => quote!(Depends(#row)),
    };
    quote!(return (__nfa_at, __nfa::Action::#action))
}
