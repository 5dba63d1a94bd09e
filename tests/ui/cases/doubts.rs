#![deny(deprecated)]

use nfa2regex::nfa;

nfa! {
    struct Operands {
        let name = ('a'..='z')+;
        start a;
        final b;
        a -> b: name - "IF";
        a -> b: name & '0'..='9';
        a -> b: "if" - name;
        a -> b: name & _+;
        a -> b: _+ & name;
        a -> b: ~(_*);
    }

    struct Quantifiers {
        x = regex(r"/\*.*?\*/") | regex("a++");
    }

    struct QuotedVariable {
        "my state" = 'x' "my state" | "";
    }

    struct NumberedVariable: u8 {
        0 = b'a' 0 | "";
    }

    #[nfa(allow(unused_states))]
    struct MistypedFinal {
        start even;
        final od;
        even -> odd: 'a';
    }

    struct NoneMeant {
        start a;
        final;
        a -> a: 'a';
    }
}

fn main() {}
