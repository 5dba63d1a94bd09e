//! The error for a regex that cannot be read.

use nfa2regex_common::{Message, Remedy, limits};
use nfa2regex_kernel::Dialect;
use nfa2regex_kernel::read::{Fault, FaultKind};

const ATOMIC: &str = "write it in the ordinary way, and say with a look-ahead what may not follow";

const LINE_ENDS: &str = r"write the line ends out, as in `(?:\r\n|[\n\r])`";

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
            "this exceeds the limit of {} look-arounds in one regex",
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
    match fault.kind {
        FaultKind::Inexact(_) => with_rewrite(message, name, rest),
        _ if rest.starts_with(r"\R") => message.help(LINE_ENDS),
        _ => message,
    }
}

/// Adds another way to write what `rest` begins with, which cannot be read exactly.
fn with_rewrite(message: Message, dialect: Dialect, rest: &str) -> Message {
    use Dialect::{Java, Pcre, Posix, Xsd};
    let changed = "under the flag `u`, PCRE2 10.43 changed what a word is made of";
    let help = match (rest.as_bytes(), dialect) {
        ([b'\\', b'w' | b'W', ..], Pcre) => {
            return message
                .note(changed)
                .help(r"write the class out, as in `[\p{L}\p{N}_]` for `\w`");
        }
        ([b'\\', b'b' | b'B', ..], Pcre) => {
            return message.note(changed).help(
                r"write `(?<![\p{L}\p{N}_])` at the start of a word, and `(?![\p{L}\p{N}_])` at its end",
            );
        }
        ([b'\\', b'R', ..], Java) => r"write `(?:\r\n|\v)`",
        ([b'\\', b'R', ..], Pcre) => r"write `(?:\r\n|(?!\r\n)\v)`",
        ([b'\\', b'R', ..], _) => LINE_ENDS,
        ([b'\\', b'p' | b'P', ..], _) => "write its members out as ranges",
        ([b'\\', b'i' | b'c' | b'I' | b'C', ..], Xsd) => {
            r"the editions of XML differ on names; within ASCII, `\i` is `[A-Za-z_:]` and `\c` is `[A-Za-z0-9_:.\-]`"
        }
        (
            [
                b'\\',
                b'w' | b'W' | b's' | b'S' | b'b' | b'B' | b'<' | b'>',
                ..,
            ],
            Posix,
        ) => {
            r"POSIX lacks this escape of GNU's; `pcre` has `\w`, `\s` and `\b`, so try that dialect"
        }
        ([b'[', b':', b'<' | b'>', ..], Pcre) => {
            r"write `\b(?=\w)` for `[[:<:]]`, and `\b(?<=\w)` for `[[:>:]]`"
        }
        ([b'{', b',', ..], Pcre | Posix) => "write the lower bound, as in `{0,3}`",
        ([b'(', b'?', b'&' | b'1'..=b'9', ..], Pcre) => {
            "if the group does not call itself, write a copy of it here"
        }
        _ => return message,
    };
    message.help(help)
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
