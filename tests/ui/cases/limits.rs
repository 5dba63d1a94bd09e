use nfa2regex::nfa;

nfa! {
    #[nfa(max_pattern_len = 5)]
    struct Long { x = "abcdef"; }

    struct Counts { x = regex("(a{1000}){1000}"); }

    #[nfa(search)]
    struct NoDfa { x = regex("[ab]*a[ab]{30}a*"); }

    #[nfa(dialect = posix)]
    struct Newline { x = 'a' | '\n'; }

    #[nfa(dialect = posix)]
    struct HighByte: u8 { x = 0xFF; }

    #[nfa(dialect = textbook)]
    struct Letters { x = regex(r"\p{L}"); }

    #[nfa(dialect = python)]
    struct Events: core::cmp::Ordering { x = Less; }
}

fn main() {}
