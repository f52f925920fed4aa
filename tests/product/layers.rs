//! Each layer imports only from those below it.

use std::path::{Path, PathBuf};

/// From the bottom.
const LAYERS: [&str; 14] = [
    "source",
    "device",
    "machine",
    "language",
    "session",
    "workspace",
    "lesson",
    "terminal",
    "widget",
    "editor",
    "workbench",
    "ide",
    "classroom",
    "cli",
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    paths
        .flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] })
        .filter(|path| path.extension().is_some_and(|kind| kind == "rs"))
        .collect()
}

/// The lines of a layer that hold any of `words`. Tests are passed over if `in_tests` is false.
fn mentions(layer: &str, words: &[String], in_tests: bool) -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer);
    let mut found = Vec::new();
    for path in sources(&folder) {
        let name = path.strip_prefix(&folder).unwrap().display().to_string();
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.lines().take_while(|line| {
            in_tests || !name.contains("test") && !line.starts_with("mod tests {")
        });
        found.extend(
            code.filter(|line| words.iter().any(|word| line.contains(word)))
                .map(|line| format!("{layer}/{name}: {line}")),
        );
    }
    found
}

#[track_caller]
fn check(layers: &[&str], forbidden: &[&str]) {
    let words: Vec<String> = forbidden.iter().map(ToString::to_string).collect();
    let found: Vec<String> =
        layers.iter().flat_map(|layer| mentions(layer, &words, false)).collect();
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn no_import_points_up() {
    let folders = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("src"))
        .unwrap()
        .flatten()
        .filter(|entry| entry.path().is_dir());
    folders.for_each(|folder| {
        assert!(LAYERS.contains(&folder.file_name().to_str().unwrap()), "{folder:?} is no layer")
    });
    for (index, layer) in LAYERS.iter().enumerate() {
        let above: Vec<String> =
            LAYERS[index + 1..].iter().map(|above| format!("crate::{above}")).collect();
        assert_eq!(mentions(layer, &above, true), [""; 0]);
    }
    check(&LAYERS, &["use crate::{"]);
}

#[test]
fn the_core_knows_no_terminal_clock_or_file() {
    check(
        &LAYERS[..5],
        &["ratatui", "crossterm", "Instant", "SystemTime", "std::fs", "std::env", "println!"],
    );
}

#[test]
fn only_the_command_line_reads_the_real_terminal() {
    check(&["ide", "classroom"], &["crossterm"]);
}

#[test]
fn the_upper_layers_know_no_one_language_or_machine() {
    check(
        &["session", "workspace", "ide", "classroom"],
        &[
            "pdp8", "Pdp8", "autocode", "Autocode", "516", "940", "wisp", "Wisp", "titan", "meta2",
            "valgol",
        ],
    );
}
