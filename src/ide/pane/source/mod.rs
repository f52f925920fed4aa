//! The Source pane, and a translator's Input.

mod line;
mod notes;
mod viewport;

use std::collections::HashMap;
use std::ops::Range;

use line::{Mark, glyphs, screen_column, styled};
use ratatui::layout::{Position, Rect};
use ratatui::style::Modifier;
use ratatui::text::Line;
use viewport::Viewport;

use super::interface::{Pane, page, plain_remark};
use crate::editor::{Breakpoint, Cursor, Motion, Selection};
use crate::ide::command::Command;
use crate::ide::intent::{Edit, Intent, PaneId, Target};
use crate::ide::scene::{Canvas, Hint, Piece, Scene};
use crate::session::Document;
use crate::source::{Severity, Span, Text};
use crate::terminal::{Code, Key};
use crate::widget::{Role, Theme, draw_scrollbar, fitted};
use crate::workbench::{Buffer, BufferId};

#[derive(Clone)]
pub struct Source {
    document: Document,
    /// Each text keeps its own place.
    viewports: HashMap<BufferId, Viewport>,
    /// Where the text was last drawn, without its gutter.
    area: Rect,
    shows_profile: bool,
}

impl Source {
    pub fn new(document: Document) -> Self {
        Self { document, viewports: HashMap::new(), area: Rect::ZERO, shows_profile: false }
    }

    /// Says whether the profile now shows.
    pub const fn toggle_profile(&mut self) -> bool {
        self.shows_profile = !self.shows_profile;
        self.shows_profile
    }

    fn buffer<'a>(&self, scene: Scene<'a>) -> &'a Buffer {
        scene.project().buffer(self.document)
    }

    fn viewport(&mut self, scene: Scene) -> &mut Viewport {
        let (projects, document) = (scene.workbench.projects(), self.document);
        self.viewports.retain(|&id, _| projects.iter().any(|it| it.buffer(document).id() == id));
        self.viewports.entry(self.buffer(scene).id()).or_default()
    }

    /// The place in the text that is drawn nearest to `at`.
    fn place_at(&mut self, at: Position, scene: Scene) -> Motion {
        let (viewport, editor) = (*self.viewport(scene), self.buffer(scene).editor());
        let row = (viewport.top + usize::from(at.y)).saturating_sub(self.area.y.into());
        let row = row.min(editor.lines().len() - 1);
        let wanted = viewport.left + usize::from(at.x.saturating_sub(self.area.x));
        let column =
            glyphs(editor.line(row)).take_while(|glyph| glyph.columns.end <= wanted).count();
        Motion::To(Cursor { row, column })
    }

    fn motion(&self, key: Key) -> Option<Motion> {
        let page = page(self.area).cast_signed();
        Some(match (key.code, key.held.control || key.held.alt) {
            (Code::Left | Code::Backspace, false) => Motion::Left,
            (Code::Right | Code::Delete, false) => Motion::Right,
            (Code::Left | Code::Backspace, true) => Motion::WordLeft,
            (Code::Right | Code::Delete, true) => Motion::WordRight,
            // What the terminals of macOS send for Option with an arrow.
            (Code::Char('b'), _) if key.held.alt => Motion::WordLeft,
            (Code::Char('f'), _) if key.held.alt => Motion::WordRight,
            (Code::Up, _) => Motion::Lines(-1),
            (Code::Down, _) => Motion::Lines(1),
            (Code::PageUp, _) => Motion::Lines(-page),
            (Code::PageDown, _) => Motion::Lines(page),
            (Code::Home, false) => Motion::LineStart,
            (Code::End, false) => Motion::LineEnd,
            (Code::Home, true) => Motion::Top,
            (Code::End, true) => Motion::Bottom,
            (Code::Esc, _) => Motion::Stay,
            _ => return None,
        })
    }

    /// From the back to the front: warnings, errors, the statement reached, the selection.
    fn marks(&self, rows: &Range<usize>, theme: &Theme, scene: Scene) -> Vec<Mark> {
        let buffer = self.buffer(scene);
        let mark = |text: &Text, span: Span, style, sign| {
            let [start, end] =
                [span.start, span.end].map(|offset| Cursor::from(text.place(offset)));
            Mark {
                range: start..end.max(Cursor { column: start.column + 1, ..start }),
                style,
                sign: Some(sign),
            }
        };
        let mut faults = scene.workbench.faults();
        faults.retain(|listed| {
            let shown = listed.text.line_span(rows.start + 1).to(listed.text.line_span(rows.end));
            let span = listed.fault.span;
            listed.document == Some(self.document)
                && span.start <= shown.end
                && span.end >= shown.start
        });
        faults.sort_by_key(|listed| listed.fault.is_error());
        let faulty = faults.iter().map(|listed| {
            let sign = match listed.fault.severity {
                Severity::Error => ('✗', Role::Fault),
                Severity::Warning => ('!', Role::Warning),
            };
            mark(
                listed.text,
                listed.fault.span,
                theme[sign.1].add_modifier(Modifier::UNDERLINED),
                sign,
            )
        });
        let reached = scene.workbench.reached(self.document).map(|span| {
            mark(
                buffer.text(),
                span,
                theme[Role::Current].remove_modifier(Modifier::DIM),
                ('▶', Role::Key),
            )
        });
        let selection = buffer.editor().selection().map(|(from, to)| Mark {
            range: from..to,
            style: theme[Role::Selection],
            sign: None,
        });
        faulty.chain(reached).chain(selection).collect()
    }
}

impl Pane for Source {
    fn key(&mut self, key: Key, _: Scene) -> Option<Intent> {
        let selection = if key.held.shift { Selection::Extend } else { Selection::Drop };
        Some(Intent::Edit(match (key.text(), key.code) {
            (Some(character), _) => Edit::Type(character),
            (_, Code::Enter) => Edit::NewLine,
            (_, Code::Tab) if key.held.shift => return Some(Intent::Command(Command::Outdent)),
            (_, Code::Tab) => Edit::Tab,
            (_, Code::Backspace | Code::Delete) => Edit::Erase(self.motion(key)?),
            _ => return Some(Intent::Move(self.motion(key)?, selection)),
        }))
    }

    fn paste(&mut self, text: &str) -> Intent {
        Intent::Edit(Edit::Insert(text.to_owned()))
    }

    fn click(&mut self, target: Target, at: Position, scene: Scene) -> Option<Intent> {
        match target {
            Target::Text => Some(Intent::Move(self.place_at(at, scene), Selection::Drop)),
            Target::Gutter(row) => Some(Intent::ToggleBreakpoint(row)),
            _ => None,
        }
    }

    fn drag(&mut self, at: Position, scene: Scene) -> Option<Intent> {
        Some(Intent::Move(self.place_at(at, scene), Selection::Extend))
    }

    fn scroll(&mut self, rows: isize, scene: Scene) -> Option<Intent> {
        let viewport = self.viewport(scene);
        viewport.top = viewport.top.saturating_add_signed(rows);
        None
    }

    fn hints(&self, _: Scene) -> Vec<Hint> {
        vec![Hint::Command(Command::Save, "Save")]
    }

    fn remark(&self, theme: &Theme, _: usize, scene: Scene) -> Vec<Piece> {
        let buffer = self.buffer(scene);
        let Cursor { row, column } = buffer.editor().cursor();
        let name = match self.document {
            Document::Source => String::new(),
            Document::Input => {
                format!("{}{}  ", buffer.name(), if buffer.is_modified() { " *" } else { "" })
            }
        };
        plain_remark(theme, &format!("{name}{}:{}", row + 1, column + 1))
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: Scene) {
        let document = self.document;
        let (buffer, theme) = (self.buffer(scene), canvas.theme());
        let editor = buffer.editor();

        let shares = self.shows_profile.then(|| {
            scene.workbench.run_of(document).map(|_| scene.session().profile()).unwrap_or_default()
        });
        let digits = editor.lines().len().to_string().len().max(3);
        let gutter = |row: usize, sign: Option<(char, Role)>| -> Line {
            let share = shares.as_ref().map(|shares| {
                shares.get(&(row + 1)).map_or(" ".repeat(5), |&share| percentage(share))
            });
            let (sign, role) = sign.unwrap_or((' ', Role::Text));
            Line::from(vec![
                theme.span(Role::Fault, editor.breakpoints().get(row).map_or(" ", breakpoint_sign)),
                theme.span(Role::Warning, share.unwrap_or_default()),
                theme.span(
                    if row == editor.cursor().row { Role::Text } else { Role::Faint },
                    format!("{:digits$} ", row + 1),
                ),
                theme.span(role, format!("{sign} ")),
            ])
        };
        let margin = (gutter(0, None).width() as u16).min(area.width);
        let text_area = Rect { x: area.x + margin, width: area.width - margin, ..area };
        self.area = text_area;
        let reached = scene.workbench.reached(document).map(|span| buffer.place_of(span.start).row);
        self.viewport(scene).follow(editor, reached, text_area);
        let viewport = *self.viewport(scene);
        canvas.target(text_area, Target::Text);

        let rows = viewport.top..editor.lines().len().min(viewport.top + usize::from(area.height));
        let columns = viewport.left..viewport.left + usize::from(text_area.width);
        let marks = self.marks(&rows, theme, scene);
        let colours = buffer.colours(rows.clone());
        draw_scrollbar(canvas, area, viewport.top, editor.lines().len());
        for ((row, index), screen_row) in rows.zip(0..).zip(area.rows()) {
            let sign = marks
                .iter()
                .rev()
                .filter(|mark| mark.range.start.row == row)
                .find_map(|mark| mark.sign);
            canvas.line(screen_row, &gutter(row, sign));
            if document == Document::Source {
                canvas.target(Rect { width: margin, ..screen_row }, Target::Gutter(row));
            }
            let roles = colours.get(index).map_or(&[][..], Vec::as_slice);
            canvas.line(
                Rect { y: screen_row.y, ..text_area },
                &styled(theme, editor.line(row), row, &columns, roles, &marks),
            );
            // The border itself says that the line goes on.
            if glyphs(editor.line(row).trim_end()).any(|glyph| glyph.columns.start > columns.end) {
                canvas.span(
                    Rect { x: area.right(), width: 1, ..screen_row },
                    &theme.span(Role::Faint, "▸"),
                );
            }
        }

        if document == Document::Source {
            for (row, note) in
                notes::comments(theme, scene).into_iter().chain(notes::values(theme, scene))
            {
                let place = row.checked_sub(viewport.top).and_then(|row| text_area.rows().nth(row));
                let end = glyphs(editor.line(row).trim_end()).last().map_or(0, |it| it.columns.end);
                let room = columns.end.saturating_sub(end + 2).min(columns.len().saturating_sub(1));
                if let Some(place) = place.filter(|_| room > 2) {
                    let note = fitted(note, room);
                    let width = (note.width() as u16).min(room as u16);
                    canvas.line(Rect { x: place.right() - 1 - width, width, ..place }, &note);
                }
            }
        }

        let cursor = editor.cursor();
        let offset = |far: usize, near: usize| u16::try_from(far.checked_sub(near)?).ok();
        let at = offset(screen_column(editor, cursor), viewport.left)
            .zip(offset(cursor.row, viewport.top));
        let at = at.map(|(x, y)| {
            Position::new(text_area.x.saturating_add(x), text_area.y.saturating_add(y))
        });
        if scene.focus == PaneId::of(document) {
            canvas.set_cursor(at.filter(|&at| text_area.contains(at)));
        }
    }
}

pub fn breakpoint_sign(breakpoint: &Breakpoint) -> &'static str {
    if *breakpoint == Breakpoint::default() { "●" } else { "◐" }
}

fn percentage(share: f64) -> String {
    if share < 0.005 { " <1% ".to_owned() } else { format!("{:3.0}% ", share * 100.0) }
}
