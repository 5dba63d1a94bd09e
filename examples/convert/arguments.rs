//! The command line.

use nfa2regex_engine::solve::Method;
use nfa2regex_engine::{Choice, Options, Reading};

pub const USAGE: &str = "\
usage: cargo run --example convert -- FILE [FLAGS]

Prints the regex for a JFLAP, Graphviz DOT or Mermaid file.

  --dialect NAME       rust, pcre, javascript, python, java, posix, textbook or latex
  --effort NAME        low, normal or high
  --method NAME        elimination, arden or matrix
  --order STATE        a state for the method to take next (repeatable)
  --labels NAME        list, literal or regex: how to read ambiguous labels
  --start STATE        add a start state (repeatable)
  --final STATE        add a final state (repeatable)
  --search             an unambiguous pattern whose first match is the longest
  --max-pattern-len N  raise the limit on the pattern's length
  --explain            print the derivation, in Markdown
  --source             print the equivalent `nfa!` source";

#[derive(Default)]
pub struct Arguments {
    pub path: String,
    pub options: Options,
    pub labels: Option<Reading>,
    pub starts: Vec<String>,
    pub finals: Vec<String>,
    pub order: Vec<String>,
    pub source: bool,
    /// The flags that are options of the macro too, as it writes them.
    pub attribute: Vec<String>,
}

impl Arguments {
    pub fn parse(words: Vec<String>) -> Result<Self, String> {
        let (mut parsed, mut paths) = (Self::default(), Vec::new());
        let mut words = words.into_iter();
        while let Some(word) = words.next() {
            let Some(flag) = word.strip_prefix("--") else {
                paths.push(word);
                continue;
            };
            let (flag, mut value) = flag
                .split_once('=')
                .map_or((flag, None), |(flag, value)| (flag, Some(value.to_owned())));
            if !matches!(flag, "search" | "explain" | "source") && value.is_none() {
                value = words.next();
            }
            parsed.flag(flag, value.as_deref())?;
        }
        [parsed.path] = paths
            .try_into()
            .map_err(|_| format!("expected one file\n\n{USAGE}"))?;
        if !parsed.order.is_empty() {
            parsed.options.method.get_or_insert(Method::Elimination);
        }
        if parsed.options.search && parsed.options.method.is_some() {
            return Err("`--search` cannot be combined with `--method` or `--order`".to_owned());
        }
        Ok(parsed)
    }

    fn flag(&mut self, flag: &str, value: Option<&str>) -> Result<(), String> {
        match (flag, value) {
            ("dialect", _) => self.options.dialect = Some(choice(flag, value)?),
            ("effort", _) => self.options.effort = choice(flag, value)?,
            ("method", _) => self.options.method = Some(choice(flag, value)?),
            ("labels", _) => self.labels = Some(choice(flag, value)?),
            ("max-pattern-len", Some(number)) => {
                self.options.max_pattern_len = number
                    .parse()
                    .map_err(|_| format!("`--{flag}` takes a number"))?;
            }
            ("start", Some(state)) => self.starts.push(state.to_owned()),
            ("final", Some(state)) => self.finals.push(state.to_owned()),
            ("order", Some(state)) => self.order.push(state.to_owned()),
            ("search", None) => self.options.search = true,
            ("explain", None) => self.options.explain = true,
            ("source", None) => self.source = true,
            _ => {
                return Err(format!(
                    "`--{flag}` is not a flag, or not used that way\n\n{USAGE}"
                ));
            }
        }
        if !matches!(flag, "labels" | "start" | "final" | "order" | "source") {
            let option = flag.replace('-', "_");
            self.attribute
                .push(value.map_or(option.clone(), |value| format!("{option} = {value}")));
        }
        Ok(())
    }
}

fn choice<T: Choice>(flag: &str, value: Option<&str>) -> Result<T, String> {
    value.and_then(T::named).ok_or_else(|| {
        format!(
            "`--{flag}` takes one of: {}",
            T::names().collect::<Vec<_>>().join(", ")
        )
    })
}
