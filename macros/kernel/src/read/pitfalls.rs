//! What a regex from another engine may mean there and not here.

use nfa2regex_common::Message;
use regex_syntax::ast::{
    AssertionKind, Ast, ClassSet, ClassSetItem, Repetition, RepetitionKind, RepetitionRange, Span,
};
use regex_syntax::hir::{Hir, Look};

use super::label::{Edge, Remark, side_of};
use crate::operators::Side;

const OPEN_ENDS: &str =
    "a label is matched whole, so a regex that was searched for needs `.*` at its open ends";

/// Syntax that regex-syntax lacks, and what to write for it.
const TRANSLATIONS: [(&str, &str); 7] = [
    (r"\Z", r"write `$`, or `\n?$` to allow a last newline"),
    (
        r"\Q",
        "put a backslash before each special character, or make the text a label of its own",
    ),
    (r"\h", r"write `[ \t]`"),
    (r"\R", r"write `(?:\r\n|[\n\r])`"),
    (r"\e", r"write `\x1B`"),
    (r"\0", r"write its code in hexadecimal, as in `\x00`"),
    (
        ">",
        "for an atomic group, write `(?:...)` and say with a look-ahead what may not follow",
    ),
];

/// Advice on an error at `offset`.
pub(super) fn translation(text: &str, offset: usize, reason: &str) -> Option<&'static str> {
    let rest = text.get(offset..)?;
    if reason.contains("invalid UTF-8") {
        return Some(
            r"keep `(?-u:...)` to sets that are all ASCII, and write the others out, as `[^0-9]` for `\D`",
        );
    }
    if reason.contains("range boundary") {
        return Some(r"for a `-` that is a member of the class, write `\-`");
    }
    let known = TRANSLATIONS
        .iter()
        .find(|(syntax, _)| rest.starts_with(syntax));
    known.map(|&(_, advice)| advice)
}

/// The warning for a regex whose tests leave it no word.
pub(super) fn no_word(text: &str) -> Remark {
    let advice = if text.starts_with('/') {
        "leave out the slashes, and write a flag such as `i` at the front, as `(?i)`"
    } else {
        OPEN_ENDS
    };
    Remark {
        message: Message::new("this regex matches no word").help(advice),
        offset: None,
    }
}

pub fn lazy_quantifier() -> Message {
    Message::new(
        "a label is a set of words, so this lazy quantifier matches all that a greedy one does",
    )
    .help(r#"to stop at the first `*/`, say that there is none before: `"/*" ~(_* "*/" _*) "*/"`"#)
}

/// The first pitfall in a label whose look-arounds are marked.
pub(super) fn find(ast: &Ast, hir: &Hir, in_lexer: bool) -> Option<Remark> {
    let finder = Finder {
        in_lexer,
        // A match that must reach the end cannot stop early.
        minds_lazy: !hir.properties().look_set_suffix().contains(Look::End),
    };
    finder.visit(ast, Edge::BOTH)
}

fn at(span: &Span, message: Message) -> Option<Remark> {
    Some(Remark {
        message,
        offset: Some(span.start.offset),
    })
}

#[derive(Clone, Copy)]
struct Finder {
    in_lexer: bool,
    minds_lazy: bool,
}

impl Finder {
    fn visit(self, ast: &Ast, edge: Edge) -> Option<Remark> {
        match ast {
            Ast::Group(group) => match side_of(group) {
                None => self.visit(&group.ast, edge),
                Some(Side::Ahead) if edge.end => at(&group.span, self.blind("look-ahead", "end")),
                Some(Side::Behind) if edge.start => {
                    at(&group.span, self.blind("look-behind", "start"))
                }
                // A test asks only whether there is a match, not which.
                Some(_) => Self {
                    minds_lazy: false,
                    ..self
                }
                .visit(&group.ast, Edge::NEITHER),
            },
            Ast::Assertion(assertion) => {
                let message = match assertion.kind {
                    AssertionKind::WordBoundaryStartAngle | AssertionKind::WordBoundaryEndAngle => {
                        Message::new(r"`\<` and `\>` are word boundaries here, as in grep, and not angle brackets")
                            .help(r"write `<` and `>` for the characters, or `\b{start}` and `\b{end}` for the boundaries")
                    }
                    _ if self.in_lexer && edge.end => self.blind("test", "end"),
                    _ => return None,
                };
                at(&assertion.span, message)
            }
            Ast::Repetition(repetition) => self
                .quantifier(repetition)
                .or_else(|| self.visit(&repetition.ast, Edge::NEITHER)),
            Ast::ClassBracketed(class) => lone_operator(&class.kind),
            Ast::Concat(concat) => {
                let mut parts = concat.asts.iter().enumerate();
                parts.find_map(|(index, part)| {
                    self.visit(part, edge.of_part(index, concat.asts.len()))
                })
            }
            Ast::Alternation(union) => union.asts.iter().find_map(|it| self.visit(it, edge)),
            _ => None,
        }
    }

    fn blind(self, what: &str, end: &str) -> Message {
        let advice = if self.in_lexer {
            "a token cannot depend on the text around it: add a rule for the longer text, or look at `remainder()` in the parser"
        } else {
            OPEN_ENDS
        };
        Message::new(format!(
            "this {what} is at the {end} of its label, and sees nothing beyond it"
        ))
        .help(advice)
    }

    fn quantifier(self, repetition: &Repetition) -> Option<Remark> {
        let kind = &repetition.op.kind;
        let is_exact = matches!(kind, RepetitionKind::Range(RepetitionRange::Exactly(_)));
        let message = if *kind == RepetitionKind::OneOrMore
            && matches!(*repetition.ast, Ast::Repetition(_))
        {
            Message::new(
                "this `+` repeats the repetition before it, and does not make it possessive",
            )
            .help("put that repetition in brackets if this is meant, and otherwise remove the `+`")
        } else if self.minds_lazy && !repetition.greedy && !is_exact {
            lazy_quantifier().help("if every match is meant, remove the `?`")
        } else {
            return None;
        };
        at(&repetition.op.span, message)
    }
}

/// The `--` of `[+--]`, or such an `&&` or `~~`, which has nothing on one side.
fn lone_operator(set: &ClassSet) -> Option<Remark> {
    let ClassSet::BinaryOp(operation) = set else {
        return None;
    };
    let is_empty = |side: &ClassSet| matches!(side, ClassSet::Item(ClassSetItem::Empty(_)));
    if !is_empty(&operation.lhs) && !is_empty(&operation.rhs) {
        return None;
    }
    let message =
        Message::new("in a class, `--`, `&&` and `~~` are operators on sets, and not members")
            .help("put a backslash before each that is a member");
    at(&operation.span, message)
}
