//! Finds a call of `nfa!` in a Rust file, or says why none was found.

use std::ops::Range;

use nfa2regex_front::syntax::{flatten, nest_too_deep, tokenize};
use nfa2regex_front::{Diagnostic, Place, Sources};
use proc_macro2::{Span, TokenStream};
use syn::visit::Visit;

/// The offset of the macro's name in its first call, if `text` is Rust and has one.
pub fn find_call(text: &str) -> Option<usize> {
    let file = text.contains("nfa").then(|| parse(text).ok())??;
    let mut first = FirstCall(None);
    first.visit_file(&file);
    first.0
}

/// The error for the file `name`, in which no call was found, if it is meant to be Rust.
/// The name is not enough to tell, since every other format is known by its content alone.
pub fn why_no_call(sources: &Sources, name: &str) -> Option<Diagnostic> {
    let source = sources.named(name).filter(|_| name.ends_with(".rs"))?;
    let text = &sources.get(source)?.text;
    let Err(error) = parse(text) else {
        let error = Diagnostic::error(Place::CALL, format!("`{name}` has no call of `nfa!`"));
        let advice = "a call is not found under another name, or inside another macro";
        return Some(error.help(advice));
    };
    if !text.contains("nfa!") {
        return None;
    }
    // Our lexer says what is wrong with a token, where that of proc-macro2 only says where.
    let (_, lexical) = tokenize(text, source, 0);
    lexical.or_else(|| {
        let Range { start, end } = error.span().byte_range();
        let message = format!("this file cannot be read as Rust: {error}");
        Some(Diagnostic::error(Place { source, start, end }, message))
    })
}

fn parse(text: &str) -> syn::Result<syn::File> {
    // A script's first line becomes a comment, so that no offset changes.
    let stream: TokenStream = match text.strip_prefix("#!/") {
        Some(rest) => format!("// {rest}").parse()?,
        None => text.parse()?,
    };
    if nest_too_deep(&flatten(stream.clone())) {
        return Err(syn::Error::new(Span::call_site(), "it nests too deeply"));
    }
    syn::parse2(stream)
}

struct FirstCall(Option<usize>);

impl Visit<'_> for FirstCall {
    fn visit_macro(&mut self, call: &syn::Macro) {
        if let Some(name) = call.path.segments.last().filter(|it| it.ident == "nfa") {
            self.0.get_or_insert(name.ident.span().byte_range().start);
        }
    }
}
