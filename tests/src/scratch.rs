//! A throwaway crate, built as a user would build it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub struct Scratch {
    pub root: PathBuf,
    /// Cargo builds a path dependency incrementally, but not one from a registry or from git.
    pub incremental: bool,
    target: PathBuf,
}

/// The workspace's root.
pub fn checkout() -> &'static Path {
    let mut folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    folders.nth(1).expect("this package is in the workspace")
}

/// Cargo's `target/tmp`, found from the running test, which is in `target/PROFILE/deps`.
pub fn temporary_folder() -> PathBuf {
    let test = std::env::current_exe().unwrap();
    test.ancestors().nth(3).unwrap().join("tmp")
}

/// A dependency on this checkout, for a manifest.
pub fn this_crate() -> String {
    format!("package = \"nfa2regex\", path = {:?}", checkout())
}

impl Scratch {
    /// `target` is a folder below Cargo's own. Crates with the same one share what they have built.
    pub fn new(name: &str, target: &str, dependencies: &str) -> Self {
        let scratch = Self {
            root: temporary_folder().join(name),
            incremental: false,
            target: temporary_folder().with_file_name(target),
        };
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}\n"
        );
        scratch.write("Cargo.toml", &manifest);
        // The same versions as here, all of which are downloaded already.
        fs::copy(
            checkout().join("Cargo.lock"),
            scratch.root.join("Cargo.lock"),
        )
        .unwrap();
        scratch
    }

    /// A crate that depends on this checkout alone.
    pub fn user(name: &str, target: &str) -> Self {
        Self::new(name, target, &format!("nfa2regex = {{ {} }}", this_crate()))
    }

    pub fn write(&self, path: &str, text: &str) {
        let path = self.root.join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn try_cargo(&self, command: &str) -> Output {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(command.split(' '))
            .args(["--quiet", "--offline"])
            .current_dir(&self.root);
        cargo
            .env("CARGO_TARGET_DIR", &self.target)
            .env("CARGO_INCREMENTAL", u8::from(self.incremental).to_string())
            .output()
            .unwrap()
    }

    /// What the command printed. It must succeed.
    #[track_caller]
    pub fn cargo(&self, command: &str) -> String {
        let output = self.try_cargo(command);
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    pub fn built(&self, path: &str) -> PathBuf {
        self.target.join(path)
    }
}
