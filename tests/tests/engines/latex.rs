//! The `latex` dialect in KaTeX and MathJax.

use nfa2regex::{Dialect, Regex, nfa};

use super::{drivers, unless_missing};

#[test]
fn katex_and_mathjax_show_each_symbol() {
    #[derive(Debug)]
    #[allow(non_camel_case_types)]
    enum Event {
        Open,
        half_close,
    }
    nfa! {
        #[nfa(dialect = latex)]
        struct Operators { x = ('^'* 'a' _)?; }
        #[nfa(dialect = latex)]
        struct Byte: u8 { x = 0xE9; }
        #[nfa(dialect = latex)]
        struct Events: Event { x = Open half_close*; }
    }
    let latex = |regex: Regex<char>| regex.display(Dialect::Latex).to_string();
    let mut cases = vec![
        (Operators::PATTERN.to_owned(), "^∗aΣ+ε"),
        (Byte::PATTERN.to_owned(), "<0xE9>"),
        (Events::PATTERN.to_owned(), "Openhalf_close∗"),
        (latex(Regex::Empty), "∅"),
        (
            latex(Regex::Concat(&[Regex::Epsilon, Regex::Symbol('a')])),
            "εa",
        ),
        (latex(Regex::Symbol(' ')), "⊔"),
        (latex(Regex::Symbol('\n')), "<U+000A>"),
    ];
    let symbols: Vec<_> = ('!'..='~').chain(['α', '漢', '😀']).collect();
    let texts: Vec<_> = symbols.iter().map(char::to_string).collect();
    for (&symbol, text) in symbols.iter().zip(&texts) {
        cases.push((latex(Regex::Symbol(symbol)), text));
    }

    let (sources, expected): (Vec<_>, Vec<_>) = cases.into_iter().unzip();
    if let Some(shown) = unless_missing("KaTeX and MathJax", drivers::render(&sources)) {
        assert_eq!(shown, expected);
    }
}
