//! Finds a call of `nfa!` in a Rust file.

use nfa2regex_front::syntax::{flatten, nest_too_deep};
use proc_macro2::TokenStream;
use syn::visit::Visit;

/// The offset of the macro's name in its first call, if `text` is Rust and has one.
pub fn find_call(text: &str) -> Option<usize> {
    let stream: TokenStream = text.contains("nfa").then(|| text.parse().ok())??;
    if nest_too_deep(&flatten(stream.clone())) {
        return None;
    }
    let mut first = FirstCall(None);
    first.visit_file(&syn::parse2(stream).ok()?);
    first.0
}

struct FirstCall(Option<usize>);

impl Visit<'_> for FirstCall {
    fn visit_macro(&mut self, call: &syn::Macro) {
        if let Some(name) = call.path.segments.last().filter(|it| it.ident == "nfa") {
            self.0.get_or_insert(name.ident.span().byte_range().start);
        }
    }
}
