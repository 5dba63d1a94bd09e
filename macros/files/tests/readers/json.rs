use crate::{File, file};

/// A machine that starts in `p` and accepts in `q`.
fn machine(rest: &str) -> File {
    file(format!(
        "{{\"initial_state\": \"p\", \"acceptStates\": [\"q\"],\n{rest}}}"
    ))
}

#[test]
fn shapes() {
    for rest in [
        r#""transitions": [["p", "a", "r"], ["r", "", "q"], ["q", "b", "q"]]"#,
        r#""transitions": [["p", "q", "a"], ["q", "q", "b"]]"#,
        r#""transitions": [{"from": "p", "to": ["q"], "input": "a"}, {"src": "q", "dest": "q", "symbols": ["b"]}]"#,
        r#""transitions": {"p": {"a": "r", "b": null}, "r": {"ε": ["q"]}, "q": {"a": [], "b": "q"}}"#,
        r#""delta": {"p": {"q": ["a"]}, "q": {"q": ["b"]}}"#,
        r#""delta": {"p": [["a", "q"]], "q": [{"symbol": "b", "state": "q"}]}"#,
        r#""delta": {"p,a": "q", "('q', 'b')": ["q"]}"#,
        r#""states": {"p": {"on": {"a": {"target": "q"}}}, "q": {"on": {"b": "q"}}}"#,
        r#""epsilon": "e", "states": {"p": {"e": "r"}, "r": {"a": "q"}, "q": {"b": "q", "final": true}}"#,
    ] {
        machine(rest).means("ab*");
    }
    for text in [
        r#"// A comment.
            {"start": 0, "accept": [1], "transitions": [[0, 1, "a"], [1, 1, "b"]]}"#,
        r#"{"dfa": {"states": [{"id": 0, "isStart": true}, {"id": 1, "name": "end", "isFinal": true}],
            "transitions": [{"from": 0, "to": "end", "read": "a"}, {"from": 1, "to": 1, "read": "b"},]}}"#,
    ] {
        file(text).means("ab*");
    }
    machine(r#""transitions": [["p", " ", "q"], ["q", ",", "q"], ["q", "\n", "q"]]"#)
        .means(" [,\n]*");
}

#[test]
fn declarations_say_which_part_is_the_symbol() {
    let numbers = |declared| {
        file(format!(
            r#"{{{declared} "start": 0, "final": [1], "transitions": [[0, 1, 0], [0, 2, 1], [1, 1, 2]]}}"#
        ))
    };
    numbers("").fails("could be the symbol");
    numbers(r#""alphabet": [0, 1, 2], "states": [0, 1, 2],"#).fails("could be the symbol");
    numbers(r#""alphabet": [1, 2],"#).means("1*2");
}

#[test]
fn refusals() {
    for (rest, part) in [
        (
            r#""transitions": [["p" "a"]]"#,
            "f:2: the JSON is malformed",
        ),
        (
            r#""transitions": [["p", "a"]]"#,
            "f:2: expected a transition",
        ),
        (
            r#""transitions": [{"from": "p", "to": "q", "when": "a"}]"#,
            "has no symbol",
        ),
        (
            r#""transitions": [{"from": "p", "to": "q", "read": "a", "pop": "Z"}]"#,
            "has no `pop`",
        ),
        (
            r#""transitions": [], "epsilon_moves": [["p", "q"]]"#,
            "may hold or change moves",
        ),
        (r#""transitions": [], "start": "q""#, "says again"),
        (
            r#""transitions": {"p": {"a": "p,q"}}"#,
            "one state or several",
        ),
        (
            r#""states": ["p", "q"], "transitions": {"p": {"a": "r"}}"#,
            "`r` is not one of",
        ),
        (
            r#""alphabet": ["a"], "transitions": {"p": {"$": "q"}}"#,
            "not in the file's alphabet",
        ),
        (r#""name": "none""#, "has no transitions"),
        (
            r#""states": {"p": {"on": {"a": "q"}, "eps": ["q"]}, "q": {}}"#,
            "`eps` may hold",
        ),
        (
            r#""transitions": [{"from": "p", "on": "a", "to": "q", "negate": true}]"#,
            "`negate` may hold",
        ),
        (
            r#""states": ["p", "q"], "t_func": {"p": {"a": "q"}}"#,
            "has no transitions",
        ),
        (
            r#""transitions": {"p": {"a": "p q"}}"#,
            "one state or several",
        ),
    ] {
        machine(rest).fails(part);
    }
    file(r#"{"start": 0, "accept": [0, 0, 1], "delta": {"0": {"a": 1}, "1": {"b": 2}}}"#)
        .fails("a flag for each state");
    let one = |symbol| machine(&format!(r#""delta": {{"p": {{"{symbol}": "q"}}}}"#)).text();
    file(format!("[{}, {}]", one("a"), one("b")))
        .is_settled_by(&[("diagram = 1", "a"), ("diagram = 2", "b")]);
}
