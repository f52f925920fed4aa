//! The Console pane: any machine's lamps, switches and keys.

mod drawing;

use drawing::Drawing;
pub use drawing::Extent;
use ratatui::layout::{Margin, Position, Rect};

use super::interface::Pane;
use crate::ide::command::Command;
use crate::ide::intent::{Intent, Target};
use crate::ide::scene::{Canvas, Hint, Scene};
use crate::machine::{Panel, Switches};
use crate::terminal::{Code, Key};
use crate::widget::Theme;
use crate::workbench::Control;

#[derive(Clone, Default)]
pub struct Console {
    chosen: Option<Control>,
    /// The controls that were last drawn, in reading order.
    controls: Vec<(Rect, Control)>,
}

impl Console {
    pub const fn choose(&mut self, control: Control) {
        self.chosen = Some(control);
    }

    /// The rows that it needs in a pane so wide, with its border.
    pub fn height(&self, scene: Scene, theme: &Theme, width: u16, extent: Extent) -> u16 {
        Drawing::new(scene, self.chosen, theme, width.saturating_sub(4), extent).rows().len().max(1)
            as u16
    }

    fn chosen_control(&self) -> Option<(Rect, Control)> {
        let mut controls = self.controls.iter();
        controls
            .find(|&&(_, control)| Some(control) == self.chosen)
            .or(self.controls.first())
            .copied()
    }

    fn move_among_controls(&mut self, code: Code) {
        let Some((from, _)) = self.chosen_control() else { return };
        let order = |area: &Rect| (area.y, area.x);
        let distance =
            |(area, _): &(Rect, Control)| (area.y.abs_diff(from.y), area.x.abs_diff(from.x));
        let next = match code {
            Code::Left => self
                .controls
                .iter()
                .copied()
                .filter(|(area, _)| order(area) < order(&from))
                .next_back(),
            Code::Right => {
                self.controls.iter().copied().find(|(area, _)| order(area) > order(&from))
            }
            Code::Up => self
                .controls
                .iter()
                .copied()
                .filter(|(area, _)| area.y < from.y)
                .min_by_key(distance),
            Code::Down => self
                .controls
                .iter()
                .copied()
                .filter(|(area, _)| area.y > from.y)
                .min_by_key(distance),
            _ => None,
        };
        self.chosen = next.map(|(_, control)| control).or(self.chosen);
    }
}

impl Pane for Console {
    fn key(&mut self, key: Key, scene: Scene) -> Option<Intent> {
        let typed =
            key.text().and_then(|letter| control_for(&scene.workbench.runner().panel(), letter));
        let chosen =
            self.chosen_control().filter(|_| matches!(key.code, Code::Char(' ') | Code::Enter));
        self.move_among_controls(key.code);
        typed.or(chosen.map(|(_, control)| control)).map(Intent::Work)
    }

    fn click(&mut self, target: Target, _: Position, _: Scene) -> Option<Intent> {
        if let Target::Control(control) = target { Some(Intent::Work(control)) } else { None }
    }

    fn hints(&self, scene: Scene) -> Vec<Hint> {
        let switches =
            match scene.workbench.runner().panel().switches.first().map(|row| row.switches) {
                Some(Switches::Bits(_)) => Some(Hint::Keys("0-9ab", "Switch")),
                Some(Switches::Sense(_)) => Some(Hint::Keys("1-4", "Switch")),
                _ => None,
            };
        let zoom = (!scene.zoomed).then_some(Hint::Command(Command::Zoom, "Zoom"));
        switches.into_iter().chain(zoom).collect()
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: Scene) {
        let fits = self.height(scene, canvas.theme(), area.width + 2, Extent::Full) <= area.height;
        let extent = if fits && canvas.area().width >= 128 || scene.zoomed {
            Extent::Full
        } else {
            Extent::Brief
        };
        let area = area.inner(Margin::new(1, 0));
        let rows = Drawing::new(scene, self.chosen, canvas.theme(), area.width, extent).rows();
        area.rows().zip(&rows).for_each(|(area, row)| canvas.pieces(area, row));
        let controls = canvas.targets().all().filter_map(|(area, target)| match target {
            Target::Control(control) => Some((area, control)),
            _ => None,
        });
        self.controls = controls.collect();
    }
}

/// The switch of the first row that a digit moves, or the key that a letter presses.
fn control_for(panel: &Panel, typed: char) -> Option<Control> {
    let letter = typed.to_ascii_lowercase();
    let switch = panel.switches.first().zip(letter.to_digit(12)).and_then(|(row, digit)| {
        let index = digit.checked_sub(matches!(row.switches, Switches::Sense(_)).into())?;
        (index < row.switches.count()).then_some(Control::Switch { row: 0, index })
    });
    switch.or_else(|| panel.keys.iter().position(|key| key.letter == letter).map(Control::Key))
}
