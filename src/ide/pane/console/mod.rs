//! The Console pane: any machine's lamps, switches and keys.

mod drawing;

use drawing::Drawing;
use ratatui::layout::Rect;

use crate::ide::Ide;
use crate::ide::bars::Hint;
use crate::ide::canvas::{Canvas, Target};
use crate::ide::command::Command;
use crate::ide::theme::Theme;
use crate::machine::{Panel, SwitchRow, Switches, Word};
use crate::terminal::{Code, Key};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Brief,
    Full,
}

/// A switch, counted from the left of its row, or a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Switch { row: usize, index: u32 },
    Key(usize),
}

impl Ide {
    pub(in crate::ide) fn panel(&self) -> Panel {
        if let Some(run) = self.session.run() {
            return run.machine.panel();
        }
        let mut panel = self.standby.clone();
        panel.switches.iter_mut().take(1).for_each(|row| row.value = self.session.switches());
        panel
    }

    pub(in crate::ide) fn console_hints(&self) -> Vec<Hint> {
        let switches = match self.panel().switches.first().map(|row| row.switches) {
            Some(Switches::Bits(_)) => Some(Hint::Keys("0-9ab", "Switch")),
            Some(Switches::Sense(_)) => Some(Hint::Keys("1-4", "Switch")),
            _ => None,
        };
        let zoom = (!self.panes.zoomed).then_some(Hint::Command(Command::Zoom, "Zoom"));
        switches.into_iter().chain(zoom).collect()
    }

    pub(in crate::ide) fn console_key(&mut self, key: Key) {
        let panel = self.panel();
        let letter = key.text().map(|letter| letter.to_ascii_lowercase());
        let digit = letter.and_then(|letter| letter.to_digit(12));
        let switch = panel.switches.first().zip(digit).and_then(|(row, digit)| {
            let index = if matches!(row.switches, Switches::Sense(_)) {
                digit.checked_sub(1)?
            } else {
                digit
            };
            (index < row.switches.count()).then_some(Control::Switch { row: 0, index })
        });
        let pressed =
            panel.keys.iter().position(|key| Some(key.letter) == letter).map(Control::Key);
        let chosen =
            self.chosen_control().filter(|_| matches!(key.code, Code::Char(' ') | Code::Enter));
        match switch.or(pressed).or(chosen.map(|(_, control)| control)) {
            Some(control) => self.work(control),
            None => self.move_among_controls(key.code),
        }
    }

    /// Moves a switch or presses a key.
    pub(in crate::ide) fn work(&mut self, control: Control) {
        self.panes.chosen_control = Some(control);
        match control {
            Control::Switch { row, .. } if row > 0 && !self.have_machine() => {}
            Control::Switch { row, index } => {
                let Some(SwitchRow { switches, value, .. }) =
                    self.panel().switches.get(row).cloned()
                else {
                    return;
                };
                let value = match switches {
                    Switches::Selector(_) => index.into(),
                    _ => value.0 ^ (1 << switches.count().saturating_sub(index + 1)),
                };
                self.session.set_switches(row, Word(value));
            }
            Control::Key(index) => self.press(index),
        }
    }

    /// The controls that were last drawn, in reading order.
    fn controls(&self) -> impl Iterator<Item = (Rect, Control)> {
        self.view.targets.iter().filter_map(|&(area, target)| match target {
            Target::Control(control) => Some((area, control)),
            _ => None,
        })
    }

    fn chosen_control(&self) -> Option<(Rect, Control)> {
        self.controls()
            .find(|&(_, control)| Some(control) == self.panes.chosen_control)
            .or(self.controls().next())
    }

    fn move_among_controls(&mut self, code: Code) {
        let Some((from, _)) = self.chosen_control() else { return };
        let order = |area: &Rect| (area.y, area.x);
        let distance =
            |(area, _): &(Rect, Control)| (area.y.abs_diff(from.y), area.x.abs_diff(from.x));
        let next = match code {
            Code::Left => self.controls().filter(|(area, _)| order(area) < order(&from)).last(),
            Code::Right => self.controls().find(|(area, _)| order(area) > order(&from)),
            Code::Up => self.controls().filter(|(area, _)| area.y < from.y).min_by_key(distance),
            Code::Down => self.controls().filter(|(area, _)| area.y > from.y).min_by_key(distance),
            _ => None,
        };
        self.panes.chosen_control = next.map(|(_, control)| control).or(self.panes.chosen_control);
    }

    /// The rows that it needs in a pane so wide, with its border.
    pub(in crate::ide) fn console_height(&self, theme: &Theme, width: u16, extent: Extent) -> u16 {
        Drawing::new(self, theme, width.saturating_sub(4), extent).rows().len().max(1) as u16
    }

    pub(super) fn draw_console(&self, canvas: &mut Canvas, area: Rect, extent: Extent) {
        canvas.rows(area, &Drawing::new(self, canvas.theme, area.width, extent).rows());
    }
}
