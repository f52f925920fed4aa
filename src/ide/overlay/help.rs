//! Help: the keys, and the language's page of the manual.

use std::fmt::Write;

use ratatui::layout::Rect;

use super::Overlay;
use super::parts::draw_box;
use crate::ide::canvas::{Canvas, Row, Target};
use crate::ide::command::{COMMANDS, Command, Scope};
use crate::ide::keymap::Keymap;
use crate::ide::list::{moved, rows_moved};
use crate::ide::theme::Role;
use crate::ide::{Ide, markdown};
use crate::terminal::{Code, Key};

/// The rows that a paging key moves, at the least, before the help has been drawn.
const UNMEASURED_HEIGHT: usize = 12;

const CONSOLE_KEYS: &str = "
### In Console

| Key | Does |
| --- | --- |
| `0`-`9`, `a`, `b` | Move that switch, running or not (`1`-`4` for sense keys) |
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
}

#[derive(Clone, Copy)]
pub struct Help {
    page: Page,
    top: usize,
}

impl Help {
    const fn at(page: Page) -> Self {
        Self { page, top: 0 }
    }

    pub(super) const fn at_tab(index: usize) -> Self {
        Self::at(if index == 0 { Page::Keys } else { Page::Language })
    }

    pub(super) fn key(mut self, ide: &mut Ide, key: Key) {
        // Keys may come faster than frames, and then this page has not been measured yet.
        let (height, length) = if ide.needs_drawing {
            (ide.view.overlay_height.max(UNMEASURED_HEIGHT), usize::MAX / 2)
        } else {
            (ide.view.overlay_height, ide.view.help_length)
        };
        let key = if key.text() == Some(' ') { Key::plain(Code::PageDown) } else { key };
        match key.code {
            Code::Char('q') | Code::Enter => return,
            Code::Tab | Code::Left | Code::Right => {
                self = Self::at(if self.page == Page::Keys { Page::Language } else { Page::Keys });
            }
            _ => {
                let rows = rows_moved(key, height).unwrap_or_default();
                self.top = moved(self.top, rows, length.saturating_sub(height) + 1);
            }
        }
        ide.overlay = Some(Overlay::Help(self));
    }

    pub(super) fn draw(self, ide: &Ide, canvas: &mut Canvas, body: Rect) {
        let (theme, about) = (canvas.theme, ide.language.about());
        let (title, page) = ide.dialogue_help().unwrap_or((about.title, about.page));
        let area = draw_box(canvas, body, "Help", usize::from(body.height));
        let tabs = ["Keys", title].into_iter().enumerate().map(|(index, name)| {
            let (role, text) = if index == self.page as usize {
                (Role::Key, format!(" [{name}] "))
            } else {
                (Role::Text, format!("  {name}  "))
            };
            theme.piece(role, text).to(Target::Choice(index))
        });
        canvas.right(Rect { y: body.y, ..area }, &tabs.collect::<Row>());

        let keys = || {
            let (palette, table) =
                (ide.advice(Command::Palette), keys_page(&ide.settings.keymap, false));
            format!(
                "`Tab` turns to the reference and faults of {title}. A command with no key is found by name with `{palette}`, and `Esc` goes back to Source from any pane.\n{table}"
            )
        };
        let text = if self.page == Page::Keys { keys() } else { page.to_owned() };
        let rows = markdown::rows(theme, &text, area.width.into());
        (canvas.view.overlay_height, canvas.view.help_length) = (area.height.into(), rows.len());
        canvas.rows(
            area,
            rows.iter().skip(self.top.min(rows.len().saturating_sub(area.height.into()))),
        );
    }
}

impl Ide {
    /// A dialogue with a page of its own opens at that.
    pub(in crate::ide) fn offer_help(&mut self) {
        let page = if self.dialogue_help().is_some() { Page::Language } else { Page::Keys };
        self.overlay = Some(Overlay::Help(Help::at(page)));
    }
}
