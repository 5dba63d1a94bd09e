//! What the macro costs in a user's debug build, rustc's own work included: `cargo bench -p benches --bench compile`.

use std::collections::BTreeMap;
use std::time::Instant;

use support::corpus;
use support::random::Random;
use support::scratch::{Scratch, this_crate};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";

fn main() {
    cold_builds();

    let user = Scratch::user("user", "benches/user");
    let rebuild = |name: &str, items: &str| {
        let mut least = f64::MAX;
        for _ in 0..3 {
            user.write(
                "src/main.rs",
                &format!(
                    "{items}\nfn main() {{ assert!(A::VERIFIED); println!(\"{{}}\", A::PATTERN); }}"
                ),
            );
            least = build(&user).min(least);
        }
        println!("{name:40}{least:6.2} s");
    };
    rebuild(
        "no automaton",
        "struct A; impl A { const VERIFIED: bool = true; const PATTERN: &str = \"\"; }",
    );
    let cases = corpus::cases();
    let all: String = cases
        .iter()
        .enumerate()
        .map(|(index, case)| case.source(&format!("A{index}"), ""))
        .collect();
    rebuild("the whole corpus", &format!("{all}use A0 as A;"));
    let largest = cases.iter().max_by_key(|case| case.best_peer).unwrap();
    rebuild(&largest.name, &largest.source("A", ""));
    for states in [1_000, 10_000] {
        rebuild(
            &format!("a chain of {states} states"),
            &trie(states, states),
        );
        rebuild(&format!("a trie of {states} states"), &trie(states, 10));
    }
    let one =
        |label: &str| format!("nfa2regex::nfa! {{ struct A {{ x = regex(r\"{label}\"); }} }}");
    rebuild("70th symbol from the end", &one("[ab]*a[ab]{69}"));
    let identifier = one(r"\p{XID_Start}\p{XID_Continue}*");
    rebuild("a Unicode identifier", &identifier);

    let binary = |items: &str| {
        user.write(
            "src/main.rs",
            &format!("{items}\nfn main() {{ println!(\"{{}}\", A::PATTERN); }}"),
        );
        user.cargo("build --release");
        std::fs::metadata(user.built(&format!("release/user{}", std::env::consts::EXE_SUFFIX)))
            .unwrap()
            .len()
    };
    let by_hand =
        r#"struct A; impl A { const PATTERN: &str = r"\p{XID_Start}\p{XID_Continue}*"; }"#;
    println!(
        "\nbinary that prints its PATTERN: {} bytes, beside {} with the string pasted in",
        binary(&identifier),
        binary(by_hand)
    );
}

/// The builds take turns, and each counts with the best of three.
fn cold_builds() {
    let bare = format!(
        "nfa2regex = {{ {}, default-features = false }}",
        this_crate()
    );
    let mut by_path = Scratch::user("by_path", "benches/by_path");
    by_path.incremental = true;
    let builds = [
        (
            "an empty crate with logos",
            Scratch::new("peer", "benches/peer", "logos = \"0.16\""),
        ),
        (
            "without default features",
            Scratch::new("bare", "benches/bare", &bare),
        ),
        ("by path", by_path),
        ("as published", Scratch::user("user", "benches/user")),
    ];
    builds[0].1.write("src/main.rs", "fn main() {}");
    for (_, user) in &builds[1..] {
        user.write("src/main.rs", include_str!("../examples/odd_as.rs"));
    }
    let mut times = [f64::MAX; 4];
    for _ in 0..3 {
        for ((_, scratch), least) in builds.iter().zip(&mut times) {
            scratch.cargo("clean");
            *least = build(scratch).min(*least);
        }
    }
    for ((kind, _), time) in builds.iter().zip(times) {
        println!("cold build, {kind}: {time:.2} s ({:.2}x)", time / times[0]);
    }
}

fn build(scratch: &Scratch) -> f64 {
    let began = Instant::now();
    scratch.cargo("build");
    began.elapsed().as_secs_f64()
}

/// A trie of random words of about `len` letters. With one word, it is a chain.
fn trie(states: usize, len: usize) -> String {
    let (mut random, mut edges, mut finals) = (Random(1), BTreeMap::new(), Vec::new());
    while edges.len() + 1 < states {
        let word = random.text(LETTERS, len - 1, len - 1);
        let step = |state, letter| {
            let fresh = edges.len() + 1;
            *edges.entry((state, letter)).or_insert(fresh)
        };
        finals.push(word.chars().fold(0, step).to_string());
    }
    let edges: String = edges
        .iter()
        .map(|((from, letter), to)| format!("{from} -> {to}: '{letter}';\n"))
        .collect();
    format!(
        "nfa2regex::nfa! {{ struct A {{ start 0; final {};\n{edges} }} }}",
        finals.join(", ")
    )
}
