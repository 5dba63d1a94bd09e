//! Runs the command as a process, in the folder of the test files.

use std::io::Write;
use std::process::{Command, Stdio};

use support::scratch::checkout;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_nfa2regex");

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub output: String,
    pub errors: String,
}

pub fn run_on(input: &str, arguments: &[&str]) -> Run {
    let mut command = Command::new(PROGRAM);
    command
        .args(arguments)
        .current_dir(checkout().join("tests"))
        .env_remove("CLICOLOR_FORCE");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        output: String::from_utf8(output.stdout).unwrap(),
        errors: String::from_utf8(output.stderr).unwrap(),
    }
}

/// With nothing on standard input.
pub fn run(arguments: &[&str]) -> Run {
    run_on("", arguments)
}
