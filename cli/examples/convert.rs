//! The `nfa2regex` command, to run in a checkout: `cargo run --example convert -- FILE`.

fn main() -> std::process::ExitCode {
    nfa2regex_cli::main()
}
