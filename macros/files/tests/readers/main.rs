//! What each reader makes of the files that people write, and of those that they break.

mod abnf;
mod dot;
mod encodings;
mod ends;
mod jflap;
mod json;
mod labels;
mod mermaid;
mod oracles;
mod pages;
mod robustness;
mod tables;
#[cfg(feature = "write")]
mod writers;

use nfa2regex_common::{FileOptions, Remedy};
use nfa2regex_engine::Algebra;
use nfa2regex_files::{Loaded, Problem, Settings, load};
use nfa2regex_kernel::automata::{Automaton, Nfa};
use nfa2regex_kernel::{Unit, prove, read};
use proptest::test_runner::{Config, RngSeed};

/// A file, and how it is to be read.
#[derive(Clone)]
struct File {
    bytes: Vec<u8>,
    options: FileOptions,
}

fn file(bytes: impl AsRef<[u8]>) -> File {
    File {
        bytes: bytes.as_ref().to_vec(),
        options: FileOptions::default(),
    }
}

impl File {
    /// With one more option, written `name` or `name = value`.
    #[track_caller]
    fn with(&self, option: &str) -> Self {
        let (name, value) = option.split_once(" = ").unzip();
        Self {
            bytes: self.bytes.clone(),
            options: self.options.with(name.unwrap_or(option), value).unwrap(),
        }
    }

    fn load(&self, algebra: &mut Algebra) -> Result<Loaded, Vec<Problem>> {
        let settings = Settings {
            options: self.options.clone(),
            ..Settings::default()
        };
        load(algebra, &self.bytes, &settings)
    }

    fn text(&self) -> String {
        String::from_utf8_lossy(&self.bytes)
            .chars()
            .take(500)
            .collect()
    }

    /// The errors, or else the warnings.
    fn problems(&self) -> Vec<Problem> {
        let loaded = self.load(&mut Algebra::new(Unit::Char));
        loaded.map_or_else(|errors| errors, |loaded| loaded.warnings)
    }

    #[track_caller]
    fn has_language(&self, pattern: &str) {
        let algebra = &mut Algebra::new(Unit::Char);
        let loaded = match self.load(algebra) {
            Ok(loaded) => loaded,
            Err(errors) => panic!("{errors:?} for {}", self.text()),
        };
        let expected = read::regex_label(algebra, pattern).unwrap();
        let expected = Nfa::of_expr(algebra, expected).unwrap();
        let difference = prove::difference(algebra, &nfa(algebra, &loaded.automaton), &expected);
        assert_eq!(difference, Ok(None), "not {pattern}: {}", self.text());
    }

    /// The first problem has `part` in it, and some help.
    #[track_caller]
    fn says(&self, part: &str) {
        let problems = self.problems();
        let message = problems.first().map(|problem| problem.in_file("f"));
        let is_right = message
            .as_ref()
            .is_some_and(|it| it.text.contains(part) && !it.help.is_empty());
        assert!(is_right, "no {part:?} in {message:?} for {}", self.text());
    }

    /// It has this language, with no warning.
    #[track_caller]
    fn means(&self, pattern: &str) {
        self.has_language(pattern);
        assert_eq!(self.problems(), [], "{}", self.text());
    }

    #[track_caller]
    fn warns(&self, part: &str, pattern: &str) -> &Self {
        self.has_language(pattern);
        self.says(part);
        self
    }

    #[track_caller]
    fn fails(&self, part: &str) -> &Self {
        self.says(part);
        assert!(
            self.load(&mut Algebra::new(Unit::Char)).is_err(),
            "{}",
            self.text()
        );
        self
    }

    /// The first problem offers just these options, and each gives its language with no warning.
    #[track_caller]
    fn is_settled_by(&self, remedies: &[(&str, &str)]) {
        let problems = self.problems();
        let offered = problems[0]
            .message
            .remedies()
            .filter_map(|remedy| match remedy {
                Remedy::Option(name, Some(value)) => Some(format!("{name} = {value}")),
                Remedy::Option(name, None) => Some((*name).to_owned()),
                _ => None,
            });
        let expected: Vec<_> = remedies.iter().map(|&(option, _)| option).collect();
        assert_eq!(offered.collect::<Vec<_>>(), expected, "{}", self.text());
        for (option, pattern) in remedies {
            self.with(option).means(pattern);
        }
    }
}

fn nfa(algebra: &Algebra, automaton: &Automaton) -> Nfa {
    Nfa::of_automaton(algebra, automaton).unwrap()
}

/// A graph that starts in `s` and accepts in `f`.
fn graph(body: &str) -> File {
    file(format!(
        "digraph {{ i [shape=point] f [shape=doublecircle] i -> s\n{body} }}"
    ))
}

/// A graph with one transition, whose label has these characters between its quotes.
fn label(text: &str) -> File {
    graph(&format!("s -> f [label=\"{text}\"]"))
}

/// A state diagram that starts in `s` and accepts in `f`.
fn diagram(body: &str) -> File {
    file(format!("stateDiagram-v2\n[*] --> s\n{body}\nf --> [*]\n"))
}

/// A JFLAP file with one transition, on its third line.
fn jflap(label: &str) -> File {
    let states = "<state id='0'><initial/></state><state id='1'><final/></state>";
    let transition =
        format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>");
    file(format!(
        "<structure><type>fa</type>\n{states}\n{transition}</structure>"
    ))
}

/// A fixed seed, so that a failure is the same on every run.
fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    }
}
