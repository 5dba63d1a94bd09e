//! Reads files for the front end, and shows its progress.

use std::io::{self, Read};

use nfa2regex_common::{Message, limits};
use nfa2regex_front::{Host, Stage};

use crate::progress::Progress;

/// What standard input is called in messages.
pub const STANDARD_INPUT: &str = "<stdin>";

pub struct Shell {
    /// The last file read, since a pipe cannot be read twice.
    last: Option<(String, Vec<u8>)>,
    progress: Progress,
}

impl Shell {
    pub fn new() -> Self {
        Self {
            last: None,
            progress: Progress::default(),
        }
    }
}

impl Host for Shell {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, Message> {
        if let Some((_, bytes)) = self.last.as_ref().filter(|(last, _)| last == path) {
            return Ok(bytes.clone());
        }
        let bytes = read(path).map_err(|error| format!("cannot read `{path}`: {error}"))?;
        self.last = Some((path.to_owned(), bytes.clone()));
        Ok(bytes)
    }

    fn begin(&mut self, stage: Stage) {
        self.progress.show(match stage {
            Stage::Reading => "reading the automaton",
            Stage::Asserting => "checking the assertions",
            Stage::Converting => "finding the pattern",
            Stage::Proving => "proving the pattern",
        });
    }
}

/// The bytes of a file or a pipe, or as many as show that it is past the limit.
fn read(path: &str) -> io::Result<Vec<u8>> {
    let input: Box<dyn Read> = match path {
        STANDARD_INPUT => Box::new(io::stdin()),
        _ => Box::new(std::fs::File::open(path)?),
    };
    let mut bytes = Vec::new();
    input
        .take(limits::FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}
