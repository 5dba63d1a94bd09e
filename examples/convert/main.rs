//! Prints the regex for a JFLAP, DOT or Mermaid file, with no crate to write.
//!
//! This calls the macro's engine, which is not a public API.

mod arguments;
mod source;

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use arguments::{Arguments, USAGE};
use nfa2regex_engine::automata::Exit;
use nfa2regex_engine::{Algebra, Unit, convert, explain};
use nfa2regex_files::{self as files, Loaded, Settings};

fn main() -> ExitCode {
    let words: Vec<String> = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    let wants_help = words.iter().any(|word| word == "--help" || word == "-h");
    let output = if wants_help {
        Ok(USAGE.to_owned())
    } else {
        Arguments::parse(words).and_then(run)
    };
    match output {
        // A reader that has gone, as `head` does, is no failure.
        Ok(text) => drop(writeln!(
            std::io::stdout(),
            "{}",
            text.trim_end_matches('\n')
        )),
        Err(message) => {
            eprintln!("error: {message}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn run(mut arguments: Arguments) -> Result<String, String> {
    let path = arguments.path.clone();
    let algebra = &mut Algebra::new(Unit::Char);
    let bytes =
        files::read(Path::new(&path)).map_err(|error| format!("cannot read `{path}`: {error}"))?;
    let settings = Settings {
        reading: arguments.labels,
        ..Settings::default()
    };
    let mut loaded = files::load(algebra, &bytes, &settings).map_err(|problems| {
        let problems: Vec<_> = problems
            .iter()
            .map(|problem| problem.in_file(&path).text)
            .collect();
        let text = problems.join("\nerror: ");
        if text.contains("labels = ") {
            text + "\nnote: here, `labels = ...` is `--labels ...`"
        } else {
            text
        }
    })?;
    loaded
        .warnings
        .iter()
        .for_each(|problem| eprintln!("warning: {}", problem.in_file(&path).text));
    complete(&mut loaded, &mut arguments)?;

    if arguments.source {
        return Ok(source::source(algebra, &loaded.automaton, &arguments));
    }
    let conversion = convert(algebra, &loaded.automaton, &arguments.options)
        .map_err(|error| format!("{path}: {}", nfa2regex_engine::Message::from(error).text))?;
    if !conversion.verified {
        eprintln!("warning: the proof of this pattern ran out of budget");
    }
    Ok(if arguments.options.explain {
        explain::explanation(algebra, &loaded.automaton, &conversion, &arguments.options)
    } else {
        conversion.pattern
    })
}

/// Resolves the states that the flags name, and checks that nothing is missing.
fn complete(loaded: &mut Loaded, arguments: &mut Arguments) -> Result<(), String> {
    let states = |names: &[String]| -> Result<Vec<usize>, String> {
        let find = |name| {
            loaded
                .automaton
                .names
                .iter()
                .position(|other| other == name)
        };
        names
            .iter()
            .map(|name| {
                find(name).ok_or_else(|| format!("{} has no state `{name}`", arguments.path))
            })
            .collect()
    };
    let (starts, finals, order) = (
        states(&arguments.starts)?,
        states(&arguments.finals)?,
        states(&arguments.order)?,
    );
    if (1..order.len()).any(|at| order[..at].contains(&order[at])) {
        return Err("`--order` lists a state twice".to_owned());
    }
    arguments.options.order = order;
    loaded.automaton.starts.extend(starts);
    loaded
        .automaton
        .exits
        .extend(finals.into_iter().map(Exit::accepting));
    let (problem, flag) = match &loaded.automaton {
        automaton if automaton.starts.is_empty() => (loaded.no_start(), "start"),
        automaton if automaton.exits.is_empty() => (loaded.no_final(), "final"),
        _ => return Ok(()),
    };
    Err(format!(
        "{}\nnote: here, that is `--{flag} STATE`",
        problem.in_file(&arguments.path).text
    ))
}
