//! Asks each engine where its first match ends.

use std::io::{Result, Write};
use std::process::{Command, Stdio};

pub struct Job {
    pub pattern: String,
    pub words: Vec<String>,
}

/// For each job and word, the characters in the first match, if that is at the start of the word.
pub type Answers = Vec<Vec<Option<usize>>>;

fn pipe(command: &mut Command, input: String) -> Result<String> {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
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

/// A script reads a line for each job: the pattern and the words, as hex UTF-8 between commas. It
/// writes a line of lengths, with -1 for none.
pub fn script(program: &str, file: &str, jobs: &[Job]) -> Result<Answers> {
    let line = |job: &Job| {
        [&job.pattern]
            .into_iter()
            .chain(&job.words)
            .map(|text| hex(text))
            .collect::<Vec<_>>()
            .join(",")
            + "\n"
    };
    let path = format!("{}/tests/engines/{file}", env!("CARGO_MANIFEST_DIR"));
    let output = pipe(
        Command::new(program)
            .arg(path)
            .env_remove("JAVA_TOOL_OPTIONS"),
        jobs.iter().map(line).collect(),
    )?;
    Ok(output
        .lines()
        .map(|line| line.split(',').map(|len| len.parse().ok()).collect())
        .collect())
}

pub fn java(jobs: &[Job]) -> Result<Answers> {
    // Running a source file takes a JDK, not just a runtime.
    Command::new("javac").arg("-version").output()?;
    script("java", "Find.java", jobs)
}

pub fn pcre2(jobs: &[Job]) -> Result<Answers> {
    let mut input = String::new();
    for job in jobs {
        input += &format!("/{}/hex,utf,aftertext\n", hex(&job.pattern));
        for word in &job.words {
            input += &(word
                .chars()
                .map(|c| format!("\\x{{{:x}}}", u32::from(c)))
                .collect::<String>()
                + "\\\n");
        }
        input += "\n";
    }
    let output = pipe(Command::new("pcre2test").arg("-q"), input)?;
    assert!(!output.contains("Failed"), "{output:.2000}");
    let escape = regex::Regex::new(r"\\x\{[0-9a-f]+\}").unwrap();
    let length = |line: &str| escape.replace_all(&line[4..], "x").chars().count();
    let mut lines = output
        .lines()
        .filter(|line| line.starts_with(" 0") || *line == "No match");
    let mut answer = |word: &String| {
        let found = length(lines.next().filter(|line| line.starts_with(" 0"))?);
        (found + length(lines.next().unwrap()) == word.chars().count()).then_some(found)
    };
    Ok(jobs
        .iter()
        .map(|job| job.words.iter().map(&mut answer).collect())
        .collect())
}

/// Only for anchored patterns.
pub fn grep(jobs: &[Job]) -> Result<Answers> {
    let answer = |job: &Job| {
        let mut grep = Command::new("grep");
        grep.env("LC_ALL", "C.UTF-8")
            .args(["-a", "-n", "-E", "-e", &job.pattern]);
        let output = pipe(&mut grep, job.words.join("\n") + "\n")?;
        let mut answers = vec![None; job.words.len()];
        for (number, line) in output
            .split_terminator('\n')
            .map(|line| line.split_once(':').unwrap())
        {
            answers[number.parse::<usize>().unwrap() - 1] = Some(line.chars().count());
        }
        Ok(answers)
    };
    jobs.iter().map(answer).collect()
}
