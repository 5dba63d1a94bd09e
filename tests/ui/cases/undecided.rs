use nfa2regex::nfa;

nfa! {
    // Telling these two apart takes about 2^40 sets of states, none of which includes another.
    #[nfa(no_pattern)]
    struct Hard {
        x = regex("[ab]*");
        assert within regex("[ab]{0,40}|[ab]*a[ab]{40}|[ab]*b[ab]{40}");
    }
}

fn main() {}
