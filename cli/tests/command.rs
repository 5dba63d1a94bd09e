//! The command as a process: its exit codes, its two streams, and that it agrees with the macro.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use support::scratch::checkout;

use crate::process::{PROGRAM, run, run_on};

#[track_caller]
fn result(arguments: &[&str]) -> String {
    let run = run(arguments);
    assert!(run.code == 0 && run.errors.is_empty(), "{run:?}");
    run.output.strip_suffix('\n').unwrap().to_owned()
}

#[test]
fn it_gives_the_macros_patterns() {
    macro_rules! same {
        ($($flags:literal, #[nfa $options:tt] $(: $unit:ty)? { $($body:tt)* })*) => {$({
            nfa2regex::nfa! { #[nfa $options] struct A $(: $unit)? { $($body)* } }
            let arguments: Vec<_> = ["--with", stringify!($($body)*)].into_iter().chain($flags.split_whitespace()).collect();
            assert_eq!(result(&arguments), A::PATTERN);
            assert_eq!(result(&[&arguments[..], &["--emit", "anchored"]].concat()), A::ANCHORED);
        })*};
    }
    same! {
        "", #[nfa()] { start a; final b; a -> b: 'a'; b -> a: 'a'; a -> a: 'b'; b -> b: 'b'; }
        "--effort low --dialect python", #[nfa(effort = low, dialect = python)] { x = "/*" ~(_* "*/" _*) "*/"; }
        "--search --dialect posix", #[nfa(search, dialect = posix)] { x = 'a'* "ab"?; }
        "--method arden --order y --dialect textbook", #[nfa(method = arden, order = [y], dialect = textbook)] { x = 'a' y | 'b' x; y = 'a' x | ""; }
        "--bytes --dialect pcre", #[nfa(dialect = pcre)]: u8 { x = 0xFF decimal(1..=300); }
        "", #[nfa()] { x = regex(r"^(?=.*\p{Greek})\w{1,3}$"); }
    }
    nfa2regex::nfa! { struct Drawn { from "../tests/files/even.jff"; } }
    assert_eq!(result(&["files/even.jff"]), Drawn::PATTERN);
    assert_eq!(
        result(&["-e", "'a'+ - \"aa\""]),
        result(&["-r", "(?!aa$)a+"])
    );
}

#[test]
fn an_error_shows_its_line_and_exits_with_1() {
    let run = run_on("start a;\nfinal b;\na -> b: 'x' digit;\n", &["-"]);
    assert_eq!((run.code, &*run.output), (1, ""));
    assert!(
        run.errors.contains("--> <stdin>:3:13") && run.errors.contains("3 | a -> b: 'x' digit;"),
        "{run:?}"
    );
    assert!(!run.errors.contains('\x1B'));
}

#[test]
fn a_grammar_gives_its_rule() {
    nfa2regex::nfa! {
        struct Link { x = abnf(["../tests/files/note.abnf", "../tests/files/address.md"], "link"); }
    }
    let link = [
        "files/note.abnf",
        "--rule",
        "LINK",
        "--import",
        "files/address.md",
    ];
    assert_eq!(result(&link), Link::PATTERN);
    let remark = ["files/note.abnf", "--rule", "remark", "--depth", "0"];
    assert_eq!(result(&remark), r"\([0-9]*\)");
    // Only a text that is all statements is read as statements.
    for (text, pattern) in [
        ("x = \"a\" ; a comment\r\n", "A|a\n"),
        ("x = \"a\" ; // a comment\n", "a\n"),
    ] {
        assert_eq!(run_on(text, &["-"]).output, pattern);
    }
    assert_eq!(run_on("x = \"a\";", &["-", "--rule", "x"]).output, "A|a\n");
}

#[test]
fn an_error_in_a_grammar_offers_its_flag() {
    for (flags, place, offer) in [
        ("", "could be `link` or `remark`", "`--rule link`"),
        (
            "--rule remak",
            "no rule named `remak`",
            "did you mean `remark`?",
        ),
        (
            "--rule link",
            "files/note.abnf:4:11",
            "`--import other.abnf`",
        ),
        ("--rule remark", "files/note.abnf:5:25", "`--depth 2`"),
    ] {
        let flags = flags.split_whitespace();
        let run = run(&["files/note.abnf"]
            .into_iter()
            .chain(flags)
            .collect::<Vec<_>>());
        let is_shown = run.errors.contains(place) && run.errors.contains(offer);
        assert!(run.code == 1 && is_shown, "{run:?}");
    }
}

#[test]
fn assertions_and_mistyped_states_fail() {
    for (arguments, text) in [
        (
            &["files/even.dot", "--with", "assert accepts \"a\";"][..],
            "assertion failed",
        ),
        (
            &["files/even.dot", "--start", "evne"],
            "did you mean `even`?",
        ),
        (&["missing.jff"], "cannot read `missing.jff`"),
        (
            &["--with", "('a'..='z')+ => Name; \"if\" => If;"],
            "can never win",
        ),
    ] {
        let run = run(arguments);
        assert!(
            run.code == 1 && run.output.is_empty() && run.errors.contains(text),
            "{run:?}"
        );
    }
}

#[test]
fn a_warning_goes_to_standard_error_alone() {
    let run = run(&["-r", "a*?b"]);
    assert!(
        run.code == 0 && run.output == "a*b\n" && run.errors.starts_with("warning: "),
        "{run:?}"
    );
}

#[test]
fn a_start_state_that_leads_nowhere_is_warned_of() {
    let file =
        "digraph { i [shape=point]; odd [shape=doublecircle]; i -> evne; even -> odd [label=a] }";
    assert!(run_on(file, &["-"]).errors.contains("accepts no word"));
}

#[test]
fn a_wrong_call_exits_with_2() {
    for arguments in [
        &[][..],
        &["--effort", "huge", "-r", "a"],
        &["a.dot", "-r", "a"],
        &["-r", "a", "--search", "--method", "arden"],
    ] {
        let run = run(arguments);
        assert!(
            run.code == 2 && run.output.is_empty() && !run.errors.is_empty(),
            "{run:?}"
        );
    }
}

#[test]
fn remedies_are_flags_that_work() {
    for arguments in [
        &["-r", "[a-z]{3}[0-9]{3}", "--max-pattern-len", "5"][..],
        &["-e", "0xFF"],
        &["--with", "start a; a -> b: 'x';"],
        &["--with", "start a; final a; a -> b: 'x';"],
    ] {
        let errors = run(arguments).errors;
        let remedy = errors
            .split_once("help: `--")
            .unwrap_or_else(|| panic!("{errors}"))
            .1
            .split('`')
            .next()
            .unwrap();
        let mut words = remedy.splitn(2, ' ');
        let flag = format!("--{}", words.next().unwrap());
        let value = words.map(|word| word.trim_matches('\''));
        result(
            &arguments
                .iter()
                .copied()
                .chain([&*flag])
                .chain(value)
                .collect::<Vec<_>>(),
        );
    }
}

#[test]
fn source_reads_back_and_compiles() {
    let cases = [
        &[
            "files/even.dot",
            "--method",
            "arden",
            "--order",
            "odd",
            "--dialect",
            "python",
        ][..],
        &[
            "--with",
            r#"start "a b", fn; final 007; "a b" -> 7: regex(r"\p{Greek}{2,}") - "αα" | !_; fn = '\'' "\n"?; assert rejects "";"#,
        ],
        &["--bytes", "-e", "(0..=0x80 | b\"\\\"\")+ & _{3}"],
        &[
            "--enum",
            "--with",
            "x = Open (Data(..) | Data(..) Open)* x | \"\";",
        ],
        &[
            "--with",
            "\"if\" => Token::If; ('a'..='z')+ => Token::Name; ' ' => skip;",
        ],
    ];
    let mut main = "enum Event { Open, Data(u8) } enum Token { If, Name } fn main() {".to_owned();
    let mut patterns = String::new();
    for arguments in cases {
        let source = result(&[arguments, &["--emit", "source"]].concat());
        let pattern = result(arguments) + "\n";
        assert_eq!(run_on(&source, &["-"]).output, pattern, "{source}");
        main += &format!("{{ {source} println!(\"{{}}\", Machine::PATTERN); }}");
        patterns += &pattern;
    }
    let user = support::user_crate("from_source");
    user.write("src/main.rs", &(main + "}"));
    assert_eq!(user.cargo("run"), patterns);
}

#[test]
fn a_call_is_found_in_any_rust_file() {
    let call = "struct A: Event<'_> { x = Open+; }";
    for file in [
        format!("fn f<'a>(x: &'a f32) -> f32 {{ 1e-5 }} nfa2regex::nfa!({call});"),
        format!("#!/usr/bin/env rust-script\nfn main() {{ nfa! {{ {call} }} }}"),
        format!("macro_rules! m {{ () => {{ nfa! {{ $x }} }} }} fn main() {{ nfa! [ {call} ]; }}"),
        format!(
            "const DEEP: i8 = {}1; nfa! {{ {call} }}",
            "- ".repeat(100_000)
        ),
    ] {
        assert_eq!(run_on(&file, &["-"]).output, "Open Open*\n");
    }
}

#[test]
fn a_rust_file_says_why_no_call_is_found() {
    let path = format!("{}/no_call.rs", env!("CARGO_TARGET_TMPDIR"));
    for (file, error) in [
        ("use a::b; fn f<'a>() {}", "has no call of `nfa!`"),
        ("nfa! { struct A { x = 'ab'; } }", "not a valid literal"),
        ("nfa! { struct A { x = 'a'; }", "never closed"),
        ("fn f() { let = 1; nfa! {} }", "cannot be read as Rust"),
    ] {
        std::fs::write(&path, file).unwrap();
        let run = run(&[&path]);
        assert!(run.code == 1 && run.errors.contains(error), "{run:?}");
    }
    std::fs::write(&path, "x = 'a'+;").unwrap();
    assert_eq!(result(&[&path]), "a+");
}

#[test]
fn source_keeps_a_raw_name() {
    let source = run_on("nfa! { struct r#type { x = 'a'; } }", &["-", "--source"]).output;
    assert_eq!(run_on(&source, &["-"]).output, "a\n", "{source}");
}

#[test]
fn a_slip_in_the_first_statement_gets_its_own_error() {
    for (file, error) in [
        ("x = 'a'-'z' y;", "a range is written with `..=`"),
        ("start p q; final q;", "expected `;`"),
        ("p -> q 'a'; // A comment.", "expected `:`"),
        ("x = 'ab';", "not a valid literal"),
        ("x = 'a';\n# A comment", "a comment begins with `//`"),
        ("x = y; #[allow(deprecated)] y = 'a';", "before `struct`"),
    ] {
        let run = run_on(file, &["-"]);
        assert!(run.errors.contains(error), "{run:?}");
    }
}

#[test]
fn source_keeps_what_its_assertions_use() {
    let file =
        "nfa! { struct A { x = 'a'; } let more = A+; struct B { x = more; assert equals more; } }";
    let source = run_on(file, &["-", "--source"]).output;
    assert!(source.contains("assert equals more;"), "{source}");
    assert_eq!(run_on(&source, &["-"]).output, "a+\n");
}

#[test]
fn an_unproved_pattern_is_printed_with_a_warning() {
    let run = run(&["--effort=low", "-r", "[ab]*a[ab]{22}|[ab]*b[ab]{22}"]);
    assert_eq!((run.code, &*run.output), (0, "[ab]{23,}\n"));
    assert!(
        run.errors
            .starts_with("warning: the pattern could not be proved")
    );
}

#[test]
fn compare_says_which_input_accepts_each_witness() {
    for (arguments, expected) in [
        ("files/even.jff files/even.dot", "equal"),
        (
            "-r a -r a+",
            "subset\nOnly the second (`a+`) accepts \"aa\".\nBoth accept \"a\".",
        ),
        (
            "-r [ab]* files/even.jff",
            "superset\nOnly the first (`[ab]*`) accepts \"a\".\nBoth accept \"\".",
        ),
        (
            "-r b -e 'a'",
            "disjoint\nOnly the first (`b`) accepts \"b\".\nOnly the second (`'a'`) accepts \"a\".",
        ),
        (
            "--enum -e A|B -e C|B",
            "overlap\nOnly the first (`A|B`) accepts [A].\nOnly the second (`C|B`) accepts [C].\nBoth accept [B].",
        ),
    ] {
        let run = run(&["--compare"]
            .into_iter()
            .chain(arguments.split(' '))
            .collect::<Vec<_>>());
        assert_eq!(run.output.trim_end(), expected, "{run:?}");
        assert_eq!(run.code, i32::from(expected != "equal"));
    }
    assert_eq!(run(&["--compare", "-r", "a"]).code, 2);
    assert_eq!(run(&["-r", "a", "-r", "b"]).code, 2);
}

#[test]
fn compare_refuses_a_value_for_each_input() {
    let compare = |line: &str| run(&line.split(' ').collect::<Vec<_>>());
    for line in [
        "--compare files/note.abnf --rule link files/note.abnf --rule remark",
        r"--compare -r \d --from python -r \d --from javascript",
        "--compare -r a --flags i -r a --flags s",
    ] {
        let run = compare(line);
        assert!(
            run.code == 2 && run.errors.contains("both inputs"),
            "{run:?}"
        );
    }
    let same = compare(r"--compare -r \d --from java -r [0-9] --from java");
    assert_eq!(same.output, "equal\n");
    let labels = compare(r#"--compare -e regex(r"\d",java) -e regex(r"\d",python)"#);
    assert!(labels.output.starts_with("subset"), "{labels:?}");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let mut command = Command::new(PROGRAM);
    // More than a pipe holds.
    command.args(["-r", "a{90000}", "--dialect", "textbook"]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    // So long a pattern gets a warning.
    let has_error = String::from_utf8_lossy(&output.stderr).contains("error");
    assert!(output.status.success() && !has_error, "{output:?}");
}

#[test]
fn version_help_and_completions() {
    assert_eq!(
        result(&["--version"]),
        concat!("nfa2regex ", env!("CARGO_PKG_VERSION"))
    );
    assert!(result(&["--help"]).contains("--max-pattern-len <N>"));
    assert!(result(&["--completions", "bash"]).contains("--dialect"));
}

#[test]
fn short_help_fits_a_screen_and_the_man_page_has_every_flag() {
    let short = result(&["-h"]);
    let fits = short.lines().count() <= 30 && short.lines().all(|line| line.len() <= 100);
    assert!(fits && short.contains("--dialect <NAME>"), "{short}");

    let (long, man) = (result(&["--help"]), result(&["--man"]));
    assert!(long.contains("- json-schema: ") && man.contains("Add a start state"));
    let words = long.split(|c: char| !c.is_ascii_lowercase() && c != '-');
    for flag in words.filter(|word| word.starts_with("--")) {
        let entry = format!(r"\fB{}\fR", flag.replace('-', r"\-"));
        assert!(man.contains(&entry), "{flag}");
    }
}

#[test]
fn the_convert_example_keeps_its_flags() {
    let user = support::user_crate("converted");
    user.write(
        "a.dot",
        r#"digraph { "a b" -> 1 [label="ε + [0-9]x*"]; 1 -> start [label="Σ, '\"'"] }"#,
    );
    let convert = |flags: &str| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(checkout()).args([
            "run",
            "--quiet",
            "--offline",
            // The example has already been built in this profile.
            "--profile=test",
            "--example",
            "convert",
            "--",
        ]);
        cargo.arg(user.root.join("a.dot")).args([
            "--start",
            "a b",
            "--final",
            "start",
            "--labels=regex",
        ]);
        String::from_utf8(cargo.args(flags.split(' ')).output().unwrap().stdout).unwrap()
    };
    assert_eq!(
        convert("--dialect python --method arden --order 1"),
        "(?:[0-9]x*)?[\\s\\S]\n"
    );
    assert!(convert("--effort high --explain").starts_with("## The search"));
    assert!(
        convert("--search --max-pattern-len 99 --explain --source")
            .contains("explain, search, max_pattern_len = 99")
    );
}

const LEXER: &str = r#"
    text @ regex("[a-zé]+") => Token::Name(text);
    regex("[0-9]+") => Token::Integer;
    regex(r"[0-9]+\.") if !next('.' | 'a'..='z' | 'é') => Token::Float;
    '.'+ => Token::Dots;
    ' ' => skip;
"#;

#[test]
fn python_lexes_with_the_table() {
    let dfa = result(&["--with", LEXER, "--emit", "dfa"]);
    let file = format!("{}/lexer.json", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&file, dfa).unwrap();
    let mut python = Command::new("python3");
    python.arg(checkout().join("examples/lex.py")).arg(file);
    let Ok(mut child) = python.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn() else {
        return support::skip("Python");
    };
    child
        .stdin
        .take()
        .unwrap()
        .write_all("1..2 3.é 4.".as_bytes())
        .unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    let expected = [
        r#"Token::Integer "1""#,
        r#"Token::Dots "..""#,
        r#"Token::Integer "2""#,
        r#"Token::Integer "3""#,
        r#"Token::Dots ".""#,
        r#"Token::Name(text) "\u00e9""#,
        r#"Token::Float "4.""#,
    ];
    assert_eq!(output.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn a_lexers_source_keeps_its_bindings_and_conditions() {
    let dfa = result(&["--with", LEXER, "--emit", "dfa"]) + "\n";
    for flags in [&[][..], &["--minimal"]] {
        let source = result(&[&["--with", LEXER, "--emit", "source"], flags].concat());
        assert!(source.contains("text @ "), "{source}");
        assert_eq!(
            run_on(&source, &["-", "--emit", "dfa"]).output,
            dfa,
            "{source}"
        );
    }
}

#[test]
fn a_regex_takes_its_engine_from_flags() {
    let port = [
        "-r",
        r"^k\p{Lu}$",
        "--from",
        "java",
        "--flags",
        "d",
        "--anywhere",
        "--dialect",
        "re2",
    ];
    assert_eq!(result(&port), r"k\p{Lu}\n?");
    let source = result(&[&port[..], &["--source"]].concat());
    assert_eq!(run_on(&source, &["-"]).output, "k\\p{Lu}\\n?\n");

    assert!(run(&["-r", "^a"]).errors.contains("`--anywhere`"));
    assert!(
        run(&["-e", r#"regex("^a")"#])
            .errors
            .contains(r#"`regex("…", anywhere)`"#)
    );
    assert_eq!(run(&["-e", "'a'", "--from", "java"]).code, 2);
    assert_eq!(run(&["-r", "a", "--whole", "--anywhere"]).code, 2);
}

#[test]
fn an_answer_in_textbook_notation_is_compared_as_such() {
    let compare = |flag| {
        run(&[
            "--compare",
            "files/even.csv",
            "-r",
            "(ab*a+b)*",
            flag,
            "textbook",
        ])
    };
    assert_eq!(compare("--from").output, "equal\n");
    let errors = compare("--dialect").errors;
    assert!(
        errors.contains("has no effect") && errors.contains("`--from textbook`"),
        "{errors}"
    );
}

#[test]
fn compare_points_out_a_symbol_that_the_automaton_never_reads() {
    for (line, symbol) in [
        ("-r (b|ε)*", Some("'ε'")),
        ("-r aUb --from textbook", Some("'U'")),
        ("-r a|b", None),
    ] {
        let arguments = ["--compare", "files/even.csv"]
            .into_iter()
            .chain(line.split(' '));
        let errors = run(&arguments.collect::<Vec<_>>()).errors;
        let named = errors
            .split("has the symbol ")
            .nth(1)
            .and_then(|rest| rest.split(',').next());
        assert_eq!(named, symbol, "{errors}");
    }
}
