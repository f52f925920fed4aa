//! Each layer imports only from those below it.

use std::collections::{BTreeMap, BTreeSet};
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
    check(&["widget", "editor", "workbench", "ide", "classroom"], &["crossterm"]);
}

#[test]
fn the_workbench_cannot_draw_and_knows_no_key() {
    check(&["workbench"], &["ratatui", "crate::widget", "crate::terminal"]);
}

/// The files and folders in `folder`, each with those of them that it imports.
fn imports_among(folder: &Path, module: &str) -> BTreeMap<String, BTreeSet<String>> {
    let mut imports = BTreeMap::<String, BTreeSet<String>>::new();
    for path in sources(folder) {
        let inner = path.strip_prefix(folder).unwrap().with_extension("");
        let parts: Vec<&str> = inner.iter().filter_map(|part| part.to_str()).collect();
        let depth = parts.iter().filter(|&&part| part != "mod").count();
        let text = std::fs::read_to_string(&path).unwrap();
        let prefixes = [format!("use {}", "super::".repeat(depth)), format!("use {module}::")];
        let used = prefixes.iter().flat_map(|prefix| text.split(prefix.as_str()).skip(1));
        let names = used.flat_map(|rest| match rest.strip_prefix('{') {
            Some(list) => list[..list.find('}').unwrap()].split(',').map(str::trim).collect(),
            None => vec![&rest[..rest.find([':', ';']).unwrap()]],
        });
        if depth > 0 && parts[0] != "tests" {
            imports.entry(parts[0].into()).or_default().extend(names.map(String::from));
        }
    }
    imports
}

#[test]
fn no_parts_of_the_ide_import_each_other() {
    for module in ["ide", "ide::action", "ide::overlay", "ide::pane"] {
        let folder =
            Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(module.replace("::", "/"));
        let mut left = imports_among(&folder, &format!("crate::{module}"));
        assert!(left.values().flatten().any(|name| left.contains_key(name)), "{module}");
        // Whatever imports nothing that is left can be in no cycle.
        while let Some(name) = left.iter().find_map(|(name, imports)| {
            imports.iter().all(|it| it == name || !left.contains_key(it)).then(|| name.clone())
        }) {
            left.remove(&name);
        }
        assert!(left.is_empty(), "a cycle in {module}: {left:#?}");
    }
}

#[test]
fn the_upper_layers_know_no_one_language_or_machine() {
    check(
        &["session", "workspace", "widget", "editor", "workbench", "ide", "classroom"],
        &[
            "pdp8", "Pdp8", "autocode", "Autocode", "516", "940", "wisp", "Wisp", "titan", "meta2",
            "valgol",
        ],
    );
}
