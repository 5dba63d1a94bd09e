use nfa2regex::nfa;

nfa! {
    struct Misplaced {
        x = x 'a' | 'a' y 'b' | ('a' y)* | ('a' y | 'b') 'c';
        y = "";
    }

    struct Undefined {
        even = 'a' odd | 'b' evne | 'c' z;
        odd = "";
        odd = 'a';
    }

    struct Clash {
        let x = 'a';
        x = 'b';
    }
}

fn main() {}
