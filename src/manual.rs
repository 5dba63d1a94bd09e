//! A page for each topic. The reference is on [`nfa!`](crate::nfa).

/// The text of a file in `docs/`. Its links lead to the other files, but Markdown takes the first
/// definition of each, so here they lead to the other pages.
macro_rules! page {
    ($file:literal) => {
        concat!(
            "[guide]: crate::manual::guide\n",
            "[labels]: crate::manual::labels\n",
            "[porting]: crate::manual::porting\n",
            "[patterns]: crate::manual::patterns\n",
            "[split]: crate::manual::split\n",
            "[matching]: crate::manual::matching\n",
            "[lexers]: crate::manual::lexers\n",
            "[protocols]: crate::manual::protocols\n",
            "[testing]: crate::manual::testing\n",
            "[language]: crate::manual::language\n",
            "[files]: crate::manual::files\n",
            "[grammars]: crate::manual::grammars\n",
            "[command]: crate::manual::command\n",
            "[web]: crate::manual::web\n",
            "[methods]: crate::manual::methods\n",
            "[search]: crate::manual::search\n",
            "[performance]: crate::manual::performance\n",
            "[internals]: crate::manual::internals\n",
            "[reference]: crate::nfa\n",
            "\n",
            include_str!(concat!("../docs/", $file, ".md")),
        )
    };
}

/// Seven everyday tasks, and the terms that the manual uses. Begin here.
///
#[doc = page!("guide")]
pub mod guide {}

/// The operators `&`, `-` and `~`, look-around, numbers, and reuse.
///
#[doc = page!("labels")]
pub mod labels {}

/// Regexes from other engines: their dialects, flags and searches.
///
#[doc = page!("porting")]
pub mod porting {}

/// Anchors and `search`, effort, dialects, the proof, the tree.
///
#[doc = page!("patterns")]
pub mod patterns {}

/// Several short patterns in place of a long one, and JSON Schema.
///
#[doc = page!("split")]
pub mod split {}

/// `is_match`, `longest_prefix` and `TABLE`.
///
#[doc = page!("matching")]
pub mod matching {}

/// Rules, `Tokens`, modes and unfinished input.
///
#[doc = page!("lexers")]
pub mod lexers {}

/// `check`, an enum of the states, and variants with data.
///
#[doc = page!("protocols")]
pub mod protocols {}

/// Words for testing your own code, and the minimal DFA.
///
#[doc = page!("testing")]
pub mod testing {}

/// The type `Language`, which converts at run time. It and this page need the feature `language`.
///
#[cfg_attr(feature = "language", doc = page!("language"))]
pub mod language {}

/// JFLAP, DOT, Mermaid, tables, JSON and build scripts.
///
#[doc = page!("files")]
pub mod files {}

/// A rule of a standard's ABNF, and literals that are checked against it.
///
#[doc = page!("grammars")]
pub mod grammars {}

/// The `nfa2regex` command.
///
#[doc = page!("command")]
pub mod command {}

/// The command in a browser: building, hosting and using the page.
///
#[doc = page!("web")]
pub mod web {}

/// Elimination, Arden's lemma, matrices; derivations and pictures.
///
#[doc = page!("methods")]
pub mod methods {}

/// How patterns are made short, and how short they are.
///
#[doc = page!("search")]
pub mod search {}

/// Build times and speed, and how they are measured.
///
#[doc = page!("performance")]
pub mod performance {}

/// The crates, and how to add to them.
///
#[doc = page!("internals")]
pub mod internals {}
