//! The file picker, for sources, tapes and paper alike.

use std::path::{Path, is_separator};

use ratatui::layout::Rect;

use super::parts::{draw_box, draw_list};
use super::reply::{Answer, Reply};
use crate::ide::scene::Canvas;
use crate::terminal::{Code, Key};
use crate::widget::{Field, Role, moved, rows_moved};
use crate::workbench::Workbench;
use crate::workspace::{Entry, explain};

const ROWS: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Purpose {
    Read,
    Write {
        /// The one that is suggested.
        name: String,
        /// Added to a new name that has none.
        extension: Option<&'static str>,
    },
}

#[derive(Clone)]
pub struct Picker {
    title: String,
    purpose: Purpose,
    /// A path. What follows its last separator narrows the list of that folder.
    field: Field,
    /// Each with a remark.
    rows: Vec<(Entry, String)>,
    chosen: usize,
}

fn name_of(entry: &Entry) -> &str {
    let (Entry::Folder(name) | Entry::File(name)) = entry;
    name
}

impl Picker {
    /// Starts in the source's own folder.
    pub fn new(title: &str, purpose: Purpose, workbench: &Workbench) -> Self {
        let folder =
            workbench.project().source().path().and_then(Path::parent).and_then(Path::to_str);
        let folder = folder.filter(|folder| !folder.is_empty());
        let typed = folder.map(|folder| format!("{}/", folder.trim_end_matches(is_separator)));
        let field = Field::holding(&typed.unwrap_or_default());
        let mut picker =
            Self { title: title.to_owned(), purpose, field, rows: Vec::new(), chosen: 0 };
        picker.list(workbench);
        picker
    }

    fn split(&self) -> (&str, &str) {
        // A second separator starts again from the root, so that a whole path can just be typed.
        let typed = self.field.text();
        let path = typed.rfind("//").map_or(typed, |double| &typed[double + 1..]);
        path.split_at(path.rfind(is_separator).map_or(0, |last| last + 1))
    }

    fn list(&mut self, workbench: &Workbench) {
        let workspace = &workbench.host().workspace;
        let (folder, name) = self.split();
        let listed = workspace.list(Path::new(folder));
        let trouble = listed.as_ref().err().map(explain);
        let fits = |entry: &Entry| {
            name_of(entry).to_lowercase().contains(&name.to_lowercase())
                && (name.starts_with('.') || !name_of(entry).starts_with('.'))
        };
        let mut rows: Vec<(Entry, String)> =
            listed.into_iter().flatten().filter(fits).map(|entry| (entry, String::new())).collect();
        if "..".starts_with(name) && workspace.list(&Path::new(folder).join("..")).is_ok() {
            rows.push((Entry::Folder("..".into()), "the folder above".into()));
        }
        // Enter takes the name as typed, never a longer one, when a file is about to be written.
        let exact = rows.iter().position(|(entry, _)| name_of(entry) == name);
        let new = |name: &str| {
            (Entry::File(name.to_owned()), trouble.clone().unwrap_or("under this name".into()))
        };
        match (exact, &self.purpose) {
            (Some(index), _) => rows[..=index].rotate_right(1),
            (None, Purpose::Write { name: suggested, extension }) => {
                let whole = match extension.filter(|_| !name.contains('.')) {
                    _ if name.is_empty() => suggested.clone(),
                    Some(extension) => format!("{name}.{extension}"),
                    None => name.to_owned(),
                };
                rows.retain(|(entry, _)| *entry != Entry::File(whole.clone()));
                rows.insert(0, new(&whole));
            }
            (None, Purpose::Read) if !name.is_empty() => rows.push(new(name)),
            (None, Purpose::Read) => {}
        }
        self.rows = rows;
        self.chosen = 0;
    }

    /// Puts a row's name in the field.
    fn complete(&mut self, row: usize) {
        let folder = self.split().0;
        let parent =
            Path::new(folder).file_name().and(Path::new(folder).parent()).and_then(Path::to_str);
        let completed = match (self.rows.get(row), parent) {
            (Some((Entry::Folder(name), _)), Some(parent @ ("" | "/"))) if name == ".." => {
                parent.to_owned()
            }
            (Some((Entry::Folder(name), _)), Some(parent)) if name == ".." => format!("{parent}/"),
            (Some((Entry::Folder(name), _)), _) => format!("{folder}{name}/"),
            (Some((Entry::File(name), _)), _) => format!("{folder}{name}"),
            (None, _) => return,
        };
        self.field = Field::holding(&completed);
    }

    pub(super) fn key(&mut self, key: Key, workbench: &Workbench) -> Reply {
        if key.code == Code::Enter {
            return self.take(self.chosen, workbench);
        } else if key.code == Code::Tab {
            self.complete(self.chosen);
            self.list(workbench);
        } else if let Some(rows) = rows_moved(key, ROWS - 1) {
            self.chosen = moved(self.chosen, rows, self.rows.len());
        } else if self.field.key(key) {
            self.list(workbench);
        }
        Reply::Stay
    }

    pub(super) fn paste(&mut self, text: &str, workbench: &Workbench) {
        self.field.paste(text);
        self.list(workbench);
    }

    pub(super) fn take(&mut self, row: usize, workbench: &Workbench) -> Reply {
        self.complete(row);
        if let Some((Entry::File(_), _)) = self.rows.get(row) {
            return Reply::Answer(Answer::Text(self.field.text().to_owned()));
        }
        self.list(workbench);
        Reply::Stay
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, body: Rect) {
        let area = draw_box(canvas, body, &self.title, ROWS);
        self.field.draw(canvas, area, "Name:");
        draw_list(canvas, area, self.chosen, self.rows.len(), |row| {
            let (entry, remark) = &self.rows[row];
            let name = match entry {
                Entry::Folder(name) => (Role::Label, format!("{name}/")),
                Entry::File(name) => (Role::Text, name.clone()),
            };
            vec![name, (Role::Faint, format!("  {remark}"))]
        });
    }
}
