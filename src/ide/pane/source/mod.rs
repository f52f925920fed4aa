//! The Source pane, and a translator's Input.

mod line;

use std::ops::Range;

use line::{Mark, glyphs, screen_column, styled};
use ratatui::layout::{Position, Rect};
use ratatui::style::Modifier;
use tui_textarea::CursorMove;

use super::Pane;
use crate::ide::Ide;
use crate::ide::canvas::{Canvas, Row, Target, Viewport, width};
use crate::ide::command::Command;
use crate::ide::editor::{Cursor, Editor, TooLarge};
use crate::ide::theme::{Role, Theme};
use crate::session::Document;
use crate::source::{Severity, Span};
use crate::terminal::{Code, Key};

impl Viewport {
    /// Brings the cursor into view if it has moved. After a long jump it goes to the middle.
    fn follow(&mut self, editor: &Editor, area: Rect) {
        let now = Some((editor.attention(), area.height));
        let (height, width) = (usize::from(area.height).max(1), usize::from(area.width).max(1));
        if std::mem::replace(&mut self.followed, now) != now {
            let (row, column) = (editor.cursor().row, screen_column(editor, editor.cursor()));
            let margin = usize::from(height > 2);
            let nearest = self
                .top
                .clamp((row + margin + 1).saturating_sub(height), row.saturating_sub(margin));
            self.top = if nearest.abs_diff(self.top) > height {
                row.saturating_sub(height / 2)
            } else {
                nearest
            };
            if column < self.left || column >= self.left + width {
                self.left = if column < width { 0 } else { column - width / 2 };
            }
            self.top = self.top.min(editor.lines().len().saturating_sub(height));
        }
        self.top = self.top.min(editor.lines().len() - 1);
    }
}

impl Ide {
    /// Changes the focused text, if it may be changed.
    pub(in crate::ide) fn edit(
        &mut self,
        change: impl FnOnce(&mut Editor) -> Result<(), TooLarge>,
    ) {
        let document = self.document();
        if document == Document::Source && self.tape.is_some() {
            self.say("This is the disassembly of a binary tape, and cannot be edited.");
        } else if document == Document::Source && self.dictated.is_some() {
            self.say(format!(
                "The on-line session has the source; {} leaves it.",
                self.advice(Command::Stop)
            ));
        } else if let Err(why) = change(&mut self.manuscript_mut(document).editor) {
            self.complain(format!("Not done: {why}."));
        }
    }

    pub(in crate::ide) fn source_key(&mut self, key: Key) {
        let by_word = key.held.control || key.held.alt;
        let (back, forward) = if by_word {
            (CursorMove::WordBack, CursorMove::WordForward)
        } else {
            (CursorMove::Back, CursorMove::Forward)
        };
        match (key.text(), key.code) {
            (Some(character), _) => self.edit(|editor| editor.type_character(character)),
            (_, Code::Enter) => self.edit(Editor::new_line),
            (_, Code::Tab) if !key.held.shift => self.edit(Editor::tab),
            (_, Code::Backspace) => self.edit(|editor| editor.erase(back)),
            (_, Code::Delete) => self.edit(|editor| editor.erase(forward)),
            _ => {
                let page = self.view.page(self.panes.focus);
                self.manuscript_mut(self.document()).editor.move_by(key, page);
            }
        }
    }

    pub(in crate::ide) fn scroll_text(&mut self, document: Document, rows: isize) {
        let viewport = self.view.viewport_mut(document);
        viewport.top = viewport.top.saturating_add_signed(rows);
    }

    /// The place in a text that is drawn nearest to `at`.
    pub(in crate::ide) fn spot_at(&self, document: Document, at: Position) -> Cursor {
        let (area, viewport) =
            (self.view.area_of(Target::Text(document)), self.view.viewport(document));
        let editor = &self.manuscript(document).editor;
        let row = (viewport.top + usize::from(at.y))
            .saturating_sub(area.y.into())
            .min(editor.lines().len() - 1);
        let wanted = viewport.left + usize::from(at.x.saturating_sub(area.x));
        Cursor {
            row,
            column: glyphs(editor.line(row))
                .take_while(|glyph| glyph.columns.end <= wanted)
                .count(),
        }
    }

    pub(super) fn text_remark(&self, document: Document) -> String {
        let manuscript = self.manuscript(document);
        let Cursor { row, column } = manuscript.editor.cursor();
        let place = format!("{}:{}", row + 1, column + 1);
        match document {
            Document::Source => place,
            Document::Input => format!(
                "{}{}  {place}",
                manuscript.name,
                if manuscript.is_modified() { " *" } else { "" }
            ),
        }
    }

    pub(super) fn draw_text(&self, canvas: &mut Canvas, document: Document, area: Rect) {
        let (manuscript, theme) = (self.manuscript(document), canvas.theme);
        let editor = &manuscript.editor;
        let profiled = self.panes.profile_shown && document == Document::Source;
        let shares = profiled
            .then(|| self.run_of(document).map(|_| self.session.profile()).unwrap_or_default());
        let digits = editor.lines().len().to_string().len().max(3);
        let gutter = |row: usize, sign: Option<(char, Role)>| -> Row {
            let share = shares.as_ref().map(|shares| {
                shares.get(&(row + 1)).map_or(" ".repeat(5), |&share| percentage(share))
            });
            let (sign, role) = sign.unwrap_or((' ', Role::Text));
            vec![
                theme.piece(Role::Fault, if editor.breakpoints.contains(&row) { "●" } else { " " }),
                theme.piece(Role::Warning, share.unwrap_or_default()),
                theme.piece(Role::Faint, format!("{:digits$} ", row + 1)),
                theme.piece(role, format!("{sign} ")),
            ]
        };
        let margin = (width(&gutter(0, None)) as u16).min(area.width);
        let text_area = Rect { x: area.x + margin, width: area.width - margin, ..area };
        canvas.view.viewport_mut(document).follow(editor, text_area);
        let viewport = canvas.view.viewport(document);
        canvas.target(text_area, Target::Text(document));

        let rows = viewport.top..editor.lines().len().min(viewport.top + usize::from(area.height));
        let columns = viewport.left..viewport.left + usize::from(text_area.width);
        let marks = self.marks(document, &rows, theme);
        let colours = manuscript.highlighter.borrow_mut().colour(editor.lines(), rows.clone());
        for ((row, index), screen_row) in rows.zip(0..).zip(area.rows()) {
            let sign = marks
                .iter()
                .rev()
                .filter(|mark| mark.spots.start.row == row)
                .find_map(|mark| mark.sign);
            canvas.row(screen_row, 0, &gutter(row, sign));
            if document == Document::Source {
                canvas.target(Rect { width: margin, ..screen_row }, Target::Gutter(row));
            }
            let roles = colours.get(index).map_or(&[][..], Vec::as_slice);
            canvas.row(
                text_area,
                index,
                &styled(theme, editor.line(row), row, &columns, roles, &marks),
            );
            // The border itself says that the line goes on.
            if glyphs(editor.line(row).trim_end()).any(|glyph| glyph.columns.start > columns.end) {
                canvas.row(
                    Rect { x: area.right(), width: 1, ..screen_row },
                    0,
                    &[theme.piece(Role::Faint, "▸")],
                );
            }
        }

        let cursor = editor.cursor();
        let offset = |far: usize, near: usize| u16::try_from(far.checked_sub(near)?).ok();
        let at = offset(screen_column(editor, cursor), viewport.left)
            .zip(offset(cursor.row, viewport.top));
        let at = at.map(|(x, y)| {
            Position::new(text_area.x.saturating_add(x), text_area.y.saturating_add(y))
        });
        if self.panes.focus == Pane::of(document) {
            canvas.frame.cursor = at.filter(|&at| text_area.contains(at));
        }
    }

    /// From the back to the front: warnings, errors, the statement reached, the selection.
    fn marks(&self, document: Document, rows: &Range<usize>, theme: &Theme) -> Vec<Mark> {
        let manuscript = self.manuscript(document);
        let shown =
            manuscript.text().line_span(rows.start + 1).to(manuscript.text().line_span(rows.end));
        let mark = |span: Span, style, sign| {
            let (start, end) = (manuscript.spot(span.start), manuscript.spot(span.end));
            Mark {
                spots: start..end.max(Cursor { column: start.column + 1, ..start }),
                style,
                sign: Some(sign),
            }
        };
        let mut faults = self.faults();
        faults.retain(|listed| {
            listed.document == Some(document)
                && listed.fault.span.start <= shown.end
                && listed.fault.span.end >= shown.start
        });
        faults.sort_by_key(|listed| listed.fault.is_error());
        let faulty = faults.iter().map(|listed| {
            let sign = match listed.fault.severity {
                Severity::Error => ('✗', Role::Fault),
                Severity::Warning => ('!', Role::Warning),
            };
            mark(listed.fault.span, theme[sign.1].add_modifier(Modifier::UNDERLINED), sign)
        });
        let reached = self.reached(document).map(|span| {
            mark(span, theme[Role::Current].remove_modifier(Modifier::DIM), ('▶', Role::Key))
        });
        let selection = manuscript.editor.selection().map(|(from, to)| Mark {
            spots: from..to,
            style: theme[Role::Selection],
            sign: None,
        });
        faulty.chain(reached).chain(selection).collect()
    }
}

fn percentage(share: f64) -> String {
    if share < 0.005 { " <1% ".to_owned() } else { format!("{:3.0}% ", share * 100.0) }
}
