//! `--emit html` and `--emit svg`, as a browser shows them.

mod browser;

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use browser::{Facts, Theme};

const HAS_01: &str = "a = '1' a | '0' b; b = '0' b | '1' c; c = '0' c | '1' c | \"\";";

/// A folder of one test's own, with its automaton in it.
struct Exercise {
    folder: PathBuf,
    file: PathBuf,
}

impl Exercise {
    fn new(name: &str, statements: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
            .join("page")
            .join(name);
        std::fs::create_dir_all(&folder).unwrap();
        let file = folder.join(format!("{name}.nfa"));
        std::fs::write(&file, statements).unwrap();
        Self { folder, file }
    }

    fn run(&self, flags: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nfa2regex"));
        command.arg(&self.file).args(flags.split_whitespace());
        command.output().unwrap()
    }

    #[track_caller]
    fn output(&self, flags: &str) -> String {
        let output = self.run(flags);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{errors}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// The page, which must stand alone, fit the window and end in the command's own pattern.
    #[track_caller]
    fn page(&self, flags: &str, theme: Theme) -> Option<Facts> {
        let page = self.output(&format!("{flags} --emit html"));
        for reference in ["<script", "<link", "<img", "url(", "@import", "href="] {
            assert!(!page.contains(reference), "{reference}");
        }
        let facts = browser::open(&page, theme, &self.folder)?;
        assert_eq!(facts.all("overflow"), ["0"]);
        assert_eq!(facts.all("clipped"), [""; 0]);
        assert_eq!(facts.all("result"), [self.output(flags).trim_end()]);
        Some(facts)
    }
}

/// Binary numbers that are multiples of `divisor`.
fn multiples(divisor: usize) -> String {
    let mut statements = "start 0; final 0;".to_owned();
    for number in 0..2 * divisor {
        statements += &format!("{} -> {}: '{}';", number / 2, number % divisor, number % 2);
    }
    statements
}

fn scales(facts: &Facts) -> Vec<f64> {
    let scales = facts.all("scale");
    scales.iter().map(|scale| scale.parse().unwrap()).collect()
}

#[test]
fn elimination_marks_what_goes_next_and_what_changed() {
    let flags = "--method elimination --order a --order b --dialect textbook";
    let Some(facts) = Exercise::new("has01", HAS_01).page(flags, Theme::Light) else {
        return;
    };
    assert_eq!(
        facts.all("title"),
        ["From has01.nfa to a regular expression"]
    );
    assert_eq!(facts.all("step")[1..], ["Remove a", "Remove b", "Remove c"]);
    assert_eq!(facts.all("next"), ["a", "b", "c"]);
    assert_eq!(facts.all("changed"), ["1*0", "1*00*1", "1*00*1(0+1)*"]);
    assert_eq!(scales(&facts).len(), 5);
    assert_eq!(facts.all("background"), ["rgb(255, 255, 255)"]);
    assert_eq!(facts.all("ink"), ["rgb(28, 30, 33)"]);
}

#[test]
fn the_other_methods_show_equations_and_matrices_in_the_dark() {
    let exercise = Exercise::new("methods", HAS_01);
    for (method, row) in [("arden", "c = (0+1) c + ε"), ("matrix", "c∅∅(0+1)*")] {
        let flags = format!("--method {method} --dialect textbook");
        let Some(facts) = exercise.page(&flags, Theme::Dark) else {
            return;
        };
        assert!(facts.all("row").contains(&row), "{:?}", facts.all("row"));
        assert_eq!(facts.all("background"), ["rgb(22, 24, 29)"]);
        assert_eq!(facts.all("ink"), ["rgb(230, 232, 235)"]);
    }
}

#[test]
fn the_search_shows_its_steps_too() {
    let Some(facts) = Exercise::new("search", HAS_01).page("", Theme::Light) else {
        return;
    };
    let removal = |step: &&str| step.strip_prefix("Remove ").map(str::to_owned);
    let removed: Vec<_> = facts.all("step").iter().filter_map(removal).collect();
    assert!(!removed.is_empty());
    assert_eq!(facts.all("next"), removed);
}

#[test]
fn pictures_of_11_and_25_states_fit_the_window() {
    let tcp = Exercise::new("tcp", include_str!("tcp.nfa"));
    let Some(facts) = tcp.page("--enum=Event --method elimination", Theme::Light) else {
        return;
    };
    assert_eq!(scales(&facts).len(), 13);
    assert_scales(&facts, 0.75);

    // Its last ten states are nearly all joined to each other.
    let large = Exercise::new("multiples", &multiples(25));
    let facts = large.page("--method elimination", Theme::Light).unwrap();
    assert_scales(&facts, 0.55);
}

/// The automaton is at its full size, and no step's picture is shrunk below `least`.
#[track_caller]
fn assert_scales(facts: &Facts, least: f64) {
    let scales = scales(facts);
    assert!(scales[0] >= 1.0, "{scales:?}");
    assert!(scales.iter().all(|&scale| scale >= least), "{scales:?}");
}

#[test]
fn names_and_labels_stay_text() {
    let names = [
        "</text><script>x()</script>",
        "<b>&amp;'\"`",
        "]]><!--",
        "状態状態状態",
    ];
    let [first, second, third, fourth] = names;
    let statements = format!(
        "start {first:?}; final {fourth:?}; {first:?} -> {second:?}: \"<i>&lt;\";
         {second:?} -> {third:?}: \"</svg>\"; {third:?} -> {fourth:?}: \"<hr>\";"
    );
    let exercise = Exercise::new("a&amp;b", &statements);
    let ours = "section h1 h2 h3 p code var table tbody tr th td figure figcaption \
                svg g rect path polygon text";
    for method in ["elimination", "matrix"] {
        let Some(facts) = exercise.page(&format!("--method {method}"), Theme::Light) else {
            return;
        };
        assert_eq!(
            facts.all("title"),
            ["From a&amp;b.nfa to a regular expression"]
        );
        for text in names.iter().chain(&["<i>&lt;", "</svg>"]) {
            assert!(facts.all("text").contains(text), "{text}");
        }
        for element in facts.all("element") {
            assert!(ours.split(' ').any(|it| it == element), "{element}");
        }
    }
}

#[test]
fn svg_draws_more_than_the_docs_do_or_says_why_not() {
    let svg = Exercise::new("forty", &multiples(40)).output("--emit svg");
    assert!(svg.starts_with("<svg xmlns=") && svg.ends_with("</svg>\n"));
    assert_eq!(svg.matches("<text").count(), 40 + 80);

    let refused = Exercise::new("many", &multiples(121)).run("--emit svg");
    assert_eq!((refused.status.code(), refused.stdout.len()), (Some(1), 0));
    let error = String::from_utf8(refused.stderr).unwrap();
    assert!(
        error.contains("121 states, and a picture has a limit of 120"),
        "{error}"
    );
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let statements = "start even; final odd;
        even -> odd: 'a'; odd -> even: 'a'; even -> even: 'b'; odd -> odd: 'b';";
    let stored = support::scratch::checkout().join("docs/odd_as.svg");
    assert_eq!(
        Exercise::new("odd_as", statements).output("--emit svg"),
        std::fs::read_to_string(stored).unwrap()
    );
}
