//! The `nfa2regex` command, as a library so that an example can run it too. It is not a public API.
//!
//! `arguments` parses the command line, `input` makes a struct of it for the front end that the macro
//! uses too, `emit` writes the result, and `report` shows what went wrong.

mod arguments;
mod emit;
mod host;
mod input;
mod pictures;
mod progress;
mod report;
mod rust_file;
mod source;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use nfa2regex_front::{Diagnostics, Session};

use arguments::{Arguments, Request};
use host::Shell;

/// The exit code for a wrong call, which is clap's too.
const WRONG_CALL: u8 = 2;

/// Runs the command on the process's own arguments.
pub fn main() -> ExitCode {
    match arguments::parse() {
        Request::Completions(script) => print(&script),
        Request::Convert(arguments) => convert(&arguments),
    }
}

fn convert(arguments: &Arguments) -> ExitCode {
    let mut shell = Shell::new();
    let mut session = Session::new(&mut shell);
    let mut diagnostics = Diagnostics::default();
    let mut item = input::item(arguments, &mut session, &mut diagnostics);

    let mistakes_in_input = diagnostics.errors.len();
    item.options.check(&mut diagnostics);
    emit::check(arguments.emit, &mut item, &mut diagnostics);
    let is_wrong_call = diagnostics.errors.len() > mistakes_in_input;

    let mut output = None;
    if !is_wrong_call {
        let mut machine = session.check(&mut item, &mut diagnostics);
        if !diagnostics.has_errors() {
            output = emit::result(
                arguments,
                &mut session,
                &item,
                &mut machine,
                &mut diagnostics,
            )
            .ok();
        }
    }

    // The line that shows progress goes before anything else is written.
    let sources = session.sources;
    drop(shell);
    report::show(&sources, &diagnostics);
    match output {
        Some(Some(text)) => print(&format!("{}\n", text.trim_end_matches('\n'))),
        Some(None) => ExitCode::SUCCESS,
        None if is_wrong_call => WRONG_CALL.into(),
        None => ExitCode::FAILURE,
    }
}

fn print(text: &str) -> ExitCode {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        // A reader that has gone, as `head` does, is no failure.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            report::show_error(&format!("cannot write the result: {error}"));
            ExitCode::FAILURE
        }
        _ => ExitCode::SUCCESS,
    }
}
