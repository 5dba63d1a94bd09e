//! Equations, and the three classical methods on worked examples.

use nfa2regex::nfa;
use nfa2regex_engine::Options;
use nfa2regex_engine::solve::Method;
use support::corpus::size;
use support::{assert_same_language, convert, corpus_case};

const METHODS: [Method; 3] = [Method::Elimination, Method::Arden, Method::Matrix];

#[test]
fn systems_solve_as_on_paper() {
    macro_rules! by {
        ($($method:ident)*) => {$({
            nfa! {
                #[nfa(method = $method, order = [x1])]
                struct OddAs {
                    x0 = 'a' x1 | 'b' x0;
                    x1 = 'a' x0 | 'b' x1 | "";
                    assert equals regex("(ab*a|b)*ab*");
                }

                #[nfa(method = $method, order = [s, r])]
                struct ContainsAb {
                    q = 'a' r | ('a' | 'b') q;
                    r = 'b' s;
                    s = "" | ('a' | 'b') s;
                }
            }
            assert_eq!((OddAs::PATTERN, ContainsAb::PATTERN), ("(?:ab*a|b)*ab*", "[ab]*ab[ab]*"));
        })*};
    }
    by!(elimination arden matrix);
}

#[test]
fn worked_orders_give_no_longer_results() {
    for (name, order, result) in [
        ("milner", &[3, 1, 2][..], "(abc|ac)*a"),
        ("two_finals", &[1, 3, 2], "(ab*ab|ab|abb)*(a|)"),
        ("ends_in_1", &[1, 2], "0*1(00*1|1)*"),
        ("five_states", &[1, 2, 3], "(aa|b)(a|cb)*(cd|d)"),
    ] {
        let case = corpus_case(name);
        assert_same_language(&case, result);
        for method in METHODS {
            let pattern = convert(
                &case,
                &Options {
                    method: Some(method),
                    order: order.to_vec(),
                    ..Options::default()
                },
            )
            .pattern;
            assert_same_language(&case, &pattern);
            assert!(
                size(&pattern) <= result.len(),
                "{method:?}: {pattern} for {result}"
            );
        }
    }
}

#[test]
fn larger_examples_go_through_every_method() {
    for (case, most) in [
        (corpus_case("complete3"), 150),
        (corpus_case("avoids_110110"), 122),
    ] {
        for method in METHODS {
            let pattern = convert(
                &case,
                &Options {
                    method: Some(method),
                    ..Options::default()
                },
            )
            .pattern;
            assert_same_language(&case, &pattern);
            assert!(size(&pattern) <= most, "{method:?}: {pattern}");
        }
    }
}

#[test]
fn equations_mean_their_least_solution() {
    nfa! {
        #[nfa(method = arden)]
        struct Nullable { x = 'a'? x | 'b'; }
        #[nfa(method = arden)]
        struct Endless { x = 'a' y | 'c'; y = 'b' y; }
        struct Brackets { x = 'a' ('b' y | 'c' x | ""); y = 'd'; }
        struct Mixed { start 1; final end; 0 = "no"; 1 = 'a' 0 | 'b' end; }
    }
    assert_eq!(
        [Nullable::PATTERN, Endless::PATTERN, Mixed::PATTERN],
        ["a*b", "c", "ano|b"]
    );
    let verdicts = ["a", "abd", "acacabd", "ac", "ab"].map(Brackets::is_match);
    assert_eq!(verdicts, [true, true, true, false, false]);
}
