//! Errors and warnings, gathered so that all are reported at once.

use nfa2regex_common::Message;

use crate::Place;

/// More than this many of either severity would only bury the first ones.
const MAX_REPORTED: usize = 100;
/// The kind of the warning that a proof ran out of budget.
pub const UNPROVED: &str = "unproved";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    /// With an identifier for the kind of warning.
    Warning(&'static str),
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub place: Place,
    pub message: Message,
    /// Other places that are involved, each with a few words on how.
    pub related: Vec<(Place, &'static str)>,
}

impl Diagnostic {
    pub fn error(place: Place, message: impl Into<Message>) -> Self {
        Self {
            severity: Severity::Error,
            place,
            message: message.into(),
            related: Vec::new(),
        }
    }

    pub fn help(mut self, advice: impl Into<String>) -> Self {
        self.message = self.message.help(advice);
        self
    }
}

/// Shows that an error has been recorded.
#[derive(Clone, Copy, Debug)]
pub struct Reported(());

pub type Result<T> = std::result::Result<T, Reported>;

#[derive(Debug, Default)]
pub struct Diagnostics {
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl Diagnostics {
    pub fn report(&mut self, error: Diagnostic) -> Reported {
        if !self.is_full() {
            self.errors.push(error);
        }
        Reported(())
    }

    pub fn error(&mut self, place: Place, message: impl Into<Message>) -> Reported {
        self.report(Diagnostic::error(place, message))
    }

    /// Stands for an error that was recorded earlier.
    pub fn earlier(&self) -> Reported {
        debug_assert!(self.has_errors());
        Reported(())
    }

    pub fn warn(&mut self, place: Place, kind: &'static str, message: impl Into<Message>) {
        // That a result is unproved must never be lost.
        if self.warnings.len() < MAX_REPORTED || kind == UNPROVED {
            let severity = Severity::Warning(kind);
            self.warnings.push(Diagnostic {
                severity,
                ..Diagnostic::error(place, message)
            });
        }
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    /// Whether no proof has run out of budget.
    pub fn is_proved(&self) -> bool {
        !self.has_warning(UNPROVED)
    }

    pub fn has_warning(&self, kind: &'static str) -> bool {
        let mut warnings = self.warnings.iter();
        warnings.any(|it| it.severity == Severity::Warning(kind))
    }

    /// Whether further errors would be dropped, so that working out their text is wasted.
    pub fn is_full(&self) -> bool {
        self.errors.len() >= MAX_REPORTED
    }
}
