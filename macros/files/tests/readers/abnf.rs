//! Grammars: their syntax, their layout, their names and their recursion.

use std::collections::BTreeSet;

use nfa2regex_files::abnf::{Cause, Fault, Grammar, is_grammar};
use nfa2regex_kernel::automata::Nfa;
use nfa2regex_kernel::{Arena, Expr, Unit, prove, read};
use proptest::prelude::*;

/// The rule `a` of some files, and how it is to be read.
#[derive(Clone, Copy)]
struct Rule<'a> {
    texts: &'a [&'a str],
    unit: Unit,
    depth: Option<u32>,
}

fn files<'a>(texts: &'a [&'a str]) -> Rule<'a> {
    Rule {
        texts,
        unit: Unit::Char,
        depth: None,
    }
}

impl Rule<'_> {
    fn depth(mut self, depth: u32) -> Self {
        self.depth = Some(depth);
        self
    }

    fn label(self, arena: &mut Arena) -> Result<Expr, Vec<Fault>> {
        let language = Grammar::new(self.texts).language(arena, Some("a"), self.depth)?;
        Ok(language.label)
    }

    #[track_caller]
    fn is(self, pattern: &str) {
        let arena = &mut Arena::new(self.unit);
        let label = self.label(arena).unwrap();
        let expected = read::regex_label(arena, pattern).unwrap();
        let [ours, expected] = [label, expected].map(|it| Nfa::of_expr(arena, it).unwrap());
        let difference = prove::difference(arena, &ours, &expected);
        assert_eq!(difference, Ok(None), "not {pattern}: {:?}", self.texts);
    }

    /// The first fault has `part` in it, and points at the text `marked`.
    #[track_caller]
    fn fails(self, part: &str, marked: &str) {
        let fault = &self.label(&mut Arena::new(self.unit)).unwrap_err()[0];
        assert!(format!("{:?}", fault.cause).contains(part), "{fault:?}");
        let spot = fault.spot.unwrap();
        let mut lines = self.texts[spot.file].lines();
        let line = lines.nth(spot.line - 1).unwrap().trim_end();
        assert_eq!(&line[line.len() - spot.from_end..][..spot.len], marked);
    }
}

#[test]
fn each_element_has_its_meaning() {
    for (body, pattern) in [
        (r#""k-1""#, "[Kk]-1"),
        (r#"%s"aB" %i"c" %S"d" 'e'"#, "aB[Cc]de"),
        (r#""\" ";" ; a comment with " and ="#, r"\\;"),
        ("%x61 %X62-64 %d101.102 %b1100111", "a[b-d]efg"),
        ("%xD000-DBFF / %xDC00-E001 / %xD800", r"[\x{D000}-\x{E001}]"),
        (
            r#"*"1" 2"2" 2*"3" *2"4" 1*3"5" 1* "6""#,
            "1*22333*4?4?5{1,3}6+",
        ),
        (r#""1" / "2" ["3" / "4"] ("5" / "")"#, "1|2[34]?5?"),
        (r#"0<anything> 0undefined <digit>"#, "[0-9]"),
        (r#"#"1""#, r"(1([ \t]*,[ \t]*1)*)?"),
        (r#"2#3"1""#, r"1([ \t]*,[ \t]*1){1,2}"),
        (r#"#1"1""#, "1?"),
        (
            "alpha HEXDIG BIT CRLF WSP",
            r"[A-Za-z][0-9A-Fa-f][01]\r\n[ \t]",
        ),
        (
            "CHAR CTL OCTET VCHAR",
            r"[\x01-\x7F][\x00-\x1F\x7F][\x00-\xFF][!-~]",
        ),
        ("CR LF DQUOTE HTAB SP LWSP", r#"\r\n"\t ([ \t]|\r\n[ \t])*"#),
    ] {
        files(&[&format!("a = {body}")]).is(pattern);
    }
}

#[test]
fn values_are_bytes_or_code_points() {
    let bytes = |texts| Rule {
        unit: Unit::Byte,
        ..files(texts)
    };
    bytes(&["a = %x80-FF \"k\""]).is(r"(?-u:[\x80-\xFF])[Kk]");
    bytes(&["a = %x80-100"]).fails("beyond the last byte", "%x80-100");
    files(&["a = %x80-FF"]).is("[\u{80}-ÿ]");
    files(&["a = %x110000"]).fails("beyond the last character", "%x110000");
}

#[test]
fn a_mistake_is_marked_where_it_stands() {
    for (text, part, marked) in [
        ("a = \"x\" | \"y\"", "between alternatives", "|"),
        ("a = DIGIT*ALPHA", "count right before", "*"),
        ("a = DIGIT * ALPHA", "no element follows", "*"),
        ("a = DIGIT+", "count right before", "+"),
        ("a = ( \"x\"\n  / \"y\" ]", "never closed", "("),
        ("a = \"x\" )", "unexpected", ")"),
        ("a = \"x\" /\nb = \"y\"", "ends too soon", "/"),
        ("a =", "ends too soon", "="),
        ("a = \"x", "does not end", "\"x"),
        ("a = \"é\"", "%xE9", "\"é\""),
        ("a = “x”", "plain quotation marks", "“"),
        ("a = \"é\"", "%xC3.A9", "\"é\""),
        ("a = 0x41", "not a value", "0x41"),
        ("a = 1*(0x41-0x5A)", "not a value", "0x41-0x5A"),
        ("a = \"a\"-\"z\"", "range with numbers", "-"),
        ("a = \"x\"\na = / \"y\"", "with no space", "/"),
        ("a = %x4G", "not a value", "%x4G"),
        ("a = %x41-42.43", "not a value", "%x41-42.43"),
        ("a = %x42-41", "backwards", "%x42-41"),
        ("a = 3*2DIGIT", "backwards", "3*2"),
        ("a = 4294967296DIGIT", "not a count", "4294967296"),
        ("a = \"x\"\na /= \"y\"", "has no `/=`", "/="),
        ("<a> ::= \"x\"", "has no `::=`", "::="),
        ("a = \"x\"\nA = \"y\"", "already defined on line 1", "A"),
        ("a = b\nb = 1*c", "Undefined", "c"),
        ("a =/ \"x\"", "Undefined", "a"),
        ("a = *<any\n  text>", "Prose", "<any"),
        ("a = b\nb = \"x\" b", "never ends", "b"),
        ("a = \"x\"\nDIGIT", "not clear", "DIGIT"),
        (
            "a = \"x\"\n\nA footer.\n\n   / \"y\"",
            "not clear",
            "/ \"y\"",
        ),
    ] {
        files(&[text]).fails(part, marked);
    }
}

#[test]
fn rules_are_found_as_people_paste_them() {
    let rfc = "\
2.1.  Syntax

   A name has this form:

   a      = b\t; first
          / \"2\"

Author                      Standards Track                     [Page 7]
\x0C
RFC 9999                         Names                          May 2030

          / \"3\"

      Note: these are not numbers.

   The rule b (see above) is used
   only here.

   b
      = \"1\"
   a      =/ (\"4\"
   \"5\")
   b = \"1\" ; collected
   unused = what | ever
";
    files(&[rfc]).is("[123]|45");
    let page = "a = \"0\"\n\n```text\na = \"9\"\n```\n\n> ```abnf\n> a = b\n> ```\n\n~~~ ABNF\nb = 1*c\n~~~";
    files(&[page, "c = \"1\""]).is("1+");
    files(&[page]).fails("Undefined", "c");
    files(&["```\na = \"1\"\n```"]).is("1");
}

#[test]
fn each_file_has_names_of_its_own() {
    let http = "a = Host\nHost = uri-host \":\" port\nuri-host = <host, see [URI]>\nport = <Port of [URI]>";
    let uri = "host = part\npart = \"1\"\nport = \"2\"";
    files(&[http, uri]).is("1:2");
    files(&[http, "port = \"2\""]).fails("Prose", "<host, see [URI]>");
    files(&["a = <host, see [URI]>", http, uri]).is("1");
    files(&["a = uri-host", http, uri]).is("1");
    files(&["a = host part\npart = \"3\"", uri]).is("13");
    files(&["a = b\nb = <b, see [B]>\nb = \"1\""]).is("1");
    files(&["a = <part, but not 1>", uri]).fails("Prose", "<part, but not 1>");
    files(&["a = host\npart =/ \"3\"", uri]).is("[13]");
}

#[test]
fn core_rules_can_be_redefined() {
    files(&["a = DIGIT b\ndigit = \"-\"", "b = DIGIT"]).is("-[0-9]");
    files(&["a = CHAR", "char = \"1\""]).is(r"[\x01-\x7F]");
    files(&["a = BIT\nBIT =/ \"2\""]).is("[012]");
    files(&["a = BIT\nBIT = <Defined in RFC 5234>"]).is("[01]");
    files(&["a = CHAR\nCHAR = <any character>"]).fails("Prose", "<any character>");
}

#[test]
fn the_rule_that_no_other_uses_is_the_default() {
    let top = |text| {
        let language = Grammar::new(&[text]).language(&mut Arena::new(Unit::Char), None, None);
        language
            .map(|_| ())
            .map_err(|faults| faults[0].cause.clone())
    };
    assert_eq!(top("b = \"1\"\na = b [a]\nc = <c, see [C]>"), Ok(()));
    assert_eq!(top("a = <words>"), Err(Cause::Prose("<words>".into())));
    let both = Cause::Undecided(vec!["a".into(), "c".into()]);
    assert_eq!(top("a = b\nb = \"1\"\nc = b"), Err(both.clone()));
    assert_eq!(top("a = \"1\" [c]\nc = \"2\" a"), Err(both));
}

#[test]
fn recursion_at_either_end_is_solved() {
    for (text, pattern) in [
        (r#"a = "1" ["," a] """#, "1(,1)*"),
        (r#"a = "1" *("," a)"#, "1(,1)*"),
        (r#"a = a "2" / "1""#, "12*"),
        (r#"a = "-" a / a "!" / a "+" a / "1""#, r"-*1!*(\+-*1!*)*"),
        ("a = \"1\" b / \"\"\nb = \"2\" a", "(12)*"),
        ("a = b \"1\" / \"\"\nb = a \"2\"", "(21)*"),
        ("a = b / \"1\"\nb = a / b \"2\"", "12*"),
        ("a = 2b\nb = \"1\" c / \"3\"\nc = \"2\" b", "(12)*3(12)*3"),
    ] {
        files(&[text]).is(pattern);
    }
}

#[test]
fn nesting_is_cut_at_the_depth() {
    let comment = files(&["a = \"<\" *b \">\"\nb = \"1\" / a"]);
    comment.fails(r#"Nested(["a", "b", "a"])"#, "a");
    comment.depth(0).is("<1*>");
    comment.depth(2).is("<(1|<(1|<1*>)*>)*>");
    // Only nesting is counted, so a list may be of any length.
    let list = files(&["a = \"1\" / \"<\" b \">\"\nb = a [\",\" b]"]);
    list.depth(1).is("1|<1(,1)*>");
    // Each rule has a count of its own.
    let two = files(&["a = \"<\" a \">\" / b\nb = \"1\" b \"2\" / \"3\" a \"4\" / \"\""]);
    two.depth(1).is("<(12)?>|12|34|");
}

#[test]
fn explosive_grammars_are_refused() {
    let chain = |length: usize, body: &str| {
        let rule = |n: usize| format!("r{n} = {}\n", body.replace('@', &format!("r{}", n + 1)));
        let rules: String = (0..length).map(rule).collect();
        format!("a = r0\n{rules}r{length} = \"x\"")
    };
    files(&[&chain(40, "@ @")]).fails("too large", "a");
    files(&[&chain(2000, "@")]).fails("nests deeper", "a");
    let nested = files(&["a = \"<\" [a] \">\""]);
    nested.depth(u32::MAX).fails("nests deeper", "a");
    files(&[&format!("a = {}", "(".repeat(9999))]).fails("nest deeper", "(");
}

#[test]
fn a_grammar_is_told_by_its_content() {
    for text in [
        "a = \"x\" ; a comment",
        "; Names\n   a = 1*ALPHA\n",
        "Names are these:\n\n   a = b [\"-\"]\n   b = 1*ALPHA\n",
        "# Names\n```abnf\na = b\n```",
    ] {
        assert!(is_grammar(text), "{text}");
    }
    for text in [
        "x = \"a\" y;\ny = \"b\" +* ;",
        "digraph {\nlabel = \"x\"\nrankdir = LR\na -> b -> }",
        "d = \"0\" / \"1\"\n\nstate,d\n->*q,q",
        "```abnf\na = \"x\"\n```\n```mermaid\nstateDiagram\n[*] --> s\ns --> [*]\n```",
    ] {
        assert!(!is_grammar(text), "{text}");
    }
}

/// An element of a random grammar, whose rules are `a`, `b` and `c`.
#[derive(Clone, Debug)]
enum Tree {
    Text(&'static str),
    Rule(usize),
    Repeat(Box<Tree>, usize, Option<usize>),
    Sequence(Box<[Tree; 2]>),
    Choice(Box<[Tree; 2]>),
}

type Words = BTreeSet<String>;

const NAMES: [&str; 3] = ["a", "b", "c"];
const LONGEST: usize = 4;

fn joined(left: &Words, right: &Words) -> Words {
    let all = left
        .iter()
        .flat_map(|l| right.iter().map(move |r| [&**l, r]));
    let short = all.filter(|[l, r]| l.len() + r.len() <= LONGEST);
    short.map(|pair| pair.concat()).collect()
}

impl Tree {
    fn text(&self) -> String {
        match self {
            Self::Text(text) => format!("{text:?}"),
            Self::Rule(rule) => NAMES[*rule].to_owned(),
            Self::Repeat(inner, min, None) => format!("({min}*{})", inner.text()),
            Self::Repeat(inner, min, Some(max)) => format!("({min}*{max}{})", inner.text()),
            Self::Sequence(parts) => format!("({} {})", parts[0].text(), parts[1].text()),
            Self::Choice(parts) => format!("({} / {})", parts[0].text(), parts[1].text()),
        }
    }

    /// The short words of this element, given those of each rule.
    fn words(&self, rules: &[Words]) -> Words {
        match self {
            Self::Text(text) => [(*text).to_owned()].into(),
            Self::Rule(rule) => rules[*rule].clone(),
            Self::Repeat(inner, min, max) => {
                let inner = inner.words(rules);
                let next = |power: &Words| Some(joined(power, &inner));
                let powers = std::iter::successors(Some([String::new()].into()), next);
                let powers = powers.take(max.unwrap_or(LONGEST) + 1);
                powers.skip(*min).flatten().collect()
            }
            Self::Sequence(parts) => joined(&parts[0].words(rules), &parts[1].words(rules)),
            Self::Choice(parts) => &parts[0].words(rules) | &parts[1].words(rules),
        }
    }
}

fn trees() -> impl Strategy<Value = Tree> {
    let texts = proptest::sample::select(&["0", "1", "0", "1", ""][..]).prop_map(Tree::Text);
    let leaf = prop_oneof![3 => texts, 2 => (0..NAMES.len()).prop_map(Tree::Rule)];
    leaf.prop_recursive(3, 8, 2, |tree| {
        let counts = proptest::sample::select(&[(0, Some(1)), (1, Some(2)), (0, None)][..]);
        let pair = [tree.clone(), tree.clone()].prop_map(Box::new);
        prop_oneof![
            1 => (tree, counts).prop_map(|(it, (min, max))| Tree::Repeat(it.into(), min, max)),
            2 => pair.clone().prop_map(Tree::Sequence),
            2 => pair.prop_map(Tree::Choice),
        ]
    })
}

/// The words of `label` up to the longest that are compared, found by walking its automaton.
fn short_words(arena: &Arena, label: Expr) -> Words {
    let nfa = Nfa::of_expr(arena, label).unwrap();
    let mut seen = BTreeSet::new();
    let mut pending: Vec<_> = nfa
        .starts
        .iter()
        .map(|it| (it.index(), String::new()))
        .collect();
    while let Some((state, word)) = pending.pop() {
        if word.len() > LONGEST || !seen.insert((state, word.clone())) {
            continue;
        }
        for &(label, to) in &nfa.edges[state] {
            match arena.as_set(label) {
                None => pending.push((to.index(), word.clone())),
                Some(set) => {
                    let longer = set.iter().map(|it| format!("{word}{}", it as u8 as char));
                    pending.extend(longer.map(|word| (to.index(), word)));
                }
            }
        }
    }
    let accepted = seen
        .into_iter()
        .filter(|(state, _)| nfa.tags[*state].is_some());
    accepted.map(|(_, word)| word).collect()
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    /// The oracle applies the rules until no short word is new, which is their least solution.
    #[test]
    fn a_rule_has_the_words_that_it_derives(bodies in [trees(), trees(), trees()]) {
        let rule = |(name, body): (&&str, &Tree)| format!("{name} = {}\n", body.text());
        let text: String = NAMES.iter().zip(&bodies).map(rule).collect();
        let mut derived = vec![Words::new(); NAMES.len()];
        loop {
            let next = bodies.iter().map(|body| body.words(&derived)).collect();
            if std::mem::replace(&mut derived, next) == derived {
                break;
            }
        }
        let arena = &mut Arena::new(Unit::Char);
        match files(&[&text]).label(arena).map_err(|faults| faults[0].cause.clone()) {
            Ok(label) => prop_assert_eq!(&short_words(arena, label), &derived[0], "{}", text),
            Err(Cause::Nested(_)) => {
                if let Ok(label) = files(&[&text]).depth(1).label(arena) {
                    prop_assert!(short_words(arena, label).is_subset(&derived[0]), "{}", text);
                }
            }
            Err(cause) => {
                let says = format!("{cause:?}");
                let is_barren = |(name, words): (&&str, &Words)| {
                    words.is_empty() && says.contains(&format!("`{name}` matches nothing"))
                };
                prop_assert!(NAMES.iter().zip(&derived).any(is_barren), "{}: {}", text, says);
            }
        }
    }
}
