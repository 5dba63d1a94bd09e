use nfa2regex::nfa;

nfa! {
    struct Several {
        strat a;
        start;
        final a b;
        a -> b: 'x'
        b -> a: 'y';
        a => b: 'x';
        a -> 'b': 'x';
        a -> b 'x';
        a -> b:;
        go a;
        + a;
        let 7 = 'a';
        let digit '0';
        from machine;
        assert acepts "a";
        assert accepts;
        assert rejects word;
        final a =>;
        a -> a: digit
    }

    struct NoEnds {
        a -> b: 'x';
    }
}

const _: () = assert!(Several::is_match("x") && Several::VERIFIED);
const _: () = assert!(Several::TABLE.state_count() == 3);

fn main() { let _ = (Several::PATTERN, Several::AST, Several::TABLE, Several::is_match("")); }
