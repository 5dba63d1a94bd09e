#![deny(deprecated)]

use nfa2regex::nfa;

enum Event {
    Open,
    Data(u8),
}

nfa! {
    struct Angle { x = regex(r"^\<[a-z]+\>$"); }
    struct Dashes { x = regex("[*+--]"); }
    struct OpenEnd { x = regex("^(?!.*foo)"); }
    struct OnlyTests { x = regex("^(?=.*[0-9])(?=.*[a-z])"); }
    struct Slashes { x = regex("/^[a-z]+$/i"); }
    struct Lazy { x = "/*" _*? "*/"; }

    struct Blind -> u8 {
        regex(r"[0-9]+\.(?!\.)") => 0;
        regex(r"#if\b") => 1;
    }

    struct Shadowed -> u8 {
        "and" => 0;
        ('a'..='z')+ => 1;
        "or" => 0;
    }

    struct NoSemicolon -> u8 {
        "let" => u8::MAX
        regex("[0-9]+") => 1
        "if" => 2;
    }

    struct Pcre { x = regex(r"a\Z") | regex("(?>a+)") | regex(r"[\w-.]") | regex(r"(?-u:\S)"); }

    #[nfa(dialect = posix)]
    struct Dot { x = regex(".+"); }

    struct Misspelt: Event { x = Opn y; y = Data(..) x | Data(..); }
}

fn main() {}
