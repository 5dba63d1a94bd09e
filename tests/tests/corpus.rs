//! The benchmark's corpus: every case is right, and no change makes the patterns longer.

use nfa2regex_engine::Options;
use nfa2regex_engine::shorten::Effort;
use nfa2regex_engine::solve::Method;
use support::corpus::{self, geometric_mean, size};
use support::{assert_same_language, convert, corpus_case};

fn at(effort: Effort) -> Options {
    Options {
        effort,
        ..Options::default()
    }
}

#[test]
fn sizes_do_not_regress() {
    let (mut low_ratios, mut ratios, mut to_known) = (Vec::new(), Vec::new(), Vec::new());
    for case in corpus::cases() {
        let [low, normal] =
            [Effort::Low, Effort::Normal].map(|effort| size(&convert(&case, &at(effort)).pattern));
        // A peer may save a character with a range such as `/-9`.
        assert!(
            normal <= low && normal <= case.best_peer.unwrap_or(low) + 1,
            "{}",
            case.name
        );
        low_ratios.extend(case.ratio(low));
        ratios.extend(case.ratio(normal));
        to_known.extend(
            case.known
                .filter(|_| case.group == "lexeme")
                .map(|known| normal as f64 / known.len() as f64),
        );
    }
    for (ratios, bound) in [(low_ratios, 0.985), (ratios, 0.80), (to_known, 0.93)] {
        let mean = geometric_mean(ratios);
        assert!(mean <= bound, "{mean} > {bound}");
    }
}

#[test]
fn textbook_cases_match_a_simulation() {
    let cases: Vec<_> = corpus::cases()
        .into_iter()
        .filter(|case| case.group == "textbook")
        .collect();
    assert_eq!(cases.len(), 15);
    for case in cases {
        let patterns = [Effort::Low, Effort::Normal, Effort::High]
            .map(|effort| convert(&case, &at(effort)).pattern);
        patterns
            .iter()
            .for_each(|pattern| assert_same_language(&case, pattern));
        assert!(
            size(&patterns[2]) <= size(&patterns[1]) && patterns[2].len() <= patterns[1].len(),
            "{}",
            case.name
        );
    }
}

#[test]
fn the_readme_shows_real_patterns() {
    for case in ["contains_abaab", "email"].map(corpus_case) {
        for method in [Some(Method::Elimination), None] {
            let pattern = convert(
                &case,
                &Options {
                    method,
                    ..Options::default()
                },
            )
            .pattern;
            assert!(
                include_str!("../../README.md").contains(&format!("  {pattern}\n")),
                "{pattern}"
            );
        }
    }
}

#[test]
fn multiples_beat_any_single_order() {
    for (name, most) in [
        ("base2_div5", 36),
        ("base2_div7", 80),
        ("base2_div9", 142),
        ("base2_div13", 412),
        ("base10_div7", 10_791),
    ] {
        let size = size(&convert(&corpus_case(name), &at(Effort::High)).pattern);
        assert!(size <= most, "{name}: {size}");
    }
}
