//! Makes everything that a struct holds.

use nfa2regex_engine::{Conversion, Options};
use nfa2regex_front::build::{self, Matcher};
use nfa2regex_front::syntax::Item;
use nfa2regex_front::{Diagnostics, Machine, Reported, Session};

pub struct Built {
    pub machine: Machine,
    pub pattern: Option<Pattern>,
    pub matcher: Matcher,
}

pub struct Pattern {
    pub conversion: Conversion,
    /// The pattern of each distinct tag.
    pub tags: Vec<Conversion>,
}

/// After an error, this is built from the empty automaton instead. The struct then has all its items,
/// and their uses add no errors of their own.
pub fn build(
    session: &mut Session,
    item: &mut Item,
    mut machine: Machine,
    diagnostics: &mut Diagnostics,
) -> Built {
    let whole =
        (!diagnostics.has_errors()).then(|| attempt(session, item, &mut machine, diagnostics));
    let (pattern, matcher) = whole.and_then(Result::ok).unwrap_or_else(|| {
        machine.clear();
        let explain = item.options.conversion.explain;
        item.options.conversion = Options {
            explain,
            ..Options::default()
        };
        attempt(session, item, &mut machine, &mut Diagnostics::default())
            .expect("the empty automaton is within every limit")
    });
    Built {
        machine,
        pattern,
        matcher,
    }
}

fn attempt(
    session: &mut Session,
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<(Option<Pattern>, Matcher), Reported> {
    let mut pattern = None;
    if !item.options.no_pattern {
        pattern = Some(Pattern {
            conversion: build::pattern(session, item, machine, diagnostics)?,
            tags: build::tag_patterns(item, machine, diagnostics)?,
        });
    }
    Ok((pattern, build::matcher(item, machine, diagnostics)?))
}
