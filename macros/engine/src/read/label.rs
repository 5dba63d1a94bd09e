//! The text of a `regex("...")` label: the `regex` crate's syntax, and look-around.
//!
//! regex-syntax refuses look-around, but says where each one opens. So each opening is overwritten
//! with that of a plain group of the same length, and after parsing that group is given a capture
//! number which no real group can have.

use regex_syntax::ast::{self, Ast, ErrorKind, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{Hir, HirKind, Look};

use super::rust::{self, REGEX_NEST_LIMIT};
use crate::collections::Map;
use crate::operators::{LookArounds, Side};
use crate::{Algebra, Expr, Message, Node, limits};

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
pub fn label(algebra: &mut Algebra, text: &str) -> Result<(Expr, Option<Remark>), Remark> {
    let (hir, marker) = translate(algebra, text)?;
    let mut lowering = Lowering {
        algebra,
        tests: LookArounds::default(),
    };
    let expr = lowering.lower(&hir, Edge::BOTH);
    let expr = lowering
        .tests
        .resolve(algebra, expr)
        .map_err(|limit| Remark {
            message: limit.message("this regex's look-around"),
            offset: None,
        })?;
    Ok((expr, marker.warning(&hir)))
}

fn translate(algebra: &mut Algebra, text: &str) -> Result<(Hir, Marker), Remark> {
    let (mut ast, openings) = parse(text)?;
    let mut marker = Marker {
        openings,
        lazy: None,
        possessive: None,
    };
    marker.visit(&mut ast, false);
    let hir = rust::translate_label(algebra, text, &ast)
        .map_err(|error| invalid(&error.message, error.offset))?;
    Ok((hir, marker))
}

fn invalid(reason: &str, offset: Option<usize>) -> Remark {
    Remark {
        message: format!("invalid regex: {reason}").into(),
        offset,
    }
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
            (kind, _) => return Err(invalid(&kind.to_string(), Some(start))),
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

/// Marks the look-arounds in a tree, and finds the quantifiers whose meaning an automaton loses.
struct Marker {
    openings: Map<usize, usize>,
    lazy: Option<usize>,
    possessive: Option<usize>,
}

impl Marker {
    fn visit(&mut self, ast: &mut Ast, mut in_test: bool) {
        match ast {
            Ast::Group(group) => {
                if let Some(&index) = self.openings.get(&group.span.start.offset) {
                    group.kind = GroupKind::CaptureIndex(u32::MAX - index as u32);
                    in_test = true;
                }
                self.visit(&mut group.ast, in_test);
            }
            Ast::Repetition(repetition) => {
                let offset = repetition.op.span.start.offset;
                let is_exact = matches!(
                    repetition.op.kind,
                    RepetitionKind::Range(RepetitionRange::Exactly(_))
                );
                // A test asks only whether there is a match, not which.
                if !repetition.greedy && !is_exact && !in_test {
                    self.lazy.get_or_insert(offset);
                }
                if repetition.op.kind == RepetitionKind::OneOrMore
                    && matches!(*repetition.ast, Ast::Repetition(_))
                {
                    self.possessive.get_or_insert(offset);
                }
                self.visit(&mut repetition.ast, in_test);
            }
            Ast::Concat(concat) => concat
                .asts
                .iter_mut()
                .for_each(|it| self.visit(it, in_test)),
            Ast::Alternation(union) => union.asts.iter_mut().for_each(|it| self.visit(it, in_test)),
            _ => {}
        }
    }

    fn warning(&self, hir: &Hir) -> Option<Remark> {
        if self.possessive.is_some() {
            let message = Message::new(
                "this `+` repeats the repetition before it, and does not make it possessive",
            )
            .help("put that repetition in brackets if this is meant, and otherwise remove the `+`");
            return Some(Remark {
                message,
                offset: self.possessive,
            });
        }
        // A match that must reach the end cannot stop early.
        let is_anchored = hir.properties().look_set_suffix().contains(Look::End);
        let offset = self.lazy.filter(|_| !is_anchored)?;
        let message = Message::new("a label is a set of words, so this lazy quantifier matches all that a greedy one does")
            .help(r#"to stop at the first `*/`, say that there is none before: `"/*" ~(_* "*/" _*) "*/"`"#)
            .help("if every match is meant, remove the `?`");
        Some(Remark {
            message,
            offset: Some(offset),
        })
    }
}

/// Whether a part of the regex is sure to touch the start of the text, or its end.
#[derive(Clone, Copy)]
struct Edge {
    start: bool,
    end: bool,
}

impl Edge {
    const BOTH: Self = Self {
        start: true,
        end: true,
    };
    const NEITHER: Self = Self {
        start: false,
        end: false,
    };
}

struct Lowering<'a> {
    algebra: &'a mut Algebra,
    tests: LookArounds,
}

impl Lowering<'_> {
    fn lower(&mut self, hir: &Hir, edge: Edge) -> Expr {
        match hir.kind() {
            HirKind::Concat(parts) => {
                let part = |(index, part)| {
                    self.lower(
                        part,
                        Edge {
                            start: edge.start && index == 0,
                            end: edge.end && index == parts.len() - 1,
                        },
                    )
                };
                let parts: Vec<_> = parts.iter().enumerate().map(part).collect();
                self.algebra.sequence(&parts)
            }
            HirKind::Alternation(branches) => {
                let branches: Vec<_> = branches
                    .iter()
                    .map(|branch| self.lower(branch, edge))
                    .collect();
                self.algebra.either(&branches)
            }
            HirKind::Repetition(repetition) => {
                let inner = self.lower(&repetition.sub, Edge::NEITHER);
                self.algebra
                    .verbatim(Node::Repeat(inner, repetition.min, repetition.max))
            }
            HirKind::Capture(capture) => match OPENINGS.get((u32::MAX - capture.index) as usize) {
                Some(&(.., kind)) => {
                    let body = self.lower(&capture.sub, Edge::NEITHER);
                    self.tests
                        .test(self.algebra, kind.side, kind.is_negative, body)
                }
                None => self.lower(&capture.sub, edge),
            },
            // The usual `^...$` says nothing, and leaves the label a plain regex.
            HirKind::Look(Look::Start) if edge.start => Expr::EPSILON,
            HirKind::Look(Look::End) if edge.end => Expr::EPSILON,
            &HirKind::Look(look) => {
                let (hir, _) =
                    translate(self.algebra, &definition(look)).expect("a definition is a regex");
                self.lower(&hir, Edge::NEITHER)
            }
            HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) => {
                rust::leaf(self.algebra, hir)
            }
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
