nfa2regex::nfa! {
    #[nfa(allow(unused_states))]
    pub struct Machine {
        start s;
        final f;
        s -> m: '0'..='9';
        s -> m: '#';
        m -> m: 'é';
        m -> f: '"';
        f -> s: ';';
    }
}
