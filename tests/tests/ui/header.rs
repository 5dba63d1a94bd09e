use nfa2regex::nfa;

nfa! { start a; final a; }
nfa! { struct }
nfa! { struct fn { x = ""; } }
nfa! { struct NoBody; }
nfa! { struct Generic<T> { x = ""; } }
nfa! { struct Wide: u16 { x = ""; } }
nfa! { struct Slice: [u8] { x = ""; } }
nfa! { struct NoToken -> { x = ""; } }
nfa! { # struct Hash { x = ""; } }

fn main() {}
