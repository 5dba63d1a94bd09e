//! The rules of all the files, and which rule a reference stands for.
//!
//! Each file is a document with names of its own. HTTP's `Host` is not the `host` of URIs, though
//! names ignore case and the one is defined through the other. So a name means the rule in its own
//! file, or else the core rule, and only then a rule in another file.

use nfa2regex_common::collections::Map;

use super::document::Document;
use super::parse::{is_in_name, run};
use super::tree::{Cause, Definition, Element, Ends, Fault, Kind, Reference, Word};

/// The core rules of RFC 5234, each written without the others so that it can be added to alone.
const CORE: &str = "\
ALPHA = %x41-5A / %x61-7A
BIT = %x30-31
CHAR = %x01-7F
CR = %x0D
CRLF = %x0D.0A
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = %x30-39 / %x41-46 / %x61-66
HTAB = %x09
LF = %x0A
LWSP = *([%x0D.0A] (%x09 / %x20))
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = %x09 / %x20";

/// An index into [`Rules::all`].
pub type RuleId = usize;

pub struct Rule<'a> {
    pub name: Word<'a>,
    /// What `=` gives it, and then what each `=/` adds.
    pub bodies: Vec<Element<'a>>,
    /// These are reported only if the rule is needed.
    pub faults: Vec<Fault>,
    tokens: Vec<&'a str>,
    is_stub: bool,
}

impl<'a> Rule<'a> {
    fn file(&self) -> usize {
        self.name.spot.file
    }

    fn add(&mut self, body: Result<Element<'a>, Fault>) {
        match body {
            Ok(body) => self.bodies.push(body),
            Err(fault) => self.faults.push(fault),
        }
    }

    /// Makes tail recursion of `x = a *(b x)`, which is how IMAP writes a list. It has the same words
    /// as `x = a [b x]`, since the inner `x` can take all the further rounds.
    fn straighten(&mut self) {
        if let [Element::Sequence(parts)] = &mut self.bodies[..]
            && let [.., Element::Repeat(round, count)] = &mut parts[..]
            && let Element::Sequence(round) = &**round
            && let [.., Element::Reference(last)] = &round[..]
            && last.word.text.eq_ignore_ascii_case(self.name.text)
            && count.min == 0
        {
            count.max = Some(1);
        }
    }

    pub fn references(&self) -> Vec<(Reference<'a>, Ends)> {
        self.bodies.iter().flat_map(Element::references).collect()
    }
}

pub struct Rules<'a> {
    pub all: Vec<Rule<'a>>,
    /// The rules with each name in lower case. A file has at most one of them.
    named: Map<String, Vec<RuleId>>,
    /// The file that the core rules count as.
    core: usize,
}

impl<'a> Rules<'a> {
    pub fn new(texts: &[&'a str]) -> Self {
        let mut rules = Self {
            all: Vec::new(),
            named: Map::new(),
            core: texts.len(),
        };
        let mut additions = Vec::new();
        for (file, text) in texts.iter().chain(&[CORE]).enumerate() {
            for definition in Document::read(file, text).definitions {
                if definition.adds {
                    additions.push(definition);
                } else {
                    rules.define(definition);
                }
            }
        }
        additions.into_iter().for_each(|it| rules.extend(it));
        rules.all.iter_mut().for_each(Rule::straighten);
        rules
    }

    fn define(&mut self, definition: Definition<'a>) {
        let Definition {
            name, body, tokens, ..
        } = definition;
        let mut rule = Rule {
            name,
            bodies: Vec::new(),
            faults: Vec::new(),
            tokens,
            is_stub: matches!(&body, Ok(Element::Reference(it)) if matches!(it.kind, Kind::Stub(_))),
        };
        rule.add(body);
        let Some(id) = self.in_file(name.text, name.spot.file) else {
            let key = name.text.to_ascii_lowercase();
            self.named.get_or_default(key).push(self.all.len());
            return self.all.push(rule);
        };
        let earlier = &mut self.all[id];
        // An RFC often gives a rule twice: where it is explained, and in an appendix.
        if rule.is_stub || rule.tokens == earlier.tokens || !rule.faults.is_empty() {
            earlier.faults.append(&mut rule.faults);
        } else if earlier.is_stub {
            *earlier = rule;
        } else {
            let Word { text, spot } = earlier.name;
            earlier.faults.push(Fault::invalid(
                name.spot,
                format!("`{text}` is already defined on line {}", spot.line),
                "write `=/` to add to it, or give each document a file of its own; names ignore case",
            ));
        }
    }

    fn extend(&mut self, mut addition: Definition<'a>) {
        let Word { text, spot } = addition.name;
        if let Some(id) = self.by_name(text, spot.file) {
            return self.all[id].add(addition.body);
        }
        // The rule's other alternatives are in a document that is missing.
        addition.body = Err(Fault::new(spot, Cause::Undefined(text.to_owned())));
        self.define(addition);
    }

    pub fn resolve(&self, Reference { word, kind }: Reference) -> Result<RuleId, Fault> {
        let found = match kind {
            Kind::Name => self.by_name(word.text, word.spot.file),
            Kind::Prose => self.by_prose(word, None),
            Kind::Stub(name) => self.by_prose(word, Some(name)),
        };
        found.ok_or_else(|| {
            let cause = match kind {
                Kind::Name => Cause::Undefined,
                Kind::Prose | Kind::Stub(_) => Cause::Prose,
            };
            Fault::new(word.spot, cause(word.text.to_owned()))
        })
    }

    /// The rule that `name` means in `file`.
    pub fn by_name(&self, name: &str, file: usize) -> Option<RuleId> {
        self.in_file(name, file)
            .or_else(|| self.in_file(name, self.core))
            .or_else(|| self.best(&[name], &|_| true))
    }

    /// The rule that `prose` cites, or that takes the place of the rule `stub`.
    fn by_prose(&self, prose: Word, stub: Option<&str>) -> Option<RuleId> {
        let file = prose.spot.file;
        let cited = cited(prose.text);
        // RFC 5234 allows angle brackets around any name.
        if let Some(name) = cited.filter(|name| prose.text.len() == name.len() + "<>".len())
            && !stub.is_some_and(|stub| stub.eq_ignore_ascii_case(name))
            && let Some(id) = self.by_name(name, file)
        {
            return Some(id);
        }
        // `CHAR = <any character>` is not the core rule, unless it says that it is.
        let mut core_rfcs = ["2234", "4234", "5234"].iter();
        let may_be_core = cited.is_some() || core_rfcs.any(|rfc| prose.text.contains(rfc));
        let names: Vec<_> = cited.into_iter().chain(stub).collect();
        let is_elsewhere = |rule: &Rule| match rule.file() {
            other if other == self.core => may_be_core,
            // Stubs lead only to later stubs, so they form no cycle.
            other if rule.is_stub => other > file,
            other => other != file,
        };
        let is_pasted_in = |rule: &Rule| Some(rule.name.text) == cited && !rule.is_stub;
        self.best(&names, &is_elsewhere)
            .or_else(|| self.best(&names, &is_pasted_in))
    }

    /// Of the rules with any of `names`: one that is no stub, then one that has an earlier name in
    /// its very case, then the one in the first file.
    fn best(&self, names: &[&str], is_allowed: &dyn Fn(&Rule) -> bool) -> Option<RuleId> {
        let rank = |&id: &RuleId| {
            let rule = &self.all[id];
            let spelt = names.iter().position(|&name| name == rule.name.text);
            (rule.is_stub, spelt.unwrap_or(names.len()), rule.file())
        };
        let candidates = names.iter().flat_map(|name| self.with_name(name)).copied();
        candidates
            .filter(|&id| is_allowed(&self.all[id]))
            .min_by_key(rank)
    }

    fn in_file(&self, name: &str, file: usize) -> Option<RuleId> {
        let mut candidates = self.with_name(name).iter().copied();
        candidates.find(|&id| self.all[id].file() == file)
    }

    fn with_name(&self, name: &str) -> &[RuleId] {
        let ids = self.named.get(&name.to_ascii_lowercase());
        ids.map_or(&[], |ids| ids)
    }

    /// The one rule of the first file that no other rule uses.
    pub fn top(&self) -> Result<RuleId, Vec<Fault>> {
        let mut is_used = vec![false; self.all.len()];
        let mut own = Vec::new();
        let mut faults = Vec::new();
        // A stub is no candidate, unless the file has nothing else.
        let has_only_stubs = self.all.iter().all(|it| it.file() != 0 || it.is_stub);
        for (id, rule) in self.all.iter().enumerate() {
            for (reference, _) in rule.references() {
                if let Ok(used) = self.resolve(reference) {
                    is_used[used] |= used != id;
                }
            }
            if rule.file() == 0 && (has_only_stubs || !rule.is_stub) {
                own.push(id);
                faults.extend_from_slice(&rule.faults);
            }
        }
        // What a broken rule uses is not known.
        if !faults.is_empty() {
            return Err(faults);
        }
        let unused: Vec<_> = own.iter().copied().filter(|&id| !is_used[id]).collect();
        let candidates = if unused.is_empty() { own } else { unused };
        if let [only] = candidates[..] {
            return Ok(only);
        }
        let names = candidates.iter().map(|&id| self.all[id].name.text.into());
        let cause = Cause::Undecided(names.collect());
        Err(vec![Fault { spot: None, cause }])
    }
}

/// The name in `<host>` or `<host, see [URI]>`. There is none in `<TEXT, excluding CR>`, which
/// describes something else.
fn cited(prose: &str) -> Option<&str> {
    const CITING: [&str; 7] = [">", "[", "see", "defined", "as defined", "from", "rfc"];
    let (name, rest) = prose[1..].split_at(run(&prose[1..], is_in_name));
    let rest = rest.trim_start_matches([',', ' ']).to_ascii_lowercase();
    let cites = CITING.iter().any(|word| rest.starts_with(word));
    cites.then_some(name)
}

/// Whether `name` is that of a core rule, in its usual upper case.
pub fn is_core(name: &str) -> bool {
    CORE.lines()
        .any(|rule| rule.split(' ').next() == Some(name))
}
