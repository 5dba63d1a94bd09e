//! The POSIX extended regular expressions that we write.

/// The same regex in the `regex` crate's syntax.
///
/// They differ in that `.` matches a newline, and that brackets have no escapes. The printer writes
/// no ranges, so a hyphen is always a member.
pub fn posix_to_rust(pattern: &str) -> String {
    if pattern == "a^" {
        return r"[^\s\S]".to_owned();
    }
    let mut rust = String::from("(?s)");
    let mut chars = pattern.chars().peekable();
    while let Some(c) = chars.next() {
        rust.push(c);
        if c == '\\' {
            rust.extend(chars.next());
        } else if c == '[' {
            rust.extend(chars.next_if_eq(&'^'));
            let first = chars.next();
            for member in first
                .into_iter()
                .chain(chars.by_ref().take_while(|&c| c != ']'))
            {
                regex_syntax::escape_into(member.encode_utf8(&mut [0; 4]), &mut rust);
            }
            rust.push(']');
        }
    }
    rust
}

#[cfg(test)]
mod tests {
    #[test]
    fn brackets_gain_escapes() {
        assert_eq!(super::posix_to_rust(r"\[[^]\^-]."), r"(?s)\[[^\]\\\^\-].");
    }
}
