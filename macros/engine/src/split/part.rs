//! One pattern of a split: whether a search must find it or must not, and where it is anchored.

use nfa2regex_common::limits;
use nfa2regex_kernel::arena::{HUGE, PrintError};
use nfa2regex_kernel::automata::Automaton;
use nfa2regex_kernel::{Arena, Expr, Node, Symbols, prove};
use nfa2regex_runtime::print::Style;

use crate::dfas::Lengths;
use crate::shorten::{self, Extent, Finisher};
use crate::{Algebra, ConvertError, Options};

// What a reader pays beside the characters, counted in characters.

/// For each thing to check, and once more if there are several.
const PART_COST: usize = 6;
/// For a pattern that must not match.
const NEGATION_COST: usize = 2;
/// For each branch of a union after the first.
const BRANCH_COST: usize = 2;
/// For a quantifier on more than one symbol.
const GROUP_COST: usize = 6;
/// For each loop after the first.
const LOOP_COST: usize = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    Required,
    Forbidden,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Front,
    Back,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub sense: Sense,
    pub at_start: bool,
    pub body: Expr,
    pub at_end: bool,
}

impl Part {
    /// The part that is found in just the words that `whole` matches whole.
    pub fn new(arena: &mut Arena, sense: Sense, whole: Expr) -> Self {
        let text = any_text(arena);
        let factors = arena.factors(whole);
        let after_front = factors.strip_prefix(&[text]);
        let rest = after_front.unwrap_or(&factors);
        let before_back = rest.strip_suffix(&[text]);
        Self {
            sense,
            at_start: after_front.is_none(),
            body: arena.sequence(before_back.unwrap_or(rest)),
            at_end: before_back.is_none() && whole != text,
        }
    }

    /// The same for the shortest pattern that the search finds for `automaton`.
    pub fn search(
        algebra: &mut Algebra,
        sense: Sense,
        automaton: &Automaton,
        options: &Options,
    ) -> Option<Self> {
        let whole = shorten::shorten(algebra, automaton, options).ok()?;
        let whole = whole.best.finished;
        let facts = algebra.facts(whole);
        let fits = facts.depth < limits::DEPTH && facts.length() <= options.max_pattern_len;
        fits.then(|| Self::new(algebra, sense, whole))
    }

    /// The part that allows no symbol but these: `^[a-z]*$`, or if that reads better, never `\n`.
    pub fn only(algebra: &mut Algebra, symbols: &Symbols, options: &Options) -> Self {
        let inside = algebra.set(symbols);
        let word = algebra.verbatim(Node::Repeat(inside, 0, None));
        let required = Self::new(algebra, Sense::Required, word);
        let others = Symbols::all(algebra.unit()).minus(symbols);
        let outside = algebra.set(&others);
        let forbidden = Self {
            sense: Sense::Forbidden,
            at_start: false,
            body: outside,
            at_end: false,
        };
        let mut cost = |part: Self| part.cost(algebra, options);
        if !others.is_empty() && cost(forbidden) + NEGATION_COST < cost(required) {
            forbidden
        } else {
            required
        }
    }

    /// The words that a search finds this in.
    pub fn whole(self, arena: &mut Arena) -> Expr {
        let text = any_text(arena);
        let margin = |is_anchored: bool| Vec::from_iter((!is_anchored).then_some(text));
        let body = arena.factors(self.body).to_vec();
        arena.sequence(&[margin(self.at_start), body, margin(self.at_end)].concat())
    }

    /// How much there is to read. A pattern that the dialect cannot write costs more than any other.
    pub fn cost(self, algebra: &mut Algebra, options: &Options) -> usize {
        let anchors = usize::from(self.at_start) + usize::from(self.at_end);
        let negation = usize::from(self.sense == Sense::Forbidden) * NEGATION_COST;
        let size = Extent::of(algebra, self.body, options).size;
        if size >= HUGE {
            return size;
        }
        let mut loops = 0;
        let structure = structure_cost(algebra, self.body, &mut loops);
        size + anchors + negation + structure + LOOP_COST * loops.saturating_sub(1) + PART_COST
    }

    /// This without its anchor at one `end`, and without what a search then need not look for there:
    /// `^x*y+z` becomes `yz`. It is found in more words. `None` if there is nothing to take away.
    pub fn opened(mut self, arena: &mut Arena, end: End) -> Option<Self> {
        let mut factors = arena.factors(self.body).to_vec();
        let turn = |factors: &mut Vec<Expr>| {
            if end == End::Front {
                factors.reverse();
            }
        };
        turn(&mut factors);
        while factors.pop_if(|it| arena.facts(*it).nullable).is_some() {}
        if let Node::Repeat(inner, min, None) = *arena.node(*factors.last()?) {
            factors.pop();
            factors.push(match min {
                0 | 1 => inner,
                _ => arena.verbatim(Node::Repeat(inner, min, Some(min))),
            });
        }
        turn(&mut factors);
        let body = arena.sequence(&factors);
        match end {
            End::Front => self.at_start = false,
            End::Back => self.at_end = false,
        }
        (body != self.body).then_some(Self { body, ..self })
    }

    /// One part that forbids what both do, if they are anchored alike.
    pub fn joined(self, algebra: &mut Algebra, other: Self) -> Option<Self> {
        let body = other.body;
        (self.sense == Sense::Forbidden && Self { body, ..self } == other).then(|| {
            let branches = [self.body, body].map(|it| algebra.simplify(it));
            let union = algebra.union(&branches);
            let body = Finisher::new(false).pattern(algebra, union);
            Self { body, ..self }
        })
    }

    /// The text to search for. A dialect that has no anchors gets one that matches the whole word.
    pub fn print(self, algebra: &mut Algebra, options: &Options) -> Result<String, ConvertError> {
        let mut style = Style::new(options.dialect_for(algebra.unit()), algebra.unit());
        let (start, end) = prove::anchors(style.dialect);
        let mut expr = match start {
            "" => self.whole(algebra),
            _ => self.body,
        };
        let split = algebra.split_counts(expr, style.dialect, false);
        if algebra.facts(split).depth <= limits::DEPTH {
            expr = split;
        }
        style.anchored = self.at_start || self.at_end;
        let limit = options.max_pattern_len;
        let room = limit.saturating_add(start.len() + end.len());
        let text = match algebra.print(expr, style, room) {
            Ok(text) => text,
            Err(PrintError::TooLong(_)) => return Err(ConvertError::TooLong { limit }),
            Err(PrintError::Unsupported(reason)) => return Err(ConvertError::Unsupported(reason)),
        };
        let mut text = match (self.at_start, self.at_end) {
            (true, false) => text[..text.len() - end.len()].to_owned(),
            (false, true) => text[start.len()..].to_owned(),
            _ => text,
        };
        // A space at either end would be hard to see, and easy to lose when the pattern is copied.
        if !start.is_empty() {
            if let Some(rest) = text.strip_prefix(' ') {
                text = format!("[ ]{rest}");
            }
            if let Some(rest) = text.strip_suffix(' ') {
                text = format!("{rest}[ ]");
            }
        }
        Ok(text)
    }
}

/// The cost of the branches and groups in `expr`. Also counts its `loops`.
fn structure_cost(arena: &Arena, expr: Expr, loops: &mut usize) -> usize {
    let mut sum = |children: &[Expr]| -> usize {
        let costs = children.iter().map(|&it| structure_cost(arena, it, loops));
        costs.sum()
    };
    match arena.node(expr) {
        Node::Empty | Node::Epsilon | Node::Set(_) => 0,
        Node::Concat(factors) => sum(factors),
        Node::Alt(branches) => sum(branches) + BRANCH_COST * (branches.len() - 1),
        &Node::Repeat(inner, _, max) => {
            let is_group = !matches!(arena.node(inner), Node::Set(_));
            let cost = sum(&[inner]) + usize::from(is_group) * GROUP_COST;
            *loops += usize::from(max.is_none());
            cost
        }
    }
}

fn any_text(arena: &mut Arena) -> Expr {
    let any = arena.set(&Symbols::all(arena.unit()));
    arena.verbatim(Node::Repeat(any, 0, None))
}

/// Bounds on the length, and patterns.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub lengths: Lengths,
    pub parts: Vec<Part>,
}

impl Plan {
    /// The plan of `parts`, with the forbidden ones joined where that leaves less to read.
    pub fn new(
        algebra: &mut Algebra,
        lengths: Lengths,
        parts: impl IntoIterator<Item = Part>,
        options: &Options,
    ) -> Self {
        let mut kept: Vec<Part> = Vec::new();
        for part in parts {
            let mut joins = kept.iter().enumerate();
            let join = joins.find_map(|(index, it)| Some((index, it.joined(algebra, part)?)));
            let mut cost = |part: Part| part.cost(algebra, options);
            match join {
                Some((index, joined)) if cost(joined) < cost(kept[index]) + cost(part) => {
                    kept[index] = joined
                }
                _ => kept.push(part),
            }
        }
        Self {
            lengths,
            parts: kept,
        }
    }

    pub fn cost(&self, algebra: &mut Algebra, options: &Options) -> usize {
        let lengths = usize::from(self.lengths != Lengths::default());
        let several = usize::from(lengths + self.parts.len() > 1);
        let costs = self.parts.iter().map(|part| part.cost(algebra, options));
        costs.fold(PART_COST * (lengths + several), usize::saturating_add)
    }
}
