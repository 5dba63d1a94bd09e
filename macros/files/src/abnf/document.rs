//! Finds the rules in a text: a file of ABNF, a part of an RFC, or a page of Markdown.
//!
//! A rule begins at each line that has a name and `=`, however far that is indented. Text between the
//! rules is passed over only if it cannot be ABNF, so that no rule loses a part in silence.

use super::parse::Parser;
use super::tree::{Definition, Element, Fault, Kind, Spot};
use crate::drawing::Line;
use crate::markdown::{Fence, Page};

#[derive(Default)]
pub struct Document<'a> {
    pub definitions: Vec<Definition<'a>>,
    /// Whether the rules come from fences that say that they hold ABNF.
    pub is_labelled: bool,
    /// Whether the text holds more than rules, comments and page breaks.
    pub has_prose: bool,
    /// The definitions that end as a statement of the macro does. ABNF takes that `;` for a comment.
    pub like_statements: usize,
}

impl<'a> Document<'a> {
    pub fn read(file: usize, text: &'a str) -> Self {
        let mut document = Self::default();
        let lines = document.lines(text);
        let is_head = |&at: &usize| {
            // The `=` may stand on the line after the name.
            let ahead = &lines[at..lines.len().min(at + 2)];
            Parser::new(file, ahead).head().is_some()
        };
        let mut bounds: Vec<_> = (0..lines.len()).filter(is_head).collect();
        bounds.push(lines.len());
        document.has_prose |= lines[..bounds[0]].iter().any(has_content);
        for pair in bounds.windows(2) {
            document.define(file, &lines[pair[0]..pair[1]]);
        }
        document
    }

    /// The lines that may hold rules. What an RFC prints around a page break is left blank.
    fn lines(&mut self, text: &'a str) -> Vec<Line<'a>> {
        let mut fences = Page::of(text).fences;
        // The drafts of HTTP name their variants `abnf7230` and `abnf9110`.
        let is_labelled = |fence: &Fence| fence.language.starts_with("abnf");
        self.is_labelled = fences.iter().any(is_labelled);
        self.has_prose = !fences.is_empty();
        fences.retain(|fence| is_labelled(fence) == self.is_labelled);
        let mut lines = Vec::new();
        if fences.is_empty() {
            lines.extend((1..).zip(text.lines()));
        }
        for fence in fences {
            lines.push((fence.line - 1, ""));
            lines.extend(fence.body);
        }
        for (_, text) in &mut lines {
            *text = if is_furniture(text.trim()) {
                ""
            } else {
                text.trim_end()
            };
        }
        lines
    }

    /// Reads the rule that `lines` begin with. No other begins in them.
    fn define(&mut self, file: usize, lines: &[Line<'a>]) {
        let end = first_sentence(lines);
        let mut parser = Parser::new(file, &lines[..end]);
        let Some((name, sign)) = parser.head() else {
            return;
        };
        let mut body = parser.body().and_then(|(body, left)| {
            let (rule, after) = lines.split_at(end - left.len());
            self.has_prose |= !after.is_empty();
            check_prose(file, rule, after, name.text).map(|()| body)
        });
        if !matches!(sign.text, "=" | "=/") {
            body = Err(Fault::invalid(
                sign.spot,
                format!("ABNF has no `{}`", sign.text),
                "write `=` to define a rule, or `=/` to add to one",
            ));
        }
        let adds = sign.text == "=/";
        if let Ok(Element::Reference(reference)) = &mut body
            && matches!(reference.kind, Kind::Prose)
            && !adds
        {
            reference.kind = Kind::Stub(name.text);
        }
        self.like_statements += usize::from(parser.ends_like_statement());
        self.definitions.push(Definition {
            name,
            adds,
            body,
            tokens: parser.tokens,
        });
    }
}

/// Whether a line is the footer or the header of an RFC's page, or a mark around its code.
fn is_furniture(line: &str) -> bool {
    let Some((before, last)) = line.rsplit_once(' ') else {
        return false;
    };
    let is_number = |text: &str| text.parse::<u32>().is_ok();
    let is_footer = before.ends_with("[Page") && last.strip_suffix(']').is_some_and(is_number);
    let is_header = (line.starts_with("RFC ") || line.starts_with("Internet-Draft "))
        && is_number(last)
        && !line.contains('=');
    let is_mark = line.starts_with("<CODE BEGINS>") || line == "<CODE ENDS>";
    (is_footer || is_header || is_mark) && !line.contains(';')
}

fn has_content((_, text): &Line) -> bool {
    !text.is_empty() && !text.trim_start().starts_with(';')
}

/// The runs of blank lines, and the runs of other lines between them.
fn paragraphs<'l, 'a>(lines: &'l [Line<'a>]) -> impl Iterator<Item = &'l [Line<'a>]> {
    lines.chunk_by(|above, below| above.1.is_empty() == below.1.is_empty())
}

/// The index of the first later paragraph that ends as a sentence does, or else the number of lines.
/// An RFC may indent a note further than the rule above it.
fn first_sentence(lines: &[Line]) -> usize {
    let mut start = 0;
    for paragraph in paragraphs(lines) {
        let (first, last) = (paragraph[0].1, paragraph[paragraph.len() - 1].1);
        let is_sentence = first.trim_start().starts_with(char::is_alphabetic)
            && last.ends_with(['.', ':'])
            && !last.contains(';');
        if is_sentence && start > 0 {
            break;
        }
        start += paragraph.len();
    }
    start
}

/// Makes sure that the lines `after` a rule were not meant as a part of it.
fn check_prose(file: usize, rule: &[Line], after: &[Line], name: &str) -> Result<(), Fault> {
    let touches = rule.last().is_some_and(has_content);
    let could_continue = |paragraph: &&[Line]| Parser::new(file, paragraph).continues_a_rule();
    let doubtful = if touches {
        Some(after)
    } else {
        paragraphs(after).find(could_continue)
    };
    let Some(&(line, text)) = doubtful.and_then(|it| it.iter().find(|it| has_content(it))) else {
        return Ok(());
    };
    let len = text.trim_start().len();
    let spot = Spot {
        file,
        line,
        from_end: len,
        len,
    };
    Err(Fault::invalid(
        spot,
        format!("it is not clear whether this line belongs to the rule `{name}`"),
        "if it does, indent it right below the rule; if not, put `;` before it",
    ))
}
