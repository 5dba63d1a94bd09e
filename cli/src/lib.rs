//! The `nfa2regex` command, as a library so that an example and the web page can run it too. It is not a public API.
//!
//! `arguments` parses the command line, `input` makes a struct of it for the front end that the macro
//! uses too, `emit` writes the result, and `report` shows what went wrong.

mod arguments;
mod compare;
mod dfa;
mod emit;
mod examples;
mod help;
mod host;
mod input;
mod pictures;
mod progress;
mod report;
mod rust_file;
mod source;
mod split;

use std::ffi::OsString;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use nfa2regex_front::{Diagnostics, Host, Machine, Session, Sources, Summary};

use arguments::{Arguments, Request};
use host::Shell;
pub use report::{Flag, advice};

/// The exit code for an error, a failed assertion or a difference.
const FAILURE: u8 = 1;
/// The exit code for a wrong call, which is clap's too.
const WRONG_CALL: u8 = 2;

/// All that a run of the command has to say.
#[derive(Default)]
pub struct Outcome {
    /// The text for standard output.
    pub output: String,
    /// The errors and warnings.
    pub diagnostics: Diagnostics,
    /// The texts that those point into.
    pub sources: Sources,
    /// The automaton that was read, if there is one input and it has no error.
    pub machine: Option<Machine>,
    /// What was read from each drawing or table, unless `--quiet` was given.
    pub summaries: Vec<Summary>,
    /// The exit code.
    pub code: u8,
}

/// Runs the command on the process's own arguments.
pub fn main() -> ExitCode {
    // The shell is dropped here, which clears its line of progress before anything else is written.
    let outcome = run(std::env::args_os().collect(), &mut Shell::new());
    let outcome = outcome.unwrap_or_else(|error| error.exit());
    report::show_summaries(&outcome.summaries);
    report::show(&outcome.sources, &outcome.diagnostics);
    print(&outcome.output, outcome.code)
}

/// Runs a command line, whose first word is the program's name. It opens no file and writes to no stream.
pub fn run(line: Vec<OsString>, host: &mut dyn Host) -> Result<Outcome, clap::Error> {
    let mut outcome = Outcome::default();
    match arguments::parse(line)? {
        Request::Print(text) => outcome.output = text,
        Request::Convert(arguments) => {
            let mut session = Session::new(host);
            let work = if arguments.compares { compare } else { convert };
            let (text, code) = work(&arguments, &mut session, &mut outcome);
            outcome
                .output
                .extend(text.map(|text| format!("{}\n", text.trim_end_matches('\n'))));
            outcome.summaries.retain(|_| !arguments.is_quiet);
            outcome.code = code;
            outcome.sources = session.sources;
        }
    }
    Ok(outcome)
}

/// The text to print, if there is any, and the exit code.
fn convert(
    arguments: &Arguments,
    session: &mut Session,
    outcome: &mut Outcome,
) -> (Option<String>, u8) {
    let diagnostics = &mut outcome.diagnostics;
    let mut item = input::item(arguments, arguments.inputs.first(), session, diagnostics);
    let mistakes_in_input = diagnostics.errors.len();
    emit::check(arguments.emit, &mut item, diagnostics);
    if diagnostics.errors.len() > mistakes_in_input {
        return (None, WRONG_CALL);
    }
    let machine = session.check(&mut item, diagnostics);
    outcome.summaries.extend(Summary::of(&machine));
    if diagnostics.has_errors() {
        return (None, FAILURE);
    }
    let machine = outcome.machine.insert(machine);
    match emit::result(arguments, session, &item, machine, diagnostics) {
        Ok(text) => (text, 0),
        Err(_) => (None, FAILURE),
    }
}

fn compare(
    arguments: &Arguments,
    session: &mut Session,
    outcome: &mut Outcome,
) -> (Option<String>, u8) {
    match compare::compare(
        arguments,
        session,
        &mut outcome.diagnostics,
        &mut outcome.summaries,
    ) {
        Ok((text, true)) => (Some(text), 0),
        outcome => (outcome.ok().map(|(text, _)| text), FAILURE),
    }
}

fn print(text: &str, code: u8) -> ExitCode {
    let mut out = std::io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        // A reader that has gone, as `head` does, is no failure.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            report::show_error(&format!("cannot write the result: {error}"));
            ExitCode::FAILURE
        }
        _ => code.into(),
    }
}
