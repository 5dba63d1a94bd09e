//! Errors and warnings, gathered so that all are reported at once.

use std::fmt::Display;

use nfa2regex_engine::{Help, Message, Remedy};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

/// More than this many of either kind would only bury the first ones.
const MAX_REPORTED: usize = 100;

/// A message as rustc shows it, with each remedy as the code to write.
pub fn worded(message: &Message) -> String {
    let mut lines = vec![message.text.clone()];
    lines.extend(message.help.iter().map(|help| match help {
        Help::Advice(advice) | Help::InCode(advice) => format!("help: {advice}"),
        Help::Remedy(remedy, effect) => format!("help: {} {effect}", as_code(remedy)),
        Help::Note(fact) => format!("note: {fact}"),
    }));
    lines.join("\n")
}

fn as_code(remedy: &Remedy) -> String {
    match remedy {
        Remedy::Option(name, Some(value)) => format!("`#[nfa({name} = {value})]`"),
        Remedy::Option(name, None) => format!("`#[nfa({name})]`"),
        Remedy::Without(name) => format!("removing `{name}`"),
        Remedy::Statement(statement) => format!("`{statement}`"),
        Remedy::Bytes => "`struct Name: u8`".to_owned(),
    }
}

/// A run of tokens. Stable Rust cannot join spans, but an error can be given both ends.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub first: Span,
    pub last: Span,
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self {
            first: span,
            last: span,
        }
    }
}

impl Place {
    pub fn to(self, end: Self) -> Self {
        Self {
            first: self.first,
            last: end.last,
        }
    }
}

/// Shows that an error has been recorded.
#[derive(Clone, Copy, Debug)]
pub struct Reported(());

pub type Result<T> = std::result::Result<T, Reported>;

#[derive(Default)]
pub struct Diagnostics {
    errors: Vec<(Place, String)>,
    warnings: Vec<(Span, &'static str, String)>,
}

impl Diagnostics {
    pub fn error(&mut self, place: impl Into<Place>, message: impl Display) -> Reported {
        if !self.is_full() {
            self.errors.push((place.into(), message.to_string()));
        }
        Reported(())
    }

    /// Stands for an error that was recorded earlier.
    pub fn earlier(&self) -> Reported {
        debug_assert!(self.has_errors());
        Reported(())
    }

    /// `kind` is an identifier that heads the message.
    pub fn warn(&mut self, span: Span, kind: &'static str, message: impl Display) {
        if self.warnings.len() < MAX_REPORTED {
            self.warnings.push((span, kind, message.to_string()));
        }
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Whether further errors would be dropped, so that working out their text is wasted.
    pub fn is_full(&self) -> bool {
        self.errors.len() == MAX_REPORTED
    }

    /// The errors, as items.
    pub fn errors(&self) -> TokenStream {
        let error = |(place, message): &(Place, String)| {
            let path = quote_spanned!(place.first=> ::core::compile_error!);
            quote_spanned!(place.last=> #path { #message })
        };
        self.errors.iter().map(error).collect()
    }

    /// The warnings, as statements. The only kind that a macro can raise on stable Rust is the use of
    /// a deprecated item.
    pub fn warnings(&self) -> TokenStream {
        let warning = |(span, kind, message): &(Span, &str, String)| {
            let (declared, used) = (Ident::new(kind, Span::call_site()), Ident::new(kind, *span));
            quote! {{
                #[deprecated(note = #message)]
                const fn #declared() {}
                #used();
            }}
        };
        self.warnings.iter().map(warning).collect()
    }
}
