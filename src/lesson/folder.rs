//! Where lessons come from: the binary, or a folder.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::Course;
use super::written::{MANIFEST, read, read_built_in};
use crate::workspace::{Entry, Home, Workspace, explain};

type Files = [(&'static str, &'static str); 4];

macro_rules! lesson {
    (@file $folder:literal, $($name:literal),+) => {
        (concat!($($name),+), include_str!(concat!("../../lessons/", $folder, "/", $($name),+)))
    };
    ($folder:literal, $extension:literal) => {
        ($folder, [
            lesson!(@file $folder, "lesson.toml"),
            lesson!(@file $folder, "text.md"),
            lesson!(@file $folder, "starter.", $extension),
            lesson!(@file $folder, "answer.", $extension),
        ])
    };
}

/// In the order in which they are taught.
const BUILT_IN: &[(&str, Files)] = &[
    lesson!("01-first-print", "ac"),
    lesson!("02-on-line", "ac"),
    lesson!("03-loops", "ac"),
    lesson!("04-switches", "ac"),
    lesson!("autocode-symbols", "ac"),
    lesson!("autocode-arrays", "ac"),
    lesson!("05-subroutines", "ac"),
    lesson!("06-recursion", "ac"),
    lesson!("autocode-functions", "ac"),
    lesson!("07-stepping-back", "ac"),
    lesson!("autocode-addresses", "ac"),
    lesson!("08-overflow", "ac"),
    lesson!("10-pal", "pal"),
    lesson!("machine-octal", "pal"),
    lesson!("machine-negative", "pal"),
    lesson!("machine-link", "pal"),
    lesson!("machine-counting", "pal"),
    lesson!("machine-cycles", "pal"),
    lesson!("machine-pages", "pal"),
    lesson!("machine-auto-index", "pal"),
    lesson!("machine-jms", "pal"),
    lesson!("machine-flags", "pal"),
    lesson!("machine-interrupts", "pal"),
    lesson!("machine-fields", "pal"),
    lesson!("machine-tape", "pal"),
    lesson!("11-loader", "pal"),
    lesson!("09-object-code", "ac"),
    lesson!("compiler-assignment", "ac"),
    lesson!("compiler-jumps", "ac"),
    lesson!("compiler-stack", "ac"),
    lesson!("compiler-calls", "ac"),
    lesson!("13-meta2", "meta"),
    lesson!("compiler-brackets", "meta"),
    lesson!("compiler-labels", "meta"),
    lesson!("compiler-sums", "meta"),
    lesson!("compiler-variables", "meta"),
    lesson!("compiler-products", "meta"),
    lesson!("compiler-loops", "meta"),
    lesson!("compiler-bootstrap", "meta"),
    lesson!("12-pl516", "pl516"),
    lesson!("pl516-accumulator", "pl516"),
    lesson!("15-mol940", "mol"),
    lesson!("mol940-registers", "mol"),
    lesson!("14-wisp", "wisp"),
    lesson!("wisp-collector", "wisp"),
    lesson!("16-titan", "tac"),
    lesson!("titan-iteration", "tac"),
];

pub fn built_in() -> Course {
    // Read once, so that every seat shares the model answers' runs.
    static COURSE: LazyLock<Course> = LazyLock::new(read_all_built_in);
    COURSE.clone()
}

fn read_all_built_in() -> Course {
    let lessons = BUILT_IN.iter().map(|(name, files)| {
        read_built_in(name, &|wanted| {
            let found = files.iter().find(|(file, _)| *file == wanted);
            found.map(|(_, text)| text.as_bytes().to_vec()).ok_or(ErrorKind::NotFound.into())
        })
    });
    lessons.collect()
}

/// The lessons that are kept beside someone's configuration, read afresh, and then the built-in ones.
pub fn of_home(home: Option<&Home>) -> Course {
    let own = home.and_then(|home| in_folder(&home.configuration.join("lessons")).ok());
    own.unwrap_or_default().before(built_in())
}

/// The lesson that `folder` is, or else those that are in it, in order of name.
pub fn in_folder(folder: &Path) -> Result<Course, String> {
    let disk = Workspace::default();
    let entries = disk
        .list(folder)
        .map_err(|error| format!("cannot read {}: {}", folder.display(), explain(&error)))?;
    let inner = entries.into_iter().filter_map(|entry| match entry {
        Entry::Folder(name) if !name.starts_with('.') => Some(folder.join(name)),
        _ => None,
    });
    let folders: Vec<PathBuf> =
        if disk.exists(&folder.join(MANIFEST)) { vec![folder.to_owned()] } else { inner.collect() };
    let lessons = folders.iter().map(|folder| {
        // `.` and `..` have their names only in full.
        let whole =
            if folder.file_name().is_some() { folder.clone() } else { disk.identify(folder) };
        let name = whole.file_name().unwrap_or_default().to_string_lossy();
        read(&name, folder, &|file| disk.load(&folder.join(file)))
    });
    Ok(lessons.collect())
}
