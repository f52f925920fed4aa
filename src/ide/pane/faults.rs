//! The Faults pane.

use ratatui::layout::Rect;

use super::Pane;
use crate::ide::Ide;
use crate::ide::analysis::Listed;
use crate::ide::canvas::{Canvas, Row, Target};
use crate::ide::command::Command;
use crate::ide::list::{moved, rows_moved};
use crate::ide::theme::{Role, Theme};
use crate::session::Document;
use crate::source::count;
use crate::terminal::{Code, Key};

const FAULTS_TO_A_PAGE: usize = 5;

impl Ide {
    pub(in crate::ide) fn faults_key(&mut self, key: Key) {
        if key.code == Code::Enter {
            self.go_to_fault(self.panes.chosen_fault);
        } else if let Some(rows) = rows_moved(key, FAULTS_TO_A_PAGE) {
            self.choose_fault(rows);
        }
    }

    /// Moves the choice, and shows that fault's place without leaving the pane.
    pub(in crate::ide) fn choose_fault(&mut self, rows: isize) {
        let focus = self.panes.focus;
        self.go_to_fault(moved(self.panes.chosen_fault, rows, self.faults().len()));
        self.panes.focus = focus;
    }

    pub(in crate::ide) fn go_to_fault(&mut self, index: usize) {
        self.analyse();
        let faults = self.faults();
        let index = moved(index, 0, faults.len());
        let place =
            faults.get(index).and_then(|listed| Some((listed.document?, listed.fault.span)));
        self.panes.chosen_fault = index;
        if let Some((document, span)) = place {
            self.manuscript_mut(document).show(span);
            self.panes.focus = Pane::of(document);
        }
    }

    /// The fault after the one last gone to, or else the first from the cursor on.
    pub(in crate::ide) fn next_fault(&mut self) {
        self.analyse();
        let (faults, cursor) = (self.faults(), self.manuscript(self.document()).cursor_offset());
        let here = |listed: &Listed| listed.document == Some(self.document());
        let editing = matches!(self.panes.focus, Pane::Source | Pane::Input);
        let at_chosen = faults
            .get(self.panes.chosen_fault)
            .is_some_and(|listed| here(listed) && listed.fault.span.start == cursor);
        let index = match faults.len() {
            0 => return self.say("There are no faults."),
            _ if !editing => self.panes.chosen_fault,
            length if at_chosen => (self.panes.chosen_fault + 1) % length,
            _ => faults
                .iter()
                .position(|listed| here(listed) && listed.fault.span.start >= cursor)
                .unwrap_or_default(),
        };
        self.go_to_fault(index);
    }

    pub(super) fn faults_remark(&self) -> String {
        let faults = self.faults();
        let errors = faults.iter().filter(|listed| listed.fault.is_error()).count();
        let counts = [(errors, "fault"), (faults.len() - errors, "warning")];
        counts
            .iter()
            .filter(|(number, _)| *number > 0)
            .map(|&(number, noun)| count(number, noun))
            .collect::<Vec<_>>()
            .join(", ")
    }

    pub(super) fn draw_faults(&self, canvas: &mut Canvas, area: Rect) {
        let (faults, theme) = (self.faults(), canvas.theme);
        if self.source.text().as_str().is_empty() {
            return canvas.note(
                area,
                &format!(
                    "Type a program above. {} has the language's reference.",
                    self.advice(Command::Help)
                ),
            );
        }
        if faults.is_empty() {
            let summary = self
                .analysis
                .compilation
                .runnable()
                .map(|program| program.summary())
                .unwrap_or_default();
            return canvas.row(
                area,
                0,
                &[theme.piece(Role::Good, "none"), theme.piece(Role::Text, format!(": {summary}"))],
            );
        }
        let first = self.leading_fault(&faults);
        let block = |index: usize| {
            self.fault_rows(theme, index, faults[index], area.width.into(), index == first)
        };
        let mut rows: Vec<Row> =
            (first..faults.len()).take(area.height.into()).flat_map(block).collect();
        // Earlier faults take whatever room is left, but never any of the leading one's.
        let reserved = if self.panes.focus == Pane::Faults {
            rows.len().min(block(first).len() * 2)
        } else {
            rows.len()
        };
        let mut spare = usize::from(area.height).saturating_sub(reserved);
        for earlier in (0..first).rev().map(block) {
            let Some(left) = spare.checked_sub(earlier.len()) else { break };
            rows.splice(0..0, earlier);
            spare = left;
        }
        canvas.rows(area, &rows);
    }

    /// The one that is chosen, or on the line being edited, or else the first error.
    fn leading_fault(&self, faults: &[Listed]) -> usize {
        let (document, chosen) = (self.document(), moved(self.panes.chosen_fault, 0, faults.len()));
        let line = self.manuscript(document).cursor_line();
        let on_line = |listed: &Listed| {
            listed.document == Some(document)
                && (line.start..=line.end).contains(&listed.fault.span.start)
        };
        if self.panes.focus == Pane::Faults || on_line(&faults[chosen]) {
            return chosen;
        }
        let error = || faults.iter().position(|listed| listed.fault.is_error());
        faults.iter().position(on_line).or_else(error).unwrap_or_default()
    }

    fn fault_rows(
        &self,
        theme: &Theme,
        index: usize,
        listed: Listed,
        columns: usize,
        leads: bool,
    ) -> Vec<Row> {
        let Listed { fault, document } = listed;
        let place = document.map(|document| {
            let line = self.manuscript(document).text().line_of(fault.span.start);
            format!("{} {line}: ", if document == Document::Input { "input line" } else { "line" })
        });
        let pointer = if leads && self.panes.focus == Pane::Faults { "▶ " } else { "" };
        let headline = format!("{pointer}{}{}", place.unwrap_or_default(), fault.headline());
        let role = if fault.is_error() { Role::Fault } else { Role::Warning };
        let mut rows = theme.wrapped(role, &headline, columns, 2);
        rows.extend(
            fault
                .hint
                .iter()
                .flat_map(|hint| theme.wrapped(Role::Text, &format!("  hint: {hint}"), columns, 2)),
        );
        rows.into_iter()
            .map(|row| row.into_iter().map(|piece| piece.to(Target::Fault(index))).collect())
            .collect()
    }
}
