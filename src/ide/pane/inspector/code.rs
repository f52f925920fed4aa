//! Object code with its names: the orders at the cursor or the machine, and the listing.

use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Span};

use super::sheet::Sheet;
use crate::ide::intent::Intent;
use crate::ide::pane::interface::{Pane, page};
use crate::ide::scene::{Canvas, Hint, Scene};
use crate::language::{NamedOrder, Run};
use crate::machine::Shape;
use crate::session::{Document, Status};
use crate::source::{Address, Text};
use crate::terminal::Key;
use crate::widget::{Role, Theme, fitted, rows_moved};

/// Of a run-time routine: the orders that are shown before the next, and in all.
const LOOK_BACK: u32 = 3;
const LOOK_ROUND: u32 = 40;
/// The rows that are made ready to be scrolled to, and the lines that are searched for them.
const SPARE_ROWS: usize = 8;
const MOST_LINES: usize = 200;
/// A shorter pane has no row to spare for the line that Source shows already.
const TALL: usize = 8;
/// The columns from an order to its note.
const ORDER_WIDTH: usize = 12;

/// The Code pane of a wide screen, and the Inspector's page of that name.
#[derive(Clone, Default)]
pub struct Code {
    scrolled: isize,
    page: usize,
    /// The cursor's line and the next order, when it was last drawn.
    about: (usize, Option<Address>),
}

impl Pane for Code {
    fn key(&mut self, key: Key, scene: Scene) -> Option<Intent> {
        self.scroll(rows_moved(key, self.page)?, scene)
    }

    fn scroll(&mut self, rows: isize, _: Scene) -> Option<Intent> {
        self.scrolled = (self.scrolled + rows).min(MOST_LINES.cast_signed());
        None
    }

    fn hints(&self, _: Scene) -> Vec<Hint> {
        Vec::new()
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: Scene) {
        let (area, writer) = (area.inner(Margin::new(1, 0)), Writer::new(canvas.theme(), scene));
        let about = (writer.cursor_line(), writer.next);
        if std::mem::replace(&mut self.about, about) != about {
            self.scrolled = 0;
        }
        self.page = page(area);
        let rows = usize::from(area.height) + self.scrolled.unsigned_abs() + SPARE_ROWS;
        let sheet = writer.orders(area, rows);
        self.scrolled = sheet.draw(canvas, area, self.scrolled);
    }
}

/// Each line round the cursor, beside the words that it planted.
pub fn listing(theme: &Theme, area: Rect, scene: Scene) -> Sheet {
    let (writer, height) = (Writer::new(theme, scene), usize::from(area.height));
    let Some((text, shape)) = writer.program() else { return writer.no_code(area) };
    let cursor = writer.cursor_line();
    let lines = cursor.saturating_sub(height / 2).max(1)..=text.line_count().min(cursor + height);
    let planted: Vec<_> = lines.map(|line| (line, writer.planted_by(line))).collect();
    let words = |order| writer.order(order, shape);
    let widest =
        planted.iter().flat_map(|(_, orders)| orders).map(|order| words(order).width()).max();
    let left = widest.unwrap_or_default().clamp(20, usize::from(area.width * 3 / 5).max(20));

    let mut sheet = Sheet::default();
    for (line, orders) in &planted {
        if *line == cursor {
            sheet.marked = sheet.rows.len()
                + orders.iter().position(|it| Some(it.address) == writer.next).unwrap_or(0);
        }
        let role = if *line == cursor { Role::Key } else { Role::Text };
        let written = squeezed(text, *line);
        let source =
            theme.wrapped(role, &written, usize::from(area.width).saturating_sub(left + 5), 1);
        for row in 0..orders.len().max(source.len()) {
            let mut words = fitted(orders.get(row).map(words).unwrap_or_default(), left);
            let number = if row == 0 { line.to_string() } else { String::new() };
            let gap = left.saturating_sub(words.width()) + 4;
            words.push_span(theme.span(Role::Faint, format!("{number:>gap$} ")));
            words.extend(source.get(row).cloned().unwrap_or_default());
            sheet.rows.push(words);
        }
    }
    sheet
}

/// A line without the blanks that set it in columns.
fn squeezed(text: &Text, line: usize) -> String {
    text.slice(text.line_span(line)).split_whitespace().collect::<Vec<_>>().join(" ")
}

struct Writer<'a> {
    theme: &'a Theme,
    scene: Scene<'a>,
    /// The run of the text in front, or of an older one.
    run: Option<&'a Run>,
    /// Where that has stopped.
    next: Option<Address>,
}

impl<'a> Writer<'a> {
    fn new(theme: &'a Theme, scene: Scene<'a>) -> Self {
        let run = scene.session().run().filter(|_| scene.workbench.has_machine());
        let next = run
            .filter(|_| scene.workbench.runner().is_paused())
            .map(|run| run.machine.next_order());
        Self { theme, scene, run, next }
    }

    fn cursor_line(&self) -> usize {
        self.scene.project().source().editor().cursor().row + 1
    }

    /// The source and the store of the text as it stands.
    fn program(&self) -> Option<(&'a Text, Shape)> {
        let analysis = self.scene.project().analysis();
        match self.scene.workbench.run_of(Document::Source) {
            Some(run) => Some((&run.source.text, run.machine.shape())),
            None => Some((analysis.text(), analysis.listing()?.shape())),
        }
    }

    /// As the words now stand, if that text has been loaded.
    fn planted_by(&self, line: usize) -> Vec<NamedOrder> {
        let analysis = self.scene.project().analysis();
        match self.scene.workbench.run_of(Document::Source) {
            Some(run) => run.program.planted_by(&*run.machine, &run.source.text, line),
            None => analysis.listing().map(|it| it.line(analysis.text(), line)).unwrap_or_default(),
        }
    }

    fn no_code(&self, area: Rect) -> Sheet {
        let words = match self.scene.workbench.error_count() {
            0 => "The orders that each line plants are shown here.",
            _ => "There is no code until the faults are mended.",
        };
        Sheet::note(self.theme, words, area.width.into())
    }

    /// About so many rows of code, from the cursor's line on.
    fn orders(&self, area: Rect, rows: usize) -> Sheet {
        let mut sheet = Sheet::default();
        let is_stopped = matches!(self.scene.session().status(), Status::Stopped(_));
        if let (Some(run), Some(next), true) = (self.run, self.next, is_stopped) {
            let is_older = self.scene.workbench.run_of(Document::Source).is_none();
            if is_older || run.statement_at(next).is_none() {
                let words = if is_older {
                    "In the older text:"
                } else {
                    "In code that no statement planted:"
                };
                let first = next.0.saturating_sub(LOOK_BACK);
                let orders = (first..first + LOOK_ROUND)
                    .map(|it| run.program.order(&*run.machine, Address(it)));
                sheet.rows.push(self.theme.line(Role::Faint, words));
                self.list(&mut sheet, &orders.collect::<Vec<_>>(), run.machine.shape(), area);
                return sheet;
            }
        }
        let Some((text, shape)) = self.program() else { return self.no_code(area) };
        let cursor = self.cursor_line();
        for line in (cursor..=text.line_count()).take(MOST_LINES) {
            let orders = self.planted_by(line);
            if !orders.is_empty() && (line > cursor || usize::from(area.height) >= TALL) {
                let written = squeezed(text, line);
                let role = if line == cursor { Role::Key } else { Role::Label };
                sheet.rows.push(
                    vec![
                        self.theme.span(Role::Faint, format!("{line} ")),
                        self.theme.span(role, written),
                    ]
                    .into(),
                );
            }
            self.list(&mut sheet, &orders, shape, area);
            if sheet.rows.len() >= sheet.marked + rows {
                break;
            }
        }
        if sheet.rows.is_empty() {
            return Sheet::note(
                self.theme,
                "No code is planted from the cursor's line on.",
                area.width.into(),
            );
        }
        sheet
    }

    /// Beside each order stands its note, and beside the next what it will do.
    fn list(&self, sheet: &mut Sheet, orders: &[NamedOrder], shape: Shape, area: Rect) {
        let (theme, columns) = (self.theme, usize::from(area.width));
        for order in orders {
            let mut line = self.order(order, shape);
            let gap = " ".repeat(
                ORDER_WIDTH
                    .saturating_sub(
                        order.text.len() + order.label.as_ref().map_or(0, |it| it.len() + 2),
                    )
                    .max(2),
            );
            let room = columns.saturating_sub(line.width() + gap.len());
            let mut beneath = Vec::new();
            match self.run.filter(|_| self.is_next(order)) {
                Some(run) => {
                    let words = run.program.explain(&*run.machine);
                    if words.chars().count() <= room {
                        line.extend([theme.span(Role::Text, gap), theme.span(Role::Value, words)]);
                    } else {
                        beneath = theme.wrapped(Role::Value, &format!("   {words}"), columns, 3);
                    }
                    sheet.marked = sheet.rows.len();
                }
                None => line.extend(
                    order.note.iter().map(|note| theme.span(Role::Faint, format!("{gap}{note}"))),
                ),
            }
            sheet.rows.push(line);
            sheet.rows.append(&mut beneath);
        }
    }

    fn is_next(&self, order: &NamedOrder) -> bool {
        self.next == Some(order.address)
    }

    fn order(&self, order: &NamedOrder, shape: Shape) -> Line<'static> {
        let theme = self.theme;
        let (pointer, role) =
            if self.is_next(order) { ("▶", Role::Current) } else { (" ", Role::Text) };
        let part = |role, text: &str, after: &str| -> Option<Span> {
            (!text.is_empty()).then(|| theme.span(role, format!("{text}{after}")))
        };
        let parts = [
            part(Role::Key, pointer, ""),
            part(Role::Faint, &shape.address(order.address), " "),
            part(Role::Constant, &order.octal, "  "),
            part(Role::Label, order.label.as_deref().unwrap_or_default(), ", "),
            part(role, &order.text, ""),
        ];
        parts.into_iter().flatten().collect()
    }
}
