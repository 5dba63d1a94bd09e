//! Tokens that hold data, and the traits that generic code uses.

use std::num::ParseIntError;

use nfa2regex::{BorrowingLexer, Lexer, TableState, Tokens, nfa};

#[derive(Debug, PartialEq)]
enum Token<'a> {
    Name(&'a str),
    Byte(u8),
    TooLarge,
    Quote,
}

nfa! {
    struct Borrowed -> Token<'_> {
        text @ ('a'..='z' | 'é')+ => Token::Name(text);
        digits @ ('0'..='9')+ => digits.parse().map_or(Token::TooLarge, Token::Byte);
        '"' => Token::Quote;
        ' ' => skip;

        assert tokens "é 300\"" => Token::Name, Token::Byte(..), Quote;
        assert tokens " " =>;
    }

    struct Owned -> String { from @ (!' ')+ => from.to_uppercase(); ' ' => skip; }
}

fn all<'a, L: BorrowingLexer>(input: &'a L::Input) -> Vec<L::Token<'a>> {
    Tokens::<L>::new(input)
        .map(|item| item.unwrap().0)
        .collect()
}

#[test]
fn a_token_holds_its_text() {
    let source = String::from("café 7 300");
    assert_eq!(
        all::<Borrowed>(&source),
        [Token::Name("café"), Token::Byte(7), Token::TooLarge]
    );
    assert_eq!(all::<Owned>(&source), ["CAFÉ", "7", "300"]);
    assert_eq!(Borrowed::NAME_PATTERN, "[a-zé]+");
}

#[test]
fn the_header_may_spell_its_lifetime_in_any_way() {
    macro_rules! header {
        ($name:ident, $type:ty, $lifetime:lifetime) => {
            nfa! { struct $name -> (&$lifetime $type, &$type) { text @ 'a' => ("b", text); } }
        };
    }
    header!(Fragments, str, 'static);
    nfa! {
        struct Named -> Token<'src> { text @ 'a' => Token::Name(text); }
        struct Elided: u8 -> Option<&[u8]> { bytes @ b'a'+ => Some(bytes); }
        struct Variants: Option<u8> -> &[Option<u8>] { start s; final run @ end => run; s -> end: None+; }
        struct Fallible -> Result<Token<'_>, ParseIntError> {
            text @ ('0'..='9')+ => Ok(Token::Byte(text.parse()?));
            assert tokens "1" => Token::Byte;
        }
    }
    assert_eq!(all::<Fragments>("a"), [("b", "a")]);
    assert_eq!(all::<Named>("a"), [Token::Name("a")]);
    assert_eq!(all::<Elided>(b"aa"), [Some(&b"aa"[..])]);
    assert_eq!(all::<Variants>(&[None, None]), [[None, None]]);
    assert!(all::<Fallible>("256")[0].is_err());
}

#[test]
fn code_for_lexers_that_borrow_nothing_still_compiles() {
    struct Parser<'a, L: Lexer>(Tokens<'a, L>);
    fn first<L: Lexer<Input = str>>(text: String) -> L::Token {
        let mut parser = Parser(Tokens::<L>::new(&text).morph::<L>());
        parser.0.next().unwrap().unwrap().0
    }
    fn shorter<'a, L: Lexer>(tokens: Tokens<'static, L>) -> Tokens<'a, L> {
        tokens
    }
    nfa! {
        struct Functions -> fn(&'_ str) -> &str { 't' => |text| text.trim(); }
        struct Closures -> &'static dyn for<'a> Fn(&'a str) -> usize { 'l' => &str::len; }
    }
    assert_eq!(first::<Functions>("t".into())(" a "), "a");
    assert_eq!(first::<Closures>("l".into())("abc"), 3);
    assert_eq!(first::<Owned>("a b".into()), "A");
    assert_eq!(shorter(Owned::tokens("a b")).count(), 2);
}

#[test]
fn span_and_slice_follow_the_last_item() {
    let mut tokens = Borrowed::tokens(" é ?? \"raw\" ");
    assert_eq!((tokens.span(), tokens.slice()), (0..0, ""));
    tokens.next();
    assert_eq!((tokens.span(), tokens.slice()), (1..3, "é"));
    tokens.next();
    assert_eq!((tokens.span(), tokens.slice()), (4..6, "??"));
    tokens.next();
    tokens.bump(4);
    let mut tokens = tokens.morph::<Owned>();
    assert_eq!((tokens.next(), tokens.slice()), (None, "\"raw\""));
}

#[test]
fn the_table_gives_a_function_from_the_text() {
    struct Driver {
        state: TableState<Borrowed>,
    }
    let table = Borrowed::TABLE;
    let driver = Driver {
        state: table.step(table.start(), b'1'),
    };
    assert_eq!(table.tag(driver.state).unwrap()("12"), Token::Byte(12));
}
