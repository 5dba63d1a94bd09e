use nfa2regex::nfa;

enum Event {
    Open,
    Data(u8),
    Seek { to: u64 },
}

nfa! {
    #[nfa(states = A)]
    struct Choices {
        start a, b;
        final b;
        a -> b: 'a'..='z';
        a -> a: 'q';
        b -> a;
        b -> b: "ab";
        c = 'c';
        b -> c: 'c';
    }

    #[nfa(states = B)]
    struct Names {
        start half_open;
        final "?";
        half_open -> HalfOpen: 'a';
        HalfOpen -> "?": 'b';
    }

    #[nfa(states = "not a name")]
    struct Unnamed { x = ""; }

    #[nfa(states = C)]
    struct BareTuple: Event { x = Open y; y = Data x | ""; }
    struct BareStruct: Event { x = Open Seek; }
    struct Mixed: Event { x = Data(..) Data; }
    struct NoEnum { x = Data(..); }
}

fn main() {
    let _ = (A::START.step('a'), A::C, B::HalfOpen, C::START.step(&Event::Open), BareTuple::AST, BareStruct::is_match(&[]));
}
