//! Turns a parsed regex, which is a [`Term`], into the verbatim expression for its language.

use nfa2regex_common::collections::Map;

use super::native;
use super::term::{Anchor, AnchorKind, Term, outermost};
use crate::operators::{LookArounds, Side, TooLarge};
use crate::{Arena, Expr, Node, Symbols};

/// The texts that `term` matches whole.
pub(super) fn whole(arena: &mut Arena, term: &Term) -> Result<Expr, TooLarge> {
    let mut lowering = Lowering {
        arena,
        tests: LookArounds::default(),
        anchors: Map::new(),
    };
    let untested = lowering.lower(term, Edges::BOTH);
    lowering.tests.resolve(arena, untested)
}

/// The texts in which a search finds `term`.
pub(super) fn anywhere(arena: &mut Arena, term: &Term) -> Result<Expr, TooLarge> {
    let any = Term::Set(Symbols::all(arena.unit()));
    let text = Term::Repeat(any.into(), 0, None);
    let mut term = term.clone();
    open(&mut term, Side::Behind, &text);
    open(&mut term, Side::Ahead, &text);
    whole(arena, &term)
}

/// Lets `text` stand beyond `term` on `side`.
///
/// To put it there is always right. It is left out where an anchor would keep it empty, so that a
/// regex such as `^a|b$` stays a plain one, with no test to resolve.
fn open(term: &mut Term, side: Side, text: &Term) {
    if term.always_passes(&|kind| kind == AnchorKind::Text(side)) {
        return;
    }
    let is_anchor = |test: &&Term| matches!(test, Term::Anchor(it) if it.kind.side() == Some(side));
    let has_anchor = term.tests_at(side).iter().any(is_anchor);
    match term {
        Term::Alt(branches) if has_anchor => {
            branches.iter_mut().for_each(|it| open(it, side, text));
        }
        Term::Concat(parts) if has_anchor => {
            let index = match side {
                Side::Behind => 0,
                Side::Ahead => parts.len() - 1,
            };
            open(&mut parts[index], side, text);
        }
        Term::Anchor(anchor) if has_anchor && anchor.kind == AnchorKind::EndOrNewline => {
            *term = Term::Repeat(Term::Set(Symbols::one(b'\n'.into())).into(), 0, Some(1));
        }
        _ => {
            let inner = std::mem::replace(term, Term::EPSILON);
            *term = Term::Concat(match side {
                Side::Behind => vec![text.clone(), inner],
                Side::Ahead => vec![inner, text.clone()],
            });
        }
    }
}

/// Whether a part of the regex is sure to touch the start of the text, and its end.
#[derive(Clone, Copy)]
struct Edges {
    start: bool,
    end: bool,
}

impl Edges {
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
    arena: &'a mut Arena,
    tests: LookArounds,
    /// By their definitions.
    anchors: Map<String, Expr>,
}

impl Lowering<'_> {
    fn lower(&mut self, term: &Term, edges: Edges) -> Expr {
        match term {
            Term::Set(set) => {
                let alphabet = Symbols::all(self.arena.unit());
                self.arena.set(&set.intersection(&alphabet))
            }
            &Term::Leaf(expr) => expr,
            Term::Concat(parts) => self.concat(parts, edges),
            Term::Alt(branches) => {
                let branches: Vec<_> = branches.iter().map(|it| self.lower(it, edges)).collect();
                self.arena.either(&branches)
            }
            &Term::Repeat(ref inner, min, max) => {
                let inner = self.lower(inner, Edges::NEITHER);
                self.arena.verbatim(Node::Repeat(inner, min, max))
            }
            Term::Look(look) => {
                let body = self.lower(&look.body, Edges::NEITHER);
                self.tests
                    .test(self.arena, look.side, look.is_negative, body)
            }
            Term::Anchor(anchor) => self.anchor(anchor, edges),
        }
    }

    fn concat(&mut self, parts: &[Term], edges: Edges) -> Expr {
        let [first, last] = [Side::Behind, Side::Ahead].map(|side| outermost(parts, side));
        let mut exprs = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let edges = Edges {
                start: edges.start && first.contains(&index),
                end: edges.end && last.contains(&index),
            };
            exprs.push(self.lower(part, edges));
        }
        self.arena.sequence(&exprs)
    }

    fn anchor(&mut self, anchor: &Anchor, edges: Edges) -> Expr {
        // The usual `^...$` says nothing, and leaves the label a plain regex.
        match anchor.kind.side() {
            Some(Side::Behind) if edges.start => return Expr::EPSILON,
            Some(Side::Ahead) if edges.end => return Expr::EPSILON,
            _ => {}
        }
        if let Some(&known) = self.anchors.get(&anchor.definition) {
            return known;
        }
        let parsed =
            native::parse(self.arena, &anchor.definition, "").expect("a definition is a regex");
        let expr = self.lower(&parsed.term, Edges::NEITHER);
        self.anchors.insert(anchor.definition.clone(), expr);
        expr
    }
}
