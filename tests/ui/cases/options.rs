use nfa2regex::nfa;

nfa! {
    #[nfa(efort = high, colour, effort = hihg, explain, explain, dialect, 7)]
    struct A { x = 'a'; }

    #[nfa = "search"]
    #[nfa(max_pattern_len = 0, max_table_states = many, allow(dead_code), no_pattern search)]
    struct B { x = 'a'; }

    #[nfa(no_pattern, explain, dialect = java)]
    struct C { x = 'a'; }

    #[nfa(method = arden, search, effort = high, labels = list)]
    struct D { x = 'a'; }

    #[nfa(order = [even, evne, even], allow)]
    struct E { even = 'a'; }

    #[nfa(order = x)]
    struct F { x = 'a'; }
}

fn main() {}
