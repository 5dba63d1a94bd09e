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

fn main() {}
