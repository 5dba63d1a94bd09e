//! Reads a label in the `regex` crate's syntax, with look-around added.
//!
//! regex-syntax refuses look-around, but says where each one opens. So each opening is overwritten with that of
//! a plain group of the same length. After parsing, that group is *marked*: it is given a capture number which
//! no real group can have. Each anchor is also wrapped in a marked group, since regex-syntax's `Hir` has no
//! positions.

use nfa2regex_common::collections::Map;
use nfa2regex_common::limits;
use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassPerl, ClassPerlKind, ClassSet, ClassSetItem, ErrorKind, Flag,
    GroupKind, RepetitionKind, RepetitionRange,
};
use regex_syntax::hir::{self, Hir, HirKind};

use super::findings::{Fault, FaultKind, Oddity, Parsed};
use super::rust::{self, REGEX_NEST_LIMIT};
use super::term::{Anchor, AnchorKind, Look, Term, word_boundary};
use crate::operators::Side;
use crate::{Arena, Unit, names};

/// The flags that `RegexBuilder` takes.
const FLAGS: &str = "imsuxRU";

/// Which way a look-around looks, and whether it is negative.
type Kind = (Side, bool);

/// What can open a look-around after its `(`, and what is put in its place. A group's flags never count.
const OPENINGS: [(&str, &str, Kind); 4] = [
    ("?=", "?:", (Side::Ahead, false)),
    ("?!", "?:", (Side::Ahead, true)),
    ("?<=", "?s:", (Side::Behind, false)),
    ("?<!", "?s:", (Side::Behind, true)),
];

/// Over bytes, Unicode mode starts off.
pub(super) fn parse(arena: &mut Arena, text: &str, flags: &str) -> Result<Parsed, Fault> {
    if let Some(unknown) = flags.chars().find(|&flag| !FLAGS.contains(flag)) {
        return Err(FaultKind::UnknownFlag(unknown, FLAGS).into());
    }
    let (mut ast, looks) = syntax_tree(text, flags.contains('x'))?;
    let mut marker = Marker {
        looks,
        marks: Vec::new(),
        oddities: Vec::new(),
        unicode: flags.contains('u').then_some(true),
        ascii_shorthands: Vec::new(),
    };
    marker.visit(&mut ast, false);
    let hir = rust::translate_label(arena, text, &ast, flags)?;
    for kind in &marker.ascii_shorthands {
        let name = match kind {
            ClassPerlKind::Digit => "[[:digit:]]",
            ClassPerlKind::Space => "[[:space:]]",
            ClassPerlKind::Word => "[[:word:]]",
        };
        arena.name_shorthand(names::symbols(name));
    }
    Ok(Parsed {
        term: marker.term(arena, &hir, 0),
        oddities: marker.oddities,
    })
}

/// The tree, and the groups that are look-arounds, by their offsets.
fn syntax_tree(text: &str, is_verbose: bool) -> Result<(Ast, Map<usize, Kind>), Fault> {
    let mut text = text.to_owned();
    let mut looks = Map::new();
    loop {
        let error = match ast::parse::ParserBuilder::new()
            .nest_limit(REGEX_NEST_LIMIT)
            .ignore_whitespace(is_verbose)
            .build()
            .parse(&text)
        {
            Ok(ast) => return Ok((ast, looks)),
            Err(error) => error,
        };
        let (start, end) = (error.span().start.offset, error.span().end.offset);
        let opening = OPENINGS.iter().find(|it| text[..end].ends_with(it.0));
        let kind = match (error.kind(), opening) {
            (ErrorKind::UnsupportedLookAround, Some(&(_, plain, kind)))
                if looks.len() < limits::LOOKAROUNDS =>
            {
                text.replace_range(end - plain.len()..end, plain);
                looks.insert(start, kind);
                continue;
            }
            (ErrorKind::UnsupportedLookAround, _) => FaultKind::TooManyLookArounds,
            (ErrorKind::UnsupportedBackreference, _) => FaultKind::BackReference,
            _ if is_named_reference(&text[start..]) => FaultKind::BackReference,
            (kind, _) => FaultKind::Invalid(kind.to_string()),
        };
        let offset = Some(start);
        return Err(Fault { kind, offset });
    }
}

/// `\k<name>`, `\g1` or the `P=` of `(?P=name)`, which regex-syntax does not know as references.
fn is_named_reference(text: &str) -> bool {
    [r"\k", r"\g", "P="]
        .iter()
        .any(|opening| text.starts_with(opening))
}

struct Marker {
    looks: Map<usize, Kind>,
    /// The offset of each marked group. Their capture numbers count down from `u32::MAX`.
    marks: Vec<usize>,
    oddities: Vec<(Oddity, usize)>,
    /// Whether Unicode mode is on, if a flag that is in force says.
    unicode: Option<bool>,
    /// The shorthands that stand where it is off.
    ascii_shorthands: Vec<ClassPerlKind>,
}

impl Marker {
    fn mark(&mut self, offset: usize) -> GroupKind {
        self.marks.push(offset);
        GroupKind::CaptureIndex(u32::MAX - (self.marks.len() as u32 - 1))
    }

    fn note(&mut self, oddity: Oddity, span: &ast::Span) {
        self.oddities.push((oddity, span.start.offset));
    }

    /// Marks the look-arounds and the anchors, and notes the oddities.
    fn visit(&mut self, ast: &mut Ast, mut in_look: bool) {
        match ast {
            Ast::Group(group) => {
                let outer = self.unicode;
                group.flags().into_iter().for_each(|it| self.flags(it));
                if self.looks.contains_key(&group.span.start.offset) {
                    group.kind = self.mark(group.span.start.offset);
                    in_look = true;
                }
                self.visit(&mut group.ast, in_look);
                self.unicode = outer;
            }
            Ast::Assertion(assertion) => {
                let span = assertion.span;
                if let AssertionKind::WordBoundaryStartAngle | AssertionKind::WordBoundaryEndAngle =
                    assertion.kind
                {
                    self.note(Oddity::AngleBoundary, &span);
                }
                *ast = Ast::group(ast::Group {
                    span,
                    kind: self.mark(span.start.offset),
                    ast: Box::new(ast.clone()),
                });
            }
            Ast::Repetition(repetition) => {
                self.quantifier(repetition, in_look);
                self.visit(&mut repetition.ast, in_look);
            }
            Ast::Concat(concat) => concat
                .asts
                .iter_mut()
                .for_each(|it| self.visit(it, in_look)),
            Ast::Alternation(union) => union.asts.iter_mut().for_each(|it| self.visit(it, in_look)),
            Ast::Flags(set) => self.flags(&set.flags),
            Ast::ClassPerl(class) => self.shorthand(class),
            Ast::ClassBracketed(class) => self.class(&class.kind),
            _ => {}
        }
    }

    fn flags(&mut self, flags: &ast::Flags) {
        self.unicode = flags.flag_state(Flag::Unicode).or(self.unicode);
    }

    fn quantifier(&mut self, repetition: &ast::Repetition, in_look: bool) {
        let op = &repetition.op;
        let is_exact = matches!(op.kind, RepetitionKind::Range(RepetitionRange::Exactly(_)));
        if op.kind == RepetitionKind::OneOrMore && matches!(*repetition.ast, Ast::Repetition(_)) {
            self.note(Oddity::RepeatedRepetition, &op.span);
        } else if !repetition.greedy && !is_exact && !in_look {
            self.note(Oddity::Lazy, &op.span);
        }
    }

    fn shorthand(&mut self, class: &ClassPerl) {
        match self.unicode {
            None if class.kind != ClassPerlKind::Space => {
                self.note(Oddity::UnicodeShorthand, &class.span)
            }
            Some(false) => self.ascii_shorthands.push(class.kind.clone()),
            _ => {}
        }
    }

    fn class(&mut self, set: &ClassSet) {
        match set {
            ClassSet::Item(item) => self.member(item),
            ClassSet::BinaryOp(operation) => {
                for side in [&*operation.lhs, &operation.rhs] {
                    if let ClassSet::Item(ClassSetItem::Empty(_)) = side {
                        self.note(Oddity::LoneSetOperator, &operation.span);
                    }
                    self.class(side);
                }
            }
        }
    }

    fn member(&mut self, item: &ClassSetItem) {
        match item {
            ClassSetItem::Perl(class) => self.shorthand(class),
            ClassSetItem::Bracketed(class) => self.class(&class.kind),
            ClassSetItem::Union(union) => union.items.iter().for_each(|it| self.member(it)),
            _ => {}
        }
    }

    /// `offset` is that of the innermost marked group.
    fn term(&self, arena: &mut Arena, hir: &Hir, offset: usize) -> Term {
        let mut terms = |hirs: &[Hir]| hirs.iter().map(|it| self.term(arena, it, offset)).collect();
        match hir.kind() {
            HirKind::Empty => Term::EPSILON,
            HirKind::Concat(parts) => Term::Concat(terms(parts)),
            HirKind::Alternation(branches) => Term::Alt(terms(branches)),
            HirKind::Literal(_) | HirKind::Class(_) => Term::Leaf(rust::leaf(arena, hir)),
            HirKind::Repetition(it) => {
                Term::Repeat(self.term(arena, &it.sub, offset).into(), it.min, it.max)
            }
            &HirKind::Look(look) => Term::Anchor(anchor(look, arena.unit(), offset)),
            HirKind::Capture(capture) => {
                let mark = self.marks.get((u32::MAX - capture.index) as usize);
                let body = self.term(arena, &capture.sub, *mark.unwrap_or(&offset));
                match mark.and_then(|offset| Some((*offset, *self.looks.get(offset)?))) {
                    Some((offset, (side, is_negative))) => Term::Look(Look {
                        side,
                        is_negative,
                        body: body.into(),
                        offset,
                    }),
                    None => body,
                }
            }
        }
    }
}

fn anchor(look: hir::Look, unit: Unit, offset: usize) -> Anchor {
    let line = |side, definition: &str| (AnchorKind::Line(side), definition.to_owned());
    let (kind, definition) = match look {
        hir::Look::Start => return Anchor::text(Side::Behind, offset),
        hir::Look::End => return Anchor::text(Side::Ahead, offset),
        hir::Look::StartLF => line(Side::Behind, r"(?<![^\n])"),
        hir::Look::EndLF => line(Side::Ahead, r"(?![^\n])"),
        hir::Look::StartCRLF => line(Side::Behind, r"(?<![^\r\n])(?:(?<!\r)|(?!\n))"),
        hir::Look::EndCRLF => line(Side::Ahead, r"(?![^\r\n])(?:(?<!\r)|(?!\n))"),
        _ => (AnchorKind::WordBoundary, boundary(look, unit)),
    };
    Anchor {
        kind,
        definition,
        offset,
    }
}

/// The definition of any kind of word boundary.
fn boundary(look: hir::Look, unit: Unit) -> String {
    use hir::Look::*;
    let is_unicode = hir::LookSet::singleton(look).contains_word_unicode();
    let after = if is_unicode {
        r"(?u:\w)"
    } else {
        "[0-9A-Z_a-z]"
    };
    // Over bytes, the tests that ask for no word character still ask for valid UTF-8 on that side.
    let (before, valid_before, valid_after) = if is_unicode && unit == Unit::Byte {
        let any = last_character(r"\x00-\x{10FFFF}");
        (
            last_character(r"\w"),
            format!("(?<=^|{any})"),
            "(?=$|(?su:.))",
        )
    } else {
        (after.to_owned(), String::new(), "")
    };
    match look {
        WordAscii | WordUnicode => word_boundary(&before, after, false),
        WordAsciiNegate | WordUnicodeNegate => {
            valid_before + valid_after + &word_boundary(&before, after, true)
        }
        WordStartAscii | WordStartUnicode => format!("(?<!{before})(?={after})"),
        WordEndAscii | WordEndUnicode => format!("(?<={before})(?!{after})"),
        WordStartHalfAscii | WordStartHalfUnicode => format!("{valid_before}(?<!{before})"),
        _ => format!("{valid_after}(?!{after})"),
    }
}

/// The bytes that the `regex` crate takes to end in one of `members`. It steps back over as many as three
/// continuation bytes, and does not mind if the character that it finds needs fewer.
fn last_character(members: &str) -> String {
    let lengths = [
        r"\x00-\x7F",
        r"\x80-\u07FF",
        r"\u0800-\uFFFF",
        r"\x{10000}-\x{10FFFF}",
    ];
    let branch = |(range, strays)| format!(r"(?u:[{members}&&{range}])[\x80-\xBF]{{0,{strays}}}");
    Vec::from_iter(lengths.iter().zip([3, 2, 1, 0]).map(branch)).join("|")
}
