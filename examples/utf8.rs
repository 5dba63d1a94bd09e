//! A UTF-8 validator over bytes.

use nfa2regex::nfa;

nfa! {
    /// Well-formed UTF-8: no overlong forms, no surrogates, nothing beyond U+10FFFF.
    struct Utf8: u8 {
        let tail = 0x80..=0xBF;
        start boundary;
        final boundary;
        boundary -> boundary: 0x00..=0x7F;
        boundary -> one_left: 0xC2..=0xDF | 0xE0 0xA0..=0xBF | 0xED 0x80..=0x9F;
        boundary -> two_left: 0xE1..=0xEC | 0xEE..=0xEF | 0xF0 0x90..=0xBF | 0xF4 0x80..=0x8F;
        boundary -> three_left: 0xF1..=0xF3;
        three_left -> two_left: tail;
        two_left -> one_left: tail;
        one_left -> boundary: tail;

        assert equals regex("(?su:.)*");
        assert rejects b"\xC0\x80", b"\xED\xA0\x80";
    }
}

fn main() {
    println!("{}", Utf8::PATTERN);
    for bytes in ["naïve".as_bytes(), b"na\xEFve"] {
        let valid = Utf8::longest_prefix(bytes).unwrap_or(0);
        println!(
            "{}: {valid} of {} bytes are valid",
            bytes.escape_ascii(),
            bytes.len()
        );
    }
}

#[test]
fn agrees_with_core() {
    // Both ends of every range of bytes that UTF-8 tells apart.
    let edges =
        b"\x00\x7F\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xDF\xE0\xE1\xEC\xED\xEE\xEF\xF0\xF1\xF3\xF4\xF5\xFF";
    for len in 0..=4 {
        for index in 0..edges.len().pow(len) {
            let bytes: Vec<u8> = (0..len)
                .map(|at| edges[index / edges.len().pow(at) % edges.len()])
                .collect();
            let valid =
                core::str::from_utf8(&bytes).map_or_else(|error| error.valid_up_to(), str::len);
            assert_eq!(Utf8::longest_prefix(&bytes), Some(valid), "{bytes:X?}");
            assert_eq!(Utf8::is_match(&bytes), valid == bytes.len(), "{bytes:X?}");
        }
    }
}
