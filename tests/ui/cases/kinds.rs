use nfa2regex::nfa;

enum Event {
    Open,
    Close,
}

nfa! {
    struct Text { x = b'a' | b"ab" | 0x61; }

    struct Bytes: u8 {
        x = 'a' | "ab" | 256 | regex(r"\p{Greek}");
    }

    struct Events: Event {
        x = 'a' | regex("a") | _ | !Open;
    }

    struct Qualified: Event {
        x = Event::Open;
    }

    struct Misspelt: Event {
        x = Open Clsoe;
    }

    struct BadWords {
        let pair = "ab";
        x = 'a';
        assert accepts b"a", [pair];
    }
}

fn main() {}
