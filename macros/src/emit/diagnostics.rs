//! Errors and warnings, as code that makes rustc show them.

use nfa2regex_common::{Help, Message, Remedy};
use nfa2regex_front::{Diagnostics, Place, Severity};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::origins::Origins;

/// The errors, as items. Stable Rust gives an error one place, so each related place gets its own.
pub fn errors(origins: &Origins, diagnostics: &Diagnostics) -> TokenStream {
    let at = |place: Place, text: String| {
        let [first, last] = origins.spans(place);
        let text = origins.prefix(place) + &text;
        let path = quote_spanned!(first=> ::core::compile_error!);
        quote_spanned!(last=> #path { #text })
    };
    let mut items = TokenStream::new();
    for error in &diagnostics.errors {
        items.extend(at(error.place, worded(&error.message)));
        for &(place, how) in &error.related {
            items.extend(at(place, format!("{}: {how}", error.message.text)));
        }
    }
    items
}

/// The warnings, as statements. The only kind that a macro can raise on stable Rust is the use of a
/// deprecated item.
pub fn warnings(origins: &Origins, diagnostics: &Diagnostics) -> TokenStream {
    let mut statements = TokenStream::new();
    for warning in &diagnostics.warnings {
        let Severity::Warning(kind) = warning.severity else {
            continue;
        };
        let declared = Ident::new(kind, Span::call_site());
        let used = Ident::new(kind, origins.spans(warning.place)[0]);
        let text = origins.prefix(warning.place) + &worded(&warning.message);
        statements.extend(quote! {{
            #[deprecated(note = #text)]
            const fn #declared() {}
            #used();
        }});
    }
    statements
}

fn worded(message: &Message) -> String {
    let mut lines = vec![message.text.clone()];
    lines.extend(message.help.iter().map(|help| match help {
        Help::Advice(advice) | Help::InCode(advice) => format!("help: {advice}"),
        Help::Remedy(remedy, effect) => format!("help: {} {effect}", as_code(remedy)),
        Help::Statement(advice, statement) => format!("help: {advice} `{statement}`"),
        Help::Note(fact) => format!("note: {fact}"),
    }));
    lines.join("\n")
}

fn as_code(remedy: &Remedy) -> String {
    match remedy {
        Remedy::Option("allow", Some(lint)) => format!("`#[nfa(allow({lint}))]`"),
        Remedy::Option("rule", Some(rule)) => format!("`#[nfa(rule = {rule:?})]`"),
        Remedy::Option("import", Some(path)) => format!("`#[nfa(import = [{path:?}])]`"),
        Remedy::Option(name, Some(value)) => format!("`#[nfa({name} = {value})]`"),
        Remedy::Option(name, None) => format!("`#[nfa({name})]`"),
        Remedy::Without(name) => format!("removing `{name}`"),
        Remedy::Statement(statement) => format!("`{statement}`"),
        Remedy::Bytes => "`struct Name: u8`".to_owned(),
    }
}
