//! `#[nfa(...)]`

use nfa2regex_engine::collections::NameMap;
use nfa2regex_engine::solve::Method;
use nfa2regex_engine::{Choice, Reading};
use proc_macro2::{Delimiter, Span};

use super::{Cursor, Name};
use crate::diagnostics::{Diagnostics, Result};
use crate::suggest;

const NAMES: [&str; 11] = [
    "effort",
    "method",
    "order",
    "explain",
    "dialect",
    "search",
    "no_pattern",
    "labels",
    "max_pattern_len",
    "max_table_states",
    "allow",
];

#[derive(Default)]
pub struct Options {
    /// All but `order`, whose names are not resolved yet.
    pub conversion: nfa2regex_engine::Options,
    pub order: Vec<Name>,
    pub no_pattern: bool,
    pub labels: Option<Reading>,
    pub max_table_states: Option<usize>,
    pub allow_unused_states: bool,
    /// Where each option that was given is.
    given: NameMap<Span>,
}

impl Options {
    pub fn span_of(&self, option: &str) -> Option<Span> {
        self.given.get(option).copied()
    }

    /// Reads what follows `nfa` in an attribute.
    pub(super) fn parse(&mut self, mut attribute: Cursor, diagnostics: &mut Diagnostics) {
        let Some(list) = attribute
            .group(Delimiter::Parenthesis)
            .filter(|_| attribute.is_empty())
        else {
            diagnostics.error(
                attribute.span(),
                "expected options in brackets, as in `#[nfa(effort = high)]`",
            );
            return;
        };
        let mut cursor = Cursor::flat(list.stream(), list.span());
        while !cursor.is_empty() {
            if self.option(&mut cursor, diagnostics).is_ok()
                && !cursor.is_empty()
                && !cursor.sees(0, ",")
            {
                cursor.expected("`,`", diagnostics);
            }
            cursor.until(|cursor| cursor.sees(0, ","));
            cursor.bump();
        }
    }

    fn option(&mut self, cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Result<()> {
        let ident = cursor
            .ident()
            .ok_or_else(|| cursor.expected("an option", diagnostics))?;
        let Some(name) = NAMES.into_iter().find(|name| ident == name) else {
            let help = suggest::help(
                &ident.to_string(),
                NAMES,
                &format!("use {}", suggest::one_of(NAMES)),
            );
            return Err(diagnostics.error(
                ident.span(),
                format!("there is no option `{ident}`\n{help}"),
            ));
        };
        if self.given.insert(name, ident.span()).is_some() {
            return Err(diagnostics.error(
                ident.span(),
                format!("`{name}` is given twice\nhelp: remove one"),
            ));
        }
        match name {
            "effort" => self.conversion.effort = choice(cursor, diagnostics)?,
            "method" => self.conversion.method = Some(choice(cursor, diagnostics)?),
            "dialect" => self.conversion.dialect = Some(choice(cursor, diagnostics)?),
            "labels" => self.labels = Some(choice(cursor, diagnostics)?),
            "max_pattern_len" => self.conversion.max_pattern_len = number(cursor, diagnostics)?,
            "max_table_states" => self.max_table_states = Some(number(cursor, diagnostics)?),
            "explain" => self.conversion.explain = true,
            "search" => self.conversion.search = true,
            "no_pattern" => self.no_pattern = true,
            "order" => {
                cursor.expect("=", diagnostics)?;
                let list = cursor
                    .group(Delimiter::Bracket)
                    .ok_or_else(|| cursor.expected("states in `[...]`", diagnostics))?;
                let mut list = Cursor::inside(&list);
                self.order = list.list(|list| list.state(diagnostics))?;
                self.conversion.method.get_or_insert(Method::Elimination);
                list.expect_end("`,`", diagnostics)?;
            }
            _ => {
                let list = cursor
                    .group(Delimiter::Parenthesis)
                    .ok_or_else(|| cursor.expected("`(unused_states)`", diagnostics))?;
                let mut list = Cursor::inside(&list);
                if !list.sees_word("unused_states") {
                    return Err(list.expected("`unused_states`", diagnostics));
                }
                self.allow_unused_states = true;
                list.bump();
                list.eat(",");
                list.expect_end("`)`", diagnostics)?;
            }
        }
        Ok(())
    }

    /// Reports options that contradict or cancel one another.
    pub(super) fn check(&self, diagnostics: &mut Diagnostics) {
        let method = ["method", "order"]
            .into_iter()
            .find(|&name| self.given.contains(name));
        for (name, &span) in self.given.iter() {
            match (&**name, method) {
                ("explain", _) if self.no_pattern => {
                    diagnostics.error(
                        span,
                        "with `no_pattern` there is nothing to explain\nhelp: remove one of the two",
                    );
                }
                ("effort" | "method" | "order" | "dialect" | "search" | "max_pattern_len", _)
                    if self.no_pattern =>
                {
                    diagnostics.warn(
                        span,
                        "unused_option",
                        format!("`{name}` has no effect with `no_pattern`"),
                    );
                }
                ("search", Some(method)) => {
                    let reason = format!(
                        "`search` works on the DFA, and `{method}` on the automaton as written"
                    );
                    diagnostics.error(span, format!("{reason}\nhelp: remove one of the two"));
                }
                ("effort", Some(method)) => diagnostics.warn(
                    span,
                    "unused_option",
                    format!("`effort` has no effect with `{method}`"),
                ),
                _ => {}
            }
        }
    }
}

fn choice<T: Choice>(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Result<T> {
    cursor.expect("=", diagnostics)?;
    let value = T::names()
        .find(|name| cursor.sees_word(name))
        .and_then(T::named);
    let value = value.ok_or_else(|| cursor.expected(&suggest::one_of(T::names()), diagnostics))?;
    cursor.bump();
    Ok(value)
}

fn number(cursor: &mut Cursor, diagnostics: &mut Diagnostics) -> Result<usize> {
    cursor.expect("=", diagnostics)?;
    let span = cursor.span();
    if let Some(syn::Lit::Int(number)) = cursor.literal()
        && let Ok(number @ 1..) = number.base10_parse::<u32>()
    {
        return Ok(number as usize);
    }
    Err(diagnostics.error(span, format!("expected an integer from 1 to {}", u32::MAX)))
}
