//! Writes the test words, as `ACCEPTED` and `REJECTED`.

use nfa2regex_engine::Examples;
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::prove::Word;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::Names;

pub fn items(names: &Names, examples: &Examples) -> TokenStream {
    let Names { name, guard, .. } = names;
    let word = |word: &Word| {
        let symbols = word.iter().copied();
        match names.unit {
            Unit::Char => Literal::string(&symbols.filter_map(char::from_u32).collect::<String>())
                .into_token_stream(),
            Unit::Byte => super::bytes(&symbols.map(|byte| byte as u8).collect::<Vec<_>>())
                .into_token_stream(),
            Unit::Variant => {
                let variants = symbols.map(|variant| names.value(variant));
                quote!(&[#(#variants),*])
            }
        }
    };
    let accepted = examples.accepted.iter().map(word);
    let rejected = examples.rejected.iter().map(word);
    let input = names.input_type();
    let note = match examples.left_out {
        0 => String::new(),
        count => format!(
            "The cap on examples left out up to {count} more words. See the option `max_examples`."
        ),
    };
    quote! {
        impl #name {
            /// Accepted words that take every transition of the minimal DFA, and both ends of each range.
            ///
            #[doc = #note]
            pub const ACCEPTED: &'static [&'static #input] = { #guard &[#(#accepted),*] };
            /// Rejected words, each one edit away from an accepted word.
            ///
            #[doc = #note]
            pub const REJECTED: &'static [&'static #input] = { #guard &[#(#rejected),*] };
        }
    }
}
