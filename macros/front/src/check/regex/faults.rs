//! The error for a regex that cannot be read.

use nfa2regex_common::{Message, Remedy, limits};
use nfa2regex_kernel::Dialect;
use nfa2regex_kernel::read::{Fault, FaultKind};

const ATOMIC: &str = "write it in the ordinary way, and say with a look-ahead what may not follow";

/// Syntax that the `regex` crate lacks, and a dialect that has it.
const ELSEWHERE: [(&str, Dialect); 7] = [
    (r"\Z", Dialect::Pcre),
    (r"\Q", Dialect::Pcre),
    (r"\h", Dialect::Pcre),
    (r"\e", Dialect::Pcre),
    (r"\0", Dialect::Pcre),
    (r"\c", Dialect::Pcre),
    (r"\uD", Dialect::Java),
];

/// `dialect` is the one that the user named for `text`, if any.
pub(super) fn message(fault: &Fault, text: &str, dialect: Option<Dialect>) -> Message {
    let rest = fault
        .offset
        .and_then(|at| text.get(at..))
        .unwrap_or_default();
    let name = dialect.unwrap_or_default();
    let inexact = |what: &str| Message::new(format!("cannot read {what} exactly as {name} would"));
    let message = match &fault.kind {
        FaultKind::Invalid(reason) if name == Dialect::Rust => invalid_in_rust(reason, rest),
        FaultKind::Invalid(reason) => Message::new(format!("invalid {name} regex: {reason}")),
        FaultKind::Inexact(what) => inexact(what),
        FaultKind::Atomic(what) => inexact(what).help(ATOMIC),
        FaultKind::BackReference => Message::new(
            "a back-reference asks for the same text twice, which no finite automaton can remember",
        )
        .help(r#"if the group has few values, write each out: `'.*'|".*"` for `(['"]).*\1`"#),
        FaultKind::NeedsUnicodeFlag(escape) => Message::new(format!(
            "without the flag `u`, JavaScript takes `{escape}` for plain text"
        ))
        .remedy(
            Remedy::option("flags", "u"),
            "gives it its meaning in Unicode",
        )
        .help("if the plain text is meant, remove the backslash"),
        FaultKind::TooManyLookArounds => Message::new(format!(
            "this passes the limit of {} look-arounds in one regex",
            limits::LOOKAROUNDS
        ))
        .help("join several with `|` inside one"),
        FaultKind::UnknownFlag(flag, known) => {
            let flag = flag.escape_debug();
            let message = Message::new(format!(
                "`{flag}` is not a flag that can be read for {name}"
            ));
            match *known {
                "" => message.help("leave the flags out"),
                known => message.help(format!("use any of the letters `{known}`")),
            }
        }
        FaultKind::NotOverBytes => Message::new(format!(
            "this automaton reads bytes, but the {name} dialect reads text"
        ))
        .help("over bytes, a regex can be in `rust`, `pcre` or `python`"),
        FaultKind::NotAnEngine => Message::new(format!("a regex cannot be read as {name}")),
    };
    let is_inexact = matches!(fault.kind, FaultKind::Inexact(_));
    match rest.get(..2) {
        Some(r"\R") => message.help(r"write the line ends out, as in `(?:\r\n|[\n\r])`"),
        Some(r"\w" | r"\W" | r"\b" | r"\B") if name == Dialect::Pcre && is_inexact => message
            .note("under the flag `u`, PCRE2 10.43 changed what a word is made of")
            .help(r"write the class out, as in `[\p{L}\p{N}_]`"),
        _ => message,
    }
}

/// `rest` is the text from the fault on.
fn invalid_in_rust(reason: &str, rest: &str) -> Message {
    let message = Message::new(format!("invalid regex: {reason}"));
    let offer = |message: Message, dialect: Dialect| {
        let effect = "reads it as that engine does; name the one that the regex was written for";
        message.remedy(Remedy::option("from", dialect), effect)
    };
    if reason.contains("invalid UTF-8") {
        message.help(
            r"keep `(?-u:...)` to sets that are all ASCII, and write the others out, as `[^0-9]` for `\D`",
        )
    } else if reason.contains("range boundary") {
        let message = message.help(r"for a `-` that is a member of the class, write `\-`");
        offer(message, Dialect::JavaScript)
    } else if rest.starts_with('>') {
        message.note("an atomic group cannot be read").help(ATOMIC)
    } else if let Some(&(_, dialect)) = ELSEWHERE.iter().find(|it| rest.starts_with(it.0)) {
        offer(message, dialect)
    } else {
        message
    }
}
