//! The Console pane: any machine's lamps, switches and keys.

mod brief;
mod full;
mod parts;

use std::cell::RefCell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use full::Leading;
use parts::{Block, Look, Parts, Touched, block_width};
use ratatui::layout::{Constraint, Margin, Position, Rect};
use ratatui::text::Line;

use super::interface::Pane;
use crate::ide::command::Command;
use crate::ide::intent::{Intent, Target};
use crate::ide::scene::{Canvas, Hint, Scene};
use crate::machine::{Panel, Switches};
use crate::terminal::{Code, Key};
use crate::widget::{Role, Theme};
use crate::workbench::Control;

/// How long a key shows that it was pressed.
const PRESS: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Brief,
    Full,
}

#[derive(Clone, Default)]
pub struct Console {
    chosen: Option<Control>,
    /// When the chosen key comes up again.
    pressed_until: Option<Instant>,
    /// The controls that were last drawn, in reading order.
    controls: Vec<(Rect, Control)>,
    /// The last of each [`Extent`], since a panel can take longer to lay out than the rest of a frame.
    laid_out: [RefCell<Option<LaidOut>>; 2],
}

#[derive(Clone)]
struct LaidOut {
    from: (Look, usize, Leading),
    rows: Rc<Block>,
}

impl Console {
    pub fn show_worked(&mut self, control: Control, now: Instant) {
        self.chosen = Some(control);
        self.pressed_until = matches!(control, Control::Key(_)).then(|| now + PRESS);
    }

    pub fn follow(&mut self, now: Instant) {
        self.pressed_until.take_if(|until| *until <= now);
    }

    pub const fn wake(&self) -> Option<Instant> {
        self.pressed_until
    }

    /// The rows that it needs, inside a border so far apart.
    pub fn height(&self, scene: Scene, theme: &Theme, width: u16, extent: Extent) -> u16 {
        let (parts, columns) = (self.parts(scene, theme), usize::from(width.saturating_sub(2)));
        self.rows(&parts, columns, extent, Leading::Close).len().max(1) as u16
    }

    fn rows(&self, parts: &Parts, columns: usize, extent: Extent, leading: Leading) -> Rc<Block> {
        let (from, last) =
            (parts.look().map(|look| (look, columns, leading)), &self.laid_out[extent as usize]);
        let rows = match (last.take().filter(|last| Some(&last.from) == from.as_ref()), extent) {
            (Some(last), _) => last.rows,
            (None, Extent::Brief) => Rc::new(brief::rows(parts, columns, usize::MAX)),
            (None, Extent::Full) => Rc::new(full::rows(parts, columns, leading)),
        };
        last.replace(from.map(|from| LaidOut { from, rows: Rc::clone(&rows) }));
        rows
    }

    fn parts<'a>(&self, scene: Scene<'a>, theme: &'a Theme) -> Parts<'a> {
        let pressed = self.chosen.filter(|_| self.pressed_until.is_some());
        Parts::new(scene, theme, Touched { chosen: self.chosen, pressed })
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
            Code::Left => {
                self.controls.iter().copied().rfind(|(area, _)| order(area) < order(&from))
            }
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
        if let Some((_, control)) = next {
            self.chosen = Some(control);
            self.pressed_until = None;
        }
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
        let numbers = switch_numbers(&scene.workbench.runner().panel());
        let switches = numbers.map(|numbers| Hint::Keys(numbers, "Switch"));
        let zoom = (!scene.zoomed).then_some(Hint::Command(Command::Zoom, "Zoom"));
        switches.into_iter().chain(zoom).collect()
    }

    fn headline(&self, theme: &Theme, scene: Scene) -> Option<Line<'static>> {
        let key = scene.advice(Command::ToConsole);
        Some(theme.line(Role::Faint, format!("{key} shows the lamps and switches.")))
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: Scene) {
        let (parts, inside) = (self.parts(scene, canvas.theme()), area.inner(Margin::new(1, 0)));
        let (columns, height) = (usize::from(inside.width), usize::from(inside.height));
        let small = self.rows(&parts, columns, Extent::Brief, Leading::Close);
        let leadings = [Leading::Open, Leading::Close].into_iter();
        let leadings = leadings
            .filter(|&it| if it == Leading::Open { scene.zoomed } else { height > small.len() });
        let whole = leadings
            .map(|it| self.rows(&parts, columns, Extent::Full, it))
            .find(|rows| rows.len() <= height);
        let (rows, face) = match whole {
            Some(rows) => {
                let [wide, high] =
                    [block_width(&rows), rows.len()].map(|it| Constraint::Length(it as u16));
                (rows, inside.centered(wide, high))
            }
            None if small.len() > height => (Rc::new(brief::rows(&parts, columns, height)), inside),
            None => (small, inside),
        };
        let ground =
            if scene.zoomed { face.outer(Margin::new(4, 1)).intersection(area) } else { area };
        canvas.fill(ground, Role::Panel);
        face.rows().zip(rows.iter()).for_each(|(area, row)| canvas.pieces(area, row));
        self.controls.clear();
        for (area, target) in canvas.targets().all() {
            // A switch is drawn in two rows, of which the arrows need only one.
            if let Target::Control(control) = target
                && self.controls.iter().all(|&(_, known)| known != control)
            {
                self.controls.push((area, control));
            }
        }
    }
}

/// The switch that a digit moves, or the key that a letter presses.
fn control_for(panel: &Panel, typed: char) -> Option<Control> {
    let key = || panel.keys.iter().position(|key| key.letter == typed.to_ascii_lowercase());
    switch_for(panel, typed).or_else(|| key().map(Control::Key))
}

/// The switch of the first row that a digit stands for.
pub fn switch_for(panel: &Panel, digit: char) -> Option<Control> {
    let switches = panel.switches.first()?.switches;
    let index = digit.to_digit(12)?.checked_sub(matches!(switches, Switches::Sense(_)).into())?;
    (index < switches.count()).then_some(Control::Switch { row: 0, index })
}

/// The digits that [`switch_for`] takes.
pub fn switch_numbers(panel: &Panel) -> Option<&'static str> {
    match panel.switches.first()?.switches {
        Switches::Bits(_) => Some("0-9ab"),
        Switches::Sense(_) => Some("1-4"),
        Switches::Named(_) | Switches::Selector(_) => None,
    }
}
