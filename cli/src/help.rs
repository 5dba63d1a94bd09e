//! The three views of the flags: `-h` shows the common ones on one screen, and `--help` and `--man` show them all.

use clap::{Arg, ArgAction, Command};

const COMMON_INPUT: [&str; 5] = ["file", "expr", "regex", "with", "bytes"];
const COMMON_OUTPUT: [&str; 5] = ["emit", "compare", "dialect", "effort", "method"];

const EXAMPLES: &str = r#"Examples:
  nfa2regex machine.jff
  nfa2regex table.csv --dialect python
  nfa2regex -r '^(?=.*[0-9])[0-9a-z]{8,}$' --dialect re2
  nfa2regex --compare drawing.jff -r '[01]*1'"#;

const MORE_EXAMPLES: &str = r#"  nfa2regex uri.abnf --rule URI-reference
  nfa2regex -e '~(_* "secret" _*)' --dialect re2
  nfa2regex -r '^(?!aws:)\w' --from javascript --anywhere --dialect re2
  nfa2regex table.csv --with 'assert equals regex("[01]*1");'
  nfa2regex homework.md --method elimination --dialect textbook --emit html > steps.html

A LABEL is an expression in the syntax of the nfa! macro. In it, _ is any symbol and ~ is "not".
So ~(_* "secret" _*) matches every text that does not contain "secret".

Among the dialects, re2 is for Go, xsd is for XML Schema, and posix is for grep -E, sed -E and awk.
In the dialect textbook, + means "or".

The exit code is 0 for success, and 2 for a mistake in the command line. It is 1 for any other
error, a failed assertion, or a difference that --compare finds."#;

/// Adds the examples and the flags that ask for help, and leaves only the common flags in `-h`.
pub fn arrange(command: Command) -> Command {
    let flag = |name: &'static str, help: &'static str| Arg::new(name).long(name).help(help);
    let help = flag(
        "help",
        "Print the common flags (-h) or all of them (--help)",
    );
    let version = flag("version", "Print the version");
    let command = command
        .mut_args(place)
        .after_help(EXAMPLES)
        .after_long_help(format!("{EXAMPLES}\n{MORE_EXAMPLES}"))
        .disable_help_flag(true)
        .disable_version_flag(true)
        .next_help_heading("Help")
        .arg(help.short('h').action(ArgAction::Help))
        .arg(version.short('V').action(ArgAction::Version));
    if cfg!(target_family = "wasm") {
        return command;
    }
    let man = flag("man", "Print the man page").action(ArgAction::SetTrue);
    command
        .arg(place(man.exclusive(true)))
        .mut_group("input", |group| group.arg("man"))
}

fn place(arg: Arg) -> Arg {
    let name = arg.get_id().as_str();
    if COMMON_INPUT.contains(&name) {
        arg
    } else if COMMON_OUTPUT.contains(&name) {
        list_values_in_long_help(arg).help_heading("Output")
    } else {
        // For a flag that `-h` hides, the man page shows only the long help.
        let help = arg.get_help().cloned().unwrap_or_default();
        arg.long_help(help).hide_short_help(true)
    }
}

/// Clap would list them in `-h` too, on a line wider than the screen.
fn list_values_in_long_help(arg: Arg) -> Arg {
    let values = arg.get_possible_values();
    let Some(help) = arg.get_help().filter(|_| !values.is_empty()) else {
        return arg;
    };
    let mut text = format!("{help}\n\nPossible values:");
    for value in values {
        text += &format!("\n- {}", value.get_name());
        text.extend(value.get_help().map(|help| format!(": {help}")));
    }
    arg.long_help(text).hide_possible_values(true)
}

/// The man page, in roff.
#[cfg(not(target_family = "wasm"))]
pub fn man_page(command: Command) -> String {
    let mut page = Vec::new();
    let written = clap_mangen::Man::new(command).render(&mut page);
    written.expect("writing to memory cannot fail");
    String::from_utf8_lossy(&page).into_owned()
}
