//! Recognises the patterns that Go 1.19 gets wrong, because of how two neighbouring branches begin.
//!
//! Go turns `[Nn]` into the literal `N` with a flag for case. When it then looks for a prefix that two
//! branches share, Go 1.19 compares the literals and forgets the flag. So `N|[Nn]one` becomes
//! `N(?:|one)`. This can happen after any common prefix, as in `xN|x[Nn]one`, and inside groups.

use crate::{Arena, Expr, Node, Symbols};

/// Whether Go could misread two neighbours among `branches`: both can begin with the same prefix, one
/// has a capital on its own, and the other has that letter in either case.
pub(super) fn can_be_confused(arena: &Arena, branches: &[Expr]) -> bool {
    let mut flat = Vec::new();
    flatten(arena, branches, &mut flat);
    flat.windows(2).any(|pair| {
        let head = head(arena, pair[0]);
        if head.is_none() || head != self::head(arena, pair[1]) {
            return false;
        }
        let [(lone, caseless), (other_lone, other_caseless)] =
            [pair[0], pair[1]].map(|branch| letters(arena, branch));
        lone.iter().any(|it| other_caseless.contains(it))
            || other_lone.iter().any(|it| caseless.contains(it))
    })
}

/// Go takes `a|(?:b|c)` for three branches, unless the group is only a class.
fn flatten(arena: &Arena, branches: &[Expr], flat: &mut Vec<Expr>) {
    for &branch in branches {
        match arena.node(branch) {
            Node::Alt(inner) if as_class(arena, branch).is_none() => flatten(arena, inner, flat),
            _ => flat.push(branch),
        }
    }
}

/// The set that Go makes of `expr`, which merges a choice of sets into one.
fn as_class(arena: &Arena, expr: Expr) -> Option<Symbols> {
    let is_set = |&branch: &Expr| matches!(arena.node(branch), Node::Set(_));
    let branches = arena.branches(expr);
    branches
        .iter()
        .all(is_set)
        .then(|| arena.symbols_of(&branches))
}

/// The least symbol of the first set, if Go could take that set out as a prefix.
fn head(arena: &Arena, expr: Expr) -> Option<u32> {
    match arena.node(expr) {
        Node::Set(set) => set.first(),
        Node::Alt(branches) => match as_class(arena, expr) {
            Some(set) => set.first(),
            None => head(arena, branches[0]),
        },
        Node::Concat(parts) => head(arena, parts[0]),
        &Node::Repeat(inner, min, max) if min > 0 && max == Some(min) => head(arena, inner),
        Node::Empty | Node::Epsilon | Node::Repeat(..) => None,
    }
}

/// The symbols that stand alone in `expr`, and the first symbol of each set that could be one letter in
/// either case.
fn letters(arena: &Arena, expr: Expr) -> (Vec<u32>, Vec<u32>) {
    let (mut lone, mut caseless) = (Vec::new(), Vec::new());
    let mut pending = vec![expr];
    while let Some(part) = pending.pop() {
        match (arena.node(part), as_class(arena, part)) {
            (_, Some(set)) => {
                lone.extend(set.single());
                caseless.extend(set.first().filter(|_| is_one_letter(&set)));
            }
            (Node::Concat(children) | Node::Alt(children), _) => pending.extend(children.iter()),
            (&Node::Repeat(inner, ..), _) => pending.push(inner),
            _ => {}
        }
    }
    (lone, caseless)
}

fn is_one_letter(set: &Symbols) -> bool {
    match *set.iter().take(4).collect::<Vec<_>>() {
        [capital @ 0x41..=0x5A, small] | [capital @ 0x41..=0x5A, small, (0x80..)] => {
            small == capital + 0x20
        }
        [(0x80..), _] => true,
        _ => false,
    }
}
