//! The `nfa2regex` command.

fn main() -> std::process::ExitCode {
    nfa2regex_cli::main()
}
