//! A panel's description, laid out in rows.

use ratatui::style::Modifier;

use crate::ide::intent::{PaneId, Target};
use crate::ide::scene::{Piece, Scene};
use crate::machine::{LampRow, Lamps, Panel, SwitchRow, Switches, Word};
use crate::widget::{Role, Theme, width};
use crate::workbench::Control;

type Row = Vec<Piece>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Brief,
    Full,
}

/// A register with more lamps than this has a line of the full panel to itself.
const SMALL: u32 = 6;
const GAP: &str = "  ";

const fn stands_alone(row: &LampRow) -> bool {
    matches!(row.lamps, Lamps::Bits(bits, _) if bits > SMALL)
}

pub struct Drawing<'a> {
    scene: Scene<'a>,
    chosen: Option<Control>,
    theme: &'a Theme,
    panel: Panel,
    columns: usize,
    extent: Extent,
    /// The width of the longest register's name, so that their lamps line up.
    legend: usize,
}

impl<'a> Drawing<'a> {
    pub fn new(
        scene: Scene<'a>,
        chosen: Option<Control>,
        theme: &'a Theme,
        columns: u16,
        extent: Extent,
    ) -> Self {
        let panel = scene.workbench.runner().panel();
        let registers = scene
            .workbench
            .runner()
            .reading()
            .lamps
            .iter()
            .filter(|row| stands_alone(row))
            .map(|row| row.name.len());
        let legend = registers
            .chain(panel.switches.first().map(|row| row.name.len()))
            .max()
            .unwrap_or_default();
        Self { scene, chosen, theme, panel, columns: columns.into(), extent, legend }
    }

    pub fn rows(&self) -> Vec<Row> {
        let lamps = self.scene.workbench.runner().reading().lamps.iter().enumerate();
        let mut switches = self
            .panel
            .switches
            .iter()
            .enumerate()
            .map(|(row, switches)| self.switches(row, switches));
        let (first, numbers) =
            (switches.next(), self.panel.switches.first().and_then(|row| self.numbers(row)));
        let keys = (0..self.panel.keys.len()).map(|index| self.key(index));
        if self.extent == Extent::Brief {
            let mut rows = self
                .flow(lamps.filter_map(|(index, row)| Some(self.lamps(index, row, row.brief?))));
            rows.truncate(1);
            rows.extend(self.flow(first.into_iter().chain(keys)));
            rows.extend(numbers.filter(|_| self.focused() && rows.len() <= 2));
            return rows;
        }
        let (registers, small): (Vec<_>, Vec<_>) = lamps.partition(|(_, row)| stands_alone(row));
        let mut rows: Vec<Row> = registers
            .iter()
            .map(|&(index, row)| self.lamps(index, row, &self.padded(row.name)))
            .collect();
        rows.extend(self.flow(small.iter().map(|&(index, row)| self.lamps(index, row, row.name))));
        rows.extend(first.into_iter().chain(numbers));
        rows.extend(self.flow(switches));
        rows.extend(self.flow(keys));
        rows
    }

    fn focused(&self) -> bool {
        self.scene.focus == PaneId::Console
    }

    fn padded(&self, name: &str) -> String {
        format!("{name:0$}", self.legend)
    }

    fn plain(&self, text: impl AsRef<str>) -> Piece {
        self.piece(Role::Text, text)
    }

    fn flow(&self, groups: impl Iterator<Item = Row>) -> Vec<Row> {
        let mut rows: Vec<Row> = Vec::new();
        for group in groups {
            match rows
                .last_mut()
                .filter(|row| width(row) + GAP.len() + width(&group) <= self.columns)
            {
                Some(row) => row.extend([self.plain(GAP)].into_iter().chain(group)),
                None => rows.push(group),
            }
        }
        rows
    }

    fn piece(&self, role: Role, text: impl AsRef<str>) -> Piece {
        self.theme.span(role, text).into()
    }

    fn lamps(&self, index: usize, row: &LampRow, name: &str) -> Row {
        let lamp = |word: Word, bit: u32| {
            self.lamp(
                self.scene
                    .workbench
                    .runner()
                    .reading()
                    .glow
                    .share(index, bit)
                    .unwrap_or((word.0 >> bit & 1) as f32),
            )
        };
        let legend = self.piece(Role::Faint, format!("{name} "));
        match &row.lamps {
            Lamps::Run => {
                vec![legend, self.lamp(f32::from(self.scene.session().status().is_under_way()))]
            }
            Lamps::Text(text) => vec![legend, self.plain(text)],
            Lamps::Bits(bits, word) => {
                let octal = (*bits > 1).then(|| self.plain(format!(" {}", word.octal(*bits))));
                let lamps = self.in_threes(*bits, |bit| lamp(*word, bit));
                // Where the lamps will not fit, the number alone is of more use than half of them.
                let fits = name.len() + width(&lamps) + *bits as usize / 3 + 3 <= self.columns;
                [legend]
                    .into_iter()
                    .chain(lamps.into_iter().filter(|_| fits))
                    .chain(octal)
                    .collect()
            }
            Lamps::Named(names, word) => self.named(names, |bit| lamp(*word, bit)),
        }
    }

    /// Lamps differ in shape as well as in brightness, so that no colour is needed.
    fn lamp(&self, share: f32) -> Piece {
        let glyphs = [(0.9, "●"), (0.6, "◕"), (0.35, "◑"), (0.08, "◔")];
        let lit = glyphs.iter().find(|&&(least, _)| share >= least);
        lit.map_or_else(|| self.piece(Role::Faint, "○"), |(_, glyph)| self.piece(Role::Lamp, glyph))
    }

    /// One piece for each bit, from the highest, parted into octal digits.
    fn in_threes(&self, bits: u32, piece: impl Fn(u32) -> Piece) -> Row {
        let gap = |bit: u32| (bit > 0 && bit.is_multiple_of(3)).then(|| self.plain(" "));
        (0..bits).rev().flat_map(|bit| [piece(bit)].into_iter().chain(gap(bit))).collect()
    }

    fn named(&self, names: &[&str], piece: impl Fn(u32) -> Piece) -> Row {
        let pairs = names.iter().zip((0..names.len() as u32).rev());
        let mut row: Row = pairs
            .flat_map(|(name, bit)| {
                [self.piece(Role::Faint, format!("{name} ")), piece(bit), self.plain(GAP)]
            })
            .collect();
        row.pop();
        row
    }

    fn legend_of(&self, row: usize, switches: &SwitchRow) -> String {
        match self.extent {
            Extent::Brief => format!("{} ", switches.brief),
            Extent::Full if row == 0 => format!("{} ", self.padded(switches.name)),
            Extent::Full => format!("{} ", switches.name),
        }
    }

    fn switches(&self, row: usize, switches: &SwitchRow) -> Row {
        let (count, value) = (switches.switches.count(), switches.value);
        let switch = |up: bool, index: u32| {
            let piece = if up { self.piece(Role::Key, "▲") } else { self.plain("▽") };
            self.control(piece, Control::Switch { row, index })
        };
        let of_bit = |bit: u32| switch(value.0 >> bit & 1 == 1, count - 1 - bit);
        let drawn: Row = match switches.switches {
            Switches::Bits(_) => [
                self.in_threes(count, of_bit),
                vec![self.plain(format!(" {}", value.octal(count)))],
            ]
            .concat(),
            Switches::Sense(_) => {
                (0..count).rev().flat_map(|bit| [of_bit(bit), self.plain(" ")]).collect()
            }
            Switches::Named(names) => return self.named(names, of_bit),
            Switches::Selector(names) => self
                .named(names, |bit| switch(value.0 == u64::from(count - 1 - bit), count - 1 - bit)),
        };
        [self.piece(Role::Faint, self.legend_of(row, switches))].into_iter().chain(drawn).collect()
    }

    /// Under the first row of switches, the key that moves each.
    fn numbers(&self, switches: &SwitchRow) -> Option<Row> {
        let digit = |number: u32| {
            self.piece(Role::Key, char::from_digit(number, 12).unwrap_or(' ').to_string())
        };
        let digits = match switches.switches {
            Switches::Bits(count) => self.in_threes(count, |bit| digit(count - 1 - bit)),
            Switches::Sense(count) => {
                (1..=count).flat_map(|number| [digit(number), self.plain(" ")]).collect()
            }
            Switches::Named(_) | Switches::Selector(_) => return None,
        };
        Some(
            [self.plain(" ".repeat(self.legend_of(0, switches).len()))]
                .into_iter()
                .chain(digits)
                .collect(),
        )
    }

    /// A key's name, after the letter that presses it when that can be typed.
    fn key(&self, index: usize) -> Row {
        let key = self.panel.keys[index];
        let letter = (self.focused() || self.extent == Extent::Full)
            .then(|| self.piece(Role::Key, format!("{}:", key.letter)));
        letter
            .into_iter()
            .chain([self.control(self.plain(key.name), Control::Key(index))])
            .collect()
    }

    fn control(&self, piece: Piece, control: Control) -> Piece {
        let chosen = self.chosen.unwrap_or(Control::Switch { row: 0, index: 0 });
        let modifier = if self.focused() && chosen == control {
            Modifier::REVERSED
        } else {
            Modifier::empty()
        };
        Piece::new(piece.span.patch_style(modifier), Target::Control(control))
    }
}
