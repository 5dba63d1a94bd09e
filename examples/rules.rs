//! Rules that are easy to state and hard to write as a regex, for engines that have no look-ahead.

use nfa2regex::nfa;

nfa! {
    let digit = '0'..='9';
    let letter = 'a'..='z';

    /// Four to eight digits and letters, with at least one of each.
    #[nfa(dialect = re2)]
    struct Password { x = (digit | letter){4,8} & _* digit _* & _* letter _*; }

    /// The same, as a JavaScript form would have it.
    #[nfa(no_pattern)]
    struct Pasted {
        x = regex("^(?=.*[0-9])(?=.*[a-z])[0-9a-z]{4,8}$");
        assert equals Password;
    }

    /// A comment ends at the first `*/`.
    struct Comment {
        x = "/*" ~(_* "*/" _*) "*/";
        assert rejects "/* a */ b /* c */";
    }

    #[nfa(dialect = xsd)]
    struct Port { x = decimal(1..=65535); }
}

fn main() {
    println!("password  {}", Password::ANCHORED);
    println!("comment   {}", Comment::PATTERN);
    println!("port      {}", Port::PATTERN);
}

#[test]
fn the_rules_hold() {
    assert!(Password::is_match("abc1") && !Pasted::is_match("abcd"));
    assert_eq!(Comment::longest_prefix("/* a */ b /* c */"), Some(7));
    assert!(Port::is_match("65535") && !Port::is_match("65536") && !Port::is_match("080"));
}
