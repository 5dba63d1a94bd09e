//! Every pair and range of awkward symbols reads back as the same set in the `regex` crate.

use nfa2regex_engine::Options;
use nfa2regex_engine::shorten::Effort;
use support::corpus::Case;

const AWKWARD: &str = "\0\n #$&-.[\\]^{|}~";

#[test]
fn pairs_and_ranges() {
    let options = Options {
        effort: Effort::Low,
        ..Options::default()
    };
    for (first, last) in AWKWARD
        .chars()
        .flat_map(|first| AWKWARD.chars().map(move |last| (first, last)))
    {
        for set in [String::from_iter([first, last]), (first..=last).collect()]
            .into_iter()
            .filter(|set| !set.is_empty())
        {
            // Under a star, even two symbols are written as a class.
            let case = Case {
                starts: vec![0],
                finals: vec![0],
                edges: vec![(0, set.clone(), 0)],
                ..Case::default()
            };
            let anchored = support::convert(&case, &options).anchored;
            assert!(!anchored.contains(char::is_control), "{anchored:?}");
            let regex = regex::Regex::new(&anchored).unwrap();
            for c in '\0'..='\u{80}' {
                assert_eq!(
                    regex.is_match(&c.to_string()),
                    set.contains(c),
                    "{anchored} on {c:?}"
                );
            }
        }
    }
}
