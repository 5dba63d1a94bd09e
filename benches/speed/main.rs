//! Matching and lexing speed, as ratios to peers in the same run: `cargo bench -p benches --bench speed`.

mod data;
mod files;
mod lexing;
mod matching;
mod modes;
mod protocol;
mod searching;

use std::fmt;
use std::hint::black_box;
use std::time::Instant;

const MEGABYTE: usize = 1 << 20;
const TURNS: usize = 41;

fn main() {
    matching::run();
    protocol::run();
    let files = files::Files::find();
    searching::run(&files);
    lexing::run(&files);
    data::run(&files);
    modes::run(&files);
}

/// Ours beside the fastest of its peers.
struct Race {
    /// The least time for each, in seconds.
    ours: f64,
    peer: f64,
    /// The peer's time over ours in each turn, ascending.
    ratios: Vec<f64>,
}

/// The contenders take turns, and must agree on their result.
fn race(ours: &dyn Fn() -> usize, peers: &[&dyn Fn() -> usize]) -> Race {
    let expected = ours();
    let time = |contender: &dyn Fn() -> usize| {
        let began = Instant::now();
        assert_eq!(black_box(contender()), expected);
        began.elapsed().as_secs_f64()
    };
    let mut race = Race {
        ours: f64::MAX,
        peer: f64::MAX,
        ratios: Vec::new(),
    };
    for _ in 0..TURNS {
        let ours = time(ours);
        let peer = peers
            .iter()
            .map(|&peer| time(peer))
            .fold(f64::MAX, f64::min);
        race.ours = race.ours.min(ours);
        race.peer = race.peer.min(peer);
        race.ratios.push(peer / ours);
    }
    race.ratios.sort_by(f64::total_cmp);
    race
}

impl Race {
    fn median(&self) -> f64 {
        self.ratios[TURNS / 2]
    }

    fn report(&self, name: &str, bytes: usize) {
        let speed = |seconds: f64| bytes as f64 / seconds / 1e6;
        println!(
            "{name:36}{:8}{:9.0}{:9.0}  {self}",
            bytes / 1000,
            speed(self.ours),
            speed(self.peer)
        );
    }
}

fn heading(title: &str, peer: &str) {
    println!(
        "\n{title:36}{:>8}{:>9}{peer:>9}  times as fast: median (middle 80%)",
        "kB", "MB/s"
    );
}

impl fmt::Display for Race {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (low, high) = (self.ratios[TURNS / 10], self.ratios[TURNS - 1 - TURNS / 10]);
        write!(f, "{:.2} ({low:.2} to {high:.2})", self.median())
    }
}
