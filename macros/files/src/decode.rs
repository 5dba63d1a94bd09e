//! From a file's bytes to text with `\n` line ends.

use nfa2regex_engine::limits;

use crate::Problem;
use crate::drawing::within;

pub const SAVE_AS_UTF8: &str = "save the file as UTF-8";

/// Whether [`text`] can only guess at the encoding, and takes it to be Latin-1.
pub fn is_guess(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_err()
        && !bytes.contains(&0)
        && !declared_encoding(bytes).is_some_and(|name| is_western(&name))
}

fn is_western(encoding: &str) -> bool {
    ["iso-8859-1", "latin1", "latin-1", "windows-1252", "cp1252"].contains(&encoding)
}

pub fn text(bytes: &[u8]) -> Result<String, Problem> {
    within(bytes.len(), limits::FILE_BYTES, "bytes", 1)?;
    // Every format begins with ASCII, so zero bytes give UTF-16 away even without a byte-order mark.
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(Problem::new(1, "the file is in UTF-32", SAVE_AS_UTF8));
        }
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => eight_bit(bytes)?,
    };
    // DOS ended a file with Ctrl-Z.
    let text = text
        .trim_start_matches('\u{FEFF}')
        .trim_end_matches(['\0', '\x1A']);
    Ok(text
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Problem> {
    let (units, odd) = bytes.as_chunks();
    let decoded = char::decode_utf16(units.iter().copied().map(unit));
    let text: String = decoded.map_while(Result::ok).collect();
    if odd.is_empty() && text.encode_utf16().count() == units.len() {
        return Ok(text);
    }
    Err(Problem::new(
        text.matches('\n').count() + 1,
        "the file's UTF-16 is damaged here",
        SAVE_AS_UTF8,
    ))
}

fn eight_bit(bytes: &[u8]) -> Result<String, Problem> {
    let line_at = |offset: usize| {
        bytes[..offset]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count()
            + 1
    };
    let declared = declared_encoding(bytes)
        .filter(|name| !name.starts_with("utf") && !name.ends_with("ascii"));

    match (declared, str::from_utf8(bytes)) {
        (Some(name), _) if !is_western(&name) && !bytes.is_ascii() => {
            return Err(Problem::new(
                1,
                format!("the encoding {} is not supported", super::excerpt(&name)),
                SAVE_AS_UTF8,
            ));
        }
        (None, Ok(text)) => return Ok(text.to_owned()),
        (None, Err(error)) if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
            let cause = "the bytes here are not UTF-8, and the file is not Latin-1 either";
            return Err(Problem::new(
                line_at(error.valid_up_to()),
                cause,
                SAVE_AS_UTF8,
            ));
        }
        _ => {}
    }
    // Windows-1252 is Latin-1 with printable characters in place of the second block of controls.
    let windows: Vec<char> = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ"
        .chars()
        .collect();
    Ok(bytes
        .iter()
        .map(|&byte| {
            if let 0x80..0xA0 = byte {
                windows[usize::from(byte) - 0x80]
            } else {
                byte.into()
            }
        })
        .collect())
}

/// The encoding in an XML declaration, in lower case.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head
        .trim_start()
        .strip_prefix("<?xml")?
        .split("?>")
        .next()?;
    Some(
        declaration
            .split_once("encoding")?
            .1
            .split(['"', '\''])
            .nth(1)?
            .to_ascii_lowercase(),
    )
}
