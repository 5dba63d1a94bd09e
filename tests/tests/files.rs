//! `from`, as the macro uses it. The readers have tests of their own.

use nfa2regex::nfa;
use support::user_crate;

#[test]
fn every_format_gives_the_same_automaton() {
    macro_rules! each {
        ($($path:literal)*) => {$({
            nfa! { struct Even { from $path; assert equals regex("(b|ab*a)*"); } }
            assert_eq!(Even::PATTERN, "(?:ab*a|b)*");
        })*};
    }
    each!("files/even.jff" "files/even.jflap" "files/even.dot" "files/even.md");
    each!("files/even.mmd" "files/even.csv" "files/even.json" "files/even.nfa");
}

#[test]
fn statements_add_to_a_file() {
    enum Event {
        Open,
        Enter,
        Leave,
        Close,
        Lock,
    }
    nfa! {
        struct Door: Event {
            from "files/door.mmd";
            let passage = Enter | Leave;
            start "door.shut";
            final locked;
            "door.shut" -> locked: Lock;
        }
    }
    assert_eq!(Door::PATTERN, "(Open (Enter + Leave)* Close)* Lock");
    assert!(Door::is_match(&[
        Event::Open,
        Event::Leave,
        Event::Enter,
        Event::Close,
        Event::Lock
    ]));
}

#[test]
fn a_rule_of_a_grammar_is_a_label() {
    nfa! {
        struct Link {
            x = abnf(["files/note.abnf", "files/address.md",], "link",) '!';
            assert equals regex(r"<[0-9]+([ \t]*,[ \t]*[0-9]+)*>!");
        }

        #[nfa(rule = "link", import = ["files/address.md"])]
        struct ByOptions { from "files/note.abnf"; }

        struct Address: u8 { x = abnf("files/address.md"); }
        struct Remark { x = abnf("files/note.abnf", "remark", depth = 1); }
        struct Shadowed { let abnf = 'a'; x = abnf ("b"); }
    }
    assert!(Link::is_match("<1, 22>!") && ByOptions::is_match("<1,22>"));
    assert!(Address::is_match(b"1 ,2") && !Address::is_match(b"1,,2"));
    assert!(Remark::is_match("(1(2)())") && !Remark::is_match("((()))"));
    assert_eq!(Shadowed::PATTERN, "ab");
}

#[test]
fn a_changed_file_is_read_again() {
    let user = user_crate("tracking");
    user.write(
        "src/main.rs",
        r#"nfa2regex::nfa! { struct A { from "machine"; } } fn main() { print!("{}", A::PATTERN); }"#,
    );
    for word in ["one", "two"] {
        user.write(
            "machine",
            &format!("stateDiagram\n[*] --> a\na --> b: {word}\nb --> [*]"),
        );
        assert_eq!(user.cargo("run"), word);
    }
}

#[test]
fn errors_give_the_file_the_line_and_the_remedy() {
    let user = user_crate("file_errors");
    user.write(
        "a.mmd",
        "stateDiagram\n\nidle --> busy: go\nidle --> idle: go\nbusy --> idle\n",
    );
    user.write(
        "b.dot",
        "digraph {\n s [root=true]\n t [peripheries=2]\n s -> t [label=\"a+b\"] }",
    );
    user.write(
        "c.dot",
        "digraph { s [root=true] t [peripheries=2] s -> t [label=if] }",
    );
    user.write(
        "src/lib.rs",
        r#"enum E { A } nfa2regex::nfa! {
            struct Missing { from "none.dot"; }
            struct Folder { from "src"; }
            struct NoEnds { from "a.mmd"; }
            struct Misspelt { from "a.mmd"; start idel; final; }
            struct Choice { from "c.dot"; s -> s: 'i'; assert deterministic; }
            struct Ambiguous { from "b.dot"; }
            struct Twice { from "c.dot"; from "a.mmd"; }
            struct Keyword: E { from "c.dot"; }
            struct Untagged -> E { from "c.dot"; }
        }"#,
    );
    let errors = String::from_utf8(user.try_cargo("check").stderr).unwrap();
    for part in [
        "cannot read `none.dot`",
        "cannot read `src`: it is not a regular file",
        "a.mmd:1: the file marks no start state",
        "`start idle;`",
        "a.mmd:1: the file marks no final state",
        "a.mmd:5: this transition has no label",
        "did you mean `idle`?",
        "c.dot:1: assertion failed: `s` has two transitions on 'i'",
        "b.dot:4: the label `a+b` could be an expression or a word",
        "`#[nfa(labels = regex)]`",
        "reads only one file",
        "the label `if` in this file cannot be a variant",
        "the file's final state `t` has no tag",
    ] {
        assert!(errors.contains(part), "no {part:?} in:\n{errors}");
    }
    assert!(!errors.contains("error["), "{errors}");
}

#[test]
fn only_a_likely_slip_is_an_unused_state_in_a_file() {
    let warnings = |last: &str| {
        let file =
            format!("stateDiagram-v2\n[*] --> q0\nq0 --> q1: a\nq1 --> [*]\n{last} --> q0: b");
        support::front::expand_with(r#"struct A { from "f"; }"#, &[("f", &file)]).warnings
    };
    assert_eq!(warnings("spare"), [""; 0]);
    assert!(warnings("Q1")[0].contains("the state `Q1` cannot be reached"));
}
