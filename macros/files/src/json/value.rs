//! A JSON value with its line, and keys that match however they are spelt.

use jsonc_parser::ast;
use jsonc_parser::common::Ranged;
use jsonc_parser::{CollectOptions, ParseOptions, parse_to_ast};

use crate::drawing::LineIndex;
use crate::words::{is_among, normal};
use crate::{Problem, excerpt};

pub struct Value {
    pub line: usize,
    pub kind: Kind,
}

pub enum Kind {
    Null,
    Bool(bool),
    Number(String),
    Text(String),
    Array(Vec<Value>),
    /// In the file's order, with any repeated keys.
    Object(Vec<(String, Value)>),
}

/// Comments, single quotes and trailing commas are allowed. The parser bounds the nesting.
pub fn parse(text: &str) -> Result<Value, Problem> {
    const HELP: &str = "correct the file so that it is JSON";
    let options = ParseOptions {
        allow_missing_commas: false,
        ..ParseOptions::default()
    };
    let lines = LineIndex::new(text);
    let parsed = parse_to_ast(text, &CollectOptions::default(), &options).map_err(|error| {
        let cause = format!("the JSON is malformed: {}", error.kind());
        Problem::new(lines.line(error.range().start), cause, HELP)
    })?;
    let value = parsed.value.map(|value| convert(value, &lines));
    value.ok_or_else(|| Problem::new(1, "the JSON is empty", HELP))
}

fn convert(value: ast::Value, lines: &LineIndex) -> Value {
    let line = lines.line(value.start());
    let kind = match value {
        ast::Value::NullKeyword(_) => Kind::Null,
        ast::Value::BooleanLit(it) => Kind::Bool(it.value),
        ast::Value::NumberLit(it) => Kind::Number(it.value.to_owned()),
        ast::Value::StringLit(it) => Kind::Text(it.value.into_owned()),
        ast::Value::Array(array) => {
            let items = array.elements.into_iter();
            Kind::Array(items.map(|it| convert(it, lines)).collect())
        }
        ast::Value::Object(object) => {
            let entry = |it: ast::ObjectProp| (it.name.into_string(), convert(it.value, lines));
            Kind::Object(object.properties.into_iter().map(entry).collect())
        }
    };
    Value { line, kind }
}

impl Value {
    pub fn entries(&self) -> &[(String, Value)] {
        match &self.kind {
            Kind::Object(entries) => entries,
            _ => &[],
        }
    }

    pub fn is_object(&self) -> bool {
        matches!(self.kind, Kind::Object(_))
    }

    /// The elements of an array. Null has none, and any other value is its own.
    pub fn items(&self) -> &[Value] {
        match &self.kind {
            Kind::Array(items) => items,
            Kind::Null => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The value under the earliest of `keys` that is there.
    pub fn first(&self, keys: &str) -> Option<&Value> {
        let under = |known| self.entries().iter().find(|(key, _)| normal(key) == known);
        keys.split(' ').find_map(under).map(|(_, value)| value)
    }

    /// The value under one of `keys`, which are synonyms, so that two would be a contradiction.
    pub fn only(&self, keys: &str) -> Result<Option<&Value>, Problem> {
        let entries = self.entries().iter();
        let mut found = entries.filter(|(key, _)| is_among(keys, &normal(key)));
        match (found.next(), found.next()) {
            (Some((first, _)), Some((second, value))) => {
                let [first, second] = [first, second].map(|key| excerpt(key));
                let cause = format!("{second} says again what {first} says");
                Err(Problem::new(value.line, cause, "merge the two"))
            }
            (first, _) => Ok(first.map(|(_, value)| value)),
        }
    }

    pub fn as_text(&self) -> Option<&str> {
        match &self.kind {
            Kind::Number(text) | Kind::Text(text) => Some(text),
            _ => None,
        }
    }

    pub fn text(&self, what: &str) -> Result<&str, Problem> {
        self.as_text().ok_or_else(|| {
            let cause = format!("expected {what}");
            Problem::new(self.line, cause, "write it as a string or a number")
        })
    }
}
