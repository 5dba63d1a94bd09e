//! Real input that every checkout has: Cargo's metadata, and the sources of our dependencies.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub struct Files {
    /// Each with its name.
    pub json: Vec<(String, String)>,
    pub rust: Vec<(String, String)>,
}

impl Files {
    pub fn find() -> Self {
        let mut cargo = Command::new(env!("CARGO"));
        let output = cargo
            .args(["metadata", "--format-version", "1"])
            .output()
            .unwrap();
        let compact = String::from_utf8(output.stdout).unwrap();
        let metadata: Value = serde_json::from_str(&compact).unwrap();
        let sources = |name: &str| {
            let mut packages = metadata["packages"].as_array().unwrap().iter();
            let manifest =
                &packages.find(|package| package["name"] == name).unwrap()["manifest_path"];
            (
                format!("{name}'s source"),
                sources(&Path::new(manifest.as_str().unwrap()).with_file_name("src")),
            )
        };
        Self {
            rust: ["syn", "regex-automata", "clap_builder"]
                .map(sources)
                .into(),
            json: vec![
                (
                    "cargo metadata, indented".to_owned(),
                    serde_json::to_string_pretty(&metadata).unwrap(),
                ),
                ("cargo metadata, compact".to_owned(), compact),
            ],
        }
    }
}

/// The Rust files under `folder`, but for those with raw strings, which no regex matches.
fn sources(folder: &Path) -> String {
    let mut paths: Vec<PathBuf> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let text = |path: &PathBuf| match path.extension() {
        None if path.is_dir() => Some(sources(path)),
        Some(extension) if extension == "rs" => std::fs::read_to_string(path)
            .ok()
            .filter(|text| !text.contains("r\"") && !text.contains("r#\"")),
        _ => None,
    };
    paths.iter().filter_map(text).collect()
}
