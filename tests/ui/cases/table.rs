use nfa2regex::nfa;

nfa! {
    #[nfa(max_table_states = 4)]
    struct Large -> u8 {
        final end => 0;
        x = regex("[ab]*a[ab]{3}") end;
    }
}

fn main() { let _ = (Large::is_match("ab"), Large::PATTERN); let _ = Large::TABLE; let _ = Large::tokens("ab"); }
