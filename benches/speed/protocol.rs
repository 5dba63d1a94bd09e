//! A state enum's `step` beside a `match` written directly, and `check` beside `is_match`.

use std::hint::black_box;

use nfa2regex::{Automaton, nfa};
use support::random::Random;

use crate::{MEGABYTE, heading, race};

#[derive(Clone, Copy)]
enum Event {
    Open,
    Read,
    Lock,
    Write,
    Unlock,
    Close,
}

nfa! {
    #[nfa(states = State)]
    struct File: Event {
        start closed;
        final closed, open, locked;
        closed -> open: Open;
        open -> open: Read;
        open -> locked: Lock;
        locked -> locked: Read | Write;
        locked -> open: Unlock;
        open -> closed: Close;
    }
}

fn by_match(state: State, event: &Event) -> Option<State> {
    match (state, event) {
        (State::Closed, Event::Open)
        | (State::Open, Event::Read)
        | (State::Locked, Event::Unlock) => Some(State::Open),
        (State::Open, Event::Lock) | (State::Locked, Event::Read | Event::Write) => {
            Some(State::Locked)
        }
        (State::Open, Event::Close) => Some(State::Closed),
        _ => None,
    }
}

pub fn run() {
    use Event::{Close, Lock, Open, Read, Unlock, Write};
    let mut random = Random(1);
    let mut state = State::START;
    let attempts =
        std::iter::repeat_with(|| random.pick(&[Open, Read, Lock, Write, Unlock, Close]));
    let walk = attempts.filter(|event| state.step(event).map(|next| state = next).is_some());
    let events: Vec<_> = walk.take(MEGABYTE).collect();

    heading("events", "peer");
    let stepped = || {
        black_box(&events)
            .iter()
            .try_fold(State::START, State::step)
            .unwrap() as usize
    };
    let matched = || {
        black_box(&events)
            .iter()
            .try_fold(State::START, by_match)
            .unwrap() as usize
    };
    race(&stepped, &[&matched]).report("step, beside a match", events.len());
    let checked = || File::check(black_box(&events)).is_ok().into();
    race(&checked, &[&|| File::is_match(black_box(&events)).into()])
        .report("check, beside is_match", events.len());
}
