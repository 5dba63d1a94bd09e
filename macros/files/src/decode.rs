//! From a file's bytes to text with `\n` line ends.

use nfa2regex_common::limits;

use crate::drawing::{Drawing, within};
use crate::{Problem, excerpt};

const SAVE_AS_UTF8: &str = "save the file as UTF-8";
/// How many bytes are looked at to tell UTF-16 that has no byte-order mark.
const SNIFFED: usize = 64;

pub struct Decoded {
    pub text: String,
    trust: Trust,
}

/// How far the text outside ASCII can be relied on. It matters only in labels and names.
enum Trust {
    Exact,
    /// Nothing says what the encoding is, and it is taken to be Latin-1.
    Guessed,
    /// What could not be read is now U+FFFD, for this reason.
    Lossy(String),
}

impl Decoded {
    /// Reports the first part of the automaton that depends on doubtful text.
    pub fn vouch_for(&self, drawing: &mut Drawing) -> Result<(), Problem> {
        let labels = drawing.arrows.iter();
        let mut labels = labels.filter_map(|arrow| Some((arrow.line, arrow.label.as_ref()?)));
        match &self.trust {
            Trust::Exact => {}
            Trust::Guessed => {
                if let Some((line, label)) = labels.find(|(_, label)| !label.is_ascii()) {
                    let label = excerpt(label);
                    let cause =
                        format!("the file is not UTF-8, so this label is read as Latin-1: {label}");
                    let warning = Problem::new(line, cause, SAVE_AS_UTF8);
                    drawing.warnings.push(warning);
                }
            }
            Trust::Lossy(reason) => {
                // Two damaged names could have become one, but JFLAP tells states by their ids.
                let names = drawing.names.iter().filter(|_| !drawing.format.is_jflap());
                let mut texts = labels.chain(names.map(|name| (drawing.line, name)));
                if let Some((line, text)) = texts.find(|(_, text)| text.contains('\u{FFFD}')) {
                    let cause = format!("{} cannot be read: {reason}", excerpt(text));
                    return Err(Problem::new(line, cause, SAVE_AS_UTF8));
                }
            }
        }
        Ok(())
    }
}

pub fn decode(bytes: &[u8]) -> Result<Decoded, Problem> {
    within(bytes.len(), limits::FILE_BYTES, "bytes", 1)?;
    // Every format is mostly ASCII, so zero bytes give UTF-16 away even without a byte-order mark.
    let (units, _) = bytes[..bytes.len().min(SNIFFED)].as_chunks::<2>();
    let is_high_byte = |side: usize| {
        let is_ascii = |unit: &&[u8; 2]| unit[side] == 0 && unit[1 - side] != 0;
        4 * units.iter().filter(is_ascii).count() > units.len()
    };
    let (text, trust) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(Problem::new(1, "the file is in UTF-32", SAVE_AS_UTF8));
        }
        [0xFF, 0xFE, ..] => (utf16(bytes, u16::from_le_bytes)?, Trust::Exact),
        [0xFE, 0xFF, ..] => (utf16(bytes, u16::from_be_bytes)?, Trust::Exact),
        _ if is_high_byte(1) => (utf16(bytes, u16::from_le_bytes)?, Trust::Exact),
        _ if is_high_byte(0) => (utf16(bytes, u16::from_be_bytes)?, Trust::Exact),
        _ => eight_bit(bytes),
    };
    // DOS ended a file with Ctrl-Z.
    let text = text
        .trim_start_matches('\u{FEFF}')
        .trim_end_matches(['\0', '\x1A'])
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    Ok(Decoded { text, trust })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Problem> {
    let (units, odd) = bytes.as_chunks();
    let decoded = char::decode_utf16(units.iter().copied().map(unit));
    let text: String = decoded.map_while(Result::ok).collect();
    if odd.is_empty() && text.encode_utf16().count() == units.len() {
        return Ok(text);
    }
    let cause = "the file's UTF-16 is damaged here";
    let help = SAVE_AS_UTF8;
    Err(Problem::new(text.matches('\n').count() + 1, cause, help))
}

fn eight_bit(bytes: &[u8]) -> (String, Trust) {
    const WESTERN: [&str; 5] = ["iso-8859-1", "latin1", "latin-1", "windows-1252", "cp1252"];
    let declared = declared_encoding(bytes)
        .filter(|name| !name.starts_with("utf") && !name.ends_with("ascii"));
    match (declared, str::from_utf8(bytes)) {
        (Some(name), _) if WESTERN.contains(&&*name) => (windows_1252(bytes), Trust::Exact),
        (Some(name), _) => {
            let text = windows_1252(bytes).replace(|c: char| !c.is_ascii(), "\u{FFFD}");
            let reason = format!("the encoding {} is not supported", excerpt(&name));
            (text, Trust::Lossy(reason))
        }
        (None, Ok(text)) => (text.to_owned(), Trust::Exact),
        (None, Err(_)) if bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) => {
            (windows_1252(bytes), Trust::Guessed)
        }
        (None, Err(_)) => {
            let reason = "it is not UTF-8, and the file is not Latin-1 either".to_owned();
            (String::from_utf8_lossy(bytes).into(), Trust::Lossy(reason))
        }
    }
}

/// Latin-1, with printable characters in place of its second block of controls.
fn windows_1252(bytes: &[u8]) -> String {
    const BLOCK: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    let block: Vec<char> = BLOCK.chars().collect();
    let decode = |&byte: &u8| match byte {
        0x80..0xA0 => block[usize::from(byte) - 0x80],
        _ => byte.into(),
    };
    bytes.iter().map(decode).collect()
}

/// The encoding in an XML declaration, in lower case.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let xml = head.trim_start().strip_prefix("<?xml")?;
    let (_, value) = xml.split("?>").next()?.split_once("encoding")?;
    Some(value.split(['"', '\'']).nth(1)?.to_ascii_lowercase())
}
