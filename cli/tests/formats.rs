//! Files through the command as a process: what it writes reads back, and its remedies work.

use crate::process;

fn run(arguments: &[&str], input: &str) -> process::Run {
    process::run_on(input, arguments)
}

#[track_caller]
fn assert_means(file: &str, flags: &[&str], label: &str) {
    let assertion = format!("assert equals {label};");
    let read = run(
        &[&["-", "--no-pattern", "--with", &assertion], flags].concat(),
        file,
    );
    assert!(
        read.code == 0 && read.errors.is_empty(),
        "{flags:?} on\n{file}\n{}",
        read.errors
    );
}

#[test]
fn what_is_written_reads_back() {
    for (alphabet, statements, label) in [
        (
            &[][..],
            "start p; final q; p -> q: 'a' | 'b'; q -> p;",
            "('a' | 'b')+",
        ),
        (
            &[],
            r#"start "=1+2"; final "a, \"b\""; "=1+2" -> "a, \"b\"": ',' | ';' | '\n' | 'ε';"#,
            r"',' | ';' | '\n' | 'ε'",
        ),
        (&[], r#"x = "ab"* x | '+'? !'"';"#, r#""ab"* '+'? !'"'"#),
        (
            &["--bytes"],
            "start 0; final 1; 0 -> 1: 0x80..=0xFF | 0; 1 -> 1: b\"\\r\\n\";",
            "(0x80..=0xFF | 0) b\"\\r\\n\"*",
        ),
        (
            &["--enum"],
            "start end; final end; end -> end: Open Read* Close | Start;",
            "(Open Read* Close | Start)*",
        ),
    ] {
        for format in ["dot", "mermaid", "table"] {
            let written = run(
                &[alphabet, &["--with", statements, "--emit", format]].concat(),
                "",
            );
            assert!(written.code == 0, "{}", written.errors);
            assert_means(&written.output, alphabet, label);
        }
    }
}

/// Each folder `files/format-N` holds what a release wrote. Add a folder when a writer changes, and edit none.
#[test]
fn what_releases_wrote_reads_the_same() {
    let languages = [
        (
            "chars",
            &[][..],
            r#"(',' | ';' | '\n' | 'ε' | '"' | '\\' | ' ') ("<b>" | '#' | '|' | '😀' | '0'..='9')* !'a'?"#,
        ),
        (
            "bytes",
            &["--bytes"],
            r#"(0x80..=0xFF | 0 | b',') (b"\r\n" | b'"')*"#,
        ),
        ("events", &["--enum"], "(Open Read* Close | Start)*"),
    ];
    let read = |path: &str| {
        let files = support::scratch::checkout().join("tests/files");
        std::fs::read_to_string(files.join(path)).unwrap()
    };
    for file in ["format-1/chars.rs", "format-1/chars.mmd"] {
        assert_means(&read(file), &[], r##"regex("[#0-9](\";[#0-9]|é)*\"")"##);
    }
    for (name, alphabet, label) in languages {
        // Only Rust source says for itself what its symbols are.
        for (extension, flags) in [
            ("rs", &[][..]),
            ("dot", alphabet),
            ("mmd", alphabet),
            ("csv", alphabet),
        ] {
            assert_means(&read(&format!("format-2/{name}.{extension}")), flags, label);
        }
    }
}

/// The flag and the value of the first remedy in `errors`.
fn first_remedy(errors: &str) -> Option<Vec<&str>> {
    let (_, rest) = errors.split_once("help: `-")?;
    let start = errors.len() - rest.len() - 1;
    let remedy = errors[start..].split('`').next()?;
    Some(match remedy.split_once(' ') {
        Some((flag, quoted)) if quoted.starts_with(['\'', '"']) => {
            vec![flag, &quoted[1..quoted.len() - 1]]
        }
        Some((flag, value)) => vec![flag, value],
        None => vec![remedy],
    })
}

#[test]
fn following_the_remedies_gives_what_was_meant() {
    let jflap = |reads: &[&str]| {
        let states = "<state id='0'><initial/></state><state id='1'><final/></state>";
        let transition =
            |read| format!("<transition><from>0</from><to>1</to><read>{read}</read></transition>");
        let transitions: String = reads.iter().map(transition).collect();
        format!("<structure><type>fa</type>{states}{transitions}</structure>")
    };
    for (file, meant) in [
        (&*jflap(&["a,b", "λ"]), "[ab]?"),
        (&jflap(&["Letter | Digit", "'_'|'$'"]), "[A-Za-z0-9_$]"),
        (&jflap(&["a", "other"]), "(?s:.)"),
        (
            "stateDiagram\n[*] --> a: inicio\na --> a: x\na --> b: *\nb --> [*]",
            "x*[^x]",
        ),
        (
            "stateDiagram\nnew --> new: add\nnew --> done: pay | gift",
            "(add)*(pay|gift)",
        ),
        ("stateDiagram\nq1 --> q0: b\nq0 --> q1: a", "(ab)*a?"),
        (
            "digraph MONA_DFA { 0 [root=true] 1 [peripheries=2] 0 -> 1 [label=X] }",
            "[01]",
        ),
        (",0,1,e\n->p,p,,q\n*q,,q,", "0*1*"),
    ] {
        let mut flags: Vec<String> = Vec::new();
        loop {
            let so_far: Vec<_> = flags.iter().map(String::as_str).collect();
            let errors = run(&[&["-"], &so_far[..]].concat(), file).errors;
            let Some(remedy) = first_remedy(&errors) else {
                assert!(!flags.is_empty(), "no remedy for {file}");
                break assert_means(file, &so_far, &format!("regex({meant:?})"));
            };
            assert!(flags.len() < 12, "{flags:?} leave {errors}");
            flags.extend(remedy.into_iter().map(String::from));
        }
    }
}

#[test]
fn minimal_writes_the_minimal_dfa() {
    for (emit, flags) in [
        ("dot", "--bytes"),
        ("mermaid", "--effort=low"),
        ("table", "--effort=low"),
        ("source", "--effort=low"),
    ] {
        let written = run(
            &["-r", "[ab]*ab|bab", "--minimal", "--emit", emit, flags],
            "",
        )
        .output;
        let checks = r#"assert minimal; assert equals regex("[ab]*ab");"#;
        let read = run(&["-", "--with", checks, flags], &written);
        assert_eq!(read.code, 0, "{written}{read:?}");
    }
    let lexer = run(
        &[
            "--with",
            "'a' => A; 'b' => B; 'c' => A;",
            "--minimal",
            "--source",
        ],
        "",
    );
    assert!(
        lexer.output.contains("final q1 => A, q2 => B;"),
        "{lexer:?}"
    );
}

#[test]
fn examples_are_lines_of_json() {
    for (arguments, first) in [
        (
            ["-r", "\"\n", "--effort=low"],
            r#"{"word": "\"\n", "accepted": true}"#,
        ),
        (
            ["-e", "0xFF 0", "--bytes"],
            r#"{"word": [255,0], "accepted": true}"#,
        ),
        (
            ["-e", "Open Close", "--enum"],
            r#"{"word": ["Open","Close"], "accepted": true}"#,
        ),
    ] {
        let output = run(&[&arguments[..], &["--emit", "examples"]].concat(), "").output;
        assert_eq!(output.lines().next(), Some(first));
        assert!(output.ends_with("\"accepted\": false}\n"));
    }
    let capped = run(&["-r", "[a-z]{9}", "--examples", "--max-examples", "3"], "");
    assert!(
        capped.output.lines().count() == 6 && capped.errors.contains("left out"),
        "{capped:?}"
    );
}

#[test]
fn events_stay_apart_as_variants() {
    let file = "stateDiagram\n[*] --> a\na --> b: go()\nb --> a: goBack()\na --> [*]";
    assert_eq!(run(&["-", "--enum"], file).output, "(go goBack)*\n");
    assert_means(file, &[], r#""go()goBack()"*"#);
}

#[test]
fn statements_can_replace_a_files_marks() {
    let file = ",a\n->p,q\n*q,r\nr,-";
    assert_means(file, &["--final", "r"], r#""a" | "aa""#);
    assert_means(file, &["--final", "r", "--replace-final"], r#""aa""#);
    assert_means(file, &["--start", "q", "--replace-start"], r#""""#);
}

/// A host whose every file has the same text.
struct Text(&'static str);

impl nfa2regex_front::Host for Text {
    fn read(&mut self, _: &str) -> Result<Vec<u8>, nfa2regex_common::Message> {
        Ok(self.0.into())
    }
}

#[test]
fn a_summary_says_what_was_read() {
    let summaries = |text, flags: &[&str]| -> Vec<_> {
        let line = ["nfa2regex", "file"].iter().chain(flags).map(Into::into);
        let outcome = nfa2regex_cli::run(line.collect(), &mut Text(text)).unwrap();
        outcome.summaries.iter().map(ToString::to_string).collect()
    };
    let table = "state,0,1\n->p,p,q\n*q,p,q";
    let expected = r#"a table with 2 states and 4 transitions; symbols '0', '1'; start p; final q; first words "1", "01", "11", "001", "011", …"#;
    assert_eq!(summaries(table, &[]), [expected]);
    assert_eq!(summaries(table, &["--compare", "file"]), [expected; 2]);
    assert_eq!(summaries(table, &["--quiet"]), [""; 0]);
    let expected = r#"a table with 2 states and 1 transition; symbols 'g', 'o'; start p; final q; first words "go""#;
    assert_eq!(summaries("state,go\n->p,q\n*q,-", &[]), [expected]);
    let expected = r#"a list of transitions with 2 states and 1 transition; symbols 'a'..='c'; start p; final p, "q\u{1b}"; first words "", "a", "b", "c""#;
    let ends = ["--start", "p", "--final", "p"];
    assert_eq!(summaries("δ(p, a-c) = *q\x1B", &ends), [expected]);
    assert_eq!(run(&["-"], table).errors, "", "it is not a terminal");
}

#[test]
fn a_list_with_header_lines_asks_for_its_ends() {
    let list = "states: 2\nq0 a q1\nq1 b q1";
    let errors = run(&["-"], list).errors;
    for part in ["`states: 2` is not", "`--start STATE`", "`--final STATE`"] {
        assert!(errors.contains(part), "{errors}");
    }
    let read = run(&["-", "--start", "q0", "--final", "q1"], list);
    assert_eq!(read.output, "ab*\n");
}

#[test]
fn a_row_that_nothing_leads_to_gets_a_warning() {
    let table = "from,symbol,to\n->s,x,m\nm (01),y,*f\ns,y,f";
    let errors = run(&["-"], table).errors;
    assert!(errors.contains("`m (01)` cannot be reached"), "{errors}");
    assert_means(table, &["--start", "m (01)"], "'y'");
}
