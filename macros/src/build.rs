//! Has the front end make a struct's pattern, tables and other items.

use nfa2regex_common::{Message, Remedy};
use nfa2regex_engine::tables::Tables;
use nfa2regex_engine::{Conversion, Examples, Options};
use nfa2regex_front::syntax::Item;
use nfa2regex_front::{Diagnostics, Machine, Reported, Session, build, minimal};
use nfa2regex_kernel::tables::Tree;

pub struct Built {
    pub machine: Machine,
    pub pattern: Option<Pattern>,
    pub examples: Option<Examples>,
    pub split: Option<build::Split>,
    pub tables: Tables,
}

pub struct Pattern {
    pub conversion: Conversion,
    pub tree: Tree,
    is_tree_verified: bool,
    /// The pattern of each distinct tag.
    pub tags: Vec<Conversion>,
}

impl Built {
    /// Whether every proof was finished.
    pub fn is_verified(&self) -> bool {
        let is_proved = |it: &Pattern| {
            it.conversion.verified && it.is_tree_verified && it.tags.iter().all(|tag| tag.verified)
        };
        self.tables.verified
            && self.pattern.as_ref().is_none_or(is_proved)
            && self.split.as_ref().is_none_or(|split| split.verified)
    }
}

/// After an error, this is built from the empty automaton instead. The struct then has all its items,
/// and their uses add no errors of their own.
pub fn build(
    session: &mut Session,
    item: &mut Item,
    mut machine: Machine,
    diagnostics: &mut Diagnostics,
) -> Built {
    let examples = item
        .options
        .examples
        .then(|| examples(item, &mut machine, diagnostics).unwrap_or_default());
    let split = item.options.split.then(|| {
        if diagnostics.has_errors() {
            return build::Split::default();
        }
        build::split(session, item, &mut machine, diagnostics).unwrap_or_default()
    });
    let whole =
        (!diagnostics.has_errors()).then(|| attempt(session, item, &mut machine, diagnostics));
    let (pattern, tables) = whole.and_then(Result::ok).unwrap_or_else(|| {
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
        examples,
        split,
        tables,
    }
}

fn attempt(
    session: &mut Session,
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<(Option<Pattern>, Tables), Reported> {
    let mut pattern = None;
    if !item.options.no_pattern && !item.options.split {
        let conversion = build::pattern(session, item, machine, diagnostics)?;
        let (tree, is_tree_verified) = build::tree(item, machine, &conversion, diagnostics)?;
        let tags = build::tag_patterns(item, machine, diagnostics)?;
        pattern = Some(Pattern {
            conversion,
            tree,
            is_tree_verified,
            tags,
        });
    }
    Ok((pattern, build::tables(item, machine, diagnostics)?))
}

fn examples(
    item: &Item,
    machine: &mut Machine,
    diagnostics: &mut Diagnostics,
) -> Result<Examples, Reported> {
    if diagnostics.has_errors() {
        return Err(diagnostics.earlier());
    }
    if let Some(variant) = machine.with_data.iter().next() {
        let place = item.options.place_of("examples").unwrap_or(item.name.place);
        let message = Message::new(format!(
            "the variant `{variant}` carries data, so an example cannot hold it"
        ));
        return Err(diagnostics.error(
            place,
            message.remedy(Remedy::Without("examples"), "gives the rest"),
        ));
    }
    minimal::examples(item, machine, diagnostics)
}
