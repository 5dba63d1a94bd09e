//! The benchmark's corpus: every case is right, and no change makes the patterns longer.

use nfa2regex_engine::Options;
use nfa2regex_engine::shorten::Effort;
use nfa2regex_engine::solve::Method;
use nfa2regex_kernel::Dialect;
use support::corpus::{self, Case, geometric_mean, size};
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
    for (ratios, bound) in [(low_ratios, 0.985), (ratios, 0.789), (to_known, 0.93)] {
        let mean = geometric_mean(ratios);
        assert!(mean <= bound, "{mean} > {bound}");
    }
}

#[test]
fn the_dfas_of_standards_come_back_about_as_short_as_their_patterns() {
    let mut ratios = Vec::new();
    for case in corpus::standards() {
        let pattern = convert(&case, &Options::default()).pattern;
        let ratio = size(&pattern) as f64 / size(&case.known.unwrap()) as f64;
        assert!(ratio <= 1.5, "{}: {pattern}", case.name);
        ratios.push(ratio);
    }
    let mean = geometric_mean(ratios);
    assert!(mean <= 0.94, "{mean}");
}

fn from_regex(pattern: &str) -> String {
    let (mut algebra, automaton) = corpus::expression(pattern);
    let conversion = nfa2regex_engine::convert(&mut algebra, &automaton, &Options::default());
    conversion.unwrap().pattern
}

#[test]
fn a_regex_never_comes_back_longer() {
    let standards = include_str!("../standards.tsv").lines();
    let others = [
        "(?:ab|[a-c]{3}){2,30}d?",
        "[ab]{4}(?:[ab]{2}|c){3}",
        r"(?:\S+\s*){0,500}",
    ];
    for known in standards
        .filter_map(|line| line.rsplit('\t').next())
        .chain(others)
    {
        let pattern = from_regex(known);
        assert!(
            size(&pattern) <= size(known) && pattern.len() <= known.len(),
            "{pattern} for {known}"
        );
    }
}

#[test]
fn a_tie_goes_to_the_unambiguous_pattern_and_then_to_the_one_written() {
    for written in ["GET|POST|DELETE", "(?:a,)*a", "a(?:,a)*", "[0-9]+(?:x|yz)"] {
        assert_eq!(from_regex(written), written);
    }
    // They are as long as each other, but the first matches `11` in two ways.
    assert_eq!(from_regex("[1-9]*1[0-9]*"), "[2-9]*1[0-9]*");
}

#[test]
fn a_count_costs_only_its_digits() {
    for most in [4, 30, 31, 64, 300] {
        let known = format!("[a-z](?:[a-z-]{{0,{most}}}[a-z])?");
        let pattern = convert(&Case::minimal_dfa(&known), &Options::default()).pattern;
        assert!(pattern.len() <= known.len(), "{pattern}");
    }
}

#[test]
fn more_effort_is_never_longer_in_textbook_notation() {
    for case in corpus::cases()
        .iter()
        .filter(|case| ["textbook", "classic"].contains(&&*case.group) && case.states() <= 6)
    {
        let [low, normal] = [Effort::Low, Effort::Normal].map(|effort| {
            let options = Options {
                dialect: Some(Dialect::Textbook),
                ..at(effort)
            };
            convert(case, &options).pattern.chars().count()
        });
        assert!(normal <= low, "{}: {normal} > {low}", case.name);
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
    for label in [r#""/*" ~(_* "*/" _*) "*/""#, "decimal(1..=65535)"] {
        let pattern = support::front::expand(&format!("struct A {{ x = {label}; }}")).pattern();
        let shown = format!("{label}\n  the default search        {pattern}\n");
        assert!(include_str!("../../README.md").contains(&shown), "{shown}");
    }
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
