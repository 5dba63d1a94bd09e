//! SMTP's commands (RFC 5321), as a protocol that is checked three ways: at compile time by assertions,
//! on a whole transcript by `check`, and one command at a time by an enum of its states.

use nfa2regex::{Automaton, nfa};

#[derive(Debug)]
enum Command {
    Hello(String),
    Mail { from: String },
    Recipient { to: String },
    Data,
    Line(String),
    Dot,
    Reset,
    Quit,
}

nfa! {
    /// What a client may send.
    #[nfa(states = Phase)]
    struct Smtp: Command {
        alphabet Hello(..) | Mail { .. } | Recipient { .. } | Data | Line(..) | Dot | Reset | Quit;
        start connected;
        final closed;

        connected, ready, has_sender, has_recipient -> ready: Hello(..);
        ready -> has_sender: Mail { .. };
        has_sender, has_recipient -> has_recipient: Recipient { .. };
        has_recipient -> in_message: Data;
        in_message -> in_message: Line(..);
        in_message -> ready: Dot;
        ready, has_sender, has_recipient -> ready: Reset;
        connected, ready, has_sender, has_recipient -> closed: Quit;

        assert minimal;
        /// Nothing comes after the close.
        assert excludes _* Quit _+;
        /// No message goes to nobody.
        assert excludes _* !Recipient { .. } Data _*;
        /// Every message is finished.
        assert excludes _* Data ~(_* Dot _*);
    }
}

/// A server's side of one connection.
struct Server {
    phase: Phase,
    transcript: Vec<String>,
}

impl Server {
    fn new() -> Self {
        Self {
            phase: Phase::START,
            transcript: Vec::new(),
        }
    }

    fn reply(&mut self, command: Command) -> String {
        let Some(next) = self.phase.step(&command) else {
            return format!("503 expected {}", self.phase.expected());
        };
        self.phase = next;
        if let Command::Hello(text)
        | Command::Mail { from: text }
        | Command::Recipient { to: text }
        | Command::Line(text) = command
        {
            self.transcript.push(text);
        }
        match self.phase {
            Phase::InMessage => "354 go on",
            Phase::Closed => "221 bye",
            Phase::Connected | Phase::Ready | Phase::HasSender | Phase::HasRecipient => "250 OK",
        }
        .to_owned()
    }
}

/// A client that sends `Data` before it has named a recipient, and then does better.
fn hasty_client() -> Vec<Command> {
    vec![
        Command::Hello("example.org".into()),
        Command::Mail {
            from: "a@example.org".into(),
        },
        Command::Data,
        Command::Recipient {
            to: "b@example.org".into(),
        },
        Command::Data,
        Command::Line("Hello".into()),
        Command::Dot,
        Command::Reset,
        Command::Quit,
    ]
}

fn main() {
    println!("protocol: {}\n", Smtp::PATTERN);
    if let Err(rejection) = Smtp::check(&hasty_client()) {
        println!("the transcript is wrong {rejection}\n");
    }
    let mut server = Server::new();
    for command in hasty_client() {
        println!("{:45}{}", format!("{command:?}"), server.reply(command));
    }
}

#[test]
fn the_hasty_command_is_refused_and_the_rest_go_through() {
    let mut commands = hasty_client();
    let rejection = Smtp::check(&commands).unwrap_err();
    assert_eq!(
        rejection.to_string(),
        "at 2: expected Hello, Recipient, Reset or Quit"
    );

    let mut server = Server::new();
    let replies = hasty_client()
        .into_iter()
        .map(|command| server.reply(command));
    assert_eq!(replies.filter(|reply| reply.starts_with("503")).count(), 1);
    assert!(server.phase.is_final() && server.transcript.len() == 4);

    commands.remove(2);
    assert_eq!(Smtp::check(&commands), Ok(()));
}
