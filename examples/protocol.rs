//! Checks sequences of a program's own events against a protocol.

use nfa2regex::nfa;

#[derive(Debug)]
enum Event {
    Open,
    Read,
    Close,
}

nfa! {
    /// A file is read only while it is open, and is closed in the end.
    struct Session: Event {
        alphabet Open | Read | Close;
        start closed;
        final closed;
        closed -> open: Open;
        open -> open: Read;
        open -> closed: Close;

        assert minimal;
        assert accepts [], [Open, Read, Read, Close];
        assert excludes _* Close Read _*;
    }
}

/// The index of the first event that the protocol does not allow.
fn first_violation(events: &[Event]) -> Option<usize> {
    let table = Session::TABLE;
    let mut state = table.start();
    events.iter().position(|event| {
        state = table.step(state, event);
        state == table.dead()
    })
}

fn main() {
    use Event::{Close, Open, Read};

    println!("protocol: {}", Session::PATTERN);
    for events in [
        &[Open, Read, Close][..],
        &[Open, Read],
        &[Open, Close, Read],
    ] {
        match first_violation(events) {
            Some(index) => println!("{events:?}: {:?} is not allowed there", events[index]),
            None if Session::is_match(events) => println!("{events:?}: complete"),
            None => println!("{events:?}: unfinished"),
        }
    }
}

#[test]
fn finds_the_first_violation() {
    assert_eq!(Session::PATTERN, "(Open Read* Close)*");
    assert_eq!(
        first_violation(&[Event::Open, Event::Close, Event::Read]),
        Some(2)
    );
    assert_eq!(first_violation(&[Event::Open, Event::Read]), None);
}
