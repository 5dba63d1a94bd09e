use super::*;
use crate::random::Random;
use crate::testing::automaton;

/// The proved parts of `regex` on one line, with `+` before a required one and `-` before a forbidden one.
#[track_caller]
fn parts_of(regex: &str) -> String {
    let (mut algebra, automaton) = automaton(regex);
    let nfa = Nfa::of_automaton(&algebra, &automaton).unwrap();
    let options = Options::default();
    let parts = find(&mut algebra, &automaton, &nfa, &[], &options).unwrap();
    assert_eq!(
        prove(&mut algebra, &nfa, &parts, &options),
        Ok(true),
        "{regex}"
    );
    let max_len = parts.max_len.map_or(String::new(), |max| max.to_string());
    let mut line = format!("{}..{max_len}", parts.min_len);
    for (sign, patterns) in [('+', parts.required), ('-', parts.forbidden)] {
        line.extend(patterns.iter().map(|it| format!(" {sign} {it}")));
    }
    line
}

#[test]
fn the_parts_are_those_that_a_person_would_write() {
    for (regex, parts) in [
        ("(?!.*--)[a-z-]{1,63}", "1..63 + ^[a-z-]*$ - --"),
        ("(?!aws:)[:a-z]*", "0.. + ^[:a-z]*$ - ^aws:"),
        (
            "(?=.*[a-z])(?=.*[0-9])(?=.*[!#])[!#0-9a-z]{8,10}",
            "8..10 + ^[!#0-9a-z]*$ + [a-z] + [0-9] + [!#]",
        ),
        (
            "(?!(fn|for|if)$)[a-z][0-9a-z]{0,30}",
            "0..31 + ^[a-z][0-9a-z]*$ - ^(?:fn|for|if)$",
        ),
    ] {
        assert_eq!(parts_of(regex), parts);
    }
}

#[test]
fn one_short_pattern_stays_one() {
    for (regex, parts) in [
        ("[a-z]{3,800}", "0.. + ^[a-z]{3,800}$"),
        ("[a-z]+(-[a-z]+)*", "0.. + ^[a-z](?:-?[a-z])*$"),
        ("(?s).*ab.*", "0.. + ab"),
        ("(?s).*", "0.."),
        ("", "0..0"),
        ("a^", r"0.. + ^[^\s\S]$"),
    ] {
        assert_eq!(parts_of(regex), parts);
    }
}

#[test]
fn random_rules_are_split_and_proved() {
    const BODIES: [&str; 8] = [
        "a", "ab", ".*bb", ".*c$", "[ab]*$", ".*a.*a", "..c", "(ab)*$",
    ];
    let random = &mut Random::default();
    for _ in 0..12 {
        let mut regex = String::new();
        for _ in 0..=random.below(3) {
            let sign = ["=", "!"][random.below(2)];
            regex += &format!("(?{sign}{})", BODIES[random.below(BODIES.len())]);
        }
        let min = random.below(5);
        let parts = parts_of(&format!("{regex}[abc]{{{min},{}}}", min + random.below(12)));
        assert!(parts.len() < 80, "{regex}: {parts}");
    }
}
