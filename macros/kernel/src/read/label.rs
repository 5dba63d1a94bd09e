//! The text of a `regex("...")` label: the `regex` crate's syntax, and look-around.
//!
//! regex-syntax refuses look-around, but says where each one opens. So each opening is overwritten
//! with that of a plain group of the same length, and after parsing that group is given a capture
//! number which no real group can have.

use nfa2regex_common::collections::Map;
use nfa2regex_common::{Message, limits};
use regex_syntax::ast::{self, Ast, ErrorKind, GroupKind};
use regex_syntax::hir::{Hir, HirKind, Look};

use super::pitfalls;
use super::rust::{self, REGEX_NEST_LIMIT};
use crate::operators::{LookArounds, Side};
use crate::{Arena, Expr, Node};

/// What can open a look-around after its `(`, and what is put in its place. A group's flags never count.
const OPENINGS: [(&str, &str, Kind); 4] = [
    (
        "?=",
        "?:",
        Kind {
            side: Side::Ahead,
            is_negative: false,
        },
    ),
    (
        "?!",
        "?:",
        Kind {
            side: Side::Ahead,
            is_negative: true,
        },
    ),
    (
        "?<=",
        "?s:",
        Kind {
            side: Side::Behind,
            is_negative: false,
        },
    ),
    (
        "?<!",
        "?s:",
        Kind {
            side: Side::Behind,
            is_negative: true,
        },
    ),
];

#[derive(Clone, Copy)]
struct Kind {
    side: Side,
    is_negative: bool,
}

/// An error or a warning, with the byte offset that it is about if there is one.
#[derive(Debug)]
pub struct Remark {
    pub message: Message,
    pub offset: Option<usize>,
}

/// Reads a label, and gives any warning about it. Over bytes, Unicode mode starts off.
pub fn label(
    arena: &mut Arena,
    text: &str,
    in_lexer: bool,
) -> Result<(Expr, Option<Remark>), Remark> {
    let (ast, hir) = translate(arena, text)?;
    let mut lowering = Lowering {
        arena,
        tests: LookArounds::default(),
    };
    let untested = lowering.lower(&hir, Edge::BOTH);
    let expr = lowering
        .tests
        .resolve(arena, untested)
        .map_err(|limit| Remark {
            message: limit.message("this regex's look-around"),
            offset: None,
        })?;
    let warning = if expr == Expr::EMPTY && untested != Expr::EMPTY {
        Some(pitfalls::no_word(text))
    } else {
        pitfalls::find(&ast, &hir, in_lexer)
    };
    Ok((expr, warning))
}

fn translate(arena: &mut Arena, text: &str) -> Result<(Ast, Hir), Remark> {
    let (mut ast, openings) = parse(text)?;
    mark(&mut ast, &openings);
    let hir = rust::translate_label(arena, text, &ast)
        .map_err(|error| invalid(text, &error.message, error.offset))?;
    Ok((ast, hir))
}

fn invalid(text: &str, reason: &str, offset: Option<usize>) -> Remark {
    let mut message = Message::new(format!("invalid regex: {reason}"));
    if let Some(advice) = offset.and_then(|at| pitfalls::translation(text, at, reason)) {
        message = message.help(advice);
    }
    Remark { message, offset }
}

/// The tree, and for the offset of each group that is a look-around, its index in [`OPENINGS`].
fn parse(text: &str) -> Result<(Ast, Map<usize, usize>), Remark> {
    let mut text = text.to_owned();
    let mut openings = Map::new();
    loop {
        let error = match ast::parse::ParserBuilder::new()
            .nest_limit(REGEX_NEST_LIMIT)
            .build()
            .parse(&text)
        {
            Ok(ast) => return Ok((ast, openings)),
            Err(error) => error,
        };
        let (start, end) = (error.span().start.offset, error.span().end.offset);
        let opening = OPENINGS
            .iter()
            .position(|(opening, ..)| text[..end].ends_with(opening));
        let message = match (error.kind(), opening) {
            (ErrorKind::UnsupportedLookAround, Some(index)) if openings.len() < limits::LOOKAROUNDS => {
                let plain = OPENINGS[index].1;
                text.replace_range(end - plain.len()..end, plain);
                openings.insert(start, index);
                continue;
            }
            (ErrorKind::UnsupportedLookAround, _) => {
                Message::new(format!("this passes the limit of {} look-arounds in one regex", limits::LOOKAROUNDS))
                    .help("join several with `|` inside one")
            }
            _ if *error.kind() == ErrorKind::UnsupportedBackreference || is_named_reference(&text[start..]) => {
                Message::new("a back-reference asks for the same text twice, which no finite automaton can remember")
                    .help(r#"if the group has few values, write each out: `'.*'|".*"` for `(['"]).*\1`"#)
            }
            (kind, _) => return Err(invalid(&text, &kind.to_string(), Some(start))),
        };
        return Err(Remark {
            message,
            offset: Some(start),
        });
    }
}

/// `\k<name>`, `\g1` or the `P=` of `(?P=name)`, which regex-syntax does not know as references.
fn is_named_reference(text: &str) -> bool {
    [r"\k", r"\g", "P="]
        .iter()
        .any(|opening| text.starts_with(opening))
}

/// Gives each group that is a look-around its capture number.
fn mark(ast: &mut Ast, openings: &Map<usize, usize>) {
    match ast {
        Ast::Group(group) => {
            if let Some(&index) = openings.get(&group.span.start.offset) {
                group.kind = GroupKind::CaptureIndex(u32::MAX - index as u32);
            }
            mark(&mut group.ast, openings);
        }
        Ast::Repetition(repetition) => mark(&mut repetition.ast, openings),
        Ast::Concat(concat) => concat.asts.iter_mut().for_each(|it| mark(it, openings)),
        Ast::Alternation(union) => union.asts.iter_mut().for_each(|it| mark(it, openings)),
        _ => {}
    }
}

/// The look-around that [`mark`] gave this capture number, if any.
fn kind_of(capture: u32) -> Option<Kind> {
    let &(.., kind) = OPENINGS.get((u32::MAX - capture) as usize)?;
    Some(kind)
}

/// Which way a marked group looks, if it is a look-around.
pub(super) fn side_of(group: &ast::Group) -> Option<Side> {
    Some(kind_of(group.capture_index()?)?.side)
}

/// Whether a part of the regex is sure to touch the start of the text, or its end.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub start: bool,
    pub end: bool,
}

impl Edge {
    pub const BOTH: Self = Self {
        start: true,
        end: true,
    };
    pub const NEITHER: Self = Self {
        start: false,
        end: false,
    };

    /// For the part at `index` of a concatenation of `len`.
    pub fn of_part(self, index: usize, len: usize) -> Self {
        Self {
            start: self.start && index == 0,
            end: self.end && index + 1 == len,
        }
    }
}

struct Lowering<'a> {
    arena: &'a mut Arena,
    tests: LookArounds,
}

impl Lowering<'_> {
    fn lower(&mut self, hir: &Hir, edge: Edge) -> Expr {
        match hir.kind() {
            HirKind::Concat(parts) => {
                let part = |(index, part)| self.lower(part, edge.of_part(index, parts.len()));
                let parts: Vec<_> = parts.iter().enumerate().map(part).collect();
                self.arena.sequence(&parts)
            }
            HirKind::Alternation(branches) => {
                let branches: Vec<_> = branches
                    .iter()
                    .map(|branch| self.lower(branch, edge))
                    .collect();
                self.arena.either(&branches)
            }
            HirKind::Repetition(repetition) => {
                let inner = self.lower(&repetition.sub, Edge::NEITHER);
                self.arena
                    .verbatim(Node::Repeat(inner, repetition.min, repetition.max))
            }
            HirKind::Capture(capture) => match kind_of(capture.index) {
                Some(kind) => {
                    let body = self.lower(&capture.sub, Edge::NEITHER);
                    self.tests
                        .test(self.arena, kind.side, kind.is_negative, body)
                }
                None => self.lower(&capture.sub, edge),
            },
            // The usual `^...$` says nothing, and leaves the label a plain regex.
            HirKind::Look(Look::Start) if edge.start => Expr::EPSILON,
            HirKind::Look(Look::End) if edge.end => Expr::EPSILON,
            &HirKind::Look(look) => {
                let (_, hir) =
                    translate(self.arena, &definition(look)).expect("a definition is a regex");
                self.lower(&hir, Edge::NEITHER)
            }
            HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) => rust::leaf(self.arena, hir),
        }
    }
}

/// An anchor or a word boundary, in terms of look-around.
fn definition(look: Look) -> String {
    const BOUNDARY: &str = "(?<=W)(?!W)|(?<!W)(?=W)";
    const NO_BOUNDARY: &str = "(?<=W)(?=W)|(?<!W)(?!W)";
    let (template, is_unicode) = match look {
        Look::Start => ("(?<!(?s:.))", false),
        Look::End => ("(?!(?s:.))", false),
        Look::StartLF => (r"(?<![^\n])", false),
        Look::EndLF => (r"(?![^\n])", false),
        Look::StartCRLF => (r"(?<![^\r\n])(?:(?<!\r)|(?!\n))", false),
        Look::EndCRLF => (r"(?![^\r\n])(?:(?<!\r)|(?!\n))", false),
        Look::WordAscii => (BOUNDARY, false),
        Look::WordUnicode => (BOUNDARY, true),
        Look::WordAsciiNegate => (NO_BOUNDARY, false),
        Look::WordUnicodeNegate => (NO_BOUNDARY, true),
        Look::WordStartAscii => ("(?<!W)(?=W)", false),
        Look::WordStartUnicode => ("(?<!W)(?=W)", true),
        Look::WordEndAscii => ("(?<=W)(?!W)", false),
        Look::WordEndUnicode => ("(?<=W)(?!W)", true),
        Look::WordStartHalfAscii => ("(?<!W)", false),
        Look::WordStartHalfUnicode => ("(?<!W)", true),
        Look::WordEndHalfAscii => ("(?!W)", false),
        Look::WordEndHalfUnicode => ("(?!W)", true),
    };
    template.replace(
        'W',
        if is_unicode {
            r"(?u:\w)"
        } else {
            "[0-9A-Z_a-z]"
        },
    )
}
