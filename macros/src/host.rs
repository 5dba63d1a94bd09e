//! Files and environment variables, as a crate that Cargo is building sees them.

use std::io::{self, Read};
use std::path::Path;

use nfa2regex_common::{Message, limits};
use nfa2regex_front::Host;
use proc_macro2::TokenStream;
use quote::quote;

#[derive(Default)]
pub struct Cargo {
    /// The absolute path of each file that was read.
    files: Vec<String>,
    variables: Vec<String>,
}

impl Cargo {
    /// Items that make Cargo build the crate again when something that was read changes.
    pub fn dependencies(&self) -> TokenStream {
        let Self { files, variables } = self;
        quote! {
            #(const _: &[::core::primitive::u8] = ::core::include_bytes!(#files);)*
            #(const _: &::core::primitive::str = ::core::env!(#variables);)*
        }
    }
}

impl Host for Cargo {
    fn read(&mut self, path: &str) -> Result<Vec<u8>, Message> {
        let unreadable = |error| {
            Message::new(format!("cannot read `{path}`: {error}"))
                .help("the path is relative to the crate's Cargo.toml")
        };
        let root = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
        let absolute = std::path::absolute(Path::new(&root).join(path)).map_err(unreadable)?;
        let bytes = read_file(&absolute).map_err(unreadable)?;
        self.files.extend(absolute.to_str().map(str::to_owned));
        Ok(bytes)
    }

    fn variable(&mut self, name: &str) -> Result<String, Message> {
        let value = nfa2regex_front::variable(name)?;
        self.variables.push(name.to_owned());
        Ok(value)
    }
}

/// The bytes of a regular file, or as many as show that it is past the limit.
fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe would wait for a writer.
    if !path.metadata()?.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path)?
        .take(limits::FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}
