//! The main job: an automaton in, a proved regex out.

use nfa2regex::nfa;

nfa! {
    /// Words with an odd number of `a`s.
    struct OddAs {
        start even;
        final odd;
        even -> odd: 'a';
        odd -> even: 'a';
        even -> even: 'b';
        odd -> odd: 'b';

        assert accepts "a", "babb";
        assert rejects "", "aa";
    }
}

const _: () = assert!(OddAs::is_match("abaa"));

fn main() {
    println!("PATTERN   {}", OddAs::PATTERN);
    println!("ANCHORED  {}", OddAs::ANCHORED);
    println!("VERIFIED  {}", OddAs::VERIFIED);
    println!("AST       {:?}", OddAs::AST);
}
