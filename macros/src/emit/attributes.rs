//! Shares a struct's attributes out among the items that it expands to.

use nfa2regex_front::syntax::{Attribute, Item};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::origins::Origins;

#[derive(Default)]
pub struct Attributes {
    /// For the struct itself.
    pub own: TokenStream,
    /// For the other items too.
    pub inherited: TokenStream,
    /// For the constant that raises our warnings. On the struct, an expectation of one would not be met.
    pub on_warnings: TokenStream,
    pub is_deprecated: bool,
}

impl Attributes {
    pub fn new(origins: &Origins, item: &Item) -> Self {
        let mut all = Self::default();
        for Attribute {
            conditions,
            meta,
            code,
        } in &item.attributes
        {
            let [span, _] = origins.spans(code.place);
            let attribute = |inside: TokenStream| {
                let conditions = conditions.iter().rev().map(|it| origins.code(it));
                let inside = conditions.fold(inside, |inside, it| quote!(cfg_attr(#it, #inside)));
                quote_spanned!(span=> #[#inside])
            };
            let is = |name| meta.path().is_ident(name);
            all.is_deprecated |= is("deprecated");
            if is("cfg") || is("allow") {
                all.inherited.extend(attribute(origins.code(code)));
            }
            let Some(list) = meta.require_list().ok().filter(|_| is("expect")) else {
                all.own.extend(attribute(origins.code(code)));
                continue;
            };
            let trees: Vec<_> = list.tokens.clone().into_iter().collect();
            for lint in trees.split(|tree| tree.to_string() == ",") {
                let item = match lint.first().map(ToString::to_string).as_deref() {
                    None | Some("reason") => continue,
                    Some("deprecated") => &mut all.on_warnings,
                    Some(_) => &mut all.own,
                };
                let reason = trees.iter().skip_while(|tree| tree.to_string() != "reason");
                item.extend(attribute(quote!(expect(#(#lint)*, #(#reason)*))));
            }
        }
        all
    }
}
