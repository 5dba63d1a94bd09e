//! Opens a page in headless Chromium, and reports what it shows.

use std::path::Path;
use std::process::Command;

/// The browser is to reach for nothing but the page.
const FLAGS: [&str; 9] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--window-size=1280,900",
    "--dump-dom",
];

#[derive(Clone, Copy)]
pub enum Theme {
    Dark = 0,
    Light = 1,
}

/// The lines that `probe.mjs` writes.
pub struct Facts(String);

impl Facts {
    pub fn all(&self, key: &str) -> Vec<&str> {
        let lines = self.0.lines();
        lines
            .filter_map(|line| line.strip_prefix(key)?.strip_prefix('='))
            .collect()
    }
}

/// `None`, with a note, if Chromium is not installed and need not be.
pub fn open(page: &str, theme: Theme, folder: &Path) -> Option<Facts> {
    // The page's policy forbids all scripts. Without it, the escaping has to stand alone too.
    let lines = page
        .lines()
        .filter(|line| !line.contains("Content-Security-Policy"));
    let page = lines.collect::<Vec<_>>().join("\n");
    let probe = include_str!("probe.mjs");
    let file = folder.join("page.html");
    std::fs::write(
        &file,
        format!("{page}<script type=\"module\">{probe}</script>"),
    )
    .unwrap();

    let run = |program| {
        Command::new(program)
            .args(FLAGS)
            // Chromium refuses to start its sandbox as root.
            .args(is_root(&file).then_some("--no-sandbox"))
            .arg(format!(
                "--blink-settings=preferredColorScheme={}",
                theme as u8
            ))
            .arg(format!(
                "--user-data-dir={}",
                folder.join("profile").display()
            ))
            .arg(&file)
            .output()
            .ok()
    };
    let programs = ["chromium", "chromium-browser", "google-chrome"];
    let Some(output) = programs.into_iter().find_map(run) else {
        support::skip("Chromium");
        return None;
    };
    let dom = String::from_utf8(output.stdout).unwrap();
    assert!(
        dom.contains("\noverflow="),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    let text = dom.replace("&lt;", "<").replace("&gt;", ">");
    Some(Facts(text.replace("&amp;", "&")))
}

/// A file that this process made belongs to its user.
#[cfg(unix)]
fn is_root(own_file: &Path) -> bool {
    std::os::unix::fs::MetadataExt::uid(&own_file.metadata().unwrap()) == 0
}

#[cfg(not(unix))]
fn is_root(_: &Path) -> bool {
    false
}
