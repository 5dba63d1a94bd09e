//! A string, or a `concat!` or `env!` that gives one, as in `concat!(env!("OUT_DIR"), "/a.nfa")`.
//!
//! A macro gets its input unexpanded, so these two macros of std's are evaluated here.

use syn::punctuated::Punctuated;
use syn::{Expr, ExprLit, Lit, Token, UnOp};

use super::{Cursor, Parsed, Text, TextPart};
use crate::Diagnostic;

pub(super) fn path(cursor: &mut Cursor) -> Parsed<Text> {
    text(cursor, "a path in quotes, such as `\"machines/login.jff\"`")
}

/// `what` describes the string, for an error.
pub(super) fn text(cursor: &mut Cursor, what: &str) -> Parsed<Text> {
    let not_text = cursor.expected(what);
    let (expr, code) = cursor.rust(what)?;
    match ungrouped(&expr) {
        Expr::Macro(_) => {}
        Expr::Lit(literal) if matches!(literal.lit, Lit::Str(_)) => {}
        _ => return Err(not_text),
    }
    let mut text = Text {
        parts: Vec::new(),
        place: code.place,
    };
    evaluate(&expr, &mut text.parts).ok_or_else(|| {
        Diagnostic::error(code.place, "this string is not known while `nfa!` runs")
            .help("write it with literals, `concat!` and `env!` alone")
    })?;
    Ok(text)
}

fn ungrouped(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => ungrouped(&group.expr),
        _ => expr,
    }
}

fn evaluate(expr: &Expr, parts: &mut Vec<TextPart>) -> Option<()> {
    match ungrouped(expr) {
        Expr::Lit(ExprLit { lit, .. }) => parts.push(TextPart::Literal(match lit {
            Lit::Str(text) => text.value(),
            Lit::Char(c) => c.value().into(),
            Lit::Int(number) => number.base10_digits().into(),
            Lit::Float(number) => number.base10_digits().into(),
            Lit::Bool(truth) => truth.value.to_string(),
            _ => return None,
        })),
        Expr::Unary(negative) if matches!(negative.op, UnOp::Neg(_)) => {
            parts.push(TextPart::Literal("-".into()));
            evaluate(&negative.expr, parts)?;
        }
        Expr::Macro(call) => {
            let list = Punctuated::<Expr, Token![,]>::parse_terminated;
            let arguments = call.mac.parse_body_with(list).ok()?;
            let segments = call.mac.path.segments.iter();
            let path: Vec<_> = segments.map(|it| it.ident.to_string()).collect();
            let path = path.join("::");
            match path
                .trim_start_matches("std::")
                .trim_start_matches("core::")
            {
                "concat" => arguments.iter().try_for_each(|it| evaluate(it, parts))?,
                // A second argument would only be the text of an error.
                "env" => match ungrouped(arguments.first()?) {
                    Expr::Lit(ExprLit {
                        lit: Lit::Str(name),
                        ..
                    }) => parts.push(TextPart::Variable(name.value())),
                    _ => return None,
                },
                _ => return None,
            }
        }
        _ => return None,
    }
    Some(())
}
