//! What the IDE has only as a seat in a class: a hand to raise, banners, and saving unasked.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::time::Instant;

use ratatui::layout::{Margin, Rect};

use super::Ide;
use super::canvas::{Canvas, below};
use super::command::{Command, Scope};
use super::theme::{Role, Theme};
use crate::language::{self, Options};
use crate::session::Document;
use crate::terminal::Capabilities;
use crate::workspace::explain;

const MOST_BANNER_ROWS: usize = 4;

#[derive(Default)]
pub struct Seat {
    /// When it went up.
    hand: Option<Instant>,
    theme: Option<String>,
    company: Company,
    notice: Option<String>,
    handout: Option<PathBuf>,
}

/// What others are doing with the seat that its student should know of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Company {
    #[default]
    Alone,
    Shown,
    TeacherTyping,
}

/// How a seat stands, for the roster and to take it up again.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    pub name: String,
    pub path: Option<PathBuf>,
    pub is_modified: bool,
    pub faults: usize,
    pub state: &'static str,
    pub hand: Option<Instant>,
    pub theme: Option<String>,
}

impl Ide {
    /// Makes this a seat, open on the first of `files` that can be opened.
    pub fn take_seat(&mut self, theme: Option<String>, files: impl IntoIterator<Item = PathBuf>) {
        let named = |name| Theme::named(name, self.host.home.as_ref()).ok().flatten();
        if let Some(chosen) = theme.as_deref().and_then(named) {
            self.settings.theme = chosen;
        }
        self.seat = Some(Seat { theme, ..Seat::default() });
        let trouble = self.message.take();
        let opens =
            |path: PathBuf| self.host.workspace.exists(&path) && self.open_by_name(&path).is_ok();
        if !files.into_iter().any(opens) {
            self.welcome();
        } else if self.overlay.is_none() && !self.offer_any_recovery() {
            let [run, hand] = [Command::Run, Command::Hand].map(|command| self.advice(command));
            self.say(format!("{run} runs it. {hand} calls the teacher."));
        }
        if let Some((_, why)) = trouble {
            self.complain(why);
        }
    }

    /// A terminal's look, with what the configuration says of it.
    pub fn configured(&self, look: Capabilities) -> Capabilities {
        self.settings.look(look)
    }

    /// The student has come back at another terminal.
    pub fn move_to(&mut self, look: Capabilities) {
        self.view.look = self.configured(look);
    }

    fn open_by_name(&mut self, path: &Path) -> Result<(), String> {
        let language = language::for_file(&path.to_string_lossy());
        self.open(path, language.ok_or("it is no program")?, Options::default())
    }

    pub fn summary(&self) -> Summary {
        Summary {
            name: self.source.name.clone(),
            path: self.source.path.clone(),
            is_modified: self.has_unsaved_text(),
            faults: self.faults().iter().filter(|listed| listed.fault.is_error()).count(),
            state: self.status_word(),
            hand: self.seat.as_ref().and_then(|seat| seat.hand),
            theme: self.seat.as_ref().and_then(|seat| seat.theme.clone()),
        }
    }

    /// Saves every changed text without a question, and never over a file that it has not seen.
    /// What cannot be saved goes to a recovery file; only if that fails too is there an error.
    pub fn save_all(&mut self) -> Result<(), String> {
        for document in self.documents() {
            if self.manuscript(document).is_modified() {
                self.save_unasked(document);
            }
        }
        self.keep_safe()
    }

    fn save_unasked(&mut self, document: Document) {
        let workspace = self.host.workspace.clone();
        let manuscript = self.manuscript_mut(document);
        let text = manuscript.editor.text();
        let bytes = manuscript.form.encode(&text).unwrap_or_else(|_| text.into_bytes());
        let path = match &manuscript.path {
            Some(path) if !manuscript.changed_on_disk(&workspace) => path.clone(),
            Some(path) => workspace.vacancy(path, &bytes),
            None => workspace.vacancy(Path::new(&manuscript.name), &bytes),
        };
        match manuscript.save(&workspace, &path, &bytes) {
            Ok(()) => self.say(format!("Saved {} for you.", path.display())),
            Err(error) => self.complain(format!("Not saved: {}.", explain(&error))),
        }
    }

    /// Takes up what has been written to the open files from outside, unless they are being edited.
    pub fn follow_files(&mut self) {
        let workspace = self.host.workspace.clone();
        for document in self.documents() {
            let is_tape = document == Document::Source && self.tape.is_some();
            let manuscript = self.manuscript_mut(document);
            if !is_tape && !manuscript.is_modified() && manuscript.changed_on_disk(&workspace) {
                let name = manuscript.name.clone();
                match manuscript.revert(&workspace) {
                    Ok(()) => self.say(format!("Loaded the new {name}.")),
                    Err(why) => self.complain(format!("Cannot load the new {name}: {why}.")),
                }
            }
        }
        self.catch_up();
    }

    fn change_seat(&mut self, change: impl FnOnce(&mut Seat)) {
        self.seat.as_mut().map(change);
        self.needs_drawing = true;
    }

    pub fn keep_company(&mut self, company: Company) {
        if self.seat.as_ref().is_some_and(|seat| seat.company != company) {
            self.change_seat(|seat| seat.company = company);
        }
    }

    /// Unlike a message it stays through typing, until [`Self::take_down_notice`].
    pub fn post_notice(&mut self, words: &str) {
        self.change_seat(|seat| seat.notice = Some(format!("{words}  (Esc clears this.)")));
    }

    /// Says whether there was one.
    pub fn take_down_notice(&mut self) -> bool {
        self.needs_drawing = true;
        self.seat.as_mut().and_then(|seat| seat.notice.take()).is_some()
    }

    /// A question would be answered by whatever the student was typing, so it is only a notice.
    pub fn announce_handout(&mut self, path: PathBuf) {
        let (name, advice) = (path.display(), self.advice(Command::Handout));
        self.post_notice(&format!("New handout: {name}. {advice} opens it."));
        self.change_seat(|seat| seat.handout = Some(path));
    }

    pub(super) fn open_handout(&mut self) {
        let Some(path) = self.seat.as_ref().and_then(|seat| seat.handout.clone()) else {
            return self.perform(Command::Open);
        };
        self.take_down_notice();
        self.guard(move |ide| {
            if let Err(why) = ide.open_by_name(&path) {
                ide.complain(format!("Cannot open {}: {why}.", path.display()));
            }
        });
    }

    pub(super) fn move_hand(&mut self) {
        let now = self.now;
        self.change_seat(|seat| seat.hand = seat.hand.xor(Some(now)));
    }

    pub fn lower_hand(&mut self) {
        self.change_seat(|seat| seat.hand = None);
    }

    /// A student cannot write `config.toml`, so the seat remembers.
    pub(super) fn keep_theme(&mut self, name: &str) {
        match &mut self.seat {
            Some(seat) => seat.theme = Some(name.to_owned()),
            None => self.say(format!("To keep it, put theme = \"{name}\" in config.toml.")),
        }
    }

    pub(super) fn has_scope(&self, scope: Scope) -> bool {
        scope != Scope::Class || self.seat.is_some()
    }

    /// `words` without where the server keeps things, which is no business of a student's.
    pub(super) fn discreet(&self, words: String) -> String {
        let Some(home) = self.host.home.as_ref().filter(|_| self.seat.is_some()) else {
            return words;
        };
        [&home.state, &home.configuration].into_iter().fold(words, |words, folder| {
            words.replace(&format!("{}{MAIN_SEPARATOR}", folder.display()), "")
        })
    }

    /// Draws them at the top of `body`, and gives what is left of it.
    pub(super) fn draw_banners(&self, canvas: &mut Canvas, body: Rect) -> Rect {
        let Some(seat) = &self.seat else { return body };
        let company = match seat.company {
            Company::Alone => None,
            Company::Shown => Some("This screen is being shown to the class."),
            Company::TeacherTyping => Some("The teacher has the keyboard."),
        };
        let banners = [company, seat.notice.as_deref(), seat.hand.map(|_| "Your hand is up.")];
        let wrapped =
            |words| canvas.theme.wrapped(Role::Current, words, usize::from(body.width) - 2, 0);
        let rows: Vec<_> =
            banners.into_iter().flatten().flat_map(wrapped).take(MOST_BANNER_ROWS).collect();
        let area = Rect { height: rows.len() as u16, ..body };
        canvas.fill(area, Role::Current);
        canvas.rows(area.inner(Margin::new(1, 0)), &rows);
        below(body, rows.len())
    }
}

/// A watcher's own keys are not the seat's, so its caption covers the bottom line.
pub fn draw_caption(canvas: &mut Canvas, area: Rect) {
    if let Some(caption) = &canvas.view.caption {
        let row = [canvas.theme.piece(Role::Bar, format!(" {caption}"))];
        let foot = below(area, usize::from(area.height).saturating_sub(1));
        canvas.fill(foot, Role::Bar);
        canvas.row(foot, 0, &row);
    }
}
