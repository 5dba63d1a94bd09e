//! Writes a lexer's `match` statements. The engine plans them, and its module `tables::direct` explains their
//! shape.
//!
//! The code is the body of the runtime's `Scanner::scan`. It reads the bytes `input` from `__nfa_at` on, until
//! the DFA has no move. It returns that position, and what the state there does, such as accept a token.

use nfa2regex_kernel::tables::{Accelerator, Action, Arm, Block, Code, Jump};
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
    if !arms.any(|arm| matches!(arm.jump, Jump::Table(_) | Jump::Unread(_) | Jump::Keywords)) {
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
    // Only the end of the input leads here, so other tokens pay nothing for partial input.
    let cut = stop(Action::Reject);
    let choose = if !arms.is_empty() {
        let choice = choice(code, arms);
        quote!(if __nfa_at < input.len() { #choice } else if __nfa_is_partial { #cut })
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

/// A `match` on the next byte, which does nothing if no arm has that byte.
///
/// Single bytes, unlike ranges, become one jump table or bit test. But a table of nearly all bytes is large,
/// so an arm that wide, such as the one for the inside of a string, takes whatever the others leave.
fn choice(code: &Code, arms: &[Arm]) -> TokenStream {
    const WIDE: usize = 96;
    // The bytes ascend, so this finds whether they end with all that are not ASCII.
    let pattern = |bytes: &[u8]| {
        let (bytes, high) = match bytes.len().checked_sub(0x80) {
            Some(low) if bytes[low] == 0x80 => (&bytes[..low], Some(quote!(| 0x80..))),
            _ => (bytes, None),
        };
        let bytes = bytes.iter().map(|&byte| Literal::u8_unsuffixed(byte));
        quote!(#(| #bytes)* #high)
    };
    let body = |arm: &Arm| {
        let reads = !matches!(arm.jump, Jump::Unread(_) | Jump::Keywords);
        let (advance, jump) = (reads.then(|| quote!(__nfa_at += 1;)), jump(code, arm.jump));
        quote!({ #advance #jump })
    };
    let is_wide = |arm: &Arm| arm.bytes.iter().filter(|byte| byte.is_ascii()).count() >= WIDE;
    let widest = arms.iter().position(is_wide);
    let mut is_listed = [false; 256];
    let mut listed = TokenStream::new();
    for (index, arm) in arms.iter().enumerate() {
        arm.bytes
            .iter()
            .for_each(|&byte| is_listed[usize::from(byte)] = true);
        if Some(index) != widest {
            let (pattern, body) = (pattern(&arm.bytes), body(arm));
            listed.extend(quote!(#pattern => #body));
        }
    }
    let rest: Vec<_> = (0..=u8::MAX)
        .filter(|&byte| !is_listed[usize::from(byte)])
        .collect();
    let otherwise = match widest.map(|index| body(&arms[index])) {
        None => quote!(_ => {}),
        Some(body) if rest.is_empty() => quote!(_ => #body),
        Some(body) => {
            let rest = pattern(&rest);
            quote!(#rest => {} _ => #body)
        }
    };
    quote!(match input[__nfa_at] { #listed #otherwise })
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
        Jump::Table(state) | Jump::Unread(state) => {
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
