//! Help: the keys, the language's page of the manual, and the glossary.

use std::fmt::Write;

use ratatui::layout::Rect;

use super::parts::draw_box;
use super::reply::Reply;
use crate::ide::command::{COMMANDS, Command, Scope};
use crate::ide::intent::Target;
use crate::ide::keymap::Keymap;
use crate::ide::scene::{Canvas, Piece, Scene};
use crate::terminal::{Code, Key};
use crate::widget::{Role, draw_scrollbar, markdown, rows_moved};
use crate::workbench::Workbench;

/// The rows that a paging key moves, before the help has been drawn.
const UNMEASURED_HEIGHT: usize = 12;

const CONSOLE_KEYS: &str = "
### In Console

| Key | Does |
| --- | --- |
| `0`-`9`, `a`, `b` | Move that switch, running or not (`1`-`4` for sense keys) |
| the same with `Alt`, in Teletype | Move that switch without leaving the keyboard |
| arrows, `Space` | Choose any switch or key, and work it; so does a click |
| the letter before a key's name | Press that key of the panel |
";

/// The table of commands as Markdown. The manual's copy adds their names in `config.toml`.
pub fn keys_page(keymap: &Keymap, with_names: bool) -> String {
    let mut page = String::new();
    for scope in Scope::OUTSIDE_CLASS {
        let place =
            if scope == Scope::Anywhere { "Anywhere".to_owned() } else { format!("In {scope:?}") };
        let (name, rule) = if with_names { (" Name |", " --- |") } else { ("", "") };
        let _ = writeln!(
            page,
            "\n### {place}\n\n| Key | Command | Does |{name}\n| --- | --- | --- |{rule}"
        );
        for entry in COMMANDS.iter().filter(|entry| entry.scope == scope) {
            let keys: Vec<String> =
                keymap.keys(entry.command).map(|key| format!("`{key}`")).collect();
            let name = if with_names { format!(" `{}` |", entry.name) } else { String::new() };
            let _ = writeln!(
                page,
                "| {} | {} | {} |{name}",
                keys.join(" "),
                entry.title,
                entry.description
            );
        }
    }
    page + CONSOLE_KEYS
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Page {
    Keys,
    Language,
    Glossary,
}

const PAGES: [Page; 3] = [Page::Keys, Page::Language, Page::Glossary];
const GLOSSARY: &str = include_str!("../../../docs/glossary.md");

#[derive(Clone)]
pub struct Help {
    page: Page,
    /// The language's name and page, or those of a dialogue that has its own.
    subject: (&'static str, &'static str),
    top: usize,
    height: usize,
}

impl Help {
    /// A dialogue with a page of its own opens at that.
    pub fn new(workbench: &Workbench) -> Self {
        let about = workbench.project().language().about();
        let own = workbench.runner().session().dialogue().and_then(|dialogue| dialogue.help());
        let page = if own.is_some() { Page::Language } else { Page::Keys };
        Self {
            page,
            subject: own.unwrap_or((about.title, about.page)),
            top: 0,
            height: UNMEASURED_HEIGHT,
        }
    }

    pub const fn at_glossary(self) -> Self {
        Self { page: Page::Glossary, ..self }
    }

    pub(super) const fn turn_to(&mut self, tab: usize) -> Reply {
        self.page = PAGES[tab % PAGES.len()];
        self.top = 0;
        Reply::Stay
    }

    pub(super) fn key(&mut self, key: Key) -> Reply {
        let key = if key.text() == Some(' ') { Key::plain(Code::PageDown) } else { key };
        match key.code {
            Code::Char('q') | Code::Enter => Reply::Close,
            Code::Tab if key.held.shift => self.turn_to(self.page as usize + PAGES.len() - 1),
            Code::Left => self.turn_to(self.page as usize + PAGES.len() - 1),
            Code::Tab | Code::Right => self.turn_to(self.page as usize + 1),
            _ => {
                self.top = self
                    .top
                    .saturating_add_signed(rows_moved(key, self.height).unwrap_or_default());
                Reply::Stay
            }
        }
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, body: Rect, scene: Scene) {
        let (theme, (title, page)) = (canvas.theme(), self.subject);
        let area = draw_box(canvas, body, "Help", usize::from(body.height));
        let tabs = ["Keys", title, "Glossary"].into_iter().enumerate().map(|(index, name)| {
            let (role, text) = if index == self.page as usize {
                (Role::Key, format!(" [{name}] "))
            } else {
                (Role::Text, format!("  {name}  "))
            };
            Piece::new(theme.span(role, text), Target::Choice(index))
        });
        canvas.right(Rect { y: body.y, ..area }, &tabs.collect::<Vec<_>>());

        let keys = || {
            let (palette, table) =
                (scene.keymap.every_key(Command::Palette), keys_page(scene.keymap, false));
            format!(
                "`Tab` turns to the reference and faults of {title}, and then to the glossary. A command with no key is found by name with {palette}, and `Esc` goes back to Source from any pane.\n{table}"
            )
        };
        let text = match self.page {
            Page::Keys => keys(),
            Page::Language => page.to_owned(),
            Page::Glossary => GLOSSARY.to_owned(),
        };
        let rows = markdown::rows(theme, &text, area.width.into());
        self.height = area.height.into();
        self.top = self.top.min(rows.len().saturating_sub(self.height));
        canvas.lines(area, &rows[self.top..]);
        draw_scrollbar(canvas, Rect { width: area.width + 1, ..area }, self.top, rows.len());
    }
}
