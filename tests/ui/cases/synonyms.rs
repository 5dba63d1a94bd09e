use nfa2regex::nfa;

nfa! {
    struct Textbook {
        initial q0;
        accept q1;
        accepts "0";
        q0 -> q1: 0;
        q1 -> q1: 10;
    }

    struct Minimal -> u8 {
        start s;
        final a => 0, b => 0, c => 1;
        s -> a: 'a';
        s -> b: 'b';
        s -> c: 'c';
        assert minimal;
    }
}

fn main() {}
