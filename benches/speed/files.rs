//! Real input that every checkout has: Cargo's metadata, and the sources of our dependencies.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub struct Files {
    /// Each with its name.
    pub json: Vec<(String, String)>,
    pub rust: Vec<(String, String)>,
    pub toml: Vec<(String, String)>,
    pub protobuf: Vec<(String, String)>,
    /// Source code of which about half is prose.
    pub documented: String,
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
        let packages = metadata["packages"].as_array().unwrap();
        let manifest = |package: &Value| PathBuf::from(package["manifest_path"].as_str().unwrap());
        let folder = |name: &str, folder: &str| {
            let package = packages.iter().find(|package| package["name"] == name);
            manifest(package.unwrap()).with_file_name(folder)
        };
        let rust = |name: &str| sources(&folder(name, "src"), "rs");
        // Cargo rewrites a manifest when it publishes it, and keeps the author's beside it.
        let manifests = |name: &str| {
            let read = |package| std::fs::read_to_string(manifest(package).with_file_name(name));
            packages.iter().flat_map(read).collect()
        };
        Self {
            rust: ["syn", "regex-automata", "clap_builder"]
                .map(|name| (format!("{name}'s source"), rust(name)))
                .into(),
            toml: vec![
                (
                    "manifests, as written".to_owned(),
                    manifests("Cargo.toml.orig"),
                ),
                (
                    "manifests, as published".to_owned(),
                    manifests("Cargo.toml"),
                ),
            ],
            protobuf: vec![(
                "protobuf's own definitions".to_owned(),
                sources(
                    &folder("protoc-bin-vendored-linux-x86_64", "include"),
                    "proto",
                ),
            )],
            documented: rust("clap_builder"),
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

/// The files of one kind under `folder`. Rust files with raw strings are left out, as no regex matches those.
fn sources(folder: &Path, kind: &str) -> String {
    let mut paths: Vec<PathBuf> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let text = |path: &PathBuf| match path.extension() {
        None if path.is_dir() => Some(sources(path, kind)),
        Some(extension) if extension == kind => std::fs::read_to_string(path)
            .ok()
            .filter(|text| kind != "rs" || !text.contains("r\"") && !text.contains("r#\"")),
        _ => None,
    };
    paths.iter().filter_map(text).collect()
}
