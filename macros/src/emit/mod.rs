//! Writes a struct and its items.
//!
//! Everything except the struct goes in an unnamed constant, in which `__nfa` names the runtime. No module is
//! made, so types that are declared inside a function stay in scope.
//!
//! Rust would read a binding as the user's constant or variant if it had the same name. So each binding begins
//! with `__nfa`, or else an item of ours hides that name.

mod ast;
mod attributes;
mod diagnostics;
mod direct;
mod examples;
mod lexer;
mod matcher;
mod names;
mod pattern;
mod states;
mod table;
mod token;

use nfa2regex_explain as explain;
use nfa2regex_front::syntax::Item;
use nfa2regex_front::{Diagnostics, Summary};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub use diagnostics::errors;

use crate::build::Built;
use crate::origins::Origins;
use attributes::Attributes;
use names::Names;

pub fn item(
    origins: &Origins,
    item: &Item,
    mut built: Built,
    diagnostics: &Diagnostics,
) -> TokenStream {
    let Attributes {
        own,
        inherited,
        on_warnings,
        is_deprecated,
    } = Attributes::new(origins, item);
    let deprecated = is_deprecated.then(|| quote!(#[allow(deprecated)]));
    let visibility = origins.code(&item.visibility);

    let options = &item.options.conversion;
    let conversion = built.pattern.as_ref().map(|pattern| &pattern.conversion);
    let summary = Summary::of(&built.machine).map(|it| it.to_string());
    let machine = &mut built.machine;
    let (algebra, automaton) = (&mut machine.algebra, &machine.automaton);
    let mut docs: String = machine.caveats.iter().flat_map(|it| [it, "\n\n"]).collect();
    docs += &explain::rustdoc(algebra, automaton, conversion, summary.as_deref(), options);
    let explained = conversion.filter(|_| options.explain);
    let explanation = explained.map(|it| explain::explanation(algebra, automaton, it, options));

    let names = Names::new(origins, item, &built.machine, diagnostics);
    let name = &names.name;
    let krate = origins.krate;
    let errors = errors(origins, diagnostics);
    let warnings = diagnostics::warnings(origins, diagnostics);
    let mut state_enum = None;
    let mut items = vec![
        matcher::items(&names, &built.tables),
        table::items(&names, &built.tables),
    ];
    items.extend(lexer::items(&names, &built.tables));
    if let Some(pattern) = &built.pattern {
        items.insert(
            0,
            pattern::items(&names, pattern, built.is_verified(), explanation),
        );
    }
    items.extend(built.examples.iter().map(|it| examples::items(&names, it)));
    if let Some(split) = &built.split {
        items.insert(0, pattern::split(&names, &split.parts, built.is_verified()));
    }
    if let Some(states) = &built.machine.states {
        let name = origins.ident(&states.name);
        let definition = states::definition(&names, &name, states, &visibility);
        state_enum = Some(quote!(#inherited #definition));
        items.push(states::items(&names, &name, states));
    }
    let enum_items = names.enum_items();
    let token_functions = names.token.functions(&names.input_type(), names.is_lexer);
    quote! {
        #own
        #[doc = ""]
        #[doc = #docs]
        #visibility struct #name;

        #state_enum

        #inherited
        #on_warnings
        const _: () = {
            const __NFA_CHECKED: () = { #errors };
            #warnings
            #deprecated
            const _: () = {
                use #krate::__private as __nfa;
                #enum_items
                #token_functions
                const _: () = {
                    // The docs show these two names, so they get no prefix.
                    fn input() {}
                    fn symbol() {}
                    #(#items)*
                };
            };
        };
    }
}

fn bytes(bytes: &[u8]) -> Literal {
    Literal::byte_string(bytes)
}

fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// rustc takes a constant that needs millions of steps for an endless loop. The attribute is left out
/// where it can be, since a user may have forbidden it.
fn allow_long_evaluation(steps: usize) -> Option<TokenStream> {
    const LONG: usize = 200_000;
    (steps > LONG).then(|| quote!(#[allow(long_running_const_eval)]))
}
