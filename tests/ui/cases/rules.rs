use nfa2regex::nfa;

nfa! {
    struct Syntax -> u8 {
        'a' => 0, 'b' => 1;
        'c' | => 2;
        'd' =>;
        'e' = 4 => 4;
    }

    struct Shadowed -> u8 {
        ('a'..='z')+ => 0;
        "if" => 1;
        ' '* => skip;
    }

    struct NoLexer {
        'a' => 0;
    }
}

enum Token<'a> {
    Name(&'a str),
    Number,
}

nfa! {
    struct Bindings -> Token<'_> {
        '"' text @ 'a' '"' => Token::Name(text);
        gap @ ' ' => skip;
    }

    struct Unbound -> Token<'_> {
        'a' => Token::Name(text);
    }

    struct Conditions -> u8 {
        'a' if next("ab") => 0;
        'b' if next('a') && !next('b') => 1;
        'c' if !next(!_) => 2;
        'd' if 'a' => 3;
    }

    struct Tested -> Token<'_> {
        text @ ('a'..='z')+ => Token::Name(text);
        ('0'..='9')+ => Token::Number;
        ' ' => skip;

        assert tokens "x 1 y" => Token::Name, Token::Name, Token::Name;
        assert tokens "x?" => Token::Name;
        assert tokens "x" => Token::Name, Token::Number;
        assert tokens "x" => Token::Name("x");
    }

    struct NoTokens {
        x = 'a';
        assert tokens "a" => 0;
    }
}

nfa! {
    struct Misplaced -> u8 {
        'a' => 0 if next('b');
        final name if next('(');
        name -> name: 'z' if next('(');
    }

    struct NoWord -> u8 {
        regex("a(?=b)") => 0;
        'b' => 1;
        'c' & 'd' => 1;
    }

    struct UnknownTags -> Token<'_> {
        ('0'..='9')+ => Token::Number;

        assert tokens "1" => Token::Numbre;
        assert tokens "1" => Token::Comma;
        assert tokens "?" => Err;
    }
}

fn main() {}
