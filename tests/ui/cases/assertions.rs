use nfa2regex::nfa;

enum Event {
    Open,
    Close,
}

nfa! {
    struct Words {
        x = ('0'..='9')+ ('.' ('0'..='9')+)?;
        assert accepts "1", "12x", "1.", "-";
        assert rejects "x", "1.5";
    }

    struct Languages {
        x = _ 'b'*;
        assert equals _ 'b'+;
        assert equals _* 'b'* | "";
        assert within _ 'b'?;
        assert includes 'a' 'c'?;
        assert excludes regex(".*bb");
    }

    struct Nothing {
        start a;
        final;
        a -> a: 'a';
        assert accepts "a";
    }

    struct Bytes: u8 {
        x = 0x80..=0xFF;
        assert within 0x80..=0xBF;
    }

    struct Session: Event {
        x = (Open Close)*;
        assert accepts [Open, Open];
    }
}

fn main() {}
