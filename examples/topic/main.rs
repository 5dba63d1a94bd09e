//! A string type whose literals are checked at compile time, against the grammar in `topic.abnf`.

use nfa2regex::{Automaton, Rejection, nfa};

nfa! {
    struct Syntax {
        x = abnf("examples/topic/topic.abnf");

        // One might write this regex from the grammar. With the assertion, the build fails:
        //
        //     error: assertion failed: the automaton accepts "BUS:0", but the expression does not
        //
        // assert equals regex("bus:([a-z0-9]|%[0-9A-F]{2})+([-/]([a-z0-9]|%[0-9A-F]{2})+)*(@v(0|[1-9][0-9]*))?");
        //
        // A string in ABNF ignores case, and so does HEXDIG. This regex is right:
        assert equals regex(
            "(?i-u:bus):([a-z0-9]|%[0-9A-Fa-f]{2})+([-/]([a-z0-9]|%[0-9A-Fa-f]{2})+)*(@v(0|[1-9][0-9]*))?"
        );
    }
}

/// The name of a topic, which is known to follow the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Topic<'a>(&'a str);

impl<'a> Topic<'a> {
    /// For text that arrives at run time.
    fn parse(text: &'a str) -> Result<Self, Rejection> {
        Syntax::check(text).map(|()| Self(text))
    }

    /// For a literal. In a constant, the panic is an error of the build.
    const fn literal(text: &'a str) -> Self {
        match Syntax::TABLE.check_str(text) {
            Ok(()) => Self(text),
            Err(position) if position == text.len() => panic!("this topic ends too soon"),
            // A constant cannot format a number, so the message is the text from the mistake on.
            Err(position) => panic!("{}", text.split_at(position).1),
        }
    }
}

/// A [`Topic`] that is checked as the program is built. `topic!("bus:orders//eu")` does not compile.
macro_rules! topic {
    ($text:literal) => {
        const { Topic::literal($text) }
    };
}

fn main() {
    println!(
        "{:?} matches {}",
        topic!("bus:orders/eu-west@v2"),
        Syntax::PATTERN
    );
    for text in ["BUS:caf%c3%a9", "bus:orders@v01"] {
        match Topic::parse(text) {
            Ok(topic) => println!("{topic:?}"),
            Err(rejection) => println!("{text:?} is wrong {rejection}"),
        }
    }
}

#[test]
fn a_literal_is_the_topic_that_parsing_gives() {
    assert_eq!(Topic::parse("BUS:caf%c3%a9"), Ok(topic!("BUS:caf%c3%a9")));
    assert_eq!(Topic::parse("bus:orders@v01").unwrap_err().position(), 13);
}

#[test]
#[should_panic = "/eu"]
fn a_wrong_literal_is_shown_from_its_mistake_on() {
    Topic::literal("bus:orders//eu");
}
