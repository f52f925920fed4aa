//! The things that any panel is made of: lamps, switches and keys, and ways to arrange them.

use crate::ide::intent::{PaneId, Target};
use crate::ide::scene::{Piece, Scene};
use crate::machine::{LampRow, Lamps, Panel, SwitchRow, Switches, Word};
use crate::widget::{Role, Theme, width};
use crate::workbench::Control;

pub type Row = Vec<Piece>;
pub type Block = Vec<Row>;

/// What stands between two bits of an octal digit, and between two digits.
#[derive(Clone, Copy)]
pub struct Pitch {
    pub within: &'static str,
    pub between: &'static str,
}

impl Pitch {
    pub const SPACED: Self = Self { within: " ", between: " │ " };
    pub const CLOSE: Self = Self { within: " ", between: "│" };
    pub const PACKED: Self = Self { within: "", between: " " };

    pub fn width(self, bits: u32) -> usize {
        let (bits, digits) = (bits as usize, bits.div_ceil(3) as usize);
        bits + (bits - digits) * self.within.len()
            + digits.saturating_sub(1) * self.between.chars().count()
    }
}

/// The controls that are drawn otherwise than the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Touched {
    pub chosen: Option<Control>,
    pub pressed: Option<Control>,
}

/// All that the look of a panel at rest depends on.
#[derive(Clone, PartialEq, Eq)]
pub struct Look {
    panel: Panel,
    lamps: Vec<LampRow>,
    touched: Touched,
    has_focus: bool,
    theme: Theme,
}

pub struct Parts<'a> {
    scene: Scene<'a>,
    theme: &'a Theme,
    touched: Touched,
    panel: Panel,
}

impl<'a> Parts<'a> {
    pub fn new(scene: Scene<'a>, theme: &'a Theme, touched: Touched) -> Self {
        Self { scene, theme, touched, panel: scene.workbench.runner().panel() }
    }

    pub const fn panel(&self) -> &Panel {
        &self.panel
    }

    /// `None` while the machine is under way, and its lamps glow.
    pub fn look(&self) -> Option<Look> {
        (!self.scene.session().status().is_under_way()).then(|| Look {
            panel: self.panel.clone(),
            lamps: self.scene.workbench.runner().reading().lamps.clone(),
            touched: self.touched,
            has_focus: self.has_focus(),
            theme: self.theme.clone(),
        })
    }

    pub fn lamp_rows(&self) -> impl Iterator<Item = (usize, &'a LampRow)> + use<'a> {
        self.scene.workbench.runner().reading().lamps.iter().enumerate()
    }

    pub fn has_focus(&self) -> bool {
        self.scene.focus == PaneId::Console
    }

    pub fn piece(&self, role: Role, text: impl AsRef<str>) -> Piece {
        self.theme.span(role, text).into()
    }

    pub fn plain(&self, text: impl AsRef<str>) -> Piece {
        self.piece(Role::Panel, text)
    }

    pub fn legend(&self, text: impl AsRef<str>) -> Piece {
        self.piece(Role::Legend, text)
    }

    pub fn blanks(&self, count: usize) -> Piece {
        self.plain(" ".repeat(count))
    }

    /// One lamp of the row at `index`. Lamps differ in shape as well, so that no colour is needed.
    pub fn lamp(&self, index: usize, word: Word, bit: u32) -> Piece {
        let glow = self.scene.workbench.runner().reading().glow.share(index, bit);
        self.glowing(glow.unwrap_or((word.0 >> bit & 1) as f32))
    }

    fn glowing(&self, share: f32) -> Piece {
        let glyphs = [(0.9, "●"), (0.6, "◕"), (0.35, "◑"), (0.08, "◔")];
        let lit = glyphs.iter().find(|&&(least, _)| share >= least);
        lit.map_or_else(|| self.piece(Role::Unlit, "○"), |(_, glyph)| self.piece(Role::Lamp, glyph))
    }

    /// One piece for each bit, from the highest, parted into octal digits.
    pub fn in_threes(&self, bits: u32, pitch: Pitch, piece: impl Fn(u32) -> Piece) -> Row {
        let gap = |bit: u32| {
            let gap = if bit.is_multiple_of(3) { pitch.between } else { pitch.within };
            (bit > 0 && !gap.is_empty()).then(|| self.piece(Role::Unlit, gap))
        };
        (0..bits).rev().flat_map(|bit| [piece(bit)].into_iter().chain(gap(bit))).collect()
    }

    /// A row of lamps as short groups, each with its legend before it.
    pub fn labelled(&self, index: usize, row: &LampRow, name: &str) -> Vec<Row> {
        let legend = |name: &str| self.legend(format!("{name} "));
        match &row.lamps {
            Lamps::Run => {
                let is_running = self.scene.session().status().is_under_way();
                vec![vec![legend(name), self.glowing(is_running.into())]]
            }
            Lamps::Text(text) => vec![vec![legend(name), self.plain(text)]],
            &Lamps::Bits(bits, word) => {
                let lamps = self.in_threes(bits, Pitch::PACKED, |bit| self.lamp(index, word, bit));
                let octal = (bits > 3).then(|| self.plain(format!(" {}", word.octal(bits))));
                vec![[legend(name)].into_iter().chain(lamps).chain(octal).collect()]
            }
            &Lamps::Named(names, word) => {
                let pairs = names.iter().zip((0..names.len() as u32).rev());
                pairs.map(|(name, bit)| vec![legend(name), self.lamp(index, word, bit)]).collect()
            }
        }
    }

    pub fn is_up(switches: &SwitchRow, bit: u32) -> bool {
        match switches.switches {
            Switches::Selector(names) => {
                switches.value.0 + u64::from(bit) + 1 == names.len() as u64
            }
            _ => switches.value.0 >> bit & 1 == 1,
        }
    }

    /// The handle of one switch. A register's change colour at each octal digit.
    pub fn switch(&self, row: usize, bit: u32) -> Piece {
        let switches = &self.panel.switches[row];
        let group = if matches!(switches.switches, Switches::Bits(_)) { bit / 3 } else { bit };
        let glyph = if Self::is_up(switches, bit) { "▲" } else { "▽" };
        self.control(self.piece(colour(group as usize), glyph), self.switch_at(row, bit))
    }

    pub fn switch_at(&self, row: usize, bit: u32) -> Control {
        Control::Switch { row, index: self.panel.switches[row].switches.count() - 1 - bit }
    }

    /// One piece for each switch of a row that has numbers and no names.
    pub fn along(&self, row: usize, pitch: Pitch, piece: impl Fn(u32) -> Piece) -> Row {
        match self.panel.switches[row].switches {
            Switches::Bits(bits) => self.in_threes(bits, pitch, piece),
            other => {
                let pieces = (0..other.count()).rev().flat_map(|bit| [self.blanks(1), piece(bit)]);
                pieces.skip(1).collect()
            }
        }
    }

    /// Under the first row of switches, the digit that moves each.
    pub fn digits(&self, pitch: Pitch) -> Row {
        let switches = self.panel.switches[0].switches;
        let last = switches.count() - u32::from(matches!(switches, Switches::Bits(_)));
        self.along(0, pitch, |bit| {
            self.legend(char::from_digit(last - bit, 12).unwrap_or(' ').to_string())
        })
    }

    /// A row of switches on one line, after its legend.
    pub fn switches_in_line(&self, row: usize, name: &str) -> Row {
        let switches = &self.panel.switches[row];
        let legend = self.legend(format!("{name} "));
        let named = |names: &[&str]| {
            let pairs = names.iter().zip((0..names.len() as u32).rev());
            let pairs = pairs.map(|(name, bit)| {
                [self.blanks(2), self.legend(format!("{name} ")), self.switch(row, bit)]
            });
            pairs.flatten().skip(1).collect::<Row>()
        };
        let handles = || self.along(row, Pitch::PACKED, |bit| self.switch(row, bit));
        match switches.switches {
            Switches::Named(names) => named(names),
            Switches::Selector(names) => {
                [vec![self.plain(format!("{name} "))], named(names)].concat()
            }
            Switches::Bits(bits @ 4..) => {
                let octal = self.plain(format!(" {}", switches.value.octal(bits)));
                [vec![legend], handles(), vec![octal]].concat()
            }
            _ => [vec![legend], handles()].concat(),
        }
    }

    /// A key, which shows for a moment that it has been pressed.
    pub fn key(&self, index: usize) -> Piece {
        let (name, control) = (self.panel.keys[index].name, Control::Key(index));
        if self.touched.pressed == Some(control) {
            return Piece::new(
                self.theme.span(Role::Current, format!("▼{name}▼")),
                Target::Control(control),
            );
        }
        self.control(self.piece(colour(index), format!(" {name} ")), control)
    }

    /// The letter that presses a key, as wide as the key.
    pub fn letter(&self, index: usize) -> Piece {
        let key = self.panel.keys[index];
        self.legend(format!("{:^1$}", key.letter, key.name.len() + 2))
    }

    fn control(&self, mut piece: Piece, control: Control) -> Piece {
        let chosen = self.touched.chosen.unwrap_or(Control::Switch { row: 0, index: 0 });
        if self.has_focus() && chosen == control {
            piece.span.style = self.theme[Role::Selection];
        }
        Piece::new(piece.span, Target::Control(control))
    }

    /// Sets blocks side by side, `gap` apart, and level at the top.
    pub fn beside(&self, blocks: Vec<Block>, gap: usize) -> Block {
        let mut rows = vec![Row::new(); blocks.iter().map(Vec::len).max().unwrap_or_default()];
        let mut left = 0;
        for block in blocks.into_iter().filter(|block| !block.is_empty()) {
            let next = left + block_width(&block) + gap;
            for (row, part) in rows.iter_mut().zip(block) {
                row.push(self.blanks(left - width(row)));
                row.extend(part);
            }
            left = next;
        }
        rows
    }

    /// Sets blocks side by side, as many at a time as fit in `columns`.
    pub fn flow(
        &self,
        blocks: impl IntoIterator<Item = Block>,
        gap: usize,
        columns: usize,
    ) -> Block {
        let mut lines: Vec<(usize, Vec<Block>)> = Vec::new();
        for block in blocks {
            let wide = block_width(&block);
            match lines.last_mut().filter(|(used, _)| used + gap + wide <= columns) {
                Some((used, line)) => {
                    *used += gap + wide;
                    line.push(block);
                }
                None => lines.push((wide, vec![block])),
            }
        }
        lines.into_iter().flat_map(|(_, line)| self.beside(line, gap)).collect()
    }

    pub fn indented(&self, mut row: Row, count: usize) -> Row {
        row.insert(0, self.blanks(count));
        row
    }

    pub fn centred(&self, row: Row, columns: usize) -> Row {
        let spare = columns.saturating_sub(width(&row));
        self.indented(row, spare / 2)
    }

    pub fn set_right(&self, block: Block, columns: usize) -> Block {
        let spare = columns.saturating_sub(block_width(&block));
        block.into_iter().map(|row| self.indented(row, spare)).collect()
    }
}

pub fn block_width(block: &[Row]) -> usize {
    block.iter().map(|row| width(row)).max().unwrap_or_default()
}

const fn colour(group: usize) -> Role {
    if group.is_multiple_of(2) { Role::Switch } else { Role::OtherSwitch }
}
