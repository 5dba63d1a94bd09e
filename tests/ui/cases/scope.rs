use nfa2regex::nfa;

enum Event {
    Open,
    Close,
}

nfa! {
    struct Elsewhere { x = 'a'; }
}

nfa! {
    let digit = '0'..='9';
    let digit = '0';
    let broken = 'a' |;
    let early = Later;

    struct Later { x = 'a'; }
    struct Faulty { x = unknown; }

    struct Uses {
        x = self::Elsewhere;
        y = Elsewhere | broken | early | Faulty;
    }

    struct Bytes: u8 { x = Later; }

    struct Open: Event { x = Open Close; }
    struct Forgot: Event { x = Open Close; assert equals Open; }
    struct Missing: Event { use Elsewhere; x = Open; }
}

fn main() {}
