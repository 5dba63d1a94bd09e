//! Each `console` block in the manual shows what the command really prints.

use std::fs;
use std::process::Command;

use support::scratch::checkout;

/// The words of a command line that quotes only with `'`.
fn words(line: &str) -> Vec<&str> {
    let mut words = Vec::new();
    for (index, part) in line.split('\'').enumerate() {
        if index % 2 == 1 {
            words.push(part);
        } else {
            words.extend(part.split_whitespace());
        }
    }
    words
}

#[test]
fn the_manual_shows_real_output() {
    let mut count = 0;
    for entry in fs::read_dir(checkout().join("docs")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|extension| extension != "md") {
            continue;
        }
        let page = fs::read_to_string(&path).unwrap();
        for block in page.split("```console\n$ nfa2regex ").skip(1) {
            let (block, _) = block.split_once("```").unwrap();
            let (line, shown) = block.split_once('\n').unwrap();
            let mut command = Command::new(env!("CARGO_BIN_EXE_nfa2regex"));
            let run = command
                .args(words(line))
                .current_dir(checkout())
                .output()
                .unwrap();
            assert_eq!(
                String::from_utf8([run.stderr, run.stdout].concat()).unwrap(),
                shown,
                "{path:?}: {line}"
            );
            count += 1;
        }
    }
    assert!(count > 5);
}
