//! The macro in other people's crates.

use nfa2regex::nfa;
use support::scratch::this_crate;
use support::{user_crate, user_crate_with};

#[test]
fn fragments_from_a_wrapper_macro() {
    #[derive(Debug, PartialEq)]
    enum Token {
        Digits,
    }
    macro_rules! wrapper {
        ($(#[$meta:meta])* $vis:vis $name:ident: $symbol:ty => $tag:path, $state:tt, $first:literal, $rest:expr, $effort:ident) => {
            nfa! {
                $(#[$meta])*
                #[nfa(effort = $effort)]
                $vis struct $name: $symbol -> Token { final $state => $tag; x = $first $rest* $state; }
            }
        };
    }
    wrapper!(#[derive(Debug, Default)] #[nfa(dialect = python)] pub(crate) A: u8 => Token::Digits, end, b'#', b'0'..=b'9' | b'_', low);
    wrapper!(B: char => Token::Digits, 7, '#', 'x', high);
    assert_eq!(
        (A::ANCHORED, B::PATTERN, format!("{A:?}")),
        (r"\A#[0-9_]*\Z", "#x*", "A".to_owned())
    );
    assert_eq!(A::tokens(b"#1_").next(), Some(Ok((Token::Digits, 0..3))));
}

#[test]
fn cfg_switches_off_the_items_and_their_errors() {
    nfa! {
        #[cfg(any())]
        struct A { x = 'a'; assert rejects "a"; }
        #[cfg(all())]
        struct A { x = 'b'; }
    }
    assert_eq!(A::PATTERN, "b");
}

#[test]
#[deny(deprecated, unfulfilled_lint_expectations)]
fn attributes_reach_the_items_that_they_are_about() {
    nfa2regex::nfa! {
        #[cfg_attr(all(), cfg_attr(true, cfg(any())))]
        struct Twin { x = undefined; }
    }
    nfa2regex::nfa! {
        #[cfg_attr(any(), cfg(any()), derive(Undefined))]
        #[cfg_attr(all(), derive(Debug), expect(deprecated, non_camel_case_types, reason = "a test"))]
        struct twin { start a; final a; unreachable -> a; }
    }
    assert_eq!(format!("{twin:?}"), "twin");
}

#[test]
fn doc_comments_stand_anywhere_among_statements() {
    nfa2regex::nfa! {
        struct Documented -> u8 {
            //! Inside.
            /// A rule.
            'a' => 1;
            /// A statement.
            start p;
            p -> q: /** One. */ 'b' | /** Another. */ 'c';
            final
                /// A state.
                q => 2;
        }
    }
    assert_eq!(Documented::PATTERN, "[a-c]");
}

#[test]
fn strings_are_put_together_as_rustc_would() {
    nfa2regex::nfa! {
        struct Even { from ::std::concat!(env!["CARGO_MANIFEST_DIR"], '/', concat!("files", "/even.nfa"),); }
        struct Joined { x = regex(core::concat!('a', "{", 0x3, "}", -1, true, env!("CARGO_PKG_NAME"))); }
    }
    assert!(Even::is_match("aba") && Joined::is_match("aaa-1truetests"));
}

#[test]
#[deny(unfulfilled_lint_expectations)]
fn a_proof_that_runs_out_is_a_warning_and_not_verified() {
    nfa2regex::nfa! {
        #[expect(deprecated)]
        #[nfa(effort = low, max_table_states = 1)]
        struct Hard { x = regex("[ab]*a[ab]{22}|[ab]*b[ab]{22}"); }
    }
    assert_eq!(
        (Hard::VERIFIED, Hard::is_match(&"a".repeat(23))),
        (false, true)
    );
}

#[test]
fn renamed_no_std_and_under_strict_lints() {
    let user = user_crate_with(
        "strict",
        &format!(
            "automata = {{ {}, default-features = false }}",
            this_crate()
        ),
    );
    user.write("src/lib.rs", include_str!("citizen/strict.rs"));
    user.cargo("build");
    if user.try_cargo("clippy --version").status.success() {
        user.cargo("clippy");
    } else {
        support::skip("Clippy");
    }
    user.write(
        "src/lib.rs",
        "automata::nfa! { struct A { from \"Cargo.toml\"; } }",
    );
    assert!(
        String::from_utf8_lossy(&user.try_cargo("check").stderr)
            .contains("enable the `files` feature")
    );
}

#[test]
fn separate_compiler_runs_give_the_same_bytes() {
    let user = user_crate("repeatable");
    let source = r#"
        nfa2regex::nfa! {
            #[nfa(explain)]
            struct A { start 0; final 0, 1, 2; 0 -> 1: 'a'; 1 -> 0: 'd'; 1 -> 2: 'b'; 2 -> 0: 'c'; 2 -> 1: 'c'; }
        }
        fn main() { print!("{} {:?} {:?} {}", A::PATTERN, A::AST, A::TABLE, A::EXPLANATION); }
    "#;
    let outputs = [1, 2, 3].map(|run| {
        user.write("src/main.rs", &format!("{source} // {run}"));
        user.cargo("run")
    });
    assert!(outputs[0] == outputs[1] && outputs[1] == outputs[2]);
}

#[cfg(feature = "diagram")]
#[test]
fn docs_show_the_picture_in_the_readme() {
    let dependency = format!(
        "nfa2regex = {{ {}, features = [\"diagram\"] }}",
        this_crate()
    );
    let user = user_crate_with("pictured", &dependency);
    user.write("src/main.rs", include_str!("../../examples/odd_as.rs"));
    user.cargo("doc --no-deps");
    let page = std::fs::read_to_string(user.built("doc/pictured/struct.OddAs.html")).unwrap();
    let picture = include_str!("../../docs/odd_as.svg").trim_end();
    assert!(
        page.contains(&picture[picture.find("<g ").unwrap()..]),
        "{page}"
    );

    user.write(
        "src/main.rs",
        r#"#![deny(warnings)]
        nfa2regex::nfa! {
            #[nfa(explain, method = elimination)]
            pub struct A { "[`x`]<b>" = "*[a]*" y; y = 'b' y | ""; }
        }
        fn main() {}"#,
    );
    user.cargo("doc --no-deps");
    let page = std::fs::read_to_string(user.built("doc/pictured/struct.A.html")).unwrap();
    // The docs end where the items begin, which show `EXPLANATION` as it is.
    let docs = page.split("id=\"implementations\"").next().unwrap();
    assert_eq!(docs.matches("<svg").count(), 4, "{docs}");
    assert!(docs.contains(">[&#96;x&#96;]&#60;b&#62;</text>") && !docs.contains("stateDiagram"));
}

#[test]
fn docs_show_the_pattern_and_hold_no_doctest() {
    let user = user_crate("documented");
    user.write("table.csv", ",a\n-><b>[p],q\n*q");
    user.write(
        "src/lib.rs",
        r#"#![deny(warnings, rustdoc::broken_intra_doc_links)]
        nfa2regex::nfa! {
            /// My own words.
            #[nfa(explain, method = arden)]
            pub struct A { "[`x`]" = "```\n<b>[a]"; }
            #[nfa(explain, method = elimination)]
            pub struct B { x = 'a'; }
            pub struct C { from "table.csv"; }
        }"#,
    );
    user.cargo("doc --no-deps");
    let page = std::fs::read_to_string(user.built("doc/documented/struct.C.html")).unwrap();
    let facts = ["a table with 2 states and 1 transition", "&lt;b&gt;[p]"];
    assert!(facts.iter().all(|it| page.contains(it)), "{page}");
    let page = std::fs::read_to_string(user.built("doc/documented/struct.A.html")).unwrap();
    assert!(
        page.contains("My own words.")
            && page.contains(r"```\n&lt;b&gt;\[a\]")
            && page.contains("Arden"),
        "{page}"
    );
    let page = std::fs::read_to_string(user.built("doc/documented/struct.B.html")).unwrap();
    let folded = page.split("<details><summary>The diagram, in Mermaid</summary>");
    let sources = folded
        .skip(1)
        .map(|rest| rest.split("</details>").next().unwrap());
    assert_eq!(
        sources
            .filter(|it| it.contains("<code>stateDiagram"))
            .count(),
        2,
        "{page}"
    );
    assert!(user.cargo("test --doc").contains("running 0 tests"));
}
