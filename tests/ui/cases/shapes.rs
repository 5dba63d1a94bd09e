use nfa2regex::nfa;

nfa! {
    struct Choice {
        start a;
        final b, c;
        a -> b: 'a'..='m';
        a -> c: "key";
        assert deterministic;
    }

    struct Silent {
        start a;
        final b;
        a -> b;
        assert minimal;
    }

    struct TwoStarts {
        start a, b;
        final a, b;
        assert deterministic;
    }

    struct OpenEnded {
        start a;
        final b;
        a -> b: 'x'+;
        b -> b: 'x';
        assert deterministic;
    }

    #[nfa(allow(unused_states))]
    struct Redundant {
        start a;
        final b, c;
        a -> b: 'x';
        a -> c: 'y';
        d -> a: 'z';
        assert deterministic;
        assert minimal;
    }
}

fn main() {}
