nfa2regex::nfa! {
    #[nfa(allow(unused_states))]
    pub struct Machine: Event {
        start end;
        final end;
        end -> open: Open;
        open -> open: Read;
        open -> end: Close;
        end -> end: Start;
    }
}
