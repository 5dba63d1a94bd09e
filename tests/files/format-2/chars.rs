nfa2regex::nfa! {
    #[nfa(allow(unused_states))]
    pub struct Machine {
        start "=1+2";
        final "a, \"b\"", end;
        "=1+2" -> "a, \"b\"": ',' | ';' | '\n' | 'ε' | '"' | '\\' | ' ';
        "a, \"b\"" -> "a, \"b\"": "<b>" | '#' | '|' | '😀' | '0'..='9';
        "a, \"b\"" -> node;
        node -> end: '\u{0}'..='`' | 'b'..='\u{10ffff}';
    }
}
