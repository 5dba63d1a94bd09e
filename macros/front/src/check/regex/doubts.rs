//! The warnings for a regex that is valid, but may not mean what its author thought. Each is called a *doubt*.

use nfa2regex_common::{Message, Remedy};
use nfa2regex_kernel::Dialect;
use nfa2regex_kernel::operators::Side;
use nfa2regex_kernel::read::{AnchorKind, Oddity, Parsed, RegexOptions, Term};

/// A warning, and the byte offset that it is about if there is one.
type Doubt = (Message, Option<usize>);

/// What commonly stands around a regex in JavaScript and PHP.
const DELIMITERS: [char; 6] = ['/', '~', '#', '%', '@', '!'];

pub(super) struct Doubts<'a> {
    pub text: &'a str,
    pub options: &'a RegexOptions,
    pub parsed: &'a Parsed,
    pub in_lexer: bool,
    /// The dialect of the pattern that this regex becomes a part of.
    pub target: Option<Dialect>,
}

impl Doubts<'_> {
    /// The warning for a regex that matches no word, unless it plainly says so, as `[^\s\S]` does.
    pub fn no_word(&self) -> Option<Message> {
        let message = Message::new("this regex matches no word");
        match self.parsed.term {
            Term::Set(_) | Term::Leaf(_) => None,
            _ if self.text.starts_with(DELIMITERS) => Some(self.without_delimiters(message)),
            _ if self.options.scope.is_none() => Some(self.with_scopes(message)),
            _ => Some(message),
        }
    }

    /// At most one warning of each kind.
    pub fn all(&self) -> Vec<Doubt> {
        let mut doubts = Vec::from_iter(self.in_slashes().or_else(|| self.meant_as_search()));
        // A match that must reach the end cannot stop early.
        let minds_lazy = !self.is_anchored(Side::Ahead)
            && (self.in_lexer || self.options.scope.is_none() && doubts.is_empty());
        let mut seen = Vec::new();
        for &(oddity, offset) in &self.parsed.oddities {
            if !seen.contains(&oddity) && (oddity != Oddity::Lazy || minds_lazy) {
                seen.push(oddity);
                doubts.extend(self.oddity(oddity).map(|message| (message, Some(offset))));
            }
        }
        doubts
    }

    /// A regex that was copied with its slashes, as in `/\d+/i`, from a language that has them.
    fn in_slashes(&self) -> Option<Doubt> {
        let (inside, flags) = self.text.strip_prefix('/')?.rsplit_once('/')?;
        let is_copied = matches!(
            self.options.dialect,
            Some(Dialect::JavaScript | Dialect::Pcre)
        ) && !inside.replace(r"\/", "").contains('/')
            && flags.chars().all(|flag| "gimsux".contains(flag));
        let message = Message::new("the slashes around this regex are read as a part of it");
        let message = self
            .without_delimiters(message)
            .help(r"if they are meant, write `\/`");
        is_copied.then_some((message, None))
    }

    /// Adds the advice for a regex that begins with one of the [`DELIMITERS`].
    fn without_delimiters(&self, message: Message) -> Message {
        let (delimiter, rest) = self.text.split_at(1);
        let message = message.help(match delimiter {
            "/" => "leave out the slashes".to_owned(),
            _ => format!("leave out the `{delimiter}` at each end"),
        });
        match rest.rsplit_once(delimiter) {
            Some((_, flags))
                if !flags.is_empty() && flags.chars().all(|c| c.is_ascii_alphabetic()) =>
            {
                message.remedy(Remedy::option("flags", flags), "is how to give the flags")
            }
            _ => message,
        }
    }

    fn is_anchored(&self, side: Side) -> bool {
        self.parsed
            .term
            .always_passes(&|kind| ends_text(kind, side))
    }

    /// A sign that the regex was written for a search, if nothing says how it is meant.
    fn meant_as_search(&self) -> Option<Doubt> {
        if self.options.scope.is_some() {
            return None;
        }
        let sides = [Side::Behind, Side::Ahead];
        if let Some(doubt) = sides.iter().find_map(|&side| self.blind_test(side)) {
            return Some(doubt);
        }
        // A token is never searched for.
        let open = sides
            .into_iter()
            .find(|&side| !self.in_lexer && !self.is_anchored(side))?;
        let has_anchor = |side| {
            let tests = self.parsed.term.tests_at(side);
            tests
                .iter()
                .any(|it| matches!(it, Term::Anchor(it) if ends_text(it.kind, side)))
        };
        let text = if sides.into_iter().any(has_anchor) {
            format!(
                "this regex has an anchor, but not every match is anchored at the {}",
                end(open)
            )
        } else {
            let dialect = self.options.dialect.filter(|&it| it != Dialect::Xsd)?;
            format!(
                "this {dialect} regex has no anchors, so it is unclear whether it must match the whole text"
            )
        };
        Some((self.with_scopes(Message::new(text)), None))
    }

    /// A test at the end of the regex on `side`, which looks out of the label.
    fn blind_test(&self, side: Side) -> Option<Doubt> {
        let is_end_of_token = self.in_lexer && side == Side::Ahead;
        if self.is_anchored(side) && !is_end_of_token {
            return None;
        }
        let (what, offset) =
            self.parsed
                .term
                .tests_at(side)
                .into_iter()
                .find_map(|test| match test {
                    Term::Look(look) if look.side != side => None,
                    Term::Look(look) if side == Side::Ahead => Some(("look-ahead", look.offset)),
                    Term::Look(look) => Some(("look-behind", look.offset)),
                    Term::Anchor(anchor) if is_end_of_token => {
                        Some(("anchor or boundary", anchor.offset))
                    }
                    Term::Anchor(anchor) if !self.in_lexer => {
                        let is_blind = [AnchorKind::WordBoundary, AnchorKind::Line(side)]
                            .contains(&anchor.kind);
                        is_blind.then_some(("boundary", anchor.offset))
                    }
                    _ => None,
                })?;
        let text = format!(
            "this {what} is at the {} of its label, and sees nothing beyond it",
            end(side)
        );
        Some((self.with_scopes(Message::new(text)), Some(offset)))
    }

    fn with_scopes(&self, message: Message) -> Message {
        if self.in_lexer {
            return message.help(
                "to check the symbol after a token, end its rule with `if next(...)` or `if !next(...)`; nothing can check the text before it",
            );
        }
        message
            .remedy(
                Remedy::switch("anywhere"),
                "means the texts in which a search finds it",
            )
            .remedy(
                Remedy::switch("whole"),
                "means the texts that it matches whole, which is the default",
            )
    }

    fn oddity(&self, oddity: Oddity) -> Option<Message> {
        Some(match oddity {
            Oddity::Lazy => lazy_quantifier().help("if every match is meant, remove the `?`"),
            Oddity::RepeatedRepetition => Message::new(
                "this `+` repeats the repetition before it, and does not make it possessive",
            )
            .help("put that repetition in brackets if this is meant, and otherwise remove the `+`"),
            Oddity::AngleBoundary => Message::new(
                r"`\<` and `\>` are word boundaries here, as in grep, and not angle brackets",
            )
            .help(r"write `<` and `>` for the characters, or `\b{start}` and `\b{end}` for the boundaries"),
            Oddity::LoneSetOperator => {
                Message::new("in a class, `--`, `&&` and `~~` are operators on sets, and not members")
                    .help("put a backslash before each that is a member")
            }
            Oddity::UnicodeShorthand => return self.unicode_shorthand(),
            Oddity::PlainLetter(letter) => {
                Message::new(format!(r"in JavaScript, `\{letter}` is the plain letter `{letter}`"))
                    .help("remove the backslash, or name the engine that the regex was written for")
            }
            Oddity::SplitCharacter => Message::new(
                "without the flag `u`, JavaScript would take a character beyond U+FFFF apart here",
            )
            .remedy(Remedy::option("flags", "u"), "keeps it whole, which is how it is read now"),
            Oddity::PosixName => {
                Message::new("this dialect has no names such as `[:alpha:]`, so these are plain members")
                    .help("write the members out, as in `[A-Za-z]`")
            }
            Oddity::BracketBackslash => Message::new(
                "between brackets a backslash is a member, as in grep, though sed and awk may take it for an escape",
            )
            .help("remove it if it is not meant as a member"),
            Oddity::LiteralAnchor => Message::new("in XML Schema, `^` and `$` are plain characters")
                .help(r"remove them, or write `\^` and `[$]` if the characters are meant"),
            Oddity::DoubledBackslash => Message::new(r"`\\` matches a backslash, so the letter after it is plain text")
                .help(r"if the regex was copied from JSON or a string literal, write `\` for each `\\`")
                .help(r"if a backslash is meant, write `\x5C`"),
            Oddity::HighBytes => Message::new(
                "this range ends at the character `ÿ`, but PHP without the flag `u` reads bytes, and matches all later characters too",
            )
            .help(r"end it with `\x{10FFFF}` to match those, or with `\x{FF}` to stop at `ÿ`"),
            Oddity::BasicCount => Message::new(r"`\{` is a plain brace in an extended regex, which is what `posix` reads")
                .help("if this was for grep or sed without `-E`, remove the backslashes from counts and groups")
                .help("if a brace is meant, write `[{]`"),
            Oddity::JavaBoundary => {
                Message::new("this boundary is read as in Java 18 and before, where any letter is part of a word")
                    .help(r"for later versions, write `(?<!\w)` at the start of a word and `(?!\w)` at its end")
            }
        })
    }

    fn unicode_shorthand(&self) -> Option<Message> {
        let target = self.target.filter(|_| self.options.dialect.is_none())?;
        let source = match target {
            Dialect::JavaScript | Dialect::Java | Dialect::Pcre => target,
            // A regex that is converted for RE2 was seldom written for it.
            Dialect::Re2 => Dialect::JavaScript,
            _ => return None,
        };
        let message = Message::new(format!(
            r"`\d` and `\w` are read as all of Unicode's digits and letters, though in {target} they are ASCII"
        ));
        let effect = "reads them as ASCII; name the engine that the regex was written for";
        Some(
            message
                .remedy(Remedy::option("from", source), effect)
                .remedy(
                    Remedy::option("from", Dialect::Rust),
                    "keeps them as they are",
                ),
        )
    }
}

/// Whether an anchor ties a match to that end of the text, give or take a last line end.
fn ends_text(kind: AnchorKind, side: Side) -> bool {
    kind.side() == Some(side) && kind != AnchorKind::Line(side)
}

fn end(side: Side) -> &'static str {
    match side {
        Side::Behind => "start",
        Side::Ahead => "end",
    }
}

pub fn lazy_quantifier() -> Message {
    Message::new(
        "a label is a set of words, so this lazy quantifier matches all that a greedy one does",
    )
    .help(r#"to stop at the first end marker, use `~` to keep it out of the middle, as in `"/*" ~(_* "*/" _*) "*/"`"#)
}

/// Whether a plain string has a shape that only a regex is likely to have. The tokens of programming
/// languages, such as `.*`, `[]` and `\d`, do not.
pub fn looks_like_regex(text: &str) -> bool {
    let is_repeated = |after: &[u8]| matches!(after, [b'+' | b'*', ..] | [b'{', b'0'..=b'9', ..]);
    let text = text.as_bytes();
    let has_shape = |at: usize| match &text[at..] {
        [b'\\', b'd' | b'w' | b's' | b'D' | b'W' | b'S', after @ ..] => is_repeated(after),
        [b']', after @ ..] => {
            is_repeated(after) && at > 1 && text[at - 1] != b'[' && text.contains(&b'[')
        }
        [b')', after @ ..] => is_repeated(after) && text.contains(&b'|'),
        [b'a', b'-', b'z', ..] | [b'A', b'-', b'Z', ..] | [b'0', b'-', b'9', ..] => {
            text.contains(&b'[')
        }
        [b'.', b'*' | b'+', next, ..] => next.is_ascii_alphanumeric(),
        _ => false,
    };
    matches!(text, [b'^', _, .., b'$']) || (0..text.len()).any(has_shape)
}
