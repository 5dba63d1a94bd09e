#![deny(deprecated)]

use nfa2regex::nfa;

nfa! {
    struct Typos {
        start even;
        final odd;
        even -> odd: 'a';
        odd -> evne: 'a';
        ood -> odd: 'b';
        even -> trap: 'c';
        trap -> trap: 'c';
    }

    #[nfa(allow(unused_states))]
    struct Allowed {
        start a;
        final a;
        a -> b: 'a';
    }
}

fn main() {}
