use nfa2regex::nfa;

enum Token {
    Name,
    If,
}

nfa! {
    struct Shadowed -> Token {
        start s;
        final name => Token::Name, keyword => Token::If, gap => skip;
        s -> name: ('a'..='z')+;
        s -> keyword: "if";
        s -> gap: ' '*;
    }

    #[nfa(allow(unused_states))]
    struct Unreached -> Token {
        start s;
        final name => Token::Name;
    }

    struct Untagged -> Token {
        final name;
        s = 'a' name | 'b';
    }

    struct NoLexer {
        start s;
        final name => Token::Name;
        s -> name: 'a';
    }

    struct Misspelt -> Token {
        final name => Token::Nmae;
        s = 'a' name;
    }
}

fn main() { let _ = (Shadowed::tokens("if").next(), Shadowed::IF_PATTERN); }

nfa2regex::nfa! {
    struct EmptyInLaterRule -> u8 {
        "//" (!'\n')* => skip;
        ' '* => skip;
    }
}
