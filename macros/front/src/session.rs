//! The state of one call of the macro or the command. The caller supplies files and the environment through a
//! `Host`.

use nfa2regex_common::Message;

use crate::check::Outer;
use crate::{Place, Sources};

/// The program that the front end runs in.
pub trait Host {
    /// The bytes at a path that the user wrote.
    fn read(&mut self, path: &str) -> Result<Vec<u8>, Message>;

    /// The value of an environment variable that an `env!` names.
    fn variable(&mut self, name: &str) -> Result<String, Message> {
        variable(name)
    }

    /// Hears that a stage begins, in case it takes long enough to be worth showing.
    fn begin(&mut self, _stage: Stage) {}
}

/// The value of one of this process's environment variables.
pub fn variable(name: &str) -> Result<String, Message> {
    std::env::var(name).map_err(|_| {
        Message::new(format!("the environment variable `{name}` is not set"))
            .in_code("Cargo sets `OUT_DIR` only for a crate with a build script")
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Reading,
    Asserting,
    Converting,
    Proving,
}

/// What the structs of one call share.
pub struct Session<'h> {
    pub(crate) host: &'h mut dyn Host,
    pub sources: Sources,
    /// The structs and `let`s so far.
    pub(crate) scope: Vec<Outer>,
    /// In a Rust file, the part of the call that stands before its last struct.
    pub preamble: Place,
}

impl<'h> Session<'h> {
    pub fn new(host: &'h mut dyn Host) -> Self {
        Self {
            host,
            sources: Sources::default(),
            scope: Vec::new(),
            preamble: Place::CALL,
        }
    }

    /// Forgets the structs and `let`s so far, for an input that has nothing to do with them.
    pub fn forget(&mut self) {
        self.scope.clear();
    }
}
