//! The `regex` crate's syntax, as regex-syntax reads it.

use std::convert::Infallible;

use nfa2regex_common::limits;
use nfa2regex_runtime::print::Unit;
use regex_syntax::ast::{self, Ast, ClassSetItem};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::SyntaxError;
use crate::names::code_points;
use crate::{Arena, Expr, Node, Symbols};

/// The `regex` crate's default `nest_limit`.
pub const REGEX_NEST_LIMIT: u32 = 250;

/// Reads a label that has no anchors or look-around. Over bytes, Unicode mode starts off.
pub fn regex_label(arena: &mut Arena, text: &str) -> Result<Expr, SyntaxError> {
    let hir = translate_label(arena, text, &parse(text, REGEX_NEST_LIMIT)?, "")?;
    lower(arena, &hir)
}

/// Also lets sets be written with the names that the label uses, such as `\p{Greek}`.
pub(super) fn translate_label(
    arena: &mut Arena,
    text: &str,
    ast: &Ast,
    flags: &str,
) -> Result<Hir, SyntaxError> {
    let mut translator = TranslatorBuilder::new();
    translator
        .unicode(arena.unit() == Unit::Char || flags.contains('u'))
        .case_insensitive(flags.contains('i'))
        .multi_line(flags.contains('m'))
        .dot_matches_new_line(flags.contains('s'))
        .crlf(flags.contains('R'));
    let hir = translate(text, ast, &mut translator, arena.unit())?;
    if arena.unit() == Unit::Char {
        name_classes(arena, text, ast);
    }
    Ok(hir)
}

/// Does the same for a class of another engine, which has this [definition](crate::names).
pub(super) fn name_definition(arena: &mut Arena, definition: &str, symbols: Symbols) {
    let ast = parse(definition, REGEX_NEST_LIMIT).expect("a definition is a class");
    name_classes(arena, definition, &ast);
    arena.name_shorthand(symbols);
}

fn name_classes(arena: &mut Arena, text: &str, ast: &Ast) {
    let Ok(spans) = ast::visit(ast, NamedClasses(Vec::new()));
    for span in spans {
        let name: String = text[span.start.offset..span.end.offset]
            .split_whitespace()
            .collect();
        // `\P{L}` is recorded as `\p{L}`.
        let name = name[..2].to_ascii_lowercase() + &name[2..];
        if let Ok(HirKind::Class(Class::Unicode(class))) =
            regex_syntax::parse(&name).as_ref().map(Hir::kind)
        {
            arena.name_class(&name, code_points(class));
        }
    }
}

/// Reads a pattern as `regex::Regex` or `regex::bytes::Regex` would, or with Unicode mode off.
pub fn rust_pattern(arena: &mut Arena, text: &str, unicode: bool) -> Result<Expr, SyntaxError> {
    // Each level of our tree adds at most a group and an operator, and a class a few more.
    let ast = parse(text, 2 * limits::DEPTH + 8)?;
    let hir = translate(
        text,
        &ast,
        TranslatorBuilder::new().unicode(unicode),
        arena.unit(),
    )?;
    lower(arena, &hir)
}

fn parse(text: &str, nest_limit: u32) -> Result<Ast, SyntaxError> {
    let parsed = ast::parse::ParserBuilder::new()
        .nest_limit(nest_limit)
        .build()
        .parse(text);
    parsed.map_err(|error| SyntaxError {
        message: error.kind().to_string(),
        offset: Some(error.span().start.offset),
    })
}

fn translate(
    text: &str,
    ast: &Ast,
    builder: &mut TranslatorBuilder,
    unit: Unit,
) -> Result<Hir, SyntaxError> {
    let mut translator = builder.utf8(unit == Unit::Char).build();
    translator.translate(text, ast).map_err(|error| {
        let mut message = error.kind().to_string();
        if *error.kind() == regex_syntax::hir::ErrorKind::UnicodeNotAllowed && unit == Unit::Byte {
            message += "; put it in `(?u:...)` to match its UTF-8";
        }
        SyntaxError {
            message,
            offset: Some(error.span().start.offset),
        }
    })
}

fn lower(arena: &mut Arena, hir: &Hir) -> Result<Expr, SyntaxError> {
    let mut children = |hirs: &[Hir]| {
        hirs.iter()
            .map(|hir| lower(arena, hir))
            .collect::<Result<Vec<_>, _>>()
    };
    Ok(match hir.kind() {
        HirKind::Concat(parts) => children(parts).map(|parts| arena.sequence(&parts))?,
        HirKind::Alternation(branches) => {
            children(branches).map(|branches| arena.either(&branches))?
        }
        HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) => leaf(arena, hir),
        HirKind::Capture(capture) => lower(arena, &capture.sub)?,
        HirKind::Repetition(repetition) => {
            let inner = lower(arena, &repetition.sub)?;
            arena.verbatim(Node::Repeat(inner, repetition.min, repetition.max))
        }
        HirKind::Look(_) => {
            let message =
                "a label is matched whole, so remove its anchors and word boundaries".to_owned();
            return Err(SyntaxError {
                message,
                offset: None,
            });
        }
    })
}

/// The empty word, a literal or a class.
pub(super) fn leaf(arena: &mut Arena, hir: &Hir) -> Expr {
    let bytes = arena.unit() == Unit::Byte;
    match hir.kind() {
        HirKind::Literal(literal) if bytes => arena.word(literal.0.iter().map(|&byte| byte.into())),
        HirKind::Literal(literal) => {
            arena.word(String::from_utf8_lossy(&literal.0).chars().map(u32::from))
        }
        HirKind::Class(Class::Unicode(class)) if bytes => utf8(arena, class),
        HirKind::Class(Class::Unicode(class)) => arena.set(&code_points(class)),
        HirKind::Class(Class::Bytes(class)) => arena.set(&Symbols::from_ranges(
            class
                .iter()
                .map(|range| (range.start().into(), range.end().into()))
                .collect(),
        )),
        _ => Expr::EPSILON,
    }
}

fn utf8(arena: &mut Arena, class: &ClassUnicode) -> Expr {
    let mut branches = Vec::new();
    for sequence in class
        .iter()
        .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
    {
        let sets = sequence
            .as_slice()
            .iter()
            .map(|range| Symbols::range(range.start.into(), range.end.into()));
        let parts: Vec<_> = sets.map(|set| arena.set(&set)).collect();
        branches.push(arena.sequence(&parts));
    }
    arena.either(&branches)
}

/// Collects the spans of `\p{..}`, `\d` and the like.
struct NamedClasses(Vec<ast::Span>);

impl ast::Visitor for NamedClasses {
    type Output = Vec<ast::Span>;
    type Err = Infallible;

    fn finish(self) -> Result<Self::Output, Infallible> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        self.0
            .extend(matches!(ast, Ast::ClassUnicode(_) | Ast::ClassPerl(_)).then(|| *ast.span()));
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        self.0.extend(
            matches!(item, ClassSetItem::Unicode(_) | ClassSetItem::Perl(_)).then(|| *item.span()),
        );
        Ok(())
    }
}
