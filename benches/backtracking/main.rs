//! A near miss in backtracking engines, with and without `search`: `cargo bench -p benches --bench backtracking`.
//!
//! It needs `python3` and `node`.

use std::process::Command;

use nfa2regex::nfa;

macro_rules! ambiguous {
    ($($name:ident($($option:tt)*);)*) => {
        nfa! {$(
            /// The NFA of `(a|aa)+b`.
            #[nfa($($option)*)]
            struct $name {
                start 0;
                final 2;
                0 -> 1: 'a' | "aa";
                1 -> 1: 'a' | "aa";
                1 -> 2: 'b';
            }
        )*}
    };
}

ambiguous! {
    Python(search, dialect = python);
    JavaScript(search, dialect = javascript);
}

fn main() {
    let engines = [
        (
            "python3",
            "near_miss.py",
            Python::ANCHORED,
            r"\A(?:a|aa)+b\Z",
        ),
        (
            "node",
            "near_miss.mjs",
            JavaScript::ANCHORED,
            "^(?:a|aa)+b$",
        ),
    ];
    for (program, script, ours, naive) in engines {
        // The NFA's own regex takes 1.6 times as long for each further `a`, so it gets few.
        for (pattern, len) in [(ours, 10_000), (naive, 34)] {
            let script = format!("{}/backtracking/{script}", env!("CARGO_MANIFEST_DIR"));
            let output = Command::new(program)
                .args([&script, pattern, &"a".repeat(len)])
                .output()
                .expect(program);
            assert!(
                output.status.success(),
                "{}",
                String::from_utf8_lossy(&output.stderr)
            );
            let millis: f64 = String::from_utf8_lossy(&output.stdout)
                .trim()
                .parse()
                .unwrap();
            println!("{program:8}{pattern:18} on {len:6} a's: {millis:9.3} ms");
        }
    }
}
