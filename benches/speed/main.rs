//! Matching and lexing speed, as ratios to peers in the same run: `cargo bench -p benches --bench speed`.
//!
//! Input is random and about a megabyte long, which is more than a branch predictor can learn.

mod lexing;
mod matching;

use std::hint::black_box;
use std::time::Instant;

const MEGABYTE: usize = 1 << 20;

fn main() {
    matching::run();
    lexing::run();
}

/// The least time for each contender, in seconds. They take turns, and must agree on their result.
fn race<const N: usize>(contenders: [&dyn Fn() -> usize; N]) -> [f64; N] {
    let mut least = [f64::MAX; N];
    let expected = contenders[0]();
    for _ in 0..40 {
        for (contender, least) in contenders.iter().zip(&mut least) {
            let began = Instant::now();
            let result = black_box(contender());
            *least = began.elapsed().as_secs_f64().min(*least);
            assert_eq!(result, expected);
        }
    }
    least
}
