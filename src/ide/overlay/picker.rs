//! The file picker, for sources, tapes and paper alike.

use std::path::{Path, PathBuf, is_separator};

use ratatui::layout::Rect;

use super::Overlay;
use super::parts::{draw_box, draw_field, draw_list, edit_field};
use crate::ide::Ide;
use crate::ide::canvas::Canvas;
use crate::ide::list::{moved, rows_moved};
use crate::ide::theme::Role;
use crate::terminal::{Code, Key};
use crate::workspace::{Entry, Workspace, explain};

const ROWS: usize = 16;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Purpose {
    Read,
    /// With the name that is suggested.
    Write(String),
}

type Picked = Box<dyn FnOnce(&mut Ide, PathBuf) + Send>;

pub struct Picker {
    title: String,
    purpose: Purpose,
    /// A path. What follows its last separator narrows the list of that folder.
    typed: String,
    /// Each with a remark.
    rows: Vec<(Entry, String)>,
    chosen: usize,
    picked: Picked,
}

fn name_of(entry: &Entry) -> &str {
    let (Entry::Folder(name) | Entry::File(name)) = entry;
    name
}

impl Picker {
    fn split(&self) -> (&str, &str) {
        // A second separator starts again from the root, so that a whole path can just be typed.
        let path = self.typed.rfind("//").map_or(&*self.typed, |double| &self.typed[double + 1..]);
        path.split_at(path.rfind(is_separator).map_or(0, |last| last + 1))
    }

    fn list(&mut self, workspace: &Workspace) {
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
            (None, Purpose::Write(suggested)) => {
                rows.insert(0, new(if name.is_empty() { suggested } else { name }))
            }
            (None, Purpose::Read) if !name.is_empty() => rows.push(new(name)),
            (None, Purpose::Read) => {}
        }
        (self.rows, self.chosen) = (rows, 0);
    }

    /// Puts a row's name in the field.
    fn complete(&mut self, row: usize) {
        let folder = self.split().0;
        let parent =
            Path::new(folder).file_name().and(Path::new(folder).parent()).and_then(Path::to_str);
        self.typed = match (self.rows.get(row), parent) {
            (Some((Entry::Folder(name), _)), Some(parent @ ("" | "/"))) if name == ".." => {
                parent.to_owned()
            }
            (Some((Entry::Folder(name), _)), Some(parent)) if name == ".." => format!("{parent}/"),
            (Some((Entry::Folder(name), _)), _) => format!("{folder}{name}/"),
            (Some((Entry::File(name), _)), _) => format!("{folder}{name}"),
            (None, _) => return,
        };
    }

    pub(super) fn key(mut self, ide: &mut Ide, key: Key) {
        let chosen = self.chosen;
        match key.code {
            Code::Enter => return self.take(ide, chosen),
            Code::Tab => {
                self.complete(chosen);
                self.list(&ide.host.workspace);
            }
            _ if edit_field(&mut self.typed, key) => self.list(&ide.host.workspace),
            _ => {
                self.chosen = moved(
                    chosen,
                    rows_moved(key, ide.view.overlay_height).unwrap_or_default(),
                    self.rows.len(),
                )
            }
        }
        ide.overlay = Some(Overlay::Picker(self));
    }

    pub(super) fn take(mut self, ide: &mut Ide, row: usize) {
        self.complete(row);
        if let Some((Entry::File(_), _)) = self.rows.get(row) {
            return (self.picked)(ide, self.typed.into());
        }
        self.list(&ide.host.workspace);
        ide.overlay = Some(Overlay::Picker(self));
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, body: Rect) {
        let area = draw_box(canvas, body, &self.title, ROWS);
        draw_field(canvas, area, "Name:", &self.typed);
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

impl Ide {
    /// Starts in the source's own folder.
    pub(in crate::ide) fn pick(
        &mut self,
        title: &str,
        purpose: Purpose,
        picked: impl FnOnce(&mut Self, PathBuf) + Send + 'static,
    ) {
        let folder = self
            .source
            .path
            .as_deref()
            .and_then(Path::parent)
            .and_then(Path::to_str)
            .filter(|folder| !folder.is_empty());
        let typed = folder
            .map(|folder| format!("{}/", folder.trim_end_matches(is_separator)))
            .unwrap_or_default();
        let mut picker = Picker {
            title: title.to_owned(),
            purpose,
            typed,
            rows: Vec::new(),
            chosen: 0,
            picked: Box::new(picked),
        };
        picker.list(&self.host.workspace);
        self.overlay = Some(Overlay::Picker(picker));
    }
}
