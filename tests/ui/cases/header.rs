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
nfa! { #[cfg_attr(test, nfa(search))] struct Conditional { x = ""; } }
nfa! { struct Statement { #[cfg(test)] x = ""; } }
nfa! { struct Unknown { x = regex(stringify!(a)); } }
nfa! { struct Unfinished -> Vec<u8 { 'a' => 1 +; } }

fn main() {}
