//! The command line. Each option of the macro becomes a flag of the same name.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::num::NonZeroU64;

use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, ArgGroup, ArgMatches, Command, ValueEnum, ValueHint, value_parser};
use clap_complete::Shell;
use nfa2regex_common::Choice;
use nfa2regex_front::syntax::options::{SPECS, Spec, Takes};
use nfa2regex_kernel::Dialect;
use nfa2regex_kernel::read::{RegexOptions, Scope};

use crate::help;

pub enum Request {
    Convert(Box<Arguments>),
    /// A completion script or the man page.
    Print(String),
}

pub struct Arguments {
    /// In the order that they were given: two with `--compare`, and otherwise at most one.
    pub inputs: Vec<Input>,
    pub compares: bool,
    pub is_quiet: bool,
    /// How to read each `-r`.
    pub regex_options: RegexOptions,
    pub statements: Vec<String>,
    pub starts: Vec<String>,
    pub finals: Vec<String>,
    pub bytes: bool,
    pub enum_name: Option<String>,
    pub minimal: bool,
    pub emit: Emit,
    /// The macro's options, with their values.
    pub options: Vec<(&'static Spec, Vec<String>)>,
}

pub enum Input {
    File(String),
    Label(String),
    Regex(String),
}

/// What `--emit` can print. The comments are its help.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    /// The regex
    Pattern,
    /// The regex with anchors, so that it matches only whole texts
    Anchored,
    /// A range of lengths and several short patterns, as plain text
    Split,
    /// That range and those patterns, as a JSON Schema
    JsonSchema,
    /// Rust source that gives this automaton to the nfa! macro
    Source,
    /// The steps that lead to the regex, in Markdown
    Explanation,
    /// Those steps with pictures, as one web page
    Html,
    /// A picture of the automaton
    Svg,
    /// The automaton, for Graphviz
    Dot,
    /// The automaton, as a Mermaid state diagram
    Mermaid,
    /// The automaton, as a transition table in CSV
    Table,
    /// The minimal DFA as JSON; it reads UTF-8 bytes, and in a lexer its states name tokens
    Dfa,
    /// Words for testing, one line of JSON each
    Examples,
}

/// `--help` and `--version` come back as errors too.
pub fn parse(line: Vec<OsString>) -> Result<Request, clap::Error> {
    let matches = command().try_get_matches_from(&line)?;
    if matches.get_flag("compare") {
        refuse_two_values(&line)?;
    }
    if let Some(&shell) = matches.get_one::<Shell>("completions") {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut command(), "nfa2regex", &mut script);
        return Ok(Request::Print(
            String::from_utf8_lossy(&script).into_owned(),
        ));
    }
    #[cfg(not(target_family = "wasm"))]
    if matches.get_flag("man") {
        return Ok(Request::Print(help::man_page(command())));
    }
    let one = |name| matches.get_one::<String>(name).cloned();
    let emit = match matches.get_one::<Emit>("emit") {
        Some(&emit) => emit,
        None if matches.get_flag("source") => Emit::Source,
        None if matches.get_flag("explain") => Emit::Explanation,
        None if matches.get_flag("examples") => Emit::Examples,
        None => Emit::Pattern,
    };
    Ok(Request::Convert(Box::new(Arguments {
        inputs: inputs(&matches)?,
        compares: matches.get_flag("compare"),
        is_quiet: matches.get_flag("quiet"),
        regex_options: regex_options(&matches),
        statements: all(&matches, "with"),
        starts: all(&matches, "start"),
        finals: all(&matches, "final"),
        bytes: matches.get_flag("bytes"),
        enum_name: one("enum"),
        minimal: matches.get_flag("minimal"),
        emit,
        options: SPECS
            .iter()
            .filter_map(|spec| Some((spec, values(&matches, spec)?)))
            .collect(),
    })))
}

/// A flag's last value holds for both inputs of `--compare`. One who gives two means one for each.
fn refuse_two_values(line: &[OsString]) -> Result<(), clap::Error> {
    let takes_one = |arg: &Arg| matches!(arg.get_action(), ArgAction::Set);
    let keep_all = |arg: Arg| {
        if takes_one(&arg) {
            arg.action(ArgAction::Append)
        } else {
            arg
        }
    };
    let matches = command().mut_args(keep_all).try_get_matches_from(line)?;
    for arg in command().get_arguments().filter(|arg| takes_one(arg)) {
        let name = arg.get_id().as_str();
        let values: BTreeSet<_> = matches.get_raw(name).into_iter().flatten().collect();
        if values.len() > 1 {
            let fault = format!(
                "`--{}` applies to both inputs of `--compare`, so it cannot have two values\n\n  \
                 tip: a label has options of its own, as in -e 'regex(\"a+\", python)' or \
                 -e 'abnf(\"uri.abnf\", \"host\")'",
                flag(name)
            );
            return Err(command().error(ErrorKind::ArgumentConflict, fault));
        }
    }
    Ok(())
}

fn inputs(matches: &ArgMatches) -> Result<Vec<Input>, clap::Error> {
    let mut inputs = BTreeMap::new();
    let mut add = |name, kind: fn(String) -> Input| {
        let positions = matches.indices_of(name).into_iter().flatten();
        inputs.extend(positions.zip(all(matches, name).into_iter().map(kind)));
    };
    add("file", Input::File);
    add("expr", Input::Label);
    add("regex", Input::Regex);
    let fault = match (matches.get_flag("compare"), inputs.len()) {
        (false, 0 | 1) | (true, 2) => return Ok(inputs.into_values().collect()),
        (false, _) => {
            "give only one file, label or regex\n\n  \
             tip: a rule's name needs `--rule`, a second grammar needs `--import`, and two inputs need `--compare`\n  \
             tip: to give a flag several values, repeat it, as in `--order p --order q`"
        }
        (true, _) => "`--compare` takes two inputs, each a file, `-e LABEL` or `-r REGEX`",
    };
    Err(command().error(ErrorKind::WrongNumberOfValues, fault))
}

fn regex_options(matches: &ArgMatches) -> RegexOptions {
    let one = |name| matches.get_one::<String>(name);
    let scopes = [("anywhere", Scope::Anywhere), ("whole", Scope::Whole)];
    let scope = scopes.into_iter().find(|(name, _)| matches.get_flag(name));
    RegexOptions {
        dialect: one("from").and_then(|name| Dialect::named(name)),
        flags: one("flags").cloned().unwrap_or_default(),
        scope: scope.map(|(_, scope)| scope),
    }
}

/// The flag for an option of the macro.
pub fn flag(option: &str) -> String {
    option.replace('_', "-")
}

fn all(matches: &ArgMatches, name: &str) -> Vec<String> {
    matches
        .get_many(name)
        .into_iter()
        .flatten()
        .cloned()
        .collect()
}

/// An option's values, if it was given.
fn values(matches: &ArgMatches, spec: &Spec) -> Option<Vec<String>> {
    match spec.takes {
        Takes::Nothing => matches.get_flag(spec.name).then(Vec::new),
        _ => Some(all(matches, spec.name)).filter(|values| !values.is_empty()),
    }
}

fn command() -> Command {
    let long = |name: &'static str, help: &'static str| Arg::new(name).long(name).help(help);
    let text = |name, value: &'static str, help| {
        long(name, help).value_name(value).allow_hyphen_values(true)
    };
    let command = Command::new("nfa2regex")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Turns a finite automaton into a short regex, and proves that the two agree")
        .override_usage("nfa2regex [OPTIONS] <FILE | -e LABEL | -r REGEX | --with STATEMENTS>")
        .arg_required_else_help(true)
        .args_override_self(true)
        .arg(
            Arg::new("file")
                .value_name("FILE")
                .value_hint(ValueHint::FilePath)
                .action(ArgAction::Append)
                .help("A JFLAP, DOT, Mermaid, table, JSON or ABNF file; - is standard input")
                .long_help("The file that holds the automaton; - is standard input\n\nIt may be JFLAP, DOT, Mermaid, a table or list of transitions, JSON, an ABNF grammar,\nor statements of the nfa! macro."),
        )
        .next_help_heading("Input")
        .arg(text("expr", "LABEL", "Read an expression in the syntax of the nfa! macro, such as 'a'+ \"bc\"").short('e').action(ArgAction::Append))
        .arg(text("regex", "REGEX", "Read a regex, to shorten it or to write it for another engine").short('r').action(ArgAction::Append))
        .arg(text("with", "STATEMENTS", "Add statements of the nfa! macro, such as transitions or assertions").action(ArgAction::Append))
        .arg(text("start", "STATE", "Add a start state").action(ArgAction::Append))
        .arg(text("final", "STATE", "Add a final (accepting) state").action(ArgAction::Append))
        .arg(long("bytes", "Take the automaton's symbols to be bytes, not characters").action(ArgAction::SetTrue))
        .arg(
            long("enum", "Take the symbols to be names, such as events; TYPE names their enum in --emit source")
                .value_name("TYPE")
                .num_args(0..=1)
                .require_equals(true)
                .default_missing_value("Event")
                .conflicts_with("bytes"),
        )
        .group(ArgGroup::new("input").args(["file", "expr", "regex", "with", "completions"]).multiple(true).required(true))
        .next_help_heading("Options for reading -r")
        .args(regex_flags())
        .next_help_heading("Output")
        .arg(long("emit", "What to print, such as explanation, svg or dot [default: pattern]").value_name("WHAT").value_parser(value_parser!(Emit)))
        .arg(long("source", "Short for --emit source").action(ArgAction::SetTrue).conflicts_with("emit"))
        .arg(long("minimal", "Use the minimal DFA in place of the automaton as written").action(ArgAction::SetTrue).conflicts_with("order"))
        .arg(long("quiet", "Do not print the summary of what was read from a file").short('q').action(ArgAction::SetTrue))
        .arg(long("compare", "Say whether two inputs accept the same words, and show any difference").action(ArgAction::SetTrue).conflicts_with_all(["emit", "source", "explain", "examples", "minimal"]))
        .next_help_heading("Options for the conversion")
        .args(SPECS.iter().filter(|spec| !spec.is_for_files()).map(option))
        .next_help_heading("Options for reading a file")
        .args(SPECS.iter().filter(|spec| spec.is_for_files()).map(option))
        .next_help_heading("Help")
        .arg(long("completions", "Print the completion script for a shell").value_name("SHELL").value_parser(value_parser!(Shell)).exclusive(true));
    help::arrange(command)
}

fn regex_flags() -> [Arg; 4] {
    let long = |name: &'static str, help: &'static str| {
        Arg::new(name).long(name).help(help).requires("regex")
    };
    let is_read =
        |name: &&str| Dialect::named(name).is_some_and(|it| RegexOptions::DIALECTS.contains(&it));
    [
        long(
            "from",
            r"The syntax that the regex was written in [default: rust, in which \d and \w cover all of Unicode]",
        )
        .value_name("DIALECT")
        .value_parser(PossibleValuesParser::new(Dialect::names().filter(is_read))),
        long("flags", "The flags that the engine was given, such as i").value_name("LETTERS"),
        long(
            "anywhere",
            "Accept every text in which a search finds the regex",
        )
        .action(ArgAction::SetTrue),
        long(
            "whole",
            "Accept only the texts that the regex matches from start to end [default]",
        )
        .action(ArgAction::SetTrue)
        .conflicts_with("anywhere"),
    ]
}

fn option(spec: &Spec) -> Arg {
    let arg = Arg::new(spec.name).long(flag(spec.name)).help(spec.about);
    match spec.takes {
        Takes::Nothing => arg.action(ArgAction::SetTrue),
        Takes::OneOf(names) => arg
            .value_name("NAME")
            .value_parser(PossibleValuesParser::new(names())),
        Takes::Number => {
            let within_macro = |number: NonZeroU64| number.get().min(u32::MAX.into()).to_string();
            let parse = move |text: &str| {
                let number = text.parse().map(within_macro);
                number.map_err(|_| "expected a whole number that is 1 or more")
            };
            arg.value_name("N").value_parser(parse)
        }
        Takes::Count => arg
            .value_name("N")
            .value_parser(|text: &str| text.parse().map(|count: u32| count.to_string())),
        Takes::Rule => arg.value_name("NAME"),
        Takes::Paths => arg
            .value_name("FILE")
            .value_hint(ValueHint::FilePath)
            .action(ArgAction::Append),
        Takes::Label => arg.value_name("TEXT").allow_hyphen_values(true),
        Takes::States => arg
            .value_name("STATE")
            .allow_hyphen_values(true)
            .action(ArgAction::Append),
        Takes::Lints(lints) => arg
            .value_name("WARNING")
            .value_parser(PossibleValuesParser::new(lints))
            .action(ArgAction::Append),
    }
}
