//! Turns the command line into the struct that an equivalent call of the macro would hold.

use nfa2regex_front::syntax::{
    self, Code, Item, LabelKind, Name, Statement, StatementKind, Text, Token,
};
use nfa2regex_front::{Diagnostics, Place, Session};
use nfa2regex_kernel::Unit;
use nfa2regex_kernel::read::RegexOptions;

use crate::arguments::{Arguments, Input};
use crate::host::STANDARD_INPUT;
use crate::rust_file;

/// The variable of the one equation that `-e` and `-r` give.
const VARIABLE: &str = "language";

pub fn item(
    arguments: &Arguments,
    main: Option<&Input>,
    session: &mut Session,
    diagnostics: &mut Diagnostics,
) -> Item {
    let mut input = Builder {
        item: Item::new(flag_value("Machine")),
        session,
        diagnostics,
    };
    if let Some(Input::File(path)) = main {
        input.file(if path == "-" { STANDARD_INPUT } else { path });
    }
    if arguments.bytes {
        input.item.unit = Unit::Byte;
    } else if let Some(name) = &arguments.enum_name {
        input.item.unit = Unit::Variant;
        input.item.symbol_type = Some(Code::from_flag(name));
    }
    match main {
        Some(Input::Label(label)) => input.label(label),
        Some(Input::Regex(regex)) => input.regex(regex, arguments.regex_options.clone()),
        Some(Input::File(_)) | None => {}
    }
    arguments
        .statements
        .iter()
        .for_each(|text| input.statements(text));
    // Where a file is compared with something else, the flags that are about files are for it alone.
    let is_file = |input: &Input| matches!(input, Input::File(_));
    let takes_all = main.is_some_and(is_file) || !arguments.inputs.iter().any(is_file);
    for state in arguments.starts.iter().filter(|_| takes_all) {
        input.add(StatementKind::Start(vec![flag_value(state)]));
    }
    for state in arguments.finals.iter().filter(|_| takes_all) {
        input.add(StatementKind::Final(vec![(flag_value(state), None)]));
    }
    let options = arguments.options.iter();
    for (spec, values) in options.filter(|(spec, _)| takes_all || !spec.is_for_files()) {
        input.item.options.set(
            spec,
            Place::CALL,
            values.iter().map(|value| flag_value(value)).collect(),
        );
    }
    input.item
}

fn flag_value(text: &str) -> Name {
    Name::new(text, Place::CALL)
}

struct Builder<'a, 'h> {
    item: Item,
    session: &'a mut Session<'h>,
    diagnostics: &'a mut Diagnostics,
}

impl Builder<'_, '_> {
    fn add(&mut self, kind: StatementKind) {
        self.item.statements.push(Statement {
            kind,
            place: Place::CALL,
        });
    }

    fn file(&mut self, name: &str) {
        let path = Text::new(name, Place::CALL);
        match self
            .session
            .read_call(&path, rust_file::find_call, self.diagnostics)
        {
            Ok(Some(last_struct)) => self.item = last_struct,
            Ok(None) => match rust_file::why_no_call(&self.session.sources, name) {
                Some(error) => {
                    self.diagnostics.report(error);
                    self.item.incomplete = true;
                }
                None => {
                    self.item.infers_lexer = true;
                    self.add(StatementKind::From(path));
                }
            },
            Err(_) => self.item.incomplete = true,
        }
    }

    fn label(&mut self, text: &str) {
        let Some((tokens, place)) = self.tokens("-e", text) else {
            return;
        };
        let label = syntax::label(&tokens, place).unwrap_or_else(|error| {
            self.diagnostics.report(error);
            LabelKind::Invalid.at(place)
        });
        self.add(StatementKind::Equation(flag_value(VARIABLE), label));
    }

    fn regex(&mut self, text: &str, options: RegexOptions) {
        let place = self.session.sources.add_whole("-r", text);
        let label = LabelKind::Regex(Text::new(text, place), options).at(place);
        self.add(StatementKind::Equation(flag_value(VARIABLE), label));
    }

    fn statements(&mut self, text: &str) {
        self.item.infers_lexer = true;
        if let Some((tokens, place)) = self.tokens("--with", text) {
            syntax::statements(&tokens, place, &mut self.item, self.diagnostics);
        }
    }

    fn tokens(&mut self, flag: &str, text: &str) -> Option<(Vec<Token>, Place)> {
        let place = self.session.sources.add_whole(flag, text);
        let (tokens, error) = syntax::tokenize(text, place.source, 0);
        let Some(error) = error else {
            return Some((tokens, place));
        };
        self.diagnostics.report(error);
        self.item.incomplete = true;
        None
    }
}
