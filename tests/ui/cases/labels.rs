use nfa2regex::nfa;

nfa! {
    struct Syntax {
        start a;
        final a;
        a -> a: 'a', 'b';
        a -> a: 'a'..'z';
        a -> a: 'a'..=;
        a -> a: x..=y;
        a -> a: [a-z];
        a -> a: 'a' | ;
        a -> a: ();
        a -> a: ('a' = 'b');
        a -> a: regex('a');
    }

    struct Meaning {
        let digit = '0'..='9';
        start a;
        final a;
        a -> a: digti | x | word;
        a -> a: 'z'..='a' | "a"..="z";
        a -> a: !"ab" | 1.5 | "a"b;
        a -> a: regex("a(b") | regex(r"\p{Klingon}");
    }

    struct Definitions {
        let a = 'a' b;
        let b = a?;
        let c = 'c';
        let c = 'd';
        let other = 'z';
        alphabet 'a'..='c';
        alphabet 'd';
        x = 'd' x | other | regex("[a-e]") | a;
    }

    struct WordAlphabet {
        alphabet "ab";
        x = _;
    }
}

fn main() {}
