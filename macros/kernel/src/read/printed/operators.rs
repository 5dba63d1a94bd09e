//! Anchors, alternation, concatenation, repetition and groups.

use nfa2regex_common::limits;

use super::rules::Effect;
use super::{Reader, Result, heads};
use crate::{Dialect, Expr, Node};

impl Reader<'_> {
    pub(super) fn pattern(mut self, anchored: bool) -> Result<Expr> {
        let (begin, end) = if anchored {
            self.rules.anchors
        } else {
            ("", "")
        };
        if !self.eat(begin) {
            return self.refuse("it is not anchored at the start");
        }
        let Some(body) = self.rest().strip_suffix(end) else {
            return self.refuse("it is not anchored at the end");
        };
        // A backslash that would have quoted the anchor is now left with nothing to quote.
        self.text = &self.text[..self.at + body.len()];
        if self.dialect == Dialect::Posix && body == "a^" {
            return Ok(Expr::EMPTY);
        }
        let expr = if begin.is_empty() {
            self.alternation()?
        } else {
            self.sequence()?
        };
        match self.peek() {
            None => Ok(expr),
            Some(b'|') => self.refuse("each anchor holds only one branch"),
            Some(_) => self.refuse("a `)` has no `(`"),
        }
    }

    fn alternation(&mut self) -> Result<Expr> {
        let mut branches = Vec::new();
        let mut nested_counts = 1;
        loop {
            branches.push(self.sequence()?);
            nested_counts = self.nested_counts.max(nested_counts);
            if !self.eat("|") {
                if self.dialect == Dialect::Re2 && heads::can_be_confused(self.arena, &branches) {
                    return self.refuse("Go 1.19 can take a capital for its letter in either case");
                }
                self.nested_counts = nested_counts;
                return Ok(self.arena.either(&branches));
            }
        }
    }

    fn sequence(&mut self) -> Result<Expr> {
        let mut parts = Vec::new();
        let mut nested_counts = 1;
        while !matches!(self.peek(), None | Some(b'|' | b')')) {
            self.nested_counts = 1;
            let atom = match self.peek() {
                Some(b'(') => self.group()?,
                _ => self.set()?,
            };
            parts.push(self.quantified(atom)?);
            if self.nested_counts > nested_counts {
                nested_counts = self.nested_counts;
            }
        }
        if parts.is_empty() && self.dialect == Dialect::Posix {
            return self.refuse("an empty branch is undefined");
        }
        self.nested_counts = nested_counts;
        Ok(self.arena.sequence(&parts))
    }

    fn group(&mut self) -> Result<Expr> {
        let outer = self.mode;
        self.open_group()?;
        let inner = self.alternation()?;
        if !self.eat(")") {
            return self.refuse("a `)` is missing");
        }
        self.mode = outer;
        self.depth -= 1;
        Ok(inner)
    }

    fn open_group(&mut self) -> Result<()> {
        // Besides a group for each level of the tree, one path has at most a few for flags.
        if self.depth > limits::DEPTH + 4 {
            return self.refuse("its groups nest too deeply");
        }
        let groups = self.rules.groups;
        let Some(&(_, effect)) = groups.iter().find(|(opener, _)| self.eat(opener)) else {
            return self.refuse("this kind of group is unknown");
        };
        self.depth += 1;
        self.mode.dot_all |= effect == Effect::DotAll;
        self.mode.ignore_case |= matches!(effect, Effect::IgnoreCase | Effect::IgnoreAsciiCase);
        self.mode.unicode &= !matches!(effect, Effect::NoUnicode | Effect::IgnoreAsciiCase);
        Ok(())
    }

    /// A second quantifier, which would be lazy or possessive, is left to fail as an atom.
    fn quantified(&mut self, atom: Expr) -> Result<Expr> {
        let Some(quantifier @ (b'*' | b'+' | b'?' | b'{')) = self.peek() else {
            return Ok(atom);
        };
        self.at += 1;
        let (min, max) = match quantifier {
            b'*' => (0, None),
            b'+' => (1, None),
            b'?' => (0, Some(1)),
            _ => self.bounds()?,
        };
        Ok(self.arena.verbatim(Node::Repeat(atom, min, max)))
    }

    fn bounds(&mut self) -> Result<(u32, Option<u32>)> {
        let min = self.count()?;
        let max = match self.eat(",") {
            false => Some(min),
            true if self.peek() == Some(b'}') => None,
            true => Some(self.count()?),
        };
        let count = max.unwrap_or(min);
        if !self.eat("}") || count < min {
            return self.refuse("this is not a count");
        }
        self.nested_counts = self.nested_counts.saturating_mul(count.max(1));
        if self.dialect == Dialect::Re2 && self.nested_counts > self.rules.largest_count {
            return self.refuse("the product of nested counts is too large");
        }
        Ok((min, max))
    }

    fn count(&mut self) -> Result<u32> {
        let len = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        let digits = &self.rest()[..len];
        self.at += len;
        match digits.parse() {
            // RE2 reads `{01}` as four symbols.
            Ok(_) if len > 1 && digits.starts_with('0') => self.refuse("this is not a count"),
            Ok(count) if count <= self.rules.largest_count => Ok(count),
            Ok(_) => self.refuse("the count is too large"),
            Err(_) => self.refuse("this is not a count"),
        }
    }
}
