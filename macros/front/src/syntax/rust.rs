//! Converts between our flat list of tokens and the trees that the compiler and syn use.

use nfa2regex_common::limits;
use proc_macro2::{Group, Punct, Spacing, TokenStream, TokenTree};

use super::{Delimiter, Token, TokenKind, is_identifier};
use crate::Place;

/// The tokens of `stream`. The place of each is its index.
pub fn flatten(stream: TokenStream) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    // The rest of each open stream, and the index of its first token.
    let mut open = vec![(stream.into_iter(), 0)];
    while let Some((rest, first)) = open.last_mut() {
        let Some(tree) = rest.next() else {
            let inside = tokens.len() - *first;
            if let Some(group) = first.checked_sub(1)
                && let TokenKind::Group(_, len) = &mut tokens[group].kind
            {
                *len = inside;
            }
            open.pop();
            continue;
        };
        let kind = match &tree {
            TokenTree::Ident(ident) => TokenKind::Ident(ident.to_string()),
            TokenTree::Punct(punct) => TokenKind::Punct(punct.as_char()),
            TokenTree::Literal(literal) => TokenKind::Literal(literal.to_string()),
            TokenTree::Group(group) => {
                open.push((group.stream().into_iter(), tokens.len() + 1));
                TokenKind::Group(group.delimiter(), 0)
            }
        };
        tokens.push(Token {
            kind,
            place: Place::token(tokens.len()),
            tree: Some(tree),
        });
    }
    tokens
}

/// `tokens` as trees, as far as they are Rust. This recurses, so they must not [`nest_too_deep`].
pub(super) fn trees(mut tokens: &[Token]) -> Vec<TokenTree> {
    let mut all = Vec::new();
    while let [token, ..] = tokens {
        let (whole, rest) = tokens.split_at(token.extent());
        all.push(match (&token.tree, &token.kind) {
            (Some(tree), _) => tree.clone(),
            (_, TokenKind::Ident(word)) => {
                match word.parse::<TokenStream>().into_iter().flatten().next() {
                    Some(ident) => ident,
                    None => break,
                }
            }
            (_, &TokenKind::Punct(mark)) if "!#$%&'*+,-./:;<=>?@^|~".contains(mark) => {
                let touches = rest
                    .first()
                    .is_some_and(|it| it.place.start == token.place.end);
                Punct::new(
                    mark,
                    if touches {
                        Spacing::Joint
                    } else {
                        Spacing::Alone
                    },
                )
                .into()
            }
            (_, &TokenKind::Group(delimiter, _)) => {
                Group::new(delimiter, trees(&whole[1..]).into_iter().collect()).into()
            }
            _ => break,
        });
        tokens = rest;
    }
    all
}

/// Whether syn could overflow the stack on `tokens`.
///
/// It recurses at a bracket, an operator or a keyword. It is back out of those by the next `;`, by
/// the next item after a block, and by the next `,` unless that is inside `<…>` or `|…|`.
pub fn nest_too_deep(tokens: &[Token]) -> bool {
    /// A bracket takes about as much stack as this many operators.
    const BRACKET: usize = 4;
    let mut pending = vec![(tokens, 0)];
    while let Some((mut rest, outside)) = pending.pop() {
        let (mut depth, mut after_comma) = (outside, outside);
        let mut follows_block = false;
        while let [token, ..] = rest {
            let is_word = matches!(&token.kind, TokenKind::Ident(word) if word != "as");
            if token.kind == TokenKind::Punct(';') || follows_block && is_word {
                (depth, after_comma) = (outside, outside);
            }
            follows_block = matches!(token.kind, TokenKind::Group(Delimiter::Brace, _));
            match &token.kind {
                TokenKind::Punct(',') => depth = after_comma,
                TokenKind::Punct('|') => (depth, after_comma) = (depth + 1, after_comma + 1),
                TokenKind::Punct('<') => {
                    (depth, after_comma) = (depth + BRACKET, after_comma + BRACKET)
                }
                TokenKind::Punct(':' | '#') | TokenKind::Literal(_) => {}
                TokenKind::Punct(_) => depth += 1,
                TokenKind::Ident(word) => depth += usize::from(!is_identifier(word)),
                TokenKind::Group(..) => pending.push((&rest[1..token.extent()], depth + BRACKET)),
            }
            if depth > limits::NESTING {
                return true;
            }
            rest = &rest[token.extent()..];
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use crate::syntax::{Item, Name, statements, tokenize};
    use crate::{Diagnostics, Place, SourceId};

    /// Tests run on a stack of 2 MiB.
    #[test]
    fn no_tag_overflows_the_stack() {
        let shapes = [
            ("(", ")"),
            ("{", "}"),
            ("[", "]"),
            ("- ", ""),
            ("|a, b| ", ""),
            ("return ", ""),
            ("a = ", ""),
            ("f::<A, B", ">"),
            ("match a { _ => ", "}"),
        ];
        for (before, after) in shapes {
            for depth in [25, 31, 63, 127, 10_000] {
                let text = format!("'a' => {}x{};", before.repeat(depth), after.repeat(depth));
                let (tokens, _) = tokenize(&text, SourceId::CALL, 0);
                let mut diagnostics = Diagnostics::default();
                let item = &mut Item::new(Name::new("A", Place::CALL));
                statements(&tokens, Place::CALL, item, &mut diagnostics);
                assert!(
                    depth < 10_000 || diagnostics.errors[0].message.text.contains("nests deeper")
                );
            }
        }
    }
}
