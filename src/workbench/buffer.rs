//! A text being edited, and the file that it belongs in.

use std::cell::RefCell;
use std::io::{self, ErrorKind};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use super::fingerprint::Fingerprint;
use crate::editor::{Cursor, Editor, Highlighter, Roles, TooLarge};
use crate::language::About;
use crate::source::{Form, Span, Text, decode};
use crate::workspace::{Home, Recovery, Unsaved, Workspace, explain};

/// How long a change may go without reaching the recovery file.
const RECOVERY_DELAY: Duration = Duration::from_secs(1);

/// Tells a buffer from every other, whatever it is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BufferId(u64);

impl BufferId {
    fn fresh() -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        Self(MADE.fetch_add(1, Ordering::Relaxed))
    }
}

#[derive(Debug, thiserror::Error)]
pub enum SaveError {
    /// The file's encoding lacks a character of the text.
    #[error("{0}")]
    Encoding(String),
    #[error("{}", explain(.0))]
    Disk(#[from] io::Error),
}

pub struct Buffer {
    id: BufferId,
    editor: Editor,
    /// Drawing changes only what it has cached.
    highlighter: RefCell<Highlighter>,
    name: String,
    path: Option<PathBuf>,
    form: Form,
    /// The text as the compilers see it, as of `revision`.
    text: Arc<Text>,
    revision: u64,
    saved: String,
    modified: bool,
    /// What was in the file when it was last read or written.
    on_disk: Option<Fingerprint>,
    recovery: Option<Recovery>,
    recovery_due: Option<Instant>,
}

impl Buffer {
    pub fn empty(name: &str, most_bytes: usize) -> Self {
        Self::holding(Editor::empty(most_bytes), name, String::new())
    }

    /// A text that has no file yet, and is not worth asking about until it is changed.
    pub fn unfiled(name: &str, text: &str, most_bytes: usize) -> Result<Self, String> {
        let editor = Editor::new(text, most_bytes).map_err(|why| why.to_string())?;
        Ok(Self::holding(editor, name, text.to_owned()))
    }

    /// A file that is not there yet opens empty.
    pub fn open(workspace: &Workspace, path: &Path, most_bytes: usize) -> Result<Self, String> {
        let bytes = match workspace.load(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            read => Some(read.map_err(|error| explain(&error))?),
        };
        let (text, form) =
            decode(bytes.as_deref().unwrap_or_default()).map_err(|why| why.to_string())?;
        let on_disk = bytes.as_deref().map(Fingerprint::of);
        Ok(Self {
            path: Some(path.to_owned()),
            form,
            on_disk,
            ..Self::unfiled(&file_name(path), &text, most_bytes)?
        })
    }

    fn holding(editor: Editor, name: &str, saved: String) -> Self {
        Self {
            id: BufferId::fresh(),
            revision: editor.revision(),
            editor,
            highlighter: RefCell::default(),
            name: name.to_owned(),
            path: None,
            form: Form::default(),
            text: Arc::new(Text::new(saved.as_str())),
            saved,
            modified: false,
            on_disk: None,
            recovery: None,
            recovery_due: None,
        }
    }

    /// Says where the text belongs, without reading or writing that file.
    pub fn belonging_in(self, path: &Path) -> Self {
        Self { path: Some(path.to_owned()), ..self }
    }

    /// Renames a text that has no file yet.
    pub fn suggest_name(&mut self, name: String) {
        if self.path.is_none() {
            self.name = name;
        }
    }

    pub const fn id(&self) -> BufferId {
        self.id
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub const fn editor(&self) -> &Editor {
        &self.editor
    }

    pub const fn editor_mut(&mut self) -> &mut Editor {
        &mut self.editor
    }

    pub fn colour_as(&mut self, language: &'static About) {
        self.highlighter = Highlighter::new(language).into();
    }

    pub fn colours(&self, rows: Range<usize>) -> Vec<Roles> {
        self.highlighter.borrow_mut().colour(self.editor.lines(), rows)
    }

    /// Whether it has been drawn, and still lacks its colours.
    pub fn wants_colours(&self) -> bool {
        self.highlighter.borrow().is_wanted()
    }

    /// Says whether there were any to make.
    pub fn make_colours(&mut self) -> bool {
        self.highlighter.get_mut().build()
    }

    pub const fn text(&self) -> &Arc<Text> {
        &self.text
    }

    pub const fn is_modified(&self) -> bool {
        self.modified
    }

    pub fn is(&self, text: &Arc<Text>) -> bool {
        Arc::ptr_eq(&self.text, text) || self.text.as_str() == text.as_str()
    }

    pub fn place_of(&self, offset: usize) -> Cursor {
        self.text.place(offset).into()
    }

    pub fn cursor_offset(&self) -> usize {
        self.text.offset(self.editor.cursor().into())
    }

    pub fn cursor_line(&self) -> Span {
        self.text.line_span(self.editor.cursor().row + 1)
    }

    pub fn show(&mut self, span: Span) {
        self.editor.go_to(self.place_of(span.start));
    }

    /// As [`Self::show`], but the way back is remembered.
    pub fn jump_to(&mut self, span: Span) {
        self.editor.jump_to(self.place_of(span.start));
    }

    /// Catches up with the editor, and says whether the text had changed.
    pub fn refresh(&mut self, now: Instant) -> bool {
        if self.revision == self.editor.revision() {
            return false;
        }
        let text = self.editor.text();
        self.revision = self.editor.revision();
        self.modified = text != self.saved;
        self.text = Arc::new(Text::new(text));
        self.recovery_due.get_or_insert(now + RECOVERY_DELAY);
        true
    }

    /// Whether something else has written the file since it was read or saved here.
    pub fn changed_on_disk(&self, workspace: &Workspace) -> bool {
        let found = self.path.as_ref().and_then(|path| workspace.load(path).ok());
        found.is_some_and(|bytes| Some(Fingerprint::of(&bytes)) != self.on_disk)
    }

    /// Takes the text that is now on disk, as an edit that can be undone.
    pub fn revert(&mut self, workspace: &Workspace) -> Result<(), String> {
        let Some(path) = &self.path else { return Ok(()) };
        let found = Self::open(workspace, path, self.editor.most_bytes())?;
        self.editor.rewrite(&self.editor.text(), &found.saved).map_err(|why| why.to_string())?;
        self.saved = found.saved;
        self.form = found.form;
        self.on_disk = found.on_disk;
        self.modified = false;
        Ok(())
    }

    /// Writes the text to `path`, in the encoding and line ends that it came with.
    pub fn save(&mut self, workspace: &Workspace, path: &Path) -> Result<(), SaveError> {
        let text = self.editor.text();
        let bytes = self.form.encode(&text).map_err(|why| SaveError::Encoding(why.to_string()))?;
        workspace.store(path, &bytes)?;
        self.name = file_name(path);
        self.path = Some(path.to_owned());
        self.saved = text;
        self.modified = false;
        self.on_disk = Some(Fingerprint::of(&bytes));
        self.discard_recovery();
        Ok(())
    }

    pub fn use_utf8(&mut self) {
        self.form = self.form.in_utf8();
    }

    /// Saves with no question, and never over a file that it has not seen. Gives the path.
    pub fn save_unasked(&mut self, workspace: &Workspace) -> Result<PathBuf, SaveError> {
        let text = self.editor.text();
        let bytes = self.form.encode(&text).unwrap_or_else(|_| {
            self.use_utf8();
            self.form.encode(&text).unwrap_or_default()
        });
        let path = match &self.path {
            Some(path) if !self.changed_on_disk(workspace) => path.clone(),
            Some(path) => workspace.vacancy(path, &bytes),
            None => workspace.vacancy(Path::new(&self.name), &bytes),
        };
        self.save(workspace, &path).map(|()| path)
    }

    pub const fn recovery_due(&self) -> Option<Instant> {
        self.recovery_due
    }

    /// Brings the recovery file up to date. It reads the editor itself, for use after a panic.
    pub fn write_recovery(
        &mut self,
        home: Option<&Home>,
        workspace: &Workspace,
        language: Option<&str>,
    ) -> io::Result<()> {
        self.recovery_due = None;
        let text = self.editor.text();
        if text == self.saved {
            self.discard_recovery();
            return Ok(());
        }
        let home =
            home.ok_or_else(|| io::Error::other("there is no home folder; set RETRO8_HOME"))?;
        let recovery = match &self.recovery {
            Some(recovery) => recovery,
            None => self.recovery.insert(Recovery::create(home)?),
        };
        let file = self.path.as_ref().map(|path| workspace.identify(path));
        recovery.write(Unsaved {
            file,
            name: self.name.clone(),
            language: language.map(String::from),
            text,
        })
    }

    /// Takes the text of a recovery file as an edit, and that file as its own.
    pub fn restore(&mut self, recovery: Recovery, text: &str) -> Result<(), TooLarge> {
        self.editor.rewrite(&self.editor.text(), text)?;
        self.discard_recovery();
        self.recovery = Some(recovery);
        Ok(())
    }

    /// Removes the recovery file: the text is saved, or its writer does not want it.
    pub fn discard_recovery(&mut self) {
        self.recovery_due = None;
        if let Some(recovery) = self.recovery.take() {
            recovery.discard();
        }
    }
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
