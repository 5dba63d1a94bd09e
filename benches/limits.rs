//! Time and memory for a user's debug build on large and awkward input, rustc's own work included:
//! `cargo bench -p benches --bench limits`. It needs GNU time and /usr/share/dict/words.

use std::process::Command;

use support::scratch::Scratch;

fn main() {
    let user = Scratch::user("limits", "benches/user");
    user.write("src/main.rs", "fn main() {}");
    user.cargo("build");
    println!("{:52}{:>7}{:>7}  outcome", "", "s", "MB");
    let build = |name: &str, options: &str, body: &str| {
        build(&user, name, &format!("#[nfa({options})] struct A {body}"))
    };

    let dictionary = std::fs::read_to_string("/usr/share/dict/words").unwrap();
    let dictionary: Vec<_> = dictionary.lines().collect();
    let raised = "max_pattern_len = 10000000, max_table_states = 1000000";
    for (count, options) in [
        (1_000, ""),
        (10_000, ""),
        (20_000, raised),
        (50_000, ""),
        (50_000, raised),
        (100_000, ""),
        (100_000, "no_pattern"),
        (100_000, raised),
    ] {
        let words: Vec<_> = (0..count)
            .map(|index| dictionary[index * dictionary.len() / count])
            .collect();
        user.write("words.txt", &words.join("\n"));
        let name = format!(
            "{count} words {}",
            if options == raised {
                "limits raised"
            } else {
                options
            }
        );
        build(&name, options, r#"{ x = lines("words.txt"); }"#);
    }
    for regex in [
        r"(?:\S+\s*){0,500}",
        "(?:[a-z]{1,20} ?){1,30}",
        "(?s:.){0,20000}",
        "[ab]*a[ab]{15}|[ab]*",
        "(?:[ab]?){30000}c",
    ] {
        build(regex, "", &format!("{{ x = regex({regex:?}); }}"));
    }
    build(
        r"a token [\w-]{1,32}",
        "",
        r#"-> u8 { regex(r"[\w-]{1,32}") => 0; }"#,
    );
    let keywords: Vec<_> = include_str!("sql_keywords.txt")
        .split_whitespace()
        .collect();
    let rules: String = keywords
        .iter()
        .enumerate()
        .map(|(index, word)| format!("regex(\"(?i-u){word}\") => {index};"))
        .collect();
    build(
        &format!("a lexer of {} keywords in any case", keywords.len()),
        "",
        &format!(r#"-> u16 {{ {rules} regex("[A-Z_a-z][0-9A-Z_a-z]*") => 999; ' '+ => skip; }}"#),
    );
}

fn build(user: &Scratch, name: &str, item: &str) {
    user.write(
        "src/main.rs",
        &format!(
            "nfa2regex::nfa! {{ {item} }}\nfn main() {{ println!(\"{{}}\", A::is_match(\"\")); }}"
        ),
    );
    let mut time = Command::new("time");
    time.args([
        "-f",
        "%e %M",
        env!("CARGO"),
        "build",
        "--quiet",
        "--offline",
        "--message-format=short",
    ]);
    time.current_dir(&user.root)
        .env("CARGO_TARGET_DIR", user.built(""))
        .env("CARGO_INCREMENTAL", "0");
    let report = String::from_utf8(time.output().unwrap().stderr).unwrap();
    let (seconds, kilobytes) = report.lines().last().unwrap().split_once(' ').unwrap();
    let complaint = report
        .lines()
        .find(|line| line.contains("error: ") || line.contains("unproved"));
    let outcome = complaint
        .and_then(|line| line.split_once(": "))
        .map_or("proved", |(_, text)| text);
    println!(
        "{name:52}{seconds:>7}{:7}  {outcome:.90}",
        kilobytes.parse::<usize>().unwrap() / 1000
    );
}
