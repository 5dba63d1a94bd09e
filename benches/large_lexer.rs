//! A lexer for SQL, with its hundreds of keywords in any case, beside logos: the time to build it, the
//! size of the program, and its speed. `cargo bench -p benches --bench large_lexer` takes minutes, nearly
//! all of them logos's.

use std::process::Command;
use std::time::Instant;

use support::random::Random;
use support::scratch::Scratch;

const MARKS: &str = "( ) [ ] , ; . : :: + - * / % ^ < > = <= >= <> != || -> ->> @> <@ && ? ~";
const CLASSES: [&str; 4] = [
    "[A-Z_a-z][0-9A-Z_a-z]*",
    r"[0-9]+(\.[0-9]+)?",
    "'([^']|'')*'",
    r#""[^"]*""#,
];
const SKIPS: [&str; 2] = [r"[ \t\r\n]+", r"--[^\n]*"];

/// Prints a sum of the tokens, and the least time for the file that it is given.
const MAIN: &str = r#"
fn main() {
    let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let turn = |_| {
        let began = std::time::Instant::now();
        (std::hint::black_box(lex(std::hint::black_box(&text))), began.elapsed().as_nanos())
    };
    let (sum, nanoseconds) = (0..40).map(turn).min().unwrap();
    println!("{sum} {nanoseconds}");
}"#;

fn main() {
    let keywords: Vec<_> = include_str!("sql_keywords.txt")
        .split_whitespace()
        .collect();
    let text = queries(&keywords);
    let ours = Scratch::user("sql_ours", "benches/sql");
    let peer = Scratch::new("sql_peer", "benches/sql", "logos = \"0.16\"");
    let tokens = keywords.len() + MARKS.split(' ').count() + CLASSES.len();
    println!(
        "{tokens} tokens{:>22}{:>22}{:>8}",
        "release build, s", "added to it, kB", "MB/s"
    );

    let mut sums = Vec::new();
    for (name, scratch, source) in [
        ("sql_ours", ours, our_source(&keywords)),
        ("sql_peer", peer, logos_source(&keywords)),
    ] {
        let program = scratch.built(&format!("release/{name}{}", std::env::consts::EXE_SUFFIX));
        let build = |source: &str| {
            scratch.write("src/main.rs", &format!("{source}{MAIN}"));
            let began = Instant::now();
            scratch.cargo("build --release --config profile.release.strip=true");
            (
                began.elapsed().as_secs_f64(),
                program.metadata().unwrap().len(),
            )
        };
        let (_, bare) = build("fn lex(text: &str) -> usize { text.len() }");
        let (seconds, bytes) = build(&source);
        scratch.write("queries.sql", &text);
        let output = Command::new(&program)
            .arg(scratch.root.join("queries.sql"))
            .output()
            .unwrap();
        let output = String::from_utf8(output.stdout).unwrap();
        let (sum, nanoseconds) = output.trim().split_once(' ').unwrap();
        let speed = text.len() as f64 * 1e3 / nanoseconds.parse::<f64>().unwrap();
        println!(
            "{name:10}{seconds:22.1}{:22}{speed:8.0}",
            (bytes - bare) / 1000
        );
        sums.push(sum.to_owned());
    }
    assert_eq!(sums[0], sums[1]);
}

fn our_source(keywords: &[&str]) -> String {
    let keywords = keywords
        .iter()
        .map(|word| format!("regex(\"(?i-u){word}\")"));
    let marks = MARKS.split(' ').map(|mark| format!("{mark:?}"));
    let labels: Vec<_> = keywords
        .chain(marks)
        .chain(CLASSES.map(|class| format!("regex({class:?})")))
        .collect();
    let variants: String = (0..labels.len())
        .map(|index| format!("T{index},"))
        .collect();
    let rules: String = labels
        .iter()
        .enumerate()
        .map(|(index, label)| format!("{label} => Token::T{index};"))
        .collect();
    let skips = SKIPS
        .map(|skip| format!("regex({skip:?}) => skip;"))
        .concat();
    format!(
        "enum Token {{ {variants} }}
        nfa2regex::nfa! {{ struct Lexer -> Token {{ {rules} {skips} }} }}
        fn lex(text: &str) -> usize {{ Lexer::tokens(text).flatten().map(|(token, range)| token as usize + range.end).sum() }}"
    )
}

fn logos_source(keywords: &[&str]) -> String {
    let keywords = keywords
        .iter()
        .map(|word| format!("#[regex(\"(?i-u){word}\", priority = 9)]"));
    let marks = MARKS.split(' ').map(|mark| format!("#[token({mark:?})]"));
    let marks = keywords
        .chain(marks)
        .chain(CLASSES.map(|class| format!("#[regex({class:?})]")));
    let variants: String = marks
        .enumerate()
        .map(|(index, mark)| format!("{mark} T{index},"))
        .collect();
    let skips = SKIPS
        .map(|skip| format!("#[logos(skip({skip:?}, allow_greedy = true))]"))
        .concat();
    format!(
        "#[derive(logos::Logos)] {skips} enum Token {{ {variants} }}
        fn lex(text: &str) -> usize {{
            let tokens = <Token as logos::Logos>::lexer(text).spanned();
            tokens.filter_map(|(token, range)| Some(token.ok()? as usize + range.end)).sum()
        }}"
    )
}

/// A megabyte of statements, with random names in a few shapes. No checkout has real SQL.
fn queries(keywords: &[&str]) -> String {
    const SHAPES: [&str; 4] = [
        "SELECT $, $, count(*) AS $\nFROM $ LEFT JOIN $ ON $.id = $.$\nWHERE $ >= # AND $ IS NOT NULL\nGROUP BY $ ORDER BY $ DESC LIMIT #;\n",
        "INSERT INTO $ ($, $, $) VALUES (#, '$ and $', #.#);\n",
        "-- the $ of each $\ncreate table $ (\n    $ bigint primary key,\n    $ varchar(#) not null default '',\n    $ timestamp with time zone\n);\n",
        "UPDATE $ SET $ = coalesce($, #) + # WHERE $ IN (SELECT $ FROM \"$\");\n",
    ];
    let mut random = Random(1);
    let nouns = [
        "customer",
        "invoice",
        "price",
        "id",
        "created_at",
        "status",
        "amount",
        "email",
    ];
    let mut text = String::new();
    while text.len() < 1 << 20 {
        for c in random.pick(&SHAPES).chars() {
            match c {
                '$' if random.below(3) == 0 => {
                    text += &format!("{}_{}", random.pick(keywords), random.pick(&nouns))
                }
                '$' => text += random.pick(&nouns),
                '#' => text += &random.below(1000).to_string(),
                _ => text.push(c),
            }
        }
    }
    text
}
