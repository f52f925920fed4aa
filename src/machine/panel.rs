//! A machine's console, described so that one pane can draw and work them all.

use super::Word;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Panel {
    /// The name on its front; empty for a machine that never was built.
    pub title: &'static str,
    pub lamps: Vec<LampRow>,
    /// The first row is the one that programs read: `--switches` sets it and the digits toggle it.
    pub switches: Vec<SwitchRow>,
    pub keys: &'static [PanelKey],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LampRow {
    /// The legend on the real panel, such as `PROGRAM COUNTER`.
    pub name: &'static str,
    /// What the small panel calls it, such as `PC`; `None` leaves it to the full panel.
    /// The small panel has one line of 78 columns for its lamps, and drops the rows that do not fit.
    pub brief: Option<&'static str>,
    pub lamps: Lamps,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lamps {
    /// A register of so many bits, drawn in threes beside its octal.
    Bits(u32, Word),
    /// A lamp for each name. The last name is the lowest bit.
    Named(&'static [&'static str], Word),
    /// Lit while the machine runs, which only its caller knows.
    Run,
    /// A reading, where lamps would say nothing.
    Text(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SwitchRow {
    pub name: &'static str,
    /// As for [`LampRow::brief`]; the first row is always on the small panel.
    pub brief: &'static str,
    pub switches: Switches,
    pub value: Word,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Switches {
    /// A register of so many bits, numbered from 0 at the left.
    Bits(u32),
    /// So many keys, numbered from 1 at the left.
    Sense(u32),
    /// A switch for each name. The last name is the lowest bit.
    Named(&'static [&'static str]),
    /// One switch with these positions; its value is the index of one.
    Selector(&'static [&'static str]),
}

impl Switches {
    /// How many things there are in the row to click on.
    pub const fn count(self) -> u32 {
        match self {
            Self::Bits(count) | Self::Sense(count) => count,
            Self::Named(names) | Self::Selector(names) => names.len() as u32,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PanelKey {
    pub name: &'static str,
    /// The small letter that presses it; neither `a` nor `b`, which are switches 10 and 11.
    pub letter: char,
}

/// Something that the operator does. Rows and keys are counted as in [`Panel`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Switches { row: usize, value: Word },
    Key { index: usize, running: bool },
}

/// What the caller must do after a [`Control`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Nothing,
    Run,
    Stop,
    /// Obey one order and stop.
    OneOrder,
}
