//! Asks each engine where its first match ends, or whether it matches at all.

use std::collections::BTreeSet;
use std::io::{Result, Write};
use std::process::{Command, Stdio};

use nfa2regex_kernel::read::Scope;

pub struct Job {
    pub pattern: String,
    pub flags: &'static str,
    pub scope: Option<Scope>,
    pub words: Vec<String>,
}

/// For each job and word, the characters in the first match, if that is at the start of the word. For a
/// job with a scope, the characters in the word, if the pattern matches it in that scope.
pub type Answers = Vec<Vec<Option<usize>>>;

fn pipe(command: &mut Command, input: String) -> Result<String> {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let mut stdin = child.stdin.take().unwrap();
    let writer = std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    let output = child.wait_with_output()?;
    // A warning counts as a failure: it is how Python and grep report doubtful syntax.
    assert!(
        output.stderr.is_empty(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    writer
        .join()
        .unwrap()
        .map(|()| String::from_utf8_lossy(&output.stdout).into_owned())
}

fn hex(text: &str) -> String {
    text.bytes().map(|byte| format!("{byte:02x}")).collect()
}

pub fn regex_crate(jobs: &[Job]) -> Result<Answers> {
    let answer = |job: &Job| {
        let regex = regex::Regex::new(&job.pattern).unwrap();
        let find = |word| {
            regex
                .find(word)
                .filter(|found| found.start() == 0)
                .map(|found| found.as_str().chars().count())
        };
        job.words.iter().map(|word| find(word)).collect()
    };
    Ok(jobs.iter().map(answer).collect())
}

/// A command that runs in the folder of the scripts.
fn command(words: &[&str]) -> Command {
    let mut command = Command::new(words[0]);
    command
        .args(&words[1..])
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/engines"))
        .env("LC_ALL", "C.UTF-8")
        .env_remove("JAVA_TOOL_OPTIONS")
        .stderr(Stdio::piped());
    command
}

/// A script reads a line for each job: the scope, the flags, the pattern and the words, as hex UTF-8
/// between commas. It writes a line of lengths, with -1 for none.
pub fn script(words: &[&str], jobs: &[Job]) -> Result<Answers> {
    let line = |job: &Job| {
        let scope = job.scope.map_or(String::new(), |it| format!("{it:?}"));
        let words = job.words.iter().map(String::as_str);
        let texts = [&scope, job.flags, &job.pattern].into_iter().chain(words);
        texts.map(hex).collect::<Vec<_>>().join(",") + "\n"
    };
    let output = pipe(&mut command(words), jobs.iter().map(line).collect())?;
    let lengths = |line: &str| line.split(',').map(|len| len.parse().ok()).collect();
    Ok(output.lines().map(lengths).collect())
}

/// A run this short ends before Java's optimising compiler can repay its time.
const QUICK_START: &str = "-XX:TieredStopAtLevel=1";

pub fn java(jobs: &[Job]) -> Result<Answers> {
    require_jdk()?;
    script(&["java", QUICK_START, "Find.java"], jobs)
}

/// Running a source file takes a JDK, not just a runtime.
fn require_jdk() -> Result<()> {
    command(&["javac", "-version"]).output().map(drop)
}

pub fn pcre2(jobs: &[Job]) -> Result<Answers> {
    let mut input = String::new();
    for job in jobs {
        input += &format!("/{}/hex,utf,aftertext", hex(&job.pattern));
        input.extend(job.flags.chars().map(pcre2_option));
        if job.scope == Some(Scope::Whole) {
            input += ",anchored,endanchored";
        }
        input += "\n";
        for word in &job.words {
            input += &(word
                .chars()
                .map(|c| format!("\\x{{{:x}}}", u32::from(c)))
                .collect::<String>()
                + "\\\n");
        }
        input += "\n";
    }
    let output = pipe(&mut command(&["pcre2test", "-q"]), input)?;
    if let Some(at) = output.find("Failed") {
        panic!("{:.300}", &output[output[..at].rfind("\n/").unwrap_or(0)..]);
    }
    let escape = regex::Regex::new(r"\\x\{[0-9a-f]+\}").unwrap();
    let length = |line: &str| escape.replace_all(&line[4..], "x").chars().count();
    let mut lines = output
        .lines()
        .filter(|line| line.starts_with(" 0") || *line == "No match");
    let mut answer = |job: &Job, word: &String| {
        let found = length(lines.next().filter(|line| line.starts_with(" 0"))?);
        let (after, all) = (length(lines.next().unwrap()), word.chars().count());
        match job.scope {
            Some(_) => Some(all),
            None => (found + after == all).then_some(found),
        }
    };
    Ok(jobs
        .iter()
        .map(|job| job.words.iter().map(|word| answer(job, word)).collect())
        .collect())
}

fn pcre2_option(flag: char) -> &'static str {
    match flag {
        'i' => ",caseless",
        'm' => ",multiline",
        's' => ",dotall",
        'x' => ",extended",
        'u' => ",ucp",
        'A' => ",anchored",
        'D' => ",dollar_endonly",
        _ => panic!("no option for {flag}"),
    }
}

pub fn grep(jobs: &[Job]) -> Result<Answers> {
    filter_lines(jobs, |job| {
        let mut grep = command(&[
            "grep",
            "-a",
            &format!("-E{}", job.flags),
            "-e",
            &job.pattern,
        ]);
        // What people wrote may be doubtful, and its ranges are those of the POSIX locale.
        if job.scope.is_some() {
            grep.env("LC_ALL", "C").stderr(Stdio::null());
        }
        grep.args((job.scope == Some(Scope::Whole)).then_some("-x"));
        grep
    })
}

pub fn sed(jobs: &[Job]) -> Result<Answers> {
    // No pattern holds this delimiter.
    filter_lines(jobs, |Job { pattern, .. }| {
        command(&["sed", "-n", "-E", &format!("\\\u{1}{pattern}\u{1}p")])
    })
}

pub fn awk(program: &str, jobs: &[Job]) -> Result<Answers> {
    filter_lines(jobs, |Job { pattern, .. }| {
        let mut awk = if pattern.contains('/') {
            command(&[program, r#"$0 ~ ENVIRON["PATTERN"]"#])
        } else {
            command(&[program, &format!("/{pattern}/")])
        };
        awk.env("PATTERN", pattern);
        awk
    })
}

/// Runs a tool that passes on the lines that a pattern matches.
fn filter_lines(jobs: &[Job], tool: impl Fn(&Job) -> Command) -> Result<Answers> {
    let answer = |job: &Job| {
        let output = pipe(&mut tool(job), job.words.join("\n") + "\n")?;
        let passed: BTreeSet<_> = output.split_terminator('\n').collect();
        let length = |word: &String| passed.contains(&**word).then(|| word.chars().count());
        Ok(job.words.iter().map(length).collect())
    };
    jobs.iter().map(answer).collect()
}

pub fn xmllint(jobs: &[Job]) -> Result<Answers> {
    validate(jobs, "xmllint", |schema, document| {
        let output = command(&[
            "xmllint", "--noout", "--stream", "--schema", schema, document,
        ])
        .output()?;
        let report = String::from_utf8_lossy(&output.stderr);
        assert!(report.ends_with("fails to validate\n"), "{report:.2000}");
        let line_number = |line: &str| {
            let (number, _) = line
                .strip_prefix(document)?
                .strip_prefix(':')?
                .split_once(':')?;
            number.parse().ok()
        };
        Ok(report.lines().filter_map(line_number).collect())
    })
}

pub fn java_schema(jobs: &[Job]) -> Result<Answers> {
    require_jdk()?;
    validate(jobs, "java", |schema, document| {
        let output = pipe(
            &mut command(&["java", QUICK_START, "Validate.java", schema, document]),
            String::new(),
        )?;
        Ok(output.lines().map(|line| line.parse().unwrap()).collect())
    })
}

/// Writes a schema with an element for each job, and a document with a line for each word. Given
/// their paths, `invalid_lines` validates the one against the other.
fn validate(
    jobs: &[Job],
    name: &str,
    invalid_lines: impl Fn(&str, &str) -> Result<BTreeSet<usize>>,
) -> Result<Answers> {
    let mut elements = String::new();
    let mut values = String::new();
    for (number, job) in jobs.iter().enumerate() {
        elements += &format!(
            r#"<element name="e{number}" maxOccurs="unbounded"><simpleType>
            <restriction base="string"><pattern value="{}"/></restriction></simpleType></element>"#,
            xml(&job.pattern)
        );
        for word in &job.words {
            values += &format!("<e{number}>{}</e{number}>\n", xml(word));
        }
    }
    // Tests run side by side.
    let thread = std::thread::current().id();
    let path = |extension| {
        format!(
            "{}/{name}-{thread:?}.{extension}",
            env!("CARGO_TARGET_TMPDIR")
        )
    };
    let schema = format!(
        r#"<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="all"><complexType>
        <sequence>{elements}</sequence></complexType></element></schema>"#
    );
    std::fs::write(path("xsd"), schema)?;
    std::fs::write(path("xml"), format!("<all>{values}</all>"))?;

    let invalid = invalid_lines(&path("xsd"), &path("xml"))?;
    let mut line = 0;
    let mut answer = |word: &String| {
        line += 1;
        (!invalid.contains(&line)).then(|| word.chars().count())
    };
    Ok(jobs
        .iter()
        .map(|job| job.words.iter().map(&mut answer).collect())
        .collect())
}

fn xml(text: &str) -> String {
    let escape = |c: char| match c {
        'a'..='z' => c.to_string(),
        _ => format!("&#{};", u32::from(c)),
    };
    text.chars().map(escape).collect()
}

/// The characters that KaTeX and MathJax show for each piece of LaTeX.
pub fn render(sources: &[String]) -> Result<Vec<String>> {
    let packages = concat!(env!("CARGO_MANIFEST_DIR"), "/../target/tools/node_modules");
    for package in ["katex", "mathjax-full"] {
        std::fs::metadata(format!("{packages}/{package}"))?;
    }
    let output = pipe(
        command(&["node", "render.mjs"]).env("NODE_PATH", packages),
        sources.join("\n"),
    )?;
    Ok(output.lines().map(str::to_owned).collect())
}
