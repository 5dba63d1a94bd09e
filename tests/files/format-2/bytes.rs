nfa2regex::nfa! {
    #[nfa(allow(unused_states))]
    pub struct Machine: u8 {
        start 0;
        final 1;
        0 -> 1: 0x80..=0xFF | 0x00 | b',';
        1 -> 1: b"\r\n" | b'"';
    }
}
