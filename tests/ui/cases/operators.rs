use nfa2regex::nfa;

enum Event {
    Open,
}

nfa! {
    struct Syntax {
        start a;
        final a;
        a -> a: 'a'-'z';
        a -> a: ~'a'*;
        a -> a: 'a'{,3};
        a -> a: 'a'{3,2};
        a -> a: 'a'{2 3};
        a -> a: 'a'{9_999_999};
        a -> a: decimal(1..10);
        a -> a: decimal(0..=u8::MAX);
        a -> a: decimal(0..=999999999999999999999999999999999999999999);
        a -> a: lines(7);
        a -> a: 'a' &;
        a, -> a: 'a';
    }

    struct Meaning {
        start a;
        final a;
        a -> a: decimal(9..=1);
        a -> a: regex(r"(a)\1") | regex(r"(?<q>a)\k<q>");
        a -> a: ~(_* 'a' _{25});
        a -> a: regex("(?!.*a.{25}$).*");
    }

    struct Variable {
        x = ('a' x) - "aa" | ~x;
    }

    struct NoAlphabet: Event {
        x = ~Open;
    }
}

fn main() {}
