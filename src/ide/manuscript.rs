//! A text being edited, and the file that it belongs in.

use std::cell::RefCell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::editor::{Cursor, Editor, Highlighter};
use crate::source::{Form, Span, Text, decode};
use crate::workspace::{Home, Recovery, Unsaved, Workspace, explain};

/// How long a change may go without reaching the recovery file.
const RECOVERY_DELAY: Duration = Duration::from_secs(1);

/// What was in the file when it was last read or written, in a few bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Fingerprint(u64);

impl Fingerprint {
    fn of(bytes: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        bytes.hash(&mut hasher);
        Self(hasher.finish())
    }
}

pub struct Manuscript {
    pub editor: Editor,
    /// Drawing changes only what it has cached.
    pub highlighter: RefCell<Highlighter>,
    pub name: String,
    pub path: Option<PathBuf>,
    pub form: Form,
    /// The text as the compilers see it, as of `revision`.
    text: Arc<Text>,
    revision: u64,
    saved: String,
    modified: bool,
    on_disk: Option<Fingerprint>,
    recovery: Option<Recovery>,
    recovery_due: Option<Instant>,
}

impl Manuscript {
    pub fn empty(name: &str, most_bytes: usize) -> Self {
        Self::holding(Editor::new("", most_bytes).unwrap_or_default(), name, String::new())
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

    pub const fn text(&self) -> &Arc<Text> {
        &self.text
    }

    pub const fn is_modified(&self) -> bool {
        self.modified
    }

    pub fn is(&self, text: &Arc<Text>) -> bool {
        Arc::ptr_eq(&self.text, text) || self.text.as_str() == text.as_str()
    }

    pub fn spot(&self, offset: usize) -> Cursor {
        self.text.place(offset).into()
    }

    pub fn cursor_offset(&self) -> usize {
        self.text.offset(self.editor.cursor().into())
    }

    pub fn cursor_line(&self) -> Span {
        self.text.line_span(self.editor.cursor().row + 1)
    }

    pub fn show(&mut self, span: Span) {
        self.editor.go_to(self.spot(span.start));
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
        let found = Self::open(workspace, path, self.editor.most_bytes)?;
        self.editor.rewrite(&self.editor.text(), &found.saved).map_err(|why| why.to_string())?;
        (self.saved, self.form, self.on_disk) = (found.saved, found.form, found.on_disk);
        self.modified = false;
        Ok(())
    }

    /// `bytes` are its text, spelt in its form.
    pub fn save(&mut self, workspace: &Workspace, path: &Path, bytes: &[u8]) -> io::Result<()> {
        workspace.store(path, bytes)?;
        (self.name, self.path) = (file_name(path), Some(path.to_owned()));
        (self.saved, self.modified) = (self.editor.text(), false);
        self.on_disk = Some(Fingerprint::of(bytes));
        self.let_go();
        Ok(())
    }

    pub const fn recovery_due(&self) -> Option<Instant> {
        self.recovery_due
    }

    /// Brings the recovery file up to date. It reads the editor itself, for use after a panic.
    pub fn keep_safe(
        &mut self,
        home: Option<&Home>,
        workspace: &Workspace,
        language: Option<&str>,
    ) -> io::Result<()> {
        self.recovery_due = None;
        let text = self.editor.text();
        if text == self.saved {
            self.let_go();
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

    /// Takes over a recovery file whose text it has been given.
    pub fn adopt(&mut self, recovery: Recovery) {
        self.let_go();
        self.recovery = Some(recovery);
    }

    /// Removes the recovery file: the text is saved, or its writer has let it go.
    pub fn let_go(&mut self) {
        self.recovery_due = None;
        if let Some(recovery) = self.recovery.take() {
            recovery.discard();
        }
    }
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}
