//! Prints the derivation of one regex by each of the three classical methods.

use nfa2regex::nfa;

macro_rules! odd_as {
    ($name:ident, $method:ident) => {
        nfa! {
            #[nfa(method = $method, order = [x1], explain)]
            struct $name {
                x0 = 'a' x1 | 'b' x0;
                x1 = 'a' x0 | 'b' x1 | "";
            }
        }
    };
}

odd_as!(ByElimination, elimination);
odd_as!(ByArden, arden);
odd_as!(ByMatrix, matrix);

fn main() {
    println!(
        "{}",
        [
            ByElimination::EXPLANATION,
            ByArden::EXPLANATION,
            ByMatrix::EXPLANATION
        ]
        .join("\n")
    );
}
